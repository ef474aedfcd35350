//! Weighted points in blocks of sixteen, under a sixteen-way tree of bounding circles.
//!
//! The clock is cut into epochs, and during each a point sails straight. So a path that bends
//! costs the kernel nothing but a cut in the legs.

use std::sync::Arc;

use geo::{Coord, Vector2DOps};
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;

use super::blocks::{Circles, arrange, circles_round, lanes_of, points_of};
use super::particles::Particle;
use crate::model::segment::lerp;
use crate::planner::auto::kernel::lanes::{self, LANES, Lanes, Points, Span, Stroke};
use crate::planner::auto::kernel::sensor::KernelSensor;

/// Where a point waits while it is not at sea: beyond every leg.
const OUT_OF_SIGHT: Coord = Coord { x: 1e5, y: 1e5 };

struct Epoch {
    span: Span,
    points: Vec<Points>,
    /// Round each block, and round each sixteen blocks.
    round_blocks: Vec<Circles>,
    round_groups: Vec<Circles>,
}

/// The points that a cloud is made of.
pub(crate) struct Particles<'a> {
    pub still: Vec<Particle>,
    /// Each as it goes over the flight as a whole.
    pub moving: Vec<Particle>,
    pub flight: Span,
    /// Each follows the last. The first and the last stand for all earlier and later times too.
    pub epochs: &'a [Span],
    /// A moving point as it goes during the epoch of this index, if it is then at sea.
    pub during: &'a (dyn Fn(&Particle, usize) -> Option<Particle> + Sync),
}

#[derive(Clone)]
pub(crate) struct PointCloud {
    pub sensor: KernelSensor,
    /// What there is still to sight, scaled to sum to 1 before the other flights of an operation.
    pub weights: Vec<Lanes>,
    /// Their sum after those flights.
    pub left: f64,
    /// The ships' weight that a sum of 1 stands for.
    pub ships: f64,
    /// The hours spent inspecting for each unit of that weight sighted. Empty if there are none.
    pub inspect_rates: Vec<Lanes>,
    /// The share of the weight up to and including each block.
    pub cumulative: Vec<f64>,
    /// Blocks from this one on move.
    first_moving: usize,
    epochs: Arc<[Epoch]>,
    /// How far a leg's timing may slip before its exposures must be renewed.
    pub timing_tolerance_hours: f64,
}

impl PointCloud {
    /// A point may come to be `slip_km` out of place.
    pub(crate) fn new(particles: Particles, sensor: KernelSensor, slip_km: f64) -> Self {
        let Particles { mut still, mut moving, flight, epochs, during } = particles;
        let total: f64 = still.iter().chain(&moving).map(|particle| particle.weight).sum();
        let mean_kmh =
            moving.iter().map(|p| p.velocity.magnitude() * p.weight).sum::<f64>() / total;
        rayon::join(|| arrange(&mut still, flight), || arrange(&mut moving, flight));
        let blocks = still.chunks(LANES).chain(moving.chunks(LANES));
        let weights: Vec<Lanes> =
            blocks.clone().map(|block| lanes_of(block, |p| p.weight / total, 0.0)).collect();
        let inspects = still.iter().chain(&moving).any(|particle| particle.inspect_hours > 0.0);
        let rates =
            |block| lanes_of(block, |p| (p.inspect_hours * total / p.weight).min(1e30), 0.0);
        let inspect_rates = blocks.filter(|_| inspects).map(rates).collect();
        let epoch = |(index, &span): (usize, &Span)| {
            let absent = Particle { at: OUT_OF_SIGHT, ..Particle::default() };
            let moving: Vec<_> =
                moving.iter().map(|p| during(p, index).unwrap_or(absent)).collect();
            Epoch::new(span, &still, &moving, sensor.range_km())
        };
        Self {
            sensor,
            cumulative: running_totals(&weights, 1.0),
            left: 1.0,
            ships: total,
            weights,
            inspect_rates,
            first_moving: still.len().div_ceil(LANES),
            epochs: epochs.par_iter().enumerate().map(epoch).collect::<Vec<_>>().into(),
            timing_tolerance_hours: if mean_kmh > 0.0 { slip_km / mean_kmh } else { f64::INFINITY },
        }
    }

