//! States in JSON.

use std::collections::HashSet;
use std::fmt::{self, Formatter};
use std::io::{self, Write};

use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{JsonError, from_json, plain_state, set_once};
use crate::limits::{MAX_STATE_REGISTERS, MAX_STATE_VALUES, refusal};
use crate::{Nat, Register, Stack, State, Store, decimal, excerpt};

impl Serialize for Stack {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.iter())
    }
}

impl Serialize for Store {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.in_order())
    }
}

impl Serialize for State {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut fields = out.serialize_struct("State", 2)?;
        fields.serialize_field("store", &self.store)?;
        fields.serialize_field("counter", &self.counter)?;
        fields.end()
    }
}

/// Writes what `serde_json::to_writer` does, and long stacks faster.
#[doc(hidden)]
pub fn write_state(state: &State, out: &mut impl Write) -> io::Result<()> {
    out.write_all(br#"{"store":{"#)?;
    for (index, (register, stack)) in state.store.in_order().enumerate() {
        out.write_all(if index == 0 { b"" } else { b"," })?;
        serde_json::to_writer(&mut *out, register)?;
        if let Some(bytes) = stack.as_bytes().filter(|bytes| bytes.len() >= decimal::LONG) {
            out.write_all(b":[")?;
            decimal::write_list(bytes, b",", |text| out.write_all(text.as_bytes()))?;
            out.write_all(b"]")?;
        } else {
            out.write_all(b":")?;
            serde_json::to_writer(&mut *out, stack)?;
        }
    }
    out.write_all(br#"},"counter":"#)?;
    serde_json::to_writer(&mut *out, &state.counter)?;
    out.write_all(b"}")
}

impl<'de> Deserialize<'de> for State {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<State, D::Error> {
        input.deserialize_map(StateReader { from_user: false })
    }
}

/// Reads a user's state file, in which `store` or `counter` may be left out.
pub fn state_from_file(text: &str) -> Result<State, JsonError> {
    struct UsersState(State);

    impl<'de> Deserialize<'de> for UsersState {
        fn deserialize<D: Deserializer<'de>>(input: D) -> Result<UsersState, D::Error> {
            input.deserialize_map(StateReader { from_user: true }).map(UsersState)
        }
    }

    plain_state::read(text, true).map_or_else(|| from_json(text).map(|UsersState(state)| state), Ok)
}

/// [`from_json`] for a state, and faster.
#[doc(hidden)]
pub fn state_from_message(text: &str) -> Result<State, JsonError> {
    plain_state::read(text, false).map_or_else(|| from_json(text), Ok)
}

struct StateReader {
    from_user: bool,
}

impl<'de> Visitor<'de> for StateReader {
    type Value = State;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a state such as {"store": {"x": [0, 1]}, "counter": 0}"#)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<State, A::Error> {
        let (mut store, mut counter, mut unknown) = (None, None, None);
        while let Some(key) = fields.next_key::<String>()? {
            match key.as_str() {
                "store" => set_once(&mut store, "store", fields.next_value_seed(StoreReader)?)?,
                "counter" => set_once(&mut counter, "counter", fields.next_value()?)?,
                _ => {
                    fields.next_value::<IgnoredAny>()?;
                    unknown.get_or_insert(key);
                }
            }
        }
        let missing =
            if store.is_none() { Some("store") } else { counter.is_none().then_some("counter") };
        match (missing, unknown) {
            (Some(field), _) if !self.from_user => Err(A::Error::missing_field(field)),
            // Most likely a misspelling, which must not pass for an empty store or a counter of 0.
            (Some(field), Some(key)) => Err(A::Error::custom(format_args!(
                "the state has an unknown field `{}` and no `{field}`",
                excerpt(&key)
            ))),
            _ => {
                Ok(State { store: store.unwrap_or_default(), counter: counter.unwrap_or_default() })
            }
        }
    }
}

struct StoreReader;

impl<'de> DeserializeSeed<'de> for StoreReader {
    type Value = Store;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Store, D::Error> {
        input.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for StoreReader {
    type Value = Store;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a store: an object from registers to lists of naturals")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Store, A::Error> {
        let mut stacks = Vec::new();
        let mut seen = HashSet::new();
        let mut room = MAX_STATE_VALUES;
        while let Some(register) = entries.next_key::<Register>()? {
            if !seen.insert(register.clone()) {
                return Err(A::Error::custom(format_args!(
                    "the store has `{}` twice",
                    excerpt(register.as_str())
                )));
            }
            if seen.len() > MAX_STATE_REGISTERS {
                return Err(A::Error::custom(refusal(
                    "the state is",
                    MAX_STATE_REGISTERS,
                    "registers",
                )));
            }
            let stack = entries.next_value_seed(StackReader { room })?;
            room -= stack.len();
            stacks.push((register, stack));
        }
        Ok(stacks.into_iter().collect())
    }
}

struct StackReader {
    room: usize,
}

impl<'de> DeserializeSeed<'de> for StackReader {
    type Value = Stack;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Stack, D::Error> {
        input.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for StackReader {
    type Value = Stack;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a stack: a list of naturals, top first")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Stack, A::Error> {
        let values = std::iter::from_fn(|| items.next_element::<Nat>().transpose());
        let stack: Stack = values.take(self.room + 1).collect::<Result<_, _>>()?;
        if stack.len() > self.room {
            return Err(A::Error::custom(refusal("the state is", MAX_STATE_VALUES, "values")));
        }
        Ok(stack)
    }
}
