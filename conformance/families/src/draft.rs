//! Cases as a family states them: the question, without the answer.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use forno_conformance::{Case, Request, load_cases};
use forno_spec::{Nat, State, Term};

/// A case that still lacks its expected value and its tags.
pub struct Draft {
    pub name: String,
    pub clause: String,
    pub catches: String,
    pub request: Request,
}

/// The drafts of one file, in order.
#[derive(Default)]
pub struct Drafts(pub Vec<Draft>);

/// Adds cases that share a name, a clause and a purpose. The operation goes before the name.
pub struct Topic<'a> {
    drafts: &'a mut Drafts,
    name: String,
    clause: &'static str,
    catches: &'static str,
}

pub fn directory() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("corpus").join("generated")
}

impl Drafts {
    /// Adds the questions of a stored file, if it is there.
    pub fn keep_stored(&mut self, stem: &str) {
        let path = directory().join(format!("{stem}.json"));
        if path.exists() {
            let cases = load_cases(&path).expect("the stored file is a case file").into_iter();
            let draft = |Case { name, clause, catches, request, .. }| Draft {
                name,
                clause,
                catches,
                request,
            };
            self.0.extend(cases.map(draft));
        }
    }

    pub fn has_any(&self, prefix: &str) -> bool {
        self.0.iter().any(|draft| draft.name.starts_with(prefix))
    }

    pub fn topic(
        &mut self,
        name: impl Display,
        clause: &'static str,
        catches: &'static str,
    ) -> Topic<'_> {
        Topic { drafts: self, name: name.to_string(), clause, catches }
    }
}

impl Topic<'_> {
    pub fn run(&mut self, source: impl Display, start: &State) -> &mut Self {
        let (term, source) = (term(&source), source.to_string().into());
        self.add(self.clause, Request::Run { source, term, state: start.clone() })
    }

    pub fn invert(&mut self, source: impl Display) -> &mut Self {
        let (term, source) = (term(&source), source.to_string().into());
        self.add("inverse", Request::Invert { source, term })
    }

    /// Cites the first clause that the term breaks. A program cites the topic's clause.
    pub fn check(&mut self, source: impl Display) -> &mut Self {
        let (term, source) = (term(&source), source.to_string().into());
        let broken = term.violations().first().map(|violation| violation.clause.name());
        self.add(broken.unwrap_or(self.clause), Request::Check { source, term })
    }

    pub fn parse(&mut self, source: impl Display) -> &mut Self {
        let is_syntax = self.clause.starts_with("syntax-");
        let clause = if is_syntax { self.clause } else { "syntax-grammar" };
        self.add(clause, Request::Parse { source: source.to_string().into() })
    }

    fn add(&mut self, clause: &'static str, request: Request) -> &mut Self {
        let name = format!("{}/{}", request.op(), self.name);
        self.drafts.0.push(Draft {
            name,
            clause: clause.into(),
            catches: self.catches.into(),
            request,
        });
        self
    }
}

pub fn term(source: impl Display) -> Term {
    source.to_string().parse().expect("a family writes well-formed terms")
}

/// The state with these stacks, top first, and this counter.
pub fn state<N: Into<Nat> + Clone>(stacks: &[(&str, &[N])], counter: impl Into<Nat>) -> State {
    let store = stacks.iter().map(|(name, values)| {
        let register = name.parse().expect("a family writes well-formed names");
        (register, values.iter().cloned().collect())
    });
    State { store: store.collect(), counter: counter.into() }
}

/// The state with no values and this counter.
pub fn bare(counter: impl Into<Nat>) -> State {
    State { counter: counter.into(), ..State::default() }
}

pub fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Bodies that each push their own index, so that the register is a trace of the loop.
pub fn tracing_bodies(register: &str, count: u32) -> String {
    join((0..count).map(|index| format!("{{PUSH[{index}] {register}}}")), " ")
}

/// Every list of at most `longest` of the items, shortest first.
pub fn lists<T: Clone>(items: &[T], longest: usize) -> Vec<Vec<T>> {
    let mut all = vec![vec![]];
    let mut next = 0;
    while all[next].len() < longest {
        let stem = all[next].clone();
        all.extend(items.iter().map(|item| [&stem[..], std::slice::from_ref(item)].concat()));
        next += 1;
    }
    all
}

/// A stack as part of a case name.
pub fn label(stack: &[u64]) -> String {
    if stack.is_empty() { "empty".into() } else { join(stack, ".") }
}
