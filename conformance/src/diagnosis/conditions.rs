//! The conditions on the node at fault that a fault may need.

use forno_generate::simplify::{Spelling, is_iteration, nesting};
use forno_spec::{Clause, Nat, Stack, State, Term};

/// A node of a run, or the whole term of another request.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub term: &'a Term,
    pub start: Option<&'a State>,
    /// Whether the counter is above 0 at any point.
    pub is_ever_unsound: bool,
    /// Whether it is about the whole state, and not the command's own stack.
    pub is_whole: bool,
    /// The whole request's, where the scene is about how that is read.
    pub source: Option<&'a str>,
}

/// In words, and as a test.
type Condition = (&'static str, fn(&Scene<'_>) -> bool);

/// The first this many are no business of any rule, so a fault that needs one is the same in all.
pub(super) const FOREIGN: usize = 10;
pub(super) const ON_COUNTER: std::ops::Range<usize> = FOREIGN..FOREIGN + 5;

/// A condition comes after those that it implies. Where probes cannot tell two apart, the earlier stays.
pub(crate) const CONDITIONS: &[Condition] = &[
    ("the state has a register that the term does not name", |s| {
        s.start.is_some_and(|start| {
            let named = s.term.registers();
            start.store.entries().iter().any(|(register, _)| !named.contains(register))
        })
    }),
    ("two registers hold equal stacks", |s| has_repeat(&s.stacks())),
    ("a numeral has several digits", |s| {
        s.source.is_some()
            && (s.spelling().has_leading_zero() || s.has(|one| one.own_value() > Some(&9.into())))
    }),
    ("a numeral has a leading zero", |s| s.spelling().has_leading_zero()),
    ("the source lacks a space that is usual", |s| s.spelling().lacks_space()),
    ("the source has more white space than usual", |s| s.spelling().has_extra_space()),
    ("the source has a tab", |s| s.source.is_some_and(|text| text.contains('\t'))),
    ("the source has a line feed", |s| s.source.is_some_and(|text| text.contains('\n'))),
    ("the source has a carriage return", |s| s.source.is_some_and(|text| text.contains('\r'))),
    ("the source is not in the usual spelling", |s| s.spelling().oddities() > 0),
    ("the counter is 0", |s| s.counter(|counter| counter.is_zero())),
    ("the run meets a counter above 0", |s| s.is_ever_unsound && !s.term.children().is_empty()),
    ("the counter is above 0", |s| s.counter(|counter| !counter.is_zero())),
    ("the counter is 1", |s| s.counter(|counter| *counter == 1.into())),
    ("the counter is above 1", |s| s.counter(|counter| *counter > 1.into())),
    ("the top matches", |s| s.compared(|top, value| top == Some(value))),
    ("the top does not match", |s| s.compared(|top, value| top != Some(value))),
    ("the stack is empty", |s| s.stack(Stack::is_empty)),
    ("the stack is not empty", |s| s.stack(|stack| !stack.is_empty())),
    ("the stack has one value", |s| s.stack(|stack| stack.len() == 1)),
    ("the stack has several values", |s| s.stack(|stack| stack.len() > 1)),
    ("the stack has more than two values", |s| s.stack(|stack| stack.len() > 2)),
    ("the stack has unequal values", |s| {
        s.stack(|stack| stack.iter().any(|one| Some(one) != stack.top()))
    }),
    ("the stack has a value twice in a row", |s| {
        s.stack(|stack| stack.iter().zip(stack.iter().skip(1)).any(|(one, next)| one == next))
    }),
    ("the top is above the value", |s| s.compared(|top, value| top > Some(value))),
    ("the top is below the value", |s| s.compared(|top, value| top.is_some_and(|top| top < value))),
    ("the value is 0", |s| s.value(|value| value.is_zero())),
    ("the value is above 0", |s| s.value(|value| !value.is_zero())),
    ("the value is past the last body", |s| {
        is_iteration(s.term) && s.value(|value| *value >= (s.term.children().len() as u64).into())
    }),
    ("it breaks the clause strata-iteration", |s| s.breaks(Clause::IterationOutsideNormal)),
    ("it breaks the clause strata-normal", |s| s.breaks(Clause::NormalInsideNormal)),
    ("it breaks the clause proviso-i", |s| s.breaks(Clause::WritesLeader)),
    ("it breaks the clause proviso-ii-write", |s| s.breaks(Clause::WritesNormal)),
    ("it breaks the clause proviso-ii-lead", |s| s.breaks(Clause::LeaderNotNormal)),
    ("the iteration has several bodies", |s| {
        s.has(|one| is_iteration(one) && one.children().len() > 1)
    }),
    ("the iteration has more than two bodies", |s| {
        s.has(|one| is_iteration(one) && one.children().len() > 2)
    }),
    ("a body reads the block's register", |s| {
        s.names_own_register(|one| !one.children().is_empty())
    }),
    ("a body writes the block's register", |s| {
        s.names_own_register(|one| one.children().is_empty())
    }),
    ("the list has several registers", |s| s.has(|one| one.own_registers().len() > 1)),
    ("the list has a register twice", |s| s.has(|one| has_repeat(one.own_registers()))),
    ("the term has a sequence", |s| s.has_sequence(|_| true)),
    ("a sequence has more than two commands", |s| s.has_sequence(|commands| commands.len() > 2)),
    ("a sequence has a `SKIP`", |s| s.has_sequence(|commands| commands.contains(&Term::Skip))),
    ("a sequence repeats a command", |s| {
        s.has_sequence(|commands| commands.windows(2).any(|two| two[0] == two[1]))
    }),
    ("the term has a `PUSH`", |s| s.start.is_none() && s.contains("push")),
    ("the term has a `POP`", |s| s.start.is_none() && s.contains("pop")),
    ("the term holds a block", |s| s.inner().any(|one| !one.children().is_empty())),
    ("the term holds a block in a block", |s| s.start.is_none() && nesting(s.term) > 1),
    ("the term holds an iteration", |s| s.inner().any(is_iteration)),
    ("the term holds a selection", |s| s.contains("if")),
    ("the term holds a `NORMAL`", |s| s.contains("normal")),
    ("the term holds a `FOR`", |s| s.contains("for")),
    ("the term holds a `ROF`", |s| s.contains("rof")),
];

