//! From the bytes of a file, however it was saved, to text.

use encoding_rs::WINDOWS_1252;

/// The text of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The text, without a byte-order mark. Line ends are as they were.
    pub text: String,
    /// Whether some bytes were not Unicode, and were read as Windows-1252 for want of a mark.
    pub guessed: bool,
}

/// A file in UTF-16 or UTF-32 is cut short or damaged.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the file looks like UTF-{bits}, but is damaged at byte {offset}; save it again as UTF-8")]
pub struct DecodeError {
    bits: usize,
    offset: usize,
}

/// Decodes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and legacy code pages.
pub fn decode(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    // Our formats start with an ASCII character, so zero bytes give away an unmarked wide encoding.
    let (mut text, guessed) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => (utf32(bytes, u32::from_le_bytes)?, false),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, _, ..] => (utf32(bytes, u32::from_be_bytes)?, false),
        [0xFF, 0xFE, ..] | [_, 0, ..] => (utf16(bytes, u16::from_le_bytes)?, false),
        [0xFE, 0xFF, ..] | [0, _, ..] => (utf16(bytes, u16::from_be_bytes)?, false),
        _ => utf8_or_legacy(bytes),
    };
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    // DOS editors end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1A}').len());
    Ok(Decoded { text, guessed })
}

fn utf8_or_legacy(bytes: &[u8]) -> (String, bool) {
    // This check is many times faster than the search for chunks.
    if let Ok(text) = str::from_utf8(bytes) {
        return (text.into(), false);
    }
    let mut text = String::with_capacity(bytes.len());
    let mut guessed = false;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        guessed |= !chunk.invalid().is_empty();
    }
    (text, guessed)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let mut text = String::new();
    let mut offset = 0;
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    for character in char::decode_utf16(units).map_while(Result::ok) {
        text.push(character);
        offset += 2 * character.len_utf16();
    }
    if offset == bytes.len() { Ok(text) } else { Err(DecodeError { bits: 16, offset }) }
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, DecodeError> {
    let text: String =
        bytes.as_chunks().0.iter().copied().map(unit).map_while(char::from_u32).collect();
    let offset = 4 * text.chars().count();
    if offset == bytes.len() { Ok(text) } else { Err(DecodeError { bits: 32, offset }) }
}
