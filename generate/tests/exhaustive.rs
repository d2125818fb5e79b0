//! The enumeration against brute force: every raw term, filtered by the definition of a program.

use std::collections::BTreeSet;

use forno_generate::Exhaustive;
use forno_spec::Term;

/// The text of every raw term of exactly `size` commands.
fn raw_terms(size: usize) -> Vec<String> {
    let mut texts = raw_commands(size);
    for first in 1..size {
        texts.extend(joined(&raw_commands(first), "; ", &raw_terms(size - first)));
    }
    texts
}

fn raw_commands(size: usize) -> Vec<String> {
    let words = |text: &str| text.split('|').map(String::from).collect::<Vec<_>>();
    if size == 1 {
        let writes = joined(&words("PUSH[0]|PUSH[1]|POP[0]|POP[1]"), " ", &words("x|y"));
        return [writes, words("SKIP")].concat();
    }
    let heads = words("IF x = 0|IF x = 1|IF y = 0|IF y = 1|NORMAL x|NORMAL y|NORMAL x, y");
    let loops = words("FOR x|FOR y|ROF x|ROF y");
    [joined(&heads, " ", &blocks(size - 1)), joined(&loops, " ", &block_lists(size - 1))].concat()
}

fn blocks(size: usize) -> Vec<String> {
    raw_terms(size).iter().map(|term| format!("{{{term}}}")).collect()
}

fn block_lists(size: usize) -> Vec<String> {
    let longer =
        (1..size).flat_map(|first| joined(&blocks(first), " ", &block_lists(size - first)));
    blocks(size).into_iter().chain(longer).collect()
}

fn joined(lefts: &[String], glue: &str, rights: &[String]) -> Vec<String> {
    lefts.iter().flat_map(|left| rights.iter().map(move |r| format!("{left}{glue}{r}"))).collect()
}

#[test]
fn the_programs_are_exactly_the_raw_terms_that_are_programs() {
    let is_program = |text: &String| text.parse::<Term>().unwrap().is_program();
    let expected: BTreeSet<String> = (1..=4).flat_map(raw_terms).filter(is_program).collect();
    let all = Exhaustive::up_to(4).unwrap();
    assert_eq!(all.programs().len(), expected.len());
    assert!(all.programs().iter().map(Term::to_string).collect::<BTreeSet<_>>() == expected);
    assert!(all.programs().is_sorted_by_key(|program| program.commands().count()));
}

#[test]
fn each_program_meets_each_state_once() {
    let all = Exhaustive::up_to(2).unwrap();
    let cases: BTreeSet<String> = (0..all.len()).map(|i| format!("{:?}", all.get(i))).collect();
    // 9 atoms; then 81 pairs, 4 selections of 5 atoms, and NORMAL around 5, 5 and 1.
    assert_eq!(cases.len(), (9 + 81 + 20 + 11) * 4 * 4 * 3);
    assert_eq!(all.len(), cases.len() as u64);
    assert!(all.to_string().starts_with("all 121 programs of up to 2 commands"), "{all}");
    assert!(all.to_string().ends_with("5808 runs"), "{all}");
}

#[test]
fn sizes_past_the_limit_are_refused() {
    assert!(Exhaustive::up_to(0).unwrap().is_empty());
    assert!(Exhaustive::up_to(5).unwrap().len() > Exhaustive::up_to(4).unwrap().len());
    for size in [6, usize::MAX] {
        assert!(Exhaustive::up_to(size).unwrap_err().to_string().contains("limit of 5 commands"));
    }
}
