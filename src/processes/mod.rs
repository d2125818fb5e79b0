//! Leaves no process behind: not after Ctrl-C, and on Linux not one that left its process group.

#[cfg(any(test, not(target_os = "linux")))]
mod elsewhere;
#[cfg(target_os = "linux")]
mod linux;
mod signals;

use std::fs;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};

use rustix::process::{Pid, Signal, WaitOptions, kill_process, waitpid};

#[cfg(not(target_os = "linux"))]
use elsewhere as system;
#[cfg(target_os = "linux")]
use linux as system;
pub use signals::{die_if_signalled, was_signalled};

/// A signal that ends us at once keeps this, so that no verdict follows it.
static REAPING: Mutex<()> = Mutex::new(());

/// Dropping this kills every child but the inherited ones.
pub struct Reaper {
    /// A shell that runs `job & exec forno`, or `forno > >(tee log)`, leaves us children of its own.
    inherited: Vec<Pid>,
}

impl Reaper {
    /// For a run of interpreters. The first signal only puts its reason in `stop`. One that ends us
    /// at once removes the `scratch` folder.
    pub fn for_run(
        stop: Arc<OnceLock<String>>,
        scratch: Option<PathBuf>,
    ) -> anyhow::Result<Reaper> {
        let reaper = Reaper::start(Some(stop), scratch)?;
        #[cfg(target_os = "linux")]
        linux::keep_reaping_orphans(forno_conformance::is_interpreter);
        Ok(reaper)
    }

    /// For a job that a signal ends at once, which also removes the `scratch` folder.
    pub fn for_job_in(scratch: PathBuf) -> anyhow::Result<Reaper> {
        Reaper::start(None, Some(scratch))
    }

    fn start(
        stop: Option<Arc<OnceLock<String>>>,
        scratch: Option<PathBuf>,
    ) -> anyhow::Result<Reaper> {
        #[cfg(target_os = "linux")]
        linux::adopt_orphans();
        let inherited = system::children();
        let spared = inherited.clone();
        signals::listen(stop, move || {
            std::mem::forget(REAPING.lock());
            forno_conformance::kill_interpreters_for_good();
            kill_descendants(&spared);
            if let Some(folder) = scratch {
                // Other threads may still start processes there, until it is gone.
                let _ = (0..10).find(|_| fs::remove_dir_all(&folder).is_ok());
                kill_descendants(&spared);
            }
        })?;
        Ok(Reaper { inherited })
    }
}

impl Drop for Reaper {
    fn drop(&mut self) {
        let _reaping = REAPING.lock();
        kill_descendants(&self.inherited);
    }
}

/// Each round orphans the next generation.
fn kill_descendants(spared: &[Pid]) {
    loop {
        let ours = system::children().into_iter().filter(|child| !spared.contains(child));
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
