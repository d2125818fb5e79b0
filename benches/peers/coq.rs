//! The Coq theory's evaluator: extracted to OCaml, and under `vm_compute`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use forno_spec::{Nat, Register, Stack, Term};

use crate::ROOT;
use crate::measure::output;
use crate::workloads::{DIGEST_DEPTH, PERIOD, Workload};

pub const EXTRACTED: &str = "extracted";

/// Compiles the theory and the extraction.
pub fn build(scratch: &Path) -> Result<()> {
    let parts = ["theories", "ocaml/Extract.v", "ocaml/adapter.ml"];
    let parts = parts.map(|part| format!("{ROOT}/coq-export/{part}"));
    output(Command::new("cp").arg("-R").args(parts).arg(scratch))?;
    let timer = include_str!("timer.ml").replace("DIGEST_DEPTH", &DIGEST_DEPTH.to_string());
    fs::write(scratch.join("timer.ml"), timer)?;
    let in_order = ["-Q", "theories", "Forno", "-sort", "Extract.v"];
    let files = output(Command::new("coqdep").args(in_order).current_dir(scratch))?;
    for file in files.split_whitespace() {
        coqc(file, scratch)?;
    }
    let mut ocaml = Command::new("ocamlfind");
    ocaml.args(["ocamlopt", "-O3", "-package", "zarith,yojson", "-linkpkg", "-o", EXTRACTED]);
    ocaml.args(["verified.mli", "verified.ml", "adapter.ml", "timer.ml"]);
    output(ocaml.current_dir(scratch)).map(drop)
}

fn coqc(file: &str, scratch: &Path) -> Result<String> {
    let arguments = ["-q", "-Q", "theories", "Forno", file];
    output(Command::new("coqc").args(arguments).current_dir(scratch))
}

/// The seconds of the run, and the digest.
pub fn vm_compute(workload: &Workload, scratch: &Path) -> Result<String> {
    let registers = workload.registers();
    let number = |x: &Register| registers.partition_point(|&other| other < x) + 1;
    let bind = |rest, x: &&Register| {
        format!("(set {rest} {}%positive {})", number(x), stack(workload.start.store.get(x)))
    };
    let store = registers.iter().fold("empty".to_string(), bind);
    let listed: Vec<String> = registers.iter().map(|x| format!("{}%positive", number(x))).collect();
    // The first evaluation builds the term and the state, which the machine then keeps.
    let source = format!(
        "From Forno Require Import Algorithms.Evaluator.
Open Scope N_scope.
Definition program : term := {}.
Definition start : state := ({store}, {}).
Definition digest (w : state) := snd w :: flat_map (fun x => let s := get (fst w) x in
  fold_left (fun n _ => N.succ n) s 0 :: firstn {DIGEST_DEPTH} s) [{}].
Definition built := Eval vm_compute in match program with Skip => 0 | _ => snd start end.
Time Definition result := Eval vm_compute in digest (run program start).
Set Printing Depth 100000.
Print result.",
        term(&workload.term, &number),
        workload.start.counter,
        listed.join("; "),
    );
    fs::write(scratch.join("Bench.v"), source)?;
    let printed = coqc("Bench.v", scratch)?;
    let between = |open, close| Some(printed.split_once(open)?.1.split_once(close)?.0);
    let seconds = between("secs (", "u,").context("Coq printed no time")?;
    let digest = between("[", "]").context("Coq printed no list")?;
    Ok(format!("{seconds} {}", digest.replace(';', " ")))
}

fn stack(stack: &Stack) -> String {
    let list = |values: &[Nat]| format!("{values:?}").replace(',', ";");
    let values = stack.to_vec();
    let period = &values[..values.len().min(PERIOD)];
    if values.len() > PERIOD && values.chunks(PERIOD).all(|chunk| chunk == period) {
        format!("(N.iter {} (app {}) [])", values.len() / PERIOD, list(period))
    } else {
        list(&values)
    }
}

fn term(t: &Term, number: &impl Fn(&Register) -> usize) -> String {
    let inside: Vec<String> = t.children().iter().map(|child| term(child, number)).collect();
    let bodies = || {
        let (last, others) = inside.split_last().expect("a loop has a body");
        others.iter().rfold(format!("(Last {last})"), |rest, p| format!("(More {p} {rest})"))
    };
    match t {
        Term::Skip => "Skip".into(),
        Term::Push { value, register } => format!("(Push {value} {}%positive)", number(register)),
        Term::Pop { value, register } => format!("(Pop {value} {}%positive)", number(register)),
        Term::Seq(_) => format!("({})", inside.join(" ;; ")),
        Term::If { register, value, .. } => {
            format!("(If {}%positive {value} {})", number(register), inside[0])
        }
        Term::Normal { .. } => format!("(Normal [] {})", inside[0]),
        Term::For { register, .. } => format!("(For {}%positive {})", number(register), bodies()),
        Term::Rof { register, .. } => format!("(Rof {}%positive {})", number(register), bodies()),
    }
}
