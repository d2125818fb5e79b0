//! Terms in JSON.

use std::fmt::{self, Formatter};
use std::sync::Arc;

use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::nat::Name;
use super::set_once;
use crate::limits::{self, MAX_COMMANDS, MAX_JSON_NESTING, MAX_NESTING};
use crate::{Nat, NonEmpty, Register, Term, recurse};

impl Serialize for Term {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        recurse(|| {
            let mut fields = out.serialize_map(None)?;
            fields.serialize_entry("kind", self.kind())?;
            match self {
                Term::Skip => {}
                Term::Push { value, register } | Term::Pop { value, register } => {
                    fields.serialize_entry("value", value)?;
                    fields.serialize_entry("register", register)?;
                }
                Term::Seq(commands) => fields.serialize_entry("terms", &**commands)?,
                Term::If { register, value, body } => {
                    fields.serialize_entry("register", register)?;
                    fields.serialize_entry("value", value)?;
                    fields.serialize_entry("body", &**body)?;
                }
                Term::Normal { registers, body } => {
                    fields.serialize_entry("registers", &**registers)?;
                    fields.serialize_entry("body", &**body)?;
                }
                Term::For { register, bodies } | Term::Rof { register, bodies } => {
                    fields.serialize_entry("register", register)?;
                    fields.serialize_entry("bodies", &**bodies)?;
                }
            }
            fields.end()
        })
    }
}

impl<'de> Deserialize<'de> for Term {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Term, D::Error> {
        let mut reader = Reader::default();
        Part { reader: &mut reader, shape: Shape::Term }.deserialize(input)?;
        Ok(Term::from_flat(reader.commands))
    }
}

/// Commands pile up in one list until a block takes them, so that any grouping flattens in linear time.
#[derive(Default)]
struct Reader {
    commands: Vec<Term>,
    commands_read: usize,
    blocks_open: usize,
    terms_open: usize,
}

/// Reads one JSON value on to the reader's list.
struct Part<'a> {
    reader: &'a mut Reader,
    shape: Shape,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Adds the term's commands.
    Term,
    /// Adds the commands of every term in a list.
    Terms,
    /// Adds the term as one item, even a sequence.
    Body,
    /// Adds an item for each term in a list.
    Bodies,
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Kind,
    Value,
    Register,
    Registers,
    Terms,
    Body,
    Bodies,
    #[serde(other)]
    Unknown,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(variant_identifier, rename_all = "lowercase")]
enum Kind {
    Skip,
    Push,
    Pop,
    Seq,
    If,
    Normal,
    For,
    Rof,
}

/// A term's fields. A null, or a field that its kind has no use for, is as good as absent:
/// some languages write one record type for all eight kinds.
#[derive(Default)]
struct Fields {
    kind: Option<Kind>,
    value: Option<Option<Nat>>,
    register: Option<Option<Name>>,
    registers: Option<Option<Vec<Register>>>,
    terms: Option<()>,
    body: Option<Vec<Term>>,
    bodies: Option<Vec<Term>>,
}

impl Fields {
    /// The command, or nothing for a sequence.
    fn into_command<E: Error>(self) -> Result<Option<Term>, E> {
        let value = || self.value.flatten().ok_or_else(|| E::missing_field("value"));
        let register = || {
            self.register
                .flatten()
                .ok_or_else(|| E::missing_field("register"))?
                .0
                .map_err(E::custom)
        };
        let body = || {
            self.body
                .and_then(|mut one| one.pop())
                .map(Arc::new)
                .ok_or_else(|| E::missing_field("body"))
        };
        let bodies = || non_empty("bodies", self.bodies);
        Ok(Some(match self.kind.ok_or_else(|| E::missing_field("kind"))? {
            Kind::Seq => return Ok(None),
            Kind::Skip => Term::Skip,
            Kind::Push => Term::Push { value: value()?, register: register()? },
            Kind::Pop => Term::Pop { value: value()?, register: register()? },
            Kind::If => Term::If { register: register()?, value: value()?, body: body()? },
            Kind::Normal => Term::Normal {
                registers: non_empty("registers", self.registers.flatten())?,
                body: body()?,
            },
            Kind::For => Term::For { register: register()?, bodies: bodies()? },
            Kind::Rof => Term::Rof { register: register()?, bodies: bodies()? },
        }))
    }
}

