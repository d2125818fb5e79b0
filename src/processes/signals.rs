//! Ctrl-C and its like. We end by the signal itself, so that a shell loop around us ends too.

use std::process::{Command, Stdio};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Context;
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::{emulate_default_handler, signal_name};

use crate::output::say;

/// `timeout` and other wrappers send one signal twice: to us, and to our process group.
const ECHO: Duration = Duration::from_millis(50);

static FIRST: OnceLock<(i32, Instant)> = OnceLock::new();

/// Where there is a `stop`, the first signal goes there. Any other has us `clean_up` and end at once.
pub fn listen(
    stop: Option<Arc<OnceLock<String>>>,
    clean_up: impl FnOnce() + Send + 'static,
) -> anyhow::Result<()> {
    let hangup = (!ignores_hangups()).then_some(SIGHUP);
    let mut signals = Signals::new([SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hangup))
        .context("cannot listen for Ctrl-C")?;
    let is_final = move |&signal: &i32| {
        let Some(stop) = stop.as_ref().filter(|_| signal != SIGQUIT) else { return true };
        if FIRST.set((signal, Instant::now())).is_err() {
            return FIRST.get().is_some_and(|(_, first)| first.elapsed() > ECHO);
        }
        stop.get_or_init(|| {
            format!("it was interrupted by {}", signal_name(signal).unwrap_or("a signal"))
        });
        say("\ninterrupted: the report follows in a few seconds; interrupt again to end at once");
        false
    };
    thread::spawn(move || {
        if let Some(signal) = signals.forever().find(is_final) {
            clean_up();
            say("\ninterrupted: there is no verdict");
            die(signal);
        }
    });
    Ok(())
}

pub fn was_signalled() -> bool {
    FIRST.get().is_some()
}

/// Does not return if a signal has stopped a run.
pub fn die_if_signalled() {
    if let Some(&(signal, _)) = FIRST.get() {
        die(signal);
    }
}

/// The first process of a container cannot die by its own signal, so there the status stands in.
fn die(signal: i32) -> ! {
    if std::process::id() != 1 {
        let _ = emulate_default_handler(signal);
    }
    std::process::exit(128 + signal)
}

/// As under `nohup`, which a handler would undo. A child inherits that, and so survives a hangup.
fn ignores_hangups() -> bool {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", "kill -HUP $$"]).stdin(Stdio::null()).stderr(Stdio::null());
    shell.status().is_ok_and(|status| status.success())
}
