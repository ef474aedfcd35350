//! Files that appear whole, together and synced, or not at all, and never in place of an input.

#[cfg(any(target_os = "linux", target_os = "macos"))]
mod exchange;
mod staging;
mod syncing;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use self::staging::Staging;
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
    let file = destination(path)?;
    tempfile::tempfile_in(folder_of(&file)).map(drop).map_err(|cause| unwritable(path, &cause))
}

/// Writes `bytes` to a temporary file, syncs it, and renames it to `path`.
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
    save_streamed(path, |file| file.write_all(bytes))
}

/// For a file that is too large to hold in memory first.
pub(super) fn save_streamed(
    path: &Path,
    write: impl FnOnce(&mut File) -> io::Result<()>,
) -> Fallible<()> {
    let file = destination(path)?;
    let name = Path::new(file.file_name().unwrap_or_default());
    let saved = Staging::inside(folder_of(&file), name).and_then(|mut staging| {
        staging.add(name, write)?;
        staging.commit()
    });
    saved.map_err(|cause| unwritable(path, &cause))
}

/// None is put in place until all are written. Each of `folders` is wholly an output, and changes in one
/// step where the system can do that. Elsewhere the old files all go before any new one comes.
pub(super) fn save_together(files: &[(PathBuf, Vec<u8>)], folders: &[PathBuf]) -> Fallible<()> {
    let mut folders: Vec<_> =
        folders.iter().filter_map(|folder| folder.canonicalize().ok()).collect();
    folders.sort();
    // In one order, so that two runs never wait for each other.
    let mut sets = BTreeMap::<PathBuf, BTreeMap<PathBuf, (&Path, &[u8])>>::new();
    for (path, bytes) in files {
        let file = destination(path)?;
        let own = folder_of(&file).canonicalize().map_err(|cause| unwritable(path, &cause))?;
        let root = folders.iter().find(|folder| own.starts_with(folder)).unwrap_or(&own);
        let name =
            own.strip_prefix(root).unwrap_or(&own).join(file.file_name().unwrap_or_default());
        sets.entry(root.clone()).or_default().insert(name, (path, bytes));
    }
    let mut staged = Vec::new();
    for (root, set) in &sets {
        let Some((first, &(first_path, _))) = set.first_key_value() else { continue };
        let staging = match folders.contains(root) {
            true => Staging::for_folder(root),
            false => Staging::inside(root, first),
        };
        let mut staging = staging.map_err(|cause| unwritable(first_path, &cause))?;
        for (name, (path, bytes)) in set {
            staging
                .add(name, |file| file.write_all(bytes))
                .map_err(|cause| unwritable(path, &cause))?;
        }
        staged.push((staging, first_path));
    }
    staged
        .into_iter()
        .try_for_each(|(staging, path)| staging.commit().map_err(|cause| unwritable(path, &cause)))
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

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn unwritable(path: &Path, cause: &io::Error) -> Failure {
    // The system's own words end in a number that tells the user nothing.
    let cause = cause.get_ref().map_or_else(|| cause.kind().to_string(), ToString::to_string);
    Failure::new(
        FailureCode::CannotWrite,
        format!(
            "cannot write {}: {cause}; check that its folder exists, is writable and has space",
            path.display()
        ),
    )
    .about(path)
}
