use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::{Value, json};
use tempfile::NamedTempFile;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
pub const PROGRAM: [&str; 4] = ["--program", "examples/copy.forno", "--set", "x=0,1,5"];

/// What the tests share, made once: it takes most of the time of a small check.
pub struct Shared {
    /// The stand-in modules, compiled.
    pub stand_ins: String,
    /// An export, built as its message says.
    pub project: PathBuf,
    /// `coqc`, except that it copies the compiled theory from `project`. With `REFUSE_THEORY` set it
    /// fails on the theory, so that only a check from the cache succeeds.
    pub quick_coqc: String,
    /// `quick_coqc`, except that it is killed on a file of cases.
    pub killed_coqc: String,
    /// `quick_coqc`, except that it does nothing on a file of cases, and succeeds.
    pub idle_coqc: String,
    /// `quick_coqc`, except that it dies as OCaml 5 does without memory on a case named `greedy`.
    pub exhausted_coqc: String,
    /// `quick_coqc`, except that it fails on the definition of the compiler.
    pub compilerless_coqc: String,
    /// `quick_coqc`, except that it fails on the proof of Theorem 3.
    pub no_theorem_3_coqc: String,
    /// `quick_coqc`, except that it drops the proof of `pop_after_push`.
    pub admitting_coqc: String,
    /// A stand-in for `rocq`, alone in its folder.
    pub rocq: String,
}

pub static SHARED: LazyLock<Shared> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("coq");
    let _ = fs::remove_dir_all(&folder);
    let (stand_ins, project) = (folder.join("stand ins"), folder.join("project"));
    fs::create_dir_all(&stand_ins).unwrap();

    // `special` is an arm of the shell's `case`, on the file to compile.
    let script = |name: &str, special: &str| {
        let text = format!(
            "#!/bin/sh\nfor file; do :; done\ncase $file in\n{special};;\n\
             theories/*) test -z \"$REFUSE_THEORY\" || exit 1\n\
             exec cp \"$(dirname \"$0\")/project/${{file}}o\" \"${{file}}o\";;\n\
             esac\nexec coqc \"$@\"\n"
        );
        write_script(&folder.join(name), &text)
    };
    let quick_coqc = script("quick-coqc", "exported/*)");
    let killed_coqc = script("killed-coqc", "exported/Cases*) kill -9 $$");
    let idle_coqc = script("idle-coqc", "exported/Cases*) exit 0");
    let exhausted_coqc = script(
        "exhausted-coqc",
        "exported/Cases*) if grep -q greedy \"$file\"; then\n\
         echo 'Fatal error: allocation failure during minor GC' >&2; exit 134; fi",
    );
    let compilerless_coqc = script("compilerless-coqc", "*/Compiler.v) exit 1");
    let no_theorem_3_coqc = script("no-theorem-3-coqc", "*/Soundness/*) exit 1");
    let admitting_coqc = script(
        "admitting-coqc",
        "theories/Theorems.v) sed -i.old 's/exact pop_push. Qed/Admitted/' \"$file\"",
    );
    fs::create_dir(folder.join("bin")).unwrap();
    let rocq = write_script(&folder.join("bin/rocq"), ROCQ);

    for entry in fs::read_dir(Path::new(ROOT).join("tests/coq/stand-ins")).unwrap() {
        let entry = entry.unwrap();
        fs::copy(entry.path(), stand_ins.join(entry.file_name())).unwrap();
        run(Command::new("coqc").arg(entry.file_name()).current_dir(&stand_ins)).exits(0);
    }
    let stand_ins = text_of(&stand_ins).to_owned();

    let link = ["--against", "Compared", "--load-path", &stand_ins];
    let more = ["--derivation", "--generate", "20", "--seed", "1"];
    let export = forno(&[&["coq", "export", text_of(&project)], &PROGRAM, &more, &link]).exits(0);
    let advice = export.stdout.lines().last().unwrap();
    run(Command::new("sh").args(["-c", advice]).env("MAKEFLAGS", "-j2").current_dir(&project))
        .exits(0);
    Shared {
        stand_ins,
        project,
        quick_coqc,
        killed_coqc,
        idle_coqc,
        exhausted_coqc,
        compilerless_coqc,
        no_theorem_3_coqc,
        admitting_coqc,
        rocq,
    }
});

