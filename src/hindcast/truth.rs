//! A recorded track, as a path to fly over.

use std::time::Duration;

use crate::geodesy::Shore;
use crate::geodesy::nearby::{step_between, stepped};
use crate::tracks::LONGEST_GAP_S;
use crate::{Distance, PathPoint, Position, Ship, ShipPath, Timestamp};

/// A ship is held against the shore this often.
const STEP: Duration = Duration::from_mins(2);

/// A ship as it really sailed during one flight.
pub(super) struct Truth {
    /// Exact, on one path. It counts only where it is known to have been at sea.
    pub ship: Ship,
    /// Whether that is all the time that it may have been at sea.
    pub is_whole: bool,
    pub was_at_sea: bool,
}

impl Truth {
    pub(super) fn of(
        ship: &Ship,
        [depart, landing]: [Timestamp; 2],
        shore: &Shore,
        offshore_km: Option<f64>,
    ) -> Self {
        let track = &ship.track.0;
        let reported = track.reports().iter().map(|report| report.time());
        let steps = std::iter::successors(Some(depart), |time| time.checked_add(STEP).ok());
        let mut times: Vec<Timestamp> =
            steps.take_while(|&time| time < landing).chain([landing]).collect();
        times.extend(reported.filter(|time| (depart..landing).contains(time)));
        times.sort_unstable();
        times.dedup();

        let seconds = |time: Timestamp| time.as_duration().as_secs_f64();
        let best_guess = |time: Timestamp| {
            let first = track
                .reports()
                .first()
                .filter(|first| time < first.time())
                .map(|first| first.position());
            track.position_at(seconds(time), f64::INFINITY).or(first).unwrap_or(ship.position)
        };
        let mut points: Vec<PathPoint> =
            times.into_iter().map(|time| PathPoint::new(time, best_guess(time))).collect();
        let counts = |at: Position| offshore_km.is_none_or(|km| shore.is_offshore(at, km));
        let (mut is_whole, mut was_at_sea) = (true, false);
        for index in 0..points.len() {
            let (from, to) = (points[index], *points.get(index + 1).unwrap_or(&points[index]));
            let is_known = track
                .position_at(f64::midpoint(seconds(from.time), seconds(to.time)), LONGEST_GAP_S)
                .is_some();
            let is_at_sea =
                counts(stepped(from.position, step_between(from.position, to.position) / 2.0));
            points[index].at_sea = is_known && is_at_sea;
            is_whole &= is_known || !is_at_sea;
            was_at_sea |= is_known && is_at_sea;
        }
        let (id, name, paths) =
            (ship.id.clone(), ship.name.clone(), vec![ShipPath::new(1.0, points)]);
        let exact = Ship {
            id,
            name,
            paths,
            weight: ship.weight,
            ..Ship::new(best_guess(depart), Distance::default())
        };
        Self { ship: exact, is_whole, was_at_sea }
    }

    /// Where it is, and whether it counts there.
    pub(super) fn at(&self, time: Timestamp) -> (Position, bool) {
        let points = &self.ship.paths[0].points;
        let passed = points.partition_point(|point| point.time <= time).max(1);
        let (from, to) = (points[passed - 1], *points.get(passed).unwrap_or(&points[passed - 1]));
        let seconds = |until: Timestamp| until.duration_since(from.time).as_secs_f64();
        let share = (seconds(time) / seconds(to.time).max(1e-9)).clamp(0.0, 1.0);
        (stepped(from.position, step_between(from.position, to.position) * share), from.at_sea)
    }
}
