//! Where a flight plan is to go: files, folders of every format, and standard output.

mod days;
mod hindcast;
mod index;

use std::path::{Path, PathBuf, is_separator};

use self::index::IndexEntry;
use super::Format;
use super::atomic::{save_together, try_check_writable};
use super::mission::mavlink::fence_path;
use super::render::{UnsavedFiles, Written, files_beside};
use super::views::PlanViews;
use crate::failure::Fallible;
use crate::message::{Message, message};
use crate::scenario::MOST_FLIGHTS;
use crate::{Failure, FailureCode, FlightPlan, Operation, Result, Setting, Warning, WarningCode};

/// What the files in a folder are called, before their extensions.
const FOLDER_STEM: &str = "route";

/// Outputs as the setting `output` takes them, checked before any planning.
///
/// ```
/// use seasweep::output::Destinations;
///
/// let folder = tempfile::tempdir().unwrap();
/// let paths = [folder.path().join("sortie/"), "-".into()];
/// let destinations = Destinations::check(&paths, None, &[], false)?;
///
/// let route = seasweep::Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// let (written, stdout) = destinations.write(&seasweep::describe(&route, &Default::default())?)?;
/// assert!(written.files[0].ends_with("sortie/route.geojson") && stdout.starts_with(b"{"));
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Destinations {
    stdout: Option<Format>,
    named: Vec<(Format, PathBuf)>,
    folders: Vec<PathBuf>,
    /// What no output may overwrite.
    inputs: Vec<PathBuf>,
    /// What a folder has beside its routes.
    also_indexed: Vec<IndexEntry>,
    /// Whether it has only that.
    has_no_routes: bool,
}

impl Destinations {
    /// Each of `paths` is a file in the format of its extension, a folder (`DIR/`) for every
    /// format, or `-` for standard output. `format` is that of `-`, GeoJSON by default, and of a
    /// file whose name does not settle it. Nothing is left on the disk.
    ///
    /// ```
    /// use seasweep::output::{Destinations, Format};
    ///
    /// let has_altitude = false;
    /// assert!(Destinations::check(&["-".into()], None, &[], has_altitude)?.uses_stdout());
    /// assert!(Destinations::check(&["-".into()], Some(Format::Mavlink), &[], has_altitude).is_err());
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a path cannot be written or is one of `inputs`, or its format is unknown or needs an
    /// altitude that the plan will not have.
    pub fn check(
        paths: &[PathBuf],
        format: Option<Format>,
        inputs: &[PathBuf],
        has_altitude: bool,
    ) -> Result<Self> {
        Self::try_check(paths, format, inputs, has_altitude).map_err(Failure::into_error)
    }

    pub(crate) fn try_check(
        paths: &[PathBuf],
        format: Option<Format>,
        inputs: &[PathBuf],
        has_altitude: bool,
    ) -> Fallible<Self> {
        let mut all = Self { inputs: inputs.to_vec(), ..Self::default() };
        for path in paths {
            if path.as_os_str() == "-" {
                all.stdout = Some(format.unwrap_or(Format::GeoJson));
            } else if path.to_string_lossy().ends_with(is_separator) || path.is_dir() {
                all.folders.push(path.clone());
            } else {
                all.named.push((format_of(path, format)?, path.clone()));
            }
        }
        all.check_formats(format, has_altitude)?;
        all.check_paths(has_altitude, 1)?;
        Ok(all)
    }

    /// Checks them again for so many flights, before any planning.
    ///
    /// ```
    /// use seasweep::output::{Destinations, Format};
    ///
    /// let to = Destinations::check(&["-".into()], Some(Format::GarminFpl), &[], false)?;
    /// assert!(to.check_flights(1).is_ok() && to.check_flights(2).is_err());
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a flight's own file cannot be written, or is to go to standard output.
    pub fn check_flights(&self, flights: usize) -> Result<()> {
        self.try_check_flights(flights).map_err(Failure::into_error)
    }

    pub(crate) fn try_check_flights(&self, flights: usize) -> Fallible<()> {
        match self.stdout.filter(|format| !format.holds_several_flights()) {
            _ if flights == 1 => Ok(()),
            Some(format) => Err(Failure::new(
                FailureCode::UnsuitedOutput,
                message!(
                    "each flight has its own {format} file, so they cannot go to standard output; \
                 use {}",
                    Setting::Output.with(format!("{FOLDER_STEM}.{}", format.extension()))
                ),
            )),
            None => self.check_paths(true, flights),
        }
    }

    /// Whether standard output carries a route, and so must carry nothing else.
    pub const fn uses_stdout(&self) -> bool {
        self.stdout.is_some()
    }

