//! The limits, checked off the machine's fast path.

use forno_oracle::{LimitExceeded, Limits};

use crate::pile::{Cell, Pile};

/// The steps between two audits, unless there are so many slots that audits would cost more.
const ALLOWANCE: usize = 1 << 16;

/// Hands out steps an allowance at a time, and measures the store in between.
pub struct Budget {
    limits: Limits,
    granted: u64,
    values_at_start: usize,
}

impl Budget {
    pub fn new<C: Cell>(limits: Limits, piles: &[Pile<C>]) -> Budget {
        Budget { limits, granted: 0, values_at_start: values_in(piles) }
    }

    /// Takes what is left of the last allowance, negative if it is overdrawn, and gives the next.
    #[cold]
    pub fn audit<C: Cell>(
        &mut self,
        left: i64,
        piles: &mut [Pile<C>],
    ) -> Result<i64, LimitExceeded> {
        let Limits { max_steps, max_values, .. } = self.limits;
        let spent = self.granted.saturating_add_signed(-left);
        let remaining = max_steps.checked_sub(spent).ok_or(LimitExceeded::Steps(max_steps))?;
        if values_in(piles).saturating_sub(self.values_at_start) as u64 > max_values {
            return Err(LimitExceeded::Values(max_values));
        }
        piles.iter_mut().for_each(Pile::trim);
        let allowance = remaining.min(ALLOWANCE.max(4 * piles.len()) as u64);
        self.granted = spent + allowance;
        Ok(allowance as i64)
    }
}

fn values_in<C: Cell>(piles: &[Pile<C>]) -> usize {
    piles.iter().map(|pile| pile.cells().len()).sum()
}
