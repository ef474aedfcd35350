//! The search's inner loops, sixteen points at a time.
//!
//! These are plain loops over fixed lanes, always inlined into a caller that `pulp` compiles once
//! for each instruction set. They use only correctly rounded operations, in a fixed order, so
//! that the choice changes no bit. A test holds each set that its machine has to the baseline.

use geo::Coord;

use super::sensor::{KernelSensor, Law};
use crate::model::segment::distance;

pub(crate) const LANES: usize = 16;

/// Beyond this a point is as good as sighted.
const MOST_EXPOSURE: f32 = 12.0;
/// Adding and subtracting this rounds to a multiple of 2⁻¹², so that sums of exposures are exact
/// and taking a leg away leaves no residue.
const QUANTISER: f32 = 3072.0;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub [f32; LANES]);

impl Lanes {
    #[inline(always)]
    pub(crate) fn each(value: impl Fn(usize) -> f32) -> Self {
        let mut lanes = [0.0; LANES];
        for (lane, slot) in lanes.iter_mut().enumerate() {
            *slot = value(lane);
        }
        Self(lanes)
    }

    #[inline(always)]
    pub(crate) fn sum(&self) -> f64 {
        let half: [f32; 8] = std::array::from_fn(|lane| self.0[lane] + self.0[lane + 8]);
        let quarter: [f32; 4] = std::array::from_fn(|lane| half[lane] + half[lane + 4]);
        f64::from((quarter[0] + quarter[2]) + (quarter[1] + quarter[3]))
    }
}

/// Sixteen points that sail straight: where that puts them at departure, and their km an hour.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Points {
    pub x: Lanes,
    pub y: Lanes,
    pub velocity_x: Lanes,
    pub velocity_y: Lanes,
}

/// A stretch of the flight's clock.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Span {
    pub from: f64,
    pub hours: f64,
}

/// A straight piece of a leg, during which every point sails straight.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stroke {
    pub from: [f32; 2],
    /// A unit vector.
    pub heading: [f32; 2],
    pub length: f32,
    /// The km flown through the air for each over the ground.
    pub dwell: f32,
    /// The hour of its start.
    pub starts_at: f32,
    pub hours_per_km: f32,
    /// The index of the cloud's epoch that it falls in.
    pub epoch: u32,
}

impl Stroke {
    pub(crate) fn new([from, to]: [Coord; 2], span: Span, dwell: f64, epoch: usize) -> Self {
        let (narrowed, km) = (|point: Coord| [point.x as f32, point.y as f32], distance(from, to));
        Self {
            from: narrowed(from),
            heading: narrowed(if km > 0.0 { (to - from) / km } else { Coord { x: 1.0, y: 0.0 } }),
            length: km as f32,
            dwell: dwell as f32,
            starts_at: span.from as f32,
            hours_per_km: (span.hours / km.max(1e-3)) as f32,
            epoch: epoch as u32,
        }
    }
}

// Unlike `f32::min` and `f32::max`, these need no NaN handling, so each is one instruction.
#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline(always)]
fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// A stroke in a point's own frame. Its distances are all stretched by the relative speed over the
/// ground speed, which spares a root and a division.
struct Relative {
    lateral: f32,
    /// Along-track distances from abeam of the point.
    start: f32,
    end: f32,
    stretch_squared: f32,
}

#[inline(always)]
fn relative<const MOVING: bool>(points: &Points, lane: usize, stroke: &Stroke) -> Relative {
    let (mut dx, mut dy) = (stroke.from[0] - points.x.0[lane], stroke.from[1] - points.y.0[lane]);
    let ([mut ux, mut uy], mut stretch_squared) = (stroke.heading, 1.0);
    if MOVING {
        let (vx, vy) = (points.velocity_x.0[lane], points.velocity_y.0[lane]);
        (dx, dy) = (dx - vx * stroke.starts_at, dy - vy * stroke.starts_at);
        (ux, uy) = (ux - vx * stroke.hours_per_km, uy - vy * stroke.hours_per_km);
        // The floor is for a point that keeps pace with the aircraft.
        stretch_squared = greater(ux * ux + uy * uy, 1e-8);
    }
    let start = dx * ux + dy * uy;
    Relative {
        lateral: dx * uy - dy * ux,
        start,
        end: start + stroke.length * stretch_squared,
        stretch_squared,
    }
}

