//! Refuses settings that are out of range, or lack another, before any long work.

use std::time::Duration;

use super::flight::{Aircraft, Flight, MOST_WAYPOINTS};
use super::fuel_checks::lack;
use super::world::World;
use crate::Zone;
use crate::failure::Fallible;
use crate::flight::WindKind;
use crate::message::{Message, message};
use crate::model::segment::length;
use crate::units::hours_of;
use crate::{Cutoff, Distance, Failure, FailureCode, Setting, Speed, Wind};

impl Flight {
    pub(crate) fn check(&self) -> Fallible<()> {
        self.check_ranges()?;
        self.check_needs()?;
        self.check_conflicts()?;
        self.check_fuel()?;
        self.check_ceiling()?;
        self.check_names()
    }

    /// Once the sensor is cut to the horizon.
    pub(super) fn check_identify(&self) -> Fallible<()> {
        let Aircraft { identify, sensor, uncut_range, .. } = self.aircraft;
        let Some(identify) = identify.filter(|&near| near > sensor.range()) else { return Ok(()) };
        let (limit, remedy) = match (uncut_range, sensor.is_visual()) {
            (Some(_), _) => ("the horizon", Setting::Altitude),
            (None, true) => ("the sensor's range", Setting::Visibility),
            (None, false) => ("the sensor's range", Setting::SensorRange),
        };
        let sentence = message!(
            "{} is beyond {limit}, {}, and a ship must be detected before it is identified; lower it, or raise {}",
            Setting::Identify.with(self.labels.units.show_km(identify.km())),
            self.labels.units.show_km(sensor.range().km()),
            remedy
        );
        Err(Failure::new(FailureCode::ConflictingSettings, sentence).remedied_by(Setting::Identify))
    }

    fn check_ranges(&self) -> Fallible<()> {
        let Self { aircraft, restrictions, .. } = self;
        let km = |distance: Option<Distance>| distance.map(Distance::km);
        let waypoints = restrictions.max_waypoints.map(|count| count as f64);
        let endurance = aircraft.endurance.map(hours_of);
        between(Setting::Range, km(aircraft.range), (0.01, "10m"), (1e5, "100000km"))?;
        between(Setting::Endurance, endurance, (1.0 / 60.0, "1min"), (240.0, "240h"))?;
        for (setting, speed) in
            [(Setting::Speed, aircraft.speed), (Setting::TransitSpeed, self.transit.speed)]
        {
            between(setting, speed.map(Speed::knots), (1.0, "1kt"), (2000.0, "2000kt"))?;
        }
        between(Setting::Runway, self.ends.runway_deg, (0.0, "0"), (360.0, "360"))
            .map_err(|failure| failure.followed_by(" degrees"))?;
        between(Setting::Identify, km(aircraft.identify), (0.01, "10m"), (1000.0, "1000km"))?;
        between(Setting::Contingency, aircraft.contingency, (0.0, "0%"), (1.0, "100%"))?;
        between(Setting::Radius, km(restrictions.radius), (0.1, "100m"), (5000.0, "5000km"))?;
        between(
            Setting::BaseElevation,
            km(self.ends.base_elevation),
            (-0.5, "-500m"),
            (9.0, "9000m"),
        )?;
        between(Setting::Bank, aircraft.bank_deg, (1.0, "1"), (75.0, "75"))
            .map_err(|failure| failure.followed_by(" degrees"))?;
        let heights = [
            (Setting::Altitude, self.altitude),
            (Setting::TransitAltitude, self.transit.altitude),
            (Setting::TerrainClearance, restrictions.terrain_clearance),
        ];
        for (setting, height) in heights {
            between(setting, km(height), (0.0, "0ft"), (30.0, "30km"))?;
        }
        between(Setting::Waypoints, waypoints, (2.0, "2"), (MOST_WAYPOINTS as f64, "999"))?;
        between(Setting::MinLeg, km(restrictions.min_leg), (0.0, "0km"), (5000.0, "5000km"))?;
        let own_clearances = restrictions.avoid.iter().filter_map(Zone::clearance);
        for clearance in
            own_clearances.chain([restrictions.clearance, restrictions.border_clearance])
        {
            between(Setting::Clearance, Some(clearance.km()), (0.0, "0km"), (500.0, "500km"))?;
        }
        if restrictions.via.len() >= MOST_WAYPOINTS {
            let sentence = message!("{} may be given at most 998 times", Setting::Via);
            return Err(Failure::new(FailureCode::OutOfRange, sentence));
        }
        Ok(())
    }

