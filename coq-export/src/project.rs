//! A self-contained Coq project.

use std::sync::Arc;

use forno_constructions::{Compiled, Counterexample};
use forno_oracle::Node;
use forno_spec::{State, Term};

use crate::claim::Statement;
use crate::runs::{self, Run};
use crate::sheet::{Sheet, Stance, Topic};
use crate::theory::{self, Extent};
use crate::{Claim, Error, Evaluator, Kind, Link, machine};

/// A file of cases is closed at either size. Each takes Coq a few seconds, so that the cores
/// share the work evenly and starting Coq costs little.
const SHEET_BYTES: usize = 600_000;
const SHEET_CASES: usize = 1_000;

/// The theory, and the claims to be proved from it.
#[derive(Default)]
pub struct Project {
    cases: Vec<Claim>,
    program: Vec<Claim>,
    pub(crate) machine: Vec<Claim>,
    pub(crate) link: Option<Link>,
    pub(crate) evaluator: Option<Evaluator>,
    pub(crate) runs: Vec<(String, Term, State)>,
}

/// A file of a project.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// Its place in the project's folder.
    pub path: String,
    /// Its contents.
    pub text: String,
}

/// The claims that share a file.
pub(crate) struct Batch<'a> {
    pub topic: Topic,
    pub claims: &'a [Claim],
    pub file: File,
}

impl File {
    pub(crate) fn new(path: impl Into<String>, text: impl Into<String>) -> File {
        File { path: path.into(), text: text.into() }
    }
}

impl Project {
    /// Adds a theorem for each claim.
    pub fn add_cases(&mut self, claims: impl IntoIterator<Item = Claim>) {
        self.cases.extend(claims);
    }

    /// States whether `term` is a program, its inverse, and that it takes `start` to `end`. Under
    /// proviso (i) it also states that the inverse runs back.
    ///
    /// With the nodes of a `derivation`, the run is proved once more, by that tree.
    pub fn set_program(
        &mut self,
        term: Term,
        start: State,
        end: State,
        derivation: Option<&[Node]>,
    ) {
        let inverse = term.inverse();
        self.program = vec![
            Claim::check("program_membership", term.clone(), term.is_program()),
            Claim::invert("program_inverse", term.clone(), inverse.clone()),
            Claim::run("program_runs", term.clone(), start.clone(), end.clone()),
        ];
        if term.meets_proviso_i() {
            self.program.push(Claim::run("inverse_runs_back", inverse, end.clone(), start.clone()));
        }
        if let Some(nodes) = derivation {
            let statement = Statement::Derived { term, start, end, nodes: nodes.to_vec() };
            self.program.push(Claim::new("program_derivation", Kind::Derivation, statement));
        }
    }

    /// States that the text of a machine's program is its term, that the theory's compiler gives
    /// that term, and that it simulates the machine on all inputs.
    ///
    /// A `counterexample` refutes the last claim. Without one, that claim is left out for a program
    /// compiled as printed, which no theorem covers.
    #[doc(hidden)]
    pub fn set_machine(
        &mut self,
        name: &str,
        compiled: Compiled,
        counterexample: Option<Counterexample>,
    ) {
        let (text, term) = (machine::portable_text(&compiled), compiled.listing().term().clone());
        let compiled = Arc::new(compiled);
        self.machine = vec![
            Claim::source(name, &text, term),
            Claim::new(name, Kind::Compilation, Statement::Compiled(compiled.clone())),
        ];
        if counterexample.is_some() || !compiled.options().as_printed {
            let statement = Statement::Simulates { compiled, counterexample };
            self.machine.push(Claim::new(name, Kind::Simulation, statement));
        }
    }

    /// States that another module's `push` and `pop` are the theory's.
    pub fn set_link(&mut self, link: Link) {
        self.link = Some(link);
    }

    /// Has a check run a user's evaluator on the list of cases, and look at its proof.
    #[doc(hidden)]
    pub fn set_evaluator(&mut self, evaluator: Evaluator) {
        self.evaluator = Some(evaluator);
    }

    /// Adds a run to the list of cases, unless it is too large for `nat`.
    #[doc(hidden)]
    pub fn add_run(&mut self, name: &str, term: Term, start: State) {
        self.runs.push((name.into(), term, start));
    }

    pub(crate) fn suitable_runs(&self) -> Vec<Run> {
        self.runs.iter().filter_map(|(name, term, start)| Run::new(name, term, start)).collect()
    }

    /// Every file, each after those that it requires, and last `_CoqProject`.
    pub fn files(&self) -> Result<Vec<File>, Error> {
        let mut files: Vec<File> = theory::files(Extent::Whole).collect();
        files.push(theory::assumptions(Extent::Whole));
        files.extend(theory::library());
        files.extend(self.batches()?.into_iter().map(|batch| batch.file));
        files.extend(self.link.iter().flat_map(Link::files));
        let runs = self.suitable_runs();
        if !runs.is_empty() {
            files.extend(runs::case_list(&runs));
        }
        files.extend(self.evaluator.iter().flat_map(|it| it.files(!runs.is_empty())));

        let quoted = |word: &str| match word {
            _ if word.is_empty() || word.contains([' ', '#']) => format!("\"{word}\""),
            _ => word.into(),
        };
        let load_path = self.load_path().into_iter();
        let lines = load_path
            .map(|(folder, name)| format!("-Q {} {}\n", quoted(&folder), quoted(&name)))
            .chain(files.iter().map(|file| format!("{}\n", file.path)));
        let listing: String = lines.collect();
        files.push(File::new("_CoqProject", listing));
        Ok(files)
    }

    /// Folders and their logical names. Ours come last, to win where a user's folder holds them.
    pub(crate) fn load_path(&self) -> Vec<(String, String)> {
        let linked = self.link.iter().flat_map(|link| &link.load_path);
        let mut theirs: Vec<_> = self.evaluator.iter().flat_map(|it| &it.load_path).collect();
        theirs.extend(linked);
        // The last name of a folder wins too, and the empty one may only mean that none was found.
        theirs.sort_by_key(|(_, name)| !name.is_empty());
        let theirs = theirs.into_iter().cloned();
        let ours = [("theories", "Forno"), ("exported", "Forno.Exported")];
        theirs.chain(ours.map(|(folder, name)| (folder.into(), name.into()))).collect()
    }

    pub(crate) fn batches(&self) -> Result<Vec<Batch<'_>>, Error> {
        let mut batches = Vec::new();
        let mut rest = &self.cases[..];
        while !rest.is_empty() {
            let mut sheet = Sheet::new(Topic::Cases);
            let mut count = 0;
            while count < rest.len().min(SHEET_CASES) && sheet.bytes() < SHEET_BYTES {
                sheet.add(&rest[count], Stance::Prove)?;
                count += 1;
            }
            let file = sheet.file(&format!("exported/Cases{:03}.v", batches.len() + 1));
            batches.push(Batch { topic: Topic::Cases, claims: &rest[..count], file });
            rest = &rest[count..];
        }
        let has_derivation = self.program.iter().any(|claim| claim.kind == Kind::Derivation);
        for (topic, claims, path) in [
            (Topic::Program { has_derivation }, &self.program, "exported/TheProgram.v"),
            (Topic::Machine, &self.machine, "exported/TheMachine.v"),
        ] {
            if !claims.is_empty() {
                let mut sheet = Sheet::new(topic);
                claims.iter().try_for_each(|claim| sheet.add(claim, Stance::Prove))?;
                batches.push(Batch { topic, claims, file: sheet.file(path) });
            }
        }
        Ok(batches)
    }
}
