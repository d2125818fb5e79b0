//! What is kept of an interpreter's standard error.

/// Java names the exception in the first line of a trace, and Python in the last.
const HEAD: usize = 900;
const TAIL: usize = 1_000;

/// What it wrote about the latest request, apart from its earlier logs.
#[derive(Default)]
pub(super) struct Stderr {
    earlier: Ends,
    latest: Ends,
}

#[derive(Default)]
struct Ends {
    head: Vec<u8>,
    omitted: usize,
    tail: Vec<u8>,
}

impl Stderr {
    pub fn add(&mut self, bytes: &[u8]) {
        let Ends { head, omitted, tail } = &mut self.latest;
        let (first, rest) = bytes.split_at(bytes.len().min(HEAD - head.len()));
        head.extend_from_slice(first);
        tail.extend_from_slice(rest);
        *omitted += tail.drain(..tail.len().saturating_sub(TAIL)).len();
    }

    /// What comes from now on is about something new.
    pub fn turn_page(&mut self) {
        if !self.latest.head.is_empty() {
            self.earlier = std::mem::take(&mut self.latest);
        }
    }

    /// The latest page that is not empty.
    pub fn text(&self) -> String {
        let ends = if self.latest.head.is_empty() { &self.earlier } else { &self.latest };
        let gap = match ends.omitted {
            0 => String::new(),
            count => format!("\n [{count} bytes left out]\n "),
        };
        String::from_utf8_lossy(&[&ends.head, gap.as_bytes(), &ends.tail].concat()).trim().into()
    }
}

/// The line or two that name the error. The frames of a trace are indented, and they are not.
pub(crate) fn error_message(stderr: &str) -> impl Iterator<Item = &str> {
    let lines: Vec<&str> = stderr.lines().filter(|line| line.starts_with(|c| c > ' ')).collect();
    let names_error = |line: &&str| {
        let line = line.to_lowercase();
        ["error", "exception", "panic", "fatal"].iter().any(|sign| line.contains(sign))
    };
    let at = lines.iter().rposition(names_error).unwrap_or(lines.len().saturating_sub(1));
    let length = if lines.get(at).is_some_and(|line| line.ends_with(':')) { 2 } else { 1 };
    // From a bracket on, a line tends to hold data.
    lines.into_iter().skip(at).take(length).flat_map(|line| line.split(['[', '{']).next())
}
