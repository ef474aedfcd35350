//! `seasweep ships`: shows what was understood, and writes it as GeoJSON.

use std::path::{Path, PathBuf};

use seasweep::input::{parse_time, read_ships, read_zones};
use seasweep::output::ships::to_geojson;
use seasweep::output::{check_writable, save};
use seasweep::{Error, Forecast, Result, Ship, Timestamp};

use super::console;
use super::input_flags::{InputFlags, account};

/// How many ships the summary lists.
const SHOWN: usize = 10;

#[derive(clap::Args)]
pub struct Args {
    /// GeoJSON, shapefile, GeoPackage, CSV, GPX or KML; zipped or not; - is standard input
    #[arg(value_name = "SHIPS", required = true)]
    files: Vec<PathBuf>,
    /// Write the ships as GeoJSON; - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print the summary as one JSON object
    #[arg(long)]
    json: bool,
    /// Print only warnings and errors
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    input: InputFlags,
    /// Keep each MMSI's latest report up to this time, such as 2022-01-03T02:00Z
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    depart: Option<Timestamp>,
    /// Keep only the ships inside this file's polygons
    #[arg(long, value_name = "FILE")]
    area: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    let to_stdout = args.output.as_deref() == Some(Path::new("-"));
    let file = args.output.as_deref().filter(|_| !to_stdout);
    if to_stdout && args.json {
        return Err(Error::Usage("--json and -o - both print; give -o a file name".into()));
    }
    if let Some(file) = file {
        check_output(file, args)?;
    }
    let forecast = read(args)?;
    if let Some(file) = file {
        save(file, to_geojson(&forecast.ships).as_bytes())?;
    }
    for warning in &forecast.warnings {
        console::remark(&format!("warning: {warning}\n"));
    }
    if to_stdout {
        if !args.quiet {
            console::remark(&account(&forecast));
        }
        console::print(to_geojson(&forecast.ships))
    } else if args.json {
        console::print(format!("{:#}\n", as_json(&forecast)))
    } else if args.quiet {
        Ok(())
    } else {
        let written = file.map(|file| format!("\nWrote {}\n", file.display())).unwrap_or_default();
        let summary = format!("{}\n{}{written}", account(&forecast), table(&forecast.ships));
        console::print(console::printable(&summary))
    }
}

fn check_output(file: &Path, args: &Args) -> Result<()> {
    let inputs: Vec<_> = args.files.iter().chain(&args.area).cloned().collect();
    check_writable(file, &inputs)?;
    let extension = file.extension().unwrap_or_default().to_ascii_lowercase();
    if extension == "geojson" || extension == "json" {
        return Ok(());
    }
    Err(Error::Usage(format!("ships are written as GeoJSON; end {} with .geojson", file.display())))
}

fn read(args: &Args) -> Result<Forecast> {
    let mut options = args.input.options();
    options.latest = args.depart;
    if let Some(area) = &args.area {
        options.area = read_zones(area, &options)?;
    }
    read_ships(&args.files, &options)
}

/// South, west, north and east. West exceeds east where the ships straddle the antimeridian.
fn extent(ships: &[Ship]) -> [f64; 4] {
    let lats = ships.iter().map(|ship| ship.position.lat());
    let mut lons: Vec<_> = ships.iter().map(|ship| ship.position.lon()).collect();
    lons.sort_by(f64::total_cmp);
    let gaps = lons.iter().zip(lons.iter().cycle().skip(1));
    let width = |(east, west): &(&f64, &f64)| (*west - *east).rem_euclid(360.0);
    let (east, west) = gaps.max_by(|a, b| width(a).total_cmp(&width(b))).unwrap_or((&0.0, &0.0));
    [lats.clone().fold(90.0, f64::min), *west, lats.fold(-90.0, f64::max), *east]
}

fn as_json(forecast: &Forecast) -> serde_json::Value {
    let [south, west, north, east] = extent(&forecast.ships);
    serde_json::json!({
        "rows_read": forecast.rows_read,
        "ships_used": forecast.ships.len(),
        "extent": { "south": south, "west": west, "north": north, "east": east },
        "skipped": forecast.skipped,
        "notes": forecast.notes,
        "warnings": forecast.warnings,
    })
}

fn table(ships: &[Ship]) -> String {
    let lat =
        |degrees: f64| format!("{:.4}{}", degrees.abs(), if degrees < 0.0 { 'S' } else { 'N' });
    let lon =
        |degrees: f64| format!("{:.4}{}", degrees.abs(), if degrees < 0.0 { 'W' } else { 'E' });
    let row = |[lat, lon, sigma, weight, sog, cog, time, name]: [&str; 8]| {
        let line = format!(
            "{lat:>8} {lon:>9} {sigma:>9} {weight:>6} {sog:>5} {cog:>5}  {time:20}  {name}"
        );
        format!("{}\n", line.replace('\n', " ").trim_end())
    };
    let [south, west, north, east] = extent(ships);
    let mut text =
        format!("From {} to {}, and {} to {}\n\n", lat(south), lat(north), lon(west), lon(east));
    text += &row(["lat", "lon", "sigma km", "weight", "sog", "cog", "time", "ship"]);
    for ship in ships.iter().take(SHOWN) {
        let tenths =
            |value: Option<f64>| value.map(|value| format!("{value:.1}")).unwrap_or_default();
        let along =
            (ship.sigma_y_km != ship.sigma_x_km).then(|| format!("x{:.1}", ship.sigma_y_km));
        let names: Vec<_> =
            [ship.id.as_deref(), ship.name.as_deref()].into_iter().flatten().collect();
        text += &row([
            &lat(ship.position.lat()),
            &lon(ship.position.lon()),
            &format!("{:.1}{}", ship.sigma_x_km, along.unwrap_or_default()),
            &tenths(Some(ship.weight)),
            &tenths(ship.sog_knots),
            &tenths(ship.cog_deg),
            &ship.time.map(|time| format!("{time:.0}")).unwrap_or_default(),
            &names.join(" "),
        ]);
    }
    if ships.len() > SHOWN {
        text += &format!("and {} more\n", ships.len() - SHOWN);
    }
    text
}
