//! `forno coq`, against a real Coq. These tests fail if Coq, make or OCaml is missing.

mod bijections;
mod cache;
mod cases;
mod derivations;
mod evaluator;
mod export;
mod library;
mod link;
mod machines;
mod package;
mod reports;
mod rocq;
mod soundness;
mod support;
mod text;
mod theory;
mod trouble;
mod verified_interpreter;
