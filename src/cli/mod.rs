//! Turns flags into the library's settings, and its reports into lines on the terminal.

mod commands;
mod console;
mod flags;
mod manual;
mod progress;
mod run;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Command};
use seasweep::{Error, Result, Settings};

pub fn run() -> ExitCode {
    match dispatch(&commands::root().get_matches()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            console::eprint(&format!("error: {error}\n"));
            ExitCode::from(if matches!(error, Error::Usage(_)) { 2 } else { 1 })
        }
    }
}

fn dispatch(matches: &ArgMatches) -> Result<()> {
    let root = commands::root();
    let Some((name, typed)) = matches.subcommand() else { return Ok(()) };
    let run = match name {
        "plan" => run::plan,
        "score" => run::score,
        "compare" => run::compare,
        "tradeoff" => run::tradeoff,
        "hindcast" => run::hindcast,
        "export" => run::export,
        "ships" => run::ships,
        "man" => return manual::man_page(root),
        _ => {
            return typed
                .get_one("SHELL")
                .map_or(Ok(()), |&shell| manual::completions(root, shell));
        }
    };
    let files: Vec<PathBuf> = typed.get_many("files").into_iter().flatten().cloned().collect();
    root.find_subcommand(name).map_or(Ok(()), |command| run(&files, &settings(command, typed)?))
}

/// The typed flags, with what they leave unsaid taken from any `--config` file.
fn settings(command: &Command, typed: &ArgMatches) -> Result<Settings> {
    let keys: Vec<&str> = command.get_arguments().filter_map(Arg::get_long).collect();
    let mut settings = Settings::default();
    for key in keys.iter().filter(|key| typed.value_source(key) == Some(ValueSource::CommandLine)) {
        typed.get_raw(key).into_iter().flatten().try_for_each(|value| settings.set(key, value))?;
    }
    if let Some(file) = settings.config.clone() {
        // One file serves every command, so a key that only another command takes is no error.
        settings.take_from_file(file, |key| keys.contains(&key))?;
    }
    Ok(settings)
}
