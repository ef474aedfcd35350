//! The unbroken parts of ships' tracks, today's and earlier days' alike.

use std::ops::Range;

use super::state::{GAP_THAT_ENDS_A_RUN_S, Trade, UNDER_WAY_KMH};
use crate::geodesy::Waters;
use crate::geodesy::nearby::{step_between, stepped};
use crate::model::segment::length;
use crate::tracks::{PackedReport, Track};
use crate::{Position, Ship};

/// No ship makes 60 knots.
pub(super) const FASTEST_KMH: f64 = 111.0;
/// Reports no farther apart than this show the way between them, whatever the chart says.
const CLOSE_SECONDS: f64 = 16.0 * 60.0;
const CLOSE_KM: f64 = 8.0;
/// A fix may be this far out.
const SLACK_KM: f64 = 0.3;

/// Some of a ship's reports, in order.
#[derive(Clone)]
pub(super) struct TrackRun {
    track: Track,
    span: Range<usize>,
    pub trade: Trade,
    /// The same for all of one ship's runs.
    pub owner: u32,
}

/// What tells a ship from others, from day to day.
pub(super) fn identity(ship: &Ship) -> Option<&str> {
    ship.id.as_deref().or(ship.name.as_deref())
}

/// The ships' identities in order, and their runs in that order, whatever the ships' own. Where
/// the history overlaps a ship's track of today, it is left out.
pub(super) fn runs_of(today: &[Ship], history: &[Ship]) -> (Vec<String>, Vec<TrackRun>) {
    let mut ships: Vec<(&Ship, bool)> = (today.iter().map(|ship| (ship, false)))
        .chain(history.iter().map(|ship| (ship, true)))
        .filter(|(ship, _)| ship.track.0.reports().len() > 1)
        .collect();
    ships.sort_by_cached_key(|&(ship, is_history)| {
        let first = ship.track.0.reports()[0];
        let place = [first.position().lat(), first.position().lon()].map(f64::to_bits);
        (identity(ship).is_none(), identity(ship), is_history, first.time(), place)
    });
    let (mut identities, mut runs) = (Vec::new(), Vec::new());
    let is_one = |a: &Ship, b: &Ship| identity(a).is_some() && identity(a) == identity(b);
    for (records, owner) in ships.chunk_by(|a, b| is_one(a.0, b.0)).zip(0..) {
        identities.extend(identity(records[0].0).map(String::from));
        let mut taken: Vec<[f64; 2]> = Vec::new();
        for (ship, _) in records {
            let (track, trade) = (ship.track.0.clone(), Trade::of(ship));
            let whole = TrackRun { span: 0..track.reports().len(), track, trade, owner };
            runs.extend(whole.split(|from, to| {
                let (from, to) = (from.seconds(), to.seconds());
                to - from <= GAP_THAT_ENDS_A_RUN_S
                    && taken.iter().all(|&[first, last]| to <= first || last <= from)
            }));
            let reports = whole.reports();
            taken.push([reports[0].seconds(), reports[reports.len() - 1].seconds()]);
        }
    }
    (identities, runs)
}

impl TrackRun {
    /// At least two.
    pub(super) fn reports(&self) -> &[PackedReport] {
        &self.track.reports()[self.span.clone()]
    }

    /// Most ships lie in port all day, and have no way to show.
    pub(super) fn goes_anywhere(&self) -> bool {
        let first = self.reports()[0].position();
        let is_far =
            |at: Position| (at.lat() - first.lat()).abs() + (at.lon() - first.lon()).abs() > 0.01;
        self.reports().iter().any(|report| is_far(report.position()))
    }

    /// Where it was under way, and reported often enough to show that there is water.
    pub(super) fn passages(&self) -> impl Iterator<Item = [Position; 2]> {
        let is_passage = |[from, to]: &&[PackedReport; 2]| {
            let (km, seconds) = km_and_seconds(from, to);
            seconds <= CLOSE_SECONDS
                && km <= CLOSE_KM
                && (UNDER_WAY_KMH..FASTEST_KMH).contains(&(km / seconds * 3600.0))
        };
        let pairs = self.reports().array_windows();
        let pairs = pairs
            .filter(|[from, to]| !is_beside(from.position(), to.position()))
            .filter(is_passage);
        pairs.map(|ends| ends.map(|report| report.position()))
    }

    /// The parts that a ship could sail straight from each report to the next.
    pub(super) fn navigable_parts(&self, waters: &Waters) -> Vec<Self> {
        self.split(|from, to| {
            if is_beside(from.position(), to.position()) {
                return true;
            }
            let (km, seconds) = km_and_seconds(from, to);
            let is_close = km <= SLACK_KM || (seconds <= CLOSE_SECONDS && km <= CLOSE_KM);
            km <= SLACK_KM + FASTEST_KMH * seconds / 3600.0
                && (is_close || waters.is_water_between(from.position(), to.position()))
        })
    }

    /// `None` before it begins, and after it ends.
    pub(super) fn position_at(&self, seconds: f64) -> Option<Position> {
        let reports = self.reports();
        let later = reports.partition_point(|report| report.seconds() <= seconds);
        let (from, to) = (reports.get(later.checked_sub(1)?)?, reports.get(later)?);
        let share = (seconds - from.seconds()) / (to.seconds() - from.seconds());
        Some(stepped(from.position(), step_between(from.position(), to.position()) * share))
    }

    fn split(&self, is_joined: impl Fn(&PackedReport, &PackedReport) -> bool) -> Vec<Self> {
        let mut end = self.span.start;
        let part = |reports: &[PackedReport]| {
            end += reports.len();
            (reports.len() > 1).then(|| Self { span: end - reports.len()..end, ..self.clone() })
        };
        self.reports().chunk_by(is_joined).filter_map(part).collect()
    }
}

/// Whether two positions are plainly within a fix's error, as most of a track's are. It spares
/// the trigonometry.
pub(super) fn is_beside(a: Position, b: Position) -> bool {
    ((a.lat() - b.lat()).abs() + (a.lon() - b.lon()).abs()) * 112.0 < SLACK_KM
}

fn km_and_seconds(from: &PackedReport, to: &PackedReport) -> (f64, f64) {
    (length(step_between(from.position(), to.position())), to.seconds() - from.seconds())
}
