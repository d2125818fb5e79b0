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
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Extent {
    /// Enough for cases, programs, the link and an evaluator.
    Language,
    /// Also the compiler, the errata, and Theorems 3 and 4.
    Whole,
}

const LANGUAGE: &[Stage] = stages![
    ["Definitions/Store", "Plain"],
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
    [
        "Proofs/Programs",
        "Proofs/Deciding",
        "Proofs/Evaluation",
        "Algorithms/Parser",
        "Definitions/Embedding"
    ],
    ["Proofs/Growth", "Linking", "Proofs/Reversibility", "Proofs/Tokens"],
    ["Proofs/Parsing", "Proofs/Embedded", "Testing"],
    ["Theorems", "Certify", "PlainTheorems"],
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

impl Extent {
    /// The extents up to this one. Each adds files to the one before, and is cached apart.
    pub fn parts(self) -> impl Iterator<Item = Extent> {
        [Extent::Language, Extent::Whole].into_iter().filter(move |part| *part <= self)
    }
}

/// The stages that `part` adds.
pub fn own_stages(part: Extent) -> impl Iterator<Item = Vec<File>> {
    let stages = if part == Extent::Whole { CONSTRUCTIONS } else { LANGUAGE };
    stages.iter().map(|stage| stage.iter().map(|(path, text)| File::new(*path, *text)).collect())
}

pub fn files(extent: Extent) -> impl Iterator<Item = File> {
    extent.parts().flat_map(own_stages).flatten()
}

/// The names that follow `keyword` at the start of a line.
fn stated(file: &File, keyword: &str) -> Vec<String> {
    let rests = file.text.lines().filter_map(|line| line.strip_prefix(keyword)?.strip_prefix(' '));
    rests.filter_map(|rest| rest.split(' ').next()).map(String::from).collect()
}

pub fn count_theorems(extent: Extent) -> usize {
    files(extent).map(|file| stated(&file, "Theorem").len()).sum()
}

/// A file that asks what each `Theorem` assumes, and each `Fact`, which is a lemma that a tactic puts
/// into claims. It asks about their conjunction, so that Coq walks only once through shared lemmas.
pub fn assumptions(extent: Extent) -> File {
    let (mut requires, mut theorems) = (String::new(), Vec::new());
    for file in files(extent) {
        let module = file.path["theories/".len()..].trim_end_matches(".v").replace('/', ".");
        let names = [stated(&file, "Theorem"), stated(&file, "Fact")].concat();
        if !names.is_empty() {
            requires += &format!("Require Forno.{module}.\n");
        }
        theorems.extend(names.iter().map(|name| format!("Forno.{module}.{name}")));
    }
    let conjuncts: String = theorems.iter().map(|name| format!("  (conj (@{name})\n")).collect();
    let text = format!(
        "{requires}\n\
         Definition every_theorem :=\n{conjuncts}  I{}.\n\n\
         (* This should print: Closed under the global context *)\n\
         Print Assumptions every_theorem.\n",
        ")".repeat(theorems.len())
    );
    File::new("exported/Assumptions.v", text)
}

/// Whether Coq's `output` for a file with one `Print Assumptions` says that there are none.
pub fn is_closed(output: &str) -> bool {
    let said = output.lines().filter(|line| !line.starts_with("Fetching opaque proofs"));
    said.filter(|line| !line.is_empty()).eq(["Closed under the global context"])
}
