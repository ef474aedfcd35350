//! Where each setting came from, so that a failure can name it as it was given.

use std::path::Path;

use super::given::Settings;
use super::key::Setting;
use crate::{Failure, MessagePart};

impl Settings {
    /// The settings files that were taken in.
    pub(crate) fn settings_files(&self) -> impl Iterator<Item = &Path> {
        self.sources.0.iter().map(|file| file.path.as_path())
    }

    /// Whether any of them gives a fuel.
    pub(crate) fn files_have_fuel(&self) -> bool {
        self.sources.0.iter().any(|file| file.has_fuel)
    }

    /// With what only the settings know: which of them named a file that is at fault, and which
    /// came from a settings file. Those are named by their keys.
    pub(crate) fn explained(&self, failure: Failure) -> Failure {
        let named_it =
            failure.place().and_then(|place| self.setting_that_names(Path::new(place.file())));
        let remedy = failure.remedy().or(named_it);
        let flight = failure.number("flight").map(|number| number as usize).or(self.only_flight);
        let own = self.own_of_flight(flight.unwrap_or(1)).unwrap_or_default();
        let source = |setting: Setting| {
            let of_flight = own.has(setting).then(|| flight.unwrap_or(1));
            self.source_of(setting, of_flight).filter(|_| !setting.declared().adds)
        };
        let is_mentioned =
            |setting: &Setting| failure.quoted().settings().any(|own| own == *setting);
        let of_file = |path: &Path| {
            let own = Setting::all()
                .filter(is_mentioned)
                .filter(|&setting| source(setting) == Some(path));
            let keys: Vec<String> = own.map(|setting| format!("`{}`", setting.key())).collect();
            (!keys.is_empty()).then(|| format!("{} sets {}", path.display(), keys.join(", ")))
        };
        let files: Vec<String> = self.settings_files().filter_map(of_file).collect();
        let failure = failure.remedied_by(remedy);
        if files.is_empty() {
            return failure;
        }
        let failure = match remedy.and_then(source) {
            Some(path) if failure.place().is_none() => failure.about(path),
            _ => failure,
        };
        let failure = failure.followed_by(format!(" ({})", files.join("; ")));
        in_keys(failure, |setting| source(setting).is_some())
    }

    /// The settings file that gave it for one `flight`, or else for all.
    pub(super) fn source_of(&self, setting: Setting, flight: Option<usize>) -> Option<&Path> {
        let file = self.sources.0.iter().find(|file| file.settled.contains(&(setting, flight)));
        file.map(|file| file.path.as_path())
    }

    fn setting_that_names(&self, file: &Path) -> Option<Setting> {
        let flights = self.flights(0).unwrap_or_default();
        let names_it = |&setting: &Setting| {
            flights.iter().chain([self]).any(|own| own.files_of(setting).contains(&file))
        };
        Setting::all().find(names_it)
    }
}

/// In a settings file's words, for the settings that are `of_a_file`.
pub(super) fn in_keys(failure: Failure, of_a_file: impl Fn(Setting) -> bool) -> Failure {
    let worded = |part: &MessagePart| match part {
        MessagePart::Setting { setting, value } if of_a_file(*setting) => match value {
            Some(value) => format!("`{} = {}`", setting.key(), toml::Value::from(value.as_str())),
            None => format!("`{}`", setting.key()),
        },
        _ => part.to_string(),
    };
    let sentence = failure.parts().iter().map(worded).collect();
    failure.worded(sentence)
}
