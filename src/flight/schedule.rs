//! Where the aircraft is, and when.

use geo::Coord;

use super::{Aircraft, Itinerary};
use crate::Position;
use crate::geodesy::geodesic::{course_deg, densify, destination, distance_km};

/// The geodesic from one waypoint to the next.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Leg {
    /// The course at its start, clockwise from true north.
    pub course_deg: f64,
    /// Its length.
    pub length_km: f64,
    /// The distance flown by its end.
    pub total_km: f64,
    /// The expected weight of ships first sighted on it. These sum to the route's figure.
    pub expected_ships: f64,
}

/// The aircraft at one moment. What follows it, up to the next, belongs to `leg`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct TrackPoint {
    pub position: Position,
    /// From departure.
    pub hours: f64,
    /// Over the ground.
    pub flown_km: f64,
    /// The distance through the air, while searching, to the next point. Zero through a turn.
    pub air_km: f64,
    pub leg: usize,
}

/// A flight from take-off to landing, in short pieces.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Schedule {
    pub legs: Vec<Leg>,
    pub points: Vec<TrackPoint>,
}

impl Schedule {
    /// No piece is longer.
    pub(crate) const PIECE_KM: f64 = 20.0;

    pub(crate) fn new(route: &Itinerary<Position>, aircraft: &Aircraft) -> Self {
        let (mut schedule, mut hours) = (Self::default(), 0.0);
        let mut came_from: Option<Position> = None;
        for (from, to) in route.legs() {
            let turn = |before: Position| {
                let degrees = course_deg(from, to) - course_deg(from, before);
                (degrees.rem_euclid(360.0) - 180.0).to_radians()
            };
            let turning = came_from.map_or(0.0, |before| aircraft.turn_hours(|| turn(before)));
            if turning > 0.0 {
                schedule.mark(from, hours);
                hours += turning;
            }
            hours = schedule.add_leg(from, to, hours, |start, km| {
                let hours = aircraft.leg_hours(km, |share| {
                    let at = destination(start, course_deg(start, to), share * km);
                    let (x, y) = course_deg(at, to).to_radians().sin_cos();
                    Coord { x, y }
                });
                (hours, aircraft.air_km(hours))
            });
            came_from = Some(from);
        }
        route.end().into_iter().for_each(|end| schedule.mark(end, hours));
        schedule
    }

    /// A track whose hours are known. The wind is not, so the air is taken as still.
    pub(super) fn recorded(track: &[(Position, f64)]) -> Self {
        let mut schedule = Self::default();
        for &[(from, left), (to, arrived)] in track.array_windows() {
            let leg_km = distance_km(from, to);
            let share = |km: f64| if leg_km > 0.0 { km / leg_km } else { 1.0 };
            schedule.add_leg(from, to, left, |_, km| ((arrived - left) * share(km), km));
        }
        track.last().into_iter().for_each(|&(end, hours)| schedule.mark(end, hours));
        schedule
    }

    pub(crate) fn length_km(&self) -> f64 {
        self.legs.last().map_or(0.0, |leg| leg.total_km)
    }

    /// The hours of its first and last points.
    pub(crate) fn span_hours(&self) -> (f64, f64) {
        let hours = |point: Option<&TrackPoint>| point.map_or(0.0, |point| point.hours);
        (hours(self.points.first()), hours(self.points.last()))
    }

    pub(crate) fn duration_hours(&self) -> f64 {
        self.span_hours().1 - self.span_hours().0
    }

    /// When the aircraft has first flown `km`, if it ever has.
    pub(super) fn hours_at(&self, km: f64) -> Option<f64> {
        let next = self.points.partition_point(|point| point.flown_km < km);
        let (from, to) = (self.points.get(next.checked_sub(1)?)?, self.points.get(next)?);
        let share = (km - from.flown_km) / (to.flown_km - from.flown_km);
        Some(from.hours + (to.hours - from.hours) * share)
    }

    pub(super) fn later_by(mut self, hours: f64) -> Self {
        self.points.iter_mut().for_each(|point| point.hours += hours);
        self
    }

    /// Adds a point from which nothing is searched.
    fn mark(&mut self, position: Position, hours: f64) {
        let (flown_km, leg) = (self.length_km(), self.legs.len());
        self.points.push(TrackPoint { position, hours, flown_km, air_km: 0.0, leg });
    }

    /// Adds a leg that begins at `hours`, and gives the hour of its end. `fly` gives the hours and
    /// the air km of a piece, from its start and its length.
    fn add_leg(
        &mut self,
        from: Position,
        to: Position,
        mut hours: f64,
        fly: impl Fn(Position, f64) -> (f64, f64),
    ) -> f64 {
        let (length_km, before_km, leg) =
            (distance_km(from, to), self.length_km(), self.legs.len());
        let positions = densify(from, to, Self::PIECE_KM);
        let pieces = positions.len() - 1;
        for (index, &position) in positions[..pieces].iter().enumerate() {
            let (taken, air_km) = fly(position, length_km / pieces as f64);
            let flown_km = before_km + length_km * index as f64 / pieces as f64;
            self.points.push(TrackPoint { position, hours, flown_km, air_km, leg });
            hours += taken;
        }
        let (course_deg, total_km) = (course_deg(from, to), before_km + length_km);
        self.legs.push(Leg { course_deg, length_km, total_km, expected_ships: 0.0 });
        hours
    }
}
