//! The settings that our own files record as flags, in formats with no place for JSON.

/// From `--range=600nm --name='Dawn patrol'`.
pub(super) fn from_flags(flags: &str) -> Vec<(String, String)> {
    let setting = |word: &String| {
        let (flag, value) = word.strip_prefix("--")?.split_once('=')?;
        Some((flag.to_owned(), value.to_owned()))
    };
    shlex::split(flags).unwrap_or_default().iter().filter_map(setting).collect()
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
