//! The exposure of a ship at a known position to one straight pass.

use geo::{Coord, Vector2DOps};

use super::Sensor;
use super::segment::{distance, gap_squared};

/// The exposure F from a pass that takes the aircraft from `from` to `to`, both relative to the
/// ship, while it flies `air_km` through the air. The ship is sighted with chance 1 - exp(-F).
pub(crate) fn exposure(sensor: &Sensor, from: Coord, to: Coord, air_km: f64) -> f64 {
    let range_squared = sensor.range().km().powi(2);
    let Some(k) = sensor.strength() else {
        let in_range = gap_squared(Coord::zero(), from, to) <= range_squared;
        return if in_range { f64::INFINITY } else { 0.0 };
    };
    let span = distance(from, to);
    if span < 1e-9 {
        // The ship keeps pace with the aircraft, so exposure accrues at one steady rate.
        let apart_squared = from.magnitude_squared().max(1e-18);
        let rate = k / 2.0 / apart_squared.powf(1.5);
        return if apart_squared <= range_squared { rate * air_km } else { 0.0 };
    }
    let along = (to - from) * span.recip();
    let lateral_squared = from.wedge_product(along).powi(2).max(1e-18);
    if lateral_squared >= range_squared {
        return 0.0;
    }
    let half_chord = (range_squared - lateral_squared).sqrt();
    let start = from.dot_product(along);
    let [s0, s1] = [start, start + span].map(|s| s.clamp(-half_chord, half_chord));
    if s0 == s1 {
        return 0.0;
    }
    let [r0, r1] = [s0, s1].map(|s| (lateral_squared + s * s).sqrt());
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
    fn a_pass_that_stops_short_dead_ahead_matches_the_closed_form() {
        // On the axis the rate is k / (2 s³), whose integral is k/4 (1/s0² - 1/s1²).
        let sensor = Sensor::default();
        let expected = sensor.strength().unwrap() / 4.0 * (1.0 / 100.0 - 1.0 / 400.0);
        let found =
            exposure(&sensor, coord! { x: -20.0, y: 0.0 }, coord! { x: -10.0, y: 0.0 }, 10.0);
        assert!((found - expected).abs() < 1e-12);
    }
}
