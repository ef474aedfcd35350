//! The record of the settings that made a plan.

use serde_json::{Map, Value, json};

use crate::FlightPlan;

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

/// As they are typed in a shell: `--range=600nm --name='Dawn patrol'`.
pub(super) fn as_flags(plan: &FlightPlan) -> String {
    let flag = |(flag, value): &(String, String)| {
        if value.chars().all(|c| c.is_ascii_alphanumeric() || "%+,-./:=_".contains(c)) {
            format!("--{flag}={value}")
        } else {
            format!("--{flag}='{}'", value.replace('\'', r"'\''"))
        }
    };
    plan.settings.iter().map(flag).collect::<Vec<_>>().join(" ")
}

/// For a format's free-text description.
pub(super) fn as_description(plan: &FlightPlan) -> String {
    format!("Written by seasweep {}", as_flags(plan)).trim_end().to_owned()
}
