//! A flight as the ships see it.

use geo::Coord;

use crate::flight::Schedule;
use crate::forecast::Trajectory;
use crate::geodesy::ellipsoid::{Ecef, Tangent, along_chord, chord_km, difference, dot, ecef};
use crate::geodesy::geodesic::{course_deg, destination};
use crate::model::chance::{Pass, RelativePosition};
use crate::model::normal::TAIL_SIGMAS;
use crate::{Position, Sensor};

/// The longest stretches that stay straight to a few metres, and to a few tens of metres, in the
/// frames of a still ship and a moving one.
const STILL_PASS_KM: f64 = 200.0;
const MOVING_PASS_KM: f64 = 45.0;

/// A schedule and its sensor, ready to be held against many ships.
pub(crate) struct Sweep<'a> {
    schedule: &'a Schedule,
    sensor: &'a Sensor,
    /// In step with the schedule's points.
    points: Vec<Ecef>,
    longest_piece_hours: f64,
}

/// Where the aircraft is when it comes closest to a ship.
pub(crate) struct Approach {
    pub leg: usize,
    pub flown_km: f64,
    pub hours: f64,
    pub aircraft: Position,
}

impl<'a> Sweep<'a> {
    pub(crate) fn new(schedule: &'a Schedule, sensor: &'a Sensor) -> Self {
        let points = schedule.points.iter().map(|point| ecef(point.position)).collect();
        let pieces = schedule.points.array_windows().map(|[from, to]| to.hours - from.hours);
        Self { schedule, sensor, points, longest_piece_hours: pieces.fold(0.0, f64::max) }
    }

    pub(crate) fn each(tracks: impl IntoIterator<Item = &'a (Schedule, Sensor)>) -> Vec<Self> {
        tracks.into_iter().map(|(schedule, sensor)| Self::new(schedule, sensor)).collect()
    }

    pub(crate) const fn sweep_width_km(&self) -> f64 {
        self.sensor.sweep_width().km()
    }

    /// The passes of the sweeps `before` this one and then its own, and the index of the first of
    /// those. None at all if it has none.
    pub(crate) fn passes_after(
        &self,
        before: &[Self],
        trajectory: &Trajectory,
    ) -> (Vec<Pass<'a>>, usize) {
        let mut passes = Vec::new();
        self.add_passes(trajectory, &mut passes);
        let own = passes.len();
        before
            .iter()
            .filter(|_| own > 0)
            .for_each(|other| other.add_passes(trajectory, &mut passes));
        passes.rotate_left(own);
        let own_from = passes.len() - own;
        (passes, own_from)
    }

    /// Appends the stretches from which the ship could be sighted, in the order flown.
    pub(crate) fn add_passes(&self, trajectory: &Trajectory, passes: &mut Vec<Pass<'a>>) {
        let (frame, track) = (ShipFrame::new(trajectory), &self.schedule.points);
        let (first_hour, last_hour) = self.schedule.span_hours();
        let bend_hours = if trajectory.is_path() { self.longest_piece_hours / 2.0 } else { 0.0 };
        let reach_km = self.sensor.range().km()
            + TAIL_SIGMAS * trajectory.widest_sigma_km(first_hour, last_hour)
            + trajectory.top_speed_kmh * bend_hours;
        let longest_km = if trajectory.moves() { MOVING_PASS_KM } else { STILL_PASS_KM };
        let mut spans: Vec<(usize, usize)> = Vec::new();
        self.scan(&frame, reach_km, |piece, _, gap_km| {
            let joins = |&&mut (first, end): &&mut (usize, usize)| {
                let (first, this) = (&track[first], &track[piece]);
                end == piece
                    && first.leg == this.leg
                    && this.flown_km - first.flown_km + Schedule::PIECE_KM <= longest_km
            };
            match spans.last_mut().filter(joins) {
                _ if gap_km > reach_km || track[piece].air_km == 0.0 => {}
                Some(span) => span.1 = piece + 1,
                None => spans.push((piece, piece + 1)),
            }
            reach_km
        });
        for (first, end) in spans {
            self.add_span(&frame, first, end, passes);
        }
    }

    /// Appends the track between two points, cut wherever the ship's path bends.
    fn add_span(&self, frame: &ShipFrame, first: usize, end: usize, passes: &mut Vec<Pass<'a>>) {
        let track = &self.schedule.points;
        let (begins, ends) = (track[first].hours, track[end].hours);
        let air_km: f64 = track[first..end].iter().map(|point| point.air_km).sum();
        // A path is straight between its bends, so its axes are held, as they must be near a pole.
        let held = frame.trajectory.is_path().then(|| frame.tangent(begins));
        let bends = frame.trajectory.bends_between(begins, ends);
        let cuts =
            bends.map(|hours| ((hours - begins) / (ends - begins), hours)).chain([(1.0, ends)]);
        let mut from = (0.0, begins, frame.relative_position(self.points[first], begins, held));
        for (share, hours) in cuts {
            let aircraft = along_chord(self.points[first], self.points[end], share);
            let to = (share, hours, frame.relative_position(aircraft, hours, held));
            if frame.trajectory.is_at_sea(f64::midpoint(from.1, hours)) {
                let (sensor, leg) = (self.sensor, track[first].leg);
                passes.push(Pass {
                    sensor,
                    from: from.2,
                    to: to.2,
                    air_km: air_km * (share - from.0),
                    leg,
                });
            }
            from = to;
        }
    }

