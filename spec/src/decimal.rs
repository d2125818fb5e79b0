//! Prints long lists of bytes, for which the standard formatter would take most of a run.

/// A shorter list is not worth setting up for.
pub const LONG: usize = 512;
/// The values that are printed at a time.
const BATCH: usize = 4_096;
/// Room for the digits of a byte and a separator.
const WIDTH: usize = 8;

/// Gives `emit` the values from last to first, with `separator` between them.
pub fn write_list<const GAP: usize, E>(
    bottom_first: &[u8],
    separator: &[u8; GAP],
    mut emit: impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    let spellings: [_; 256] = std::array::from_fn(|byte| spelling(byte as u8, separator));
    let mut buffer = vec![0; BATCH * WIDTH];
    let mut batches = bottom_first.rchunks(BATCH).peekable();
    while let Some(batch) = batches.next() {
        let mut length = 0;
        for &byte in batch.iter().rev() {
            // A copy of a fixed size is one instruction, and the next covers what is too much.
            let (text, used) = &spellings[usize::from(byte)];
            buffer[length..length + WIDTH].copy_from_slice(text);
            length += used;
        }
        length -= if batches.peek().is_none() { GAP } else { 0 };
        emit(str::from_utf8(&buffer[..length]).expect("digits and separators are ASCII"))?;
    }
    Ok(())
}

fn spelling(byte: u8, separator: &[u8]) -> ([u8; WIDTH], usize) {
    let digits = [byte / 100, byte / 10 % 10, byte % 10].map(|digit| b'0' + digit);
    let digits = &digits[usize::from(byte < 100) + usize::from(byte < 10)..];
    let mut text = [0; WIDTH];
    text.iter_mut().zip(digits.iter().chain(separator)).for_each(|(to, from)| *to = *from);
    (text, digits.len() + separator.len())
}
