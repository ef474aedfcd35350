//! The settings of each of several flights.

use super::settings::{KEYS, Settings};
use super::value::FlightSetting;
use crate::scenario::MOST_FLIGHTS;
use crate::{Error, Result};

/// The keys in which flights may differ. The rest are about the ships, the search or the output.
const OF_A_FLIGHT: [&str; 30] = [
    "sensor",
    "sensor-range",
    "sweep-width",
    "visibility",
    "target",
    "sweep-factor",
    "base",
    "base-name",
    "land-at",
    "land-name",
    "from",
    "range",
    "endurance",
    "reserve",
    "wind",
    "bank",
    "via",
    "within",
    "speed",
    "depart",
    "altitude",
    "waypoints",
    "min-leg",
    "avoid",
    "clearance",
    "ceiling",
    "digest",
    "autopilot",
    "name",
    "prefix",
];

pub(super) fn check_flight_key(key: &str) -> Result<()> {
    match OF_A_FLIGHT.contains(&key) {
        true => Ok(()),
        false => Err(Error::Usage(format!(
            "'{key}' is no setting of one flight; check its name, or give it once for all"
        ))),
    }
}

impl Settings {
    /// Those of each flight. Unless any has settings of its own, there are as many as the `routes`
    /// that are to be flown, if there are any.
    pub(super) fn flights(&self, routes: usize) -> Result<Vec<Self>> {
        let numbers = match routes > 0 && self.flight.is_empty() {
            true => Self { aircraft: None, ..self.clone() }.numbers(
                self.only_flight.map_or(routes, |number| self.aircraft.unwrap_or(number)),
            )?,
            false => self.numbers(1)?,
        };
        let of_flight = |number: usize| {
            self.of_flight(number).map_err(|error| {
                if self.flight.is_empty() { error } else { error.of_flight(number) }
            })
        };
        numbers.into_iter().map(of_flight).collect()
    }

    /// Of the routes that were read, those of the flights that are taken.
    pub(super) fn chosen<T>(&self, mut routes: Vec<T>) -> Result<Vec<T>> {
        match self.only_flight.filter(|_| routes.len() > 1) {
            Some(number) if (1..=routes.len()).contains(&number) => {
                Ok(vec![routes.swap_remove(number - 1)])
            }
            Some(_) => Err(no_such_flight(routes.len())),
            None => Ok(routes),
        }
    }

    fn numbers(&self, usual: usize) -> Result<Vec<usize>> {
        let described = self.flight.iter().map(|own| own.flight).max();
        let count = self.aircraft.or(described).unwrap_or(usual);
        if !(1..=MOST_FLIGHTS).contains(&count) {
            return Err(Error::Usage(format!(
                "there must be from 1 to {MOST_FLIGHTS} flights; change --aircraft or the [[flight]] tables"
            )));
        }
        if let Some(described) = described.filter(|&described| described > count) {
            return Err(Error::Usage(format!(
                "--aircraft is {count}, but flight {described} has settings of its own; drop --aircraft, or choose one with --only-flight"
            )));
        }
        match self.only_flight {
            Some(number) if (1..=count).contains(&number) => Ok(vec![number]),
            Some(_) => Err(no_such_flight(count)),
            None => Ok((1..=count).collect()),
        }
    }

    fn of_flight(&self, number: usize) -> Result<Self> {
        let mut own = Self::default();
        for FlightSetting { key, value, .. } in
            self.flight.iter().filter(|own| own.flight == number)
        {
            check_flight_key(key)?;
            own.set(key, value).map_err(|why| {
                Error::Usage(format!("invalid value '{}' for --{key}: {why}", value.display()))
            })?;
        }
        // A name goes with its place.
        let is_settled = |key: &str| {
            own.settles(key)
                || (key == "base-name" && own.has("base"))
                || (key == "land-name" && own.has("land-at"))
        };
        let mut merged = own.clone();
        KEYS.iter().filter(|key| !is_settled(key.name)).for_each(|key| merged.copy(key.name, self));
        merged.avoid = [&self.avoid[..], &own.avoid].concat();
        merged.target = own
            .target
            .or(merged.target.filter(|_| merged.visibility.is_some() || self.flight.is_empty()));
        merged.flight.clear();
        merged.check_alternatives().map(|()| merged)
    }
}

fn no_such_flight(count: usize) -> Error {
    Error::Usage(format!("--only-flight must be between 1 and {count}, the number of flights"))
}
