//! The slips, dealt into three like sets by a seeded shuffle within each label.

mod one;
mod three;
mod two;

pub use one::*;
pub use three::*;
pub use two::*;

use crate::slips::Set;

pub const SETS: &[Set] = &[
    Set { name: "draft-1", slips: one::SLIPS },
    Set { name: "draft-2", slips: two::SLIPS },
    Set { name: "draft-3", slips: three::SLIPS },
];
