//! The fuel, as a limit on distance, on time, or on both.

use std::time::Duration;

use super::Performance;
use crate::message::{Message, message};
use crate::units::{hours_and_minutes, hours_of, typed_duration};
use crate::units::{rounded, typed_share};
use crate::{FuelPlan, FuelQuantity};
use crate::{Setting, Units};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Fuel {
    /// Over the ground.
    pub range_km: Option<f64>,
    /// What the trip may use, as time in the search. All that follows is off it.
    pub endurance: Option<Duration>,
    pub reserve: Duration,
    /// A share of the trip's fuel.
    pub contingency: f64,
    /// The fuel to the alternate, as hours of search.
    pub alternate_hours: f64,
    /// If the fuel was given as a quantity.
    pub tank: Option<Tank>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Tank {
    /// What an hour of search takes, in the unit of the fuel.
    pub hourly: FuelQuantity,
    /// For taxi and climb, as hours of search.
    pub fixed_hours: f64,
}

impl Tank {
    pub(crate) const fn fuel_for(self, hours: f64) -> FuelQuantity {
        FuelQuantity::new(self.hourly.amount() * hours, self.hourly.unit())
    }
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
    pub(crate) fn for_km(range_km: f64) -> Self {
        Self { range_km: Some(range_km), ..Self::default() }
    }

    /// What must be on board for a trip, with everything that is kept beside it: all as hours of search.
    pub(crate) fn hours_needed_for(&self, trip_hours: f64) -> f64 {
        let fixed_hours = self.tank.map_or(0.0, |tank| tank.fixed_hours);
        fixed_hours
            + trip_hours * (1.0 + self.contingency)
            + self.alternate_hours
            + hours_of(self.reserve)
    }

    /// The endurance that leaves `usable` for the trip. Never less than it is.
    pub(crate) fn whole_endurance(&self, usable: Duration) -> Duration {
        let beside = hours_of(usable) * self.contingency + self.alternate_hours;
        usable + self.reserve + Duration::from_millis((beside * 3.6e6).ceil() as u64)
    }

    /// `None` unless it was given as a quantity.
    pub(crate) fn on_board(&self) -> Option<FuelQuantity> {
        Some(self.tank?.fuel_for(self.hours_needed_for(hours_of(self.endurance?))))
    }

    /// Two of the steps in which a log shows it, as hours of search.
    pub(crate) fn rounding_hours(&self) -> f64 {
        self.tank
            .zip(self.on_board())
            .map_or(0.0, |(tank, all)| 2.0 / 10f64.powi(all.decimals()) / tank.hourly.amount())
    }

    /// For a trip that takes the fuel of so many hours of search.
    pub(crate) fn plan(&self, trip_hours: f64) -> Option<FuelPlan> {
        let (tank, on_board) = (self.tank?, self.on_board()?);
        Some(FuelPlan {
            on_board: FuelQuantity::new(rounded(on_board.amount(), 6), on_board.unit()),
            fixed: tank.fuel_for(tank.fixed_hours),
            trip: tank.fuel_for(trip_hours),
            contingency: tank.fuel_for(trip_hours * self.contingency),
            alternate: tank.fuel_for(self.alternate_hours),
            reserve: tank.fuel_for(hours_of(self.reserve)),
            spare: tank.fuel_for((self.hours() - trip_hours) * (1.0 + self.contingency)),
        })
    }

    pub(crate) const fn is_limited(&self) -> bool {
        self.range_km.is_some() || self.endurance.is_some()
    }

    pub(crate) fn scaled(&self, share: f64) -> Self {
        let endurance = self.endurance.map(|time| time.mul_f64(share));
        Self { range_km: self.range_km.map(|km| km * share), endurance, ..*self }
    }

    /// Limits of the same kinds that a flight of this length, and fuel as hours of search, just keeps.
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
        self.km().min(self.hours() * aircraft.most_km_per_fuel_hour())
    }

    /// No flight spends longer on its legs. Infinite if there is no limit.
    pub(crate) fn most_hours(&self, aircraft: &Performance) -> f64 {
        aircraft.longest_hours(self.hours()).min(self.km() / aircraft.slowest_kmh())
    }

    pub(crate) fn gauge(&self, aircraft: &Performance) -> FuelGauge {
        let full_km = self.km().min(aircraft.still_air_km(self.hours()));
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
        range.into_iter().chain(self.shown_endurance().map(|shown| (self.setting(), shown)))
    }

    /// The one that gives the endurance.
    pub(crate) const fn setting(&self) -> Setting {
        if self.tank.is_some() { Setting::Fuel } else { Setting::Endurance }
    }

    /// As it was given, with what comes off it.
    pub(super) fn shown_endurance(&self) -> Option<String> {
        if let Some(fuel) = self.on_board() {
            return Some(fuel.shown(fuel, f64::floor));
        }
        let kept = [
            (!self.reserve.is_zero())
                .then(|| format!("a reserve of {}", typed_duration(self.reserve))),
            (self.contingency > 0.0)
                .then(|| format!("a contingency of {}", typed_share(self.contingency))),
            (self.alternate_hours > 0.0).then(|| "the way to the alternate".to_owned()),
        ];
        let (whole, kept) = (
            shown(self.whole_endurance(self.endurance?)),
            kept.into_iter().flatten().collect::<Vec<_>>(),
        );
        Some(if kept.is_empty() { whole } else { format!("{whole} less {}", kept.join(" and ")) })
    }

    /// The settings that would allow more.
    pub(crate) fn settings(&self) -> Message {
        match (self.range_km, self.endurance) {
            (Some(_), None) => Setting::Range.into(),
            (None, Some(_)) => self.setting().into(),
            _ => message!("{} or {}", Setting::Range, self.setting()),
        }
    }

    /// Whether a flight of this length, and fuel as hours of search, keeps both limits.
    pub(crate) fn lasts(&self, km: f64, hours: f64) -> bool {
        km <= self.km() && hours <= self.hours()
    }

    /// Infinite if it is not limited.
    pub(crate) fn km(&self) -> f64 {
        self.range_km.unwrap_or(f64::INFINITY)
    }

    /// The same, as hours of search.
    pub(crate) fn hours(&self) -> f64 {
        self.endurance.map_or(f64::INFINITY, hours_of)
    }
}

impl FuelGauge {
    #[inline]
    pub(crate) fn used_km(&self, km: f64, fuel_hours: f64) -> f64 {
        (km * self.per_km).max(fuel_hours * self.per_hour)
    }
}

/// Never more than it is.
fn shown(endurance: Duration) -> String {
    match endurance.as_secs() {
        seconds if seconds % 60 == 0 => hours_and_minutes(Duration::from_secs(seconds)),
        seconds => typed_duration(Duration::from_secs(seconds)),
    }
}
