//! The four operations behind the suite's trait, and what leaks from one request to the next.

use std::collections::HashMap;

use forno_conformance::{Given, Interpreter, Refusal, Tags};
use forno_spec::{State, Term};

use crate::catalogue::Fault::*;
use crate::check::Scope;
use crate::fault::{Faults, Stop};
use crate::{invert, parse, run};

pub struct Faulty {
    faults: Faults,
    /// How to crash or hang.
    stop: fn(Stop) -> !,
    /// An interpreter with a parser of its own uses it for every operation.
    reads_source: bool,
    requests: u64,
    last_end: State,
    results: HashMap<String, State>,
    scope: Scope,
}

impl Faulty {
    pub fn new(faults: Faults, stop: fn(Stop) -> !) -> Faulty {
        Faulty {
            reads_source: faults.in_area("parsing"),
            faults,
            stop,
            requests: 0,
            last_end: State::default(),
            results: HashMap::new(),
            scope: Scope::default(),
        }
    }

    fn or_stop<T>(&self, result: Result<T, Stop>) -> T {
        result.unwrap_or_else(|stop| (self.stop)(stop))
    }

    fn receive(&mut self, source: &str, term: Option<&Term>) -> Result<Term, Refusal> {
        self.requests += 1;
        self.or_stop(self.faults.crash(CrashesAfter50Requests, self.requests > 50));
        self.or_stop(self.faults.crash(Source4096Crashes, source.len() > 4096));
        match term {
            Some(term) if !self.reads_source => Ok(term.clone()),
            _ => self
                .or_stop(parse::parse(&self.faults, source))
                .ok_or_else(|| Refusal::Rejected("syntax error".into())),
        }
    }
}

impl Interpreter for Faulty {
    fn run(&mut self, given: Given<'_>, start: &State) -> Result<State, Refusal> {
        let term = self.receive(given.source, Some(given.term))?;
        if let Some(earlier) = self.results.get(given.source) {
            return Ok(earlier.clone());
        }
        let mut start = start.clone();
        if self.faults.has(CounterLeaks) && start.counter.is_zero() {
            start.counter = self.last_end.counter.clone();
        }
        if self.faults.has(StoreLeaks) {
            for register in term.registers() {
                if start.store.get(register).is_empty() {
                    start = start.with(register, self.last_end.store.get(register).clone());
                }
            }
        }
        self.last_end = self.or_stop(run::run(&self.faults, &term, &start));
        if self.faults.has(ResultsCachedBySource) {
            self.results.insert(given.source.into(), self.last_end.clone());
        }
        Ok(self.last_end.clone())
    }

    fn invert(&mut self, given: Given<'_>) -> Result<Term, Refusal> {
        let term = self.receive(given.source, Some(given.term))?;
        Ok(invert::invert(&self.faults, &term, 0))
    }

    fn check(&mut self, given: Given<'_>) -> Result<bool, Refusal> {
        let term = self.receive(given.source, Some(given.term))?;
        if !self.faults.has(CheckScopeLeaks) {
            self.scope = Scope::default();
        }
        Ok(self.scope.admits(&self.faults, &term))
    }

    fn parse(&mut self, source: &str, _tags: Tags) -> Result<Term, Refusal> {
        self.receive(source, None)
    }
}
