//! The registers and values of one case. They are few, so that they meet, and they come in families
//! that a careless interpreter confuses.

use std::sync::LazyLock;

use forno_spec::{Nat, Register, Stack, State};

use crate::dice::Dice;
use crate::terms::register;

/// The greatest natural of a core case.
pub(crate) const CORE_MAX: u64 = (1 << 31) - 1;

const NAME_FAMILIES: &[&str] = &[
    "x X xx xX Xx XX",
    "a A b B ab aB Ab",
    "x1 x01 x10 x11 x_1 x1_ x001",
    "_ __ _x x_ _0 _1 x",
    "ab ba abc acb a aa",
    "Aa BB AaAa BBBB AaBB BBAa",
    "skip push pop if normal for rof",
    "Skip Push Pop If Normal For Rof",
    "SKIPx PUSHx POPx IFx NORMALx FORx ROFx x",
    "SKIP_ PUSH1 POP0 IF_ NORMAL2 FORMAL ROFL xFOR _IF",
    "S P PO I N FO RO NORM",
    "__proto__ constructor toString valueOf hasOwnProperty prototype length",
    "__class__ __dict__ self None True keys items",
    "null true false nil undefined NaN Infinity",
    "counter store state c id kind value register",
    "e E e1 E5 inf nan x0 b1",
    "register_a register_b register_aa register_ register",
];

static PLAIN_NAMES: LazyLock<[Register; 5]> =
    LazyLock::new(|| ["x", "y", "z", "w", "v"].map(register));

#[derive(Clone)]
pub(crate) struct Vocabulary {
    /// Two or more, all different.
    pub registers: Vec<Register>,
    pub values: Vec<Nat>,
    bignum: bool,
}

impl Vocabulary {
    pub fn new(dice: &mut Dice, bignum: bool) -> Vocabulary {
        let count = dice.weighted(&[(2, 2), (4, 3), (3, 4), (3, 5)]);
        let registers =
            if dice.percent(15) { odd_names(dice, count) } else { PLAIN_NAMES[..count].to_vec() };
        let values = if bignum && dice.percent(80) {
            wide_values(dice)
        } else if dice.percent(20) {
            boundary_values(dice)
        } else {
            (0..=dice.weighted(&[(4, 1), (3, 2), (1, 3), (1, 4)])).map(Nat::from).collect()
        };
        Vocabulary { registers, values, bignum }
    }

    pub fn register(&self, dice: &mut Dice) -> Register {
        dice.pick(&self.registers).clone()
    }

    pub fn value(&self, dice: &mut Dice) -> Nat {
        dice.pick(&self.values).clone()
    }

    pub fn other_value(&self, dice: &mut Dice, old: &Nat) -> Nat {
        dice.find(&self.values, |value| value != old)
            .cloned()
            .unwrap_or_else(|| neighbour(dice, old))
    }

    pub fn stack(&self, dice: &mut Dice, len: usize) -> Stack {
        (0..len).map(|_| self.value(dice)).collect()
    }

    pub fn short_stack(&self, dice: &mut Dice) -> Stack {
        let len = dice.weighted(&[(5, 0), (5, 1), (5, 2), (4, 3), (2, 4), (1, 5), (1, 7)]);
        self.stack(dice, len)
    }

    pub fn counter(&self, dice: &mut Dice) -> Nat {
        match dice.below(20) {
            0..13 => Nat::ZERO,
            13..16 => 1.into(),
            _ => self.raised_counter(dice),
        }
    }

    /// A counter above 1, often at the edge of a width.
    pub fn raised_counter(&self, dice: &mut Dice) -> Nat {
        if self.bignum && dice.percent(50) {
            let edge = wide_edge(dice);
            return near(dice, &edge);
        }
        match dice.below(10) {
            0..4 => (2 + dice.up_to(3)).into(),
            4 => (CORE_MAX - dice.up_to(8)).into(),
            5 => (2 + dice.up_to(CORE_MAX - 2)).into(),
            _ => (narrow_edge(dice) + 1 - dice.up_to(3)).into(),
        }
    }

    pub fn state(&self, dice: &mut Dice) -> State {
        let stacks = self.registers.iter().map(|name| (name.clone(), self.short_stack(dice)));
        State { store: stacks.collect(), counter: self.counter(dice) }
    }
}

