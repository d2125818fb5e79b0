//! Finds the arm of a switch: in a jump table if its values are dense, or else by binary search.

use super::bytecode::ChunkId;
use crate::optimisers::bytecode::ir::Value;
use crate::optimisers::bytecode::slips::*;

pub struct Table {
    arms: Arms,
    otherwise: ChunkId,
}

enum Arms {
    Dense { lowest: Value, slots: Vec<ChunkId> },
    Sorted(Vec<Span>),
}

/// Neighbouring values that have the same code.
struct Span {
    low: Value,
    high: Value,
    target: ChunkId,
}

impl Table {
    /// There is a target for each value, and then one for the rest.
    pub fn of(values: &[Value], targets: &[ChunkId], slips: &Slips) -> Table {
        let otherwise = targets[values.len()];
        let span = |(&value, &target)| Span { low: value, high: value, target };
        let mut spans: Vec<Span> = values.iter().zip(targets).map(span).collect();
        let lowest = values.iter().copied().fold(Value::MAX, Value::min);
        let width = values.iter().map(|value| (value - lowest) as usize + 1).fold(0, usize::max);
        if values.len() > 1 && width <= 2 * values.len() {
            let mut slots = vec![otherwise; width];
            spans.iter().for_each(|span| slots[(span.low - lowest) as usize] = span.target);
            for at in (1..width).rev().filter(|_| slips.has(TableHoleFallsThrough)) {
                if slots[at - 1] == otherwise {
                    slots[at - 1] = slots[at];
                }
            }
            return Table { arms: Arms::Dense { lowest, slots }, otherwise };
        }
        if values[0] != lowest || !slips.has(SearchTrustsOrder) {
            spans.sort_by_key(|span| span.low);
        }
        spans.dedup_by(|next, span| {
            let touches = next.low.wrapping_sub(span.high) == 1 || slips.has(SpanCoversGap);
            let joins = touches && next.target == span.target;
            if joins && !slips.has(SpanIsNotExtended) {
                span.high = next.high;
            }
            joins
        });
        Table { arms: Arms::Sorted(spans), otherwise }
    }

    pub fn target(&self, top: Option<Value>, slips: &Slips) -> ChunkId {
        let found = match &self.arms {
            Arms::Dense { lowest, slots } => {
                let top = top.or(slips.has(TableReadsEmptyAsZero).then_some(0));
                let floor = if slips.has(TableClampsBelow) { *lowest } else { 0 };
                let slot = top.and_then(|top| top.max(floor).checked_sub(*lowest));
                let highest =
                    if slips.has(TableClampsAbove) { slots.len() as Value - 1 } else { Value::MAX };
                let slot = slot.map(|slot| slot.min(highest));
                let kept = if slips.has(TableOffsetIn8Bits) { 0xFF } else { Value::MAX };
                slot.and_then(|slot| slots.get((slot & kept) as usize).copied())
            }
            Arms::Sorted(spans) => top.and_then(|top| {
                let span = spans.get(spans.partition_point(|span| span.high < top))?;
                (span.low <= top || slips.has(SearchTakesNextArm)).then_some(span.target)
            }),
        };
        found.unwrap_or(self.otherwise)
    }
}
