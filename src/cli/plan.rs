//! `seasweep plan`.

use seasweep::{Method, Result};

use super::report::RouteFlags;
use super::request::{RequestFlags, paths};
use super::search_flags::{SearchFlags, watched};
use super::{forgotten, one_of};

pub const EXAMPLES: &str = "\
Examples:
  seasweep plan ships.geojson --base 35.45,139.45 --range 600nm -o route.gpx
  seasweep plan ais.zip --base 29.83,-90.03 --depart 2022-01-03T02:00Z --endurance 5h \\
      --speed 150kt --visibility 10nm --avoid restricted.shp -o sortie/";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    request: RequestFlags,
    /// auto, or one of Komiya and Mori's methods [default: auto]
    #[arg(long, help_heading = "Search", value_parser = one_of::<Method>(Method::WORDS))]
    method: Option<Method>,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    route: RouteFlags,
}

pub fn run(args: &Args) -> Result<()> {
    let inputs = args.request.inputs(args.search.initial.as_ref());
    let outputs = args.route.prepare(&inputs, args.request.flight.altitude.is_some())?;
    let mut request = args.request.read(&args.route.report)?;
    args.route.name(&mut request.sortie);
    let mut search = args.search.search(&request.options)?;
    search.method = args.method.unwrap_or(search.method);

    let plan = || seasweep::plan(&request.forecast.ships, &request.sortie, &search);
    let mut plan = watched(&search.monitor, args.route.report.quiet, plan)?;
    args.request.record(&request, &mut plan);
    plan.settings.extend(paths("initial", args.search.initial.as_slice()));
    plan.warnings
        .extend(search.initial.as_ref().and_then(|route| forgotten::warning(route, &plan)));
    args.route.deliver(&plan, Some(&request.forecast), &outputs)
}
