//! A case from parts. Each part is an idiom, perhaps edited and framed, with a state fitted to it.
//!
//! A wrong value must reach the final state. A program is a bijection, so later parts cannot mend a
//! wrong state. What hides a slip is a state in which it makes no difference: so a part gets one
//! that tells it from its foil, and the counter, which freezes the stacks, is lowered between
//! parts.

use forno_spec::{Nat, Stack, State, Term};

use crate::dice::Dice;
use crate::edit::{aliased, breached, edited};
use crate::enclose::enclose;
use crate::frames::frame;
use crate::idioms::{CORE_SIZE, Idiom, Scale};
use crate::knowledge::{primer, spelt_out, stays_sound, veil};
use crate::obstacles::{grafted, parted};
use crate::plan::Plan;
use crate::rehearsal::{Decision, Rehearsal, Stage};
use crate::swarm::Swarm;
use crate::terms::{iteration, pop, push, register};
use crate::vocabulary::neighbour;
use crate::writer::{Discipline, Writer};

/// A counter up to this is moved by plain commands. A higher one is raised by a loop.
const FEW: u64 = 4;
/// The nodes that the parts may take, short of the core's by what is added around them.
const CORE_NODES: u64 = 99_500;
const SMALL_NODES: u64 = 1_500;

/// A term with the plan's idioms, and the state to run it from.
pub(crate) fn compose(
    dice: &mut Dice,
    swarm: &Swarm,
    discipline: Discipline,
    large: bool,
    Plan { idioms, calm }: &Plan,
) -> (Term, State) {
    let calm_swarm = Swarm { pops: swarm.pops / 2, troubles: 0, ..swarm.clone() };
    let mut w = Writer::new(dice, swarm, discipline);
    w.large = large;
    let mut case = Composer { w, run: Rehearsal::default(), counter: Nat::ZERO, parts: Vec::new() };
    for (place, idiom) in idioms.iter().enumerate() {
        if case.run.counter > (3 * FEW).into() && !case.parts.is_empty() {
            break;
        }
        case.lower_counter();
        let is_calm = place < *calm;
        case.w.swarm = if is_calm { &calm_swarm } else { swarm };
        // A part can break the discipline, run for too long, or be no different from its foil.
        (0..4).find_map(|tries| case.add_part(idiom, tries < 2, is_calm));
    }
    let Composer { w: Writer { dice, .. }, run, counter, parts } = case;
    let (mut term, mut start) = (Term::seq(parts), run.into_start(dice, swarm, counter));
    if dice.percent(10) {
        let unused = register(dice.pick::<&str>(&["unused", "A0", "zz"]));
        start = start.with(&unused, swarm.words.short_stack(dice));
    }
    if idioms.iter().all(|idiom| idiom.scale != Scale::Capacity) {
        if dice.percent(12) {
            term = Term::seq([spelt_out(dice, &mut start), term]);
        }
        if discipline == Discipline::Program || dice.percent(50) {
            term = enclose(dice, &term, &swarm.words.registers);
        }
    }
    (term, start)
}

struct Composer<'s, 'a, 'data> {
    w: Writer<'s, 'a, 'data>,
    run: Rehearsal,
    /// The counter at the start.
    counter: Nat,
    parts: Vec<Term>,
}

