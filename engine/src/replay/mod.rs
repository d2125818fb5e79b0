//! Replays stretches of a loop that have run before.
//!
//! From counter 0, a stretch of code depends only on the few cells that it looks at, and all that
//! it does is to take some cells off each stack and put others on. So the stretches that start at
//! one place form a tree, which branches at each such look. To replay is to walk down the tree as
//! far as the stacks allow, and to apply the net effect that is noted there. Where many walks end,
//! the tree grows by a node, so the common stretches come to span many turns.

mod record;
#[cfg(test)]
mod tests;

use crate::code::{Code, Table};
use crate::cursor::Cursor;
use crate::pile::{Cell, Pile};
use record::{Effect, Look, Moment, Recorder, Source};

/// No stretch is known from here. The first node stands for that.
const NONE: u32 = 0;

/// When to record. Recording a stretch costs several times as much as running it.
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
    pub longest_stretch: u32,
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
            capacity: 1 << 19,
        }
    }
}

/// What a walk reads of a node.
#[derive(Clone, Copy, Default)]
struct Fork {
    /// The turns that the stretch so far begins.
    turns: u32,
    source: Source,
    /// The child for each word that is found there.
    children: Table,
}

/// What is read of the node at which a walk ends.
#[derive(Clone, Copy, Default)]
struct Ending {
    first_effect: u32,
    effects: u32,
    steps: u32,
    place: u32,
    counter: u32,
    look: Moment,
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
    /// The tree for each place.
    roots: Vec<u32>,
    forks: Vec<Fork>,
    endings: Vec<Ending>,
    children: Vec<u32>,
    effects: Vec<Effect<C>>,
}

impl<'a, C: Cell> Replayer<'a, C> {
    pub fn new(code: &'a Code, patience: Patience) -> Replayer<'a, C> {
        let recorder = Recorder::default();
        let (roots, forks, endings, children, effects) = Default::default();
        Replayer { code, patience, recorder, roots, forks, endings, children, effects }
    }

    /// Goes on from the loop's `Next` with counter 0, for as long as the stretches are known and
    /// `steps` are not used up. Gives nothing if it has done nothing.
    #[inline(never)]
    pub fn replay(&mut self, piles: &mut [Pile<C>], from: Cursor, steps: i64) -> Option<Reached> {
        if self.patience.warm_up > 0 {
            self.patience.warm_up -= 1;
            return None;
        }
        if self.roots.is_empty() || self.size() > self.patience.capacity {
            self.clear();
        }
        let mut cursor = from;
        let mut reached = Reached { place: cursor.head(), counter: 0, turns: 0, steps: 0 };
        while reached.counter == 0 && reached.steps <= steps {
            let place = reached.place;
            if self.roots[place] == NONE {
                self.roots[place] = self.record(piles, &cursor, place, None);
            }
            let Some((node, branch)) = self.walk(self.roots[place], piles, &cursor) else { break };
            let ending = self.endings[node];
            if let Some(branch) = branch {
                self.visit(node, branch, piles, &cursor, place);
            }
            if ending.steps == 0 {
                break;
            }
            for effect in &self.effects[ending.first_effect as usize..][..ending.effects as usize] {
                effect.apply(piles);
            }
            cursor.skip(self.forks[node].turns as usize);
            (reached.place, reached.counter) = (ending.place as usize, ending.counter.into());
            reached.steps += i64::from(ending.steps);
        }
        reached.turns = from.unread - cursor.unread;
        (reached.steps > 0).then_some(reached)
    }

    /// The deepest node that fits the stacks, and the branch at which it could be extended.
    #[inline(always)]
    fn walk(
        &self,
        root: u32,
        piles: &[Pile<C>],
        cursor: &Cursor,
    ) -> Option<(usize, Option<usize>)> {
        let leader = piles[cursor.slot].cells();
        let (mut node, mut fork) = (root as usize, &self.forks[root as usize]);
        if fork.turns as usize > cursor.unread {
            return None;
        }
        loop {
            let cell = match fork.source {
                Source::Stack { slot, depth } => piles[slot as usize].at_depth(depth as usize),
                Source::Leader if (fork.turns as usize) < cursor.unread => {
                    leader[cursor.ahead(fork.turns as isize)]
                }
                Source::Leader | Source::Nothing => return Some((node, None)),
            };
            let branch = fork.children.index_of(cell.word());
            let child = self.children[branch];
            if child == NONE {
                return Some((node, Some(branch)));
            }
            fork = &self.forks[child as usize];
            if fork.turns as usize > cursor.unread {
                return Some((node, None));
            }
            node = child as usize;
        }
    }

    /// Counts a walk that ended for want of a child, and adds the child after enough of them.
    #[inline(always)]
    fn visit(
        &mut self,
        node: usize,
        branch: usize,
        piles: &[Pile<C>],
        cursor: &Cursor,
        root: usize,
    ) {
        let ending = &mut self.endings[node];
        ending.visits -= 1;
        if ending.visits == 0 {
            let look = ending.look;
            self.endings[node].visits = self.visits_needed();
            self.children[branch] = self.record(piles, cursor, root, Some(look));
        }
    }

    /// Adds the node that follows the look at `last_look`, or else a root.
    #[cold]
    fn record(
        &mut self,
        piles: &[Pile<C>],
        cursor: &Cursor,
        place: usize,
        last_look: Option<Moment>,
    ) -> u32 {
        let longest = self.patience.longest_stretch;
        let stretch = self.recorder.record(self.code, piles, cursor, place, last_look, longest);
        let Look { source, lowest, last, moment } = stretch.look;
        let children = Table { start: self.children.len() as u32, lowest, last };
        self.children.extend((0..=last).map(|_| NONE));
        self.forks.push(Fork { turns: stretch.turns, source, children });

        let first_effect = self.effects.len();
        self.recorder.add_effects(&mut self.effects);
        self.endings.push(Ending {
            first_effect: first_effect as u32,
            effects: (self.effects.len() - first_effect) as u32,
            steps: stretch.steps(),
            place: stretch.place as u32,
            counter: stretch.counter,
            look: moment,
            visits: self.visits_needed(),
        });
        self.forks.len() as u32 - 1
    }

    /// Large trees grow more slowly, as each new node is of less use and takes room in the caches.
    fn visits_needed(&self) -> u32 {
        self.patience.visits + (self.forks.len() / self.patience.nodes_per_visit) as u32
    }

    fn size(&self) -> usize {
        self.children.len() + self.effects.len()
    }

    #[cold]
    fn clear(&mut self) {
        self.roots = vec![NONE; self.code.ops.len()];
        (self.forks, self.endings) = (vec![Fork::default()], vec![Ending::default()]);
        (self.children, self.effects) = (Vec::new(), Vec::new());
    }
}
