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

/// The numbers of test cases, of those with a time, and of failures and errors.
fn junit_counts(desk: &Desk) -> [usize; 3] {
    let script = "import xml.etree.ElementTree as X; r = X.parse('out.xml').getroot(); \
                  print([len(r.findall('.//' + p)) for p in ('testcase', 'testcase[@time]')] \
                  + [len(r.findall('.//failure') + r.findall('.//error'))])";
    serde_json::from_str(&desk.sh(&format!("python3 -c \"{script}\"")).exits(0).stdout).unwrap()
}

#[test]
fn junit_is_green_only_if_the_exit_status_is_0_and_gives_each_time() {
    for (line, status) in [
        ("test --corpus cases", 0),
        ("fuzz --cases 50", 0),
        ("test --corpus cases --known-failures all -- python3 \"$UNRULY\" exits-at-once", 1),
        ("test --corpus cases --known-failures all", 1),
        ("fuzz --op parse -- python3 \"$UNRULY\" exits-at-once", 1),
        ("test --corpus cases --html cases/own.json/page.html", 2),
        ("test --corpus missing", 2),
        ("test -- no-such-interpreter", 2),
        ("fuzz --", 2),
    ] {
        let desk = desk();
        desk.write("all", "case/0\ncase/1\ncase/2\n").write("out.xml", "<testsuites/>");
        desk.sh(&format!("forno {}", line.replacen(' ', " --junit out.xml ", 1))).exits(status);
        let [tests, timed, red] = junit_counts(&desk);
        assert!(tests > 0 && timed == tests && (red == 0) == (status == 0), "{line}");
    }
}

#[test]
fn an_output_path_that_is_no_plain_file_is_written_in_place() {
    for (flag, start) in
        [("--junit", "<?xml"), ("--html", "<!doctype"), ("--write-known-failures", "# forno")]
    {
        for redirected in
            ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "link >> log"]
        {
            let desk = desk();
            desk.write("log", "before\n").sh("ln -s /dev/stdout link").exits(0);
            desk.sh(&format!("forno test --corpus cases {flag} {redirected}")).exits(0);
            let log = desk.read("log");
            assert!(
                log.starts_with("before\n") && log.contains(start),
                "{flag} {redirected}: {log}"
            );
            assert_eq!(log.matches("before\n").count(), 1);
        }
    }
    let desk = desk();
    desk.sh("{ forno test --corpus cases --junit /dev/stdout; echo after; } > log").exits(0);
    let log = desk.read("log");
    assert!(
        log.contains("PASS: 3 passed\n<?xml") && log.ends_with("</testsuites>\nafter\n"),
        "{log}"
    );
    desk.sh(
        "ln -s made.xml dangling && forno test --corpus cases --junit dangling && test -L dangling",
    )
    .exits(0);
    assert!(desk.read("made.xml").starts_with("<?xml"));
}

#[test]
fn what_a_case_catches_is_in_the_data_alone() {
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES]);
    let test =
        |flags| desk.sh(&format!("forno test --filter run/pop {flags} -- python3 bad.py")).exits(1);
    let report = test("--json").json();
    let catches = report["findings"][0]["catches"].as_str().unwrap();
    let words: String = catches.chars().take_while(|c| c.is_alphanumeric() || *c == ' ').collect();
    let text = test("--junit out.xml --html out.html").stdout;
    assert!(
        [text, desk.read("out.xml"), desk.read("out.html")]
            .iter()
            .all(|view| !view.contains(&words)),
        "{words}"
    );
}

#[test]
fn columns_line_up_under_wide_characters() {
    let desk = desk();
    let text = desk.sh("forno test --corpus cases --json | tee 日本.json > abcd.json; forno report 日本.json abcd.json").stdout;
    assert!(text.contains("  日本.json  PASS") && text.contains("  abcd.json  PASS"), "{text}");
}

#[test]
fn reports_are_set_side_by_side() {
    let desk = desk();
    desk.sh("forno test --corpus cases --json > good.json; forno test --corpus cases --json -- python3 \"$UNRULY\" markup > bad.json");
    let text = desk.sh("forno report good.json bad.json").exits(0).stdout;
    let lines: Vec<String> =
        text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    for expected in [
        "core no failure FAILS",
        "raw no failure no failure",
        "parse none 1 finding",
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
