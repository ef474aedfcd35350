//! A route's turns on the globe.

use std::f64::consts::PI;

use geo::Coord;

use super::{Itinerary, Performance, Schedule, Turn};
use crate::Position;
use crate::geodesy::geodesic::{destination, turn_deg};
use crate::model::segment::length;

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
        let placed = corners.zip(1..).map(|((((from, at), onward), leg), next)| {
            let aircraft = aircraft.turning(route.phases_round(next));
            let wind = aircraft.wind_kmh(|| at, schedule.hours_at(leg.total_km).unwrap_or(0.0));
            let (arriving_deg, degrees) = turn_deg(from, at, onward);
            let turn = aircraft.turn(degrees.to_radians(), aircraft.turn_radius_km(length(wind)));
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
