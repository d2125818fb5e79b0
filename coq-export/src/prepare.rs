//! Putting the compiled theory in the scratch folder, from the cache or by compiling it.

use std::fs;
use std::path::Path;

use rayon::prelude::*;

use crate::cache::{Entry, checksum};
use crate::coqc::Coq;
use crate::theory::{self, Extent};
use crate::{Error, File};

/// Fails unless the theorems rest on no axiom. Only files that have passed that test are stored, so
/// a cached part skips it. `advance` is called for each file that is ready.
pub fn prepare_theory(
    coq: &Coq,
    extent: Extent,
    cache: Option<&Path>,
    advance: &(impl Fn() + Sync),
) -> Result<(), Error> {
    let mut basis = cache.map(|_| coq.installation()).unwrap_or_default();
    for part in extent.parts() {
        let files: Vec<File> = theory::own_stages(part).flatten().collect();
        let assumptions = theory::assumptions(part);
        let key = format!("{basis}\n{files:?}\n{assumptions:?}\n");
        let entry = cache.map(|folder| Entry::new(folder, key.into_bytes()));
        let cached = entry.as_ref().and_then(Entry::load).filter(|it| it.len() == files.len());
        let compiled = if let Some(compiled) = cached {
            for (file, bytes) in files.iter().zip(&compiled) {
                coq.put_compiled(file, bytes)?;
                advance();
            }
            compiled
        } else {
            for stage in theory::own_stages(part) {
                let compile = |file: &File| compile(coq, file).map(|_| advance());
                stage.par_iter().with_max_len(1).try_for_each(compile)?;
            }
            refuse_axioms(coq, &assumptions)?;
            let read = files.iter().map(|file| fs::read(coq.compiled_path(file)));
            let compiled = read.collect::<Result<Vec<_>, _>>()?;
            // A cache that cannot be written costs only time.
            let _ = entry.map(|entry| entry.store(&compiled));
            compiled
        };
        // Coq loads a file only beside the very files that it was compiled with.
        basis += &format!(" {:016x}", checksum(&compiled.concat()));
    }
    Ok(())
}

fn compile(coq: &Coq, file: &File) -> Result<String, Error> {
    coq.compile(file)
        .map_err(|failure| Error::Theory { file: file.path.clone(), message: failure.message })
}

fn refuse_axioms(coq: &Coq, assumptions: &File) -> Result<(), Error> {
    let output = compile(coq, assumptions)?;
    if theory::is_closed(&output) {
        return Ok(());
    }
    Err(Error::Theory {
        file: assumptions.path.clone(),
        message: format!("not every theorem is closed under the global context:\n{output}"),
    })
}