fn has_repeat(items: &[impl PartialEq]) -> bool {
    (1..items.len().min(100)).any(|at| items[..at].contains(&items[at]))
}

impl<'a> Scene<'a> {
    pub fn of_node(term: &'a Term, start: Option<&'a State>, is_ever_unsound: bool) -> Scene<'a> {
        Scene { term, start, is_ever_unsound, is_whole: false, source: None }
    }

    fn spelling(&self) -> Spelling {
        self.source.map(|source| Spelling::of(source, self.term)).unwrap_or_default()
    }

    fn counter(&self, holds: impl Fn(&Nat) -> bool) -> bool {
        self.start.is_some_and(|start| holds(&start.counter))
    }

    fn stacks(&self) -> Vec<&Stack> {
        self.start.iter().flat_map(|start| start.store.entries()).map(|(_, stack)| stack).collect()
    }

    fn stack(&self, holds: impl Fn(&Stack) -> bool) -> bool {
        let own = self.start.zip(self.term.own_registers().first());
        let own = own.map(|(start, register)| start.store.get(register));
        if self.is_whole { self.stacks().into_iter().any(holds) } else { own.is_some_and(holds) }
    }

    fn compared(&self, holds: impl Fn(Option<&Nat>, &Nat) -> bool) -> bool {
        let value = self.term.own_value().filter(|_| !self.is_whole);
        value.is_some_and(|value| self.stack(|stack| holds(stack.top(), value)))
    }

    /// The command's own value, or any that leads its turns.
    fn value(&self, holds: impl Fn(&Nat) -> bool) -> bool {
        self.compared(|_, value| holds(value))
            || (is_iteration(self.term) && self.stack(|stack| stack.iter().any(&holds)))
    }

    fn has(&self, holds: impl Fn(&Term) -> bool) -> bool {
        self.term.commands().any(holds)
    }

    /// The commands, but for the one whose run the scene is.
    fn inner(&self) -> impl Iterator<Item = &Term> {
        self.term.commands().filter(|&one| self.start.is_none() || !std::ptr::eq(one, self.term))
    }

    fn contains(&self, kind: &str) -> bool {
        self.inner().any(|one| one.kind() == kind)
    }

    fn names_own_register(&self, how: fn(&Term) -> bool) -> bool {
        let is_own =
            |one: &Term| one.own_registers().iter().any(|x| self.term.own_registers().contains(x));
        self.start.is_some() && self.inner().any(|one| how(one) && is_own(one))
    }

    fn has_sequence(&self, holds: impl Fn(&[Term]) -> bool) -> bool {
        let mut terms =
            [self.term].into_iter().chain(self.term.commands().flat_map(Term::children));
        terms.any(|term| matches!(term, Term::Seq(commands) if holds(commands)))
    }

    fn breaks(&self, clause: Clause) -> bool {
        self.start.is_none() && self.term.violations().iter().any(|one| one.clause == clause)
    }
}
