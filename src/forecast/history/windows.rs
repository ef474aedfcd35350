//! Which stretches of a history stand for a flight.

use super::DAY_S;
use crate::tracks::RecordedTimes;

/// Eight weeks. Older days are of another season, and would only add to the work.
const MOST_DAYS: usize = 56;
/// A day is used if this much of the flight's hours was recorded, as a share of the best day's.
const RECORDED_ENOUGH: f64 = 0.9;

/// The days that are replayed.
#[derive(Debug, Clone, Default)]
pub(super) struct Windows {
    /// The second of each that stands for the departure, in order.
    pub starts: Vec<f64>,
    /// The share of the flight's hours that the best of them has recorded.
    pub recorded: f64,
    /// The days among them that were passed over, for want of a recording.
    pub missing: usize,
}

impl Windows {
    /// Whole days before `depart_s`, each for so many hours. A day is better if it has a recording at
    /// `heard_at`, an hour from its start.
    pub(super) fn before(
        coverage: &RecordedTimes,
        depart_s: f64,
        hours: f64,
        heard_at: Option<f64>,
    ) -> Self {
        let Some([first, last]) = coverage.span() else { return Self::default() };
        let back = |seconds: f64| ((depart_s - seconds) / DAY_S).ceil() as i64;
        let days = back(last).max(1)..=back(first - 3600.0 * hours);
        let mut days: Vec<(f64, f64)> = days
            .map(|day| depart_s - day as f64 * DAY_S)
            .map(|start| (start, coverage.share(start, start + 3600.0 * hours)))
            .filter(|&(_, share)| share > 0.0)
            .collect();
        let recorded = days.iter().map(|&(_, share)| share).fold(0.0, f64::max);
        days.retain(|&(_, share)| share >= RECORDED_ENOUGH * recorded);
        let tells_who_was_heard = |&(start, _): &(f64, f64)| {
            heard_at.is_none_or(|hours| coverage.holds(start + 3600.0 * hours))
        };
        if days.iter().any(tells_who_was_heard) {
            days.retain(tells_who_was_heard);
        }
        let starts: Vec<f64> = days.iter().take(MOST_DAYS).rev().map(|&(start, _)| start).collect();
        let spanned = starts.last().map_or(0.0, |last| (last - starts[0]) / DAY_S + 1.0);
        Self { missing: spanned.round() as usize - starts.len(), starts, recorded }
    }

    /// Whether the hours from `start` are as well recorded as these days' are.
    pub(super) fn would_take(&self, coverage: &RecordedTimes, start: f64, hours: f64) -> bool {
        coverage.share(start, start + 3600.0 * hours) >= RECORDED_ENOUGH * self.recorded
    }
}
