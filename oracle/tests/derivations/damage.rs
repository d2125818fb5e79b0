use std::collections::BTreeSet;

use forno_oracle::{Derivation, ReadError, Rule};
use serde_json::{Value, json};

use crate::tree;

/// A derivation with all eleven rules, as JSON.
fn sample() -> Value {
    let text = "PUSH[1] y; IF y = 1 {POP[0] z}; IF y = 2 {SKIP}; NORMAL x {FOR x {PUSH[4] w} {SKIP}; ROF x {PUSH[5] w} {POP[5] v}}";
    let tree = tree(text, r#"{"store": {"x": [0, 7], "z": [0]}}"#);
    assert_eq!(
        tree.nodes().iter().map(|node| node.rule).collect::<BTreeSet<_>>(),
        Rule::ALL.into()
    );
    serde_json::from_str(&crate::json(&tree)).unwrap()
}

fn blamed(derivation: &Value) -> Option<usize> {
    match Derivation::from_json(&derivation.to_string()) {
        Ok(_) => None,
        Err(ReadError::Wrong(wrong)) => Some(wrong.node),
        Err(other) => panic!("{other}"),
    }
}

/// Damages each node in turn, where `damage` applies, and expects that very node to be named.
fn each_node_is_blamed_for(damage: impl Fn(&mut Value, usize) -> bool) {
    let whole = sample();
    assert_eq!(blamed(&whole), None);
    let mut damaged_nodes = 0;
    for number in 0..whole["nodes"].as_array().unwrap().len() {
        let mut damaged = whole.clone();
        if damage(&mut damaged, number) {
            assert_eq!(blamed(&damaged), Some(number), "{}", damaged["nodes"][number]);
            damaged_nodes += 1;
        }
    }
    assert!(damaged_nodes > 0);
}

fn add_row(derivation: &mut Value, table: &str, row: Value) -> usize {
    let rows = derivation[table].as_array_mut().unwrap();
    rows.push(row);
    rows.len() - 1
}

#[test]
fn another_rule() {
    for rule in Rule::ALL.map(Rule::name).into_iter().chain(["while"]) {
        each_node_is_blamed_for(|derivation, number| {
            derivation["nodes"][number]["rule"].take() != rule && {
                derivation["nodes"][number]["rule"] = json!(rule);
                true
            }
        });
    }
}

#[test]
fn another_counter_or_store_at_either_end() {
    for side in ["start", "end"] {
        for (set, counter_offset) in [(json!({}), 5), (json!({"unmentioned": 0}), 0)] {
            each_node_is_blamed_for(|derivation, number| {
                let from = derivation["nodes"][number][side].as_u64().unwrap() as usize;
                let counter =
                    derivation["states"][from]["counter"].as_u64().unwrap() + counter_offset;
                let state = add_row(
                    derivation,
                    "states",
                    json!({"from": from, "set": set, "counter": counter}),
                );
                derivation["nodes"][number][side] = json!(state);
                true
            });
        }
    }
}

#[test]
fn another_subject() {
    each_node_is_blamed_for(|derivation, number| {
        let other =
            add_row(derivation, "terms", json!({"kind": "normal", "registers": ["q"], "body": 0}));
        let node = derivation["nodes"][number].as_object_mut().unwrap();
        node.retain(|field, _| field != "drop" && field != "iteration");
        node.insert("term".into(), json!(other));
        true
    });
    each_node_is_blamed_for(|derivation, number| {
        let stack = derivation["nodes"][number]["iteration"]["stack"].clone();
        let longer = add_row(derivation, "stacks", json!({"top": 1, "rest": stack}));
        derivation["nodes"][number]
            .get_mut("iteration")
            .map(|iteration| iteration["stack"] = json!(longer))
            .is_some()
    });
}

#[test]
fn premises_lost_swapped_shared_or_circular() {
    type Edit = fn(&mut Vec<Value>, usize) -> bool;
    let edits: [Edit; 5] = [
        |premises, _| premises.pop().is_some(),
        |premises, _| {
            premises.len() == 2 && {
                premises.reverse();
                true
            }
        },
        |premises, _| premises.first().cloned().map(|first| premises.push(first)).is_some(),
        |premises, number| {
            premises.push(json!(number));
            true
        },
        |premises, _| {
            premises.push(json!(1_000));
            true
        },
    ];
    for edit in edits {
        each_node_is_blamed_for(|derivation, number| {
            edit(derivation["nodes"][number]["premises"].as_array_mut().unwrap(), number)
        });
    }
}

/// Trees that a wrong interpreter would build: the states fit together, and only one rule is broken.
#[test]
fn a_consistent_tree_for_another_term() {
    let start = r#"{"store": {"x": [0, 1]}, "counter": 1}"#;
    for (text, from, to, node) in [
        ("FOR x {SKIP}", r#""for""#, r#""rof""#, 0),
        ("ROF x {SKIP}", r#""rof""#, r#""for""#, 0),
        ("IF x = 0 {SKIP}", r#""value":0"#, r#""value":1"#, 0),
        ("IF x = 1 {SKIP}", r#""value":1"#, r#""value":0"#, 0),
        ("POP[1] x", r#""value":1"#, r#""value":0"#, 0),
        ("PUSH[1] x", r#""value":1"#, r#""value":0"#, 0),
        ("FOR x {SKIP} {POP[3] y}", "[0,1]}", "[1,0]}", 3),
    ] {
        let honest = crate::json(&tree(text, start));
        assert!(honest.contains(from), "{honest}");
        assert_eq!(
            blamed(&serde_json::from_str(&honest.replace(from, to)).unwrap()),
            Some(node),
            "{text}"
        );
    }
}

#[test]
fn tables_that_mean_nothing_are_refused() {
    for (pointer, value, cause) in [
        ("/format", json!(2), "format 2"),
        ("/nodes", json!([]), "no root"),
        ("/stacks/0/rest", json!(0), "row 0 of `stacks`"),
        ("/states/0/from", json!(0), "row 0 of `states`"),
        ("/terms/0/kind", json!("while"), "row 0 of `terms`"),
        ("/nodes/0/start", json!(999), "node 0"),
    ] {
        let mut derivation = sample();
        *derivation.pointer_mut(pointer).unwrap() = value;
        let message = Derivation::from_json(&derivation.to_string()).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    let mut derivation = sample();
    let copy = derivation["nodes"][1].clone();
    let stray = add_row(&mut derivation, "nodes", copy);
    assert_eq!(blamed(&derivation), Some(stray));
}
