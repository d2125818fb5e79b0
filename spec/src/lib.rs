//! The ForNo language, as `README.md` in this crate defines it.
//!
//! ```
//! use forno_spec::Term;
//!
//! let term: Term = "PUSH[1] y; NORMAL x {FOR x {POP[0] y}}".parse()?;
//! assert!(term.is_program());
//! assert_eq!(term.inverse().to_string(), "NORMAL x {ROF x {PUSH[0] y}}; POP[1] y");
//! # Ok::<(), forno_spec::SyntaxError>(())
//! ```

mod decimal;
mod encoding;
mod inverse;
mod json;
pub mod limits;
mod locality;
mod membership;
mod nat;
mod push_pop;
mod register;
mod stack;
mod state;
mod store;
mod term;
mod text;

pub use encoding::{DecodeError, Decoded, decode};
pub use json::{
    AppendJson, JsonError, from_json, from_json_with, state_from_file, state_from_message,
    write_state,
};
pub use membership::{Clause, Violation};
pub use nat::{Nat, NatError};
pub use push_pop::{Row, pop, push};
pub use register::{Register, RegisterError};
pub use stack::Stack;
pub use state::State;
pub use store::Store;
pub use term::{NonEmpty, Sequence, Term};
pub use text::{Lines, Parsed, Position, SyntaxError, parse};

/// Runs one level of a recursion over a term, growing the native stack when it is nearly full.
pub fn recurse<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(256 << 10, 4 << 20, level)
}

/// Shortens a user's text for a message.
fn excerpt(text: &str) -> String {
    let shown: String = text.chars().take(40).collect();
    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
    let escape = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    shown.chars().map(escape).collect::<String>() + ellipsis
}
