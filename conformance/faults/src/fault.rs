//! What is known about a fault, and the set of them that one interpreter has.

use crate::catalogue::{ENTRIES, Fault};

/// In the catalogue, the rule of a fault that is in no one rule.
pub const ANY: &str = "";

pub struct Entry {
    pub fault: Fault,
    pub area: &'static str,
    pub rule: &'static str,
    pub mistake: &'static str,
}

macro_rules! faults {
    ($($area:literal { $($name:ident: $rule:expr, $mistake:literal;)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Fault { $($($name,)*)* }

        pub const ENTRIES: &[Entry] = &[
            $($(Entry { fault: Fault::$name, area: $area, rule: $rule, mistake: $mistake },)*)*
        ];
    };
}
pub(crate) use faults;

/// `PopRow3Removes` is `pop-row-3-removes`.
pub fn kebab_case(identifier: &str) -> String {
    let mut name = String::new();
    for letter in identifier.chars() {
        let starts_number = letter.is_ascii_digit() && !name.ends_with(char::is_numeric);
        if !name.is_empty() && (letter.is_ascii_uppercase() || starts_number) {
            name.push('-');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

impl Entry {
    pub fn name(&self) -> String {
        kebab_case(&format!("{:?}", self.fault))
    }
}

/// The faults of one interpreter. With none it is right.
#[derive(Clone)]
pub struct Faults([bool; ENTRIES.len()]);

impl Faults {
    pub fn of(entries: &[&Entry]) -> Faults {
        Faults(std::array::from_fn(|at| entries.iter().any(|entry| entry.fault as usize == at)))
    }

    pub fn has(&self, fault: Fault) -> bool {
        self.0[fault as usize]
    }

    pub fn in_area(&self, area: &str) -> bool {
        ENTRIES.iter().any(|entry| self.has(entry.fault) && entry.area == area)
    }

    /// Crashes if this interpreter has the fault and it is `triggered`.
    pub fn crash(&self, fault: Fault, triggered: bool) -> Result<(), Stop> {
        if triggered && self.has(fault) { Err(Stop::Crash) } else { Ok(()) }
    }
}

/// How an interpreter fails to answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Crash,
    Hang,
}
