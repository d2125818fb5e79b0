//! Having Coq check a project, on several cores.

use std::cmp::Reverse;
use std::io;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::coqc::Coq;
use crate::prepare::prepare_theory;
use crate::settle::settle;
use crate::theory::{self, Extent};
use crate::{Error, Finding, Kind, Project, Report, Tally, evaluator};

/// How to run Coq.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Coq's compiler, or `rocq`. If it is `coqc` and that is missing, `rocq` is tried.
    pub coqc: PathBuf,
    /// How many to run at once; 0 for one on each core.
    pub jobs: usize,
    /// How long one theorem or definition may take.
    pub timeout_seconds: u32,
    /// How much memory each process may take, on Linux.
    pub max_memory_mib: u64,
    /// Where the scratch folder is made.
    pub scratch: PathBuf,
    /// Whether to check the theorems on machines and bijections even if no claim needs them.
    pub all_theorems: bool,
    /// A folder that keeps the compiled theory for later checks. What it holds is trusted.
    pub cache: Option<PathBuf>,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            coqc: "coqc".into(),
            jobs: 0,
            timeout_seconds: 300,
            max_memory_mib: 4096,
            scratch: std::env::temp_dir(),
            all_theorems: false,
            cache: None,
        }
    }
}

impl Project {
    /// Compiles the project in a scratch folder. `progress` gets the number of files that are
    /// done, and their total.
    pub fn check(
        &self,
        options: &Options,
        progress: impl Fn(usize, usize) + Sync,
    ) -> Result<Report, Error> {
        let coq = Coq::find(options, self.load_path())?;
        let batches = self.batches()?;
        let is_whole = options.all_theorems || !self.machine.is_empty();
        let extent = if is_whole { Extent::Whole } else { Extent::Language };
        let mut runs = if self.evaluator.is_some() { self.suitable_runs() } else { Vec::new() };
        let left_out = self.runs.len() - runs.len();
        let mut tally = Tally { suitable: runs.len(), left_out, ran: 0 };
        let trials = evaluator::batches(&mut runs);
        let total =
            theory::files(extent).count() + batches.len() + self.link.iter().len() + trials.len();
        let done = AtomicUsize::new(0);
        let advance = || progress(done.fetch_add(1, Ordering::Relaxed) + 1, total);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(options.jobs).build();
        let pool = pool.map_err(io::Error::other)?;

        progress(0, total);
        pool.install(|| prepare_theory(&coq, extent, options.cache.as_deref(), &advance))?;
        self.evaluator.iter().try_for_each(|evaluator| evaluator.load(&coq))?;

        let (mut linked, mut tested, mut proved) = (None, None, None);
        let mut outcomes = vec![Vec::new(); batches.len()];
        let mut longest_first: Vec<_> = batches.iter().zip(&mut outcomes).collect();
        longest_first.sort_by_key(|(batch, _)| Reverse(batch.file.text.len()));
        let (coq, advance) = (&coq, &advance);
        pool.scope_fifo(|scope| {
            for (batch, outcomes) in longest_first {
                scope.spawn_fifo(move |_| {
                    *outcomes = settle(coq, batch);
                    advance();
                });
            }
            if let Some(evaluator) = &self.evaluator {
                scope.spawn_fifo(|_| proved = evaluator.settle_proof(coq));
                scope.spawn_fifo(|_| {
                    tested = evaluator.settle_runs(coq, &trials, &mut tally, advance)
                });
            }
            if let Some(link) = &self.link {
                scope.spawn_fifo(|_| {
                    let (name, outcome) = (link.module.clone(), link.settle(coq));
                    linked = Some(Finding { name, kind: Kind::Link, outcome });
                    advance();
                });
            }
        });

        let claims = batches.iter().flat_map(|batch| batch.claims);
        let findings = claims.zip(outcomes.into_iter().flatten()).map(|(claim, outcome)| Finding {
            name: claim.name.clone(),
            kind: claim.kind,
            outcome,
        });
        Ok(Report {
            version: coq.version.clone(),
            closed_theorems: theory::count_theorems(extent),
            findings: findings.chain(linked).chain(tested).chain(proved).collect(),
            tally: self.evaluator.is_some().then_some(tally),
        })
    }
}
