//! Where a problem's plane is centred, and how far it must reach.

use geo::Vector2DOps;

use super::feasibility::FARTHEST_KM;
use super::least::least_by;
use super::placed::PlacedShip;
use crate::failure::Fallible;
use crate::flight::Limits;
use crate::forecast::Trajectory;
use crate::geodesy::ellipsoid::{chord_km, ecef, middle_of};
use crate::geodesy::geodesic::{course_deg, destination, distance_km};
use crate::geodesy::window;
use crate::judge::refusal;
use crate::message::message;
use crate::scenario::Traffic;
use crate::{Failure, FailureCode, Flight, Position, Setting, Zone};

/// With no base, how far a ship may be from the ships' middle.
const FARTHEST_FROM_MIDDLE_KM: f64 = 3000.0;
/// With no range given, a way round zones is sought this far beyond the ships.
const DETOUR_WITHOUT_RANGE_KM: f64 = 1000.0;

/// Half-way between the route's ends, from where no flight goes farther than half its length.
/// With no base, the ships' middle.
pub(super) fn centre(limits: &Limits, traffic: &Traffic, flight: &Flight) -> Fallible<Position> {
    match (limits.base, limits.other_landing()) {
        (Some(base), Some(landing)) => {
            Ok(destination(base, course_deg(base, landing), distance_km(base, landing) / 2.0))
        }
        (Some(base), None) => Ok(base),
        (None, _) => middle_of_traffic(traffic, flight),
    }
}

fn middle_of_traffic(traffic: &Traffic, flight: &Flight) -> Fallible<Position> {
    let positions = || traffic.trajectories().map(|trajectory| trajectory.position(0.0));
    let middle = middle_of(positions());
    let point = ecef(middle);
    let farthest =
        least_by(positions(), |&position| -chord_km(point, ecef(position))).unwrap_or(middle);
    let km = distance_km(middle, farthest);
    if km > FARTHEST_FROM_MIDDLE_KM {
        let reason = message!(
            "the ships are spread too widely for one flight: one at {farthest} is {} from their \
             middle; give {} and {}, or keep part of them with {}",
            flight.labels.units.show_km(km),
            Setting::Base,
            Setting::Range,
            Setting::Area
        );
        let failure = Failure::new(FailureCode::TooFarApart, reason).at_position(farthest);
        return Err(refusal(flight, traffic, failure.with("distance_km", km)));
    }
    Ok(middle)
}

/// How far from the centre a route could have reason to go, for ships placed at departure.
pub(super) fn farthest_useful_km<'a>(
    ships: impl Iterator<Item = (&'a Trajectory, &'a PlacedShip)>,
    centre: Position,
    flight: &Flight,
    limits: &Limits,
) -> f64 {
    let Limits { fuel, aircraft, .. } = limits;
    let hours = match fuel.is_limited() {
        true => fuel.most_hours(aircraft),
        false => FARTHEST_KM / aircraft.slowest_kmh(),
    };
    let outermost = ships.map(|(trajectory, ship)| {
        let sailed_km = trajectory.top_speed_kmh * hours;
        ship.centre.magnitude() + sailed_km + 3.0 * trajectory.widest_sigma_km(0.0, hours)
    });
    let ends_km = limits.base.map_or(0.0, |base| distance_km(centre, base));
    let km = outermost.fold(ends_km, f64::max)
        + 2.0 * flight.aircraft.sensor.range().km()
        + limits.min_leg_km;
    // One zone's way round may lead to another, so go on until no more come near.
    let mut needed_km = 1.2 * km;
    // A wider extent costs accuracy, so a vast zone widens it only as far as a flight could use.
    let most_km = needed_km
        + if fuel.is_limited() { fuel.most_km(aircraft) / 2.0 } else { DETOUR_WITHOUT_RANGE_KM };
    if limits.has_coasts() {
        return most_km.min(1.5 * needed_km);
    }
    let (clearance_km, zones) = (
        limits.widest_clearance_km(),
        limits.zones_near(window::around([centre], most_km + limits.berth_km())),
    );
    let spans: Vec<(f64, f64)> = zones
        .iter()
        .chain(&limits.within)
        .map(|zone| nearest_and_farthest_km(zone, centre))
        .collect();
    loop {
        let near = spans.iter().filter(|(nearest, _)| nearest - clearance_km <= needed_km);
        let wider_km =
            near.map(|(_, farthest)| 1.3 * (farthest + clearance_km)).fold(0.0, f64::max);
        if wider_km <= needed_km {
            return needed_km.min(most_km);
        }
        needed_km = wider_km;
    }
}

fn nearest_and_farthest_km(zone: &Zone, centre: Position) -> (f64, f64) {
    let point = ecef(centre);
    let distances = zone.fine_rings().flatten().map(|corner| chord_km(point, ecef(corner)));
    distances.fold((f64::MAX, 0.0), |(least, most), km| (least.min(km), most.max(km)))
}
