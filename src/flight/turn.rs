//! The way round a waypoint. A turn of up to 120° is flown as the arc that touches both legs. A
//! sharper one is flown over the waypoint, round through its angle, and straight on to the next.

use std::f64::consts::PI;

use geo::{Coord, Vector2DOps};

use super::{Itinerary, Performance, Schedule};
use crate::Position;
use crate::geodesy::geodesic::{destination, turn_deg};
use crate::model::segment::length;

pub(crate) const SHARPEST_FLY_BY: f64 = 2.0 * PI / 3.0;
/// A turn this near to a reversal may be flown either way.
const REVERSAL: f64 = PI - 0.005;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Turn {
    /// In radians, to the right if positive.
    pub angle: f64,
    pub radius_km: f64,
}

impl Turn {
    pub(crate) fn is_flown_over(self) -> bool {
        self.radius_km > 0.0 && self.angle.abs() > SHARPEST_FLY_BY
    }

    /// How much of each leg its arc takes.
    pub(crate) fn lead_km(self) -> f64 {
        if self.is_flown_over() { 0.0 } else { self.radius_km * (self.angle.abs() / 2.0).tan() }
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

/// A route's turn on the globe.
pub(crate) struct PlacedTurn {
    pub turn: Turn,
    at: Position,
    arriving_deg: f64,
    onward: Position,
}

impl PlacedTurn {
    /// The one at the end of each leg but the last, in the wind that it meets.
    pub(crate) fn all(
        route: &Itinerary<Position>,
        schedule: &Schedule,
        aircraft: &Performance,
    ) -> Vec<Self> {
        let corners = route.legs().zip(route.as_flown().skip(2)).zip(&schedule.legs);
        let placed = corners.map(|(((from, at), onward), leg)| {
            let wind = aircraft.wind_kmh(|| at, schedule.hours_at(leg.total_km).unwrap_or(0.0));
            let (arriving_deg, degrees) = turn_deg(from, at, onward);
            let turn = Turn {
                angle: degrees.to_radians(),
                radius_km: aircraft.turn_radius_km(length(wind)),
            };
            Self { turn, at, arriving_deg, onward }
        });
        placed.collect()
    }

    /// The corners of each way that it may be flown, where that leaves the legs.
    pub(super) fn tracks(&self) -> impl Iterator<Item = Vec<Position>> + '_ {
        const STEP: f64 = PI / 90.0;
        let (x, y) = self.arriving_deg.to_radians().sin_cos();
        self.turn.ways().map(move |turn| {
            let placed =
                |km: Coord| destination(self.at, km.x.atan2(km.y).to_degrees(), length(km));
            let onward = turn.is_flown_over().then_some(self.onward);
            turn.arc(Coord { x, y }, STEP).map(placed).chain(onward).collect()
        })
    }
}
