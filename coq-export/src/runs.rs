//! Runs as a Coq list of cases in the types of Plain.v.

use std::collections::BTreeSet;

use forno_oracle::{Limits, evaluate};
use forno_spec::{Nat, Register, State, Term};

use crate::File;
use crate::names::comment;
use crate::source::{Literal, Registers, Source};

/// A `nat` takes a cell of memory for each unit.
const HIGHEST_NUMBER: u64 = 100_000;
/// A store that is a function gets slower with each update, so the time of a run is quadratic.
const MOST_STEPS: u64 = 20_000;
/// Coq takes a few seconds to read this many commands and values.
const FILE_ITEMS: usize = 40_000;

/// A term and its start.
#[derive(Clone)]
pub struct Run {
    pub name: String,
    pub term: Term,
    pub start: State,
    pub size: Size,
}

/// Programs come before raw terms. No two runs have the same size.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Size {
    is_raw: bool,
    commands: usize,
    listed: usize,
    steps: u64,
    values: usize,
    sum: u64,
    text: (usize, String),
}

impl Run {
    /// `None` if the run does not suit `nat`.
    pub fn new(name: &str, term: &Term, start: &State) -> Option<Run> {
        let small = |n: &Nat| n.to_u64().filter(|n| *n <= HIGHEST_NUMBER);
        let in_stacks = || start.store.in_order().flat_map(|(_, stack)| stack.iter());
        let numbers = term.commands().filter_map(Term::own_value).chain(in_stacks());
        let sum = numbers.chain([&start.counter]).map(small).sum::<Option<u64>>()?;
        let (commands, values) = (term.commands().count(), in_stacks().count());
        let usage = evaluate(term, start, Limits::RUN.with_max_steps(MOST_STEPS)).ok()?.usage;
        small(&usage.highest_counter).filter(|_| (commands + values) as u64 <= MOST_STEPS)?;
        let text = format!("{term} {start}");
        let size = Size {
            is_raw: !term.is_program(),
            commands,
            listed: term.commands().map(|command| command.own_registers().len()).sum(),
            steps: usage.nodes,
            values,
            sum,
            text: (text.len(), text),
        };
        Some(Run { name: name.into(), term: term.clone(), start: start.clone(), size })
    }

    /// The registers that are compared, in the order of `case_registers`.
    pub fn registers(&self) -> BTreeSet<&Register> {
        let mut registers = self.term.registers();
        registers.extend(self.start.store.in_order().map(|(register, _)| register));
        registers
    }

    fn literal(&self, source: &mut Source) -> Literal {
        let (term, registers) = (source.term(&self.term), self.registers().into_iter().rev());
        let stacks = registers.fold(Literal::word("NoStacks"), |others, x| {
            let (register, stack) = (source.register(x), source.stack(self.start.store.get(x)));
            source.kept_small("stacks", Literal::apply("Holds", &[&register, &stack, &others]))
        });
        let arguments = [source.shared("term", term), stacks, source.natural(&self.start.counter)];
        Literal::apply(&format!("\n  {} plain_case", comment(&self.name)), &arguments.each_ref())
    }
}

/// Cuts `runs` into the parts that share a file.
pub fn in_files(runs: &[Run]) -> impl Iterator<Item = &[Run]> {
    let mut items = 0;
    runs.chunk_by(move |run, _| {
        // A case costs about as much as ten items more.
        items += run.size.commands + run.size.values + 10;
        let fits = items < FILE_ITEMS;
        items *= usize::from(fits);
        fits
    })
}

/// The text that defines `cases` as these runs.
pub fn definition(runs: &[Run]) -> String {
    let mut source = Source::new(Registers::Named);
    source.write(
        "(* Written by `forno coq export`. *)\n\n\
         From Forno Require Import Testing Definitions.Literals.\nLocal Open Scope N_scope.\n",
    );
    let cases = runs.iter().map(|run| run.literal(&mut source)).collect();
    let cases = source.list("list case", cases);
    source.define_as("cases", "list case", &cases);
    source.text().into()
}

/// `CaseList.v`, after the files that hold its parts.
pub fn case_list(runs: &[Run]) -> Vec<File> {
    let (mut files, mut requires, mut parts) = (Vec::new(), String::new(), String::new());
    for (number, runs) in (1..).zip(in_files(runs)) {
        files.push(File::new(format!("exported/Runs{number:03}.v"), definition(runs)));
        requires += &format!("From Forno Require Exported.Runs{number:03}.\n");
        parts += &format!("Runs{number:03}.cases ++ ");
    }
    let text = format!(
        "(* Written by `forno coq export`. *)\n\n\
         From Forno Require Export Testing.\n{requires}\n\
         Definition cases : list case := {parts}[].\n"
    );
    files.push(File::new("exported/CaseList.v", text));
    files
}
