//! How well the suite catches and explains the mistakes of plain interpreters.

use forno_conformance::{Report, RunError};

use crate::mistake::Mistake;
use crate::tally::{in_parallel, share};
use crate::trial::{FUZZ_CASES, Fuzzing, Subject, commands, on_corpus, on_generated, shows};

const COLUMNS: [&str; 2] = ["test", "fuzz"];

#[derive(clap::Args)]
pub struct Scope {
    /// Score only the interpreters with a mistake whose name starts with one of these
    #[arg(long, value_name = "PREFIX", value_delimiter = ',', global = true)]
    only: Vec<String>,
    /// How many interpreters with four or five mistakes to score
    #[arg(long, value_name = "N", default_value_t = 0, global = true)]
    mixes: usize,
    /// Score no interpreter with one mistake
    #[arg(long, global = true)]
    mixes_only: bool,
    /// Print every finding, and not only those that cost a point
    #[arg(long, global = true)]
    titles: bool,
}

impl Scope {
    pub fn chooses(&self, mistakes: &[Mistake]) -> bool {
        let is_chosen =
            |mistake: &Mistake| self.only.iter().any(|start| mistake.name().starts_with(start));
        self.only.is_empty() || mistakes.iter().any(is_chosen)
    }
}

/// How one way of testing did on one interpreter.
struct Mark {
    report: Report,
    /// For each mistake, whether it has a finding of its own, whose example it fails when alone.
    shown: Vec<bool>,
}

/// The points that a mark earns and could earn, and the percentage that each column must reach.
struct Measure {
    what: &'static str,
    is_for_mixes: bool,
    points: fn(&[Mistake], &Mark) -> (usize, usize),
    thresholds: [f64; 2],
}

fn point(is_earned: bool) -> (usize, usize) {
    (is_earned.into(), 1)
}

const MEASURES: [Measure; 5] = [
    Measure {
        what: "one mistake: caught",
        is_for_mixes: false,
        points: |_, mark| point(!mark.report.passed()),
        thresholds: [100.0, 95.0],
    },
    Measure {
        what: "one mistake: one finding, on the right rule",
        is_for_mixes: false,
        points: |mistakes, mark| {
            point(
                matches!(&mark.report.findings[..], [one] if mistakes[0].may_be_blamed_on(one.rule.as_deref())),
            )
        },
        thresholds: [95.0, 95.0],
    },
    Measure {
        what: "one mistake: at most 4 commands show it",
        is_for_mixes: false,
        points: |_, mark| point(mark.report.findings.first().is_some_and(|one| commands(one) <= 4)),
        thresholds: [85.0, 85.0],
    },
    Measure {
        what: "four or five: a mistake has its own finding",
        is_for_mixes: true,
        points: |mistakes, mark| (mark.shown_count(), mistakes.len()),
        thresholds: [95.0, 95.0],
    },
    Measure {
        what: "four or five: a finding repeats no mistake",
        is_for_mixes: true,
        points: |_, mark| (mark.shown_count(), mark.report.findings.len()),
        thresholds: [93.3, 93.3],
    },
];

impl Measure {
    fn of(&self, mistakes: &[Mistake], mark: &Mark) -> (usize, usize) {
        if self.is_for_mixes == (mistakes.len() > 1) {
            (self.points)(mistakes, mark)
        } else {
            (0, 0)
        }
    }
}

impl Mark {
    fn of(report: Report, mistakes: &[Mistake]) -> Result<Mark, RunError> {
        let mut showing = Vec::new();
        for &mistake in mistakes {
            let shows = report.findings.iter().map(|finding| shows(finding, mistake));
            showing.push(shows.collect::<Result<Vec<bool>, _>>()?);
        }
        let mut owners = vec![None; report.findings.len()];
        let shown = (0..mistakes.len())
            .map(|mistake| claim(mistake, &showing, &mut owners, &mut Vec::new()));
        Ok(Mark { shown: shown.collect(), report })
    }

    fn shown_count(&self) -> usize {
        self.shown.iter().filter(|&&shown| shown).count()
    }
}

/// Gives the mistake a finding of its own, moving other mistakes to other findings if that helps.
fn claim(
    mistake: usize,
    showing: &[Vec<bool>],
    owners: &mut [Option<usize>],
    tried: &mut Vec<usize>,
) -> bool {
    (0..owners.len()).any(|finding| {
        if !showing[mistake][finding] || tried.contains(&finding) {
            return false;
        }
        tried.push(finding);
        let is_free = owners[finding].is_none_or(|owner| claim(owner, showing, owners, tried));
        owners[finding] = if is_free { Some(mistake) } else { owners[finding] };
        is_free
    })
}

