//! The sizes past which the readers refuse their input. The language itself has no bounds.

/// The digits of one numeral.
pub const MAX_DIGITS: usize = 100_000;
/// How deep blocks nest.
pub const MAX_NESTING: usize = 2_000;
/// How deep terms nest in JSON, where a grouping of `;` is a level too.
pub const MAX_JSON_NESTING: usize = 25_000;
/// The commands of one term, and the registers that its `NORMAL` blocks list.
pub const MAX_COMMANDS: usize = 4_000_000;
/// The values of one state in JSON.
pub const MAX_STATE_VALUES: usize = 32_000_000;
/// The registers of one state in JSON.
pub const MAX_STATE_REGISTERS: usize = 2_000_000;

pub(crate) fn refusal(what: &str, limit: usize, unit: &str) -> String {
    format!("{what} past the limit of {limit} {unit}")
}

pub(crate) fn too_deep() -> String {
    refusal("the nesting is", MAX_NESTING, "blocks")
}

pub(crate) fn too_long() -> String {
    refusal("the term is", MAX_COMMANDS, "commands")
}

pub(crate) fn too_many_listed() -> String {
    refusal("the NORMAL lists are", MAX_COMMANDS, "registers")
}
