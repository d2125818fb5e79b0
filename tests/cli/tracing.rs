//! `forno run --trace`, and the note on where the counter last left 0.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use forno_generate::{Program, RawTerm};
use forno_oracle::{Derivation, Limits, Rule, Subject, derive};
use forno_spec::{Nat, State, Term};
use quickcheck::{Arbitrary, Gen};
use serde_json::{Value, json};

use crate::support::{Desk, savings};

/// The trace that a derivation calls for, read from its nodes. `written` has a command on each line.
struct Expected<'a> {
    tree: &'a Derivation,
    is_reversed: bool,
    loops: Vec<Value>,
    events: Vec<Value>,
}

impl Expected<'_> {
    /// `written` is the term of the node as the file has it, from `line` on.
    fn visit(&mut self, number: usize, written: &[Term], line: usize) {
        let lines = |terms: &[Term]| terms.iter().flat_map(Term::commands).count();
        let node = &self.tree.nodes()[number];
        let premises: Vec<usize> = node.premises().collect();
        let Subject::Term(term) = &node.subject else { panic!("loops visit their own turns") };
        match term {
            Term::Seq(_) => {
                let (left, right) =
                    written.split_at(if self.is_reversed { written.len() - 1 } else { 1 });
                let mut parts = [(left, line), (right, line + lines(left))];
                parts.rotate_left(self.is_reversed.into());
                for (premise, (part, line)) in premises.into_iter().zip(parts) {
                    self.visit(premise, part, line);
                }
            }
            Term::Push { value, register } | Term::Pop { value, register } => {
                self.events.push(json!({
                    "line": line, "column": 1, "kind": term.kind(), "value": value,
                    "register": register, "top": node.start.store.get(register).top(),
                    "counter_before": node.start.counter, "counter_after": node.end.counter,
                    "loops": self.loops,
                }));
            }
            Term::For { register, .. } | Term::Rof { register, .. } => {
                let (bodies, turns) = (written[0].children(), node.start.store.get(register).len());
                let mut step = &self.tree.nodes()[premises[0]];
                for turn in 1..=turns {
                    let Subject::Iteration { stack, .. } = &step.subject else { panic!() };
                    let value = stack.top().unwrap();
                    self.loops.push(json!({
                        "line": line, "column": 1, "kind": term.kind(), "register": register,
                        "turn": turn, "turns": turns, "value": value,
                    }));
                    let (index, next) = (value.at_most(bodies.len() - 1), step.premises());
                    let next: Vec<usize> = next.collect();
                    let body_line = line + 1 + lines(&bodies[..index]);
                    self.visit(next[0], bodies[index].as_sequence(), body_line);
                    self.loops.pop();
                    step = &self.tree.nodes()[next[1]];
                }
                assert_eq!(step.rule, Rule::Base);
            }
            _ => {
                for body in premises {
                    self.visit(body, written[0].children()[0].as_sequence(), line + 1);
                }
            }
        }
    }
}

#[test]
fn the_trace_and_the_note_agree_with_the_oracle() {
    let (desk, mut seeded) = (Desk::new(), Gen::from_size_and_seed(40, 13));
    let (mut notes, mut turns) = (0, 0);
    for round in 0..160 {
        let (Program { mut term, mut state }, is_reversed) =
            (Program::arbitrary(&mut seeded), round % 2 == 1);
        if round % 3 == 0 {
            RawTerm { term, state } = RawTerm::arbitrary(&mut seeded);
        }
        let start = if round % 5 == 0 { state } else { State { counter: Nat::ZERO, ..state } };
        let Ok(tree) = derive(&term, &start, Limits::TREE.with_max_steps(2_000)) else { continue };
        let written = if is_reversed { term.inverse() } else { term };
        let mut expected =
            Expected { tree: &tree, is_reversed, loops: Vec::new(), events: Vec::new() };
        expected.visit(0, written.as_sequence(), 1);

        desk.write("p", written.to_string().replace("; ", ";\n").replace('{', "{\n"));
        desk.write("s", json!(start).to_string());
        let reverse = if is_reversed { "--reverse" } else { "" };
        let ran = desk.sh(&format!("exec forno run p --state s --raw --trace --json {reverse}"));
        let ran = ran.exits(0);
        let mut lines: Vec<Value> = ran.stdout.lines().map(|line| line.parse().unwrap()).collect();
        assert_eq!(lines.pop(), Some(json!(tree.root().end)), "`{written}` from {start}");
        assert_eq!(lines, expected.events, "`{written}` {reverse} from {start}");
        turns += lines.iter().filter(|event| event["loops"] != json!([])).count();

        if !start.counter.is_zero() || tree.root().end.counter.is_zero() {
            assert_eq!(ran.stderr, "");
            continue;
        }
        let pop = expected.events.iter().rfind(|event| event["counter_before"] == 0).unwrap();
        let plain = |field: &str| pop[field].to_string().replace('"', "");
        let met = match pop["top"] {
            Value::Null => "an empty stack".into(),
            _ => format!("the top {}", plain("top")),
        };
        let (place, command) = (&pop["line"], [plain("value"), plain("register")].join("] "));
        let first =
            format!("note: p:{place}:1: the counter last left 0 here, where `POP[{command}`");
        assert!(ran.stderr.starts_with(&first), "{first}\n{}", ran.stderr);
        ran.says(&format!(" met {met}\n"));
        notes += 1;
    }
    assert!(notes >= 20 && turns >= 200, "{notes} notes and {turns} events in loops");
}

