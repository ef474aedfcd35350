//! `seasweep score`.

use std::path::PathBuf;

use seasweep::Result;
use seasweep::input::read_route;

use super::forgotten;
use super::report::RouteFlags;
use super::request::RequestFlags;

pub const EXAMPLES: &str = "\
Examples:
  seasweep score ships.geojson --route yesterday.gpx --range 600nm --avoid restricted.shp
  seasweep score ships.geojson --route edited.geojson --visibility 10nm -o briefing.html";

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
    plan.warnings.extend(forgotten::warning(&route, &plan));
    args.output.deliver(&plan, Some(&request.forecast), &outputs)
}
