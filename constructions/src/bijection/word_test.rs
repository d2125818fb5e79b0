//! Definition 1, tried on every word up to a length.

use forno_oracle::LimitExceeded;
use forno_spec::{Register, Stack, State, Term};

use super::Function;
use crate::{Alphabet, Input, quoted, quoted_word};

const MAX_WORDS: u64 = 2_000_000;
const MAX_LENGTH: usize = 1_000;
/// The default length is the greatest up to `USUAL_LENGTH` that keeps to this many words.
const USUAL_WORDS: u64 = 10_000;
const USUAL_LENGTH: usize = 8;
/// A machine may take a new cell with each step.
const MAX_MACHINE_STEPS: u64 = 32_000_000;

type Evaluator<'a> = &'a dyn Fn(&Term, &State) -> Result<State, LimitExceeded>;

/// The words up to a length, shortest first, and a way to run programs on them.
pub struct WordTest<'a> {
    alphabet: &'a Alphabet,
    length: usize,
    words: u64,
    evaluate: Evaluator<'a>,
}

/// Why a test did not pass.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TestError {
    /// No shorter word fails.
    #[error("{} is a counterexample: {reason}", quoted_word(.word))]
    Counterexample {
        /// The word.
        word: String,
        /// What goes wrong on it.
        reason: String,
    },
    /// A run was stopped, so there is no verdict.
    #[error(transparent)]
    Limit(#[from] LimitExceeded),
    /// The test was not started.
    #[error(
        "the test is past the limit of {MAX_WORDS} words, or of {MAX_LENGTH} symbols in a word"
    )]
    TooManyWords,
}

/// How one word fails.
enum Fault {
    Wrong(String),
    Limit(LimitExceeded),
}

