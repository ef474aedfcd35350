//! The record of the settings that made a plan.

use serde_json::{Map, Value, json};

use crate::flight::SHIPS_KEY;
use crate::{FlightPlan, Setting};

/// The version of the `seasweep` member of JSON files.
const RECORD_FORMAT: u32 = 1;

/// `{"format": 1, "settings": {"flag": "value"}}`, with an array for a repeated flag.
pub(super) fn as_json(plan: &FlightPlan) -> Value {
    let mut settings = Map::new();
    for (flag, value) in &plan.settings {
        match settings.get_mut(flag) {
            None => drop(settings.insert(flag.clone(), json!(value))),
            Some(Value::Array(values)) => values.push(json!(value)),
            Some(first) => *first = json!([first.take(), value]),
        }
    }
    json!({ "format": RECORD_FORMAT, "settings": settings })
}

/// As they are typed in a shell: `ships.csv --range=600nm --over-water --name='Dawn patrol'`.
pub(super) fn as_flags(plan: &FlightPlan) -> String {
    let word = |(flag, value): &(String, String)| {
        if Setting::named(flag).is_some_and(|setting| setting.value_name().is_none()) {
            (value != "false").then(|| format!("--{flag}"))
        } else if flag == SHIPS_KEY {
            let folder = if value.starts_with('-') && value != "-" { "./" } else { "" };
            Some(quoted(&format!("{folder}{value}")))
        } else {
            Some(format!("--{flag}={}", quoted(value)))
        }
    };
    plan.settings.iter().filter_map(word).collect::<Vec<_>>().join(" ")
}

fn quoted(value: &str) -> String {
    if value.chars().all(|c| c.is_ascii_alphanumeric() || "%+,-./:=_".contains(c)) {
        value.to_owned()
    } else {
        format!("'{}'", value.replace('\'', r"'\''"))
    }
}

/// For a format's free-text description.
pub(super) fn as_description(plan: &FlightPlan) -> String {
    format!("Written by seasweep {}", as_flags(plan)).trim_end().to_owned()
}
