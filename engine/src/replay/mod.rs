//! Replays stretches of a loop that have run before.
//!
//! From counter 0, a stretch of code depends only on the few cells that it looks at, and all that
//! it does is to take some cells off each stack and put others on. So the stretches that start at
//! one place form a tree, which branches at each such look. To replay is to walk down the tree as
//! far as the stacks allow, and to apply the net effect that is noted there. Where many walks end,
//! the tree grows by a node, so the common stretches come to span many turns.

mod effect;
mod record;
#[cfg(test)]
mod tests;

use crate::code::{Code, Table};
use crate::cursor::Cursor;
use crate::pile::{Cell, Pile};
use effect::{Effect, Guard};
use record::{Look, Recorder, Source};

/// A look, and a walk apart from its looks, each take about as long as this many instructions.
const COST_OF_A_LOOK: i32 = 3;
/// How many instructions' time a loop may lose by replay, before it is left to the machine.
const CREDIT: i32 = 200_000;

/// When to record, and how much. Recording a stretch costs several times as much as running it.
#[derive(Clone, Copy)]
pub struct Patience {
    /// The turns that a loop must have left.
    pub shortest_loop: usize,
    /// The turns that a run takes before it records any.
    pub warm_up: u32,
    /// The walks that end at a node before it gains a child.
    pub visits: u32,
    /// One more visit is needed for each time that there are this many nodes.
    pub nodes_per_visit: usize,
    /// The most instructions in a stretch.
    pub longest_stretch: u16,
    /// The most looks in a stretch. Deeper trees outgrow the processor's caches.
    pub most_looks: u32,
    /// The trees are dropped and grown again when they have this many branches and effects.
    pub capacity: usize,
}

impl Default for Patience {
    fn default() -> Patience {
        Patience {
            shortest_loop: 8,
            warm_up: 64,
            visits: 24,
            nodes_per_visit: 16,
            longest_stretch: 256,
            most_looks: 6,
            capacity: 1 << 19,
        }
    }
}

/// What a walk reads of a node. The children of a node lie side by side, so a step down is one read.
#[derive(Clone, Copy)]
struct Fork {
    source: Source,
    /// The fork for each word that is found there.
    children: Table,
    /// The turns that the stretch so far begins.
    turns: u16,
    ending: u32,
}

/// A child that has not been recorded. No loop seems to have turns enough for it.
const MISSING: Fork = Fork {
    source: Source::Nothing,
    children: Table { start: 0, lowest: 0, last: 0 },
    turns: u16::MAX,
    ending: 0,
};

/// What is read of the node at which a walk ends.
#[derive(Clone, Copy)]
struct Ending {
    first_guard: u32,
    guards: u16,
    first_effect: u32,
    effects: u16,
    steps: u16,
    place: u32,
    counter: u16,
    /// The looks that lead here.
    looks: u16,
    /// The moment of its own look.
    moment: u32,
    /// How many more walks must end here before it gains a child.
    visits: u32,
}

/// How far a replay has come.
pub struct Reached {
    pub place: usize,
    pub counter: u64,
    pub turns: usize,
    pub steps: i64,
}

pub struct Replayer<'a, C> {
    code: &'a Code,
    patience: Patience,
    recorder: Recorder,
    /// The fork at the root of each place's tree. The first fork is always missing.
    roots: Vec<u32>,
    /// What each loop may still lose, at its last `Next`.
    credits: Vec<i32>,
    forks: Vec<Fork>,
    endings: Vec<Ending>,
    guards: Vec<Guard<C>>,
    effects: Vec<Effect<C>>,
}

