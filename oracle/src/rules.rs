//! Fig. 1: one function for each rule, in the paper's order. No optimisation belongs here.
//!
//! | In the paper      | Here               | Is                                     |
//! | ----------------- | ------------------ | -------------------------------------- |
//! | `T`, `U`, `P`     | `t`, `u`, `p`      | raw terms                              |
//! | `[P₀, …, Pₙ]`     | `ps`               | the bodies of an iteration             |
//! | `ω`, `ω′`, `ω″`   | `w`, `w1`, `w2`    | states                                 |
//! | `(φ, c)`          | `w.store`, `w.counter` | a state's store and counter        |
//! | `⟨T, ω⟩`          | `term(t, w)`       | the left side of a judgement on a term |
//! | `⟅s, [P₀, …], ω⟆` | `unfold(s, ps, w)` | the same for the iteration judgement   |
//!
//! In every rule that has judgements as premises, the conclusion ends in the state in which the
//! last premise ends. So a rule hands that premise back, and the builder derives it next: a long
//! loop or sequence then needs no native stack.

use forno_spec::{self as spec, Nat, NonEmpty, Register, Stack, State, Term};

use crate::{LimitExceeded, Rule, Subject};

/// The left side of a judgement.
pub(crate) struct Goal {
    pub subject: Subject,
    pub start: State,
}

/// Where a conclusion ends.
pub(crate) enum Ends {
    In(State),
    AsLastPremise(Goal),
}

/// Derives a premise, and gives the state in which it ends.
pub(crate) trait Premises {
    fn derive(&mut self, goal: Goal) -> Result<State, LimitExceeded>;
}

type Inference = (Rule, Ends);

pub(crate) fn term(t: &Term, w: &State) -> Goal {
    Goal { subject: Subject::Term(t.clone()), start: w.clone() }
}

fn unfold(s: Stack, ps: &NonEmpty<Term>, w: &State) -> Goal {
    Goal { subject: Subject::Iteration { stack: s, bodies: ps.clone() }, start: w.clone() }
}

/// Applies the one rule that concludes the goal.
pub(crate) fn infer(goal: &Goal, premises: &mut impl Premises) -> Result<Inference, LimitExceeded> {
    let w = &goal.start;
    Ok(match &goal.subject {
        Subject::Term(subject) => match subject {
            Term::Skip => skip(w),
            Term::Seq(commands) => {
                let (t, u) = commands.split_first();
                seq(t, &u, w, premises)?
            }
            Term::Pop { value, register } => pop(value, register, w),
            Term::Push { value, register } => push(value, register, w),
            Term::If { register, value, body } if w.store.get(register).top() == Some(value) => {
                if_eq(body, w)
            }
            Term::If { .. } => if_neq(w),
            Term::For { register, bodies } => for_(register, bodies, w),
            Term::Rof { register, bodies } => rof(register, bodies, w),
            Term::Normal { body, .. } => n(body, w),
        },
        Subject::Iteration { stack, bodies } => match stack.top() {
            None => base(w),
            Some(i) => step(i, stack.tail(), bodies, w, premises)?,
        },
    })
}

/// ```text
///  ─────────────── skip
///   ⟨SKIP, ω⟩ ⇓ ω
/// ```
fn skip(w: &State) -> Inference {
    (Rule::Skip, Ends::In(w.clone()))
}

/// ```text
///  ⟨T, ω⟩ ⇓ ω′    ⟨U, ω′⟩ ⇓ ω″
///  ─────────────────────────── seq
///        ⟨T;U, ω⟩ ⇓ ω″
/// ```
fn seq(
    t: &Term,
    u: &Term,
    w: &State,
    premises: &mut impl Premises,
) -> Result<Inference, LimitExceeded> {
    let w1 = premises.derive(term(t, w))?;
    Ok((Rule::Seq, Ends::AsLastPremise(term(u, &w1))))
}

