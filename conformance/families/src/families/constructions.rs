//! Real programs: compiled Turing machines, and the zero-garbage bijections of Theorem 4.

use forno_constructions::{Alphabet, Function, Machine, Options, Tape, compile, two_way};
use forno_oracle::{Limits, evaluate};
use forno_spec::{State, Term};

use crate::draft::{Drafts, state, term};

macro_rules! example {
    ($path:literal) => {
        include_str!(concat!("../../../../examples/", $path))
    };
}

pub fn family(drafts: &mut Drafts) {
    machines(drafts);
    bijections(drafts);
}

fn machines(drafts: &mut Drafts) {
    let sort = example!("machines/sort.txt");
    let (long, longer) = ("1101".repeat(5), "100".repeat(11));
    let machines: [(&str, &str, &str, Tape, &[&str]); 5] = [
        ("parity", example!("machines/parity.yaml"), "n", Tape::TwoWay, &["10110", "", "1"]),
        ("sort", sort, "3n^2", Tape::TwoWay, &["110100", "", "10", &long, &longer]),
        ("sort-semi-infinite", sort, "12", Tape::SemiInfinite, &["0110", "10"]),
        ("double", example!("machines/double.txt"), "2n^2+4n+1", Tape::TwoWay, &["111", "1"]),
        ("abc", example!("machines/abc.yaml"), "n^2+n", Tape::TwoWay, &["aabbcc", "abcc"]),
    ];
    for (name, text, bound, tape, words) in machines {
        let machine = Machine::read(text).expect("the example is a machine");
        let mut options = Options::new(bound.parse().expect("the bound is a polynomial"));
        options.tape = tape;
        let compiled = compile(&machine, &options).expect("the example is small");
        let program = compiled.listing().term().clone();
        let start = |word| {
            let input = machine.parse_input(word).expect("the word marks no head");
            compiled.start(&input).expect("the word is over the machine's symbols")
        };
        for word in words {
            let catches = "Catches a fault that shows only in a whole compiled Turing machine.";
            drafts
                .topic(format!("machines/{name}-on-{}", label(word)), "rule-for", catches)
                .run(&program, &start(word));
        }
        let first = start(words[0]);
        let end = evaluate(&program, &first, Limits::RUN).expect("the run is short").end;
        let catches = "Catches a compiled machine whose inverse does not clear all that it made.";
        drafts
            .topic(format!("machines/{name}-backwards"), "reversibility", catches)
            .run(program.inverse(), &end);
        let catches = "Catches a counter mishandled in the course of a compiled machine.";
        drafts
            .topic(format!("machines/{name}-unsound"), "table-row-4", catches)
            .run(&program, &State { counter: 3.into(), ..first });
        whole_program(drafts, &format!("machines/{name}"), &program);
    }
}

fn bijections(drafts: &mut Drafts) {
    let bits: Alphabet = "01".chars().collect();
    let machine = |text, bound: &str| {
        let machine = Machine::read(text).expect("the example is a machine");
        let bound = bound.parse().expect("the bound is a polynomial");
        Function::from_machine(&machine, bound, Tape::TwoWay, &bits).expect("the example is small")
    };
    let program = |text: &str, output: &str| {
        let [input, output] = ["x", output].map(|name| name.parse().expect("it is a register"));
        Function::from_program(term(text), input, output)
    };
    let complement = machine(example!("bijections/complement.txt"), "n");
    let reverse = program(example!("bijections/reverse.forno"), "fx");
    let increment = machine(example!("bijections/increment.yaml"), "2n+1");
    let decrement = machine(example!("bijections/decrement.yaml"), "2n+1");
    let gray = program(example!("bijections/gray.forno"), "fx");
    let ungray = machine(example!("bijections/ungray.txt"), "n");
    let prepend = program(example!("bijections/prepend.forno"), "x");
    let behead = machine(example!("bijections/behead.txt"), "1");
    let pairs: [(&str, _, _, &[&str]); 5] = [
        ("complement", &complement, &complement, &["", "1011"]),
        ("reverse", &reverse, &reverse, &["", "1", "10", "1011", "11010010"]),
        ("increment", &increment, &decrement, &["1011", "111", "000"]),
        ("gray", &gray, &ungray, &["", "1011", "11010010"]),
        ("one-sided", &prepend, &behead, &["01", "10"]),
    ];
    for (name, f, g, words) in pairs {
        let r_f = two_way(f, g, &bits).term().clone();
        for word in words {
            let codes: Vec<u64> = word.chars().map(|bit| u64::from(bit == '1')).collect();
            let case = |direction| format!("bijections/{name}-{direction}-on-{}", label(word));
            let catches = "Catches garbage or a wrong word after a program of Bennett's trick.";
            drafts
                .topic(case("forwards"), "reversibility", catches)
                .run(&r_f, &state(&[("x", &codes)], 0));
            drafts
                .topic(case("backwards"), "reversibility", catches)
                .run(r_f.inverse(), &state(&[("fx", &codes)], 0));
        }
        whole_program(drafts, &format!("bijections/{name}"), &r_f);
    }
}

fn whole_program(drafts: &mut Drafts, name: &str, program: &Term) {
    drafts.topic(name, "inverse", "Catches a wrong inverse of a real program.").invert(program);
    drafts
        .topic(name, "proviso-i", "Catches a real program that is refused.")
        .check(program.pretty());
}

fn label(word: &str) -> &str {
    if word.is_empty() { "empty" } else { word }
}
