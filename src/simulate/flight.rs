//! One flight by the rule, from take-off to landing.

use geo::{Coord, LineString, Simplify};

use super::flying::{AircraftState, Pilot};
use super::rule::{Brief, Crew, Errand};
use super::sea::{Encounter, Radar, ShipAtSea};

/// Between two looks, a crew gives up after so many errands in a row that take the aircraft nowhere.
const MOST_REFUSALS: u32 = 6;

/// What came of it.
pub(crate) struct FlightLog {
    track: Vec<AircraftState>,
    /// For each ship.
    pub encounters: Vec<Encounter>,
    /// The hour at which each waypoint was made, if it was.
    pub passed: Vec<Option<f64>>,
    /// Whether the aircraft could ever leave its route.
    pub was_free: bool,
}

impl FlightLog {
    pub(crate) fn hours(&self) -> f64 {
        self.track[self.track.len() - 1].hours
    }

    /// Its track, without the points that are on its way in any case.
    pub(crate) fn corners(&self) -> Vec<Coord> {
        const STRAY_KM: f64 = 0.2;
        self.track().map(|(at, ..)| at).collect::<LineString>().simplify(STRAY_KM).0
    }

    /// Each turn and each look, with its hour.
    pub(crate) fn track(&self) -> impl Iterator<Item = (Coord, f64)> {
        self.track.iter().map(|state| (state.point.at, state.hours))
    }
}

struct Airborne<'a> {
    brief: &'a Brief<'a>,
    pilot: Pilot<'a>,
    crew: Crew<'a>,
    radar: Radar<'a>,
    was_free: bool,
}

pub(crate) fn fly(brief: &Brief, ships: &[ShipAtSea]) -> FlightLog {
    let patrol = brief.patrol;
    let mut flight = Airborne {
        brief,
        pilot: Pilot::new((&brief.route, brief.is_lawful), patrol.limits, &patrol.chart),
        crew: Crew::new(brief),
        radar: Radar::new(
            ships,
            (patrol.sensor, patrol.identify_km),
            patrol.limits.aircraft.fastest_kmh(),
        ),
        was_free: false,
    };
    let mut looked = 0;
    while !flight.pilot.has_landed() {
        let now = *flight.pilot.now();
        flight.radar.look(&flight.pilot.track[looked..]);
        flight.crew.look(&now, &flight.radar.blips);
        flight.report_identified();
        looked = flight.pilot.track.len() - 1;
        flight.fly_until(now.hours + patrol.look_hours());
    }
    let Airborne { pilot, crew, radar: Radar { mut encounters, contacts, .. }, was_free, .. } =
        flight;
    for (contact, &ship) in contacts.iter().enumerate() {
        encounters[ship].let_go =
            crew.reason(contact).filter(|_| encounters[ship].identified.is_none());
    }
    FlightLog { track: pilot.track, encounters, passed: crew.passed, was_free }
}

impl Airborne<'_> {
    fn fly_until(&mut self, hours: f64) {
        let mut refusals = 0;
        while self.pilot.now().hours < hours && !self.pilot.has_landed() {
            let (left, errand) = (*self.pilot.now(), self.crew.errand());
            let (begun, sphere) = (self.pilot.track.len() - 1, &self.brief.patrol.chart.sphere);
            let outcome = match errand {
                _ if refusals >= MOST_REFUSALS => None,
                Errand::Transit => None,
                Errand::Due(gate) => self
                    .pilot
                    .fly_to((self.brief.route.gates[gate].point, true), hours)
                    .ok()
                    .map(Ok),
                Errand::Contact(_, aim) | Errand::Place(aim) => {
                    Some(self.pilot.fly_to((sphere.point(aim), false), hours))
                }
            };
            match outcome {
                None => self.pilot.fly_homeward(hours),
                Some(Err(hindrance)) => self.crew.hindered(hindrance),
                Some(Ok(_)) => self.was_free = true,
            }
            self.radar.pass(&self.pilot.track[begun..]);
            if outcome == Some(Ok(true)) {
                self.arrive(errand);
            }
            self.report_identified();
            self.crew.moved(self.pilot.now());
            refusals = if self.pilot.now().hours > left.hours + 1e-5 { 0 } else { refusals + 1 };
        }
    }

    fn arrive(&mut self, errand: Errand) {
        let contact = match errand {
            Errand::Contact(contact, _) if !self.radar.finished.contains(&contact) => contact,
            Errand::Place(_) => return self.crew.found_nothing(),
            _ => return,
        };
        let now = *self.pilot.now();
        match self.radar.inspection(contact, &now).map(|hours| self.pilot.circle(hours)) {
            Some(Ok(())) => self.radar.identify(contact, now.hours),
            Some(Err(hindrance)) => self.crew.hindered(hindrance),
            None => self.crew.found_nothing(),
        }
    }

    fn report_identified(&mut self) {
        self.radar.finished.drain(..).for_each(|contact| self.crew.identified(contact));
    }
}
