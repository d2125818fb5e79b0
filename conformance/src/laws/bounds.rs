//! How large a run can get under any table for push and pop.
//!
//! The oracle's run says little about a variant's, in which other selections fire and other pops miss.

use std::borrow::Cow;
use std::collections::BTreeMap;

use forno_oracle::Usage;
use forno_spec::{Register, State, Term, recurse};

use crate::protocol::{Request, Response, Tags};

type Lengths<'a> = BTreeMap<&'a Register, u64>;

/// The most that one run of a term can add.
#[derive(Default)]
struct Growth<'a> {
    nodes: u64,
    writes: u64,
    pushes: Lengths<'a>,
}

/// The tags of the run of a program, and the most derivation nodes that it can have.
pub(super) fn worst_case(request: &Request) -> (Tags, u64) {
    let (term, empty) = (request.term().unwrap_or(&Term::Skip), State::default());
    let start = request.state().unwrap_or(&empty);
    let stacks = start.store.entries().into_iter();
    let mut lengths: Lengths<'_> = stacks.map(|(name, stack)| (name, stack.len() as u64)).collect();
    let Growth { nodes, writes, pushes } = growth(term, &lengths);
    merge(&mut lengths, pushes, u64::saturating_add);
    let mut usage = Usage::default();
    usage.nodes = nodes;
    usage.longest_pushed =
        lengths.into_values().max().unwrap_or(0).try_into().unwrap_or(usize::MAX);
    usage.highest_counter = start.counter.plus(writes);
    (request.expecting(Response::State(empty.clone()), usage).tags, nodes)
}

/// No loop of a program writes a stack that leads a loop inside it, so all its turns have the same bound.
fn growth<'a>(term: &'a Term, lengths: &Lengths<'a>) -> Growth<'a> {
    let (combine, times): (fn(u64, u64) -> u64, u64) = match term {
        Term::Push { register, .. } => {
            return Growth { nodes: 1, writes: 1, pushes: [(register, 1)].into() };
        }
        Term::Pop { .. } => return Growth { nodes: 1, writes: 1, pushes: Lengths::new() },
        Term::For { register, .. } | Term::Rof { register, .. } => {
            (u64::max, lengths.get(register).copied().unwrap_or(0))
        }
        _ => (u64::saturating_add, 1),
    };
    let (mut all, mut lengths) = (Growth::default(), Cow::Borrowed(lengths));
    for child in term.children() {
        let one = recurse(|| growth(child, &lengths));
        all.nodes = combine(all.nodes, one.nodes.saturating_add(1));
        all.writes = combine(all.writes, one.writes);
        if matches!(term, Term::Seq(_)) && !one.pushes.is_empty() {
            merge(lengths.to_mut(), one.pushes.clone(), u64::saturating_add);
        }
        merge(&mut all.pushes, one.pushes, combine);
    }
    all.pushes.values_mut().for_each(|pushes| *pushes = pushes.saturating_mul(times));
    // A loop has a node of its own, and ends in `base` with a `skip` as its premise.
    let nodes = all.nodes.saturating_mul(times).saturating_add(3);
    Growth { nodes, writes: all.writes.saturating_mul(times), ..all }
}

fn merge<'a>(lengths: &mut Lengths<'a>, more: Lengths<'a>, combine: fn(u64, u64) -> u64) {
    for (register, count) in more {
        let length = lengths.entry(register).or_default();
        *length = combine(*length, count);
    }
}

#[cfg(test)]
mod tests {
    use forno_generate::{Sample, Wanted, sample};
    use forno_oracle::Limits;
    use forno_spec::state_from_file;

    use super::*;
    use crate::protocol::{Op, Tag};

    #[test]
    fn the_oracle_stays_within_the_worst_case() {
        for index in 0..1_000 {
            let wanted = Wanted { bignum: true, large: true, ..Wanted::CORE };
            let Sample::Run { term, state, .. } = sample(3, index, &wanted) else { continue };
            let request = Request::of(Op::Run, term, state);
            let oracle = request.expectation(Limits::RUN).unwrap();
            let (tags, nodes) = worst_case(&request);
            assert!(oracle.usage.nodes <= nodes && oracle.tags.is_subset_of(tags), "{request:?}");
        }
    }

    #[test]
    fn a_selection_that_the_oracle_skips_still_counts() {
        let source = "IF z = 1 {NORMAL x {FOR x {FOR x {PUSH[0] y}}}}";
        let start = state_from_file(&format!(r#"{{"store": {{"x": {:?}}}}}"#, [0; 50])).unwrap();
        let (tags, _) = worst_case(&Request::of(Op::Run, source.parse().unwrap(), start));
        assert!(tags.contains(Tag::Large));
    }
}
