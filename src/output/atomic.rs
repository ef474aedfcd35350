//! Files that appear whole or not at all, and never in place of an input.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Fallible;
use crate::message::message;
use crate::{Failure, FailureCode, Result, Setting};

/// The files that belong to a shapefile, any of which may be named as the input.
const SHAPEFILE_PARTS: [&str; 5] = ["shp", "shx", "dbf", "prj", "cpg"];

/// Checks, before any long work, that `path` can be written and is none of `inputs`, nor part of
/// a shapefile among them.
///
/// ```
/// let input = std::path::PathBuf::from("data/patrol-utm.shp");
/// assert!(seasweep::output::check_writable("data/patrol-utm.dbf".as_ref(), &[input]).is_err());
/// ```
///
/// # Errors
/// If it is an input, a folder, a device or read-only, or its folder is missing or read-only.
pub fn check_writable(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    try_check_writable(path, inputs).map_err(Failure::into_error)
}

pub(crate) fn try_check_writable(path: &Path, inputs: &[PathBuf]) -> Fallible<()> {
    if let Ok(existing) = path.canonicalize()
        && inputs
            .iter()
            .flat_map(|input| with_sidecars(input))
            .any(|input| input.canonicalize().is_ok_and(|input| input == existing))
    {
        return Err(Failure::new(
            FailureCode::OverwritesInput,
            message!(
                "{} is an input and will not be overwritten; give {} another name",
                path.display(),
                Setting::Output
            ),
        )
        .about(path));
    }
    temporary_beside(&destination(path)?).map(drop)
}

/// Writes `bytes` to a temporary file and renames it to `path`.
///
/// ```
/// let folder = tempfile::tempdir().unwrap();
/// seasweep::output::save(&folder.path().join("crew.txt"), b"Two pilots")?;
/// assert_eq!(folder.path().read_dir().unwrap().count(), 1);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If the file cannot be written. Whatever was at `path` is then untouched.
pub fn save(path: &Path, bytes: &[u8]) -> Result<()> {
    try_save(path, bytes).map_err(Failure::into_error)
}

pub(crate) fn try_save(path: &Path, bytes: &[u8]) -> Fallible<()> {
    save_together(&[(path.to_owned(), bytes)])
}

/// For a file that is too large to hold in memory first.
pub(super) fn save_streamed(
    path: &Path,
    write: impl FnOnce(&mut NamedTempFile) -> std::io::Result<()>,
) -> Fallible<()> {
    let path = destination(path)?;
    let mut file = temporary_beside(&path)?;
    write(&mut file).map_err(|cause| unwritable(&path, &cause))?;
    file.persist(&path).map(drop).map_err(|failure| unwritable(&path, &failure.error))
}

/// Renames none until all are written, so that a full disk leaves no mix of old and new routes.
pub(super) fn save_together(files: &[(PathBuf, impl AsRef<[u8]>)]) -> Fallible<()> {
    let mut staged = Vec::new();
    for (path, bytes) in files {
        let path = destination(path)?;
        let mut file = temporary_beside(&path)?;
        file.write_all(bytes.as_ref()).map_err(|cause| unwritable(&path, &cause))?;
        staged.push((file.into_temp_path(), path));
    }
    staged.into_iter().try_for_each(|(file, path)| {
        file.persist(&path).map_err(|failure| unwritable(&path, &failure.error))
    })
}

fn with_sidecars(input: &Path) -> Vec<PathBuf> {
    let extension = input.extension().unwrap_or_default();
    let mut files = vec![input.to_owned()];
    if SHAPEFILE_PARTS.iter().any(|part| extension.eq_ignore_ascii_case(part)) {
        for part in SHAPEFILE_PARTS {
            files.extend([input.with_extension(part), input.with_extension(part.to_uppercase())]);
        }
    }
    files
}

/// The file to replace. A rename would as readily replace a link, a device or a protected file.
fn destination(path: &Path) -> Fallible<PathBuf> {
    let fault = match path.metadata() {
        Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(path.to_owned()),
        Err(cause) => return Err(unwritable(path, &cause)),
        Ok(found) if found.is_dir() => "is a folder; name a file".into(),
        Ok(found) if !found.is_file() => message!(
            "is not an ordinary file; {} writes to standard output",
            Setting::Output.with("-")
        ),
        Ok(found) if found.permissions().readonly() => {
            message!("is read-only; give {} another name", Setting::Output)
        }
        Ok(_) if has_pending_edits(path) => {
            message!(
                "is being edited; close it in your GIS, or give {} another name",
                Setting::Output
            )
        }
        Ok(_) if path.is_symlink() => return path.canonicalize().map_err(|e| unwritable(path, &e)),
        Ok(_) => return Ok(path.to_owned()),
    };
    Err(Failure::new(FailureCode::CannotWrite, message!("{} {}", path.display(), fault))
        .about(path)
        .remedied_by(Setting::Output))
}

/// SQLite would replay the old GeoPackage's write-ahead log over the new one.
fn has_pending_edits(path: &Path) -> bool {
    let mut log = path.as_os_str().to_owned();
    log.push("-wal");
    Path::new(&log).metadata().is_ok_and(|log| log.len() > 0)
}

fn temporary_beside(path: &Path) -> Fallible<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    #[cfg_attr(not(unix), expect(unused_mut))]
    let mut builder = tempfile::Builder::new();
    // The umask decides, as for any new file; a temporary file is otherwise private.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.tempfile_in(folder.unwrap_or(Path::new("."))).map_err(|cause| unwritable(path, &cause))
}

fn unwritable(path: &Path, cause: &std::io::Error) -> Failure {
    Failure::new(
        FailureCode::CannotWrite,
        format!(
            "cannot write {}: {}; check that its folder exists, is writable and has space",
            path.display(),
            cause.kind()
        ),
    )
    .about(path)
}
