//! A saved route, made ready to be written in other formats.

use std::path::Path;

use super::settings::Settings;
use super::zone_files::{FileState, ZONE_FLAGS, ZoneFiles, clearance_without_zones};
use crate::input::{read_route, read_routes};
use crate::{
    Error, FlightPlan, Operation, Result, Route, Sortie, Warning, WarningCode, Wind,
    describe_operation,
};

/// The recorded settings that are applied again. Files of zones or wind are not, since a file should not
/// choose which others are read. Nor are names, since a waypoint may have been renamed since.
const OF_THE_FLIGHT: [&str; 18] = [
    "base",
    "land-at",
    "from",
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
    "ceiling",
    "units",
];

/// As `seasweep export` does for one flight: reads a route, and describes it under `settings`, with what they
/// leave unsaid of the flight taken from those that its file records.
///
/// ```
/// let plan = seasweep::export("tests/released/route-0.1.0.gpx", &Default::default())?;
/// assert_eq!(plan.speed, Some("150kt".parse()?));
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If a setting is wrong, a file cannot be read, or it holds several routes.
pub fn export(route: impl AsRef<Path>, settings: &Settings) -> Result<FlightPlan> {
    let path = route.as_ref();
    Ok(described(path, vec![read_route(path, &settings.read_options())?], settings)?
        .flights
        .swap_remove(0))
}

/// The same for a file of any number of flights.
///
/// ```
/// let all = seasweep::export_operation("tests/released/route-0.1.0.gpx", &Default::default())?;
/// assert_eq!(all.flights.len(), 1);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If a setting is wrong, or a file cannot be read.
pub fn export_operation(routes: impl AsRef<Path>, settings: &Settings) -> Result<Operation> {
    let path = routes.as_ref();
    described(path, settings.chosen(read_routes(path, &settings.read_options())?)?, settings)
}

fn described(path: &Path, routes: Vec<Route>, settings: &Settings) -> Result<Operation> {
    settings.check_alternatives()?;
    let flights = settings.flights(routes.len())?;
    let read = |(flight, route): (&Settings, &Route)| sortie_of(path, route, flight);
    let (sorties, zones): (Vec<_>, Vec<_>) =
        flights.iter().zip(routes.iter().cycle()).map(read).collect::<Result<_>>()?;
    let mut operation = describe_operation(&routes, &sorties)?;
    for (((plan, route), zones), flight) in
        operation.flights.iter_mut().zip(&routes).zip(&zones).zip(&flights)
    {
        plan.warn(clearance_without_zones(flight));
        keep_history(plan, route, zones);
    }
    Ok(operation)
}

/// An edit may have closed a route since its ends were recorded.
fn is_outdated(flag: &str, route: &Route) -> bool {
    (flag.starts_with("land-") || flag == "from") && route.closed
}

fn sortie_of(path: &Path, route: &Route, settings: &Settings) -> Result<(Sortie, ZoneFiles)> {
    let mut merged = settings.clone();
    let is_file = |flag: &str, value: &str| flag == "wind" && value.parse::<Wind>().is_err();
    for (flag, value) in route.settings.iter().filter(|(flag, value)| !is_file(flag, value)) {
        if OF_THE_FLIGHT.contains(&flag.as_str())
            && !settings.settles(flag)
            && !is_outdated(flag, route)
        {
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
    Ok((sortie, zones))
}

fn keep_history(plan: &mut FlightPlan, route: &Route, zones: &ZoneFiles) {
    zones.record(plan);
    let is_replaced = |flag: &str| {
        ["range", "endurance", "reserve", "avoid", "within", "digest"].contains(&flag)
            || is_outdated(flag, route)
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
