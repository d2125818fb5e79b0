//! The interpreter as a library, for main.rs, and for any tests and fuzz targets that you add.

pub mod codec;
pub mod json;
pub mod optional;
pub mod rules;
pub mod state;
pub mod term;

/// Why a request gets no result.
#[derive(Debug)]
pub enum Refusal {
    Unsupported(&'static str),
    Error(String),
}

impl From<String> for Refusal {
    fn from(why: String) -> Refusal {
        Refusal::Error(why)
    }
}
