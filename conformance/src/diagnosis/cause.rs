//! What a small example says about the fault, and when two examples say the same.

use std::cmp::Ordering;

use forno_oracle::{Limits, Rule};
use forno_spec::{Clause, Nat, State, Term};

use super::features::{Extreme, Features, extremes, is_oddly_spelt};
use super::localise::{blame, focus, refocused};
use super::prober::{Evidence, Prober, Symptom};
use super::shrink::plain_names;
use crate::driver::{Reply, StartError};
use crate::expectation::Sizes;
use crate::{Op, Request, Response, Section};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Traced {
    /// The operation at fault: that of the example, or `parse` if its source was misread.
    pub op: Op,
    /// The rule at fault, unless the operation is not `run` or no rule is.
    pub rule: Option<Rule>,
    pub nature: Nature,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    Traced(Traced),
    /// Under `--strict`.
    Unsupported(Section),
    Surplus,
    /// It needs earlier requests.
    History,
    /// It never happened again.
    Flaky,
    /// It could not be shrunk.
    Untraced,
}

/// What sets a fault apart from others in its operation and rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Nature {
    /// It needs something out of the ordinary; with the bits of the largest natural.
    Extreme(Extreme, u64),
    /// The usual spelling of the same term passes.
    Spelling,
    /// Even a term that does nothing fails, so the fault is in reading or writing states.
    Transport,
    /// A push or pop, with every account that fits its answer.
    Atom(Vec<Slip>),
    /// A selection that looks below the top, and so fails both ways.
    SelectionDepth,
    /// `FOR` and `ROF` fail alike.
    BothDirections,
    Rule,
    InverseOf(&'static str),
    /// A raw term taken for a program, or with no clause the other way round.
    Membership(Option<Clause>),
    /// The same, but it takes more than the plainest breach: the fault is in where the check looks.
    Oversight(Clause),
    /// With whether the text is a program.
    Parsing(bool),
}

/// An account of a wrong push or pop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slip {
    /// It is right for the other outcome of comparing the top.
    Comparison,
    Store,
    Counter(Ordering),
    NoState,
}

impl Cause {
    /// A cause that needs no probe.
    pub fn evident_in(evidence: &Evidence) -> Option<Cause> {
        let section = Section::of(evidence.message.request.op(), evidence.message.tags);
        match evidence.symptom {
            Symptom::Unsupported if section != Section::Core => Some(Cause::Unsupported(section)),
            Symptom::Surplus => Some(Cause::Surplus),
            _ => None,
        }
    }

    /// What the example shows, taken as one that cannot be made simpler.
    pub fn of(evidence: &Evidence) -> Cause {
        Cause::Traced(Traced::of(evidence))
    }

    /// [`Cause::of`], after the control experiments that tell similar causes apart.
    pub fn confirmed(prober: &mut Prober<'_>, evidence: &Evidence) -> Result<Cause, StartError> {
        let mut traced = Traced::of(evidence);
        if prober.misreading(evidence)?.is_some_and(|reading| accounts_for(&reading, evidence)) {
            if !matches!(traced.nature, Nature::Extreme(..) | Nature::Spelling) {
                traced.nature = Nature::Parsing(true);
            }
            return Ok(Cause::Traced(Traced { op: Op::Parse, rule: None, ..traced }));
        }
        let Request::Run { term, state, .. } = &evidence.message.request else {
            return Ok(Cause::Traced(traced));
        };
        if traced.rule == Some(Rule::Skip) && prober.probe(idle_run(state))?.is_some() {
            traced.rule = None;
            if traced.nature == Nature::Rule {
                traced.nature = Nature::Transport;
            }
        }
        if traced.nature == Nature::Rule
            && matches!(traced.rule, Some(Rule::For | Rule::Rof))
            && mirror_fails_alike(prober, term, state, evidence)?
        {
            traced.nature = Nature::BothDirections;
        }
        Ok(Cause::Traced(traced))
    }

