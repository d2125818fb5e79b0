//! `run`, `derive`, `verify`, `check`, `invert` and `fmt`.

use crate::support::{Desk, savings};

const COPY: &str = "// Copie x à y.\nNORMAL x {\n  ROF x {PUSH[0] y} {PUSH[1] y}\n}\n";

#[test]
fn programs_and_states_read_the_same_however_they_are_saved() {
    let desk = Desk::new();
    for (program, state) in
        savings(COPY).into_iter().zip(savings("{\"store\":\n {\"x\": [0, 1]}}\n"))
    {
        desk.write("p.forno", program).write("s.json", state);
        assert_eq!(
            desk.sh("forno run p.forno --state s.json").exits(0).stdout,
            "x = [0, 1]\ny = [0, 1]\ncounter 0\n"
        );
        assert_eq!(
            desk.sh("forno fmt - < p.forno").exits(0).stdout,
            "// Copie x à y.\nNORMAL x {ROF x {PUSH[0] y} {PUSH[1] y}}\n"
        );
    }
}

#[test]
fn flags_override_the_state_file_and_reverse_undoes() {
    let desk = Desk::new();
    desk.write("p.forno", COPY)
        .write("s.json", r#"{"store": {"x": [1], "z": [4], "w": [1]}, "counter": 9}"#);
    desk.sh("forno run p.forno --state s.json --set 'x = [0, 7]' --set w= --counter 1 --json > end.json").exits(0);
    assert_eq!(
        desk.read("end.json"),
        "{\"store\":{\"x\":[0,7],\"y\":[0],\"z\":[4]},\"counter\":0}\n"
    );
    assert_eq!(
        desk.sh("forno run p.forno --state - --reverse < end.json").exits(0).stdout,
        "x = [0, 7]\nz = [4]\ncounter 1\n"
    );
    desk.sh("forno invert p.forno | forno run - --state end.json").exits(0).says("counter 1");
}

#[test]
fn the_exit_status_tells_a_bad_program_from_a_job_not_done() {
    let desk = Desk::new();
    desk.write("raw.forno", "FOR x {PUSH[0] x}")
        .write("broken.forno", "SKIP;\nPUSH[x] y")
        .write("ok.forno", "SKIP")
        .write("s.json", r#"{"x": []}"#);
    desk.sh("forno run raw.forno").exits(1).says("--raw");
    desk.sh("forno run raw.forno --raw --set x=1,2").exits(0).says("x = [0, 0, 1, 2]");
    desk.sh("forno derive broken.forno")
        .exits(1)
        .says("broken.forno:2:6: expected a decimal natural number");
    desk.sh("forno run missing.forno").exits(2).says("missing.forno");
    desk.sh("forno run ok.forno --state s.json").exits(2).says("s.json is not a state");
    desk.sh("forno run ok.forno --set x=-1").exits(2).says("`-1`");
    desk.sh("forno run - --state - < ok.forno").exits(2).says("only one file");
    desk.sh("forno check broken.forno raw.forno ok.forno")
        .exits(1)
        .says("2 violations")
        .says("ok.forno is a program");
    desk.sh("forno check missing.forno raw.forno").exits(2).says("2 violations");
    desk.sh("forno invert raw.forno").exits(0).says("ROF x {POP[0] x}").says("proviso (i)");
}

#[test]
fn check_points_at_the_write_and_at_the_block() {
    let expected = "\
p:2:12: `x` is written inside a block that it leads, against proviso (i) [proviso-i]; the block is at p:1:7
  |
1 | SKIP; IF x = 0 {
  |       -------- `x` leads this block
  |
2 |     POP[1] y; PUSH[1] x}
  |               ^^^^^^^^^ the write
p is not a program: 1 violation
";
    assert_eq!(
        Desk::new()
            .write("p", "SKIP; IF x = 0 {\r\n\tPOP[1] y; PUSH[1] x}")
            .sh("forno check p")
            .exits(1)
            .stdout,
        expected
    );
}

#[test]
fn fmt_rewrites_a_file_unless_that_could_lose_something() {
    let desk = Desk::new();
    desk.write("p", "skip;skip // two").write("legacy", b"skip // \xEF\xF0\xE8");
    desk.sh("forno fmt --check p").exits(1);
    desk.sh("forno fmt --write p && forno fmt --check p").exits(0);
    assert_eq!(desk.read("p"), "SKIP;\nSKIP // two\n");
    desk.sh("forno fmt --write legacy").exits(2).says("code page");
    desk.sh("forno run legacy").exits(0);
}

#[test]
fn a_file_that_cannot_be_written_whole_stays_as_it_was() {
    let (desk, text) = (Desk::new(), "skip;".repeat(5_000));
    desk.write("p", &text)
        .sh("trap '' XFSZ; ulimit -f 1; forno fmt --write p")
        .exits(2)
        .says("cannot write p");
    assert_eq!((desk.read("p"), desk.sh("ls -A").stdout), (text, "p\n".into()));
}

#[test]
fn verify_takes_what_derive_prints_and_names_damage() {
    let desk = Desk::new();
    desk.write("p.forno", COPY)
        .sh("forno derive p.forno --set x=0,1 --format json > tree.json")
        .exits(0);
    for saved in savings(&desk.read("tree.json")) {
        desk.write("saved.json", saved).sh("forno verify saved.json").exits(0).says("8 nodes");
    }
    desk.sh("sed 's/\"rule\":\"base\"/\"rule\":\"step\"/' tree.json | forno verify -")
        .exits(1)
        .says("node 6");
    desk.sh("head -c 100 tree.json | forno verify -").exits(2).says("line");
}

#[test]
fn every_command_has_an_example_and_completes() {
    let desk = Desk::new();
    let completions = desk.sh("forno completions bash").exits(0).stdout;
    let mut pending = vec!["forno".to_owned()];
    let mut seen = 0;
    while let Some(command) = pending.pop() {
        let help = desk.sh(&format!("{command} --help")).exits(0).stdout;
        assert!(
            help.split_once("Example").is_some_and(|(_, example)| example.contains(&command)),
            "{help}"
        );
        assert!(completions.contains(command.rsplit(' ').next().unwrap()));
        let listed = help
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1)
            .map_while(|line| line.split_whitespace().next());
        pending
            .extend(listed.filter(|name| *name != "help").map(|name| format!("{command} {name}")));
        seen += 1;
    }
    assert!(seen > 20);
}
