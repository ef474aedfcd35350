//! A density in few enough blocks to draw, with what the flights leave unsearched in each.

use geo::{Coord, coord};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::forecast::Patch;
use crate::judge::Sweep;
use crate::{Density, FlightPlan, Position};

/// No block need be smaller than this share of the sweep width.
const FINEST: f64 = 0.2;

pub(super) struct ShadedBlock {
    pub corners: [Position; 4],
    pub km2: f64,
    pub ships: f64,
    /// Those of them that are not expected to be sighted.
    pub unsearched: f64,
}

/// A block's row and column.
type BlockKey = (i64, i64);

/// Of the density of `whole`, and then of its history, where they are `shown`; each in order of rows.
pub(super) fn shading(
    whole: &FlightPlan,
    flights: &[FlightPlan],
    most_blocks: usize,
    shown: impl Fn(Position) -> bool + Sync,
) -> Vec<ShadedBlock> {
    let unheard = whole.from_history.iter().map(|unheard| &unheard.density);
    let all: Vec<_> =
        [&whole.density].into_iter().chain(unheard).filter(|it| !it.is_empty()).collect();
    let each =
        all.iter().map(|density| of(density, whole, flights, most_blocks / all.len(), &shown));
    each.flatten().collect()
}

fn of(
    density: &Density,
    whole: &FlightPlan,
    flights: &[FlightPlan],
    most_blocks: usize,
    shown: impl Fn(Position) -> bool + Sync,
) -> Vec<ShadedBlock> {
    let patches: Vec<&Patch> =
        density.patches().par_iter().filter(|patch| shown(patch.centre)).collect();
    let flown = flights
        .iter()
        .filter_map(|flight| Some(Sweep::new(&flight.schedule, flight.sensor.as_ref()?)));
    let sweeps: Vec<Sweep> = flown.chain(Sweep::each(&whole.searched)).collect();
    let width_km = sweeps.iter().map(Sweep::sweep_width_km).fold(f64::INFINITY, f64::min);
    let Some(middle) = patches.get(patches.len() / 2).filter(|_| !sweeps.is_empty()) else {
        return Vec::new();
    };
    // Powers of two, so that blocks and cells nest.
    let step = middle.step_km();
    let [x, y] = [step.x, step.y]
        .map(|km| (FINEST * width_km / km).log2().round().clamp(-20.0, 30.0).exp2());
    let mut size = coord! { x: x, y: y };
    while !fits(&patches, size, most_blocks) {
        if size.x * step.x < size.y * step.y { size.x *= 2.0 } else { size.y *= 2.0 }
    }
    let parts: Vec<_> =
        patches.par_iter().map(|patch| sums(patch, size, &sweeps, width_km)).collect();
    let mut blocks = std::collections::BTreeMap::new();
    for (patch, sums) in patches.iter().zip(parts) {
        for ((row, column), (ships, unsearched)) in sums {
            let block = blocks.entry((row, column)).or_insert_with(|| {
                let corner = |(across, down): (i64, i64)| {
                    patch.position(coord! { x: (column + across) as f64 * size.x, y: (row + down) as f64 * size.y })
                };
                let (corners, km2) = ([(0, 0), (1, 0), (1, 1), (0, 1)].map(corner), patch.grid_cell_km2() * size.x * size.y);
                ShadedBlock { corners, km2, ships: 0.0, unsearched: 0.0 }
            });
            (block.ships, block.unsearched) = (block.ships + ships, block.unsearched + unsearched);
        }
    }
    blocks.into_values().collect()
}

fn key(place: Coord, size: Coord) -> BlockKey {
    ((place.y / size.y).floor() as i64, (place.x / size.x).floor() as i64)
}

/// Each cell in even parts no larger than `size`: the middle of each, and its ships.
fn parts(patch: &Patch, size: Coord) -> impl Iterator<Item = (Coord, f64)> {
    let cell = patch.cell_size;
    let [columns, rows] = [cell.x / size.x, cell.y / size.y].map(|count| count.max(1.0) as u64);
    patch.middles().flat_map(move |(middle, ships)| {
        let along = |index: u64, count: u64| (index as f64 + 0.5) / count as f64 - 0.5;
        (0..columns * rows).map(move |part| {
            let aside = coord! { x: cell.x * along(part % columns, columns), y: cell.y * along(part / columns, rows) };
            (middle + aside, ships / (columns * rows) as f64)
        })
    })
}

fn fits(patches: &[&Patch], size: Coord, most_blocks: usize) -> bool {
    let mut keys = FxHashSet::default();
    patches.iter().flat_map(|patch| parts(patch, size)).all(|(place, _)| {
        keys.insert(key(place, size));
        keys.len() <= most_blocks
    })
}

/// The ships that a patch gives each block, and those of them that are unsearched.
fn sums(
    patch: &Patch,
    size: Coord,
    sweeps: &[Sweep],
    width_km: f64,
) -> FxHashMap<BlockKey, (f64, f64)> {
    let (stand_in, mut passes) = (patch.stand_in(), Vec::new());
    sweeps.iter().for_each(|sweep| sweep.add_passes(&stand_in, &mut passes));
    let block_km = (size.x * patch.step_km().x).max(size.y * patch.step_km().y);
    let halvings = if passes.is_empty() {
        0.0
    } else {
        (2.0 * block_km / (FINEST * width_km)).log2().ceil().clamp(0.0, 4.0)
    };
    let mut sums = FxHashMap::<BlockKey, (f64, f64)>::default();
    for (place, ships) in parts(patch, size / halvings.exp2()) {
        let exposure: f64 =
            passes.iter().map(|pass| pass.exposure_at(patch.offset_km(place))).sum();
        let sum = sums.entry(key(place, size)).or_default();
        *sum = (sum.0 + ships, sum.1 + ships * (-exposure).exp());
    }
    sums
}
