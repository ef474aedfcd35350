//! The land and its heights. Land of unknown height is never taken as flat.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use geo::Rect;
use rayon::prelude::*;

use super::cells::{CellSet, Runs};
use super::{Terrain, Zone};
use crate::Position;
use crate::failure::Fallible;
use crate::geodesy::geodesic::distance_km;
use crate::geodesy::{Shore, coastline, land_mask, window};

pub(super) const FINEST: i32 = Terrain::CELLS_PER_DEGREE as i32;
pub(super) const OF_MASK: i32 = land_mask::PER_DEGREE as i32;

/// Each may take 50 MB while it is unpacked.
const DECODED_AT_ONCE: usize = 4;

static LAKES: LazyLock<Zone> =
    LazyLock::new(|| Zone::of_shape(String::new(), coastline::lakes().into()));

#[derive(Clone, Default)]
pub(crate) struct Ground {
    /// The built-in shore holds if there is none.
    given_land: Vec<Zone>,
    pub shore: Arc<Shore>,
    pub terrain: Terrain,
}

/// What is known of the ground in some cells.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Relief {
    /// In metres, and where. `None` over open sea.
    pub highest: Option<(i16, Position)>,
    /// A place on land, or on a lake, that has no height.
    pub unknown: Option<Position>,
}

impl fmt::Debug for Ground {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ground").field("terrain", &self.terrain).finish_non_exhaustive()
    }
}

impl Ground {
    pub(crate) fn new(land: &[Zone], terrain: &Terrain) -> Self {
        Self {
            given_land: land.to_vec(),
            shore: Arc::new(Zone::shore_of(land)),
            terrain: terrain.clone(),
        }
    }

    /// Every cell within `km` of `centre` that has any land. The built-in shore has its own cells,
    /// and other land gets so many to a degree.
    pub(crate) fn land(&self, centre: Position, km: f64, per_degree: i32) -> CellSet {
        let per_degree = if self.given_land.is_empty() { OF_MASK } else { per_degree };
        self.land_among(&CellSet::near(per_degree, &[centre], km), window::around([centre], km))
    }

    /// No more than the distance to the nearest water. `None` if there is none within 500 km.
    pub(crate) fn km_to_water(&self, from: Position) -> Option<f64> {
        if !self.shore.is_land(from) {
            return Some(0.0);
        }
        [10.0, 40.0, 160.0, 500.0].into_iter().find_map(|within_km| {
            let land = self.land(from, within_km, if within_km < 100.0 { FINEST } else { OF_MASK });
            let water = CellSet::near(land.per_degree, &[from], within_km).without(&land);
            let km = water.runs().map(|(row, run)| {
                let in_run = ((from.lon() + 180.0) * f64::from(land.per_degree)) as i32;
                let columns = [run.start, run.end - 1, in_run.clamp(run.start, run.end - 1)];
                columns
                    .into_iter()
                    .map(|column| distance_km(from, water.middle_of(row, column)))
                    .fold(f64::MAX, f64::min)
            });
            let half_cell_km = 79.0 / f64::from(land.per_degree);
            km.reduce(f64::min).filter(|&km| km <= within_km).map(|km| (km - half_cell_km).max(0.0))
        })
    }

    /// Whether the terrain gives a height here.
    pub(crate) fn has_height(&self, at: Position) -> bool {
        let [row, column] =
            [at.lat() + 90.0, at.lon() + 180.0].map(|degrees| (degrees * f64::from(FINEST)) as i32);
        let mut heights = self.heights(row.min(180 * FINEST - 1), column..column + 1);
        heights.any(|(_, metres)| metres.is_some_and(|metres| metres[0] != Terrain::UNKNOWN))
    }

    /// Of all that is within `km` of any of `points`.
    pub(crate) fn relief(&self, points: &[Position], km: f64) -> Relief {
        let cells = CellSet::near(FINEST, points, km);
        let not_sea = self.not_sea_among(&cells, window::around(points.iter().copied(), km));
        let mut relief = Relief::default();
        // The shore lacks some islets, so whatever rises above the sea is ground too.
        for (set, least) in [(&cells, 1), (&not_sea, Terrain::UNKNOWN + 1)] {
            for (row, run) in set.runs() {
                for (columns, metres) in self.heights(row, run) {
                    let metres = metres.unwrap_or(&[Terrain::UNKNOWN]);
                    let place_of = |wanted: i16| {
                        let index = metres.iter().position(|&each| each == wanted)?;
                        Some(cells.middle_of(row, columns.start + index as i32))
                    };
                    let top = metres.iter().copied().fold(Terrain::UNKNOWN, i16::max);
                    if top >= least && relief.highest.is_none_or(|(most, _)| top > most) {
                        relief.highest = place_of(top).map(|place| (top, place));
                    }
                    if least < 0 && relief.unknown.is_none() {
                        relief.unknown = place_of(Terrain::UNKNOWN);
                    }
                }
            }
        }
        relief
    }

