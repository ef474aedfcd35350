//! Compares the speeds that ships report with those at which their positions move.

use super::sample::share;
use crate::geodesy::nearby::step_between;
use crate::input::fields::TENTHS;
use crate::{Distance, Position};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct SpeedUnit {
    pub name: &'static str,
    /// What follows `sog_` in the setting `field`.
    pub suffix: &'static str,
    pub knots: f64,
}

pub(super) const KNOTS: SpeedUnit = SpeedUnit { name: "knots", suffix: "kt", knots: 1.0 };
pub(super) const TENTHS_OF_A_KNOT: SpeedUnit =
    SpeedUnit { name: "tenths of a knot", suffix: "tenths", knots: TENTHS };
pub(super) const KMH: SpeedUnit = SpeedUnit { name: "km/h", suffix: "kmh", knots: 1.0 / 1.852 };
pub(super) const MPS: SpeedUnit = SpeedUnit { name: "m/s", suffix: "mps", knots: 3.6 / 1.852 };
const UNITS: [SpeedUnit; 4] = [KNOTS, TENTHS_OF_A_KNOT, KMH, MPS];

/// One report, with its speed in whatever unit it has.
#[derive(Debug, Clone, Copy)]
pub(super) struct SpeedReport {
    pub seconds: f64,
    pub position: Position,
    pub speed: Option<f64>,
    pub course_deg: Option<f64>,
}

/// The knots made good for each unit of reported speed, if the ship held its speed and course.
pub(super) fn knots_per_unit(from: SpeedReport, to: SpeedReport) -> Option<f64> {
    let (hours, first, second) = ((to.seconds - from.seconds) / 3600.0, from.speed?, to.speed?);
    let step = step_between(from.position, to.position);
    let km = step.x.hypot(step.y);
    let knots = km / Distance::from_nm(1.0).km() / hours;
    let turn_deg = from
        .course_deg
        .zip(to.course_deg)
        .map_or(0.0, |(a, b)| ((b - a + 540.0) % 360.0 - 180.0).abs());
    let is_steady = first.min(second) > 0.8 * first.max(second) && turn_deg < 25.0;
    let is_telling =
        (1.0 / 60.0..=6.0).contains(&hours) && km > 0.2 && (1.5..50.0).contains(&knots);
    (is_steady && is_telling).then(|| knots / f64::midpoint(first, second))
}

/// The unit that most of these figures from [`knots_per_unit`] agree on.
pub(super) fn unit_shown(ratios: &[f64]) -> Option<SpeedUnit> {
    let fits = |unit: &SpeedUnit| {
        share(ratios, |ratio| (0.85..1.12).contains(&(ratio / unit.knots))) > 0.6
    };
    UNITS.into_iter().find(fits).filter(|_| ratios.len() >= 2)
}

/// Whether they are far from knots, in whatever unit. A winding way only makes a ship seem slower.
pub(super) fn contradict_knots(ratios: &[f64]) -> bool {
    unit_shown(ratios).is_some_and(|unit| unit != KNOTS)
        || ratios.len() >= 5 && share(ratios, |ratio| !(0.25..1.4).contains(ratio)) > 0.7
}
