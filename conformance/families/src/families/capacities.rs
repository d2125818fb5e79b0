//! Long stacks, sequences, lists and runs, and deep blocks: up to the core's sizes, and past them.

use forno_spec::State;

use crate::draft::{Drafts, bare, join, state};

/// None of these is `large`. The last size of each kind is at or near the core's limit.
pub fn within_core(drafts: &mut Drafts) {
    for size in [16, 33, 101, 256, 257, 1024, 2000] {
        stacks(drafts, size);
    }
    for size in [17, 70, 300] {
        sequences(drafts, size);
        sibling_blocks(drafts, size);
        registers(drafts, size);
        bodies(drafts, size);
    }
    // The biggest sizes come in fewer shapes, to keep the corpus small.
    flat_sequence(drafts, 2000);
    registers(drafts, 2000);
    many_bodies(drafts, 1997);
    // A request nests one level for each selection and two for each loop.
    for depth in [5, 9, 17, 33, 65, 96] {
        nested_selections(drafts, depth);
    }
    for depth in [5, 9, 17, 33, 47] {
        nested_loops(drafts, depth);
    }
    for side in [17, 44] {
        grown_stack(drafts, side);
    }
    for side in [17, 100, 222] {
        long_run(drafts, side);
    }
    spread_values(drafts, 20, 1000);
}

/// All of these are `large`.
pub fn past_core(drafts: &mut Drafts) {
    stacks(drafts, 4100);
    for side in [101, 265] {
        grown_stack(drafts, side);
    }
    drafts
        .topic("stack/66000/given", "states", "Catches a 16-bit length or a short line buffer.")
        .run("POP[0] x; PUSH[7] x; PUSH[8] x", &state(&[("x", &pattern(66_000))], 0));
    long_run(drafts, 260);
    long_run(drafts, 520);
    flat_sequence(drafts, 2001);
    let source = format!("{}PUSH[1] x", "SKIP;SKIP;SKIP;SKIP;POP[0]x;".repeat(2000));
    drafts
        .topic("sequence/10001/flat", "rule-seq", "Catches recursion on the rest of a sequence.")
        .run(source, &bare(0));
    many_bodies(drafts, 4100);
    for depth in [130, 1000] {
        nested_selections(drafts, depth);
    }
    for depth in [70, 260] {
        nested_loops(drafts, depth);
    }
}

/// Values from 0 to 2 with no period, so that a lost, moved or repeated stretch shows.
fn pattern(length: u64) -> Vec<u64> {
    (0..length).map(|index| u64::from(index.count_ones() % 3)).collect()
}

/// Three bodies that apply `keyword` to `register`, each with its own index.
fn by_index(keyword: &str, register: &str) -> String {
    join((0..3).map(|index| format!("{{{keyword}[{index}] {register}}}")), " ")
}

fn stacks(drafts: &mut Drafts, size: u64) {
    let values = pattern(size);
    let start = state(&[("x", &values)], 0);
    let mut add = |shape: &str, clause, source: String, start: &State| {
        let catches = "Catches a limit on the length of a stack or a loop.";
        drafts.topic(format!("stack/{size}/{shape}"), clause, catches).run(source, start);
    };
    let (pushes, pops) = (by_index("PUSH", "y"), by_index("POP", "y"));
    add("top", "states", "IF x = 0 {PUSH[1] y}; POP[0] x; PUSH[7] x".into(), &start);
    add("for", "rule-for", format!("NORMAL x {{FOR x {pushes}}}"), &start);
    add("rof", "rule-rof", format!("NORMAL x {{ROF x {pushes}}}"), &start);
    let twins = state(&[("x", &values), ("y", &values)], 0);
    add("drain", "rule-pop", format!("NORMAL x {{FOR x {pops}}}"), &twins);
    let frozen = state(&[("x", &values)], 2);
    add("unsound", "table-row-3", "POP[0] x; PUSH[0] x; PUSH[1] x".into(), &frozen);
}

