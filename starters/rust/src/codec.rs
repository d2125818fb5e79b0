//! Converts terms and states from and to their JSON forms.

use crate::json::Json;
use crate::state::{Stack, State};
use crate::term::Term;

pub fn state_from_json(form: &Json) -> Result<State, String> {
    let mut state = State::default();
    for (name, values) in form.field("store")?.as_object()? {
        let values = list_from_json(values, natural_from_json)?;
        *state.store.stack(name) = Stack::from_top_first(values);
    }
    state.counter = natural_from_json(form.field("counter")?)?;
    Ok(state)
}

pub fn state_to_json(state: &State) -> Json {
    let mut store = Vec::new();
    for (name, stack) in &state.store.0 {
        store
            .push((name.clone(), Json::List(stack.values().iter().map(natural_to_json).collect())));
    }
    Json::object(vec![("store", Json::Object(store)), ("counter", natural_to_json(&state.counter))])
}

pub fn term_from_json(form: &Json) -> Result<Term, String> {
    let name = |form: &Json| form.as_str().map(str::to_owned);
    let register = || name(form.field("register")?);
    let value = || natural_from_json(form.field("value")?);
    let body = || term_from_json(form.field("body")?).map(Box::new);
    let terms = |field| list_from_json(form.field(field)?, term_from_json);
    Ok(match form.field("kind")?.as_str()? {
        "skip" => Term::Skip,
        "seq" => Term::Seq(terms("terms")?),
        "push" => Term::Push { value: value()?, register: register()? },
        "pop" => Term::Pop { value: value()?, register: register()? },
        "if" => Term::If { register: register()?, value: value()?, body: body()? },
        "normal" => {
            let registers = list_from_json(form.field("registers")?, name)?;
            Term::Normal { registers, body: body()? }
        }
        "for" => Term::For { register: register()?, bodies: terms("bodies")? },
        "rof" => Term::Rof { register: register()?, bodies: terms("bodies")? },
        kind => return Err(format!("no term has the kind {kind}")),
    })
}

pub fn term_to_json(term: &Term) -> Json {
    let kind = |kind| ("kind", Json::string(kind));
    let named = |register| ("register", Json::string(register));
    let valued = |value| ("value", natural_to_json(value));
    let list = |terms: &[Term]| Json::List(terms.iter().map(term_to_json).collect());
    Json::object(match term {
        Term::Skip => vec![kind("skip")],
        Term::Seq(terms) => vec![kind("seq"), ("terms", list(terms))],
        Term::Push { value, register } => vec![kind("push"), valued(value), named(register)],
        Term::Pop { value, register } => vec![kind("pop"), valued(value), named(register)],
        Term::If { register, value, body } => {
            vec![kind("if"), named(register), valued(value), ("body", term_to_json(body))]
        }
        Term::Normal { registers, body } => {
            let names = registers.iter().map(|name| Json::string(name)).collect();
            vec![kind("normal"), ("registers", Json::List(names)), ("body", term_to_json(body))]
        }
        Term::For { register, bodies } => {
            vec![kind("for"), named(register), ("bodies", list(bodies))]
        }
        Term::Rof { register, bodies } => {
            vec![kind("rof"), named(register), ("bodies", list(bodies))]
        }
    })
}

fn list_from_json<T>(form: &Json, item: fn(&Json) -> Result<T, String>) -> Result<Vec<T>, String> {
    form.as_list()?.iter().map(item).collect()
}

fn natural_from_json(form: &Json) -> Result<u64, String> {
    match form {
        Json::Number(digits) | Json::String(digits) => digits.parse().ok(),
        _ => None,
    }
    .ok_or_else(|| format!("expected a natural below 2^64, found {form}"))
}

/// Many JSON readers round numbers from 2^53 on, so those travel as strings.
fn natural_to_json(natural: &u64) -> Json {
    let form = if *natural < 1 << 53 { Json::Number } else { Json::String };
    form(natural.to_string())
}
