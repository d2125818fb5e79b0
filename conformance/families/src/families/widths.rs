//! Values, body indices and the counter at each boundary of a machine number.

use forno_spec::Nat;

use crate::draft::{Drafts, bare, join, state, tracing_bodies};

const POWERS_OF_TWO: [u32; 17] =
    [4, 7, 8, 15, 16, 24, 30, 31, 32, 52, 53, 62, 63, 64, 127, 128, 1024];
const POWERS_OF_TEN: [usize; 10] = [2, 3, 4, 5, 6, 9, 15, 19, 21, 38];

pub fn family(drafts: &mut Drafts) {
    for exponent in POWERS_OF_TWO {
        let (name, edge) = (format!("widths/2e{exponent}"), Nat::power_of_two(exponent));
        below(drafts, &name, &edge);
        across(drafts, &name, &edge);
        low_bits(drafts, &name, &edge);
    }
    for exponent in POWERS_OF_TEN {
        let (name, edge) = (format!("widths/10e{exponent}"), power_of_ten(exponent));
        below(drafts, &name, &edge);
        across(drafts, &name, &edge);
    }
    every_small_value(drafts);
    long_numerals(drafts);
}

fn power_of_ten(exponent: usize) -> Nat {
    format!("1{}", "0".repeat(exponent)).parse().expect("a numeral")
}

fn less(natural: &Nat, amount: u64) -> Nat {
    natural.minus(amount).expect("every edge is above 2")
}

fn loops_over_x() -> String {
    let bodies = |register| tracing_bodies(register, 3);
    format!("NORMAL x {{FOR x {}; ROF x {}}}", bodies("y"), bodies("z"))
}

/// Stays under the edge, so that the cases for 2^31 are in the core.
fn below(drafts: &mut Drafts, name: &str, edge: &Nat) {
    let (last, before) = (less(edge, 1), less(edge, 2));
    let mut add = |shape: &str, source: String, start| {
        let catches = "Catches the largest number of a width being reserved or rounded.";
        drafts.topic(format!("{name}/below-{shape}"), "naturals", catches).run(source, &start);
    };
    let holding_last = |counter| state(&[("x", &[last.clone(), before.clone()])], counter);
    add("value", format!("IF x = {last} {{PUSH[{last}] y}}; POP[{last}] x"), holding_last(0));
    add("neighbour", format!("IF x = {before} {{POP[0] y}}; POP[{before}] x"), holding_last(0));
    add("empty", format!("IF x = {last} {{POP[0] y}}; POP[{last}] x"), bare(0));
    add("empty-unsound", format!("PUSH[{last}] x"), bare(1));
    add("index", loops_over_x(), holding_last(0));
    add("counter-up", "POP[0] x".into(), bare(before.clone()));
    add("counter-down", "PUSH[0] x".into(), bare(last.clone()));
}

fn across(drafts: &mut Drafts, name: &str, edge: &Nat) {
    let (last, next) = (less(edge, 1), edge.plus(1));
    let catches = "Catches a number that wraps, saturates or is rounded at this edge.";
    let mut add = |shape: &str, source: String, start| {
        drafts.topic(format!("{name}/{shape}"), "naturals", catches).run(source, &start);
    };
    let holding = |value: &Nat, counter| state(&[("x", std::slice::from_ref(value))], counter);
    let pushes = format!("PUSH[{last}] x; PUSH[{edge}] x; PUSH[{next}] x");
    add("push", pushes.clone(), bare(0));
    add("kept", "SKIP".into(), state(&[("x", &[last.clone(), edge.clone(), next.clone()])], 0));
    add("equal", format!("IF x = {next} {{PUSH[1] y}}; POP[{next}] x"), holding(&next, 0));
    add("equal-unsound", format!("POP[{edge}] x; POP[{edge}] x; PUSH[{edge}] x"), holding(edge, 1));
    add("pop-neighbour", format!("POP[{edge}] x; POP[{last}] y"), {
        state(&[("x", std::slice::from_ref(&next)), ("y", std::slice::from_ref(edge))], 0)
    });
    add("push-neighbour", format!("PUSH[{next}] x; PUSH[{last}] x"), holding(edge, 2));
    let tests = format!("IF x = {last} {{PUSH[1] y}}; IF x = {next} {{PUSH[2] y}}");
    add("if-neighbour", tests, holding(edge, 0));
    add("index", loops_over_x(), state(&[("x", &[edge.clone(), Nat::from(0), next.clone()])], 0));
    add("counter-up", "POP[0] x; POP[0] x".into(), bare(last.clone()));
    add("counter-down", "PUSH[0] x; PUSH[0] x".into(), bare(next.clone()));
    add("counter-there-and-back", "POP[0] x; PUSH[0] x".into(), bare(last.clone()));

    let literals = format!("IF y = {next} {{{pushes}; POP[{next}] x}}");
    drafts
        .topic(format!("{name}/numerals"), "syntax-numerals", catches)
        .invert(&literals)
        .check(&literals)
        .parse(&literals);
}

/// `edge + 1` and 1 agree in every bit under the edge.
fn low_bits(drafts: &mut Drafts, name: &str, edge: &Nat) {
    let next = edge.plus(1);
    let mut add = |shape: &str, source: String, start| {
        let catches = "Catches a comparison of the low bits only.";
        drafts.topic(format!("{name}/low-bits-{shape}"), "naturals", catches).run(source, &start);
    };
    let probe = |value: &Nat| {
        format!("IF x = {value} {{PUSH[1] y}}; POP[{value}] x; POP[{value}] x; PUSH[{value}] x")
    };
    add("in-state", probe(&Nat::from(1)), state(&[("x", std::slice::from_ref(&next))], 0));
    add("in-program", probe(&next), state(&[("x", &[1_u64])], 0));
    add("of-counter", "POP[0] x; PUSH[1] x".into(), state(&[("x", &[0_u64])], edge.clone()));
}

/// Any small value might be a sentinel, a delimiter or the end of a table.
fn every_small_value(drafts: &mut Drafts) {
    let values: Vec<u64> = (0..=300).collect();
    let moves = values.iter().map(|n| format!("IF x = {n} {{PUSH[{n}] y}}; POP[{n}] x"));
    drafts
        .topic("widths/each-value-to-300", "naturals", "Catches a value with a special meaning.")
        .run(join(moves, "; "), &state(&[("x", &values)], 0));
}

fn long_numerals(drafts: &mut Drafts) {
    let catches = "Catches a limit on the digits of a natural.";
    for digits in [400, 10_000] {
        let name = format!("widths/{digits}-digits");
        let round = power_of_ten(digits - 1);
        let odd = round.plus(7);
        let push = format!("PUSH[{odd}] x");
        drafts
            .topic(format!("{name}/value"), "syntax-numerals", catches)
            .run(format!("{push}; POP[{round}] x"), &bare(0))
            .invert(&push)
            .parse(&push);
        drafts.topic(format!("{name}/counter"), "naturals", catches).run("PUSH[0] x", &bare(round));
        drafts
            .topic(format!("{name}/index"), "naturals", catches)
            .run(loops_over_x(), &state(&[("x", &[odd])], 0));
    }
    let padded = format!("PUSH[{}12] x", "0".repeat(300));
    drafts
        .topic("widths/300-leading-zeros", "syntax-numerals", catches)
        .run(&padded, &bare(0))
        .parse(&padded);
}
