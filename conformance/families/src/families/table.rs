//! Every push, pop and selection on small states, and every pair of pushes and pops.

use forno_spec::Nat;

use crate::draft::{Drafts, bare, label, lists, state};

pub fn family(drafts: &mut Drafts) {
    single_commands(drafts);
    pairs(drafts);
}

fn single_commands(drafts: &mut Drafts) {
    for stack in lists(&[0_u64, 1], 2) {
        for counter in 0..=3 {
            for value in 0..=2 {
                let start = state(&[("x", &stack)], Nat::from(counter));
                let place = format!("{value}-on-{}-counter-{counter}", label(&stack));
                let matches = stack.first() == Some(&value);
                let row = match (counter, matches) {
                    (0, true) => "table-row-1",
                    (0, false) => "table-row-2",
                    (_, true) => "table-row-3",
                    (_, false) => "table-row-4",
                };
                for keyword in ["PUSH", "POP"] {
                    let name = format!("table/{}-{place}", keyword.to_lowercase());
                    drafts
                        .topic(name, row, "Catches a wrong cell of the table.")
                        .run(format!("{keyword}[{value}] x"), &start);
                }
                if counter <= 1 {
                    let rule = if matches { "rule-if-eq" } else { "rule-if-neq" };
                    drafts
                        .topic(format!("table/if-{place}"), rule, "Catches a wrong test.")
                        .run(format!("IF x = {value} {{POP[0] y}}"), &start);
                }
            }
        }
    }
}

fn pairs(drafts: &mut Drafts) {
    let atom = |keyword: &str, value: u64, register: &str| {
        let name = format!("{}{value}{register}", keyword.to_lowercase());
        (name, format!("{keyword}[{value}] {register}"))
    };
    let atoms_on = |register| {
        [("PUSH", 0), ("PUSH", 1), ("POP", 0), ("POP", 1)]
            .map(|(keyword, value)| atom(keyword, value, register))
    };
    let stacks: [(&str, &[u64]); 2] = [("x", &[0, 1]), ("y", &[1])];
    let starts = [
        ("empty", bare(0)),
        ("sound", state(&stacks, 0)),
        ("counter-1", state(&stacks, 1)),
        ("counter-2", state(&stacks, 2)),
    ];
    for (first_name, first) in atoms_on("x") {
        for (second_name, second) in [atoms_on("x"), atoms_on("y")].concat() {
            for (start_name, start) in &starts {
                let name = format!("pairs/{first_name}-{second_name}-{start_name}");
                drafts
                    .topic(name, "rule-seq", "Catches two commands that are wrongly fused.")
                    .run(format!("{first}; {second}"), start);
            }
        }
    }
}
