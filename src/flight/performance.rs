//! How long a leg or a turn takes. The search, the judge and the outputs all ask here.

use geo::{Coord, Vector2DOps};
use jiff::Timestamp;

use super::wind::{Wind, WindKind};
use super::{Phase, Turn};
use crate::failure::Fallible;
use crate::message::message;
use crate::model::segment::length;
use crate::{Failure, FailureCode, Position, Setting, Speed};

/// The clock needs a speed even where the user gives none. Ships are then still, and no time is
/// shown, so it changes no figure.
const UNSTATED_KMH: f64 = 256.0;
const GRAVITY_M_S2: f64 = 9.806_65;
/// A geodesic's course changes little over the first distance, and a forecast wind over the second.
const STEADY_KM: (f64, f64) = (50.0, 30.0);
/// A search may look at wind as fast as the aircraft, which then crawls at this share of its speed.
const CRAWL: f64 = 0.02;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Performance {
    airspeed_kmh: f64,
    wind: Option<Wind>,
    /// From 1970.
    depart_seconds: f64,
    /// No wind that the flight can meet is stronger.
    strongest_kmh: f64,
    /// A turn's radius over the square of the speed. Zero to turn on the spot.
    turn_km_per_kmh_squared: f64,
    /// Whether a sharp turn is flown over its waypoint. If not, it is flown as any other.
    flies_over: bool,
    /// Its burn, over that of the search.
    relative_burn: f64,
    /// All else here is for the search.
    transit: Option<Box<Self>>,
}

impl Default for Performance {
    fn default() -> Self {
        Self::new(None, None)
    }
}

impl Performance {
    /// In still air.
    pub(crate) fn new(speed: Option<Speed>, bank_deg: Option<f64>) -> Self {
        let per_speed = |bank: f64| 1e-3 / (3.6 * 3.6 * GRAVITY_M_S2 * bank.to_radians().tan());
        Self {
            airspeed_kmh: speed.map_or(UNSTATED_KMH, Speed::kmh),
            wind: None,
            depart_seconds: 0.0,
            strongest_kmh: 0.0,
            turn_km_per_kmh_squared: bank_deg.map_or(0.0, per_speed),
            flies_over: true,
            relative_burn: 1.0,
            transit: None,
        }
    }

    pub(crate) fn flying_over(self, flies_over: bool) -> Self {
        Self { flies_over, ..self }
    }

    pub(crate) fn with_transit(self, transit: Self, relative_burn: f64) -> Self {
        Self { transit: Some(Box::new(Self { relative_burn, ..transit })), ..self }
    }

    pub(crate) const fn has_transit(&self) -> bool {
        self.transit.is_some()
    }

    #[inline]
    pub(crate) fn in_phase(&self, phase: Phase) -> &Self {
        self.transit.as_deref().filter(|_| phase == Phase::Transit).unwrap_or(self)
    }

    /// Between legs of these phases. The speed changes on the search's side of a turn.
    #[inline]
    pub(crate) fn turning(&self, [before, after]: [Phase; 2]) -> &Self {
        self.in_phase(if before == after { before } else { Phase::Transit })
    }

    /// The fuel that so many hours take, as hours of search.
    #[inline]
    pub(crate) const fn fuel_hours(&self, hours: f64) -> f64 {
        hours * self.relative_burn
    }

    /// The longest that such fuel can last.
    pub(crate) fn longest_hours(&self, fuel_hours: f64) -> f64 {
        self.most(|phase| fuel_hours / phase.relative_burn)
    }

    /// The farthest that it can go in still air.
    pub(crate) fn still_air_km(&self, fuel_hours: f64) -> f64 {
        self.most(|phase| phase.air_km(fuel_hours) / phase.relative_burn)
    }

    /// Over the ground, with the wind behind it.
    pub(crate) fn most_km_per_fuel_hour(&self) -> f64 {
        self.most(|phase| (phase.airspeed_kmh + phase.strongest_kmh) / phase.relative_burn)
    }

