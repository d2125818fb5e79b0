use std::io;

use forno_oracle::{Derivation, LimitExceeded, Limits, derive, evaluate, render, verify};
use forno_spec::{State, Term, state_from_file};

use crate::{json, tree};

fn shape(tree: &Derivation, number: usize) -> String {
    let node = &tree.nodes()[number];
    let premises: Vec<String> = node.premises().map(|premise| shape(tree, premise)).collect();
    if premises.is_empty() {
        node.rule.to_string()
    } else {
        format!("{}({})", node.rule, premises.join(" "))
    }
}

#[test]
fn trees_have_the_shape_of_fig_1() {
    for (text, state, expected, end) in [
        ("POP[0] x", r#"{"store": {"x": [0, 1]}}"#, "pop", "x = [1], counter 0"),
        ("POP[0] x", r#"{"store": {"x": [1]}}"#, "pop", "x = [1], counter 1"),
        ("POP[0] x; PUSH[1] y; SKIP", "{}", "seq(pop seq(push skip))", "counter 0"),
        ("IF x = 0 {SKIP}", "{}", "if-neq", "counter 0"),
        (
            "IF x = 0 {POP[1] y}",
            r#"{"store": {"x": [0]}, "counter": 4}"#,
            "if-eq(pop)",
            "x = [0], counter 5",
        ),
        ("NORMAL x {FOR x {POP[0] y}}", "{}", "n(for(base(skip)))", "counter 0"),
        (
            "FOR x {PUSH[0] x}",
            r#"{"store": {"x": [1, 2]}}"#,
            "for(step(push step(push base(skip))))",
            "x = [0, 0, 1, 2], counter 0",
        ),
        (
            "ROF x {SKIP} {PUSH[3] y}",
            r#"{"store": {"x": [0, 9]}}"#,
            "rof(step(push step(skip base(skip))))",
            "x = [0, 9], y = [3], counter 0",
        ),
    ] {
        let tree = tree(text, state);
        assert_eq!(
            (shape(&tree, 0).as_str(), tree.root().end.to_string().as_str()),
            (expected, end),
            "{text}"
        );
        let evaluation = evaluate(&text.parse().unwrap(), &tree.root().start, Limits::RUN).unwrap();
        assert_eq!(
            (&evaluation.end, evaluation.usage.nodes),
            (&tree.root().end, tree.nodes().len() as u64)
        );
    }
}

fn long_loop(turns: usize) -> Derivation {
    tree("NORMAL x {ROF x {PUSH[0] y}}", &format!(r#"{{"store": {{"x": {:?}}}}}"#, vec![0; turns]))
}

#[test]
fn a_million_nodes_need_no_deep_recursion() {
    let tree = long_loop(500_000);
    assert_eq!(tree.nodes().len(), 1_000_004);
    verify(&tree).unwrap();
    render::text(&tree, &mut io::sink()).unwrap();
    assert_eq!(Derivation::from_json(&json(&tree)).unwrap().root().end, tree.root().end);
}

#[test]
fn the_json_form_is_linear_in_the_nodes() {
    let many_registers = |count: usize| {
        tree(&(0..count).map(|n| format!("PUSH[1] r{n};")).collect::<String>(), "{}")
    };
    let many_bodies = |count: usize| {
        tree(
            &format!("FOR x {}", "{SKIP; POP[0] y}".repeat(count)),
            &format!(r#"{{"store": {{"x": {:?}}}}}"#, Vec::from_iter(0..count)),
        )
    };
    for build in [long_loop, many_registers, many_bodies] {
        let (small, large) = (json(&build(1_000)).len(), json(&build(10_000)).len());
        assert!(large < 12 * small, "{small} bytes, then {large}");
    }
}

#[test]
fn the_step_limit_is_the_node_count() {
    let term: Term = "NORMAL x {FOR x {PUSH[0] y}}".parse().unwrap();
    let start = state_from_file(r#"{"store": {"x": [0, 0, 0]}}"#).unwrap();
    assert_eq!(derive(&term, &start, Limits::TREE.with_max_steps(10)).unwrap().nodes().len(), 10);
    assert_eq!(
        derive(&term, &start, Limits::TREE.with_max_steps(9)).unwrap_err(),
        LimitExceeded::Steps(9)
    );
    let pushes: Term = "PUSH[0] x; POP[0] x; PUSH[0] x; PUSH[0] y".parse().unwrap();
    assert!(evaluate(&pushes, &State::default(), Limits::RUN.with_max_values(2)).is_ok());
    assert_eq!(
        evaluate(&pushes, &State::default(), Limits::RUN.with_max_values(1)).unwrap_err(),
        LimitExceeded::Values(1)
    );
}
