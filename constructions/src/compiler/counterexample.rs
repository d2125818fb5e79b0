//! The search for an input on which a compiled program is not its machine.

use std::fmt;

use forno_oracle::{Limits, evaluate};
use forno_spec::Stack;

use super::Compiled;
use crate::{Alphabet, Configuration, Input, quoted, quoted_word};

/// How many of the shortest words are tried.
const WORDS: usize = 5_000;
/// The nodes that those words may take together, and the given input alone.
const NODES: u64 = 30_000_000;
/// A longer run of the machine would take Coq too long to confirm.
const MACHINE_STEPS: u64 = 2_000;

/// An input on which a program and its machine end differently. It displays as a sentence.
#[derive(Clone, Debug)]
pub struct Counterexample {
    codes: Stack,
    word: String,
    /// Whether the machine halts on it within the bound, as the paper assumes.
    halts: bool,
    difference: String,
}

impl Counterexample {
    /// The input, as the program gets it in `rgt`.
    pub fn codes(&self) -> &Stack {
        &self.codes
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ends = if self.halts { "halts" } else { "reaches the bound" };
        let word = quoted_word(&self.word);
        write!(f, "{word} is a counterexample: the machine {ends} {}", self.difference)
    }
}

impl Compiled {
    /// Tries the shortest words and `input`. It prefers a word on which the machine halts, and then
    /// a short one. To find none proves nothing.
    #[doc(hidden)]
    pub fn counterexample(&self, input: &Input) -> Option<Counterexample> {
        let sigma: Alphabet = self.gamma.symbols()[..self.inputs].iter().copied().collect();
        let (mut found, mut nodes) = (Vec::new(), NODES);
        for word in sigma.words().take(WORDS) {
            found.extend(self.compare_on(word, &mut nodes));
            if nodes == 0 || found.last().is_some_and(|it| it.halts) {
                break;
            }
        }
        found.extend(self.compare_on(input.cells.iter().collect(), &mut { NODES }));
        found.into_iter().min_by_key(|it| (!it.halts, it.codes.len()))
    }

    /// Takes what the run costs from `nodes`.
    fn compare_on(&self, word: String, nodes: &mut u64) -> Option<Counterexample> {
        let input = Input { cells: word.chars().collect(), head: self.options.head };
        let start = self.start(&input).ok()?;
        let steps = self.options.bound.steps(input.cells.len()).filter(|&steps| steps <= NODES)?;
        let right = self.machine.simulate(&input, self.options.tape, steps.min(MACHINE_STEPS));
        if !right.halted && right.steps < steps {
            return None;
        }
        let run = evaluate(self.body.term(), &start, Limits::RUN.with_max_steps(*nodes));
        *nodes = run.as_ref().map_or(0, |run| nodes.saturating_sub(run.usage.nodes));
        let difference = self.difference(&right, &self.decode(&run.ok()?.end)?)?;
        let codes = start.store.get(&self.registers.rgt).clone();
        Some(Counterexample { codes, word, halts: right.halted, difference })
    }

    /// What `simulates` in the Coq theory compares: the state, the output and the left part.
    fn difference(&self, machine: &Configuration, program: &Configuration) -> Option<String> {
        let rewound = if self.options.rewind { &machine.left[..] } else { "" };
        let is_input = |symbol: &char| self.gamma.symbols()[..self.inputs].contains(symbol);
        let output: String =
            rewound.chars().chain(machine.right.chars()).filter(is_input).collect();
        let parts = [
            ("in state", &machine.state, &program.state),
            ("with the output", &output, &program.right),
            ("with the left part", &machine.left, &program.left),
        ];
        let (part, right, wrong) = parts.into_iter().find(|(_, right, wrong)| right != wrong)?;
        Some(format!("{part} {}, but the program ends {part} {}", quoted(right), quoted(wrong)))
    }
}