/// Tries the interpreter and prints its line, with the findings wherever a point is lost.
fn row(
    mistakes: &[Mistake],
    scope: &Scope,
    fuzzing: Fuzzing,
) -> Result<[[(usize, usize); MEASURES.len()]; 2], RunError> {
    let subject = Subject::Plain(mistakes);
    let marks = [
        Mark::of(on_corpus(subject)?, mistakes)?,
        Mark::of(on_generated(subject, fuzzing)?, mistakes)?,
    ];
    let points = marks.each_ref().map(|mark| MEASURES.each_ref().map(|one| one.of(mistakes, mark)));
    let rules = |mark: &Mark| {
        let rules = mark.report.findings.iter().map(|one| one.rule.as_deref().unwrap_or("none"));
        if mark.report.passed() { "SURVIVED".into() } else { rules.collect::<Vec<_>>().join(" ") }
    };
    let names: Vec<String> = mistakes.iter().map(|mistake| mistake.name()).collect();
    let mut lines =
        format!("{:40} | {:12} | {}", names.join(" "), rules(&marks[0]), rules(&marks[1]));
    for ((by, mark), points) in COLUMNS.iter().zip(&marks).zip(points) {
        if !scope.titles && points.iter().all(|(earned, possible)| earned == possible) {
            continue;
        }
        for (mistake, _) in
            mistakes.iter().zip(&mark.shown).filter(|&(_, shown)| !shown || mistakes.len() == 1)
        {
            lines += &format!("\n    {by}: [{}] {}", mistake.label(), mistake.description());
        }
        for finding in &mark.report.findings {
            let request = &finding.request.request;
            let source = format!("{:?}", request.source());
            let state = request.state().map(|state| format!(" from {state}")).unwrap_or_default();
            lines += &format!("\n        {}: {source:.100}{state:.60}", finding.title);
        }
    }
    println!("{lines}");
    Ok(points)
}

/// Four or five of the mistakes, drawn at random. No two may be blamed on the same rule, since one
/// often cuts the other off.
fn mixes(pool: &[Mistake], seed: u64) -> impl Iterator<Item = Vec<Mistake>> {
    let mut state = seed;
    let mut draw = move || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        pool[(state >> 33) as usize % pool.len()]
    };
    [4, 5].into_iter().cycle().map(move |count| {
        let mut mix: Vec<Mistake> = Vec::new();
        while mix.len() < count {
            let new = draw();
            let shares_rule = |old: &Mistake| {
                old.label().split(' ').any(|rule| new.label().split(' ').any(|own| own == rule))
            };
            mix.extend((!mix.iter().any(shares_rule)).then_some(new));
        }
        mix
    })
}

/// Prints the table, and says whether every threshold is met.
pub fn score(pool: &[Mistake], scope: &Scope, fuzzing: Fuzzing) -> anyhow::Result<bool> {
    let singles = pool.iter().filter(|_| !scope.mixes_only).map(|&mistake| vec![mistake]);
    let mut interpreters: Vec<_> = singles
        .chain(
            mixes(pool, fuzzing.seed)
                .filter(|mix| Mistake::python_text(mix).is_some())
                .take(scope.mixes),
        )
        .collect();
    interpreters.retain(|mistakes| scope.chooses(mistakes));
    anyhow::ensure!(!interpreters.is_empty(), "--only matches no mistake; `list` prints the names");

    println!(
        "{:40} | {:12} | fuzz --seed {} --cases {FUZZ_CASES}",
        "mistakes", "test", fuzzing.seed
    );
    let rows = in_parallel(&interpreters, |mistakes| row(mistakes, scope, fuzzing));
    let rows = rows.into_iter().collect::<Result<Vec<_>, _>>()?;
    println!();

    let mut met = true;
    for (measure, Measure { what, thresholds, .. }) in MEASURES.into_iter().enumerate() {
        for (column, by) in COLUMNS.into_iter().enumerate() {
            let (earned, possible): (Vec<_>, Vec<_>) =
                rows.iter().map(|row| row[column][measure]).unzip();
            if let possible @ 1.. = possible.into_iter().sum() {
                met &= share(what, by, earned.into_iter().sum(), possible, thresholds[column]);
            }
        }
    }
    let right = Subject::Plain(&[]);
    for (by, report) in COLUMNS.into_iter().zip([on_corpus(right)?, on_generated(right, fuzzing)?])
    {
        met &= share("no mistake: no finding", by, report.passed().into(), 1, 100.0);
    }
    Ok(met)
}
