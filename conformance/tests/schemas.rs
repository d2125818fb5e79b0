//! The JSON Schemas take the files and messages that `forno` makes, and refuse wrong ones.

use std::num::NonZeroUsize;
use std::path::Path;
use std::{fs, thread};

use boon::{Compiler, SchemaIndex, Schemas};
use forno_conformance::{
    Answer, Campaign, CaseStyle, Extent, Response, SCHEMAS, Selection, Settings, Target,
    built_in_cases, fuzz, read_cases, test, write_cases,
};
use serde::Deserialize;
use serde_json::Value;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

struct Schema(Schemas, SchemaIndex);

impl Schema {
    fn named(stem: &str) -> Schema {
        let (mut compiler, mut schemas) = (Compiler::new(), Schemas::new());
        for (_, text) in SCHEMAS {
            let document: Value = serde_json::from_str(text).unwrap();
            let address = format!("file:///{}", document["$id"].as_str().unwrap());
            compiler.add_resource(&address, document).unwrap();
        }
        let index = compiler.compile(&format!("file:///{stem}.schema.json"), &mut schemas);
        Schema(schemas, index.unwrap())
    }

    /// The faults of the documents. It runs on a large stack, for terms 1,000 blocks deep.
    fn faults<'a>(&self, documents: impl IntoIterator<Item = &'a str> + Send) -> Vec<String> {
        let fault = |text: &str| {
            let mut reader = serde_json::Deserializer::from_str(text);
            reader.disable_recursion_limit();
            let value = Value::deserialize(&mut reader).unwrap();
            self.0.validate(&value, self.1).err().map(|error| format!("{error:#}"))
        };
        thread::scope(|scope| {
            let work = || documents.into_iter().filter_map(fault).collect();
            let worker = thread::Builder::new().stack_size(512 << 20).spawn_scoped(scope, work);
            worker.unwrap().join().unwrap()
        })
    }

    fn takes<'a>(&self, documents: impl IntoIterator<Item = &'a str> + Send) {
        let faults = self.faults(documents);
        assert!(faults.is_empty(), "{faults:#?}");
    }

    fn refuses(&self, document: &str) {
        assert_eq!(self.faults([document]).len(), 1, "{document}");
    }
}

#[test]
fn the_corpus_files_are_valid() {
    let schema = Schema::named("cases");
    for folder in ["written", "generated"] {
        for entry in fs::read_dir(Path::new(HERE).join("corpus").join(folder)).unwrap() {
            schema.takes([fs::read_to_string(entry.unwrap().path()).unwrap().as_str()]);
        }
    }
}

#[test]
fn the_exported_form_is_valid() {
    Schema::named("cases").takes([write_cases(&built_in_cases(), CaseStyle::Whole).as_str()]);
}

#[test]
fn the_messages_of_a_whole_run_on_the_python_interpreter_are_valid() {
    let folder = tempfile::tempdir().unwrap();
    let logs = ["request", "response"].map(|stem| (stem, folder.path().join(stem)));
    let interpreter = Path::new(HERE).join("adapters/python/forno.py");
    // `tee` writes to its standard output first, so each line is logged before it is passed on.
    let script = r#"tee /dev/fd/3 3>&1 >> "$1" | python3 "$0" | tee /dev/fd/3 3>&1 >> "$2""#;
    let arguments = [Path::new("-c"), Path::new(script), &interpreter, &logs[0].1, &logs[1].1];
    let mut settings = Settings::default();
    (settings.jobs, settings.strict) = (NonZeroUsize::MIN, true);

    let cases = built_in_cases();
    let target = Target::command("sh", arguments);
    let report = test(&target, &cases, &Selection::default(), &settings).unwrap();
    assert!(report.passed(), "{:?}", report.summary);
    for (stem, path) in logs {
        let log = fs::read_to_string(path).unwrap();
        assert!(log.lines().count() >= cases.len(), "{stem}");
        Schema::named(stem).takes(log.lines());
    }
}