impl<'a, C: Cell> Replayer<'a, C> {
    pub fn new(code: &'a Code, patience: Patience) -> Replayer<'a, C> {
        let (recorder, roots, credits, forks, endings, guards, effects) = Default::default();
        Replayer { code, patience, recorder, roots, credits, forks, endings, guards, effects }
    }

    /// Whether the loop's stretches have turned out to look at too many cells for what they do.
    #[inline(never)]
    pub fn has_given_up(&self, head: usize) -> bool {
        self.credits.get(head).is_some_and(|&credit| credit < 0)
    }

    /// Goes on from the loop's `Next` with counter 0, for as long as the stretches are known and
    /// `steps` are not used up. Gives nothing if it has done nothing.
    #[inline(never)]
    pub fn replay(&mut self, piles: &mut [Pile<C>], from: Cursor, steps: i64) -> Option<Reached> {
        if self.patience.warm_up > 0 {
            self.patience.warm_up -= 1;
            return None;
        }
        if self.roots.is_empty() || self.forks.len() + self.effects.len() > self.patience.capacity {
            self.clear();
        }
        let (mut cursor, mut credit) = (from, self.credits[from.head()]);
        let mut reached = Reached { place: cursor.head(), counter: 0, turns: 0, steps: 0 };
        while reached.counter == 0 && reached.steps <= steps && credit >= 0 {
            let place = reached.place;
            if self.roots[place] == 0 {
                let root = self.record(piles, cursor, place, None);
                self.roots[place] = self.forks.len() as u32;
                self.forks.push(root);
            }
            let Some((fork, missing)) = self.walk(self.roots[place], piles, cursor) else { break };
            let (turns, node) = (fork.turns, fork.ending as usize);
            let Ending { first_guard, guards, looks, .. } = self.endings[node];
            credit -= COST_OF_A_LOOK * i32::from(looks + 1);
            if !self.guards[first_guard as usize..][..guards.into()]
                .iter()
                .all(|it| it.holds(piles))
            {
                break;
            }
            if let Some(child) = missing {
                self.endings[node].visits -= 1;
                if self.endings[node].visits == 0 {
                    self.endings[node].visits = self.visits_needed(self.endings[node].looks);
                    self.forks[child] = self.record(piles, cursor, place, Some(self.endings[node]));
                }
            }
            let ending = &self.endings[node];
            if ending.steps == 0 && turns == 0 {
                break;
            }
            for effect in &self.effects[ending.first_effect as usize..][..ending.effects.into()] {
                effect.apply(piles);
            }
            cursor.skip(turns.into());
            (reached.place, reached.counter) = (ending.place as usize, ending.counter.into());
            reached.steps += i64::from(ending.steps);
            credit = CREDIT.min(credit + i32::from(ending.steps + turns));
        }
        self.credits[from.head()] = credit;
        reached.turns = from.unread - cursor.unread;
        (reached.turns > 0).then_some(reached)
    }

    /// The deepest fork that fits the stacks, and its child for them if that is missing.
    #[inline(always)]
    fn walk(&self, root: u32, piles: &[Pile<C>], cursor: Cursor) -> Option<(&Fork, Option<usize>)> {
        let leader = piles[cursor.slot].cells();
        let turns_left = cursor.unread.min(usize::from(MISSING.turns - 1)) as u16;
        let mut fork = self.forks.get(root as usize).filter(|root| root.turns <= turns_left)?;
        loop {
            let word = match fork.source {
                Source::Stack { slot, depth } => piles[slot as usize].at_depth(depth.into()).word(),
                Source::Leader { values, bits } if fork.turns + values <= turns_left => {
                    let last = cursor.bodies.last;
                    let cells = leader[cursor.next_positions(values.into())].iter();
                    cells.fold(0, |number, cell| number << bits | cell.word().min(last))
                }
                Source::Leader { .. } | Source::Nothing => return Some((fork, None)),
            };
            let index = fork.children.index_of(word);
            let child = &self.forks[index];
            if child.turns > turns_left {
                return Some((fork, (child.turns == MISSING.turns).then_some(index)));
            }
            fork = child;
        }
    }

    /// The child of `parent` for these stacks, or else a root.
    #[cold]
    fn record(
        &mut self,
        piles: &[Pile<C>],
        cursor: Cursor,
        place: usize,
        parent: Option<Ending>,
    ) -> Fork {
        let Patience { longest_stretch, most_looks, .. } = self.patience;
        let (last_look, looks) = (parent.map(|it| it.moment), parent.map_or(0, |it| it.looks + 1));
        let stretch =
            self.recorder.record(self.code, piles, &cursor, place, last_look, longest_stretch);
        let Look { source, lowest, last, moment } =
            if u32::from(looks) < most_looks { stretch.look } else { Look::default() };
        let children = Table { start: self.forks.len() as u32, lowest, last };
        if !matches!(source, Source::Nothing) {
            self.forks.extend((0..=last).map(|_| MISSING));
        }
        let (first_guard, first_effect) = (self.guards.len(), self.effects.len());
        self.guards.extend(self.recorder.guards());
        self.effects.extend(self.recorder.effects());
        self.endings.push(Ending {
            first_guard: first_guard as u32,
            guards: (self.guards.len() - first_guard) as u16,
            first_effect: first_effect as u32,
            effects: (self.effects.len() - first_effect) as u16,
            steps: stretch.steps,
            place: stretch.place as u32,
            counter: stretch.counter,
            looks,
            moment,
            visits: self.visits_needed(looks),
        });
        Fork { source, children, turns: stretch.turns, ending: self.endings.len() as u32 - 1 }
    }

    /// Large trees grow more slowly, as each new node is of less use and takes room in the caches.
    /// But a root that lacks a child gets nowhere.
    fn visits_needed(&self, looks: u16) -> u32 {
        if looks == 0 {
            return self.patience.visits.div_ceil(8);
        }
        self.patience.visits + (self.endings.len() / self.patience.nodes_per_visit) as u32
    }

    #[cold]
    fn clear(&mut self) {
        self.credits.resize(self.code.ops.len(), CREDIT);
        (self.roots, self.forks) = (vec![0; self.code.ops.len()], vec![MISSING]);
        (self.endings, self.guards, self.effects) = Default::default();
    }
}
