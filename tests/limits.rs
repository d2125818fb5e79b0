//! The sizes that must work, and the refusal of each input past a limit, all within 2 GB.

use std::fs::{self, File};
use std::io::Read;
use std::process::{Command, Stdio};

use forno_oracle::Limits;
use forno_spec::limits::*;
use serde_json::{Value, json};
use tempfile::TempDir;

const ENGINES: [&str; 2] = ["fast", "oracle"];
const READERS: [&str; 6] = ["run", "derive", "check", "invert", "fmt", "bound"];
const COPY: &str = "NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y}}";

/// A folder in which `forno` runs with 2 GB of address space.
struct Capped(TempDir);

impl Capped {
    /// The program is in `p`.
    fn with(program: &str) -> Capped {
        let capped = Capped(tempfile::tempdir().unwrap());
        capped.write("p", program);
        capped
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new("sh");
        let script = format!(r#"ulimit -v 1953125 && exec "$0" {arguments}"#);
        command.args(["-c", &script, env!("CARGO_BIN_EXE_forno")]).current_dir(&self.0);
        command
    }

    fn ends_with_status(&self, arguments: &str, status: i32) -> [String; 2] {
        let output = self.command(arguments).output().unwrap();
        let printed = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "forno {arguments}: {:.500}", printed[1]);
        printed
    }

    fn succeeds(&self, arguments: &str) -> String {
        let [results, _] = self.ends_with_status(arguments, 0);
        results
    }

    /// The texts are too long for `assert_eq` to show.
    fn prints(&self, arguments: &str, expected: &str) {
        let printed = self.succeeds(arguments);
        assert!(printed == expected, "forno {arguments} printed {printed:.200}");
    }

    fn refuses(&self, arguments: &str, words: &str) {
        let [results, messages] = self.ends_with_status(arguments, 2);
        assert!(results.is_empty() && messages.len() < 1_000, "forno {arguments} says too much");
        assert!(messages.contains(words), "forno {arguments}: {messages}");
    }

    /// `serve` answers the request with an error, and then answers another.
    fn serve_refuses(&self, flags: &str, fields: &str, words: &str) {
        let next = r#"{"id":2,"op":"check","source":"SKIP"}"#;
        self.write("requests", &format!("{{\"id\":1,{fields}}}\n{next}\n"));
        let printed = self.succeeds(&format!("serve {flags} <requests"));
        let answers: Vec<Value> = printed.lines().map(|line| line.parse().unwrap()).collect();
        assert_eq!(answers[0]["id"], 1);
        assert!(
            answers[0]["error"].as_str().is_some_and(|why| why.contains(words)),
            "{printed:.500}"
        );
        assert_eq!(answers[1..], [json!({"id": 2, "valid": true})]);
    }

    /// Every format renders the tree of `p`, and `verify` accepts it.
    fn derives(&self, flags: &str, nodes: usize) {
        assert_eq!(self.succeeds(&format!("derive p {flags}")).lines().count(), nodes + 2);
        assert!(self.succeeds(&format!("derive p {flags} --format html")).ends_with("</html>\n"));
        assert!(
            self.succeeds(&format!("derive p {flags} --format latex")).ends_with("{document}\n")
        );
        self.succeeds(&format!("derive p {flags} --format json >tree"));
        assert!(self.succeeds("verify tree").contains(&format!("Its {nodes} nodes")));
    }
}

/// `count` of `item`, between commas.
fn listed(item: &str, count: usize) -> String {
    format!("{item}{}", format!(",{item}").repeat(count - 1))
}

fn state(register: &str, values: &str) -> String {
    format!(r#"{{"store":{{"{register}":[{values}]}},"counter":0}}"#)
}

fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), inside, &close.repeat(depth)].concat()
}

fn without_layout(text: &str) -> String {
    text.split_whitespace().collect()
}

