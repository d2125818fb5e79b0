//! The terms of Theorem 4 in Coq are those that `forno bennett` and `forno two-way` print.

use std::fs;

use crate::support::{ROOT, check_file, definition, forno};

const HEADER: &str = "From Forno Require Import Certify Definitions.Bennett.
Local Open Scope N_scope.
Definition x := register_named \"x\"%text.
Definition fx := register_named \"fx\"%text.
Definition rgt := register_named \"rgt\"%text.
";

fn printed(command: &str) -> String {
    let words = command.split(' ').map(|word| match word.contains('.') {
        true => format!("examples/bijections/{word}"),
        false => word.into(),
    });
    let words: Vec<String> = words.collect();
    forno(&[&words.iter().map(String::as_str).collect::<Vec<_>>()]).exits(0).stdout
}

fn program(file: &str) -> String {
    fs::read_to_string(format!("{ROOT}/examples/bijections/{file}")).unwrap()
}

fn compiled(file: &str, flags: &str) -> String {
    printed(&format!("tm compile {file} --rewind {flags}"))
}

/// `command` prints the term `right` and not `wrong`, which are both built from `f` and `g`.
fn assert_prints(command: &str, [f, g]: [&str; 2], right: &str, wrong: &str) {
    let text = [
        HEADER.into(),
        definition("f", f),
        definition("g", g),
        definition("printed", &printed(command)),
        format!("Goal regrouped printed ({right}). certify. Qed.\n"),
        format!("Goal ~ regrouped printed ({wrong}). certify. Qed.\n"),
    ];
    check_file(&text.concat()).exits(0);
}

#[test]
fn bennetts_trick_is_the_one_that_is_proved() {
    let gray = program("gray.forno");
    let (right, wrong) = ("bennett 2 f x fx", "bennett 3 f x fx");
    assert_prints("bennett gray.forno --no-test", [&gray; 2], right, wrong);

    let flags = "--bound 2n+1 --alphabet 01z";
    let increment = compiled("increment.yaml", flags);
    let (right, wrong) = ("bennett 3 f rgt rgt", "bennett 3 f rgt x");
    let command = format!("bennett increment.yaml {flags} --no-test");
    assert_prints(&command, [&increment; 2], right, wrong);
}

#[test]
fn r_f_is_the_one_that_is_proved() {
    let flags = "--bound 2n+1 --alphabet 01";
    let (gray, ungray) = (program("gray.forno"), compiled("ungray.txt", flags));
    let (right, wrong) = ("two_way 2 f x fx g rgt rgt", "two_way 2 g rgt rgt f x fx");
    let command = format!("two-way gray.forno ungray.txt {flags} --no-test");
    assert_prints(&command, [&gray, &ungray], right, wrong);
}
