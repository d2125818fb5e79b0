//! From many failures to a few findings.
//!
//! A failure is replayed in a fresh process, traced down its derivation to the node at fault, and
//! shrunk. What is left names a cause, and failures with one cause make one finding.

mod cause;
mod features;
mod history;
mod localise;
mod prober;
mod shrink;
mod wording;

use std::collections::BTreeMap;
use std::time::Duration;

use crate::driver::{Reply, StartError};
use crate::{Case, Finding, Message, Tag, Target};
use cause::Cause;
use features::Features;
use prober::{Evidence, Prober, Symptom};

/// How many of the failures that look like a known finding are traced, to see whether they are.
const SECOND_LOOKS: usize = 300;
/// The restarts after which there are no more second looks.
const RESTARTS_FOR_SECOND_LOOKS: u64 = 40;
/// A failure with more derivation nodes, or bytes of source, is too dear for a second look.
const LARGEST_SECOND_LOOK: u64 = 2_000;

/// A case that failed.
pub(crate) struct Failure {
    pub number: u64,
    pub case: Case,
    pub message: Message,
    pub reply: Reply,
    /// How many requests its process had answered.
    pub answered_before: u64,
    /// The history that the case itself gives.
    pub own_history: Vec<Message>,
}

/// One cause, with its smallest example so far.
struct Diagnosed {
    cause: Cause,
    evidence: Evidence,
    history: Vec<Message>,
    /// A request that has all the features of one of these is taken for this fault.
    signatures: Vec<Features>,
    /// The side conditions and rules in which it was seen.
    seen_in: Vec<String>,
    /// Places in the list of failures. The first is the one that was traced first.
    failures: Vec<usize>,
}

impl Diagnosed {
    fn new(cause: Cause, evidence: Evidence) -> Diagnosed {
        let signatures = vec![cause.signature(&evidence)];
        let seen_in = wording::condition(&evidence).into_iter().collect();
        Diagnosed {
            cause,
            evidence,
            history: Vec::new(),
            signatures,
            seen_in,
            failures: Vec::new(),
        }
    }

    fn note(&mut self, evidence: &Evidence) {
        self.seen_in.extend(
            wording::condition(evidence).filter(|condition| !self.seen_in.contains(condition)),
        );
    }

    /// How specific the match is, if the failure looks like this fault.
    fn likeness(&self, evidence: &Evidence) -> Option<u32> {
        let matching =
            self.signatures.iter().filter(|signature| signature.is_subset_of(evidence.features));
        matching
            .map(|signature| signature.len())
            .max()
            .filter(|_| self.evidence.symptom == evidence.symptom)
    }
}

struct Diagnosis<'a> {
    prober: Prober<'a>,
    history_of: &'a (dyn Fn(&Failure) -> Vec<Message> + Sync),
    found: Vec<Diagnosed>,
}

/// The findings, smallest first, and for each failure's number the place of its finding.
pub(crate) fn diagnose<'a>(
    target: &'a Target<'a>,
    timeout: Duration,
    failures: Vec<Failure>,
    history_of: &'a (dyn Fn(&Failure) -> Vec<Message> + Sync),
) -> Result<(Vec<Finding>, BTreeMap<u64, usize>), StartError> {
    let mut evidence: Vec<(usize, Evidence)> =
        failures.iter().map(Evidence::of).enumerate().collect();
    evidence.sort_by_cached_key(|(place, evidence)| (evidence.rank(), failures[*place].number));
    let mut diagnosis =
        Diagnosis { prober: Prober::new(target, timeout), history_of, found: Vec::new() };

    let mut familiar = Vec::new();
    for (place, evidence) in evidence {
        if diagnosis.lookalike(&evidence).is_some() {
            familiar.push((place, evidence));
        } else {
            let found = diagnosis.investigate(&failures[place], evidence, true)?;
            diagnosis.found[found].failures.push(place);
        }
    }
    let stride = familiar.len().div_ceil(SECOND_LOOKS).max(1);
    let restarts = diagnosis.prober.restarts();
    for (index, (place, evidence)) in familiar.into_iter().enumerate() {
        let bulk = evidence.usage.nodes.max(evidence.message.request.source().len() as u64);
        let is_worth_it = index % stride == 0
            && bulk <= LARGEST_SECOND_LOOK
            && evidence.symptom != Symptom::Timeout
            && diagnosis.prober.restarts() - restarts < RESTARTS_FOR_SECOND_LOOKS
            && !diagnosis.prober.is_out_of_time();
        let found = match diagnosis.lookalike(&evidence) {
            Some(found) if !is_worth_it => found,
            _ => diagnosis.investigate(&failures[place], evidence, false)?,
        };
        diagnosis.found[found].failures.push(place);
    }

    let mut found = diagnosis.found;
    found.sort_by_cached_key(|diagnosed| (diagnosed.history.len(), diagnosed.evidence.size()));
    let places = found.iter().enumerate();
    let finding_of =
        places.flat_map(|(index, one)| one.failures.iter().map(move |&place| (place, index)));
    let finding_of = finding_of.map(|(place, index)| (failures[place].number, index)).collect();
    Ok((
        found.into_iter().map(|diagnosed| wording::finding(diagnosed, &failures)).collect(),
        finding_of,
    ))
}

