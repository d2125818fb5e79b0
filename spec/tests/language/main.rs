//! The language against its definition.

mod json;
mod membership;
mod states;
mod text;

use forno_spec::{Register, Stack, Term};

fn term(text: &str) -> Term {
    text.parse().unwrap()
}

fn register(name: &str) -> Register {
    name.parse().unwrap()
}

fn stack(values: &[u64]) -> Stack {
    values.iter().copied().collect()
}

fn nested(depth: usize) -> String {
    format!("{}SKIP{}", "IF x = 0 {SKIP; ".repeat(depth), "}".repeat(depth))
}
