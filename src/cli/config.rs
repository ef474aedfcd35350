//! `--config FILE`: flags kept in a TOML file. Its keys become flags, so they are parsed and
//! checked exactly as typed ones are.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint};
use seasweep::{Error, Result};
use toml::Value;

/// Parses the command line, with what it leaves unsaid taken from any `--config` file.
pub fn parse_with_file(mut root: Command, mut args: Vec<OsString>) -> Result<ArgMatches> {
    let typed = root.clone().get_matches_from(&args);
    let Some((name, flags)) = typed.subcommand() else { return Ok(typed) };
    let Ok(Some(path)) = flags.try_get_one::<PathBuf>("config") else { return Ok(typed) };
    let table = read(path)?;
    root.build();
    let fault = |what: String| Error::Usage(format!("{}: {what}", path.display()));
    let has_visibility = table.contains_key("visibility")
        && !is_typed(flags, "sensor_range")
        && !is_typed(flags, "sweep_width")
        || is_typed(flags, "visibility");

    let mut extra = Vec::new();
    for (key, value) in &table {
        let long = key.replace('_', "-");
        if long == "config"
            || root.get_subcommands().all(|command| flag_named(command, &long).is_none())
        {
            return Err(fault(format!(
                "there is no setting '{key}'; keys are named as the flags in 'seasweep plan --help', such as range = \"600nm\""
            )));
        }
        // One file serves every command, so a key that only another command takes is no error.
        let Some(command) = root.find_subcommand(name) else { continue };
        let Some(flag) = flag_named(command, &long) else { continue };
        // Today's zones are extra to a unit's standing ones, which must never drop out unnoticed.
        let stands = long == "avoid" || !is_overridden(command, flag, flags);
        if stands && (long != "target" || has_visibility) {
            extra.extend(as_flags(flag, value, path).ok_or_else(|| {
                fault(format!("{key} cannot be {value}; give it as for --{long}, in quotes"))
            })?);
        }
    }
    let after_command =
        args.iter().skip(1).position(|arg| arg == name).map_or(args.len(), |index| index + 2);
    args.splice(after_command..after_command, extra);
    root.try_get_matches_from(args).map_err(|error| {
        let message = error.to_string();
        fault(
            message
                .trim_start_matches("error: ")
                .split("\n\n")
                .next()
                .unwrap_or_default()
                .to_owned(),
        )
    })
}

fn read(path: &Path) -> Result<toml::Table> {
    let text = std::fs::read_to_string(path).map_err(|cause| {
        Error::Input(format!(
            "cannot read {}: {cause}; --config takes a TOML file saved as UTF-8",
            path.display()
        ))
    })?;
    text.trim_start_matches('\u{feff}').parse().map_err(|cause| {
        Error::Usage(format!(
            "{}: {cause}Values with units go in quotes: range = \"600nm\"",
            path.display()
        ))
    })
}

fn flag_named<'a>(command: &'a Command, long: &str) -> Option<&'a Arg> {
    command.get_arguments().find(|flag| flag.get_long() == Some(long) && long != "help")
}

fn is_typed(flags: &ArgMatches, id: &str) -> bool {
    flags.try_contains_id(id).is_ok() && flags.value_source(id) == Some(ValueSource::CommandLine)
}

/// Whether the command line gives this flag, or one that stands in its place.
fn is_overridden(command: &Command, flag: &Arg, flags: &ArgMatches) -> bool {
    let excludes = |a: &Arg, b: &Arg| command.get_arg_conflicts_with(a).contains(&b);
    let mut typed =
        command.get_arguments().filter(|other| is_typed(flags, other.get_id().as_str()));
    typed.any(|other| other == flag || excludes(flag, other) || excludes(other, flag))
}

/// `None` if the value is of no kind that the flag takes.
fn as_flags(flag: &Arg, value: &Value, file: &Path) -> Option<Vec<OsString>> {
    let long = flag.get_long()?;
    let text = |value: &Value| match value {
        Value::String(text) => Some(text.clone()),
        Value::Integer(_) | Value::Float(_) | Value::Datetime(_) => Some(value.to_string()),
        _ => None,
    };
    let texts = match (flag.get_action(), value) {
        (ArgAction::SetTrue, Value::Boolean(on)) => {
            return Some(on.then(|| format!("--{long}").into()).into_iter().collect());
        }
        (ArgAction::SetTrue, _) => return None,
        (ArgAction::Append, Value::Array(items)) => {
            items.iter().map(text).collect::<Option<_>>()?
        }
        // A position may be written [latitude, longitude].
        (_, Value::Array(items)) => {
            vec![items.iter().map(text).collect::<Option<Vec<_>>>()?.join(",")]
        }
        _ => vec![text(value)?],
    };
    let with_value = |text: String| {
        let is_path = flag.get_value_hint() == ValueHint::AnyPath && text != "-";
        let mut arg = OsString::from(format!("--{long}="));
        arg.push(
            file.parent()
                .filter(|_| is_path)
                .map_or_else(|| text.clone().into(), |folder| folder.join(&text)),
        );
        arg
    };
    Some(texts.into_iter().map(with_value).collect())
}
