//! The latest time to turn for home from each waypoint.

use crate::Position;
use crate::airspace::{Airspace, Allowance, LocalSphere};
use crate::failure::Fallible;
use crate::flight::{Itinerary, Limits, Schedule};
use crate::geodesy::Plane;
use crate::geodesy::geodesic::{distance_km, turn_deg};
use crate::units::hours_of;

const WORK_PER_DETOUR: u64 = 400_000;
/// No way round zones is sought over a wider area, which no plane would hold.
const WIDEST_KM: f64 = 5000.0;

/// For the end of each leg, the hour by which to begin the turn there. Empty if there is no endurance.
pub(super) fn turn_home_hours(route: &Itinerary<Position>, limits: &Limits) -> Fallible<Vec<f64>> {
    let (Some(endurance), Some(home)) = (limits.fuel.endurance, route.end()) else {
        return Ok(Vec::new());
    };
    let (points, lands_by) = (route.as_flown().collect::<Vec<_>>(), hours_of(endurance));
    let detours =
        limits.bounded().next().map(|_| Detours::new(&points, home, limits)).transpose()?;
    // The wind depends on when the way is flown, which depends on how long it takes.
    let rounds = if limits.aircraft.has_forecast_wind() { 4 } else { 1 };
    let leave_by = |came_from: Position, way: &Itinerary<Position>| {
        let turning = match way.points[..] {
            [at, next, ..] if at != next => turn_deg(came_from, at, next).1.to_radians(),
            _ => 0.0,
        };
        let on_course_by = (0..rounds).fold(lands_by, |hours, _| {
            lands_by - Schedule::leaving_at(hours, way, &limits.aircraft, &[]).duration_hours()
        });
        on_course_by - limits.aircraft.turn_hours(turning)
    };
    let (mut hours, mut from_next) = (vec![lands_by], vec![home]);
    for &[came_from, at] in points[..points.len() - 1].array_windows().rev() {
        let shortest = match &detours {
            None => Some(vec![at, home]),
            Some(detours) => detours.way(at, home),
        };
        // A search for a detour may fail, or find a poor one; the route itself leads on.
        let onward = (shortest.as_ref().is_none_or(|way| way.len() > 2))
            .then(|| [&[at], &from_next[..]].concat());
        let ways = shortest.into_iter().chain(onward).map(Itinerary::open);
        let best =
            ways.map(|way| (leave_by(came_from, &way), way)).max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((latest, way)) = best {
            hours.push(latest);
            from_next = way.points;
        }
    }
    hours.reverse();
    Ok(hours)
}

struct Detours {
    plane: Plane,
    sphere: LocalSphere,
    airspace: Airspace,
    farthest_km: f64,
}

impl Detours {
    fn new(points: &[Position], home: Position, limits: &Limits) -> Fallible<Self> {
        let farthest_km = points.iter().map(|&at| distance_km(home, at)).fold(1.0, f64::max);
        let (plane, sphere) =
            (Plane::centred_on(home)?, LocalSphere::new(home, (1.5 * farthest_km).min(WIDEST_KM)));
        // A waypoint that only just keeps its clearance must still be left.
        let airspace =
            Airspace::new(&Limits { via: points.to_vec(), ..limits.clone() }, &plane, &sphere);
        Ok(Self { plane, sphere, airspace, farthest_km })
    }

    fn way(&self, from: Position, home: Position) -> Option<Vec<Position>> {
        let [start, end] = [from, home].map(|at| self.sphere.point(self.plane.project(at)));
        let allowance = Allowance {
            min_leg_km: 0.0,
            longest_km: 6.0 * self.farthest_km,
            waypoint_km: 0.1,
            work: WORK_PER_DETOUR,
        };
        let corners = self.airspace.way_round(&start, &end, &self.sphere, allowance, &mut 0);
        let corners = corners
            .filter(|_| self.farthest_km < WIDEST_KM)?
            .into_iter()
            .map(|corner| self.plane.unproject(corner.point.at));
        Some(std::iter::once(from).chain(corners).chain([home]).collect())
    }
}
