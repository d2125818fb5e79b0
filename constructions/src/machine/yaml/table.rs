//! The `table` and `synonyms` of a YAML machine, as rules.

use std::collections::HashMap;

use super::fields::{Entry, Fields, entries};
use super::javascript;
use super::tree::{Node, Value};
use crate::machine::draft::Draft;
use crate::machine::{MachineError, Move, Rule};
use crate::quoted;

/// The states of a table by their names. To the site, `01` and `1` are the same name.
pub struct States<'a>(HashMap<String, &'a str>);

impl<'a> States<'a> {
    pub fn of(table: &'a Fields) -> States<'a> {
        let on_the_site =
            table.entries.iter().map(|state| (javascript::text(&state.key), &*state.name));
        let as_spelt = table.entries.iter().map(|state| (state.name.clone(), &*state.name));
        States(on_the_site.chain(as_spelt).collect())
    }

    /// The name of a state as the table spells it.
    pub fn find(&self, name: &str) -> Option<&'a str> {
        self.0.get(name).copied()
    }

    pub fn named_by(&self, node: &Node) -> Result<&'a str, MachineError> {
        let name = javascript::spelling(node);
        self.find(&name).or_else(|| self.find(&javascript::text(node))).ok_or_else(|| {
            let name = quoted(name);
            node.place
                .error(format!("the table has no state {name}; list it, with no rules if it halts"))
        })
    }
}

struct Reader<'a, 'w> {
    draft: &'a mut Draft<'w>,
    states: &'a States<'a>,
    synonyms: HashMap<String, Rule>,
}

pub fn read(
    table: &Fields,
    synonyms: Option<&Node>,
    states: &States<'_>,
    draft: &mut Draft<'_>,
) -> Result<(), MachineError> {
    let numbers: Vec<usize> =
        table.entries.iter().map(|state| draft.declare(&state.name)).collect();
    let mut reader = Reader { draft, states, synonyms: HashMap::new() };
    if let Some(synonyms) = synonyms {
        reader.synonyms = reader.synonyms(synonyms)?;
    }
    for (number, state) in numbers.into_iter().zip(&table.entries) {
        reader.rules(number, &state.value).map_err(|error| {
            if state.value.is_null() || reader.instruction(state).is_err() {
                return error;
            }
            let name = quoted(&state.name);
            state.key.place.error(format!(
                "the rules of a state must be a mapping of symbols, and {name} has an instruction; \
                 if it is a rule, indent it under its state"
            ))
        })?;
    }
    Ok(())
}

impl Reader<'_, '_> {
    fn synonyms(&mut self, node: &Node) -> Result<HashMap<String, Rule>, MachineError> {
        let mut synonyms = HashMap::new();
        for entry in Fields::of(node, "`synonyms`")?.entries {
            let rule = self.instruction(&entry)?;
            if matches!(entry.name.as_str(), "L" | "R") {
                let message =
                    format!("`{}` is always a move, so this synonym is ignored", entry.name);
                self.draft.warnings.add(entry.key.place, message);
            } else {
                synonyms.entry(javascript::text(&entry.key)).or_insert(rule);
                synonyms.insert(entry.name, rule);
            }
        }
        Ok(synonyms)
    }

    fn rules(&mut self, state: usize, node: &Node) -> Result<(), MachineError> {
        let entries = entries(node, "the rules of a state")?;
        let (mut rules, mut seen) = (Vec::new(), HashMap::new());
        for entry in &entries {
            let (key, rule) = (javascript::symbols(&entry.key), self.instruction(entry)?);
            match seen.insert(key.clone(), (entry, rule)) {
                Some((earlier, other)) if other != rule => return Err(entry.repeats(earlier)),
                _ => rules.push((key, rule, entry)),
            }
        }
        // Where keys overlap the site's last one wins, and JavaScript lists whole numbers first.
        rules.sort_by_key(|(key, ..)| !matches!(key.as_bytes(), [b'0'..=b'9']));
        rules.into_iter().try_for_each(|(key, rule, entry)| self.add(state, &key, rule, entry))
    }

