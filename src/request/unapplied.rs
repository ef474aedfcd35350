//! A request obeys its own settings alone, which may lack some that a given route was planned with.

use super::zone_files::{FileState, ZoneFiles};
use crate::flight::{RecordedSetting, SHIPS_KEY};
use crate::message::{Message, message};
use crate::settings::Recorded;
use crate::{FlightPlan, Route, Setting, Settings, Warning, WarningCode};

/// What to say of the route's recorded settings that `plan` was made without.
pub(super) fn warnings(
    route: &Route,
    plan: &FlightPlan,
    settings: &Settings,
    zones: &ZoneFiles,
) -> Vec<Warning> {
    let (missing, others): (Vec<_>, Vec<_>) =
        zones.compare(&route.settings).partition(|file| file.state == FileState::Missing);
    let is_applied = |recorded @ (key, value): &RecordedSetting| {
        // Judging a route on other ships is what `score` is for.
        let Some(setting) = Setting::named(key) else { return key == SHIPS_KEY };
        let (declared, is_in_plan) =
            (setting.declared(), plan.settings.iter().any(|(own, _)| own == key));
        match setting {
            _ if declared.recorded == Recorded::WithDigest => {
                !missing.iter().any(|file| file.setting == setting && file.name == value)
            }
            Setting::Field => {
                let name = value.split_once('=').map_or(value.as_str(), |(name, _)| name);
                settings.field.iter().any(|(given, _)| given == name)
            }
            // It says that the altitudes are above a home.
            Setting::Autopilot => plan.is_drone,
            Setting::Altitude => is_in_plan || settings.terrain.is_empty(),
            Setting::DrError | Setting::Move if plan.depart.is_none() => true,
            Setting::Offshore | Setting::MaxAge if value == "off" && !is_in_plan => true,
            Setting::LandAt => plan.limits.landing.is_some() || plan.settings.contains(recorded),
            // A plan has these whether or not they were given, but a default may not be the same.
            _ if declared.recorded == Recorded::WithDefault || setting == Setting::Clearance => {
                settings.settles(setting) || plan.settings.contains(recorded)
            }
            _ => !declared.changes_figures || settings.settles(setting) || is_in_plan,
        }
    };
    let left: Vec<_> = route.settings.iter().filter(|recorded| !is_applied(recorded)).collect();
    let listed = not_applied(&left, |list| {
        message!("The given route was planned with settings that were not applied here: {}.", list)
    });
    listed.into_iter().chain(others.iter().filter_map(|file| file.warning())).collect()
}

/// For a flight whose aircraft was described with its fuel, by a settings file or a route's.
pub(super) fn fuel_set_aside(settings: &Settings) -> Option<Warning> {
    let other = Setting::Fuel.alternatives().find(|&other| settings.has(other))?;
    let sentence = message!(
        "{0} takes the place of the aircraft's {1}, so nothing holds this flight to its tanks; to keep them, drop {0}.",
        other,
        Setting::Fuel
    );
    Some(Warning::new(WarningCode::FuelSetAside, sentence))
}

/// The warning for any settings that are `left`, whose `sentence` is made from a list of them.
pub(super) fn not_applied(
    left: &[&RecordedSetting],
    sentence: impl Fn(Message) -> Message,
) -> Option<Warning> {
    let mention = |(key, value): &&RecordedSetting| match Setting::named(key) {
        Some(switch) if switch.value_name().is_none() => switch.into(),
        Some(setting) => setting.with(value),
        // A later release may have recorded it.
        None => message!("{key}={value}"),
    };
    let mentions: Vec<Message> = left.iter().map(mention).collect();
    let typed: Vec<String> = mentions.iter().map(Message::sentence).collect();
    (!left.is_empty()).then(|| {
        Warning::new(WarningCode::SettingsNotApplied, sentence(Message::joined(mentions, " ")))
            .with("settings", typed)
    })
}
