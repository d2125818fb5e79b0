//! A user's own semantics in Coq: a file that defines `evaluate`, and may prove `evaluate_agrees`.

mod shrink;
mod text;
mod trial;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use crate::coqc::Coq;
use crate::runs::{self, Run};
use crate::{Error, File, Finding, Kind, Outcome, Tally, load_path, theory};

/// So many of the smallest runs go first and alone, because most mistakes show on them.
const FIRST_RUNS: usize = 300;

/// The text of a Coq file that defines `evaluate : term -> state -> state` over `Forno.Plain`.
#[derive(Clone, Debug)]
pub struct Evaluator {
    name: String,
    text: String,
    /// Folders and their logical names.
    pub(crate) load_path: Vec<(String, String)>,
}

impl Evaluator {
    /// Messages call the file `name`. `folders` hold the compiled modules that it requires.
    pub fn new(name: &str, text: &str, folders: &[PathBuf]) -> Result<Evaluator, Error> {
        let load_path = load_path::named(folders, &text::required_modules(text))?;
        Ok(Evaluator { name: name.into(), text: text.into(), load_path })
    }

    fn own_file(&self) -> File {
        File::new("exported/TheEvaluator.v", &self.text)
    }

    /// For an export, which also has `CaseList.v` if it `has_cases`.
    pub(crate) fn files(&self, has_cases: bool) -> Vec<File> {
        let tested = File::new("exported/Tested.v", include_str!("../../templates/Tested.v"));
        let mut files = vec![self.own_file(), their_evaluate()];
        files.extend(has_cases.then_some(tested));
        files.extend(text::mentions(&self.text, "evaluate_agrees").then(agreement));
        files
    }

    /// Compiles the user's file, and makes sure that it has an `evaluate` of the right type.
    pub(crate) fn load(&self, coq: &Coq) -> Result<(), Error> {
        let (name, file) = (&self.name, self.own_file());
        coq.compile_verbatim(&file).map_err(|failure| {
            let mut message = failure.in_full(&file, name);
            if failure.message.contains("Cannot find a physical path") {
                message += "\nCompile the modules that it requires, and name their folder with --load-path";
            }
            Error::Evaluator(format!("Coq does not accept {name}:\n{message}"))
        })?;
        coq.compile(&their_evaluate()).map(drop).map_err(|failure| {
            Error::Evaluator(format!(
                "{name} must define `evaluate : term -> state -> state`, with the types of \
                 Forno.Plain and outside any module: {}",
                failure.message
            ))
        })
    }

    /// What became of `evaluate_agrees`, if the file has it.
    pub(crate) fn settle_proof(&self, coq: &Coq) -> Option<Finding> {
        let outcome = match coq.compile_timed(&agreement()) {
            Ok(output) if theory::is_closed(&output) => Outcome::Certified,
            Ok(output) => Outcome::Unchecked(format!(
                "it is admitted, or rests on something that is assumed:\n{}",
                output.trim_end()
            )),
            Err(failure) if failure.message.contains("evaluate_agrees was not found") => {
                return None;
            }
            Err(failure) => Outcome::Unchecked(format!(
                "Coq does not accept it as `Forno.Plain.agrees evaluate`: {}",
                failure.message
            )),
        };
        Some(Finding { name: "evaluate_agrees".into(), kind: Kind::Agreement, outcome })
    }

    /// Runs `evaluate` on the `batches`, and counts the runs in `tally`. It stops at a difference.
    pub(crate) fn settle_runs(
        &self,
        coq: &Coq,
        batches: &[&[Run]],
        tally: &mut Tally,
        advance: &(impl Fn() + Sync),
    ) -> Option<Finding> {
        batches.first()?;
        let first_difference = AtomicUsize::new(usize::MAX);
        let attempt = |number: usize| {
            let is_needed = number < first_difference.load(Ordering::Relaxed);
            let result = is_needed.then(|| trial::first_difference(coq, number, batches[number]));
            if let Some(Ok(Some(_))) = result {
                first_difference.fetch_min(number, Ordering::Relaxed);
            }
            advance();
            Some((number, result?))
        };
        let mut results = Vec::from_iter(attempt(0));
        if matches!(results[..], [(_, Ok(None))]) {
            results.par_extend((1..batches.len()).par_bridge().filter_map(attempt));
            results.sort_by_key(|(number, _)| *number);
        }
        let mut outcome = Outcome::Certified;
        for (number, result) in results {
            match result {
                Ok(None) => tally.ran += batches[number].len(),
                Ok(Some(found)) => {
                    // Later batches do not count, since which of them ran depends on the timing.
                    tally.ran += found.position + 1;
                    outcome = Outcome::Rejected(shrink::smallest(coq, found).to_string());
                    break;
                }
                Err(why) => outcome = Outcome::Unchecked(why),
            }
        }
        Some(Finding { name: self.name.clone(), kind: Kind::Evaluation, outcome })
    }
}

/// Sorts `runs`, and cuts them into the parts that share a file.
pub(crate) fn batches(runs: &mut [Run]) -> Vec<&[Run]> {
    runs.sort_by(|one, other| one.size.cmp(&other.size));
    let (first, later) = runs.split_at(runs.len().min(FIRST_RUNS));
    runs::in_files(first).chain(runs::in_files(later)).collect()
}

fn their_evaluate() -> File {
    File::new("exported/TheirEvaluate.v", include_str!("../../templates/TheirEvaluate.v"))
}

fn agreement() -> File {
    File::new("exported/Agreement.v", include_str!("../../templates/Agreement.v"))
}
