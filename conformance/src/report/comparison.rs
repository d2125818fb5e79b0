//! Several reports side by side.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use super::Report;
use super::html::{findings_cell, page};
use super::standing::{self, Standing, Tone};
use super::table::{Cell, Table};
use crate::corpus::Section;
use crate::verdict::Outcome;

const CASES_IN_TEXT: usize = 20;

/// Reports on several interpreters, each under a label. It displays as text.
#[derive(Clone, Debug)]
pub struct Comparison(Vec<(String, Report)>);

impl Comparison {
    /// The columns are in this order.
    pub fn new(reports: impl IntoIterator<Item = (String, Report)>) -> Comparison {
        Comparison(reports.into_iter().collect())
    }

    /// One self-contained page, which lists every case on which the interpreters differ.
    pub fn to_html(&self) -> String {
        let title = "ForNo interpreters side by side";
        let tables: String = self.tables(usize::MAX).map(|table| table.to_html()).collect();
        page(title, &format!("<h1>{title}</h1>\n{tables}"))
    }

    fn tables(&self, most_cases: usize) -> impl Iterator<Item = Table> {
        let tables = [
            self.runs(),
            self.by_section(),
            self.by_rule(),
            self.listing("Findings", "Finding", |report| {
                report.findings.iter().map(|finding| finding.title.clone()).collect()
            }),
            self.listing("Notes", "Note", standing::remarks),
            self.differences(most_cases),
        ];
        tables.into_iter().filter(|table| !table.rows.is_empty())
    }

    fn table(&self, title: impl Into<String>, rows: Vec<(String, Vec<Cell>)>) -> Table {
        let labels = self.0.iter().map(|(label, report)| {
            if report.reverse { format!("{label} (backwards)") } else { label.clone() }
        });
        Table {
            title: title.into(),
            head: std::iter::once(String::new()).chain(labels).collect(),
            rows,
        }
    }

    fn row(&self, label: &str, cell: impl Fn(&Report) -> Cell) -> (String, Vec<Cell>) {
        (label.into(), self.0.iter().map(|(_, report)| cell(report)).collect())
    }

    fn runs(&self) -> Table {
        let row = |(label, report): &(String, Report)| {
            let (verdict, tone) = standing::verdict(report);
            let details = [
                report.interpreter.clone(),
                report.scope.clone(),
                standing::counts(report.summary),
            ];
            let details = details.map(|text| Cell::new(text, Tone::Plain));
            (label.clone(), std::iter::once(Cell::new(verdict, tone)).chain(details).collect())
        };
        let head = ["Report", "Verdict", "Interpreter", "Scope", "Cases"].map(String::from).into();
        Table { title: "Runs".into(), head, rows: self.0.iter().map(row).collect() }
    }

    fn by_section(&self) -> Table {
        let row = |section: Section| {
            self.row(section.name(), |report| {
                let standing = Standing::of(report, section);
                Cell::new(standing.words(), standing.tone())
            })
        };
        self.table("By section", Section::ALL.map(row).into())
    }

    fn by_rule(&self) -> Table {
        let row = |rule| self.row(standing::rule_label(rule), |report| findings_cell(report, rule));
        self.table("By rule", standing::rules().map(row).collect())
    }

    fn listing(&self, title: &str, item: &str, items: fn(&Report) -> Vec<String>) -> Table {
        let rows = self.0.iter().flat_map(|(label, report)| {
            items(report)
                .into_iter()
                .map(|text| (label.clone(), vec![Cell::new(text, Tone::Plain)]))
        });
        Table {
            title: title.into(),
            head: vec!["Report".into(), item.into()],
            rows: rows.collect(),
        }
    }

    fn differences(&self, most: usize) -> Table {
        let mut outcomes: BTreeMap<&str, HashMap<usize, Outcome>> = BTreeMap::new();
        for (column, (_, report)) in self.0.iter().enumerate() {
            for case in report.cases.iter().filter(|case| case.outcome != Outcome::Skipped) {
                outcomes.entry(&case.name).or_default().insert(column, case.outcome);
            }
        }
        let count_of = |seen: &HashMap<usize, Outcome>, wanted: &[Outcome]| {
            seen.values().filter(|one| wanted.contains(one)).count()
        };
        outcomes.retain(|_, seen| {
            (1..seen.len()).contains(&count_of(seen, &[Outcome::Failed, Outcome::Known]))
        });
        let cell = |outcome: Option<&Outcome>| match outcome {
            Some(Outcome::Passed) => Cell::new("passed", Tone::Good),
            Some(Outcome::Failed) => Cell::new("failed", Tone::Bad),
            Some(Outcome::Known) => Cell::new("known", Tone::Middling),
            Some(Outcome::Unsupported) => Cell::new("unsupported", Tone::Middling),
            Some(Outcome::Skipped) | None => Cell::new("not run", Tone::Soft),
        };
        let row = |(name, seen): (&&str, &HashMap<usize, Outcome>)| {
            (name.to_string(), (0..self.0.len()).map(|column| cell(seen.get(&column))).collect())
        };
        let shown =
            if outcomes.len() > most { format!("the first {most} of ") } else { String::new() };
        let title = format!("Cases that some fail and others do not: {shown}{}", outcomes.len());
        self.table(title, outcomes.iter().take(most).map(row).collect())
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self.tables(CASES_IN_TEXT).map(|table| table.to_text()).collect::<Vec<_>>().join("\n"),
        )
    }
}
