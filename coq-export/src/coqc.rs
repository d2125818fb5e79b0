//! Running Coq's compiler in a scratch folder.

use std::fs;
use std::io;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};

use tempfile::TempDir;

use crate::{Error, File, Options};

/// How much of Coq's message is kept. It can quote a whole literal.
const MESSAGE_CHARS: usize = 400;

pub struct Coq {
    pub version: String,
    command: PathBuf,
    arguments: Vec<String>,
    timeout_seconds: u32,
    max_memory: u64,
    folder: TempDir,
}

/// Coq did not accept a file.
#[derive(Default)]
pub struct Failure {
    /// Where it stopped, if it said.
    pub line: Option<usize>,
    pub message: String,
    /// What it printed before.
    pub output: String,
    /// It found a term of the wrong type, as opposed to running out of something or being killed.
    pub is_type_error: bool,
    pub is_out_of_memory: bool,
}

impl Coq {
    pub fn find(options: &Options, load_path: Vec<(String, String)>) -> Result<Coq, Error> {
        let no_coq = |reason| Error::NoCoq { command: options.coqc.display().to_string(), reason };
        // Coq runs in the scratch folder, where a relative path would mean something else.
        let is_path = options.coqc.components().nth(1).is_some();
        let command =
            if is_path { std::path::absolute(&options.coqc)? } else { options.coqc.clone() };
        let answer = Command::new(&command).arg("--version").stdin(Stdio::null()).output();
        let answer = answer.map_err(|error| no_coq(error.to_string()))?;
        let banner = String::from_utf8_lossy(&answer.stdout);
        let version = banner.split_whitespace().skip_while(|word| *word != "version").nth(1);
        let version = version.filter(|_| banner.contains("Coq") || banner.contains("Rocq"));
        let version = version.ok_or_else(|| no_coq("it does not give a version of Coq".into()))?;

        let mut arguments = ["-q", "-noglob", "-w", "-all"].map(String::from).to_vec();
        arguments
            .extend(load_path.into_iter().flat_map(|(folder, name)| ["-Q".into(), folder, name]));
        let folder = tempfile::Builder::new().prefix("forno-coq-").tempdir_in(&options.scratch)?;
        fs::create_dir(folder.path().join("exported"))?;
        let max_memory = options.max_memory_mib.saturating_mul(1 << 20);
        let (version, timeout_seconds) = (version.into(), options.timeout_seconds);
        Ok(Coq { version, command, arguments, timeout_seconds, max_memory, folder })
    }

    /// [`Coq::compile`], with the time limit on each sentence after the last `Require`. It is set on
    /// that line, so that the others keep their numbers.
    pub fn compile_timed(&self, file: &File) -> Result<String, Failure> {
        let mut timed = file.clone();
        let require = file.text.rfind("\nFrom Forno Require").map_or(0, |at| at + 1);
        let line_end = require + file.text[require..].find('\n').unwrap_or(0);
        timed.text.insert_str(line_end, &format!(" Set Default Timeout {}.", self.timeout_seconds));
        self.compile(&timed)
    }

    /// What Coq printed, if it accepted the whole file.
    pub fn compile(&self, file: &File) -> Result<String, Failure> {
        let unlocated = |message| Failure { message, ..Failure::default() };
        let compiled = self.folder.path().join(&file.path).with_extension("vo");
        let _ = fs::remove_file(&compiled);
        let ended =
            self.run(file).map_err(|error| unlocated(format!("cannot run Coq: {error}")))?;
        let output = String::from_utf8_lossy(&ended.stdout).into_owned();
        if ended.status.success() {
            let no_proof = || unlocated("Coq ended without writing a compiled file".into());
            return if compiled.is_file() { Ok(output) } else { Err(no_proof()) };
        }
        Err(Failure { output, ..read_failure(&ended) })
    }

    fn run(&self, file: &File) -> io::Result<Output> {
        let path = self.folder.path().join(&file.path);
        fs::create_dir_all(path.parent().unwrap_or(&path))?;
        fs::write(&path, &file.text)?;
        let child = Command::new(&self.command)
            .args(&self.arguments)
            .arg(&file.path)
            .current_dir(self.folder.path())
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        limit_memory(&child, self.max_memory);
        child.wait_with_output()
    }
}

/// A small raw term can fill any memory long before it runs out of time.
#[cfg(target_os = "linux")]
fn limit_memory(child: &Child, bytes: u64) {
    use rustix::process::{Pid, Resource, Rlimit, getrlimit, prlimit};
    let inherited = getrlimit(Resource::Data);
    let current = Some(inherited.current.map_or(bytes, |lower| lower.min(bytes)));
    // This fails only if the child has ended already.
    let _ = prlimit(Some(Pid::from_child(child)), Resource::Data, Rlimit { current, ..inherited });
}

#[cfg(not(target_os = "linux"))]
fn limit_memory(_: &Child, _: u64) {}

/// Reads `File "…", line 7, characters 0-9:` and the `Error:` that follows.
fn read_failure(ended: &Output) -> Failure {
    let said = String::from_utf8_lossy(&ended.stderr);
    let (before, error) = said.split_once("Error:").unwrap_or(("", &said));
    let line = before
        .rsplit_once("\", line ")
        .and_then(|(_, place)| place.split(',').next()?.parse().ok());
    let error = error.split_whitespace().collect::<Vec<_>>().join(" ");
    let is_type_error = ended.status.code() == Some(1)
        && ["while it is expected to have type", "Illegal application"]
            .iter()
            .any(|words| error.contains(words));
    let is_out_of_memory = error.to_lowercase().contains("out of memory");
    let mut message: String = error.chars().take(MESSAGE_CHARS).collect();
    if message.len() < error.len() {
        message.push('…');
    }
    if error.starts_with("Timeout") {
        message = "Coq ran past the time limit; --timeout raises it".into();
    } else if is_out_of_memory {
        message = "Coq ran out of memory; --max-memory raises its limit".into();
    } else if line.is_none() {
        message = format!("Coq ended with {}. {message}", ended.status).trim_end().into();
    }
    Failure { line, message, output: String::new(), is_type_error, is_out_of_memory }
}