/// A different value: mostly the next up or down. It is in the core if `value` is.
pub(crate) fn neighbour(dice: &mut Dice, value: &Nat) -> Nat {
    match (dice.below(8), value.minus(1)) {
        (7, _) => wider(dice, value),
        (_, Some(below)) if *value == CORE_MAX.into() => below,
        (0..3, Some(below)) => below,
        _ => value.plus(1),
    }
}

/// A different value that agrees with this one in the bits of a narrower cell.
pub(crate) fn wider(dice: &mut Dice, value: &Nat) -> Nat {
    let bit = 1 << dice.weighted(&[(6, 8), (4, 16), (1, 4), (1, 6), (1, 7), (1, 15), (1, 30)]);
    value.to_u64().map_or_else(|| value.plus(bit), |small| (small ^ bit).into())
}

/// A stack for a loop with this many bodies: through them all, at random, of one value, in runs,
/// or with an outlier.
pub(crate) fn schedule(dice: &mut Dice, len: usize, bodies: usize) -> Vec<u64> {
    let (last, past) = (bodies as u64 - 1, dice.weighted(&[(4, 15), (3, 0), (1, 50)]));
    let index = |dice: &mut Dice| match dice.percent(past) {
        false => dice.up_to(last),
        true if dice.percent(12) => narrow_edge(dice) + dice.up_to(last),
        true => last + 1 + dice.up_to(1),
    };
    if len > bodies && dice.percent(40) {
        // Every body at least once, and the last also through a value past it.
        let mut values: Vec<u64> = (0..=last + 1).collect();
        values.extend((bodies + 1..len).map(|_| index(dice)));
        dice.shuffle(&mut values);
        return values;
    }
    let change = dice.weighted(&[(8, 100), (3, 0), (2, 30), (2, 200 / (len + 2))]);
    let mut value = index(dice);
    let mut values = Vec::with_capacity(len);
    for _ in 0..len {
        values.push(value);
        if dice.percent(change) {
            value = index(dice);
        }
    }
    if change == 0 && len > 0 && dice.percent(50) {
        let anywhere = dice.below(len);
        values[*dice.pick(&[anywhere, 0, len - 1])] = index(dice);
    }
    values
}

fn odd_names(dice: &mut Dice, count: usize) -> Vec<Register> {
    if dice.percent(15) {
        let stem = "n".repeat(dice.size(7, 300));
        return ('a'..).take(count).map(|last| register(&format!("{stem}{last}"))).collect();
    }
    let mut family: Vec<&str> = dice.pick(NAME_FAMILIES).split(' ').collect();
    (0..count).map(|_| register(family.swap_remove(dice.below(family.len())))).collect()
}

/// Where an integer type, a float, a table or a count of digits ends, below 2^31.
fn narrow_edge(dice: &mut Dice) -> u64 {
    match dice.below(4) {
        0 | 1 => 1 << dice.pick(&[8, 7, 15, 16, 24, 30]),
        2 => 1 << dice.between(2, 30),
        _ => 10u64.pow(dice.between(1, 9) as u32),
    }
}

fn wide_edge(dice: &mut Dice) -> Nat {
    match dice.below(8) {
        0..=5 => Nat::power_of_two(*dice.pick(&[31, 32, 53, 62, 63, 64, 127, 128])),
        6 => Nat::power_of_two(dice.size(31, 1_100) as u32),
        _ => format!("1{}", "0".repeat(dice.size(10, 400))).parse().expect("these are digits"),
    }
}

fn near(dice: &mut Dice, edge: &Nat) -> Nat {
    edge.plus(1).minus(dice.up_to(3)).expect("every edge is above 2")
}

fn boundary_values(dice: &mut Dice) -> Vec<Nat> {
    let edge = narrow_edge(dice);
    let values = match dice.below(6) {
        0 | 1 => [0, 1, edge, edge + 1],
        2 => [0, edge - 1, edge, edge + 1],
        3 => [0, 1, CORE_MAX - 1, CORE_MAX],
        // These sort one way as numbers and another as text.
        4 => [1, 2, 10, 9 + dice.up_to(12)],
        _ => [0, dice.up_to(40), dice.up_to(1_000), dice.up_to(CORE_MAX)],
    };
    values.map(Nat::from).into()
}

fn wide_values(dice: &mut Dice) -> Vec<Nat> {
    let edge = wide_edge(dice);
    let small = if dice.percent(50) { near(dice, &edge) } else { 1.into() };
    vec![Nat::ZERO, small, edge.plus(1), edge]
}