/// `program` takes the empty state to `end` in `nodes` nodes, by pushes on `x` and no pops.
fn works_in_every_command(program: &str, inverse: &str, end: &str, nodes: usize) {
    let forno = Capped::with(program);
    forno.succeeds("check p");
    assert!(without_layout(&forno.succeeds("fmt p")) == without_layout(program));
    assert!(without_layout(&forno.succeeds("invert p")) == without_layout(inverse));
    assert!(forno.succeeds("bound p").contains("final |x| <= "));
    forno.derives("", nodes);

    let term = serde_json::to_string(&program.parse::<forno_spec::Term>().unwrap()).unwrap();
    let empty = r#""state":{"store":{},"counter":0}"#;
    forno.write("run", &format!(r#"{{"id":1,"op":"run","term":{term},{empty}}}"#));
    for engine in ENGINES {
        forno.prints(&format!("run p --json --engine {engine}"), &format!("{end}\n"));
        let answer = format!("{{\"id\":1,\"state\":{end}}}\n");
        forno.prints(&format!("serve --engine {engine} <run"), &answer);
    }
    let inverse = serde_json::to_string(&inverse.parse::<forno_spec::Term>().unwrap()).unwrap();
    for (op, field, value) in
        [("parse", "term", &*term), ("invert", "term", &inverse), ("check", "valid", "true")]
    {
        forno.write("request", &json!({"id": 1, "op": op, "source": program}).to_string());
        forno.prints("serve <request", &format!("{{\"id\":1,\"{field}\":{value}}}\n"));
    }
}

#[test]
fn the_longest_numeral_works() {
    let n = "9".repeat(MAX_DIGITS);
    let program = format!("PUSH[{n}] x; IF x = {n} {{PUSH[{n}] y}}");
    let inverse = format!("IF x = {n} {{POP[{n}] y}}; POP[{n}] x");
    let end = format!(r#"{{"store":{{"x":["{n}"],"y":["{n}"]}},"counter":0}}"#);
    works_in_every_command(&program, &inverse, &end, 4);

    let forno = Capped::with("POP[0] x");
    forno.write("s", &format!(r#"{{"counter":"{n}"}}"#));
    for engine in ENGINES {
        let carried = format!("counter 1{}\n", "0".repeat(MAX_DIGITS));
        forno.prints(&format!("run p --state s --engine {engine}"), &carried);
    }
}

#[test]
fn the_deepest_nesting_works() {
    let blocks = |inside| nested("IF x = 0 {", inside, "}", MAX_NESTING);
    let program = format!("PUSH[0] x; {}", blocks("PUSH[1] y"));
    let inverse = format!("{}; POP[0] x", blocks("POP[1] y"));
    let end = r#"{"store":{"x":[0],"y":[1]},"counter":0}"#;
    works_in_every_command(&program, &inverse, end, MAX_NESTING + 3);

    let depth = MAX_NESTING - 1;
    let program = format!("PUSH[0] x; NORMAL x {{{}}}", nested("FOR x {", "PUSH[1] y", "}", depth));
    let inverse = format!("NORMAL x {{{}}}; POP[0] x", nested("ROF x {", "POP[1] y", "}", depth));
    works_in_every_command(&program, &inverse, end, 4 * depth + 4);
}

#[test]
fn a_million_commands_work() {
    let [program, inverse] =
        ["PUSH[1] x", "POP[1] x"].map(|command| listed(command, 1_000_000).replace(',', ";"));
    works_in_every_command(&program, &inverse, &state("x", &listed("1", 1_000_000)), 1_999_999);
}

#[test]
fn ten_million_values_are_copied() {
    let (forno, values) = (Capped::with(COPY), listed("0,1,1,1", 2_500_000));
    let start = state("x", &values);
    let end = format!(r#"{{"store":{{"x":[{values}],"y":[{values}]}},"counter":0}}"#);
    forno.write("s", &start);
    for engine in ENGINES {
        forno.prints(&format!("run p --state s --json --engine {engine}"), &format!("{end}\n"));
    }
    forno.write("run", &format!(r#"{{"id":1,"op":"run","source":"{COPY}","state":{start}}}"#));
    forno.prints("serve --engine fast <run", &format!("{{\"id\":1,\"state\":{end}}}\n"));
    forno.refuses("derive p --state s", "steps; --max-steps raises it");
}

#[test]
fn a_loop_of_a_million_nodes_is_derived() {
    let forno = Capped::with(COPY);
    forno.write("s", &state("x", &listed("0,1", 250_000)));
    forno.derives("--state s", 1_000_004);
}

#[test]
fn text_past_a_limit_is_refused() {
    for (program, limit) in [
        (nested("IF x = 0 {", "SKIP", "}", 1_000_000), format!("{MAX_NESTING} blocks")),
        (nested("IF x = 0 {", "SKIP", "}", MAX_NESTING + 1), format!("{MAX_NESTING} blocks")),
        (format!("PUSH[{}] x", "7".repeat(10_000_000)), format!("{MAX_DIGITS} digits")),
        ("SKIP;".repeat(MAX_COMMANDS + 1), format!("{MAX_COMMANDS} commands")),
    ] {
        let forno = Capped::with(&program);
        READERS.iter().for_each(|command| forno.refuses(&format!("{command} p"), &limit));
        for op in ["parse", "check"] {
            forno.serve_refuses("", &format!(r#""op":"{op}","source":"{program}""#), &limit);
        }
    }
}

#[test]
fn json_past_a_limit_is_refused() {
    let forno = Capped::with("SKIP");
    let deep = |open: &str, close| nested(open, r#"{"kind":"skip"}"#, close, 1_000_000);
    let numeral = "7".repeat(10_000_000);
    for (term, limit) in [
        (deep(r#"{"kind":"if","register":"x","value":0,"body":"#, "}"), MAX_NESTING),
        (deep(r#"{"kind":"seq","terms":[{"kind":"skip"},"#, "]}"), MAX_JSON_NESTING),
        (format!(r#"{{"kind":"pop","register":"x","value":{numeral}}}"#), MAX_DIGITS),
    ] {
        let request = format!(r#""op":"invert","term":{term}"#);
        forno.serve_refuses("", &request, &format!("past the limit of {limit}"));
    }
    let digits = format!("past the limit of {MAX_DIGITS} digits");
    let brackets = nested("[", "", "]", 1_000_000);
    for (start, words) in [
        (state("x", &numeral), &*digits),
        (format!(r#"{{"store":{{}},"counter":"{numeral}"}}"#), &digits),
        (state("x", &brackets), "is not a natural"),
    ] {
        forno.write("s", &start);
        forno.refuses("run p --state s", words);
        forno.refuses("derive p --state s", words);
        forno.serve_refuses("", &format!(r#""op":"run","source":"SKIP","state":{start}"#), words);
    }
    forno.write("tree", &format!(r#"{{"format":1,"nodes":{brackets}}}"#));
    forno.refuses("verify tree", "not a derivation");
    forno.write("tree", &format!(r#"{{"format":1,"stacks":[{{"top":{numeral}}}]}}"#));
    forno.refuses("verify tree", &digits);
}

/// Too large to check is not the same as wrong.
#[test]
fn a_derivation_of_too_large_a_term_gets_no_verdict() {
    let forno = Capped::with("");
    let deeper = |row| json!({"kind": "if", "register": "x", "value": 0, "body": row});
    let doubled = |row| json!({"kind": "for", "register": "x", "bodies": [row, row]});
    for rows in [(0..=MAX_NESTING).map(deeper).collect(), (0..60).map(doubled).collect()] {
        let terms = [vec![json!({"kind": "skip"})], rows].concat();
        let tree = json!({"format": 1, "terms": terms, "stacks": [], "states": [], "nodes": []});
        forno.write("tree", &tree.to_string());
        forno.refuses("verify tree", "past the limit of");
    }
}

/// Each file is within the limit on input, and its rows would take many times its size.
#[test]
fn a_derivation_of_small_rows_does_not_exhaust_memory() {
    let forno = Capped::with("");
    let refuses = |table: &str, rows: String, flags: &str, words: &str| {
        forno.write("tree", &format!(r#"{{"format":1,"{table}":[{rows}]}}"#));
        forno.refuses(&format!("verify tree {flags}"), words);
    };
    let over_budget = "MiB of memory; --max-input raises it";
    let set = |count: usize| {
        let entries: Vec<_> = (0..count).map(|number| format!(r#""r{number}":0"#)).collect();
        format!(r#"{{"from":0,"set":{{{}}},"counter":0}}"#, entries.join(","))
    };
    let normal =
        |count| format!(r#"{{"kind":"normal","registers":[{}]}}"#, listed(r#""a""#, count));
    for (table, rows) in [
        ("terms", listed(r#"{"kind":"skip"}"#, 60_000)),
        ("terms", format!(r#"{{"kind":"seq","terms":[{}]}}"#, listed("0", 400_000))),
        ("terms", normal(200_000)),
        ("stacks", listed(r#"{"top":1}"#, 100_000)),
        ("states", listed(&set(1_000), 100)),
        ("states", format!("{},{}", set(5_000), listed(&set(1), 10_000))),
        ("nodes", listed(r#"{"rule":"n","start":0,"end":0,"premises":[]}"#, 23_000)),
    ] {
        refuses(table, rows, "--max-input 1", over_budget);
    }
    refuses("terms", listed(r#"{"kind":"skip"}"#, 16_000_000), "", over_budget);
    refuses("terms", normal(MAX_COMMANDS + 1), "", &format!("limit of {MAX_COMMANDS} registers"));
    let limit = format!("limit of {MAX_STATE_REGISTERS} registers");
    refuses("states", set(MAX_STATE_REGISTERS + 1), "", &limit);
}

#[test]
fn too_large_an_input_is_refused() {
    let forno = Capped::with(&format!("SKIP{}", " ".repeat(1 << 20)));
    for command in READERS.iter().chain(&["verify"]) {
        forno.refuses(&format!("{command} p --max-input 1"), "1 MiB; --max-input raises it");
    }
    forno.succeeds("check p --max-input 2");
    forno.serve_refuses("--max-input 1", &" ".repeat(1 << 20), "--max-input raises it");
    File::create(forno.0.path().join("huge")).unwrap().set_len(3 << 30).unwrap();
    forno.refuses("check huge", "256 MiB; --max-input raises it");
}

fn is_stopped(program: &str, start: &str, engines: &[&str]) {
    let forno = Capped::with(program);
    forno.write("s", start);
    for engine in engines {
        forno.refuses(&format!("run p --raw --state s --engine {engine}"), "raises it");
    }
    forno.refuses("derive p --raw --state s", "--max-steps raises it");
}

#[test]
fn forty_nested_loops_are_stopped() {
    let start = state("x", &listed("0", 1_000_000));
    let loops = |keyword: &str, inside| nested(&format!("{keyword} x {{"), inside, "}", 40);
    is_stopped(&loops("FOR", "PUSH[1] y"), &start, &ENGINES);
    is_stopped(&loops("ROF", "SKIP"), &start, &ENGINES);
    is_stopped(&loops("FOR", "POP[0] x; PUSH[0] x"), &start, &["fast"]);
    let request = format!(r#""op":"run","source":"{}","state":{start}"#, loops("FOR", "PUSH[1] y"));
    Capped::with("").serve_refuses("--engine fast", &request, "--max-values raises it");
}

#[test]
fn a_stack_that_doubles_is_stopped() {
    let (program, start) =
        ("FOR n {FOR x {PUSH[0] x}}; FOR x {PUSH[0] y}", state("n", &listed("0", 100)));
    is_stopped(&format!("PUSH[0] x; {program}"), &start, &ENGINES);
    let request = format!(r#""op":"run","source":"PUSH[999] x; {program}","state":{start}"#);
    for engine in ENGINES {
        Capped::with("").serve_refuses(
            &format!("--engine {engine} --max-values 9999"),
            &request,
            "9999",
        );
    }
}

#[test]
fn a_long_derivation_on_a_wide_store_is_stopped() {
    let forno = Capped::with("NORMAL x {FOR x {PUSH[1] y}}");
    let idle: String = (1..MAX_STATE_REGISTERS).map(|n| format!(r#""r{n}":[1],"#)).collect();
    forno.write("s", &format!(r#"{{"store":{{{idle}"x":[{}]}}}}"#, listed("0", 1_200_000)));
    forno.refuses("derive p --state s --format json", "values take; --max-values raises it");
}

/// Each turn is 4 nodes, so the run has just over 4,000,000.
#[test]
fn a_long_run_pays_for_a_wide_store() {
    let forno = Capped::with("NORMAL x {FOR x {PUSH[1] y; POP[1] y}}");
    let run = "run p --state s --json --engine oracle --max-steps 6000000";
    let leader = format!(r#""x":[{}]"#, listed("0", 1_000_000));
    forno.write("s", &format!(r#"{{"store":{{{leader}}}}}"#));
    forno.succeeds(run);
    let idle: String = (0..1_000).map(|n| format!(r#""r{n}":[1],"#)).collect();
    forno.write("s", &format!(r#"{{"store":{{{idle}{leader}}}}}"#));
    forno.refuses(run, "--max-steps raises it");
}

#[test]
fn long_names_and_counters_do_not_slow_a_refusal() {
    let (x, long) = (listed("0", 1_000), "9".repeat(MAX_DIGITS));
    let start = format!(r#"{{"store":{{"x":[{x}],"y{long}":["{long}"]}},"counter":"{long}"}}"#);
    for inside in ["POP[1] z; PUSH[1] z".into(), format!("IF y{long} = {long} {{SKIP}}")] {
        is_stopped(&nested("FOR x {", &inside, "}", 5), &start, &["oracle"]);
    }
}

#[test]
fn flags_move_the_limits_of_a_run() {
    let forno = Capped::with(COPY);
    for command in ["run --engine fast", "run --engine oracle", "derive"] {
        let command = format!("{command} p --set x={}", listed("1", 100));
        forno.refuses(&format!("{command} --max-steps 99"), "99 steps; --max-steps raises it");
        forno.refuses(&format!("{command} --max-values 99"), "--max-values raises it");
        forno.succeeds(&format!("{command} --max-steps 204 --max-values 125"));
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let forno = Capped::with(&(0..20_000).map(|n| format!("PUSH[0] x{n};")).collect::<String>());
    forno.write("requests", &"{\"id\":1,\"op\":\"check\",\"source\":\"SKIP\"}\n".repeat(20_000));
    for arguments in [
        "run p",
        "run p --json",
        "run p --trace",
        "derive p",
        "derive p --format json",
        "derive p --format html",
        "invert p",
        "fmt p",
        "bound p",
        "corpus list",
        "serve <requests",
    ] {
        let mut command = forno.command(arguments);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert_eq!((output.status.code(), &*messages), (Some(0), ""), "forno {arguments}");
    }
}

#[test]
fn the_help_and_the_docs_state_the_real_limits() {
    let help = Capped::with("").succeeds("run --help").replace(',', "");
    let docs = include_str!("../docs/limits.md").replace(',', "");
    let states = |text: &str, limit: u64| {
        text.split(|c: char| !c.is_ascii_digit()).any(|n| n == limit.to_string())
    };
    for limits in [forno_engine::LIMITS, Limits::RUN, Limits::TREE] {
        for limit in [limits.max_steps, limits.max_values] {
            assert!(states(&help, limit) && states(&docs, limit), "{limit}");
        }
    }
    for limit in [
        MAX_DIGITS,
        MAX_NESTING,
        MAX_JSON_NESTING,
        MAX_COMMANDS,
        MAX_STATE_VALUES,
        MAX_STATE_REGISTERS,
    ] {
        assert!(states(&docs, limit as u64), "{limit}");
    }
}

#[test]
fn the_five_state_busy_beaver_needs_only_its_bound() {
    let forno = Capped::with(include_str!("../examples/machines/bb5.txt"));
    let last: Value = forno.succeeds("tm run p --bound 47176870 --json").parse().unwrap();
    assert_eq!([&last["state"], &last["steps"]], [&json!("Z"), &json!(47_176_870)]);
    assert_eq!(last["tape"].as_str().unwrap().matches('1').count(), 4_098);
    forno.refuses("tm run p --bound 47176870000", "--max-values");
}

#[test]
fn a_bound_too_large_for_memory_is_refused_before_memory_runs_out() {
    // Each step leaves eight values. With 300 states, values no longer fit a byte.
    for (states, bound) in [(1, 260_000_000), (300, 20_000_000)] {
        let rule = |state| format!("{state} _ 1 r {}\n", (state + 1) % states);
        let forno = Capped::with(&(0..states).map(rule).collect::<String>());
        forno.refuses(&format!("tm run p --bound {bound}"), "--max-values");
    }
}
