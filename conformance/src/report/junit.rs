//! A report as JUnit XML.

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::standing;
use crate::{CaseResult, Finding, Outcome, Report, Section};

impl Report {
    /// JUnit XML: a test suite for each section, and a test for each case.
    ///
    /// Generated cases are too many to list, so there each finding is a test, and so is each section.
    pub fn to_junit(&self) -> String {
        let mut report = quick_junit::Report::new("forno");
        for (&section, &summary) in &self.sections {
            let mut suite = TestSuite::new(section.name());
            suite.add_test_cases(
                self.cases
                    .iter()
                    .filter(|case| case.section == section)
                    .map(|case| self.test_of(case)),
            );
            if self.cases.is_empty() {
                let counts = standing::counts(summary);
                let status = match (summary.failed, summary.passed) {
                    (0, 0) => skipped(&counts),
                    (0, _) => TestCaseStatus::success(),
                    _ => failed(&counts),
                };
                suite.add_test_case(test("generated cases", section, status));
                let is_ours = |finding: &&Finding| {
                    Section::of(finding.request.request.op(), finding.request.tags) == section
                };
                let findings = self.findings.iter().filter(is_ours);
                suite.add_test_cases(
                    findings.map(|finding| test(&finding.title, section, failed_by(finding))),
                );
            }
            report.add_test_suite(suite);
        }
        report.to_string().expect("writing to memory does not fail")
    }

    fn test_of(&self, case: &CaseResult) -> TestCase {
        let status = match case.outcome {
            Outcome::Passed if self.unexpected_passes.contains(&case.name) => {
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
        test(&case.name, case.section, status)
    }
}

/// XML cannot hold these two characters, even escaped. The library removes the control characters.
fn xml_text(text: &str) -> String {
    text.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

fn test(name: &str, section: Section, status: TestCaseStatus) -> TestCase {
    let mut test = TestCase::new(xml_text(name), status);
    test.set_classname(section.name());
    test
}

fn skipped(why: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::skipped();
    status.set_message(why);
    status
}

fn failed(why: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    status.set_message(xml_text(why));
    status
}

fn failed_by(finding: &Finding) -> TestCaseStatus {
    let mut status = failed(&finding.title);
    status.set_description(xml_text(&finding.to_string()));
    status
}
