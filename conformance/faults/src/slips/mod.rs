//! Slips, in sets. Each is a switch in an optimising interpreter, and all are off by default.

#[cfg(test)]
pub mod tests;

use crate::fault::kebab_case;
use crate::optimised::Optimiser;

/// The optimising interpreters.
pub const DESIGNS: &[&Design] =
    &[&crate::optimisers::bytecode::DESIGN, &crate::optimisers::rewriter::DESIGN];

pub struct Design {
    pub name: &'static str,
    pub sets: &'static [Set],
    pub build: fn(Slips) -> Box<dyn Optimiser>,
}

pub struct Slip {
    pub identifier: &'static str,
    pub kind: &'static str,
    pub mistake: &'static str,
    /// Core requests to a fresh interpreter, of which it gets the last wrong.
    ///
    /// Each is a program, then perhaps ` from ` and a state such as `x 0 1, counter 2`, with tops
    /// first. `<3|text>` stands for three copies of the text, in which `#` counts from 0.
    ///
    /// A slip of the draft has one request, which may be tagged. After `invert: `, `check: ` or
    /// `parse: ` it is the source for that operation.
    pub witness: &'static [&'static str],
}

pub struct Set {
    pub name: &'static str,
    pub slips: &'static [&'static Slip],
}

macro_rules! slips {
    ($($kind:literal { $($name:ident: $mistake:literal, $witness:expr;)* })*) => {
        use crate::slips::Slip;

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

impl Slip {
    pub fn name(&self) -> String {
        kebab_case(self.identifier)
    }
}

impl Design {
    pub fn named(name: &str) -> Result<&'static Design, String> {
        DESIGNS.iter().copied().find(|design| design.name == name).ok_or_else(|| {
            let names: Vec<_> = DESIGNS.iter().map(|design| design.name).collect();
            format!("the optimisers are {}", names.join(", "))
        })
    }

    pub fn slips(&self) -> impl Iterator<Item = &'static Slip> {
        self.sets.iter().flat_map(|set| set.slips).copied()
    }
}

/// Every set, with the interpreter that its slips are in.
pub fn sets() -> impl Iterator<Item = (&'static Design, &'static Set)> {
    DESIGNS.iter().flat_map(|&design| design.sets.iter().map(move |set| (design, set)))
}

pub fn set_named(name: &str) -> Result<(&'static Design, &'static Set), String> {
    sets().find(|(_, set)| set.name == name).ok_or_else(|| {
        let names: Vec<_> = sets().map(|(_, set)| set.name).collect();
        format!("the sets are {}", names.join(", "))
    })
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
