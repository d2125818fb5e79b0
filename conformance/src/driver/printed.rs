//! Reads the final state that a command-line interpreter prints.

use std::collections::BTreeMap;

use forno_oracle::render::abridged;
use forno_spec::{Nat, Register, State, from_json};
use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::verdict::FaultKind;

pub(super) const ACCEPTED: &str = r#"Standard output must hold the final state and nothing else, each stack top first. Either as lines:
  x = [0, 1]
  counter 0
or as JSON:
  {"store": {"x": [0, 1]}, "counter": 0}"#;

/// `Malformed` is a state with a bad value, which a rule may be to blame for. `Unreadable` is no state.
type Problem = (FaultKind, String);

pub(super) fn state(output: &str) -> Result<State, Problem> {
    let output = output.trim_start_matches('\u{FEFF}').trim();
    if output.starts_with('{') { in_json(output) } else { in_lines(output) }
}

fn in_json(output: &str) -> Result<State, Problem> {
    #[derive(Deserialize)]
    #[expect(dead_code, reason = "it only matters that both are there")]
    struct Outline {
        store: IgnoredAny,
        counter: IgnoredAny,
    }
    from_json(output).map_err(|error| {
        let is_state = from_json::<Outline>(output).is_ok();
        (if is_state { FaultKind::Malformed } else { FaultKind::Unreadable }, error.to_string())
    })
}

fn in_lines(output: &str) -> Result<State, Problem> {
    let (mut stacks, mut counter) = (BTreeMap::new(), None);
    for line in output.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()) {
        let unreadable = |why| (FaultKind::Unreadable, format!("`{}` {why}", abridged(&line, 80)));
        let natural = |text: &str| text.parse::<Nat>().map_err(|why| why.to_string());
        let malformed = |why| (FaultKind::Malformed, why);
        if let Some((register, values)) = stack_line(line) {
            let values = values.into_iter().map(natural).collect::<Result<Vec<_>, _>>();
            if stacks.insert(register, values.map_err(malformed)?.into()).is_some() {
                return Err(unreadable("gives a register for the second time"));
            }
        } else if let Some(value) = counter_line(line) {
            if counter.replace(natural(value).map_err(malformed)?).is_some() {
                return Err(unreadable("gives the counter for the second time"));
            }
        } else {
            return Err(unreadable("is neither a stack nor the counter"));
        }
    }
    let missing = || (FaultKind::Unreadable, "there is no `counter` line".into());
    Ok(State { counter: counter.ok_or_else(missing)?, store: stacks.into_iter().collect() })
}

fn stack_line(line: &str) -> Option<(Register, Vec<&str>)> {
    let (name, list) = line.split_once('=')?;
    let list = list.trim().strip_prefix('[')?.strip_suffix(']')?.trim();
    let values = list.split(',').filter(|_| !list.is_empty()).map(one_value);
    Some((name.trim().parse().ok()?, values.collect::<Option<_>>()?))
}

fn counter_line(line: &str) -> Option<&str> {
    one_value(line.strip_prefix("counter")?.strip_prefix([' ', '\t'])?)
}

/// Something that stands for one value, be it `-1`, `1e+21` or `undefined`.
fn one_value(text: &str) -> Option<&str> {
    let is_part = |c: char| c.is_ascii_alphanumeric() || "+-.".contains(c);
    Some(text.trim()).filter(|text| !text.is_empty() && text.chars().all(is_part))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_are_read_however_they_are_laid_out() {
        for output in [
            "counter = [7]\nx = [0, 1]\ncounter 2\n",
            "\u{FEFF}\r\n  x=[0,1]\r\ny = [ ]\r\n\r\ncounter\t2\r\ncounter = [ 007 ]",
            "{\n  \"counter\": 2.0,\n  \"store\": {\"x\": [0, \"1\"], \"y\": [], \"counter\": [7]}\n}\n",
        ] {
            let read = state(output).unwrap().to_string();
            assert_eq!(read, "counter = [7], x = [0, 1], counter 2", "{output}");
        }
    }

    #[test]
    fn a_bad_value_is_told_from_another_format() {
        let kind = |output| state(output).unwrap_err().0;
        for output in ["counter -1", "x = [undefined]\ncounter 0", r#"{"store":{},"counter":-1}"#] {
            assert_eq!(kind(output), FaultKind::Malformed, "{output}");
        }
        for output in [
            "",
            "x = [0]",
            "x = [0 1]\ncounter 0",
            "x = [0;1]\ncounter 0",
            "x = [0,]\ncounter 0",
            "x = [0]\nx = [0]\ncounter 0",
            "counter: 0",
            "counter 0\ncounter 0",
            "ready\ncounter 0",
            r#"{"x": [0]}"#,
            "{'store': {}, 'counter': 0}",
        ] {
            assert_eq!(kind(output), FaultKind::Unreadable, "{output}");
        }
    }
}
