//! The readers, and the compiler's text and limits. Theorems 1 and 2 are in `fuzz/laws`.

use forno_constructions::{CompileError, Machine, Options, StepBound, Tape, compile};
use forno_oracle::{Limits, evaluate};
use forno_spec::{State, Term};

/// The last state and the tape, through the compiled program, on the file's own input.
fn result(text: &str) -> (String, String) {
    let machine = Machine::read(text).unwrap();
    let mut options = Options::new(20.into());
    options.head = machine.input().head;
    let compiled = compile(&machine, &options).unwrap();
    let start = compiled.start(machine.input()).unwrap();
    let end = evaluate(compiled.simulation(), &start, Limits::RUN).unwrap().end;
    let last = compiled.decode(&end).unwrap();
    assert!(last.halted, "{text}");
    (last.state.clone(), last.tape())
}

#[track_caller]
fn gives(text: &str, state: &str, tape: &str) {
    assert_eq!(result(text), (state.into(), tape.into()), "{text}");
}

#[track_caller]
fn is_refused(text: &str, line: usize, words: &str) {
    let error = Machine::read(text).unwrap_err();
    assert!(error.line == line && error.message.contains(words), "{error}\n{text}");
}

#[test]
fn the_most_exact_tuple_wins_in_any_order_of_lines() {
    let rules = ["0 a 1 * halt", "0 * 2 * halt", "* a 3 * halt", "* * 4 * halt"];
    for first in 0..4 {
        let mut lines = rules[first..].to_vec();
        for _ in 0..2 {
            gives(&(lines.join("\n") + "\n;$INITIAL_TAPE: a"), "halt", &(first + 1).to_string());
            lines.reverse();
        }
    }
}

#[test]
fn a_star_keeps_the_symbol_the_place_or_the_state() {
    gives("0 a b * *\n0 b * R * !\n0 _ ! L halt-x ; $INITIAL_TAPE: ab", "halt-x", "bb!");
}

#[test]
fn a_halting_state_takes_no_rule() {
    gives("0 _ 1 r halted\nhalted _ 2 r 0\n* * 3 r 0", "halted", "1");
    gives("0 _ 1 r HALT\n* * 3 r 0", "HALT", "1");
}

#[test]
fn a_missing_rule_halts_in_the_same_state() {
    gives("0 a b r s\ns a c r s ;$INITIAL_TAPE: aaba", "s", "bcba");
}

#[test]
fn the_initial_tape_has_blanks_and_a_head() {
    gives("0 * X l 1\n1 * Y l halt\n; $INITIAL_TAPE: ab c*de", "halt", "ab_YXe");
    gives("0 * X l halt\n; $INITIAL_TAPE: ab*", "halt", "abX");
    gives("0 * X l halt\n; $INITIAL_TAPE:", "halt", "X");
}

#[test]
fn a_left_move_leaves_the_first_cell_only_on_a_two_way_tape() {
    let machine = Machine::read("0 _ a l 1\n1 * b l halt").unwrap();
    assert_eq!(machine.simulate(machine.input(), Tape::TwoWay, 9).tape(), "ba");
    assert_eq!(machine.simulate(machine.input(), Tape::SemiInfinite, 9).tape(), "b");
}

#[test]
fn bad_tuples_are_refused_with_their_line() {
    is_refused("; a comment\n\n0 a b r", 3, "five fields");
    is_refused("0 a b r 0\r\n0 b b r 0 now", 2, "has 6");
    is_refused("0 a b r 0\r0 bb b r 0", 2, "one character");
    is_refused("0 a b up 0", 1, "`up`");
    is_refused("0 a b r 0\n0 a b r 0\n0 a c r 0", 3, "on line 1");
    is_refused("\nq0 a b r q0", 2, "start state");
    is_refused("0 a b r 0\n;$INITIAL_TAPE: *a*", 2, "more than one");
    is_refused("; nothing", 1, "no rules");
}

#[test]
fn busy_beavers_in_one_line_reach_their_published_scores() {
    let champions = [
        ("1RB1LB_1LA1RZ", 6, 4),
        ("; three states\n\n 1rb1rh_1lb0rc_1lc1la # the most steps\n", 21, 5),
        ("1RB1LB_1LA0LC_1RZ1LD_1RD0RA", 107, 13),
        ("1RB2LB1RZ_2LA2RB1LB", 38, 9),
        // The last step of the first champion is missing.
        ("1RB1LB_1LA---", 5, 4),
    ];
    for (text, steps, marks) in champions {
        let machine = Machine::read(text).unwrap();
        let last = machine.simulate(machine.input(), Tape::TwoWay, 200);
        assert_eq!((last.steps, last.tape().replace('0', "").len()), (steps, marks), "{text}");
    }
    gives("1RB1LB_1LA1RZ", "Z", "1111");
    let five = Machine::read(include_str!("../../examples/machines/bb5.txt")).unwrap();
    let fifth = five.simulate(five.input(), Tape::TwoWay, 5);
    assert_eq!((fifth.state.as_str(), fifth.tape().as_str()), ("C", "1111"));
}