impl Composer<'_, '_, '_> {
    fn add_part(&mut self, idiom: &Idiom, must_tell: bool, is_calm: bool) -> Option<()> {
        let mut term = self.write(idiom, is_calm).filter(|term| !is_calm || stays_sound(term))?;
        let mut troubles = if self.w.counter.is_some() { 0 } else { self.w.swarm.troubles };
        let counter = self.w.counter.take().unwrap_or(0);
        if self.parts.is_empty() {
            self.counter = self.w.swarm.counter.clone().unwrap_or(counter.into());
            self.run.counter = self.counter.clone();
        } else if counter > 0 {
            term = Term::seq([self.raising(counter.min(300) as usize), term]);
        }
        if let Some(foil) = self.w.foil.take().filter(|_| idiom.scale == Scale::Small) {
            let decisions = self.telling(&term, &foil);
            if decisions.is_none() && must_tell {
                return None;
            }
            self.w.given.extend(decisions.into_iter().flatten());
            troubles /= 3;
        }
        match idiom.scale {
            Scale::Small if self.w.is_complete => troubles = 0,
            Scale::Small => term = self.framed(term, is_calm),
            Scale::Long => {}
            Scale::Capacity => troubles /= 4,
        }
        if idiom.scale != Scale::Capacity
            && !self.w.is_complete
            && self.w.dice.percent(self.w.swarm.veils)
        {
            term = Term::seq([term.clone()].into_iter().chain(veil(&term)));
        }
        let mut run = self.played(self.with_given(), &term, idiom)?;
        if self.w.dice.percent(troubles) {
            // Again from the same stacks, but for one flaw or with the counter raised.
            let mut decisions = run.decisions_since(&self.run);
            let mut counter = self.counter.clone();
            let mut troubled = self.run.clone();
            self.w.given.clear();
            if !(self.w.dice.percent(45) && spoil(self.w.dice, &mut decisions)) {
                let rise = self.rise(run.pushes - self.run.pushes);
                if self.parts.is_empty() {
                    (troubled.counter, counter) = (rise.clone(), rise);
                } else {
                    term = Term::seq([self.raising(rise.at_most(40)), term]);
                }
            }
            troubled.decide(decisions.iter().chain(&self.w.given));
            run = self.played(troubled, &term, idiom)?;
            self.counter = counter;
        }
        self.w.given.clear();
        self.run = run;
        self.parts.push(term);
        Some(())
    }

    fn write(&mut self, idiom: &Idiom, is_calm: bool) -> Option<Term> {
        let (discipline, w) = (self.w.discipline, &mut self.w);
        (w.given, w.foil, w.counter, w.is_complete) = (Vec::new(), None, None, false);
        w.expected.clear();
        let mut term = idiom.write(w);
        if idiom.scale == Scale::Capacity {
            return Some(term);
        }
        if idiom.scale == Scale::Small && w.dice.percent(idiom.edits / 2) {
            let hindered = if w.dice.percent(50) { parted(w, &term) } else { grafted(w, &term) };
            term = hindered.filter(|term| discipline.admits(term)).unwrap_or(term);
        }
        if !discipline.admits(&term) {
            return None;
        }
        let change = if discipline == Discipline::Raw && w.dice.percent(70) {
            Some(breached(w.dice, &term))
        } else if w.dice.percent(idiom.edits / 4) {
            (0..6).find_map(|_| aliased(w.dice, &term).filter(|term| discipline.admits(term)))
        } else if w.dice.percent((idiom.edits * w.swarm.edits / 2).min(100)) {
            edited(w.dice, &term, |term| discipline.admits(term))
        } else {
            None
        };
        if let Some(changed) = change {
            w.foil = Some(std::mem::replace(&mut term, changed));
        }
        if w.dice.percent(8) {
            (term, w.foil) = (term.inverse(), w.foil.as_ref().map(Term::inverse));
        }
        let wants_primer = idiom.scale == Scale::Small && !w.is_complete && !stays_sound(&term);
        if wants_primer && (is_calm || w.dice.percent(30)) {
            let primer = primer(w, &term);
            let primed = |term| Term::seq([primer.clone(), term]);
            (term, w.foil) = (primed(term), w.foil.take().map(primed));
        }
        Some(term).filter(|term| discipline.admits(term))
    }

    fn framed(&mut self, mut term: Term, is_calm: bool) -> Term {
        let w = &mut self.w;
        for _ in 0..3 {
            if !w.dice.percent(w.swarm.frames) {
                break;
            }
            let framed = frame(w, term.clone());
            if w.discipline.admits(&framed) && (!is_calm || stays_sound(&framed)) {
                term = framed;
            }
        }
        term
    }

    fn with_given(&self) -> Rehearsal {
        let mut run = self.run.clone();
        run.decide(&self.w.given);
        run
    }

    /// Stacks from which the term and its foil end differently, if a few tries find some.
    fn telling(&mut self, term: &Term, foil: &Term) -> Option<Vec<Decision>> {
        let before = self.with_given();
        let w = &mut self.w;
        [0, 0, 0, 30, 30].into_iter().find_map(|misses| {
            let mut stage = Stage { dice: w.dice, swarm: w.swarm, misses, nodes: SMALL_NODES };
            let (mut ours, mut theirs) = (before.clone(), before.clone());
            ours.play(&mut stage, term).ok()?;
            theirs.decide(&ours.decisions_since(&before));
            theirs.play(&mut stage, foil).ok()?;
            ours.decide(&theirs.decisions_since(&ours));
            (!ours.is_where(&theirs)).then(|| ours.decisions_since(&before))
        })
    }

    /// The run after the part, if it stays within the sizes that the case may have.
    fn played(&mut self, mut run: Rehearsal, term: &Term, idiom: &Idiom) -> Option<Rehearsal> {
        let w = &mut self.w;
        let nodes = match idiom.scale {
            _ if w.large => 10 * CORE_NODES,
            Scale::Small => SMALL_NODES,
            Scale::Long | Scale::Capacity => CORE_NODES,
        };
        run.play(&mut Stage { dice: w.dice, swarm: w.swarm, misses: 0, nodes }, term).ok()?;
        (w.large || (run.tallest() <= CORE_SIZE && run.nodes <= CORE_NODES)).then_some(run)
    }

    /// A counter that the part's pushes bring back to 0 early, at the last push, or not at all.
    fn rise(&mut self, pushes: u64) -> Nat {
        let dice = &mut *self.w.dice;
        match dice.below(20) {
            0..8 => 1.into(),
            8..11 => 2.into(),
            11..15 => (1 + dice.up_to(pushes)).into(),
            15..18 => (pushes + dice.up_to(2)).saturating_sub(1).max(1).into(),
            _ => self.w.swarm.words.raised_counter(dice),
        }
    }

    fn raising(&mut self, rise: usize) -> Term {
        let trip = pop(0, &self.w.holding(Stack::EMPTY));
        if rise as u64 <= FEW {
            return Term::seq(vec![trip; rise]);
        }
        iteration(false, &self.w.turns(rise, 1), [trip])
    }

    fn lower_counter(&mut self) {
        if self.run.counter.is_zero() || self.w.dice.percent(15) {
            return;
        }
        let (empty, count) = (self.w.holding(Stack::EMPTY), self.run.counter.at_most(usize::MAX));
        self.parts.push(Term::seq(vec![push(0, &empty); count]));
        self.run = self.with_given();
        self.run.counter = Nat::ZERO;
    }
}

/// Changes one of the values, or ends its stack there. Says whether there was one.
fn spoil(dice: &mut Dice, decisions: &mut [Decision]) -> bool {
    let mut spoilable: Vec<_> = decisions.iter_mut().filter(|it| !it.values.is_empty()).collect();
    // A stack that is still open was popped or tested, and no loop has read it.
    if spoilable.iter().any(|it| !it.is_whole) && !dice.percent(15) {
        spoilable.retain(|it| !it.is_whole);
    }
    if spoilable.is_empty() {
        return false;
    }
    let Decision { values, is_whole, .. } = spoilable.swap_remove(dice.below(spoilable.len()));
    let place = if dice.percent(30) { values.len() - 1 } else { dice.below(values.len()) };
    if dice.percent(35) {
        values.truncate(place);
        *is_whole = true;
    } else {
        values[place] = neighbour(dice, &values[place]);
    }
    true
}
