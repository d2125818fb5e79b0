//! `build-once.sh`, which the Java and OCaml starters share, with a compiler whose runs are counted.

use std::fs;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group};
use tempfile::TempDir;

use crate::project::find_on_path;

/// The compiler copies `source`, but stops halfway for as long as the file `hold` is there.
const SERVE: &str = r#"
set -eu
. "$0"
compile() {
  printf half >"$1/result"
  echo run >>runs
  while [ -e hold ]; do sleep 0.02; done
  if grep bad source; then return 1; fi
  cat source >"$1/result"
}
build_once build source
cat "$built"
"#;

const TOOLS: &str = "cat cksum find grep mkdir mktemp mv rm sleep sort tee touch tr";

struct Site(TempDir);

impl Site {
    /// `lockers` are the commands on its PATH that can take a lock.
    fn new(source: &str, lockers: &[&str]) -> Site {
        let site = Site(tempfile::tempdir().unwrap());
        let bin = site.0.path().join("bin");
        fs::create_dir(&bin).unwrap();
        for tool in TOOLS.split(' ').chain(lockers.iter().copied()) {
            std::os::unix::fs::symlink(find_on_path(tool), bin.join(tool)).unwrap();
        }
        site.write("source", source);
        site.write("hold", "");
        site
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn start(&self) -> Child {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/starters/shared/build-once.sh");
        let mut command = Command::new(find_on_path("sh"));
        command.args(["-c", SERVE, script]).current_dir(&self.0);
        command.env("PATH", self.0.path().join("bin")).process_group(0);
        command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    fn compiler_runs(&self) -> usize {
        fs::read_to_string(self.0.path().join("runs")).map_or(0, |runs| runs.lines().count())
    }

    fn drafts(&self) -> usize {
        let entries = fs::read_dir(self.0.path().join("build")).into_iter().flatten();
        entries.filter(|entry| entry.as_ref().unwrap().path().join("started").exists()).count()
    }

    fn release(&self) {
        fs::remove_file(self.0.path().join("hold")).unwrap();
    }

    fn serve_four_at_once(&self) -> Vec<Output> {
        let copies: Vec<Child> = (0..4).map(|_| self.start()).collect();
        wait_until(|| self.drafts() == 4);
        // The file system's clock must move on before the build ends.
        std::thread::sleep(Duration::from_millis(50));
        self.release();
        copies.into_iter().map(|copy| copy.wait_with_output().unwrap()).collect()
    }
}

fn wait_until(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(30), "the builds did not start");
        std::thread::sleep(Duration::from_millis(10));
    }
}

#[track_caller]
fn assert_prints(copy: Child, text: &str) {
    let output = copy.wait_with_output().unwrap();
    assert_eq!(output.stdout, text.as_bytes(), "{output:?}");
}

#[test]
fn copies_share_one_build() {
    for locker in ["flock", "perl"] {
        let site = Site::new("good", &[locker]);
        assert!(site.serve_four_at_once().iter().all(|output| output.stdout == b"good"));
        assert_eq!(site.compiler_runs(), 1, "with {locker}");
    }
}

#[test]
fn copies_without_a_lock_do_not_spoil_each_other() {
    let outputs = Site::new("good", &[]).serve_four_at_once();
    assert!(outputs.iter().all(|output| output.stdout == b"good"), "{outputs:?}");
}

#[test]
fn copies_share_one_failure_and_a_later_one_tries_again() {
    let site = Site::new("bad line", &["flock"]);
    for output in site.serve_four_at_once() {
        assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &b""[..]));
        assert_eq!(output.stderr, b"error: the interpreter does not compile\nbad line\n");
    }
    assert_eq!(site.compiler_runs(), 1);
    assert_prints(site.start(), "");
    assert_eq!(site.compiler_runs(), 2);
}

#[test]
fn a_killed_build_leaves_no_lock_and_no_half_result() {
    let site = Site::new("good", &["flock"]);
    let mut victim = site.start();
    wait_until(|| site.compiler_runs() == 1);
    kill_process_group(Pid::from_child(&victim), Signal::KILL).unwrap();
    victim.wait().unwrap();
    let successor = site.start();
    wait_until(|| site.compiler_runs() == 2);
    site.release();
    assert_prints(successor, "good");

    site.write("source", "next");
    assert_prints(site.start(), "next");
    assert_eq!(site.drafts(), 0);
}

#[test]
fn an_edit_during_a_build_is_not_filed_under_the_old_sources() {
    let site = Site::new("old", &["flock"]);
    let copy = site.start();
    wait_until(|| site.compiler_runs() == 1);
    site.write("source", "new");
    site.release();
    assert_prints(copy, "new");
    site.write("source", "old");
    assert_prints(site.start(), "old");
}
