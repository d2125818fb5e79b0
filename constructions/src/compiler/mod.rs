//! The compiler ⟦·⟧ of Section 3: Listing 1, and the way into and out of its registers.

mod counterexample;
mod macros;
mod step_bound;
mod table;

use forno_spec::{Register, State, Term};

pub use self::counterexample::Counterexample;
use self::macros::{Macros, Registers};
pub use self::step_bound::{StepBound, StepBoundError};
pub use self::table::Table;
use crate::{Alphabet, Configuration, Input, Listing, Machine, Tape, quoted};

/// The commands of a compiled machine, and the pairs of a state and a symbol in its table.
const MAX_COMMANDS: usize = 2_000_000;

/// How to compile a machine.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How many of the machine's steps the program simulates.
    pub bound: StepBound,
    /// The kind of tape.
    pub tape: Tape,
    /// The input alphabet Σ; by default [`Machine::alphabet`] of the machine's own input.
    pub alphabet: Option<Alphabet>,
    /// How many cells of the input lie to the left of the head at the start.
    pub head: usize,
    /// Whether to leave out repairs 1 and 2, and so be wrong where the paper is.
    pub as_printed: bool,
    /// Whether `rgt` is to end with the cells to the left of the head as well.
    pub rewind: bool,
}

impl Options {
    /// A two-way tape, the head on the first cell, and both repairs.
    pub fn new(bound: StepBound) -> Options {
        let tape = Tape::TwoWay;
        Options { bound, tape, alphabet: None, head: 0, as_printed: false, rewind: false }
    }
}

/// Why a machine, or an input for it, has no form in ForNo.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CompileError {
    /// The program grows with the number of rules times the number of symbols.
    #[error(
        "the program for {states} states and {symbols} symbols is past the limit of {MAX_COMMANDS} commands"
    )]
    TooLarge {
        /// |Q|
        states: usize,
        /// |Γ|
        symbols: usize,
    },
    /// The input has a symbol that the program has no code for.
    #[error("the input holds {}, which is not in the alphabet", quoted(.0))]
    UnknownSymbol(char),
    /// A function on words cannot take or give the blank.
    #[error("the alphabet holds {}, which is the machine's blank", quoted(.0))]
    BlankInAlphabet(char),
}

/// ⟦M⟧, with its encoding.
#[derive(Clone, Debug)]
pub struct Compiled {
    machine: Machine,
    options: Options,
    gamma: Alphabet,
    /// |Σ|
    inputs: usize,
    registers: Registers,
    simulation: Term,
    clean_up: Term,
    /// Without the legend, whose register names a renaming would make wrong.
    body: Listing,
    legend: Vec<String>,
}

/// Builds Listing 1 for a machine.
pub fn compile(machine: &Machine, options: &Options) -> Result<Compiled, CompileError> {
    let sigma = options.alphabet.clone().unwrap_or_else(|| machine.alphabet(machine.input()));
    let sigma: Vec<char> =
        sigma.symbols().iter().copied().filter(|&symbol| symbol != machine.blank()).collect();
    let table = machine.alphabet(&Input::default());
    let gamma = sigma.iter().chain(table.symbols()).copied().chain([machine.blank()]).collect();
    let registers = Registers::default();
    let macros = Macros { machine, options, gamma: &gamma, sigma: sigma.len(), r: &registers };
    // The parts that do not depend on the rules take at least this much.
    let least = gamma.len().saturating_mul(machine.states().len().max(6));
    if least.max(options.head) > MAX_COMMANDS {
        return Err(macros.too_large());
    }

    let phase = |title: &str, term: Term| Listing::from(term).under(["", title]);
    let pad = "Put a blank under the head if the input is empty.";
    let count = format!("POLYNOMIAL: one value for each of the {} steps.", options.bound);
    let seek = format!("Move the head to cell {} of the input, counting from 0.", options.head);
    let simulation = [
        (!options.as_printed).then(|| phase(pad, macros.cell_under_head())),
        Some(phase(&count, macros.polynomial(&options.bound))),
        (options.head > 0).then(|| phase(&seek, macros.seek(options.head))),
        Some(macros.main_loop()?.under(["", "Enter the start state, and take the steps."])),
    ];
    let clean_up = [
        options.rewind.then(|| phase("Bring back the cells left of the head.", macros.rewind())),
        Some(phase("REMOVE-BLANKS: keep only the input alphabet.", macros.remove_blanks())),
    ];
    let simulation = Listing::seq(simulation.into_iter().flatten());
    let clean_up = Listing::seq(clean_up.into_iter().flatten());
    if simulation.commands() + clean_up.commands() > MAX_COMMANDS {
        return Err(macros.too_large());
    }
    Ok(Compiled {
        legend: legend(&macros),
        machine: machine.clone(),
        options: options.clone(),
        inputs: sigma.len(),
        simulation: simulation.term().clone(),
        clean_up: clean_up.term().clone(),
        body: Listing::seq([simulation, clean_up]),
        gamma,
        registers,
    })
}

