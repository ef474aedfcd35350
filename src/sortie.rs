//! What the user asks of a flight.

use std::time::Duration;

use jiff::Timestamp;

use crate::flight::{Aircraft, Fuel, Limits, WindKind, is_same_place};
use crate::forecast::FlightClock;
use crate::model::segment::length;
use crate::units::hours_of;
use crate::{
    Autopilot, Cutoff, Density, Distance, Error, Movement, Position, Result, SearchedTrack, Sensor,
    Speed, Units, Wind, Zone,
};

/// How long a flight with no limit on its fuel is taken to last, in looking for its strongest wind.
const UNLIMITED_HOURS: f64 = 12.0;
const USUAL_DR_ERROR: f64 = 0.15;
pub(crate) const DEFAULT_WAYPOINTS: usize = 20;
/// Generated names have room for three digits.
pub(crate) const MOST_WAYPOINTS: usize = 999;

/// The aircraft, its sensor and its limits. Start from [`Sortie::default`] and set what applies.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Sortie {
    /// What sights the ships.
    pub sensor: Sensor,
    /// Where the route starts and, unless `land_at` is given, ends. Without one it is a loop that
    /// may lie anywhere.
    pub base: Option<Position>,
    /// The base's waypoint name; its ICAO code or `BASE` if not given.
    pub base_name: Option<String>,
    /// Where the route ends, if not at the base.
    pub land_at: Option<Position>,
    /// That landing's waypoint name; its ICAO code or `LAND` if not given.
    pub land_name: Option<String>,
    /// Where the route starts, if not at the base, as for a new plan in mid-flight. The fuel is then
    /// what is left there, and the base is the landing unless `land_at` is given.
    pub from: Option<Position>,
    /// The longest route allowed.
    pub range: Option<Distance>,
    /// The longest flight allowed; needs `speed`. With `range` too, the tighter one holds.
    pub endurance: Option<Duration>,
    /// The aircraft's true airspeed, which in still air is its speed over the ground.
    pub speed: Option<Speed>,
    /// When the aircraft leaves; needs `speed`. This sets the ships moving.
    pub depart: Option<Timestamp>,
    /// The height to fly at. It is written to files.
    pub altitude: Option<Distance>,
    /// The most waypoints, the base and any other landing counted once each. Planning takes 20 if not given.
    pub max_waypoints: Option<usize>,
    /// The shortest leg. [`Method::Auto`](crate::Method::Auto) takes a quarter of the sweep width
    /// if not given.
    pub min_leg: Option<Distance>,
    /// Zones that no leg may enter.
    pub avoid: Vec<Zone>,
    /// The distance to keep from the zones in `avoid`.
    pub clearance: Distance,
    /// If not empty, only the ships reported inside one of these zones count.
    pub area: Vec<Zone>,
    /// The share of the distance run by which a dead-reckoned ship's sigmas grow; 0.15 by default.
    pub dr_error: f64,
    /// How ships move. With a `dr_error` of its own, `Auto` means `Steady` for every ship.
    pub movement: Movement,
    /// A ship counts only while it is this far from the shore; 2 NM for reports by default.
    pub offshore: Cutoff<Distance>,
    /// If not empty, this is all the land there is, in place of the built-in shoreline.
    pub land: Vec<Zone>,
    /// Ships last heard this long before the newest report are set aside; 3 hours for reports by
    /// default.
    pub max_age: Cutoff<Duration>,
    /// The route's name.
    pub name: Option<String>,
    /// One to three letters and digits, the first a letter, that begin generated waypoint names;
    /// `WP` if not given, or `DV` with `from`.
    pub prefix: Option<String>,
    /// The unit for distances that people read.
    pub units: Units,
    /// Ships that are expected but not listed.
    pub density: Density,
    /// Track that is searched in any case. Every figure is then what this flight adds.
    pub searched: Vec<SearchedTrack>,
    /// With it, `speed` is true airspeed. A forecast needs `depart`.
    pub wind: Option<Wind>,
    /// The angle of bank in turns, which then take time and room; needs `speed`.
    pub bank_deg: Option<f64>,
    /// What must be left of `endurance` on landing.
    pub reserve: Option<Duration>,
    /// Points that the route must pass, in this order. Planning with them needs `base`.
    pub via: Vec<Position>,
    /// If not empty, the route never leaves these zones.
    pub within: Vec<Zone>,
    /// What drone missions are written for.
    pub autopilot: Autopilot,
}

