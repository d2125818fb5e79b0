//! A report as JUnit XML.

use std::time::Duration;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::{CaseResult, Finding, Report, Summary, standing};
use crate::corpus::Section;
use crate::verdict::Outcome;

/// The suite that speaks of the run itself.
const RUN: &str = "forno";

/// JUnit XML for a job that ended in an error, with the report if it got that far.
#[doc(hidden)]
pub fn junit_with_error(report: Option<&Report>, error: &str) -> String {
    junit(report, Some(error))
}

fn junit(report: Option<&Report>, error: Option<&str>) -> String {
    let mut file = quick_junit::Report::new("forno");
    file.add_test_suites(report.into_iter().flat_map(Report::suites));
    let stopped = report.and_then(|report| report.stopped.as_ref());
    let error = error
        .map(String::from)
        .or(stopped.map(|reason| format!("the run stopped early: {reason}")));
    let remarks = report.map(standing::remarks).unwrap_or_default();
    if error.is_some() || !remarks.is_empty() {
        let status = error
            .map_or(TestCaseStatus::success(), |why| unsuccessful(NonSuccessKind::Error, &why));
        let mut whole = test("the run as a whole", RUN, status, Duration::ZERO);
        whole.set_system_err(xml_text(&remarks.join("\n")));
        file.add_test_suite(suite(RUN, vec![whole]));
    }
    file.set_time(file.test_suites.iter().filter_map(|suite| suite.time).sum());
    file.to_string().expect("writing to memory does not fail")
}

fn suite(name: &str, tests: Vec<TestCase>) -> TestSuite {
    let mut suite = TestSuite::new(name);
    suite.set_time(tests.iter().filter_map(|test| test.time).sum()).add_test_cases(tests);
    suite
}

impl Report {
    /// JUnit XML: a test suite for each section, and a test for each case. Unless the run has
    /// [passed](Report::passed), there is a failure or an error in it.
    ///
    /// Generated cases are too many to list, so there each finding is a test, and so is each section.
    pub fn to_junit(&self) -> String {
        junit(Some(self), None)
    }

    fn suites(&self) -> impl Iterator<Item = TestSuite> {
        let tests = |section: Section| match self.cases.is_empty() {
            true => self.generated_tests(section),
            false => self
                .cases
                .iter()
                .filter(|case| case.section == section)
                .map(|case| self.test_of(case))
                .collect(),
        };
        let suites =
            Section::ALL.into_iter().map(move |section| suite(section.name(), tests(section)));
        suites.filter(|suite| !suite.test_cases.is_empty())
    }

    fn generated_tests(&self, section: Section) -> Vec<TestCase> {
        let all = self.sections.get(&section).map(|&summary| {
            let counts = standing::counts(summary);
            let status = match summary {
                Summary { failed: 1.., .. } => failed(&counts),
                Summary { passed: 0, .. } => skipped(&counts),
                _ => TestCaseStatus::success(),
            };
            test(
                "generated cases",
                section.name(),
                status,
                self.times.get(&section).copied().unwrap_or_default(),
            )
        });
        let is_ours = |finding: &&Finding| {
            Section::of(finding.request.request.op(), finding.request.tags) == section
        };
        let findings = self.findings.iter().filter(is_ours);
        all.into_iter()
            .chain(findings.map(|finding| {
                test(&finding.title, section.name(), failed_by(finding), Duration::ZERO)
            }))
            .collect()
    }

    fn test_of(&self, case: &CaseResult) -> TestCase {
        let status = match case.outcome {
            Outcome::Passed if self.unexpected_passes.iter().any(|one| *one == case.entry()) => {
                failed("it passes, and is listed as a known failure")
            }
            Outcome::Passed => TestCaseStatus::success(),
            Outcome::Failed => case
                .finding
                .and_then(|place| self.findings.get(place))
                .map_or_else(|| failed("failed"), failed_by),
            Outcome::Unsupported => skipped("unsupported"),
            Outcome::Skipped => skipped("not run"),
            Outcome::Known => skipped("a known failure"),
        };
        test(&case.entry(), case.section.name(), status, case.time)
    }
}

/// XML cannot hold these two characters, even escaped. The library removes the control characters.
fn xml_text(text: &str) -> String {
    text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

fn test(name: &str, class: &str, status: TestCaseStatus, time: Duration) -> TestCase {
    let mut test = TestCase::new(xml_text(name), status);
    test.set_classname(class).set_time(time);
    test
}

fn skipped(why: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::skipped();
    status.set_message(why);
    status
}

fn failed(why: &str) -> TestCaseStatus {
    unsuccessful(NonSuccessKind::Failure, why)
}

fn unsuccessful(kind: NonSuccessKind, why: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(kind);
    status.set_message(xml_text(why));
    status
}

fn failed_by(finding: &Finding) -> TestCaseStatus {
    let mut status = failed(&finding.title);
    status.set_description(xml_text(&finding.to_string()));
    status
}
