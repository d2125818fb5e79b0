//! What the stream of samples promises.

use forno_generate::{Sample, Wanted, sample};
use forno_oracle::{Limits, Rule, Usage, evaluate};
use forno_spec::{Row, State, Term, parse};

const CASES: u64 = 20_000;
const NO_OPERATION: Wanted =
    Wanted { run: false, invert: false, check: false, parse: false, ..Wanted::ALL };

fn samples(wanted: Wanted) -> impl Iterator<Item = Sample> {
    (0..CASES).map(move |index| sample(0, index, &wanted))
}

fn runs(wanted: Wanted) -> impl Iterator<Item = (Term, State, Usage)> {
    samples(wanted).filter_map(|sample| {
        let Sample::Run { term, state, .. } = sample else { return None };
        let usage = evaluate(&term, &state, Limits::TREE).expect("the work is bounded").usage;
        Some((term, state, usage))
    })
}

fn depth(term: &Term) -> usize {
    let below = term.children().iter().map(|child| forno_spec::recurse(|| depth(child))).max();
    below.unwrap_or(0) + usize::from(!matches!(term, Term::Seq(_)))
}

fn has_bignum(term: &Term) -> bool {
    term.commands().filter_map(Term::own_value).any(|value| value.bits() > 31)
}

#[test]
fn every_rule_and_row_fires_in_a_twentieth_of_the_runs() {
    let rows = [Row::SoundMatch, Row::SoundMismatch, Row::UnsoundMatch, Row::UnsoundMismatch];
    for wanted in [Wanted::ALL, Wanted::CORE] {
        let usages: Vec<Usage> = runs(wanted).map(|(_, _, usage)| usage).collect();
        let require = |what: String, fires: &dyn Fn(&Usage) -> bool| {
            let share =
                100.0 * usages.iter().filter(|u| fires(u)).count() as f64 / usages.len() as f64;
            println!("{what:12} {share:5.1}%");
            assert!(share >= 5.0, "{what} fires in {share:.1}% of the runs");
        };
        println!("{} runs of {wanted:?}", usages.len());
        for rule in Rule::ALL {
            require(rule.to_string(), &|usage| usage.has_rule(rule));
        }
        for (rule, row) in [Rule::Push, Rule::Pop].into_iter().flat_map(|r| rows.map(|w| (r, w))) {
            require(format!("{rule} row {}", row as u8), &|usage| usage.has_row(rule, row));
        }
    }
}

#[test]
fn a_sample_depends_on_its_seed_and_index_alone() {
    let forwards: Vec<Sample> = (0..200).map(|index| sample(7, index, &Wanted::ALL)).collect();
    assert!((0..200).rev().all(|i| sample(7, i, &Wanted::ALL) == forwards[i as usize]));
    assert!((0..201).all(|index| sample(8, index, &Wanted::ALL) != forwards[0]));
}

#[test]
fn every_source_is_portable_text_of_its_term_or_no_term_at_all() {
    let (mut respelt, mut rejected) = (0, 0);
    for sample in samples(Wanted::ALL) {
        match sample {
            Sample::Run { term, source, .. }
            | Sample::Invert { term, source }
            | Sample::Check { term, source } => {
                let parsed = parse(&source).expect(&source);
                assert!(parsed.is_portable() && *parsed.term() == term, "{source}");
                respelt += usize::from(source != term.to_string());
            }
            Sample::Parse { source } => match parse(&source) {
                Ok(parsed) => {
                    assert!(parsed.is_portable() && parsed.term().is_program(), "{source}")
                }
                Err(error) => {
                    assert!(source.is_ascii() && !error.past_limit, "{source}");
                    rejected += 1;
                }
            },
        }
    }
    assert!(respelt > 200 && rejected > 200, "{respelt} respelt, {rejected} rejected");
}

#[test]
fn core_cases_stay_in_the_core_and_reach_its_edges() {
    let (mut values, mut commands, mut blocks, mut registers, mut nodes) = (0, 0, 0, 0, 0);
    for (term, state, usage) in runs(Wanted::CORE) {
        assert!(term.is_program() && !has_bignum(&term), "{term}");
        let stacks = state.store.entries();
        let longest = stacks.iter().map(|(_, stack)| stack.len()).max().unwrap_or(0);
        values = values.max(longest).max(usage.longest_pushed);
        commands = commands.max(term.commands().count());
        blocks = blocks.max(depth(&term));
        registers = registers.max(term.registers().len());
        nodes = nodes.max(usage.nodes);
    }
    assert_eq!(values, 2_000);
    assert!((1_990..=2_000).contains(&commands), "{commands} commands");
    assert!((97..=99).contains(&blocks), "{blocks} blocks");
    assert!(registers > 1_024, "{registers} registers");
    assert!((90_000..=100_000).contains(&nodes), "{nodes} nodes");
}

#[test]
fn each_operation_alone_gets_each_tag() {
    for wanted in [
        Wanted { run: true, ..NO_OPERATION },
        Wanted { invert: true, ..NO_OPERATION },
        Wanted { check: true, ..NO_OPERATION },
        Wanted { parse: true, ..NO_OPERATION },
    ] {
        let term = |sample| match sample {
            Sample::Run { term, .. } if wanted.run => Some(term),
            Sample::Invert { term, .. } if wanted.invert => Some(term),
            Sample::Check { term, .. } if wanted.check => Some(term),
            Sample::Parse { source } if wanted.parse => source.parse().ok(),
            other => panic!("{other:?} was not wanted"),
        };
        let (mut raw, mut bignum, mut large) = (0, 0, 0);
        for term in samples(wanted).filter_map(term) {
            raw += usize::from(!term.is_program());
            bignum += usize::from(has_bignum(&term));
            large += usize::from(term.commands().count() > 2_000 || depth(&term) > 100);
        }
        assert!(bignum > 200 && large > 5, "{wanted:?}: {bignum} bignum, {large} large");
        assert!(wanted.parse || raw > 500, "{wanted:?}: {raw} raw");
    }
}
