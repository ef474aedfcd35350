//! Komiya and Mori's objective: a ship's density times the lateral range curve, integrated over
//! the rectangle that reaches the sensor's range to either side of a leg.
//!
//! Along the leg the integral is a difference of normal distribution functions. Across it, it is
//! a sum over thin strips.

use std::f64::consts::TAU;

use geo::Coord;

use super::Sensor;
use super::jet::Real;
use super::normal::TAIL_SIGMAS;
use super::segment::gap_squared;
use crate::Distance;

const STRIP_COUNTS: [usize; 4] = [8, 16, 32, 64];
/// A ship still pulls on a leg from this many standard deviations beyond its rectangle.
const PULL_SIGMAS: f64 = 20.0;

/// A still ship in the plane.
#[derive(Debug, Clone, Copy)]
pub(crate) struct NormalShip {
    pub centre: Coord,
    pub weight: f64,
    /// By xx, xy and yy, in km².
    covariance: [f64; 3],
    widest_sigma_km: f64,
    /// Index into [`STRIP_COUNTS`]: a sharper ship needs thinner strips.
    fineness: usize,
}

/// The rectangle integral for one sensor.
pub(crate) struct Rectangles {
    range_km: f64,
    /// The area under the lateral range curve in each strip, for each of [`STRIP_COUNTS`].
    strips: [Vec<f64>; 4],
}

/// A leg's frame, in numbers that may carry derivatives.
pub(crate) struct LegFrame<T> {
    start: Coord,
    along: [T; 2],
    length: T,
}

impl<T: Real> LegFrame<T> {
    pub(crate) fn new(start: Coord, end: [T; 2]) -> Self {
        let (dx, dy) = (end[0] + -start.x, end[1] + -start.y);
        // A leg of no length has no direction; the small term keeps its integral a plain zero.
        let length_squared = dx * dx + dy * dy;
        let inverse = (length_squared + 1e-12).inverse_sqrt();
        Self { start, along: [dx * inverse, dy * inverse], length: length_squared * inverse }
    }
}

impl Rectangles {
    pub(crate) fn new(sensor: &Sensor) -> Self {
        const SAMPLES: usize = 2048;
        let range_km = sensor.range().km();
        let step = 2.0 * range_km / SAMPLES as f64;
        let area = |i: usize| {
            step * sensor.chance_abeam(Distance::from_km((i as f64 + 0.5) * step - range_km))
        };
        let areas: Vec<f64> = (0..SAMPLES).map(area).collect();
        let strips = STRIP_COUNTS
            .map(|count| areas.chunks(SAMPLES / count).map(|strip| strip.iter().sum()).collect());
        Self { range_km, strips }
    }

    /// A ship whose error ellipse has standard deviations `sigma`, with its y axis along the unit
    /// vector `axis`. A sharper ship than the thinnest strip is widened to it, which also gives
    /// an exact position the derivatives that it lacks.
    pub(crate) fn normal_ship(
        &self,
        centre: Coord,
        weight: f64,
        sigma: Coord,
        axis: Coord,
    ) -> NormalShip {
        let strip_km = |fineness: usize| 2.0 * self.range_km / STRIP_COUNTS[fineness] as f64;
        let [sx, sy] = [sigma.x, sigma.y].map(|sigma| sigma.max(strip_km(3)));
        let excess = sy * sy - sx * sx;
        NormalShip {
            centre,
            weight,
            covariance: [
                sx * sx + excess * axis.x * axis.x,
                excess * axis.x * axis.y,
                sx * sx + excess * axis.y * axis.y,
            ],
            widest_sigma_km: sx.max(sy),
            fineness: (0..3).find(|&fineness| 6.0 * strip_km(fineness) <= sx.min(sy)).unwrap_or(3),
        }
    }

