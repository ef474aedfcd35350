//! Runs each command: checks its outputs, calls the library, and prints the report.

use std::path::{Path, PathBuf};

use seasweep::output::ships::to_geojson;
use seasweep::output::{Destinations, Summary, check_writable, save, tradeoff_chart};
use seasweep::{Error, Forecast, Operation, Request, Result, Settings};

use super::console;
use super::progress::watched;

pub fn plan(files: &[PathBuf], settings: &Settings) -> Result<()> {
    let destinations = destinations(files, settings, settings.has_altitude()?)?;
    let request = request(files, settings)?;
    destinations.check_flights(request.sorties.len())?;
    let operation = watched(&request.search.monitor, settings, || request.plan_operation())?;
    deliver(&operation, Some(&request.forecast), &destinations, settings)
}

pub fn score(files: &[PathBuf], settings: &Settings) -> Result<()> {
    let destinations = destinations(files, settings, settings.has_altitude()?)?;
    let request = request(files, settings)?;
    destinations.check_flights(request.sorties.len())?;
    deliver(&request.score_operation()?, Some(&request.forecast), &destinations, settings)
}

pub fn export(files: &[PathBuf], settings: &Settings) -> Result<()> {
    let operation = seasweep::export_operation(&files[0], settings)?;
    let has_altitude = operation.flights.iter().all(|flight| flight.altitude.is_some());
    let destinations = destinations(files, settings, has_altitude)?;
    destinations.check_flights(operation.flights.len())?;
    deliver(&operation, None, &destinations, settings)
}

pub fn compare(files: &[PathBuf], settings: &Settings) -> Result<()> {
    let request = request(files, settings)?;
    let rows = watched(&request.search.monitor, settings, || request.compare())?;
    report(&Summary::of_comparison(&rows, &request.forecast), "", 0, settings)
}

pub fn tradeoff(files: &[PathBuf], settings: &Settings) -> Result<()> {
    check_sole_output(files, settings, "the chart is an SVG", &["svg"])?;
    let request = request(files, settings)?;
    let curves = watched(&request.search.monitor, settings, || request.tradeoff())?;
    let wrote = write_sole_output(settings, || tradeoff_chart(&curves))?;
    report(&Summary::of_tradeoff(&curves, &request.forecast), &wrote, 0, settings)
}

pub fn hindcast(files: &[PathBuf], settings: &Settings) -> Result<()> {
    let destinations = destinations(files, settings, settings.has_altitude()?)?;
    start_threads(settings)?;
    let request = Request::read_recording(files, settings)?;
    let found = watched(&request.search.monitor, settings, || request.hindcast())?;
    let (written, printed) = destinations.write_hindcast(&found)?;
    console::print(printed)?;
    report(&Summary::of_hindcast(&found, &request.forecast, &written), "", 0, settings)
}

pub fn ships(files: &[PathBuf], settings: &Settings) -> Result<()> {
    check_sole_output(files, settings, "ships are written as GeoJSON", &["geojson", "json"])?;
    let forecast = settings.read_ships(files)?;
    let wrote = write_sole_output(settings, || to_geojson(&forecast.ships))?;
    report(&Summary::of_ships(&forecast), &wrote, 0, settings)
}

fn request(files: &[PathBuf], settings: &Settings) -> Result<Request> {
    start_threads(settings)?;
    Request::read(files, settings)
}

fn start_threads(settings: &Settings) -> Result<()> {
    if settings.threads.is_some_and(|count| !(1..=1024).contains(&count)) {
        return Err(Error::Usage("--threads must be between 1 and 1024".into()));
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(settings.threads.map_or(0, usize::from));
    pool.build_global().map_err(|cause| {
        Error::Usage(format!("cannot start the threads: {cause}; lower --threads"))
    })
}

fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

fn uses_stdout(settings: &Settings) -> bool {
    settings.output.iter().any(|path| is_stdout(path))
}

/// The files that no output may overwrite.
fn checked_inputs(files: &[PathBuf], settings: &Settings) -> Result<Vec<PathBuf>> {
    if settings.json && uses_stdout(settings) {
        return Err(Error::Usage("--json and -o - both print; give -o a file name".into()));
    }
    Ok([files, &settings.input_files()].concat())
}

fn destinations(
    files: &[PathBuf],
    settings: &Settings,
    has_altitude: bool,
) -> Result<Destinations> {
    Destinations::check(
        &settings.output,
        settings.format,
        &checked_inputs(files, settings)?,
        has_altitude,
    )
}

fn deliver(
    operation: &Operation,
    forecast: Option<&Forecast>,
    to: &Destinations,
    settings: &Settings,
) -> Result<()> {
    let (written, printed) = to.write_operation(operation)?;
    console::print(printed)?;
    let violations = operation.flights.iter().map(|flight| flight.violations.len()).sum();
    report(&Summary::of_operation(operation, forecast, &written), "", violations, settings)
}

/// For the commands that write one thing, `what`, in a file with one of these extensions.
fn check_sole_output(
    files: &[PathBuf],
    settings: &Settings,
    what: &str,
    extensions: &[&str],
) -> Result<()> {
    let inputs = checked_inputs(files, settings)?;
    for file in settings.output.iter().filter(|path| !is_stdout(path)) {
        check_writable(file, &inputs)?;
        let extension = file.extension().unwrap_or_default();
        if !extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)) {
            return Err(Error::Usage(format!(
                "{what}; end {} with .{}",
                file.display(),
                extensions[0]
            )));
        }
    }
    Ok(())
}

/// Gives the line that ends the summary.
fn write_sole_output(settings: &Settings, content: impl Fn() -> String) -> Result<String> {
    let write = |path: &PathBuf| match is_stdout(path) {
        true => console::print(content()).map(|()| String::new()),
        false => save(path, content().as_bytes()).map(|()| format!("\nWrote {}\n", path.display())),
    };
    settings.output.iter().map(write).collect()
}

/// Prints the JSON object, or the text and its `ending`, then the warnings on standard error. The
/// text goes there too if standard output is taken. It lists the first `violations` itself.
fn report(summary: &Summary, ending: &str, violations: usize, settings: &Settings) -> Result<()> {
    let shows_text = !settings.json && !settings.quiet;
    let text = || format!("{}{ending}", summary.text());
    if settings.json {
        console::print(summary.json())?;
    } else if shows_text && uses_stdout(settings) {
        console::eprint(&text());
    } else if shows_text {
        console::print(console::printable(&text()))?;
    }
    for warning in summary.warnings().iter().skip(if shows_text { violations } else { 0 }) {
        console::eprint(&format!("warning: {warning}\n"));
    }
    Ok(())
}
