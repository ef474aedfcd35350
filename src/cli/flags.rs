//! Each setting as a flag.

use std::ffi::{OsStr, OsString};

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, ValueHint};
use seasweep::output::Format;
use seasweep::{Command, Setting};

/// Offers a setting's words to help and completions, and leaves its value for the library to judge.
#[derive(Clone)]
struct AnyText(&'static [&'static str]);

impl TypedValueParser for AnyText {
    type Value = OsString;

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&Arg>,
        text: &OsStr,
    ) -> clap::error::Result<OsString> {
        Ok(text.to_owned())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.0.is_empty()).then(|| Box::new(self.0.iter().map(PossibleValue::new)) as _)
    }
}

fn settings_of(command: Command) -> impl Iterator<Item = Setting> {
    Setting::ALL.iter().copied().filter(move |setting| setting.is_taken_by(command))
}

pub fn of(command: Command) -> impl Iterator<Item = Arg> {
    settings_of(command).map(move |setting| flag(setting, command))
}

/// What was typed, with `true` for a switch.
pub fn typed(command: Command, matches: &ArgMatches) -> Vec<(Setting, OsString)> {
    let values = |setting: Setting| match setting.value_name() {
        None => Vec::from_iter(matches.get_flag(setting.key()).then(|| "true".into())),
        Some(_) => matches.get_many(setting.key()).into_iter().flatten().cloned().collect(),
    };
    settings_of(command)
        .flat_map(|setting| values(setting).into_iter().map(move |value| (setting, value)))
        .collect()
}

fn flag(setting: Setting, command: Command) -> Arg {
    let (key, mut help) = (setting.key(), with_flags(&setting.help(command)));
    if setting.repeats() {
        help += " (repeatable)";
    }
    let mut arg = Arg::new(key).long(key).short(setting.short()).help(&help);
    // Beside a command with few flags, a short help would hide too much.
    arg = arg.hide_short_help(!setting.is_basic() && !are_few(command));
    if setting.heading() != Setting::Config.heading() {
        arg = arg.help_heading(setting.heading());
    }
    if let Some(formats) = formats_for(setting).filter(|_| Setting::Format.is_taken_by(command)) {
        arg = arg.long_help(format!("{help}\n\n{formats}"));
    }
    let Some(value_name) = setting.value_name() else {
        return arg.action(ArgAction::SetTrue).overrides_with(key);
    };
    // The library refuses a second value where one is wanted, in words that name the setting.
    arg =
        arg.value_name(value_name).value_parser(AnyText(setting.words())).action(ArgAction::Append);
    let may_be_negative = ["DISTANCE", "DURATION", "HEIGHT", "POSITION", "SHARE", "SPEED", "WIND"];
    // A negative quantity gets its own error, and a southern latitude none.
    arg.allow_hyphen_values(may_be_negative.contains(&value_name))
        .value_hint(if setting.takes_a_path() { ValueHint::AnyPath } else { ValueHint::Unknown })
}

/// Help names settings by their keys, in backticks.
fn with_flags(help: &str) -> String {
    let part = |(index, text): (usize, &str)| match index % 2 {
        0 => text.to_owned(),
        _ => format!("--{text}"),
    };
    help.split('`').enumerate().map(part).collect()
}

fn formats_for(setting: Setting) -> Option<String> {
    let listed = |word: fn(Format) -> String| {
        Format::ALL.iter().map(|&format| word(format)).collect::<Vec<_>>().join(", ")
    };
    match setting {
        Setting::Output => {
            Some(listed(|format| format!(".{} ({})", format.extension(), format.purpose())))
        }
        Setting::Format => Some(listed(|format| format.name().to_owned())),
        _ => None,
    }
}

/// Whether its short help has room for them all.
pub fn are_few(command: Command) -> bool {
    matches!(command, Command::Ships | Command::Tracks)
}
