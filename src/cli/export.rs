//! `seasweep export`.

use std::path::{Path, PathBuf};

use seasweep::Result;
use seasweep::input::{ReadOptions, read_route};

use super::flight_flags::FlightFlags;
use super::report::RouteFlags;
use super::request::paths;

pub const EXAMPLES: &str = "\
Examples:
  seasweep export edited.geojson -o route.fpl -o route.rtz
  seasweep export route.gpx --altitude 400ft -o mission.plan";

#[derive(clap::Args)]
pub struct Args {
    /// GeoJSON, GPX, KML, GeoPackage or a shapefile; the flight settings it records are kept
    #[arg(value_name = "ROUTE")]
    route: PathBuf,
    /// Take flags from a TOML file, keyed by their names; typed flags win
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Coordinate system of a file that states none, such as EPSG:32654
    #[arg(long, help_heading = "Input")]
    crs: Option<String>,
    /// Text encoding, such as shift_jis or windows-1252 [default: detected]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    encoding: Option<String>,
    /// The layer that holds the route, in a GeoPackage or zip with several
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    layer: Option<String>,
    #[command(flatten)]
    flight: FlightFlags,
    #[command(flatten)]
    output: RouteFlags,
}

pub fn run(args: &Args) -> Result<()> {
    let mut options = ReadOptions::default();
    options.crs.clone_from(&args.crs);
    options.encoding.clone_from(&args.encoding);
    options.layer.clone_from(&args.layer);
    let route = read_route(&args.route, &options)?;
    let flight = args.flight.or_recorded(&route.settings)?;
    let inputs: Vec<PathBuf> =
        flight.avoid.iter().chain(&args.config).chain([&args.route]).cloned().collect();
    let outputs = args.output.prepare(&inputs, flight.altitude.is_some())?;

    let recorded = |wanted: &'static str| {
        route.settings.iter().filter(move |(flag, _)| flag == wanted).map(|(_, value)| value)
    };
    let mut sortie = flight.sortie();
    flight.read_zones_into(&mut sortie, &options)?;
    args.output.name(&mut sortie);
    let recorded_units = recorded("units").find_map(|units| units.parse().ok());
    sortie.units = args.output.report.units.or(recorded_units).unwrap_or_default();

    let mut plan = seasweep::describe(&route, &sortie)?;
    plan.settings.extend(paths("avoid", &flight.avoid));
    let is_given = |file: &&String| {
        flight.avoid.iter().any(|own| own.file_name() == Path::new(file).file_name())
    };
    for file in recorded("avoid").filter(|file| !is_given(file)) {
        plan.warnings.push(format!(
            "The route was planned to avoid {file}, which was not checked again; give --avoid."
        ));
        plan.settings.push(("avoid".to_owned(), file.clone()));
    }
    // Settings that are not about the flight itself still say how the route came to be.
    let is_replaced = |flag: &str| {
        ["range", "endurance"].contains(&flag) || plan.settings.iter().any(|(own, _)| own == flag)
    };
    let history: Vec<_> =
        route.settings.iter().filter(|(flag, _)| !is_replaced(flag)).cloned().collect();
    plan.settings.extend(history);
    args.output.deliver(&plan, None, &outputs)
}
