//! Having Coq run the user's `evaluate` on a list of runs.

use forno_spec::{Nat, State};

use crate::File;
use crate::coqc::Coq;
use crate::runs::{self, Run};

/// The settings undo any that the user's file has made global.
const TRIAL: &str = "
Require Forno.Exported.TheirEvaluate.
Unset Printing All. Set Printing Notations. Set Printing Depth 1000000000.
Goal True. run_cases Forno.Exported.TheirEvaluate.their_evaluate cases. exact I. Qed.
";

const STUCK: &str = "Coq cannot compute with `evaluate`. It may depend on an axiom, or on a \
                     definition that ends in `Qed` and not in `Defined`";

/// A run by which Coq has proved that `evaluate` does not agree.
pub struct Difference {
    pub position: usize,
    pub run: Run,
    pub actual: State,
    pub expected: State,
}

/// The error says why there is no answer. Trials that run at once need different `number`s.
pub fn first_difference(
    coq: &Coq,
    number: usize,
    runs: &[Run],
) -> Result<Option<Difference>, String> {
    let file = File::new(format!("exported/Trial{number}.v"), runs::definition(runs) + TRIAL);
    let output = coq.compile_timed(&file).map_err(|failure| {
        if failure.message.contains("failure: stuck") { STUCK.into() } else { failure.message }
    })?;
    if output.trim() == "passed" {
        return Ok(None);
    }
    let difference = output.trim().strip_prefix("differs").and_then(|numbers| read(numbers, runs));
    difference.map(Some).ok_or_else(|| "forno cannot read Coq's answer".into())
}

/// The answer of `first_failure` in Testing.v.
fn read(text: &str, runs: &[Run]) -> Option<Difference> {
    let mut numbers = text.split(|c: char| !c.is_ascii_digit()).filter_map(|it| it.parse().ok());
    let position = numbers.next()? as usize;
    let run = runs.get(position)?.clone();
    let (actual, expected) = (state(&mut numbers, &run)?, state(&mut numbers, &run)?);
    numbers.next().is_none().then_some(Difference { position, run, actual, expected })
}

fn state(numbers: &mut impl Iterator<Item = u64>, run: &Run) -> Option<State> {
    let mut state = State { counter: numbers.next()?.into(), ..State::default() };
    for register in run.registers() {
        let values = (0..numbers.next()?).map(|_| numbers.next().map(Nat::from));
        state.store.set(register, values.collect::<Option<Vec<_>>>()?.into());
    }
    Some(state)
}
