//! Sections 3 to 5 of the paper, as code that builds and measures ForNo programs.
//!
//! ```
//! use forno_constructions::{Machine, Options, compile};
//! use forno_oracle::{Limits, evaluate};
//!
//! let machine = Machine::read("0 0 1 r 0\n0 1 0 r 0\n0 _ _ * halt")?;
//! let compiled = compile(&machine, &Options::new("n + 1".parse()?))?;
//! let start = compiled.start(&machine.parse_input("0010")?)?;
//! let end = evaluate(compiled.simulation(), &start, Limits::RUN)?.end;
//! let last = compiled.decode(&end).expect("the registers hold a configuration");
//! assert!(last.halted);
//! assert_eq!(last.tape(), "1101");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod alphabet;
mod bijection;
mod bound;
mod compiler;
mod listing;
mod machine;
mod terms;

pub use alphabet::Alphabet;
pub use bijection::{Function, TestError, WordTest, bennett, copy, two_way};
pub use bound::{Bound, Formulas, Measures, NoBound};
pub use compiler::{CompileError, Compiled, Options, StepBound, StepBoundError, compile};
#[doc(hidden)]
pub use compiler::{Counterexample, Table};
pub use listing::Listing;
#[doc(hidden)]
pub use machine::Move;
pub use machine::{Configuration, Input, Machine, MachineError, Tape};

/// A user's text for a message or a comment: in backticks, on one line, and cut short if it is long.
fn quoted(text: impl std::fmt::Display) -> String {
    const LONGEST: usize = 80;
    let text = text.to_string();
    let escape = |c: char| match c {
        '\'' | '"' | '\\' => c.to_string(),
        _ => c.escape_debug().to_string(),
    };
    let shown: String = text.chars().take(LONGEST).map(escape).collect();
    let ellipsis = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{shown}{ellipsis}`")
}

fn quoted_word(word: &str) -> String {
    if word.is_empty() { "the empty word".into() } else { quoted(word) }
}