#[test]
fn the_note_names_the_last_place_however_the_program_comes() {
    let text = "// é\nPOP[0] a; PUSH[0] a;\nNORMAL x {\n\tFOR x {POP[1]\n y}}";
    let note = |name: &str| {
        format!("note: {name}:4:9: the counter last left 0 here, where `POP[1] y` met the top 7\n")
    };
    let desk = Desk::new();
    let check = |program: &str, name: &str| {
        let ran = desk.sh(&format!("forno run {program} --set x=4,5,6 --set y=1,7")).exits(0);
        assert_eq!(ran.stdout, "x = [4, 5, 6]\ny = [7]\ncounter 2\n");
        assert!(ran.stderr.starts_with(&note(name)), "{}", ran.stderr);
        ran.says("in FOR x (turn 2 of 3, value 5)");
    };
    for saved in savings(text) {
        desk.write("p", saved);
        check("p", "p");
    }
    check("p --engine oracle", "p");
    check("- < p", "<stdin>");
    check("-e \"$(cat p)\"", "<-e>");
    desk.sh("forno run -e 'PUSH[0] x; PUSH[1] y' --reverse --set y=1").exits(0).says(
        "<-e>:1:1: the counter last left 0 here, where `POP[0] x`, the inverse of this command, met",
    );
}

#[test]
fn the_note_names_the_last_of_very_many_places() {
    let program = "NORMAL x {FOR x {ROF x {POP[0] y; PUSH[0] y}}; FOR x {POP[1] y; PUSH[2] z}}";
    let x = ["0"; 110].join(",");
    // Once z has 2 on top, the push no longer lowers the counter.
    let ran = Desk::new().sh(&format!("forno run -e '{program}' --set x={x} --set z=2")).exits(0);
    ran.says("counter 110").says("<-e>:1:55:").says("in FOR x (turn 1 of 110, value 0)");
}

/// Eight nested loops over `x`, which has 30 values.
fn endless(before: &str, body: &str) -> String {
    let (open, close, x) = ("FOR x {".repeat(8), "}".repeat(8), ["0"; 30].join(","));
    format!("forno run --trace -e '{before}; NORMAL x {{{open}{body}{close}}}' --set x={x}")
}

#[test]
fn a_trace_streams_and_ends_with_its_reader() {
    // The second run has nothing more to print, so no failed write can end it.
    for body in ["PUSH[0] y; POP[0] y", "IF z = 0 {PUSH[0] y}"] {
        let line =
            format!("exec timeout 60 {} --max-steps {}", endless("PUSH[3] z", body), u64::MAX);
        let desk = Desk::new();
        let mut child = desk.command(&line).stdout(Stdio::piped()).spawn().unwrap();
        let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
        assert!(child.wait().unwrap().success());
        let first = first.unwrap().unwrap();
        assert!(first.split_whitespace().eq(["<-e>:1:1", "PUSH[3]", "z", "pushed"]), "{first}");
    }
}

#[test]
fn a_refused_run_shows_its_trace_so_far() {
    for engine in ["fast", "oracle"] {
        let line = endless("PUSH[3] z", "PUSH[0] y");
        let ran = Desk::new().sh(&format!("{line} --max-steps 2000 --engine {engine} 2>&1"));
        let ran = ran.exits(2).says("PUSH[3] z").says("(turn 30 of 30, value 0)\n");
        assert!(ran.stdout.ends_with("2000 steps; --max-steps raises it\n"), "{}", ran.stdout);
    }
}
