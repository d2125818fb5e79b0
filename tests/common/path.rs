//! The PATH of a user who has installed forno.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

/// The `python3` on PATH may be a version manager's shim, which is slow to start, so the real one
/// comes before it.
pub static PATH: LazyLock<String> = LazyLock::new(|| {
    let forno = Path::new(env!("CARGO_BIN_EXE_forno")).parent().unwrap().display();
    let script = "import os, sys; print(os.path.dirname(sys.executable), end='')";
    let python = Command::new("python3").args(["-c", script]).output().unwrap().stdout;
    format!("{forno}:{}:{}", String::from_utf8(python).unwrap(), std::env::var("PATH").unwrap())
});
