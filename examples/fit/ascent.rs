//! Climbs the forecast's score. Futures are drawn, so the score has no slope to read: each ship
//! is tried with its habits nudged one way and the other, and thousands of ships average out.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;
use seasweep::fitting::{Case, HABITS, Snapshot, TRAITS};

const ROUNDS: u64 = 160;
/// The share of the ships that each round tries.
const BATCH: f64 = 0.25;
const NUDGE: f64 = 0.25;
/// The first step in a habit's level for any ship; those for its other traits are half as long.
const STEP: f64 = 0.06;
/// The score that it must gain for a trait to move a level by one: it keeps the fit from
/// learning single ships.
const SHRINKAGE: f64 = 1.5e-4;

/// For each habit, what each trait adds to its level.
pub type Coefficients = Vec<Vec<f64>>;

pub fn levels(coefficients: &Coefficients, case: &Case) -> Vec<f64> {
    let level = |row: &Vec<f64>| row.iter().zip(case.traits()).map(|(a, b)| a * b).sum();
    coefficients.iter().map(level).collect()
}

/// By Kingma and Ba's Adam, with steps that shrink to nothing.
pub fn fitted(snapshots: &[&Snapshot], start: &Coefficients) -> Coefficients {
    let cases = snapshots
        .iter()
        .flat_map(|&snapshot| snapshot.cases.iter().map(move |case| (snapshot, case)));
    let (cases, mut found): (Vec<_>, _) = (cases.collect(), start.clone());
    let mut moments = vec![vec![(0.0, 0.0); TRAITS.len()]; HABITS.len()];
    for round in 1..=ROUNDS {
        let tried = cases.par_iter().enumerate().filter_map(|(index, &(snapshot, case))| {
            let rng = &mut Pcg64Mcg::seed_from_u64(round << 32 | index as u64);
            rng.random_bool(BATCH).then(|| (case, slopes(snapshot, case, &found, rng)))
        });
        let tried: Vec<(&Case, Vec<f64>)> = tried.collect();
        let step = STEP * (1.0 - round as f64 / ROUNDS as f64).min(0.5) * 2.0;
        for (habit, which) in
            (0..HABITS.len()).flat_map(|habit| (0..TRAITS.len()).map(move |which| (habit, which)))
        {
            let total: f64 =
                tried.iter().map(|(case, slopes)| slopes[habit] * case.traits()[which]).sum();
            let (shrinkage, step) =
                if which == 0 { (SHRINKAGE / 4.0, step) } else { (SHRINKAGE, step / 2.0) };
            let slope = total / tried.len() as f64
                - 2.0 * shrinkage * (found[habit][which] - start[habit][which]);
            let (mean, square) = &mut moments[habit][which];
            (*mean, *square) = (0.8 * *mean + 0.2 * slope, 0.97 * *square + 0.03 * slope * slope);
            let unbiased = |moment: f64, decay: f64| moment / (1.0 - decay.powi(round as i32));
            found[habit][which] +=
                step * unbiased(*mean, 0.8) / (unbiased(*square, 0.97).sqrt() + 1e-12);
        }
    }
    found
}

/// One ship's estimate of how its score changes with each habit's level.
fn slopes(
    snapshot: &Snapshot,
    case: &Case,
    coefficients: &Coefficients,
    rng: &mut Pcg64Mcg,
) -> Vec<f64> {
    let (levels, nudges) = (
        levels(coefficients, case),
        HABITS.iter().map(|_| if rng.random() { NUDGE } else { -NUDGE }),
    );
    let nudges: Vec<f64> = nudges.collect();
    let [up, down] = [1.0, -1.0].map(|sign| {
        let nudged: Vec<f64> =
            levels.iter().zip(&nudges).map(|(level, nudge)| level + sign * nudge).collect();
        snapshot.judge(case, &nudged).score()
    });
    nudges.iter().map(|nudge| (up - down) / (2.0 * nudge)).collect()
}
