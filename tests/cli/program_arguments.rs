//! `-e`, the note on a misspelt `--set`, and the command that `zero-garbage` offers.

use crate::support::Desk;

const REVERSE: &str = "NORMAL x {FOR x {PUSH[0] fx} {PUSH[1] fx}}";

#[test]
fn a_text_does_what_a_file_with_that_text_does() {
    let desk = Desk::new();
    desk.write("p", REVERSE);
    for command in [
        "run @ --set x=0,1",
        "derive --set x=0,1 @",
        "check @",
        "fmt @",
        "fmt --check @",
        "invert @",
        "bound @",
        "bennett @ --length 2",
        "two-way @ --length 2",
    ] {
        let [file, text] = ["p", "-e \"$(cat p)\""]
            .map(|program| desk.sh(&format!("forno {}", command.replace('@', program))).exits(0));
        assert_eq!(text.stdout.replace("<-e>", "p"), file.stdout, "{command}");
        let broken = command.replace('@', "-e 'SKIP;\r\n\tSKP'");
        desk.sh(&format!("forno {broken}")).exits(1).says("<-e>:2:2: expected a command");
    }
    desk.sh("forno coq export a --program p --set x=1 && forno coq export b -e \"$(cat p)\" --set x=1 && diff -r a b").exits(0);
    assert_eq!(desk.sh("forno fmt --write -e 'skip;'").exits(0).stdout, "SKIP\n");
}

#[test]
fn files_and_texts_keep_their_order() {
    let desk = Desk::new();
    desk.write("f", "PUSH[0] x").write("g", "POP[0] x");
    assert_eq!(
        desk.sh("forno check -e SKIP f -e SKIP g").exits(0).stdout,
        "<-e 1> is a program\nf is a program\n<-e 2> is a program\ng is a program\n"
    );
    let built = |programs| desk.sh(&format!("forno two-way {programs}")).exits(0).stdout;
    let expected = built("f --no-test g");
    assert_ne!(built("g f --no-test"), expected);
    assert_eq!(built("-e 'PUSH[0] x' g --no-test"), expected);
    assert_eq!(built("f --no-test -e 'POP[0] x'"), expected);
    assert_eq!(built("--no-test -e 'PUSH[0] x' -e 'POP[0] x'"), expected);
}

#[test]
fn too_many_programs_or_none_are_refused() {
    let desk = Desk::new();
    desk.sh("forno run").exits(2).says("-e <TEXT>");
    desk.sh("forno run p -e SKIP").exits(2).says("cannot be used with");
    desk.sh("forno run -e SKIP -e SKIP").exits(2).says("multiple times");
    desk.sh("forno coq export d --program p -e SKIP").exits(2).says("cannot be used with");
    desk.sh("forno two-way f g -e SKIP").exits(2).says("3 programs");
    desk.sh("forno run 'PUSH[0] x'").exits(2).says("-e takes a program's text");
}

#[test]
fn a_register_that_the_program_lacks_gets_a_note() {
    let desk = Desk::new();
    desk.write("p", "NORMAL input, x {PUSH[0] output}");
    for command in ["run p", "derive p", "coq export d --program p"] {
        assert_eq!(
            desk.sh(&format!("forno {command} --set inptu=0 --set x=1")).exits(0).stderr,
            "note: --set gives `inptu`, which p never names; did you mean `input`?\n"
        );
    }
    desk.sh("forno run p --set X=0").exits(0).says("did you mean `x`?");
    assert_eq!(
        desk.sh("forno run p --set y=0 --set y=1").exits(0).stderr,
        "note: --set gives `y`, which p never names\n"
    );
}

/// What the command prints that `zero-garbage` offers when it fails.
fn pasted(desk: &Desk, line: &str) -> String {
    let failure = desk.sh(line).exits(1).says("`forno bennett`").says("`forno two-way`").stderr;
    let offered = failure.lines().find(|line| line.starts_with("  forno run ")).unwrap();
    desk.sh(offered).exits(0).stdout
}

#[test]
fn the_command_that_zero_garbage_offers_shows_the_garbage() {
    let desk = Desk::new();
    for name in ["p", "it's $(a) *.forno", "-p", "two\nlines"] {
        desk.write(name, format!("// It's `$HOME`.\n{REVERSE}"));
    }
    for line in [
        "forno zero-garbage it*",
        "forno zero-garbage -- -p",
        "forno zero-garbage two*",
        "forno zero-garbage - < p",
        "forno zero-garbage /dev/stdin < p",
        "forno zero-garbage -e \"$(cat p)\"",
        "forno zero-garbage p --alphabet ab --engine oracle --max-steps 99 --max-values 9",
    ] {
        assert_eq!(pasted(&desk, line), "fx = [0]\nx = [0]\ncounter 0\n", "{line}");
    }
    // Only the inverse fails, on the empty word.
    assert_eq!(pasted(&desk, "forno zero-garbage -e 'PUSH[0] x'"), "counter 1\n");
    desk.write("long", "PUSH[0] x;".repeat(2_000))
        .sh("forno zero-garbage - --max-steps 9999 < long")
        .exits(1)
        .says("on standard input:\n  forno run - --reverse --max-steps 9999\n");
}
