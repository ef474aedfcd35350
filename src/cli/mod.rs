//! Turns flags into the library's settings, and its reports into lines on the terminal.

mod commands;
mod console;
mod flags;
mod manual;
mod progress;
mod report;

use std::io::BufReader;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::ArgMatches;
use seasweep::{Command, Error, Failure, Job, Settings};

pub fn run() -> ExitCode {
    // Told from the bare words, since the line may not parse.
    let mut as_json =
        std::env::args_os().take_while(|word| word != "--").any(|word| word == "--json");
    let outcome = match commands::root().try_get_matches() {
        Ok(matches) => dispatch(&matches, &mut as_json),
        Err(refusal) if as_json && refusal.use_stderr() => {
            Err(Error::Usage(sentence_of(&refusal)).into())
        }
        Err(refusal) => refusal.exit(),
    };
    outcome.map_or_else(|failure| report::print_failure(&failure, as_json), |()| ExitCode::SUCCESS)
}

/// On one line, and without the usage that follows it on a terminal.
fn sentence_of(refusal: &clap::Error) -> String {
    let text = refusal.to_string();
    let is_said = |part: &&str| !part.starts_with("Usage:") && !part.starts_with("For more");
    let on_one_line = |part: &str| part.split_whitespace().collect::<Vec<_>>().join(" ");
    let parts = text.trim_start_matches("error: ").split("\n\n").take_while(is_said);
    parts.map(on_one_line).collect::<Vec<_>>().join("; ")
}

/// A settings file may turn `as_json` on.
fn dispatch(matches: &ArgMatches, as_json: &mut bool) -> Result<(), Failure> {
    let Some((name, typed)) = matches.subcommand() else { return Ok(()) };
    let command: Command = match name {
        "schema" => return Ok(console::print(Settings::schema())?),
        "serve" => return Ok(serve()?),
        "man" => return Ok(manual::man_page(commands::root())?),
        "completions" => {
            let script = |&shell| manual::completions(commands::root(), shell);
            return Ok(typed.get_one("SHELL").map_or(Ok(()), script)?);
        }
        _ => name.parse()?,
    };
    let files: Vec<&PathBuf> = typed.get_many(commands::FILES).into_iter().flatten().collect();
    let settings = Settings::of_command(command, flags::typed(command, typed))?;
    *as_json = settings.json;
    start_threads(&settings)?;
    let job = Job::new(command, &files, settings.clone())?;
    let found = match job.monitor() {
        Some(monitor) => progress::watched(monitor, &settings, || job.run()),
        None => job.run(),
    };
    Ok(report::print(&found?, &settings)?)
}

fn serve() -> Result<(), Error> {
    seasweep::serve(BufReader::new(std::io::stdin()), std::io::stdout())
        .map_err(|cause| Error::Output(format!("cannot use the standard streams: {cause}")))
}

fn start_threads(settings: &Settings) -> Result<(), Error> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(settings.threads.map_or(0, usize::from));
    pool.build_global().map_err(|cause| {
        Error::Usage(format!("cannot start the threads: {cause}; lower --threads"))
    })
}
