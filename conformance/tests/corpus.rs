//! The built-in corpus is right, well formed, and as broad and as small as it is meant to be.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use forno_conformance::{Case, Request, Section, Tag, built_in_cases, load_cases};
use forno_oracle::{Limits, Rule, Usage};
use forno_spec::{Row, State};
use rayon::prelude::*;

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(name)
}

fn written() -> Vec<Case> {
    load_cases(&folder("written")).unwrap()
}

fn files(name: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder(name)).unwrap().map(|entry| entry.unwrap().path())
}

fn usage(case: &Case) -> Usage {
    case.request.expectation(Limits::RUN).unwrap().usage
}

/// The clauses in the table of contents of the definition, each checked to be an anchor.
fn clauses() -> BTreeSet<String> {
    let definition = fs::read_to_string(folder("../../spec/README.md")).unwrap();
    let rows = definition.lines().filter(|line| line.starts_with("| ["));
    let names: BTreeSet<String> =
        rows.flat_map(|row| row.split('`').skip(1).step_by(2)).map(String::from).collect();
    for name in &names {
        let is_heading = definition.lines().any(|line| line == format!("### {name}"));
        assert!(is_heading || definition.contains(&format!("<a id=\"{name}\">")), "{name}");
    }
    names
}

#[test]
fn every_case_agrees_with_the_oracle_and_is_fair() {
    let fault = |case: &Case| {
        let tags = case.request.expectation(Limits::RUN).unwrap().tags;
        let surplus = (tags != case.tags).then(|| format!("its tags should be {tags:?}"));
        case.audit().err().or(surplus).map(|why| format!("{}: {why}", case.name))
    };
    let faults: Vec<String> = built_in_cases().par_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

/// The loader would fill in a missing answer from the oracle, and respell a lenient source.
#[test]
fn written_cases_state_their_own_answers_in_the_portable_syntax() {
    for path in files("written") {
        let file: serde_json::Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        let loaded = load_cases(&path).unwrap();
        for (stated, case) in file["cases"].as_array().unwrap().iter().zip(&loaded) {
            assert!(stated["expect"].is_object() && stated["tags"].is_array(), "{}", case.name);
            assert_eq!(stated["source"], case.request.source(), "{}", case.name);
        }
    }
}

#[test]
fn the_binary_holds_every_case_on_disk() {
    let names = |cases: Vec<Case>| cases.into_iter().map(|case| case.name).collect::<BTreeSet<_>>();
    assert!(names(built_in_cases()) == names(load_cases(&folder("")).unwrap()));
}

#[test]
fn names_are_unique_paths_under_the_operation() {
    let is_plain = |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'.' | b'_' | b'-');
    let mut seen = BTreeSet::new();
    for Case { name, request, history, .. } in built_in_cases() {
        let segments: Vec<&str> = name.split('/').collect();
        assert!(segments.len() >= 3 && segments[0] == request.op().name(), "{name}");
        assert!(segments.iter().all(|s| !s.is_empty() && s.bytes().all(is_plain)), "{name}");
        assert!(history.is_empty(), "{name}");
        assert!(seen.insert(name.clone()), "{name}");
    }
}

#[test]
fn every_case_cites_a_clause_and_every_clause_has_a_written_case() {
    let clauses = clauses();
    for case in built_in_cases() {
        assert!(clauses.contains(&case.clause), "{} cites `{}`", case.name, case.clause);
    }
    assert_eq!(written().into_iter().map(|case| case.clause).collect::<BTreeSet<_>>(), clauses);
}

#[test]
fn each_of_at_least_300_written_cases_has_a_sentence_of_its_own() {
    let mut sentences = BTreeSet::new();
    for Case { name, catches, .. } in written() {
        assert!(catches.len() > 15 && catches.ends_with('.'), "{name}");
        assert!(sentences.insert(catches), "{name} repeats a sentence");
    }
    assert!(sentences.len() >= 300);
}

