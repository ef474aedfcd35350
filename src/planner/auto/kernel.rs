//! The search's inner loops, sixteen points at a time.
//!
//! These are plain loops over fixed lanes, always inlined into a caller that `pulp` compiles once
//! for each instruction set. They use only correctly rounded operations, in a fixed order, so
//! every instruction set gives the same bits.

use geo::Coord;

use super::optics::{Law, Optics};
use crate::model::segment::{direction, distance};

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
    pub(super) fn each(value: impl Fn(usize) -> f32) -> Self {
        let mut lanes = [0.0; LANES];
        for (lane, slot) in lanes.iter_mut().enumerate() {
            *slot = value(lane);
        }
        Self(lanes)
    }

    #[inline(always)]
    pub(super) fn sum(&self) -> f64 {
        let half: [f32; 8] = std::array::from_fn(|lane| self.0[lane] + self.0[lane + 8]);
        let quarter: [f32; 4] = std::array::from_fn(|lane| half[lane] + half[lane + 4]);
        f64::from((quarter[0] + quarter[2]) + (quarter[1] + quarter[3]))
    }
}

/// Sixteen points at departure, and how far each moves for each km flown.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Points {
    pub x: Lanes,
    pub y: Lanes,
    pub drift_x: Lanes,
    pub drift_y: Lanes,
}

/// A straight piece of a leg.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stroke {
    pub from: [f32; 2],
    /// A unit vector.
    pub heading: [f32; 2],
    pub length: f32,
    /// The distance flown by its start.
    pub flown: f32,
}

impl Stroke {
    pub(crate) fn new(from: Coord, to: Coord, flown_km: f64) -> Self {
        let narrowed = |point: Coord| [point.x as f32, point.y as f32];
        Self {
            from: narrowed(from),
            heading: narrowed(direction(from, to)),
            length: distance(from, to) as f32,
            flown: flown_km as f32,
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

/// A stroke in a point's own frame.
struct Relative {
    lateral: f32,
    /// Along-track distances from abeam of the point.
    start: f32,
    end: f32,
    /// The aircraft's speed over the relative speed.
    dwell: f32,
}

#[inline(always)]
fn relative<const MOVING: bool>(points: &Points, lane: usize, stroke: &Stroke) -> Relative {
    let (mut dx, mut dy) = (stroke.from[0] - points.x.0[lane], stroke.from[1] - points.y.0[lane]);
    let ([mut ux, mut uy], mut length, mut dwell) = (stroke.heading, stroke.length, 1.0);
    if MOVING {
        let (vx, vy) = (points.drift_x.0[lane], points.drift_y.0[lane]);
        (dx, dy, ux, uy) =
            (dx - vx * stroke.flown, dy - vy * stroke.flown, ux - vx + 1e-9, uy - vy);
        let speed = (ux * ux + uy * uy + 1e-20).sqrt();
        dwell = 1.0 / speed;
        (ux, uy, length) = (ux * dwell, uy * dwell, length * speed);
    }
    let start = dx * ux + dy * uy;
    Relative { lateral: dx * uy - dy * ux, start, end: start + length, dwell }
}

#[inline(always)]
fn gap_squared(pass: &Relative) -> f32 {
    let beyond = greater(greater(pass.start, -pass.end), 0.0);
    pass.lateral * pass.lateral + beyond * beyond
}

/// Each point's exposure to a stroke.
#[inline(always)]
pub(crate) fn exposure<const MOVING: bool>(
    optics: &Optics,
    points: &Points,
    stroke: &Stroke,
) -> Lanes {
    let quantised = |exposure: f32| (lesser(exposure, MOST_EXPOSURE) + QUANTISER) - QUANTISER;
    let range_squared = optics.range_squared;
    let per_range_squared = optics.per_range_squared;
    let mut lanes = Lanes::default();
    match optics.law {
        Law::InverseCube { half_strength, blur_squared, core_squared } => {
            for (lane, slot) in lanes.0.iter_mut().enumerate() {
                let pass = relative::<MOVING>(points, lane, stroke);
                let lateral_squared =
                    greater(pass.lateral * pass.lateral + blur_squared, core_squared);
                let (s0, s1) = (pass.start, pass.end);
                let r0 = (lateral_squared + s0 * s0).sqrt();
                let r1 = (lateral_squared + s1 * s1).sqrt();
                // Clipping s/r, and not s, leaves the three roots independent of each other.
                let most =
                    greater(1.0 - lateral_squared * per_range_squared, 0.0).sqrt() * (r0 * r1);
                let clipped = |s_over_r: f32| lesser(greater(s_over_r, -most), most);
                let rate = half_strength * pass.dwell / (r0 * r1 * lateral_squared);
                *slot = quantised(rate * (clipped(s1 * r0) - clipped(s0 * r1)));
            }
        }
        Law::Definite { steepness } => {
            for (lane, slot) in lanes.0.iter_mut().enumerate() {
                let gap_squared = gap_squared(&relative::<MOVING>(points, lane, stroke));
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
        bits |= u32::from(
            gap_squared(&relative::<MOVING>(centres, lane, stroke)) <= radii_squared.0[lane],
        ) << lane;
    }
    bits
}
