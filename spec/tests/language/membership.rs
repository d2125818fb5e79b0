use forno_spec::Clause::{self, *};

use crate::term;

fn violations(text: &str) -> Vec<(Clause, usize, Option<usize>)> {
    term(text).violations().iter().map(|found| (found.clause, found.command, found.block)).collect()
}

#[test]
fn each_violation_names_its_command_and_its_block() {
    assert_eq!(violations("SKIP; FOR x {SKIP}"), [(IterationOutsideNormal, 1, None)]);
    assert_eq!(
        violations("NORMAL x {IF y = 0 {NORMAL y {SKIP}}}"),
        [(NormalInsideNormal, 2, Some(0))]
    );
    assert_eq!(violations("IF x = 0 {IF y = 0 {SKIP; POP[0] x}}"), [(WritesLeader, 3, Some(0))]);
    assert_eq!(violations("SKIP; NORMAL y, x {PUSH[0] x}"), [(WritesNormal, 2, Some(1))]);
    assert_eq!(violations("NORMAL x {ROF y {SKIP}}"), [(LeaderNotNormal, 1, Some(0))]);
}

#[test]
fn one_write_can_break_both_provisos() {
    assert_eq!(
        violations("NORMAL x {FOR x {SKIP} {PUSH[0] x}}"),
        [(WritesLeader, 3, Some(1)), (WritesNormal, 3, Some(0))]
    );
}

#[test]
fn the_provisos_end_with_their_block() {
    for text in [
        "IF x = 0 {SKIP}; POP[0] x",
        "NORMAL x, x {FOR x {FOR x {PUSH[0] y}}}; PUSH[0] x",
        "IF x = 0 {NORMAL y {IF z = 1 {ROF y {PUSH[0] w}}}}",
    ] {
        assert_eq!(violations(text), [], "{text}");
    }
    assert_eq!(violations("IF x = 0 {IF x = 1 {SKIP}; POP[0] x}"), [(WritesLeader, 3, Some(0))]);
    assert_eq!(
        violations("NORMAL x {SKIP}; NORMAL y {FOR x {SKIP}}"),
        [(LeaderNotNormal, 3, Some(2))]
    );
}

#[test]
fn the_inverse_follows_fig_2() {
    let forward = term(
        "PUSH[1] a; IF b = 2 {POP[3] c; SKIP}; NORMAL z, d {FOR d {PUSH[0] e} {ROF z {POP[4] f}}}",
    );
    let backward =
        "NORMAL z, d {ROF d {POP[0] e} {FOR z {PUSH[4] f}}}; IF b = 2 {SKIP; PUSH[3] c}; POP[1] a";
    assert_eq!(forward.inverse().to_string(), backward);
}
