//! The search for a state from which two programs end differently.

use std::io::{self, Write};

use forno_generate::{Starts, smaller_states};
use forno_oracle::{LimitExceeded, Limits};
use forno_spec::{State, Store, Term};

use crate::flags::engine::Engine;
use crate::flags::functions::{TestFlags, progress_of_runs};
use crate::flags::limits::refusal;
use crate::input::program::Source;
use crate::output::outcome::{Outcome, Verdict};
use crate::output::{print, print_verdict, start_flags};

/// The most small stores, and the usual number of generated states.
const USUAL_COUNT: u64 = 10_000;
/// Long programs get fewer of both, to keep the count times their commands below this.
const USUAL_WORK: u64 = 4_000_000;
const LEAST_COUNT: u64 = 10;
const USUAL_STEPS: u64 = 100_000;
const STEPS_PER_COMMAND: u64 = 10;
const LONGEST_LIST: usize = 12;

#[derive(clap::Args)]
pub struct SearchFlags {
    /// How many states to generate [default: 10000, or fewer for long programs]
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// Which states to generate [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

struct Pair<'a> {
    terms: [&'a Term; 2],
    engine: Engine,
    limits: Limits,
}

struct Difference {
    start: State,
    ends: [State; 2],
}

/// How the states of one kind went.
#[derive(Default)]
struct Tally {
    agreed: u64,
    left_out: u64,
}

impl SearchFlags {
    pub fn is_given(&self) -> bool {
        self.cases.is_some() || self.seed.is_some()
    }

    pub fn compare(&self, sources: [&Source; 2], test: &TestFlags) -> Outcome {
        let (terms, names) = (sources.map(Source::term), sources.map(|it| it.input.name.as_str()));
        let commands = terms.iter().flat_map(|term| term.commands()).count() as u64;
        let usual_limits =
            test.engine.limits().with_max_steps(USUAL_STEPS + STEPS_PER_COMMAND * commands);
        let pair = Pair { terms, engine: test.engine, limits: test.limits.or(usual_limits) };
        let usual_count = (USUAL_WORK / commands).clamp(LEAST_COUNT, USUAL_COUNT);
        let (cases, seed) = (self.cases.unwrap_or(usual_count), self.seed.unwrap_or(0));
        let starts = Starts::of(&terms);
        let (size, stores) = starts.small_stores(usual_count as usize);

        let progress = progress_of_runs()?;
        let (mut small, mut generated, mut limit) = (Tally::default(), Tally::default(), None);
        // Sound states go first, because a difference there is the one that matters most.
        let half = cases.div_ceil(2);
        for (sound, counters, indices) in [(true, 0..1, 0..half), (false, 1..3, half..cases)] {
            let sound_agreed = small.agreed + generated.agreed;
            let with_counters = |store: &Store| {
                let store = store.clone();
                counters
                    .clone()
                    .map(move |c: u64| State { store: store.clone(), counter: c.into() })
            };
            let listed = stores.iter().flat_map(with_counters).map(|start| (start, true));
            let drawn = indices.map(|index| (starts.drawn(seed, index, sound), false));
            for (start, is_small) in listed.chain(drawn) {
                progress.inc(2);
                let tally = if is_small { &mut small } else { &mut generated };
                match pair.difference(start) {
                    Ok(None) => tally.agreed += 1,
                    Ok(Some(found)) => {
                        let found = pair.shrunk(found);
                        progress.finish_and_clear();
                        return print_verdict(Verdict::Failure, |out| {
                            found.write(names, sound_agreed, out)
                        });
                    }
                    Err(exceeded) => {
                        tally.left_out += 1;
                        limit = Some(exceeded);
                    }
                }
            }
        }
        progress.finish_and_clear();

        let limit = limit.map(refusal);
        if small.agreed + generated.agreed == 0 {
            return Err(limit.expect("the empty state was tried").context("no state was compared"));
        }
        print(|out| {
            writeln!(
                out,
                "{} and {} end alike from every state that was compared:",
                names[0], names[1]
            )?;
            writeln!(
                out,
                "  {} states with counter 0, 1 or 2 and up to {size} values from {} in the registers {}",
                small.out_of_all("all "),
                abridged(starts.values().iter()),
                abridged(starts.registers()),
            )?;
            writeln!(
                out,
                "  {} generated states from seed {seed}, which may repeat",
                generated.out_of_all("")
            )?;
            limit.map_or(Ok(()), |limit| writeln!(out, "The others were left out: {limit}"))
        })
    }
}

impl Pair<'_> {
    fn difference(&self, start: State) -> Result<Option<Difference>, LimitExceeded> {
        let end = |term| self.engine.evaluate(term, &start, self.limits);
        let ends = [end(self.terms[0])?, end(self.terms[1])?];
        Ok((ends[0] != ends[1]).then_some(Difference { start, ends }))
    }

    fn shrunk(&self, mut found: Difference) -> Difference {
        loop {
            let smaller =
                smaller_states(&found.start).find_map(|start| self.difference(start).ok()?);
            match smaller {
                Some(smaller) => found = smaller,
                None => return found,
            }
        }
    }
}

impl Difference {
    fn write(&self, names: [&str; 2], sound_agreed: u64, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "{} and {} end differently from this state:", names[0], names[1])?;
        writeln!(out, "  {}", self.start)?;
        for (name, end) in names.iter().zip(&self.ends) {
            writeln!(out, "{name} ends with\n  {end}")?;
        }
        let registers = self.ends[0].store.differences(&self.ends[1].store);
        if !registers.is_empty() {
            writeln!(out, "The registers that differ are {}.", abridged(registers.iter()))?;
        }
        if !self.start.counter.is_zero() {
            writeln!(out, "They ended alike in all {sound_agreed} comparisons from counter 0.")?;
        }
        match start_flags(&self.start).as_str() {
            "" => Ok(()),
            flags => writeln!(out, "To start there, give `forno run` these flags:\n {flags}"),
        }
    }
}

impl Tally {
    /// The count of states that agreed. It follows `whole` if none was left out.
    fn out_of_all(&self, whole: &str) -> String {
        match self.left_out {
            0 => format!("{whole}{}", self.agreed),
            more => format!("{} of the {}", self.agreed, self.agreed + more),
        }
    }
}

fn abridged(items: impl ExactSizeIterator<Item = impl ToString>) -> String {
    let more = items.len().saturating_sub(LONGEST_LIST);
    let mut shown: Vec<String> = items.take(LONGEST_LIST).map(|item| item.to_string()).collect();
    shown.extend((more > 0).then(|| format!("and {more} more")));
    format!("{{{}}}", shown.join(", "))
}
