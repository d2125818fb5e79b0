//! A child process and its three pipes, moved by one thread that never blocks on any of them.

use std::ffi::{OsStr, OsString};
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::AsFd;
use std::process::{ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::{ioctl_fionbio, ioctl_fionread};

use super::groups;
use super::patience::{Patience, Stopwatch};
use super::stderr::Stderr;
use crate::protocol::line_text;

pub(super) const MAX_LINE: usize = 64 << 20;
/// How often to look for an exit, which the pipes do not show while a grandchild holds them.
const TICK: Duration = Duration::from_millis(20);
/// Requests are written in lumps of this size, which saves system calls and still keeps the child busy.
const LUMP: usize = 4 << 10;
/// Room for some 60 generated requests. By default Linux allows each user 64 MiB of pipes.
const WIDE_PIPE: usize = 256 << 10;
/// A child whose pipe is half full has work for longer than this.
const NAP: Duration = Duration::from_millis(2);

pub(super) struct Child {
    process: std::process::Child,
    stdin: Option<ChildStdin>,
    stdout: Option<ChildStdout>,
    stderr: Option<ChildStderr>,
    unsent: Vec<u8>,
    /// How much of `unsent` has gone out after all.
    sent: usize,
    total_sent: u64,
    received: Vec<u8>,
    /// Where the next line starts in `received`, and how far it is known to have no end.
    line_start: usize,
    scanned: usize,
    said: Stderr,
    scratch: Box<[u8]>,
}

/// Why there is no line.
pub(super) enum NoLine {
    TimedOut,
    /// It has exited, or closed its standard output.
    Ended,
    Endless,
    GivenUp,
}

impl Child {
    pub fn spawn(program: &OsStr, arguments: &[OsString]) -> io::Result<Child> {
        let mut command = Command::new(program);
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut process = groups::spawn(&mut command)?;
        let child = Child {
            stdin: process.stdin.take(),
            stdout: process.stdout.take(),
            stderr: process.stderr.take(),
            process,
            unsent: Vec::new(),
            sent: 0,
            total_sent: 0,
            received: Vec::new(),
            line_start: 0,
            scanned: 0,
            said: Stderr::default(),
            scratch: vec![0; 64 << 10].into(),
        };
        child.stdin.iter().try_for_each(|pipe| ioctl_fionbio(pipe, true))?;
        child.stdout.iter().try_for_each(|pipe| ioctl_fionbio(pipe, true))?;
        child.stderr.iter().try_for_each(|pipe| ioctl_fionbio(pipe, true))?;
        Ok(child)
    }

    /// Lets the child work on while we make a slow case. Where that is refused, it only waits more.
    pub fn widen_pipes(&self) {
        #[cfg(target_os = "linux")]
        for pipe in self.stdin.iter().map(AsFd::as_fd).chain(self.stdout.iter().map(AsFd::as_fd)) {
            let _ = rustix::pipe::fcntl_setpipe_size(pipe, WIDE_PIPE);
        }
    }

    /// The bytes that are queued and not yet in the pipe.
    pub fn backlog(&self) -> usize {
        self.unsent.len() - self.sent
    }

    pub fn queue(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        self.unsent.drain(..std::mem::take(&mut self.sent));
        write(&mut self.unsent);
        if self.backlog() >= LUMP {
            self.write_some();
        }
    }

    /// The next line that is not blank, without its end.
    pub fn line(&mut self, patience: Patience<'_>) -> Result<String, NoLine> {
        let mut waited = Stopwatch::start();
        let mut last_look = None;
        loop {
            if let Some(line) = self.take_line() {
                return Ok(line);
            }
            if self.partial_line().len() > MAX_LINE {
                return Err(NoLine::Endless);
            }
            if self.stdout.is_none() {
                return Err(NoLine::Ended);
            }
            if let Some(reason) = last_look {
                return Err(reason);
            }
            if (patience.gives_up)() {
                return Err(NoLine::GivenUp);
            }
            let left = patience.timeout.saturating_sub(waited.elapsed());
            // The pipe is read once more after the time is up or the child is gone, so that an
            // answer which is already there is never missed.
            if left.is_zero() {
                last_look = Some(NoLine::TimedOut);
            } else if self.pump(TICK.min(left)) {
                continue;
            } else if self.exit_status().is_some() {
                last_look = Some(NoLine::Ended);
            }
            if last_look.is_some() {
                self.drain();
            }
        }
    }

    /// Ends its input once that is sent, and waits for its exit. Its output is then [`Child::partial_line`].
    pub fn run_to_end(&mut self, patience: Patience<'_>) -> Result<ExitStatus, NoLine> {
        let (mut waited, mut exit_poll) = (Stopwatch::start(), Duration::from_micros(50));
        loop {
            self.write_some();
            if self.backlog() == 0 {
                self.close_input();
            }
            // With its output closed it is about to exit, and no pipe will say when.
            exit_poll = if self.stdout.is_some() { exit_poll } else { TICK.min(exit_poll * 2) };
            let had_output = self.pump(if self.stdout.is_some() { TICK } else { exit_poll });
            match self.exit_status() {
                _ if self.partial_line().len() > MAX_LINE => return Err(NoLine::Endless),
                Some(status) if !had_output => {
                    self.drain();
                    return Ok(status);
                }
                _ if (patience.gives_up)() => return Err(NoLine::GivenUp),
                _ if waited.elapsed() >= patience.timeout => return Err(NoLine::TimedOut),
                _ => {}
            }
        }
    }

    /// What it has written since the last line end.
    pub fn partial_line(&self) -> &[u8] {
        &self.received[self.line_start..]
    }

    /// Whether all that was ever sent still lies in the pipe.
    pub fn has_read_nothing(&self) -> bool {
        self.unread() == Some(self.total_sent)
    }

    fn unread(&self) -> Option<u64> {
        ioctl_fionread(self.stdin.as_ref()?).ok()
    }

    pub fn close_input(&mut self) {
        self.stdin = None;
    }

    /// Its exit status, if it exits within this time.
    pub fn await_exit(&mut self, patience: Duration) -> Option<ExitStatus> {
        let mut waited = Stopwatch::start();
        while self.exit_status().is_none()
            && waited.elapsed() < patience
            && self.partial_line().len() <= MAX_LINE
        {
            self.pump(Duration::from_millis(1));
        }
        self.exit_status()
    }

    /// Sets what it writes to standard error from now on apart from what it wrote before.
    pub fn turn_stderr_page(&mut self) {
        self.said.turn_page();
    }

    pub fn stderr_text(&mut self) -> String {
        self.drain();
        self.said.text()
    }

    fn exit_status(&mut self) -> Option<ExitStatus> {
        self.process.try_wait().ok().flatten()
    }

    fn take_line(&mut self) -> Option<String> {
        while let Some(length) = memchr::memchr(b'\n', &self.received[self.scanned..]) {
            let line = self.received[self.line_start..self.scanned + length].trim_ascii();
            self.scanned += length + 1;
            self.line_start = self.scanned;
            if !line.is_empty() {
                return Some(line_text(line).into_owned());
            }
        }
        self.received.drain(..std::mem::take(&mut self.line_start));
        self.scanned = self.received.len();
        None
    }

    /// Waits at most `wait` for any pipe, and moves what can move. Says whether output came.
    fn pump(&mut self, wait: Duration) -> bool {
        self.write_some();
        // To be woken by each answer costs the child time, and often its core.
        if self.unread().is_some_and(|bytes| bytes >= WIDE_PIPE as u64 / 2) {
            match self.read_some() {
                (false, false) => std::thread::sleep(NAP.min(wait)),
                (had_output, _) => return had_output,
            }
        }
        let to_write = self
            .stdin
            .as_ref()
            .filter(|_| self.backlog() > 0)
            .map(|pipe| (pipe.as_fd(), PollFlags::OUT));
        let to_read =
            [self.stdout.as_ref().map(AsFd::as_fd), self.stderr.as_ref().map(AsFd::as_fd)];
        let pipes = to_read.into_iter().flatten().map(|pipe| (pipe, PollFlags::IN)).chain(to_write);
        let mut pipes: Vec<_> =
            pipes.map(|(pipe, event)| PollFd::from_borrowed_fd(pipe, event)).collect();
        // An interrupted wait is only a short one.
        let _ = poll(&mut pipes, Timespec::try_from(wait).ok().as_ref());
        self.read_some().0
    }

    /// Reads what the pipes hold now. The bound keeps a flood from holding us here.
    fn drain(&mut self) {
        for _ in 0..32 {
            if self.read_some() == (false, false) {
                break;
            }
        }
    }

    /// Says whether standard output and standard error gave anything.
    fn read_some(&mut self) -> (bool, bool) {
        let errors = read_ready(&mut self.stderr, &mut self.scratch);
        let had_errors = !errors.is_empty();
        self.said.add(errors);
        let output = read_ready(&mut self.stdout, &mut self.scratch);
        self.received.extend_from_slice(output);
        (!output.is_empty(), had_errors)
    }

    fn write_some(&mut self) {
        let Some(stdin) = self.stdin.as_mut().filter(|_| self.sent < self.unsent.len()) else {
            return;
        };
        match stdin.write(&self.unsent[self.sent..]) {
            Ok(count) => {
                self.sent += count;
                self.total_sent += count as u64;
            }
            Err(error) if is_passing(&error) => {}
            // It has closed its input. Its answers so far still count.
            Err(_) => self.stdin = None,
        }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        groups::kill(&mut self.process);
    }
}

fn is_passing(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

/// What the pipe holds now. At its end the pipe is dropped.
fn read_ready<'a>(pipe: &mut Option<impl Read>, scratch: &'a mut [u8]) -> &'a [u8] {
    match pipe.as_mut().map(|pipe| pipe.read(scratch)) {
        Some(Ok(count @ 1..)) => return &scratch[..count],
        Some(Err(error)) if is_passing(&error) => {}
        _ => *pipe = None,
    }
    &[]
}
