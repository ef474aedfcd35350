//! Settings kept in TOML files. Each value is read exactly as a typed one is.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use super::flights::check_is_per_flight;
use super::given::{Settings, SettingsFile, given_twice, no_such_key};
use super::key::Setting;
use super::source::in_keys;
use super::value::{FlightSetting, ValueForm};
use crate::failure::Fallible;
use crate::message::Located as _;
use crate::message::message;
use crate::{Failure, FailureCode, Result};

type KeyFilter<'a> = &'a dyn Fn(Setting) -> bool;

impl Settings {
    /// Takes from a TOML file what these settings leave unsaid, of the keys that are `wanted`.
    /// Paths are relative to the file. Each `[[flight]]` table is a flight, whose keys override the
    /// rest of the file. Its `avoid` zones add to any here, since a unit's standing zones must never
    /// drop out unnoticed. [`Settings`] has an example.
    ///
    /// # Errors
    /// If the file cannot be read, or has an unknown key or a wrong value.
    pub fn take_from_file(
        &mut self,
        path: impl AsRef<Path>,
        wanted: impl Fn(&str) -> bool,
    ) -> Result<()> {
        let paths = [path.as_ref().to_owned()];
        self.take_from_files(&paths, &|setting| wanted(setting.key())).map_err(Failure::into_error)
    }

    /// The later file wins, and `[[flight]]` tables are matched by their order.
    pub(super) fn take_from_files(&mut self, paths: &[PathBuf], wanted: KeyFilter) -> Fallible<()> {
        let (mut merged, mut most_tables) = (self.clone(), 0);
        for (index, path) in paths.iter().enumerate().rev() {
            if paths[index + 1..].contains(path) {
                continue;
            }
            let tables = merged.take_unsaid(&read(path)?, path, wanted);
            most_tables =
                most_tables.max(tables.map_err(|failure| in_keys(failure.at(&**path), |_| true))?);
        }
        merged.config = paths.last().cloned().or(merged.config);
        merged.aircraft = merged.aircraft.or((most_tables > 0).then_some(most_tables));
        for setting in Setting::all() {
            let awaited = setting.declared().waits_for.map(Setting::key);
            if merged.is_waiting(setting)
                && merged.flight.iter().all(|own| Some(own.key.as_str()) != awaited)
            {
                merged.clear(setting);
            }
        }
        *self = merged;
        Ok(())
    }

    /// Whether a file that is taken in now has any say in it.
    fn is_open(&self, setting: Setting) -> bool {
        let replaces = |other: Setting| self.has(other) && !self.is_waiting(other);
        let is_said = self.has(setting) || self.source_of(setting, None).is_some();
        setting.declared().adds || !(is_said || setting.alternatives().any(replaces))
    }

    /// Gives the number of its `[[flight]]` tables.
    fn take_unsaid(&mut self, table: &Table, path: &Path, wanted: KeyFilter) -> Fallible<usize> {
        let flights = table.get(Setting::Flight.key()).and_then(Value::as_array);
        let flights =
            flights.and_then(|all| all.iter().map(Value::as_table).collect::<Option<Vec<_>>>());
        let (mut own, mut settled) = (Self::default(), Vec::new());
        for (setting, value) in &entries(table)? {
            let setting = *setting;
            let are_tables = setting == Setting::Flight && flights.is_some();
            if are_tables || !wanted(setting) || !self.is_open(setting) {
                continue;
            }
            if !setting.repeats() && settled.contains(&(setting, None)) {
                return Err(given_twice(setting));
            }
            settled.push((setting, None));
            as_typed(setting, value, path)?
                .iter()
                .try_for_each(|text| own.try_set(setting, text))?;
        }
        let flights = flights.filter(|_| wanted(Setting::Flight)).unwrap_or_default();
        for (number, table) in (1..).zip(&flights) {
            let unsaid = self.unsaid_of_flight(number, table, path, wanted);
            own.flight.extend(unsaid.map_err(|failure| failure.of_flight(number))?);
        }
        Setting::all().for_each(|setting| self.add_to(setting, &own));
        let of_flights =
            own.flight.iter().filter_map(|own| Some((Setting::named(&own.key)?, Some(own.flight))));
        settled.extend(of_flights);
        self.sources.0.push(SettingsFile {
            path: path.to_owned(),
            settled,
            has_fuel: table.contains_key(Setting::Fuel.key()),
        });
        Ok(flights.len())
    }

