//! Theorem 4, and the test of Definition 1.

use forno_constructions::{
    Alphabet, Function, Machine, Tape, TestError, WordTest, bennett, two_way,
};
use forno_oracle::{LimitExceeded, Limits, evaluate};
use forno_spec::{Register, State, Term};

fn register(name: &str) -> Register {
    name.parse().unwrap()
}

fn bits() -> Alphabet {
    "01".chars().collect()
}

fn oracle(term: &Term, start: &State) -> Result<State, LimitExceeded> {
    Ok(evaluate(term, start, Limits::RUN)?.end)
}

fn program(text: &str, input: &str, output: &str) -> Function {
    Function::from_program(text.parse().unwrap(), register(input), register(output))
}

fn machine(text: &str, bound: &str) -> Function {
    let machine = Machine::read(text).unwrap();
    Function::from_machine(&machine, bound.parse().unwrap(), Tape::TwoWay, &bits()).unwrap()
}

fn holding(name: &str, word: &str) -> State {
    State::default().with(&register(name), bits().encode(word.chars()).unwrap())
}

#[track_caller]
fn fails_on(test: impl Fn(&WordTest<'_>) -> Result<(), TestError>, expected: &str, words: &str) {
    let error = test(&WordTest::new(&bits(), Some(3), &oracle).unwrap()).unwrap_err();
    let TestError::Counterexample { word, reason } = &error else { panic!("{error}") };
    assert!(word == expected && reason.contains(words), "{error}");
}

#[test]
fn no_choice_of_registers_makes_them_clash() {
    let names = ["x", "fx", "f_x", "g_fx"];
    for (input, output) in
        names.into_iter().flat_map(|a| names.map(|b| (a, b))).filter(|(a, b)| a != b)
    {
        let others = names.iter().filter(|&&name| name != input && name != output);
        let garbage: String = others.map(|name| format!("; PUSH[5] {name}")).collect();
        let text = format!(
            "NORMAL {input} {{FOR {input} {{PUSH[0] {output}}} {{PUSH[1] {output}}}}}{garbage}"
        );
        let reverse = program(&text, input, output);
        let r_f = two_way(&reverse, &reverse, &bits());
        assert!(r_f.term().is_program());
        assert_eq!(oracle(r_f.term(), &holding("x", "011")), Ok(holding("fx", "110")));
    }
}

#[test]
fn bennett_keeps_the_argument_and_takes_the_whole_tape_of_a_machine() {
    // It writes to the left of its input, and stops at the right end.
    let f = machine("0 * * l 1\n1 _ 1 r 2\n2 _ _ * halt\n2 * * r 2", "n + 3");
    let end = oracle(bennett(&f, &bits()).term(), &holding("x", "001")).unwrap();
    assert_eq!(end.to_string(), "fx = [1, 0, 0, 1], x = [0, 0, 1], counter 0");
}

#[test]
fn a_one_sided_inverse_passes_forwards_and_fails_backwards() {
    let prepend = program("PUSH[0] x", "x", "x");
    let behead = machine("0 * _ r halt", "1");
    let r_f = two_way(&prepend, &behead, &bits());
    for word in ["", "1", "01"] {
        assert_eq!(oracle(r_f.term(), &holding("x", word)), Ok(holding("fx", &format!("0{word}"))));
    }
    fails_on(
        |words| words.zero_garbage(r_f.term(), &register("x"), &register("fx")),
        "",
        "its inverse",
    );
    fails_on(|words| words.inverses(&prepend, &behead), "", "f takes that to `0`");
}

#[test]
fn each_way_to_break_definition_1_gets_its_first_word() {
    let x = register("x");
    let faults = [
        ("IF x = 1 {PUSH[0] g}", "1", "garbage: g = [0]"),
        ("IF x = 0 {POP[0] g}", "0", "unsound"),
        ("PUSH[2] x", "", "no word"),
    ];
    for (text, word, reason) in faults {
        fails_on(|words| words.zero_garbage(&text.parse().unwrap(), &x, &x), word, reason);
    }
}

#[test]
fn a_machine_must_halt_within_its_bound_with_a_word_on_its_tape() {
    // Cut off, its program is still a bijection, but not the one that the machine computes.
    let cut_off = machine("0 0 1 r 0\n0 1 0 r 0", "2");
    fails_on(|words| words.inverses(&cut_off, &cut_off), "000", "has not halted");
    fails_on(|words| words.total(&machine("0 0 0 r 1\n1 1 _ r halt", "2")), "010", "`0_0`");
    fails_on(|words| words.total(&machine("0 1 X r halt", "1")), "1", "`X`");
}

#[test]
fn a_test_runs_every_word_once() {
    let (abc, seen) = ("abc".chars().collect::<Alphabet>(), std::cell::RefCell::new(Vec::new()));
    let record = |_: &Term, start: &State| {
        seen.borrow_mut().extend(abc.decode(start.store.get(&register("x"))));
        Ok(start.clone())
    };
    let words = WordTest::new(&abc, Some(2), &record).unwrap();
    words.total(&program("SKIP", "x", "x")).unwrap();
    assert_eq!(seen.borrow().join(" "), " a b c aa ab ac ba bb bc ca cb cc");
    assert_eq!(words.words(), 13);
}

#[test]
fn the_length_fits_the_alphabet() {
    let length = |symbols: &str, wanted| {
        WordTest::new(&symbols.chars().collect(), wanted, &oracle).map(|words| words.length())
    };
    assert_eq!(length("01", None), Ok(8));
    assert_eq!(length("0123456789", None), Ok(3));
    assert_eq!(length("01", Some(64)), Err(TestError::TooManyWords));
    assert_eq!(length("1", Some(usize::MAX)), Err(TestError::TooManyWords));
}