    pub(crate) fn closest_approach(&self, trajectory: &Trajectory) -> Approach {
        let frame = ShipFrame::new(trajectory);
        // A rough first look lets the scan skip most of the route.
        let track = &self.schedule.points;
        // Nothing is sighted in transit, however near it comes.
        let searches = track.iter().any(|point| point.air_km > 0.0);
        let counts = |piece: usize| !searches || self.schedule.searches_from(&track[piece]);
        let rough = (0..self.points.len() - 1)
            .step_by(12)
            .filter(|&piece| counts(piece))
            .map(|index| self.offset(&frame, index));
        let rough_km = rough.map(|offset| chord_km(offset, [0.0; 3])).fold(f64::INFINITY, f64::min);
        let mut best = (f64::INFINITY, 0, 0.0);
        self.scan(&frame, rough_km, |piece, share, gap_km| {
            if gap_km < best.0 - 1e-9 && counts(piece) {
                best = (gap_km, piece, share);
            }
            best.0.min(rough_km)
        });
        let (_, piece, share) = best;
        let (from, to) = (&self.schedule.points[piece], &self.schedule.points[piece + 1]);
        let along_km = share * (to.flown_km - from.flown_km);
        Approach {
            leg: from.leg,
            flown_km: from.flown_km + along_km,
            hours: from.hours + share * (to.hours - from.hours),
            aircraft: destination(from.position, course_deg(from.position, to.position), along_km),
        }
    }

    /// Calls `visit(piece, share of the way along it, distance)` for the nearest point of every
    /// piece that may come within `reach_km`. `visit` returns the reach to go on with.
    fn scan(
        &self,
        frame: &ShipFrame,
        mut reach_km: f64,
        mut visit: impl FnMut(usize, f64, f64) -> f64,
    ) {
        let closing_per_piece_km =
            Schedule::PIECE_KM + frame.trajectory.top_speed_kmh * self.longest_piece_hours;
        let (mut piece, mut known) = (0, None);
        while piece + 1 < self.points.len() {
            let from = known.take().unwrap_or_else(|| self.offset(frame, piece));
            let out_of_reach = (dot(from, from).sqrt() - reach_km) / closing_per_piece_km;
            if out_of_reach > 1.0 {
                piece += out_of_reach as usize;
                continue;
            }
            let step = difference(*known.insert(self.offset(frame, piece + 1)), from);
            let share = (-dot(from, step) / dot(step, step).max(1e-18)).clamp(0.0, 1.0);
            let nearest = [0, 1, 2].map(|axis| from[axis] + share * step[axis]);
            // A chord runs up to 8 m below the surface, which is no part of the distance.
            reach_km = visit(piece, share, dot(nearest, nearest).sqrt() - 0.01);
            piece += 1;
        }
    }

    /// From the ship to the aircraft, when it is at one of its points.
    fn offset(&self, frame: &ShipFrame, index: usize) -> Ecef {
        let moved = || frame.trajectory.point(self.schedule.points[index].hours);
        difference(self.points[index], frame.at_rest.map_or_else(moved, |tangent| tangent.origin))
    }
}

/// A ship's own tangent plane, which moves with it.
struct ShipFrame<'a> {
    trajectory: &'a Trajectory,
    at_rest: Option<Tangent>,
    /// Sine and cosine of the error ellipse's direction.
    turn: (f64, f64),
}

impl<'a> ShipFrame<'a> {
    fn new(trajectory: &'a Trajectory) -> Self {
        let at_rest = (!trajectory.moves()).then(|| Tangent::at(trajectory.position(0.0)));
        Self { trajectory, at_rest, turn: trajectory.sigma_dir_deg.to_radians().sin_cos() }
    }

    fn tangent(&self, hours: f64) -> Tangent {
        self.at_rest.unwrap_or_else(|| Tangent::at(self.trajectory.position(hours)))
    }

    fn relative_position(
        &self,
        aircraft: Ecef,
        hours: f64,
        held: Option<Tangent>,
    ) -> RelativePosition {
        let tangent = held.map_or_else(
            || self.tangent(hours),
            |axes| axes.moved_to(self.trajectory.point(hours)),
        );
        let (Coord { x: east, y: north }, (sin, cos)) = (tangent.flatten(aircraft), self.turn);
        let offset = Coord { x: east * cos - north * sin, y: east * sin + north * cos };
        RelativePosition { offset, sigma: self.trajectory.sigma(hours) }
    }
}
