//! One run of a command, from its settings to the files that it writes.

use std::path::{Path, PathBuf};

use super::export::exported;
use super::read::Request;
use super::run::no_route_to_score;
use crate::failure::Fallible;
use crate::input::files_of_reports;
use crate::message::message;
use crate::output::ships::to_geojson;
use crate::output::{
    Destinations, Summary, TrackFormat, render_tracks, tradeoff_chart, try_check_writable, try_save,
};
use crate::{Command, Failure, FailureCode, Forecast, Monitor, Operation, Setting, Settings};

/// All that the command does, short of the terminal and its pool of threads. Its failures name a
/// setting by its key if it came from a settings file.
///
/// ```
/// use seasweep::{Command, Job, Setting, Settings};
///
/// let typed = [(Setting::Config, "data/sortie.toml"), (Setting::Effort, "quick"), (Setting::Output, "-")];
/// let job = Job::new(Command::Plan, &["data/sortie-ais.csv"], Settings::of_command(Command::Plan, typed)?)?;
///
/// let report = job.run()?;
/// assert!(report.summary.text().contains("Expected ships") && report.printed.starts_with(b"{"));
/// assert!(report.limits_broken == 0 && job.monitor().is_some_and(|search| !search.is_stopped()));
/// # Ok::<(), seasweep::Failure>(())
/// ```
#[derive(Debug)]
pub struct Job {
    settings: Settings,
    work: Work,
}

#[derive(Debug)]
enum Work {
    Plan(Request, Destinations),
    Score(Request, Destinations),
    Compare(Request),
    Tradeoff(Request),
    Hindcast(Request, Destinations),
    Programme(Request, Destinations),
    Tracks(Forecast),
    Export(Operation, Destinations),
    Ships(Forecast),
}

/// What a [`Job`] leaves to be shown. That has an example.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct JobReport {
    /// The result, as text and as JSON.
    pub summary: Summary,
    /// The content of the output `-`, if that was asked for.
    pub printed: Vec<u8>,
    /// How many of the summary's warnings, from the first, are broken limits that its text lists.
    pub limits_broken: usize,
}

impl Job {
    /// Checks the outputs, and reads the inputs. `files` are the ships, or the one route to export.
    ///
    /// # Errors
    /// If a setting is wrong, an input cannot be read, or an output could not be written.
    pub fn new(
        command: Command,
        files: &[impl AsRef<Path>],
        settings: Settings,
    ) -> Result<Self, Failure> {
        let files: Vec<PathBuf> = files.iter().map(|file| file.as_ref().to_owned()).collect();
        let work =
            Work::new(command, &files, &settings).map_err(|failure| settings.explained(failure))?;
        Ok(Self { settings, work })
    }

    /// What watches or stops its search, if it has one.
    pub const fn monitor(&self) -> Option<&Monitor> {
        match &self.work {
            Work::Plan(request, _)
            | Work::Compare(request)
            | Work::Tradeoff(request)
            | Work::Programme(request, _)
            | Work::Hindcast(request, _) => Some(&request.search.monitor),
            Work::Score(..) | Work::Export(..) | Work::Ships(_) | Work::Tracks(_) => None,
        }
    }

    /// Does the work, and writes its files.
    ///
    /// # Errors
    /// If there is no route, or a file cannot be written.
    pub fn run(&self) -> Result<JobReport, Failure> {
        self.work.run(&self.settings).map_err(|failure| self.settings.explained(failure))
    }
}

impl Work {
    fn new(command: Command, files: &[PathBuf], settings: &Settings) -> Fallible<Self> {
        if settings.json && settings.output.iter().any(|path| is_stdout(path)) {
            let (json, output) = (Setting::Json, Setting::Output);
            let sentence = message!(
                "{} and {} both print; give {} a file name",
                json,
                output.with("-"),
                output
            );
            return Err(Failure::new(FailureCode::ConflictingSettings, sentence));
        }
        if command == Command::Score && settings.route.is_empty() {
            return Err(no_route_to_score());
        }
        let inputs = [files, &settings.input_files()].concat();
        let destinations = |has_altitude| {
            Destinations::try_check(&settings.output, settings.format, &inputs, has_altitude)
        };
        let with_destinations =
            |read: fn(&[PathBuf], &Settings) -> Fallible<Request>,
             work: fn(Request, Destinations) -> Self| {
                let to = destinations(settings.try_has_altitude()?)?;
                let request = read(files, settings)?;
                to.try_check_flights(request.sorties.len()).map(|()| work(request, to))
            };
        match command {
            Command::Plan => with_destinations(Request::try_read, Self::Plan),
            Command::Score => with_destinations(Request::try_read, Self::Score),
            Command::Hindcast => with_destinations(Request::try_read_recording, Self::Hindcast),
            Command::Programme => {
                let (to, days) =
                    (destinations(settings.try_has_altitude()?)?, settings.bare_watch()?.days);
                let request = Request::try_read(files, settings)?;
                to.try_check_days(request.sorties[0].depart, days)?;
                Ok(Self::Programme(request, to))
            }
            Command::Tracks => {
                let inputs = [files_of_reports(files)?, inputs].concat();
                for path in settings.output.iter().filter(|path| !is_stdout(path)) {
                    TrackFormat::for_path(path).and_then(|_| try_check_writable(path, &inputs))?;
                }
                settings.read_archive(files).map(Self::Tracks)
            }
            Command::Compare => Request::try_read(files, settings).map(Self::Compare),
            Command::Tradeoff => {
                check_sole_output(settings, &inputs, "the chart is an SVG", &["svg"])?;
                Request::try_read(files, settings).map(Self::Tradeoff)
            }
            Command::Ships => {
                check_sole_output(
                    settings,
                    &inputs,
                    "ships are written as GeoJSON",
                    &["geojson", "json"],
                )?;
                settings.try_read_ships(files).map(Self::Ships)
            }
            Command::Export => {
                let [route] = files else {
                    return Err(Failure::new(
                        FailureCode::OtherUsage,
                        "export takes one file of routes",
                    ));
                };
                let operation = exported(route, settings)?;
                let to =
                    destinations(operation.flights.iter().all(|plan| plan.altitude.is_some()))?;
                Ok(Self::Export(operation, to))
            }
        }
    }

