//! The programs that the evaluators run.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};
use forno_constructions::{Machine, Options, compile};
use forno_spec::{Nat, Register, State, Term};

/// A long stack repeats its first values, so that Coq can build it from a short literal.
pub const PERIOD: usize = 1_000;
/// How many values from the top of each stack a digest holds.
pub const DIGEST_DEPTH: usize = 20;

pub const COPY: &str = "NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y} {PUSH[2] y} {PUSH[3] y}}";
const POWER: &str = "NORMAL x {FOR x {FOR x {FOR x {PUSH[1] p}}}}";
/// Records which pairs of bits are equal. The engine does none of these loops in bulk.
const PAIRS: &str = "NORMAL x {FOR x
  {PUSH[0] a; FOR x {IF a = 0 {PUSH[1] equal}} {PUSH[0] equal; PUSH[1] ones}; POP[0] a}
  {PUSH[1] a; ROF x {PUSH[0] equal} {IF a = 1 {PUSH[1] equal}; PUSH[1] ones}; POP[1] a}}";

/// Crosses the word from end to end for ever, and flips each bit on the way back.
const SWEEP: &str = "0 0 0 r 0\n0 1 1 r 0\n0 _ _ l back\n\
                     back 0 1 l back\nback 1 0 l back\nback _ _ r odd\n\
                     odd 0 0 r odd\nodd 1 0 r even\nodd _ _ l back\n\
                     even 0 1 r even\neven 1 1 r odd\neven _ _ l back";

pub struct Workload {
    pub name: String,
    pub term: Term,
    pub start: State,
}

pub fn standard() -> Result<Vec<Workload>> {
    Ok(vec![
        sweep(700)?,
        Workload::on_x("Nested loops, 215³ pushes", POWER, 215, 2)?,
        Workload::on_x("Nested loops with selections, 3,000² turns", PAIRS, 3_000, 2)?,
        Workload::on_x("Copy of 10,000,000 values", COPY, 10_000_000, 4)?,
    ])
}

/// A compiled machine that takes `length` squared steps.
pub fn sweep(length: usize) -> Result<Workload> {
    let word: String = random_values(length, 2).map(|bit| bit.to_string()).collect();
    Workload::of_machine(&format!("Turing machine, {length}² steps"), SWEEP, &word, "n^2")
}

/// An endless stream of 24-bit numbers.
pub fn random_numbers(seed: u64) -> impl Iterator<Item = u64> + Clone {
    let next = |seed: &u64| Some(seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(seed), next).map(|seed| seed >> 40)
}

fn random_values(count: usize, below: u64) -> impl Iterator<Item = u64> {
    random_numbers(6).take(PERIOD).map(move |number| number % below).cycle().take(count)
}

impl Workload {
    pub fn on_x(name: &str, program: &str, length: usize, below: u64) -> Result<Workload> {
        let start = State::default().with(&"x".parse()?, random_values(length, below).collect());
        Ok(Workload { name: name.into(), term: program.parse()?, start })
    }

    pub fn of_machine(name: &str, table: &str, word: &str, bound: &str) -> Result<Workload> {
        let machine = Machine::read(table)?;
        let input = machine.parse_input(word)?;
        let mut options = Options::new(bound.parse()?);
        options.alphabet = Some(machine.alphabet(&input));
        let compiled = compile(&machine, &options)?;
        let term = Term::seq([compiled.simulation().clone(), compiled.clean_up().clone()]);
        Ok(Workload { name: name.into(), term, start: compiled.start(&input)? })
    }

    pub fn read(program: &Path, state: &Path) -> Result<Workload> {
        let text = |path| anyhow::Ok(forno_spec::decode(&fs::read(path)?)?.text);
        let term: Term = text(program)?.parse()?;
        let start = forno_spec::state_from_file(&text(state)?)?;
        let given = start.store.entries().into_iter().flat_map(|(_, stack)| stack.iter());
        let numerals = term.commands().filter_map(Term::own_value);
        let fits = given.chain(numerals).chain([&start.counter]).all(|n| n.bits() < 32);
        ensure!(fits, "the translation to C needs naturals below 2^31");
        let name = program.file_name().unwrap_or_default().display().to_string();
        Ok(Workload { name, term, start })
    }

    /// Writes the program and the state, and gives their paths.
    pub fn write(&self, scratch: &Path) -> Result<[String; 2]> {
        let stem = format!("{}/{}", crate::measure::text(scratch)?, self.name);
        let [program, state] = ["forno", "json"].map(|extension| format!("{stem}.{extension}"));
        fs::write(&program, self.term.to_string())?;
        fs::write(&state, serde_json::to_vec(&self.start)?)?;
        Ok([program, state])
    }

    /// Those of the program and of the state, in the order of every digest.
    pub fn registers(&self) -> Vec<&Register> {
        let mut registers = self.term.registers();
        registers.extend(self.start.store.entries().into_iter().map(|(register, _)| register));
        registers.into_iter().collect()
    }

    /// The counter, then each register's length and top values. The evaluators must agree on it.
    pub fn digest(&self, end: &State) -> Vec<u64> {
        let mut digest = vec![end.counter.clone()];
        for register in self.registers() {
            let stack = end.store.get(register);
            digest.push(Nat::from(stack.len() as u64));
            digest.extend(stack.iter().take(DIGEST_DEPTH).cloned());
        }
        digest.iter().filter_map(Nat::to_u64).collect()
    }
}
