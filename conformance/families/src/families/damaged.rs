//! A program with one token dropped, doubled or replaced, or cut short, for `parse` to reject.

use crate::draft::Drafts;

const PROGRAM: &str =
    "PUSH [ 1 ] a ; NORMAL x , y { FOR x { POP [ 2 ] b } { IF y = 3 { SKIP } } ; ROF y { SKIP } }";

pub fn family(drafts: &mut Drafts) {
    let tokens: Vec<&str> = PROGRAM.split(' ').collect();
    let mut add = |name: String, clause, source: String| {
        // Some damage leaves a term, or one of the forms that a parser is free to accept.
        if forno_spec::parse(&source).is_err() {
            let catches = "Catches a parser that lets a wrong or missing token pass.";
            drafts.topic(format!("damaged/{name}"), clause, catches).parse(source);
        }
    };
    for (index, &token) in tokens.iter().enumerate() {
        let (before, after) = (&tokens[..index], &tokens[index + 1..]);
        let of_another_kind = match token.chars().all(char::is_alphabetic) {
            true => "0",
            false => "z",
        };
        let damage: [(&str, &[&str], &[&str]); 4] = [
            ("dropped", &[], after),
            ("doubled", &[token, token], after),
            ("replaced", &[of_another_kind], after),
            ("last", &[token], &[]),
        ];
        for (kind, middle, rest) in damage {
            let source = [before, middle, rest].concat().join(" ");
            add(format!("token-{index:02}-{kind}"), "syntax-grammar", source);
        }
    }
    for mark in ('!'..='~').filter(|mark| mark.is_ascii_punctuation() && *mark != '_') {
        let code = u32::from(mark);
        let (in_name, in_numeral) = (format!("IF a{mark} = 0 {{SKIP}}"), format!("POP[1{mark}] a"));
        add(format!("character-{code:02x}-in-name"), "syntax-registers", in_name);
        add(format!("character-{code:02x}-in-numeral"), "syntax-numerals", in_numeral);
    }
}
