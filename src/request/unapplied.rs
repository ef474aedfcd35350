//! A request obeys its own settings alone, which may lack some that a given route was planned with.

use super::settings::{Changes, SettingKey, Settings};
use super::zone_files::{FileState, ZONE_FLAGS, ZoneFiles};
use crate::{FlightPlan, Route, Warning, WarningCode};

/// What to say of the route's recorded settings that `plan` was made without.
pub(super) fn warnings(
    route: &Route,
    plan: &FlightPlan,
    settings: &Settings,
    zones: &ZoneFiles,
) -> Vec<Warning> {
    let files = ZONE_FLAGS.into_iter().flat_map(|flag| zones.compare(flag, &route.settings));
    let (missing, others): (Vec<_>, Vec<_>) =
        files.partition(|file| file.state == FileState::Missing);
    let is_applied = |setting: &(String, String)| match (setting.0.as_str(), setting.1.as_str()) {
        (flag, name) if ZONE_FLAGS.contains(&flag) => {
            !missing.iter().any(|file| file.flag == flag && file.name == name)
        }
        // Judging a route on other ships is what `score` is for.
        ("ships", _) => true,
        ("field", mapping) => {
            let name = mapping.split_once('=').map_or(mapping, |(name, _)| name);
            settings.field.iter().any(|(given, _)| given == name)
        }
        ("dr-error" | "move", _) if plan.depart.is_none() => true,
        (flag @ ("offshore" | "max-age"), "off")
            if plan.settings.iter().all(|(own, _)| own != flag) =>
        {
            true
        }
        // A sortie has these whether or not they were given, but a default may not be the same.
        (
            flag @ ("sensor" | "sensor-range" | "sweep-width" | "target" | "dr-error" | "move"
            | "clearance" | "offshore" | "max-age"),
            _,
        ) => settings.settles(flag) || plan.settings.contains(setting),
        ("land-at", _) => plan.limits.landing.is_some() || plan.settings.contains(setting),
        (flag, _) => {
            SettingKey::named(flag).is_some_and(|key| key.changes == Changes::Nothing)
                || settings.settles(flag)
                || plan.settings.iter().any(|(own, _)| own == flag)
        }
    };
    let as_typed = |(flag, value): &(String, String)| match flag.as_str() {
        "swap-axes" | "one-ship" => format!("--{flag}"),
        _ => format!("--{flag} {value}"),
    };
    let flags: Vec<String> =
        route.settings.iter().filter(|setting| !is_applied(setting)).map(as_typed).collect();
    let listed = (!flags.is_empty()).then(|| {
        let sentence = format!(
            "The given route was planned with settings that were not applied here: {}.",
            flags.join(" ")
        );
        Warning::new(WarningCode::SettingsNotApplied, sentence).with("settings", &flags)
    });
    listed.into_iter().chain(others.iter().filter_map(|file| file.warning())).collect()
}
