//! `forno tm`, `bound`, `bennett`, `two-way` and `zero-garbage`, on the shipped examples.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use forno_spec::{State, Term};
use serde_json::{Value, json};

/// Runs `forno` in `examples/`, with arguments that hold no spaces.
fn forno(arguments: &str, stdin: impl AsRef<[u8]>) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_forno"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples"))
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A command that is refused for its flags does not read its input.
    let _ = child.stdin.take().unwrap().write_all(stdin.as_ref());
    child.wait_with_output().unwrap()
}

#[track_caller]
fn prints(arguments: &str, stdin: impl AsRef<[u8]>) -> String {
    let output = forno(arguments, stdin);
    assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn prints_json(arguments: &str, stdin: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&prints(&format!("{arguments} --json"), stdin)).unwrap()
}

#[track_caller]
fn fails(status: i32, words: &str, arguments: &str, stdin: &str) {
    let output = forno(arguments, stdin);
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{arguments}: {message}");
    assert!(output.stdout.is_empty() && message.contains(words), "{arguments}: {message}");
}

#[test]
fn the_example_machines_do_what_they_say() {
    let runs = [
        ("sort.txt --bound 3n^2", "halt", "000111"),
        ("sort.txt --bound 3n^2 --input=", "halt", ""),
        ("double.txt --bound 2n^2+4n+1 --input 1111", "halt", "11111111"),
        ("abc.yaml --bound n^2+n", "accept", "AABBCC"),
        ("abc.yaml --bound n^2+n --input aabbc", "reject", "AABBC"),
        ("parity.yaml --bound n", "odd", "10110"),
    ];
    for (arguments, state, tape) in runs {
        for engine in ["fast", "oracle"] {
            let result = prints_json(&format!("tm run machines/{arguments} --engine {engine}"), "");
            assert_eq!([&result["state"], &result["tape"]], [state, tape], "{arguments}");
        }
    }
}

#[test]
fn files_with_the_habits_of_public_machines_give_what_their_sites_do() {
    for line in include_str!("machine-quirks/expected.jsonl").lines() {
        let expected: Value = serde_json::from_str(line).unwrap();
        let file = format!("../tests/machine-quirks/{}", expected["machine"].as_str().unwrap());
        let flags = expected["flags"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let words: Vec<&str> =
            ["tm run", &file, "--bound 50 --json"].into_iter().chain(flags).collect();
        let arguments = words.join(" ");
        if let Some(words) = expected["error"].as_str() {
            fails(1, words, &arguments, "");
            continue;
        }
        let output = forno(&arguments, "");
        let result: Value = serde_json::from_slice(&output.stdout).expect(line);
        for field in ["state", "steps", "tape"] {
            assert_eq!(result[field], expected[field], "{line}");
        }
        if let Some(words) = expected["warning"].as_str() {
            let said = String::from_utf8_lossy(&output.stderr);
            assert!(said.starts_with(&format!("warning: {file}: {words}: ")), "{said}");
        }
    }
}

#[test]
fn start_replaces_the_start_state_of_each_format() {
    let runs = [
        ("0 _ a r s\ns _ b r halt", "s", "b"),
        ("{blank: _, table: {a: {_: {write: a, R: b}}, b: }}", "a", "a"),
        ("1RB1LB_1LA1RZ", "B", "11"),
    ];
    for (machine, start, tape) in runs {
        let output = forno(&format!("tm run - --bound 9 --json --start {start}"), machine);
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["tape"], tape);
        fails(2, "no state `x`; its states are", "tm compile - --bound 9 --start x", machine);
    }
    assert!(prints("tm compile - --bound 9 --start B", runs[2].0).contains("//   0 = `B`"));
}

#[test]
fn one_file_can_hold_a_function_and_its_inverse() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let up = "up a b r up\nup b c r up\nup c a r up\n";
    std::fs::write(&file, format!("{up}down b a r down\ndown c b r down\ndown a c r down"))
        .unwrap();
    let two_way = format!("two-way {} --bound n --length 2 --start up", file.path().display());
    prints(&format!("{two_way} --inverse-start down"), "");
    fails(1, "not inverse", &two_way, "");
    prints("bennett - --bound n --length 2 --start up", up);
}

#[test]
fn the_bound_counts_the_steps_of_the_machine() {
    // Three steps each: into a halting state, and up to a missing rule.
    for machine in ["0 _ a l 1\n1 _ b * 2\n2 b c r halt", "0 _ a l 1\n1 _ b * 2\n2 b c r 2"] {
        let result = prints_json("tm run - --bound 3", machine);
        assert_eq!([&result["tape"], &result["steps"]], [&json!("ca"), &json!(3)]);
        fails(1, "has not halted", "tm run - --bound 2 --json", machine);
    }
}

#[test]
fn n_counts_the_cells_on_both_sides_of_the_head() {
    let machine = "0 a b l 0";
    assert_eq!(prints_json("tm run - --bound n --input aa*a", machine)["tape"], "bbb");
    fails(1, "after 3 steps", "tm run - --bound n --input aa*a", "0 * * l 0");
}

#[test]
fn a_machine_in_utf_16_with_crlf_gives_the_same() {
    let text = "\u{FEFF}0 é ü r 0\r\n; $INITIAL_TAPE: éé\r\n";
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(prints_json("tm run - --bound n", bytes)["tape"], "üü");
}

