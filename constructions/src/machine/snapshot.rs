//! The JSON that morphett.info saves: five-tuple text, with the settings of the page.

use super::warnings::Warnings;
use super::yaml::Fields;
use super::{Machine, MachineError, tuples};

/// The machine as the site's Reset button leaves it, or `None` if the document is no snapshot.
pub fn read(
    document: &Fields,
    start: Option<&str>,
    warnings: &mut Warnings,
) -> Result<Option<Machine>, MachineError> {
    let is_yaml_machine = document.get("table").or(document.get("source code")).is_some();
    let Some(program) = document.get("program").filter(|_| !is_yaml_machine) else {
        return Ok(None);
    };
    let own_start = document.get("initialstate").map(|node| node.text("`initialstate`"));
    let own_start = own_start.transpose()?.and_then(|text| text.split_whitespace().next());
    let starts = (start, own_start.unwrap_or(tuples::START));
    let mut machine = tuples::read(&program.source("`program`")?, starts, warnings)?;
    if let Some(tape) = document.get("initialtape") {
        machine.input = tuples::input_at(tape.place, tape.text("`initialtape`")?, warnings);
    }
    if let Some(variant) = document.get("variant") {
        let difference = match variant.text("`variant`")? {
            "1" => "with a tape that has a left end, which takes `--tape semi-infinite` here",
            "2" => "as nondeterministic, and here the last of several rules always wins",
            _ => return Ok(Some(machine)),
        };
        warnings.add(variant.place, format!("the machine was saved {difference}"));
    }
    Ok(Some(machine))
}
