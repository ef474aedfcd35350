//! A route being edited, and the rules that it must keep.

use geo::{Coord, Vector2DOps};

use crate::model::segment::{detour, separation_squared};
use crate::planner::airspace::Airspace;
use crate::planner::globe::{Globe, Spot};
use crate::planner::scene::least_by;

/// The limits as the search applies them, each on the safe side of the true one.
#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    pub globe: &'a Globe,
    pub airspace: &'a Airspace,
    /// Whether the first waypoint is a base, which stays put.
    pub fixed_start: bool,
    pub range_km: f64,
    pub most_waypoints: usize,
    pub min_leg_km: f64,
    /// The distance over which a sideways shift changes what a leg sights.
    pub stride_km: f64,
}

/// A waypoint, and its index in the route that is being changed, unless it is new.
#[derive(Debug, Clone, Copy)]
pub(super) struct Node {
    pub spot: Spot,
    pub was: Option<u32>,
}

pub(super) struct Draft<'a> {
    pub rules: Rules<'a>,
    pub nodes: Vec<Node>,
}

impl Draft<'_> {
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn at(&self, index: usize) -> Coord {
        self.nodes[index].spot.at
    }

    pub(super) fn after(&self, index: usize) -> usize {
        if index + 1 == self.len() { 0 } else { index + 1 }
    }

    pub(super) fn before(&self, index: usize) -> usize {
        if index == 0 { self.len() - 1 } else { index - 1 }
    }

    /// The index of the first waypoint that may change.
    pub(super) fn first_free(&self) -> usize {
        usize::from(self.rules.fixed_start)
    }

    pub(super) fn place(&mut self, index: usize, at: Coord) {
        self.nodes[index] = self.node(at);
    }

    /// Puts a new waypoint on leg `leg`.
    pub(super) fn insert(&mut self, leg: usize, at: Coord) {
        self.nodes.insert(leg + 1, self.node(at));
    }

    pub(super) fn node(&self, at: Coord) -> Node {
        Node { spot: self.rules.globe.spot(at), was: None }
    }

    /// The leg that grows least by taking in `at`.
    pub(super) fn cheapest_leg(&self, at: Coord) -> usize {
        least_by(0..self.len(), |&leg| detour(at, self.at(leg), self.at(self.after(leg))))
            .unwrap_or(0)
    }

    /// How much the route changes without this waypoint: the area and the distance cut off.
    pub(super) fn prominence(&self, index: usize) -> f64 {
        let (a, at, b) = (self.at(self.before(index)), self.at(index), self.at(self.after(index)));
        (at - a).wedge_product(b - a).abs() + 2.0 * self.rules.stride_km * detour(at, a, b)
    }

    /// Whether leg `leg` joins two waypoints that were not neighbours before.
    pub(super) fn is_new_leg(&self, leg: usize, old_count: usize) -> bool {
        let ends = self.nodes[leg].was.zip(self.nodes[self.after(leg)].was);
        ends.is_none_or(|(a, b)| a.abs_diff(b) != 1 && a.abs_diff(b) as usize + 1 != old_count)
    }

    pub(super) fn is_clear(&self, leg: usize) -> bool {
        self.rules.airspace.is_clear(&self.nodes[leg].spot, &self.nodes[self.after(leg)].spot)
    }

    /// Another leg that crosses leg `leg`, or comes so near that as written it might.
    pub(super) fn crossed_by(&self, leg: usize) -> Option<usize> {
        let gap = self.rules.globe.sideways_error_km;
        let ends =
            |leg: usize| [self.nodes[leg].spot.straight, self.nodes[self.after(leg)].spot.straight];
        let [a, b] = ends(leg);
        let (middle, half) = ((a + b) / 2.0, (b - a) / 2.0);
        let (reach_x, reach_y) = (half.x.abs() + gap, half.y.abs() + gap);
        let apart =
            |c: f64, d: f64, reach: f64| (c > reach) & (d > reach) | (c < -reach) & (d < -reach);
        (0..self.len()).find(|&other| {
            let [c, d] = ends(other);
            !(apart(c.x - middle.x, d.x - middle.x, reach_x)
                | apart(c.y - middle.y, d.y - middle.y, reach_y))
                && other != leg
                && other != self.after(leg)
                && other != self.before(leg)
                && separation_squared([a, b], [c, d]) < gap * gap
        })
    }

    /// Reverses the stretch between two legs, which swaps their ends.
    pub(super) fn reverse_between(&mut self, leg: usize, other: usize) {
        self.nodes[leg.min(other) + 1..=leg.max(other)].reverse();
    }

    /// Removes crossings of new legs by reversing stretches; false if `tries` are not enough.
    pub(super) fn untangle(&mut self, old_count: usize, tries: usize) -> bool {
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
