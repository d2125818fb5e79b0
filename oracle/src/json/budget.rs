//! Reads the tables within a budget of memory. A row can take thirty times the room of its text,
//! so a limit on the size of the file is not enough.

use std::collections::HashSet;
use std::fmt::{self, Formatter};

use forno_spec::{Register, State, Term};
use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::{NodeRow, StackRow, StateRow, Tables, TermRow};
use crate::Node;
use crate::meter::{STORE_NODE_BYTES, VALUE_BYTES};

/// About what the allocator hands out for a few bytes, and for a name.
const SMALL: usize = 32;
const NAME: usize = 80;

/// The bytes that are left for the rows and for what is built from them. They are estimates.
pub(super) struct Budget {
    left: Option<usize>,
    registers: HashSet<Register>,
}

impl Budget {
    pub fn of(bytes: usize) -> Budget {
        Budget { left: Some(bytes), registers: HashSet::new() }
    }

    pub fn is_spent(&self) -> bool {
        self.left.is_none()
    }

    fn term(&mut self, row: &TermRow) -> usize {
        let inside = [&row.terms, &row.bodies].map(|list| list.as_ref().map_or(0, |l| l.len()));
        let names = row.register.iter().len() + row.registers.as_ref().map_or(0, |l| l.0.len());
        let terms = 2 + inside[0] + inside[1] + 2 * row.body.iter().len();
        SMALL + terms * (size_of::<usize>() + size_of::<Term>()) + names * (16 + NAME)
    }

    fn stack(&mut self, _row: &StackRow) -> usize {
        VALUE_BYTES
    }

    /// Each register that is set copies one path of the trie, and at worst the row copies it all.
    fn state(&mut self, row: &StateRow) -> usize {
        let known = self.registers.len();
        self.registers.extend(row.set.0.iter().map(|(register, _)| register.clone()));
        let width = self.registers.len();
        let path = width.checked_ilog2().map_or(0, |levels| levels as usize + 2);
        let copied = (row.set.0.len() * path).min(3 * width);
        let own = (width - known) * SMALL + row.set.0.len() * (SMALL + NAME);
        size_of::<State>() + own + copied * STORE_NODE_BYTES
    }

    fn node(&mut self, row: &NodeRow) -> usize {
        size_of::<Node>() + 2 * SMALL + size_of_val(&*row.premises)
    }

    fn table<R>(&mut self, cost: fn(&mut Budget, &R) -> usize) -> Table<'_, R> {
        Table { budget: self, cost }
    }
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Terms,
    Stacks,
    States,
    Nodes,
    #[serde(other)]
    Other,
}

impl<'de> Visitor<'de> for &mut Budget {
    type Value = Tables;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Tables, A::Error> {
        let (mut terms, mut stacks, mut states, mut nodes) = (None, None, None, None);
        while let Some(field) = object.next_key()? {
            let object = &mut object;
            match field {
                Field::Terms => self.table(Budget::term).fill(&mut terms, "terms", object)?,
                Field::Stacks => self.table(Budget::stack).fill(&mut stacks, "stacks", object)?,
                Field::States => self.table(Budget::state).fill(&mut states, "states", object)?,
                Field::Nodes => self.table(Budget::node).fill(&mut nodes, "nodes", object)?,
                Field::Other => drop(object.next_value::<IgnoredAny>()?),
            }
        }
        Ok(Tables {
            terms: terms.ok_or_else(|| A::Error::missing_field("terms"))?,
            stacks: stacks.ok_or_else(|| A::Error::missing_field("stacks"))?,
            states: states.ok_or_else(|| A::Error::missing_field("states"))?,
            nodes: nodes.ok_or_else(|| A::Error::missing_field("nodes"))?,
        })
    }
}

impl<'de> DeserializeSeed<'de> for &mut Budget {
    type Value = Tables;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Tables, D::Error> {
        input.deserialize_map(self)
    }
}

struct Table<'a, R> {
    budget: &'a mut Budget,
    /// What a row takes beyond its own size.
    cost: fn(&mut Budget, &R) -> usize,
}

impl<'de, R: Deserialize<'de>> Table<'_, R> {
    fn fill<A: MapAccess<'de>>(
        self,
        slot: &mut Option<Vec<R>>,
        name: &'static str,
        object: &mut A,
    ) -> Result<(), A::Error> {
        let earlier = slot.replace(object.next_value_seed(self)?);
        earlier.map_or(Ok(()), |_| Err(A::Error::duplicate_field(name)))
    }
}

impl<'de, R: Deserialize<'de>> DeserializeSeed<'de> for Table<'_, R> {
    type Value = Vec<R>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Vec<R>, D::Error> {
        input.deserialize_seq(self)
    }
}

impl<'de, R: Deserialize<'de>> Visitor<'de> for Table<'_, R> {
    type Value = Vec<R>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a list of rows")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<R>, A::Error> {
        let mut rows = Vec::new();
        while let Some(row) = items.next_element()? {
            let cost = size_of::<R>() + (self.cost)(self.budget, &row);
            self.budget.left = self.budget.left.and_then(|left| left.checked_sub(cost));
            if self.budget.is_spent() {
                return Err(A::Error::custom("the budget is spent"));
            }
            rows.push(row);
        }
        rows.shrink_to_fit();
        Ok(rows)
    }
}