    fn unsaid_of_flight(
        &self,
        flight: usize,
        table: &Table,
        path: &Path,
        wanted: KeyFilter,
    ) -> Fallible<Vec<FlightSetting>> {
        let (mut unsaid, mut said) = (Vec::new(), self.clone());
        let own = self.own_of_flight(flight)?;
        Setting::all().for_each(|setting| said.add_to(setting, &own));
        for (setting, value) in &entries(table)? {
            let setting = *setting;
            check_is_per_flight(setting.key())
                .map_err(|failure| failure.followed_by(", above the first [[flight]]"))?;
            for value in as_typed(setting, value, path)? {
                if wanted(setting) && said.is_open(setting) {
                    Self::default().try_set(setting, &value)?;
                    unsaid.push(FlightSetting { flight, key: setting.key().to_owned(), value });
                }
            }
        }
        Ok(unsaid)
    }
}

/// A list of clearances may hold the usual one and some files' own, which are two settings.
fn entries(table: &Table) -> Fallible<Vec<(Setting, Value)>> {
    let mut entries = Vec::new();
    for (name, value) in table {
        let setting = setting_of(name)?;
        let listed = value.as_array().filter(|_| setting == Setting::Clearance);
        for value in listed.map_or(std::slice::from_ref(value), Vec::as_slice) {
            entries.push((
                setting.holding(value.as_str().unwrap_or_default().as_ref()),
                value.clone(),
            ));
        }
    }
    Ok(entries)
}

fn setting_of(name: &str) -> Fallible<Setting> {
    let setting = Setting::named(&name.replace('_', "-"));
    setting.filter(|&setting| setting != Setting::Config).ok_or_else(|| no_such_key(name))
}

fn read(path: &Path) -> Fallible<Table> {
    let text = std::fs::read_to_string(path).map_err(|cause| {
        let code = match cause.kind() {
            ErrorKind::NotFound => FailureCode::MissingFile,
            _ => FailureCode::UnreadableFile,
        };
        let sentence = message!(
            "cannot read {}: {cause}; {} takes a TOML file saved as UTF-8",
            path.display(),
            Setting::Config
        );
        Failure::new(code, sentence).about(path)
    })?;
    let text = text.trim_start_matches('\u{feff}');
    text.parse().map_err(|cause: toml::de::Error| {
        let sentence =
            format!("{}: {cause}Values with units go in quotes: range = \"600nm\"", path.display());
        let before = cause.span().and_then(|span| text.get(..span.start));
        let line = before.map(|before| 1 + before.matches('\n').count());
        let place = line.into_iter().fold(path.place(), |file, line| file.at("line", line));
        Failure::new(FailureCode::BadSettingsFile, sentence).about(&place)
    })
}

fn as_typed(setting: Setting, value: &Value, file: &Path) -> Fallible<Vec<OsString>> {
    let text = |value: &Value| match value {
        Value::String(text) => Some(text.clone()),
        Value::Integer(_) | Value::Float(_) | Value::Datetime(_) => Some(value.to_string()),
        _ => None,
    };
    // A position may be written [latitude, longitude].
    let joined = |value: &Value| match value {
        Value::Array(items) => Some(items.iter().map(text).collect::<Option<Vec<_>>>()?.join(",")),
        _ => text(value),
    };
    let (texts, remedy) = match value {
        _ if setting.form() == ValueForm::Switch => {
            (value.as_bool().map(|on| vec![on.to_string()]), "write true or false")
        }
        Value::Array(items) if setting.repeats() => {
            (items.iter().map(joined).collect(), "give each as it would be typed, in quotes")
        }
        _ => (joined(value).map(|text| vec![text]), "give it as it would be typed, in quotes"),
    };
    let texts: Vec<String> = texts.ok_or_else(|| {
        let sentence = message!("{} cannot be {value}; {remedy}", setting);
        Failure::new(FailureCode::InvalidValue, sentence).with("value", value.to_string())
    })?;
    let (folder, unset) = (file.parent().unwrap_or(Path::new("")), Settings::default());
    Ok(texts.iter().map(|text| unset.slot(setting).located(text, folder)).collect())
}