#[test]
fn written_core_cases_use_every_row_and_every_rule_sound_and_unsound() {
    let core: Vec<Case> = written().into_iter().filter(|c| c.section() == Section::Core).collect();
    for rule in [Rule::Push, Rule::Pop] {
        for row in [Row::SoundMatch, Row::SoundMismatch, Row::UnsoundMatch, Row::UnsoundMismatch] {
            assert!(core.iter().any(|case| usage(case).has_row(rule, row)), "{rule:?} {row:?}");
        }
    }
    for is_sound in [true, false] {
        let starts_so = |case: &&Case| case.request.state().unwrap().counter.is_zero() == is_sound;
        for rule in Rule::ALL {
            let is_used = core.iter().filter(starts_so).any(|case| usage(case).has_rule(rule));
            assert!(is_used, "{rule:?}, sound: {is_sound}");
        }
    }
}

fn json_depth(json: &str) -> u64 {
    let depths = json.bytes().scan(0, |depth, byte| {
        *depth = *depth + u64::from(b"[{".contains(&byte)) - u64::from(b"]}".contains(&byte));
        Some(*depth)
    });
    depths.max().unwrap()
}

/// An interpreter with a capacity just short of the core's must not pass.
#[test]
fn core_cases_reach_each_limit_of_the_core_exactly() {
    let mut core = built_in_cases();
    core.retain(|case| case.section() == Section::Core);
    let sizes = |case: &Case| {
        let (term, usage) = (case.request.term().unwrap(), usage(case));
        [
            term.commands().count() as u64,
            usage.longest_pushed as u64,
            usage.nodes,
            case.request.source().len() as u64,
            term.registers().iter().map(|name| name.as_str().len() as u64).max().unwrap_or(0),
            json_depth(&serde_json::to_string(&[term]).unwrap()),
            usage.highest_counter.to_u64().unwrap(),
            term.commands().filter_map(|it| it.own_value()?.to_u64()).max().unwrap_or(0),
        ]
    };
    let sizes: Vec<_> = core.par_iter().map(sizes).collect();
    let most: [u64; 8] = std::array::from_fn(|at| sizes.iter().map(|of| of[at]).max().unwrap());
    assert_eq!(most, [2_000, 2_000, 100_000, 100_000, 2_000, 100, (1 << 31) - 1, (1 << 31) - 1]);
}

/// Some JSON libraries give up at a depth of 100, and an answer may be wrapped once more.
#[test]
fn untagged_answers_leave_a_margin_of_json_depth() {
    for case in built_in_cases().iter().filter(|case| case.tags.is_empty()) {
        assert!(json_depth(&serde_json::to_string(&case.expect).unwrap()) <= 98, "{}", case.name);
    }
}

#[test]
fn one_byte_of_source_or_one_character_of_a_name_past_the_core_is_large() {
    let is_large = |source: String, given: &str| {
        let state = State::default().with(&given.parse().unwrap(), [0_u64].into_iter().collect());
        let request = Request::Run { term: source.parse().unwrap(), source: source.into(), state };
        Case::new("case", request).unwrap().tags.contains(Tag::Large)
    };
    for (past, expected) in [(0, false), (1, true)] {
        let name = "n".repeat(2_000 + past);
        assert_eq!(is_large(format!("SKIP{}", " ".repeat(99_996 + past)), "x"), expected);
        assert_eq!(is_large(format!("POP[0] {name}"), "x"), expected);
        assert_eq!(is_large("SKIP".into(), &name), expected);
    }
    assert!(!is_large(format!("POP[{}] x", "0".repeat(3_000)), "x"));
}

#[test]
fn the_corpus_is_under_6_mb() {
    let paths = files("written").chain(files("generated"));
    let bytes: u64 = paths.map(|path| fs::metadata(path).unwrap().len()).sum();
    assert!(bytes < 6_000_000, "{bytes} bytes");
}
