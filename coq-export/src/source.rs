//! The text of one Coq file, and the literals in it.
//!
//! Coq recurses over a literal, so a large one is cut into definitions of a few hundred items.
//! Lists are cut from their far end and equal pieces are defined once, so that a start state and
//! an end state share the bottoms of their stacks.

use std::collections::HashMap;
use std::fmt::Write;

use forno_spec::{Nat, Register, Stack, State, Term, recurse};

use crate::names::{Identifiers, comment};

/// The most text that one claim may take.
pub const MAX_TEXT: usize = 32 << 20;
/// The most items in one definition.
const PIECE: usize = 200;
/// The shortest run of equal values that is written with `copies`.
const SHORTEST_RUN: usize = 16;
/// The 64-bit words in a `limb`.
const LIMB_WORDS: usize = 4;
/// The most items in a literal that several theorems spell out.
const REPEATED: usize = 12;
/// The bytes in one item of a `packed`.
const PACKED_BYTES: usize = 8;

/// What a register's name stands for.
#[derive(Clone, Copy, Default)]
pub enum Registers {
    /// The register that the portable syntax gives it.
    #[default]
    Named,
    /// A small number, which keeps the stores of a derivation shallow.
    Numbered,
}

#[derive(Default)]
pub struct Source {
    meaning: Registers,
    text: String,
    lines: usize,
    registers: HashMap<Register, (usize, String)>,
    register_names: Identifiers,
    /// The name of each definition, by its type and body.
    defined: HashMap<(&'static str, String), String>,
}

/// An expression, and how many items Coq has to read in it.
#[derive(Clone)]
pub struct Literal {
    text: String,
    items: usize,
}

impl Literal {
    pub fn word(text: impl Into<String>) -> Literal {
        Literal { text: text.into(), items: 1 }
    }

    pub fn apply(function: &str, arguments: &[&Literal]) -> Literal {
        let mut literal = Literal::word(function);
        for argument in arguments {
            let _ = write!(literal.text, " {}", argument.as_argument());
            literal.items += argument.items;
        }
        literal
    }

    pub fn infix(&self, operator: &str, right: &Literal) -> Literal {
        let text = format!("{} {operator} {}", self.text, right.text);
        Literal { text, items: self.items + right.items }
    }

    pub fn pair(&self, second: &Literal) -> Literal {
        let text = format!("({}, {})", self.text, second.text);
        Literal { text, items: self.items + second.items }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    fn as_argument(&self) -> String {
        let is_closed = !self.text.contains(' ') || self.text.starts_with('(');
        if is_closed { self.text.clone() } else { format!("({})", self.text) }
    }
}

impl Source {
    pub fn new(meaning: Registers) -> Source {
        Source { meaning, ..Source::default() }
    }

    pub fn write(&mut self, text: &str) {
        self.text.push_str(text);
        self.text.push('\n');
        self.lines += 1 + text.matches('\n').count();
    }