    /// Leaves of each point's weight what another flight misses. Exposures add, so this is the
    /// same as keeping that flight's in every sum.
    pub(crate) fn discount(&mut self, sensor: &KernelSensor, strokes: &[Stroke]) {
        let mut exposure = vec![Lanes::default(); self.blocks()];
        Arch::new().dispatch(Exposing {
            cloud: self,
            sensor: *sensor,
            strokes,
            exposure: &mut exposure,
        });
        for (weights, exposure) in self.weights.iter_mut().zip(&exposure) {
            *weights = lanes::unseen(weights, exposure);
        }
        let left = self.weights.iter().map(Lanes::sum).sum::<f64>().max(1e-30) as f32;
        self.weights.iter_mut().for_each(|block| *block = Lanes::each(|lane| block.0[lane] / left));
        self.inspect_rates
            .iter_mut()
            .for_each(|block| *block = Lanes::each(|lane| block.0[lane] * left));
        self.ships *= f64::from(left);
        self.cumulative = running_totals(&self.weights, 1.0);
    }

    /// With what these other flights of an operation miss. A flight still allows the time to inspect
    /// all that it sights.
    pub(crate) fn left_by(
        &self,
        others: impl Iterator<Item = (KernelSensor, Vec<Stroke>)>,
    ) -> Self {
        /// A point to inspect keeps this much of its weight, by which its time is reckoned.
        const LEAST_SHARE: f32 = 1e-4;
        let mut exposure = vec![Lanes::default(); self.blocks()];
        for (sensor, strokes) in others {
            Arch::new().dispatch(Exposing {
                cloud: self,
                sensor,
                strokes: &strokes,
                exposure: &mut exposure,
            });
        }
        let mut cloud = self.clone();
        for (block, exposure) in exposure.iter().enumerate() {
            let (before, after) =
                (self.weights[block], lanes::unseen(&self.weights[block], exposure));
            cloud.weights[block] = after;
            if let Some(rates) = cloud.inspect_rates.get_mut(block) {
                let share = Lanes::each(|lane| (after.0[lane] / before.0[lane]).max(LEAST_SHARE));
                cloud.weights[block] = Lanes::each(|lane| before.0[lane] * share.0[lane]);
                *rates = Lanes::each(|lane| (rates.0[lane] / share.0[lane]).min(1e30));
            }
        }
        cloud.left = cloud.weights.iter().map(Lanes::sum).sum();
        cloud.cumulative = running_totals(&cloud.weights, cloud.left.max(1e-30));
        cloud
    }

    pub(crate) const fn inspects(&self) -> bool {
        !self.inspect_rates.is_empty()
    }

    pub(crate) fn blocks(&self) -> usize {
        self.weights.len()
    }

    pub(crate) fn moves(&self) -> bool {
        self.first_moving < self.blocks()
    }

    /// A point's place at this hour.
    pub(crate) fn place(&self, block: usize, lane: usize, hours: f64) -> Coord {
        self.place_during(self.epoch_at(hours), block, lane, hours)
    }

    pub(crate) fn place_during(
        &self,
        epoch: usize,
        block: usize,
        lane: usize,
        hours: f64,
    ) -> Coord {
        let points = &self.epochs[epoch].points[block];
        let pair =
            |x: &Lanes, y: &Lanes| Coord { x: f64::from(x.0[lane]), y: f64::from(y.0[lane]) };
        pair(&points.x, &points.y) + pair(&points.velocity_x, &points.velocity_y) * hours
    }

    /// Appends the strokes that fly a straight line during `span`: one for each epoch it meets.
    #[inline(always)]
    pub(crate) fn add_strokes(
        &self,
        line: [Coord; 2],
        span: Span,
        dwell: f64,
        strokes: &mut Vec<Stroke>,
    ) {
        let (mut epoch, ends_at) = (self.epoch_at(span.from), span.from + span.hours);
        let (mut start, mut rest) = (line[0], span);
        while let Some(next) = self.epochs.get(epoch + 1).filter(|next| next.span.from < ends_at) {
            let cut_at = next.span.from;
            let cut = lerp(line[0], line[1], (cut_at - span.from) / span.hours);
            strokes.push(Stroke::new(
                [start, cut],
                Span { hours: cut_at - rest.from, ..rest },
                dwell,
                epoch,
            ));
            (start, rest, epoch) = (cut, Span { from: cut_at, hours: ends_at - cut_at }, epoch + 1);
        }
        strokes.push(Stroke::new([start, line[1]], rest, dwell, epoch));
    }

