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
    is_refused("0 a b r s\ns a br s", 2, "has 4");
    is_refused("0 a b r 0\nt a b r 0 // why", 2, "has 7");
    is_refused("a title\nand no rule", 1, "five fields");
    is_refused("\nq0 a b r q0", 2, "`--start q0`");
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
        ("[0, '*']: R", "[0, *]: R", 8, "needs quotes"),
        ("R: 2}", "R:2}", 9, "needs a space"),
        ("R: 2}", "R: 2", 10, "needs `,` or `}`"),
        ("{R: }", "\"R", 11, "never closed"),
        ("R: 2}", "R: 2, L}", 9, "exactly one"),
        ("write: ~", "wirte: ~", 9, "`wirte`"),
        ("'~,x'", "7", 11, "`7` is also on line"),
        ("' ': stop", "' ': halt", 12, "nor a synonym"),
        ("' ': stop", "' ': stop: now", 12, "not YAML"),
        ("2: *rules", "2: R", 13, "must be a mapping"),
        ("2: *rules", "2: {write: a, R}", 13, "indent it under its state"),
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
fn an_error_in_a_quoted_or_folded_source_has_both_of_its_lines() {
    let code = "blank: ' '\r\n\r\nstart state: a\r\ntable: {b: }\r\n";
    is_refused(&format!("name: x\nsource code: {code:?}"), 2, "line 3 of the source code");
    let wrapped = "source code: \"blank: ' '\\n\\n\\\n  start\n  state: a\\ntable: {b: }\"";
    is_refused(wrapped, 2, "line 3 of the source code");
    let folded = "source code: >\n  blank: ' '\n\n  table: {b: }\n\n  start state: a\n";
    is_refused(folded, 6, "line 3 of the source code");
}

/// The machine gives `tape`, and has one warning for each of `warnings`, which holds those words.
#[track_caller]
fn warns(text: &str, tape: &str, warnings: &[&str]) {
    let (_, given) = Machine::read_with_warnings(text, None).unwrap();
    let are_alike = given.iter().zip(warnings).all(|(given, words)| given.contains(words));
    assert!(given.len() == warnings.len() && are_alike, "{given:#?}\n{text}");
    assert_eq!(result(text).1, tape, "{text}");
}

/// A machine on `0a,` whose start state has `rules`, from line 7 on.
fn with_rules(rules: &str) -> String {
    let rules = rules.replace('\n', "\n    ");
    format!("input: 0a,\nblank: _\nstart state: s\ntable:\n  01:\n  s:\n    {rules}\n")
}

#[test]
fn yaml_is_read_as_loosely_as_on_its_site() {
    let habits = [
        ("0: {write: x,\n# why\n\t R}#no space\na: {write: 'y'#here\n, R,}", "xy,"),
        ("0: {write: x, R} a: {write: y, R}", "xy,"),
        ("0:\t{write: x, R}\n\ta: {write: y, R}", "xy,"),
        ("[0, a, ,,]: {write: x, R}", "xxx"),
        ("',,0,a': {write: x, R}", "xxx"),
        ("['0,a', ',']: {write: x, R}", "xxx"),
        ("? - 0\n  - a\n: write: x\n  R:", "xx,"),
        ("00: {write: 0x7, R: [s]}\n[a]: {write: [+1], R: 1}", "71,"),
        ("0: {write: 1.0, R}\n\"\\x61\": {write: !!str 2, R: '1'}", "12,"),
        ("0: {write: \"\\uD83D\\uDE42\", R}", "🙂a,"),
        ("<<: [{0: R, a: R}, {0: L}]\na: &x {write: x, R}\n',': {<<: *x, write: y}", "0xy"),
        ("- {write: x, R}", "xa,"),
    ];
    for (rules, tape) in habits {
        warns(&with_rules(rules), tape, &[]);
        warns(&inside_source_code(&with_rules(rules)), tape, &[]);
    }
}

#[test]
fn of_overlapping_keys_the_last_wins_and_digits_come_first() {
    let (x, y) = ("{write: x, R}", "{write: y, R}");
    let later = "line 8: this rule of state `s` for `a` replaces the one on line 7";
    warns(&with_rules(&format!("[0, a]: {x}\na: {y}")), "xy,", &[later]);
    warns(&with_rules(&format!("a: {y}\n[0, a]: {x}")), "xx,", &[later]);
    let digit = "line 7: this rule of state `s` for `0` replaces the one on line 8, since";
    warns(&with_rules(&format!("[0, a]: {x}\n0: {y}")), "xx,", &[digit]);
    warns(
        &with_rules("[0, a, a]: R\na: R"),
        "0a,",
        &["line 8: this rule of state `s` for `a` repeats"],
    );
}

