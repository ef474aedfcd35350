//! The flags that every command with ships shares, and the request that they resolve to.

use std::path::PathBuf;

use seasweep::input::{ReadOptions, parse_share, read_ships, read_zones};
use seasweep::{Error, FlightPlan, Forecast, Movement, Result, Sortie};

use super::flight_flags::FlightFlags;
use super::input_flags::InputFlags;
use super::one_of;
use super::report::ReportFlags;
use super::sensor_flags::SensorFlags;

#[derive(clap::Args)]
pub struct RequestFlags {
    /// GeoJSON, shapefile, GeoPackage, CSV, AIS, GPX or KML; zipped or not; - is standard input
    #[arg(value_name = "SHIPS", required = true)]
    files: Vec<PathBuf>,
    /// Take flags from a TOML file, keyed by their names; typed flags win
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(flatten)]
    input: InputFlags,
    /// Keep only the ships inside these polygons
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    area: Option<PathBuf>,
    #[command(flatten)]
    sensor: SensorFlags,
    #[command(flatten)]
    pub flight: FlightFlags,
    /// How much a moving ship's position error grows, as a share of its run [default: 15%]
    #[arg(long, value_name = "SHARE", help_heading = "Flight", value_parser = parse_share, allow_hyphen_values = true)]
    dr_error: Option<f64>,
    /// Which ships move; steady leaves out slow, moored, fishing and port craft [default: steady]
    #[arg(long = "move", value_name = "WHICH", help_heading = "Flight", value_parser = one_of::<Movement>(Movement::WORDS))]
    movement: Option<Movement>,
    /// The number of threads; it never changes the route [default: one for each core]
    #[arg(long, value_name = "COUNT", help_heading = "Search", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

pub struct Request {
    pub forecast: Forecast,
    pub sortie: Sortie,
    pub options: ReadOptions,
}

impl RequestFlags {
    /// Every file that is read, so that none is overwritten.
    pub fn inputs(&self, route: Option<&PathBuf>) -> Vec<PathBuf> {
        let others = self.flight.avoid.iter().chain(&self.area).chain(&self.config).chain(route);
        self.files.iter().chain(others).cloned().collect()
    }

    pub fn read(&self, report: &ReportFlags) -> Result<Request> {
        let mut sortie = self.flight.sortie();
        sortie.sensor = self.sensor.sensor()?;
        sortie.dr_error = self.dr_error.unwrap_or(sortie.dr_error);
        sortie.movement = self.movement.unwrap_or(sortie.movement);
        sortie.units = report.units.unwrap_or(sortie.units);
        sortie.check()?;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        pool.build_global().map_err(|cause| {
            Error::Usage(format!("cannot start the threads: {cause}; lower --threads"))
        })?;

        let mut options = self.input.options();
        options.latest = self.flight.depart;
        self.flight.read_zones_into(&mut sortie, &options)?;
        sortie.area = self
            .area
            .as_ref()
            .map(|path| read_zones(path, &options))
            .transpose()?
            .unwrap_or_default();
        Ok(Request { forecast: read_ships(&self.files, &options)?, sortie, options })
    }

    /// Adds to a plan what only the command line knows: its files, and how they were read.
    pub fn record(&self, request: &Request, plan: &mut FlightPlan) {
        self.sensor.record(&mut plan.settings);
        plan.settings.splice(..0, paths("ships", &self.files).chain(self.input.settings()));
        plan.settings
            .extend(paths("area", self.area.as_slice()).chain(paths("avoid", &self.flight.avoid)));
        if request.sortie.clearance.km() > 0.0 && self.flight.avoid.is_empty() {
            plan.warnings.push(
                "--clearance was given, but no zones to keep it from; add --avoid.".to_owned(),
            );
        }
        plan.assumptions.extend(self.sensor.source());
        plan.warnings.splice(..0, request.forecast.warnings.iter().cloned());
    }
}

/// Files as settings of a plan.
pub fn paths<'a>(
    flag: &'a str,
    files: &'a [PathBuf],
) -> impl Iterator<Item = (String, String)> + 'a {
    files.iter().map(move |file| (flag.to_owned(), file.display().to_string()))
}
