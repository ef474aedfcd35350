//! Short ways round zones, by A* over points just off their corners.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geo::{BoundingRect, Coord, LineString, Simplify, Vector2DOps};

use super::airspace::Airspace;
use super::globe::{Globe, Spot};
use crate::model::segment::{detour, direction, distance};

/// Finer outlines are added until there are this many corners.
const ENOUGH_CORNERS: usize = 300;
/// One search looks at no more than this many: those least out of its way.
const CORNERS_PER_SEARCH: usize = 400;
/// The cost of testing a leg, and of queueing one, in the units that the search counts work in.
const WORK_PER_TEST: u64 = 30;
const WORK_PER_QUEUED: u64 = 1;

/// A place to turn round a zone, and the direction away from it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Corner {
    pub spot: Spot,
    pub outward: Coord,
    /// The size of the zone, with its margin.
    zone_km: f64,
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
            for (outline, margin) in outlines {
                let size = outline
                    .bounding_rect()
                    .map_or(0.0, |bounds| bounds.width().hypot(bounds.height()));
                let tolerance = size * share_of_size;
                let offsets =
                    offset_corners(&outline.simplify(tolerance), 1.05 * margin + tolerance);
                let placed = offsets.into_iter().map(|(at, outward)| Corner {
                    spot: globe.spot_from_straight(at),
                    outward,
                    zone_km: size + margin,
                });
                corners.extend(placed.filter(|corner| usable(&corner.spot)));
            }
            if corners.len() >= ENOUGH_CORNERS {
                break;
            }
        }
        Self(corners)
    }

    /// A long way round is worth a look only for a large zone.
    fn between(&self, from: Coord, to: Coord) -> Vec<Corner> {
        let mut ranked: Vec<_> = self
            .0
            .iter()
            .map(|corner| (detour(corner.spot.at, from, to) / corner.zone_km, corner))
            .collect();
        if ranked.len() > CORNERS_PER_SEARCH {
            ranked.select_nth_unstable_by(CORNERS_PER_SEARCH, |a, b| a.0.total_cmp(&b.0));
        }
        ranked.into_iter().take(CORNERS_PER_SEARCH).map(|(_, &corner)| corner).collect()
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
    /// The most work to spend before giving up.
    pub work: u64,
}

impl Airspace {
    /// The corners to turn at between `from` and `to`: none if the way is clear. Adds the effort
    /// to `work`.
    pub(super) fn way_round(
        &self,
        from: &Spot,
        to: &Spot,
        globe: &Globe,
        allowance: Allowance,
        work: &mut u64,
    ) -> Option<Vec<Corner>> {
        if self.is_clear(from, to) {
            return Some(Vec::new());
        }
        let (corners, most_work) = (self.corners.between(from.at, to.at), *work + allowance.work);
        *work += self.corners.0.len() as u64 / 2;
        let (start, goal) = (corners.len(), corners.len() + 1);
        let spot = |node: usize| {
            corners.get(node).map_or(if node == start { from } else { to }, |corner| &corner.spot)
        };
        let mut reached_from: Vec<Option<usize>> = vec![None; goal + 1];
        // Costs are not negative, so their bits sort as they do. A leg is tested only when it
        // comes to the front, since most never do.
        let mut queue = BinaryHeap::from([Reverse((0, 0, start, start))]);
        while let Some(Reverse((_, cost_bits, node, previous))) = queue.pop() {
            if reached_from[node].is_some() {
                continue;
            }
            *work += WORK_PER_TEST;
            if *work > most_work {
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
            *work += WORK_PER_QUEUED * corners.len() as u64;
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
