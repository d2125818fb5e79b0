//! Which slips are on.

use crate::fault::Stop;
use crate::slips::Slip;

const BUCKETS: usize = 2048;

pub struct Switches {
    on: Vec<&'static Slip>,
    /// Rules out nearly every slip that is off with one load. Addresses would not do, because a
    /// constant may have several.
    occupied: [bool; BUCKETS],
    stop: fn(Stop) -> !,
}

/// Folds to a constant wherever a slip is named.
#[inline(always)]
fn bucket(slip: &Slip) -> usize {
    (slip.identifier.len() * 101 + slip.mistake.len()) % BUCKETS
}

impl Switches {
    pub fn new(slips: &[&'static Slip], stop: fn(Stop) -> !) -> Switches {
        let mut occupied = [false; BUCKETS];
        slips.iter().for_each(|slip| occupied[bucket(slip)] = true);
        Switches { on: slips.to_vec(), occupied, stop }
    }

    #[inline(always)]
    pub fn has(&self, slip: &Slip) -> bool {
        self.occupied[bucket(slip)] && self.on.iter().any(|on| on.identifier == slip.identifier)
    }

    pub fn is_empty(&self) -> bool {
        self.on.is_empty()
    }

    pub fn all_off(&self) -> Switches {
        Switches::new(&[], self.stop)
    }

    pub fn hang(&self) -> ! {
        (self.stop)(Stop::Hang)
    }
}
