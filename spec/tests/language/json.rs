use forno_spec::limits::MAX_NESTING;
use forno_spec::{Nat, State, Term, from_json, state_from_file};

use crate::{nested, term};

#[test]
fn naturals_are_read_exactly() {
    for (json, value) in [
        ("7", "7"),
        (r#""007""#, "7"),
        ("1.0", "1"),
        ("1e3", "1000"),
        ("120E-1", "12"),
        ("0.0e999999999999999999999", "0"),
        ("9007199254740991.0", "9007199254740991"),
        ("18446744073709551617", "18446744073709551617"),
    ] {
        assert_eq!(from_json::<Nat>(json).unwrap().to_string(), value);
    }
    for json in [
        "-1",
        "1.5",
        "1.0000000000000000001",
        "9007199254740992.0",
        "1e400",
        "true",
        "null",
        r#""""#,
        r#""1e3""#,
        "[0]",
    ] {
        assert!(
            from_json::<Nat>(json).unwrap_err().to_string().contains("is not a natural"),
            "{json}"
        );
    }
}

#[test]
fn states_are_written_sorted_without_empty_registers() {
    let state: State = from_json(r#"{"counter": 9007199254740992, "store": {"b": [9007199254740991], "e": [], "Z": [0, 1]}, "more": {}}"#).unwrap();
    let written = r#"{"store":{"Z":[0,1],"b":[9007199254740991]},"counter":"9007199254740992"}"#;
    assert_eq!(serde_json::to_string(&state).unwrap(), written);
}

#[test]
fn only_a_users_state_may_leave_parts_out() {
    assert_eq!(state_from_file("{}").unwrap(), State::default());
    assert_eq!(
        state_from_file(r#"{"store": {"x": [1]}}"#).unwrap().to_string(),
        "x = [1], counter 0"
    );
    assert!(from_json::<State>(r#"{"store": {}}"#).is_err());
    for (json, cause) in [
        (r#"{"x": [1]}"#, "unknown field `x`"),
        (r#"{"store": {}, "countr": 1}"#, "unknown field `countr`"),
        (r#"{"store": {"x": [], "x": [1]}}"#, "`x` twice"),
        (r#"{"store": {"a b": [1]}}"#, "not a register"),
        (r#"{"store": {"x": 1}}"#, "a list of naturals"),
        ("[{}, 0]", "a state such as"),
        (r#"{"counter": NaN}"#, "where it has `NaN}`"),
        ("// é\n{}", "where it has `// é`"),
    ] {
        let message = state_from_file(json).unwrap_err().to_string();
        assert!(message.contains(cause) && message.contains("line 1"), "{json}: {message}");
    }
}

#[test]
fn terms_have_the_fixed_form() {
    let json = concat!(
        r#"{"kind":"seq","terms":[{"kind":"push","value":1,"register":"y"},{"kind":"normal","registers":["x","z"],"body":"#,
        r#"{"kind":"rof","register":"x","bodies":[{"kind":"skip"},{"kind":"if","register":"z","value":2,"body":"#,
        r#"{"kind":"pop","value":1,"register":"y"}}]}}]}"#,
    );
    let expected = term("PUSH[1] y; NORMAL x, z {ROF x {SKIP} {IF z = 2 {POP[1] y}}}");
    assert_eq!(serde_json::to_string(&expected).unwrap(), json);
    assert_eq!(from_json::<Term>(json).unwrap(), expected);
}

#[test]
fn any_grouping_key_order_and_unused_field_is_read() {
    let skip = r#"{"terms":null,"body":null,"bodies":[],"register":"","value":0,"kind":"skip","line":[3]}"#;
    let body = format!(
        r#"{{"terms":[{{"kind":"seq","terms":[{skip},{skip}]}},{{"kind":"seq","terms":[{skip}]}}],"kind":"seq"}}"#
    );
    let json = format!(r#"{{"bodies":[{body},{skip}],"register":"x","kind":"for"}}"#);
    assert_eq!(from_json::<Term>(&json).unwrap(), term("FOR x {SKIP; SKIP; SKIP} {SKIP}"));

    let to_the_right = format!(
        "{}{skip}{}",
        format!(r#"{{"kind":"seq","terms":[{skip},"#).repeat(20_000),
        "]}".repeat(20_000)
    );
    assert_eq!(from_json::<Term>(&to_the_right).unwrap().as_sequence().len(), 20_001);
}

#[test]
fn malformed_terms_are_refused() {
    for (json, cause) in [
        (r#"{"kind":"seq","terms":[]}"#, "no `terms`"),
        (r#"{"kind":"for","register":"x","bodies":[]}"#, "`bodies` is empty"),
        (r#"{"kind":"normal","registers":[],"body":{"kind":"skip"}}"#, "`registers` is empty"),
        (r#"{"kind":"if","register":"x","value":0}"#, "missing field `body`"),
        (r#"{"kind":"push","register":"IF","value":0}"#, "keyword"),
        (r#"{"kind":"skip","kind":"skip"}"#, "duplicate"),
        (r#"{"kind":"while"}"#, "while"),
    ] {
        assert!(from_json::<Term>(json).unwrap_err().to_string().contains(cause), "{json}");
    }
}

#[test]
fn nesting_has_the_same_limit_as_in_text() {
    let deepest = term(&nested(MAX_NESTING));
    let json = serde_json::to_string(&deepest).unwrap();
    assert_eq!(from_json::<Term>(&json).unwrap(), deepest);
    let deeper = format!(r#"{{"kind":"normal","registers":["x"],"body":{json}}}"#);
    assert!(
        from_json::<Term>(&deeper)
            .unwrap_err()
            .to_string()
            .contains("past the limit of 2000 blocks")
    );
}
