//! The files of `theories/`, built in.

use crate::File;

macro_rules! stages {
    ($([$($module:literal),+]),+ $(,)?) => {
        &[$(&[$((
            concat!("theories/", $module, ".v"),
            include_str!(concat!("../theories/", $module, ".v")),
        )),+]),+]
    };
}

/// The files for users' own proofs. An export has them, and no check needs them.
pub fn library() -> impl Iterator<Item = File> {
    const LIBRARY: &[Stage] =
        stages![["Library/Spelling", "Library/Rules"], ["Library/Tactics"], ["Library"]];
    LIBRARY.iter().copied().flatten().map(|(path, text)| File::new(*path, *text))
}

/// Paths and texts. A file requires only files of earlier stages.
type Stage = &'static [(&'static str, &'static str)];

/// How much of the theory to take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// Enough for cases, programs and the link.
    Language,
    /// Also the compiler, the errata, and Theorems 3 and 4.
    Whole,
}

const LANGUAGE: &[Stage] = stages![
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

const CONSTRUCTIONS: &[Stage] = stages![
    ["Proofs/Lengths", "Definitions/Building", "Definitions/Machines"],
    ["Proofs/Soundness/Stacks", "Definitions/Simulation", "Definitions/Bennett"],
    ["Proofs/Soundness/Translation", "Proofs/Soundness/Routines", "Proofs/Sequences"],
    [
        "Proofs/Soundness/Layout",
        "Proofs/Soundness/Listings",
        "Proofs/Renaming",
        "Definitions/Compiler",
        "Definitions/Functions"
    ],
    [
        "Proofs/Stepping",
        "Proofs/Soundness/Alphabet",
        "Proofs/Counting",
        "Proofs/CompiledPrograms",
        "Definitions/Errata",
        "Algorithms/Simulating"
    ],
    ["Proofs/Compiling", "Proofs/Bijections", "Proofs/Soundness/Tables"],
    ["CertifyMachine", "Proofs/Completeness", "Proofs/Examples"],
    ["Proofs/Witnesses", "Proofs/Soundness/Assembly"],
    ["Proofs/PaperMachines"],
    ["ConstructionTheorems"],
];

pub fn stages(extent: Extent) -> impl Iterator<Item = Vec<File>> {
    let stages = LANGUAGE.iter().chain(if extent == Extent::Whole { CONSTRUCTIONS } else { &[] });
    stages.map(|stage| stage.iter().map(|(path, text)| File::new(*path, *text)).collect())
}

/// The name of each `Theorem`.
pub fn theorems(extent: Extent) -> Vec<String> {
    let files: Vec<File> = stages(extent).flatten().collect();
    let lines = files.iter().flat_map(|file| file.text.lines());
    let names = lines.filter_map(|line| line.strip_prefix("Theorem ")?.split(' ').next());
    names.map(String::from).collect()
}

/// A file that asks what the theorems assume. It asks about their conjunction, so that Coq walks
/// only once through the lemmas that they share.
pub fn assumptions(extent: Extent) -> File {
    let more = if extent == Extent::Whole { " CertifyMachine ConstructionTheorems" } else { "" };
    let theorems = theorems(extent);
    let conjuncts: String = theorems.iter().map(|name| format!("  (conj (@{name})\n")).collect();
    let text = format!(
        "From Forno Require Import Certify Theorems{more}.\n\n\
         Definition every_theorem :=\n{conjuncts}  I{}.\n\n\
         (* This should print: Closed under the global context *)\n\
         Print Assumptions every_theorem.\n",
        ")".repeat(theorems.len())
    );
    File::new("exported/Assumptions.v", text)
}

/// Whether Coq's `output` for a file with one `Print Assumptions` says that there are none.
pub fn is_closed(output: &str) -> bool {
    output.lines().any(|line| line == "Closed under the global context")
}
