use forno_spec::limits::{MAX_DIGITS, MAX_NESTING};
use forno_spec::{Lines, decode, parse};

use crate::{nested, term};

#[test]
fn the_portable_syntax_is_told_from_the_lenient_one() {
    for (text, canonical, portable) in [
        ("POP[007]x", "POP[7] x", true),
        ("\tFOR for{PUSH[0]if}\r\n{SKIP}", "FOR for {PUSH[0] if} {SKIP}", true),
        ("NORMAL FORx,_{SKIP}", "NORMAL FORx, _ {SKIP}", true),
        ("skip; Push[1] skip", "SKIP; PUSH[1] skip", false),
        ("IF x = 0 {SKIP;};", "IF x = 0 {SKIP}", false),
        ("SKIP // ; POP[0] x\r; SKIP", "SKIP; SKIP", false),
        ("\u{FEFF}PUSH[1]\u{A0}x", "PUSH[1] x", false),
    ] {
        let parsed = parse(text).unwrap();
        assert_eq!(
            (parsed.term().to_string().as_str(), parsed.is_portable()),
            (canonical, portable),
            "{text:?}"
        );
    }
}

#[test]
fn an_error_names_the_cause_and_the_place() {
    for (text, line, column, cause) in [
        ("", 1, 1, "expected a command"),
        ("SKIP;;", 1, 6, "found `;`"),
        ("IF x = 0 {}", 1, 11, "found `}`"),
        ("SKIP\r\nSKIP", 2, 1, "expected `;`"),
        ("// é\rPUSH[1x] y", 2, 6, "decimal natural"),
        ("\u{A0}POP[0] FOR", 1, 9, "keyword"),
        ("PUSH[0] é", 1, 9, "U+00E9"),
        ("FORx {SKIP}", 1, 1, "found `FORx`"),
        ("SKIP;\n IF x = 0 {SKIP;\n", 2, 11, "never closed"),
        ("NORMAL x, {SKIP}", 1, 11, "a register"),
    ] {
        let error = parse(text).unwrap_err();
        assert_eq!((error.position.line, error.position.column), (line, column), "{text:?}");
        assert_eq!(Lines::new(text).locate(error.span.start).0, error.position, "{text:?}");
        assert!(error.message.contains(cause) && !error.past_limit, "{text:?}: {error}");
    }
}

#[test]
fn the_limits_hold_exactly() {
    let deepest = term(&nested(MAX_NESTING));
    assert_eq!(deepest.inverse().inverse(), term(&deepest.pretty()));
    assert!(parse(&nested(MAX_NESTING + 1)).unwrap_err().past_limit);
    let numeral = |digits| format!("PUSH[{}] x", "9".repeat(digits));
    assert_eq!(term(&numeral(MAX_DIGITS)).to_string(), numeral(MAX_DIGITS));
    assert!(parse(&numeral(MAX_DIGITS + 1)).unwrap_err().past_limit);
}

#[test]
fn the_layout_keeps_comments_and_blank_lines() {
    let messy = "// head\n\n\nif x=0{ // why\npop[0]y;skip\n// last\n}; // after\n\nNORMAL y{FOR y{SKIP}{PUSH[ // in\n1]z}};\n// end";
    let tidy = "\
// head

IF x = 0 { // why
  POP[0] y;
  SKIP
  // last
}; // after

NORMAL y {
  FOR y {
    SKIP
  } {
    PUSH[1] z // in
  }
}
// end
";
    assert_eq!(parse(messy).unwrap().formatted(), tidy);
    assert_eq!(parse(tidy).unwrap().formatted(), tidy);
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "SKIP // é€\r\n";
    let marked = format!("\u{FEFF}{text}");
    for source in [text, &marked] {
        let encodings: [Vec<u8>; 5] = [
            source.into(),
            source.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            source.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            source.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            source.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        ];
        for bytes in encodings {
            let decoded = decode(&bytes).unwrap();
            assert_eq!((decoded.text.as_str(), decoded.guessed), (text, false), "{bytes:?}");
        }
    }
    let legacy = decode(b"SKIP // \xE9\x80\r\n\x1A").unwrap();
    assert_eq!((legacy.text.as_str(), legacy.guessed), (text, true));
    assert!(
        decode(b"\xFF\xFES\0K")
            .unwrap_err()
            .to_string()
            .contains("UTF-16, but is damaged at byte 4")
    );
}