    fn run(&self, settings: &Settings) -> Fallible<JobReport> {
        match self {
            Self::Plan(request, to) => deliver(&request.planned()?, Some(&request.forecast), to),
            Self::Score(request, to) => deliver(&request.scored()?, Some(&request.forecast), to),
            Self::Export(operation, to) => deliver(operation, None, to),
            Self::Compare(request) => {
                let summary = Summary::of_comparison(&request.try_compare()?, &request.forecast);
                Ok(JobReport { summary, printed: Vec::new(), limits_broken: 0 })
            }
            Self::Hindcast(request, to) => {
                let found = request.try_hindcast()?;
                let (written, printed) = to.try_write_hindcast(&found)?;
                let summary = Summary::of_hindcast(&found, &request.forecast, &written);
                Ok(JobReport { limits_broken: summary.limits_broken(), summary, printed })
            }
            Self::Programme(request, to) => {
                let programme = request.programme()?;
                let (written, printed) = to.try_write_programme(&programme)?;
                let summary = Summary::of_programme(&programme, &request.forecast, &written);
                Ok(JobReport { limits_broken: summary.limits_broken(), summary, printed })
            }
            Self::Tracks(archive @ Forecast { ships, .. }) => {
                let save = |path: &Path| TrackFormat::for_path(path)?.save(path, ships);
                write_each(Summary::of_tracks(archive), settings, || render_tracks(ships), save)
            }
            Self::Tradeoff(request) => {
                let curves = request.try_tradeoff()?;
                let summary = Summary::of_tradeoff(&curves, &request.forecast);
                write_sole_output(summary, settings, || tradeoff_chart(&curves))
            }
            Self::Ships(forecast) => {
                write_sole_output(Summary::of_ships(forecast), settings, || {
                    to_geojson(&forecast.ships)
                })
            }
        }
    }
}

pub(super) fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

pub(super) fn deliver(
    operation: &Operation,
    forecast: Option<&Forecast>,
    to: &Destinations,
) -> Fallible<JobReport> {
    let (written, printed) = to.try_write_operation(operation)?;
    let summary = Summary::of_operation(operation, forecast, &written);
    Ok(JobReport { limits_broken: summary.limits_broken(), summary, printed })
}

/// For the commands that write one thing, `what`, in a file with one of these extensions.
fn check_sole_output(
    settings: &Settings,
    inputs: &[PathBuf],
    what: &str,
    extensions: &[&str],
) -> Fallible<()> {
    for file in settings.output.iter().filter(|path| !is_stdout(path)) {
        try_check_writable(file, inputs)?;
        let extension = file.extension().unwrap_or_default();
        if !extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)) {
            let sentence = format!("{what}; end {} with .{}", file.display(), extensions[0]);
            let failure = Failure::new(FailureCode::UnsuitedOutput, sentence);
            return Err(failure.about(file.as_path()).remedied_by(Setting::Output));
        }
    }
    Ok(())
}

fn write_sole_output(
    summary: Summary,
    settings: &Settings,
    content: impl Fn() -> String,
) -> Fallible<JobReport> {
    let save = |path: &Path| try_save(path, content().as_bytes());
    write_each(summary, settings, || Ok(content().into_bytes()), save)
}

fn write_each(
    mut summary: Summary,
    settings: &Settings,
    print: impl Fn() -> Fallible<Vec<u8>>,
    save: impl Fn(&Path) -> Fallible<()>,
) -> Fallible<JobReport> {
    let mut printed = Vec::new();
    for path in &settings.output {
        if is_stdout(path) {
            printed = print()?;
        } else {
            save(path)?;
            summary.end_with(&format!("\nWrote {}\n", path.display()));
        }
    }
    Ok(JobReport { summary, printed, limits_broken: 0 })
}
