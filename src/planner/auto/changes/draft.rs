//! A route being edited.

use geo::{Coord, Vector2DOps};

use super::rules::Rules;
use crate::airspace::SpherePoint;
use crate::flight::Itinerary;
use crate::model::segment::{detour, separation_squared};
use crate::planner::least::least_by;

/// A waypoint, and its index in the route that is being changed, unless it is new.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DraftWaypoint {
    pub point: SpherePoint,
    pub was: Option<u32>,
    /// Whether it comes before the search or after it. The first stands for the last leg's end too.
    pub in_transit: bool,
    pub lands_in_transit: bool,
}

impl DraftWaypoint {
    pub(crate) const fn new(point: SpherePoint) -> Self {
        Self { point, was: None, in_transit: false, lands_in_transit: false }
    }
}

/// Leg `i` leaves waypoint `i`. The last leg ends at any landing, which is kept apart because no
/// edit may move it, or else at the first waypoint.
pub(crate) struct Draft<'a> {
    pub rules: Rules<'a>,
    pub waypoints: Vec<DraftWaypoint>,
    pub landing: Option<DraftWaypoint>,
}

impl Draft<'_> {
    pub(crate) fn len(&self) -> usize {
        self.waypoints.len()
    }

    pub(crate) fn at(&self, index: usize) -> Coord {
        self.waypoints[index].point.at
    }

    #[inline]
    pub(crate) fn end_of(&self, leg: usize) -> &DraftWaypoint {
        self.waypoints.get(leg + 1).or(self.landing.as_ref()).unwrap_or(&self.waypoints[0])
    }

    /// A waypoint after the first, between its neighbours.
    pub(crate) fn corner(&self, index: usize) -> [&SpherePoint; 3] {
        [&self.waypoints[index - 1].point, &self.waypoints[index].point, &self.end_of(index).point]
    }

    pub(crate) fn itinerary(&self) -> Itinerary<SpherePoint> {
        let points = self.waypoints.iter().chain(&self.landing).map(|waypoint| waypoint.point);
        self.rules
            .phased(Itinerary::new(points.collect(), self.landing.is_none()), self.search_legs())
    }

    /// The next waypoint's index. After the last comes the first, which an open route keeps fixed.
    pub(crate) fn after(&self, index: usize) -> usize {
        if index + 1 == self.len() { 0 } else { index + 1 }
    }

    pub(crate) fn before(&self, index: usize) -> usize {
        if index == 0 { self.len() - 1 } else { index - 1 }
    }

    /// The index of the first waypoint that may change.
    pub(crate) fn first_free(&self) -> usize {
        usize::from(self.rules.start.is_some())
    }

    pub(crate) fn place(&mut self, index: usize, at: Coord) {
        let waypoint = &mut self.waypoints[index];
        (waypoint.point, waypoint.was) = (self.rules.sphere.point(at), None);
    }

    /// Puts a new waypoint on leg `leg`.
    pub(crate) fn insert(&mut self, leg: usize, at: Coord) {
        self.waypoints.insert(leg + 1, self.new_waypoint(at));
    }

    pub(crate) fn new_waypoint(&self, at: Coord) -> DraftWaypoint {
        DraftWaypoint::new(self.rules.sphere.point(at))
    }

    /// The leg that grows least by taking in `at`.
    pub(crate) fn cheapest_leg(&self, at: Coord) -> usize {
        least_by(0..self.len(), |&leg| detour(at, self.at(leg), self.end_of(leg).point.at))
            .unwrap_or(0)
    }

    /// How much the route changes without this waypoint: the area and the distance cut off.
    pub(crate) fn prominence(&self, index: usize) -> f64 {
        let (a, at, b) = (self.at(self.before(index)), self.at(index), self.end_of(index).point.at);
        (at - a).wedge_product(b - a).abs() + 2.0 * self.rules.stride_km * detour(at, a, b)
    }

    /// Whether leg `leg` joins two waypoints that were not neighbours before.
    pub(crate) fn is_new_leg(&self, leg: usize, old_count: usize) -> bool {
        let ends = self.waypoints[leg].was.zip(self.end_of(leg).was);
        ends.is_none_or(|(a, b)| {
            let closes = self.landing.is_none() && a.abs_diff(b) as usize + 1 == old_count;
            a.abs_diff(b) != 1 && !closes
        })
    }

    pub(crate) fn is_clear(&self, leg: usize) -> bool {
        self.rules
            .airspace(self.phase(leg))
            .is_clear(&self.waypoints[leg].point, &self.end_of(leg).point)
    }

    /// Another leg that crosses leg `leg`, or comes so near that as written it might.
    pub(crate) fn crossed_by(&self, leg: usize) -> Option<usize> {
        if self.rules.may_cross {
            return None;
        }
        let gap = self.rules.sphere.sideways_error_km;
        let (a, b) = (self.waypoints[leg].point.straight, self.end_of(leg).point.straight);
        let margin = Coord { x: gap, y: gap };
        let low = Coord { x: a.x.min(b.x), y: a.y.min(b.y) } - margin;
        let high = Coord { x: a.x.max(b.x), y: a.y.max(b.y) } + margin;
        let is_near = |c: Coord, d: Coord| {
            // Unlike `f64::min` and `f64::max`, these need no NaN handling.
            let ordered = |c: f64, d: f64| (if c < d { c } else { d }, if c < d { d } else { c });
            let ((west, east), (south, north)) = (ordered(c.x, d.x), ordered(c.y, d.y));
            (west <= high.x) & (east >= low.x) & (south <= high.y) & (north >= low.y)
        };
        // Neighbours always touch it, so only the legs before and after them are looked at.
        let (count, is_closed) = (self.len(), self.landing.is_none());
        let before = usize::from(is_closed && leg + 1 == count)..leg.saturating_sub(1);
        let after = leg + 2..count - usize::from(is_closed && leg == 0);
        for others in [before, after] {
            for other in others {
                let (c, d) =
                    (self.waypoints[other].point.straight, self.end_of(other).point.straight);
                if is_near(c, d) && separation_squared([a, b], [c, d]) < gap * gap {
                    return Some(other);
                }
            }
        }
        None
    }

    /// Reverses the stretch between two legs, which swaps their ends.
    pub(crate) fn reverse_between(&mut self, leg: usize, other: usize) {
        self.waypoints[leg.min(other) + 1..=leg.max(other)].reverse();
    }

    /// Removes crossings of new legs by reversing stretches; false if `tries` are not enough.
    pub(crate) fn untangle(&mut self, old_count: usize, tries: usize) -> bool {
        for _ in 0..=tries {
            let mut new_legs = (0..self.len()).filter(|&leg| self.is_new_leg(leg, old_count));
            match new_legs.find_map(|leg| Some((leg, self.crossed_by(leg)?))) {
                Some((leg, other)) => self.reverse_between(leg, other),
                None => return true,
            }
        }
        false
    }
}
