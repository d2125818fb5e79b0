//! The HTML and LaTeX of `forno derive`, in Chromium and pdflatex.

#[path = "common/browser.rs"]
mod browser;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use browser::Browser;
use forno_oracle::render::{FRAGMENT_STYLE, escape, html_fragment};
use forno_oracle::{Derivation, Limits, derive};
use forno_spec::State;
use tempfile::TempDir;

/// From `x = [0, 1]` it uses all eleven rules, and its one pop fails.
const EVERY_RULE: &str = "NORMAL x {FOR x {PUSH[7] y_1} {IF x = 0 {POP[8] y_1}}; \
                          ROF z {SKIP}}; IF z = 1 {SKIP}";
const EVERY_RULE_START: [&str; 3] = ["--raw", "--set", "x=0,1"];

/// Has `steps * steps` turns of two nodes each.
fn square(steps: usize) -> (&'static str, String) {
    ("NORMAL x {FOR x {FOR x {PUSH[5] y}}}; POP[6] y", format!("x=0{}", ",0".repeat(steps - 1)))
}

struct Derived {
    folder: TempDir,
    file: PathBuf,
    messages: String,
}

fn derive_as(format: &str, name: &str, program: &str, flags: &[&str]) -> Derived {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), program).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_forno"))
        .args(["derive", name, "--format", format])
        .args(flags)
        .current_dir(&folder)
        .output()
        .unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{messages}");
    let file = folder.path().join(if format == "html" { "out.html" } else { "out.tex" });
    fs::write(&file, output.stdout).unwrap();
    Derived { folder, file, messages }
}

fn page(program: &str, flags: &[&str]) -> Browser {
    Browser::open(&derive_as("html", "p.forno", program, flags).file)
}

fn selected(browser: &mut Browser, part: &str) -> String {
    browser.texts(&format!(".row[aria-selected=true] {part}")).concat()
}

