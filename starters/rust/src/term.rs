//! The eight forms of a ForNo term.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// `SKIP`
    Skip,
    /// `T; U; ...`
    Seq(Vec<Term>),
    /// `PUSH[value] register`
    Push { value: u64, register: String },
    /// `POP[value] register`
    Pop { value: u64, register: String },
    /// `IF register = value {body}`
    If { register: String, value: u64, body: Box<Term> },
    /// `NORMAL x, y, ... {body}`
    Normal { registers: Vec<String>, body: Box<Term> },
    /// `FOR register {body} {body} ...`
    For { register: String, bodies: Vec<Term> },
    /// `ROF register {body} {body} ...`
    Rof { register: String, bodies: Vec<Term> },
}
