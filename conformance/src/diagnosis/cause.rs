//! What a small example says about the fault, and when two examples say the same.

use std::cmp::Ordering;

use forno_oracle::Rule;
use forno_spec::{Clause, Nat, State, Term};

use super::features::{Extreme, Features, extremes, is_oddly_spelt};
use super::localise::{blame, focus};
use super::prober::{Evidence, Prober, Symptom};
use super::shrink::plain_names;
use crate::driver::StartError;
use crate::expectation::Sizes;
use crate::{Op, Request, Response, Section};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Traced {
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

/// Two traced failures are one fault if they have the same nature.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Nature {
    /// It needs something out of the ordinary; with the bits of the largest natural.
    Extreme(Extreme, u64),
    /// The usual spelling of the same term passes.
    Spelling,
    /// Even a term that does nothing fails, so the fault is in reading or writing states.
    Transport,
    /// A push or pop, with how the counter is off and whether the store is.
    Atom(Rule, Option<(Ordering, bool)>),
    /// A selection that looks below the top, and so fails both ways.
    SelectionDepth,
    /// `FOR` and `ROF` fail alike.
    BothDirections,
    Rule(Rule),
    InverseOf(&'static str),
    /// A raw term taken for a program, or with no clause the other way round.
    Membership(Option<Clause>),
    /// With whether the text is a program.
    Parsing(bool),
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
        let Request::Run { term, state, .. } = &evidence.message.request else {
            return Ok(Cause::Traced(traced));
        };
        if traced.rule == Some(Rule::Skip) && prober.probe(idle_run(state))?.is_some() {
            traced.rule = None;
            if traced.nature == Nature::Rule(Rule::Skip) {
                traced.nature = Nature::Transport;
            }
        }
        if matches!(traced.nature, Nature::Rule(Rule::For | Rule::Rof))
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
        let is_width = |extreme| matches!(extreme, Extreme::Value | Extreme::Counter);
        match (&ours.nature, &theirs.nature) {
            // Values and the counter that give out at the same size share one integer type.
            (&Nature::Extreme(one, bits), &Nature::Extreme(another, other_bits)) => {
                one == another || (is_width(one) && is_width(another) && bits == other_bits)
            }
            (one, another) => one == another,
        }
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
            return Traced { rule: None, nature: Nature::Spelling };
        }
        if let Some(extreme) = extremes(request, expected, usage).next() {
            let highest = Sizes::of(request, expected, usage)
                .highest_value
                .max(usage.highest_counter.clone());
            return Traced { rule, nature: Nature::Extreme(extreme, highest.bits()) };
        }
        let nature = match request {
            Request::Run { term, state, .. } => nature_of_run(term, state, evidence),
            Request::Invert { term, .. } => Nature::InverseOf(inverse_part(term, evidence)),
            Request::Check { term, .. } => {
                Nature::Membership(term.violations().first().map(|violation| violation.clause))
            }
            Request::Parse { .. } => Nature::Parsing(evidence.term().is_some()),
        };
        Traced { rule, nature }
    }
}

fn nature_of_run(term: &Term, state: &State, evidence: &Evidence) -> Nature {
    match (blame(term, state), focus(term)) {
        (rule @ (Rule::Push | Rule::Pop), _) => Nature::Atom(
            rule,
            match (&evidence.reply, &evidence.expected) {
                (Ok(Response::State(got)), Response::State(due)) => {
                    Some((got.counter.cmp(&due.counter), got.store != due.store))
                }
                _ => None,
            },
        ),
        (_, Term::If { register, .. }) if state.store.get(register).len() > 1 => {
            Nature::SelectionDepth
        }
        (rule, _) => Nature::Rule(rule),
    }
}

/// Which equation of the inverse the example is about.
fn inverse_part(term: &Term, evidence: &Evidence) -> &'static str {
    let has_sequence = matches!(term, Term::Seq(_))
        || term.commands().flat_map(Term::children).any(|body| matches!(body, Term::Seq(_)));
    let has_wrong_head = match (&evidence.reply, &evidence.expected) {
        (Ok(Response::Term(got)), Response::Term(due)) => {
            got.kind() != due.kind() || got.own_registers() != due.own_registers()
        }
        _ => true,
    };
    match term {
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
    let mirrored =
        if focus(term) == term { mirrored } else { term.map_children(|_| mirrored.clone()) };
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