/// Grows `p` to `side` squared values, copies it, and then takes both apart value by value.
fn grown_stack(drafts: &mut Drafts, side: u64) {
    let grow = format!("NORMAL x {{FOR x {{FOR x {}}}}}", by_index("PUSH", "p"));
    let copy = format!("NORMAL p {{ROF p {}}}", by_index("PUSH", "q"));
    let erase = format!("NORMAL q {{FOR q {}}}", by_index("POP", "p"));
    let shrink = format!("NORMAL x {{ROF x {{ROF x {}}}}}", by_index("POP", "q"));
    let name = format!("stack/{}/grown", side * side);
    drafts.topic(name, "states", "Catches a stack that goes wrong as it grows or shrinks.").run(
        format!("{grow}; {copy}; {erase}; {shrink}; PUSH[1] done"),
        &state(&[("x", &pattern(side))], 0),
    );
}

/// The counter counts the steps, of which there are `side` squared.
fn long_run(drafts: &mut Drafts, side: u64) {
    let name = format!("steps/{}", side * side);
    drafts
        .topic(name, "rule-step", "Catches a limit on the steps of a run.")
        .run("NORMAL x {FOR x {ROF x {POP[0] y}}}", &state(&[("x", &pattern(side))], 0));
}

fn spread_values(drafts: &mut Drafts, count: usize, length: u64) {
    let (names, values) = (numbered(count), pattern(length));
    let stacks: Vec<_> = names.iter().map(|name| (name.as_str(), &values[..])).collect();
    let name = format!("stack/{length}/in-{count}-registers");
    drafts
        .topic(name, "states", "Catches a fixed pool of cells that all stacks share.")
        .run("PUSH[7] r0; POP[0] r1", &state(&stacks, 0));
}

/// Commands that each leave a trace in the result, the last one too.
fn sequence(length: usize) -> impl Iterator<Item = String> {
    let values = pattern(length as u64).into_iter();
    values.map(|value| format!("PUSH[{value}] x"))
}

fn flat_sequence(drafts: &mut Drafts, length: usize) {
    let catches = "Catches a limit on the length of a sequence.";
    let flat = join(sequence(length), "; ");
    drafts
        .topic(format!("sequence/{length}/flat"), "rule-seq", catches)
        .run(&flat, &bare(0))
        .invert(&flat)
        .parse(&flat);
    let late_breach = format!("{}FOR x {{SKIP}}", "SKIP;".repeat(length - 2));
    drafts.topic(format!("sequence/{length}/ends-in-loop"), "rule-seq", catches).check(late_breach);
}

fn sequences(drafts: &mut Drafts, length: usize) {
    flat_sequence(drafts, length);
    let catches = "Catches a limit on the length of a body.";
    let body = join(sequence(length - 3), "; ");
    drafts
        .topic(format!("sequence/{length}/skipped"), "rule-if-neq", catches)
        .run(format!("IF y = 0 {{{body}; POP[0] z}}; PUSH[1] z"), &bare(0))
        .check(format!("IF y = 0 {{{body}; POP[0] z}}; PUSH[1] y"));
    drafts
        .topic(format!("sequence/{length}/in-loop"), "rule-step", catches)
        .run(format!("NORMAL y {{FOR y {{{body}; POP[9] z}}}}"), &state(&[("y", &[0_u64])], 0))
        .check(format!("NORMAL y {{FOR y {{{body}; POP[9] y}}}}"));
}

/// Blocks side by side, which must not be counted as depth.
fn sibling_blocks(drafts: &mut Drafts, count: usize) {
    let block = |index| format!("NORMAL x {{ROF x {{IF x = 0 {{PUSH[{index}] y}}}}}}");
    let source = join((0..count).map(block), "; ");
    drafts
        .topic(format!("sequence/{count}/blocks"), "rule-n", "Catches frames that are not freed.")
        .run(&source, &state(&[("x", &[0_u64])], 0))
        .check(&source);
}

fn numbered(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("r{index}")).collect()
}

