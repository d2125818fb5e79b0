//! Takes one failure through the steps.

use super::causes::{Cause, Diagnosis};
use super::confirm::{is_certain, needed_history, recurs};
use super::descend::{blame, descend};
use super::example::{Example, Symptom};
use super::inquiry::Inquiry;
use super::key::Key;
use super::probe::probe;
use super::shrink::{rank, shrink};
use crate::protocol::{Message, Op};
use crate::verdict::loss;

type History<'a> = &'a dyn Fn() -> Vec<Message>;

impl Diagnosis {
    /// The place of the failure's cause, unless the budget runs out first.
    pub(super) fn trace(
        &mut self,
        inquiry: &mut Inquiry<'_>,
        mut failed: Example,
        history: History<'_>,
    ) -> Option<usize> {
        inquiry.begin(&failed.asked)?;
        // This needs no restart, so many random failures cannot use up the budget of a real fault.
        let random = self.with_key(&Key::Random);
        if random.is_some() && !failed.asked.is_failed_by(&inquiry.send(&failed.asked, false)?) {
            return random;
        }
        inquiry.spoils_states = self.knows_spoilt_states();
        failed.is_beyond_states = inquiry.is_beyond_states(&failed);
        if self.predicted(&failed).is_none() && !recurs(inquiry, &[], &failed)? {
            return self.trace_elusive(inquiry, failed, history);
        }
        let node = descend(inquiry, failed.clone());
        let rule_shown = blame(&node.asked).filter(|_| !inquiry.is_spent());
        // Descending does not take a `check` apart.
        if let Some(cause) = self.fitting(&node).filter(|_| node.asked.request.op() != Op::Check) {
            return Some(self.learn(&failed, &node, cause));
        }
        let mut normal = self.normal_form(inquiry, node.clone());
        if let Some(cause) = self.fitting(&normal).or_else(|| self.covering(&normal, None)) {
            return Some(self.learn(&failed, &node, cause));
        }
        let pattern = probe(inquiry, &normal, |other| self.is_other_fault(other, &normal));
        let is_probed = !inquiry.is_spent();
        // With only some of its premises tried, it may as well show a fault that is known.
        let is_doubtful =
            self.signs_of(&normal).next().is_some() || blame(&normal.asked) != rule_shown;
        if !is_probed && is_doubtful {
            return None;
        }
        let key = Key::of(&pattern);
        if self.with_key(&key).is_none() {
            if !is_certain(inquiry, &[], &normal) {
                let again = if inquiry.grow_wary() { Self::trace } else { Self::trace_elusive };
                return again(self, inquiry, failed, history);
            }
            // So far the probes have waited only briefly.
            if normal.symptom() == Symptom::Hang {
                normal.reply = inquiry.send(&normal.asked, true).unwrap_or(normal.reply);
                loss(&normal.reply)?;
            }
            inquiry.renew_hope();
        }
        let rules = blame(&normal.asked).into_iter().collect();
        let traced = Cause { pattern: Some(pattern), rules, ..Cause::untraced(key, normal) };
        let cause = self.record(Cause { is_probed, ..traced });
        Some(self.learn(&failed, &node, cause))
    }

    /// Shrinking can make a premise fail that had passed, so the two take turns.
    fn normal_form(&self, inquiry: &mut Inquiry<'_>, example: Example) -> Example {
        let shrunk = shrink(inquiry, example, |other, from| self.is_other_fault(other, from));
        let node = descend(inquiry, shrunk.clone());
        let is_same_op = node.asked.request.op() == shrunk.asked.request.op();
        let is_stuck = is_same_op && rank(&node.asked) >= rank(&shrunk.asked);
        if is_stuck { shrunk } else { self.normal_form(inquiry, node) }
    }

    /// For a failure that does not happen each time in a fresh process.
    fn trace_elusive(
        &mut self,
        inquiry: &mut Inquiry<'_>,
        failed: Example,
        history: History<'_>,
    ) -> Option<usize> {
        inquiry.grow_wary();
        if let Some(known) = self.with_key(&Key::History).or(self.with_key(&Key::Random)) {
            inquiry.lose_some_hope();
            return Some(known);
        }
        inquiry.begin(&failed.asked)?;
        let history = needed_history(inquiry, history(), &failed)?;
        let key = if history.is_empty() { Key::Random } else { Key::History };
        inquiry.renew_hope();
        Some(self.record(Cause { history, ..Cause::untraced(key, failed) }))
    }
}
