//! The settings, assumptions and warnings that go with a flight plan's figures.

use std::time::Duration;

use super::Fleet;
use crate::forecast::STEADY_KNOTS;
use crate::units::rounded;
use crate::{Distance, Sortie};

/// After this a ship may well have made port, or turned for another.
const STALE_HOURS: f64 = 6.0;

/// The sortie as flags that can be typed again. `judged` adds those that concern ships.
pub(super) fn settings(sortie: &Sortie, judged: bool) -> Vec<(String, String)> {
    fn text(value: Option<impl ToString>) -> Option<String> {
        value.map(|value| value.to_string())
    }
    let sensor = judged.then_some(sortie.sensor);
    let moving = judged && sortie.depart.is_some();
    let flags = [
        ("sensor", text(sensor.map(|s| if s.is_definite() { "definite" } else { "inverse-cube" }))),
        ("sensor-range", text(sensor.map(|s| s.range()))),
        ("sweep-width", text(sensor.filter(|s| !s.is_definite()).map(|s| s.sweep_width()))),
        ("base", text(sortie.base)),
        ("base-name", sortie.base_name.clone()),
        ("range", text(sortie.range)),
        ("endurance", sortie.endurance.map(typed_duration)),
        ("speed", text(sortie.speed)),
        ("depart", text(sortie.depart)),
        ("altitude", sortie.altitude.map(|height| format!("{}ft", rounded(height.feet(), 3)))),
        ("waypoints", text(sortie.max_waypoints)),
        ("min-leg", text(sortie.min_leg)),
        ("clearance", text(Some(sortie.clearance).filter(|_| !sortie.avoid.is_empty()))),
        ("dr-error", moving.then(|| format!("{}%", rounded(sortie.dr_error * 100.0, 6)))),
        ("move", text(moving.then_some(sortie.movement))),
        ("name", sortie.name.clone()),
        ("prefix", sortie.prefix.clone()),
        ("units", text(Some(sortie.units))),
    ];
    flags.into_iter().filter_map(|(flag, value)| Some((flag.to_owned(), value?))).collect()
}

/// A duration as it can be typed: `5h`, `90min` or `2.5s`.
pub(crate) fn typed_duration(duration: Duration) -> String {
    let seconds = duration.as_secs_f64();
    let units = [(3600.0, "h"), (60.0, "min")];
    let (size, unit) =
        units.into_iter().find(|(size, _)| seconds % size == 0.0).unwrap_or((1.0, "s"));
    format!("{}{unit}", seconds / size)
}

pub(super) fn assumptions(sortie: &Sortie, fleet: &Fleet) -> Vec<String> {
    let show = |distance: Distance| sortie.units.show_km(distance.km());
    let (range, width) = (show(sortie.sensor.range()), show(sortie.sensor.sweep_width()));
    let mut lines = vec![if sortie.sensor.is_definite() {
        format!("Sensor: every ship within {range} is sighted.")
    } else {
        format!("Sensor: inverse-cube law, range {range}, sweep width {width}.")
    }];
    let moving = fleet.tracks.iter().filter(|track| track.moves()).count();
    if sortie.depart.is_some() {
        lines.push(format!(
            "Ships: {moving} hold their course and speed, and {} stay where reported (--move {}). \
             Position error is assumed to grow by {}% of the distance run.",
            fleet.tracks.len() - moving,
            sortie.movement,
            rounded(sortie.dr_error * 100.0, 3),
        ));
    } else {
        lines.push("Ships: all stay where reported.".to_owned());
    }
    if !sortie.avoid.is_empty() {
        let (count, clearance) = (sortie.avoid.len(), show(sortie.clearance));
        lines.push(format!("Zones to avoid: {count}, with a clearance of {clearance}."));
    }
    lines.push(
        "Left out: wind, turns, fuel reserve, time spent inspecting, and land masking the view."
            .to_owned(),
    );
    lines
}

pub(super) fn warnings(sortie: &Sortie, fleet: &Fleet) -> Vec<String> {
    let ships = || fleet.tracks.iter().map(|track| track.ship);
    let under_way = || ships().filter(|ship| ship.sog_knots.is_some_and(|knots| knots > 0.0));
    if sortie.depart.is_none() {
        let count = under_way().count();
        let ignored = format!(
            "Speeds were ignored for {}; give --depart and --speed to meet ships where they will be.",
            ships_counted(count)
        );
        return (count > 0).then_some(ignored).into_iter().collect();
    }
    let mut lines = stale_reports(sortie, fleet);
    let courseless = under_way()
        .filter(|ship| ship.cog_deg.is_none() && ship.sog_knots >= Some(STEADY_KNOTS))
        .count();
    if courseless > 0 {
        lines.push(format!(
            "No course is given for {} under way, taken as still.",
            ships_counted(courseless)
        ));
    }
    lines
}

pub(super) fn stale_reports(sortie: &Sortie, fleet: &Fleet) -> Vec<String> {
    let warning = |(sign, side): (f64, &str)| {
        let motion = sortie.motion()?;
        let hours = fleet.tracks.iter().map(|track| sign * motion.age_hours(track.ship));
        let stale: Vec<f64> = hours.filter(|&hours| hours > STALE_HOURS).collect();
        let most = stale.iter().copied().reduce(f64::max)?;
        Some(format!(
            "Reports are more than {STALE_HOURS} h {side} departure for {} (up to {most:.0} h), so \
             they say little of where the ships will be; check --depart, or use fresher reports.",
            ships_counted(stale.len())
        ))
    };
    [(1.0, "old at"), (-1.0, "after")].into_iter().filter_map(warning).collect()
}

fn ships_counted(count: usize) -> String {
    format!("{count} ship{}", if count == 1 { "" } else { "s" })
}
