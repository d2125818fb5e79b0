//! Small tables, as aligned text or as HTML.

use std::io::Write;

use forno_oracle::render::escape;
use tabwriter::TabWriter;

use super::standing::{Tone, harmless};

pub(super) struct Table {
    pub title: String,
    pub head: Vec<String>,
    pub rows: Vec<(String, Vec<Cell>)>,
}

pub(super) struct Cell {
    pub text: String,
    pub tone: Tone,
    /// The `id` of an element to link to.
    pub anchor: Option<String>,
}

impl Cell {
    pub fn new(text: impl Into<String>, tone: Tone) -> Cell {
        Cell { text: text.into(), tone, anchor: None }
    }
}

impl Table {
    pub fn to_text(&self) -> String {
        let one_line = |text: &String| harmless(text).replace(['\n', '\t'], " ");
        let head: Vec<&String> = self.head.iter().collect();
        let body = self.rows.iter().map(|(label, cells)| {
            std::iter::once(label).chain(cells.iter().map(|cell| &cell.text)).collect()
        });
        let mut columns = TabWriter::new(Vec::new()).minwidth(0).padding(2);
        for line in std::iter::once(head).chain(body) {
            let cells: Vec<String> = line.into_iter().map(one_line).collect();
            writeln!(columns, "{}", cells.join("\t")).expect("writing to memory does not fail");
        }
        let aligned = columns.into_inner().expect("writing to memory does not fail");
        let lines = String::from_utf8_lossy(&aligned);
        lines
            .lines()
            .fold(format!("{}\n", self.title), |text, line| text + "  " + line.trim_end() + "\n")
    }

    pub fn to_html(&self) -> String {
        let mut html = format!(
            "<section><h2>{}</h2><div class=\"scroll\"><table><thead><tr>",
            escape(&self.title)
        );
        html.extend(
            self.head.iter().map(|name| format!("<th scope=\"col\">{}</th>", escape(name))),
        );
        html += "</tr></thead><tbody>\n";
        for (label, cells) in &self.rows {
            html += &format!("<tr><th scope=\"row\"><code>{}</code></th>", escape(label));
            for Cell { text, tone, anchor } in cells {
                let text = escape(text);
                let linked =
                    anchor.as_ref().map(|anchor| format!("<a href=\"#{anchor}\">{text}</a>"));
                html += &format!("<td class=\"{}\">{}</td>", tone.class(), linked.unwrap_or(text));
            }
            html += "</tr>\n";
        }
        html + "</tbody></table></div></section>\n"
    }
}
