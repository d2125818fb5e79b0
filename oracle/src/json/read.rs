//! From tables back to a derivation.

use std::sync::Arc;

use forno_spec::limits::{MAX_COMMANDS, MAX_NESTING};
use forno_spec::{JsonError, NonEmpty, Stack, State, Term, from_json, from_json_with};
use serde::Deserialize;

use super::budget::Budget;
use super::{FORMAT, NodeRow, StackRef, StackRow, StateRow, TermRow};
use crate::{Derivation, Node, Rule, Subject, WrongNode, verify};

/// Why a text is not a right derivation.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// It is not JSON, or lacks the tables.
    #[error("not a derivation in JSON: {0}")]
    Json(#[from] JsonError),
    /// It has another format version.
    #[error("the derivation has format {0}, and this version of forno reads format {FORMAT}")]
    Format(u64),
    /// A row of `terms`, `stacks` or `states` means nothing, or there is no node.
    #[error("row {row} of `{table}` is malformed: {reason}")]
    Row {
        /// The table.
        table: &'static str,
        /// The row's number.
        row: usize,
        /// What is amiss.
        reason: String,
    },
    /// This row of `terms` stands for a term too large to check, which may yet be right.
    #[error(
        "row {0} of `terms` is past the limit of {MAX_NESTING} nested blocks or {MAX_COMMANDS} commands"
    )]
    PastLimit(usize),
    /// It would take more than this many bytes, and may yet be right.
    #[error("the derivation is past the limit of {} MiB of memory", .0 >> 20)]
    Memory(usize),
    /// It is well formed, and a node is wrong.
    #[error(transparent)]
    Wrong(#[from] WrongNode),
}

impl Derivation {
    /// Reads the JSON form and [`verify`]s it.
    pub fn from_json(text: &str) -> Result<Derivation, ReadError> {
        Derivation::from_json_within(text, usize::MAX)
    }

    /// The same, unless that would take more than about this many bytes of memory.
    pub fn from_json_within(text: &str, bytes: usize) -> Result<Derivation, ReadError> {
        #[derive(Deserialize)]
        #[serde(expecting = "an object")]
        struct Header {
            format: u64,
        }
        let Header { format } = from_json(text)?;
        if format != FORMAT {
            return Err(ReadError::Format(format));
        }
        let mut budget = Budget::of(bytes);
        let tables = from_json_with(text, &mut budget).map_err(|error| {
            if budget.is_spent() { ReadError::Memory(bytes) } else { error.into() }
        })?;
        drop(budget);
        let terms = resolve("terms", tables.terms, term)?;
        let stacks = resolve("stacks", tables.stacks, stack)?;
        let states = resolve("states", tables.states, |row, earlier| state(row, earlier, &stacks))?;
        let derivation = tree(tables.nodes, &Parts { terms, stacks, states })?;
        verify(&derivation)?;
        Ok(derivation)
    }
}

struct Parts {
    terms: Vec<Measured>,
    stacks: Vec<Stack>,
    states: Vec<State>,
}

/// Rows can share rows, so a short table could stand for an endless term unless sizes are kept.
struct Measured {
    term: Term,
    depth: usize,
    commands: usize,
}

/// Why a row is not taken.
enum Flaw {
    Malformed(String),
    PastLimit,
}

impl From<String> for Flaw {
    fn from(reason: String) -> Flaw {
        Flaw::Malformed(reason)
    }
}

fn resolve<R, T, E: Into<Flaw>>(
    table: &'static str,
    rows: Vec<R>,
    build: impl Fn(R, &[T]) -> Result<T, E>,
) -> Result<Vec<T>, ReadError> {
    let mut built = Vec::with_capacity(rows.len());
    for (row, fields) in rows.into_iter().enumerate() {
        built.push(build(fields, &built).map_err(|flaw| match flaw.into() {
            Flaw::Malformed(reason) => ReadError::Row { table, row, reason },
            Flaw::PastLimit => ReadError::PastLimit(row),
        })?);
    }
    Ok(built)
}

fn look_up<'a, T>(table: &str, rows: &'a [T], number: usize) -> Result<&'a T, String> {
    rows.get(number).ok_or_else(|| format!("it cannot refer to row {number} of `{table}`"))
}

