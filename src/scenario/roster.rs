//! The flights of one operation, checked and on one clock.

use super::flight::Flight;
use crate::World;
use crate::airspace::Ground;
use crate::failure::Fallible;
use crate::flight::{Limits, Schedule};
use crate::forecast::FlightClock;
use crate::message::message;
use crate::{Failure, FailureCode, Sensor, Setting};

/// Each has a letter in its waypoints' names.
pub(crate) const MOST_FLIGHTS: usize = 26;
const LATEST_DEPARTURE_HOURS: f64 = 24.0;

pub(crate) struct Roster {
    /// At least one, and all with the first's units.
    pub flights: Vec<Flight>,
    pub limits: Vec<Limits>,
    /// The hours by which each leaves after the earliest.
    pub delays: Vec<f64>,
}

impl Roster {
    pub(crate) fn new(mut flights: Vec<Flight>, world: &World) -> Fallible<Self> {
        if !(1..=MOST_FLIGHTS).contains(&flights.len()) {
            let sentence = message!("{} must be between 1 and {MOST_FLIGHTS}", Setting::Aircraft);
            return Err(
                Failure::new(FailureCode::FlightCount, sentence).with("flights", flights.len())
            );
        }
        let units = flights[0].labels.units;
        flights.iter_mut().for_each(|flight| flight.labels.units = units);
        let mut roster = Self { flights, limits: Vec::new(), delays: Vec::new() };
        let ground = Ground::new(&world.land, &world.terrain);
        roster.limits =
            roster.each(|_, flight| flight.check().and_then(|()| flight.limits(world, &ground)))?;
        roster.flights.iter_mut().for_each(Flight::cut_sensor_to_horizon);
        roster
            .each(|_, flight| flight.check_identify().and_then(|()| check_task(flight, &roster)))?;
        roster.each(|index, flight| check_start(flight, &roster.flights[..index]))?;
        let earliest = roster.flights.iter().filter_map(|flight| flight.depart).min();
        let clock = earliest.map(|depart| FlightClock { depart });
        roster.delays =
            roster.each(|_, flight| clock.map_or(Ok(0.0), |clock| delay(flight, clock)))?;
        Ok(roster)
    }

    pub(crate) const fn is_several(&self) -> bool {
        self.flights.len() > 1
    }

    /// Whether its flights turn to identify their contacts. All do, or none.
    pub(crate) fn identifies(&self) -> bool {
        self.flights.iter().any(|flight| flight.aircraft.identify.is_some())
    }

    /// Refuses several flights, which `what` does not take.
    pub(crate) fn check_is_one(&self, what: &str) -> Fallible<()> {
        let count = self.flights.len();
        let sentence = message!(
            "{what} takes one flight, and there are {count}; choose one with {}",
            Setting::OnlyFlight
        );
        match count {
            1 => Ok(()),
            _ => Err(Failure::new(FailureCode::FlightCount, sentence).with("flights", count)),
        }
    }

    /// The index of the first to depart.
    pub(crate) fn earliest(&self) -> usize {
        self.delays.iter().position(|&hours| hours == 0.0).unwrap_or(0)
    }

    /// Runs a step for each flight, and says which of several any failure is about.
    pub(crate) fn each<T>(
        &self,
        mut step: impl FnMut(usize, &Flight) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let numbered = |(index, flight)| match step(index, flight) {
            Err(failure) if self.is_several() => Err(failure.of_flight(index + 1)),
            outcome => outcome,
        };
        self.flights.iter().enumerate().map(numbered).collect()
    }

    /// The indices of the flights that are credited with a ship before this one.
    pub(crate) fn before(&self, index: usize) -> impl Iterator<Item = usize> {
        (0..self.flights.len())
            .filter(move |&other| (self.delays[other], other) < (self.delays[index], index))
    }

    /// What those search, on this one's clock.
    pub(crate) fn earlier(&self, index: usize, schedules: &[Schedule]) -> Vec<(Schedule, Sensor)> {
        let shifted = |other: usize| {
            let schedule =
                schedules[other].clone().later_by(self.delays[other] - self.delays[index]);
            (schedule, self.flights[other].aircraft.sensor)
        };
        self.before(index).map(shifted).collect()
    }
}

fn check_start(flight: &Flight, others: &[Flight]) -> Fallible<()> {
    let start = |flight: &Flight| flight.ends.from.map(|from| (from, flight.depart));
    if start(flight).is_none() || others.iter().all(|other| start(other) != start(flight)) {
        return Ok(());
    }
    let sentence = message!(
        "{} puts it just where another is; replan one with {}, or give each its own, as in {}",
        Setting::From,
        Setting::OnlyFlight,
        Setting::Flight.with("2:from=POSITION")
    );
    Err(Failure::new(FailureCode::ConflictingSettings, sentence).remedied_by(Setting::OnlyFlight))
}

fn delay(flight: &Flight, earliest: FlightClock) -> Fallible<f64> {
    match flight.depart.map(|own| earliest.hours_at(own)) {
        Some(hours @ ..=LATEST_DEPARTURE_HOURS) => Ok(hours),
        Some(hours) => {
            let sentence = format!(
                "it departs {hours:.0} h after the first, and no forecast holds so long; check its \
                 date, or plan it apart"
            );
            Err(Failure::new(FailureCode::ConflictingSettings, sentence)
                .remedied_by(Setting::Depart))
        }
        None => Err(Failure::new(
            FailureCode::MissingSetting,
            message!("it has no departure, though another has; give {} for all", Setting::Depart),
        )),
    }
}

fn check_task(flight: &Flight, roster: &Roster) -> Fallible<()> {
    if flight.aircraft.identify.is_some() || !roster.identifies() {
        return Ok(());
    }
    let sentence = message!(
        "it only detects, though another identifies, and their ships cannot be added; give {} for all",
        Setting::Identify
    );
    Err(Failure::new(FailureCode::MissingSetting, sentence))
}
