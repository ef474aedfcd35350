//! How a flight meets one ship.

use super::passes::Sweep;
use crate::flight::Schedule;
use crate::forecast::Trajectory;
use crate::geodesy::ellipsoid::{chord_km, position_towards};
use crate::geodesy::geodesic::{course_deg, distance_km};
use crate::scenario::PredictedShip;
use crate::{Contact, Position};

/// A way is drawn in so many steps: a rhumb line, and a path.
const WAY_STEPS: (u32, u32) = (4, 16);
const HELD_SHARE: f64 = 2.0 / 3.0;
/// The radius that holds that share of a round normal distribution, in standard deviations.
const HELD_SIGMAS: f64 = 1.482;

/// `chances` are those of being sighted on each of the ship's trajectories.
pub(super) fn contact(
    predicted: &PredictedShip,
    chances: &[f64],
    sweep: &Sweep,
    schedule: &Schedule,
) -> Contact {
    let (trajectories, (take_off, landing)) = (&predicted.trajectories[..], schedule.span_hours());
    let after = |share: f64| take_off + share * (landing - take_off);
    let trajectory = most_central(trajectories, chances, [0.2, 0.5, 0.8].map(after));
    let met = &trajectories[trajectory];
    let approach = sweep.closest_approach(met);
    let position = met.position(approach.hours);
    let (track, way) = way(met, take_off, landing);
    let sighted =
        trajectories.iter().zip(chances).map(|(trajectory, chance)| trajectory.share * chance);
    Contact {
        ship: predicted.ship.clone(),
        chance: sighted.sum::<f64>().min(1.0),
        leg: approach.leg,
        flown_km: approach.flown_km,
        position,
        bearing_deg: course_deg(approach.aircraft, position),
        distance_km: distance_km(approach.aircraft, position),
        track,
        spread_km: spread_km(trajectories, met, approach.hours),
        let_go: None,
        way,
        trajectory,
        flight: 0,
    }
}

/// Puts a contact where the crew expects to close it, and tells that from the route at that hour.
pub(super) fn met_at(
    contact: &mut Contact,
    predicted: &PredictedShip,
    schedule: &Schedule,
    hours: f64,
) {
    let hours = hours.min(schedule.span_hours().1);
    let next = schedule.points.partition_point(|point| point.hours < hours).max(1);
    let (from, to) = (schedule.points[next - 1], schedule.points[next]);
    let share = (hours - from.hours) / (to.hours - from.hours).max(1e-12);
    let (met, aircraft) = (&predicted.trajectories[contact.trajectory], schedule.point_at(hours));
    let (position, aircraft) =
        (met.position(hours), aircraft.map_or(to.position, position_towards));
    (contact.leg, contact.flown_km) =
        (from.leg, from.flown_km + share * (to.flown_km - from.flown_km));
    (contact.bearing_deg, contact.distance_km) =
        (course_deg(aircraft, position), distance_km(aircraft, position));
    (contact.position, contact.spread_km) =
        (position, spread_km(&predicted.trajectories, met, hours));
}

/// Where a ship that moves is at these two hours, and at even steps between them.
pub(super) fn way(met: &Trajectory, from: f64, to: f64) -> (Option<[Position; 2]>, Vec<Position>) {
    let track = met.moves().then(|| [from, to].map(|hours| met.position(hours)));
    let track = track.filter(|[first, last]| first != last || !met.is_path());
    let steps = if met.is_path() { WAY_STEPS.1 } else { WAY_STEPS.0 };
    let at = |step: u32| met.position(from + f64::from(step) / f64::from(steps) * (to - from));
    (track, (0..=steps).filter(|_| track.is_some()).map(at).collect())
}

/// The one nearest to the others at these hours. Those that are sighted count most, since that is
/// where the crew should look.
fn most_central(trajectories: &[Trajectory], chances: &[f64], hours: [f64; 3]) -> usize {
    if trajectories.len() == 1 {
        return 0;
    }
    let places: Vec<_> =
        trajectories.iter().map(|trajectory| hours.map(|hours| trajectory.point(hours))).collect();
    let weight = |index: usize| trajectories[index].share * (0.2 + chances[index]);
    let remoteness = |one: usize| {
        let apart = |other: usize| {
            (0..3).map(|at| chord_km(places[one][at], places[other][at])).sum::<f64>()
        };
        (0..places.len()).map(|other| weight(other) * apart(other)).sum::<f64>()
    };
    let ranked = (0..places.len()).map(|index| (index, remoteness(index)));
    ranked.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}

fn spread_km(trajectories: &[Trajectory], met: &Trajectory, hours: f64) -> f64 {
    let middle = met.point(hours);
    let radius = |trajectory: &Trajectory| {
        let sigma = trajectory.sigma(hours);
        let own_km = HELD_SIGMAS * f64::midpoint(sigma.x * sigma.x, sigma.y * sigma.y).sqrt();
        (chord_km(middle, trajectory.point(hours)).hypot(own_km), trajectory.share)
    };
    let mut radii: Vec<_> =
        trajectories.iter().filter(|trajectory| trajectory.is_at_sea(hours)).map(radius).collect();
    radii.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut left = HELD_SHARE * radii.iter().map(|(_, share)| share).sum::<f64>();
    let holding = radii.into_iter().find(|(_, share)| {
        left -= share;
        left <= 0.0
    });
    holding.unwrap_or_else(|| radius(met)).0
}
