//! `forno serve`

use std::io::{self, BufReader};

use forno_conformance::{Given, Interpreter, Refusal, Tags};
use forno_oracle::Limits;
use forno_spec::{State, SyntaxError, Term};

use crate::flags::engine::Engine;
use crate::flags::limits::{LimitFlags, refusal};
use crate::input;
use crate::output::outcome::{Outcome, Verdict};

/// Speak the test protocol: a JSON request a line in, a JSON response a line out
#[derive(clap::Args)]
#[command(after_help = r#"Example:
  echo '{"id": 1, "op": "invert", "source": "PUSH[1] x"}' | forno serve"#)]
pub struct Args {
    /// The evaluator
    #[arg(long, value_enum, default_value_t = Engine::Oracle)]
    engine: Engine,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let mut reference =
            Reference { engine: self.engine, limits: self.limits.or(self.engine.limits()) };
        let requests = BufReader::with_capacity(1 << 16, io::stdin().lock());
        forno_conformance::serve(
            &mut reference,
            requests,
            io::stdout().lock(),
            input::limit_in_bytes(),
        )?;
        Ok(Verdict::Success)
    }
}

struct Reference {
    engine: Engine,
    limits: Limits,
}

impl Reference {
    fn evaluate(&self, term: &Term, start: &State) -> Result<State, Refusal> {
        self.engine
            .evaluate(term, start, self.limits)
            .map_err(|limit| Refusal::Error(refusal(limit).to_string()))
    }
}

impl Interpreter for Reference {
    fn run(&mut self, given: Given<'_>, start: &State) -> Result<State, Refusal> {
        self.evaluate(given.term, start)
    }

    fn reverse(&mut self, given: Given<'_>, start: &State) -> Result<State, Refusal> {
        self.evaluate(&given.term.inverse(), start)
    }

    fn invert(&mut self, given: Given<'_>) -> Result<Term, Refusal> {
        Ok(given.term.inverse())
    }

    fn check(&mut self, given: Given<'_>) -> Result<bool, Refusal> {
        Ok(given.term.is_program())
    }

    fn parse(&mut self, source: &str, _tags: Tags) -> Result<Term, Refusal> {
        source.parse().map_err(|error: SyntaxError| {
            if error.past_limit {
                Refusal::Error(error.to_string())
            } else {
                Refusal::Rejected(error.to_string())
            }
        })
    }
}
