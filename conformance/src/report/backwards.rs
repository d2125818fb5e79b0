//! A finding about a backward run, in terms of the program that the interpreter was given.
//!
//! The diagnosis sees the forward run of the inverse, in which that program's `FOR` is a `ROF`.

use super::Finding;

/// What the inverse makes of a command, as a keyword and as a rule.
const OPPOSITES: [[&str; 2]; 6] = [
    ["PUSH", "POP"],
    ["FOR", "ROF"],
    ["`push`", "`pop`"],
    ["`for`", "`rof`"],
    ["rule-for", "rule-rof"],
    ["`run`", "`reverse`"],
];
const SEQUENCE: &str =
    "rule-seq: backwards, the commands run from the last to the first, whatever the counter is";

/// The text of ours with each command's name replaced by that of its inverse.
fn mirrored(text: &str) -> String {
    OPPOSITES.iter().fold(text.into(), |text: String, [one, other]| {
        let parts = text.split(one).map(|part| part.replace(other, one));
        parts.collect::<Vec<_>>().join(other)
    })
}

/// The rule for the inverse of a command that has this rule.
pub(super) fn opposite_rule(rule: &str) -> String {
    mirrored(&format!("`{rule}`")).trim_matches('`').into()
}

impl Finding {
    /// The finding as it is worded if its request ran backwards.
    pub(super) fn worded_for_its_direction(self) -> Finding {
        if !self.request.reverse {
            return self;
        }
        let requirement = |text: &str| match self.rule.as_deref() {
            Some("seq") => SEQUENCE.into(),
            _ => mirrored(text).replacen(": ", ": backwards, ", 1),
        };
        Finding {
            title: format!("running backwards, {}", mirrored(&self.title)),
            requirement: self.requirement.as_deref().map(requirement),
            rule: self.rule.as_deref().map(opposite_rule),
            condition: self.condition.as_deref().map(mirrored),
            also_in: self.also_in.iter().map(|rule| mirrored(rule)).collect(),
            // That sentence is about the forward run.
            catches: None,
            ..self
        }
    }
}
