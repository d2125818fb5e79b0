//! What the caller of a run chooses, and hears.

use std::num::NonZeroUsize;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use crate::corpus::{KnownFailures, SelectionError};
use crate::driver::StartError;
use crate::verdict::Outcome;

/// How to run an interpreter and judge it.
#[non_exhaustive]
pub struct Settings {
    /// How many processes run at once. The default is the number of cores, at most 4.
    pub jobs: NonZeroUsize,
    /// How long to wait for each answer. The default is 10 seconds.
    pub timeout: Duration,
    /// Whether `unsupported` fails outside the core too.
    pub strict: bool,
    /// Whether to stop at the first failure.
    pub fail_fast: bool,
    /// Whether to run even the cases that a known crash predicts, and go on after many time-outs.
    pub every_case: bool,
    /// Once another thread puts a reason here, the run ends within seconds, and reports what it has.
    pub stop: Arc<OnceLock<String>>,
    /// The cases that are expected to fail.
    pub known: KnownFailures,
    /// Hears how the run goes.
    pub progress: Box<dyn Fn(Progress) + Sync>,
}

impl Default for Settings {
    fn default() -> Settings {
        let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        Settings {
            jobs: cores.min(NonZeroUsize::MIN.saturating_add(3)),
            timeout: Duration::from_secs(10),
            strict: false,
            fail_fast: false,
            every_case: false,
            stop: Arc::default(),
            known: KnownFailures::default(),
            progress: Box::new(|_| {}),
        }
    }
}

/// An event of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// The run starts, with this many cases if that is known.
    Started(Option<u64>),
    /// A case is judged.
    Judged(Outcome),
    /// The cases are done, and the failures are being shrunk.
    Diagnosing,
}

/// Why there is no verdict.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The command cannot be started.
    #[error(transparent)]
    Start(#[from] StartError),
    /// There is nothing to run.
    #[error(transparent)]
    Selection(#[from] SelectionError),
    /// The interpreter was not named in the way that it needs.
    #[error("{0}")]
    Usage(String),
    /// The job is too large, or the machine has no room for it.
    #[error("{0}")]
    Limit(String),
}
