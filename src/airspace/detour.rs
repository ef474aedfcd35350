//! Short ways round zones, by A* over points just off their corners.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geo::Coord;

use super::boundaries::Airspace;
use super::corners::Corner;
use super::sphere::{LocalSphere, SpherePoint};
use crate::model::segment::{distance, gap_squared};

/// The cost of testing a leg, and of queueing one, in the units that the search counts work in.
const WORK_PER_TEST: u64 = 30;
const WORK_PER_QUEUED: u64 = 1;

/// What a detour may cost.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Allowance {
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
    pub(crate) fn way_round(
        &self,
        from: &SpherePoint,
        to: &SpherePoint,
        sphere: &LocalSphere,
        allowance: Allowance,
        work: &mut u64,
    ) -> Option<Vec<Corner>> {
        if self.is_clear(from, to) {
            return Some(Vec::new());
        }

        let all = &self.corners.all;
        let Some(roadmap) = &self.roadmap else {
            *work += all.len() as u64 / 2;
            return self.way_among(all, [from, to], sphere, allowance, work);
        };
        let is_clear = |a: &SpherePoint, b: &SpherePoint| self.is_clear(a, b);

        let rough = roadmap.way([from, to], all, &is_clear, allowance.longest_km, work)?;
        let among = |indices: &[usize], work: &mut u64| {
            let corners: Vec<Corner> = indices.iter().map(|&index| all[index]).collect();
            self.way_among(&corners, [from, to], sphere, allowance, work)
        };
        // Its own corners may be too near each other to turn at.
        among(&rough, work)
            .or_else(|| among(&self.coarsest_near(&rough, allowance.min_leg_km, work), work))
            .or_else(|| among(&roadmap.beside(&rough), work))
    }

    /// The shortest way hugs a coast, where no long leg can follow its curve. The corners of coarser
    /// outlines stand farther off.
    fn coarsest_near(&self, way: &[usize], min_leg_km: f64, work: &mut u64) -> Vec<usize> {
        const CORNERS: usize = 48;
        const STRETCHES: usize = 12;
        let all = &self.corners.all;
        let some = way.iter().step_by(way.len().div_ceil(STRETCHES)).chain(way.last());
        let line: Vec<Coord> = some.map(|&index| all[index].point.at).collect();
        let is_near = |&index: &usize| {
            let mut gaps =
                line.array_windows().map(|&[a, b]| gap_squared(all[index].point.at, a, b));
            gaps.any(|squared| squared <= min_leg_km * min_leg_km)
        };
        let near: Vec<usize> = (0..all.len()).filter(is_near).take(CORNERS).collect();
        *work += near.get(CORNERS - 1).map_or(all.len(), |&last| last) as u64;
        near
    }

    /// Whether it has so many obstacles that a point is often inside one.
    pub(crate) const fn is_a_maze(&self) -> bool {
        self.corners.are_a_maze
    }

    fn way_among(
        &self,
        corners: &[Corner],
        [from, to]: [&SpherePoint; 2],
        sphere: &LocalSphere,
        allowance: Allowance,
        work: &mut u64,
    ) -> Option<Vec<Corner>> {
        let most_work = *work + allowance.work;
        let (start, goal) = (corners.len(), corners.len() + 1);
        let point = |node: usize| {
            corners.get(node).map_or(if node == start { from } else { to }, |corner| &corner.point)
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
            let (a, b) = (point(previous), point(node));
            if node != start && (sphere.leg_km(a, b) < allowance.min_leg_km || !self.is_clear(a, b))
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
                let (step, left) =
                    (distance(b.at, point(next).at), distance(point(next).at, to.at));
                let cost = f64::from_bits(cost_bits) + step + allowance.waypoint_km;
                if distance(from.at, b.at) + step + left <= allowance.longest_km {
                    queue.push(Reverse(((cost + left).to_bits(), cost.to_bits(), next, node)));
                }
            }
        }
        None
    }
}
