use std::fs;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Stdio};

use rustix::process::{Pid, test_kill_process};
use serde_json::{Value, json};
use tempfile::TempDir;

pub const PYTHON: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/conformance/adapters/python/forno.py");
pub const UNRULY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/interpreters/unruly.py");

const COMMAND_LINE: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/tests/interpreters/command_line.py");

pub const CASES: usize = 150;
pub const VICTIM: &str = "case/70";

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Ran {
        assert_eq!(self.status, status, "{:.3000}\n{:.3000}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Ran {
        assert!(
            self.stdout.contains(text) || self.stderr.contains(text),
            "no {text:?} in\n{:.3000}\n{:.3000}",
            self.stdout,
            self.stderr
        );
        self
    }

    pub fn json(&self) -> Value {
        let mut reader = serde_json::Deserializer::from_str(&self.stdout);
        reader.disable_recursion_limit();
        reader.into_iter().next().unwrap().unwrap()
    }
}

/// A folder to run commands in.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Desk {
        Desk(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Desk {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// Writes `cases/`, with a `run` case named `case/N` for each source.
    pub fn with_cases(sources: impl IntoIterator<Item = String>) -> Desk {
        let case = |(number, source)| json!({"name": format!("case/{number}"), "op": "run", "source": source, "state": {}});
        let cases: Vec<Value> = sources.into_iter().enumerate().map(case).collect();
        let desk = Desk::new();
        desk.write("cases/own.json", json!({"format": 1, "cases": cases}).to_string());
        desk
    }

    /// Writes a copy of the Python interpreter with some of its text replaced.
    pub fn with_mutant(name: &str, edits: &[(&str, &str)]) -> Desk {
        let text = edits.iter().fold(fs::read_to_string(PYTHON).unwrap(), |text, (from, to)| {
            assert!(text.contains(from), "the interpreter has no {from:?}");
            text.replace(from, to)
        });
        let desk = Desk::new();
        desk.write(name, text);
        desk
    }

    /// Writes `cases/`, with `case/70` as the [`VICTIM`] of the unruly interpreter.
    pub fn with_victim() -> Desk {
        let source =
            |n| if n == 70 { "PUSH[7] victim".into() } else { format!("POP[{}] x", n % 5) };
        Desk::with_cases((0..CASES).map(source))
    }

    /// Of the processes whose ids are in the file `pids`.
    #[track_caller]
    pub fn assert_none_is_left(&self) {
        for pid in self.read("pids").lines() {
            let process = Pid::from_raw(pid.parse().unwrap()).unwrap();
            assert!(test_kill_process(process).is_err(), "process {pid} is left");
        }
    }

    /// Runs a shell command line, in which `forno` is our binary.
    pub fn sh(&self, line: &str) -> Ran {
        self.sh_with_input(line, b"")
    }

    pub fn sh_with_input(&self, line: &str, input: &[u8]) -> Ran {
        let mut child = self
            .command(line)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran {
            status: output
                .status
                .code()
                .or(output.status.signal().map(|signal| 128 + signal))
                .unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new("sh");
        command
            .args(["-c", line])
            .current_dir(self.path())
            .env("PYTHON", PYTHON)
            .env("COMMAND_LINE", COMMAND_LINE)
            .env("UNRULY", UNRULY);
        command
            .env("PATH", &*crate::path::PATH)
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        command
    }
}

pub const ROW_3_RAISES: (&str, &str) = ("return counter  # pop, table-row-3", "return counter + 1");

/// The names of the cases with this outcome.
pub fn names(report: &Value, outcome: &str) -> Vec<String> {
    let cases =
        report["cases"].as_array().unwrap().iter().filter(|case| case["outcome"] == outcome);
    cases.map(|case| case["name"].as_str().unwrap().to_owned()).collect()
}

#[track_caller]
pub fn only_finding(report: &Value) -> &Value {
    assert_eq!(report["findings"].as_array().unwrap().len(), 1, "{:#}", report["findings"]);
    &report["findings"][0]
}

/// The ways in which people save a text.
pub fn savings(text: &str) -> [Vec<u8>; 5] {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    [
        text.into(),
        text.replace('\n', "\r").into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into(),
    ]
}
