//! One ship's way on one earlier day, on the clock of the flight.

use crate::forecast::trajectory::{PathBend, Trajectory};
use crate::geodesy::Shore;
use crate::geodesy::ellipsoid::{chord_km, ecef};
use crate::geodesy::nearby::{step_between, stepped};
use crate::tracks::{LONGEST_GAP_S, Track};
use crate::{Position, Ship, Zone};

const STEP_HOURS: f64 = 1.0 / 6.0;
/// A ship that stays this near one place is taken as still.
const STILL_KM: f64 = 0.6;
/// A faster step joins the reports of two ships that share an id.
const FASTEST_KMH: f64 = 110.0;

#[derive(Debug, Clone)]
pub(crate) struct Passage {
    /// Its share is that of its day among the others.
    pub trajectory: Trajectory,
    /// The index of the stretch of history that it is from.
    pub window: usize,
    /// The factor in its share for how like the flight's day its own was.
    pub likeness: f64,
    /// The part of the history that it is kept from a search with.
    pub fold: usize,
}

/// Where a ship counts.
pub(crate) struct CountedSea<'a> {
    pub shore: &'a Shore,
    pub offshore_km: Option<f64>,
    pub area: &'a [Zone],
    /// False only where no flight could sight it.
    pub is_near: &'a (dyn Fn(Position) -> bool + Sync),
}

impl CountedSea<'_> {
    pub(super) fn counts(&self, at: Position) -> bool {
        self.offshore_km.is_none_or(|km| self.shore.is_offshore(at, km))
            && (self.area.is_empty() || self.area.iter().any(|zone| zone.contains(at)))
    }

    pub(super) fn holds(&self, at: Position) -> bool {
        (self.is_near)(at) && self.counts(at)
    }
}

/// A track between two hours of the flight's clock.
pub(super) struct SailedWay {
    bends: Vec<PathBend>,
    /// Where it is at sea nearest to the middle of the flight.
    pub middle: Position,
}

impl SailedWay {
    /// `start` is the second of the track that stands for the departure. `None` if it never counts.
    pub(super) fn of(
        track: &Track,
        start: f64,
        [from, mid_flight, to]: [f64; 3],
        least_kmh: f64,
        waters: &CountedSea,
    ) -> Option<Self> {
        let (reports, second) = (track.reports(), |hours: f64| start + 3600.0 * hours);
        let next =
            reports.partition_point(|report| report.seconds() < second(from) - LONGEST_GAP_S);
        reports.get(next).filter(|report| report.seconds() <= second(to))?;
        let ends = [reports.first()?.seconds(), reports.last()?.seconds()];
        let steps = (from / STEP_HOURS).floor() as i32..=(to / STEP_HOURS).ceil() as i32 + 1;
        let place = |step: i32| {
            let hours = f64::from(step) * STEP_HOURS;
            Some((hours, track.position_at(second(hours).clamp(ends[0], ends[1]), f64::INFINITY)?))
        };
        let places: Vec<(f64, Position)> = steps.filter_map(place).collect();
        let (mut bends, mut at_sea) = (Vec::<PathBend>::new(), Vec::new());
        for &[(hours, here), (_, there)] in places.array_windows() {
            let step = step_between(here, there);
            let middle = stepped(here, step / 2.0);
            let counts = (least_kmh..FASTEST_KMH).contains(&(step.x.hypot(step.y) / STEP_HOURS))
                && track.position_at(second(hours + STEP_HOURS / 2.0), LONGEST_GAP_S).is_some()
                && waters.holds(middle);
            at_sea.extend(counts.then_some(((hours - mid_flight).abs(), middle)));
            if counts || bends.last().is_none_or(|last| last.at_sea) {
                bends.push(PathBend { hours, point: ecef(here), spread_km: 0.0, at_sea: counts });
            }
        }
        let (_, middle) = at_sea.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Self { bends, middle })
    }

    /// A track at one second.
    pub(super) fn at(
        track: &Track,
        second: f64,
        least_kmh: f64,
        waters: &CountedSea,
    ) -> Option<Self> {
        let middle = track.position_at(second, LONGEST_GAP_S).filter(|&at| waters.holds(at))?;
        let later = || track.position_at(second + 3600.0 * STEP_HOURS, LONGEST_GAP_S);
        let is_fast = |there| chord_km(ecef(middle), ecef(there)) >= least_kmh * STEP_HOURS;
        (least_kmh == 0.0 || later().is_some_and(is_fast))
            .then_some(Self { bends: Vec::new(), middle })
    }

    /// `ship` gives its weight, and lies at the `middle` with no error.
    pub(super) fn into_trajectory(self, ship: &Ship) -> Trajectory {
        let middle = ecef(self.middle);
        let stays = |bend: &PathBend| bend.at_sea && chord_km(bend.point, middle) < STILL_KM;
        match self.bends.iter().all(stays) {
            true => Trajectory::still(ship),
            false => Trajectory::through(ship, self.bends),
        }
    }
}

/// Whether it counts at any time between the departure and this hour.
pub(super) fn is_ever_at_sea(trajectory: &Trajectory, hours: f64) -> bool {
    let mut bends = trajectory.bends_between(0.0, hours);
    trajectory.is_at_sea(0.0) || bends.any(|at| trajectory.is_at_sea(at + STEP_HOURS / 2.0))
}
