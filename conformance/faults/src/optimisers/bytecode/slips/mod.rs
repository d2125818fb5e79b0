//! The slips of this optimiser. No set repeats a mistake of an earlier one.

mod first;
mod fourth;
mod second;
mod third;

pub use crate::slips::{Slip, Slips};
pub use {first::*, fourth::*, second::*, third::*};

use crate::slips::Set;

pub const SETS: &[Set] = &[
    Set { name: "first", slips: first::SLIPS },
    Set { name: "second", slips: second::SLIPS },
    Set { name: "third", slips: third::SLIPS },
    Set { name: "fourth", slips: fourth::SLIPS },
];
