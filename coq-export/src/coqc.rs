//! Running Coq's compiler in a scratch folder.

use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::{env, fs, io};

use tempfile::TempDir;

use crate::{Error, File, Options};

/// How much of Coq's message is kept. It can quote a whole literal.
const MESSAGE_CHARS: usize = 400;
const PRELUDE: &str = "theories/Init/Prelude.vo";

pub struct Coq {
    pub version: String,
    command: PathBuf,
    arguments: Vec<String>,
    /// Folders and their logical names.
    load_path: Vec<(String, String)>,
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
    /// Coq's error as it printed it, unless `message` names a limit or says more.
    verbatim: Option<String>,
}

impl Failure {
    /// Coq's own words and place, with `name` for the path of `file`.
    pub fn in_full(&self, file: &File, name: &str) -> String {
        match (&self.verbatim, self.line) {
            (Some(said), _) => said.trim().replacen(&format!("./{}", file.path), name, 1),
            (None, Some(line)) => format!("line {line}: {}", self.message),
            (None, None) => self.message.clone(),
        }
    }
}

impl Coq {
    pub fn find(options: &Options, load_path: Vec<(String, String)>) -> Result<Coq, Error> {
        let (command, version) = compiler(&options.coqc)?;
        // Rocq has one program for all its tools.
        let is_rocq =
            command.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"rocq"));
        let mut arguments = Vec::from_iter(is_rocq.then(|| "compile".to_owned()));
        arguments.extend(["-q", "-noglob", "-w", "-all"].map(String::from));
        let folder = tempfile::Builder::new().prefix("forno-coq-").tempdir_in(&options.scratch)?;
        fs::create_dir(folder.path().join("exported"))?;
        let max_memory = options.max_memory_mib.saturating_mul(1 << 20);
        let timeout_seconds = options.timeout_seconds;
        Ok(Coq { version, command, arguments, load_path, timeout_seconds, max_memory, folder })
    }

    /// What tells this installation from others: its program, and the library that every file loads.
    pub fn installation(&self) -> String {
        let search_path = env::var_os("PATH").unwrap_or_default();
        let mut places = env::split_paths(&search_path).map(|folder| folder.join(&self.command));
        let program = places.find(|place| place.is_file()).unwrap_or_else(|| self.command.clone());
        let mut ask = Command::new(&self.command);
        let answer = ask.args(&self.arguments).arg("-where").stdin(Stdio::null()).output();
        let library = answer.map(|it| it.stdout).unwrap_or_default();
        let prelude = Path::new(String::from_utf8_lossy(&library).trim()).join(PRELUDE);
        let stamps = [program, prelude].map(|path| {
            let stamp = fs::metadata(&path).ok().map(|file| (file.len(), file.modified().ok()));
            (fs::canonicalize(&path).unwrap_or(path), stamp)
        });
        let more_libraries = ["COQPATH", "ROCQPATH"].map(env::var_os);
        format!("{} {:?} {stamps:?} {more_libraries:?}", self.version, self.arguments)
    }

    pub fn compiled_path(&self, file: &File) -> PathBuf {
        self.folder.path().join(&file.path).with_extension("vo")
    }

    /// Takes `bytes` as the result of compiling `file`.
    pub fn put_compiled(&self, file: &File, bytes: &[u8]) -> io::Result<()> {
        write_with_folders(&self.compiled_path(file), bytes)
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

    /// [`Coq::compile`] for a user's file, whose text must stay as it is. So the time limit comes from
    /// outside, and holds for a `Require` too.
    pub fn compile_verbatim(&self, file: &File) -> Result<String, Failure> {
        self.compile_with(file, &["-set", &format!("Default Timeout={}", self.timeout_seconds)])
    }

    /// What Coq printed, if it accepted the whole file.
    pub fn compile(&self, file: &File) -> Result<String, Failure> {
        self.compile_with(file, &[])
    }

    fn compile_with(&self, file: &File, flags: &[&str]) -> Result<String, Failure> {
        let unlocated = |message| Failure { message, ..Failure::default() };
        let compiled = self.compiled_path(file);
        let _ = fs::remove_file(&compiled);
        let ended =
            self.run(file, flags).map_err(|error| unlocated(format!("cannot run Coq: {error}")))?;
        let output = String::from_utf8_lossy(&ended.stdout).into_owned();
        if ended.status.success() {
            let no_proof = || unlocated("Coq ended without writing a compiled file".into());
            return if compiled.is_file() { Ok(output) } else { Err(no_proof()) };
        }
        Err(Failure { output, ..read_failure(&ended) })
    }

    fn run(&self, file: &File, flags: &[&str]) -> io::Result<Output> {
        write_with_folders(&self.folder.path().join(&file.path), file.text.as_bytes())?;
        // The theory is cached, so it must not see a user's folders.
        let is_theory = file.path.starts_with("theories/");
        let visible =
            self.load_path.iter().filter(|(folder, _)| !is_theory || folder == "theories");
        let child = Command::new(&self.command)
            .args(&self.arguments)
            .args(visible.flat_map(|(folder, name)| ["-Q", folder, name]))
            .args(flags)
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

fn write_with_folders(path: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    fs::write(path, bytes)
}

/// The command to run, and its version. An installation of Rocq need not have `coqc`.
fn compiler(asked: &Path) -> Result<(PathBuf, String), Error> {
    let is_missing = |error: &io::Error| error.kind() == io::ErrorKind::NotFound;
    let no_coq = |command: &Path, reason: String| Error::NoCoq {
        command: command.display().to_string(),
        reason,
    };
    match identify(asked) {
        Err(error) if is_missing(&error) && asked == Path::new("coqc") => {
            let rocq = Path::new("rocq");
            identify(rocq).map_err(|second| match is_missing(&second) {
                true => no_coq(asked, format!("{error}, and there is no `rocq` either")),
                false => no_coq(rocq, second.to_string()),
            })
        }
        found => found.map_err(|error| no_coq(asked, error.to_string())),
    }
}

fn identify(command: &Path) -> io::Result<(PathBuf, String)> {
    // Coq runs in the scratch folder, where a relative path would mean something else.
    let is_path = command.components().nth(1).is_some();
    let command = if is_path { std::path::absolute(command)? } else { command.into() };
    let answer = Command::new(&command).arg("--version").stdin(Stdio::null()).output()?;
    let banner = String::from_utf8_lossy(&answer.stdout);
    let version = banner.split_whitespace().skip_while(|word| *word != "version").nth(1);
    let version = version.filter(|_| banner.contains("Coq") || banner.contains("Rocq"));
    let version = version.ok_or_else(|| io::Error::other("it does not give a version of Coq"))?;
    Ok((command, version.into()))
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
    // The second is how the runtime of OCaml 5 says it.
    let is_out_of_memory = ["out of memory", "allocation failure"]
        .iter()
        .any(|words| error.to_lowercase().contains(words));
    let mut message: String = error.chars().take(MESSAGE_CHARS).collect();
    if message.len() < error.len() {
        message.push('…');
    }
    let mut verbatim = None;
    if error.starts_with("Timeout") {
        message = "Coq ran past the time limit; --timeout raises it".into();
    } else if is_out_of_memory {
        message = "Coq ran out of memory; --max-memory raises its limit".into();
    } else if line.is_none() {
        message = format!("Coq ended with {}. {message}", ended.status).trim_end().into();
    } else {
        verbatim = Some(said.into_owned());
    }
    Failure { line, message, output: String::new(), is_type_error, is_out_of_memory, verbatim }
}