    /// Saves every file, and gives the bytes that are meant for standard output. A folder goes
    /// without the formats that the plan cannot give, with a note.
    ///
    /// ```
    /// use seasweep::output::{Destinations, Format};
    ///
    /// # let to_scilly = seasweep::Route::through(["EGHQ".parse()?, "EGHE".parse()?]);
    /// # let mut sortie = seasweep::Sortie::default();
    /// # sortie.speed = Some("120kt".parse()?);
    /// # sortie.depart = Some(seasweep::input::parse_time("2026-06-01T08:00Z")?);
    /// let plan = seasweep::describe(&to_scilly, &sortie)?; // At 120 kt, from 08:00.
    /// let to = Destinations::check(&["-".into()], Some(Format::GarminGfp), &[], false)?;
    /// let (written, printed) = to.write(&plan)?;
    /// assert!(written.files.is_empty() && printed.starts_with(b"FPN/RI"));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`write_all`](super::write_all).
    pub fn write(&self, plan: &FlightPlan) -> Result<(Written, Vec<u8>)> {
        PlanViews::of(plan)
            .and_then(|views| self.write_with(Vec::new(), &views))
            .map_err(Failure::into_error)
    }

    /// As [`write`](Self::write) for any number of flights. Unless a format
    /// [holds several](Format::holds_several_flights), each has its own file, such as `NAME-2.fpl`.
    ///
    /// ```
    /// use seasweep::output::{Destinations, Format};
    ///
    /// # let to_scilly = seasweep::Route::through(["EGHQ".parse()?, "EGHE".parse()?]);
    /// # let (routes, sorties) = (vec![to_scilly; 2], vec![seasweep::Sortie::default(); 2]);
    /// let both = seasweep::describe_operation(&routes, &sorties)?;
    /// let to = Destinations::check(&["-".into()], Some(Format::Kml), &[], false)?;
    /// let (_, printed) = to.write_operation(&both)?;
    /// assert!(String::from_utf8_lossy(&printed).contains("Patrol 2"));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`write`](Self::write) and [`check_flights`](Self::check_flights).
    pub fn write_operation(&self, operation: &Operation) -> Result<(Written, Vec<u8>)> {
        self.try_write_operation(operation).map_err(Failure::into_error)
    }

    pub(crate) fn try_write_operation(
        &self,
        operation: &Operation,
    ) -> Fallible<(Written, Vec<u8>)> {
        self.try_check_flights(operation.flights.len())?;
        match &operation.flights[..] {
            [plan] => self.write_with(Vec::new(), &PlanViews::of(plan)?),
            flights => {
                self.write_with(Vec::new(), &PlanViews::joint(&operation.overview(), flights)?)
            }
        }
    }

    fn write_with(&self, others: UnsavedFiles, views: &PlanViews) -> Fallible<(Written, Vec<u8>)> {
        let (files, written, printed) = self.unsaved(others, views)?;
        save_together(&files, &self.folders).map(|()| (written, printed))
    }

    /// With what to say of them, and the bytes for standard output. Only their folders are made.
    fn unsaved(
        &self,
        mut others: UnsavedFiles,
        views: &PlanViews,
    ) -> Fallible<(UnsavedFiles, Written, Vec<u8>)> {
        let printed =
            self.stdout.map(|format| format.render_views(views)).transpose()?.unwrap_or_default();
        let lack = |format: Format| match format {
            _ if format.needs_altitude()
                && views.flights.iter().any(|plan| plan.altitude.is_none()) =>
            {
                Some(Message::from(Setting::Altitude))
            }
            _ if format.needs_ships() && views.plan.sensor.is_none() => Some("ships".into()),
            _ => None,
        };
        let with_folders: Vec<_> =
            self.in_folders().filter(|(format, _)| lack(*format).is_none()).collect();
        for folder in &self.folders {
            std::fs::create_dir_all(folder).map_err(|cause| no_folder(folder, &cause.kind()))?;
        }
        let indices = self.folders.iter().map(|folder| folder.join(index::NAME));
        let (kept, indices): (Vec<_>, Vec<_>) =
            indices.partition(|path| index::is_someone_elses(path));
        for path in &indices {
            others.push((path.clone(), self.index(views, |format| lack(format).is_none())?));
        }
        let (files, mut written) = files_beside(others, views, &self.named, &with_folders)?;
        // Callers find a format's file by its place in the list.
        written.files.sort_by_key(|path| indices.contains(path));
        written.remark(kept.iter().map(|path| {
            message!("left {} as it is, since seasweep did not write it", path.display())
        }));
        for (format, path) in self.in_folders() {
            let Some(need) = lack(format) else { continue };
            written.remark([message!("skipped {}, which needs {}", path.display(), need)]);
        }
        written.warn(self.stale(&written.files));
        written.warn(printed.warning_details());
        written.remark(printed.remarks());
        Ok((files, written, printed.bytes))
    }

    fn index(&self, views: &PlanViews, is_written: impl Fn(Format) -> bool) -> Fallible<Vec<u8>> {
        let entry = |&format: &Format| {
            let paths = format.paths(
                format!("{FOLDER_STEM}.{}", format.extension()).as_ref(),
                views.flights.len(),
            );
            index::entry(format, paths.iter().map(|(path, _)| path.display().to_string()).collect())
        };
        let routes = Format::ALL
            .iter()
            .filter(|&&format| !self.has_no_routes && is_written(format))
            .map(entry);
        let leading = self.also_indexed.first().map(|(whom, ..)| *whom);
        index::render(
            &views.plan.name,
            self.also_indexed.iter().cloned().chain(routes).collect(),
            leading,
        )
    }

