//! How a source departs from the usual spelling, so that a smaller term can be spelt alike.

use std::collections::BTreeSet;

use forno_spec::{Register, State, Term};

use super::plainer::revalued;
use crate::shrink::{cuts, without};
use crate::spelling::{is_numeral, is_word};

/// In a text of up to this many tokens, every run of them is worth cutting.
const SHORT_TEXT: usize = 40;

/// White space that is not the usual, between tokens of two classes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Gap {
    between: [String; 2],
    usual_length: usize,
    text: String,
}

/// The unusual gaps and leading zeros of a source. The default is the usual spelling.
#[derive(Clone, Default)]
pub struct Spelling {
    gaps: Vec<Gap>,
    zeros: usize,
}

/// Each token with the white space before it, and last the end of the text.
fn tokens(mut text: &str) -> Vec<(&str, &str)> {
    let mut tokens = Vec::new();
    loop {
        let (gap, rest) = text.split_at(text.len() - text.trim_start().len());
        let word = rest.find(|c| !is_word(c)).unwrap_or(rest.len());
        let (token, rest) = rest.split_at(word.max(rest.chars().next().map_or(0, char::len_utf8)));
        tokens.push((gap, token));
        if token.is_empty() {
            return tokens;
        }
        text = rest;
    }
}

/// Either end of the text is one place, whichever token stands there.
fn classes(tokens: [&str; 2]) -> [String; 2] {
    let is_at_an_end = tokens.contains(&"");
    tokens.map(|token| match token {
        _ if is_at_an_end && !token.is_empty() => "any".into(),
        _ if is_numeral(token) => "0".into(),
        _ if token.parse::<Register>().is_ok() => "x".into(),
        _ => token.into(),
    })
}

impl Spelling {
    /// That of a portable source of the term.
    pub fn of(source: &str, term: &Term) -> Spelling {
        let usual = term.to_string();
        if usual == source {
            return Spelling::default();
        }
        let (mut gaps, mut zeros, mut before) = (BTreeSet::new(), 0, "");
        for ((gap, token), (usual_gap, usual_token)) in
            tokens(source).into_iter().zip(tokens(&usual))
        {
            if gap != usual_gap {
                let between = classes([before, token]);
                gaps.insert(Gap { between, usual_length: usual_gap.len(), text: gap.into() });
            }
            (zeros, before) = (zeros.max(token.len().saturating_sub(usual_token.len())), token);
        }
        Spelling { gaps: gaps.into_iter().collect(), zeros }
    }

    /// `SKIP` with this many spaces before it.
    pub fn padded(spaces: usize) -> Spelling {
        let gap = Gap { between: classes(["", "SKIP"]), usual_length: 0, text: " ".repeat(spaces) };
        Spelling { gaps: vec![gap], zeros: 0 }
    }

    /// The text of any term. Where several gaps were seen between two classes, they take turns.
    pub fn spell(&self, term: &Term) -> String {
        let usual = term.to_string();
        if self.oddities() == 0 {
            return usual;
        }
        let (mut text, mut before, mut uses) = (String::new(), "", vec![0; self.gaps.len()]);
        for (usual_gap, token) in tokens(&usual) {
            let between = classes([before, token]);
            let fitting = (0..uses.len()).filter(|&at| self.gaps[at].between == between);
            let chosen = fitting.min_by_key(|&at| uses[at]).inspect(|&at| uses[at] += 1);
            text += chosen.map_or(usual_gap, |at| &self.gaps[at].text);
            text += &"0".repeat(if is_numeral(token) { self.zeros } else { 0 });
            text += token;
            before = token;
        }
        text
    }

    /// In how many ways it departs from the usual.
    pub fn oddities(&self) -> usize {
        self.gaps.len() + usize::from(self.has_leading_zero())
    }

    /// Whether a numeral has one.
    pub fn has_leading_zero(&self) -> bool {
        self.zeros > 0
    }

    /// Whether two tokens touch that usually do not.
    pub fn lacks_space(&self) -> bool {
        self.gaps.iter().any(|gap| gap.text.is_empty())
    }

    /// Whether a gap is longer than usual.
    pub fn has_extra_space(&self) -> bool {
        self.gaps.iter().any(|gap| gap.text.len() > gap.usual_length)
    }

    /// With one zero before each numeral.
    #[must_use]
    pub fn with_leading_zero(&self) -> Spelling {
        Spelling { zeros: 1, ..self.clone() }
    }

