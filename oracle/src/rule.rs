//! The names of the rules.

use std::fmt;

/// A rule of Fig. 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs, reason = "each is the rule of that name")]
pub enum Rule {
    Skip,
    Seq,
    Pop,
    Push,
    IfEq,
    IfNeq,
    For,
    Rof,
    N,
    Base,
    Step,
}

impl Rule {
    /// All eleven, in the order of Fig. 1.
    pub const ALL: [Rule; 11] = {
        use Rule::*;
        [Skip, Seq, Pop, Push, IfEq, IfNeq, For, Rof, N, Base, Step]
    };

    /// The name in Fig. 1, which derivations and reports use.
    pub fn name(self) -> &'static str {
        match self {
            Rule::Skip => "skip",
            Rule::Seq => "seq",
            Rule::Pop => "pop",
            Rule::Push => "push",
            Rule::IfEq => "if-eq",
            Rule::IfNeq => "if-neq",
            Rule::For => "for",
            Rule::Rof => "rof",
            Rule::N => "n",
            Rule::Base => "base",
            Rule::Step => "step",
        }
    }

    /// The rule with this name.
    pub fn named(name: &str) -> Option<Rule> {
        Rule::ALL.into_iter().find(|rule| rule.name() == name)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
