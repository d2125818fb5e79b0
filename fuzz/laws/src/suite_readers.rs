//! Any bytes into the readers of the conformance suite.

use std::io::Cursor;

use forno_conformance::{
    Answer, CaseStyle, Given, Interpreter, KnownFailures, Message, Refusal, Report, read_cases,
    serve, write_cases,
};
use forno_spec::{State, from_json};

use crate::Verdict;
use crate::readers::{require, with_text};

/// Answers a run at once, so that the time goes to the reader.
struct Idle;

impl Interpreter for Idle {
    fn run(&mut self, _given: Given<'_>, start: &State) -> Result<State, Refusal> {
        Ok(start.clone())
    }
}

/// Lines of the protocol. A server gives each request one readable response, and a request or
/// response that is read can be written and read again.
pub fn read_protocol(bytes: &[u8]) -> Verdict {
    let mut output = Vec::new();
    serve(&mut Idle, Cursor::new(bytes), &mut output, u64::MAX)?;
    let (text, output) = (String::from_utf8_lossy(bytes), String::from_utf8(output)?);
    let requests = text.split('\n').filter(|line| !line.trim_ascii().is_empty());
    require(output.lines().count() == requests.clone().count(), "a line gets one answer", &text)?;
    for line in output.lines() {
        from_json::<Answer>(line)?;
    }
    for line in requests {
        if let Ok(message) = from_json::<Message>(line) {
            let again: Message = from_json(&serde_json::to_string(&message)?)?;
            require(again == message, "a request reads back", line)?;
        }
        if let Ok(answer) = from_json::<Answer>(line) {
            let again: Answer = from_json(&serde_json::to_string(&answer)?)?;
            require(again == answer, "a response reads back", line)?;
        }
    }
    Ok(())
}

/// A case file, a known-failures file and a report.
pub fn read_suite_files(bytes: &[u8]) -> Verdict {
    with_text(bytes, |text| {
        // Loading a case runs it, and a run may rightly take seconds to reach its limit.
        let loops = ["for", "rof"].map(|word| text.to_lowercase().matches(word).count());
        if loops[0] + loops[1] <= 4
            && let Ok(cases) = read_cases(bytes)
        {
            let written = write_cases(&cases, CaseStyle::Whole);
            let again = write_cases(&read_cases(written.as_bytes())?, CaseStyle::Whole);
            require(again == written, "a case file reads back", text)?;
        }
        if let Ok(known) = text.parse::<KnownFailures>() {
            let again = known.written_over(text).parse();
            require(again == Ok(known), "known failures read back", text)?;
        }
        if let Ok(report) = Report::from_json(text) {
            let again = Report::from_json(&serde_json::to_string(&report)?)?;
            require(again.to_string() == report.to_string(), "a report reads back", text)?;
        }
        Ok(())
    })
}
