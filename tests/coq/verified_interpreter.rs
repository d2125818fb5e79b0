//! The interpreter extracted from Coq is judged as any third party's would be.

use std::process::Command;

use serde_json::Value;

use crate::support::{ROOT, forno, run, text_of};

#[test]
fn it_passes_the_corpus_and_the_fuzzer() {
    let folder = tempfile::tempdir().unwrap();
    run(Command::new(format!("{ROOT}/coq-export/ocaml/build")).arg(folder.path())).exits(0);
    let interpreter = folder.path().join("forno-verified");

    for judge in [&["test"][..], &["fuzz", "--seed", "1", "--cases", "5000"]] {
        let ended = forno(&[
            judge,
            &["--strict", "--timeout", "60", "--json", "--", text_of(&interpreter)],
        ])
        .exits(0);
        let report: Value = serde_json::from_str(&ended.stdout).unwrap();
        assert_eq!(report["summary"]["failed"], 0);
        assert!(report["sections"]["parse"]["passed"].as_u64().unwrap() > 100);
        assert!(report["summary"]["passed"].as_u64().unwrap() > 1_000, "{}", report["summary"]);
    }
}
