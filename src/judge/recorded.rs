//! The settings that a flight plan records.

use crate::flight::Itinerary;
use crate::units::{rounded, typed_duration};
use crate::{Position, Sortie};

/// The sortie as flags that can be typed again. `judged` adds those that concern ships.
pub(super) fn settings(
    sortie: &Sortie,
    route: &Itinerary<Position>,
    judged: bool,
) -> Vec<(String, String)> {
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
        // This is also how a file records that its route is open.
        ("land-at", text(sortie.land_at.or(route.end()).filter(|_| !route.closed))),
        ("land-name", sortie.land_name.clone().filter(|_| !route.closed)),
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