fn legend(macros: &Macros<'_>) -> Vec<String> {
    let Macros { machine, options, gamma, sigma, .. } = *macros;
    let tape = if options.tape == Tape::TwoWay { "two-way" } else { "semi-infinite" };
    let n = if options.as_printed { "|w|, without repairs 1 and 2" } else { "max(1, |w|)" };
    let mut lines = vec![
        format!("A Turing machine on a {tape} tape, for {} steps, where n = {n}.", options.bound),
        "Start with the input w in rgt, first symbol on top. The top of q is the state, the top of"
            .into(),
        "rgt is under the head, and lft holds the cells to its left, nearest first.".into(),
        "States:".into(),
    ];
    let states = machine.states().iter().enumerate();
    lines.extend(states.map(|(code, name)| format!("  {code} = {}", quoted(name))));
    lines.push("Symbols:".into());
    lines.extend(gamma.legend().enumerate().map(|(code, line)| match code {
        _ if code < sigma => line,
        _ if code + 1 < gamma.len() => line + ", not in the input alphabet",
        _ => line + ", the blank",
    }));
    lines
}

impl Compiled {
    /// The whole program, with the encoding in its comments.
    pub fn listing(&self) -> Listing {
        self.body.clone().under(&self.legend)
    }

    /// The lines at the top of the listing, which give the codes of the states and symbols.
    #[doc(hidden)]
    pub fn legend(&self) -> &[String] {
        &self.legend
    }

    /// What it was compiled with.
    #[doc(hidden)]
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The program up to the end of its main loop, where the registers hold the last configuration.
    pub fn simulation(&self) -> &Term {
        &self.simulation
    }

    /// The rest of the program: `REMOVE-BLANKS`, after the rewind if there is one.
    pub fn clean_up(&self) -> &Term {
        &self.clean_up
    }

    /// The state with ⟪w⟫ in `rgt`. The place of the head is in the program: see [`Options::head`].
    pub fn start(&self, input: &Input) -> Result<State, CompileError> {
        let word = self.gamma.encode(input.cells.iter().copied());
        Ok(State::default().with(&self.registers.rgt, word.map_err(CompileError::UnknownSymbol)?))
    }

    /// The configuration that a state simulates, if it simulates one.
    pub fn decode(&self, state: &State) -> Option<Configuration> {
        let Registers { lft, q, rgt, .. } = &self.registers;
        let (states, blank) = (state.store.get(q), self.machine.blank());
        let number = states.top().filter(|_| state.counter.is_zero())?.at_most(usize::MAX);
        let name = self.machine.states().get(number)?;
        let left = self.gamma.decode(&state.store.get(lft).reversed())?;
        let right = self.gamma.decode(state.store.get(rgt))?;
        let halted = self.machine.action(number, right.chars().next().unwrap_or(blank)).is_none();
        let steps = states.len() as u64 - 1;
        Some(Configuration { left, state: name.clone(), right, steps, halted, blank })
    }

    /// The program without its legend, and the register of its input and output.
    pub(crate) fn body(&self) -> (&Listing, &Register) {
        (&self.body, &self.registers.rgt)
    }
}
