//! A ship's chance of being sighted, averaged over its position error.
//!
//! The chance is split by the pass that first sights the ship. Each part is an integral over
//! the strip within sensor range of that pass, so the nodes are never wasted, however narrow the
//! sweep is beside the error.

use std::sync::LazyLock;

use geo::{Coord, Vector2DOps};

use super::Sensor;
use super::exposure::{BATCH, exposure, exposures};
use super::normal::{self, GOLDEN, TAIL_SIGMAS};
use super::segment::{direction, length};

/// The aircraft at one moment, seen from the ship's forecast position, in km along the axes of
/// its error ellipse.
#[derive(Debug, Clone, Copy)]
pub(crate) struct RelativePosition {
    pub offset: Coord,
    /// The ship's standard deviations at that moment.
    pub sigma: Coord,
}

impl RelativePosition {
    /// The aircraft as seen from a ship that lies `error` standard deviations from its forecast.
    fn seen_from(self, error: Coord) -> Coord {
        self.offset - scaled(self.sigma, error)
    }
}

/// A straight stretch of one leg, near one ship.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pass<'a> {
    pub sensor: &'a Sensor,
    pub from: RelativePosition,
    pub to: RelativePosition,
    /// The distance flown through the air.
    pub air_km: f64,
    pub leg: usize,
}

impl Pass<'_> {
    /// The exposure of a ship that lies exactly this many km from the forecast position.
    pub(crate) fn exposure_at(&self, offset: Coord) -> f64 {
        exposure(self.sensor, self.from.offset - offset, self.to.offset - offset, self.air_km)
    }

    #[inline(always)]
    fn exposures(&self, errors: &Errors) -> [f64; BATCH] {
        let ends = |node: usize| {
            let error = Coord { x: errors.x[node], y: errors.y[node] };
            (self.from.seen_from(error), self.to.seen_from(error))
        };
        exposures(self.sensor, ends, self.air_km)
    }
}

/// A batch of nodes: how far the ship lies from its forecast at each, in standard deviations.
#[derive(Default)]
struct Errors {
    x: [f64; BATCH],
    y: [f64; BATCH],
}

/// After this much exposure a ship is as good as sighted.
const SIGHTED: f64 = 20.0;

/// At each node, the chance that `pass` sights the ship and the `earlier` ones do not.
#[inline(always)]
fn chances_at(errors: &Errors, pass: &Pass, earlier: &[Pass]) -> [f64; BATCH] {
    let (own, mut before) = (pass.exposures(errors), [0.0; BATCH]);
    let is_open = |node: usize, before: &[f64; BATCH]| own[node] != 0.0 && before[node] <= SIGHTED;
    for other in earlier.iter().rev() {
        if !(0..BATCH).any(|node| is_open(node, &before)) {
            break;
        }
        let more = other.exposures(errors);
        (0..BATCH).for_each(|node| before[node] += more[node]);
    }
    std::array::from_fn(|node| match is_open(node, &before) {
        true if before[node] == 0.0 => 1.0 - (-own[node]).exp(),
        true => (1.0 - (-own[node]).exp()) * (-before[node]).exp(),
        false => 0.0,
    })
}

/// The chance that the last of `passes` sights the ship and the earlier ones do not.
///
/// `shift`, from 0 to 1, offsets the `nodes`, so that the errors of many ships cancel.
pub(crate) fn first_sighted_on_last(passes: &[Pass], nodes: usize, shift: f64) -> f64 {
    let Some((pass, earlier)) = passes.split_last() else { return 0.0 };
    if passes.iter().all(|pass| pass.from.sigma + pass.to.sigma == Coord::zero()) {
        return chances_at(&Errors::default(), pass, earlier)[0];
    }
    let Some(strip) = Strip::beside(pass) else { return 0.0 };
    let nodes = (nodes as f64 * strip.refinement).round() as usize;
    let mean =
        pulp::Arch::new().dispatch(MeanChance { pass, earlier, strip: &strip, nodes, shift });
    mean * strip.chance()
}

/// The mean of [`chances_at`] over a strip. It is compiled for each width of vector, and all give
/// the same bits.
struct MeanChance<'a> {
    pass: &'a Pass<'a>,
    earlier: &'a [Pass<'a>],
    strip: &'a Strip,
    nodes: usize,
    shift: f64,
}

impl pulp::WithSimd for MeanChance<'_> {
    type Output = f64;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> f64 {
        let Self { pass, earlier, strip, nodes, shift } = self;
        let (mut sum, mut total) = (0.0, 0.0);
        for first in (0..nodes).step_by(BATCH) {
            let (count, mut errors, mut weights) =
                (BATCH.min(nodes - first), Errors::default(), [0.0; BATCH]);
            for (node, weight) in weights.iter_mut().enumerate().take(count) {
                let i = (first + node) as f64;
                let across = strip.low + (strip.high - strip.low) * (i + shift) / nodes as f64;
                let along = tabled_quantile((i * GOLDEN + shift * 7.0).fract());
                (errors.x[node], errors.y[node]) =
                    (strip.across * across + strip.across.left() * along).x_y();
                *weight = normal::density(across);
            }
            let chances = chances_at(&errors, pass, earlier);
            for (weight, chance) in weights.into_iter().zip(chances).take(count) {
                (sum, total) = (sum + weight * chance, total + weight);
            }
        }
        sum / total
    }
}

/// The errors, in standard deviations, that can bring a ship within range of a pass.
struct Strip {
    across: Coord,
    low: f64,
    high: f64,
    /// More nodes are needed where the strip is much wider than the sweep.
    refinement: f64,
}

impl Strip {
    /// That the ship lies in it. Most strips hold all of a narrow error.
    fn chance(&self) -> f64 {
        static OF_ALL: LazyLock<f64> =
            LazyLock::new(|| normal::cdf(TAIL_SIGMAS) - normal::cdf(-TAIL_SIGMAS));
        match (self.low, self.high) == (-TAIL_SIGMAS, TAIL_SIGMAS) {
            true => *OF_ALL,
            false => normal::cdf(self.high) - normal::cdf(self.low),
        }
    }

    fn beside(pass: &Pass) -> Option<Self> {
        let sensor = pass.sensor;
        let side = direction(pass.from.offset, pass.to.offset).left();
        let lateral = pass.from.offset.dot_product(side);
        let [first, last] = [pass.from.sigma, pass.to.sigma].map(|sigma| scaled(sigma, side));
        let spread = (first + last) / 2.0;
        let reach = sensor.range().km() + TAIL_SIGMAS * length(last - first) / 2.0;
        let sigma = length(spread).max(1e-12);
        let low = ((lateral - reach) / sigma).max(-TAIL_SIGMAS);
        let high = ((lateral + reach) / sigma).min(TAIL_SIGMAS);
        let refinement =
            ((high - low) * sigma / (3.0 * sensor.sweep_width().km())).clamp(1.0, 64.0);
        let across = direction(Coord::zero(), spread);
        (low < high).then_some(Self { across, low, high, refinement })
    }
}

fn scaled(a: Coord, b: Coord) -> Coord {
    Coord { x: a.x * b.x, y: a.y * b.y }
}

fn tabled_quantile(chance: f64) -> f64 {
    const SIZE: usize = 4096;
    static TABLE: LazyLock<Vec<f64>> = LazyLock::new(|| {
        (0..SIZE).map(|i| normal::quantile((i as f64 + 0.5) / SIZE as f64)).collect()
    });
    TABLE[((chance * SIZE as f64) as usize).min(SIZE - 1)]
}
