//! An ordinary command-line interpreter: it is given a program, prints a state and exits.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::PathBuf;
use std::{fs, io};

use forno_spec::State;
use tempfile::TempDir;

use super::child::{Child, MAX_LINE, NoLine};
use super::ending::Ending;
use super::habits::Habits;
use super::{Link, Patience, printed, shell_quoted};
use crate::protocol::{Message, Request};
use crate::verdict::{Fault, FaultKind, Reply};

/// A file that the command can ask for.
pub(super) struct Input {
    placeholder: &'static str,
    name: &'static str,
    text: fn(&Request) -> String,
}

pub(super) const PROGRAM: Input =
    Input { placeholder: "{program}", name: "case.forno", text: |run| run.source().into() };
pub(super) const STATE: Input = Input {
    placeholder: "{state}",
    name: "state.json",
    text: |run| {
        serde_json::to_string(run.state().unwrap_or(&State::default()))
            .expect("a state is plain data")
    },
};

impl Input {
    pub fn is_in(&self, words: &[OsString]) -> bool {
        words.iter().any(|word| word.to_string_lossy().contains(self.placeholder))
    }
}

pub(super) struct CommandLine {
    pub program: OsString,
    pub arguments: Vec<OsString>,
    /// Each case gets a folder in this one.
    pub scratch: PathBuf,
    pub habits: Habits,
    /// The words of the user's `forno` command up to the `--`, but for the flags of the habits.
    pub invocation: Vec<String>,
}

impl CommandLine {
    fn inputs(&self) -> impl Iterator<Item = Input> {
        [PROGRAM, STATE].into_iter().filter(|input| input.is_in(&self.arguments))
    }

    pub fn start(&self, request: &Request) -> io::Result<Run> {
        let folder = self.write_inputs(request).map_err(|error| {
            io::Error::other(format!(
                "cannot write a case into {}: {error}",
                self.scratch.display()
            ))
        })?;
        let path_of = |name: &str| folder.path().join(name).into_os_string().into_vec();
        let fill = |word: &OsString| OsString::from_vec(filled(word, <[u8]>::to_vec, path_of));
        let arguments: Vec<_> = self.arguments.iter().map(fill).collect();
        let mut child = Child::spawn(&self.program, &arguments)?;
        if !PROGRAM.is_in(&self.arguments) {
            child.queue(|bytes| bytes.extend(request.source().as_bytes()));
        }
        Ok(Run { child, habits: self.habits.clone(), _folder: folder })
    }

    fn write_inputs(&self, request: &Request) -> io::Result<TempDir> {
        let folder = TempDir::new_in(&self.scratch)?;
        let write = |input: Input| fs::write(folder.path().join(input.name), (input.text)(request));
        self.inputs().try_for_each(write).map(|()| folder)
    }

    /// The user's `forno` command, with these habits in place of the given ones.
    pub fn command_with(&self, habits: &Habits) -> String {
        let own = [&self.program].into_iter().chain(&self.arguments);
        let own = own.map(|word| word.to_string_lossy().into_owned());
        let words = self.invocation.iter().cloned().chain(habits.flags()).chain(["--".into()]);
        words.chain(own).map(|word| shell_quoted(&word)).collect::<Vec<_>>().join(" ")
    }

    /// A shell command that runs the interpreter on this request, and leaves no file behind.
    pub fn replay(&self, request: &Request) -> String {
        let print = |input: &Input| format!("printf %s {}", shell_quoted(&(input.text)(request)));
        let quoted = |text: &[u8]| shell_quoted(&String::from_utf8_lossy(text)).into_bytes();
        let path_of = |name: &str| format!("\"$d\"/{name}");
        let words = [&self.program].into_iter().chain(&self.arguments).map(|word| {
            String::from_utf8_lossy(&filled(word, quoted, |name| path_of(name).into())).into_owned()
        });
        let mut command = words.collect::<Vec<_>>().join(" ");
        if !PROGRAM.is_in(&self.arguments) {
            command = format!("{} | {command}", print(&PROGRAM));
        }
        let write = |input| format!("{} >{}; ", print(&input), path_of(input.name));
        match self.inputs().map(write).collect::<String>() {
            writes if writes.is_empty() => command,
            writes => format!("(d=$(mktemp -d); trap 'rm -r \"$d\"' EXIT; {writes}{command})"),
        }
    }
}

/// The word with each placeholder replaced by the `path` of a file name, and the `rest` as that says.
fn filled(
    word: &OsStr,
    rest: impl Fn(&[u8]) -> Vec<u8>,
    path: impl Fn(&str) -> Vec<u8>,
) -> Vec<u8> {
    let (mut word, mut done) = (word.as_bytes(), Vec::new());
    loop {
        let find = |input: Input| {
            memchr::memmem::find(word, input.placeholder.as_bytes()).map(|at| (at, input))
        };
        let next = [PROGRAM, STATE].into_iter().filter_map(find).min_by_key(|&(at, _)| at);
        let Some((at, input)) = next else { break };
        done.extend((at > 0).then(|| rest(&word[..at])).into_iter().flatten());
        done.extend(path(input.name));
        word = &word[at + input.placeholder.len()..];
    }
    done.extend((done.is_empty() || !word.is_empty()).then(|| rest(word)).into_iter().flatten());
    done
}

/// The process of one case. It is killed before its files are removed.
pub(super) struct Run {
    child: Child,
    habits: Habits,
    _folder: TempDir,
}

impl Run {
    /// How it ended or why it did not, unless the wait was given up.
    pub fn finish(&mut self, patience: Patience<'_>) -> Option<Result<Ending, Fault>> {
        let status = self.child.run_to_end(patience);
        let output = String::from_utf8_lossy(self.child.partial_line()).into_owned();
        let (stderr, seconds) = (self.child.stderr_text(), patience.timeout.as_secs_f64());
        let has_state = || {
            printed::has_state(&output, &self.habits)
                && printed::state(&output, &self.habits).is_ok()
        };
        let (kind, message) = match status {
            // The signal that made us give up may have reached the interpreter too.
            _ if (patience.gives_up)() => return None,
            Ok(status) => return Some(Ok(Ending { status, output, stderr })),
            Err(NoLine::Endless) => {
                (FaultKind::Garbage, format!("It printed more than {} MiB.", MAX_LINE >> 20))
            }
            Err(_) if has_state() => (
                FaultKind::Timeout,
                format!("Timeout: it printed a state, but did not exit in {seconds} s."),
            ),
            Err(_) => (
                FaultKind::Timeout,
                format!(
                    "Timeout: it did not finish in {seconds} s. It hangs, or is too slow for --timeout."
                ),
            ),
        };
        Some(Err(Fault { kind, message, stderr }))
    }
}

impl Link for Run {
    fn receive(&mut self, message: &Message, patience: Patience<'_>) -> Option<Reply> {
        Some(self.finish(patience)?.and_then(|ending| ending.reply(message, &self.habits)))
    }
}
