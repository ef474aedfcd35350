//! Where a ship can go: the chart's water, and whatever else ships have been seen to sail on.

use geo::{Coord, Vector2DOps};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::cubes::{Cube, block_of, cube_of, cubes_in_block};
use super::ellipsoid::{along_chord, chord_km, ecef};
use super::nearby::{step_between, stepped};
use super::{Position, Shore};

/// How much nearer land may be than it is said to be, the built-in mask being of cells.
const MASK_CELL_KM: f64 = 1.3;
const SHORTEST_STEP_KM: f64 = 0.25;
/// A ship shows water for about this far to either side.
const CUBE_KM: f64 = 0.4;

pub(crate) struct Waters<'a> {
    pub shore: &'a Shore,
    /// Only where the shore says otherwise.
    sailed: FxHashSet<Cube>,
}

impl<'a> Waters<'a> {
    /// With straight `passages` that ships have made, each a few km at most.
    pub(crate) fn new(
        shore: &'a Shore,
        passages: impl ParallelIterator<Item = [Position; 2]>,
    ) -> Self {
        let is_uncharted = |&[from, to]: &[Position; 2]| {
            shore.is_land(from) || shore.is_land(stepped(from, step_between(from, to) / 2.0))
        };
        let mark = |mut blocks: FxHashSet<Cube>, ends: [Position; 2]| {
            let [from, to] = ends.map(ecef);
            let parts = (chord_km(from, to) / CUBE_KM) as u32 + 1;
            let along = |part| along_chord(from, to, f64::from(part) / f64::from(parts));
            blocks.extend((0..=parts).map(|part| block_of(along(part), CUBE_KM)));
            blocks
        };
        let passages = passages.filter(|ends| is_uncharted(ends) || shore.is_land(ends[1]));
        let blocks = passages.fold(FxHashSet::default, mark).reduce_with(|mut all, more| {
            all.extend(more);
            all
        });
        Self { shore, sailed: blocks.into_iter().flatten().flat_map(cubes_in_block).collect() }
    }

    pub(crate) fn is_water(&self, position: Position) -> bool {
        !self.shore.is_land(position) || self.is_sailed(position)
    }

    /// How far one can sail, up to `most_km`, along the unit vector `heading` and keep more than
    /// `margin_km` from land, or else where ships have sailed.
    pub(crate) fn clear_run_km(
        &self,
        from: Position,
        heading: Coord,
        most_km: f64,
        margin_km: f64,
    ) -> f64 {
        let (mut clear_km, mut tried_km) = (0.0, 0.0);
        loop {
            let at = if tried_km > 0.0 { stepped(from, heading * tried_km) } else { from };
            let room_km = self.shore.offshore_km(at, 0.0) - margin_km;
            if room_km <= 0.0 && tried_km > 0.0 && !self.is_sailed(at) {
                return clear_km;
            }
            if tried_km >= most_km || tried_km + room_km - MASK_CELL_KM >= most_km {
                return most_km;
            }
            clear_km = tried_km;
            tried_km = most_km.min(tried_km + (room_km - MASK_CELL_KM).max(SHORTEST_STEP_KM));
        }
    }

    /// Whether the short way between two positions is all water.
    pub(crate) fn is_water_between(&self, from: Position, to: Position) -> bool {
        let step = step_between(from, to);
        let km = step.magnitude_squared().sqrt();
        km == 0.0 || self.clear_run_km(from, step / km, km, 0.0) == km
    }

    fn is_sailed(&self, position: Position) -> bool {
        !self.sailed.is_empty() && self.sailed.contains(&cube_of(ecef(position), CUBE_KM))
    }
}
