//! Anything that the crew might fly to: a waypoint, a briefed ship, or a contact.

use geo::{Coord, Vector2DOps};

use super::expectation::ExpectedWay;
use crate::Phase;
use crate::model::segment::length;

/// However long it runs, dead reckoning takes a contact no farther than it sails in this time.
const HOLDING_HOURS: f64 = 4.0;
/// The chance that a contact is at sea after its course would have taken it inshore.
const STILL_AT_SEA: f64 = 0.3;

#[derive(Debug, Clone, Copy)]
pub(super) enum Whereabouts<'a> {
    /// A waypoint, by its index and the phase of the leg to it.
    Waypoint {
        at: Coord,
        gate: usize,
        is_fixed: bool,
        phase: Phase,
    },
    Forecast(&'a ExpectedWay),
    Plotted(Plot),
}

/// A contact as it was last held.
#[derive(Debug, Clone, Copy)]
pub(super) struct Plot {
    pub at: Coord,
    pub velocity: Coord,
    pub hours: f64,
    /// The hour at which its course takes it into harbour waters, if it does.
    pub ashore_at: f64,
}

impl Plot {
    /// By dead reckoning that is trusted less the longer it runs, since ships turn and stop.
    #[inline]
    pub(super) fn place(&self, hours: f64) -> Coord {
        let run = (hours - self.hours).max(0.0);
        self.at + self.velocity * (run / (1.0 + run / HOLDING_HOURS))
    }

    /// Where it is met, holding its course, by an aircraft that leaves `from` at an hour and flies
    /// straight at `kmh`. `None` if it cannot be caught.
    pub(super) fn intercept(&self, (from, hours): (Coord, f64), kmh: f64) -> Option<Coord> {
        let now = self.at + self.velocity * (hours - self.hours);
        let (gap, excess) = (now - from, kmh * kmh - self.velocity.magnitude_squared());
        let opening = gap.dot_product(self.velocity);
        let root = (opening * opening + excess * gap.magnitude_squared()).sqrt();
        // The form that also holds for a ship as fast as the aircraft.
        let chase = gap.magnitude_squared() / (root - opening).max(1e-12);
        (root >= opening && chase < 1e3).then(|| now + self.velocity * chase)
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Lead<'a> {
    pub whereabouts: Whereabouts<'a>,
    pub worth: f64,
    /// It is dealt with from this near.
    pub radius_km: f64,
    /// The time spent on it, or kept in hand for it, as km of search.
    pub dwell_km: f64,
}

impl Lead<'_> {
    /// That of the place where it is expected.
    pub(super) fn top_speed_kmh(&self) -> f64 {
        match &self.whereabouts {
            Whereabouts::Waypoint { .. } => 0.0,
            Whereabouts::Forecast(way) => way.top_speed_kmh,
            Whereabouts::Plotted(plot) => length(plot.velocity),
        }
    }

    /// Where it is expected at an hour, and what a visit then is worth.
    #[inline(always)]
    pub(super) fn place(&self, hours: f64) -> (Coord, f64) {
        match &self.whereabouts {
            Whereabouts::Waypoint { at, .. } => (*at, self.worth),
            Whereabouts::Forecast(way) => {
                let (at, chance) = way.place(hours);
                (at, self.worth * chance)
            }
            Whereabouts::Plotted(plot) => {
                let stays = if hours < plot.ashore_at { 1.0 } else { STILL_AT_SEA };
                (plot.place(hours), self.worth * stays)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use geo::coord;

    use super::*;

    #[test]
    fn a_crossing_ship_is_met_where_the_triangle_closes_and_a_faster_one_that_flees_is_not() {
        let ship = |velocity| Plot {
            at: coord! { x: 0.0, y: 40.0 },
            velocity,
            hours: 1.0,
            ashore_at: 9.0,
        };
        let met = |velocity, kmh| ship(velocity).intercept((Coord::zero(), 1.0), kmh);
        // The sides are 3, 4 and 5.
        let crossing = met(coord! { x: 60.0, y: 0.0 }, 100.0).unwrap();
        assert!((crossing - coord! { x: 30.0, y: 40.0 }).magnitude() < 1e-9);
        let oncoming = met(coord! { x: 0.0, y: -300.0 }, 100.0).unwrap();
        assert!((oncoming - coord! { x: 0.0, y: 10.0 }).magnitude() < 1e-9);
        assert_eq!(met(coord! { x: 0.0, y: 101.0 }, 100.0), None);
        assert_eq!(met(coord! { x: 101.0, y: 0.0 }, 100.0), None);
    }
}
