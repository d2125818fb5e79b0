//! As much JSON as the protocol needs. A library would take too long to compile on the first run.

use std::fmt::{self, Display, Formatter, Write};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Json {
    Null,
    Bool(bool),
    /// As it was spelt, so that no digit is lost.
    Number(String),
    String(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    pub fn read(text: &str) -> Result<Json, String> {
        let mut reader = Reader { rest: text };
        reader.value().ok_or_else(|| format!("bad JSON at byte {}", text.len() - reader.rest.len()))
    }

    pub fn object(fields: Vec<(&str, Json)>) -> Json {
        Json::Object(fields.into_iter().map(|(name, value)| (name.to_owned(), value)).collect())
    }

    pub fn string(text: &str) -> Json {
        Json::String(text.to_owned())
    }

    pub fn field(&self, name: &str) -> Result<&Json, String> {
        let field = self.as_object()?.iter().find(|field| field.0 == name);
        field.map(|field| &field.1).ok_or_else(|| format!("the field {name} is missing"))
    }

    pub fn as_object(&self) -> Result<&[(String, Json)], String> {
        match self {
            Json::Object(fields) => Ok(fields),
            _ => Err(format!("expected an object, found {self}")),
        }
    }

    pub fn as_list(&self) -> Result<&[Json], String> {
        match self {
            Json::List(values) => Ok(values),
            _ => Err(format!("expected a list, found {self}")),
        }
    }

    pub fn as_str(&self) -> Result<&str, String> {
        match self {
            Json::String(text) => Ok(text),
            _ => Err(format!("expected a string, found {self}")),
        }
    }
}

struct Reader<'a> {
    rest: &'a str,
}

impl Reader<'_> {
    fn value(&mut self) -> Option<Json> {
        if self.accept('{') {
            return self.items('}', Self::field).map(Json::Object);
        } else if self.accept('[') {
            return self.items(']', Self::value).map(Json::List);
        } else if self.accept('"') {
            return self.rest_of_string().map(Json::String);
        }
        let (word, rest) = self.rest.split_at(self.rest.find([',', ']', '}'])?);
        let value = match word.trim_ascii() {
            "null" => Json::Null,
            "true" => Json::Bool(true),
            "false" => Json::Bool(false),
            number if number.parse::<f64>().is_ok() => Json::Number(number.to_owned()),
            _ => return None,
        };
        self.rest = rest;
        Some(value)
    }

    fn field(&mut self) -> Option<(String, Json)> {
        self.expect('"')?;
        let name = self.rest_of_string()?;
        self.expect(':')?;
        Some((name, self.value()?))
    }

    fn items<T>(&mut self, closer: char, item: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.accept(closer) {
            if !items.is_empty() {
                self.expect(',')?;
            }
            items.push(item(self)?);
        }
        Some(items)
    }

    fn rest_of_string(&mut self) -> Option<String> {
        let mut string = String::new();
        loop {
            match self.next()? {
                '"' => return Some(string),
                '\\' => string.push(self.escaped()?),
                other => string.push(other),
            }
        }
    }

    fn escaped(&mut self) -> Option<char> {
        Some(match self.next()? {
            'b' => '\x08',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'u' => {
                let (digits, rest) = self.rest.split_at_checked(4)?;
                self.rest = rest;
                // No term holds a character past U+FFFF, so surrogates need not be paired.
                let code = u32::from_str_radix(digits, 16).ok()?;
                char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
            }
            other => other,
        })
    }

    fn next(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let next = chars.next();
        self.rest = chars.as_str();
        next
    }

    fn accept(&mut self, mark: char) -> bool {
        self.expect(mark).is_some()
    }

    fn expect(&mut self, mark: char) -> Option<()> {
        self.rest = self.rest.trim_ascii_start().strip_prefix(mark)?;
        Some(())
    }
}

impl Display for Json {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { "," };
        match self {
            Json::Null => out.write_str("null"),
            Json::Bool(truth) => write!(out, "{truth}"),
            Json::Number(digits) => out.write_str(digits),
            Json::String(text) => {
                out.write_char('"')?;
                for c in text.chars() {
                    match c {
                        '\0'..' ' | '"' | '\\' => write!(out, "\\u{:04x}", u32::from(c))?,
                        _ => out.write_char(c)?,
                    }
                }
                out.write_char('"')
            }
            Json::List(values) => {
                out.write_char('[')?;
                for (index, value) in values.iter().enumerate() {
                    write!(out, "{}{value}", comma(index))?;
                }
                out.write_char(']')
            }
            Json::Object(fields) => {
                out.write_char('{')?;
                for (index, (name, value)) in fields.iter().enumerate() {
                    write!(out, "{}{}:{value}", comma(index), Json::string(name))?;
                }
                out.write_char('}')
            }
        }
    }
}
