//! A compiled machine for Coq: its text, and its table and options as in Definitions/Machines.v.

use forno_constructions::{Compiled, Move, Options, Tape};

use crate::source::{Literal, Source};

/// What `forno tm compile` prints, on one line and without its comments.
pub fn portable_text(compiled: &Compiled) -> String {
    let text = compiled.listing().to_string();
    let lines = text.lines().map(str::trim_start);
    lines.filter(|it| !it.is_empty() && !it.starts_with("//")).collect::<Vec<_>>().join(" ")
}

pub fn machine(source: &mut Source, compiled: &Compiled) -> Literal {
    let table = compiled.table();
    let row = |row: &Vec<_>| {
        let entries = source.list("row", row.iter().map(entry).collect());
        source.define("row", entries)
    };
    let rows = table.rows.iter().map(row).collect();
    let delta = Literal::apply("table", &[&source.list("list row", rows)]);
    let sizes = format!("Machine {} {} {}", table.rows.len(), table.inputs, table.blank);
    Literal::apply(&sizes, &[&delta])
}

fn entry(action: &Option<(usize, usize, Move)>) -> Literal {
    let Some((next, write, movement)) = action else { return Literal::word("None") };
    let movement = match movement {
        Move::Left => "Left",
        Move::Right => "Right",
        Move::Stay => "Stay",
    };
    Literal::word(format!("Some (Action {next} {write} {movement})"))
}

pub fn options(options: &Options) -> Literal {
    let tape = match options.tape {
        Tape::TwoWay => "TwoWay",
        Tape::SemiInfinite => "SemiInfinite",
    };
    let terms: Vec<_> = options.bound.terms().map(|(c, e)| format!("({c}, {e})")).collect();
    let (bound, head, rewind) = (terms.join("; "), options.head, options.rewind);
    Literal::word(format!("Options {tape} [{bound}] {head} {rewind}"))
}