    pub fn lines(&self) -> usize {
        self.lines
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// A name for `body`, defined at its first use.
    pub fn define(&mut self, of_type: &'static str, body: Literal) -> Literal {
        if !body.text.contains(' ') {
            return body;
        }
        let key = (of_type, body.text);
        if let Some(name) = self.defined.get(&key) {
            return Literal::word(name);
        }
        let stem = of_type.rsplit(' ').next().unwrap_or(of_type);
        let name = format!("{stem}'{}", self.defined.len());
        self.write(&format!("Definition {name} : {of_type} := {}.", key.1));
        self.defined.insert(key, name.clone());
        Literal::word(name)
    }

    /// Defines `name` as `body`.
    pub fn define_as(&mut self, name: &str, of_type: &str, body: &Literal) {
        self.write(&format!("Definition {name} : {of_type} := {}.", body.text));
    }

    /// `literal`, or a name for it if Coq would have too much to read in one piece.
    pub fn kept_small(&mut self, of_type: &'static str, literal: Literal) -> Literal {
        if literal.items > PIECE { self.define(of_type, literal) } else { literal }
    }

    /// For a literal that other theorems are likely to need, so that Coq reads it once.
    pub fn shared(&mut self, of_type: &'static str, literal: Literal) -> Literal {
        if literal.items > REPEATED { self.define(of_type, literal) } else { literal }
    }

    /// Only letters, digits and ForNo's marks stand between quotes. Any other byte is written as
    /// its constructor, so nothing in a user's text can mean something to Coq or to `coqdep`.
    pub fn characters(&mut self, text: &str) -> Literal {
        let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"_ []{}=,;".contains(byte);
        let runs = text.as_bytes().chunk_by(|a, b| is_plain(a) && is_plain(b));
        let pieces = runs.rev().flat_map(|run| run.rchunks(PIECE * PACKED_BYTES));
        pieces.fold(Literal::word("[]"), |rest, piece| {
            let longer = if is_plain(&piece[0]) {
                let function = format!("before \"{}\"", piece.escape_ascii());
                let mut quoted = Literal::apply(&function, &[&rest]);
                quoted.items += piece.len() / PACKED_BYTES;
                quoted
            } else {
                Literal::word(format!("x{:02x}", piece[0])).infix("::", &rest)
            };
            self.kept_small("text", longer)
        })
    }

    /// Its place in the order of first use. With [`Registers::Numbered`] that is also its value.
    pub fn register_number(&mut self, register: &Register) -> usize {
        if let Some((number, _)) = self.registers.get(register) {
            return *number;
        }
        let name = self.register_names.fresh("r_", register.as_str());
        let number = self.registers.len() + 1;
        let value = match self.meaning {
            Registers::Named => {
                Literal::apply("register_named", &[&self.characters(register.as_str())])
            }
            Registers::Numbered => {
                if name["r_".len()..] != *register.as_str() {
                    self.write(&comment(register.as_str()));
                }
                Literal::word(format!("{number}%positive"))
            }
        };
        self.define_as(&name, "register", &value);
        self.registers.insert(register.clone(), (number, name));
        number
    }

    pub fn register(&mut self, register: &Register) -> Literal {
        self.register_number(register);
        Literal::word(&self.registers[register].1)
    }

    pub fn registers(&mut self, registers: &[Register]) -> Literal {
        let registers = registers.iter().map(|register| self.register(register)).collect();
        self.list("list register", registers)
    }

    pub fn list(&mut self, of_type: &'static str, items: Vec<Literal>) -> Literal {
        let longer = |rest, item: &Literal| self.kept_small(of_type, item.infix("::", &rest));
        items.iter().rev().fold(Literal::word("[]"), longer)
    }

    pub fn natural(&mut self, n: &Nat) -> Literal {
        if n.bits() <= 128 {
            return Literal::word(n.to_string());
        }
        let words = n.limbs();
        words.chunks(LIMB_WORDS).rev().fold(Literal::word("0"), |high, limb| {
            let digits: String = limb.iter().rev().map(|word| format!("{word:016x}")).collect();
            self.define(
                "N",
                Literal::apply("limb", &[&Literal::word(format!("0x{digits}")), &high]),
            )
        })
    }

    pub fn stack(&mut self, stack: &Stack) -> Literal {
        let values: Vec<&Nat> = stack.iter().collect();
        let mut below = Literal::word("[]");
        for run in values.chunk_by(|a, b| a == b).rev() {
            let value = self.natural(run[0]);
            if run.len() >= SHORTEST_RUN {
                let count = Literal::word(run.len().to_string());
                below = Literal::apply("copies", &[&count, &value, &below]);
            } else {
                below = run.iter().fold(below, |below, _| value.infix("::", &below));
            }
            below = self.kept_small("stack", below);
        }
        below
    }

    pub fn state(&mut self, state: &State) -> Literal {
        let entries = state.store.entries().into_iter().rev();
        let store = entries.fold(Literal::word("empty"), |rest, (x, stack)| {
            let store = Literal::apply("bind", &[&self.register(x), &self.stack(stack), &rest]);
            self.kept_small("store", store)
        });
        store.pair(&self.natural(&state.counter))
    }

    pub fn term(&mut self, term: &Term) -> Literal {
        let inside = recurse(|| match (term, term.children().split_last()) {
            (_, None) => None,
            (Term::For { .. } | Term::Rof { .. }, Some((last, earlier))) => {
                let last = Literal::apply("Last", &[&self.term(last)]);
                Some(earlier.iter().rev().fold(last, |rest, body| {
                    let bodies = Literal::apply("More", &[&self.term(body), &rest]);
                    self.kept_small("bodies", bodies)
                }))
            }
            (_, Some((last, earlier))) => {
                Some(earlier.iter().rev().fold(self.term(last), |rest, command| {
                    let commands = self.term(command).infix(";;", &rest);
                    self.kept_small("term", commands)
                }))
            }
        });
        let whole = self.around(term, inside);
        self.kept_small("term", whole)
    }

    /// The arguments of `term`'s constructor, given the spelling of what is inside it.
    pub fn arguments(&mut self, term: &Term, inside: Option<Literal>) -> Vec<Literal> {
        let mut own = match term {
            Term::Skip | Term::Seq(_) => vec![],
            Term::Push { value, register } | Term::Pop { value, register } => {
                vec![self.natural(value), self.register(register)]
            }
            Term::If { register, value, .. } => vec![self.register(register), self.natural(value)],
            Term::Normal { registers, .. } => vec![self.registers(registers)],
            Term::For { register, .. } | Term::Rof { register, .. } => {
                vec![self.register(register)]
            }
        };
        own.extend(inside);
        own
    }

    /// `term`, given the spelling of its commands, body or bodies.
    pub fn around(&mut self, term: &Term, inside: Option<Literal>) -> Literal {
        let mut arguments = self.arguments(term, inside);
        let constructor = match term {
            Term::Seq(_) => return arguments.remove(0),
            Term::Skip => "Skip",
            Term::Push { .. } => "Push",
            Term::Pop { .. } => "Pop",
            Term::If { .. } => "If",
            Term::Normal { .. } => "Normal",
            Term::For { .. } => "For",
            Term::Rof { .. } => "Rof",
        };
        Literal::apply(constructor, &arguments.iter().collect::<Vec<_>>())
    }
}
