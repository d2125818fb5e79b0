//! What a fault needs, as a plain value, and which failures that predicts.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use forno_generate::simplify::focus;
use forno_oracle::{Limits, Rule, Subject, derive};
use forno_spec::{Nat, Term};

use super::causes::Sign;
use super::conditions::{CONDITIONS, Scene};
use super::descend::blame;
use super::example::{Example, Question, Symptom};
use super::size::Measure;
use crate::protocol::{Op, Response, Tag, Tags};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pattern {
    pub symptom: Symptom,
    pub place: Place,
    /// The rule or the operation in which it was seen.
    pub rule: &'static str,
    pub tags: Tags,
    /// Places in [`CONDITIONS`].
    pub needs: Vec<usize>,
    /// With the least amount.
    pub size: Option<(Measure, Nat)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// In running commands of these kinds.
    Commands(BTreeSet<&'static str>),
    /// In reading or writing states.
    State,
    Invert,
    /// With whether the right answer accepts.
    Check(bool),
    Parse(bool),
    Anywhere,
}

impl Place {
    /// Where a request is handled, once it is read.
    pub fn of(asked: &Question) -> Place {
        match (asked.request.op(), asked.term()) {
            (Op::Run, Some(term)) => Place::Commands([focus(term).kind()].into()),
            (Op::Invert, _) => Place::Invert,
            (Op::Check, _) => Place::Check(asked.expected == Response::Valid(true)),
            (_, term) => Place::Parse(term.is_some()),
        }
    }

    /// The request as a fault in this place sees it.
    pub(super) fn scene<'a>(&self, asked: &'a Question) -> Scene<'a> {
        let term = asked.term().unwrap_or(&Term::Skip);
        let (start, source) = (asked.request.state(), asked.term().map(|_| asked.request.source()));
        let is_ever_unsound = !asked.usage.highest_counter.is_zero();
        let text = Scene { term, start: None, is_ever_unsound: false, is_whole: true, source };
        match self {
            Place::Commands(_) => Scene::of_node(focus(term), start, is_ever_unsound),
            Place::State => Scene { start, source: None, ..text },
            _ => text,
        }
    }
}

impl Pattern {
    /// With every condition that holds, so that it predicts little else.
    pub fn exactly(asked: &Question, symptom: Symptom, place: Place) -> Pattern {
        let scene = place.scene(asked);
        let needs = (0..CONDITIONS.len()).filter(|&need| CONDITIONS[need].1(&scene)).collect();
        Pattern { symptom, place, rule: rule_of(asked), tags: asked.tags, needs, size: None }
    }

    fn holds_in(&self, scene: &Scene<'_>) -> bool {
        // A push shares the test of the top with other commands only where it looks at the top.
        let is_shared = matches!(&self.place, Place::Commands(kinds) if kinds.len() > 1);
        let is_exempt = is_shared && scene.term.kind() == "push" && !scene.is_ever_unsound;
        !is_exempt && self.needs.iter().rev().all(|&need| CONDITIONS[need].1(scene))
    }

    fn is_big_enough(&self, asked: &Question) -> bool {
        self.tags.is_subset_of(asked.tags)
            && self.size.as_ref().is_none_or(|(measure, least)| measure.of(asked) >= *least)
    }

    /// Whether a normal form is taken for this fault. Only the smallest have a single normal form,
    /// so the conditions count only for them. On a raw term a fault can show in any way at all.
    pub fn covers(&self, normal: &Example) -> bool {
        let (asked, place) = (&normal.asked, Place::of(&normal.asked));
        let is_here = match (&self.place, &place) {
            (Place::Commands(kinds), Place::Commands(kind)) => kind.is_subset(kinds),
            (ours, theirs) => matches!(
                (ours, theirs),
                (Place::Invert, Place::Invert) | (Place::Check(_), Place::Check(_))
            ),
        };
        let is_alike = normal.shows(&self.symptom);
        let may_follow = self.symptom == Symptom::Wrong && normal.symptom() != Symptom::Error;
        let is_same_rule =
            is_here && self.rule == rule_of(asked) && self.tags.is_subset_of(asked.tags);
        (is_here && (is_alike || may_follow) && asked.tags.contains(Tag::Raw))
            || (is_alike
                || may_follow && (normal.symptom() == Symptom::Hang || self.size.is_some()))
                && (self.fits(asked) || is_same_rule && !is_tiny(asked))
    }

