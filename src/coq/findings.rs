//! The findings of a JSON report, as claims.
//!
//! Coq judges a report as it stands, so this takes one that `Report::from_json` would refuse, such
//! as one whose `expected` is null. Earlier requests cannot change the right answer, so `history`
//! is not read.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, bail, ensure};
use forno_conformance::{Answer, Message, Response};
use forno_spec::{Nat, from_json};
use serde_json::value::RawValue;

use super::plan::Plan;
use crate::input;
use crate::output::say;

const FORMAT: u64 = 1;

struct Finding {
    message: Message,
    expected: Option<Response>,
    actual: Option<Response>,
}

pub fn add(plan: &mut Plan, path: &Path) -> anyhow::Result<()> {
    let file = input::read(path)?;
    let findings = read(&file.text).with_context(|| file.name.clone())?;
    if findings.is_empty() {
        say(format_args!("{} has no findings", file.name));
    }
    for (number, Finding { message, expected, actual }) in (1..).zip(&findings) {
        let name = format!("finding {number}");
        plan.add_source(&name, &message.request);
        let request = &plan.forwards(&name, &message.request, message.reverse);
        plan.add_right_answer(&format!("{name} expected"), request, expected.as_ref());
        let deny = |actual| plan.add_wrong_answer(&format!("{name} actual"), request, actual);
        if !actual.as_ref().is_some_and(deny) {
            say(format_args!("{name} has no result in `actual`, so there is none to prove wrong"));
        }
    }
    Ok(())
}

fn read(text: &str) -> anyhow::Result<Vec<Finding>> {
    let report = Object::read(text).context("not a report")?;
    let format: Nat = report.field("format", from_json).context("not a report")?;
    ensure!(
        format == Nat::from(FORMAT),
        "it has format {format}, and this version of forno reads format {FORMAT}"
    );
    let findings: Vec<&RawValue> = report.field("findings", from_json).context("not a report")?;
    let numbered = (1..).zip(findings);
    numbered
        .map(|(number, it)| read_finding(it.get()).with_context(|| format!("finding {number}")))
        .collect()
}

fn read_finding(text: &str) -> anyhow::Result<Finding> {
    let finding = Object::read(text)?;
    let response = |name| {
        let answer = finding.field(name, from_json::<Option<Answer>>)?;
        anyhow::Ok(answer.map(|answer| answer.response))
    };
    Ok(Finding {
        message: finding.field("request", from_json)?,
        expected: response("expected")?,
        actual: response("actual")?,
    })
}

/// A JSON object whose fields are not read yet.
struct Object<'a>(HashMap<String, &'a RawValue>);

impl<'a> Object<'a> {
    fn read(text: &'a str) -> anyhow::Result<Object<'a>> {
        Ok(Object(from_json(text)?))
    }

    fn field<T>(
        &self,
        name: &str,
        read: fn(&'a str) -> Result<T, forno_spec::JsonError>,
    ) -> anyhow::Result<T> {
        let Some(value) = self.0.get(name) else { bail!("it has no `{name}`") };
        read(value.get()).with_context(|| format!("in `{name}`"))
    }
}
