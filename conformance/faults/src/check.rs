//! Membership.

use std::mem;

use forno_spec::{Register, Term, recurse};

use crate::catalogue::Fault::*;
use crate::fault::Faults;

/// The open blocks. A refusal returns at once, and leaves them open.
#[derive(Default)]
pub struct Scope {
    guards: Vec<Register>,
    loops: Vec<Register>,
    listed: Vec<Register>,
    listed_earlier: Vec<Register>,
    in_selection: bool,
}

impl Scope {
    pub fn admits(&mut self, faults: &Faults, term: &Term) -> bool {
        let has = |fault| faults.has(fault);
        let among = |list: &[Register], x: &Register| {
            let folded = |y: &Register| y.as_str().eq_ignore_ascii_case(x.as_str());
            list.contains(x) || has(CheckFoldsCase) && list.iter().any(folded)
        };
        recurse(|| match term {
            Term::Skip => true,
            Term::Pop { .. } if has(CheckIgnoresPops) => true,
            Term::Push { register, .. } | Term::Pop { register, .. } => {
                let guards = match self.guards.len() {
                    _ if has(CheckAllowsGuardWrite) => &[],
                    len if has(CheckInnermostGuardOnly) => &self.guards[len.saturating_sub(1)..],
                    _ => &self.guards[..],
                };
                let listed = match self.listed.len() {
                    _ if has(CheckAllowsNormalWrite) => &[],
                    len if has(CheckProtectsFirstListed) => &self.listed[..len.min(1)],
                    _ => &self.listed[..],
                };
                ![guards, listed, &self.loops].iter().any(|list| among(list, register))
            }
            Term::Seq(commands) => {
                let checked = if has(CheckFirstTwoCommands) { 2 } else { commands.len() };
                commands[..checked].iter().all(|command| self.admits(faults, command))
            }
            Term::If { register, body, .. } => {
                let unlisted = !self.listed.is_empty() && !among(&self.listed, register);
                !(has(CheckRefusesUnlistedGuard) && unlisted)
                    && self.selection(faults, register, body)
            }
            Term::Normal { registers, body } => self.normal(faults, registers, body),
            Term::For { register, bodies } | Term::Rof { register, bodies } => {
                let may_lead = if self.listed.is_empty() {
                    has(CheckAllowsBareLoop)
                } else {
                    among(&self.listed, register)
                        || has(CheckAllowsAnyLeader)
                        || has(CheckAllowsAnyRofLeader) && matches!(term, Term::Rof { .. })
                        || has(CheckListOutlivesBlock) && self.listed_earlier.contains(register)
                };
                let repeated = has(CheckRefusesSameLeader) && self.loops.contains(register);
                may_lead && !repeated && self.iteration(faults, register, bodies)
            }
        })
    }

    fn selection(&mut self, faults: &Faults, leader: &Register, body: &Term) -> bool {
        let outer = mem::replace(&mut self.in_selection, true);
        self.guards.push(leader.clone());
        if !self.admits(faults, body) {
            return false;
        }
        self.in_selection = outer;
        if faults.has(CheckInnerGuardUnlocks) {
            self.guards.retain(|guard| guard != leader);
        } else if !faults.has(CheckGuardOutlivesBlock) {
            self.guards.pop();
        }
        true
    }

    fn iteration(&mut self, faults: &Faults, leader: &Register, bodies: &[Term]) -> bool {
        let checked = if faults.has(CheckFirstBodyOnly) { 1 } else { bodies.len() };
        self.loops.push(leader.clone());
        bodies[..checked].iter().all(|body| self.admits(faults, body)) && self.loops.pop().is_some()
    }

    fn normal(&mut self, faults: &Faults, registers: &[Register], body: &Term) -> bool {
        let has = |fault| faults.has(fault);
        let may_nest =
            has(CheckAllowsNestedNormal) || has(CheckForgetsNormalInIf) && self.in_selection;
        let repeats = || (1..registers.len()).any(|at| registers[..at].contains(&registers[at]));
        if !self.listed.is_empty() && !may_nest
            || has(CheckRefusesNormalInIf) && self.in_selection
            || has(CheckRefusesRepeats) && repeats()
        {
            return false;
        }
        let freed =
            if has(CheckGuardEndsAtNormal) { mem::take(&mut self.guards) } else { Vec::new() };
        let (outer, in_selection) = (self.listed.len(), mem::take(&mut self.in_selection));
        self.listed.extend_from_slice(registers);
        if !self.admits(faults, body) {
            return false;
        }
        self.listed_earlier.extend(self.listed.drain(outer..));
        self.guards.extend(freed);
        self.in_selection = in_selection;
        true
    }
}