    fn check_needs(&self) -> Fallible<()> {
        let Aircraft { speed, bank_deg, endurance, fuel, .. } = self.aircraft;

        let by_speed = [
            (endurance.is_some(), Setting::Endurance, "speed to time the legs"),
            (fuel.is_some(), Setting::Fuel, "speed to time the legs"),
            (self.transit.speed.is_some(), Setting::TransitSpeed, "speed in the search"),
            (self.depart.is_some(), Setting::Depart, "speed to tell when it passes each ship"),
            (self.wind.is_some() || self.transit.wind.is_some(), Setting::Wind, "true airspeed"),
            (bank_deg.is_some(), Setting::Bank, "speed to size its turns"),
            (self.aircraft.identify.is_some(), Setting::Identify, "speed to time its diversions"),
        ];
        if let Some((_, setting, what)) = by_speed.iter().find(|(is_given, ..)| *is_given)
            && speed.is_none()
        {
            return Err(lack(message!("{} needs the aircraft's {what}", *setting), Setting::Speed));
        }
        if self.wind.iter().chain(&self.transit.wind).any(|wind| wind.grid().is_some())
            && self.depart.is_none()
        {
            let what = message!("a {} file needs the time of the flight", Setting::Wind);
            return Err(lack(what, Setting::Depart));
        }
        if self.restrictions.radius.is_some() && self.ends.base.is_none() {
            return Err(lack(
                message!("{} is measured from the base", Setting::Radius),
                Setting::Base,
            ));
        }
        if self.ends.alternate.is_some() && self.ends.airfields().next().is_none() {
            return Err(lack(
                message!("{} is flown to from the landing", Setting::Alternate),
                Setting::Base,
            ));
        }
        if self.transit.altitude.is_some() && self.altitude.is_none() {
            return Err(lack(
                message!("{} needs that of the search", Setting::TransitAltitude),
                Setting::Altitude,
            ));
        }
        if self.ends.from.is_some() && self.ends.landing().is_none() {
            let [from, base, land_at] = [Setting::From, Setting::Base, Setting::LandAt];
            let sentence = message!("{} needs a place to land; add {} or {}", from, base, land_at);
            return Err(Failure::new(FailureCode::MissingSetting, sentence).remedied_by(base));
        }
        Ok(())
    }

    fn check_conflicts(&self) -> Fallible<()> {
        let Aircraft { speed, endurance, reserve, .. } = self.aircraft;
        let conflict = |sentence: Message, remedy: Setting| {
            Err(Failure::new(FailureCode::ConflictingSettings, sentence).remedied_by(remedy))
        };
        let in_transit =
            self.transit.wind.as_ref().or(self.wind.as_ref()).zip(self.transit.speed.or(speed));
        for (setting, flown) in
            [(Setting::Speed, self.wind.as_ref().zip(speed)), (Setting::TransitSpeed, in_transit)]
        {
            if let Some((Wind(WindKind::Steady(velocity)), speed)) = flown
                && length(*velocity) >= speed.kmh() * (1.0 - 1e-9)
            {
                let sentence = message!(
                    "{0} is as fast as the aircraft or faster, so it could not come back; check {0} and {1}",
                    Setting::Wind,
                    setting
                );
                return conflict(sentence, Setting::Wind);
            }
        }
        let left = endurance.zip(reserve).map(|(whole, reserve)| whole.saturating_sub(reserve));
        if left.is_some_and(|left| left < Duration::from_mins(1)) {
            let sentence = message!(
                "{} leaves nothing of {}; shorten it",
                Setting::Reserve,
                Setting::Endurance
            );
            return conflict(sentence, Setting::Reserve);
        }
        Ok(())
    }

    /// A drone's altitude may yet be too high once its home's elevation is added, which breaks a limit.
    fn check_ceiling(&self) -> Fallible<()> {
        for (setting, altitude) in
            [(Setting::Altitude, self.altitude), (Setting::TransitAltitude, self.transit.altitude)]
        {
            let is_reached = |ceiling: &Distance| *ceiling <= altitude.unwrap_or_default();
            let Some(ceiling) = self.restrictions.ceiling.filter(is_reached) else { continue };
            let sentence = message!(
                "{} must be above the sea, and above any {}; raise it, or fly lower",
                Setting::Ceiling.with(format!("{:.0}ft", ceiling.feet())),
                setting
            );
            return Err(Failure::new(FailureCode::ConflictingSettings, sentence)
                .remedied_by(Setting::Ceiling));
        }
        Ok(())
    }

    fn check_names(&self) -> Fallible<()> {
        let invalid = |setting: Setting, value: &str, must: &str| {
            let sentence = message!("{} must {must}", setting);
            Err(Failure::new(FailureCode::InvalidValue, sentence).with("value", value))
        };
        let is_sound = |prefix: &str| {
            prefix.len() <= 3
                && prefix.starts_with(|c: char| c.is_ascii_alphabetic())
                && prefix.chars().all(|c| c.is_ascii_alphanumeric())
        };
        if let Some(prefix) = self.labels.prefix.as_deref().filter(|prefix| !is_sound(prefix)) {
            let must = "be one to three letters and digits, the first a letter, such as WP";
            return invalid(Setting::Prefix, prefix, must);
        }
        let names =
            [(Setting::BaseName, &self.ends.base_name), (Setting::LandName, &self.ends.land_name)];
        names.into_iter().try_for_each(|(setting, name)| match name {
            Some(name) if name.trim().is_empty() => invalid(setting, name, "not be empty"),
            _ => Ok(()),
        })
    }
}

impl World {
    pub(crate) fn check(&self) -> Fallible<()> {
        if let Cutoff::At(distance) = self.offshore {
            between(Setting::Offshore, Some(distance.km()), (0.0, "0km"), (500.0, "500km"))
                .map_err(|failure| failure.followed_by(", or off"))?;
        }
        between(Setting::DrError, Some(self.dr_error), (0.0, "0%"), (1.0, "100%"))
    }
}

/// Each bound is in the unit of `value`, and as it would be typed.
fn between(
    setting: Setting,
    value: Option<f64>,
    least: (f64, &str),
    most: (f64, &str),
) -> Fallible<()> {
    match value.is_none_or(|value| (least.0..=most.0).contains(&value)) {
        true => Ok(()),
        false => Err(Failure::out_of_range(setting, least.1, most.1)),
    }
}
