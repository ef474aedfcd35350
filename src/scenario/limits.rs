//! From what is asked of a flight to the limits that its routes are held to.

use std::time::Duration;

use super::{Aircraft, Flight, World};
use crate::airspace::{Borders, Ground, Ways};
use crate::failure::Fallible;
use crate::flight::Airframe;
use crate::flight::Breach;
use crate::flight::{
    Fuel, GroundLimits, Itinerary, Limits, Performance, Schedule, Tank, is_same_place,
};
use crate::geodesy::airfields;
use crate::message::{Message, message};
use crate::units::{hours_and_minutes, hours_of};
use crate::{
    Distance, Failure, FailureCode, FuelQuantity, Phase, Position, Setting, Speed, Wind, Zone,
};

/// How long a flight with no limit on its fuel is taken to last, in looking for its strongest wind.
const UNLIMITED_HOURS: f64 = 12.0;
const USUAL_TERRAIN_CLEARANCE: Distance = Distance::from_feet(500.0);

impl Flight {
    /// The limits that the user gave. It must have been checked.
    pub(super) fn limits(&self, world: &World, ground: &Ground) -> Fallible<Limits> {
        let Self { ends, restrictions, .. } = self;
        let altitudes = [Phase::Search, Phase::Transit].map(|phase| self.altitude_above_sea(phase));
        let terrain_clearance = restrictions.terrain_clearance.unwrap_or(USUAL_TERRAIN_CLEARANCE);
        let mut limits = Limits {
            base: ends.start().map(Position::as_written),
            landing: ends.landing().map(Position::as_written),
            aircraft: self.performance(),
            fuel: Fuel::default(),
            max_waypoints: restrictions.max_waypoints,
            min_leg_km: restrictions.min_leg.map_or(0.0, Distance::km),
            forbid_crossings: false,
            zones: restrictions.avoid.clone(),
            clearance_km: restrictions.clearance.km(),
            within: Zone::union(&restrictions.within),
            via: self.via(),
            ground: GroundLimits::new(
                ground.clone(),
                restrictions.over_water,
                altitudes,
                terrain_clearance,
            ),
            borders: self.borders(world)?,
            radius: ends.base.map(Position::as_written).zip(restrictions.radius.map(Distance::km)),
            exits: Vec::new(),
            fence_room_km: self.fence_room_km(),
            wrong_heights: self.wrong_heights(),
        };
        limits.ground.set_airfields(ends.airfields());
        limits.find_exits();
        limits.fuel = self.fuel(self.alternate_hours(&limits)?)?;
        Ok(limits)
    }

    fn wrong_heights(&self) -> Vec<Breach> {
        let too_high = self
            .highest_above_sea()
            .zip(self.restrictions.ceiling)
            .filter(|(height, ceiling)| height >= ceiling);
        let knows_home = self.is_drone() && self.ends.known_base_elevation().is_some();
        let landing = self.ends.land_at.filter(|_| knows_home).and_then(airfields::elevation_at);
        let heights = [Phase::Search, Phase::Transit]
            .map(|phase| self.altitude_above_sea(phase).zip(landing));
        let too_low = heights.into_iter().flatten().find(|(height, landing)| height <= landing);
        let too_high = too_high.map(|(height, ceiling)| Breach::AboveCeiling { height, ceiling });
        too_high
            .into_iter()
            .chain(too_low.map(|(height, landing)| Breach::BelowLanding { height, landing }))
            .collect()
    }

    fn fence_room_km(&self) -> f64 {
        let Aircraft { complete_mission, autopilot, speed, .. } = self.aircraft;
        if complete_mission {
            Airframe::of(autopilot).room_km([speed, self.transit.speed])
        } else {
            0.0
        }
    }

    fn via(&self) -> Vec<Position> {
        let ends = &self.ends;
        let mut via: Vec<Position> =
            self.restrictions.via.iter().map(|at| at.as_written()).collect();
        via.dedup();
        // A route passes its own ends in any case.
        via.pop_if(|last| {
            ends.landing().or(ends.base).is_some_and(|end| is_same_place(end, *last))
        });
        via.into_iter()
            .skip_while(|&first| ends.start().is_some_and(|base| is_same_place(base, first)))
            .collect()
    }

    fn borders(&self, world: &World) -> Fallible<Borders> {
        let borders = Borders {
            given: world.borders.iter().map(Zone::as_country).collect(),
            permitted: self.restrictions.permitted.clone(),
            clearance_km: self.restrictions.border_clearance.km(),
        };
        let Some(unknown) = borders.permitted.iter().flatten().find(|word| !borders.has(word))
        else {
            return Ok(borders);
        };
        let own = self.ends.base.and_then(|base| borders.countries_at(base).pop());
        let own = own.map(|country| {
            format!("; the base is in {}, which is {}", country.name(), country.country_word())
        });
        let sentence = message!(
            "{} has '{unknown}', which is no country here; give ISO 3166 codes such as GB or USA, or none{}",
            Setting::Permitted,
            own.unwrap_or_default()
        );
        Err(Failure::new(FailureCode::InvalidValue, sentence).with("value", unknown))
    }

