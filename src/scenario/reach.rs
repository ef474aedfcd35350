//! Which ships a flight could sight at all.

use crate::Distance;
use crate::flight::{Fuel, Performance};
use crate::forecast::Trajectory;
use crate::geodesy::ellipsoid::{chord_km, ecef};
use crate::geodesy::geodesic::distance_km;
use crate::model::normal::TAIL_SIGMAS;
use crate::units::KM_PER_NM;
use crate::{Flight, Position, Ship};

/// The sea within sight of every flight from a base to a landing, on limited fuel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Reach {
    pub base: Position,
    /// `None` for a return to the base.
    pub landing: Option<Position>,
    /// The longest flight, over the ground and in time.
    pub flight_km: f64,
    pub flight_hours: f64,
    /// The base, and how far from it the flight may go.
    pub radius: Option<(Position, f64)>,
    sensor_km: f64,
    /// A ship no faster than this is best met half-way through the flight.
    outrun_kmh: f64,
}

impl Reach {
    pub(crate) fn new(
        base: Position,
        landing: Option<Position>,
        fuel: Fuel,
        aircraft: &Performance,
        flight: &Flight,
    ) -> Self {
        let turns_half_way = landing.is_none() && aircraft.holds_one_ground_speed();
        Self {
            base,
            landing,
            flight_km: fuel.most_km(aircraft),
            flight_hours: fuel.most_hours(aircraft),
            radius: flight.ends.base.zip(flight.restrictions.radius.map(Distance::km)),
            sensor_km: flight.aircraft.sensor.range().km(),
            outrun_kmh: if turns_half_way { aircraft.fastest_kmh() } else { 0.0 },
        }
    }

    /// Whether a ship that reported at this hour could come within reach by the hour `until`, even if it
    /// sped up.
    pub(super) fn may_be_sailed_into(&self, ship: &Ship, reported: f64, until: f64) -> bool {
        let kmh = (2.0 * ship.sog_knots.unwrap_or(0.0)).max(30.0) * KM_PER_NM;
        let sailed_km = kmh * (until - reported).max(0.0) + 50.0;
        Self { sensor_km: self.sensor_km + sailed_km, ..*self }.test()(&Trajectory::still(ship))
    }

    /// A quick test that is false only for a place that no such flight comes near.
    pub(crate) fn rough_test(self) -> impl Fn(Position) -> bool + Sync {
        const NEAR_KM: f64 = 10.0;
        let (ends, sight_km) =
            ([self.base, self.landing.unwrap_or(self.base)].map(ecef), self.sensor_km + NEAR_KM);
        let radius = self.radius.map(|(base, km)| (ecef(base), km + sight_km));
        move |position| {
            let point = ecef(position);
            chord_km(ends[0], point) + chord_km(ends[1], point) <= self.flight_km + 2.0 * sight_km
                && radius.is_none_or(|(base, km)| chord_km(base, point) <= km)
        }
    }

    /// A test that is false only for a trajectory that no such flight could sight.
    pub(crate) fn test(self) -> impl Fn(&Trajectory) -> bool + Sync {
        let ends = [self.base, self.landing.unwrap_or(self.base)];
        let end_points = ends.map(ecef);
        move |trajectory| {
            let half_hours = self.flight_hours / 2.0;
            let is_outrun = trajectory.top_speed_kmh <= self.outrun_kmh;
            let sailing_km = if is_outrun { 0.0 } else { trajectory.top_speed_kmh * half_hours };
            let error_km = TAIL_SIGMAS * trajectory.widest_sigma_km(0.0, self.flight_hours);
            let longest_km = self.flight_km + 2.0 * (self.sensor_km + error_km + sailing_km);
            let position = trajectory.position(half_hours);
            // Chords are cheap, and within 5% of geodesics as far as any aircraft flies.
            let point = ecef(position);
            let chords_km: f64 = end_points.iter().map(|&end| chord_km(end, point)).sum();
            let geodesics_km = || ends.iter().map(|&end| distance_km(end, position)).sum::<f64>();
            let is_in_radius = |(base, km): (Position, f64)| {
                chord_km(ecef(base), point)
                    <= km + self.sensor_km + error_km + trajectory.top_speed_kmh * half_hours
            };
            chords_km <= longest_km
                && self.radius.is_none_or(is_in_radius)
                && (chords_km < 0.95 * longest_km || geodesics_km() <= longest_km)
        }
    }
}
