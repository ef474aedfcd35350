//! What the sensor shows of the ships, and which of them the aircraft comes close to.

use geo::{Coord, Vector2DOps};

use super::laid::{LaidWay, WayPart};
use crate::flight::LetGo;
use crate::model::exposure::exposure;
use crate::model::segment::{distance, gap_squared};
use crate::simulate::blip::{Blip, OwnReport};
use crate::simulate::flying::AircraftState;
use crate::{Phase, Sensor};

/// A contact's motion is what it has made good in this time.
const PLOT_HOURS: f64 = 1.0 / 60.0;
/// The contacts that might be passed are picked out again when the aircraft may have gone this far.
const NEAR_KM: f64 = 8.0;

/// One ship in one flight.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ShipAtSea<'a> {
    pub way: &'a LaidWay,
    /// How far it is off its way, in sigmas and in km.
    pub error: Coord,
    pub aside: Coord,
    /// The exposure at which the sensor finds it.
    pub luck: f64,
    pub inspect_hours: f64,
    pub report: Option<OwnReport>,
    /// The hour from which another flight has identified it, and said so.
    pub known_from: f64,
}

impl ShipAtSea<'_> {
    /// Where it is, and whether it is at sea.
    pub(crate) fn place(&self, hours: f64) -> (Coord, bool) {
        self.place_by(&mut self.way.about(hours), hours)
    }

    /// The same, by a `part` of its way that is kept for the next time.
    #[inline(always)]
    fn place_by(&self, part: &mut WayPart, hours: f64) -> (Coord, bool) {
        if !part.holds(hours) {
            *part = self.way.about(hours);
        }
        let (at, at_sea) = part.place(hours, self.error);
        (at + self.aside, at_sea)
    }
}

/// What came of one ship.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Encounter {
    /// The hours at which it was.
    pub detected: Option<f64>,
    pub identified: Option<f64>,
    /// Why the crew last passed it over.
    pub let_go: Option<LetGo>,
}

pub(in crate::simulate) struct Radar<'a> {
    ships: &'a [ShipAtSea<'a>],
    sensor: Sensor,
    identify_km: f64,
    fastest_kmh: f64,
    pub encounters: Vec<Encounter>,
    /// For each ship, an hour before which it cannot be in range.
    wakes: Vec<f64>,
    parts: Vec<WayPart>,
    /// Since it came into range.
    exposures: Vec<f64>,
    numbers: Vec<Option<usize>>,
    /// The ship that each contact is.
    pub contacts: Vec<usize>,
    pub blips: Vec<Blip>,
    /// The indices of those within `NEAR_KM` of being passed, and the place that they are near.
    near: (Vec<usize>, Option<Coord>),
    /// The contacts that have been identified since this was last emptied.
    pub finished: Vec<usize>,
}