    fn add(
        &mut self,
        state: usize,
        key: &str,
        rule: Rule,
        entry: &Entry,
    ) -> Result<(), MachineError> {
        let place = entry.key.place;
        if key.contains('~') && !javascript::text(&entry.key).contains('~') {
            let message = "`~` is a symbol here, but nothing on turingmachine.io; put it in quotes";
            self.draft.warnings.add(place, message);
        }
        for part in split_at_commas(key) {
            match part.parse() {
                Ok(read) => self.draft.add_rule((Some(state), Some(read)), rule, place)?,
                Err(_) => {
                    self.draft.count_rule(place)?;
                    let message = match part {
                        "" => "an empty or null key never matches; a space is `' '`, a comma `','`"
                            .into(),
                        _ => format!(
                            "{} never matches, since a symbol is one character",
                            quoted(part)
                        ),
                    };
                    self.draft.warnings.add(place, message);
                }
            }
        }
        Ok(())
    }

    /// `R`, a synonym, or `{write: a, R: next}` with `write` and `next` optional.
    fn instruction(&mut self, Entry { key, value, .. }: &Entry) -> Result<Rule, MachineError> {
        const FORMS: &str = "it is `L`, `R`, a synonym or a mapping";
        match &value.value {
            _ if value.is_null() => {
                Err(key.place.error(format!("the instruction is missing; {FORMS}")))
            }
            Value::List(_) => Err(key.place.error(format!("the instruction is a list; {FORMS}"))),
            Value::Map(_) => self.long_instruction(value),
            Value::Scalar(name) => {
                let plain = direction(&name.text).map(|movement| Rule {
                    write: None,
                    movement,
                    next: None,
                });
                self.synonyms.get(&name.text).copied().or(plain).ok_or_else(|| {
                    let name = quoted(&name.text);
                    value.place.error(format!("{name} is neither `L`, `R`, `N` nor a synonym"))
                })
            }
        }
    }

    fn long_instruction(&mut self, node: &Node) -> Result<Rule, MachineError> {
        let (mut write, mut moves) = (None, Vec::new());
        for Entry { name, key, value } in Fields::of(node, "an instruction")?.entries {
            match direction(&name) {
                Some(movement) if value.is_null() => moves.push((movement, None)),
                Some(movement) => {
                    moves.push((movement, Some(self.draft.declare(self.states.named_by(&value)?))));
                }
                None if name == "write" => write = Some(symbol(&value)?),
                None => {
                    let hint =
                        if name.contains(':') { "; a colon needs a space after it" } else { "" };
                    let name = quoted(name);
                    return Err(key
                        .place
                        .error(format!("{name} is none of `write`, `L`, `R` and `N`{hint}")));
                }
            }
        }
        match moves[..] {
            [(movement, next)] => Ok(Rule { write, movement, next }),
            _ => Err(node
                .place
                .error("an instruction has exactly one of the moves `L`, `R` and `N`")),
        }
    }
}

pub fn symbol(node: &Node) -> Result<char, MachineError> {
    let on_the_site = javascript::symbols(node).parse();
    let as_spelt = |_| crate::machine::symbol(&javascript::spelling(node));
    on_the_site.or_else(as_spelt).map_err(|cause| node.place.error(cause))
}

/// The parts of a key such as `a,b`. The two empty parts around a comma stand for that comma.
fn split_at_commas(key: &str) -> impl Iterator<Item = &str> {
    let mut parts = key.split(',').peekable();
    std::iter::from_fn(move || {
        let part = parts.next()?;
        Some(if part.is_empty() && parts.next_if_eq(&"").is_some() { "," } else { part })
    })
}

fn direction(name: &str) -> Option<Move> {
    match name {
        "L" => Some(Move::Left),
        "R" => Some(Move::Right),
        "N" => Some(Move::Stay),
        _ => None,
    }
}
