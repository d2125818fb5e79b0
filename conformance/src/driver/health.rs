//! Tells an interpreter that cannot answer anything from one that fails on some cases.

use std::thread;

use forno_spec::State;

use super::{Parting, Patience, Target};
use crate::protocol::{Message, Op, Request, Tags};
use crate::verdict::{Fault, FaultKind, loss};

/// They share no command, so that no one fault in a rule stops all three.
const PROBES: [&str; 3] = ["SKIP", "PUSH[1] x", "IF x = 1 {POP[0] y}"];

/// The simplest request, and how even that fails.
#[derive(Clone)]
pub(crate) struct Broken {
    pub message: Message,
    pub fault: Fault,
}

/// Tries each probe in a fresh process, all at once so that they share one time-out.
pub(crate) fn examine(target: &Target<'_>, patience: Patience<'_>) -> Option<Broken> {
    let results: Vec<Option<Broken>> = thread::scope(|scope| {
        // Large ids, which an interpreter that always gives 0 or 1 cannot hit by luck.
        let threads: Vec<_> = (101..)
            .zip(PROBES)
            .map(|(id, source)| scope.spawn(move || probe(target, id, source, patience)))
            .collect();
        threads.into_iter().map(|thread| thread.join().ok().flatten()).collect()
    });
    results.into_iter().collect::<Option<Vec<_>>>()?.into_iter().next()
}

fn probe(target: &Target<'_>, id: u32, source: &str, patience: Patience<'_>) -> Option<Broken> {
    let manner = target.manner();
    let request =
        Request::of(manner.each.unwrap_or(Op::Run), source.parse().ok()?, State::default());
    let message = manner.message(id, &request, Tags::default());
    let mut link = target.start(&message).ok()?;
    link.send(&message);
    let mut fault =
        link.receive(&message, patience).filter(|reply| loss(reply).is_some())?.err()?;
    if fault.kind == FaultKind::Timeout && matches!(link.part(patience), Parting::ExtraOutput(_)) {
        fault.message = format!(
            "Timeout: no answer in {} s, and then one came when its input was closed. It does not flush \
             standard output after each response, or reads all its input first, or starts more slowly than --timeout allows.",
            patience.timeout.as_secs_f64()
        );
    }
    Some(Broken { message, fault })
}
