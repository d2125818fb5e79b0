//! The kernel checks each node of a derivation.

use forno_coq_export::{Kind, Options, Outcome, Project};
use forno_oracle::{Limits, Node, Rule, derive};
use forno_spec::{Nat, Term};

use crate::support::{CACHES, SHARED};

const EVERY_RULE: &str = "PUSH[1] x; PUSH[7] x; IF x = 7 {PUSH[0] a; PUSH[1] b; PUSH[2] c}; \
    IF y = 0 {SKIP}; NORMAL x {FOR x {SKIP} {PUSH[3] y}; ROF x {POP[3] y}}; POP[0] a; POP[9] b";

/// The oracle's tree, with `damage` done to it, and what Coq says of it.
fn outcome(damage: impl FnOnce(&mut [Node])) -> Outcome {
    let term: Term = EVERY_RULE.parse().unwrap();
    let tree = derive(&term, &Default::default(), Limits::TREE).unwrap();
    let mut nodes = tree.nodes().to_vec();
    damage(&mut nodes);
    let mut project = Project::default();
    project.set_program(term, tree.root().start.clone(), tree.root().end.clone(), Some(&nodes));
    let mut options = Options::default();
    options.coqc = SHARED.quick_coqc.clone().into();
    options.cache = Some(CACHES.join("forno"));
    let mut findings = project.check(&options, |_, _| {}).unwrap().findings;
    let derivation = findings.pop().unwrap();
    assert_eq!(derivation.kind, Kind::Derivation);
    assert!(findings.iter().all(|finding| finding.outcome == Outcome::Certified), "{findings:?}");
    derivation.outcome
}

#[test]
fn a_tree_with_all_eleven_rules_is_certified() {
    let has_every_rule = |nodes: &mut [Node]| {
        assert!(Rule::ALL.iter().all(|rule| nodes.iter().any(|node| node.rule == *rule)));
    };
    assert_eq!(outcome(has_every_rule), Outcome::Certified);
}

#[test]
fn a_damaged_node_is_rejected_by_its_number() {
    type Damage = fn(&mut Node);
    let damages: [(Rule, Damage); 4] = [
        (Rule::Pop, |node| node.end.counter = Nat::from(5)),
        (Rule::IfNeq, |node| node.rule = Rule::IfEq),
        (Rule::Rof, |node| node.rule = Rule::For),
        (Rule::Step, |node| node.start = Default::default()),
    ];
    for (rule, damage) in damages {
        let mut expected = String::new();
        let outcome = outcome(|nodes| {
            let number = nodes.iter().position(|node| node.rule == rule).unwrap();
            damage(&mut nodes[number]);
            expected = format!("node {number} is no instance of rule `{}`", nodes[number].rule);
        });
        assert_eq!(outcome, Outcome::Rejected(expected));
    }
}

#[test]
fn a_right_tree_of_another_run_is_rejected() {
    let other: Term = EVERY_RULE.replace("PUSH[2] c", "PUSH[4] c").parse().unwrap();
    let other = derive(&other, &Default::default(), Limits::TREE).unwrap();
    let outcome = outcome(|nodes| nodes.clone_from_slice(other.nodes()));
    assert_eq!(outcome, Outcome::Rejected("its root concludes another run".into()));
}
