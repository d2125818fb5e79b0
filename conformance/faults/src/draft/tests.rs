use std::collections::HashSet;

use forno_conformance::{Selection, Settings, Target, assert_conforms, test};

use super::{Draft, SETS};
use crate::fault::Stop;
use crate::slips::Slip;
use crate::slips::tests::case;

const LABELS: &str = "skip seq pop push if-eq if-neq for rof n base step invert check parse none";

fn unwind(stop: Stop) -> ! {
    std::panic::resume_unwind(Box::new(format!("{stop:?}")))
}

fn slips() -> impl Iterator<Item = &'static Slip> {
    SETS.iter().flat_map(|set| set.slips).copied()
}

fn passes(slips: &[&'static Slip], witness: &str) -> bool {
    let target = Target::embedded(|| Draft::new(slips, unwind));
    test(&target, &[case(witness)], &Selection::default(), &Settings::default()).unwrap().passed()
}

#[test]
fn each_witness_is_wrong_with_its_slip_and_right_without() {
    let shows = |slip: &'static Slip| match slip.witness {
        [witness] => passes(&[], witness) && !passes(&[slip], witness),
        _ => false,
    };
    let unshown: Vec<String> = slips().filter(|slip| !shows(slip)).map(Slip::name).collect();
    assert!(unshown.is_empty(), "{unshown:?}");
}

#[test]
fn with_no_slip_it_conforms() {
    assert_conforms(|| Draft::new(&[], unwind));
}

#[test]
fn each_set_has_fifty_distinct_slips_with_known_labels() {
    assert!(SETS.iter().all(|set| set.slips.len() == 50));
    assert_eq!(slips().map(Slip::name).collect::<HashSet<_>>().len(), 50 * SETS.len());
    for label in slips().flat_map(|slip| slip.kind.split(' ')) {
        assert!(LABELS.split(' ').any(|known| known == label), "{label}");
    }
}
