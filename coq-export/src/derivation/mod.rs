//! A derivation as a proof term: a definition for each node, which applies its rule's constructor.
//!
//! Nothing here checks the tree. Each node's type is the judgement that the node claims, so a wrong
//! node is an ill-typed definition. Every term, stack and state gets a name, which keeps the text
//! linear in the number of nodes.

mod stores;

use std::collections::HashMap;

use forno_oracle::{Node, Rule, Subject};
use forno_spec::{Stack, State, Term, recurse};

use self::stores::Stores;
use crate::source::{Literal, MAX_TEXT, Source};

/// Defines the nodes, premises first, and gives the root's name; or nothing, past [`MAX_TEXT`].
pub fn write(source: &mut Source, nodes: &[Node]) -> Option<Literal> {
    let limit = source.bytes() + MAX_TEXT;
    let mut writer = Writer { source, lists: HashMap::new(), stores: Stores::default() };
    for (number, node) in nodes.iter().enumerate().rev() {
        let (judgement, proof) = (writer.judgement(node), writer.proof(node, nodes));
        writer.source.define_as(node_name(number).text(), judgement.text(), &proof);
        if writer.source.bytes() > limit {
            return None;
        }
    }
    Some(node_name(0))
}

/// The number of the node that a line of the file defines.
pub fn node_on(line: &str) -> Option<usize> {
    line.strip_prefix("Definition node_")?.split(' ').next()?.parse().ok()
}

fn node_name(number: usize) -> Literal {
    Literal::word(format!("node_{number}"))
}

struct Writer<'a> {
    source: &'a mut Source,
    /// Keyed by address, which is sound while the nodes are borrowed.
    lists: HashMap<(List, *const Term, usize), Literal>,
    stores: Stores,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum List {
    Commands,
    Bodies,
}

impl Writer<'_> {
    fn judgement(&mut self, node: &Node) -> Literal {
        let (start, end) = (self.state(&node.start), self.state(&node.end));
        match &node.subject {
            Subject::Term(term) => Literal::apply("eval", &[&self.term(term), &start, &end]),
            Subject::Iteration { stack, bodies } => {
                let (stack, bodies) = (self.stack(stack), self.list(List::Bodies, bodies));
                Literal::apply("iterate", &[&stack, &bodies, &start, &end])
            }
        }
    }

    /// The constructor with all its arguments, as Semantics.v orders them.
    fn proof(&mut self, node: &Node, nodes: &[Node]) -> Literal {
        let (start, end) = (self.state(&node.start), self.state(&node.end));
        let first_premise = node.premises().next().and_then(|number| nodes.get(number));
        let middle = self.state(&first_premise.unwrap_or(node).end);
        let computed = Literal::word("eq_refl");

        let mut arguments = vec![Literal::word("push"), Literal::word("pop")];
        arguments.extend(self.parts(&node.subject));
        arguments.extend(match node.rule {
            Rule::Skip | Rule::Base => vec![start],
            Rule::Seq | Rule::Step => vec![start, middle, end],
            Rule::Pop | Rule::Push => self.before_and_after(node, computed),
            Rule::IfEq => vec![start, end, computed],
            Rule::IfNeq => vec![start, computed],
            Rule::For | Rule::Rof | Rule::N => vec![start, end],
        });
        arguments.extend(node.premises().map(node_name));
        let constructor = format!("Rule_{}", node.rule.name().replace('-', "_"));
        Literal::apply(&constructor, &arguments.iter().collect::<Vec<_>>())
    }

    /// The subject, taken apart as the conclusion of its rule does.
    fn parts(&mut self, subject: &Subject) -> Vec<Literal> {
        match subject {
            Subject::Term(Term::Seq(commands)) => {
                vec![self.term(&commands[0]), self.list(List::Commands, &commands[1..])]
            }
            Subject::Term(term) => {
                let inside = self.inside(term);
                self.source.arguments(term, inside)
            }
            Subject::Iteration { stack, bodies } => {
                let bodies = self.list(List::Bodies, bodies);
                match stack.top() {
                    Some(top) => vec![self.source.natural(top), self.stack(&stack.tail()), bodies],
                    None => vec![bodies],
                }
            }
        }
    }

    fn before_and_after(&mut self, node: &Node, computed: Literal) -> Vec<Literal> {
        let written = match &node.subject {
            Subject::Term(term) => term.own_registers().first(),
            Subject::Iteration { .. } => None,
        };
        vec![
            self.store(&node.start),
            self.source.natural(&node.start.counter),
            self.stack(written.map_or(&Stack::EMPTY, |x| node.end.store.get(x))),
            self.source.natural(&node.end.counter),
            computed,
        ]
    }

    fn term(&mut self, term: &Term) -> Literal {
        let inside = self.inside(term);
        let whole = self.source.around(term, inside);
        self.source.define("term", whole)
    }

    fn inside(&mut self, term: &Term) -> Option<Literal> {
        match term {
            Term::Skip | Term::Push { .. } | Term::Pop { .. } => None,
            Term::For { bodies, .. } | Term::Rof { bodies, .. } => {
                Some(self.list(List::Bodies, bodies))
            }
            _ => Some(self.list(List::Commands, term.children())),
        }
    }

    /// Names each suffix of a non-empty list that has no name yet.
    fn list(&mut self, list: List, terms: &[Term]) -> Literal {
        let key = |from: usize| (list, terms[from..].as_ptr(), terms.len() - from);
        let named = (0..terms.len()).find(|from| self.lists.contains_key(&key(*from)));
        let mut rest = named.map(|from| self.lists[&key(from)].clone());
        for from in (0..named.unwrap_or(terms.len())).rev() {
            let first = recurse(|| self.term(&terms[from]));
            let (of_type, suffix) = match (list, &rest) {
                (List::Commands, None) => ("term", first),
                (List::Commands, Some(rest)) => ("term", first.infix(";;", rest)),
                (List::Bodies, None) => ("bodies", Literal::apply("Last", &[&first])),
                (List::Bodies, Some(rest)) => ("bodies", Literal::apply("More", &[&first, rest])),
            };
            let name = self.source.define(of_type, suffix);
            self.lists.insert(key(from), name.clone());
            rest = Some(name);
        }
        rest.expect("the list is not empty")
    }

    fn stack(&mut self, stack: &Stack) -> Literal {
        self.stores.stack(self.source, stack)
    }

    fn store(&mut self, state: &State) -> Literal {
        self.stores.store(self.source, &state.store)
    }

    fn state(&mut self, state: &State) -> Literal {
        let pair = self.store(state).pair(&self.source.natural(&state.counter));
        self.source.define("state", pair)
    }
}
