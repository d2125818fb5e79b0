//! `forno equivalent`, and the table of `zero-garbage`.

use crate::support::{Desk, Ran};

fn in_examples(arguments: &str) -> Ran {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/bijections");
    Desk::new().sh(&format!("cd '{examples}' && forno {arguments}"))
}

fn compare(first: &str, second: &str, flags: &str) -> Ran {
    Desk::new().sh(&format!("forno equivalent -e '{first}' -e '{second}' {flags}"))
}

/// The line that shows the start of a difference.
fn start_of_difference(first: &str, second: &str) -> String {
    compare(first, second, "").exits(1).stdout.lines().nth(1).unwrap().trim().into()
}

#[test]
fn a_pass_counts_the_states_that_it_compared() {
    // One register has 2^9 - 1 stacks of up to 8 values, and each goes with three counters.
    compare("PUSH[1] x; POP[1] x", "SKIP", "--cases 51 --seed 7")
        .exits(0)
        .says("all 1533 states with counter 0, 1 or 2 and up to 8 values from {0, 1} in the registers {x}")
        .says("51 generated states from seed 7");
    // Two registers have (k + 1) 2^k stores of k values, which makes 4097 up to 8.
    let both = "PUSH[1] x; POP[1] x; PUSH[1] y; POP[1] y";
    compare(both, "SKIP", "--cases 0").exits(0).says("all 12291 states");
    compare("SKIP", "SKIP", "").exits(0).says("all 3 states");
}

#[test]
fn a_difference_is_shrunk_and_its_flags_repeat_it() {
    let (first, second) = ("PUSH[0] x; PUSH[0] y", "PUSH[0] y; PUSH[0] x");
    let found = compare(first, second, "").exits(1).says("comparisons from counter 0");
    let lines: Vec<&str> = found.stdout.lines().map(str::trim).collect();
    assert_eq!(lines[1], "counter 1");
    assert_eq!([lines[3], lines[5]], ["y = [0], counter 0", "x = [0], counter 0"]);
    let again = Desk::new().sh(&format!("forno run -e '{first}' {}", lines.last().unwrap()));
    assert_eq!(again.exits(0).stdout, "y = [0]\ncounter 0\n");
}

#[test]
fn a_value_that_neither_program_names_is_tried() {
    let start = start_of_difference(
        "NORMAL x {FOR x {PUSH[0] y}}",
        "NORMAL x {FOR x {IF x = 0 {PUSH[0] y}}}",
    );
    assert_eq!(start, "x = [1], counter 0");
}

#[test]
fn generated_states_reach_what_small_ones_cannot() {
    // The order of the last two pops matters only after twelve that succeed.
    let pops: String = (1..=12).map(|n| format!("POP[{n}] x; ")).collect();
    let [first, second] =
        ["POP[0] y; POP[0] z", "POP[0] z; POP[0] y"].map(|end| pops.clone() + end);
    let start = start_of_difference(&first, &second);
    let rest = start.strip_prefix("x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], ");
    assert!(matches!(rest, Some("y = [0], counter 0" | "z = [0], counter 0")), "{start}");
}

#[test]
fn runs_past_the_limit_are_counted_and_are_no_pass_alone() {
    let square = "NORMAL x {FOR x {FOR x {PUSH[0] y}}}";
    compare(square, square, "--max-steps 50 --cases 20")
        .exits(0)
        .says(" of the ")
        .says("The others were left out")
        .says("--max-steps");
    let three = "PUSH[0] x; PUSH[0] x; PUSH[0] x";
    compare(three, three, "--max-steps 1 --engine oracle").exits(2).says("no state was compared");
}

#[test]
fn on_words_garbage_is_ignored_and_a_shortest_word_is_shown() {
    let reversals = "equivalent reverse.forno short-reverse.forno";
    in_examples(reversals).exits(1);
    in_examples(&format!("{reversals} --in x --out fx")).exits(0).says("length 8 (511 in all)");
    in_examples("equivalent increment.yaml decrement.yaml --bound 2n+1").exits(1).says(
        "`00` is a counterexample: increment.yaml takes it to `01`, and decrement.yaml to `11`",
    );
    let flip = "-e 'NORMAL a {ROF a {PUSH[1] b} {PUSH[0] b}}'";
    let flags = "--bound n --second-in a --second-out b";
    in_examples(&format!("equivalent complement.txt {flip} {flags}")).exits(0);
    in_examples("equivalent complement.txt complement.txt --bound n --second-bound 1")
        .exits(1)
        .says("has not halted within its bound");
}

#[test]
fn flags_that_do_not_fit_are_refused() {
    for (arguments, cause) in [
        ("gray.forno", "give a second FILE"),
        ("- -", "only one of the two"),
        ("gray.forno missing.forno", "missing.forno"),
        ("gray.forno ungray.txt", "give --bound"),
        ("gray.forno gray.forno --length 3", "give --in and --out"),
        ("gray.forno gray.forno --in x --seed 1", "--length says how far"),
        ("gray.forno gray.forno --out fy", "no register `fy`"),
    ] {
        in_examples(&format!("equivalent {arguments}")).exits(2).says(cause);
    }
}

#[test]
fn the_table_has_each_word_and_its_value() {
    let table = in_examples("zero-garbage short-reverse.forno --table --length 4").exits(0).stdout;
    let rows: Vec<_> = table.lines().filter_map(|line| line.split_once(" -> ")).collect();
    assert_eq!(rows.len(), 31);
    assert!(rows.iter().all(|(word, value)| word.chars().rev().eq(value.chars())), "{table}");
}