#[inline(always)]
fn stretched_gap_squared(pass: &Relative) -> f32 {
    let beyond = greater(greater(pass.start, -pass.end), 0.0);
    pass.lateral * pass.lateral + beyond * beyond
}

/// Each point's exposure to a stroke.
#[inline(always)]
pub(crate) fn exposure<const MOVING: bool>(
    sensor: &KernelSensor,
    points: &Points,
    stroke: &Stroke,
) -> Lanes {
    let quantised = |exposure: f32| (lesser(exposure, MOST_EXPOSURE) + QUANTISER) - QUANTISER;
    let range_squared = sensor.range_squared;
    let per_range_squared = sensor.per_range_squared;
    let mut lanes = Lanes::default();
    match sensor.law {
        Law::InverseCube { half_strength, blur_squared, core_squared } => {
            for (lane, slot) in lanes.0.iter_mut().enumerate() {
                let pass = relative::<MOVING>(points, lane, stroke);
                let Relative { lateral, start: s0, end: s1, stretch_squared } = pass;
                let lateral_squared = greater(
                    lateral * lateral + blur_squared * stretch_squared,
                    core_squared * stretch_squared,
                );
                let r0 = (lateral_squared + s0 * s0).sqrt();
                let r1 = (lateral_squared + s1 * s1).sqrt();
                // Clipping s/r, and not s, leaves the roots independent of each other.
                let most = greater(stretch_squared - lateral_squared * per_range_squared, 0.0)
                    .sqrt()
                    * (r0 * r1);
                let stretch = stretch_squared.sqrt();
                let clipped = |s_over_r: f32| lesser(greater(stretch * s_over_r, -most), most);
                let rate = half_strength * stroke.dwell / (r0 * r1 * lateral_squared);
                *slot = quantised(rate * (clipped(s1 * r0) - clipped(s0 * r1)));
            }
        }
        Law::Definite { steepness } => {
            for (lane, slot) in lanes.0.iter_mut().enumerate() {
                let pass = relative::<MOVING>(points, lane, stroke);
                let gap_squared = stretched_gap_squared(&pass) / pass.stretch_squared;
                let depth = lesser(greater((range_squared - gap_squared) * steepness, 0.0), 1.0);
                // Half-way up the edge this is ln 2: an even chance.
                *slot = quantised(std::f32::consts::LN_2 * depth / (1.001 - depth));
            }
        }
    }
    lanes
}

/// The weight that is still unseen after `exposure`: weight × exp(-exposure), to 1 in 10,000.
#[inline(always)]
pub(crate) fn unseen(weight: &Lanes, exposure: &Lanes) -> Lanes {
    /// Adding this leaves a number's nearest integer in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let mut lanes = Lanes::default();
    for (lane, slot) in lanes.0.iter_mut().enumerate() {
        let power = greater(exposure.0[lane] * -std::f32::consts::LOG2_E, -40.0);
        let rounded = power + ROUNDER;
        let y = (power - (rounded - ROUNDER)) * std::f32::consts::LN_2;
        let series = 1.0 + y * (1.0 + y * (0.5 + y * (1.0 / 6.0 + y * (1.0 / 24.0))));
        *slot =
            weight.0[lane] * f32::from_bits(series.to_bits().wrapping_add(rounded.to_bits() << 23));
    }
    lanes
}

/// A bit for each circle, centred on one of `centres`, that the stroke comes within.
#[inline(always)]
pub(crate) fn touched<const MOVING: bool>(
    centres: &Points,
    radii_squared: &Lanes,
    stroke: &Stroke,
) -> u32 {
    let mut bits = 0;
    for lane in 0..LANES {
        let pass = relative::<MOVING>(centres, lane, stroke);
        bits |=
            u32::from(stretched_gap_squared(&pass) <= radii_squared.0[lane] * pass.stretch_squared)
                << lane;
    }
    bits
}
