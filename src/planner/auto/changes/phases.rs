//! Which of a draft's legs search. Each waypoint says whether it lies outside the search, so that
//! any edit leaves the search between the same places, or widens it to take in a new one.

use std::ops::Range;

use super::draft::Draft;
use crate::Phase;

impl Draft<'_> {
    #[inline]
    pub(crate) fn search_legs(&self) -> Range<usize> {
        if !self.rules.aircraft.has_transit() {
            return 0..self.len();
        }
        let mut searching = (0..self.len()).filter(|&index| !self.waypoints[index].in_transit);
        let first = searching.next().unwrap_or(self.len());
        first..if self.waypoints[0].lands_in_transit {
            searching.next_back().unwrap_or(first)
        } else {
            self.len()
        }
    }

    pub(crate) fn phase(&self, leg: usize) -> Phase {
        if self.search_legs().contains(&leg) { Phase::Search } else { Phase::Transit }
    }

    pub(crate) fn set_search_legs(&mut self, legs: Range<usize>) {
        if self.rules.aircraft.has_transit() {
            self.waypoints[0].lands_in_transit = legs.end < self.len();
            for (index, waypoint) in self.waypoints.iter_mut().enumerate() {
                waypoint.in_transit = index < legs.start || index > legs.end;
            }
        }
    }

    /// A leg of one phase may end inside what the other must keep out of, and a leg of that could
    /// then stay inside it without crossing any boundary.
    pub(crate) fn changes_phase_in_the_clear(&self) -> bool {
        !self.rules.has_two_airspaces() || {
            let Range { start, end } = self.search_legs();
            let mut changes =
                [start, end].into_iter().filter(|&index| 0 < index && index < self.len());
            changes.all(|index| {
                self.rules.airspaces.iter().all(|airspace| !airspace.is_on_ground(self.at(index)))
            })
        }
    }
}
