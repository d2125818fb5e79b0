//! Puts `NORMAL` blocks around bare loops, in one of the many ways that make a program.

use std::collections::BTreeSet;

use forno_spec::{Register, Term};

use crate::dice::Dice;
use crate::terms::{is_atom, is_iteration, loop_leaders, normal, written};

/// Whether [`enclose`] makes a program of this term, which has no `NORMAL`.
pub(crate) fn is_enclosable(term: &Term) -> bool {
    fn nests_keep_their_leaders(term: &Term) -> bool {
        if is_iteration(term) {
            return fits_one_block(term);
        }
        term.children().iter().all(nests_keep_their_leaders)
    }
    nests_keep_their_leaders(term) && term.meets_proviso_i()
}

fn fits_one_block(term: &Term) -> bool {
    let leaders = loop_leaders(term);
    let writes_leader = |it: &Term| is_atom(it) && leaders.contains(&it.own_registers()[0]);
    leaders.is_empty() || !term.commands().any(writes_leader)
}

/// A block may also list any of `registers` that it does not write.
pub(crate) fn enclose(dice: &mut Dice, term: &Term, registers: &[Register]) -> Term {
    let reach = dice.weighted(&[(7, 100), (2, 70), (1, 0)]);
    let idle = dice.weighted(&[(5, 0), (2, 30)]);
    Encloser { dice, registers, reach, idle }.sequence(term)
}

struct Encloser<'s, 'a, 'data> {
    dice: &'s mut Dice<'a, 'data>,
    registers: &'s [Register],
    /// The chance in 100 that a block takes in one more command, if it may.
    reach: usize,
    /// The chance in 100 that commands with no loop get a block.
    idle: usize,
}

impl Encloser<'_, '_, '_> {
    fn sequence(&mut self, term: &Term) -> Term {
        let mut enclosed = Vec::new();
        let mut rest = term.as_sequence();
        while let Some(first) = rest.first() {
            if !is_iteration(first) && (!fits_one_block(first) || self.dice.percent(30)) {
                enclosed.push(first.map_children(|body| self.sequence(body)));
                rest = &rest[1..];
                continue;
            }
            let group;
            (group, rest) = rest.split_at(self.group_len(rest));
            enclosed.push(self.block(Term::seq(group.iter().cloned())));
        }
        Term::seq(enclosed)
    }

    fn group_len(&mut self, commands: &[Term]) -> usize {
        let (mut leaders, mut writes) = (BTreeSet::new(), BTreeSet::new());
        let mut fits = |command| {
            leaders.extend(loop_leaders(command));
            writes.extend(written(command));
            leaders.is_disjoint(&writes)
        };
        fits(&commands[0]);
        let more = commands[1..].iter();
        1 + more.take_while(|command| self.dice.percent(self.reach) && fits(command)).count()
    }

    fn block(&mut self, body: Term) -> Term {
        let mut listed: Vec<Register> = loop_leaders(&body).into_iter().cloned().collect();
        let mut chance = if listed.is_empty() { self.idle } else { 20 };
        while listed.len() < 8 && self.dice.percent(chance) {
            let writes = written(&body);
            let Some(extra) = self.dice.find(self.registers, |x| !writes.contains(x)) else {
                break;
            };
            listed.push(extra.clone());
            chance = 30;
        }
        self.dice.shuffle(&mut listed);
        if listed.is_empty() { body } else { normal(&listed, body) }
    }
}
