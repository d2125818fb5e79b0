//! Whether a raw term is a program.

use std::collections::HashSet;
use std::{mem, slice};

use forno_spec::{Register, Term};

use super::slips::*;
use super::switches::Switches;

struct Checker<'a> {
    slips: &'a Switches,
    /// The registers that lead the enclosing commands.
    leads: HashSet<&'a Register>,
}

#[derive(Clone, Copy, Default)]
struct Scope<'a> {
    /// The list of the enclosing `NORMAL`, if there is one.
    normal: Option<&'a HashSet<&'a Register>>,
    in_selection: bool,
}

pub fn is_program(slips: &Switches, term: &Term) -> bool {
    Checker { slips, leads: HashSet::new() }.allows(term, Scope::default())
}

impl Scope<'_> {
    fn lists(self, register: &Register) -> bool {
        self.normal.is_some_and(|listed| listed.contains(register))
    }
}

impl<'a> Checker<'a> {
    fn allows(&mut self, term: &'a Term, scope: Scope<'_>) -> bool {
        let slips = self.slips;
        match term {
            Term::Skip => true,
            Term::Pop { .. } if slips.has(CheckPopIsNoWrite) => true,
            Term::Push { register, .. } | Term::Pop { register, .. } => {
                let is_normal = scope.lists(register) && !slips.has(CheckListedAreWritable);
                !is_normal && !self.leads.contains(register)
            }
            Term::Seq(commands) => commands.iter().fold(true, |so_far, command| {
                self.allows(command, scope) && (so_far || slips.has(CheckLastCommandDecides))
            }),
            Term::If { register, body, .. } => self.selection(register, body, scope),
            Term::Normal { registers, body } => self.normal(registers, body, scope),
            Term::Rof { .. } if slips.has(CheckLacksRofCase) => {
                panic!("ValueError: unknown kind 'rof'")
            }
            Term::For { register, bodies } | Term::Rof { register, bodies } => {
                self.iteration(register, bodies, scope)
            }
        }
    }

    fn selection(&mut self, lead: &'a Register, body: &'a Term, scope: Scope<'_>) -> bool {
        if self.slips.has(CheckIfLeadMustBeListed) && scope.normal.is_some() && !scope.lists(lead) {
            return false;
        }
        let normal = scope.normal.filter(|_| !self.slips.has(CheckIfForgetsNormal));
        let inside = Scope { normal, in_selection: true };
        if self.slips.has(CheckIfLeadIsWritable) {
            return self.allows(body, inside);
        }
        self.led_by(lead, slice::from_ref(body), inside)
    }

    fn normal(&mut self, registers: &[Register], body: &'a Term, scope: Scope<'_>) -> bool {
        let listed: HashSet<&Register> = registers.iter().collect();
        let is_refused = (scope.normal.is_some() && !self.slips.has(CheckAllowsNestedNormal))
            || (scope.in_selection && self.slips.has(CheckRefusesNormalInIf))
            || (listed.len() < registers.len() && self.slips.has(CheckRefusesRepeatedName));
        !is_refused && self.allows(body, Scope { normal: Some(&listed), ..scope })
    }

    fn iteration(&mut self, lead: &'a Register, bodies: &'a [Term], scope: Scope<'_>) -> bool {
        let may_lead = match scope.normal {
            Some(listed) => listed.contains(lead) || self.slips.has(CheckAllowsUnlistedLead),
            None => self.slips.has(CheckAllowsBareIteration),
        };
        let checked = if self.slips.has(CheckOnlyFirstBody) { &bodies[..1] } else { bodies };
        may_lead && self.led_by(lead, checked, scope)
    }

    fn led_by(&mut self, lead: &'a Register, bodies: &'a [Term], scope: Scope<'_>) -> bool {
        let leads_outside = !self.leads.insert(lead);
        let set_aside = (self.slips.has(CheckOnlyInnermostLead))
            .then(|| mem::replace(&mut self.leads, HashSet::from([lead])));
        let allowed = bodies.iter().all(|body| self.allows(body, scope));
        if let Some(leads) = set_aside {
            self.leads = leads;
        }
        let is_released = if leads_outside {
            self.slips.has(CheckInnerBlockReleasesLead)
        } else {
            !self.slips.has(CheckRestrictionOutlivesBlock)
        };
        if is_released {
            self.leads.remove(lead);
        }
        allowed
    }
}
