//! Files that are written whole or not at all, and streams that are only added to.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use anyhow::Context;

/// Beyond this many, the system reports a loop.
const MOST_LINKS: usize = 40;

/// Writes a plain file beside its place, then moves it there. Anything else is written in place.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> anyhow::Result<()> {
    let write = || match (plain_file(path), own_stream(path)) {
        (Some(plain), _) => replace(&plain, contents.as_ref()),
        // Its descriptor keeps the place in the file that the shell will write to next.
        (None, Some(mut stream)) => stream.write_all(contents.as_ref()),
        (None, None) => File::options().append(true).open(path)?.write_all(contents.as_ref()),
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Where the path leads, if a plain named file is there or may be made there. A device, a pipe and
/// whatever stands behind a descriptor, as with `/dev/stdout`, are none.
pub fn plain_file(path: &Path) -> Option<PathBuf> {
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) || own_stream(path).is_some() {
        return None;
    }
    let device = |path: &Path| fs::metadata(path).ok().map(|metadata| metadata.dev());
    let mut path = std::path::absolute(path).ok()?;
    for _ in 0..MOST_LINKS {
        let folder = path.parent()?;
        let is_number = path.file_name()?.to_str().is_some_and(|name| name.parse::<u32>().is_ok());
        if is_number
            && device(folder).is_some_and(|ours| device(Path::new("/dev/fd")) == Some(ours))
        {
            return None;
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Some(path),
        }
    }
    None
}

/// Standard output or standard error, if it is the file at this path.
fn own_stream(path: &Path) -> Option<File> {
    let identity = |metadata: fs::Metadata| (metadata.dev(), metadata.ino());
    let wanted = identity(fs::metadata(path).ok()?);
    let streams =
        [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    let mut streams = streams.into_iter().flatten().map(File::from);
    streams.find(|stream| stream.metadata().is_ok_and(|metadata| identity(metadata) == wanted))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut draft =
        tempfile::Builder::new().permissions(Permissions::from_mode(0o666)).tempfile_in(folder)?;
    draft.write_all(contents)?;
    if let Ok(metadata) = fs::metadata(path) {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}
