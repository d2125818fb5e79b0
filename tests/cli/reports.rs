//! The views of a report. What an interpreter prints stays text in each.

#[path = "../common/browser.rs"]
mod browser;

use browser::Browser;

use crate::support::{Desk, ROW_3_RAISES};

const MARKUP: &str = "<script>alert(1)</script>]]>&";

fn desk() -> Desk {
    Desk::with_cases(["SKIP", "PUSH[7] victim", "FOR x {SKIP}"].map(String::from))
}

#[test]
fn junit_is_well_formed_and_counts_each_case() {
    let read = "python3 -c \"import xml.etree.ElementTree as X; r = X.parse('out.xml').getroot(); \
                print([len(r.findall('.//' + tag)) for tag in ('testcase', 'failure', 'skipped')], r.find('.//failure').text)\"";
    for mode in ["markup", "crashes"] {
        let desk = desk();
        desk.sh(&format!(
            "forno test --corpus cases --skip-tag raw --junit out.xml -- python3 \"$UNRULY\" {mode}"
        ))
        .exits(1);
        desk.sh(read).exits(0).says("[3, 1, 1]").says(MARKUP);
    }
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES]);
    desk.sh("forno fuzz --seed 1 --cases 200 --tag core --junit out.xml -- python3 bad.py")
        .exits(1);
    desk.sh(&read.replace("find('.//failure')", "findall('.//failure')[-1]"))
        .exits(0)
        .says("[2, 2, 0]")
        .says("POP[0] x");
}

#[test]
fn colour_is_ours_alone_and_respects_no_color() {
    let desk = desk();
    let output = |setting| {
        desk.sh(&format!("{setting} forno test --corpus cases -- python3 \"$UNRULY\" markup"))
            .exits(1)
            .stdout
    };
    let coloured = output("CLICOLOR_FORCE=1");
    assert!(coloured.contains("\x1b[31m") && !coloured.contains("\x1b[2J"));
    assert!(
        !output("").contains('\x1b') && !output("CLICOLOR_FORCE=1 NO_COLOR=1").contains('\x1b')
    );
}

#[test]
fn a_report_file_that_cannot_be_written_does_not_lose_the_verdict() {
    desk()
        .sh("forno test --corpus cases --junit cases/own.json/out.xml")
        .exits(2)
        .says("PASS")
        .says("cannot write");
}

#[test]
fn reports_are_set_side_by_side() {
    let desk = desk();
    desk.sh("forno test --corpus cases --json > good.json; forno test --corpus cases --json -- python3 \"$UNRULY\" markup > bad.json");
    let text = desk.sh("forno report good.json bad.json").exits(0).stdout;
    let lines: Vec<String> =
        text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    for expected in [
        "core conforms FAILS",
        "raw conforms conforms",
        "push none 1 finding",
        "case/1 passed failed",
    ] {
        assert!(lines.iter().any(|line| line == expected), "no {expected:?} in\n{text}");
    }
    desk.sh("forno report good.json cases/own.json").exits(2).says("cases/own.json: not a report");
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_shows_the_verdict_and_marks_the_faulty_node() {
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES]);
    desk.sh("forno fuzz --seed 1 --cases 300 --html page.html -- python3 bad.py").exits(1);
    let mut page = Browser::open(&desk.path().join("page.html"));
    assert_eq!(page.texts("h1"), ["FAIL python3 bad.py"]);
    assert_eq!(page.texts("tr:has(a) th"), ["pop"]);
    assert_eq!(page.texts("#finding-1 .marked .rule"), ["pop"]);
    assert_eq!(page.texts("dd.actual"), ["x = [0], counter 2"]);
    page.assert_quiet_and_self_contained();
}

#[test]
#[ignore = "needs Chromium"]
fn markup_from_an_interpreter_stays_text_in_the_pages() {
    let desk = desk();
    desk.sh("forno test --corpus cases --json --html test.html -- python3 \"$UNRULY\" crashes '<img src=a>' > '<b>.json'").exits(1);
    desk.sh("forno report '<b>.json' --format html > report.html").exits(0);
    for (file, text) in [("test.html", MARKUP), ("report.html", "<b>.json")] {
        let mut page = Browser::open(&desk.path().join(file));
        let body = page.texts("body").concat();
        assert!(body.contains(text) && body.contains("<img src=a>"), "{body}");
        assert!(page.texts("script, img, b").is_empty());
        page.assert_quiet_and_self_contained();
    }
}
