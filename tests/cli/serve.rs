//! `forno serve`

use serde_json::{Value, json};

use crate::support::Desk;

fn answers(flags: &str, input: &[u8]) -> Vec<Value> {
    let ran = Desk::new().sh_with_input(&format!("forno serve {flags}"), input).exits(0);
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn it_answers_each_operation_from_either_form() {
    let input = concat!(
        "\u{FEFF}",
        r#"{"id": 1, "op": "run", "source": "POP[0] x", "state": {"store": {}, "counter": 0}, "tags": ["new"], "new": 1}"#,
        "\r\n\n",
        r#"{"id": 2, "op": "invert", "term": {"kind": "pop", "value": "9007199254740993", "register": "x"}}"#,
        "\n",
        r#"{"id": 3, "op": "check", "source": "IF x = 0 {"}"#,
        "\n",
        r#"{"id": 4, "op": "parse", "source": "SKIP"}"#,
    );
    let expected = [
        json!({"id": 1, "state": {"store": {}, "counter": 1}}),
        json!({"id": 2, "term": {"kind": "push", "value": "9007199254740993", "register": "x"}}),
        json!({"id": 3, "valid": false}),
        json!({"id": 4, "term": {"kind": "skip"}}),
    ];
    assert_eq!(answers("", input.as_bytes()), expected);
}

#[test]
fn a_bad_line_gets_an_error_and_the_next_is_answered() {
    let too_long = format!(r#"{{"id": 5, "op": "parse", "source": "{}"}}"#, " ".repeat(2 << 20));
    let lines: [(&[u8], Value, &str); 8] = [
        (b"hello", Value::Null, "not a JSON object"),
        (b"\xFF\xFE", Value::Null, "not a JSON object"),
        (br#"[5, "check", "SKIP"]"#, Value::Null, "not a JSON object"),
        (br#"{"op": "check", "source": "SKIP"}"#, Value::Null, "no `id`"),
        (br#"{"id": 5, "op": "#, json!(5), "EOF"),
        (br#"{"op": "dance", "id": 5}"#, json!(5), "dance"),
        (br#"{"id": 5, "op": "run", "source": "SKIP", "state": {"store": {"x": [-1]}, "counter": 0}}"#, json!(5), "not a natural"),
        (too_long.as_bytes(), json!(5), "--max-input"),
    ];
    for (line, id, cause) in lines {
        let answers = answers(
            "--max-input 1",
            &[line, b"\n", br#"{"id": 6, "op": "check", "source": "SKIP"}"#].concat(),
        );
        assert!(
            answers[0]["id"] == id && answers[0]["error"].as_str().unwrap().contains(cause),
            "{}",
            answers[0]
        );
        assert_eq!(answers[1..], [json!({"id": 6, "valid": true})]);
    }
}

/// A line with all the runner's fields is read in one pass, which must let nothing more through.
#[test]
fn a_line_with_every_field_is_checked_as_closely() {
    let answer = |id: &str, rest: &str| {
        let term = r#""source":"PUSH[1] x","term":{"kind":"push","value":1,"register":"x"}"#;
        answers("", format!(r#"{{"id":{id},{term},{rest}}}"#).as_bytes()).remove(0)
    };
    let run = r#""op":"run","state":{"store":{},"counter":0}"#;
    let ended = json!({"id": 7, "state": {"store": {"x": [1]}, "counter": 0}});
    for (id, tags) in [("7", "[]"), ("7.0", "[]"), ("7", r#"["new"]"#)] {
        assert_eq!(answer(id, &format!(r#"{run},"tags":{tags}"#)), ended);
    }
    assert_eq!(answer("7", r#""op":"check","state":5,"tags":[]"#), json!({"id": 7, "valid": true}));
    for (id, rest, cause) in [
        ("2147483648", format!(r#"{run},"tags":[]"#), "not below 2^31"),
        ("7", r#""op":"run","tags":[]"#.into(), "no `state`"),
        ("7", r#""op":"run","state":{"store":{}},"tags":[]"#.into(), "counter"),
    ] {
        let answer = answer(id, &rest);
        assert!(answer["error"].as_str().is_some_and(|why| why.contains(cause)), "{answer}");
    }
}
