//! Chooses the cases that catch each known fault several times over.
//!
//! A fault that one case catches by luck says little about its unknown relatives. So a fault keeps
//! counting after it is caught, but for less each time.

use std::collections::BTreeSet;
use std::slice::from_ref;

use forno_conformance::{Case, Outcome, RunError, Section, Selection};

use super::{Way, outcomes};
use crate::draft;
use crate::mistake::Mistake;
use crate::optimisers::bytecode;
use crate::tally::in_parallel;
use crate::trial::{CASES, Subject};

const MOST_CASES: usize = 300;
/// What a fault counts for, against the time before.
const FADING: f64 = 0.6;
/// A failure of so few commands is traced with few requests, and each may cost a process.
const SMALL: usize = 2;
/// One case in this many is tried first. If a quarter of those fail, any choice catches the fault.
const SAMPLING: usize = 40;

/// One way to catch one fault.
struct Demand {
    /// The places of the cases that meet it.
    cases: Vec<usize>,
    weight: f64,
    fading: f64,
    /// Whether a case meets it only after its neighbour.
    needs_neighbour: bool,
}

/// Prints the names, in the order of the corpus.
pub fn choose() -> anyhow::Result<()> {
    let cases = candidates()?;
    let mistakes = [Mistake::catalogue(), Mistake::in_drafts(draft::SETS)].concat();
    let slips: Vec<_> = bytecode::DESIGN.slips().collect();
    let plain = mistakes.iter().map(|mistake| Subject::Plain(from_ref(mistake)));
    let optimised = slips.iter().map(|slip| Subject::Optimiser(&bytecode::DESIGN, from_ref(slip)));
    let subjects: Vec<_> = plain.chain(optimised).enumerate().collect();

    let mut rows = in_parallel(&subjects, |&(number, subject)| (number, demands(subject, &cases)));
    rows.sort_by_key(|(number, _)| *number);
    let rows = rows.into_iter().map(|(_, row)| row).collect::<Result<Vec<_>, _>>()?;
    for place in cover(rows.into_iter().flatten().collect(), &cases) {
        println!("{}", cases[place].name);
    }
    Ok(())
}

/// The core cases that every way of testing can send.
fn candidates() -> Result<Vec<Case>, RunError> {
    let core: Vec<Case> =
        CASES.iter().filter(|case| case.section() == Section::Core).cloned().collect();
    let right = outcomes(Subject::Plain(&[]), Way::ProgramAlone, &core, &Selection::default())?;
    let sent = core.into_iter().zip(right).filter(|(_, outcome)| *outcome == Outcome::Passed);
    Ok(sent.map(|(case, _)| case).collect())
}

fn demands(subject: Subject<'_>, cases: &[Case]) -> Result<Vec<Demand>, RunError> {
    let failing = |way, cases: &[Case]| -> Result<Vec<usize>, RunError> {
        let outcomes = outcomes(subject, way, cases, &Selection::default())?;
        Ok((0..cases.len()).filter(|&place| outcomes[place] == Outcome::Known).collect())
    };
    let is_small = |case: &Case| {
        case.request.term().is_some_and(|term| term.commands().count() <= SMALL)
            && case.request.state().is_some_and(|state| state.to_string().len() <= 40)
    };
    let small: Vec<usize> = (0..cases.len()).filter(|&place| is_small(&cases[place])).collect();
    let small_cases: Vec<Case> = small.iter().map(|&place| cases[place].clone()).collect();
    let shown = failing(Way::Protocol, &small_cases)?.into_iter().map(|at| small[at]).collect();
    let mut demands =
        vec![Demand { cases: shown, weight: 0.5, fading: 0.0, needs_neighbour: false }];

    let sample: Vec<Case> = cases.iter().step_by(SAMPLING).cloned().collect();
    if failing(Way::ProgramAlone, &sample)?.len() * 4 < sample.len() {
        let (served, alone) = (failing(Way::Protocol, cases)?, failing(Way::ProgramAlone, cases)?);
        let passes_alone = |&place: &usize| {
            failing(Way::Protocol, from_ref(&cases[place])).is_ok_and(|failed| failed.is_empty())
        };
        let needs_neighbour = served.iter().take(20).any(passes_alone);
        let fails_after_neighbour = |&place: &usize| {
            let pair = &cases[place.saturating_sub(1)..=place];
            failing(Way::Protocol, pair).is_ok_and(|failed| !failed.is_empty())
        };
        let served = served.into_iter().filter(|at| !needs_neighbour || fails_after_neighbour(at));
        let demand =
            |cases, needs_neighbour| Demand { cases, weight: 1.0, fading: FADING, needs_neighbour };
        demands.extend([demand(served.collect(), needs_neighbour), demand(alone, false)]);
    }
    Ok(demands)
}

/// Takes the case that gains the most, again and again. Of equals it takes the shortest.
fn cover(mut demands: Vec<Demand>, cases: &[Case]) -> BTreeSet<usize> {
    let mut chosen = BTreeSet::new();
    while chosen.len() < MOST_CASES {
        // For each case, its gain alone and its gain together with the case before it.
        let mut gains = vec![[0.0_f64; 2]; cases.len()];
        for demand in &demands {
            for &place in &demand.cases {
                gains[place][usize::from(demand.needs_neighbour)] += demand.weight;
            }
        }
        let has_room_for_pair = chosen.len() + 2 <= MOST_CASES;
        let offers = (0..cases.len()).filter(|place| !chosen.contains(place)).flat_map(|place| {
            let [alone, paired] = gains[place];
            let pair = (has_room_for_pair && place > 0 && paired > 0.0)
                .then(|| ((alone + paired + gains[place - 1][0]) / 2.0, place - 1..=place));
            [(alone, place..=place)].into_iter().chain(pair)
        });
        let length = |place: &usize| cases[*place].request.source().len();
        let best = offers.max_by(|(gain, places), (other_gain, others)| {
            gain.total_cmp(other_gain).then(length(others.end()).cmp(&length(places.end())))
        });
        let Some((_, places)) = best else { break };
        for place in places {
            let (has_neighbour, is_new) =
                (place > 0 && chosen.contains(&(place - 1)), chosen.insert(place));
            let is_met = |demand: &&mut Demand| {
                is_new
                    && (has_neighbour || !demand.needs_neighbour)
                    && demand.cases.binary_search(&place).is_ok()
            };
            demands.iter_mut().filter(is_met).for_each(|demand| demand.weight *= demand.fading);
        }
    }
    chosen
}