#[test]
fn a_bad_one_line_machine_is_refused_with_its_rule() {
    is_refused("1RB1LB_1LA1R", 1, "state `B` has `1LA1R`");
    is_refused("\n1RB1LB_2LA1RZ", 2, "`2LA`, the rule of state `B` for `0`, must write");
    is_refused("1RB1SB_1LA1RZ", 1, "must move");
    is_refused("1RB1L2_1LA1RZ", 1, "letter of a state");
    is_refused("1RB 1LB 1LA 1RZ", 1, "no spaces");
    is_refused("1RB1LB_1LA1RZ\n1RB1LB_1LA---", 2, "one machine");
    is_refused(&["1RA1RA"; 53].join("_"), 1, "52 states");
}

const YAML: &str = "\
input: 007,~*
blank: ' '
start state: 1
synonyms:
  stop: {write: '!', N: the end}
table:
  1: &rules
    [0, '*']: R
    7: {write: ~, R: 2}
    ',': {write: ' ', R}
    '~,x': {R: }
    ' ': stop
  2: *rules
  the end:
";

fn inside_source_code(text: &str) -> String {
    let indented: String = text.lines().map(|line| format!("  {line}\n")).collect();
    format!("name: a machine\nsource code: |\n{indented}positions: {{}}\n")
}

#[test]
fn yaml_gives_the_same_however_it_is_saved() {
    let forms = [
        YAML.into(),
        inside_source_code(YAML),
        format!("source code: {YAML:?}"),
        format!("\u{FEFF}---\n{}...\n", YAML.replace('\n', "\r\n")),
        YAML.replace("  ", "\u{A0} ").replace(": ", ":\u{A0}"),
    ];
    forms.iter().for_each(|text| gives(text, "the end", "00~ ~*!"));
}

