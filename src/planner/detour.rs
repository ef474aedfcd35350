//! Short ways round zones, by A* over points just off their corners.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geo::{BoundingRect, Coord, LineString, Simplify, Vector2DOps};

use super::airspace::Airspace;
use super::globe::{Globe, Spot};
use crate::model::segment::{direction, distance};

/// Finer outlines are added until there are this many corners.
const ENOUGH_CORNERS: usize = 300;
const MOST_CORNERS: usize = 1200;

/// A place to turn round a zone, and the direction away from it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Corner {
    pub spot: Spot,
    pub outward: Coord,
}

#[derive(Default)]
pub(super) struct Corners(Vec<Corner>);

impl Corners {
    /// From each outline and its margin, in the gnomonic projection. Coarse outlines give few
    /// turns; fine ones give tight passages.
    pub(super) fn round(
        outlines: &[(LineString, f64)],
        globe: &Globe,
        usable: impl Fn(&Spot) -> bool,
    ) -> Self {
        let mut corners = Vec::new();
        for share_of_size in [1.0 / 8.0, 1.0 / 32.0, 1.0 / 128.0, 1.0 / 512.0, 1.0 / 2048.0] {
            let mut level = Vec::new();
            for (outline, margin) in outlines {
                let size = outline
                    .bounding_rect()
                    .map_or(0.0, |bounds| bounds.width().hypot(bounds.height()));
                let tolerance = size * share_of_size;
                let offsets =
                    offset_corners(&outline.simplify(tolerance), 1.05 * margin + tolerance);
                let placed = offsets
                    .into_iter()
                    .map(|(at, outward)| Corner { spot: globe.spot_from_straight(at), outward });
                level.extend(placed.filter(|corner| usable(&corner.spot)));
            }
            level.sort_by(|a, b| a.spot.at.magnitude().total_cmp(&b.spot.at.magnitude()));
            corners.extend(level.into_iter().take(MOST_CORNERS - corners.len()));
            if corners.len() >= ENOUGH_CORNERS {
                break;
            }
        }
        Self(corners)
    }
}

/// Points on the outside of each bend, from which both its edges can be followed at `offset`.
fn offset_corners(outline: &LineString, offset: f64) -> Vec<(Coord, Coord)> {
    let mut points = outline.0.clone();
    if outline.is_closed() && points.len() > 2 {
        points.push(points[1]);
    }
    let round_bend = |bend: &[Coord]| {
        let (incoming, outgoing) = (direction(bend[0], bend[1]), direction(bend[1], bend[2]));
        let outward = direction(outgoing, incoming);
        let turn_cosine = incoming.dot_product(outgoing);
        if turn_cosine > -0.2 {
            return vec![(
                bend[1] + outward * offset / f64::midpoint(1.0, turn_cosine).sqrt(),
                outward,
            )];
        }
        // One point off a sharp bend would lie far out, so take two.
        let beside =
            |side: Coord| (bend[1] + (outward + side * 1.2) * offset, direction(-side, outward));
        vec![beside(outward.left()), beside(outward.right())]
    };
    points.windows(3).flat_map(round_bend).collect()
}

/// What a detour may cost.
#[derive(Debug, Clone, Copy)]
pub(super) struct Allowance {
    pub min_leg_km: f64,
    pub longest_km: f64,
    /// The distance worth flying to save a waypoint.
    pub waypoint_km: f64,
    /// The most legs to test before giving up.
    pub tests: usize,
}

impl Airspace {
    /// The corners to turn at between `from` and `to`: none if the way is clear.
    pub(super) fn way_round(
        &self,
        from: &Spot,
        to: &Spot,
        globe: &Globe,
        allowance: Allowance,
    ) -> Option<Vec<Corner>> {
        if self.is_clear(from, to) {
            return Some(Vec::new());
        }
        let corners = &self.corners.0;
        let (start, goal) = (corners.len(), corners.len() + 1);
        let spot = |node: usize| {
            corners.get(node).map_or(if node == start { from } else { to }, |corner| &corner.spot)
        };
        let mut reached_from: Vec<Option<usize>> = vec![None; goal + 1];
        // Costs are not negative, so their bits sort as they do. A leg is tested only when it
        // comes to the front, since most never do.
        let mut queue = BinaryHeap::from([Reverse((0, 0, start, start))]);
        let mut tests = 0;
        while let Some(Reverse((_, cost_bits, node, previous))) = queue.pop() {
            if reached_from[node].is_some() {
                continue;
            }
            tests += 1;
            if tests > allowance.tests {
                return None;
            }
            let (a, b) = (spot(previous), spot(node));
            if node != start && (globe.leg_km(a, b) < allowance.min_leg_km || !self.is_clear(a, b))
            {
                continue;
            }
            reached_from[node] = Some(previous);
            if node == goal {
                let back = std::iter::successors(Some(previous), |&node| reached_from[node]);
                let mut way: Vec<Corner> =
                    back.take_while(|&node| node != start).map(|node| corners[node]).collect();
                way.reverse();
                return Some(way);
            }
            for next in (0..=goal).filter(|&next| reached_from[next].is_none()) {
                let (step, left) = (distance(b.at, spot(next).at), distance(spot(next).at, to.at));
                let cost = f64::from_bits(cost_bits) + step + allowance.waypoint_km;
                if distance(from.at, b.at) + step + left <= allowance.longest_km {
                    queue.push(Reverse(((cost + left).to_bits(), cost.to_bits(), next, node)));
                }
            }
        }
        None
    }
}
