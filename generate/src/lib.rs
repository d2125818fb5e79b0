//! ForNo terms and states for fuzzers and property tests.
//!
//! One set of generators stands behind [`sample`], which `forno fuzz` uses, and behind the
//! `arbitrary` and `quickcheck` inputs such as [`Program`]. A term is made of idioms, the
//! patterns that optimisers look for. Its state is fitted to it, so that its pops match, its
//! selections fire and its loops turn.
//!
//! ```
//! use forno_generate::{Sample, Wanted, sample};
//!
//! let Sample::Run { term, .. } = sample(1, 0, &Wanted::CORE) else { unreachable!() };
//! assert!(term.is_program());
//! ```

mod compose;
mod dice;
mod edit;
mod enclose;
mod exhaustive;
mod frames;
mod idioms;
mod inputs;
mod knowledge;
pub mod laws;
mod near_miss;
mod obstacles;
mod plan;
mod rehearsal;
mod sample;
mod shrink;
#[doc(hidden)]
pub mod simplify;
mod spelling;
mod starts;
mod swarm;
mod terms;
mod twin;
mod vocabulary;
mod writer;

pub use exhaustive::{Exhaustive, TooMany};
#[doc(hidden)]
pub use idioms::Idiom;
pub use inputs::{AnyState, NearMiss, Operands, Program, RawTerm, Reversible};
#[doc(hidden)]
pub use knowledge::stays_sound;
pub use sample::{Sample, Wanted, sample};
pub use shrink::{cuts, smaller_naturals, smaller_states, smaller_terms};
#[doc(hidden)]
pub use starts::Starts;
#[doc(hidden)]
pub use twin::twin;