#[test]
fn yaml_that_has_no_effect_gets_a_warning() {
    let slips = [
        ("0, a: R", "line 7: ` a` never matches"),
        ("[0, , a]: R", "line 7: an empty or null key"),
        ("True: R", "line 7: `true` never matches"),
        ("~: R", "line 7: `~` is a symbol here"),
        ("#: {write: x, R}", "line 7: `#` starts a comment"),
    ];
    slips.iter().for_each(|(rules, words)| warns(&with_rules(rules), "0a,", &[words]));
    let machine = with_rules("0: R");
    let endings = [
        ("  t:\n    a: R\n    b: R", "line 9: the rules of state `t` never fire"),
        ("[a, b]: R", "line 8: `a,b` is outside `table`"),
        ("imput: a", "line 8: `imput` is outside `table`"),
        ("synonyms: {R: L}", "line 8: `R` is always a move"),
    ];
    endings.iter().for_each(|(end, words)| warns(&(machine.clone() + end), "0a,", &[words]));
    warns(&(machine.clone() + "author: me\nshared: &r {a: R}"), "0a,", &[]);
    let export = inside_source_code(&machine);
    warns(&(export.clone() + "a: R"), "0a,", &["line 11: `a` is outside `source code`"]);
    warns(&(export + "editor contents: x"), "0a,", &["line 11: `editor contents`"]);
}

#[test]
fn an_input_that_the_site_takes_for_a_number_stays_as_spelt() {
    let on = |input| with_rules("x: R").replace("0a,", input);
    let numbers = [
        ("0110", "`72`"),
        ("0", "the empty word"),
        ("11_1", "`111`"),
        ("1:1", "`61`"),
        ("1.10", "`1.1`"),
        ("1000000000000000000000", "`1e+21`"),
    ];
    numbers.iter().for_each(|(input, on_the_site)| warns(&on(input), input, &[on_the_site]));
    ["1011", "089", "1e3", "1+1"].iter().for_each(|input| warns(&on(input), input, &[]));
    warns(&on("[1, 0]"), "1,0", &["line 1: the input is a list"]);
    warns(&on("#10#"), "", &["line 1: `#` starts a comment"]);
}

#[test]
fn tuples_that_have_no_effect_get_a_warning() {
    let slips = [
        ("0 _ b r halt", "b", "line 2: this rule of state `0` for `_` replaces the one on line 1"),
        ("halt _ b r 0", "a", "line 2: this rule never fires, since state `halt`"),
        ("lost _ b r lost", "a", "line 2: the rules of state `lost` never fire"),
        ("* _ b r 0", "a", "line 2: this rule never fires, since each state"),
        ("// 0 _ b r halt", "a", "line 2: this line is no rule"),
        ("name: my first machine", "a", "line 2: this line is no rule"),
        (";$INITIAL_TAPE: x* *y", "xay", "line 2: the first `*`"),
        (";$INITIAL_TAPE: x\n;$INITIAL_TAPE: y", "y", "line 3: this `$INITIAL_TAPE` replaces"),
    ];
    for (slip, tape, words) in slips {
        warns(&format!("0 _ a r halt\n{slip}"), tape, &[words]);
    }
    warns("0 _ a r 1\n\u{FEFF}* _ b r 2\n2 * c r halt", "abc", &[]);
}

#[test]
fn a_tape_mark_needs_no_colon_but_a_sentence_is_no_tape() {
    warns("; Try $INITIAL_TAPE a a\n0 a b r 0", "b_a", &[]);
    warns("0 a b r 0 ; Try $INITIAL_TAPE ax", "bx", &[]);
    warns("; Add $INITIAL_TAPE to give an input.\n0 a b r 0", "", &[]);
}

#[test]
fn warnings_past_a_hundred_are_counted() {
    let (_, warnings) = Machine::read_with_warnings(&"0 a a r 0\n".repeat(151), None).unwrap();
    assert!(warnings[99].starts_with("line 101: "));
    assert_eq!(warnings[100..], ["and 50 more, not shown"]);
}

#[test]
fn a_machine_saved_on_morphett_info_has_its_own_tape_and_start() {
    let saved = r#"{"program":"A 1 x l halt","initialtape":"1*1","initialstate":"A","variant":0}"#;
    warns(saved, "1x", &[]);
    warns(&saved.replace(":0", ":1"), "1x", &["--tape semi-infinite"]);
    is_refused(&saved.replace("halt", "halt\\nA 2 x"), 1, "line 2 of the source code");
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
