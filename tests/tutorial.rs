//! Follows `docs/tutorial.md` word for word, in an empty folder outside the checkout.
//!
//! A `console` block is run, and must print what it shows. A `python` block replaces the functions
//! of the same names in `rules.py` or `optional.py`, and adds its imports. The steps of the workflow
//! that call `forno` are run too.

#[path = "common/path.rs"]
mod path;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

const TUTORIAL: &str = include_str!("../docs/tutorial.md");

#[test]
fn following_the_tutorial_ends_in_a_pass() {
    let desk = tempfile::tempdir().unwrap();
    let mut reader = Reader { folder: desk.path().into(), last_output: String::new() };
    for block in TUTORIAL.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("console", session) => reader.type_in(session),
            ("python", functions) => reader.paste(functions),
            ("yaml", workflow) => reader.run_steps(workflow),
            // scripts/check-install runs the commands that install forno.
            ("sh", command) => assert!(command.contains(" install "), "untested: {command}"),
            (language, _) => assert_eq!(language, "text"),
        }
    }
    assert!(reader.last_output.lines().last().unwrap().starts_with("PASS"));
    assert!(!fs::read_to_string(reader.folder.join("rules.py")).unwrap().contains("# TODO"));
    assert!(reader.folder.join("reports/test.html").is_file());
}

struct Reader {
    folder: PathBuf,
    last_output: String,
}

impl Reader {
    fn type_in(&mut self, session: &str) {
        for exchange in format!("\n{session}").split("\n$ ").skip(1) {
            let (line, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
            match line.strip_prefix("cd ") {
                Some(folder) => self.folder.push(folder),
                None => {
                    let succeeded = self.run(line);
                    snapbox::assert_data_eq!(self.last_output.trim_end(), shown.trim_end());
                    assert_eq!(succeeded, !self.last_output.contains("\nFAIL: "), "{line}");
                }
            }
        }
    }

    fn paste(&self, block: &str) {
        let name = if block.contains("def run_") { "rules.py" } else { "optional.py" };
        let path = self.folder.join(name);
        let text = fs::read_to_string(&path).unwrap();
        let mut parts: Vec<&str> = text.split("\n\n\n").collect();
        for part in block.split("\n\n\n").map(str::trim) {
            let signature = part.lines().next().unwrap();
            match signature.starts_with("def ") {
                true => *parts.iter_mut().find(|old| old.starts_with(signature)).unwrap() = part,
                false => parts.insert(1, part),
            }
        }
        fs::write(path, parts.join("\n\n\n")).unwrap();
    }

    fn run_steps(&mut self, workflow: &str) {
        let commands = workflow.lines().filter_map(|line| line.split_once("run: "));
        for (_, line) in commands.filter(|(_, line)| !line.contains(" install ")) {
            assert!(self.run(line), "{line}\n{}", self.last_output);
        }
    }

    /// Says whether the command succeeds.
    fn run(&mut self, line: &str) -> bool {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1; {line}")]).current_dir(&self.folder);
        shell.env("PATH", &*path::PATH);
        let output = shell.env("GITHUB_RUN_NUMBER", "1").env("NO_COLOR", "1").output().unwrap();
        self.last_output = String::from_utf8(output.stdout).unwrap();
        output.status.success()
    }
}
