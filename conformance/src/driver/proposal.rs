//! Tells a command whose output is misread from one that is wrong, and finds flags that read it.

use forno_oracle::Limits;
use forno_spec::{State, state_from_file};

use super::command_line::CommandLine;
use super::ending::Ending;
use super::habits::{Habits, OutputPattern};
use super::health::{Broken, Trouble};
use super::layout::{counter_patterns, stack_patterns};
use super::{Patience, printed};
use crate::protocol::{Manner, Message, Op, Request, Response, Tags};
use crate::verdict::{FaultKind, Reply, loss};

/// The first two programs need only the simplest push and pop, so flags are of no use unless they read those.
const ESSENTIAL: usize = 2;
const REGISTER: &str = "ab";
const VALUES: [&str; 3] = ["63", "52", "41"];

/// A small run whose end is known, and what the command made of it.
struct Sample {
    message: Message,
    end: State,
    ending: Ending,
}

/// Each has something that a layout may treat in its own way. The states are in JSON.
fn programs() -> [(String, &'static str); 8] {
    let long = (100..140).map(|value| format!("PUSH[{value}] a_long_name_2; PUSH[{value}] Y; "));
    [
        (
            format!(
                "PUSH[41] {REGISTER}; PUSH[52] {REGISTER}; PUSH[63] {REGISTER}; PUSH[74] other_1"
            ),
            "{}",
        ),
        ("PUSH[5] x; POP[6] x".into(), "{}"),
        (["POP[9] z"; 13].join("; "), "{}"),
        ("SKIP".into(), "{}"),
        ("PUSH[1] x; PUSH[2] x; PUSH[3] y; POP[2] x; POP[3] y".into(), "{}"),
        (long.collect::<String>() + "PUSH[7] counter; POP[0] Y", "{}"),
        ("SKIP".into(), r#"{"store": {"q": [8, 9]}}"#),
        ("SKIP".into(), r#"{"counter": 2}"#),
    ]
}

impl Sample {
    fn reply(&self, habits: &Habits) -> Reply {
        self.ending.reply(&self.message, habits)
    }

    fn is_read_by(&self, habits: &Habits) -> bool {
        self.reply(habits).is_ok_and(|response| response.state() == Some(&self.end))
    }
}

/// How the command's output is misread, if it is. That is no fault of a rule.
pub(super) fn misreading(
    line: &CommandLine,
    manner: Manner,
    patience: Patience<'_>,
) -> Option<Broken> {
    let samples = samples(line, manner, patience)?;
    let (given, first) = (&line.habits, &samples[0]);
    let misread = samples.iter().find(|sample| !sample.is_read_by(given))?;
    let finds_no_stack = given.has_patterns()
        && first.ending.output.contains(VALUES[0])
        && matches!(first.reply(given), Ok(Response::State(end)) if end.store.entries().is_empty());
    let is_unreadable = finds_no_stack || loss(&first.reply(given)) == Some(FaultKind::Unreadable);

    // Flags that only make some wrong answers right would hide a bug.
    let enough = if is_unreadable { ESSENTIAL } else { samples.len() };
    let reads_enough = |habits: &Habits| samples[..enough].iter().all(|it| it.is_read_by(habits));
    let count = |habits: &Habits| samples.iter().filter(|it| it.is_read_by(habits)).count();
    let proposed = best(guesses(&samples, given).into_iter().filter(reads_enough), count);
    if proposed.is_none() && !finds_no_stack {
        return None;
    }
    let hint = proposed.as_ref().map(|habits| {
        let (right, tried) = (count(habits), samples.len());
        let command = line.command_with(habits);
        format!("These flags read the right state for {right} of the {tried} small programs that were tried:\n{command}")
    });
    let reply = match misread.reply(given) {
        Ok(read) => {
            let (read, shown) = (read.in_words(200), misread.ending.shown());
            Err(misread
                .ending
                .fault(FaultKind::Unreadable, format!("Its output was read as `{read}`.{shown}")))
        }
        fault => fault,
    };
    let trouble = match (proposed, loss(&reply)) {
        _ if is_unreadable => Trouble::Unreadable,
        (_, Some(FaultKind::Crash(_))) => Trouble::Status,
        (Some(habits), _) if habits.bottom_first && !given.bottom_first => Trouble::BottomFirst,
        _ => Trouble::Misread,
    };
    Some(Broken { trouble, message: misread.message.clone(), fault: reply.err()?, hint })
}

fn samples(line: &CommandLine, manner: Manner, patience: Patience<'_>) -> Option<Vec<Sample>> {
    let sample = |(source, start): (String, &str)| {
        let request = Request::of(Op::Run, source.parse().ok()?, state_from_file(start).ok()?);
        let end = request.expectation(Limits::RUN).ok()?.response.state()?.clone();
        let message = manner.message(1, &request, Tags::default());
        let mut run = line.start(&manner.sent(&message).ok()?.request).ok()?;
        Some(Sample { message, end, ending: run.finish(patience)?.ok()? })
    };
    programs().into_iter().map(sample).collect()
}

/// The first of those with the highest score.
fn best<T, S: Ord>(items: impl IntoIterator<Item = T>, score: impl Fn(&T) -> S) -> Option<T> {
    items.into_iter().min_by_key(|item| std::cmp::Reverse(score(item)))
}

/// Those that change the least come first.
fn guesses(samples: &[Sample], given: &Habits) -> Vec<Habits> {
    let any_status = samples.iter().any(|sample| !sample.ending.status.success());
    let counters = [("13", &samples[2]), ("1", &samples[1])]
        .into_iter()
        .flat_map(|(value, sample)| counter_patterns(&sample.ending.output, value));
    // No match reads as 0, so a pattern that matches every output is the safer of two.
    let score = |pattern: &OutputPattern| {
        let read = |it: &Sample| printed::counter(&it.ending.output, pattern).ok();
        let right = samples.iter().filter(|it| read(it).is_some_and(|(n, _)| n == it.end.counter));
        let matched = samples.iter().filter(|it| pattern.0.is_match(&it.ending.output));
        (right.count(), matched.count())
    };
    let read_counter = best(counters.flat_map(|text| OutputPattern::for_counter(&text)), score);

    let mut all = Vec::new();
    for layout in [given, &Habits::default()] {
        all.extend([false, true].map(|bottom_first| Habits {
            bottom_first,
            any_status,
            ..layout.clone()
        }));
    }
    let [top, middle, bottom] = VALUES;
    for (bottom_first, values) in [(false, VALUES), (true, [bottom, middle, top])] {
        all.extend(stack_patterns(&samples[0].ending.output, REGISTER, values).iter().map(
            |text| {
                let read_stacks = OutputPattern::for_stacks(text).ok();
                Habits { read_stacks, read_counter: read_counter.clone(), bottom_first, any_status }
            },
        ));
    }
    all
}
