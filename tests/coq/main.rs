//! `forno coq`, against a real Coq. These tests fail if Coq, make or OCaml is missing.

mod cases;
mod derivations;
mod export;
mod link;
mod reports;
mod rocq;
mod support;
mod text;
mod trouble;
mod verified_interpreter;
