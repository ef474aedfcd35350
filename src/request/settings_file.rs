//! Settings kept in a TOML file. Each value is read exactly as a typed one is.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use toml::Value;

use super::flights::check_flight_key;
use super::settings::{SettingKey, Settings, no_such_key};
use super::value::{Arity, FlightSetting};
use crate::{Error, Result};

impl Settings {
    /// Takes from a TOML file what these settings leave unsaid, of the keys that are `wanted`.
    /// Paths are relative to the file. Each `[[flight]]` table is a flight, whose keys override the
    /// rest of the file. Its `avoid` zones add to any here, since a unit's standing
    /// zones must never drop out unnoticed.
    ///
    /// # Errors
    /// If the file cannot be read, or has an unknown key or a wrong value.
    pub fn take_from_file(
        &mut self,
        path: impl AsRef<Path>,
        wanted: impl Fn(&str) -> bool,
    ) -> Result<()> {
        let path = path.as_ref();
        let fault = |what: String| Error::Usage(format!("{}: {what}", path.display()));
        let mut merged = Self {
            avoid: Vec::new(),
            flight: Vec::new(),
            config: Some(path.to_owned()),
            ..self.clone()
        };
        let mut seen = Vec::new();
        let mut table = read(path)?;
        let tables = table
            .get("flight")
            .and_then(Value::as_array)
            .filter(|all| all.iter().all(Value::is_table))
            .cloned();
        if tables.is_some() {
            table.remove("flight");
        }
        for (name, value) in &table {
            let key = SettingKey::named(&name.replace('_', "-")).filter(|key| key.name != "config");
            let key = key.ok_or_else(|| fault(no_such_key(name).to_string()))?;
            let flag = key.name;
            if !wanted(flag) || (!["avoid", "flight"].contains(&flag) && self.settles(flag)) {
                continue;
            }
            if key.arity != Arity::List && seen.contains(&flag) {
                return Err(fault(format!("{name} is given twice; keep one")));
            }
            seen.push(flag);
            let texts =
                as_typed(key, value, path).ok_or_else(|| fault(wrong_kind(name, value, flag)))?;
            for text in texts {
                merged.set(flag, &text).map_err(|why| fault(wrong_value(&text, flag, &why)))?;
            }
        }
        let tables = tables.filter(|all| wanted("flight") && !all.is_empty()).unwrap_or_default();
        for (number, table) in (1..).zip(tables.iter().filter_map(Value::as_table)) {
            let own = self.unsaid_of_flight(number, table, path, &wanted);
            merged.flight.extend(own.map_err(|why| fault(format!("flight {number}: {why}")))?);
        }
        merged.aircraft = merged.aircraft.or((!tables.is_empty()).then_some(tables.len()));
        // A unit's usual target waits for a day on which the visibility is given.
        let is_visual =
            merged.visibility.is_some() || merged.flight.iter().any(|own| own.key == "visibility");
        merged.target = self.target.or(merged.target.filter(|_| is_visual));
        merged.avoid.append(&mut self.avoid);
        merged.flight.append(&mut self.flight);
        *self = merged;
        Ok(())
    }

    fn unsaid_of_flight(
        &self,
        flight: usize,
        table: &toml::Table,
        path: &Path,
        wanted: impl Fn(&str) -> bool,
    ) -> Result<Vec<FlightSetting>, String> {
        let (mut own, mut typed) = (Vec::new(), self.clone());
        for FlightSetting { key, value, .. } in
            self.flight.iter().filter(|own| own.flight == flight)
        {
            typed.set(key, value).map_err(|why| wrong_value(value, key, &why))?;
        }
        for (name, value) in table {
            let key = SettingKey::named(&name.replace('_', "-"))
                .ok_or_else(|| no_such_key(name).to_string())?;
            let flag = key.name;
            check_flight_key(flag).map_err(|why| format!("{why}, above the first [[flight]]"))?;
            let texts = as_typed(key, value, path).ok_or_else(|| wrong_kind(name, value, flag))?;
            for text in texts
                .into_iter()
                .filter(|_| wanted(flag) && (flag == "avoid" || !typed.settles(flag)))
            {
                Self::default().set(flag, &text).map_err(|why| wrong_value(&text, flag, &why))?;
                own.push(FlightSetting { flight, key: flag.to_owned(), value: text });
            }
        }
        Ok(own)
    }
}

fn wrong_kind(name: &str, value: &Value, flag: &str) -> String {
    format!("{name} cannot be {value}; give it as for --{flag}, in quotes")
}

fn wrong_value(text: &OsStr, flag: &str, why: &Error) -> String {
    format!("invalid value '{}' for --{flag}: {why}", text.display())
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

/// `None` if the value is of no kind that the key takes.
fn as_typed(key: SettingKey, value: &Value, file: &Path) -> Option<Vec<OsString>> {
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
    let texts: Vec<String> = match (key.arity, value) {
        (Arity::Switch, _) => vec![value.as_bool()?.to_string()],
        (Arity::List, Value::Array(items)) => items.iter().map(joined).collect::<Option<_>>()?,
        _ => vec![joined(value)?],
    };
    let folder = file.parent().unwrap_or(Path::new(""));
    Some(texts.iter().map(|text| (key.located)(text, folder)).collect())
}