fn term(row: TermRow, earlier: &[Measured]) -> Result<Measured, Flaw> {
    let numbers = match &*row.kind {
        "seq" => row.terms.as_deref().unwrap_or_default(),
        "if" | "normal" => row.body.as_slice(),
        "for" | "rof" => row.bodies.as_deref().unwrap_or_default(),
        _ => &[],
    };
    let parts = numbers
        .iter()
        .map(|&number| look_up("terms", earlier, number))
        .collect::<Result<Vec<_>, _>>()?;
    let own = usize::from(&*row.kind != "seq");
    let depth = parts.iter().map(|part| part.depth + own).max().unwrap_or(0);
    let commands = own + parts.iter().map(|part| part.commands).sum::<usize>();
    if depth > MAX_NESTING || commands > MAX_COMMANDS {
        return Err(Flaw::PastLimit);
    }
    let lacks = |field| format!("a `{}` needs {field}", row.kind);
    let value = || row.value.clone().ok_or_else(|| lacks("a `value`"));
    let register = || row.register.clone().ok_or_else(|| lacks("a `register`"));
    let registers = || {
        NonEmpty::new(row.registers.iter().flat_map(|listed| listed.0.iter().cloned()))
            .ok_or_else(|| lacks("`registers`"))
    };
    let inside = || parts.iter().map(|part| part.term.clone());
    let body = || inside().next().map(Arc::new).ok_or_else(|| lacks("a `body`"));
    let bodies = || NonEmpty::new(inside()).ok_or_else(|| lacks("`bodies`"));
    let term = match &*row.kind {
        "skip" => Term::Skip,
        "push" => Term::Push { value: value()?, register: register()? },
        "pop" => Term::Pop { value: value()?, register: register()? },
        "seq" if parts.len() < 2 || inside().any(|term| matches!(term, Term::Seq(_))) => {
            return Err(lacks("two or more `terms`, none of them a `seq`").into());
        }
        "seq" => Term::seq(inside()),
        "if" => Term::If { register: register()?, value: value()?, body: body()? },
        "normal" => Term::Normal { registers: registers()?, body: body()? },
        "for" => Term::For { register: register()?, bodies: bodies()? },
        "rof" => Term::Rof { register: register()?, bodies: bodies()? },
        other => return Err(format!("no term has the kind {other:?}").into()),
    };
    Ok(Measured { term, depth, commands })
}

fn stack_at(stacks: &[Stack], reference: StackRef) -> Result<Stack, String> {
    reference.map_or(Ok(Stack::EMPTY), |number| look_up("stacks", stacks, number).cloned())
}

fn stack(row: StackRow, earlier: &[Stack]) -> Result<Stack, String> {
    Ok(stack_at(earlier, row.rest)?.pushed(row.top))
}

fn state(row: StateRow, earlier: &[State], stacks: &[Stack]) -> Result<State, String> {
    let mut state =
        row.from.map_or(Ok(State::default()), |from| look_up("states", earlier, from).cloned())?;
    for (register, stack) in row.set.0 {
        state.store.set(&register, stack_at(stacks, stack)?);
    }
    Ok(State { counter: row.counter, ..state })
}

/// Links the nodes. Each but the root must be the premise of exactly one earlier node.
fn tree(rows: Vec<NodeRow>, parts: &Parts) -> Result<Derivation, ReadError> {
    if rows.is_empty() {
        return Err(ReadError::Row { table: "nodes", row: 0, reason: "there is no root".into() });
    }
    let wrong = |node, row: &NodeRow, reason| WrongNode {
        node,
        rule: row.rule.escape_debug().to_string(),
        reason,
    };
    let mut used = vec![false; rows.len()];
    let mut nodes = Vec::with_capacity(rows.len());
    for (number, row) in rows.iter().enumerate() {
        let mut node = node(row, parts).map_err(|reason| wrong(number, row, reason))?;
        for &premise in &row.premises {
            if premise <= number || used.get(premise) != Some(&false) {
                let reason =
                    format!("its premise {premise} is not a later node that no other node uses");
                return Err(wrong(number, row, reason).into());
            }
            node.add_premise(premise)
                .ok_or_else(|| wrong(number, row, "it has too many premises".into()))?;
            used[premise] = true;
        }
        nodes.push(node);
    }
    let derivation = Derivation { nodes };
    if let Some(stray) = (1..rows.len()).find(|&number| !used[number]) {
        // A node that has lost a premise is the better one to name.
        verify(&derivation)?;
        return Err(wrong(stray, &rows[stray], "it is the premise of no node".into()).into());
    }
    Ok(derivation)
}

fn node(row: &NodeRow, parts: &Parts) -> Result<Node, String> {
    let term = |number| look_up("terms", &parts.terms, number).map(|measured| &measured.term);
    let subject = match (row.term, &row.iteration) {
        (Some(number), None) => Subject::Term(match (term(number)?, row.drop.unwrap_or(0)) {
            (whole, 0) => whole.clone(),
            (Term::Seq(commands), count) => {
                commands.suffix(count).ok_or("`drop` leaves no command")?
            }
            _ => return Err("`drop` needs a sequence".into()),
        }),
        (None, Some(iteration)) => match term(iteration.bodies_of)? {
            Term::For { bodies, .. } | Term::Rof { bodies, .. } => Subject::Iteration {
                stack: stack_at(&parts.stacks, iteration.stack)?,
                bodies: bodies.clone(),
            },
            _ => return Err("`bodies_of` is not an iteration".into()),
        },
        _ => return Err("it must have either `term` or `iteration`".into()),
    };
    Ok(Node {
        rule: Rule::named(&row.rule).ok_or("Fig. 1 has no such rule")?,
        subject,
        start: look_up("states", &parts.states, row.start)?.clone(),
        end: look_up("states", &parts.states, row.end)?.clone(),
        premises: [None; 2],
    })
}
