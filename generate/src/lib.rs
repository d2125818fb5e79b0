//! ForNo terms and states for fuzzers and property tests.
//!
//! One set of generators stands behind [`sample`], which `forno fuzz` uses, and behind the
//! `arbitrary` and `quickcheck` inputs such as [`Program`]. A term is built together with the state
//! that it runs from, so that its pops match, its selections fire and its loops turn.
//!
//! ```
//! use forno_generate::{Sample, Wanted, sample};
//!
//! let Sample::Run { term, .. } = sample(1, 0, &Wanted::CORE) else { unreachable!() };
//! assert!(term.is_program());
//! ```

mod dice;
mod exhaustive;
mod inputs;
pub mod laws;
mod near_miss;
mod sample;
mod scope;
mod shapes;
mod shrink;
mod spelling;
mod steer;
mod vocabulary;

pub use exhaustive::{Exhaustive, TooMany};
pub use inputs::{AnyState, NearMiss, Operands, Program, RawTerm, Reversible};
pub use sample::{Sample, Wanted, sample};
pub use shrink::{cuts, smaller_naturals, smaller_states, smaller_terms};