    pub fn is_same_as(&self, other: &Cause) -> bool {
        let (Cause::Traced(ours), Cause::Traced(theirs)) = (self, other) else {
            return self == other;
        };
        let same_place = (ours.op, ours.rule) == (theirs.op, theirs.rule);
        let is_width = |extreme| matches!(extreme, Extreme::Value | Extreme::Counter);
        match (&ours.nature, &theirs.nature) {
            (Nature::Parsing(false), other) | (other, Nature::Parsing(false)) => {
                *other == Nature::Parsing(false)
            }
            // Values and the counter that give out at the same size share one integer type.
            (&Nature::Extreme(one, bits), &Nature::Extreme(another, other_bits))
                if is_width(one) && is_width(another) =>
            {
                let anywhere = |traced: &Traced| traced.op == Op::Run && traced.rule.is_none();
                bits == other_bits
                    || (one == another && (same_place || anywhere(ours) || anywhere(theirs)))
            }
            (Nature::Extreme(one, _), Nature::Extreme(another, _)) => one == another || same_place,
            (Nature::Atom(one), Nature::Atom(another)) => {
                same_place && one.iter().any(|slip| another.contains(slip))
            }
            (Nature::Atom(_), _) | (_, Nature::Atom(_)) => false,
            (Nature::Oversight(_), Nature::Oversight(_))
            | (Nature::SelectionDepth, Nature::SelectionDepth)
            | (Nature::BothDirections, Nature::BothDirections) => true,
            // Shrinking can stall short of the plain example that is already known.
            (Nature::Extreme(..), _) | (_, Nature::Extreme(..)) => same_place,
            (one, another) => {
                same_place && (one == another || matches!(ours.op, Op::Run | Op::Parse))
            }
        }
    }

    /// Whether this fault may well be behind `other`, which shows on a raw term: both are in one
    /// construct, or the parser misreads plain programs, which cannot be tried on raw terms.
    pub fn may_echo_as(&self, other: &Cause) -> bool {
        if matches!(self, Cause::Traced(Traced { nature: Nature::Parsing(true), .. })) {
            return matches!(other, Cause::Traced(_));
        }
        let construct = |cause: &Cause| match cause {
            Cause::Traced(Traced { rule: Some(rule), .. }) => Some(match rule {
                Rule::IfNeq => Rule::IfEq,
                Rule::Rof | Rule::Base | Rule::Step => Rule::For,
                rule => *rule,
            }),
            _ => None,
        };
        construct(self).is_some_and(|ours| {
            !matches!(ours, Rule::Push | Rule::Pop) && construct(other) == Some(ours)
        })
    }

    /// What another failure must have to be taken for this one.
    pub fn signature(&self, evidence: &Evidence) -> Features {
        match self {
            Cause::Traced(Traced { nature: Nature::Extreme(extreme, _), .. }) => {
                Features::only(*extreme)
            }
            Cause::Traced(Traced { nature: Nature::Transport, .. }) => Features::default(),
            Cause::Traced(_) | Cause::Unsupported(_) => evidence.features,
            Cause::Surplus | Cause::History | Cause::Flaky | Cause::Untraced => Features::default(),
        }
    }
}

impl Traced {
    fn of(evidence: &Evidence) -> Traced {
        let Evidence { message, expected, usage, .. } = evidence;
        let request = &message.request;
        let rule = request.term().zip(request.state()).map(|(term, state)| blame(term, state));
        if is_oddly_spelt(request, expected) {
            return Traced { op: Op::Parse, rule: None, nature: Nature::Spelling };
        }
        if let Some(extreme) = extremes(request, expected, usage).next() {
            let highest = Sizes::of(request, expected, usage)
                .highest_value
                .max(usage.highest_counter.clone());
            return Traced {
                op: request.op(),
                rule,
                nature: Nature::Extreme(extreme, highest.bits()),
            };
        }
        let nature = match request {
            Request::Run { term, state, .. } => nature_of_run(term, state, evidence),
            Request::Invert { term, .. } => Nature::InverseOf(inverse_part(term, evidence)),
            Request::Check { term, .. } => nature_of_check(term),
            Request::Parse { .. } => Nature::Parsing(evidence.term().is_some()),
        };
        Traced { op: request.op(), rule, nature }
    }
}

/// Whether the example's answer is what follows from this reading of its source.
fn accounts_for(reading: &Reply, evidence: &Evidence) -> bool {
    let request = &evidence.message.request;
    match (reading, &evidence.reply) {
        (Ok(Response::Term(read)), Ok(answer)) => {
            let state = request.state().cloned().unwrap_or_default();
            let follows = Request::of(request.op(), read.clone(), state).expectation(Limits::TREE);
            follows.is_ok_and(|oracle| oracle.response == *answer)
        }
        (Ok(Response::Rejected(_)), Ok(Response::Error(_) | Response::Valid(false))) => true,
        _ => false,
    }
}

