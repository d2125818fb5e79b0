//! A derivation as nested `<details>`, with no script.

use super::escape;
use crate::render::abridged;
use crate::render::outline::{Line, VALUE_WIDTH, body_taken, lines, numeral, subject};
use crate::{Derivation, Node};

const TERM_WIDTH: usize = 80;
const NODES_SHOWN: usize = 300;
const SHOWN_BEFORE_MARK: usize = 50;
const CHANGES_SHOWN: usize = 4;

/// A foldable outline to put in a page that has [`FRAGMENT_STYLE`](super::FRAGMENT_STYLE).
///
/// `marked` is the number of a node to mark as the one at fault. A tree of more than 300 nodes
/// shows its beginning and what surrounds that node, and says how much it leaves out.
pub fn html_fragment(derivation: &Derivation, marked: Option<usize>) -> String {
    let mark_at = lines(derivation).position(|line| Some(line.number) == marked).unwrap_or(0);
    let half = NODES_SHOWN / 2;
    let second_half = mark_at.saturating_sub(SHOWN_BEFORE_MARK).max(half);
    let is_shown = |at| {
        derivation.nodes().len() <= NODES_SHOWN
            || at < half
            || (second_half..second_half + half).contains(&at)
    };

    let mut html = String::from("<div class=\"derivation\">\n");
    let mut open_indents = Vec::new();
    let mut left_out = 0;
    for (at, line) in lines(derivation).enumerate() {
        while open_indents.pop_if(|open| *open >= line.indent).is_some() {
            html += "</details>\n";
        }
        if !is_shown(at) {
            left_out += 1;
            continue;
        }
        html += &gap(std::mem::take(&mut left_out));
        let is_marked = Some(line.number) == marked;
        let class = if is_marked { "node marked" } else { "node" };
        let label = label(line, is_marked);
        if line.node.premises().next().is_some() {
            open_indents.push(line.indent);
            html += &format!("<details open><summary class=\"{class}\">{label}</summary>\n");
        } else {
            html += &format!("<div class=\"{class}\">{label}</div>\n");
        }
    }
    html + &"</details>\n".repeat(open_indents.len()) + &gap(left_out) + "</div>\n"
}

fn gap(nodes: usize) -> String {
    match nodes {
        0 => String::new(),
        1 => "<div class=\"gap\">… 1 node left out</div>\n".into(),
        _ => format!("<div class=\"gap\">… {nodes} nodes left out</div>\n"),
    }
}

fn label(Line { node, .. }: Line<'_>, is_marked: bool) -> String {
    let (rule, subject) = (node.rule, escape(&subject(node, TERM_WIDTH)));
    let mut label = format!("<span class=\"rule {rule}\">{rule}</span> <code>{subject}</code>");
    let mut add = |class: &str, text: &str| {
        label += &format!(" <span class=\"{class}\">{}</span>", escape(text));
    };
    if is_marked {
        add("fault", "at fault");
    }
    if let Some(body) = body_taken(node) {
        add("note", &format!("takes body {body}"));
    }
    changes(node).iter().for_each(|change| add("change", change));
    label
}

fn changes(Node { start, end, .. }: &Node) -> Vec<String> {
    let registers = start.store.differences(&end.store);
    let change = |&register| {
        let [before, after] = [start, end].map(|at| abridged(at.store.get(register), VALUE_WIDTH));
        format!("{}: {before} → {after}", abridged(register, VALUE_WIDTH))
    };
    let mut changes: Vec<String> = registers.iter().take(CHANGES_SHOWN).map(change).collect();
    if registers.len() > CHANGES_SHOWN {
        changes.push(format!("and {} more", registers.len() - CHANGES_SHOWN));
    }
    if start.counter != end.counter {
        let [before, after] = [start, end].map(|at| numeral(&at.counter));
        changes.push(format!("counter {before} → {after}"));
    }
    changes
}
