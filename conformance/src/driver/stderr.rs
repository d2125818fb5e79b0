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
