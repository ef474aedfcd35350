//! The route as it was filed, in the local plane.

use geo::Coord;

use super::chart::Chart;
use crate::airspace::{LocalSphere, SpherePoint};
use crate::flight::{Itinerary, Limits, PASSING_KM, Schedule};
use crate::geodesy::geodesic::distance_km;
use crate::model::segment::{direction, distance, gap_squared};
use crate::{Phase, Position};

/// The aircraft at one moment.
#[derive(Debug, Clone, Copy)]
pub(in crate::simulate) struct AircraftState {
    pub point: SpherePoint,
    /// Its course, as a unit vector. `None` at the start, which it may leave in any direction.
    pub course: Option<Coord>,
    pub hours: f64,
    /// The fuel used, as hours of search.
    pub fuel_hours: f64,
    pub km: f64,
    /// The index of the next waypoint that must be passed. After the landing there is none.
    pub due: usize,
    /// How it came here, and whether by a chord of a turn.
    pub phase: Phase,
    pub is_turning: bool,
}

impl AircraftState {
    pub(in crate::simulate) const fn at_start(point: SpherePoint) -> Self {
        Self {
            point,
            course: None,
            hours: 0.0,
            fuel_hours: 0.0,
            km: 0.0,
            due: 1,
            phase: Phase::Search,
            is_turning: false,
        }
    }

    /// At an hour between its own and that of the `next`.
    pub(super) fn towards(&self, next: &Self, hours: f64, sphere: &LocalSphere) -> Self {
        let share = (hours - self.hours) / (next.hours - self.hours);
        let between = |from: f64, to: f64| from + (to - from) * share;
        let point = sphere.point(sphere.along(&self.point, &next.point, share));
        let is_moving = distance(self.point.at, next.point.at) > 1e-6;
        Self {
            point,
            course: if is_moving { Some(direction(self.point.at, point.at)) } else { self.course },
            hours,
            fuel_hours: between(self.fuel_hours, next.fuel_hours),
            km: between(self.km, next.km),
            due: self.due,
            phase: next.phase,
            is_turning: false,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(in crate::simulate) struct Gate {
    pub point: SpherePoint,
    /// Whether it must be passed exactly: an end of the route or of a transit, or a given point.
    pub is_fixed: bool,
    /// Of the leg that leads to it.
    pub phase: Phase,
}

pub(in crate::simulate) struct FiledRoute {
    /// Its waypoints, from the start to the landing.
    pub gates: Vec<Gate>,
    /// If it is flown with no diversion.
    pub states: Vec<AircraftState>,
}

impl FiledRoute {
    pub(in crate::simulate) fn new(
        route: &Itinerary<Position>,
        limits: &Limits,
        chart: &Chart,
    ) -> Self {
        let (legs, place) = (route.leg_count(), |at| chart.sphere.point(chart.plane.project(at)));
        let gate = |(index, at): (usize, Position)| {
            let phases = [route.phase(index.saturating_sub(1)), route.phase(index)];
            let is_given = limits.via.iter().any(|&via| distance_km(via, at) <= 1.1 * PASSING_KM);
            let is_fixed = index % legs == 0 || is_given || phases.contains(&Phase::Transit);
            Gate { point: place(at), is_fixed, phase: phases[0] }
        };
        let mut filed =
            Self { gates: route.as_flown().enumerate().map(gate).collect(), states: Vec::new() };
        let (schedule, mut phase) = (Schedule::new(route, &limits.aircraft), route.phase(0));
        for step in &schedule.points {
            let (point, last) = (place(step.position), filed.states.last());
            let burned = |last: &AircraftState| {
                last.fuel_hours
                    + limits.aircraft.in_phase(phase).fuel_hours(step.hours - last.hours)
            };
            let course = |last: &AircraftState| match last.point == point {
                true => last.course,
                false => Some(direction(last.point.at, point.at)),
            };
            filed.states.push(AircraftState {
                point,
                course: last.and_then(course),
                hours: step.hours,
                fuel_hours: last.map_or(0.0, burned),
                km: step.flown_km,
                due: filed.due_after(step.leg),
                phase,
                is_turning: false,
            });
            phase = route.phase(step.leg);
        }
        filed
    }

    pub(in crate::simulate) fn due_after(&self, gate: usize) -> usize {
        let mut later = gate + 1..self.gates.len();
        later.find(|&index| self.gates[index].is_fixed).unwrap_or(self.gates.len())
    }

    /// To the nearest leg that searches.
    pub(in crate::simulate) fn off_km(&self, at: Coord) -> f64 {
        let legs = self.gates.array_windows().filter(|[_, to]| to.phase == Phase::Search);
        let each = legs.map(|[from, to]| gap_squared(at, from.point.at, to.point.at));
        each.fold(f64::INFINITY, f64::min).sqrt()
    }
}