    /// The integral of one ship's density, without its weight, over one leg's rectangle.
    pub(crate) fn integral<T: Real>(&self, ship: &NormalShip, leg: &LegFrame<T>) -> T {
        let (offset, [ux, uy]) = (ship.centre - leg.start, leg.along);
        let (along, across) = (ux * offset.x + uy * offset.y, ux * offset.y - uy * offset.x);
        let beyond = (across.value().abs() - self.range_km)
            .max(-along.value())
            .max((along - leg.length).value());
        if beyond > PULL_SIGMAS * ship.widest_sigma_km || leg.length.value() < 1e-4 {
            return T::from(0.0);
        }
        let [xx, xy, yy] = ship.covariance;
        let between_ends = |mean: T, precision: T| {
            // Working from the nearer end keeps the far tail from cancelling to zero.
            let mean =
                if 2.0 * mean.value() > leg.length.value() { leg.length - mean } else { mean };
            let (near, far) = ((mean * precision).normal_cdf(), (mean - leg.length) * precision);
            // The far end is then both negligible and dear to evaluate.
            if far.value() < mean.value().min(0.0) * precision.value() - 7.0 {
                near
            } else {
                near - far.normal_cdf()
            }
        };
        if xy == 0.0 && xx == yy {
            let precision = T::from(xx.sqrt().recip());
            return self.across_strips(ship, across, precision, |_, term| term)
                * between_ends(along, precision);
        }
        let variance_across = uy * uy * xx - ux * uy * (2.0 * xy) + ux * ux * yy;
        let covariance = ux * uy * (yy - xx) + (ux * ux - uy * uy) * xy;
        let precision_across = variance_across.inverse_sqrt();
        // Given its place across the leg, the ship is normal along it, about a shifted mean.
        let slope = covariance * precision_across * precision_across;
        let precision_along =
            variance_across * precision_across * (xx * yy - xy * xy).sqrt().recip();
        // Far from both ends, or far outside the rectangle, one strip's share serves for all.
        let middle = along - slope * across;
        let to_an_end = middle.value().abs().min((leg.length - middle).value().abs());
        let is_aside =
            (across.value().abs() - self.range_km) * precision_across.value() > TAIL_SIGMAS;
        if is_aside
            || (to_an_end - slope.value().abs() * self.range_km) * precision_along.value()
                > TAIL_SIGMAS
        {
            return self.across_strips(ship, across, precision_across, |_, term| term)
                * between_ends(middle, precision_along);
        }
        self.across_strips(ship, across, precision_across, |from_mean, term| {
            term * between_ends(along + slope * from_mean, precision_along)
        })
    }

    /// Sums `finish(offset from the ship, strip area × normal density)` over the strips. From the
    /// nearest strip outwards, each density follows from the last by two multiplications.
    fn across_strips<T: Real>(
        &self,
        ship: &NormalShip,
        across: T,
        precision: T,
        finish: impl Fn(T, T) -> T,
    ) -> T {
        let strips = &self.strips[ship.fineness];
        let width = 2.0 * self.range_km / strips.len() as f64;
        let nearest = (((across.value() + self.range_km) / width) as usize).min(strips.len() - 1);
        let from_mean =
            |strip: usize| across * -1.0 + ((strip as f64 + 0.5) * width - self.range_km);
        let (z, step) = (from_mean(nearest) * precision, precision * width);
        let peak = (z * z * -0.5).exp() * precision * TAU.sqrt().recip();
        let decay = (step * step * -1.0).exp();
        let mut sum = finish(from_mean(nearest), peak * strips[nearest]);
        for (sign, count) in [(1, strips.len() - 1 - nearest), (-1, nearest)] {
            if count == 0 {
                continue;
            }
            let mut ratio = (z * step * -(sign as f64) - step * step * 0.5).exp();
            let mut density = peak;
            for strip in (1..=count as isize).map(|i| nearest.wrapping_add_signed(sign * i)) {
                density = density * ratio;
                if density.value() <= 1e-9 * peak.value() {
                    break;
                }
                ratio = ratio * decay;
                sum = sum + finish(from_mean(strip), density * strips[strip]);
            }
        }
        sum
    }

    /// The paper's figure for a route's legs: each ship counts on the legs within range of its
    /// centre, and at most once.
    pub(crate) fn objective(&self, ships: &[NormalShip], legs: &[(Coord, Coord)]) -> f64 {
        let found = |ship: &NormalShip| {
            let near = legs
                .iter()
                .copied()
                .filter(|&(a, b)| gap_squared(ship.centre, a, b) <= self.range_km.powi(2));
            ship.weight * self.summed_over(ship, near).min(1.0)
        };
        ships.iter().map(found).sum()
    }

