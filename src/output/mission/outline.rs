//! Takes corners out of outlines by only ever moving them outwards, and never towards a track.
//! `geo`'s simplifiers move an outline either way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geo::{Coord, Intersects, Triangle, Vector2DOps};
use rstar::primitives::Line;
use rstar::{AABB, RTree};

use crate::model::segment::separation_squared;

const FEWEST_CORNERS: usize = 4;

type FenceEdge = Line<[f64; 2]>;

/// Segments in a plane of km.
pub(super) struct Segments(RTree<FenceEdge>);

impl Segments {
    pub fn new(segments: impl Iterator<Item = [Coord; 2]>) -> Self {
        Self(RTree::bulk_load(segments.map(edge).collect()))
    }

    /// From the nearest of these to `segment`, or else `most_km`.
    pub fn gap_km(&self, segment: [Coord; 2], most_km: f64) -> f64 {
        let gaps = self.near(&segment, most_km).map(|own| separation_squared(own, segment).sqrt());
        gaps.fold(most_km, f64::min)
    }

    fn near(&self, corners: &[Coord], km: f64) -> impl Iterator<Item = [Coord; 2]> {
        let grown: Vec<[f64; 2]> = corners
            .iter()
            .flat_map(|at| [[at.x - km, at.y - km], [at.x + km, at.y + km]])
            .collect();
        let found = self.0.locate_in_envelope_intersecting(AABB::from_points(&grown));
        found.map(|line| [line.from.into(), line.to.into()])
    }
}

fn edge([from, to]: [Coord; 2]) -> FenceEdge {
    Line::new(from.into(), to.into())
}

/// A ring with what is barred on its left.
pub(super) struct FenceRing {
    corners: Vec<Coord>,
    /// The corners before and after each. None once it is gone.
    links: Vec<Option<[usize; 2]>>,
    count: usize,
    edges: Segments,
}

/// The edges along `old` give way to those along `new`, which bars the triangle too.
struct Shortcut {
    old: Vec<Coord>,
    new: Vec<Coord>,
    added: [Coord; 3],
}

impl FenceRing {
    pub fn new(corners: Vec<Coord>) -> Self {
        let count = corners.len();
        let links =
            (0..count).map(|at| Some([(at + count - 1) % count, (at + 1) % count])).collect();
        let edges = Segments::new((0..count).map(|at| [corners[at], corners[(at + 1) % count]]));
        Self { corners, links, count, edges }
    }

    pub const fn count(&self) -> usize {
        self.count
    }

    pub fn corners(&self) -> impl Iterator<Item = Coord> {
        self.corners.iter().zip(&self.links).filter_map(|(&at, links)| links.map(|_| at))
    }

    /// What would take out this corner. A hollow is bridged. Of two corners that stick out, this and
    /// the next, one is made where their other edges meet.
    fn shortcut(&self, corner: usize) -> Option<Shortcut> {
        let [before, after] = self.links[corner].filter(|_| self.count > FEWEST_CORNERS)?;
        let [a, b, c, d] =
            [before, corner, after, self.links[after]?[1]].map(|at| self.corners[at]);
        let (into, across, onward) = (b - a, c - b, d - c);
        if into.wedge_product(across) <= 0.0 {
            return Some(Shortcut { old: vec![a, b, c], new: vec![a, c], added: [a, b, c] });
        }
        let (turn, next_turn) = (into.wedge_product(onward), across.wedge_product(onward));
        let apex = b + into * (next_turn / turn);
        (turn > 0.0 && next_turn > 0.0 && apex.is_finite()).then(|| Shortcut {
            old: vec![a, b, c, d],
            new: vec![a, apex, d],
            added: [b, apex, c],
        })
    }

    /// It must not make the ring meet itself, nor bring it within `room_km` of the track, or nearer
    /// where it already is.
    fn allows(
        &self,
        Shortcut { old, added, .. }: &Shortcut,
        track: &Segments,
        room_km: f64,
    ) -> bool {
        let triangle = Triangle::new(added[0], added[1], added[2]);
        let meets = |[from, to]: [Coord; 2]| triangle.intersects(&geo::Line::new(from, to));
        let gap_km = |line: &[Coord], segment| {
            line.array_windows()
                .map(|&own| separation_squared(own, segment).sqrt())
                .fold(room_km, f64::min)
        };
        let sides = [added[0], added[1], added[2], added[0]];
        let is_other = |edge: &[Coord; 2]| !edge.iter().any(|end| old.contains(end));
        let crowds =
            |segment| meets(segment) || gap_km(&sides, segment) < gap_km(old, segment) - 1e-9;
        let holds_neighbour = |edge: [Coord; 2]| {
            edge.iter().any(|end| !old.contains(end) && triangle.intersects(end))
        };
        !self
            .edges
            .near(added, 0.0)
            .any(|edge| holds_neighbour(edge) || is_other(&edge) && meets(edge))
            && !track.near(added, room_km).any(crowds)
    }

    /// Gives the corners whose shortcuts have changed.
    fn take(&mut self, corner: usize, Shortcut { old, new, .. }: Shortcut) -> Vec<usize> {
        let Some([before, after]) = self.links[corner].take() else { return Vec::new() };
        for &ends in old.array_windows() {
            self.edges.0.remove(&edge(ends));
        }
        new.array_windows().for_each(|&ends| self.edges.0.insert(edge(ends)));
        self.corners[after] = new[1];
        self.count -= 1;
        let mut changed = vec![before, after];
        for (at, side, other) in [(before, 1, after), (after, 0, before)] {
            if let Some(links) = &mut self.links[at] {
                links[side] = other;
                changed.push(links[1 - side]);
            }
        }
        changed
    }
}

impl Shortcut {
    /// Its area, in bits that sort as the number does.
    fn cost(&self) -> u64 {
        let [a, b, c] = self.added;
        (b - a).wedge_product(c - a).abs().to_bits()
    }
}

/// Takes out the corners that matter least, until the rings have `most` in all or no more can go.
pub(super) fn simplify(rings: &mut [FenceRing], most: usize, track: &Segments, room_km: f64) {
    let total = |rings: &[FenceRing]| rings.iter().map(FenceRing::count).sum::<usize>();
    let offer = |rings: &[FenceRing], ring: usize, corner| {
        Some(Reverse((rings[ring].shortcut(corner)?.cost(), ring, corner)))
    };
    let all = (0..rings.len())
        .flat_map(|ring| (0..rings[ring].corners.len()).map(move |corner| (ring, corner)));
    let mut queue: BinaryHeap<_> =
        all.filter_map(|(ring, corner)| offer(rings, ring, corner)).collect();
    while let Some(Reverse((cost, ring, corner))) = queue.pop().filter(|_| total(rings) > most) {
        let current = rings[ring].shortcut(corner).filter(|shortcut| shortcut.cost() == cost);
        if let Some(shortcut) = current.filter(|each| rings[ring].allows(each, track, room_km)) {
            let changed = rings[ring].take(corner, shortcut);
            queue.extend(changed.into_iter().filter_map(|corner| offer(rings, ring, corner)));
        }
    }
}
