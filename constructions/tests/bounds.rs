//! Theorem 3: where the bound is exact, and programs that would blow a naive one up.

use forno_constructions::{Bound, copy};
use forno_oracle::{Limits, evaluate};
use forno_spec::{Register, State, Term};

fn register(name: &str) -> Register {
    name.parse().unwrap()
}

fn bound(text: &str) -> Bound {
    Bound::of(&text.parse().unwrap()).unwrap()
}

fn pow(n: usize) -> String {
    format!("NORMAL rgt {{{}PUSH[1] p{}}}", "FOR rgt {".repeat(n), "}".repeat(n))
}

/// The bounds equal what the oracle counts, for inputs of several lengths.
fn assert_exact(program: &Term, input: &str) {
    let bound = Bound::of(program).unwrap();
    for length in 0..5 {
        let start = State::default().with(&register(input), (0..length).map(|n| n % 3).collect());
        let run = evaluate(program, &start, Limits::RUN).unwrap();
        let values = bound.at(|x| start.store.get(x).len() as u64);
        assert_eq!(values.size, Some(run.usage.nodes), "{program}");
        for (x, value) in values.lengths {
            assert_eq!(value, Some(run.end.store.get(&x).len() as u64), "{x} in {program}");
        }
    }
}

#[test]
fn pow_has_its_exact_degree() {
    for n in (1..=5).chain([1_000]) {
        let degrees = bound(&pow(n)).degrees();
        assert_eq!([degrees.size, degrees.lengths[&register("p")]], [Some(n as u64); 2]);
    }
    (0..=5).for_each(|n| assert_exact(&pow(n).parse().unwrap(), "rgt"));
}

#[test]
fn copy_is_exactly_linear() {
    let program = copy(&register("x"), &register("y"), &"abc".chars().collect());
    assert_exact(&program, "x");
    let bound = Bound::of(&program).unwrap();
    let printed = bound.formulas().bounds;
    assert_eq!([&printed.size, &printed.lengths[&register("y")]], ["2 |x| + 4", "|x| + |y|"]);
    assert_eq!(bound.degrees().size, Some(1));
}

#[test]
fn lengths_are_followed_from_block_to_block() {
    let text =
        format!("PUSH[0] rgt; {}; NORMAL p, rgt {{FOR p {{ROF rgt {{PUSH[0] y}}}}}}", pow(2));
    assert_exact(&text.parse().unwrap(), "rgt");
    let only_rgt = Bound::with_inputs(&text.parse().unwrap(), |x| x.as_str() == "rgt").unwrap();
    assert_eq!(
        only_rgt.formulas().bounds.lengths[&register("y")],
        "|rgt|^3 + 3 |rgt|^2 + 3 |rgt| + 1"
    );
}

#[test]
fn selections_are_alternatives_only_if_at_most_one_can_run() {
    let pushes = |body| bound(&format!("NORMAL z {{{body}}}")).at(|_| 0).lengths[&register("y")];
    assert_eq!(pushes("IF x = 0 {PUSH[0] y}; IF x = 1 {PUSH[0] y}"), Some(1));
    assert_eq!(pushes("IF x = 0 {PUSH[0] y}; IF x = 0 {PUSH[0] y}"), Some(2));
    assert_eq!(pushes("IF x = 0 {PUSH[0] y}; IF w = 1 {PUSH[0] y}"), Some(2));
    assert_eq!(pushes("IF x = 0 {PUSH[0] y}; PUSH[1] x; IF x = 1 {PUSH[0] y}"), Some(2));
}

fn printed_length(bound: &Bound) -> usize {
    let formulas = bound.formulas();
    let definitions = formulas.definitions.iter().map(|(_, polynomial)| polynomial);
    let all = definitions.chain(formulas.bounds.lengths.values()).chain([&formulas.bounds.size]);
    all.map(String::len).sum()
}

#[test]
fn a_chain_of_squarings_stays_short() {
    let round = "NORMAL x {FOR x {FOR x {PUSH[0] y}}}; NORMAL y {FOR y {FOR y {PUSH[0] x}}};";
    assert_eq!(bound(&round.repeat(20)).degrees().size, Some(1 << 40));
    let text = round.repeat(5_000);
    let long = bound(&text);
    assert_eq!(long.degrees().size, None);
    assert_eq!(long.at(|_| 1).size, None);
    // With nothing to loop over: four nodes for each block, and one for each `;`.
    assert_eq!(long.at(|_| 0).size, Some(10_000 * 5 - 1));
    assert!(printed_length(&long) < 10 * text.len());
}

#[test]
fn many_registers_under_deep_loops_stay_short() {
    let leaders: Vec<String> = (0..1_000).map(|n| format!("x{n}")).collect();
    let loops: String = leaders.iter().map(|x| format!("FOR {x} {{SKIP}} {{")).collect();
    let pushes: String = (0..20_000).map(|n| format!("PUSH[0] y{n};")).collect();
    let text = format!("NORMAL {} {{{loops}{pushes}{}", leaders.join(","), "}".repeat(1_001));
    let bound = bound(&text);
    assert_eq!(bound.degrees().lengths[&register("y7")], Some(1_000));
    assert!(printed_length(&bound) < 10 * text.len());
}

#[test]
fn only_a_ring_of_control_is_called_exponential() {
    let reason = |text: &str| Bound::of(&text.parse().unwrap()).unwrap_err().to_string();
    let ring = reason("FOR z {FOR a {PUSH[0] b}; FOR c {FOR w {PUSH[0] a}}; ROF b {PUSH[0] c}}");
    for link in
        ["`a` pushes on `b`", "`b` pushes on `c`", "`c` pushes on `a`", "exponential in |z|"]
    {
        assert!(ring.contains(link), "{ring}");
    }
    assert!(reason("FOR z {FOR x {PUSH[0] x}}").contains("`x` pushes on `x`"));
    for harmless in ["FOR x {PUSH[0] x}", "FOR z {FOR x {PUSH[0] y}; FOR y {POP[0] x}}"] {
        assert!(reason(harmless).contains("only programs"), "{harmless}");
    }
}
