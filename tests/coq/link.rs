//! `--against`, on stand-ins for the authors' module.

use crate::support::{Ended, SHARED, forno};

fn against(module: &str) -> Ended {
    let link = ["--against", module, "--load-path", &SHARED.stand_ins];
    forno(&[&["coq", "check", "--coqc", &SHARED.quick_coqc, "--no-cases"], &link])
}

#[test]
fn equal_functions_link_however_they_are_spelt() {
    let ended =
        against("Respelled").exits(0).prints("Respelled has our push and pop on all inputs");
    let ended = ended.prints("Nothing else of it was compared; --evaluator");
    assert_eq!(ended.marked("  ").len(), 2, "only the theory and the link: {ended:?}");
}

#[test]
fn a_changed_row_is_refused_with_the_input_that_differs() {
    let ended = against("ChangedRow").exits(1);
    let difference = "ChangedRow: pop 0 ([0], 1) is ([0], 2) but should be ([0], 1)";
    assert_eq!(ended.marked("REJECTED "), [difference]);
}

#[test]
fn neither_proved_nor_refuted_is_no_verdict() {
    let ended = against("Sealed").exits(2).prints("UNCHECKED Sealed: neither proved");
    assert!(ended.marked("REJECTED ").is_empty());
}

#[test]
fn a_module_that_is_misnamed_or_not_compiled_is_refused() {
    against("Absent").exits(2).says("coqc Absent.v");
    against("Sealed. Axiom a : False").exits(2).says("not the name of a Coq module");
}
