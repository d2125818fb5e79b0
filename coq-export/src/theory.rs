//! The files of `theories/`, built in.

use std::fmt::Write;

use crate::File;

macro_rules! stages {
    ($([$($module:literal),+]),+ $(,)?) => {
        &[$(&[$((
            concat!("theories/", $module, ".v"),
            include_str!(concat!("../theories/", $module, ".v")),
        )),+]),+]
    };
}

/// A file requires only files of earlier stages.
const STAGES: &[&[(&str, &str)]] = stages![
    ["Definitions/Store"],
    ["Definitions/Syntax", "Definitions/Names"],
    ["Definitions/Semantics", "Algorithms/Membership", "Definitions/Text"],
    [
        "Proofs/Basics",
        "Algorithms/Evaluator",
        "Algorithms/Equality",
        "Definitions/Bound",
        "Definitions/Literals",
        "Definitions/Lift"
    ],
    ["Proofs/Programs", "Proofs/Deciding", "Proofs/Evaluation", "Algorithms/Parser"],
    ["Proofs/Growth", "Linking", "Proofs/Reversibility", "Proofs/Tokens"],
    ["Proofs/Parsing"],
    ["Theorems", "Certify"],
];

pub fn stages() -> impl Iterator<Item = Vec<File>> {
    STAGES.iter().map(|stage| stage.iter().map(|(path, text)| File::new(*path, *text)).collect())
}

/// A file that asks what each `Theorem` of the theory assumes.
pub fn assumptions() -> File {
    let mut text = String::from(
        "(* Each line should print: Closed under the global context *)\n\n\
         From Forno Require Import Certify Theorems.\n\n",
    );
    let lines = STAGES.iter().copied().flatten().flat_map(|(_, text)| text.lines());
    for name in lines.filter_map(|line| line.strip_prefix("Theorem ")?.split(' ').next()) {
        let _ = writeln!(text, "Print Assumptions {name}.");
    }
    File::new("exported/Assumptions.v", text)
}

/// How many theorems `file` asks about, if Coq's `output` says of each that it assumes nothing.
pub fn all_closed(file: &File, output: &str) -> Option<usize> {
    let asked = file.text.lines().filter(|line| line.starts_with("Print Assumptions ")).count();
    let closed = output.lines().filter(|line| *line == "Closed under the global context").count();
    (asked == closed).then_some(closed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_axiom_is_noticed() {
        let file = File::new("A.v", "Print Assumptions a.\nPrint Assumptions b.\n");
        let closed = "Closed under the global context\n";
        assert_eq!(all_closed(&file, &closed.repeat(2)), Some(2));
        assert_eq!(all_closed(&file, &format!("{closed}Axioms:\nb : False\n")), None);
    }
}
