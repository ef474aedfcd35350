//! Good tours of the ships with no route to keep to, from which a search makes routes.

use geo::Coord;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::agenda::{Agenda, Situation};
use super::arranging::Arranger;
use super::brief::{CLOSING, ship_leads};
use super::expectation::ExpectedWay;
use super::lead::{Lead, Whereabouts};
use super::pace::Pace;
use crate::Phase;
use crate::simulate::flying::AircraftState;
use crate::simulate::patrol::Patrol;
use crate::simulate::sea::ShipAtSea;

/// On one day the aircraft would fly to only some of the ships of many draws, so a tour need come
/// only within this share of the sensor's reach of each. It pays half of that in time instead.
const LOOSENESS: f64 = 0.15;

#[derive(Debug, Clone, Copy)]
pub(crate) struct TourPoint {
    pub at: Coord,
    /// Whether it is an end, or must be passed.
    pub is_fixed: bool,
}

/// What one tour is sought for.
pub(crate) struct FreeTour<'a> {
    /// Where it starts, what it must pass, and where it lands.
    pub fixed: &'a [Coord],
    /// Unlisted ships with their weights, as if their ways were known: so many draws together.
    pub unlisted: (&'a [(ShipAtSea<'a>, f64)], usize),
    /// Whether it flies in transit to its first ship and from its last.
    pub has_transits: bool,
}

impl FreeTour<'_> {
    /// From its start to its landing.
    pub(crate) fn found(
        &self,
        patrol: &Patrol,
        (work, goes_on): (f64, &dyn Fn() -> bool),
        mut rng: Pcg64Mcg,
    ) -> Vec<TourPoint> {
        let (Patrol { chart, limits, sensor, expectation, .. }, (drawn, draws)) =
            (patrol, self.unlisted);
        let way = |(ship, _): &(ShipAtSea, f64)| {
            let aside = ship.place(0.0).0 - ship.way.spread(0.0).0;
            ExpectedWay::new(&[(ship.way, 1.0, aside)], expectation.hours, sensor)
        };
        let ways: Vec<ExpectedWay> = drawn.iter().map(way).collect();
        let fixed = self.fixed.iter().enumerate().map(|(gate, &at)| Lead {
            whereabouts: Whereabouts::Waypoint { at, gate, is_fixed: true, phase: Phase::Search },
            worth: 0.0,
            radius_km: 0.0,
            dwell_km: 0.0,
        });
        let loose_km = LOOSENESS * (1.0 - 1.0 / draws as f64) * patrol.sure_km();
        let unlisted = drawn.iter().zip(&ways).map(|((ship, weight), way)| Lead {
            whereabouts: Whereabouts::Forecast(way),
            worth: weight / draws as f64,
            radius_km: CLOSING * patrol.identify_km + loose_km,
            dwell_km: (limits.aircraft.air_km(ship.inspect_hours) + loose_km / 2.0) / draws as f64,
        });
        let leads: Vec<Lead> = fixed.chain(ship_leads(patrol)).chain(unlisted).collect();
        let pace = Pace::new(limits, chart, self.fixed, expectation.hours);
        let now = Situation { chart, pace: &pace, leads: &leads, corridor: None };
        let start = AircraftState::at_start(chart.sphere.point(self.fixed[0]));
        let mut agenda = Agenda::new(start, 1..self.fixed.len(), &now);
        agenda.has_free_transits = self.has_transits;
        let open: Vec<usize> = (0..leads.len()).filter(|&lead| leads[lead].worth > 0.0).collect();
        let seeds = rng.random_range(0..4);
        let mut arranger = Arranger { now, open: &open, rng };
        arranger.fill(&mut agenda, seeds);
        let best = arranger.annealed(agenda, work, goes_on);
        let stops =
            best.stops.iter().map(|stop| TourPoint { at: stop.touch, is_fixed: stop.is_fixed });
        [TourPoint { at: self.fixed[0], is_fixed: true }].into_iter().chain(stops).collect()
    }
}
