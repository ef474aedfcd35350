//! The commands, with their examples and the files that each takes.

use std::path::PathBuf;

use clap::{Arg, ArgAction, value_parser};
use seasweep::{Command, Setting};

use super::flags;

pub const FILES: &str = "files";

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
  seasweep plan --history season.csv.gz --config unit.toml --depart 2026-06-01T08:00Z -o standard/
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
  seasweep hindcast ais.zip --route flown.gpx --plan sortie/route.gpkg --sightings log.csv -o debrief/";
const PROGRAMME: &str = "\
Examples:
  seasweep programme --history season.csv.gz --watch waters.geojson --days 7 \\
      --config unit.toml --depart 2026-06-01T08:00Z -o week/";
const TRACKS: &str = "\
Examples:
  seasweep tracks downloads/ --area waters.geojson -o season.csv.gz";
const EXPORT: &str = "\
Examples:
  seasweep export edited.geojson -o route.fpl -o route.rtz
  seasweep export route.gpx --altitude 400ft -o mission.plan";
const SHIPS: &str = "\
Examples:
  seasweep ships ais.zip --min-speed 3kt -o ships.geojson";

const SERVE: &str = r#"Examples:
  seasweep serve
  {"id": 1, "ask": "open", "ships": ["ships.geojson"], "settings": {"range": "600nm"}}
  {"id": 2, "ask": "score", "route": ["edited.geojson"]}"#;

pub fn root() -> clap::Command {
    let completions = named(
        "completions",
        "Print a shell's completion script",
        "Examples:\n  source <(seasweep completions bash)",
    );
    let shell = Arg::new("SHELL").required(true).value_parser(value_parser!(clap_complete::Shell));
    let schema = "Examples:\n  seasweep schema > seasweep.schema.json";
    clap::Command::new("seasweep")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .max_term_width(100)
        .after_help("Exit status: 0 done, 1 could not be done, 2 wrong usage.")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(COMMANDS.map(|(command, about, examples)| {
            with_arguments(named(command.word(), about, examples), command)
        }))
        .subcommand(named(
            "serve",
            "For programs: keep a scenario, and answer lines of JSON",
            SERVE,
        ))
        .subcommand(named("schema", "Print the JSON Schema of a --config file", schema))
        .subcommand(completions.arg(shell))
        .subcommand(named("man", "Print the man page", "Examples:\n  seasweep man | man -l -"))
}

const COMMANDS: [(Command, &str, &str); 9] = [
    (Command::Plan, "Plan a route, or several", PLAN),
    (Command::Score, "Judge existing routes, and list the limits that they break", SCORE),
    (Command::Compare, "Show every method side by side, with auto at each one's length", COMPARE),
    (Command::Tradeoff, "Show expected ships against fuel, waypoints and aircraft", TRADEOFF),
    (
        Command::Hindcast,
        "Plan from the reports before a past departure, and fly over the tracks that followed",
        HINDCAST,
    ),
    (
        Command::Programme,
        "Plan a different flight each day, to watch all of some waters",
        PROGRAMME,
    ),
    (
        Command::Tracks,
        "Cut downloads of reports to one small file of tracks, for --history",
        TRACKS,
    ),
    (Command::Export, "Convert a route, such as one edited in QGIS", EXPORT),
    (Command::Ships, "Show the ships as they were understood, or write them as GeoJSON", SHIPS),
];

fn named(name: &'static str, about: &'static str, examples: &'static str) -> clap::Command {
    clap::Command::new(name).about(about).before_help(examples)
}

fn with_arguments(bare: clap::Command, command: Command) -> clap::Command {
    let pointer = format!("'seasweep {command} --help' lists every flag.");
    let whole = bare.arg(files(command)).args(flags::of(command));
    if flags::are_few(command) { whole } else { whole.after_help(pointer).after_long_help("") }
}

fn files(command: Command) -> Arg {
    const OF_SHIPS: &str = "GeoJSON, shapefile, GeoPackage, CSV, Excel, Parquet, JSON, NMEA, GPX or \
        KML; zipped or not; - is standard input";
    const OF_A_ROUTE: &str = "GeoJSON, GPX, KML, GeoPackage, a shapefile, a table, or a flight plan \
        or mission as seasweep writes them; the flight settings that it records are kept";
    let files = Arg::new(FILES).value_parser(value_parser!(PathBuf));
    if command == Command::Export {
        return files.value_name("ROUTE").help(OF_A_ROUTE).required(true);
    }
    let ships = files.value_name("SHIPS").help(OF_SHIPS).num_args(1..).action(ArgAction::Append);
    // A density or a history may stand in their place, and the library knows whether a file gives one.
    match command {
        Command::Tracks => ships
            .value_name("REPORTS")
            .help(format!("{OF_SHIPS}; or a folder of them"))
            .required(true),
        Command::Ships => ships.required_unless_present(Setting::History.key()),
        Command::Hindcast => ships.required_unless_present(Setting::Route.key()),
        _ => ships.required(!Setting::Density.is_taken_by(command)),
    }
}