    /// The older figure that the paper improves on: every ship on every leg, with no cap.
    pub(crate) fn uncapped_objective(&self, ships: &[NormalShip], legs: &[(Coord, Coord)]) -> f64 {
        ships.iter().map(|ship| ship.weight * self.summed_over(ship, legs.iter().copied())).sum()
    }

    fn summed_over(&self, ship: &NormalShip, legs: impl Iterator<Item = (Coord, Coord)>) -> f64 {
        legs.fold(0.0, |sum, (a, b)| sum + self.integral(ship, &LegFrame::new(a, [b.x, b.y])))
    }

    pub(crate) fn range_km(&self) -> f64 {
        self.range_km
    }
}

#[cfg(test)]
mod tests {
    use geo::{Vector2DOps, coord};

    use super::*;
    use crate::model::jet::Jet;
    use crate::model::normal::spiral;
    use crate::model::segment::unit_at;

    /// Round and elongated ships, abeam of the leg and off its end.
    fn cases() -> Vec<(Coord, Coord, Coord)> {
        let centres =
            [coord! { x: 40.0, y: 25.0 }, coord! { x: 95.0, y: 20.0 }, coord! { x: -5.0, y: -9.0 }];
        let sigmas =
            [coord! { x: 15.0, y: 15.0 }, coord! { x: 3.0, y: 3.0 }, coord! { x: 4.0, y: 18.0 }];
        centres
            .iter()
            .flat_map(|&centre| sigmas.map(|sigma| (centre, sigma, unit_at(0.9))))
            .collect()
    }

    const END: Coord = Coord { x: 90.0, y: 30.0 };

    #[test]
    fn matches_sampling_the_ship() {
        let sensor = Sensor::default();
        let rectangles = Rectangles::new(&sensor);
        let (along, samples) = (END / END.magnitude(), spiral(100_000));
        for (centre, sigma, axis) in cases() {
            let chances = samples
                .iter()
                .map(|z| centre + axis.right() * z.x * sigma.x + axis * z.y * sigma.y);
            let sampled: f64 = chances
                .filter(|at| (0.0..END.magnitude()).contains(&at.dot_product(along)))
                .map(|at| sensor.chance_abeam(Distance::from_km(at.wedge_product(along))))
                .sum();
            let ship = rectangles.normal_ship(centre, 1.0, sigma, axis);
            let found = rectangles.integral(&ship, &LegFrame::new(Coord::zero(), [END.x, END.y]));
            assert!(
                (found - sampled / 1e5).abs() < 2e-3,
                "{centre:?} {sigma:?}: {found} for {sampled}"
            );
        }
    }

    #[test]
    fn derivatives_match_finite_differences() {
        let rectangles = Rectangles::new(&Sensor::default());
        for (centre, sigma, axis) in cases() {
            let ship = rectangles.normal_ship(centre, 1.0, sigma, axis);
            let h = 0.02;
            let f = |i: f64, j: f64| {
                rectangles
                    .integral(&ship, &LegFrame::new(Coord::zero(), [END.x + i * h, END.y + j * h]))
            };
            let jet = rectangles
                .integral(&ship, &LegFrame::new(Coord::zero(), Jet::variables(END.x, END.y)));
            let pairs = [
                (jet.value, f(0.0, 0.0)),
                (jet.gradient[0], (f(1.0, 0.0) - f(-1.0, 0.0)) / (2.0 * h)),
                (jet.gradient[1], (f(0.0, 1.0) - f(0.0, -1.0)) / (2.0 * h)),
                (jet.hessian[0], (f(1.0, 0.0) - 2.0 * f(0.0, 0.0) + f(-1.0, 0.0)) / (h * h)),
                (
                    jet.hessian[1],
                    (f(1.0, 1.0) - f(1.0, -1.0) - f(-1.0, 1.0) + f(-1.0, -1.0)) / (4.0 * h * h),
                ),
                (jet.hessian[2], (f(0.0, 1.0) - 2.0 * f(0.0, 0.0) + f(0.0, -1.0)) / (h * h)),
            ];
            for (exact, differenced) in pairs {
                assert!(
                    (exact - differenced).abs() < 1e-6 + 1e-3 * exact.abs(),
                    "{exact} for {differenced}"
                );
            }
        }
    }
}