impl Diagnosis<'_> {
    /// The most specific finding that the failure looks like.
    fn lookalike(&self, evidence: &Evidence) -> Option<usize> {
        let alike = self
            .found
            .iter()
            .enumerate()
            .filter_map(|(index, known)| Some((known.likeness(evidence)?, index)));
        alike.rev().max_by_key(|&(likeness, _)| likeness).map(|(_, index)| index)
    }

    fn known(&self, cause: &Cause, evidence: &Evidence) -> Option<usize> {
        let alike = |known: &Diagnosed| known.evidence.symptom == evidence.symptom;

        let echoes = |known: &Diagnosed| {
            evidence.message.tags.contains(Tag::Raw)
                && known.evidence.message.tags.is_empty()
                && known.cause.may_echo_as(cause)
        };
        let same =
            self.found.iter().position(|known| alike(known) && known.cause.is_same_as(cause));
        same.or_else(|| self.found.iter().position(|known| alike(known) && echoes(known)))
    }

    /// Finds the cause of one failure, and gives the place of its finding.
    fn investigate(
        &mut self,
        failure: &Failure,
        original: Evidence,
        is_unfamiliar: bool,
    ) -> Result<usize, StartError> {
        if let Some(cause) = Cause::evident_in(&original) {
            return Ok(self.record(Diagnosed::new(cause, original)));
        }
        if self.prober.is_out_of_time() {
            return Ok(self.record(Diagnosed::new(Cause::Untraced, original)));
        }
        // Shrinking must not slide from this fault into another that is already known.
        let others = self.found.iter().filter(|known| known.likeness(&original).is_none());
        let forbidden = others.flat_map(|known| known.signatures.iter().copied());
        self.prober.begin(
            &original,
            forbidden.filter(|other| !other.is_subset_of(original.features)).collect(),
        );
        let is_in_doubt = is_unfamiliar || self.prober.isolates;
        if !is_in_doubt || self.prober.repeats_alone(&original, false)? {
            if let Some(found) = self.trace(&original, is_unfamiliar)? {
                return Ok(found);
            }
            // The small example did not hold up, so earlier probes may have misled the later ones.
            if !self.prober.isolates && original.symptom != Symptom::Timeout {
                self.prober.isolates = true;
                return self.investigate(failure, original, is_unfamiliar);
            }
            return Ok(self.record(Diagnosed::new(Cause::Untraced, original)));
        }
        self.prober.isolates = true;
        if let Some(found) = self.known(&Cause::History, &original) {
            return Ok(found);
        }
        let earlier = if failure.own_history.is_empty() {
            (self.history_of)(failure)
        } else {
            failure.own_history.clone()
        };
        let diagnosed = history::search(&mut self.prober, original, earlier)?;
        Ok(self.record(diagnosed))
    }

    /// Gives nothing if the small example does not fail in a fresh process.
    fn trace(
        &mut self,
        original: &Evidence,
        is_unfamiliar: bool,
    ) -> Result<Option<usize>, StartError> {
        let mut evidence = localise::descend(&mut self.prober, original.clone())?;
        if let Some(found) = self.known(&Cause::of(&evidence), &evidence).filter(|_| !is_unfamiliar)
        {
            self.found[found].note(&evidence);
            return Ok(Some(found));
        }
        loop {
            evidence = shrink::shrink(&mut self.prober, evidence)?;
            let deeper = localise::descend(&mut self.prober, evidence.clone())?;
            if deeper.message.request == evidence.message.request {
                break;
            }
            evidence = deeper;
        }
        if let Some(found) = self.lookalike(&evidence).filter(|_| self.prober.is_spent()) {
            return Ok(Some(found));
        }
        let cause = Cause::confirmed(&mut self.prober, &evidence)?;
        evidence.message.id = original.message.id;
        let is_news = self
            .known(&cause, &evidence)
            .is_none_or(|found| evidence.rank() < self.found[found].evidence.rank());
        let is_seen = is_unfamiliar && evidence.message == original.message;
        if is_news && !is_seen && !self.prober.repeats_alone(&evidence, true)? {
            return Ok(None);
        }
        Ok(Some(self.record(Diagnosed::new(cause, evidence))))
    }

    fn record(&mut self, new: Diagnosed) -> usize {
        let Some(index) = self.known(&new.cause, &new.evidence) else {
            self.found.push(new);
            return self.found.len() - 1;
        };
        let known = &mut self.found[index];
        known.note(&new.evidence);
        known.signatures.extend(
            new.signatures
                .into_iter()
                .filter(|new| !known.signatures.contains(new))
                .collect::<Vec<_>>(),
        );
        if new.evidence.rank() < known.evidence.rank() {
            (known.cause, known.evidence, known.history) = (new.cause, new.evidence, new.history);
        }
        index
    }
}