fn non_empty<T, E: Error>(name: &'static str, items: Option<Vec<T>>) -> Result<NonEmpty<T>, E> {
    NonEmpty::new(items.ok_or_else(|| E::missing_field(name))?)
        .ok_or_else(|| E::custom(format_args!("`{name}` is empty")))
}

impl Reader {
    fn term<'de, A: MapAccess<'de>>(&mut self, mut object: A) -> Result<(), A::Error> {
        let start = self.commands.len();
        let mut fields = Fields::default();
        while let Some(field) = object.next_key()? {
            match field {
                Field::Kind => set_once(&mut fields.kind, "kind", object.next_value()?)?,
                Field::Value => set_once(&mut fields.value, "value", object.next_value()?)?,
                Field::Register => {
                    set_once(&mut fields.register, "register", object.next_value()?)?
                }
                Field::Registers => {
                    set_once(&mut fields.registers, "registers", object.next_value()?)?
                }
                Field::Terms => {
                    set_once(&mut fields.terms, "terms", self.field(&mut object, Shape::Terms)?)?
                }
                Field::Body => {
                    set_once(&mut fields.body, "body", self.block(&mut object, Shape::Body)?)?
                }
                Field::Bodies => {
                    set_once(&mut fields.bodies, "bodies", self.block(&mut object, Shape::Bodies)?)?
                }
                Field::Unknown => drop(object.next_value::<IgnoredAny>()?),
            }
        }
        match fields.into_command()? {
            None if self.commands.len() == start => Err(A::Error::custom("a `seq` has no `terms`")),
            None => Ok(()),
            Some(_) if self.commands_read == MAX_COMMANDS => {
                Err(A::Error::custom(limits::too_long()))
            }
            Some(command) => {
                self.commands_read += 1;
                self.commands.truncate(start);
                self.commands.push(command);
                Ok(())
            }
        }
    }

    fn block<'de, A: MapAccess<'de>>(
        &mut self,
        object: &mut A,
        shape: Shape,
    ) -> Result<Vec<Term>, A::Error> {
        let start = self.commands.len();
        self.blocks_open += 1;
        self.field(object, shape)?;
        self.blocks_open -= 1;
        Ok(self.commands.split_off(start))
    }

    fn field<'de, A: MapAccess<'de>>(
        &mut self,
        object: &mut A,
        shape: Shape,
    ) -> Result<(), A::Error> {
        object.next_value_seed(OrNull(Part { reader: self, shape }))
    }
}

impl<'de> DeserializeSeed<'de> for Part<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        match self.shape {
            Shape::Term | Shape::Body => input.deserialize_map(self),
            Shape::Terms | Shape::Bodies => input.deserialize_seq(self),
        }
    }
}

impl<'de> Visitor<'de> for Part<'_> {
    type Value = ();

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self.shape {
            Shape::Term | Shape::Body => "a term: an object with a `kind`",
            Shape::Terms | Shape::Bodies => "a list of terms",
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, object: A) -> Result<(), A::Error> {
        let reader = self.reader;
        if reader.blocks_open > MAX_NESTING {
            return Err(A::Error::custom(limits::too_deep()));
        }
        if reader.terms_open == MAX_JSON_NESTING {
            return Err(A::Error::custom(limits::refusal(
                "the nesting is",
                MAX_JSON_NESTING,
                "terms",
            )));
        }
        let start = reader.commands.len();
        reader.terms_open += 1;
        recurse(|| reader.term(object))?;
        reader.terms_open -= 1;
        if self.shape == Shape::Body {
            let body = Term::from_flat(reader.commands.split_off(start));
            reader.commands.push(body);
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let shape = if self.shape == Shape::Bodies { Shape::Body } else { Shape::Term };
        while items.next_element_seed(Part { reader: self.reader, shape })?.is_some() {}
        Ok(())
    }
}

struct OrNull<'a>(Part<'a>);

impl<'de> DeserializeSeed<'de> for OrNull<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_option(self)
    }
}

impl<'de> Visitor<'de> for OrNull<'_> {
    type Value = ();

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    fn visit_none<E: Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        self.0.deserialize(input)
    }
}
