//! A saved route, made ready to be written in other formats.

use std::path::Path;

use super::settings::Settings;
use super::zone_files::{FileState, ZONE_FLAGS, ZoneFiles, clearance_without_zones};
use crate::input::read_route;
use crate::{Error, FlightPlan, Result, Warning, WarningCode, Wind, describe};

/// The recorded settings that are applied again. Files of zones or wind are not, since a file should not
/// choose which others are read. Nor are names, since a waypoint may have been renamed since.
const OF_THE_FLIGHT: [&str; 16] = [
    "base",
    "land-at",
    "range",
    "endurance",
    "reserve",
    "wind",
    "bank",
    "via",
    "autopilot",
    "speed",
    "depart",
    "altitude",
    "waypoints",
    "min-leg",
    "clearance",
    "units",
];

/// As `seasweep export` does: reads a route, and describes it under `settings`, with what they
/// leave unsaid of the flight taken from those that its file records.
///
/// ```
/// let plan = seasweep::export("tests/released/route-0.1.0.gpx", &Default::default())?;
/// assert_eq!(plan.speed, Some("150kt".parse()?));
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If a setting is wrong, or a file cannot be read.
pub fn export(route: impl AsRef<Path>, settings: &Settings) -> Result<FlightPlan> {
    settings.check_alternatives()?;
    let (path, mut merged) = (route.as_ref(), settings.clone());
    let route = read_route(path, &settings.read_options())?;
    // An edit may have closed the route since its landing was recorded.
    let is_outdated = |flag: &str| flag.starts_with("land-") && route.closed;
    let is_file = |flag: &str, value: &str| flag == "wind" && value.parse::<Wind>().is_err();
    for (flag, value) in route.settings.iter().filter(|(flag, value)| !is_file(flag, value)) {
        if OF_THE_FLIGHT.contains(&flag.as_str()) && !settings.settles(flag) && !is_outdated(flag) {
            merged.set(flag, value).map_err(|why| {
                Error::Input(format!(
                    "{}: its recorded settings are damaged: --{flag} {why}; mend or remove them",
                    path.display()
                ))
            })?;
        }
    }
    let mut sortie = merged.sortie()?;
    let zones = ZoneFiles::read(&merged, &mut sortie)?;
    let mut plan = describe(&route, &sortie)?;
    zones.record(&mut plan);
    plan.warn(clearance_without_zones(settings.clearance, &sortie));

    let is_replaced = |flag: &str| {
        ["range", "endurance", "reserve", "avoid", "within", "digest"].contains(&flag)
            || is_outdated(flag)
            || plan.settings.iter().any(|(own, _)| own == flag)
    };
    // Settings that are not about the flight itself still say how the route came to be.
    let history: Vec<_> =
        route.settings.iter().filter(|(flag, _)| !is_replaced(flag)).cloned().collect();
    plan.warn(untimed(&history));
    plan.settings.extend(history);
    let is_limit = |flag: &str| ["avoid", "within"].contains(&flag);
    for file in ZONE_FLAGS.into_iter().flat_map(|flag| zones.compare(flag, &route.settings)) {
        if file.state == FileState::Missing {
            let digest = file.digest.map(|digest| ("digest", format!("{digest}={}", file.name)));
            let avoided = is_limit(file.flag).then(|| (file.flag, file.name.to_owned()));
            plan.settings.extend(
                avoided.into_iter().chain(digest).map(|(flag, value)| (flag.to_owned(), value)),
            );
        }
        plan.warn(file.warning().filter(|_| is_limit(file.flag)));
    }
    Ok(plan)
}

/// Of the recorded settings that are left, those that would have made the flight take longer.
fn untimed(left: &[(String, String)]) -> Option<Warning> {
    let slowing = left.iter().filter(|(flag, _)| ["wind", "inspect"].contains(&flag.as_str()));
    let flags: Vec<String> = slowing.map(|(flag, value)| format!("--{flag} {value}")).collect();
    (!flags.is_empty()).then(|| {
        let remedies = [
            ("--wind", " Give the --wind file again."),
            ("--inspect", " For inspections, use `seasweep score` with the ships."),
        ];
        let needed = remedies
            .into_iter()
            .filter(|(flag, _)| flags.iter().any(|left| left.starts_with(flag)));
        let sentence = format!(
            "These times leave out what the route was planned with: {}.{}",
            flags.join(" "),
            needed.map(|(_, remedy)| remedy).collect::<String>()
        );
        Warning::new(WarningCode::SettingsNotApplied, sentence).with("settings", &flags)
    })
}
