//! What only Linux offers: adopting orphans, and `/proc`.

use std::time::Duration;
use std::{fs, thread};

use rustix::process::{
    Pid, WaitId, WaitIdOptions, WaitOptions, getpid, set_child_subreaper, waitid, waitpid,
};

const REAPING_INTERVAL: Duration = Duration::from_millis(50);

/// From now on orphans become our children. If that fails, the process groups are still killed.
pub fn adopt_orphans() {
    let _ = set_child_subreaper(Some(getpid()));
}

/// Collects each child that has exited, unless someone else in this process waits for it.
pub fn keep_reaping_orphans(is_awaited: fn(i32) -> bool) {
    let peek = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    thread::spawn(move || {
        loop {
            thread::sleep(REAPING_INTERVAL);
            if matches!(waitid(WaitId::All, peek), Ok(Some(_))) {
                for orphan in children().into_iter().filter(|child| !is_awaited(child.as_raw_pid()))
                {
                    let _ = waitpid(Some(orphan), WaitOptions::NOHANG);
                }
            }
        }
    });
}

pub fn children() -> Vec<Pid> {
    let ours = fs::read_dir("/proc").into_iter().flatten().filter_map(|entry| {
        let entry = entry.ok()?;
        let pid = Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)?;
        let stat = fs::read(entry.path().join("stat")).ok()?;
        // The fields are: pid (name) state parent. The name may hold anything.
        let stat = String::from_utf8_lossy(&stat);
        let parent = stat.rsplit(')').next()?.split_whitespace().nth(1)?.parse().ok();
        (parent == Some(getpid().as_raw_pid())).then_some(pid)
    });
    ours.collect()
}
