//! The oracle: Fig. 1 of the paper, transcribed to be read and not to be fast.
//!
//! ```
//! use forno_oracle::{Limits, Rule, derive, verify};
//! use forno_spec::{State, Term};
//!
//! let term: Term = "PUSH[1] x; POP[0] x".parse()?;
//! let tree = derive(&term, &State::default(), Limits::TREE)?;
//! assert_eq!(tree.root().rule, Rule::Seq);
//! assert_eq!(tree.root().end.to_string(), "x = [1], counter 1");
//! verify(&tree)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod builder;
mod checker;
mod derivation;
mod json;
mod meter;
pub mod render;
mod rule;
mod rules;

pub use builder::{Evaluation, derive, evaluate};
pub use checker::{WrongNode, verify};
pub use derivation::{Derivation, Node, Subject};
pub use json::ReadError;
pub use meter::{LimitExceeded, Limits, Usage};
pub use rule::Rule;
