//! The settings that our own files record as flags, in formats with no place for JSON.

use crate::flight::SHIPS_KEY;

/// From `ships.csv --range=600nm --over-water --name='Dawn patrol'`.
pub(super) fn from_flags(flags: &str) -> Vec<(String, String)> {
    let setting = |word: &String| {
        let (key, value) = match word.strip_prefix("--") {
            Some(flag) => flag.split_once('=').unwrap_or((flag, "true")),
            None => (SHIPS_KEY, word.as_str()),
        };
        (key.to_owned(), value.to_owned())
    };
    shlex::split(flags).unwrap_or_default().iter().map(setting).collect()
}

/// From a file's free-text description, if it is one of ours.
pub(super) fn from_description(description: Option<&str>) -> Vec<(String, String)> {
    description
        .and_then(|text| text.trim().strip_prefix("Written by seasweep"))
        .map(from_flags)
        .unwrap_or_default()
}

/// Whether they are those of several flights.
pub(super) fn has_flights(settings: &[(String, String)]) -> bool {
    settings.iter().any(|(flag, _)| flag == "aircraft")
}
