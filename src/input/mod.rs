//! The one place that reads users' files.

pub mod excerpt;
pub mod machine;
pub mod origin;
pub mod program;
pub mod spelling;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

use anyhow::{Context, bail, ensure};
use forno_spec::Decoded;

static LIMIT_MIB: AtomicU32 = AtomicU32::new(u32::MAX);
static STDIN_TAKEN: AtomicBool = AtomicBool::new(false);

/// A file's text, decoded.
pub struct Input {
    /// What to call it in messages.
    pub name: String,
    pub text: String,
}

pub fn set_limit(mib: u32) {
    LIMIT_MIB.store(mib, Ordering::Relaxed);
}

pub fn limit_in_bytes() -> u64 {
    u64::from(LIMIT_MIB.load(Ordering::Relaxed)) << 20
}

/// The refusal of something longer than `--max-input`.
pub fn past_limit() -> String {
    format!("past the limit of {} MiB; --max-input raises it", limit_in_bytes() >> 20)
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name_of(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// Reads a file, or standard input for `-`, however it was saved.
pub fn read(path: &Path) -> anyhow::Result<Input> {
    let name = name_of(path);
    Ok(Input { text: decode(&read_bytes(path)?, &name)?.text, name })
}

fn decode(bytes: &[u8], name: &str) -> anyhow::Result<Decoded> {
    forno_spec::decode(bytes).with_context(|| format!("cannot read {name}"))
}

pub fn read_bytes(path: &Path) -> anyhow::Result<Vec<u8>> {
    let read = || {
        let source: Box<dyn Read> = if !is_stdin(path) {
            Box::new(File::open(path)?)
        } else if STDIN_TAKEN.swap(true, Ordering::Relaxed) {
            bail!("only one file can be `-`");
        } else {
            Box::new(io::stdin())
        };
        let mut bytes = Vec::new();
        source.take(limit_in_bytes() + 1).read_to_end(&mut bytes)?;
        ensure!(bytes.len() as u64 <= limit_in_bytes(), "it is {}", past_limit());
        Ok(bytes)
    };
    read().with_context(|| format!("cannot read {}", name_of(path)))
}