    /// In either phase.
    pub(crate) fn most(&self, of_phase: impl Fn(&Self) -> f64) -> f64 {
        self.transit.iter().map(|transit| of_phase(transit)).fold(of_phase(self), f64::max)
    }

    /// For a flight of up to so many `hours` from any `base`.
    pub(crate) fn in_wind(
        self,
        wind: &Wind,
        depart: Option<Timestamp>,
        base: Option<Position>,
        hours: f64,
    ) -> Self {
        let depart_seconds = depart.map_or(0.0, |time| time.as_duration().as_secs_f64());
        let strongest_kmh = match &wind.0 {
            WindKind::Steady(velocity) => length(*velocity),
            WindKind::Forecast(grid) => {
                let around = base.map(|base| (base, self.air_km(hours)));
                grid.strongest_kmh(around, [depart_seconds, depart_seconds + 3600.0 * hours])
            }
        };
        Self { wind: Some(wind.clone()), depart_seconds, strongest_kmh, ..self }
    }

    /// The time to fly `km` of a geodesic, from the hour `starts_at`. At a share of the way along
    /// it, `course_at` gives the unit vector of its true course, east and north, and `place_at` its
    /// position.
    #[inline]
    pub(crate) fn leg_hours(
        &self,
        km: f64,
        starts_at: f64,
        course_at: impl Fn(f64) -> Coord,
        place_at: impl Fn(f64) -> Position,
    ) -> f64 {
        match self.wind {
            Some(_) => self.hours_in_wind(km, starts_at, &course_at, &place_at),
            None => km / self.airspeed_kmh,
        }
    }

    fn hours_in_wind(
        &self,
        km: f64,
        starts_at: f64,
        course_at: &dyn Fn(f64) -> Coord,
        place_at: &dyn Fn(f64) -> Position,
    ) -> f64 {
        let pieces =
            (km / if self.has_forecast_wind() { STEADY_KM.1 } else { STEADY_KM.0 }).ceil().max(1.0);
        let (piece_km, mut hours) = (km / pieces, 0.0);
        for piece in 0..pieces as u32 {
            let share = (f64::from(piece) + 0.5) / pieces;
            let half_way = starts_at + hours + piece_km / 2.0 / self.airspeed_kmh;
            let wind = self.wind_kmh(|| place_at(share), half_way);
            hours += piece_km / self.ground_speed_kmh(course_at(share), wind);
        }
        hours
    }

    /// The air's velocity towards true east and north.
    pub(crate) fn wind_kmh(&self, at: impl FnOnce() -> Position, hours: f64) -> Coord {
        match self.wind.as_ref().map(|wind| &wind.0) {
            None => Coord::zero(),
            Some(WindKind::Steady(velocity)) => *velocity,
            Some(WindKind::Forecast(grid)) => {
                grid.velocity_kmh(at(), self.depart_seconds + 3600.0 * hours)
            }
        }
    }

    /// Refuses a place and an hour at which the forecast has no wind, or one as fast as the aircraft.
    pub(crate) fn check_wind(&self, at: Position, hours: f64) -> Fallible<()> {
        let Some(grid) = self.wind.as_ref().and_then(Wind::grid) else { return Ok(()) };
        grid.check(at, self.depart_seconds + 3600.0 * hours)?;
        let wind = Speed::from_kmh(length(self.wind_kmh(|| at, hours)));
        if wind.kmh() < self.airspeed_kmh {
            return Ok(());
        }
        Err(Failure::new(
            FailureCode::WindTooStrong,
            message!(
                "the wind at {at} is {:.0} kt, as fast as the aircraft or faster; check {} and {}",
                wind.knots(),
                Setting::Speed,
                Setting::Altitude
            ),
        )
        .at(&grid.label)
        .at_position(at)
        .with("wind_kt", wind.knots()))
    }

