//! A run that differs from another in one small place, for a cache to take for the same.

use forno_oracle::{Evaluation, Limits, evaluate};
use forno_spec::{Nat, Register, Stack, State, Term};

use crate::dice::Dice;
use crate::edit::{edited, misinverted};
use crate::terms::register;
use crate::vocabulary::{neighbour, wider};

/// One more value on a leader can double a run many times over.
const LIMITS: Limits = Limits::TREE.with_max_steps(100_000);
const TRIES: usize = 3;

/// The program from another state, or another program from the state, and the two end differently.
/// The oracle's run of it comes along, so that it need not be repeated.
#[doc(hidden)]
pub fn twin(
    seed: u64,
    index: u64,
    program: &Term,
    start: &State,
    end: &State,
) -> Option<(Term, State, Evaluation)> {
    let dice = &mut Dice::seeded(!seed, index);
    let kind = dice.below(21);
    if kind == 20 {
        let state = with_a_bystander(dice, program, start)?;
        let run = evaluate(program, &state, Limits::RUN).ok()?;
        return Some((program.clone(), state, run));
    }
    (0..TRIES).find_map(|tries| {
        let (term, state) = match kind {
            0..10 => (program.clone(), disturbed(dice, program, start)?),
            // An interpreter may know that the inverse leads back, and not look where it starts.
            10 => (program.inverse(), State { counter: start.counter.clone(), ..end.clone() }),
            11 => (program.inverse(), disturbed(dice, program, end)?),
            12 => {
                (Some(misinverted(program, dice.below(4))).filter(Term::is_program)?, end.clone())
            }
            13..18 => (edited(dice, program, Term::is_program)?, start.clone()),
            _ => swapped(dice, program, start)?,
        };
        let run = evaluate(&term, &state, LIMITS).ok()?;
        let ours = &run.end;
        // A change that the run only carries along is the least likely to show.
        let carried = start.store.differences(&state.store);
        let spreads = ours.counter != end.counter
            || ours.store.differences(&end.store).iter().any(|x| !carried.contains(x));
        (spreads || (tries + 1 == TRIES && ours != end)).then_some((term, state, run))
    })
}

/// A register that the program does not mention gets another stack.
fn with_a_bystander(dice: &mut Dice, program: &Term, start: &State) -> Option<State> {
    let mentioned = program.registers();
    let stored = start.store.entries().into_iter().map(|(x, _)| x.clone());
    let x = stored.chain([register("unused")]).find(|x| !mentioned.contains(x))?;
    Some(start.with(&x, flawed(dice, start.store.get(&x), usize::MAX))).filter(|it| it != start)
}

/// Two registers change places, or one gets a new name, perhaps in the state too.
fn swapped(dice: &mut Dice, program: &Term, start: &State) -> Option<(Term, State)> {
    let [one, other] = two_registers(dice, program)?;
    let other = if dice.percent(40) { register("renamed") } else { other };
    let state = if dice.percent(60) { exchanged(start, &one, &other) } else { start.clone() };
    let term = program.rename(&|x| match x {
        x if *x == one => other.clone(),
        x if *x == other => one.clone(),
        x => x.clone(),
    });
    Some((term, state))
}

fn exchanged(state: &State, x: &Register, y: &Register) -> State {
    state.with(x, state.store.get(y).clone()).with(y, state.store.get(x).clone())
}

fn two_registers(dice: &mut Dice, program: &Term) -> Option<[Register; 2]> {
    let registers: Vec<&Register> = program.registers().into_iter().collect();
    let one = *dice.find(&registers, |_| true)?;
    Some([one, dice.find(&registers, |other| *other != one).unwrap_or(&one)].map(Register::clone))
}

fn disturbed(dice: &mut Dice, program: &Term, start: &State) -> Option<State> {
    let [x, y] = two_registers(dice, program)?;
    Some(match dice.below(10) {
        0..3 => {
            let counter = match start.counter.to_u64() {
                Some(0) => dice.weighted(&[(3, 1), (1, 2), (1, 3)]).into(),
                _ if dice.percent(50) => neighbour(dice, &start.counter),
                _ => Nat::ZERO,
            };
            State { counter, ..start.clone() }
        }
        3 => exchanged(start, &x, &y),
        _ => start.with(&x, flawed(dice, start.store.get(&x), usize::MAX)),
    })
}

/// The stack with one value changed, added or taken away, or in another order, or emptied.
/// Unless it is emptied, only the upper `depth` values are touched.
pub(crate) fn flawed(dice: &mut Dice, stack: &Stack, depth: usize) -> Stack {
    let mut values = stack.to_vec();
    let below = values.split_off(depth.min(values.len()));
    let Some(bottom) = values.len().checked_sub(1) else {
        return Stack::from_iter([dice.up_to(2)]);
    };
    let anywhere = dice.between(0, bottom);
    let place = *dice.pick(&[anywhere, 0, bottom]);
    match dice.below(14) {
        0..5 => values[place] = neighbour(dice, &values[place]),
        5 => values[place] = wider(dice, &values[place]),
        6 | 7 => _ = values.remove(place),
        8 => values.insert(place, values[anywhere].clone()),
        9 | 12 | 13 => values.push(values[anywhere].clone()),
        10 => values[1.min(bottom)..].reverse(),
        _ => return Stack::EMPTY,
    }
    values.into_iter().chain(below).collect()
}
