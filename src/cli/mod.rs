//! Turns flags into library calls, one file per command.

mod compare;
mod config;
mod console;
mod export;
mod flight_flags;
mod forgotten;
mod input_flags;
mod manual;
mod output_flags;
mod plan;
mod report;
mod request;
mod score;
mod search_flags;
mod sensor_flags;
mod ships;
mod summary;
mod table;
mod tradeoff;
mod tradeoff_chart;

use std::process::ExitCode;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use seasweep::{Error, Result};

const ABOUT: &str = "\
Plans the patrol flight that sights the most ships on the fuel you have.

Examples:
  seasweep plan ships.geojson --base 35.45,139.45 --range 600nm -o route.gpx
  seasweep plan ais.zip --base 29.83,-90.03 --depart 2022-01-03T02:00Z \\
      --endurance 5h --speed 150kt --visibility 10nm -o sortie/
  seasweep score ships.shp --route yesterday.gpx --range 600nm
  seasweep export edited.geojson -o route.fpl

Quantities carry their unit: 600nm, 30km, 180kt, 5h30m, 1500ft.
Positions have the latitude first: 35.45,139.45 or 3527N13927E.";

#[derive(Parser)]
#[command(name = "seasweep", version, about = ABOUT, max_term_width = 100)]
#[command(after_help = "Exit status: 0 done, 1 could not be done, 2 wrong usage.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Plan a route
    #[command(before_help = plan::EXAMPLES)]
    Plan(plan::Args),
    /// Judge an existing route, and list the limits it breaks
    #[command(before_help = score::EXAMPLES)]
    Score(score::Args),
    /// Show every method side by side, with auto at each one's length
    #[command(before_help = compare::EXAMPLES)]
    Compare(compare::Args),
    /// Show expected ships against range, and against waypoint count
    #[command(before_help = tradeoff::EXAMPLES)]
    Tradeoff(tradeoff::Args),
    /// Convert a route, such as one edited in QGIS
    #[command(before_help = export::EXAMPLES)]
    Export(export::Args),
    /// Show the ships as they were understood, or write them as GeoJSON
    #[command(before_help = "Examples:\n  seasweep ships ais.zip --min-speed 3kt -o ships.geojson")]
    Ships(ships::Args),
    /// Print a shell's completion script
    #[command(before_help = "Examples:\n  source <(seasweep completions bash)")]
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    #[command(before_help = "Examples:\n  seasweep man | man -l -")]
    Man,
}

pub fn run() -> ExitCode {
    match parse().and_then(dispatch) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            console::remark(&format!("error: {error}\n"));
            ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
        }
    }
}

fn parse() -> Result<Cli> {
    let matches = config::parse_with_file(Cli::command(), std::env::args_os().collect())?;
    Ok(Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()))
}

fn dispatch(cli: Cli) -> Result<()> {
    match cli.command {
        Command::Plan(args) => plan::run(&args),
        Command::Score(args) => score::run(&args),
        Command::Compare(args) => compare::run(&args),
        Command::Tradeoff(args) => tradeoff::run(&args),
        Command::Export(args) => export::run(&args),
        Command::Ships(args) => ships::run(&args),
        Command::Completions { shell } => manual::completions(Cli::command(), shell),
        Command::Man => manual::man_page(Cli::command()),
    }
}

/// Parses one of the library's choices, and lists its words in help and completions.
fn one_of<T>(words: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(words).try_map(|word| word.parse::<T>())
}
