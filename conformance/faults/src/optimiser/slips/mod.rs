//! The slips, in sets. Each is a switch in the optimiser, and all are off by default.

use crate::fault::kebab_case;

pub struct Slip {
    identifier: &'static str,
    pub kind: &'static str,
    pub mistake: &'static str,
    /// Core requests to a fresh interpreter, of which it gets the last wrong.
    ///
    /// Each is a program, then perhaps ` from ` and a state such as `x 0 1, counter 2`, with tops
    /// first. `<3|text>` stands for three copies of the text, in which `#` counts from 0.
    pub witness: &'static [&'static str],
}

pub struct Set {
    pub name: &'static str,
    pub slips: &'static [&'static Slip],
}

macro_rules! slips {
    ($($kind:literal { $($name:ident: $mistake:literal, $witness:expr;)* })*) => {
        use super::Slip;

        $($(
            #[allow(non_upper_case_globals, reason = "slips are named as faults are")]
            pub const $name: &Slip = &Slip {
                identifier: stringify!($name),
                kind: $kind,
                mistake: $mistake,
                witness: &$witness,
            };
        )*)*

        pub(super) const SLIPS: &[&Slip] = &[$($($name,)*)*];
    };
}

macro_rules! sets {
    ($($set:ident,)*) => {
        $(mod $set; pub use $set::*;)*

        pub const SETS: &[Set] = &[$(Set { name: stringify!($set), slips: $set::SLIPS },)*];
    };
}

sets! {
    tuning,
    unread,
    fresh,
    fourth,
}

impl Slip {
    pub fn name(&self) -> String {
        kebab_case(self.identifier)
    }

    pub fn all() -> impl Iterator<Item = &'static Slip> {
        SETS.iter().flat_map(|set| set.slips).copied()
    }
}

impl Set {
    pub fn named(name: &str) -> Result<&'static Set, String> {
        SETS.iter().find(|set| set.name == name).ok_or_else(|| {
            let names: Vec<_> = SETS.iter().map(|set| set.name).collect();
            format!("the sets are {}", names.join(", "))
        })
    }
}

/// The slips of one optimiser.
pub struct Slips(Vec<&'static Slip>);

impl Slips {
    pub fn of(slips: &[&'static Slip]) -> Slips {
        Slips(slips.to_vec())
    }

    pub fn has(&self, slip: &Slip) -> bool {
        self.0.iter().any(|held| held.identifier == slip.identifier)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
