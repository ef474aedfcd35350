//! Ways round obstacles, quick enough to ask for at every step of thousands of flights.
//!
//! The shortest ways between a few hundred hubs are worked out once. Any other place is taken to
//! the hubs through its cell of a grid, and a cell is surveyed when it is first asked about.

use std::sync::{Arc, OnceLock};

use geo::Coord;
use rayon::prelude::*;

use crate::airspace::{Airspace, Corner, LocalSphere, SpherePoint};
use crate::model::segment::{direction, distance};

const MOST_HUBS: usize = 320;
/// From the centre to the edge of the grid.
const CELLS_TO_EDGE: f64 = 110.0;
/// Where a cell's anchor is sought, in cells from its middle.
const ANCHORS: [(f64, f64); 9] = [
    (0.0, 0.0),
    (0.33, 0.0),
    (-0.33, 0.0),
    (0.0, 0.33),
    (0.0, -0.33),
    (0.33, 0.33),
    (-0.33, 0.33),
    (0.33, -0.33),
    (-0.33, -0.33),
];
/// A leg with no room to turn beside it counts as longer by this many turn radii.
const TIGHT_RADII: f64 = 8.0;
/// Nearer than this, the aircraft is at a corner.
const AT_CORNER_KM: f64 = 0.01;

pub(super) struct HubNet {
    airspace: Arc<Airspace>,
    sphere: LocalSphere,
    /// Each can be reached from a lawful point.
    hubs: Vec<SpherePoint>,
    /// For each pair of hubs, the length of the shortest way and the hub that it goes to first.
    km: Vec<f32>,
    next: Vec<u16>,
    cell_km: f64,
    cells: Vec<OnceLock<Option<Box<NetCell>>>>,
}

struct NetCell {
    /// A point of it that some hub is in sight of.
    anchor: SpherePoint,
    /// No boundary is this near to the anchor.
    room_km: f64,
    ways: OnceLock<CellWays>,
}

struct CellWays {
    in_sight: Vec<u16>,
    /// From each hub to the anchor, and the last hub on that way.
    km: Vec<f32>,
    last: Vec<u16>,
}

impl HubNet {
    pub(super) fn new(
        airspace: Arc<Airspace>,
        sphere: LocalSphere,
        turn_km: f64,
        lawful: &[Coord],
        useful: impl Fn(Coord) -> bool,
    ) -> Self {
        let with_room = |corner: &Corner| {
            let moved = corner.point.straight + corner.outward * 2.5 * turn_km;
            let moved = sphere.point_from_straight(moved);
            let is_better = airspace.is_clear(&corner.point, &moved)
                && airspace.is_clear_by([moved.straight; 2], 2.0 * turn_km);
            if is_better { moved } else { corner.point }
        };
        let corners = airspace.corners().iter().filter(|corner| useful(corner.point.at));
        let given = lawful.iter().step_by(lawful.len().div_ceil(MOST_HUBS / 2).max(1));
        let mut hubs: Vec<SpherePoint> = given.map(|&at| sphere.point(at)).collect();
        let given = hubs.len();
        // Those of lakes and closed bays are found only by trying them, so more are tried than kept.
        hubs.extend(corners.take(2 * MOST_HUBS).map(with_room));
        let leg_km = |a: &SpherePoint, b: &SpherePoint| {
            let has_room = || airspace.is_clear_by([a.straight, b.straight], 2.0 * turn_km);
            let tight_km =
                || if turn_km == 0.0 || has_room() { 0.0 } else { TIGHT_RADII * turn_km };
            airspace.is_clear(a, b).then(|| (distance(a.at, b.at) + tight_km()) as f32)
        };
        let to_earlier =
            |one: usize| hubs[..one].iter().map(|other| leg_km(&hubs[one], other)).collect();
        let legs: Vec<Vec<_>> = (0..hubs.len()).into_par_iter().map(to_earlier).collect();
        let leg = |a: usize, b: usize| if a == b { Some(0.0) } else { legs[a.max(b)][a.min(b)] };
        let mut kept = connected(given, hubs.len(), |a, b| leg(a, b).is_some());
        kept.truncate(MOST_HUBS);
        let pairs = kept.iter().flat_map(|&a| kept.iter().map(move |&b| (a, b)));
        let km = pairs.map(|(a, b)| leg(a, b).unwrap_or(f32::INFINITY)).collect();
        let (km, next) = shortest_ways(km, kept.len());
        let side = 2 * CELLS_TO_EDGE as usize;
        Self {
            hubs: kept.iter().map(|&hub| hubs[hub]).collect(),
            cell_km: sphere.extent_km / CELLS_TO_EDGE,
            cells: std::iter::repeat_with(OnceLock::new).take(side * side).collect(),
            airspace,
            sphere,
            km,
            next,
        }
    }

