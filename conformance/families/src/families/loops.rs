//! `FOR` and `ROF` over every short stack, and at every small size.

use crate::draft::{Drafts, label, lists, state, tracing_bodies};

pub fn family(drafts: &mut Drafts) {
    for (keyword, rule) in [("FOR", "rule-for"), ("ROF", "rule-rof")] {
        let direction = keyword.to_lowercase();
        let program = |bodies: &str| format!("NORMAL x {{{keyword} x {bodies}}}");
        let rule_for = |stack: &[u64]| match stack.len() {
            0 => "rule-base",
            1 => "rule-step",
            _ => rule,
        };

        for count in 1..=5 {
            let bodies = tracing_bodies("y", count);
            let stacks = match count {
                2 | 3 => lists(&[0, 1, 2, 3], 2).into_iter().chain(threes()).collect(),
                _ => lists(&[0, 1, 2, 3, 4, 5, 6], 1),
            };
            for stack in stacks {
                let name = format!("loops/{direction}-{count}-bodies-over-{}", label(&stack));
                drafts
                    .topic(name, rule_for(&stack), "Catches a wrong body or order of steps.")
                    .run(program(&bodies), &state(&[("x", &stack)], 0));
            }
        }

        for stack in lists(&[0, 1], 4) {
            for counter in 0..=2 {
                let name = format!("loops/{direction}-counter-{counter}-over-{}", label(&stack));
                drafts
                    .topic(name, rule_for(&stack), "Catches a counter mishandled between steps.")
                    .run(
                        program("{POP[0] y} {PUSH[1] y}"),
                        &state(&[("x", &stack), ("y", &[0, 2])], counter),
                    );
            }
        }

        // Unrolled loops and jump tables have a path of their own for each small size.
        for size in 6..=40_u32 {
            let values: Vec<u64> = (0..size).map(|place| place.count_ones().into()).collect();
            let catches = "Catches a loop that is wrong at one length of the stack.";
            drafts
                .topic(format!("loops/{direction}-length-{size}"), rule, catches)
                .run(program(&tracing_bodies("y", 6)), &state(&[("x", &values)], 0));
            let indices: Vec<u64> = (0..size + 2).chain([2 * size]).map(u64::from).collect();
            let catches = "Catches a choice of body that is wrong at one number of bodies.";
            drafts
                .topic(format!("loops/{direction}-each-of-{size}-bodies"), "rule-step", catches)
                .run(program(&tracing_bodies("y", size)), &state(&[("x", &indices)], 0));
        }
    }
}

fn threes() -> impl Iterator<Item = Vec<u64>> {
    lists(&[0, 1, 3], 3).into_iter().filter(|stack| stack.len() == 3)
}