fn registers(drafts: &mut Drafts, count: usize) {
    let catches = "Catches a limit on the number of registers.";
    let name = |shape| format!("registers/{count}/{shape}");
    let names = numbered(count);
    let last = &names[count - 1];
    let pushes = names.iter().zip(pattern(count as u64)).map(|(r, n)| format!("PUSH[{n}] {r}"));
    drafts.topic(name("written"), "states", catches).run(join(pushes, "; "), &bare(0));
    let values: Vec<[u64; 1]> = (0..count as u64).map(|index| [index]).collect();
    let stacks: Vec<_> = names.iter().zip(&values).map(|(r, n)| (r.as_str(), &n[..])).collect();
    drafts
        .topic(name("given"), "states", catches)
        .run(format!("PUSH[1] {last}; PUSH[2] fresh"), &state(&stacks, 0));
    let normal = |body: &str| format!("NORMAL {} {{{body}}}", join(&names, ", "));
    let listed = normal(&format!("FOR {last} {{PUSH[1] y}}"));
    drafts
        .topic(name("listed"), "proviso-ii-lead", catches)
        .run(&listed, &state(&[(last, &[0_u64, 0])], 0))
        .check(&listed)
        .invert(&listed);
    drafts
        .topic(name("last-listed-written"), "proviso-ii-write", catches)
        .check(normal(&format!("PUSH[1] {last}")));
}

fn bodies(drafts: &mut Drafts, count: usize) {
    let catches = "Catches a limit on the number of bodies.";
    let last = count as u64 - 1;
    let bodies = join((0..=last).map(|index| format!("{{PUSH[{index}] y}}")), " ");
    let start = state(&[("x", &[0, last / 2, last - 1, last, last + 1, 1, 1 << 20])], 0);
    let program = |keyword| format!("NORMAL x {{{keyword} x {bodies}}}");
    drafts.topic(format!("bodies/{count}/rof"), "rule-step", catches).run(program("ROF"), &start);
    let source = program("FOR");
    drafts
        .topic(format!("bodies/{count}/for"), "rule-step", catches)
        .run(&source, &start)
        .invert(&source)
        .check(&source)
        .parse(&source);
    let idle = "{SKIP} ".repeat(count - 1);
    drafts
        .topic(format!("bodies/{count}/last-writes"), "proviso-i", catches)
        .check(format!("NORMAL x {{FOR x {idle}{{POP[0] x}}}}"));
}

/// Only the last two bodies do anything.
fn many_bodies(drafts: &mut Drafts, count: u64) {
    let idle = "{SKIP}".repeat(count as usize - 2);
    let catches = "Catches a limit on the number of bodies.";
    drafts.topic(format!("bodies/{count}/for"), "rule-step", catches).run(
        format!("NORMAL x {{FOR x {idle}{{PUSH[1] y}} {{PUSH[2] y}}}}"),
        &state(&[("x", &[count - 3, count - 2, count - 1, count, 0])], 0),
    );
}

fn nested_selections(drafts: &mut Drafts, depth: usize) {
    let catches = "Catches a limit on the depth of blocks.";
    let name = |shape| format!("depth/{depth}/{shape}");
    let close = "}".repeat(depth);
    let same = format!("{}PUSH[1] y{close}", "IF x = 0 {".repeat(depth));
    drafts
        .topic(name("selections"), "rule-if-eq", catches)
        .run(&same, &state(&[("x", &[0_u64])], 0))
        .invert(&same)
        .parse(&same);
    let open = join(numbered(depth).iter().map(|leader| format!("IF {leader} = 0 {{")), "");
    let innermost = format!("r{}", depth - 1);
    let writes = [("writes-none", "y"), ("writes-first", "r0"), ("writes-last", &innermost)];
    for (shape, written) in writes {
        drafts
            .topic(name(shape), "proviso-i", catches)
            .check(format!("{open}POP[0] {written}{close}"));
    }
}

fn nested_loops(drafts: &mut Drafts, depth: usize) {
    // The top of `x` runs the second body, which marks the level; the 0 leads deeper.
    let source = (0..depth).fold("POP[7] z".to_string(), |inner, level| {
        let keyword = if level % 3 == 0 { "ROF" } else { "FOR" };
        format!("{keyword} x {{{inner}}} {{PUSH[{level}] y}}")
    });
    let source = format!("NORMAL x {{{source}}}");
    let catches = "Catches a limit on the depth of loops.";
    drafts
        .topic(format!("depth/{depth}/loops"), "rule-for", catches)
        .run(&source, &state::<u64>(&[("x", &[1, 0]), ("z", &[7])], 0))
        .invert(&source)
        .check(&source)
        .parse(&source);
}