    pub(super) fn reaches(&self, at: Coord) -> bool {
        self.cell_in_sight(at).is_some()
    }

    pub(super) fn round_km(&self, from: Coord, to: Coord) -> Option<f64> {
        let straight_km = distance(from, to);
        if self.has_room_all_along(from, to)
            || self.airspace.is_clear(&self.sphere.point(from), &self.sphere.point(to))
        {
            return Some(0.0);
        }
        let [start, end] = [self.cell_in_sight(from)?, self.cell_in_sight(to)?];
        let (_, km) = self.first_hub(from, start, end)?;
        Some((km - straight_km).max(0.0))
    }

    pub(super) fn corners(&self, from: &SpherePoint, to: &SpherePoint) -> Option<Vec<SpherePoint>> {
        if self.airspace.is_clear(from, to) {
            return Some(Vec::new());
        }
        let [start, end] = [self.cell_in_sight(from.at)?, self.cell_in_sight(to.at)?];
        let (first, _) = self.first_hub(from.at, start, end)?;
        let last = usize::from(self.ways(end).last[first]);
        let onward = |&hub: &usize| {
            (hub != last).then(|| usize::from(self.next[hub * self.hubs.len() + last]))
        };
        let hubs = std::iter::successors(Some(first), onward).map(|hub| self.hubs[hub]);
        let mut way: Vec<SpherePoint> =
            [start.anchor].into_iter().chain(hubs).chain([end.anchor]).collect();
        let is_passed = |corner: usize| {
            distance(from.at, way[corner].at) < AT_CORNER_KM
                || self.airspace.is_clear(from, &way[corner + 1])
        };
        way.drain(..(0..way.len() - 1).take_while(|&corner| is_passed(corner)).count());
        while way.len() > 1 && self.airspace.is_clear(&way[way.len() - 2], to) {
            way.pop();
        }
        Some(way)
    }

    /// Strides along a line by the room that its cells have, which is quicker than asking the
    /// boundaries. It may say no of a line that is clear.
    fn has_room_all_along(&self, from: Coord, to: Coord) -> bool {
        const MOST_STRIDES: usize = 12;
        let room_km = |at: Coord| {
            self.cell(at).map_or(0.0, |cell| cell.room_km - distance(at, cell.anchor.at))
        };
        let (ahead, mut km) = (direction(from, to), 0.0);
        let needed_km = distance(from, to) - room_km(to).max(0.0);
        for _ in 0..MOST_STRIDES {
            let stride_km = room_km(from + ahead * km);
            km += stride_km.max(0.0);
            if km > needed_km || stride_km < self.cell_km / 2.0 {
                break;
            }
        }
        km > needed_km
    }

