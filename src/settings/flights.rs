//! The settings of each of several flights.

use super::given::Settings;
use super::key::Setting;
use crate::failure::Fallible;
use crate::message::message;
use crate::scenario::MOST_FLIGHTS;
use crate::{Failure, FailureCode};

pub(super) fn check_is_per_flight(key: &str) -> Fallible<Setting> {
    Setting::named(key).filter(|setting| setting.declared().is_per_flight).ok_or_else(|| {
        let sentence =
            format!("'{key}' is no setting of one flight; check its name, or give it once for all");
        Failure::new(FailureCode::UnknownSetting, sentence).with("key", key)
    })
}

impl Settings {
    /// Those of each flight. Unless any has settings of its own, there are as many as the `routes`
    /// that are to be flown, if there are any.
    pub(crate) fn flights(&self, routes: usize) -> Fallible<Vec<Self>> {
        let numbers = match routes > 0 && self.flight.is_empty() {
            true => Self { aircraft: None, ..self.clone() }.numbers(
                self.only_flight.map_or(routes, |number| self.aircraft.unwrap_or(number)),
            )?,
            false => self.numbers(1)?,
        };
        let of_flight = |number: usize| {
            self.of_flight(number).map_err(|failure| self.numbered(failure, number))
        };
        numbers.into_iter().map(of_flight).collect()
    }

    /// Says which flight a failure is about, if they may differ.
    pub(crate) fn numbered(&self, failure: Failure, number: usize) -> Failure {
        if self.flight.is_empty() { failure } else { failure.of_flight(number) }
    }

    /// Of the routes that were read, those of the flights that are taken.
    pub(crate) fn chosen<T>(&self, mut routes: Vec<T>) -> Fallible<Vec<T>> {
        match self.only_flight.filter(|_| routes.len() > 1) {
            Some(number) if (1..=routes.len()).contains(&number) => {
                Ok(vec![routes.swap_remove(number - 1)])
            }
            Some(_) => Err(no_such_flight(routes.len())),
            None => Ok(routes),
        }
    }

    /// Only what is this flight's alone.
    pub(super) fn own_of_flight(&self, number: usize) -> Fallible<Self> {
        let mut own = Self::default();
        for given in self.flight.iter().filter(|own| own.flight == number) {
            own.try_set(check_is_per_flight(&given.key)?, &given.value)?;
        }
        Ok(own)
    }

    fn numbers(&self, usual: usize) -> Fallible<Vec<usize>> {
        let described = self.flight.iter().map(|own| own.flight).max();
        let count = self.aircraft.or(described).unwrap_or(usual);
        let miscounted =
            |sentence| Err(Failure::new(FailureCode::FlightCount, sentence).with("flights", count));
        if !(1..=MOST_FLIGHTS).contains(&count) {
            return miscounted(message!(
                "there must be from 1 to {MOST_FLIGHTS} flights; change {} or the [[flight]] tables",
                Setting::Aircraft
            ));
        }
        if let Some(described) = described.filter(|&described| described > count) {
            return miscounted(message!(
                "{0} is {count}, but flight {described} has settings of its own; drop {0}, or choose \
                 one with {1}",
                Setting::Aircraft,
                Setting::OnlyFlight
            ));
        }
        match self.only_flight {
            Some(number) if (1..=count).contains(&number) => Ok(vec![number]),
            Some(_) => Err(no_such_flight(count)),
            None => Ok((1..=count).collect()),
        }
    }

    fn of_flight(&self, number: usize) -> Fallible<Self> {
        let own = self.own_of_flight(number)?;
        let is_shared = |&setting: &Setting| {
            let declared = setting.declared();
            let is_replaced =
                own.settles(setting) || declared.goes_with.is_some_and(|other| own.has(other));
            declared.adds || !is_replaced
        };
        let mut merged = own.clone();
        Setting::all().filter(is_shared).for_each(|setting| merged.add_to(setting, self));
        for setting in
            Setting::all().filter(|&setting| !own.has(setting) && !self.flight.is_empty())
        {
            if setting.declared().waits_for.is_some_and(|other| !merged.has(other)) {
                merged.clear(setting);
            }
        }
        merged.flight.clear();
        merged.check_alternatives().map(|()| merged)
    }
}

fn no_such_flight(count: usize) -> Failure {
    Failure::out_of_range(Setting::OnlyFlight, "1", &count.to_string())
        .followed_by(", the number of flights")
}
