//! `--trace`: a line for each push and pop, as it happens.

use std::io::{self, Write};
use std::ops::ControlFlow;

use anyhow::Context;
use forno_engine::{Event, Turn};
use forno_oracle::Limits;
use forno_spec::{Position, State, Term};
use serde_json::json;

use super::places::Places;
use super::wording::{met, within};
use crate::flags::limits::refusal;
use crate::flags::state::Run;
use crate::input::excerpt::Excerpts;
use crate::output::live::Live;

/// One long name or numeral does not widen every line past this.
const WIDEST_COLUMN: usize = 24;

/// Prints the trace of a run on the fast engine, and gives its final state.
pub fn print(run: &Run, limits: Limits, json: bool) -> anyhow::Result<State> {
    let tracer = Tracer::new(run);
    let ended = Live::during(|live| {
        let mut written = Ok(());
        let ended = forno_engine::watch(&run.term, &run.start, limits, &mut |event| {
            let out = &mut *live.buffer();
            written =
                if json { tracer.write_json(event, out) } else { tracer.write_text(event, out) };
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written.map(|()| ended)
    });
    let end = ended.context("cannot write to standard output")?.map_err(refusal)?;
    Ok(end.expect("only a failed write breaks off the run"))
}

struct Tracer<'a> {
    name: &'a str,
    places: Places<'a>,
    excerpts: Excerpts<'a>,
    /// The width of `line:column`, and that of a command.
    widths: [usize; 2],
}

impl<'a> Tracer<'a> {
    fn new(run: &'a Run) -> Tracer<'a> {
        let input = &run.source.input;
        let (places, excerpts) = (Places::new(run), Excerpts::new(input));
        let mut tracer = Tracer { name: &input.name, places, excerpts, widths: [0; 2] };
        for command in run.term.commands() {
            if let Term::Push { .. } | Term::Pop { .. } = command {
                let columns = tracer.columns(command);
                for (width, column) in tracer.widths.iter_mut().zip(columns) {
                    *width = column.len().clamp(*width, WIDEST_COLUMN);
                }
            }
        }
        tracer
    }

    fn position(&self, command: &Term) -> Position {
        self.excerpts.position(self.places.of(command).start)
    }

    fn columns(&self, command: &Term) -> [String; 2] {
        let Position { line, column } = self.position(command);
        [format!("{line}:{column}"), command.to_string()]
    }

    fn write_text(&self, event: &Event<'_, '_>, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{}:", self.name)?;
        for (column, width) in self.columns(event.command()).iter().zip(self.widths) {
            write!(out, "{column:width$}  ")?;
        }
        let (before, after) = (event.counter_before(), event.counter_after());
        if before != after {
            write!(out, "{}, counter {before} -> {after}", met(event.top()))?;
        } else if !before.is_zero() {
            write!(out, "{}, counter stays {before}", met(event.top()))?;
        } else if let Term::Push { .. } = event.command() {
            write!(out, "pushed")?;
        } else {
            write!(out, "popped")?;
        }
        let turns = event.turns();
        writeln!(out, "{}{}", if turns.is_empty() { "" } else { "  " }, within(&turns))
    }

    fn write_json(&self, event: &Event<'_, '_>, out: &mut impl Write) -> io::Result<()> {
        let command = event.command();
        self.open_object(command, out)?;
        write!(
            out,
            r#""value":{},"top":{},"counter_before":{},"counter_after":{},"loops":["#,
            json!(command.own_value()),
            json!(event.top()),
            json!(event.counter_before()),
            json!(event.counter_after())
        )?;
        for (depth, Turn { iteration, number, of, value }) in event.turns().iter().enumerate() {
            write!(out, "{}", if depth == 0 { "" } else { "," })?;
            self.open_object(iteration, out)?;
            write!(out, r#""value":{},"turn":{number},"turns":{of}}}"#, json!(value))?;
        }
        writeln!(out, "]}}")
    }

    /// The fields that a push, a pop and a loop all start with.
    fn open_object(&self, command: &Term, out: &mut impl Write) -> io::Result<()> {
        let Position { line, column } = self.position(command);
        let (kind, register) = (command.kind(), &command.own_registers()[0]);
        write!(out, r#"{{"line":{line},"column":{column},"kind":"{kind}","register":"{register}","#)
    }
}