fn nature_of_run(term: &Term, state: &State, evidence: &Evidence) -> Nature {
    match focus(term) {
        atom @ (Term::Push { .. } | Term::Pop { .. }) => Nature::Atom(slips(atom, state, evidence)),
        Term::If { register, .. } if state.store.get(register).len() > 1 => Nature::SelectionDepth,
        _ => Nature::Rule,
    }
}

fn slips(atom: &Term, start: &State, evidence: &Evidence) -> Vec<Slip> {
    let (Ok(Response::State(got)), Response::State(due)) = (&evidence.reply, &evidence.expected)
    else {
        return vec![Slip::NoState];
    };
    let (register, counter) = (&atom.own_registers()[0], &start.counter);
    let stack = start.store.get(register);
    let matches = stack.top() == atom.own_value();
    let with_counter = |counter| State { counter, ..start.clone() };
    let other_row = match (atom, counter.minus(1), matches) {
        (Term::Pop { .. }, _, true) => with_counter(counter.plus(1)),
        (Term::Pop { .. }, None, false) => start.with(register, stack.tail()),
        (_, Some(less), true) => with_counter(less),
        (_, Some(_), false) => start.clone(),
        (_, None, _) => due.clone(),
    };
    let accounts = [
        (Slip::Comparison, *got == other_row),
        (Slip::Store, got.store != due.store),
        (Slip::Counter(got.counter.cmp(&due.counter)), got.counter != due.counter),
    ];
    accounts.into_iter().filter_map(|(slip, fits)| fits.then_some(slip)).collect()
}

fn nature_of_check(term: &Term) -> Nature {
    let clause = term.violations().first().map(|violation| violation.clause);
    let plainest = match clause {
        Some(Clause::NormalInsideNormal | Clause::LeaderNotNormal) => 3,
        _ => 2,
    };
    match clause {
        Some(clause) if term.commands().count() > plainest => Nature::Oversight(clause),
        _ => Nature::Membership(clause),
    }
}

/// Which equation of the inverse the example is about.
fn inverse_part(term: &Term, evidence: &Evidence) -> &'static str {
    let has_sequence = matches!(term, Term::Seq(_))
        || term.commands().flat_map(Term::children).any(|body| matches!(body, Term::Seq(_)));
    let has_wrong_head = match (&evidence.reply, &evidence.expected) {
        (Ok(Response::Term(got)), Response::Term(due)) => {
            let (got, due) = (focus(got), focus(due));
            got.kind() != due.kind() || got.own_registers() != due.own_registers()
        }
        _ => true,
    };
    match focus(term) {
        _ if has_sequence => "a sequence",
        Term::Skip | Term::Push { .. } | Term::Pop { .. } => "an atomic term",
        Term::For { .. } | Term::Rof { .. } if has_wrong_head => "an iteration",
        _ if has_wrong_head => "a block",
        _ => "the bodies of a block",
    }
}

/// A run that changes nothing and has no `SKIP` in it.
fn idle_run(state: &State) -> Request {
    let mut unused = plain_names().filter(|name| state.store.get(name).is_empty());
    let term = unused.next().zip(unused.next()).map_or(Term::Skip, |(register, other)| {
        let body = Term::Push { value: Nat::ZERO, register: other }.into();
        Term::If { register, value: Nat::from(1), body }
    });
    Request::of(Op::Run, term, state.clone())
}

/// Whether the other iteration, on the reversed stack, leaves the same wrong state.
fn mirror_fails_alike(
    prober: &mut Prober<'_>,
    term: &Term,
    state: &State,
    evidence: &Evidence,
) -> Result<bool, StartError> {
    let (register, mirrored) = match focus(term).clone() {
        Term::For { register, bodies } => (register.clone(), Term::Rof { register, bodies }),
        Term::Rof { register, bodies } => (register.clone(), Term::For { register, bodies }),
        _ => return Ok(false),
    };
    let mirrored = refocused(term, mirrored);
    let start = state.with(&register, state.store.get(&register).reversed());
    let Some(mirror) = prober.probe(Request::of(Op::Run, mirrored, start))? else {
        return Ok(false);
    };
    Ok(match (&evidence.reply, &mirror.reply) {
        (Ok(Response::State(ours)), Ok(Response::State(theirs))) => {
            ours.counter == theirs.counter
                && ours.store.differences(&theirs.store).iter().all(|&other| *other == register)
        }
        _ => true,
    })
}