    fn performance(&self) -> Performance {
        let Aircraft { speed, bank_deg, range, burn, .. } = self.aircraft;
        let relative_burn = self
            .transit
            .burn
            .zip(burn)
            .map_or(1.0, |(own, usual)| own.0.metric().amount() / usual.0.metric().amount());
        // A tradeoff flies half as long again, and wind may add as much to a range's time.
        let of_range = range.zip(speed).map(|(range, speed)| 1.5 * range.km() / speed.kmh());
        let of_fuel =
            self.aircraft.whole_endurance().map(|time| hours_of(time) / relative_burn.min(1.0));
        let hours = 1.5 * of_fuel.or(of_range).unwrap_or(UNLIMITED_HOURS);
        let of_phase = |speed: Option<Speed>, wind: Option<&Wind>| {
            let in_still_air = Performance::new(speed, bank_deg).flying_over(self.flies_over());
            wind.into_iter().fold(in_still_air, |aircraft, wind| {
                aircraft.in_wind(wind, self.depart, self.ends.start(), hours)
            })
        };
        let search = of_phase(speed, self.wind.as_ref());
        if !self.transit.is_given() {
            return search;
        }
        let transit = of_phase(
            self.transit.speed.or(speed),
            self.transit.wind.as_ref().or(self.wind.as_ref()),
        );
        search.with_transit(transit, relative_burn)
    }

    /// As hours of search: round any zones and borders, in the worst wind that a landing could meet.
    fn alternate_hours(&self, limits: &Limits) -> Fallible<f64> {
        let Some((landing, alternate)) =
            self.ends.landing().or(self.ends.base).zip(self.ends.alternate)
        else {
            return Ok(0.0);
        };
        let Limits { zones, clearance_km, borders, .. } = limits.clone();
        let mut kept =
            Limits { base: Some(alternate), zones, clearance_km, borders, ..Limits::default() };
        kept.ground.set_airfields([landing, alternate].into_iter());
        kept.find_exits();
        let way = match kept.has_boundaries() {
            true => Ways::new(&[landing], alternate, &kept, Phase::Transit)?.from(landing),
            false => Some(vec![landing, alternate]),
        };
        let way = way.ok_or_else(|| {
            let why = match kept.on_places().breaches(&Itinerary::closed(vec![alternate])).first() {
                Some(Breach::Foreign { country, .. }) => {
                    message!("is in {country}; add that country to {}", Setting::Permitted)
                }
                Some(Breach::Enters { zone, .. }) => {
                    message!("is inside zone {zone}; take that out of {}", Setting::Avoid)
                }
                _ => "is cut off from the landing by zones or borders; relax those".into(),
            };
            let sentence =
                message!("{} {}, or choose another", Setting::Alternate.with(alternate), why);
            Failure::new(FailureCode::LimitsConflict, sentence)
                .at_position(alternate)
                .remedied_by(Setting::Alternate)
        })?;
        let (way, aircraft) = (Itinerary::open(way).searching(0..0), &limits.aircraft);
        aircraft.in_phase(Phase::Transit).check_wind(alternate, 0.0)?;
        let latest = self.aircraft.whole_endurance().filter(|_| aircraft.has_forecast_wind());
        let half_hours = (2.0 * aircraft.longest_hours(latest.map_or(0.0, hours_of))).ceil() as u32;
        let leaving =
            |step| Schedule::leaving_at(f64::from(step) / 2.0, &way, aircraft, &[]).fuel_hours();
        Ok((0..=half_hours).map(leaving).fold(0.0, f64::max))
    }

    fn fuel(&self, alternate_hours: f64) -> Fallible<Fuel> {
        let Aircraft { range, fuel, burn, fixed_fuel, reserve, contingency, .. } = self.aircraft;
        let tank = fuel.zip(burn).and_then(|(fuel, burn)| {
            let fixed_hours =
                fixed_fuel.map_or(0.0, |fixed| fixed.metric().amount() / burn.0.metric().amount());
            Some(Tank { hourly: burn.0.converted(fuel.unit())?, fixed_hours })
        });
        let (reserve, contingency) = (reserve.unwrap_or_default(), contingency.unwrap_or(0.0));
        let limit = Fuel {
            range_km: range.map(Distance::km),
            endurance: None,
            reserve,
            contingency,
            alternate_hours,
            tank,
        };
        let Some(whole) = self.aircraft.whole_endurance() else { return Ok(limit) };
        let beside = Duration::try_from_secs_f64(
            3600.0 * (alternate_hours + tank.map_or(0.0, |tank| tank.fixed_hours)),
        );
        let left = whole.saturating_sub(reserve).saturating_sub(beside.unwrap_or(Duration::MAX));
        if left >= Duration::from_mins(1) {
            let usable = if contingency > 0.0 { left.div_f64(1.0 + contingency) } else { left };
            return Ok(Fuel { endurance: Some(usable), ..limit });
        }
        let shown = |hours: f64| match tank.zip(fuel) {
            Some((tank, fuel)) => FuelQuantity::shown(tank.fuel_for(hours), fuel, f64::ceil),
            None => hours_and_minutes(Duration::from_secs_f64(3600.0 * hours)),
        };
        let kept = [
            (Setting::FixedFuel, tank.map_or(0.0, |tank| tank.fixed_hours)),
            (Setting::Reserve, hours_of(reserve)),
            (Setting::Alternate, alternate_hours),
        ];
        let kept = kept.into_iter().filter(|&(_, hours)| hours > 0.0);
        let kept = kept.map(|(setting, hours)| message!("{} takes {}", setting, shown(hours)));
        let sentence = message!(
            "nothing is left of {} for the flight: {}; reduce those, or allow more {}",
            shown(hours_of(whole)),
            Message::joined(kept, ", "),
            limit.setting()
        );
        Err(Failure::new(FailureCode::LimitsConflict, sentence))
    }
}

impl Aircraft {
    /// How long all its fuel would last in the search.
    pub(super) fn whole_endurance(&self) -> Option<Duration> {
        let hours = self
            .fuel
            .zip(self.burn)
            .map(|(fuel, burn)| fuel.metric().amount() / burn.0.metric().amount());
        self.endurance
            .or(hours
                .map(|hours| Duration::try_from_secs_f64(3600.0 * hours).unwrap_or(Duration::MAX)))
    }
}