#[test]
fn a_compiled_machine_is_a_program_that_runs_alone() {
    let program =
        prints("tm compile machines/double.txt --bound 2n^2+4n+1 --alphabet 1 --rewind", "");
    prints("check -", &program);
    assert!(program.contains("//   0 = `1`\n//   1 = `x`, not in the input alphabet"));
    assert_eq!(prints_json("run - --set rgt=0,0", &program)["store"]["rgt"], json!([0, 0, 0, 0]));
}

#[test]
fn a_long_run_shows_progress_only_on_a_terminal() {
    let arguments = "tm run machines/sort.txt --bound 1000000";
    assert_eq!(forno(arguments, "").stderr, b"");
    let on_a_terminal = Command::new("python3")
        .args(["-c", "import pty, sys; pty.spawn(sys.argv[1:])", env!("CARGO_BIN_EXE_forno")])
        .args(arguments.split(' '))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples"))
        .env("TERM", "xterm")
        .output();
    let shown = String::from_utf8(on_a_terminal.unwrap().stdout).unwrap();
    assert!(shown.contains("/1,000,000 steps") && shown.contains("tape  000111"), "{shown:?}");
}

#[test]
fn bad_machines_and_absurd_requests_are_refused() {
    fails(1, "line 2: the move is", "tm compile - --bound n", "0 a a r 0\n0 b b up 0");
    fails(2, "not a term such as", "tm run machines/sort.txt --bound 2^n", "");
    fails(2, "--max-values", "tm run machines/sort.txt --bound 999999999999n^99", "");
    fails(2, "--max-steps", "tm run machines/sort.txt --bound 500 --max-steps 100", "");
    fails(2, "`2`", "tm run machines/sort.txt --bound 9 --alphabet 01 --input 2", "");
    let symbols: String = ('\u{4E00}'..).take(5_000).collect();
    fails(2, "limit", &format!("tm compile - --bound n --alphabet {symbols}"), "0 * * r halt");
}

#[test]
fn bound_gives_polynomials_degrees_and_values() {
    let report = prints_json("bound copy.forno --at x=10,y=1", "");
    assert_eq!(report["size"], json!({"polynomial": "2 |x| + 4", "degree": 1, "value": 24}));
    assert_eq!(report["lengths"]["y"]["value"], 11);
    fails(1, "exponential in |z|", "bound exponential.forno", "");
    fails(2, "no register `w`", "bound copy.forno --at w=1", "");
}

type OnNumerals = fn(u64, u32) -> u64;

#[test]
fn each_example_bijection_runs_both_ways_on_every_word_up_to_length_8() {
    let examples: [(&str, OnNumerals); 4] = [
        ("complement.txt --bound n", |w, _| !w),
        ("reverse.forno", |w, bits| w.reverse_bits().unbounded_shr(64 - bits)),
        ("increment.yaml bijections/decrement.yaml --bound 2n+1", |w, _| w + 1),
        ("gray.forno bijections/ungray.txt --bound n", |w, _| w ^ (w >> 1)),
    ];
    for (arguments, f) in examples {
        let text = prints(&format!("two-way bijections/{arguments}"), "");
        assert!(prints("zero-garbage -", &text).contains("up to length 8 (511 in all)"));
        let r_f: Term = text.parse().unwrap();
        let inverse = r_f.inverse();
        for (w, bits) in (0..=8).flat_map(|bits| (0..1 << bits).map(move |w| (w, bits))) {
            let holding = |name: &str, numeral: u64| {
                let word = (0..bits).rev().map(|place| (numeral >> place) & 1).collect();
                State::default().with(&name.parse().unwrap(), word)
            };
            let (argument, value) = (holding("x", w), holding("fx", f(w, bits)));
            let run = |term, start| forno_engine::run(term, start, forno_engine::LIMITS).unwrap();
            assert_eq!(run(&r_f, &argument), value, "{arguments}");
            assert_eq!(run(&inverse, &value), argument, "{arguments}");
        }
    }
}

#[test]
fn two_way_prints_nothing_for_functions_that_are_not_inverse() {
    let twice = "two-way bijections/increment.yaml --bound 2n+1";
    fails(1, "`00` is a counterexample: f takes it to `01`, and g takes that to `10`", twice, "");
    prints(&format!("{twice} --length 1"), "");
    let one_sided = "two-way bijections/prepend.forno bijections/behead.txt --inverse-bound 1";
    fails(1, "the empty word is a counterexample", one_sided, "");
    fails(1, "its inverse", "zero-garbage -", &prints(&format!("{one_sided} --no-test"), ""));
}

#[test]
fn bennett_takes_any_registers_and_saves_to_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("b.forno");
    let reverse = "NORMAL a {FOR a {PUSH[0] x} {PUSH[1] x}}; PUSH[7] fx";
    assert_eq!(prints(&format!("bennett - --in a --out x -o {}", path.display()), reverse), "");
    let end = prints_json("run - --set x=0,1,1", std::fs::read(path).unwrap());
    assert_eq!(end, json!({"store": {"x": [0, 1, 1], "fx": [1, 1, 0]}, "counter": 0}));
}

#[test]
fn a_function_that_cannot_be_taken_is_refused() {
    fails(2, "give --bound", "two-way bijections/complement.txt", "");
    fails(2, "no register `x`", "zero-garbage -", "PUSH[0] a; POP[0] a");
    fails(2, "blank", "bennett bijections/complement.txt --bound n --alphabet 01_", "");
    fails(2, "--length", "zero-garbage bijections/short-reverse.forno --length 99", "");
    fails(1, "not a program", "bennett exponential.forno", "");
    fails(1, "<stdin>:1:", "bennett -", "PUSH[0] x PUSH[1] x");
    fails(1, "garbage: x = [0]", "zero-garbage bijections/reverse.forno", "");
}
