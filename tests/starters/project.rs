//! A starter project outside the checkout, in awkward surroundings.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub const FORNO: &str = env!("CARGO_BIN_EXE_forno");

/// What the tests need to know about one starter.
pub struct Language {
    pub name: &'static str,
    pub rules: &'static str,
    pub optional: &'static str,
    pub has_big_naturals: bool,
    /// The place in the rules file where `push` is to be written.
    pub push_gap: &'static str,
    /// A line for that place which prints, if printing is allowed, and then pops an empty stack.
    pub faulty_push: &'static str,
    /// What the language calls that fault.
    pub fault: &'static str,
    /// What the message about a missing toolchain asks for.
    pub toolchain: &'static str,
}

pub const PYTHON: Language = Language {
    name: "python",
    rules: "rules.py",
    optional: "optional.py",
    has_big_naturals: true,
    push_gap: "# TODO: write rule-push.",
    faulty_push: r#"print("here"); state.stack("unused").pop()"#,
    fault: "IndexError",
    toolchain: "Python 3.9",
};

pub const JAVASCRIPT: Language = Language {
    name: "javascript",
    rules: "src/rules.js",
    optional: "src/optional.js",
    has_big_naturals: true,
    push_gap: "// TODO: write rule-push.",
    faulty_push: r#"console.log("here"); state.stack("unused").pop();"#,
    fault: "RangeError",
    toolchain: "Node.js 18",
};

pub const JAVA: Language = Language {
    name: "java",
    rules: "src/Rules.java",
    optional: "src/OptionalOperations.java",
    has_big_naturals: true,
    push_gap: "// TODO: write rule-push.",
    faulty_push: r#"System.out.println("here"); state.stack("unused").pop();"#,
    fault: "NoSuchElementException",
    toolchain: "a JDK",
};

pub const OCAML: Language = Language {
    name: "ocaml",
    rules: "src/rules.ml",
    optional: "src/optional.ml",
    has_big_naturals: false,
    push_gap: "state (* TODO: write rule-push. *)",
    faulty_push: r#"print_endline "here"; State.with_stack "x" (List.tl (State.stack "unused" state)) state"#,
    fault: "Failure",
    toolchain: "OCaml 4.13",
};

pub const RUST: Language = Language {
    name: "rust",
    rules: "src/rules.rs",
    optional: "src/optional.rs",
    has_big_naturals: false,
    push_gap: "// TODO: write rule-push.",
    faulty_push: r#"state.store.stack("unused").pop();"#,
    fault: "pop from an empty stack",
    toolchain: "Rust 1.85",
};

pub struct Project {
    pub language: &'static Language,
    pub outer: TempDir,
    pub dir: PathBuf,
    /// A link to `serve`, from another folder.
    pub serve: PathBuf,
}

impl Project {
    /// Writes the starter inside someone else's Cargo workspace and npm package.
    pub fn new(language: &'static Language) -> Project {
        let outer = tempfile::tempdir().unwrap();
        fs::write(outer.path().join("Cargo.toml"), "[workspace]\n").unwrap();
        fs::write(outer.path().join("package.json"), r#"{"type": "commonjs"}"#).unwrap();
        let dir = outer.path().join("my first, 'own' interpreter");
        let init = Command::new(FORNO).args(["init", language.name]).arg(&dir).output().unwrap();
        assert!(init.status.success(), "{init:?}");
        let serve = outer.path().join("a link");
        symlink(Path::new(dir.file_name().unwrap()).join("serve"), &serve).unwrap();
        Project { language, outer, dir, serve }
    }

    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir("/").env("CARGO_TARGET_DIR", self.outer.path().join("other target"));
        command
    }

    /// Runs `forno ARGUMENTS -- serve`, with as many processes as it ever starts by itself.
    pub fn forno(&self, arguments: &str) -> Output {
        let mut command = self.command(FORNO);
        command.args(arguments.split(' ')).args(["--jobs", "4", "--"]).arg(&self.serve);
        command.output().unwrap()
    }

    #[track_caller]
    pub fn report(&self, arguments: &str, status: i32) -> Value {
        let output = self.forno(&format!("{arguments} --json"));
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(output.status.code(), Some(status), "{:#}", report["findings"]);
        report
    }

    /// Replaces text in the rules file, and returns its line. The time stamp stays as it was.
    pub fn edit(&self, old: &str, new: &str) -> usize {
        replace_keeping_time(&self.dir.join(self.language.rules), old, new)
    }

    pub fn copy_solution(&self, file: &str) {
        let solutions = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/starters/solutions");
        fs::copy(solutions.join(self.language.name).join(file), self.dir.join(file)).unwrap();
    }

    /// Makes a folder for the PATH that holds links to these commands and nothing else.
    pub fn folder_with(&self, commands: &[&str]) -> PathBuf {
        let folder = self.outer.path().join("bin");
        fs::create_dir(&folder).unwrap();
        for command in commands {
            symlink(find_on_path(command), folder.join(command)).unwrap();
        }
        folder
    }
}

/// Returns the line of the text.
pub fn replace_keeping_time(path: &Path, old: &str, new: &str) -> usize {
    let modified = fs::metadata(path).unwrap().modified().unwrap();
    let text = fs::read_to_string(path).unwrap();
    fs::write(path, text.replacen(old, new, 1)).unwrap();
    fs::File::open(path).unwrap().set_modified(modified).unwrap();
    1 + text.lines().position(|line| line.contains(old)).unwrap()
}

pub fn find_on_path(command: &str) -> PathBuf {
    let path = std::env::var_os("PATH").unwrap();
    let found = std::env::split_paths(&path).map(|dir| dir.join(command)).find(|at| at.is_file());
    found.unwrap_or_else(|| panic!("{command} is not on the PATH; scripts/setup installs it"))
}
