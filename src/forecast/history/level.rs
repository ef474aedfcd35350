//! Whether traffic has lately been heavier or lighter than a history's mean.

/// Fewer days cannot tell a change from chance.
const FEWEST_DAYS: usize = 10;
/// The half-lives that are tried, in days.
const HALF_LIVES: [f64; 3] = [2.0, 4.0, 8.0];
/// A half-life must leave less than this share of the plain mean's squared error.
const CLEARLY_BETTER: f64 = 0.75;

/// What to expect next, over the mean of these daily counts. It is 1 unless a mean that forgets
/// would have foretold each day from those before it clearly better.
pub(super) fn recent_level(counts: &[f64]) -> f64 {
    let (mean, plain_error) = smoothed(counts, f64::INFINITY);
    let tried = HALF_LIVES.map(|days| smoothed(counts, days));
    let (level, error) = tried
        .into_iter()
        .fold((mean, f64::INFINITY), |best, other| if other.1 < best.1 { other } else { best });
    let has_changed = counts.len() >= FEWEST_DAYS && error < CLEARLY_BETTER * plain_error;
    if has_changed { level / mean } else { 1.0 }
}

/// The mean in which a count's weight halves in so many days, and the sum of its squared errors.
fn smoothed(counts: &[f64], half_life: f64) -> (f64, f64) {
    let (kept, mut sum, mut weight, mut error) = ((-1.0 / half_life).exp2(), 0.0, 0.0, 0.0);
    for &count in counts {
        if weight > 0.0 {
            error += (count - sum / weight) * (count - sum / weight);
        }
        (sum, weight) = (kept * sum + count, kept * weight + 1.0);
    }
    (sum / weight, error)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;

    use super::*;

    #[test]
    fn a_fleet_that_has_left_lowers_the_level_and_noise_seldom_moves_it() {
        let mut dice = Pcg64Mcg::seed_from_u64(1);
        let mut days = |count: usize, ships: f64| -> Vec<f64> {
            (0..count).map(|_| ships * dice.random_range(0.7..1.3)).collect()
        };
        let halved = [days(20, 40.0), days(10, 20.0)].concat();
        let expected = recent_level(&halved) * halved.iter().sum::<f64>() / 30.0;
        assert!((17.0..24.0).contains(&expected), "{expected}");
        let moved = (0..200).filter(|_| recent_level(&days(20, 30.0)) != 1.0).count();
        assert!(moved <= 4, "{moved}");
        assert_eq!(recent_level(&[0.0; 12]), 1.0);
    }
}
