//! Leaves no process behind: not after Ctrl-C, and not one that left its process group.

use std::path::PathBuf;
use std::sync::Mutex;
use std::{fs, thread};

use anyhow::Context;
use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, waitpid};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use super::output::say;

/// The signal handler keeps this until it exits, so that no verdict follows an interrupt.
static REAPING: Mutex<()> = Mutex::new(());

/// While this lives, orphans become our children. Dropping it kills every child but the inherited ones.
pub struct Reaper {
    /// A shell that runs `job & exec forno`, or `forno > >(tee log)`, leaves us children of its own.
    inherited: Vec<Pid>,
}

impl Reaper {
    /// An interrupt also removes the `scratch` folder.
    pub fn start(scratch: Option<PathBuf>) -> anyhow::Result<Reaper> {
        // Without this the process groups are still killed.
        #[cfg(target_os = "linux")]
        let _ = rustix::process::set_child_subreaper(Some(getpid()));
        let hangup = (!is_ignored(SIGHUP)).then_some(SIGHUP);
        let mut signals = Signals::new([SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hangup))
            .context("cannot listen for Ctrl-C")?;
        let inherited: Vec<Pid> = children().collect();
        let spared = inherited.clone();
        thread::spawn(move || {
            if let Some(signal) = signals.forever().next() {
                let _reaping = REAPING.lock();
                forno_conformance::kill_interpreters_for_good();
                kill_descendants(&spared);
                if let Some(folder) = scratch {
                    // Other threads may still start processes there, until it is gone.
                    let _ = (0..10).find(|_| fs::remove_dir_all(&folder).is_ok());
                    kill_descendants(&spared);
                }
                say("\ninterrupted: there is no verdict");
                std::process::exit(128 + signal);
            }
        });
        Ok(Reaper { inherited })
    }
}

impl Drop for Reaper {
    fn drop(&mut self) {
        let _reaping = REAPING.lock();
        kill_descendants(&self.inherited);
    }
}

/// As under `nohup`, which a handler would undo.
fn is_ignored(signal: i32) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}

/// Each round orphans the next generation.
fn kill_descendants(spared: &[Pid]) {
    loop {
        let ours = children().filter(|child| !spared.contains(child));
        let killed: Vec<Pid> =
            ours.filter(|&child| kill_process(child, Signal::KILL).is_ok()).collect();
        if killed.is_empty() {
            return;
        }
        for child in killed {
            let _ = waitpid(Some(child), WaitOptions::empty());
        }
    }
}

fn children() -> impl Iterator<Item = Pid> {
    fs::read_dir("/proc").into_iter().flatten().filter_map(|entry| {
        let entry = entry.ok()?;
        let pid = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
        let stat = fs::read(entry.path().join("stat")).ok()?;
        // The fields are: pid (name) state parent. The name may hold anything.
        let parent = String::from_utf8_lossy(&stat)
            .rsplit(')')
            .next()?
            .split_whitespace()
            .nth(1)?
            .parse()
            .ok();
        (parent == Some(getpid().as_raw_nonzero().get())).then_some(pid)
    })
}
