//! Theorems 1 and 2 on random machines, and the machine readers on any bytes.

use std::collections::VecDeque;
use std::fmt::Write;

use forno_constructions::{Compiled, Configuration, Machine, Options, StepBound, Tape, compile};
use forno_oracle::{Limits, evaluate};
use forno_spec::{State, Term};

use crate::Verdict;

/// The blank, the input alphabet, and a work symbol.
const SYMBOLS: [char; 4] = ['_', 'a', 'b', 'X'];
const STEPS_WATCHED: u64 = 12;

/// A table and a run of it. Its simulator shares nothing with `forno-constructions`.
struct Model {
    /// By state and symbol: the next state, the symbol written, and 0, 1 or 2 for right, left, stay.
    table: Vec<[Option<[usize; 3]>; 4]>,
    tape: Tape,
    input: Vec<usize>,
    head: usize,
}

/// The cells to the left of the head, the state, the other cells, the steps, and whether it halted.
type Moment = (String, String, String, u64, bool);

impl Model {
    fn roll(below: &mut impl FnMut(usize) -> usize) -> Model {
        let tape = [Tape::SemiInfinite, Tape::TwoWay][below(2)];
        let states = 1 + below(4);
        let mut rule = |always: bool| {
            (always || below(8) < 7).then(|| [below(states + 2), below(4), below(5) / 2])
        };
        let mut table: Vec<_> =
            (0..states).map(|state| [0, 1, 2, 3].map(|a| rule(state + a == 0))).collect();
        table.extend([[None; 4]; 2]);
        let input: Vec<usize> = (0..below(5)).map(|_| 1 + below(2)).collect();
        let head = if below(4) == 3 { below(input.len() + 1) } else { 0 };
        Model { table, tape, input, head }
    }

    fn tuples(&self) -> String {
        let mut text = String::new();
        for (state, rules) in self.table.iter().enumerate() {
            for (read, rule) in SYMBOLS.iter().zip(rules) {
                let Some([next, write, movement]) = *rule else { continue };
                let (write, movement) = (SYMBOLS[write], ["r", "l", "*"][movement]);
                let _ = writeln!(text, "{state} {read} {write} {movement} {next}");
            }
        }
        text
    }

    fn yaml(&self) -> String {
        let mut text = String::from("blank: _\nstart state: 0\ntable:\n");
        for (state, rules) in self.table.iter().enumerate() {
            let _ = writeln!(text, "  {state}:");
            for (read, rule) in SYMBOLS.iter().zip(rules) {
                let Some([next, write, movement]) = *rule else { continue };
                let (write, movement) = (SYMBOLS[write], ["R", "L", "N"][movement]);
                let _ = writeln!(text, "    {read}: {{write: {write}, {movement}: {next}}}");
            }
        }
        text
    }

    fn after(&self, max_steps: u64) -> Moment {
        let mut left = self.input[..self.head].to_vec();
        let mut right: VecDeque<usize> = self.input[self.head..].iter().copied().collect();
        let (mut state, mut steps) = (0, 0);
        loop {
            if right.is_empty() {
                right.push_back(0);
            }
            let rule = self.table[state][right[0]];
            let Some([next, write, movement]) = rule.filter(|_| steps < max_steps) else {
                return (spell(&left), state.to_string(), spell(&right), steps, rule.is_none());
            };
            (state, right[0], steps) = (next, write, steps + 1);
            match movement {
                0 => left.extend(right.pop_front()),
                1 if left.is_empty() && self.tape == Tape::SemiInfinite => {}
                1 => right.push_front(left.pop().unwrap_or(0)),
                _ => {}
            }
        }
    }
}

fn spell<'a>(cells: impl IntoIterator<Item = &'a usize>) -> String {
    cells.into_iter().map(|&cell| SYMBOLS[cell]).collect()
}

fn moment(last: Configuration) -> Moment {
    (last.left, last.state, last.right, last.steps, last.halted)
}

fn run(term: &Term, start: &State) -> State {
    evaluate(term, start, Limits::RUN).expect("the run is short").end
}

fn same<T: PartialEq + std::fmt::Debug>(law: &str, actual: T, expected: T, case: &str) -> Verdict {
    if actual == expected {
        return Ok(());
    }
    Err(format!("broken law: {law}: got {actual:?}, expected {expected:?}, for\n{case}").into())
}

