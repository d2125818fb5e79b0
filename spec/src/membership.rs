//! Which raw terms are programs: the strata, and provisos (i) and (ii).

use std::fmt;

use crate::register::RegisterMap;
use crate::{Register, Term, recurse};

/// A clause of the definition that a raw term can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Clause {
    /// An iteration stands outside every `NORMAL`.
    IterationOutsideNormal,
    /// A `NORMAL` stands inside another.
    NormalInsideNormal,
    /// Proviso (i): a body writes the register that leads its selection or iteration.
    WritesLeader,
    /// Proviso (ii): the body of a `NORMAL` writes one of the listed registers.
    WritesNormal,
    /// Proviso (ii): an iteration is led by a register that its `NORMAL` does not list.
    LeaderNotNormal,
}

impl Clause {
    /// The clause's stable name in the definition.
    pub fn name(self) -> &'static str {
        match self {
            Clause::IterationOutsideNormal => "strata-iteration",
            Clause::NormalInsideNormal => "strata-normal",
            Clause::WritesLeader => "proviso-i",
            Clause::WritesNormal => "proviso-ii-write",
            Clause::LeaderNotNormal => "proviso-ii-lead",
        }
    }
}

/// One reason why a raw term is not a program. Commands are numbered as in [`Term::commands`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// What is broken.
    pub clause: Clause,
    /// The command at fault.
    pub command: usize,
    /// The innermost block that forbids it, where there is one.
    pub block: Option<usize>,
    /// The first register that the command names.
    pub register: Register,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let x = &self.register;
        match self.clause {
            Clause::IterationOutsideNormal => {
                write!(f, "the iteration on `{x}` is outside every NORMAL block")
            }
            Clause::NormalInsideNormal => write!(f, "a NORMAL block is inside another"),
            Clause::WritesLeader => {
                write!(f, "`{x}` is written inside a block that it leads, against proviso (i)")
            }
            Clause::WritesNormal => {
                write!(f, "`{x}` is written while it is normal, against proviso (ii)")
            }
            Clause::LeaderNotNormal => {
                write!(f, "`{x}` leads an iteration but is not normal, against proviso (ii)")
            }
        }
    }
}

impl Term {
    /// Whether this raw term is in ForNo.
    pub fn is_program(&self) -> bool {
        self.violations().is_empty()
    }

    /// Whether it meets proviso (i), which is all that reversibility needs.
    pub fn meets_proviso_i(&self) -> bool {
        self.violations().iter().all(|violation| violation.clause != Clause::WritesLeader)
    }

    /// Every reason why this raw term is not a program, in the order of the text.
    pub fn violations(&self) -> Vec<Violation> {
        let mut scope = Scope::default();
        scope.check(self);
        scope.found
    }
}

/// For each register, the open blocks that bind it, innermost last.
#[derive(Default)]
struct Binders<'a>(RegisterMap<'a, Vec<usize>>);

impl<'a> Binders<'a> {
    fn open(&mut self, registers: &'a [Register], block: usize) {
        for register in registers {
            self.0.entry(register).or_default().push(block);
        }
    }

    fn close(&mut self, registers: &'a [Register]) {
        for register in registers {
            self.0.entry(register).or_default().pop();
        }
    }

    fn innermost(&self, register: &Register) -> Option<usize> {
        self.0.get(register)?.last().copied()
    }
}

#[derive(Default)]
struct Scope<'a> {
    leaders: Binders<'a>,
    normals: Binders<'a>,
    normal_block: Option<usize>,
    commands_seen: usize,
    found: Vec<Violation>,
}

impl<'a> Scope<'a> {
    fn check(&mut self, term: &'a Term) {
        for command in term.as_sequence() {
            let index = self.commands_seen;
            self.commands_seen += 1;
            self.judge(command, index);
            if !command.children().is_empty() {
                recurse(|| self.enter(command, index));
            }
        }
    }

    fn judge(&mut self, command: &Term, index: usize) {
        let mut report = |clause, block| {
            let register = command.own_registers()[0].clone();
            self.found.push(Violation { clause, command: index, block, register });
        };
        match command {
            Term::Push { register, .. } | Term::Pop { register, .. } => {
                if let block @ Some(_) = self.leaders.innermost(register) {
                    report(Clause::WritesLeader, block);
                }
                if let block @ Some(_) = self.normals.innermost(register) {
                    report(Clause::WritesNormal, block);
                }
            }
            Term::For { register, .. } | Term::Rof { register, .. } => {
                if self.normal_block.is_none() {
                    report(Clause::IterationOutsideNormal, None);
                } else if self.normals.innermost(register).is_none() {
                    report(Clause::LeaderNotNormal, self.normal_block);
                }
            }
            Term::Normal { .. } if self.normal_block.is_some() => {
                report(Clause::NormalInsideNormal, self.normal_block);
            }
            _ => {}
        }
    }

    fn enter(&mut self, block: &'a Term, index: usize) {
        let outer_normal = self.normal_block;
        if matches!(block, Term::Normal { .. }) {
            self.normal_block = Some(index);
        }
        self.binders_of(block).open(block.own_registers(), index);
        block.children().iter().for_each(|body| self.check(body));
        self.binders_of(block).close(block.own_registers());
        self.normal_block = outer_normal;
    }

    fn binders_of(&mut self, block: &Term) -> &mut Binders<'a> {
        match block {
            Term::Normal { .. } => &mut self.normals,
            _ => &mut self.leaders,
        }
    }
}
