//! The faults that are known so far, and which failures they account for.

use std::collections::BTreeMap;

use forno_oracle::Rule;

use super::Failure;
use super::descend::blame;
use super::example::{Example, Question, Symptom};
use super::key::Key;
use super::pattern::{Pattern, Place, first_met};
use super::shrink::rank;
use crate::corpus::Case;
use crate::protocol::Message;

/// One fault, with a small example.
pub(crate) struct Cause {
    pub key: Key,
    pub pattern: Option<Pattern>,
    /// Whether shrinking and probing got to their end.
    pub is_probed: bool,
    /// The rules to which it was traced, the example's first.
    pub rules: Vec<Rule>,
    pub example: Example,
    pub history: Vec<Message>,
}

/// A pattern, and the place of the cause that it is a sign of.
pub(super) type Sign = (Pattern, usize);

/// What is known of one interpreter's faults.
#[derive(Default)]
pub(crate) struct Diagnosis {
    /// A cause that turns out to be a part of a later one stays here, with no failure.
    causes: Vec<Cause>,
    /// For each failure's number, the place of its cause, and how many failures had one before it.
    cause_of: BTreeMap<u64, (usize, usize)>,
    /// Each cause's pattern, and those of the failures that led to it without meeting that.
    signs: Vec<Sign>,
}

/// The signs of crashes.
#[derive(Default)]
pub(crate) struct Forecast(Vec<Sign>);

impl Forecast {
    pub fn predicts(&self, case: &Case) -> bool {
        !self.0.is_empty() && first_met(&self.0, &Question::of(case)).is_some()
    }
}

impl Cause {
    pub(super) fn untraced(key: Key, example: Example) -> Cause {
        let (rules, history) = Default::default();
        Cause { key, pattern: None, is_probed: false, rules, example, history }
    }
}

impl Diagnosis {
    /// Each cause with the numbers of its failures, in the order in which they got it. The causes
    /// with the smallest examples come first.
    pub fn groups(&self) -> Vec<(&Cause, Vec<u64>)> {
        let mut groups: Vec<_> = self.causes.iter().map(|cause| (cause, Vec::new())).collect();
        let mut placed: Vec<_> = self.cause_of.iter().collect();
        placed.sort_by_key(|(_, (_, order))| order);
        placed.into_iter().for_each(|(&number, &(cause, _))| groups[cause].1.push(number));
        groups.retain(|(_, numbers)| !numbers.is_empty());
        groups.sort_by_cached_key(|(cause, _)| {
            let asked = &cause.example.asked;
            (cause.history.len(), asked.commands(), asked.section(), rank(asked))
        });
        groups
    }

    /// The signs of the crashes that at least `least` of the failures have met.
    pub fn forecast(&self, least: usize) -> Forecast {
        let count = |cause| self.cause_of.values().filter(|(other, _)| *other == cause).count();
        let crashes =
            self.signs.iter().filter(|(sign, _)| matches!(sign.symptom, Symptom::Crash(_)));
        Forecast(crashes.filter(|(_, cause)| count(*cause) >= least).cloned().collect())
    }

    /// A failure that was not traced goes with those that do not repeat, if there are any. It makes
    /// a finding only if nothing else shows its kind of symptom.
    pub fn place_the_rest(&mut self, failures: &[Failure]) {
        for failure in failures.iter().filter(|one| !self.has_placed(one)).collect::<Vec<_>>() {
            let example = failure.example();
            let is_alike = |cause: &Cause| cause.example.symptom().is_same_kind(&example.symptom());
            let is_shown =
                self.signs.iter().any(|(sign, _)| sign.symptom.is_same_kind(&example.symptom()));
            if !is_shown && !self.causes.iter().any(is_alike) {
                self.causes.push(Cause::untraced(Key::Untraced, example.clone()));
            }
            let vague = self.causes.iter().position(|one| one.pattern.is_none() && is_alike(one));
            self.place(failure, self.predicted(&example).or(vague));
        }
    }

    pub(super) fn has_placed(&self, failure: &Failure) -> bool {
        self.cause_of.contains_key(&failure.number)
    }

    pub(super) fn place(&mut self, failure: &Failure, cause: Option<usize>) {
        let order = self.cause_of.len();
        self.cause_of.extend(cause.map(|cause| (failure.number, (cause, order))));
    }