/// The body of the main loop.
fn simulate_macro(compiled: &Compiled) -> &Term {
    let main_loop = compiled.simulation().as_sequence().last().expect("a term has a command");
    &main_loop.children()[0].children()[0]
}

/// Theorems 1 and 2, for the machine and the input that `choices` picks. `as_printed` must break it.
pub fn compiler(choices: &[u8], as_printed: bool) -> Verdict {
    let mut choices = choices.iter();
    let below = &mut |bound: usize| choices.next().map_or(0, |&byte| usize::from(byte) % bound);
    let model = Model::roll(below);
    let text = if below(2) == 0 { model.tuples() } else { model.yaml() };
    let machine = Machine::read(&text)?;
    let mut input = machine.parse_input(&spell(&model.input))?;
    input.head = model.head;
    let case = &format!("{text}on {input:?}, {:?}", model.tape);
    let build = |bound: StepBound| {
        let mut options = Options::new(bound);
        (options.tape, options.head, options.as_printed) = (model.tape, model.head, as_printed);
        options.alphabet = Some("ab".chars().collect());
        compile(&machine, &options)
    };

    // Theorem 1 speaks of every state that simulates a configuration, whatever else it holds.
    let compiled = build(0.into())?;
    let mut state = run(compiled.simulation(), &compiled.start(&input)?);
    for scratch in ["qStart", "aStart", "empty", "g"] {
        let junk = (0..below(3)).map(|_| below(5) as u64).collect();
        state = state.with(&scratch.parse()?, junk);
    }
    for steps in 0..STEPS_WATCHED {
        let expected = model.after(steps);
        let direct = moment(machine.simulate(&input, model.tape, steps));
        same("the direct simulator follows the table", &direct, &expected, case)?;
        let law = if expected.4 { "Theorem 1, after the halt" } else { "Theorem 1" };
        same(law, compiled.decode(&state).map(moment), Some(expected), case)?;
        state = run(simulate_macro(&compiled), &state);
    }

    let (a, b, c) = (below(3), below(3) as u32, below(25));
    let compiled = build(format!("{a}n^{b} + {c}").parse()?)?;
    let steps = (a * model.input.len().max(1).pow(b) + c) as u64;
    let (start, expected) = (compiled.start(&input)?, model.after(steps));
    let before_clean_up = compiled.decode(&run(compiled.simulation(), &start)).map(moment);
    same("the program takes p(n) steps", before_clean_up.as_ref(), Some(&expected), case)?;

    let program = compiled.listing().term().clone();
    same("the compiler makes programs", program.is_program(), true, case)?;
    let end = run(&program, &start);
    same("the inverse undoes the program", &run(&program.inverse(), &end), &start, case)?;
    let (left, state, right, _, halted) = expected;
    // The condition of erratum 6: from the head on, a word over Σ and then only blanks.
    let word = right.trim_end_matches('_').to_owned();
    if halted && !word.contains(['_', 'X']) {
        let last = compiled.decode(&end).map(|last| (last.left, last.state, last.right));
        same("Theorem 2", last, Some((left, state, word)), case)?;
    }
    Ok(())
}

/// Any bytes as a machine file. An error names a line of the file; a machine compiles to text that
/// reads back as the program, whatever its names, and the program does what the table does.
pub fn read_machine(bytes: &[u8]) -> Verdict {
    let Ok(decoded) = forno_spec::decode(bytes) else { return Ok(()) };
    let case = &decoded.text;
    let machine = match Machine::read(case) {
        Ok(machine) => machine,
        Err(error) => {
            let lines = 1..=case.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']).count();
            return same("an error has a line", lines.contains(&error.line), true, case);
        }
    };
    let input = machine.input();
    if machine.alphabet(input).symbols().len() > 12 {
        return Ok(());
    }
    let mut options = Options::new(STEPS_WATCHED.into());
    options.head = input.head;
    let compiled = compile(&machine, &options)?;
    let listing = compiled.listing();
    same("names stay in comments", &listing.to_string().parse::<Term>()?, listing.term(), case)?;
    let last = compiled.decode(&run(compiled.simulation(), &compiled.start(input)?));
    let direct = machine.simulate(input, Tape::TwoWay, STEPS_WATCHED);
    same("the program follows the table", last, Some(direct), case)
}
