//! A net of clear legs between corners, for finding the way through a maze of islands or hills.
//!
//! Each point is joined to the nearest that it can see in each of several directions, as in a Yao
//! graph: among all the corners, and among those of the coarser outlines alone, which the nooks of
//! a coast cannot hide. A way through it is near the shortest, but turns more often than it need.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geo::{Coord, Vector2DOps};
use rayon::prelude::*;

use super::corners::Corner;
use super::sphere::SpherePoint;
use crate::model::segment::distance;

const DIRECTIONS: usize = 8;
/// In each direction, so many of the nearest are tried.
const TRIED: usize = 3;
/// In the units that the search counts work in.
const WORK_PER_TEST: u64 = 30;
const WORK_PER_STEP: u64 = 4;

/// For each corner, the indices of those that it is joined to.
pub(super) struct Roadmap(Vec<Vec<usize>>);

/// Whether the leg between two points is clear.
pub(super) type LegTest<'a> = &'a (dyn Fn(&SpherePoint, &SpherePoint) -> bool + Sync);

impl Roadmap {
    pub(super) fn new(corners: &[Corner], is_clear: LegTest) -> Self {
        let mut joined = vec![Vec::new(); corners.len()];
        let seen_from = |(index, corner): (usize, &Corner)| {
            let tiers = tiers(corners).take_while(|tier| index < tier.len());
            tiers
                .flat_map(|tier| in_sight(&corner.point, tier, is_clear, &mut 0))
                .collect::<Vec<_>>()
        };
        for (index, seen) in corners
            .par_iter()
            .enumerate()
            .map(seen_from)
            .collect::<Vec<_>>()
            .into_iter()
            .enumerate()
        {
            for other in seen {
                if !joined[index].contains(&other) {
                    joined[index].push(other);
                    joined[other].push(index);
                }
            }
        }
        Self(joined)
    }

    /// The indices of the corners on the shortest way, if that is no longer than `longest_km`.
    pub(super) fn way(
        &self,
        [from, to]: [&SpherePoint; 2],
        corners: &[Corner],
        is_clear: LegTest,
        longest_km: f64,
        work: &mut u64,
    ) -> Option<Vec<usize>> {
        let [firsts, last] = [from, to].map(|end| {
            tiers(corners).flat_map(|tier| in_sight(end, tier, is_clear, work)).collect::<Vec<_>>()
        });
        let (at, mut reached_from) =
            (|index: usize| corners[index].point.at, vec![None; corners.len()]);
        let mut least_km = vec![f64::INFINITY; corners.len()];
        // Lengths are not negative, so their bits sort as they do.
        let mut queue = BinaryHeap::new();
        for first in firsts.into_iter().filter(|_| !last.is_empty()) {
            least_km[first] = distance(from.at, at(first));
            queue.push(Reverse(((least_km[first] + distance(at(first), to.at)).to_bits(), first)));
        }
        while let Some(Reverse((bits, index))) =
            queue.pop().filter(|next| f64::from_bits(next.0.0) <= longest_km)
        {
            if last.contains(&index) {
                return Some(
                    std::iter::successors(Some(index), |&index| reached_from[index]).collect(),
                );
            }
            if f64::from_bits(bits) > least_km[index] + distance(at(index), to.at) {
                continue;
            }
            *work += WORK_PER_STEP + self.0[index].len() as u64;
            for &next in &self.0[index] {
                let km = least_km[index] + distance(at(index), at(next));
                if km < least_km[next] {
                    (least_km[next], reached_from[next]) = (km, Some(index));
                    queue.push(Reverse(((km + distance(at(next), to.at)).to_bits(), next)));
                }
            }
        }
        None
    }

    /// Those of `way`, and all that they are joined to.
    pub(super) fn beside(&self, way: &[usize]) -> Vec<usize> {
        let mut all: Vec<usize> =
            way.iter().flat_map(|&index| self.0[index].iter().copied().chain([index])).collect();
        all.sort_unstable();
        all.dedup();
        all
    }
}

fn tiers(corners: &[Corner]) -> impl Iterator<Item = &[Corner]> {
    [1, 4, 16].into_iter().map(|share| &corners[..corners.len() / share])
}

fn in_sight(
    from: &SpherePoint,
    corners: &[Corner],
    is_clear: LegTest,
    work: &mut u64,
) -> Vec<usize> {
    let mut nearest = [[(f64::INFINITY, 0); TRIED]; DIRECTIONS];
    for (index, corner) in corners.iter().enumerate() {
        let step @ Coord { x, y } = corner.point.at - from.at;
        let octant =
            usize::from(x < 0.0) << 2 | usize::from(y < 0.0) << 1 | usize::from(x.abs() < y.abs());
        let (list, squared) = (&mut nearest[octant], step.magnitude_squared());
        if squared < list[TRIED - 1].0 && squared > 0.0 {
            list[TRIED - 1] = (squared, index);
            list.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
    }
    *work += corners.len() as u64 / 4;
    let mut sees = |&(squared, index): &(f64, usize)| {
        *work += WORK_PER_TEST;
        squared.is_finite() && is_clear(from, &corners[index].point)
    };
    nearest
        .into_iter()
        .filter_map(|list| list.into_iter().find(&mut sees))
        .map(|(_, index)| index)
        .collect()
}
