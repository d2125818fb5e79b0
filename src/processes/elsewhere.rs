//! Our children on any Unix, by way of `ps`.

use std::process::{Command, Stdio};

use rustix::process::{Pid, getpid};

pub fn children() -> Vec<Pid> {
    let list = || {
        let ps = Command::new("ps")
            .args(["-A", "-o", "pid=", "-o", "ppid="])
            .stdout(Stdio::piped())
            .spawn()
            .ok()?;
        let (itself, listing) = (Pid::from_child(&ps), ps.wait_with_output().ok()?.stdout);
        let child = |line: &str| {
            let mut ids = line.split_whitespace().map(|id| Pid::from_raw(id.parse().ok()?));
            let (pid, parent) = (ids.next()??, ids.next()??);
            (parent == getpid() && pid != itself).then_some(pid)
        };
        Some(String::from_utf8_lossy(&listing).lines().filter_map(child).collect())
    };
    list().unwrap_or_default()
}

#[test]
fn a_child_is_listed_until_it_is_collected() {
    let mut child = Command::new("sleep").arg("60").spawn().unwrap();
    let while_alive = children();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!((while_alive, children()), (vec![Pid::from_child(&child)], vec![]));
}
