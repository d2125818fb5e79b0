//! The text that turingmachine.io makes of a node. Its parser turns `010` into the number 8 and
//! `[a, b]` into an array, and JavaScript then turns those into `8` and `a,b`.

use super::tree::{Node, Value};

/// The text of a node on the site.
pub fn text(node: &Node) -> String {
    if node.is_null() { "null".into() } else { joined(node, &scalar) }
}

/// The text of a node, with each scalar as it is spelt.
pub fn spelling(node: &Node) -> String {
    joined(node, &|_, spelt| spelt.to_owned())
}

/// The text of a node that stands for symbols. One character is a symbol as it is spelt, even `~`.
pub fn symbols(node: &Node) -> String {
    joined(node, &|node, spelt| if spelt == "~" { spelt.into() } else { scalar(node, spelt) })
}

/// Whether the site takes the node for no input at all.
pub fn is_falsy(node: &Node) -> bool {
    node.plain().is_some() && matches!(text(node).as_str(), "0" | "false")
}

fn joined(node: &Node, scalar: &dyn Fn(&Node, &str) -> String) -> String {
    match &node.value {
        Value::Scalar(spelt) => scalar(node, &spelt.text),
        Value::List(items) => {
            items.iter().map(|item| joined(item, scalar)).collect::<Vec<_>>().join(",")
        }
        Value::Map(_) => "{…}".into(),
    }
}

fn scalar(node: &Node, spelt: &str) -> String {
    match node.plain() {
        _ if node.is_null() => String::new(),
        Some("True" | "TRUE" | "False" | "FALSE") => spelt.to_lowercase(),
        Some(plain) => number(plain).map_or_else(|| plain.to_owned(), number_text),
        None => spelt.to_owned(),
    }
}

/// The numbers of YAML 1.1: bases 2, 8, 10, 16 and 60, fractions, and `_` among the digits.
fn number(plain: &str) -> Option<f64> {
    let unsigned = plain.strip_prefix(['+', '-']).unwrap_or(plain);
    let digits = unsigned.replace('_', "");
    let size = if let Some((whole, fraction)) = digits.split_once('.') {
        let is_decimal = |digits: &str| digits.bytes().all(|digit| digit.is_ascii_digit());
        let fraction = match fraction.split_once(['e', 'E']) {
            Some((fraction, exponent)) => exponent.starts_with(['+', '-']).then_some(fraction)?,
            None => fraction,
        };
        let starts_well =
            unsigned.starts_with(|c: char| c.is_ascii_digit()) || plain.starts_with('.');
        digits.parse().ok().filter(|_| starts_well && is_decimal(whole) && is_decimal(fraction))?
    } else if let Some(digits) = digits.strip_prefix("0b") {
        in_base(2, digits)?
    } else if let Some(digits) = digits.strip_prefix("0x") {
        in_base(16, digits)?
    } else if let Some(digits) = digits.strip_prefix('0').filter(|_| digits != "0") {
        in_base(8, digits)?
    } else {
        let mut places = digits.split(':');
        let first = places.next().filter(|first| in_base(10, first).is_some())?.parse().ok()?;
        places.try_fold(first, |sum: f64, place| {
            Some(sum * 60.0 + in_base(10, place).filter(|&n| n < 60.0 && place.len() <= 2)?)
        })?
    };
    Some(if plain.starts_with('-') && size != 0.0 { -size } else { size })
}

fn in_base(base: u32, digits: &str) -> Option<f64> {
    let append =
        |sum: f64, digit: char| Some(sum * f64::from(base) + f64::from(digit.to_digit(base)?));
    digits.chars().try_fold(0.0, append).filter(|_| !digits.is_empty())
}

fn number_text(number: f64) -> String {
    match number.abs() {
        f64::INFINITY => number.to_string().replace("inf", "Infinity"),
        1e21.. => format!("{number:e}").replace('e', "e+"),
        _ => number.to_string(),
    }
}
