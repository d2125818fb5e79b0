//! Keeping compiled files between runs.
//!
//! An entry is one file, which appears whole by a rename and is copied out before use. So runs need
//! no lock. Whatever goes wrong, the entry counts as missing.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

const PREFIX: &str = "theory-";
/// An entry that no run has used for this long is deleted when another is stored.
const KEPT_UNUSED: Duration = Duration::from_secs(30 * 24 * 60 * 60);

/// On disk: a checksum of the rest, the whole key, and each file after its length.
pub struct Entry {
    folder: PathBuf,
    key: Vec<u8>,
}

impl Entry {
    /// The entry in `folder` for files that depend on nothing but `key`.
    pub fn new(folder: &Path, key: Vec<u8>) -> Entry {
        Entry { folder: folder.into(), key }
    }

    fn path(&self) -> PathBuf {
        self.folder.join(format!("{PREFIX}{:016x}", checksum(&self.key)))
    }

    pub fn load(&self) -> Option<Vec<Vec<u8>>> {
        let path = Some(self.path()).filter(|path| path.is_file())?;
        let bytes = fs::read(&path).ok()?;
        let (sum, rest) = bytes.split_first_chunk()?;
        let intact = Some(rest).filter(|rest| checksum(rest) == u64::from_le_bytes(*sum))?;
        let mut rest = intact.strip_prefix(&self.key[..])?;
        let mut files = Vec::new();
        while let Some((length, later)) = rest.split_first_chunk() {
            let (file, later) = later.split_at_checked(u64::from_le_bytes(*length) as usize)?;
            files.push(file.to_vec());
            rest = later;
        }
        let _ = fs::File::open(path).and_then(|file| file.set_modified(SystemTime::now()));
        Some(files)
    }

    pub fn store(&self, files: &[Vec<u8>]) -> io::Result<()> {
        let mut bytes = self.key.clone();
        for file in files {
            bytes.extend((file.len() as u64).to_le_bytes());
            bytes.extend(file);
        }
        fs::create_dir_all(&self.folder)?;
        let mut draft = tempfile::Builder::new().prefix(PREFIX).tempfile_in(&self.folder)?;
        draft.write_all(&checksum(&bytes).to_le_bytes())?;
        draft.write_all(&bytes)?;
        draft.persist(self.path())?;
        self.delete_unused()
    }

    /// This also takes the draft of a run that was killed while it wrote.
    fn delete_unused(&self) -> io::Result<()> {
        for entry in fs::read_dir(&self.folder)?.flatten() {
            let age = entry.metadata().and_then(|it| it.modified()).map(|used| used.elapsed());
            let is_ours = entry.file_name().as_encoded_bytes().starts_with(PREFIX.as_bytes());
            if is_ours && matches!(age, Ok(Ok(age)) if age > KEPT_UNUSED) {
                let _ = fs::remove_file(entry.path());
            }
        }
        Ok(())
    }
}

/// It detects accidents, not forgeries. If a release of Rust changes it, entries are made anew.
pub fn checksum(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}
