//! Reads the final state that a command-line interpreter prints.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use forno_generate::simplify::upside_down;
use forno_oracle::render::abridged;
use forno_spec::{Nat, Register, State, from_json};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::habits::{Habits, OutputPattern};
use crate::verdict::FaultKind;

pub(super) const ACCEPTED: &str = r#"Standard output must hold the final state and nothing else, each stack top first. Either as lines:
  x = [0, 1]
  counter 0
or as JSON:
  {"store": {"x": [0, 1]}, "counter": 0}"#;

/// `Malformed` is a state with a bad value, which a rule may be to blame for. `Unreadable` is no state.
type Problem = (FaultKind, String);

/// Where only one pattern is given, the other part of the state is taken to be in the usual lines.
static USUAL_STACKS: LazyLock<OutputPattern> =
    LazyLock::new(|| OutputPattern::for_stacks(r"^[ \t]*(\w+) *= *\[(.*)\]").expect("it is valid"));
static USUAL_COUNTER: LazyLock<OutputPattern> =
    LazyLock::new(|| OutputPattern::for_counter(r"^[ \t]*counter +(-?\d+)").expect("it is valid"));

pub(super) fn state(output: &str, habits: &Habits) -> Result<State, Problem> {
    let output = output.trim_start_matches('\u{FEFF}');
    let state = match patterns(habits) {
        Some([stacks, counter]) => by_patterns(output, stacks, counter),
        None if output.trim().starts_with('{') => in_json(output.trim()),
        None => in_lines(output),
    }?;
    Ok(if habits.bottom_first { upside_down(&state) } else { state })
}

/// Whether a state that is read from this output was really printed.
pub(super) fn has_state(output: &str, habits: &Habits) -> bool {
    patterns(habits).is_none_or(|both| both.iter().any(|pattern| pattern.0.is_match(output)))
}

fn patterns(habits: &Habits) -> Option<[&OutputPattern; 2]> {
    habits.has_patterns().then(|| {
        let stacks = habits.read_stacks.as_ref().unwrap_or(&USUAL_STACKS);
        [stacks, habits.read_counter.as_ref().unwrap_or(&USUAL_COUNTER)]
    })
}

/// Of several matches for one register the last counts, as it does for the counter.
fn by_patterns(
    output: &str,
    stacks: &OutputPattern,
    counter_pattern: &OutputPattern,
) -> Result<State, Problem> {
    let (counter, place) = counter(output, counter_pattern)?;
    let mut store = BTreeMap::new();
    for found in stacks.0.captures_iter(output) {
        let (name, list) = (found.get(1).map_or("", |name| name.as_str().trim()), found.get(2));
        // A line such as `counter: 2` looks like a stack too.
        if list.zip(place).is_some_and(|(list, place)| list.range().contains(&place)) {
            continue;
        }
        let register: Register = name.parse().map_err(|_| {
            let why = format!(
                "group 1 of --read-stacks is `{}`, which is no register",
                abridged(&name, 80)
            );
            (FaultKind::Unreadable, why)
        })?;
        let values = numerals(list.map_or("", |list| list.as_str())).map(natural);
        store.insert(register, values.collect::<Result<Vec<_>, _>>()?.into());
    }
    Ok(State { counter, store: store.into_iter().collect() })
}

/// With the place of its numeral, if it is printed.
pub(super) fn counter(
    output: &str,
    pattern: &OutputPattern,
) -> Result<(Nat, Option<usize>), Problem> {
    match pattern.0.captures_iter(output).last().and_then(|found| found.get(1)) {
        Some(numeral) => Ok((natural(numeral.as_str().trim())?, Some(numeral.start()))),
        None => Ok((Nat::ZERO, None)),
    }
}

/// The runs of digits. A minus sign stays on, unless it separates two, so that -1 never passes for 1.
fn numerals(list: &str) -> impl Iterator<Item = &str> {
    list.split(|c: char| !c.is_ascii_digit() && c != '-').flat_map(|word| {
        let is_negative = word.strip_prefix('-').is_some_and(|rest| rest.parse::<Nat>().is_ok());
        word.split(move |c| c == '-' && !is_negative).filter(|numeral| !numeral.is_empty())
    })
}

fn natural(text: &str) -> Result<Nat, Problem> {
    text.parse::<Nat>().map_err(|why| (FaultKind::Malformed, why.to_string()))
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
        if let Some((register, values)) = stack_line(line) {
            let values = values.into_iter().map(natural).collect::<Result<Vec<_>, _>>();
            if stacks.insert(register, values?.into()).is_some() {
                return Err(unreadable("gives a register for the second time"));
            }
        } else if let Some(value) = counter_line(line) {
            if counter.replace(natural(value)?).is_some() {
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
            let read = state(output, &Habits::default()).unwrap().to_string();
            assert_eq!(read, "counter = [7], x = [0, 1], counter 2", "{output}");
        }
    }

    fn by(stacks: &str, counter: &str, output: &str) -> Result<String, FaultKind> {
        let habits = Habits {
            read_stacks: OutputPattern::for_stacks(stacks).ok(),
            read_counter: OutputPattern::for_counter(counter).ok(),
            ..Habits::default()
        };
        state(output, &habits).map(|state| state.to_string()).map_err(|(kind, _)| kind)
    }

    #[test]
    fn patterns_take_the_last_match_and_ignore_the_rest() {
        let read = |output| by(r"^(\w+): (.*)$", r"^counter: (\S+)$", output);
        let output = "\u{FEFF}x: 9\r\ncounter: 7\r\nhello 3\r\nx: 0-1\r\ncounter: 2\r\n";
        assert_eq!(read(output).unwrap(), "counter = [7], x = [0, 1], counter 2");
        assert_eq!(read("nothing").unwrap(), "counter 0");
        assert_eq!(read("x: 0 -1"), Err(FaultKind::Malformed));
        assert_eq!(read("counter: -1"), Err(FaultKind::Malformed));
        assert_eq!(read("2: 0"), Err(FaultKind::Unreadable));
    }

    #[test]
    fn one_pattern_leaves_the_other_part_in_the_usual_lines() {
        assert_eq!(by(r"(\w+): (.*)", "", "x: 4\ncounter 2").unwrap(), "x = [4], counter 2");
        assert_eq!(by("", r"misses (\d+)", "x = [4]\nmisses 2").unwrap(), "x = [4], counter 2");
    }

    #[test]
    fn a_bad_value_is_told_from_another_format() {
        let kind = |output| state(output, &Habits::default()).unwrap_err().0;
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
