//! Runs every `console` block of the README and the docs, from the root of the repository.
//! The tutorial and the page on proving have tests of their own.

#[path = "common/path.rs"]
mod path;

#[test]
fn the_examples_in_the_docs_are_true() {
    let cases = trycmd::TestCases::new();
    cases.env("PATH", &*path::PATH);
    cases.case("README.md").case("docs/*.md").case("spec/README.md").skip("docs/tutorial.md");
    cases.skip("docs/proving.md");
}
