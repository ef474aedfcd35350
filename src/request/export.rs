//! A saved route, made ready to be written in other formats.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::chart::lay_under;
use super::unapplied::{fuel_set_aside, not_applied};
use super::zone_files::{FileState, ZoneFiles, clearance_without_zones};
use crate::Distance;
use crate::failure::Fallible;
use crate::flight::RecordedSetting;
use crate::input::{quoted, try_read_route, try_read_routes};
use crate::judge::described_inspecting;
use crate::message::{Message, message};
use crate::settings::{BORDERS_WORD, Group, Recorded};
use crate::units::hours_and_minutes;
use crate::{
    Failure, FailureCode, FlightPlan, Operation, Result, Route, Scenario, Setting, Settings,
    Warning, Wind, World,
};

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
    let only = try_read_route(&route, &settings.read_options());
    let operation = only.and_then(|only| as_recorded(route.as_ref(), &[only], settings));
    operation.map(Operation::into_only_flight).map_err(Failure::into_error)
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
    exported(routes.as_ref(), settings).map_err(Failure::into_error)
}

pub(super) fn exported(path: &Path, settings: &Settings) -> Fallible<Operation> {
    as_recorded(path, &settings.chosen(try_read_routes(path, &settings.read_options())?)?, settings)
}

fn as_recorded(path: &Path, routes: &[Route], settings: &Settings) -> Fallible<Operation> {
    settings.check_alternatives()?;
    let given = settings.flights(routes.len())?;
    let (mut with_winds, mut has_any) = (given.clone(), false);
    for (own, route) in
        with_winds.iter_mut().zip(routes).filter(|(own, _)| !own.settles(Setting::Wind))
    {
        has_any |=
            wind_file(route, path).is_some_and(|file| own.set(Setting::Wind.key(), &file).is_ok());
    }
    // The file may since hold another day's forecast. The times then say that they lack it.
    let windy = has_any.then(|| as_flown(path, routes, settings, &with_winds).ok()).flatten();
    windy.map_or_else(|| as_flown(path, routes, settings, &given), Ok)
}

/// The one that a route records, if it is still there or lies beside the route's file.
fn wind_file(route: &Route, path: &Path) -> Option<String> {
    let name = recorded(route, Setting::Wind).filter(|name| name.parse::<Wind>().is_err())?;
    let beside = path.with_file_name(name.rsplit(['/', '\\']).next()?);
    // A route from elsewhere must not send its reader to another machine.
    let is_local = name.chars().take(2).any(|c| !matches!(c, '/' | '\\'));
    let found = is_local
        .then(|| PathBuf::from(name))
        .into_iter()
        .chain([beside])
        .find(|file| file.is_file());
    found?.to_str().map(str::to_owned)
}

fn recorded(route: &Route, setting: Setting) -> Option<&str> {
    route.settings.iter().rfind(|(key, _)| key == setting.key()).map(|(_, value)| value.as_str())
}

/// The hours on each leg. With no speed there are no times to add them to.
fn inspect_hours(settings: &Settings, route: &Route) -> Fallible<Vec<f64>> {
    const LONGEST_S: f64 = 1e7;
    let listed = settings.inspect_times.as_deref().or(recorded(route, Setting::InspectTimes));
    let Some(listed) = listed.filter(|_| settings.has(Setting::Speed)) else {
        return Ok(Vec::new());
    };
    let hours = |text: &str| {
        Some(
            text.trim().parse::<f64>().ok().filter(|seconds| (0.0..LONGEST_S).contains(seconds))?
                / 3600.0,
        )
    };
    listed.split(',').map(hours).collect::<Option<_>>().ok_or_else(|| {
        let sentence = message!(
            "{} is not a list of seconds; give, say, {}",
            Setting::InspectTimes.with(quoted(listed)),
            Setting::InspectTimes.suggested()
        );
        Failure::new(FailureCode::InvalidValue, sentence)
    })
}

/// `given` has the settings of each flight.
fn as_flown(
    path: &Path,
    routes: &[Route],
    settings: &Settings,
    given: &[Settings],
) -> Fallible<Operation> {
    let (chart, mut inspecting) = (settings.read_chart()?, Vec::new());
    let (mut flights, mut zones, mut world) = (Vec::new(), Vec::new(), World::default());
    for (own, route) in given.iter().zip(routes.iter().cycle()) {
        let merged = with_recorded(own, route, path)?;
        let mut flight = merged.checked_flight()?;
        world = merged.world()?;
        zones.push(ZoneFiles::read(&merged, &mut flight, &mut world)?);
        flights.push(flight);
        inspecting.push(inspect_hours(&merged, route)?);
    }
    let mut operation =
        described_inspecting(&Scenario::new(&[], world, flights)?, routes, &inspecting)?;
    for (((plan, route), zones), own) in
        operation.flights.iter_mut().zip(routes).zip(&zones).zip(given)
    {
        plan.warn(clearance_without_zones(own));
        let had_fuel = settings.files_have_fuel()
            || route.settings.iter().any(|(key, _)| key == Setting::Fuel.key());
        plan.warn(fuel_set_aside(own).filter(|_| had_fuel));
        let inspecting: Duration = plan.legs.iter().map(|leg| leg.inspecting).sum();
        plan.remark((!inspecting.is_zero()).then(|| {
            message!("Inspections: the times hold the mean that was planned, {}; `seasweep score` works it out anew.", hours_and_minutes(inspecting))
        }));
        keep_history(plan, route, zones);
        lay_under(plan, chart.as_ref());
    }
    Ok(operation)
}

