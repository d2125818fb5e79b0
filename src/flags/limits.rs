//! The flags that raise the limits of an evaluation.

use anyhow::anyhow;
use forno_oracle::{LimitExceeded, Limits};

#[derive(clap::Args)]
pub struct LimitFlags {
    #[arg(long, value_name = "N", help_heading = "Limits")]
    #[arg(help = help("Refuse a run of more steps than this", |limits| limits.max_steps))]
    max_steps: Option<u64>,
    #[arg(long, value_name = "N", help_heading = "Limits")]
    #[arg(help = help("Refuse a run that adds more values than this to the store", |limits| limits.max_values))]
    max_values: Option<u64>,
}

fn help(purpose: &str, limit: fn(Limits) -> u64) -> String {
    let [fast, oracle, tree] = [forno_engine::LIMITS, Limits::RUN, Limits::TREE].map(limit);
    format!(
        "{purpose} [default: {fast} on the fast engine, {oracle} on the oracle, {tree} in a derivation; the fast engine of tm run is limited only to 2 GB]"
    )
}

impl LimitFlags {
    pub fn or(&self, defaults: Limits) -> Limits {
        defaults
            .with_max_steps(self.max_steps.unwrap_or(defaults.max_steps))
            .with_max_values(self.max_values.unwrap_or(defaults.max_values))
    }
}

/// The limit, and the flag that raises it.
pub fn refusal(limit: LimitExceeded) -> anyhow::Error {
    let flag =
        if matches!(limit, LimitExceeded::Steps(_)) { "--max-steps" } else { "--max-values" };
    anyhow!("{limit}; {flag} raises it")
}
