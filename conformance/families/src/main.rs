//! Rebuilds `conformance/corpus/generated/`: `cargo run -p forno-families`.

mod choose;
mod draft;
mod families;
mod file;
mod mutants;
mod pack;
mod part;
mod traits;

use std::fs;

use anyhow::{Context, Result, ensure};

use draft::directory;

fn main() -> Result<()> {
    ensure!(std::env::args_os().len() == 1, "usage: cargo run -p forno-families (no arguments)");
    fs::create_dir_all(directory())?;
    for (stem, family) in families::ALL {
        let (path, text) = (directory().join(format!("{stem}.json")), file::render(*family)?);
        // Writing an unchanged file would make cargo rebuild the binary that embeds it.
        if fs::read(&path).is_ok_and(|stored| stored == text.as_bytes()) {
            continue;
        }
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
        eprintln!("wrote {}", path.display());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_stored_files_are_current() {
        for (stem, family) in families::ALL {
            let stored = fs::read_to_string(directory().join(format!("{stem}.json"))).unwrap();
            let is_current = stored == file::render(*family).unwrap();
            assert!(is_current, "{stem}.json is stale: run `cargo run -p forno-families`");
        }
    }

    #[test]
    fn every_stored_file_has_a_family() {
        let entries = fs::read_dir(directory()).unwrap();
        let stored: BTreeSet<_> = entries.map(|entry| entry.unwrap().file_name()).collect();
        let built = families::ALL.iter().map(|(stem, _)| format!("{stem}.json").into());
        assert_eq!(stored, built.collect());
    }
}
