//! When a recording was running. An hour that nobody recorded is no hour without ships.

use super::track::{LONGEST_GAP_S, PackedReport, Track};

const DAY_S: f64 = 24.0 * 3600.0;
/// A silence is an outage if it would usually hold this many ships: by chance, one such time in 400
/// has none.
const SHIPS_MISSED: f64 = 6.0;
/// So is one this long, or one of a day where some ship is heard on this share of the other days.
const SURELY_AN_OUTAGE_S: f64 = 14.0 * DAY_S;
const REGULAR: f64 = 0.8;

/// Spans of seconds from 1970, in order and apart.
#[derive(Debug, Clone, Default)]
pub(crate) struct RecordedTimes(Vec<[f64; 2]>);

impl RecordedTimes {
    pub(crate) fn of<'a>(tracks: impl Iterator<Item = &'a Track>) -> Self {
        let ends = |run: &[PackedReport]| [run[0].seconds(), run[run.len() - 1].seconds()];
        let (mut runs, mut most_days) = (Vec::<[f64; 2]>::new(), 0.0f64);
        for track in tracks {
            let first = runs.len();
            runs.extend(track.runs().map(ends));
            most_days = most_days.max(days_heard(&runs[first..]));
        }
        runs.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let days = days_heard(&runs);
        let is_regular = days >= 2.0 && most_days >= REGULAR * days;
        let longest_s = if is_regular { DAY_S } else { SURELY_AN_OUTAGE_S };
        let running_s = length_s(&joined(&runs, longest_s)).max(1.0);
        let (ships_at_once, ships_a_second) =
            (length_s(&runs) / running_s, runs.len() as f64 / running_s);
        let by_chance_s = (SHIPS_MISSED - ships_at_once) / ships_a_second;
        Self(joined(&runs, by_chance_s.clamp(LONGEST_GAP_S, longest_s)))
    }

    /// Its first second and its last.
    pub(crate) fn span(&self) -> Option<[f64; 2]> {
        Some([self.0.first()?[0], self.0.last()?[1]])
    }

    pub(crate) fn seconds(&self) -> f64 {
        length_s(&self.0)
    }

    /// The silences between its spans.
    pub(crate) fn outages(&self) -> impl Iterator<Item = [f64; 2]> {
        self.0.array_windows().map(|[before, after]| [before[1], after[0]])
    }

    pub(crate) fn holds(&self, seconds: f64) -> bool {
        self.ending_after(seconds).first().is_some_and(|span| span[0] <= seconds)
    }

    /// The first moment from `seconds` on at which it had been running for so long, or `seconds` if none is.
    pub(crate) fn running_for(&self, least_s: f64, seconds: f64) -> f64 {
        self.ending_after(seconds).first().map_or(seconds, |span| seconds.max(span[0] + least_s))
    }

    /// The share of the time between two moments that was recorded.
    pub(crate) fn share(&self, from: f64, to: f64) -> f64 {
        let met = self.ending_after(from).iter().take_while(|span| span[0] < to);
        let seconds = met.fold(0.0, |sum, span| sum + span[1].min(to) - span[0].max(from));
        seconds / (to - from).max(1.0)
    }

    fn ending_after(&self, seconds: f64) -> &[[f64; 2]] {
        &self.0[self.0.partition_point(|span| span[1] < seconds)..]
    }
}

/// How many days, by UTC, have any part of these spans, which are in order of their starts.
fn days_heard(spans: &[[f64; 2]]) -> f64 {
    let days: Vec<_> = spans.iter().map(|span| span.map(|at| (at / DAY_S).floor())).collect();
    let apart = joined(&days, 0.0);
    length_s(&apart) + apart.len() as f64
}

fn length_s(spans: &[[f64; 2]]) -> f64 {
    spans.iter().fold(0.0, |sum, [from, to]| sum + to - from)
}

/// Of spans in order of their starts.
fn joined(spans: &[[f64; 2]], longest_gap_s: f64) -> Vec<[f64; 2]> {
    let mut all: Vec<[f64; 2]> = Vec::new();
    for &[from, to] in spans {
        match all.last_mut().filter(|last| from - last[1] <= longest_gap_s) {
            Some(last) => last[1] = last[1].max(to),
            None => all.push([from, to]),
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tracks::TrackBuilder;
    use crate::{Position, Timestamp};

    /// Heard at each of these hours.
    fn track(hours: impl IntoIterator<Item = i64>) -> Track {
        let mut track = TrackBuilder::default();
        for hour in hours {
            let (time, at) = (Timestamp::from_second(3600 * hour), Position::wrapped(50.0, -7.0));
            track.add(PackedReport::new(time.unwrap(), at, None, None).unwrap());
        }
        track.finish().0
    }

    fn outage_hours(tracks: &[Track]) -> Vec<[f64; 2]> {
        RecordedTimes::of(tracks.iter()).outages().map(|span| span.map(|s| s / 3600.0)).collect()
    }

    #[test]
    fn a_busy_sea_that_falls_silent_for_hours_was_not_recorded() {
        let tracks = vec![track((0..=10).chain(15..=48)); 20];
        assert_eq!(outage_hours(&tracks), [[10.0, 15.0]]);
        let coverage = RecordedTimes::of(tracks.iter());
        assert_eq!(coverage.share(8.0 * 3600.0, 16.0 * 3600.0), 3.0 / 8.0);
        assert!(coverage.holds(10.0 * 3600.0) && !coverage.holds(11.0 * 3600.0));
    }

    #[test]
    fn a_quiet_sea_has_empty_days() {
        let visits = [0, 1, 4, 5, 9, 12].map(|day| track(24 * day + 8..=24 * day + 12));
        assert!(outage_hours(&visits).is_empty());
    }

    #[test]
    fn a_lone_ferry_leaves_empty_nights_and_only_a_lost_day_is_an_outage() {
        let sailings = [0, 1, 2, 4].into_iter().flat_map(|day| (8..=12).map(move |h| 24 * day + h));
        assert_eq!(outage_hours(&[track(sailings)]), [[60.0, 104.0]]);
    }
}