    fn epoch_at(&self, hours: f64) -> usize {
        self.epochs[1..].partition_point(|epoch| epoch.span.from <= hours)
    }

    /// Appends every block that the stroke may expose, and puts its exposure at the same index.
    #[inline(always)]
    pub(crate) fn expose(
        &self,
        stroke: &Stroke,
        blocks: &mut Vec<u32>,
        exposures: &mut Vec<Lanes>,
    ) {
        let (epoch, first_new) = (&self.epochs[stroke.epoch as usize], blocks.len());
        if self.moves() {
            epoch.find::<true>(stroke, blocks);
        } else {
            epoch.find::<false>(stroke, blocks);
        }
        // Blocks are found in order, so the moving ones come last.
        let found = &blocks[first_new..];
        let (still, moving) =
            found.split_at(found.partition_point(|&block| (block as usize) < self.first_moving));
        exposures.resize(exposures.len().max(blocks.len()), Lanes::default());
        let (for_still, for_moving) = exposures[first_new..].split_at_mut(still.len());
        let (sensor, stroke) = (self.sensor, *stroke);
        for (&block, exposure) in still.iter().zip(for_still) {
            *exposure = lanes::exposure::<false>(&sensor, &epoch.points[block as usize], &stroke);
        }
        for (&block, exposure) in moving.iter().zip(for_moving) {
            *exposure = lanes::exposure::<true>(&sensor, &epoch.points[block as usize], &stroke);
        }
    }
}

/// Adds another flight's exposure to every point, compiled once for each instruction set.
struct Exposing<'a> {
    cloud: &'a PointCloud,
    sensor: KernelSensor,
    strokes: &'a [Stroke],
    exposure: &'a mut [Lanes],
}

impl WithSimd for Exposing<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self { cloud, sensor, strokes, exposure } = self;
        let mut blocks = Vec::new();
        for stroke in strokes {
            let epoch = &cloud.epochs[stroke.epoch as usize];
            blocks.clear();
            // The circles take in only the cloud's own sensor's range.
            match sensor.range_squared <= cloud.sensor.range_squared {
                true => epoch.find::<true>(stroke, &mut blocks),
                false => blocks.extend(0..cloud.blocks() as u32),
            }
            for &block in &blocks {
                let more = lanes::exposure::<true>(&sensor, &epoch.points[block as usize], stroke);
                let total = &mut exposure[block as usize];
                *total = Lanes::each(|lane| total.0[lane] + more.0[lane]);
            }
        }
    }
}

impl Epoch {
    fn new(span: Span, still: &[Particle], moving: &[Particle], range_km: f64) -> Self {
        let blocks: Vec<&[Particle]> = still.chunks(LANES).chain(moving.chunks(LANES)).collect();
        let groups: Vec<Vec<Particle>> = blocks.chunks(LANES).map(<[_]>::concat).collect();
        let groups: Vec<&[Particle]> = groups.iter().map(Vec::as_slice).collect();
        let circles = |sets: &[&[Particle]]| circles_round(sets, span, range_km);
        Self {
            span,
            points: blocks.iter().map(|block| points_of(block)).collect(),
            round_blocks: blocks.chunks(LANES).map(circles).collect(),
            round_groups: groups.chunks(LANES).map(circles).collect(),
        }
    }

    #[inline(always)]
    fn find<const MOVING: bool>(&self, stroke: &Stroke, blocks: &mut Vec<u32>) {
        for (top, circles) in self.round_groups.iter().enumerate() {
            let mut groups =
                lanes::touched::<MOVING>(&circles.centres, &circles.radii_squared, stroke);
            while groups != 0 {
                let group = top * LANES + groups.trailing_zeros() as usize;
                groups &= groups - 1;
                let circles = &self.round_blocks[group];
                let mut bits =
                    lanes::touched::<MOVING>(&circles.centres, &circles.radii_squared, stroke);
                while bits != 0 {
                    blocks.push((group * LANES) as u32 + bits.trailing_zeros());
                    bits &= bits - 1;
                }
            }
        }
    }
}

fn running_totals(weights: &[Lanes], whole: f64) -> Vec<f64> {
    let add = |sum: &mut f64, block: &Lanes| {
        *sum += block.sum();
        Some(*sum / whole)
    };
    weights.iter().scan(0.0, add).collect()
}