/// The `XDG_CACHE_HOME` of the tests, which is empty when they start.
pub static CACHES: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("coq-caches");
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
});

/// It answers as Rocq's one program does, and has Coq do the work. `COQ_PATH` is the `PATH` for that.
const ROCQ: &str = r#"#!/bin/sh
PATH=${COQ_PATH:-$PATH}
case $1 in
--version) echo 'The Rocq Prover, version 9.0.0';;
compile) shift; exec "$(dirname "$0")/../quick-coqc" "$@";;
*) echo "Unknown subcommand $1" >&2; exit 1;;
esac
"#;

fn write_script(path: &Path, text: &str) -> String {
    fs::write(path, text).unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    text_of(path).to_owned()
}

#[derive(Debug)]
pub struct Ended {
    status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ended {
    #[track_caller]
    pub fn exits(self, status: i32) -> Ended {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Ended {
        assert!(self.stdout.contains(text), "no `{text}` in:\n{}", self.stdout);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Ended {
        assert!(self.stderr.contains(text), "no `{text}` in:\n{}", self.stderr);
        self
    }

    /// The first count on the summary's line with this label.
    #[track_caller]
    pub fn certified(&self, label: &str) -> usize {
        let [counts] = self.marked(&format!("  {label} "))[..] else { panic!("{self:?}") };
        counts.split_whitespace().next().unwrap().parse().unwrap()
    }

    /// The lines of standard output that start with `mark`, without it.
    pub fn marked(&self, mark: &str) -> Vec<&str> {
        self.stdout.lines().filter_map(|line| line.strip_prefix(mark)).collect()
    }
}

pub fn run(command: &mut Command) -> Ended {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Ended {
        status: output.status.code(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

pub fn forno_command(arguments: &[&[&str]]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_forno"));
    command.args(arguments.concat()).current_dir(ROOT).env("XDG_CACHE_HOME", &*CACHES);
    command
}

pub fn forno(arguments: &[&[&str]]) -> Ended {
    run(&mut forno_command(arguments))
}

/// Coq itself, on a file that may require the theory.
pub fn check_file(text: &str) -> Ended {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Test.v"), text).unwrap();
    let mut coqc = Command::new("coqc");
    coqc.arg("-Q").arg(SHARED.project.join("theories")).args(["Forno", "Test.v"]);
    let mut ended = run(coqc.current_dir(&folder));
    // Coq wraps its messages.
    ended.stderr = ended.stderr.split_whitespace().collect::<Vec<_>>().join(" ");
    ended
}

/// Coq's parser reads the program, without its comments.
pub fn definition(name: &str, program: &str) -> String {
    let lines = program.lines().map(|line| line.split("//").next().unwrap().trim());
    let pieces: Vec<_> = lines.map(|line| format!("before \"{line} \" []")).collect();
    let parsed = format!("parse (concat [{}])", pieces.join(";\n"));
    format!("Definition {name} := match {parsed} with Some t => t | None => Skip end.\n")
}

pub fn write_cases(cases: &[Value]) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(".json").unwrap();
    fs::write(&file, json!({"format": 1, "cases": cases}).to_string()).unwrap();
    file
}

/// `forno coq check` on a file of these cases.
pub fn check_cases(coqc: &str, cases: &[Value], flags: &[&str]) -> Ended {
    let file = write_cases(cases);
    forno(&[&["coq", "check", "--coqc", coqc, "--corpus", text_of(file.path())], flags])
}

pub fn term_case(name: &str, op: &str, source: &str, expect: Value) -> Value {
    json!({"name": name, "op": op, "source": source, "expect": expect})
}

pub fn run_case(name: &str, source: &str, start: Value, end: Value) -> Value {
    let state = |store| json!({"store": store, "counter": 0});
    json!({"name": name, "op": "run", "source": source, "state": state(start), "expect": {"state": state(end)}})
}

pub fn text_of(path: &Path) -> &str {
    path.to_str().unwrap()
}
