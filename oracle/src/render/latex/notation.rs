//! Judgements, side conditions and states, as Fig. 1 writes them.

use std::fmt::Display;

use forno_spec::{State, Store, Term};

use crate::render::abridged;
use crate::render::outline::{VALUE_WIDTH, numeral};
use crate::{Node, Rule, Subject};

const TERM_WIDTH: usize = 44;
const SHORT_WIDTH: usize = 18;
const REGISTERS_SHOWN: usize = 40;

/// Mathematics, with a guess at its width in typewriter characters.
#[derive(Default)]
pub struct Formula {
    pub tex: String,
    pub width: usize,
}

impl Formula {
    fn math(mut self, tex: &str, width: usize) -> Formula {
        self.tex += tex;
        self.width += width;
        self
    }

    /// Adds a user's text, in typewriter type.
    fn code(mut self, text: &impl Display, room: usize) -> Formula {
        self.tex += r"\code{";
        for character in abridged(text, room).chars() {
            match character {
                '…' => self.tex += "...",
                '_' | '{' | '}' => self.tex += &format!(r"\symbol{{{}}}", character as u32),
                // The portable syntax has no other character that is special to TeX.
                _ => self.tex.push(character),
            }
            self.width += 1;
        }
        self.math("}", 0)
    }

    fn short(self, text: &impl Display) -> Formula {
        self.code(text, SHORT_WIDTH)
    }
}

/// The conclusion of a node whose states are `ω_start` and `ω_end`.
pub fn judgement(node: &Node, (start, end): (usize, usize)) -> Formula {
    let (left, close) = match &node.subject {
        Subject::Term(term) => {
            (Formula::default().math(r"\langle ", 1).code(term, TERM_WIDTH), r"\rangle")
        }
        Subject::Iteration { stack, bodies } => {
            let mut left = Formula::default().math(r"\Lbag\,", 1).short(stack).math(", [", 2);
            for (index, body) in bodies.iter().take(2).enumerate() {
                left = left.math(if index == 0 { "" } else { ", " }, index).short(body);
            }
            let rest = if bodies.len() > 2 { (r", \ldots]", 5) } else { ("]", 1) };
            (left.math(rest.0, rest.1), r"\,\Rbag")
        }
    };
    left.math(&format!(r", \omega_{{{start}}} {close} \Downarrow \omega_{{{end}}}"), 11)
}

/// The premise that is no judgement, where the rule has one.
pub fn side_condition(node: &Node, time: usize) -> Option<Formula> {
    let Subject::Term(term) = &node.subject else { return None };
    let (value, register) = (term.own_value()?, &term.own_registers()[0]);
    let operator = |name: &str| Formula::default().math(&format!(r"\operatorname{{{name}}}"), 5);
    let on_stack =
        |formula: Formula| formula.math(&format!(r"(\phi_{{{time}}}("), 4).short(register);
    Some(match term {
        Term::If { .. } if node.start.store.get(register).is_empty() => {
            on_stack(operator("empty")).math("))", 2)
        }
        Term::If { .. } => {
            let relation = if node.rule == Rule::IfEq { ")) = " } else { r")) \neq " };
            on_stack(operator("head")).math(relation, 4).short(value)
        }
        _ => {
            let indexed = operator(node.rule.name()).math(r"_{\text{\scriptsize$", 0).short(value);
            let call = on_stack(indexed.math("$}}", 0)).math("), ", 2).short(&node.start.counter);
            let result = call.math(") = (", 4).short(node.end.store.get(register));
            result.math(", ", 1).short(&node.end.counter).math(")", 1)
        }
    })
}

/// The definition of `ω_time`, as an update of an earlier state or else of the empty one.
pub fn state(time: usize, state: &State, earlier: Option<(usize, &State)>) -> String {
    let empty = Store::default();
    let (base, base_store) = match earlier {
        Some((time, earlier)) => (time.to_string(), &earlier.store),
        None => (r"\emptyset".into(), &empty),
    };
    let mut line = Formula::default()
        .math(&format!(r"\omega_{{{time}}} = (\phi_{{{time}}}, "), 0)
        .code(&numeral(&state.counter), VALUE_WIDTH)
        .math(&format!(r"), \quad \phi_{{{time}}} = \phi_{{{base}}}"), 0);
    let registers = base_store.differences(&state.store);
    for register in registers.iter().take(REGISTERS_SHOWN) {
        line = line.math("\\allowbreak\n  [", 0).code(register, VALUE_WIDTH).math(r" \to ", 0);
        line = line.code(state.store.get(register), 2 * VALUE_WIDTH).math("]", 0);
    }
    if registers.len() > REGISTERS_SHOWN {
        line = line.math(&format!(r"\mbox{{ and {} more}}", registers.len() - REGISTERS_SHOWN), 0);
    }
    line.tex
}