    /// With fewer oddities, or shorter ones.
    pub fn plainer(&self) -> std::vec::IntoIter<Spelling> {
        let with_gaps = |gaps| Spelling { gaps, zeros: self.zeros };
        let mut all: Vec<_> = cuts(self.zeros)
            .map(|cut| Spelling { zeros: self.zeros - cut.len(), ..self.clone() })
            .collect();
        all.extend(cuts(self.gaps.len()).map(|cut| with_gaps(without(&self.gaps, cut))));
        if let [gap] = &self.gaps[..] {
            let shorter = cuts(gap.text.len())
                .skip(1)
                .map(|cut| [&gap.text[..cut.start], &gap.text[cut.end..]].concat());
            all.extend(shorter.map(|text| with_gaps(vec![Gap { text, ..gap.clone() }])));
        }
        all.into_iter()
    }

    /// For an unusual spelling: other white space in its gaps, and long numerals without zeros.
    pub fn neighbours(&self, term: &Term) -> Vec<(Spelling, Term)> {
        let with_text = |text: &str| {
            let gaps = self.gaps.iter().map(|gap| Gap { text: text.into(), ..gap.clone() });
            (Spelling { gaps: gaps.collect(), zeros: self.zeros }, term.clone())
        };
        let (long, _) = revalued(term, &State::default(), &|value| value.plus(10));
        let mut all = [" ", "  ", "\t", "\n", "\r"].map(with_text).to_vec();
        all.extend(self.has_leading_zero().then(|| (Spelling { zeros: 0, ..self.clone() }, long)));
        all
    }
}

/// The commands of a block so far, and what stands before each.
#[derive(Default)]
struct Block {
    separators: Vec<String>,
    commands: Vec<String>,
}

/// Portable text of the inverse of the term in a portable text. Each command keeps its spelling, and
/// the white space between commands stays in place, so doing this twice gives the text back.
pub fn inverse_text(text: &str) -> String {
    let (mut outer, mut block) = (Vec::new(), Block::default());
    let mut separator = Some(String::new());
    for (gap, token) in tokens(text) {
        if let Some(separator) = separator.take() {
            block.separators.push(separator + gap);
            block.commands.push(inverse_keyword(token).into());
            continue;
        }
        let mut written = [gap, token].concat();
        match token {
            ";" => separator = Some(std::mem::take(&mut written)),
            "}" | "" => {
                let closed = std::mem::replace(&mut block, outer.pop().unwrap_or_default());
                let pairs = closed.separators.into_iter().zip(closed.commands.into_iter().rev());
                written = pairs.flat_map(<[String; 2]>::from).chain([written]).collect();
            }
            _ => {}
        }
        let Some(command) = block.commands.last_mut() else { return written };
        *command += &written;
        if token == "{" {
            outer.push(std::mem::take(&mut block));
            separator = Some(String::new());
        }
    }
    // Only a text that is no term ends early.
    text.into()
}

fn inverse_keyword(keyword: &str) -> &str {
    match keyword {
        "PUSH" => "POP",
        "POP" => "PUSH",
        "FOR" => "ROF",
        "ROF" => "FOR",
        other => other,
    }
}

/// The same term in at most this many bytes, as far as dropping white space can do that.
pub fn squeezed(text: &str, bytes: usize) -> String {
    let (mut excess, mut kept) = (text.len().saturating_sub(bytes), String::new());
    for (gap, token) in tokens(text) {
        let needed = usize::from(kept.ends_with(is_word) && token.starts_with(is_word));
        let dropped = excess.min(gap.len().saturating_sub(needed));
        excess -= dropped;
        kept.extend([gap.get(dropped..).unwrap_or(gap), token]);
    }
    kept
}

/// Any text, with a run of its tokens or characters cut out.
pub fn shorter_texts(text: &str) -> impl Iterator<Item = String> + '_ {
    let is_word = |offset: usize| text.as_bytes()[offset].is_ascii_alphanumeric();
    let starts = text
        .char_indices()
        .map(|(offset, _)| offset)
        .filter(|&at| at == 0 || !is_word(at) || !is_word(at - 1));
    let edges: Vec<usize> = starts.chain([text.len()]).collect();
    let tokens = edges.len() - 1;
    let short = if tokens <= SHORT_TEXT { tokens } else { 0 };
    let runs = (1..short)
        .rev()
        .flat_map(move |length| (0..=short - length).map(move |start| start..start + length));
    let commands =
        text.match_indices(';').take(SHORT_TEXT).flat_map(|(at, _)| [&text[..at], &text[at + 1..]]);
    let bodies = text
        .match_indices('{')
        .take(SHORT_TEXT)
        .filter_map(|(open, _)| text.get(open + 1..text.rfind('}')?));
    let cut_out = move |cut: std::ops::Range<usize>| {
        [&text[..edges[cut.start]], &text[edges[cut.end]..]].concat()
    };
    commands.chain(bodies).map(String::from).chain(cuts(tokens).chain(runs).map(cut_out))
}