    /// Of the files that a run with other flights or settings would have written in place of these.
    fn stale(&self, written: &[PathBuf]) -> Option<Warning> {
        let targets = self.in_folders().chain(self.named.iter().cloned());
        let numbered = |(format, path): (Format, PathBuf)| {
            let paths = [format.paths(&path, 1), format.paths(&path, MOST_FLIGHTS)].concat();
            paths
                .into_iter()
                .flat_map(move |(path, _)| [Some(path.clone()), any_fence(format, &path)])
                .flatten()
        };
        let mut left: Vec<PathBuf> = targets.flat_map(numbered).collect();
        left.retain(|path| !written.contains(path) && !self.inputs.contains(path) && path.exists());
        let file = left.first()?.display().to_string();
        let more = (left.len() > 1).then(|| format!(", as may {} more like it", left.len() - 1));
        let sentence = format!(
            "{file} is left from an earlier run, and may hold another route{}",
            more.unwrap_or_default()
        );
        Some(Warning::new(WarningCode::StaleFile, sentence).about(&file))
    }

    fn in_folders(&self) -> impl Iterator<Item = (Format, PathBuf)> {
        self.folders.iter().filter(|_| !self.has_no_routes).flat_map(|folder| {
            let name = |format: Format| format!("{FOLDER_STEM}.{}", format.extension());
            Format::ALL.iter().map(move |&format| (format, folder.join(name(format))))
        })
    }

    fn check_formats(&self, chosen: Option<Format>, has_altitude: bool) -> Fallible<()> {
        let asked = || self.named.iter().map(|(format, _)| *format).chain(self.stdout);
        let fault = if let Some(format) = chosen.filter(|chosen| asked().all(|f| f != *chosen)) {
            message!(
                "{} applies to no output; add {} or {}",
                Setting::Format.with(format),
                Setting::Output.with("-"),
                Setting::Output.with(format!("{FOLDER_STEM}.{}", format.extension()))
            )
        } else if let Some(format) = self.stdout.filter(|f| f.files(FOLDER_STEM).len() > 1) {
            message!(
                "{format} is made of several files, so cannot go to standard output; use {}",
                Setting::Output.with(format!("{FOLDER_STEM}.{format}"))
            )
        } else if let Some(format) = asked().find(|f| f.needs_altitude() && !has_altitude) {
            let sentence = message!(
                "a .{format} mission needs a height, such as {}; none is assumed for an autopilot",
                Setting::Altitude.with("400ft")
            );
            return Err(Failure::new(FailureCode::MissingSetting, sentence));
        } else {
            return Ok(());
        };
        Err(Failure::new(FailureCode::UnsuitedOutput, fault))
    }

    fn check_paths(&self, has_altitude: bool, flights: usize) -> Fallible<()> {
        let to_make: Vec<&Path> =
            self.folders.iter().map(PathBuf::as_path).filter(|folder| !folder.is_dir()).collect();
        to_make.iter().try_for_each(|folder| check_creatable(folder))?;
        let possible = self.in_folders().filter(|(f, _)| has_altitude || !f.needs_altitude());
        possible
            .chain(self.named.iter().cloned())
            .flat_map(|(format, path)| {
                format.paths(&path, flights).into_iter().flat_map(move |(path, _)| {
                    format.files(&path).into_iter().chain(any_fence(format, &path))
                })
            })
            .filter(|file| !file.parent().is_some_and(|folder| to_make.contains(&folder)))
            .try_for_each(|file| try_check_writable(&file, &self.inputs))
    }
}

/// The file that a complete mission has beside it.
fn any_fence(format: Format, path: &Path) -> Option<PathBuf> {
    (format == Format::Mavlink).then(|| fence_path(path))
}

fn check_creatable(folder: &Path) -> Fallible<()> {
    // Without its final separator, a file in the folder's place is seen to exist.
    let folder: PathBuf = folder.components().collect();
    match folder.ancestors().find(|above| above.exists()).unwrap_or(Path::new(".")) {
        above if above.is_dir() => tempfile::tempfile_in(above)
            .map(drop)
            .map_err(|cause| no_folder(&folder, &cause.kind())),
        above => Err(no_folder(&folder, &format_args!("{} is a file", above.display()))),
    }
}

fn no_folder(folder: &Path, cause: &dyn std::fmt::Display) -> Failure {
    Failure::new(
        FailureCode::CannotWrite,
        message!(
            "cannot make the folder {}: {cause}; give {} another",
            folder.display(),
            Setting::Output
        ),
    )
    .about(folder)
}

/// The `chosen` format settles an unknown extension, or one that several formats share.
fn format_of(path: &Path, chosen: Option<Format>) -> Fallible<Format> {
    let last_part = |format: Format| format.extension().rsplit('.').next();
    match (Format::try_for_path(path), chosen) {
        (Ok(implied), Some(chosen)) if last_part(chosen) == Some(implied.extension()) => Ok(chosen),
        (Err(_), Some(chosen)) => Ok(chosen),
        (implied, _) => implied,
    }
}
