//! Earlier days' reports, from files and from folders of them.

use std::path::{Path, PathBuf};

use super::reading::{has_extension, label_of, unreadable};
use super::record::fault;
use super::{ReadOptions, try_read_ships};
use crate::failure::Fallible;
use crate::message::message;
use crate::tracks::LONGEST_GAP_S;
use crate::{Failure, FailureCode, Forecast, History, Setting, Ship, Warning, WarningCode};

/// What lies in a folder beside its reports: unfinished downloads, what systems leave there, the parts
/// of a shapefile, and notes for people.
const NOT_REPORTS: [&str; 21] = [
    "db",
    "ini",
    "tmp",
    "part",
    "crdownload",
    "shx",
    "dbf",
    "prj",
    "cpg",
    "qix",
    "sbn",
    "sbx",
    "qmd",
    "xml",
    "gpkg-wal",
    "gpkg-shm",
    "md",
    "pdf",
    "html",
    "toml",
    "sha256",
];
const DEEPEST_FOLDER: usize = 4;

/// Reads earlier days' tracks, in any format of reports. A folder stands for the files in it.
///
/// ```
/// let mut world = seasweep::World::default();
/// world.history = seasweep::input::read_history(&["data/history.csv.gz"], &Default::default())?;
/// # Ok::<(), seasweep::Failure>(())
/// ```
///
/// # Errors
/// As for [`read_ships`](super::read_ships), and if no ship has reports at two times.
pub fn read_history(paths: &[impl AsRef<Path>], options: &ReadOptions) -> Result<History, Failure> {
    History::of_tracks(read_tracks(paths, options)?.ships)
}

/// The ships that have tracks, whole, and cut to any area report by report.
pub(crate) fn read_tracks(paths: &[impl AsRef<Path>], options: &ReadOptions) -> Fallible<Forecast> {
    let options = ReadOptions { is_archive: true, ..options.clone() };
    let files = files_of_reports(paths)?;
    let mut forecast = try_read_ships(&files, &options).map_err(|failure| {
        let is_at_fault =
            |file: &&PathBuf| failure.place().is_some_and(|at| at.file() == label_of(file));
        let is_named = |file: &PathBuf| paths.iter().any(|path| path.as_ref() == file);
        // That no ship is left of them all is laid on the first.
        let is_of_all = |file| failure.code() == FailureCode::NothingRead && file == &files[0];
        match files.iter().find(is_at_fault).filter(|&file| !is_of_all(file) && !is_named(file)) {
            Some(_) => failure.followed_by("; if it holds no reports, move it out of the folder"),
            None => failure,
        }
    })?;
    if forecast.ships.iter().all(|ship| ship.track.0.reports().len() < 2) {
        let why = message!(
            "it has no tracks, since no ship is reported at two times; if some are, {} and {} say \
             where their ids and times are",
            Setting::Field.with("mmsi=COLUMN"),
            Setting::Field.with("time=COLUMN")
        );
        return Err(fault(FailureCode::MissingPart, &label_of(paths[0].as_ref()), why));
    }
    forecast.warn(sparseness(&forecast.ships));
    Ok(forecast)
}

fn sparseness(ships: &[Ship]) -> Option<Warning> {
    let (mut steps, mut too_long) = (0, 0);
    for [from, to] in ships.iter().flat_map(|ship| ship.track.0.reports().array_windows()) {
        steps += 1;
        too_long += usize::from(to.seconds() - from.seconds() > LONGEST_GAP_S);
    }
    let share = too_long as f64 / f64::from(steps);
    let sentence = format!(
        "{:.0}% of the tracks' steps are over 3 h, and a ship is not followed through those, so figures \
         from them are too low; give more frequent reports.",
        100.0 * share
    );
    (share > 0.25).then(|| Warning::new(WarningCode::HistorySparse, sentence).with("share", share))
}

/// With each folder's files in its place, in order of their names. None comes twice.
pub(crate) fn files_of_reports(paths: &[impl AsRef<Path>]) -> Fallible<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths.iter().map(AsRef::as_ref) {
        let before = files.len();
        add_files(path, 0, &mut files)?;
        if files.len() == before {
            let why = "this folder has no file of reports; put the downloads in it";
            return Err(fault(FailureCode::NothingRead, &label_of(path), why));
        }
    }
    let mut seen = std::collections::HashSet::new();
    files.retain(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())));
    Ok(files)
}

fn add_files(path: &Path, depth: usize, files: &mut Vec<PathBuf>) -> Fallible<()> {
    if !path.is_dir() {
        files.push(path.to_owned());
        return Ok(());
    }
    if depth == DEEPEST_FOLDER {
        let why = format!("it is more than {DEEPEST_FOLDER} folders deep; name it by itself");
        return Err(fault(FailureCode::TooLarge, &label_of(path), why));
    }
    let listed = path.read_dir().and_then(|all| all.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = listed.map_err(|cause| unreadable(&label_of(path), &cause))?;
    entries.retain(|entry| {
        let name = entry.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_aside = [".", "readme", "license", "licence"].iter().any(|it| name.starts_with(it));
        !is_aside && !has_extension(&name, &NOT_REPORTS)
    });
    entries.sort();
    entries.iter().try_for_each(|entry| add_files(entry, depth + 1, files))
}
