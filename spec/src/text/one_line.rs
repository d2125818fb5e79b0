//! Terms in the portable syntax, on one line.

use std::fmt::{self, Display, Formatter};

use crate::{Term, recurse};

/// A command without its bodies.
pub(super) struct Head<'a>(pub &'a Term);

impl Display for Head<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Term::Skip => f.write_str("SKIP"),
            Term::Push { value, register } => write!(f, "PUSH[{value}] {register}"),
            Term::Pop { value, register } => write!(f, "POP[{value}] {register}"),
            Term::Seq(_) => Ok(()),
            Term::If { register, value, .. } => write!(f, "IF {register} = {value}"),
            Term::Normal { registers, .. } => {
                write!(f, "NORMAL {}", registers[0])?;
                registers[1..].iter().try_for_each(|register| write!(f, ", {register}"))
            }
            Term::For { register, .. } => write!(f, "FOR {register}"),
            Term::Rof { register, .. } => write!(f, "ROF {register}"),
        }
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, command) in self.as_sequence().iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "; " })?;
            Head(command).fmt(f)?;
            for body in command.children() {
                recurse(|| write!(f, " {{{body}}}"))?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