fn find(browser: &mut Browser, query: &str) {
    browser.press("/");
    browser.type_text(query);
    browser.press("Enter");
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_shows_each_rule_and_change_of_state() {
    let mut browser = page(EVERY_RULE, &EVERY_RULE_START);
    assert_eq!(
        browser.texts(".row .rule").join(" "),
        "seq n seq for step push step if-eq pop base skip rof base skip if-neq"
    );
    let changes = browser.texts(".row .change");
    assert_eq!(changes[0], "counter 0 → 1 · y_1: [] → [7]");
    assert_eq!(changes[5], "y_1: [] → [7]");
    assert_eq!(changes[8], "counter 0 → 1");
    assert_eq!(changes[14], "");

    browser.click("#node-5");
    assert_eq!(
        browser.texts("#state tr > *"),
        ["counter", "0", "0", "y_1", "[]", "[7]", "x", "[0, 1]", "[0, 1]"]
    );
    browser.click("#next-failure");
    assert_eq!(selected(&mut browser, "code"), "POP[8] y_1");

    let colours = ["light", "dark"].map(|scheme| {
        browser.prefer(scheme);
        browser.eval("getComputedStyle(document.body).backgroundColor")
    });
    assert_ne!(colours[0], colours[1]);
    browser.assert_quiet_and_self_contained();
}

#[test]
#[ignore = "needs Chromium"]
fn a_stack_that_is_restored_is_no_change() {
    let deep = format!("x=3{}", ",4".repeat(299));
    let mut browser = page("POP[3] x; PUSH[3] x", &["--set", &deep]);
    let changes = browser.texts(".row .change");
    assert_eq!(changes[0], "");
    assert_eq!(changes[1], "x: [3, 4, 4, 4, 4, … 295 more] → [4, 4, 4, 4, 4, … 294 more]");
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_moves_folds_and_finds() {
    let mut browser = page(EVERY_RULE, &EVERY_RULE_START);
    browser.press("ArrowDown");
    browser.press("ArrowLeft");
    assert_eq!(browser.texts(".row .rule"), ["seq", "n", "if-neq"]);
    assert_eq!(selected(&mut browser, ".count"), "13 nodes");
    browser.press("ArrowRight");
    assert_eq!(browser.texts(".row").len(), 15);
    for _ in 0..6 {
        browser.press("-");
    }
    assert_eq!(browser.texts(".row .rule"), ["seq"]);
    find(&mut browser, "base");
    assert_eq!(browser.texts("#node-title"), ["Node 9"]);
    browser.press("n");
    assert_eq!(browser.texts("#node-title"), ["Node 12"]);
    find(&mut browser, "POP[9]");
    assert_eq!(browser.texts("#status"), ["No node matches."]);
    browser.assert_quiet_and_self_contained();
}

#[test]
#[ignore = "needs Chromium"]
fn a_million_nodes_scroll_to_the_end_with_few_elements() {
    let (program, x) = square(707);
    let mut browser = page(program, &["--set", &x]);
    // 707 turns of `step`, `for`, 707 * 2, `base` and `skip`, and 6 nodes around them.
    assert!(browser.texts("#summary")[0].starts_with("1,002,532 nodes"));
    browser.press("*");
    browser.eval(
        "new Promise(done => { const tree = document.getElementById('tree'); \
         tree.addEventListener('scroll', () => done()); tree.scrollTop = 1e9; })",
    );
    assert_eq!(browser.texts(".row code").last().unwrap(), "POP[6] y");
    find(&mut browser, "#1002526");
    assert!(selected(&mut browser, ".change").ends_with("→ [5, 5, 5, 5, 5, … 499,844 more]"));
    assert!(browser.texts("body *").len() < 1_000);
    browser.assert_quiet_and_self_contained();
}

#[test]
#[ignore = "needs Chromium"]
fn a_file_name_stays_text() {
    let name = "<img src=x onerror=alert(1)>&amp;'\".forno";
    let mut browser = Browser::open(&derive_as("html", name, "SKIP", &[]).file);
    assert_eq!(browser.texts("h1"), [format!("Derivation of {name}")]);
    browser.assert_quiet_and_self_contained();
}

fn long_sequence() -> Derivation {
    let commands: Vec<String> = (0..1_000).map(|value| format!("PUSH[{value}] x")).collect();
    derive(&commands.join(";").parse().unwrap(), &State::default(), Limits::TREE).unwrap()
}

#[test]
fn a_fragment_accounts_for_every_node_and_keeps_the_marked_one() {
    let tree = long_sequence();
    for marked in [0, 149, 150, 299, 300, 1_001, 1_998] {
        let html = html_fragment(&tree, Some(marked));
        let left_out = html.split("class=\"gap\">… ").skip(1);
        let left_out: usize =
            left_out.map(|gap| gap.split(' ').next().unwrap().parse::<usize>().unwrap()).sum();
        let shown = html.matches("class=\"node").count();
        assert!(shown <= 300);
        assert_eq!(shown + left_out, 1_999);
        assert_eq!(html.matches("<details").count(), html.matches("</details>").count());
        let line = html.lines().find(|line| line.contains("node marked")).unwrap();
        assert!(line.contains(&format!("<code>PUSH[{}] x", marked / 2)), "{line}");
    }
    assert!(!html_fragment(&tree, None).contains("marked"));
}

#[test]
fn escaping_leaves_no_markup() {
    assert_eq!(escape("<a b=\"'\">&\0é\n"), "&lt;a b=&quot;&#39;&quot;&gt;&amp;\\u{0}é\n");
}

#[test]
#[ignore = "needs Chromium"]
fn a_fragment_folds_without_a_script() {
    let file = tempfile::Builder::new().suffix(".html").tempfile().unwrap();
    let fragment = html_fragment(&long_sequence(), Some(1));
    fs::write(&file, format!("<meta charset=utf-8><style>{FRAGMENT_STYLE}</style>{fragment}"))
        .unwrap();
    let mut browser = Browser::open(file.path());
    let is_visible = "document.querySelector('.marked').checkVisibility()";
    assert_eq!(browser.eval(is_visible), true);
    browser.click("summary");
    assert_eq!(browser.eval(is_visible), false);
}

/// Compiles the document, checks that nothing runs off the page, and gives the PDF's text.
fn typeset(derived: &Derived) -> String {
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program).args(arguments).current_dir(&derived.folder).output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
        let text = String::from_utf8_lossy(&output.stdout).into_owned();
        assert!(output.status.success(), "{text}");
        text
    };
    let log = run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "out.tex"]);
    assert!(!log.contains("Overfull"), "{log}");
    run("pdftotext", &["out.pdf", "-"])
}

#[test]
#[ignore = "needs pdflatex, bussproofs and pdftotext"]
fn latex_compiles_with_every_rule() {
    let derived = derive_as("latex", "p.forno", EVERY_RULE, &EVERY_RULE_START);
    let source = fs::read_to_string(&derived.file).unwrap();
    assert_eq!((source.matches(r"\by{").count(), &*derived.messages), (15, ""));
    let text = typeset(&derived);
    for expected in ["POP[8] y_1", "if-neq", "base", "States"] {
        assert!(text.contains(expected), "{expected} is not in {text}");
    }
}

#[test]
#[ignore = "needs pdflatex, bussproofs and pdftotext"]
fn latex_compiles_with_long_names_and_deep_blocks() {
    let (name, numeral) = ("a_".repeat(5_000), "9".repeat(10_000));
    let blocks = format!("IF {name} = {numeral} {{").repeat(100);
    let program = format!("PUSH[{numeral}] {name}; {blocks}POP[1] y{}", "}".repeat(100));
    assert!(typeset(&derive_as("latex", "p.forno", &program, &[])).contains("POP[1] y"));
}

#[test]
#[ignore = "needs pdflatex, bussproofs and pdftotext"]
fn latex_says_what_it_leaves_out_of_a_large_tree() {
    let (program, x) = square(224);
    let derived = derive_as("latex", "p.forno", program, &["--set", &x]);
    let drawn = fs::read_to_string(&derived.file).unwrap().matches(r"\by{").count();
    let left_out = 101_254 - drawn;
    assert!(derived.messages.contains(&format!("{left_out} of the 101254 nodes are left out")));
    assert!(typeset(&derived).contains(&format!("has 101254 nodes; {left_out} are left out")));
}
