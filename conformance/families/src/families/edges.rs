//! Core cases that stand exactly at a limit of the core, and whose last part decides the answer.
//!
//! `capacities` has the stacks of 2,000 values, and `widths` the natural 2^31 - 1.

use forno_oracle::{Limits, evaluate};

use crate::draft::{Drafts, bare, join, state, term};

const SOURCE_BYTES: usize = 100_000;
const NAME_CHARACTERS: usize = 2_000;
const COMMANDS: usize = 2_000;
const NODES: u64 = 100_000;

pub fn family(drafts: &mut Drafts) {
    source(drafts);
    names(drafts);
    commands(drafts);
    nodes(drafts);
    depth(drafts);
    past_8_bits(drafts);
    past_15_bits(drafts);
}

/// It ends in a name that is still a name without its last character.
fn source(drafts: &mut Drafts) {
    let each = SOURCE_BYTES / COMMANDS;
    let register = "r".repeat(each - "PUSH[0] ; ".len());
    let pushes = (0..COMMANDS).map(|index| format!("PUSH[{}] {register}", index.count_ones() % 3));
    let name = format!("edges/source-{SOURCE_BYTES}-bytes/commands");
    drafts
        .topic(name, "rule-seq", "Catches a source that is read only in part.")
        .run(join(pushes, "; ") + "_z", &bare(0));
}

fn names(drafts: &mut Drafts) {
    // One character more is `large`.
    for length in [NAME_CHARACTERS, NAME_CHARACTERS + 1] {
        let catches = "Catches a name that is cut short.";
        let [a, b] = ['a', 'b'].map(|last| format!("{}{last}", "n".repeat(length - 1)));
        let name = |shape| format!("edges/name-{length}-characters/{shape}");
        drafts
            .topic(name("written"), "syntax-registers", catches)
            .run(format!("PUSH[1] {a}; PUSH[2] {b}"), &bare(0));
        if length == NAME_CHARACTERS {
            let reads = format!("NORMAL {a} {{FOR {a} {{PUSH[1] y}}}}; IF {b} = 0 {{PUSH[2] y}}");
            drafts
                .topic(name("read"), "syntax-registers", catches)
                .run(reads, &state(&[(&a, &[0_u64, 0])], 0));
        }
    }
}

/// Pops that all fail and that no pass can merge, so that the counter counts them.
fn counted(count: usize) -> String {
    let pop = |index: usize| format!("POP[{}]{}", index % 7, ["a", "b", "c"][index % 3]);
    join((0..count).map(pop), ";")
}

fn commands(drafts: &mut Drafts) {
    let mut add = |shape: &str, clause, source: String, x: &[u64]| {
        let catches = "Catches a limit on the commands of a block, or on a jump across them.";
        let name = format!("edges/{COMMANDS}-commands/{shape}");
        drafts.topic(name, clause, catches).run(source, &state(&[("x", x)], 0));
    };
    let skipped = format!("IF x = 1 {{{}}}; PUSH[1] y", counted(COMMANDS - 2));
    add("skipped", "rule-if-neq", skipped, &[0]);
    let looped = format!("NORMAL x {{FOR x {{{}}} {{PUSH[1] y}}}}", counted(COMMANDS - 3));
    add("in-loop", "rule-step", looped, &[1, 0, 0, 1]);
    let last = COMMANDS as u64 - 3;
    let bodies = format!("NORMAL x {{ROF x {}{{PUSH[1] y}}}}", "{SKIP}".repeat(COMMANDS - 3));
    add("bodies", "rule-step", bodies, &[last + 1, last, last - 1]);
    let arms = (0..COMMANDS / 2).map(|value| format!("IF x={value}{{PUSH[{}]y}}", value % 7));
    add("selections", "rule-if-eq", join(arms, ";"), &[COMMANDS as u64 / 2 - 1]);
}

fn nodes(drafts: &mut Drafts) {
    let start = state(&[("x", &[0_u64; 222]), ("z", &[0; 200])], 0);
    let nodes = |source: &str| {
        evaluate(&term(source), &start, Limits::RUN).expect("the run is short").usage.nodes
    };
    let nest = "NORMAL x, z {FOR x {ROF x {POP[0] y}}; FOR z {POP[0] y}}";
    // A `SKIP` in a sequence takes two nodes, and a `NORMAL` one.
    let missing = NODES - nodes(&format!("{nest}; PUSH[1] y"));
    let last = if missing % 2 == 1 { "NORMAL x {PUSH[1] y}" } else { "PUSH[1] y" };
    let source = format!("{nest}; {}{last}", "SKIP; ".repeat(missing as usize / 2));
    drafts
        .topic(format!("edges/{NODES}-nodes/loops"), "rule-step", "Catches a run that ends early.")
        .run(source, &start);
}

/// The request is one level and the innermost push another. A loop or a sequence takes two.
fn depth(drafts: &mut Drafts) {
    let shapes = [
        ("selections", "IF x = 0 {".repeat(98), 98),
        ("loops", format!("NORMAL x {{IF x = 0 {{{}", "FOR x {ROF x {".repeat(24)), 50),
        ("sequences", format!("IF x = 0 {{IF x = 0 {{{}", "PUSH[0] y; IF x = 0 {".repeat(32)), 34),
    ];
    for (shape, open, blocks) in shapes {
        drafts
            .topic(
                format!("edges/json-100-deep/{shape}"),
                "rule-if-eq",
                "Catches a limit on depth.",
            )
            .run(format!("{open}PUSH[1] y{}", "}".repeat(blocks)), &state(&[("x", &[0_u64])], 0));
    }
}

/// Runs of one command, as long as a byte can count and longer.
fn past_8_bits(drafts: &mut Drafts) {
    for (keyword, clause, held) in [("PUSH", "rule-push", 0), ("POP", "rule-pop", 257)] {
        let run = |register, count| format!("{keyword}[1]{register};").repeat(count);
        let (source, stack) = (run("x", 255) + &run("y", 259) + "PUSH[0]z", vec![1_u64; held]);
        let name = format!("edges/8-bits/{}-runs", keyword.to_lowercase());
        drafts
            .topic(name, clause, "Catches a count that is kept in 8 bits.")
            .run(source, &state(&[("x", &stack), ("y", &stack)], 0));
    }
}

/// No stack of the core passes 2^15 values, but the store may, and so may the turns of a nest.
fn past_15_bits(drafts: &mut Drafts) {
    let catches = "Catches a count that is kept in 15 bits.";
    let each = |keyword: &str, count: u32| {
        join((0..count).map(|index| format!("{keyword}[{}] r{index}", index % 3)), "; ")
    };
    let source =
        format!("NORMAL x {{FOR x {{{}}}; FOR x {{{}}}}}", each("PUSH", 17), each("POP", 8));
    drafts
        .topic("edges/15-bits/values-in-the-store", "states", catches)
        .run(source, &state(&[("x", &[0_u64; 1_940])], 0));
    for (shape, counter) in [("pushes-that-end-unsound", 50_000), ("pushes-that-end-sound", 39_990)]
    {
        drafts
            .topic(format!("edges/15-bits/{shape}"), "table-row-4", catches)
            .run("NORMAL x {FOR x {FOR x {PUSH[1] p}}}", &state(&[("x", &[0_u64; 200])], counter));
    }
}