#[test]
fn reports_are_valid() {
    let cases = &built_in_cases()[..3];
    let report_on = |program: &str| {
        let target = Target::command(program, [""; 0]);
        serde_json::to_string(
            &test(&target, cases, &Selection::default(), &Settings::default()).unwrap(),
        )
        .unwrap()
    };
    // One echoes each start state, and the other exits at once.
    let (wrong, crash) = (report_on("cat"), report_on("true"));
    let schema = Schema::named("report");
    schema.takes([wrong.as_str(), crash.as_str()]);
    schema.refuses(&wrong.replace(r#""kind":"wrong""#, r#""kind":"bad""#));
    schema.refuses(&crash.replace(r#""actual":null,"#, ""));
}

#[test]
fn backward_runs_and_round_trips_are_valid() {
    let target = Target::command("sed", ["-u", "s/\"counter\":/&1/"]).reversed();
    let mut campaign = Campaign::new(1, Extent::Cases(4));
    for laws in [false, true] {
        campaign.laws = laws;
        let report = fuzz(&target, &campaign, &Settings::default()).unwrap();
        let backward = report.findings.iter().find(|finding| finding.request.reverse).unwrap();
        Schema::named("report").takes([serde_json::to_string(&report).unwrap().as_str()]);
        let saved = write_cases([&backward.to_case("found".into())], CaseStyle::Whole);
        Schema::named("cases").takes([saved.as_str()]);
    }
}

#[test]
fn the_schema_and_the_reader_agree_on_responses() {
    let schema = Schema::named("response");
    let lines = |name: &str| fs::read_to_string(Path::new(HERE).join("tests").join(name)).unwrap();
    let is_read = |line: &str| {
        let answer = forno_spec::from_json::<Answer>(line);
        answer.is_ok_and(|answer| {
            answer.id.is_some() || matches!(answer.response, Response::Error(_))
        })
    };
    for line in lines("responses/valid.jsonl").lines() {
        schema.takes([line]);
        assert!(is_read(line), "{line}");
    }
    for line in lines("responses/invalid.jsonl").lines() {
        schema.refuses(line);
        assert!(!is_read(line), "{line}");
    }
}

#[test]
fn a_request_needs_each_of_its_fields() {
    let schema = Schema::named("request");
    let whole = r#"{"id": 0, "op": "run", "tags": ["raw"], "source": "SKIP",
        "term": {"kind": "skip"}, "state": {"store": {}, "counter": 0}}"#;
    schema.takes([whole]);
    for word in ["id", "op", "run", "tags", "raw", "source", "term", "state"] {
        schema.refuses(&whole.replace(&format!("\"{word}\""), "\"other\""));
    }
}

#[test]
fn the_schema_and_the_loader_agree_on_users_cases() {
    let schema = Schema::named("cases");
    let file = |case: &str| format!(r#"{{"format": 1, "cases": [{{{case}}}]}}"#);
    for text in [
        r#""name": "My first case", "op": "run", "source": "SKIP", "state": {}"#,
        r#""name": "a", "op": "invert", "term": {"kind": "skip"}, "expect": {"source": "SKIP"}"#,
        r#""name": "a", "op": "parse", "source": "", "history": [{"op": "parse", "source": ";"}]"#,
    ]
    .map(file)
    {
        schema.takes([text.as_str()]);
        read_cases(text.as_bytes()).unwrap();
    }
    let wrong = [
        r#""op": "check", "source": "SKIP""#,
        r#""name": "", "op": "check", "source": "SKIP""#,
        r#""name": "a\nb", "op": "check", "source": "SKIP""#,
        r#""name": "a ", "op": "check", "source": "SKIP""#,
        r#""name": "a", "op": "check""#,
        r#""name": "a", "op": "parse", "term": {"kind": "skip"}"#,
        r#""name": "a", "op": "run", "source": "SKIP""#,
        r#""name": "a", "op": "run", "source": "SKIP", "state": {"stor": {}}"#,
        r#""name": "a", "op": "check", "source": "SKIP", "expected": {"valid": true}"#,
        r#""name": "a", "op": "check", "source": "SKIP", "expect": {"state": {}}"#,
        r#""name": "a", "op": "check", "source": "SKIP", "tags": ["slow"]"#,
        r#""name": "a", "op": "check", "source": "SKIP", "history": [{"op": "run"}]"#,
    ];
    for text in wrong.map(file).into_iter().chain([r#"{"format": 2, "cases": []}"#.into()]) {
        schema.refuses(&text);
        assert!(read_cases(text.as_bytes()).is_err(), "{text}");
    }
}
