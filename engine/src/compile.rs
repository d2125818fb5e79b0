//! From a raw term to flat code, in one pass.

use std::collections::{BTreeMap, HashMap};

use forno_spec::{Nat, Register, Term, recurse};

use crate::code::{Action, Code, NOTHING, Op, Order, Slot, Table};
use crate::values::Values;

/// A chain of `IF`s ends where its table would need more entries than this for each.
const ENTRIES_PER_ARM: usize = 16;

pub fn compile(term: &Term, values: &mut Values) -> Code {
    Compiler::new(values, None).finish(term).0
}

/// The command that each push and pop comes from, and the loop of each last `Next`, by place.
pub type Origins<'a> = Vec<Option<&'a Term>>;

/// Code in which each push and pop is an instruction of its own, so that it can be watched.
pub fn compile_to_watch<'a>(term: &'a Term, values: &mut Values) -> (Code, Origins<'a>) {
    Compiler::new(values, Some(Vec::new())).finish(term)
}

struct Compiler<'a, 'v> {
    code: Code,
    slots: HashMap<&'a Register, u32>,
    values: &'v mut Values,
    origins: Option<Origins<'a>>,
    /// The place of the loop that was begun last.
    last_enter: usize,
}

/// Where the code of a body lies.
#[derive(Clone, Copy)]
struct Body {
    start: u32,
    end: u32,
}

impl<'a, 'v> Compiler<'a, 'v> {
    fn new(values: &'v mut Values, origins: Option<Origins<'a>>) -> Self {
        Compiler { code: Code::default(), slots: HashMap::new(), values, origins, last_enter: 0 }
    }

    fn finish(mut self, term: &'a Term) -> (Code, Origins<'a>) {
        self.sequence(term);
        self.emit(Op::Halt);
        thread_jumps(&mut self.code.ops);
        (self.code, self.origins.unwrap_or_default())
    }

    fn sequence(&mut self, term: &'a Term) {
        let mut rest = term.as_sequence();
        while let Some((command, after)) = rest.split_first() {
            rest = after;
            match command {
                Term::Skip => {}
                Term::Push { value, register } => self.write(Action::Push, value, register),
                Term::Pop { value, register } => self.write(Action::Pop, value, register),
                Term::Seq(_) => _ = self.body(command),
                Term::Normal { body, .. } => _ = self.body(body),
                Term::If { register, value, body } => self.chain(register, value, body, &mut rest),
                Term::For { register, bodies } => self.iteration(register, Order::TopFirst, bodies),
                Term::Rof { register, bodies } => {
                    self.iteration(register, Order::BottomFirst, bodies);
                }
            }
            self.note_origin(command);
        }
    }

    /// Notes where the instructions that were emitted last come from.
    fn note_origin(&mut self, command: &'a Term) {
        let Some(origins) = &mut self.origins else { return };
        let ops = &self.code.ops;
        let place = match command {
            Term::Push { .. } | Term::Pop { .. } => Some(ops.len() - 1),
            Term::For { .. } | Term::Rof { .. } => {
                ops.iter().rposition(|op| matches!(op, Op::Next))
            }
            _ => None,
        };
        origins.resize(ops.len(), None);
        place.into_iter().for_each(|place| origins[place] = Some(command));
    }

    fn body(&mut self, term: &'a Term) -> Body {
        let start = self.here();
        recurse(|| self.sequence(term));
        Body { start, end: self.here() }
    }

    fn write(&mut self, action: Action, value: &Nat, register: &'a Register) {
        let (slot, value) = (self.slot(register), self.values.encode_numeral(value));
        let uses = &mut self.code.slots[slot as usize];
        uses.writes += 1;
        uses.pops += usize::from(action == Action::Pop);
        self.emit(match action {
            Action::Push => Op::Push { slot, value },
            Action::Pop => Op::Pop { slot, value },
        });
    }

    /// Compiles an `IF`, and takes from `rest` those after it that exclude it and each other: they
    /// test the same register for other values, and no earlier body writes that register.
    fn chain(&mut self, leader: &'a Register, value: &Nat, body: &'a Term, rest: &mut &'a [Term]) {
        let slot = self.slot(leader);
        let writes_before = self.code.slots[slot as usize].writes;
        let head = self.reserve();
        let first = self.values.encode_numeral(value);
        let mut arms = BTreeMap::from([(first, self.body(body))]);
        let (mut lowest, mut highest) = (first, first);
        while let [Term::If { register, value, body }, after @ ..] = rest {
            let value = self.values.encode_numeral(value);
            let (low, high) = (lowest.min(value), highest.max(value));
            if register != leader
                || self.code.slots[slot as usize].writes != writes_before
                || arms.contains_key(&value)
                || (high - low) as usize > ENTRIES_PER_ARM * arms.len()
            {
                break;
            }
            self.reserve();
            arms.insert(value, self.body(body));
            (lowest, highest, *rest) = (low, high, after);
        }

        let exit = self.here();
        let arm_for_each_value = (lowest..=highest).map(|value| arms.get(&value)).chain([None]);
        self.code.ops[head] = if let Some((action, to)) = self.common_write(arms.values()) {
            let values: Vec<u32> = arm_for_each_value
                .map(|arm| arm.and_then(|arm| self.sole_write(arm)).map_or(NOTHING, |sole| sole.2))
                .collect();
            let values = self.table(lowest, values);
            self.code.ops.truncate(head + 1);
            match action {
                Action::Push => Op::PushFor { from: slot, to, values },
                Action::Pop => Op::PopFor { from: slot, to, values },
            }
        } else if arms.len() == 1 {
            Op::If { slot, value: first, otherwise: exit }
        } else {
            for arm in arms.values().filter(|arm| arm.end != exit) {
                self.code.ops[arm.end as usize] = Op::Jump { to: exit };
            }
            let places = arm_for_each_value.map(|arm| arm.map_or(exit, |arm| arm.start));
            Op::Switch { slot, places: self.table(lowest, places) }
        };
    }

