//! What can be told from a user's Coq file before Coq reads it. No verdict depends on this.

use crate::load_path::is_module_name;

/// The libraries that are never in a user's folder.
const OTHERS: [&str; 3] = ["Coq.", "Stdlib.", "Forno."];

fn without_comments(text: &str) -> String {
    let (mut code, mut depth, mut chars) = (String::new(), 0, text.chars().peekable());
    while let Some(c) = chars.next() {
        if c == '(' && chars.next_if_eq(&'*').is_some() {
            depth += 1;
        } else if depth > 0 && c == '*' && chars.next_if_eq(&')').is_some() {
            depth -= 1;
            code.push(' ');
        } else if depth == 0 {
            code.push(c);
        }
    }
    code
}

pub fn mentions(text: &str, name: &str) -> bool {
    let code = without_comments(text);
    code.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).any(|word| word == name)
}

/// The modules of its `Require` sentences, each after the prefix that `From` gives.
pub fn required_modules(text: &str) -> Vec<String> {
    let code = without_comments(text);
    let words: Vec<&str> = code.split_whitespace().collect();
    let mut modules = Vec::new();
    for sentence in words.split_inclusive(|word| word.ends_with('.')) {
        let (prefix, names) = match sentence {
            ["From", prefix, "Require", names @ ..] => (format!("{prefix}."), names),
            ["Require", names @ ..] => (String::new(), names),
            _ => continue,
        };
        let names = names.iter().filter(|name| !["Import", "Export"].contains(name));
        modules.extend(names.map(|name| format!("{prefix}{}", name.trim_end_matches('.'))));
    }
    modules.retain(|it| is_module_name(it) && !OTHERS.iter().any(|other| it.starts_with(other)));
    modules
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn requirements_are_found_in_each_spelling_and_not_in_comments() {
        let text = "(* Require Old. (* nested *) Require Older. *)\r\n\
                    From Coq Require Import List.\r\nFrom Lib Require Export A Sub.B .\r\n\
                    Require Other.C.(* so *)Require Import\r\n  D. Definition E := 0.";
        assert_eq!(required_modules(text), ["Lib.A", "Lib.Sub.B", "Other.C", "D"]);
        assert!(mentions(text, "E") && !mentions(text, "Older") && !mentions(text, "Oth"));
    }
}