impl<'a> WordTest<'a> {
    /// Without a `length` it is 8, or less if that would be over 10,000 words.
    pub fn new(
        alphabet: &'a Alphabet,
        length: Option<usize>,
        evaluate: Evaluator<'a>,
    ) -> Result<WordTest<'a>, TestError> {
        let words_up_to = |length| {
            (0..length).fold(1u64, |n, _| n.saturating_mul(alphabet.len() as u64).saturating_add(1))
        };
        let usual = || (1..=USUAL_LENGTH).rfind(|&length| words_up_to(length) <= USUAL_WORDS);
        let length = length.or_else(usual).unwrap_or(1);
        if length > MAX_LENGTH || words_up_to(length) > MAX_WORDS {
            return Err(TestError::TooManyWords);
        }
        Ok(WordTest { alphabet, length, words: words_up_to(length), evaluate })
    }

    /// The length of the longest words.
    pub fn length(&self) -> usize {
        self.length
    }

    /// How many words there are, the empty one included.
    pub fn words(&self) -> u64 {
        self.words
    }

    /// Whether the program takes each word in `input` to a word in `output` and nothing else, and
    /// its inverse each word in `output` to one in `input`.
    pub fn zero_garbage(
        &self,
        program: &Term,
        input: &Register,
        output: &Register,
    ) -> Result<(), TestError> {
        let inverse = program.inverse();
        let directions =
            [("the program", program, input, output), ("its inverse", &inverse, output, input)];
        self.for_each_word(|word| {
            directions.iter().try_for_each(|&(name, term, input, output)| {
                let (_, end) = self.run(name, term, (input, word), output)?;
                match end.store.entries().into_iter().find(|(register, _)| *register != output) {
                    Some((register, stack)) => Err(Fault::Wrong(format!(
                        "{name} leaves garbage: {register} = {}",
                        abridged(stack)
                    ))),
                    None => Ok(()),
                }
            })
        })
    }

    /// Whether `f` gives a word for each word.
    pub fn total(&self, f: &Function) -> Result<(), TestError> {
        self.for_each_word(|word| self.apply("f", f, word).map(drop))
    }

    /// Whether `g(f(w)) = w` and `f(g(w)) = w`.
    pub fn inverses(&self, f: &Function, g: &Function) -> Result<(), TestError> {
        let orders = [[("f", f), ("g", g)], [("g", g), ("f", f)]];
        self.for_each_word(|word| {
            orders.iter().try_for_each(|&[(there, first), (back, second)]| {
                let image = self.apply(there, first, word)?;
                let returned = self.apply(back, second, &image)?;
                if returned == word {
                    return Ok(());
                }
                let (image, returned) = (quoted_word(&image), quoted_word(&returned));
                Err(Fault::Wrong(format!(
                    "{there} takes it to {image}, and {back} takes that to {returned}"
                )))
            })
        })
    }

    /// Whether two functions, each with a name for messages, give the same word for each word.
    #[doc(hidden)]
    pub fn same(&self, [(a, f), (b, g)]: [(&str, &Function); 2]) -> Result<(), TestError> {
        self.for_each_word(|word| {
            let values = [self.apply(a, f, word)?, self.apply(b, g, word)?];
            if values[0] == values[1] {
                return Ok(());
            }
            let [first, second] = values.map(|value| quoted_word(&value));
            Err(Fault::Wrong(format!("{a} takes it to {first}, and {b} to {second}")))
        })
    }

    /// Each word, and the word that `f` gives for it.
    #[doc(hidden)]
    pub fn table(&self, f: &Function) -> Result<Vec<(String, String)>, TestError> {
        let mut rows = Vec::new();
        self.for_each_word(|word| {
            self.apply("f", f, word).map(|value| rows.push((word.into(), value)))
        })?;
        Ok(rows)
    }

    fn for_each_word(
        &self,
        mut test: impl FnMut(&str) -> Result<(), Fault>,
    ) -> Result<(), TestError> {
        self.alphabet.words().take(self.words as usize).try_for_each(|word| {
            test(&word).map_err(|fault| match fault {
                Fault::Wrong(reason) => TestError::Counterexample { word, reason },
                Fault::Limit(limit) => limit.into(),
            })
        })
    }

    fn apply(&self, name: &str, function: &Function, word: &str) -> Result<String, Fault> {
        let name = format!("on {}, {name}", quoted_word(word));
        let Function { listing, input, output, machine } = function;
        let (value, _) = self.run(&name, listing.term(), (input, word), output)?;
        let Some((machine, options)) = machine else { return Ok(value) };
        let steps = options.bound.steps(word.chars().count()).unwrap_or(u64::MAX);
        let input = Input { cells: word.chars().collect(), head: 0 };
        let last = machine.simulate(&input, options.tape, steps.min(MAX_MACHINE_STEPS));
        if !last.halted && steps > MAX_MACHINE_STEPS {
            Err(Fault::Limit(LimitExceeded::Steps(MAX_MACHINE_STEPS)))
        } else if !last.halted {
            Err(Fault::Wrong(format!("{name} has not halted within its bound, {steps}")))
        } else if last.tape() != value {
            let (tape, alphabet) = (quoted(last.tape()), self.alphabet);
            Err(Fault::Wrong(format!("{name} leaves {tape}, which is no word over {alphabet}")))
        } else {
            Ok(value)
        }
    }

    /// The word in `output` after a run that ends sound, and the final state.
    fn run(
        &self,
        name: &str,
        term: &Term,
        (input, word): (&Register, &str),
        output: &Register,
    ) -> Result<(String, State), Fault> {
        let stack = self.alphabet.encode(word.chars()).expect("the word is over the alphabet");
        let end =
            (self.evaluate)(term, &State::default().with(input, stack)).map_err(Fault::Limit)?;
        if !end.counter.is_zero() {
            return Err(Fault::Wrong(format!("{name} ends unsound, with counter {}", end.counter)));
        }
        let stack = end.store.get(output);
        let value = self.alphabet.decode(stack).ok_or_else(|| {
            let (stack, alphabet) = (abridged(stack), self.alphabet);
            Fault::Wrong(format!(
                "{name} leaves {output} = {stack}, which is no word over {alphabet}"
            ))
        })?;
        Ok((value, end))
    }
}

fn abridged(stack: &Stack) -> String {
    const SHOWN: usize = 12;
    let values: Vec<String> = stack.iter().take(SHOWN).map(ToString::to_string).collect();
    format!("[{}{}]", values.join(", "), if stack.len() > SHOWN { ", …" } else { "" })
}
