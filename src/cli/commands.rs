//! The commands, and the flags that each takes.

use std::path::PathBuf;

use clap::{Arg, Command, value_parser};

use super::flags::{self, flag, repeated, under};

const ABOUT: &str = "\
Plans the patrol flight that sights the most ships on the fuel you have.

Examples:
  seasweep plan ships.geojson --base 35.45,139.45 --range 600nm -o route.gpx
  seasweep plan ais.zip --base 29.83,-90.03 --depart 2022-01-03T15:00Z \\
      --endurance 5h --speed 150kt --visibility 10nm -o sortie/
  seasweep score ships.shp --route yesterday.gpx --range 600nm
  seasweep export edited.geojson -o route.fpl

Quantities carry their unit: 600nm, 30km, 180kt, 5h30m, 1500ft.
Positions have the latitude first: 35.45,139.45 or 3527N13927E. An ICAO code will do: EGHQ.";

const PLAN: &str = "\
Examples:
  seasweep plan ships.geojson --base 35.45,139.45 --range 600nm -o route.gpx
  seasweep plan ais.zip --base 29.83,-90.03 --depart 2022-01-03T15:00Z --endurance 5h \\
      --speed 150kt --visibility 10nm --avoid restricted.shp -o sortie/
  seasweep plan ais.zip --config unit.toml --aircraft 2 --weight fishing=5 \\
      --density effort.csv --density-total 40 -o day/
  seasweep plan fresh.csv --config unit.toml --flown gps.gpx --from 49.9,-6.8 \\
      --depart 2026-06-01T10:00Z --endurance 3h -o diversion/";
const SCORE: &str = "\
Examples:
  seasweep score ships.geojson --route yesterday.gpx --range 600nm --avoid restricted.shp
  seasweep score ships.geojson --route edited.geojson --visibility 10nm -o briefing.html";
const COMPARE: &str = "\
Examples:
  seasweep compare ships.geojson --base 35.45,139.45 --waypoints 16";
const TRADEOFF: &str = "\
Examples:
  seasweep tradeoff ships.geojson --base 35.45,139.45 --range 600nm -o tradeoff.svg";
const HINDCAST: &str = "\
Examples:
  seasweep hindcast ais.zip --config unit.toml --depart 2022-01-03T06:00Z --every 3h -o test.html
  seasweep hindcast ais.zip --config unit.toml --depart 2022-01-03T15:10Z --route flown.gpx";
const EXPORT: &str = "\
Examples:
  seasweep export edited.geojson -o route.fpl -o route.rtz
  seasweep export route.gpx --altitude 400ft -o mission.plan";
const SHIPS: &str = "\
Examples:
  seasweep ships ais.zip --min-speed 3kt -o ships.geojson";

pub fn root() -> Command {
    let completions = command(
        "completions",
        "Print a shell's completion script",
        "Examples:\n  source <(seasweep completions bash)",
    );
    let shell = Arg::new("SHELL").required(true).value_parser(value_parser!(clap_complete::Shell));
    Command::new("seasweep")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .max_term_width(100)
        .after_help("Exit status: 0 done, 1 could not be done, 2 wrong usage.")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([plan(), score(), compare(), tradeoff(), hindcast(), export(), ships()])
        .subcommand(completions.arg(shell))
        .subcommand(command("man", "Print the man page", "Examples:\n  seasweep man | man -l -"))
}

fn plan() -> Command {
    with_sortie(command("plan", "Plan a route", PLAN))
        .args(under("Search", [flags::method()].into_iter().chain(flags::search())))
        .args(output(flags::route_output()))
}

fn score() -> Command {
    let route = repeated(
        "route",
        "ROUTE",
        "The routes to judge: GeoJSON, GPX, KML, GeoPackage or a shapefile (repeatable)",
    );
    let about = "Judge an existing route, and list the limits it breaks";
    with_sortie(command("score", about, SCORE).arg(route.required(true)))
        .args(output(flags::route_output()))
}

