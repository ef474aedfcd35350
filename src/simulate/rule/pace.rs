//! Times and fuel as a crew would estimate them, in one mean wind. The pilot holds the exact ones.

use geo::{Coord, Vector2DOps};

use crate::Phase;
use crate::flight::{Fuel, Limits};
use crate::simulate::flying::Chart;

#[derive(Debug, Clone, Copy)]
pub(super) struct PhasePace {
    pub kmh: f64,
    wind: Coord,
    /// The fuel of an hour, as hours of search.
    pub burn: f64,
}

impl PhasePace {
    /// The wind triangle, for a leg that is `km` long.
    #[inline]
    pub(super) fn hours(&self, leg: Coord, km: f64) -> f64 {
        if self.wind == Coord::zero() {
            return km / self.kmh;
        }
        let (excess, behind) =
            (self.kmh * self.kmh - self.wind.magnitude_squared(), self.wind.dot_product(leg));
        ((behind * behind + excess * km * km).sqrt() - behind) / excess
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Pace {
    pub search: PhasePace,
    pub transit: PhasePace,
    pub turn_radius_km: f64,
    fuel: Fuel,
}

impl Pace {
    /// In the mean of the winds at `places`, which the aircraft passes at even steps of its `hours`.
    pub(super) fn new(limits: &Limits, chart: &Chart, places: &[Coord], hours: f64) -> Self {
        let in_phase = |phase: Phase| {
            let (aircraft, count) = (limits.aircraft.in_phase(phase), places.len() as f64);
            let wind_at = |(&at, step): (&Coord, u32)| {
                let when = hours * (f64::from(step) + 0.5) / count;
                aircraft.wind_kmh(|| chart.plane.unproject(at), when) / count
            };
            let wind =
                places.iter().zip(0..).map(wind_at).fold(Coord::zero(), |sum, one| sum + one);
            let kmh = aircraft.air_km(1.0);
            let wind = wind * (0.9 * kmh / wind.magnitude().max(1e-9)).min(1.0);
            PhasePace { kmh, wind, burn: aircraft.fuel_hours(1.0) }
        };
        Self {
            search: in_phase(Phase::Search),
            transit: in_phase(Phase::Transit),
            turn_radius_km: limits.aircraft.widest_turn_km(),
            fuel: limits.fuel,
        }
    }

    /// What is left after so much flying, in km of search. Negative if it does not last.
    pub(super) fn spare_km(&self, km: f64, fuel_hours: f64) -> f64 {
        (self.fuel.km() - km).min((self.fuel.hours() - fuel_hours) * self.search.kmh)
    }

    /// About what a turn adds that begins at the corner between two legs, by the cosine of its angle.
    #[inline]
    pub(super) fn turn_km(&self, cosine: f64) -> f64 {
        // Within 0.2 radii of θ − sin θ.
        let bend = (1.0 - cosine) / 2.0;
        self.turn_radius_km * bend * (0.6 + 2.4 * bend * bend)
    }
}
