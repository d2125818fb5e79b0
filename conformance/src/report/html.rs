//! A report as one self-contained page, with no script.

use forno_oracle::render::{FRAGMENT_STYLE, PALETTE, escape, html_fragment};
use forno_oracle::{Limits, Rule, derive};

use super::backwards::opposite_rule;
use super::describe;
use super::standing::{self, Standing, Tone};
use super::table::{Cell, Table};
use super::{Finding, Report};
use crate::corpus::Section;
use crate::protocol::Request;

impl Report {
    /// The verdict, tables by section and by rule, and each finding with its derivation.
    pub fn to_html(&self) -> String {
        let (verdict, tone) = standing::verdict(self);
        let mut body = format!(
            "<h1><span class=\"{}\">{verdict}</span> <code>{}</code></h1>\n<p class=\"soft\">{}: {}</p>\n",
            tone.class(),
            escape(&self.interpreter),
            escape(&self.scope),
            standing::counts(self.summary),
        );
        body.extend(
            standing::remarks(self)
                .iter()
                .map(|remark| format!("<p class=\"middling remark\">{}</p>\n", escape(remark))),
        );
        body += &format!(
            "<div class=\"overview\">{}{}</div>\n",
            self.by_section().to_html(),
            self.by_rule().to_html()
        );
        body.extend(
            (1..).zip(&self.findings).map(|(number, finding)| finding_html(number, finding)),
        );
        page(&format!("{verdict}: {}", self.interpreter), &body)
    }

    fn by_section(&self) -> Table {
        let row = |section: Section| {
            let standing = Standing::of(self, section);
            let counts = standing::counts(self.sections.get(&section).copied().unwrap_or_default());
            (
                section.name().into(),
                vec![Cell::new(standing.words(), standing.tone()), Cell::new(counts, Tone::Soft)],
            )
        };
        Table {
            title: "By section".into(),
            head: ["Section", "Verdict", "Cases"].map(String::from).into(),
            rows: Section::ALL.map(row).into(),
        }
    }

    fn by_rule(&self) -> Table {
        let row = |rule: Option<&str>| {
            let blamed =
                || (1..).zip(&self.findings).filter(|(_, finding)| finding.rule.as_deref() == rule);
            let anchor = blamed().next().map(|(number, _)| format!("finding-{number}"));
            let failures = blamed().map(|(_, finding)| finding.failures).sum::<u64>();
            let failures = Cell::new(
                if anchor.is_some() { failures.to_string() } else { String::new() },
                Tone::Soft,
            );
            (
                standing::rule_label(rule).into(),
                vec![Cell { anchor, ..findings_cell(self, rule) }, failures],
            )
        };
        let head = ["Rule", "Findings", "Failed cases"].map(String::from).into();
        Table { title: "By rule".into(), head, rows: standing::rules().map(row).collect() }
    }
}

pub(super) fn findings_cell(report: &Report, rule: Option<&str>) -> Cell {
    match report.findings.iter().filter(|finding| finding.rule.as_deref() == rule).count() {
        0 => Cell::new("none", Tone::Soft),
        1 => Cell::new("1 finding", Tone::Bad),
        count => Cell::new(format!("{count} findings"), Tone::Bad),
    }
}

pub(super) fn page(title: &str, body: &str) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{}</title>\n<style>\n{PALETTE}{}{FRAGMENT_STYLE}</style>\n{body}</html>\n",
        escape(title),
        include_str!("page.css"),
    )
}

fn finding_html(number: usize, finding: &Finding) -> String {
    let spans = finding.title.split('`').map(escape).enumerate();
    let title: String = spans
        .map(|(index, span)| if index % 2 == 1 { format!("<code>{span}</code>") } else { span })
        .collect();
    let row = |(label, text): (&str, String)| {
        format!("<dt>{label}</dt><dd class=\"{label}\">{}</dd>\n", escape(&text))
    };
    let rows: String = describe::rows(finding).into_iter().map(row).collect();
    let caption = match finding.request.reverse {
        true => {
            "Running a program backwards is running its inverse. The derivation of that, by the rules:"
        }
        false => "The derivation, by the rules:",
    };
    let tree =
        derivation_html(finding).map(|tree| format!("<p class=\"soft\">{caption}</p>\n{tree}"));
    format!(
        "<article class=\"finding\" id=\"finding-{number}\"><h2>{number}. {title}</h2>\n<dl>{rows}</dl>\n{}</article>\n",
        tree.unwrap_or_default()
    )
}

fn derivation_html(finding: &Finding) -> Option<String> {
    let Request::Run { term, state, .. } = &finding.request.forwards() else { return None };
    let tree = derive(term, state, Limits::TREE).ok()?;
    // The example is shrunk until the node at fault is the outermost of its rule.
    let forwards =
        |rule: &str| if finding.request.reverse { opposite_rule(rule) } else { rule.into() };
    let rule = finding.rule.as_deref().and_then(|rule| Rule::named(&forwards(rule)));
    Some(html_fragment(&tree, tree.nodes().iter().position(|node| Some(node.rule) == rule)))
}
