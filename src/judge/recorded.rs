//! The settings that a flight plan records.

use crate::flight::Itinerary;
use crate::geodesy::airfields;
use crate::scenario::Traffic;
use crate::units::{rounded, typed_duration};
use crate::{Autopilot, Cutoff, Movement, Position, Sortie};

/// The sortie as flags that can be typed again. Any `traffic` adds those that concern ships.
pub(super) fn settings(
    sortie: &Sortie,
    route: &Itinerary<Position>,
    traffic: Option<&Traffic>,
) -> Vec<(String, String)> {
    fn text(value: Option<impl ToString>) -> Option<String> {
        value.map(|value| value.to_string())
    }
    let place = |at: Position| airfields::code_at(at).map_or_else(|| at.to_string(), str::to_owned);
    let sensor = traffic.map(|_| sortie.sensor);
    let movement =
        traffic.filter(|_| sortie.depart.is_some()).map(|traffic| traffic.movement(sortie));
    let moving =
        movement.is_some_and(|movement| !matches!(movement, Movement::Likely | Movement::Auto));
    let ships =
        || traffic.into_iter().flat_map(|traffic| &traffic.ships).map(|predicted| predicted.ship);
    let are_reports = ships().next().is_some() && ships().all(|ship| ship.is_report);
    fn cutoff<T>(cutoff: Cutoff<T>, usual: Option<T>, typed: fn(T) -> String) -> Option<String> {
        match cutoff {
            Cutoff::Auto => usual.map(typed),
            Cutoff::Off => Some("off".to_owned()),
            Cutoff::At(limit) => Some(typed(limit)),
        }
    }
    let offshore =
        cutoff(sortie.offshore, are_reports.then_some(Cutoff::USUAL_OFFSHORE), |km| km.to_string());
    let max_age =
        cutoff(sortie.max_age, are_reports.then_some(Cutoff::USUAL_MAX_AGE), typed_duration);
    let flags = [
        ("sensor", text(sensor.map(|s| if s.is_definite() { "definite" } else { "inverse-cube" }))),
        ("sensor-range", text(sensor.map(|s| s.range()))),
        ("sweep-width", text(sensor.filter(|s| !s.is_definite()).map(|s| s.sweep_width()))),
        ("base", sortie.base.map(place)),
        ("base-name", sortie.base_name.clone()),
        // These are also how a file records that its route is open.
        ("from", sortie.from.filter(|_| !route.closed).map(place)),
        (
            "land-at",
            sortie
                .land_at
                .or(route.end().filter(|_| sortie.from.is_none()))
                .filter(|_| !route.closed)
                .map(place),
        ),
        ("land-name", sortie.land_name.clone().filter(|_| !route.closed)),
        ("range", text(sortie.range)),
        ("endurance", sortie.endurance.map(typed_duration)),
        ("reserve", sortie.reserve.map(typed_duration)),
        ("speed", text(sortie.speed)),
        ("wind", text(sortie.wind.as_ref())),
        ("bank", text(sortie.bank_deg)),
        // The ships' own times are no flag. This one changes nothing, and records that there were some.
        ("inspect", traffic.filter(|traffic| traffic.has_inspections()).map(|_| "0min".to_owned())),
        ("depart", text(sortie.depart)),
        ("altitude", sortie.altitude.map(|height| format!("{}ft", rounded(height.feet(), 3)))),
        ("waypoints", text(sortie.max_waypoints)),
        ("min-leg", text(sortie.min_leg)),
        ("clearance", text(Some(sortie.clearance).filter(|_| !sortie.avoid.is_empty()))),
        ("dr-error", moving.then(|| format!("{}%", rounded(sortie.dr_error * 100.0, 6)))),
        ("move", text(movement)),
        ("offshore", traffic.and(offshore)),
        ("max-age", traffic.and(max_age)),
        ("name", sortie.name.clone()),
        ("prefix", sortie.prefix.clone()),
        ("autopilot", text(Some(sortie.autopilot).filter(|&named| named != Autopilot::Generic))),
        ("units", text(Some(sortie.units))),
    ];
    let via = sortie.via.iter().map(|&point| ("via", Some(place(point))));
    flags
        .into_iter()
        .chain(via)
        .filter_map(|(flag, value)| Some((flag.to_owned(), value?)))
        .collect()
}
