//! The families. Each is a function, and a line in [`ALL`].

mod capacities;
mod constructions;
mod damaged;
mod drawn;
mod edges;
mod loops;
mod names;
mod nesting;
mod table;
mod twins;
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
    ("edges", edges::family),
    ("mixed", drawn::mixed),
    ("idioms", drawn::idioms),
    ("damaged", damaged::family),
    ("constructions", constructions::family),
];
