//! Pseudo-random terms of all eight forms, for the combinations that nobody thought of.

use forno_spec::State;

use crate::dice::Dice;
use crate::draft::{Drafts, join, state, term};

const REGISTERS: [&str; 5] = ["a", "b", "x", "y", "z"];
/// Few values, and mostly the same, so that tops often match.
const VALUES: [u64; 7] = [0, 0, 0, 1, 1, 1, 2];
const CATCHES: &str = "Catches a fault that needs several forms together.";

pub fn family(drafts: &mut Drafts) {
    let cases = |group: &'static str, count| {
        (0..count).map(move |index| {
            let name = format!("mixed/{group}-{index:03}");
            (Dice::for_case(&name), name)
        })
    };
    for (mut dice, name) in cases("program", 300) {
        let source = sequence(&mut dice, &Scope::default(), 3);
        drafts.topic(name, "rule-seq", CATCHES).run(source, &start(&mut dice));
    }
    for (mut dice, name) in cases("undone", 50) {
        let there = term(sequence(&mut dice, &Scope::default(), 2));
        let source = format!("{there}; {}", there.inverse());
        drafts.topic(name, "reversibility", CATCHES).run(source, &start(&mut dice));
    }
    for (mut dice, name) in cases("raw", 60) {
        let source = sequence(&mut dice, &Scope { raw: true, ..Scope::default() }, 2);
        drafts.topic(name, "rule-seq", CATCHES).run(source, &start(&mut dice));
    }
    for (mut dice, name) in cases("text", 50) {
        let source = sequence(&mut dice, &Scope::default(), 3);
        drafts
            .topic(name, "syntax-tokens", CATCHES)
            .invert(&source)
            .parse(respaced(&mut dice, &source));
    }
    for (mut dice, name) in cases("renamed", 120) {
        let source = sequence(&mut dice, &Scope::default(), 3);
        drafts.topic(name, "proviso-i", CATCHES).check(one_register_changed(&mut dice, &source));
    }
}

/// What the blocks around a term allow it.
#[derive(Clone, Default)]
struct Scope {
    read_only: Vec<&'static str>,
    normal: Vec<&'static str>,
    /// Ignore the strata and the provisos.
    raw: bool,
}

impl Scope {
    fn protecting(&self, registers: &[&'static str]) -> Scope {
        Scope { read_only: [&self.read_only, registers].concat(), ..self.clone() }
    }
}

fn sequence(dice: &mut Dice, scope: &Scope, depth: u32) -> String {
    let is_whole_term = scope.read_only.is_empty();
    let length = if is_whole_term { 2 + dice.below(3) } else { 1 + dice.below(2) };
    join((0..length).map(|_| command(dice, scope, depth)), "; ")
}

fn command(dice: &mut Dice, scope: &Scope, depth: u32) -> String {
    if depth == 0 {
        return atom(dice, scope);
    }
    match dice.below(10) {
        0..4 => atom(dice, scope),
        4..6 => {
            let (leader, value) = (dice.pick(&REGISTERS), dice.pick(&VALUES));
            let body = sequence(dice, &scope.protecting(&[leader]), depth - 1);
            format!("IF {leader} = {value} {{{body}}}")
        }
        6 if scope.raw => normal(dice, scope, depth),
        _ if scope.raw => iteration(dice, scope, &REGISTERS, depth),
        _ if scope.normal.is_empty() => normal(dice, scope, depth),
        _ => iteration(dice, scope, &scope.normal, depth),
    }
}

fn atom(dice: &mut Dice, scope: &Scope) -> String {
    let is_writable = |register: &&str| scope.raw || !scope.read_only.contains(register);
    let writable: Vec<_> = REGISTERS.into_iter().filter(is_writable).collect();
    if writable.is_empty() || dice.below(12) == 0 {
        return "SKIP".into();
    }
    // More pushes than pops, or most of a run would be unsound.
    let keyword = dice.pick(&["PUSH", "PUSH", "POP"]);
    format!("{keyword}[{}] {}", dice.pick(&VALUES), dice.pick(&writable))
}

fn normal(dice: &mut Dice, scope: &Scope, depth: u32) -> String {
    let listed: Vec<_> = (0..=dice.below(2)).map(|_| dice.pick(&REGISTERS)).collect();
    let inside = Scope { normal: listed.clone(), ..scope.protecting(&listed) };
    let body = match dice.below(2) {
        0 => iteration(dice, &inside, &listed, depth),
        _ => sequence(dice, &inside, depth - 1),
    };
    format!("NORMAL {} {{{body}}}", join(listed, ", "))
}

fn iteration(dice: &mut Dice, scope: &Scope, leaders: &[&'static str], depth: u32) -> String {
    let (keyword, leader) = (dice.pick(&["FOR", "ROF"]), dice.pick(leaders));
    let inside = scope.protecting(&[leader]);
    let bodies = (0..=dice.below(3)).map(|_| format!("{{{}}}", sequence(dice, &inside, depth - 1)));
    format!("{keyword} {leader} {}", join(bodies, " "))
}

fn start(dice: &mut Dice) -> State {
    let values: [Vec<u64>; 5] =
        REGISTERS.map(|_| (0..dice.below(4)).map(|_| dice.pick(&VALUES)).collect());
    let stacks: Vec<_> = REGISTERS.into_iter().zip(values.iter().map(Vec::as_slice)).collect();
    state(&stacks, dice.pick(&[0, 0, 0, 1, 2]))
}

/// The same tokens, with other white space around each mark and between words.
fn respaced(dice: &mut Dice, source: &str) -> String {
    const SPACES: [&str; 6] = [" ", "  ", "\t", "\n", "\r\n", "\r"];
    let mut text = String::new();
    for character in source.chars() {
        if character.is_ascii_punctuation() && dice.below(3) == 0 {
            text.extend([dice.pick(&SPACES), &character.to_string(), dice.pick(&SPACES)]);
        } else if character == ' ' {
            text.push_str(dice.pick(&SPACES));
        } else {
            text.push(character);
        }
    }
    text
}

/// A near miss or a program, with one mention of a register replaced by a mention nearby.
fn one_register_changed(dice: &mut Dice, source: &str) -> String {
    let mentions: Vec<_> = source.match_indices(|c: char| c.is_ascii_lowercase()).collect();
    let mut text = source.to_string();
    if mentions.len() > 1 {
        let changed = 1 + dice.below(mentions.len() as u64 - 1) as usize;
        let (offset, _) = mentions[changed];
        let (_, earlier) = dice.pick(&mentions[changed.saturating_sub(3)..changed]);
        text.replace_range(offset..=offset, earlier);
    }
    text
}