impl Default for Sortie {
    fn default() -> Self {
        Self {
            sensor: Sensor::default(),
            base: None,
            base_name: None,
            land_at: None,
            land_name: None,
            from: None,
            range: None,
            endurance: None,
            speed: None,
            depart: None,
            altitude: None,
            max_waypoints: None,
            min_leg: None,
            avoid: Vec::new(),
            clearance: Distance::default(),
            area: Vec::new(),
            dr_error: USUAL_DR_ERROR,
            movement: Movement::default(),
            offshore: Cutoff::Auto,
            land: Vec::new(),
            max_age: Cutoff::Auto,
            name: None,
            prefix: None,
            units: Units::default(),
            density: Density::default(),
            searched: Vec::new(),
            wind: None,
            bank_deg: None,
            reserve: None,
            via: Vec::new(),
            within: Vec::new(),
            autopilot: Autopilot::default(),
        }
    }
}

impl Sortie {
    /// The limits that the user gave, once every setting is found sound.
    pub(crate) fn limits(&self) -> Result<Limits> {
        self.check()?;
        let reserve = self.reserve.unwrap_or_default();
        let mut via: Vec<Position> = self.via.iter().map(|point| point.as_written()).collect();
        via.dedup();
        // A route passes its own ends in any case.
        via.pop_if(|last| {
            self.landing().or(self.base).is_some_and(|end| is_same_place(end, *last))
        });
        let via = via
            .into_iter()
            .skip_while(|&first| self.start().is_some_and(|base| is_same_place(base, first)))
            .collect();
        Ok(Limits {
            base: self.start().map(Position::as_written),
            landing: self.landing().map(Position::as_written),
            aircraft: self.aircraft(),
            fuel: Fuel {
                range_km: self.range.map(Distance::km),
                endurance: self.endurance.map(|time| time.saturating_sub(reserve)),
                reserve,
            },
            max_waypoints: self.max_waypoints,
            min_leg_km: self.min_leg.map_or(0.0, Distance::km),
            forbid_crossings: false,
            zones: self.avoid.clone(),
            clearance_km: self.clearance.km(),
            within: Zone::union(&self.within),
            via,
        })
    }

    fn start(&self) -> Option<Position> {
        self.from.or(self.base)
    }

    /// Where the route ends, if that is given apart from its start.
    pub(crate) fn landing(&self) -> Option<Position> {
        self.land_at.or(self.from.and(self.base))
    }

    /// What a message calls the route's start and its landing, and the flag that gives each.
    pub(crate) const fn end_words(&self) -> [(&'static str, &'static str); 2] {
        let (base, landing) = (("base", "--base"), ("landing", "--land-at"));
        match (self.from, self.land_at) {
            (None, _) => [base, landing],
            (Some(_), None) => [("start", "--from"), base],
            (Some(_), Some(_)) => [("start", "--from"), landing],
        }
    }

    /// A diversion's names are not those of the plan that the aircraft already holds.
    pub(crate) fn waypoint_prefix(&self) -> String {
        self.prefix.as_deref().unwrap_or(self.from.map_or("WP", |_| "DV")).to_ascii_uppercase()
    }

    /// The same for the flight of this index among several.
    pub(crate) fn lettered_prefix(&self, index: usize) -> String {
        format!("{:.2}{}", self.waypoint_prefix(), char::from(b'A' + index as u8))
    }

    /// Whether every route is the same flight for both, and keeps the limits of both or of neither.
    pub(crate) fn flies_like(&self, other: &Self) -> bool {
        let ends = |s: &Self| (s.start(), s.landing(), s.depart);
        let aircraft = |s: &Self| (s.sensor, s.speed, s.bank_deg, s.range, s.endurance, s.reserve);
        let shape = |s: &Self| (s.max_waypoints, s.min_leg, s.clearance);
        (ends(self), aircraft(self), shape(self)) == (ends(other), aircraft(other), shape(other))
            && (&self.wind, &self.via, &self.avoid, &self.within)
                == (&other.wind, &other.via, &other.avoid, &other.within)
    }

    fn aircraft(&self) -> Aircraft {
        let aircraft = Aircraft::new(self.speed, self.bank_deg);
        let Some(wind) = &self.wind else { return aircraft };
        // A tradeoff flies half as long again, and wind may add as much to a range's time.
        let of_range =
            self.range.zip(self.speed).map(|(range, speed)| 1.5 * range.km() / speed.kmh());
        let hours = 1.5 * self.endurance.map(hours_of).or(of_range).unwrap_or(UNLIMITED_HOURS);
        aircraft.in_wind(wind, self.depart, self.start(), hours)
    }

    pub(crate) fn clock(&self) -> Option<FlightClock> {
        self.depart.map(|depart| FlightClock { depart })
    }

    pub(crate) fn applied_movement(&self) -> Movement {
        let has_own_error = self.movement == Movement::Auto && self.dr_error != USUAL_DR_ERROR;
        if has_own_error { Movement::Steady } else { self.movement }
    }

