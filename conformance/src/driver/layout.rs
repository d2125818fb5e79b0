//! Guesses patterns for a command's layout, from the text around values that it is known to print.
//!
//! The guesses are wild, and the likelier come first. Whoever uses one tries it on other outputs.

use regex_lite::escape;

/// The most bytes of text around the counter that are worth matching.
const LONGEST_CONTEXT: usize = 60;

/// Patterns for `--read-stacks`, from an output in which `register` has these three values in this order.
pub(super) fn stack_patterns(output: &str, register: &str, values: [&str; 3]) -> Vec<String> {
    let at_mention = |at: usize| {
        let (between, rest) = output[at + register.len()..].split_once(values[0])?;
        let (separator, rest) = rest.split_once(values[1])?;
        let (_, after) = rest.split_once(values[2])?;
        let line_start = output[..at].rsplit('\n').next()?;
        let lists = list_patterns(separator, after);
        let mut patterns = Vec::new();
        for spelt in [literal, with_any_padding] {
            for start in [format!("^{}", spelt(line_start)), String::new()] {
                let head = format!(r"{start}(\w+){}", spelt(between));
                patterns.extend(lists.iter().map(|list| format!("{head}({list})")));
            }
        }
        Some(patterns).filter(|_| between.len() <= LONGEST_CONTEXT)
    };
    output.rmatch_indices(register).take(4).filter_map(|(at, _)| at_mention(at)).flatten().collect()
}

/// Patterns for a list of values: up to its closing bracket, to the end of its line, or as far as it
/// looks like a list.
fn list_patterns(separator: &str, after: &str) -> Vec<String> {
    let mut marks: Vec<char> = separator.chars().filter(|&mark| mark != ' ').collect();
    marks.dedup();
    let end = after.chars().find(|&next| !matches!(next, ' ' | '\r') && !marks.contains(&next));
    let to_the_end = match end {
        None | Some('\n') => Some(".*".into()),
        Some(end) if end.is_alphanumeric() => None,
        Some(end) => Some(format!("[^{}]*", escape(end.encode_utf8(&mut [0; 4])))),
    };
    let marks = escape(&marks.iter().filter(|mark| !mark.is_whitespace()).collect::<String>());
    let alike = [" ", r"\s"].map(|space| format!(r"[-\d{marks}{space}]*"));
    to_the_end.into_iter().chain(alike).collect()
}

/// Patterns for `--read-counter`, from an output in which the counter is `value`.
pub(super) fn counter_patterns(output: &str, value: &str) -> Vec<String> {
    let is_digit = |character: char| character.is_ascii_digit();
    let mut patterns = Vec::new();
    for (at, _) in output.rmatch_indices(value).take(8) {
        let (before, after) = (&output[..at], &output[at + value.len()..]);
        if before.ends_with(is_digit) || after.starts_with(is_digit) {
            continue;
        }
        let line_start = before.rsplit('\n').next().unwrap_or_default();
        let line_end = after.lines().next().unwrap_or_default();
        let whole = [("^", line_start)].into_iter();
        let parts = token_starts(before).map(|start| ("", &before[start..]));
        let starts = whole.chain(parts).chain([(r"\A", before)]);
        let next_token = token_starts(line_end).nth(1).map_or(line_end, |end| &line_end[..end]);
        // JSON has large numbers in quotes.
        let quote = if before.trim_end().ends_with("\":") { "\"?" } else { "" };
        for (anchor, start) in starts.filter(|(_, start)| start.len() <= LONGEST_CONTEXT) {
            let number = format!(r"{anchor}{}{quote}(-?\d+){quote}", literal(start));
            let ends = [format!("{}$", literal(line_end)), literal(next_token), String::new()];
            patterns.extend(ends.map(|end| format!("{number}{end}")));
        }
    }
    patterns
}

/// Where each word, and each other character, starts.
fn token_starts(text: &str) -> impl Iterator<Item = usize> {
    let goes_on = |at: usize| {
        text[..at].ends_with(char::is_alphanumeric) && text[at..].starts_with(char::is_alphanumeric)
    };
    text.char_indices().map(|(at, _)| at).filter(move |&at| !goes_on(at))
}

/// A pretty-printer may break a long line after any comma.
fn literal(text: &str) -> String {
    let escaped = escape(text).replace(r"\-", "-").replace(", ", r",\s*");
    escaped.replace("\r\n", "\n").replace('\n', r"\r?\n").replace('\t', r"\t")
}

/// For columns that are aligned to the longest name.
fn with_any_padding(text: &str) -> String {
    let words = text.split(' ').filter(|word| !word.is_empty());
    words.fold(" *".into(), |pattern: String, word| pattern + &literal(word) + " *")
}
