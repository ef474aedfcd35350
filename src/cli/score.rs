//! `seasweep score`.

use std::path::PathBuf;

use seasweep::input::read_route;
use seasweep::{FlightPlan, Result, Route};

use super::report::RouteFlags;
use super::request::RequestFlags;

pub const EXAMPLES: &str = "\
Examples:
  seasweep score ships.geojson --route yesterday.gpx --range 600nm --avoid restricted.shp
  seasweep score ships.geojson --route edited.geojson --visibility 10nm -o briefing.html";

/// The recorded settings that bear on a route's figures or its safety.
const WEIGHTY_SETTINGS: [&str; 11] = [
    "visibility",
    "target",
    "sensor-range",
    "sweep-width",
    "depart",
    "speed",
    "range",
    "endurance",
    "avoid",
    "clearance",
    "area",
];

#[derive(clap::Args)]
pub struct Args {
    /// The route to judge: GeoJSON, GPX, KML, GeoPackage or a shapefile
    #[arg(long, value_name = "ROUTE")]
    route: PathBuf,
    #[command(flatten)]
    request: RequestFlags,
    #[command(flatten)]
    output: RouteFlags,
}

pub fn run(args: &Args) -> Result<()> {
    let inputs = args.request.inputs(Some(&args.route));
    let outputs = args.output.prepare(&inputs, args.request.flight.altitude.is_some())?;
    let mut request = args.request.read(&args.output.report)?;
    args.output.name(&mut request.sortie);
    let route = read_route(&args.route, &request.options)?;

    let mut plan = seasweep::score(&request.forecast.ships, &route, &request.sortie)?;
    args.request.record(&request, &mut plan);
    plan.warnings.extend(forgotten_settings(&route, &plan));
    args.output.deliver(&plan, Some(&request.forecast), &outputs)
}

/// A route is judged by the flags alone, which may lack some that it was planned with.
fn forgotten_settings(route: &Route, plan: &FlightPlan) -> Option<String> {
    let is_given = |flag: &str| plan.settings.iter().any(|(given, _)| given == flag);
    let forgotten = route.settings.iter().filter(|setting| {
        // These two have defaults, so they are always there, but perhaps not the same.
        let has_default = ["sensor-range", "sweep-width"].contains(&setting.0.as_str())
            && !is_given("visibility");
        WEIGHTY_SETTINGS.contains(&setting.0.as_str())
            && if has_default { !plan.settings.contains(setting) } else { !is_given(&setting.0) }
    });
    let flags: Vec<String> = forgotten.map(|(flag, value)| format!("--{flag} {value}")).collect();
    (!flags.is_empty()).then(|| {
        format!(
            "The route was planned with settings that were not applied here: {}.",
            flags.join(" ")
        )
    })
}