    /// Checks the settings, as every function that takes a sortie does, before any long work.
    ///
    /// # Errors
    /// If one is out of range, or lacks another that it needs.
    pub fn check(&self) -> Result<()> {
        let within = |distance: Option<Distance>, low: f64, high: f64| {
            distance.is_none_or(|distance| (low..=high).contains(&distance.km()))
        };
        let sound_prefix = |prefix: &str| {
            prefix.len() <= 3
                && prefix.starts_with(|c: char| c.is_ascii_alphabetic())
                && prefix.chars().all(|c| c.is_ascii_alphanumeric())
        };
        let hours = self.endurance.map(|time| time.as_secs_f64() / 3600.0);
        let is_outflown = |wind: &Wind| match wind.0 {
            WindKind::Steady(velocity) => {
                self.speed.is_some_and(|speed| length(velocity) < speed.kmh() * (1.0 - 1e-9))
            }
            WindKind::Forecast(_) => true,
        };
        let rules = [
            (within(self.range, 0.01, 1e5), "--range must be between 10m and 100000km"),
            (
                hours.is_none_or(|hours| (1.0 / 60.0..=240.0).contains(&hours)),
                "--endurance must be between 1min and 240h",
            ),
            (
                self.speed.is_none_or(|speed| (1.0..=2000.0).contains(&speed.knots())),
                "--speed must be between 1kt and 2000kt",
            ),
            (
                self.endurance.is_none() || self.speed.is_some(),
                "--endurance needs the aircraft's speed to time the legs; add, say, --speed 150kt",
            ),
            (
                self.depart.is_none() || self.speed.is_some(),
                "--depart needs the aircraft's speed to tell when it passes each ship; add, say, --speed 150kt",
            ),
            (
                self.wind.is_none() || self.speed.is_some(),
                "--wind needs the aircraft's true airspeed; add, say, --speed 150kt",
            ),
            (
                self.wind.as_ref().is_none_or(is_outflown),
                "--wind is as fast as the aircraft or faster, so it could not come back; check --wind and --speed",
            ),
            (
                self.wind.as_ref().and_then(Wind::grid).is_none() || self.depart.is_some(),
                "a --wind file needs the time of the flight; add, say, --depart 2022-01-03T15:00Z",
            ),
            (
                self.bank_deg.is_none() || self.speed.is_some(),
                "--bank needs the aircraft's speed to size its turns; add, say, --speed 150kt",
            ),
            (
                self.bank_deg.is_none_or(|bank| (1.0..=75.0).contains(&bank)),
                "--bank must be between 1 and 75 degrees",
            ),
            (
                self.reserve.is_none() || self.endurance.is_some(),
                "--reserve comes off the endurance; add, say, --endurance 5h, or take it off --range yourself",
            ),
            (
                self.reserve.zip(self.endurance).is_none_or(|(reserve, endurance)| {
                    endurance.saturating_sub(reserve) >= Duration::from_mins(1)
                }),
                "--reserve leaves nothing of --endurance; shorten it",
            ),
            (
                self.from.is_none() || self.landing().is_some(),
                "--from needs a place to land; add --base or --land-at",
            ),
            (self.via.len() < MOST_WAYPOINTS, "--via may be given at most 998 times"),
            (within(self.altitude, 0.0, 30.0), "--altitude must be between 0ft and 30km"),
            (
                self.max_waypoints.is_none_or(|count| (2..=MOST_WAYPOINTS).contains(&count)),
                "--waypoints must be between 2 and 999",
            ),
            (within(self.min_leg, 0.0, 5000.0), "--min-leg must be between 0km and 5000km"),
            (within(Some(self.clearance), 0.0, 500.0), "--clearance must be between 0km and 500km"),
            (
                !matches!(self.offshore, Cutoff::At(distance) if !within(Some(distance), 0.0, 500.0)),
                "--offshore must be between 0km and 500km, or off",
            ),
            ((0.0..=1.0).contains(&self.dr_error), "--dr-error must be between 0% and 100%"),
            (
                self.prefix.as_deref().is_none_or(sound_prefix),
                "--prefix must be one to three letters and digits, the first a letter, such as WP",
            ),
            (
                self.base_name.as_deref().is_none_or(|name| !name.trim().is_empty()),
                "--base-name must not be empty",
            ),
            (
                self.land_name.as_deref().is_none_or(|name| !name.trim().is_empty()),
                "--land-name must not be empty",
            ),
        ];
        match rules.into_iter().find(|(holds, _)| !holds) {
            Some((_, complaint)) => Err(Error::Usage(complaint.to_owned())),
            None => Ok(()),
        }
    }
}
