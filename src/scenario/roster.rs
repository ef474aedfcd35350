//! The sorties of one operation: their names, their clocks, and the one forecast that they share.

use super::reach::Reach;
use super::traffic::Traffic;
use crate::flight::{Limits, Schedule, is_same_place};
use crate::forecast::{FlightClock, Trajectory};
use crate::geodesy::airfields;
use crate::{Error, Position, Result, Sensor, Ship, Sortie};

/// Each has a letter in its waypoints' names.
pub(crate) const MOST_FLIGHTS: usize = 26;
const LATEST_DEPARTURE_HOURS: f64 = 24.0;

pub(crate) struct Roster {
    pub name: String,
    /// With names that do not collide, and all with the first's settings for the ships.
    pub sorties: Vec<Sortie>,
    pub limits: Vec<Limits>,
    /// The hours by which each leaves after the earliest.
    pub delays: Vec<f64>,
}

/// Runs a step for each flight, and says which one any error is about.
pub(crate) fn for_each_flight<T, U>(
    flights: impl IntoIterator<Item = T>,
    mut step: impl FnMut(usize, T) -> Result<U>,
) -> Result<Vec<U>> {
    let each = flights.into_iter().enumerate();
    each.map(|(index, flight)| step(index, flight).map_err(|error| error.of_flight(index + 1)))
        .collect()
}

impl Roster {
    pub(crate) fn new(given: &[Sortie]) -> Result<Self> {
        let Some(first) = given.first().filter(|_| given.len() <= MOST_FLIGHTS) else {
            return Err(Error::Usage(format!("--aircraft must be between 1 and {MOST_FLIGHTS}")));
        };
        let limits = for_each_flight(given, |_, sortie| sortie.limits())?;
        let start = |sortie: &Sortie| sortie.from.map(|from| (from, sortie.depart));
        if let Some(later) = (1..given.len()).find(|&one| {
            start(&given[one]).is_some()
                && given[..one].iter().any(|other| start(other) == start(&given[one]))
        }) {
            return Err(Error::Usage("--from puts it just where another is; replan one with --only-flight, or give each its own, as in --flight 2:from=POSITION".into()).of_flight(later + 1));
        }
        let earliest = given.iter().filter_map(|sortie| sortie.depart).min();
        let delays = for_each_flight(given, |_, sortie| match (earliest, sortie.depart) {
            (None, _) => Ok(0.0),
            (Some(_), None) => Err(Error::Usage(
                "it has no departure, though another has; give --depart for all".into(),
            )),
            (Some(depart), Some(own)) => match (FlightClock { depart }).hours_at(own) {
                hours @ ..=LATEST_DEPARTURE_HOURS => Ok(hours),
                hours => Err(Error::Usage(format!(
                    "it departs {hours:.0} h after the first, and no forecast holds so long; check its date, or plan it apart"
                ))),
            },
        })?;
        let shared_name =
            given.iter().all(|sortie| sortie.name == first.name).then(|| first.name.clone());
        let like_first = |index: usize| Sortie {
            area: first.area.clone(),
            dr_error: first.dr_error,
            movement: first.movement,
            offshore: first.offshore,
            land: first.land.clone(),
            max_age: first.max_age,
            units: first.units,
            density: first.density.clone(),
            searched: first.searched.clone(),
            ..named(given, index)
        };
        Ok(Self {
            name: shared_name.flatten().unwrap_or_else(|| "Patrol".to_owned()),
            sorties: (0..given.len()).map(like_first).collect(),
            limits,
            delays,
        })
    }

    /// What there is to sight, on the clock of the earliest flight. `bounds` has the hours that
    /// each may take, and its reach.
    pub(crate) fn traffic<'a>(
        &self,
        ships: &'a [Ship],
        bounds: &[(f64, Option<Reach>)],
    ) -> Result<Traffic<'a>> {
        let earliest = self.delays.iter().position(|&hours| hours == 0.0).unwrap_or(0);
        let hours = bounds
            .iter()
            .zip(&self.delays)
            .map(|((hours, _), delay)| hours + delay)
            .fold(0.0, f64::max);
        let reaches: Vec<Reach> =
            bounds.iter().map(|&(_, reach)| reach).collect::<Option<_>>().unwrap_or_default();
        let mut traffic = Traffic::gather(
            ships,
            &self.sorties[earliest],
            &self.limits[earliest].aircraft,
            hours,
            &reaches,
        )?;
        let tests: Vec<_> = reaches.iter().map(|reach| reach.test()).zip(&self.delays).collect();
        let in_reach = |trajectory: &Trajectory| {
            tests.is_empty()
                || tests.iter().any(|(test, delay)| test(&trajectory.for_later_flight(**delay)))
        };
        traffic.keep(in_reach, "beyond reach of every flight");
        Ok(traffic)
    }

    /// The flights that are credited with a ship before the one of this index, on its clock.
    pub(crate) fn earlier(&self, index: usize, schedules: &[Schedule]) -> Vec<(Schedule, Sensor)> {
        let earlier = (0..schedules.len())
            .filter(|&other| (self.delays[other], other) < (self.delays[index], index));
        let shifted = |other: usize| {
            (
                schedules[other].clone().later_by(self.delays[other] - self.delays[index]),
                self.sorties[other].sensor,
            )
        };
        earlier.map(shifted).collect()
    }
}

/// The sortie of this index, with a letter or its number added to any name that another has too.
fn named(all: &[Sortie], index: usize) -> Sortie {
    let (sortie, letter) = (&all[index], char::from(b'A' + index as u8));
    let others =
        || all.iter().enumerate().filter(move |&(other, _)| other != index).map(|(_, other)| other);
    let prefix = Sortie::waypoint_prefix;
    let any_share_prefix =
        (0..all.len()).any(|one| all[..one].iter().any(|other| prefix(other) == prefix(&all[one])));
    let end_name = |end: fn(&Sortie) -> (Option<Position>, &Option<String>), usual: &str| {
        let (place, name) = end(sortie);
        let is_elsewhere = |other: &Sortie| {
            end(other).1 == name
                && end(other).0.zip(place).is_some_and(|(a, b)| !is_same_place(a, b))
        };
        let has_code = name.is_none() && place.and_then(airfields::code_at).is_some();
        match !has_code && others().any(is_elsewhere) {
            true => Some(format!("{}{letter}", name.as_deref().unwrap_or(usual))),
            false => name.clone(),
        }
    };
    Sortie {
        name: match sortie.name.is_none() || others().any(|other| other.name == sortie.name) {
            true => Some(format!("{} {}", sortie.name.as_deref().unwrap_or("Patrol"), index + 1)),
            false => sortie.name.clone(),
        },
        prefix: if any_share_prefix {
            Some(sortie.lettered_prefix(index))
        } else {
            sortie.prefix.clone()
        },
        base_name: end_name(|sortie| (sortie.base, &sortie.base_name), "BASE"),
        land_name: end_name(|sortie| (sortie.land_at, &sortie.land_name), "LAND"),
        ..sortie.clone()
    }
}