    /// Every cell within `km` of `centre` with ground above so many metres, or land of unknown height.
    /// `per_degree` must divide the terrain's, and be a multiple of the shore's.
    pub(crate) fn higher_than(
        &self,
        metres: f64,
        centre: Position,
        km: f64,
        per_degree: i32,
    ) -> CellSet {
        let cells = CellSet::near(per_degree, &[centre], km);
        let not_sea = self.not_sea_among(&cells, window::around([centre], km));
        let on_land =
            self.cells_where(&not_sea, |each| f64::from(each) > metres || each == Terrain::UNKNOWN);
        on_land.union(&self.known_higher_than(metres, &cells))
    }

    /// Those of `cells` that rise above the sea, and above so many metres.
    pub(crate) fn known_higher_than(&self, metres: f64, cells: &CellSet) -> CellSet {
        let most = metres.max(0.0) as i16;
        self.cells_where(cells, |each| each > most)
    }

    /// Those `among` some, in which any of the terrain's own cells `holds`.
    fn cells_where(&self, among: &CellSet, holds: impl Fn(i16) -> bool + Sync) -> CellSet {
        let each = FINEST / among.per_degree;
        CellSet::in_parallel(among.per_degree, among.rows(), |row| {
            let mut runs = Runs::new();
            let fine = among.row(row).iter().flat_map(|run| {
                (row * each..(row + 1) * each).map(move |fine_row| (fine_row, run))
            });
            for (columns, metres) in fine.flat_map(|(fine_row, run)| {
                self.heights(fine_row, run.start * each..run.end * each)
            }) {
                let mut start = columns.start;
                for alike in
                    metres.unwrap_or(&[Terrain::UNKNOWN]).chunk_by(|&a, &b| holds(a) == holds(b))
                {
                    let end =
                        if metres.is_some() { start + alike.len() as i32 } else { columns.end };
                    runs.extend(holds(alike[0]).then_some(start / each..(end + each - 1) / each));
                    start = end;
                }
            }
            runs
        })
    }

    /// Refuses a file that cannot be read, of those needed within `km` of any of `points`. Until
    /// then its heights are unknown.
    pub(crate) fn check(&self, points: &[Position], km: f64) -> Fallible<()> {
        let squares: Vec<(i32, i32)> = CellSet::near(1, points, km).cells().collect();
        let decode =
            |(row, column): (i32, i32)| self.terrain.square(row - 90, column - 180).map(drop);
        // The first in order is at fault, on any number of threads.
        let outcomes =
            |some: &[(i32, i32)]| some.par_iter().copied().map(decode).collect::<Vec<_>>();
        squares.chunks(DECODED_AT_ONCE).flat_map(outcomes).collect()
    }

    pub(super) fn land_among(&self, cells: &CellSet, window: Rect) -> CellSet {
        if !self.given_land.is_empty() {
            return covered(cells, &self.given_land, window);
        }
        let each = cells.per_degree / OF_MASK;
        let land = CellSet::new(cells.per_degree, cells.rows(), |row| {
            let (first, last) = (cells.row(row).first(), cells.row(row).last());
            let span = first.zip(last).map_or(0..0, |(first, last)| first.start..last.end);
            let runs = land_mask::land_in_row((row / each) as usize)
                .map(|run| run.start * each..run.end * each);
            runs.filter(|run| run.start < span.end && span.start < run.end).collect()
        });
        cells.intersection(&land)
    }

    pub(super) fn not_sea_among(&self, cells: &CellSet, window: Rect) -> CellSet {
        self.land_among(cells, window).union(&covered(cells, std::slice::from_ref(&LAKES), window))
    }

    /// Part of a row, cut at each square degree: the columns, and their metres if a file has any.
    fn heights(
        &self,
        row: i32,
        run: Range<i32>,
    ) -> impl Iterator<Item = (Range<i32>, Option<&[i16]>)> {
        (run.start / FINEST..=(run.end - 1) / FINEST).map(move |degree| {
            let columns = run.start.max(degree * FINEST)..run.end.min((degree + 1) * FINEST);
            let square = self.terrain.square(row / FINEST - 90, degree % 360 - 180).ok().flatten();
            let first = (row % FINEST * FINEST + columns.start % FINEST) as usize;
            (columns.clone(), square.map(|metres| &metres[first..first + columns.len()]))
        })
    }
}

/// Those of `cells`, which lie about `window`, that any of `zones` touches.
fn covered(cells: &CellSet, zones: &[Zone], window: Rect) -> CellSet {
    let cell = geo::Coord { x: 1.0, y: 1.0 } / f64::from(cells.per_degree);
    let window = Rect::new(window.min() - cell, window.max() + cell);
    let near: Vec<Zone> = zones.iter().filter_map(|zone| zone.near(window)).collect();
    cells.intersection(&CellSet::of_polygons(
        cells.per_degree,
        cells.rows(),
        near.iter().flat_map(Zone::shape),
    ))
}