    /// Lays out: a `Copy`, a `Bulk` or nothing; `Enter`; each body and a `Next`; a `Clear` after a `Copy`.
    fn iteration(&mut self, leader: &'a Register, order: Order, bodies: &'a [Term]) {
        let from = self.slot(leader);
        let pops_before = self.code.slots[from as usize].pops;
        let (prelude, enter) = (self.reserve(), self.reserve());
        self.last_enter = enter;
        let bodies: Vec<Body> =
            bodies.iter().map(|body| (self.body(body), self.reserve()).0).collect();
        let (exit, is_innermost) = (self.here(), self.last_enter == enter);

        // Pushes leave the values that the loop has yet to read where they are. Pops do not.
        let slot = if self.code.slots[from as usize].pops == pops_before {
            from
        } else {
            self.code.slots.push(Slot::default());
            index(self.code.slots.len() - 1)
        };
        let places = self.table(0, bodies.iter().map(|body| body.start));
        for body in &bodies {
            self.code.ops[body.end as usize] = Op::Next;
        }
        self.code.ops[enter] = Op::Enter { slot, order, bodies: places, exit, is_innermost };
        self.code.ops[prelude] = if slot != from {
            self.emit(Op::Clear { slot });
            Op::Copy { from, to: slot }
        } else if let Some((action, to)) = self.common_write(&bodies).filter(|it| it.1 != from) {
            let values: Vec<u32> =
                bodies.iter().filter_map(|body| Some(self.sole_write(body)?.2)).collect();
            Op::Bulk { action, from, to, order, values: self.table(0, values), exit }
        } else {
            self.code.ops[enter]
        };
    }

    /// The action, slot and value of a body that is one push or pop.
    fn sole_write(&self, body: &Body) -> Option<(Action, u32, u32)> {
        match self.code.ops[body.start as usize..body.end as usize] {
            [Op::Push { slot, value }] => Some((Action::Push, slot, value)),
            [Op::Pop { slot, value }] => Some((Action::Pop, slot, value)),
            _ => None,
        }
    }

    /// The action and slot, if the bodies are each that one action on that slot and may be fused.
    fn common_write<'b>(
        &self,
        bodies: impl IntoIterator<Item = &'b Body>,
    ) -> Option<(Action, u32)> {
        if self.origins.is_some() {
            return None;
        }
        let mut writes = bodies.into_iter().map(|body| self.sole_write(body).map(|w| (w.0, w.1)));
        let first = writes.next()??;
        writes.all(|write| write == Some(first)).then_some(first)
    }

    fn slot(&mut self, register: &'a Register) -> u32 {
        *self.slots.entry(register).or_insert_with(|| {
            self.code.slots.push(Slot { register: Some(register.clone()), ..Slot::default() });
            index(self.code.slots.len() - 1)
        })
    }

    fn table(&mut self, lowest: u32, entries: impl IntoIterator<Item = u32>) -> Table {
        let start = index(self.code.entries.len());
        self.code.entries.extend(entries);
        Table { start, lowest, last: index(self.code.entries.len() - 1) - start }
    }

    fn here(&self) -> u32 {
        index(self.code.ops.len())
    }

    fn emit(&mut self, op: Op) {
        self.code.ops.push(op);
    }

    /// A place for an instruction that is not known yet.
    fn reserve(&mut self) -> usize {
        self.emit(Op::Halt);
        self.code.ops.len() - 1
    }
}

fn index(position: usize) -> u32 {
    position.try_into().expect("a term has fewer than 2^32 parts")
}

/// Replaces a jump by its target, where that never goes on to its own neighbour.
fn thread_jumps(ops: &mut [Op]) {
    // Jumps go forward, so each target is already final.
    for place in (0..ops.len()).rev() {
        if let Op::Jump { to } = ops[place]
            && let target @ (Op::Jump { .. } | Op::Next | Op::Switch { .. }) = ops[to as usize]
        {
            ops[place] = target;
        }
    }
}
