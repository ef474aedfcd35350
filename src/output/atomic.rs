//! Files that appear whole or not at all, and never in place of an input.

use std::io::Write;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::{Error, Result};

/// Checks, before any long work, that `path` can be written and is none of `inputs`.
///
/// # Errors
/// If it is an input or a folder, or its folder is missing or read-only.
pub fn check_writable(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    if let Ok(existing) = path.canonicalize()
        && inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == existing))
    {
        return Err(Error::Usage(format!(
            "{} is an input and will not be overwritten; give -o another name",
            path.display()
        )));
    }
    if path.is_dir() {
        return Err(Error::Output(format!("{} is a folder; name a file", path.display())));
    }
    temporary_beside(path).map(drop)
}

/// Writes `bytes` to a temporary file and renames it to `path`.
///
/// # Errors
/// If the file cannot be written. Whatever was at `path` is then untouched.
pub fn save(path: &Path, bytes: &[u8]) -> Result<()> {
    let mut file = temporary_beside(path)?;
    file.write_all(bytes).map_err(|cause| unwritable(path, &cause))?;
    file.persist(path).map(drop).map_err(|failure| unwritable(path, &failure.error))
}

fn temporary_beside(path: &Path) -> Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let mut builder = tempfile::Builder::new();
    // The umask decides, as for any new file; a temporary file is otherwise private.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.tempfile_in(folder.unwrap_or(Path::new("."))).map_err(|cause| unwritable(path, &cause))
}

fn unwritable(path: &Path, cause: &std::io::Error) -> Error {
    Error::Output(format!(
        "cannot write {}: {}; check that its folder exists, is writable and has space",
        path.display(),
        cause.kind()
    ))
}