#[test]
fn the_formats_are_told_apart_by_content() {
    gives(r#"{"blank": "0", "start state": "A", "table": {"A": {}}}"#, "A", "");
    gives("; input: none\n0 _ 1 r table:\ntable: _ 2 r halt", "halt", "12");
}

#[test]
fn bad_yaml_is_refused_with_its_line_in_the_file() {
    let faults = [
        ("blank: ' '", "blank:", 2, "`blank` is missing"),
        ("blank: ' '", "blank: ab", 2, "one character"),
        ("state: 1", "state: 3", 3, "no state `3`"),
        ("N: the end", "N: nowhere", 5, "no state `nowhere`"),
        ("[0, '*']: R", "[0, '*']:", 8, "missing"),
        ("[0, '*']: R", "[0, 10]: R", 8, "`10`"),
        ("R: 2}", "R: 2, L}", 9, "exactly one"),
        ("write: ~", "wirte: ~", 9, "`wirte`"),
        ("'~,x'", "7", 11, "another rule"),
        ("' ': stop", "' ': halt", 12, "nor a synonym"),
        ("' ': stop", "' ': stop: now", 12, "not YAML"),
        ("2: *rules", "2: R", 13, "must be a mapping"),
        ("the end:\n", "2:\n", 14, "also on line"),
    ];
    for (right, wrong, line, words) in faults {
        let text = YAML.replace(right, wrong);
        is_refused(&text, line, words);
        is_refused(&inside_source_code(&text), line + 2, words);
        is_refused(&inside_source_code(&format!("\n\n# a\n{text}")), line + 5, words);
    }
}

#[test]
fn yaml_that_is_deep_or_multiplies_itself_is_past_a_limit() {
    let aliases = (1..40).map(|n| format!(" a{n}: &a{n} [*a{0}, *a{0}, *a{0}]\n", n - 1));
    let texts = [
        format!("table: {}", "[".repeat(100_000)),
        format!("table:\n{}", "- ".repeat(100_000)),
        format!("table:\n a0: &a0 x\n{}", aliases.collect::<String>()),
    ];
    texts.iter().for_each(|text| assert!(Machine::read(text).unwrap_err().past_limit));
}

#[test]
fn names_stay_inside_comments_and_the_text_is_in_the_standard_layout() {
    let text = r#"{blank: "\n", start state: &s "\nPOP[1] x;\L\N\r", table: {*s : {"\r": R}}}"#;
    let listing =
        compile(&Machine::read(text).unwrap(), &Options::new(1.into())).unwrap().listing();
    let printed = listing.to_string();
    let parsed = forno_spec::parse(&printed).unwrap();
    assert_eq!(parsed.term(), listing.term());
    assert_eq!(parsed.formatted(), printed);
    assert!(printed.contains(r"//   0 = `\nPOP[1] x;"), "{printed}");
}

#[test]
fn the_compiler_as_printed_gives_the_listings_of_the_paper() {
    let mut options = Options::new("2n^2".parse().unwrap());
    (options.as_printed, options.tape) = (true, Tape::SemiInfinite);
    let machine = Machine::read("0 a a r 0\n0 _ a l halt").unwrap();
    let to = |x: &str, y: &str| {
        format!(
            "IF {x} = 0 {{PUSH[0] {y}}}; IF {x} = 1 {{PUSH[1] {y}}};
             IF {y} = 0 {{POP[0] {x}}}; IF {y} = 1 {{POP[1] {x}}}"
        )
    };
    let empty =
        |x| format!("PUSH[0] empty; IF {x} = 0 {{PUSH[1] empty}}; IF {x} = 1 {{PUSH[1] empty}}");
    let pow = "NORMAL rgt {FOR rgt {FOR rgt {PUSH[1] p}}}";
    let write = to("rgt", "g") + "; PUSH[0] rgt";
    let right = format!("{}; {}; IF empty = 0 {{PUSH[1] rgt}}", to("rgt", "lft"), empty("rgt"));
    let left = format!("{}; IF empty = 1 {{{}}}", empty("lft"), to("lft", "rgt"));
    let expected = format!(
        "{pow}; {pow}; PUSH[0] q;
         NORMAL p {{FOR p {{
           IF q = 0 {{PUSH[0] qStart}};
           IF rgt = 0 {{PUSH[0] aStart}}; IF rgt = 1 {{PUSH[1] aStart}};
           IF qStart = 0 {{
             IF aStart = 0 {{PUSH[0] q; {write}; {right}}};
             IF aStart = 1 {{PUSH[1] q; {write}; {left}}}}}}}}};
         NORMAL rgt {{ROF rgt {{PUSH[0] g1}} {{PUSH[1] g1}}}};
         NORMAL g1 {{FOR g1 {{POP[0] rgt}} {{POP[1] rgt}}; ROF g1 {{PUSH[0] rgt}} {{SKIP}}}}"
    );
    let listing = compile(&machine, &options).unwrap().listing();
    assert_eq!(listing.term(), &expected.parse::<Term>().unwrap());
}

#[test]
fn a_bound_gives_exactly_its_number_of_steps() {
    let machine = Machine::read("0 a a * 0").unwrap();
    let bounds = [("n", 3), ("3n^2", 27), ("500", 500), ("0", 0), (" 2 * n ** 3+n²+ 107n", 384)];
    for (text, steps) in bounds {
        let bound: StepBound = text.parse().unwrap();
        assert_eq!(bound.to_string().parse(), Ok(bound.clone()));
        assert_eq!(bound.steps(3), Some(steps));
        assert_eq!(bound.steps(0), bound.steps(1));
        let compiled = compile(&machine, &Options::new(bound)).unwrap();
        let start: State = compiled.start(&machine.parse_input("aaa").unwrap()).unwrap();
        let end = evaluate(compiled.simulation(), &start, Limits::RUN).unwrap().end;
        assert_eq!(compiled.decode(&end).unwrap().steps, steps);
    }
    assert_eq!("n^64".parse::<StepBound>().unwrap().steps(2), None);
    for text in
        ["", "x", "n^", "n2", "2^n", "*n", "-1", "n+", "1.5n", "n^101", "18446744073709551616"]
    {
        assert!(text.parse::<StepBound>().is_err(), "{text}");
    }
}

#[test]
fn a_huge_alphabet_is_refused() {
    for symbols in [2_000, 900_000] {
        let mut options = Options::new(1.into());
        options.alphabet = Some(('\u{10000}'..).take(symbols).collect());
        let refusal = compile(&Machine::read("0 * * r halt").unwrap(), &options).unwrap_err();
        assert_eq!(refusal, CompileError::TooLarge { states: 2, symbols: symbols + 1 });
    }
}

#[test]
fn only_the_compiler_as_printed_has_a_counterexample() {
    let machine = Machine::read("0 a x l 1\n0 _ a r halt\n1 * b r 2\n2 x * l halt").unwrap();
    for (tape, head, rewind) in [(Tape::TwoWay, 0, true), (Tape::SemiInfinite, 1, false)] {
        let mut options = Options::new("2n".parse().unwrap());
        (options.tape, options.head, options.rewind) = (tape, head, rewind);
        options.alphabet = Some("ab".chars().collect());
        let input = machine.parse_input("ax b").unwrap();
        let has_one = |options: &Options| {
            compile(&machine, options).unwrap().counterexample(&input).is_some()
        };
        assert!(!has_one(&options));
        options.as_printed = true;
        assert!(has_one(&options));
    }
}
