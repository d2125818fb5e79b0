//! From a round trip that fails to the smallest law that fails in it.

use std::collections::HashSet;

use forno_generate::simplify::{halves, is_iteration, standalone};
use forno_oracle::Limits;
use forno_spec::Term;

use super::choose::tags_if_fair;
use super::trip::{Ask, RoundTrip};
use crate::diagnosis::{PASSES, Question, Symptom, candidates, rank};
use crate::protocol::{Manner, Op, Request};
use crate::verdict::Outcome;

/// The most round trips for one failure.
const BUDGET: usize = 2_000;

/// Shrinks for as long as the interpreter answers, and keeps the way in which the trip fails.
pub(crate) fn smallest(mut failed: RoundTrip, manner: Manner, ask: Ask<'_>) -> RoundTrip {
    let mut tried = HashSet::new();
    while let Some(smaller) = smaller(&failed, manner, ask, &mut tried) {
        failed = smaller;
    }
    failed
}

fn smaller(
    failed: &RoundTrip,
    manner: Manner,
    ask: Ask<'_>,
    tried: &mut HashSet<String>,
) -> Option<RoundTrip> {
    // The oracle only measures here, for the order in which the diagnosis shrinks too.
    let measured = |request: &Request| Question::new(request.clone(), Limits::TREE).ok();
    let (asked, start) = (measured(&failed.there)?, failed.there.state()?);
    let (tags, bound) = (tags_if_fair(&failed.there, manner)?, rank(&asked));
    let symptom = |trip: &RoundTrip| Symptom::of(&trip.last().request, &trip.reply);
    let simpler = (0..PASSES).flat_map(|pass| candidates(&asked, start, pass));
    for there in own_halves(&failed.there, manner, ask).into_iter().flatten().chain(simpler) {
        let is_fair = tags_if_fair(&there, manner).is_some_and(|own| own.is_subset_of(tags));
        if !is_fair || measured(&there).is_none_or(|other| rank(&other) >= bound) {
            continue;
        }
        if tried.len() >= BUDGET {
            return None;
        }
        if !tried.insert(format!("{}|{}", there.state()?, there.source())) {
            continue;
        }
        let trip = RoundTrip::make(&there, manner, ask)?;
        if trip.outcome(false) == Outcome::Failed && symptom(&trip).is_same_kind(&symptom(failed)) {
            return Some(trip);
        }
    }
    None
}

/// A sequence or a loop as two runs, the later from where the interpreter ends the earlier. If each is
/// undone then so is the whole, unless the fault is in how they are joined.
fn own_halves(there: &Request, manner: Manner, ask: Ask<'_>) -> Option<[Request; 2]> {
    let term = match there.term()? {
        Term::Normal { body, .. } => body,
        term => term,
    };
    let [(earlier, start), (later, by_oracle)] = halves(term, there.state()?).next()?;
    let earlier = Request::of(Op::Run, standalone(&earlier), start);
    tags_if_fair(&earlier, manner)?;
    let mut halfway = RoundTrip::make(&earlier, manner, ask)?.middle?;
    if let Some(leader) = term.own_registers().first().filter(|_| is_iteration(term)) {
        halfway = halfway.with(leader, by_oracle.store.get(leader).clone());
    }
    Some([earlier, Request::of(Op::Run, standalone(&later), halfway)])
}