/// ```text
///         popₙ(φ(x), c) = (s, c′)
///  ───────────────────────────────────── pop
///   ⟨POP[n] x, (φ, c)⟩ ⇓ (φ[x → s], c′)
/// ```
fn pop(n: &Nat, x: &Register, w: &State) -> Inference {
    let (s, c1) = spec::pop(n, w.store.get(x), &w.counter);
    (Rule::Pop, Ends::In(State { store: w.store.with(x, s), counter: c1 }))
}

/// ```text
///         pushₙ(φ(x), c) = (s, c′)
///  ────────────────────────────────────── push
///   ⟨PUSH[n] x, (φ, c)⟩ ⇓ (φ[x → s], c′)
/// ```
fn push(n: &Nat, x: &Register, w: &State) -> Inference {
    let (s, c1) = spec::push(n, w.store.get(x), &w.counter);
    (Rule::Push, Ends::In(State { store: w.store.with(x, s), counter: c1 }))
}

/// ```text
///  head(φ(x)) = n    ⟨P, (φ, c)⟩ ⇓ ω′
///  ────────────────────────────────── if-eq
///     ⟨IF x = n {P}, (φ, c)⟩ ⇓ ω′
/// ```
fn if_eq(p: &Term, w: &State) -> Inference {
    (Rule::IfEq, Ends::AsLastPremise(term(p, w)))
}

/// ```text
///    empty(φ(x)) ∨ head(φ(x)) ≠ n
///  ───────────────────────────────── if-neq
///   ⟨IF x = n {P}, (φ, c)⟩ ⇓ (φ, c)
/// ```
fn if_neq(w: &State) -> Inference {
    (Rule::IfNeq, Ends::In(w.clone()))
}

/// ```text
///   ⟅ω(x), [P₀, …, Pₙ], ω⟆ ⇓ ω′
///  ───────────────────────────── for
///   ⟨FOR x {P₀} … {Pₙ}, ω⟩ ⇓ ω′
/// ```
fn for_(x: &Register, ps: &NonEmpty<Term>, w: &State) -> Inference {
    (Rule::For, Ends::AsLastPremise(unfold(w.store.get(x).clone(), ps, w)))
}

/// ```text
///  ⟅reverse(ω(x)), [P₀, …, Pₙ], ω⟆ ⇓ ω′
///  ──────────────────────────────────── rof
///      ⟨ROF x {P₀} … {Pₙ}, ω⟩ ⇓ ω′
/// ```
fn rof(x: &Register, ps: &NonEmpty<Term>, w: &State) -> Inference {
    (Rule::Rof, Ends::AsLastPremise(unfold(w.store.get(x).reversed(), ps, w)))
}

/// ```text
///        ⟨T, ω⟩ ⇓ ω′
///  ──────────────────────── n
///   ⟨NORMAL N {T}, ω⟩ ⇓ ω′
/// ```
fn n(t: &Term, w: &State) -> Inference {
    (Rule::N, Ends::AsLastPremise(term(t, w)))
}

/// ```text
///        ⟨SKIP, ω⟩ ⇓ ω
///  ────────────────────────── base
///   ⟅[], [P₀, …, Pₙ], ω⟆ ⇓ ω
/// ```
fn base(w: &State) -> Inference {
    (Rule::Base, Ends::AsLastPremise(term(&Term::Skip, w)))
}

/// ```text
///  ⟨P_min(i,n), ω⟩ ⇓ ω″    ⟅t, [P₀, …, Pₙ], ω″⟆ ⇓ ω′
///  ───────────────────────────────────────────────── step
///            ⟅i :: t, [P₀, …, Pₙ], ω⟆ ⇓ ω′
/// ```
fn step(
    i: &Nat,
    t: Stack,
    ps: &NonEmpty<Term>,
    w: &State,
    premises: &mut impl Premises,
) -> Result<Inference, LimitExceeded> {
    let n = ps.len() - 1;
    let w2 = premises.derive(term(&ps[i.at_most(n)], w))?;
    Ok((Rule::Step, Ends::AsLastPremise(unfold(t, ps, &w2))))
}
