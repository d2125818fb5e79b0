//! The builder against Fig. 1, and the checker against damage.

mod building;
mod damage;

use forno_oracle::{Derivation, Limits, derive};
use forno_spec::state_from_file;

fn tree(text: &str, state: &str) -> Derivation {
    derive(&text.parse().unwrap(), &state_from_file(state).unwrap(), Limits::TREE).unwrap()
}

fn json(tree: &Derivation) -> String {
    let mut bytes = Vec::new();
    tree.write_json(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}