    /// The wind triangle.
    pub(crate) fn ground_speed_kmh(&self, course: Coord, wind: Coord) -> f64 {
        let along_squared = self.airspeed_kmh.powi(2) - wind.wedge_product(course).powi(2);
        (along_squared.max(0.0).sqrt() + wind.dot_product(course)).max(CRAWL * self.airspeed_kmh)
    }

    /// The time, with no searching, that a turn through `angle` radians adds to its two legs: what
    /// it costs to overfly the waypoint and come round.
    pub(crate) fn turn_hours(&self, angle: f64) -> f64 {
        self.turn_km_per_kmh_squared * self.airspeed_kmh * (angle.abs() - angle.abs().sin())
    }

    pub(crate) const fn turn(&self, angle: f64, radius_km: f64) -> Turn {
        Turn { angle, radius_km, may_fly_over: self.flies_over }
    }

    /// Whether it can turn back on its track.
    pub(crate) fn can_reverse(&self) -> bool {
        self.flies_over || !self.banks()
    }

    /// Over the ground, at its widest: downwind.
    pub(crate) fn turn_radius_km(&self, wind_kmh: f64) -> f64 {
        self.turn_km_per_kmh_squared * (self.airspeed_kmh + wind_kmh).powi(2)
    }

    /// No turn of this phase is wider.
    pub(crate) fn widest_turn_km(&self) -> f64 {
        self.turn_radius_km(self.strongest_kmh)
    }

    /// The distance flown through the air in this time. Exposure accrues with it.
    pub(crate) const fn air_km(&self, hours: f64) -> f64 {
        hours * self.airspeed_kmh
    }

    /// Whether a leg may take longer one way than the other.
    pub(crate) const fn has_wind(&self) -> bool {
        self.wind.is_some()
    }

    /// Whether a leg may take longer at one hour than at another.
    pub(crate) fn has_forecast_wind(&self) -> bool {
        self.wind.as_ref().is_some_and(|wind| wind.grid().is_some())
    }

    pub(crate) fn banks(&self) -> bool {
        self.turn_km_per_kmh_squared > 0.0
    }

    /// Whether time is in step with distance throughout every flight.
    pub(crate) fn holds_one_ground_speed(&self) -> bool {
        !self.has_wind() && !self.banks() && !self.has_transit()
    }

    pub(crate) fn slowest_kmh(&self) -> f64 {
        -self.most(|phase| {
            -(phase.airspeed_kmh - phase.strongest_kmh).max(CRAWL * phase.airspeed_kmh)
        })
    }

    pub(crate) fn fastest_kmh(&self) -> f64 {
        self.most(|phase| phase.airspeed_kmh + phase.strongest_kmh)
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use geo::coord;

    use super::*;

    #[test]
    fn a_leg_takes_the_time_of_the_wind_triangle() {
        let westerly = Wind::steady(270.0, Speed::from_kmh(60.0));
        let aircraft = Performance::new(Some(Speed::from_kmh(100.0)), None)
            .in_wind(&westerly, None, None, 1.0);
        for (east, north, kmh) in [(1.0, 0.0, 160.0), (-1.0, 0.0, 40.0), (0.0, 1.0, 80.0)] {
            let hours = aircraft.leg_hours(
                320.0,
                0.0,
                |_| coord! { x: east, y: north },
                |_| unreachable!(),
            );
            assert!((hours - 320.0 / kmh).abs() < 1e-12, "{hours} h at {kmh} km/h");
        }
    }

    #[test]
    fn a_reversal_at_standard_rate_takes_a_minute() {
        // 3° a second at 120 kt takes a bank of 18.24°.
        let aircraft = Performance::new(Some(Speed::from_knots(120.0)), Some(18.243));
        assert!((3600.0 * aircraft.turn_hours(-PI) - 60.0).abs() < 0.01);
        assert_eq!(Performance::default().turn_hours(PI), 0.0);
    }
}
