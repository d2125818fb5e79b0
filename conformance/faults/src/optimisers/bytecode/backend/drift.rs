//! While the counter stays above 0 no stack changes, so every turn of one body moves it alike.

use super::Vm;
use super::bytecode::ChunkId;
use super::machine::Machine;
use crate::optimisers::bytecode::slips::*;

/// No turns are skipped past this counter, so that it cannot overflow.
const HIGHEST: u64 = 1 << 62;

/// What one turn does to the counter.
#[derive(Clone, Copy)]
pub struct Drift {
    /// How far below its start it goes.
    dip: u64,
    /// How far it then climbs from there.
    climb: u64,
}

impl Drift {
    /// Does as many of these turns as keep the counter above 0, and says how many.
    pub fn skip(self, machine: &mut Machine<'_>, turns: usize) -> usize {
        let Drift { dip, climb } = self;
        let (counter, fall, rise) =
            (machine.counter, dip.saturating_sub(climb), climb.saturating_sub(dip));
        let floor = dip + u64::from(!machine.slips.has(DriftTouchesZero));
        if counter < floor {
            return 0;
        }
        let possible = match fall {
            0 => HIGHEST.saturating_sub(counter) / rise.max(1),
            _ if machine.slips.has(DescentIgnoresDip) => counter / fall,
            _ => (counter - floor) / fall + 1,
        };
        let turns = possible.min(turns as u64);
        machine.counter = counter + turns * rise - turns * fall;
        if !machine.slips.has(SkippedTurnsGoUnmeasured) {
            machine.lowest =
                machine.lowest.min((counter - dip).min(machine.counter.saturating_sub(climb)));
        }
        turns as usize
    }
}

impl Vm<'_> {
    /// Runs a turn, and gives its drift unless the state was sound at some point.
    pub(super) fn measure(&mut self, body: ChunkId) -> Option<Drift> {
        let (start, outer_lowest) = (self.machine.counter, self.machine.lowest);
        self.machine.lowest = start;
        self.run(body);
        let end = self.machine.counter;
        let mut lowest = self.machine.lowest.min(start).min(end);
        if !self.slips.has(InnerLoopResetsLowest) {
            self.machine.lowest = lowest.min(outer_lowest);
        }
        if lowest == 0 && self.slips.has(FrozenJudgedByEnds) {
            lowest = start.min(end);
        }
        let kept = if self.slips.has(DriftIn8Bits) { 0xFF } else { u64::MAX };
        (lowest > 0).then(|| Drift { dip: start - lowest, climb: (end - lowest) & kept })
    }
}
