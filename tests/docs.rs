//! Runs every `console` block of the README and the docs, from the root of the repository.

#[test]
fn the_examples_in_the_docs_are_true() {
    trycmd::TestCases::new().case("README.md").case("docs/*.md").case("spec/README.md");
}
