//! The way round a waypoint. A turn of up to 120° is flown as the arc that touches both legs. A
//! sharper one is flown over the waypoint, round through its angle, and straight on to the next,
//! unless an autopilot cannot be told to.

use std::f64::consts::PI;

use geo::{Coord, Vector2DOps};

pub(crate) const SHARPEST_FLY_BY: f64 = 2.0 * PI / 3.0;
/// A turn this near to a reversal may be flown either way.
const REVERSAL: f64 = PI - 0.005;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Turn {
    /// In radians, to the right if positive.
    pub angle: f64,
    pub radius_km: f64,
    pub may_fly_over: bool,
}

impl Turn {
    pub(crate) fn is_flown_over(self) -> bool {
        self.may_fly_over && self.radius_km > 0.0 && self.angle.abs() > SHARPEST_FLY_BY
    }

    /// How much of each leg its arc takes.
    pub(crate) fn lead_km(self) -> f64 {
        if self.is_flown_over() { 0.0 } else { self.radius_km * (self.angle.abs() / 2.0).tan() }
    }

    /// How far inside its waypoint its arc passes.
    pub(crate) fn cut_km(self) -> f64 {
        self.radius_km.hypot(self.lead_km()) - self.radius_km
    }

    /// Itself, and the turn the other way if it is a reversal.
    pub(crate) fn ways(self) -> impl Iterator<Item = Self> {
        let other = (self.angle.abs() > REVERSAL).then_some(Self { angle: -self.angle, ..self });
        std::iter::once(self).chain(other)
    }

    /// Points on its arc at most `step` radians apart, in km from the waypoint, which is reached
    /// along the unit vector `arriving`.
    pub(crate) fn arc(self, arriving: Coord, step: f64) -> impl Iterator<Item = Coord> {
        let (pieces, lead_km) = ((self.angle.abs() / step).ceil().max(1.0), self.lead_km());
        let aside = arriving.right() * self.angle.signum();
        (0..=pieces as u32).map(move |piece| {
            let (sine, cosine) = (self.angle.abs() * f64::from(piece) / pieces).sin_cos();
            arriving * (self.radius_km * sine - lead_km) + aside * (self.radius_km * (1.0 - cosine))
        })
    }
}
