//! Shorter orders of a list that are plain to the eye: no crossing, and no stop out of its turn.

use std::ops::Range;

use super::agenda::{Agenda, Situation, way_km};
use crate::Phase;
use crate::model::segment::distance;

/// A smaller saving is not worth a change of mind.
const LEAST_SAVING_KM: f64 = 0.2;
/// So many stops in a row may be moved together.
const LONGEST_MOVE: usize = 3;

impl Agenda {
    /// Makes each change that shortens the way among these stops.
    pub(super) fn untangle(&mut self, window: Range<usize>, now: &Situation) {
        let end = window.end.min(self.stops.len() - 1);
        for first in window.start..end {
            for last in first..end {
                if !self.may_reverse(first..last + 1) {
                    break;
                }
                if last > first && self.is_shorter_reversed(first..last + 1, now) {
                    self.reverse(first..last + 1, now);
                }
            }
            for last in first..end.min(first + LONGEST_MOVE) {
                if self.stops[last].is_waypoint {
                    break;
                }
                self.move_within(first..last + 1, window.start..end + 1, now);
            }
        }
    }

    /// The waypoints keep their order.
    pub(super) fn may_reverse(&self, run: Range<usize>) -> bool {
        let mut waypoints = self.stops[run].iter().filter(|stop| stop.is_waypoint);
        waypoints.next().is_none_or(|first| !first.is_fixed && waypoints.next().is_none())
    }

    pub(super) fn reverse(&mut self, run: Range<usize>, now: &Situation) {
        self.rearrange(run, now, <[_]>::reverse);
    }

    /// Takes a stop out, and puts it back wherever it adds least.
    pub(super) fn reconsider(&mut self, index: usize, now: &Situation) {
        let (stop, Some(next)) = (self.stops[index], self.stops.get(index + 1)) else { return };
        let saved_km = stop.leg_km + next.leg_km - distance(self.before(index).0, next.touch);
        if stop.is_waypoint || saved_km < LEAST_SAVING_KM {
            return;
        }
        let (spare_km, next) = (self.spare_km, *next);
        self.remove(index..index + 1, now);
        let price = (self.spare_km - spare_km - LEAST_SAVING_KM) / stop.worth.max(1e-9);
        match self.opening(stop.lead, price, now) {
            Some(opening) => self.insert(opening, now),
            None => self.restore(index, [stop, next], spare_km),
        }
    }

    fn is_shorter_reversed(&self, run: Range<usize>, now: &Situation) -> bool {
        let (first, last, next) =
            (&self.stops[run.start], &self.stops[run.end - 1], &self.stops[run.end]);
        let legs = [[self.before(run.start).0, last.touch], [first.touch, next.touch]];
        is_shorter(&legs, first.leg_km + next.leg_km, now)
    }

    /// Moves a run of stops to the first of these gaps where it saves anything, either way round.
    fn move_within(&mut self, run: Range<usize>, gaps: Range<usize>, now: &Situation) {
        let (first, last, next) =
            (self.stops[run.start], self.stops[run.end - 1], self.stops[run.end]);
        let closing = [self.before(run.start).0, next.touch];
        let freed_km = first.leg_km + next.leg_km - distance(closing[0], closing[1]);
        if freed_km < LEAST_SAVING_KM {
            return;
        }
        for gap in gaps.filter(|gap| !(run.start..=run.end).contains(gap)) {
            let (from, to) = (self.before(gap).0, &self.stops[gap]);
            let ends = [[first.touch, last.touch], [last.touch, first.touch]];
            let saves = |[enter, leave]: [_; 2]| {
                let (legs, old_km) = ([[from, enter], [leave, to.touch]], freed_km + to.leg_km);
                to.phase == Phase::Search
                    && is_shorter(&legs, old_km, now)
                    && is_shorter(
                        &[legs[0], legs[1], closing],
                        old_km + distance(closing[0], closing[1]),
                        now,
                    )
            };
            let Some(way) = ends.into_iter().take(run.len().min(2)).position(saves) else {
                continue;
            };
            let (span, count) = (run.start.min(gap)..run.end.max(gap), run.len());
            return self.rearrange(span.clone(), now, |stops| {
                if way == 1 {
                    stops[run.start - span.start..][..count].reverse();
                }
                if gap < run.start { stops.rotate_right(count) } else { stops.rotate_left(count) }
            });
        }
    }
}

/// Going round is looked at only if the straight legs would do.
fn is_shorter(legs: &[[geo::Coord; 2]], old_km: f64, now: &Situation) -> bool {
    let most_km = old_km - LEAST_SAVING_KM;
    legs.iter().map(|&[from, to]| distance(from, to)).sum::<f64>() < most_km
        && legs.iter().map(|&[from, to]| way_km(from, to, now)).sum::<f64>() < most_km
}
