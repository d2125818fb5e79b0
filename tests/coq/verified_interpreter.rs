//! The interpreter extracted from Coq is judged as any third party's would be.

use std::process::Command;

use serde_json::Value;

use crate::support::{ROOT, forno, run, text_of};

#[test]
fn it_passes_the_corpus_and_the_fuzzer() {
    let folder = tempfile::tempdir().unwrap();
    run(Command::new(format!("{ROOT}/coq-export/ocaml/build")).arg(folder.path())).exits(0);
    let interpreter = folder.path().join("forno-verified");

    let passing_report = |judge: &[&str]| -> Value {
        let flags = ["--strict", "--timeout", "60", "--json", "--", text_of(&interpreter)];
        serde_json::from_str(&forno(&[judge, &flags]).exits(0).stdout).unwrap()
    };

    for judge in [&["test"][..], &["fuzz", "--seed", "1", "--cases", "5000"]] {
        let report = passing_report(judge);
        assert_eq!(report["summary"]["failed"], 0);
        assert!(report["sections"]["parse"]["passed"].as_u64().unwrap() > 100);
        assert!(report["summary"]["passed"].as_u64().unwrap() > 1_000, "{}", report["summary"]);
    }

    let backwards = passing_report(&["test", "--reverse"]);
    assert!(backwards["sections"]["core"]["passed"].as_u64().unwrap() > 3_000);
}
