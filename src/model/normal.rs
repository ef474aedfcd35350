//! The standard normal distribution, and even samples of it.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use geo::Coord;

use super::segment::unit_at;

/// Multiples of this fill the unit interval more evenly than those of any other number.
pub(crate) const GOLDEN: f64 = 0.618_033_988_749_894_9;

/// Standard deviations beyond which a ship is taken not to be: a chance of 4 in a million.
pub(crate) const TAIL_SIGMAS: f64 = 5.0;

pub(crate) fn density(z: f64) -> f64 {
    (-0.5 * z * z).exp() / TAU.sqrt()
}

pub(crate) fn cdf(z: f64) -> f64 {
    0.5 * libm::erfc(-z * FRAC_1_SQRT_2)
}

/// The inverse of [`cdf`], by bisection: slow, for filling tables.
pub(crate) fn quantile(chance: f64) -> f64 {
    let (mut low, mut high) = (-9.0, 9.0);
    for _ in 0..32 {
        let middle = f64::midpoint(low, high);
        if cdf(middle) < chance {
            low = middle;
        } else {
            high = middle;
        }
    }
    f64::midpoint(low, high)
}

/// `count` equally likely points of the two-dimensional standard normal, on a sunflower spiral.
pub(crate) fn spiral(count: usize) -> Vec<Coord> {
    let point = |i: usize| {
        let radius = (-2.0 * (1.0 - (i as f64 + 0.5) / count as f64).ln()).sqrt();
        unit_at(TAU * GOLDEN * i as f64) * radius
    };
    (0..count).map(point).collect()
}