    pub(super) fn with_key(&self, key: &Key) -> Option<usize> {
        self.causes.iter().position(|cause| cause.key == *key)
    }

    pub(super) fn knows_spoilt_states(&self) -> bool {
        self.signs.iter().any(|(sign, _)| sign.place == Place::State && sign.size.is_none())
    }

    pub(super) fn signs_of(&self, example: &Example) -> impl Iterator<Item = &Sign> {
        self.signs.iter().filter(|(sign, _)| example.shows(&sign.symptom))
    }

    /// The cause with a sign that some node of the example meets.
    pub(super) fn predicted(&self, example: &Example) -> Option<usize> {
        first_met(self.signs_of(example), &example.asked)
    }

    /// The cause with a sign that the example's own rule meets.
    pub(super) fn fitting(&self, example: &Example) -> Option<usize> {
        self.signs_of(example).find(|(sign, _)| sign.fits(&example.asked)).map(|&(_, cause)| cause)
    }

    /// The cause with a sign that covers this normal form. Or a known wrong answer in it may have
    /// led the run into the crash or error of a cause other than its `own`.
    pub(super) fn covering(&self, normal: &Example, own: Option<usize>) -> Option<usize> {
        let others = || self.signs.iter().filter(|(_, cause)| Some(*cause) != own);
        let is_wrong = |sign: &&Sign| sign.0.symptom == Symptom::Wrong;
        let is_known_stop = others().any(|sign| !is_wrong(&sign) && normal.shows(&sign.0.symptom));
        let covering = others().find(|(sign, _)| sign.covers(normal)).map(|&(_, cause)| cause);
        covering.or_else(|| {
            first_met(others().filter(|_| is_known_stop).filter(is_wrong), &normal.asked)
        })
    }

    /// Whether going to `other` would be a slide into a known fault of another rule.
    pub(super) fn is_other_fault(&self, other: &Example, from: &Example) -> bool {
        let Some(rule) = blame(&from.asked) else { return false };
        let elsewhere =
            self.signs_of(other).filter(|(_, cause)| !self.causes[*cause].rules.contains(&rule));
        (from.is_beyond_states && !other.is_beyond_states)
            || first_met(elsewhere, &other.asked).is_some_and(|cause| {
                first_met(self.signs_of(from).filter(|sign| sign.1 == cause), &from.asked).is_none()
            })
    }

    /// Adds a sign if need be, so that the next failure like this one needs no tracing.
    pub(super) fn learn(&mut self, failed: &Example, node: &Example, cause: usize) -> usize {
        if self.predicted(failed).is_some() {
            return cause;
        }
        let general = self.causes[cause].pattern.clone().map(|pattern| {
            let is_misread = pattern.place == Place::Parse(true);
            let place = if is_misread { Place::Anywhere } else { pattern.place.clone() };
            Pattern { symptom: failed.symptom(), place, ..pattern }
        });
        let exact = Pattern::exactly(&node.asked, failed.symptom(), Place::of(&node.asked));
        let mut signs = general.into_iter().chain([exact]).map(|pattern| (pattern, cause));
        self.signs.extend(signs.find(|sign| first_met([sign], &failed.asked).is_some()));
        cause
    }

    /// Files the cause under its key, and gives its place.
    pub(super) fn record(&mut self, mut new: Cause) -> usize {
        let place = self.with_key(&new.key).unwrap_or(self.causes.len());
        self.signs.extend(new.pattern.clone().map(|pattern| (pattern, place)));
        if let Some(known) = self.causes.get_mut(place) {
            new.rules.retain(|rule| !known.rules.contains(rule));
            known.rules.extend(new.rules);
            return place;
        }
        // An earlier example that the new pattern covers showed only a part of this fault.
        let is_part = |(at, old): (usize, &Cause)| {
            old.pattern.is_some() && self.covering(&old.example, Some(at)) == Some(place)
        };
        let parts: Vec<bool> = self.causes.iter().enumerate().map(is_part).chain([false]).collect();
        let owners = self.cause_of.values_mut().map(|(cause, _)| cause);
        let owners = owners.chain(self.signs.iter_mut().map(|(_, cause)| cause));
        owners.filter(|owner| parts[**owner]).for_each(|owner| *owner = place);
        self.causes.push(new);
        place
    }
}