fn compare() -> Command {
    let about = "Show every method side by side, with auto at each one's length";
    with_sortie(command("compare", about, COMPARE))
        .args(under("Search", flags::search()))
        .args(output([]))
}

fn tradeoff() -> Command {
    let about = "Show expected ships against fuel, waypoints and aircraft";
    let chart = flag("output", "FILE", "Draw the curves in an .svg file; - is standard output");
    with_sortie(command("tradeoff", about, TRADEOFF))
        .args(under("Search", flags::search()))
        .args(output([chart.short('o')]))
}

fn hindcast() -> Command {
    let about =
        "Plan from the reports before a past departure, and fly over the tracks that followed";
    let own = [
        flag(
            "lead",
            "DURATION",
            "Plan from the reports up to this long before --depart [default: 30min]",
        ),
        flag("route", "ROUTE", "Fly this route instead of planning one, as in a debrief"),
        flag(
            "every",
            "DURATION",
            "Depart again this often, such as 3h, until the reports end, and sum up",
        ),
    ];
    let outputs = "Write the hindcast's page to an .html file, or the first route in any other \
             format or to DIR/. May be repeated";
    with_past_sortie(command("hindcast", about, HINDCAST).args(own))
        .args(under("Search", [flags::method()].into_iter().chain(flags::search())))
        .args(output(flags::route_output()))
        .mut_arg("output", |flag| flag.help(outputs).long_help(outputs))
}

fn export() -> Command {
    let formats =
        "GeoJSON, GPX, KML, GeoPackage or a shapefile; the flight settings it records are kept";
    command("export", "Convert a route, such as one edited in QGIS", EXPORT)
        .args([files("ROUTE", formats), flags::config()])
        .args(under("Input", flags::any_input()))
        .args(under("Flight", flags::flight()))
        .args(under("Several flights", flags::several()))
        .args(output(flags::route_output()))
}

fn ships() -> Command {
    let file = flag("output", "FILE", "Write the ships as GeoJSON; - is standard output");
    let depart = "Keep each MMSI's latest report up to this time, such as 2022-01-03T15:00Z";
    with_ships(command(
        "ships",
        "Show the ships as they were understood, or write them as GeoJSON",
        SHIPS,
    ))
    .args(under("Input", [flag("depart", "TIME", depart)]))
    .args(under("Output", [file.short('o')].into_iter().chain(flags::printing())))
}

fn command(name: &'static str, about: &'static str, examples: &'static str) -> Command {
    Command::new(name).about(about).before_help(examples)
}

fn files(value_name: &'static str, help: &'static str) -> Arg {
    Arg::new("files")
        .value_name(value_name)
        .help(help)
        .required(true)
        .value_parser(value_parser!(PathBuf))
}

fn with_ships(command: Command) -> Command {
    let formats =
        "GeoJSON, shapefile, GeoPackage, CSV, AIS, GPX or KML; zipped or not; - is standard input";
    command
        .arg(files("SHIPS", formats).num_args(1..).action(clap::ArgAction::Append))
        .args(under("Input", flags::any_input().into_iter().chain(flags::ships_input())))
}

fn with_sortie(command: Command) -> Command {
    with_past_sortie(command)
        .args(under("What to look for", flags::density().into_iter().chain(flags::searched())))
        .mut_arg("files", |ships| {
            ships.required(false).required_unless_present_any(["density", "config"])
        })
}

/// A recording can bear out neither a density nor what was searched before.
fn with_past_sortie(command: Command) -> Command {
    with_ships(command.arg(flags::config()))
        .args(under("What to look for", flags::priorities()))
        .args(under("Sensor", flags::sensor()))
        .args(under(
            "Flight",
            flags::flight().into_iter().chain([flags::inspect()]).chain(flags::movement()),
        ))
        .args(under("Several flights", flags::several()))
        .args(under("Search", [flags::threads()]))
}

fn output(own: impl IntoIterator<Item = Arg>) -> impl Iterator<Item = Arg> {
    under("Output", own.into_iter().chain([flags::units()]).chain(flags::printing()))
}
