//! The waypoints of a draft that were given, and must be passed in their order.

use super::draft::Draft;
use crate::model::segment::detour;
use crate::planner::least::least_by;

impl Draft<'_> {
    pub(crate) fn is_given(&self, index: usize) -> bool {
        index < self.first_free() || self.rules.via.contains(&self.at(index))
    }

    pub(crate) fn passes_via(&self) -> bool {
        let mut ahead = self.waypoints.iter().skip(1);
        self.rules.via.iter().all(|&point| ahead.any(|waypoint| waypoint.point.at == point))
    }

    /// Turns the draft round if it meets them backwards, drops those out of order, and puts each
    /// that is missing where it adds least.
    pub(crate) fn restore_via(&mut self) {
        if self.passes_via() {
            return;
        }
        let via = self.rules.via;
        let rank_from = |first: usize, at| {
            via[first..].iter().position(|&point| point == at).map(|rank| first + rank)
        };
        let mut ranks =
            self.waypoints[1..].iter().filter_map(|waypoint| rank_from(0, waypoint.point.at));
        if self.landing.is_none()
            && ranks.next().zip(ranks.next_back()).is_some_and(|(first, last)| first > last)
        {
            self.waypoints[1..].reverse();
        }
        // Where each stands in the draft, if it does.
        let (mut places, mut next, mut index) = (vec![None; via.len()], 0, 1);
        while index < self.len() {
            match rank_from(next, self.at(index)) {
                Some(rank) => (places[rank], next, index) = (Some(index), rank + 1, index + 1),
                None if self.is_given(index) => drop(self.waypoints.remove(index)),
                None => index += 1,
            }
        }
        let mut last = 0;
        for (rank, &point) in via.iter().enumerate() {
            last = places[rank].unwrap_or_else(|| {
                let legs =
                    last..places[rank..].iter().flatten().next().copied().unwrap_or(self.len());
                let leg =
                    least_by(legs, |&leg| detour(point, self.at(leg), self.end_of(leg).point.at))
                        .unwrap_or(last);
                self.insert(leg, point);
                places[rank..].iter_mut().flatten().for_each(|place| *place += 1);
                leg + 1
            });
        }
    }
}