    /// On the shortest way from a place in one cell to another cell, with that way's length.
    fn first_hub(&self, from: Coord, start: &NetCell, end: &NetCell) -> Option<(usize, f64)> {
        let onward_km = &self.ways(end).km;
        let by_way_of = |&hub: &u16| {
            let hub = usize::from(hub);
            (hub, distance(from, self.hubs[hub].at) + f64::from(onward_km[hub]))
        };
        let each = self.ways(start).in_sight.iter().map(by_way_of);
        each.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|(_, km)| km.is_finite())
    }

    /// Its own or one beside it, since a boundary may run between a place and its cell's anchor.
    fn cell_in_sight(&self, at: Coord) -> Option<&NetCell> {
        let beside = ANCHORS.iter().map(|&(x, y)| at + Coord { x, y } * 3.0 * self.cell_km);
        beside.filter_map(|near| self.cell(near)).find(|cell| {
            distance(at, cell.anchor.at) < cell.room_km
                || self.airspace.is_clear(&self.sphere.point(at), &cell.anchor)
        })
    }

    fn cell(&self, at: Coord) -> Option<&NetCell> {
        let [column, row] = [at.x, at.y].map(|km| (km / self.cell_km + CELLS_TO_EDGE).floor());
        let side = 2.0 * CELLS_TO_EDGE;
        if !(0.0..side).contains(&column) || !(0.0..side).contains(&row) {
            return None;
        }
        let middle = Coord { x: column + 0.5 - CELLS_TO_EDGE, y: row + 0.5 - CELLS_TO_EDGE };
        self.cells[(row * side + column) as usize].get_or_init(|| self.surveyed(middle)).as_deref()
    }

    fn surveyed(&self, middle: Coord) -> Option<Box<NetCell>> {
        let is_roomy = |point: &SpherePoint, km: f64| {
            let stretch = self.sphere.stretch_near(point, km);
            self.airspace.is_clear_by([point.straight; 2], km * stretch)
        };
        let place =
            |&(x, y): &(f64, f64)| self.sphere.point((middle + Coord { x, y }) * self.cell_km);
        // With no boundary in the cell, its middle stands for all of it.
        let tried = if is_roomy(&place(&ANCHORS[0]), self.cell_km) { 1 } else { ANCHORS.len() };
        let anchor = ANCHORS[..tried].iter().map(place).find(|point| {
            is_roomy(point, 0.0)
                && !self.airspace.is_on_ground(point.at)
                && self.hubs.iter().any(|hub| self.airspace.is_clear(point, hub))
        })?;
        let wider = (0..18).map(|step| self.cell_km * 0.5 * 1.3f64.powi(step));
        let room_km = wider.take_while(|&km| is_roomy(&anchor, km)).last().unwrap_or(0.0);
        Some(Box::new(NetCell { anchor, room_km, ways: OnceLock::new() }))
    }

    fn ways<'c>(&self, cell: &'c NetCell) -> &'c CellWays {
        cell.ways.get_or_init(|| {
            let count = self.hubs.len();
            let is_in_sight =
                |&hub: &u16| self.airspace.is_clear(&cell.anchor, &self.hubs[usize::from(hub)]);
            let in_sight: Vec<u16> = (0..count as u16).filter(is_in_sight).collect();
            let (mut km, mut last) = (vec![f32::INFINITY; count], vec![0; count]);
            for &hub in &in_sight {
                let leg_km = distance(cell.anchor.at, self.hubs[usize::from(hub)].at) as f32;
                let onward = &self.km[usize::from(hub) * count..][..count];
                shorten((&mut km, &mut last), onward, leg_km, hub);
            }
            CellWays { in_sight, km, last }
        })
    }
}

/// In order, those of `count` points that a chain of legs joins to any of the first `given`.
fn connected(given: usize, count: usize, is_joined: impl Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut found, mut left): (Vec<usize>, Vec<usize>) = (0..count).partition(|&one| one < given);
    let mut tried = 0;
    while let Some(&one) = found.get(tried) {
        found.extend(left.extract_if(.., |other| is_joined(one, *other)));
        tried += 1;
    }
    found.sort_unstable();
    found
}

/// Floyd and Warshall's method, from the length of each leg.
fn shortest_ways(mut km: Vec<f32>, count: usize) -> (Vec<f32>, Vec<u16>) {
    let mut next: Vec<u16> = (0..count).flat_map(|_| 0..count as u16).collect();
    for middle in 0..count {
        let onward = km[middle * count..][..count].to_vec();
        for (km, next) in km.chunks_mut(count).zip(next.chunks_mut(count)) {
            let (there_km, first) = (km[middle], next[middle]);
            shorten((km, next), &onward, there_km, first);
        }
    }
    (km, next)
}

/// Takes each way that is shorter by `first_km` and then `onward`, and marks it with `hub`.
fn shorten((km, marks): (&mut [f32], &mut [u16]), onward: &[f32], first_km: f32, hub: u16) {
    for ((km, mark), onward_km) in km.iter_mut().zip(marks).zip(onward) {
        let is_shorter = first_km + onward_km < *km;
        (*km, *mark) = if is_shorter { (first_km + onward_km, hub) } else { (*km, *mark) };
    }
}
