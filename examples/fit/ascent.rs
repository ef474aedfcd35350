//! Climbs the forecast's score. Futures are drawn, so the score has no slope to read: each ship
//! is tried with its habits nudged one way and the other, and thousands of ships average out.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;
use seasweep::fitting::HABITS;

use crate::seas::{Sea, Trial};
use crate::table::Coefficients;

const ROUNDS: u64 = 160;
/// The ships that each round tries, as many from each sea.
const BATCH: f64 = 500.0;
const NUDGE: f64 = 0.25;
/// The first step in a habit's level for any ship; those for its other traits are half as long.
const STEP: f64 = 0.08;
/// The score that it must gain to move a level by one for every ship.
const LEVEL_SHRINKAGE: f64 = 1e-4;

/// By Kingma and Ba's Adam, with steps that shrink to nothing. `shrinkage` is the score that it
/// must gain for a trait to move a level by one: it keeps the fit from learning single ships.
pub fn fitted(seas: &[&Sea], start: &Coefficients, shrinkage: f64) -> Coefficients {
    let pools: Vec<_> = seas.iter().flat_map(|sea| sea.pools()).collect();
    let mut found = start.clone();
    let mut moments = vec![(0.0, 0.0); start.0.len()];
    for round in 1..=ROUNDS {
        let (rng, mut batch) = (&mut Pcg64Mcg::seed_from_u64(round), Vec::<(Trial, u64)>::new());
        for (share, trials) in &pools {
            let count = (share * BATCH / seas.len() as f64 + rng.random::<f64>()) as usize;
            batch.extend(
                (0..count).map(|_| (trials[rng.random_range(0..trials.len())], rng.random())),
            );
        }
        let tried: Vec<(&[f64], Vec<f64>)> = batch
            .par_iter()
            .map(|&(trial, seed)| (trial.1.traits(), slopes(trial, &found, seed)))
            .collect();
        let step = STEP * (1.0 - round as f64 / ROUNDS as f64).min(0.5) * 2.0;
        for ((term, start), (mean, square)) in found.0.iter_mut().zip(&start.0).zip(&mut moments) {
            let of_ship =
                |(traits, slopes): &(&[f64], Vec<f64>)| slopes[term.habit] * traits[term.of_trait];
            let (shrinkage, step) =
                if term.of_trait == 0 { (LEVEL_SHRINKAGE, step) } else { (shrinkage, step / 2.0) };
            let slope = tried.iter().map(of_ship).sum::<f64>() / tried.len() as f64
                - 2.0 * shrinkage * (term.value - start.value);
            (*mean, *square) = (0.8 * *mean + 0.2 * slope, 0.97 * *square + 0.03 * slope * slope);
            let unbiased = |moment: f64, decay: f64| moment / (1.0 - decay.powi(round as i32));
            term.value += step * unbiased(*mean, 0.8) / (unbiased(*square, 0.97).sqrt() + 1e-12);
        }
    }
    found
}

/// One ship's estimate of how its score changes with each habit's level.
fn slopes((snapshot, case): Trial, coefficients: &Coefficients, seed: u64) -> Vec<f64> {
    let (levels, rng) = (coefficients.levels(case), &mut Pcg64Mcg::seed_from_u64(seed));
    let nudge = |habit: &&str| {
        f64::from(snapshot.bears_on(case, habit)) * if rng.random() { NUDGE } else { -NUDGE }
    };
    let nudges: Vec<f64> = HABITS.iter().map(nudge).collect();
    let [up, down] = [1.0, -1.0].map(|sign| {
        let nudged: Vec<f64> =
            levels.iter().zip(&nudges).map(|(level, nudge)| level + sign * nudge).collect();
        snapshot.judge(case, &nudged).score()
    });
    nudges.iter().map(|nudge| (up - down) * nudge / (2.0 * NUDGE * NUDGE)).collect()
}
