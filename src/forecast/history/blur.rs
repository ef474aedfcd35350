//! How a search takes a history: each ship might as well have sailed some hours earlier or later, and
//! a little aside. The widths were tuned on the recordings that docs/history.md names.

use super::windows::Windows;
use crate::forecast::Trajectory;
use crate::geodesy::ellipsoid::chord_km;
use crate::tracks::RecordedTimes;

/// Standard deviations for three days of history. They narrow with the fifth root of the days, as a
/// kernel estimate's do.
const HOURS: f64 = 3.0;
const KM: f64 = 3.5;
/// In a channel a ship has no room to be aside: at most these km, and this share of its distance
/// from the shore.
const NEAR_SHORE: (f64, f64) = (0.3, 0.2);
/// Shifts reach this many standard deviations, in as many steps each way as give about so many in
/// all the days, within these bounds.
const WIDEST_SHIFT: f64 = 1.8;
const STEPS: (usize, [usize; 2]) = (50, [2, 5]);
/// A shift with less of its ship's weight is not worth the search's time.
const LEAST_SHARE: f64 = 0.01;
const UNDER_WAY_KMH: f64 = 4.0;

pub(super) struct Blur {
    hours: f64,
    km: f64,
    /// For each day, the hours later at which it is recorded too, in order. Zero is among them.
    shifts: Vec<Vec<f64>>,
}

impl Blur {
    /// For a flight of so many hours, or for one at any hour, whose ships are not shifted.
    pub(super) fn new(coverage: &RecordedTimes, days: &Windows, flight_hours: Option<f64>) -> Self {
        let narrowing = (days.starts.len() as f64 / 3.0).powf(-0.2);
        let (hours, (in_all, [fewest, most])) = (HOURS * narrowing, STEPS);
        let steps = (in_all / days.starts.len()).clamp(fewest, most) as i32;
        let of_day = |&start: &f64| {
            let is_recorded = |later: f64| {
                flight_hours
                    .is_some_and(|hours| days.would_take(coverage, start + 3600.0 * later, hours))
            };
            let all = (-steps..=steps)
                .map(|step| WIDEST_SHIFT * hours * f64::from(step) / f64::from(steps));
            all.filter(|&later| later == 0.0 || is_recorded(later)).collect()
        };
        Self { hours, km: KM * narrowing, shifts: days.starts.iter().map(of_day).collect() }
    }

    /// A day's earliest shift and its latest.
    pub(super) fn span_hours(&self, day: usize) -> [f64; 2] {
        [self.shifts[day][0], self.shifts[day][self.shifts[day].len() - 1]]
    }

    /// Each with its share, for a ship whose hours vary by so many.
    pub(super) fn shifts(&self, day: usize, hours: f64) -> impl Iterator<Item = (f64, f64)> {
        let all = self.shifts[day]
            .iter()
            .map(move |&later| (later, (-(later / hours).powi(2) / 2.0).exp()));
        let kept = all.filter(|&(_, share)| share >= LEAST_SHARE);
        let total: f64 = kept.clone().map(|(_, share)| share).sum();
        kept.map(move |(later, share)| (later, share / total))
    }

    pub(super) fn km(&self, offshore_km: impl Fn(f64) -> f64) -> f64 {
        self.km.min(NEAR_SHORE.0 + NEAR_SHORE.1 * offshore_km(self.km / NEAR_SHORE.1))
    }

    /// By how many hours one ship's days vary, from its ways on them. That is less than usual if it
    /// sails most days to a timetable.
    pub(super) fn hours(&self, ways: &[&Trajectory], flight_hours: f64) -> f64 {
        const LEAST: f64 = 0.05;
        let mut late: Vec<f64> =
            ways.array_windows().map(|[one, next]| hours_apart(one, next, flight_hours)).collect();
        late.sort_by(f64::total_cmp);
        let usual = late.get(late.len() / 2).filter(|_| 2 * ways.len() > self.shifts.len());
        usual.map_or(self.hours, |&late| (1.5 * late).clamp(LEAST, self.hours))
    }
}

/// The mean distance between two ways while the first is under way, in hours of its sailing.
fn hours_apart(one: &Trajectory, other: &Trajectory, flight_hours: f64) -> f64 {
    const STEP_HOURS: f64 = 0.25;
    let (mut apart_km, mut kmh) = (0.0, 0.0);
    for hour in (0..=(flight_hours / STEP_HOURS) as u32).map(|step| f64::from(step) * STEP_HOURS) {
        let speed = chord_km(one.point(hour), one.point(hour + STEP_HOURS)) / STEP_HOURS;
        if one.is_at_sea(hour) && speed >= UNDER_WAY_KMH {
            (apart_km, kmh) =
                (apart_km + chord_km(one.point(hour), other.point(hour)), kmh + speed);
        }
    }
    if kmh > 0.0 { apart_km / kmh } else { f64::INFINITY }
}
