//! What a flight sights of a density. Each patch is judged in its own tangent plane.

use rayon::prelude::*;

use super::passes::Sweep;
use crate::Density;
use crate::forecast::Patch;

/// Cells are sampled this many times across a sweep width.
const SAMPLES_PER_WIDTH: f64 = 24.0;

pub(super) struct DensitySightings {
    /// The weight that each leg is the first to sight.
    pub by_leg: Vec<f64>,
    /// The hours that each spends inspecting those ships.
    pub inspecting: Vec<f64>,
    /// All of them, as a plain count.
    pub ships: f64,
}

impl DensitySightings {
    pub(super) fn new(sweep: &Sweep, before: &[Sweep], density: &Density, legs: usize) -> Self {
        let sighted: Vec<_> =
            density.patches().par_iter().map(|patch| by_pass(patch, sweep, before)).collect();
        let mut all = Self { by_leg: vec![0.0; legs], inspecting: vec![0.0; legs], ships: 0.0 };
        for (patch, passes) in density.patches().iter().zip(sighted) {
            for (leg, ships) in passes {
                all.by_leg[leg] += patch.terms.weight * ships;
                all.inspecting[leg] += patch.terms.inspect_hours * ships;
                all.ships += ships;
            }
        }
        all
    }
}

/// The leg of each of the sweep's passes, and the ships that it is the first to sight.
fn by_pass(patch: &Patch, sweep: &Sweep, before: &[Sweep]) -> Vec<(usize, f64)> {
    let (passes, own_from) = sweep.passes_after(before, &patch.stand_in());
    let (earlier, own) = passes.split_at(own_from);
    let mut sighted: Vec<(usize, f64)> = own.iter().map(|pass| (pass.leg, 0.0)).collect();
    if !own.is_empty() {
        patch.sample(sweep.sweep_width_km() / SAMPLES_PER_WIDTH, |at, ships| {
            let exposed: f64 = earlier.iter().map(|pass| pass.exposure_at(at)).sum();
            let mut unseen = ships * (-exposed).exp();
            for (pass, (_, sum)) in own.iter().zip(&mut sighted) {
                let exposure = pass.exposure_at(at);
                if exposure > 0.0 {
                    let seen = unseen * -(-exposure).exp_m1();
                    (*sum, unseen) = (*sum + seen, unseen - seen);
                }
            }
        });
    }
    sighted
}
