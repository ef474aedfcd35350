//! A command obeys its flags alone, which may lack some that a given route was planned with.

use std::path::Path;

use seasweep::{FlightPlan, Route};

/// Recorded settings that change no figure and no limit.
const HARMLESS: [&str; 21] = [
    "ships",
    "crs",
    "swap-axes",
    "encoding",
    "layer",
    "date-order",
    "field",
    "base-name",
    "altitude",
    "name",
    "prefix",
    "units",
    "method",
    "initial",
    "origin",
    "rounds",
    "seed",
    "effort",
    "time-limit",
    "sensor",
    "target",
];

/// A warning that lists the route's recorded settings which `plan` was made without.
pub fn warning(route: &Route, plan: &FlightPlan) -> Option<String> {
    let given = |flag: &'static str| plan.settings.iter().filter(move |(given, _)| given == flag);
    let is_given = |flags: &[&'static str]| flags.iter().any(|flag| given(flag).next().is_some());
    let is_applied = |setting: &(String, String)| match (setting.0.as_str(), Path::new(&setting.1))
    {
        ("avoid", file) => {
            given("avoid").any(|(_, own)| Path::new(own).file_name() == file.file_name())
        }
        ("range" | "endurance", _) => is_given(&["range", "endurance"]),
        ("sensor-range" | "sweep-width", _) if is_given(&["visibility"]) => true,
        ("dr-error" | "move", _) if !is_given(&["depart"]) => true,
        // These have defaults, so they are always there, but perhaps not the same.
        ("sensor-range" | "sweep-width" | "dr-error" | "move" | "clearance", _) => {
            plan.settings.contains(setting)
        }
        (flag, _) => {
            HARMLESS.contains(&flag) || plan.settings.iter().any(|(given, _)| given == flag)
        }
    };
    let forgotten = route.settings.iter().filter(|setting| !is_applied(setting));
    let flags: Vec<String> = forgotten.map(|(flag, value)| format!("--{flag} {value}")).collect();
    (!flags.is_empty()).then(|| {
        format!(
            "The given route was planned with settings that were not applied here: {}.",
            flags.join(" ")
        )
    })
}
