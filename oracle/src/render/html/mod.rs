//! Derivations in HTML: a whole page to explore, and a static fragment for reports.

mod data;
mod fragment;

use std::io::{self, Write};

pub use fragment::html_fragment;

use super::abridged;
use crate::{Derivation, Subject};

/// The stylesheet for [`html_fragment`]. It touches nothing outside a fragment, and is light or
/// dark as the page's `color-scheme` is.
pub const FRAGMENT_STYLE: &str = include_str!("fragment.css");

/// The colours that our pages share, light and dark, as CSS variables.
pub const PALETTE: &str = include_str!("palette.css");

const PROGRAM_WIDTH: usize = 20_000;

/// Text as it must be written in an HTML element or a quoted attribute to stay text.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\t' | '\n' | '\r' => escaped.push(character),
            _ if character.is_control() => escaped.extend(character.escape_default()),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// Writes one self-contained page, on which the tree folds and each node shows its change of state.
pub fn html(derivation: &Derivation, title: &str, out: &mut impl Write) -> io::Result<()> {
    let program = match &derivation.root().subject {
        Subject::Term(term) => abridged(term, PROGRAM_WIDTH),
        Subject::Iteration { stack, .. } => abridged(stack, PROGRAM_WIDTH),
    };
    write!(
        out,
        include_str!("page.html"),
        title = escape(title),
        program = escape(&program),
        palette = PALETTE,
        fragment_style = FRAGMENT_STYLE,
        page_style = include_str!("page.css"),
        fragment = html_fragment(derivation, None),
    )?;
    // Terms, names and numerals hold no `<`, so the data cannot close its element.
    out.write_all(br#"<script id="data" type="application/json">"#)?;
    serde_json::to_writer(&mut *out, &data::Data::of(derivation))?;
    writeln!(
        out,
        "</script>\n<script>\n{}\n{}</script>\n</body>\n</html>",
        include_str!("model.js"),
        include_str!("view.js")
    )
}
