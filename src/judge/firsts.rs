//! The chance that each pass of a flight is the first to sight a ship.

use rayon::prelude::*;

use super::passes::Sweep;
use crate::forecast::Trajectory;
use crate::model::chance::{Pass, first_sighted_on_last};

/// Quadrature nodes for a whole route, shared among its passes within these bounds for each.
const NODES_IN_ALL: usize = 300_000;
const NODES_PER_PASS: (usize, usize) = (55, 4181);
/// The least for a path that has under a tenth of its ship's chances: the errors of so many cancel.
const NODES_PER_MINOR_PASS: usize = 13;

/// Trajectories whose passes are counted at a time.
const COUNTED_TOGETHER: usize = 4096;

/// For one trajectory, the chance that each pass, given by its leg, is the first to sight it.
pub(super) type FirstSightings = Vec<(usize, f64)>;

/// For each of the `trajectories`, and empty for those not `wanted`. Every sweep adds to one
/// exposure, those `before` first.
pub(super) fn first_sightings<'t>(
    sweep: &Sweep,
    before: &[Sweep],
    trajectories: impl Iterator<Item = &'t Trajectory>,
    wanted: impl Fn(&Trajectory) -> bool + Sync,
) -> Vec<FirstSightings> {
    let passes_of = |trajectory: &Trajectory| {
        if wanted(trajectory) { sweep.passes_after(before, trajectory) } else { (Vec::new(), 0) }
    };
    let trajectories: Vec<&Trajectory> = trajectories.collect();
    // Beyond so many passes each has the least nodes, so the rest need be neither counted nor kept.
    let (mut counted, mut count) = (Vec::new(), 0);
    let mut blocks = trajectories.chunks(COUNTED_TOGETHER);
    while let Some(block) = blocks.next().filter(|_| count * NODES_PER_MINOR_PASS <= NODES_IN_ALL) {
        let passes: Vec<_> = block.par_iter().map(|trajectory| passes_of(trajectory)).collect();
        count += passes.iter().map(|(passes, own_from)| passes.len() - own_from).sum::<usize>();
        counted.extend(passes);
    }
    let of_ships = trajectories.par_iter().enumerate().map(|(index, trajectory)| {
        let least = if trajectory.share < 0.1 { NODES_PER_MINOR_PASS } else { NODES_PER_PASS.0 };
        let nodes = (NODES_IN_ALL / count.max(1)).clamp(least, NODES_PER_PASS.1);
        let shift = (0.5 + index as f64 * std::f64::consts::SQRT_2).fract();
        let split = |(passes, own_from): &(Vec<Pass>, usize)| {
            split_by_pass(passes, *own_from, nodes, shift)
        };
        counted.get(index).map_or_else(|| split(&passes_of(trajectory)), split)
    });
    of_ships.collect()
}

fn split_by_pass(passes: &[Pass], own_from: usize, nodes: usize, shift: f64) -> FirstSightings {
    let mut unseen = 1.0f64;
    let first = |end: usize| {
        // The parts are estimated apart, so rounding could take their sum past certainty.
        let chance = first_sighted_on_last(&passes[..=end], nodes, shift).min(unseen);
        unseen -= chance;
        (passes[end].leg, chance)
    };
    (own_from..passes.len()).map(first).collect()
}

pub(super) fn total_chance(firsts: &FirstSightings) -> f64 {
    firsts.iter().fold(0.0, |sum, (_, chance)| sum + chance).min(1.0)
}
