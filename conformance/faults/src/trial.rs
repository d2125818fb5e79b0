//! Puts one interpreter through the corpus or the fuzzer, in this process.

use std::io;
use std::num::NonZeroUsize;
use std::sync::LazyLock;

use forno_conformance::{
    Campaign, Case, Extent, Finding, Interpreter, Report, Response, RunError, Selection, Settings,
    Target, built_in_cases, fuzz, serve, test,
};

use crate::draft::Draft;
use crate::fault::{Faults, Stop};
use crate::interpreter::Faulty;
use crate::mistake::Mistake;
use crate::optimised::Optimised;
use crate::python;
use crate::slips::{Design, Slip};

pub const FUZZ_CASES: u64 = 20_000;

/// In this process no time-out applies, so a hang shows as a crash too. No panic hook runs.
fn unwind(stop: Stop) -> ! {
    std::panic::resume_unwind(Box::new(format!("{stop:?}")))
}

fn stop_process(stop: Stop) -> ! {
    match stop {
        Stop::Crash => {
            eprintln!("index out of bounds");
            std::process::exit(101)
        }
        Stop::Hang => loop {
            std::thread::park();
        },
    }
}

pub fn faulty(mistakes: &[Mistake], stop: fn(Stop) -> !) -> Faulty {
    let entries = mistakes.iter().filter_map(|mistake| match mistake {
        Mistake::Fault(entry) => Some(*entry),
        _ => None,
    });
    Faulty::new(Faults::of(&entries.collect::<Vec<_>>()), stop)
}

fn draft(mistakes: &[Mistake], stop: fn(Stop) -> !) -> Draft {
    let slips = mistakes.iter().filter_map(|mistake| match mistake {
        Mistake::Draft(slip) => Some(*slip),
        _ => None,
    });
    Draft::new(&slips.collect::<Vec<_>>(), stop)
}

/// An interpreter, by the mistakes that it makes.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    /// The mistakes are all of one interpreter.
    Plain(&'a [Mistake]),
    Optimiser(&'static Design, &'a [&'static Slip]),
}

impl<'a> Subject<'a> {
    pub fn target(self) -> Target<'a> {
        match self {
            Subject::Plain(mistakes @ [Mistake::Python(first), ..]) => python::target(
                &Mistake::python_text(mistakes).expect("only edits that go together are mixed"),
                first,
            ),
            Subject::Plain(mistakes @ [Mistake::Draft(_), ..]) => {
                Target::embedded(|| draft(mistakes, unwind))
            }
            Subject::Plain(mistakes) => Target::embedded(|| faulty(mistakes, unwind)),
            Subject::Optimiser(design, slips) => {
                Target::embedded(move || Optimised::new(design, slips, unwind))
            }
        }
    }

    /// Speaks the protocol on standard input and output.
    pub fn serve(self) -> io::Result<()> {
        let mut interpreter: Box<dyn Interpreter> = match self {
            Subject::Plain(mistakes @ [Mistake::Draft(_), ..]) => {
                Box::new(draft(mistakes, stop_process))
            }
            Subject::Plain(mistakes) => Box::new(faulty(mistakes, stop_process)),
            Subject::Optimiser(design, slips) => {
                Box::new(Optimised::new(design, slips, stop_process))
            }
        };
        serve(&mut *interpreter, io::stdin().lock(), io::stdout(), 1 << 30)
    }

    fn mistakes(self) -> usize {
        match self {
            Subject::Plain(mistakes) => mistakes.len(),
            Subject::Optimiser(_, slips) => slips.len(),
        }
    }
}

/// Some slips make their interpreter panic. The reports say so, and the hook need not.
pub fn silence_slips() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| {
            ["src/optimisers/", "src/draft/"].iter().any(|folder| place.file().contains(folder))
        }) {
            usual(panic);
        }
    }));
}

pub static CASES: LazyLock<Vec<Case>> = LazyLock::new(built_in_cases);

/// The trials run side by side, so each has one job.
pub fn settings() -> Settings {
    let mut settings = Settings::default();
    settings.jobs = NonZeroUsize::MIN;
    settings
}

/// `forno test`
pub fn on_corpus(subject: Subject<'_>) -> Result<Report, RunError> {
    test(&subject.target(), &CASES, &Selection::default(), &settings())
}

/// How to fuzz.
#[derive(Clone, Copy, clap::Args)]
pub struct Fuzzing {
    /// The seed of the generated cases
    #[arg(long, default_value_t = 0, global = true)]
    pub seed: u64,
    /// Send no more than this many of the 20,000 cases, if they have a finding for each mistake
    #[arg(long, value_name = "N", default_value_t = Fuzzing::default().enough, global = true)]
    enough: u64,
}

impl Default for Fuzzing {
    fn default() -> Fuzzing {
        Fuzzing { seed: 0, enough: 1_000 }
    }
}

/// `forno fuzz --cases 20000`. A shorter run sends the start of the same stream, so stopping early
/// changes only how many failures the diagnosis gets, and not what is caught.
pub fn on_generated(subject: Subject<'_>, fuzzing: Fuzzing) -> Result<Report, RunError> {
    let run = |cases| {
        fuzz(&subject.target(), &Campaign::new(fuzzing.seed, Extent::Cases(cases)), &settings())
    };
    if fuzzing.enough < FUZZ_CASES {
        let report = run(fuzzing.enough)?;
        if report.findings.len() >= subject.mistakes().max(1) {
            return Ok(report);
        }
    }
    run(FUZZ_CASES)
}

/// Whether the corpus catches the interpreter, and whether the fuzzer does, with `--fail-fast`.
pub fn catches(subject: Subject<'_>, seed: u64) -> Result<[bool; 2], RunError> {
    let (target, mut settings) = (subject.target(), settings());
    settings.fail_fast = true;
    let tested = test(&target, &CASES, &Selection::default(), &settings)?;
    let fuzzed = fuzz(&target, &Campaign::new(seed, Extent::Cases(FUZZ_CASES)), &settings)?;
    Ok([!tested.passed(), !fuzzed.passed()])
}

/// The commands of a finding's term, or 0 for a text that is no term.
pub fn commands(finding: &Finding) -> usize {
    let parsed = match &finding.expected.response {
        Response::Term(term) => Some(term),
        _ => None,
    };
    finding.request.request.term().or(parsed).map_or(0, |term| term.commands().count())
}

/// Whether an interpreter with this mistake alone fails the finding's example.
pub fn shows(finding: &Finding, mistake: Mistake) -> Result<bool, RunError> {
    let case = finding.to_case("example".into());
    Ok(!test(&Subject::Plain(&[mistake]).target(), &[case], &Selection::default(), &settings())?
        .passed())
}
