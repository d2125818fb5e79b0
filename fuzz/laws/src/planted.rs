//! Faults to plant under the laws, to show that each law can fail.

use std::sync::LazyLock;

use forno_generate::laws::oracle;
use forno_oracle::{Derivation, ReadError};
use forno_spec::{NonEmpty, Row, State, Term};

/// The kit, with one fault or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plant {
    /// The kit as it is.
    Nothing,
    /// With the counter above 0, a matching pop removes the top.
    UnsoundPopRemoves,
    /// The inverse of `FOR` is a `FOR`, and that of `ROF` a `ROF`.
    InverseKeepsDirection,
    /// The inverse of a `NORMAL` sorts its list.
    InverseSortsList,
    /// The inverse of a `NORMAL` is that of its body.
    InverseDropsNormal,
    /// A stored derivation calls the rule `rof` `for`.
    RofStoredAsFor,
    /// Text has no `;` after a block.
    PrinterDropsSeparator,
    /// JSON has 2^53 + 1 as a float would.
    JsonRounds,
}

/// The fault that the environment variable `FORNO_PLANT` names.
pub fn plant() -> Plant {
    static PLANT: LazyLock<Plant> =
        LazyLock::new(|| match std::env::var("FORNO_PLANT").unwrap_or_default().as_str() {
            "" => Plant::Nothing,
            "unsound-pop-removes" => Plant::UnsoundPopRemoves,
            "inverse-keeps-direction" => Plant::InverseKeepsDirection,
            "inverse-sorts-list" => Plant::InverseSortsList,
            "inverse-drops-normal" => Plant::InverseDropsNormal,
            "rof-stored-as-for" => Plant::RofStoredAsFor,
            "printer-drops-separator" => Plant::PrinterDropsSeparator,
            "json-rounds" => Plant::JsonRounds,
            other => panic!("FORNO_PLANT is `{other}`, which names no fault"),
        });
    *PLANT
}

impl Plant {
    pub(crate) fn run(self, term: &Term, state: &State) -> State {
        if self != Plant::UnsoundPopRemoves {
            return oracle(term, state);
        }
        term.as_sequence().iter().fold(state.clone(), |state, command| match command {
            Term::Pop { value, register }
                if Row::of(value, state.store.get(register), &state.counter)
                    == Row::UnsoundMatch =>
            {
                state.with(register, state.store.get(register).tail())
            }
            _ => oracle(command, &state),
        })
    }

    pub(crate) fn invert(self, term: &Term) -> Term {
        self.spoil_inverse(&term.inverse())
    }

    fn spoil_inverse(self, term: &Term) -> Term {
        if self == Plant::Nothing {
            return term.clone();
        }
        match (self, term.map_children(|child| self.spoil_inverse(child))) {
            (Plant::InverseKeepsDirection, Term::For { register, bodies }) => {
                Term::Rof { register, bodies }
            }
            (Plant::InverseKeepsDirection, Term::Rof { register, bodies }) => {
                Term::For { register, bodies }
            }
            (Plant::InverseSortsList, Term::Normal { registers, body }) => {
                let mut sorted = registers.to_vec();
                sorted.sort();
                Term::Normal { registers: NonEmpty::new(sorted).unwrap_or(registers), body }
            }
            (Plant::InverseDropsNormal, Term::Normal { body, .. }) => Term::clone(&body),
            (_, term) => term,
        }
    }

    /// The derivation after a trip through JSON.
    pub(crate) fn stored(self, derivation: &Derivation) -> Result<Derivation, ReadError> {
        let mut bytes = Vec::new();
        derivation.write_json(&mut bytes).expect("a Vec takes any bytes");
        let json = String::from_utf8(bytes).expect("JSON is UTF-8");
        let json = self.swap(Plant::RofStoredAsFor, json, r#""rule":"rof""#, r#""rule":"for""#);
        Derivation::from_json(&json)
    }

    pub(crate) fn print(self, term: &Term) -> String {
        self.swap(Plant::PrinterDropsSeparator, term.to_string(), "};", "}")
    }

    pub(crate) fn json(self, value: &impl serde::Serialize) -> String {
        let json = serde_json::to_string(value).expect("terms and states have a JSON form");
        self.swap(Plant::JsonRounds, json, "9007199254740993", "9007199254740992")
    }

    fn swap(self, when: Plant, text: String, right: &str, wrong: &str) -> String {
        if self == when { text.replace(right, wrong) } else { text }
    }
}
