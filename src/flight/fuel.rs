//! The fuel, as a limit on distance, on time, or on both.

use std::time::Duration;

use super::Performance;
use crate::message::{Message, message};
use crate::units::{hours_and_minutes, hours_of, typed_duration};
use crate::{Setting, Units};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Fuel {
    /// Over the ground.
    pub range_km: Option<f64>,
    /// What may be flown: the reserve is off it.
    pub endurance: Option<Duration>,
    pub reserve: Duration,
}

/// Puts both limits on one scale, for a search: km in still air.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FuelGauge {
    /// A flight keeps both limits if it uses no more than this.
    pub full_km: f64,
    per_km: f64,
    per_hour: f64,
}

impl Fuel {
    pub(crate) const fn for_km(range_km: f64) -> Self {
        Self { range_km: Some(range_km), endurance: None, reserve: Duration::ZERO }
    }

    pub(crate) const fn is_limited(&self) -> bool {
        self.range_km.is_some() || self.endurance.is_some()
    }

    pub(crate) fn scaled(&self, share: f64) -> Self {
        let endurance = self.endurance.map(|time| time.mul_f64(share));
        Self { range_km: self.range_km.map(|km| km * share), endurance, ..*self }
    }

    /// Limits of the same kinds that a flight of this length and time just keeps.
    pub(crate) fn just_enough_for(&self, km: f64, hours: f64) -> Self {
        let time = Duration::from_secs_f64(hours * 3600.0) + Duration::from_nanos(1);
        Self {
            range_km: self.range_km.map(|_| km),
            endurance: self.endurance.map(|_| time),
            ..*self
        }
    }

    /// No flight is longer over the ground. Infinite if there is no limit.
    pub(crate) fn most_km(&self, aircraft: &Performance) -> f64 {
        self.km().min(self.hours() * aircraft.fastest_kmh())
    }

    /// No flight spends longer on its legs. Infinite if there is no limit.
    pub(crate) fn most_hours(&self, aircraft: &Performance) -> f64 {
        self.hours().min(self.km() / aircraft.slowest_kmh())
    }

    pub(crate) fn gauge(&self, aircraft: &Performance) -> FuelGauge {
        let full_km = self.km().min(aircraft.air_km(self.hours()));
        match self.is_limited() {
            true => {
                FuelGauge { full_km, per_km: full_km / self.km(), per_hour: full_km / self.hours() }
            }
            false => FuelGauge { full_km, per_km: 1.0, per_hour: 0.0 },
        }
    }

    /// Each limit, and its amount: `600.0 NM`.
    pub(crate) fn shown(&self, units: Units) -> impl Iterator<Item = (Setting, String)> + use<> {
        let range = self.range_km.map(|km| (Setting::Range, units.show_km(km)));
        range.into_iter().chain(
            self.endurance.map(|time| (Setting::Endurance, shown_endurance(time, self.reserve))),
        )
    }

    /// The settings that would allow more.
    pub(crate) fn settings(&self) -> Message {
        match (self.range_km, self.endurance) {
            (Some(_), None) => Setting::Range.into(),
            (None, Some(_)) => Setting::Endurance.into(),
            _ => message!("{} or {}", Setting::Range, Setting::Endurance),
        }
    }

    fn km(&self) -> f64 {
        self.range_km.unwrap_or(f64::INFINITY)
    }

    fn hours(&self) -> f64 {
        self.endurance.map_or(f64::INFINITY, hours_of)
    }
}

impl FuelGauge {
    #[inline]
    pub(crate) fn used_km(&self, km: f64, hours: f64) -> f64 {
        (km * self.per_km).max(hours * self.per_hour)
    }
}

/// As it was given, from what may be flown.
pub(super) fn shown_endurance(usable: Duration, reserve: Duration) -> String {
    match reserve.is_zero() {
        true => shown(usable),
        false => {
            format!("{} less a reserve of {}", shown(usable + reserve), typed_duration(reserve))
        }
    }
}

/// Never more than it is.
fn shown(endurance: Duration) -> String {
    match endurance.as_secs() {
        seconds if seconds % 60 == 0 => hours_and_minutes(Duration::from_secs(seconds)),
        seconds => typed_duration(Duration::from_secs(seconds)),
    }
}
