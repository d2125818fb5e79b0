//! The process groups that are alive, so that none outlives the run.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustix::process::{Pid, Signal, kill_process_group};

static LIVE: Mutex<Vec<Pid>> = Mutex::new(Vec::new());

fn live() -> MutexGuard<'static, Vec<Pid>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the command as the leader of a new group.
pub(super) fn spawn(command: &mut Command) -> io::Result<Child> {
    let mut live = live();
    let child = command.process_group(0).spawn()?;
    live.push(Pid::from_child(&child));
    Ok(child)
}

/// Kills the leader and whatever it started.
pub(super) fn kill(leader: &mut Child) {
    let group = Pid::from_child(leader);
    let mut live = live();
    // Each of these fails only if there is nothing left to kill.
    let _ = kill_process_group(group, Signal::KILL);
    let _ = leader.kill();
    live.retain(|&other| other != group);
    drop(live);
    let _ = leader.wait();
}

/// Whether a run in this process started this child, and has yet to collect its exit status.
#[doc(hidden)]
pub fn is_interpreter(process_id: i32) -> bool {
    live().iter().any(|leader| leader.as_raw_nonzero().get() == process_id)
}

/// Kills every interpreter, and blocks every run in this process for ever, so that none takes the
/// kill for a crash. For a signal handler that is about to exit.
#[doc(hidden)]
pub fn kill_interpreters_for_good() {
    let live = live();
    for &group in live.iter() {
        let _ = kill_process_group(group, Signal::KILL);
    }
    std::mem::forget(live);
}
