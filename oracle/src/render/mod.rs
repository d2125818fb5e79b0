//! Derivations for people to read.

mod abridge;
mod html;
mod latex;
mod outline;
mod text;

pub use abridge::abridged;
pub use html::{FRAGMENT_STYLE, PALETTE, escape, html, html_fragment};
pub use latex::latex;
pub use text::text;
