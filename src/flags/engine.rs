//! The choice of evaluator.

use forno_oracle::{LimitExceeded, Limits};
use forno_spec::{State, Term};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Engine {
    /// The rules of Fig. 1, applied one by one
    Oracle,
    /// A second evaluator, for large programs
    #[default]
    Fast,
}

impl Engine {
    /// The limits where no flag sets them.
    pub fn limits(self) -> Limits {
        match self {
            Engine::Oracle => Limits::RUN,
            Engine::Fast => forno_engine::LIMITS,
        }
    }

    /// The state in which `term` ends from `start`.
    pub fn evaluate(
        self,
        term: &Term,
        start: &State,
        limits: Limits,
    ) -> Result<State, LimitExceeded> {
        match self {
            Engine::Oracle => Ok(forno_oracle::evaluate(term, start, limits)?.end),
            Engine::Fast => forno_engine::run(term, start, limits),
        }
    }
}
