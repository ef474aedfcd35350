//! The exposure of a ship at a known position to one straight pass.

use geo::{Coord, Vector2DOps};

use super::Sensor;
use super::segment::{distance, gap_squared};

/// A ship that sees a pass as shorter than this is keeping pace with the aircraft.
const KEEPING_PACE_KM: f64 = 1e-9;

/// The exposure F from a pass that takes the aircraft from `from` to `to`, both relative to the
/// ship, while it flies `air_km` through the air. The ship is sighted with chance 1 - exp(-F).
pub(crate) fn exposure(sensor: &Sensor, from: Coord, to: Coord, air_km: f64) -> f64 {
    let range_squared = sensor.range().km().powi(2);
    let Some(k) = sensor.strength() else {
        let in_range = gap_squared(Coord::zero(), from, to) <= range_squared;
        return if in_range { f64::INFINITY } else { 0.0 };
    };
    if distance(from, to) < KEEPING_PACE_KM {
        // Exposure accrues at one steady rate.
        let apart_squared = from.magnitude_squared().max(1e-18);
        let rate = k / 2.0 / apart_squared.powf(1.5);
        return if apart_squared <= range_squared { rate * air_km } else { 0.0 };
    }
    inverse_cube::<true>(range_squared, k, from, to, air_km)
}

/// How many ships [`exposures`] takes at once.
pub(crate) const BATCH: usize = 8;

/// The same bits for several ships, each of which sees the pass between its own two `ends`. It has
/// no branch for each, so that the compiler can take them together.
#[inline(always)]
pub(crate) fn exposures(
    sensor: &Sensor,
    ends: impl Fn(usize) -> (Coord, Coord),
    air_km: f64,
) -> [f64; BATCH] {
    let mut all = [0.0; BATCH];
    let mut is_usual = false;
    if let Some(k) = sensor.strength() {
        let (range_squared, mut spans) = (sensor.range().km().powi(2), [0.0; BATCH]);
        for ship in 0..BATCH {
            let (from, to) = ends(ship);
            spans[ship] = distance(from, to);
            all[ship] = inverse_cube::<false>(range_squared, k, from, to, air_km);
        }
        is_usual = spans.iter().all(|&span| span >= KEEPING_PACE_KM);
    }
    if !is_usual {
        for (ship, each) in all.iter_mut().enumerate() {
            let (from, to) = ends(ship);
            *each = exposure(sensor, from, to, air_km);
        }
    }
    all
}

/// With `LEAVES_EARLY` it spares the work for a ship that is out of range.
#[inline(always)]
fn inverse_cube<const LEAVES_EARLY: bool>(
    range_squared: f64,
    k: f64,
    from: Coord,
    to: Coord,
    air_km: f64,
) -> f64 {
    let span = distance(from, to);
    let along = (to - from) * span.recip();
    let lateral_squared = from.wedge_product(along).powi(2).max(1e-18);
    if LEAVES_EARLY && lateral_squared >= range_squared {
        return 0.0;
    }
    let half_chord = (range_squared - lateral_squared).max(0.0).sqrt();
    let start = from.dot_product(along);
    let in_range = |s: f64| s.max(-half_chord).min(half_chord);
    let (s0, s1) = (in_range(start), in_range(start + span));
    if LEAVES_EARLY && s0 == s1 {
        return 0.0;
    }
    let (r0, r1) = ((lateral_squared + s0 * s0).sqrt(), (lateral_squared + s1 * s1).sqrt());
    // With both ends on one side of the ship, s/r is nearly equal at each: avoid the difference.
    let integral = if s0 * s1 > 0.0 {
        (s1 - s0) * (s1 + s0) / (r0 * r1 * (s1 * r0 + s0 * r1))
    } else {
        (s1 / r1 - s0 / r0) / lateral_squared
    };
    k / 2.0 * integral * air_km / span
}

#[cfg(test)]
mod tests {
    use geo::coord;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::Distance;

    #[test]
    fn a_long_pass_gives_the_lateral_range_curve() {
        let sensor = Sensor::default();
        for lateral in [0.0, 3.0, 10.0, 20.0, 29.9, 31.0] {
            let (from, to) = (coord! { x: -99.0, y: lateral }, coord! { x: 99.0, y: lateral });
            let chance = 1.0 - (-exposure(&sensor, from, to, 198.0)).exp();
            assert!((chance - sensor.chance_abeam(Distance::from_km(lateral))).abs() < 1e-12);
        }
    }

    #[test]
    fn a_batch_has_the_bits_of_each_alone() {
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for round in 0..2000 {
            let sensor = if round % 9 == 0 {
                Sensor::definite(Distance::from_km(20.0)).unwrap()
            } else {
                Sensor::default()
            };
            let mut anywhere =
                || coord! { x: rng.random_range(-45.0..45.0), y: rng.random_range(-45.0..45.0) };
            let mut ends: [_; BATCH] = std::array::from_fn(|_| (anywhere(), anywhere()));
            if round % 7 == 0 {
                ends[3].1 = ends[3].0;
            }
            let alone = ends.map(|(from, to)| exposure(&sensor, from, to, 12.0));
            assert_eq!(exposures(&sensor, |ship| ends[ship], 12.0), alone);
        }
    }

    #[test]
    fn a_pass_that_stops_short_dead_ahead_matches_the_closed_form() {
        // On the axis the rate is k / (2 s³), whose integral is k/4 (1/s0² - 1/s1²).
        let sensor = Sensor::default();
        let expected = sensor.strength().unwrap() / 4.0 * (1.0 / 100.0 - 1.0 / 400.0);
        let found =
            exposure(&sensor, coord! { x: -20.0, y: 0.0 }, coord! { x: -10.0, y: 0.0 }, 10.0);
        assert!((found - expected).abs() < 1e-12);
    }
}