/// An edit may have closed a route since its ends were recorded.
fn is_outdated(setting: Setting, route: &Route) -> bool {
    matches!(setting, Setting::LandAt | Setting::LandName | Setting::From) && route.closed
}

pub(super) fn with_recorded(settings: &Settings, route: &Route, path: &Path) -> Fallible<Settings> {
    let mut merged = settings.clone();
    for (key, value) in &route.settings {
        let Some(setting) = Setting::named(key) else { continue };
        let is_file = setting == Setting::Wind && value.parse::<Wind>().is_err();
        let applies = setting.declared().recorded == Recorded::ToApplyAgain && !is_file;
        if setting == Setting::FileClearance {
            merged.file_clearance.splice(..0, renewed_clearance(settings, value));
            continue;
        }
        // Another limit may have been typed in the place of the fuel.
        let is_replaced = setting
            .declared()
            .waits_for
            .is_some_and(|other| settings.settles(other) && !settings.has(other));
        if applies && !settings.settles(setting) && !is_replaced && !is_outdated(setting, route) {
            merged.set(key, value).map_err(|why| {
                let sentence = message!(
                    "its recorded settings are damaged: {} {why}; mend or remove them",
                    setting
                );
                Failure::new(FailureCode::DamagedFile, sentence).at(path)
            })?;
        }
    }
    Ok(merged)
}

/// A file's recorded clearance, for the file of that name if it is given again from any folder.
fn renewed_clearance(settings: &Settings, recorded: &str) -> Option<(PathBuf, Distance)> {
    let (path, distance) = recorded.rsplit_once('=')?;
    let name = Path::new(path.rsplit(['/', '\\']).next()?);
    let is_given = path == BORDERS_WORD
        || settings.avoid.iter().chain(&settings.borders).any(|file| file.ends_with(name));
    is_given.then_some(name.to_owned()).zip(distance.parse().ok())
}

fn keep_history(plan: &mut FlightPlan, route: &Route, zones: &ZoneFiles) {
    zones.record(plan);
    let is_in_plan = |key: &str| plan.settings.iter().any(|(own, _)| own == key);
    let is_replaced = |setting: Setting| {
        matches!(setting, Setting::Digest | Setting::InspectTimes)
            || is_zone_limit(setting)
            || is_outdated(setting, route)
            || setting.alternatives().any(|other| is_in_plan(other.key()))
    };
    // Settings that are not about the flight itself still say how the route came to be.
    let is_history = |(key, _): &&RecordedSetting| {
        !is_in_plan(key) && !Setting::named(key).is_some_and(is_replaced)
    };
    let history: Vec<_> = route.settings.iter().filter(is_history).cloned().collect();
    plan.warn(untimed(&history, is_in_plan(Setting::InspectTimes.key())));
    let terrain: Vec<_> = history.iter().filter(|(key, _)| key == Setting::Terrain.key()).collect();
    plan.warn(not_applied(&terrain, |list| {
        message!("The route was planned with {}, which was not checked again; give it again.", list)
    }));
    plan.settings.extend(history);
    for file in zones.compare(&route.settings) {
        let is_limit = is_zone_limit(file.setting);
        if file.state == FileState::Missing {
            plan.settings.extend(is_limit.then(|| file.setting.recorded_as(file.name)));
            plan.settings.extend(
                file.digest
                    .map(|digest| Setting::Digest.recorded_as(format!("{digest}={}", file.name))),
            );
        }
        plan.warn(file.warning().filter(|_| is_limit));
    }
}

/// Whether it names zones that bound the route, and not the ships.
fn is_zone_limit(setting: Setting) -> bool {
    setting.declared().recorded == Recorded::WithDigest && setting.declared().group == Group::Route
}

/// Of the recorded settings that are left, those that would have made the flight take longer.
fn untimed(left: &[RecordedSetting], holds_inspections: bool) -> Option<Warning> {
    let remedies = [
        (Setting::Wind.key(), message!(" Give the {} file again.", Setting::Wind)),
        (Setting::Inspect.key(), " For inspections, use `seasweep score` with the ships.".into()),
        (
            Setting::Identify.key(),
            " For the rule and its diversions, use `seasweep score` with the ships.".into(),
        ),
    ];
    let is_slowing = |key: &str| {
        remedies.iter().any(|(of, _)| *of == key)
            && !(holds_inspections && key == Setting::Inspect.key())
    };
    let slowing: Vec<_> = left.iter().filter(|(key, _)| is_slowing(key)).collect();
    let needed = remedies.iter().filter(|(of, _)| slowing.iter().any(|(key, _)| key == of));
    let needed = Message::joined(needed.map(|(_, remedy)| remedy), "");
    not_applied(&slowing, |list| {
        message!("These times leave out what the route was planned with: {}.{}", list, needed)
    })
}