impl<'a> Radar<'a> {
    pub(in crate::simulate) fn new(
        ships: &'a [ShipAtSea<'a>],
        (sensor, identify_km): (Sensor, f64),
        fastest_kmh: f64,
    ) -> Self {
        Self {
            ships,
            sensor,
            identify_km,
            fastest_kmh,
            encounters: vec![Encounter::default(); ships.len()],
            wakes: vec![0.0; ships.len()],
            parts: ships.iter().map(|ship| ship.way.about(0.0)).collect(),
            exposures: vec![0.0; ships.len()],
            numbers: vec![None; ships.len()],
            contacts: Vec::new(),
            blips: Vec::new(),
            near: (Vec::new(), None),
            finished: Vec::new(),
        }
    }

    /// Fills `blips` with what is held at the end of a stretch of `track`.
    pub(in crate::simulate) fn look(&mut self, track: &[AircraftState]) {
        let (now, range_km) = (&track[track.len() - 1], self.sensor.range().km());
        self.blips.clear();
        self.near.1 = None;
        for (index, ship) in self.ships.iter().enumerate() {
            if self.wakes[index] > now.hours {
                continue;
            }
            let (at, at_sea) = ship.place_by(&mut self.parts[index], now.hours);
            let beyond_km = distance(at, now.point.at) - range_km;
            if beyond_km > 0.0 || !at_sea || now.phase == Phase::Transit {
                let closing_kmh = self.fastest_kmh + ship.way.top_speed_kmh;
                (self.wakes[index], self.exposures[index]) =
                    (now.hours + beyond_km / closing_kmh, 0.0);
                continue;
            }
            if self.exposures[index] < ship.luck {
                self.exposures[index] += self.exposure_along(track, at);
            }
            if self.exposures[index] < ship.luck {
                continue;
            }
            let contact = *self.numbers[index].get_or_insert_with(|| {
                self.contacts.push(index);
                self.contacts.len() - 1
            });
            self.encounters[index].detected.get_or_insert(now.hours);
            let velocity =
                (at - ship.place_by(&mut self.parts[index], now.hours - PLOT_HOURS).0) / PLOT_HOURS;
            self.blips.push(Blip { contact, at, velocity, report: ship.report });
            if now.hours >= ship.known_from {
                self.finish(contact);
            }
        }
    }

    /// Identifies the contacts held that a stretch of `track` passes, unless they need inspecting.
    pub(in crate::simulate) fn pass(&mut self, track: &[AircraftState]) {
        let (first, last) = (&track[0], &track[track.len() - 1]);
        let (here, moved_km) = (first.point.at, 1.1 * (last.km - first.km));
        let is_within = |km: f64, Blip { at, velocity, .. }: &Blip, identify_km: f64| {
            let reach_km = km + identify_km + 0.1 * (velocity.x.abs() + velocity.y.abs()) + 1.0;
            (*at - here).magnitude_squared() <= reach_km * reach_km
        };
        if self.near.1.is_none_or(|middle| distance(middle, here) + moved_km > NEAR_KM) {
            let is_near = |&held: &usize| {
                is_within(NEAR_KM.max(moved_km), &self.blips[held], self.identify_km)
            };
            self.near = ((0..self.blips.len()).filter(is_near).collect(), Some(here));
        }
        for near in 0..self.near.0.len() {
            let blip @ Blip { contact, .. } = self.blips[self.near.0[near]];
            let index = self.contacts[contact];
            if !is_within(moved_km, &blip, self.identify_km)
                || self.wakes[index] == f64::INFINITY
                || self.ships[index].inspect_hours > 0.0
            {
                continue;
            }
            if let Some([_, to]) = track.array_windows().find(|ends| self.is_close(index, ends)) {
                self.identify(contact, to.hours);
            }
        }
    }

    /// The time that a contact takes to inspect, which is learned only from near enough to begin.
    pub(in crate::simulate) fn inspection(
        &self,
        contact: usize,
        now: &AircraftState,
    ) -> Option<f64> {
        let index = self.contacts[contact];
        (self.wakes[index] < f64::INFINITY && self.is_close(index, &[*now; 2]))
            .then_some(self.ships[index].inspect_hours)
    }

    pub(in crate::simulate) fn identify(&mut self, contact: usize, hours: f64) {
        self.encounters[self.contacts[contact]].identified = Some(hours);
        self.finish(contact);
    }

    fn finish(&mut self, contact: usize) {
        self.wakes[self.contacts[contact]] = f64::INFINITY;
        self.finished.push(contact);
    }

    fn is_close(&self, index: usize, ends: &[AircraftState; 2]) -> bool {
        let [(from, was_at_sea), (to, is_at_sea)] = ends.each_ref().map(|end| {
            let (at, at_sea) =
                self.ships[index].place_by(&mut self.parts[index].clone(), end.hours);
            (end.point.at - at, at_sea)
        });
        was_at_sea
            && is_at_sea
            && ends[1].phase == Phase::Search
            && gap_squared(Coord::zero(), from, to) <= self.identify_km * self.identify_km
    }

    /// Of a ship that is now in range, and taken as still for so short a time.
    fn exposure_along(&self, track: &[AircraftState], at: Coord) -> f64 {
        if self.sensor.is_definite() {
            return f64::INFINITY;
        }
        let searching = track.array_windows().filter(|[_, to]| to.phase == Phase::Search);
        // Circling one ship is no search for others.
        let flying = searching.filter(|[from, to]| from.point != to.point);
        flying
            .map(|[from, to]| {
                exposure(&self.sensor, from.point.at - at, to.point.at - at, to.km - from.km)
            })
            .sum()
    }
}
