//! Why a raw term has no bound: the search for a register that controls its own growth.

use std::collections::HashMap;
use std::fmt;

use forno_spec::{Register, Term, recurse};

/// The term is not a program, so Theorem 3 does not cover it. It displays as the reason.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct NoBound {
    /// The leader of a loop, and registers in it of which each lengthens the next, in a ring.
    feedback: Option<(Register, Vec<Register>)>,
}

impl NoBound {
    pub(super) fn of(term: &Term) -> NoBound {
        NoBound { feedback: find(term) }
    }
}

impl fmt::Display for NoBound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LINKS_SHOWN: usize = 8;
        let Some((leader, ring)) = &self.feedback else {
            return f.write_str(
                "Theorem 3 bounds only programs: the provisos are what fixes the length of each \
                 loop when its block starts.",
            );
        };
        writeln!(
            f,
            "No polynomial bounds a term of this shape. On each turn of the loop on `{leader}`:"
        )?;
        for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)).take(LINKS_SHOWN) {
            writeln!(f, "  a loop on `{from}` pushes on `{to}`")?;
        }
        if ring.len() > LINKS_SHOWN {
            writeln!(f, "  and so on, back to `{}`", ring[0])?;
        }
        write!(
            f,
            "So each turn can multiply |{}|, which is exponential in |{leader}|. The provisos rule \
             this out.",
            ring[0]
        )
    }
}

fn find(term: &Term) -> Option<(Register, Vec<Register>)> {
    let (Term::For { register, bodies } | Term::Rof { register, bodies }) = term else {
        return term.children().iter().find_map(|child| recurse(|| find(child)));
    };
    let mut graph = Control::default();
    bodies.iter().for_each(|body| graph.add(body, None));
    Some((register.clone(), graph.ring()?))
}

/// Who controls whom: a register the loops that it leads, and a loop the loops directly inside it
/// and the registers that it pushes on.
#[derive(Default)]
struct Control<'a> {
    /// For each vertex, its register unless it is a loop, and the vertices that control it.
    vertices: Vec<(Option<&'a Register>, Vec<usize>)>,
    of_register: HashMap<&'a Register, usize>,
}

impl<'a> Control<'a> {
    fn add(&mut self, term: &'a Term, mut around: Option<usize>) {
        match term {
            Term::Push { register, .. } => {
                let vertex = self.vertex(register);
                self.vertices[vertex].1.extend(around);
            }
            Term::For { register, .. } | Term::Rof { register, .. } => {
                let controllers = [self.vertex(register)].into_iter().chain(around).collect();
                around = Some(self.vertices.len());
                self.vertices.push((None, controllers));
            }
            _ => {}
        }
        term.children().iter().for_each(|child| recurse(|| self.add(child, around)));
    }

    fn vertex(&mut self, register: &'a Register) -> usize {
        *self.of_register.entry(register).or_insert_with(|| {
            self.vertices.push((Some(register), Vec::new()));
            self.vertices.len() - 1
        })
    }

    /// The registers on a cycle, by a depth-first search against the edges.
    fn ring(mut self) -> Option<Vec<Register>> {
        let mut on_path = vec![false; self.vertices.len()];
        for root in 0..self.vertices.len() {
            let mut path = vec![root];
            while let Some(&vertex) = path.last() {
                on_path[vertex] = true;
                match self.vertices[vertex].1.pop() {
                    Some(next) if on_path[next] => {
                        let behind = path.iter().rev().take_while(|&&earlier| earlier != next);
                        let cycle = [&next].into_iter().chain(behind);
                        return Some(cycle.filter_map(|&v| self.vertices[v].0.cloned()).collect());
                    }
                    Some(next) => path.push(next),
                    None => {
                        on_path[vertex] = false;
                        path.pop();
                    }
                }
            }
        }
        None
    }
}
