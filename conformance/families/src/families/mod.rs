//! The families. Each is a module with one public function, and a line in [`ALL`].

mod capacities;
mod constructions;
mod damaged;
mod loops;
mod mixed;
mod names;
mod nesting;
mod table;
mod widths;

use crate::draft::Drafts;

/// Adds the cases of one family.
pub type Family = fn(&mut Drafts);

/// Each family, with the stem of its file.
pub const ALL: &[(&str, Family)] = &[
    ("table", table::family),
    ("loops", loops::family),
    ("nesting", nesting::family),
    ("widths", widths::family),
    ("names", names::family),
    ("capacities", capacities::within_core),
    ("large", capacities::past_core),
    ("mixed", mixed::family),
    ("damaged", damaged::family),
    ("constructions", constructions::family),
];
