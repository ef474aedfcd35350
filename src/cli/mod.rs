//! Turns flags into library calls, one file per command.

mod console;
mod input_flags;
mod output_flags;
mod ships;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use seasweep::Error;

#[derive(Parser)]
#[command(name = "seasweep", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Show the ships as they were understood, or write them as GeoJSON
    Ships(ships::Args),
}

pub fn run() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Ships(args) => ships::run(&args),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
        }
    }
}