    /// Whether the request's own rule meets the pattern, whatever its premises do.
    pub fn fits(&self, asked: &Question) -> bool {
        let is_here = match (&self.place, Place::of(asked)) {
            (Place::Commands(kinds), Place::Commands(kind)) => kind.is_subset(kinds),
            (Place::State, Place::Commands(kind)) => kind.contains("skip"),
            // No `parse` request can ask about a term that is no program.
            (Place::Parse(true), Place::Check(false)) => true,
            (Place::Parse(true), _) if asked.tags.contains(Tag::Raw) => true,
            (place, other) => *place == Place::Anywhere || *place == other,
        };
        is_here && self.holds_in(&self.place.scene(asked)) && self.is_big_enough(asked)
    }
}

/// One command, or one block of at most two on at most two values. No sequence is.
fn is_tiny(asked: &Question) -> bool {
    let Some((term, state)) = asked.run() else {
        return asked.commands() <= if asked.request.op() == Op::Check { 2 } else { 4 };
    };
    let bodies = focus(term).children();
    let is_short = |leader| state.store.get(leader).len() <= 2;
    bodies.is_empty()
        || (bodies.len() <= 2 && bodies.iter().all(|body| body.children().is_empty()))
            && focus(term).own_registers().first().is_some_and(is_short)
}

/// The kinds of a pattern's place tell `for` from `rof`.
fn rule_of(asked: &Question) -> &'static str {
    blame(asked).map_or(asked.request.op().name(), |rule| {
        if rule == Rule::Rof { "for" } else { rule.name() }
    })
}

/// The cause of the first sign that any node of the request's derivation meets.
pub(super) fn first_met<'a>(
    signs: impl IntoIterator<Item = &'a Sign>,
    asked: &Question,
) -> Option<usize> {
    let tree = LazyCell::new(|| {
        asked.run().and_then(|(term, start)| derive(term, start, Limits::TREE).ok())
    });
    let scenes = LazyCell::new(|| {
        let nodes = tree.as_ref().map_or(&[][..], |tree| tree.nodes());
        let (mut is_unsound, mut scenes) = (vec![false; nodes.len()], vec![None; nodes.len()]);
        for (at, node) in nodes.iter().enumerate().rev() {
            is_unsound[at] = !(node.start.counter.is_zero() && node.end.counter.is_zero())
                || node.premises().any(|premise| is_unsound[premise]);
            if let Subject::Term(term) = &node.subject {
                scenes[at] = Some(Scene::of_node(term, Some(&node.start), is_unsound[at]));
            }
            // The rest of a sequence meets nothing that the whole does not.
            let rest =
                node.premises().filter(|&at| node.rule == Rule::Seq && nodes[at].rule == Rule::Seq);
            rest.for_each(|rest| scenes[rest] = None);
        }
        scenes
    });
    let is_met = |pattern: &Pattern| match (&pattern.place, &asked.expected) {
        _ if !pattern.is_big_enough(asked) => false,
        (Place::Commands(kinds), _) => {
            let is_here = |scene: &&Scene<'_>| kinds.contains(scene.term.kind());
            scenes.iter().flatten().filter(is_here).any(|scene| pattern.holds_in(scene))
        }
        (Place::State, Response::State(end)) => {
            let scene = Place::State.scene(asked);
            pattern.holds_in(&scene) || pattern.holds_in(&Scene { start: Some(end), ..scene })
        }
        _ => pattern.fits(asked),
    };
    signs.into_iter().find(|(pattern, _)| is_met(pattern)).map(|&(_, cause)| cause)
}
