//! The flags that say what to write.

use std::path::{Path, PathBuf, is_separator};

pub use seasweep::output::Written;
use seasweep::output::{self, Format};
use seasweep::{Error, FlightPlan, Result};

use super::console;

/// What the files in `-o DIR/` are called, before their extensions.
const FOLDER_STEM: &str = "route";

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputFlags {
    /// Write the route to a file in the format of its extension, to DIR/ in every format, or to -
    /// (standard output). May be repeated
    ///
    /// Briefing: .html, .svg, .csv (navigation log), .contacts.csv. Maps: .qlr (QGIS), .geojson,
    /// .gpkg, .shp, .kml. Cockpit: .fpl, .gfp, .fms, .txt (ICAO). Drones: .plan, .waypoints.
    /// Plotters: .rtz, .gpx, .rte.gpx (route only), .wpt.gpx (waypoints only)
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,

    /// The format for -o - [default: geojson], or for a file whose name does not settle it
    ///
    /// Any extension that -o takes, or gpx-route, gpx-waypoints, contacts or icao
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
}

/// Outputs whose paths have been checked.
#[derive(Default)]
pub struct Prepared {
    stdout: Option<Format>,
    named: Vec<(Format, PathBuf)>,
    folders: Vec<PathBuf>,
}

impl OutputFlags {
    /// Checks every path before any planning, and leaves nothing on the disk.
    pub fn prepare(&self, inputs: &[PathBuf], has_altitude: bool) -> Result<Prepared> {
        let mut prepared = Prepared::default();
        for path in &self.output {
            if path.as_os_str() == "-" {
                prepared.stdout = Some(self.format.unwrap_or(Format::GeoJson));
            } else if path.to_string_lossy().ends_with(is_separator) || path.is_dir() {
                prepared.folders.push(path.clone());
            } else {
                prepared.named.push((self.format_of(path)?, path.clone()));
            }
        }
        prepared.check_formats(self.format, has_altitude)?;
        prepared.check_paths(inputs, has_altitude)?;
        Ok(prepared)
    }

    /// `--format` settles an unknown extension, or one that several formats share.
    fn format_of(&self, path: &Path) -> Result<Format> {
        let last_part = |format: Format| format.extension().rsplit('.').next();
        match (Format::for_path(path), self.format) {
            (Ok(implied), Some(chosen)) if last_part(chosen) == Some(implied.extension()) => {
                Ok(chosen)
            }
            (Err(_), Some(chosen)) => Ok(chosen),
            (implied, _) => implied,
        }
    }
}

impl Prepared {
    /// Whether standard output carries a route, and so must carry nothing else.
    pub const fn uses_stdout(&self) -> bool {
        self.stdout.is_some()
    }

    /// Renders every output, then saves and prints them.
    pub fn write(&self, plan: &FlightPlan) -> Result<Written> {
        let printed = self.stdout.map(|format| format.render(plan)).transpose()?;
        let lack = |format: Format| match format {
            _ if format.needs_altitude() && plan.altitude.is_none() => Some("--altitude"),
            _ if format.needs_ships() && plan.sensor.is_none() => Some("ships"),
            _ => None,
        };
        let mut targets = self.named.clone();
        targets.extend(self.in_folders().filter(|(format, _)| lack(*format).is_none()));
        for folder in &self.folders {
            std::fs::create_dir_all(folder).map_err(|cause| no_folder(folder, &cause.kind()))?;
        }
        let mut written = output::write_all(plan, &targets)?;
        for (format, path) in self.in_folders() {
            let Some(need) = lack(format) else { continue };
            written.notes.push(format!("skipped {}, which needs {need}", path.display()));
            if path.exists() {
                let stale = "is left from an earlier run, and may hold another route";
                written.warnings.push(format!("{} {stale}", path.display()));
            }
        }
        if let Some(printed) = printed {
            console::print(printed.bytes)?;
            written.notes.extend(printed.notes);
            written.warnings.extend(printed.warnings);
        }
        Ok(written)
    }

    fn in_folders(&self) -> impl Iterator<Item = (Format, PathBuf)> {
        self.folders.iter().flat_map(|folder| {
            let name = |format: Format| format!("{FOLDER_STEM}.{}", format.extension());
            Format::ALL.iter().map(move |&format| (format, folder.join(name(format))))
        })
    }

    fn check_formats(&self, chosen: Option<Format>, has_altitude: bool) -> Result<()> {
        let asked = || self.named.iter().map(|(format, _)| *format).chain(self.stdout);
        let fault = if let Some(format) = chosen.filter(|chosen| asked().all(|f| f != *chosen)) {
            format!(
                "--format {format} applies to no output; add -o - or -o {FOLDER_STEM}.{}",
                format.extension()
            )
        } else if let Some(format) = self.stdout.filter(|f| f.files(FOLDER_STEM).len() > 1) {
            format!(
                "{format} is made of several files, so cannot go to standard output; use -o \
                 {FOLDER_STEM}.{format}"
            )
        } else if let Some(format) = asked().find(|f| f.needs_altitude() && !has_altitude) {
            format!(
                "a .{format} mission needs a height, such as --altitude 400ft; none is assumed \
                 for an autopilot"
            )
        } else {
            return Ok(());
        };
        Err(Error::Usage(fault))
    }

    fn check_paths(&self, inputs: &[PathBuf], has_altitude: bool) -> Result<()> {
        let to_make: Vec<&Path> =
            self.folders.iter().map(PathBuf::as_path).filter(|folder| !folder.is_dir()).collect();
        to_make.iter().try_for_each(|folder| check_creatable(folder))?;
        let possible = self.in_folders().filter(|(f, _)| has_altitude || !f.needs_altitude());
        possible
            .chain(self.named.iter().cloned())
            .flat_map(|(format, path)| format.files(path))
            .filter(|file| !file.parent().is_some_and(|folder| to_make.contains(&folder)))
            .try_for_each(|file| output::check_writable(&file, inputs))
    }
}

fn check_creatable(folder: &Path) -> Result<()> {
    // Without its final separator, a file in the folder's place is seen to exist.
    let folder: PathBuf = folder.components().collect();
    match folder.ancestors().find(|above| above.exists()).unwrap_or(Path::new(".")) {
        above if above.is_dir() => {
            tempfile::tempdir_in(above).map(drop).map_err(|cause| no_folder(&folder, &cause.kind()))
        }
        above => Err(no_folder(&folder, &format_args!("{} is a file", above.display()))),
    }
}

fn no_folder(folder: &Path, cause: &dyn std::fmt::Display) -> Error {
    Error::Output(format!("cannot make the folder {}: {cause}; give -o another", folder.display()))
}
