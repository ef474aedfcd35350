//! What the user asks of one flight.

use std::time::Duration;

use jiff::Timestamp;

use crate::flight::{Fuel, Limits, Performance, is_same_place};
use crate::forecast::FlightClock;
use crate::units::hours_of;
use crate::{Autopilot, Distance, Position, Sensor, Setting, Speed, Units, Wind, Zone};

/// How long a flight with no limit on its fuel is taken to last, in looking for its strongest wind.
const UNLIMITED_HOURS: f64 = 12.0;
pub(crate) const DEFAULT_WAYPOINTS: usize = 20;
/// Generated names have room for three digits.
pub(crate) const MOST_WAYPOINTS: usize = 999;

/// What is asked of one flight of a [`Scenario`](crate::Scenario). Start from [`Flight::default`]
/// and set what applies.
///
/// ```
/// use seasweep::{Flight, Route, Scenario, Ship, World};
///
/// let mut flight = Flight::default();
/// flight.aircraft.speed = Some("150kt".parse()?);
/// flight.aircraft.endurance = Some(seasweep::input::parse_duration("5h")?);
/// flight.ends.base = Some("EGHQ".parse()?);
/// flight.restrictions.max_waypoints = Some(2);
/// flight.labels.prefix = Some("DN".into());
///
/// let ships = [Ship::new("50.0,-6.5".parse()?, "1km".parse()?)];
/// let route = Route::through(["EGHQ".parse()?, "50.0,-6.5".parse()?, "50.8,-6.0".parse()?]);
/// let plan = &Scenario::new(&ships, World::default(), [flight])?.score(&[route])?.flights[0];
/// assert_eq!(plan.waypoints[1].name, "DN01");
/// assert_eq!(plan.violation_details()[0].code(), seasweep::WarningCode::TooManyWaypoints);
/// # Ok::<(), seasweep::Failure>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Flight {
    /// What flies it.
    pub aircraft: Aircraft,
    /// Where it starts and lands.
    pub ends: Ends,
    /// Where its route may go, and how that may be shaped.
    pub restrictions: Restrictions,
    /// What its route is called, and how distances are shown.
    pub labels: Labels,
    /// When it leaves; needs a speed. This sets the ships moving.
    pub depart: Option<Timestamp>,
    /// The height to fly at. It is written to files.
    pub altitude: Option<Distance>,
    /// It needs a speed, and a forecast needs `depart` too.
    pub wind: Option<Wind>,
}

/// An aircraft, its sensor and its fuel. [`Flight`] has an example.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Aircraft {
    /// What sights the ships.
    pub sensor: Sensor,
    /// Its true airspeed, which in still air is its speed over the ground.
    pub speed: Option<Speed>,
    /// The angle of bank in turns, which then take time and room; needs `speed`.
    pub bank_deg: Option<f64>,
    /// The longest route allowed.
    pub range: Option<Distance>,
    /// The longest flight allowed; needs `speed`. With `range` too, the tighter one holds.
    pub endurance: Option<Duration>,
    /// What must be left of `endurance` on landing.
    pub reserve: Option<Duration>,
    /// What drone missions are written for.
    pub autopilot: Autopilot,
}

/// Where a route starts and lands. [`Flight`] has an example.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Ends {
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
}

/// The limits on a route, besides its ends and its fuel. [`Flight`] has an example.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Restrictions {
    /// The most waypoints, the base and any other landing counted once each. Planning takes 20 if
    /// not given.
    pub max_waypoints: Option<usize>,
    /// The shortest leg. [`Method::Auto`](crate::Method::Auto) takes a quarter of the sweep width
    /// if not given.
    pub min_leg: Option<Distance>,
    /// Points that the route must pass, in this order. Planning with them needs a base.
    pub via: Vec<Position>,
    /// If not empty, the route never leaves these zones.
    pub within: Vec<Zone>,
    /// Zones that no leg may enter.
    pub avoid: Vec<Zone>,
    /// The distance to keep from the zones in `avoid`.
    pub clearance: Distance,
}

/// What people read, which changes no figure. [`Flight`] has an example.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Labels {
    /// The route's name.
    pub name: Option<String>,
    /// One to three letters and digits, the first a letter, that begin generated waypoint names;
    /// `WP` if not given, or `DV` for a route that starts in mid-flight.
    pub prefix: Option<String>,
    /// The unit of distances. Several flights all take the first's.
    pub units: Units,
}

impl Ends {
    pub(crate) fn start(&self) -> Option<Position> {
        self.from.or(self.base)
    }

    /// Where the route ends, if that is given apart from its start.
    pub(crate) fn landing(&self) -> Option<Position> {
        self.land_at.or(self.from.and(self.base))
    }

    /// What a message calls the route's start and its landing, and the setting that gives each.
    pub(crate) const fn words(&self) -> [(&'static str, Setting); 2] {
        let (base, landing) = (("base", Setting::Base), ("landing", Setting::LandAt));
        match (self.from, self.land_at) {
            (None, _) => [base, landing],
            (Some(_), None) => [("start", Setting::From), base],
            (Some(_), Some(_)) => [("start", Setting::From), landing],
        }
    }
}

impl Flight {
    /// The limits that the user gave. It must have been checked.
    pub(super) fn limits(&self) -> Limits {
        let Self { aircraft, ends, restrictions, .. } = self;
        let reserve = aircraft.reserve.unwrap_or_default();
        let mut via: Vec<Position> = restrictions.via.iter().map(|at| at.as_written()).collect();
        via.dedup();
        // A route passes its own ends in any case.
        via.pop_if(|last| {
            ends.landing().or(ends.base).is_some_and(|end| is_same_place(end, *last))
        });
        let via = via
            .into_iter()
            .skip_while(|&first| ends.start().is_some_and(|base| is_same_place(base, first)))
            .collect();
        Limits {
            base: ends.start().map(Position::as_written),
            landing: ends.landing().map(Position::as_written),
            aircraft: self.performance(),
            fuel: Fuel {
                range_km: aircraft.range.map(Distance::km),
                endurance: aircraft.endurance.map(|time| time.saturating_sub(reserve)),
                reserve,
            },
            max_waypoints: restrictions.max_waypoints,
            min_leg_km: restrictions.min_leg.map_or(0.0, Distance::km),
            forbid_crossings: false,
            zones: restrictions.avoid.clone(),
            clearance_km: restrictions.clearance.km(),
            within: Zone::union(&restrictions.within),
            via,
        }
    }

    /// A diversion's names are not those of the plan that the aircraft already holds.
    pub(crate) fn waypoint_prefix(&self) -> String {
        let usual = self.ends.from.map_or("WP", |_| "DV");
        self.labels.prefix.as_deref().unwrap_or(usual).to_ascii_uppercase()
    }

    /// The same for the flight of this index among several.
    pub(crate) fn lettered_prefix(&self, index: usize) -> String {
        format!("{:.2}{}", self.waypoint_prefix(), char::from(b'A' + index as u8))
    }

    /// Whether every route is the same flight for both, and keeps the limits of both or of neither.
    pub(crate) fn flies_like(&self, other: &Self) -> bool {
        let course = |flight: &Self| {
            let aircraft = Aircraft { autopilot: Autopilot::default(), ..flight.aircraft.clone() };
            (aircraft, flight.ends.start(), flight.ends.landing(), flight.depart)
        };
        course(self) == course(other)
            && (&self.wind, &self.restrictions) == (&other.wind, &other.restrictions)
    }

    pub(crate) fn clock(&self) -> Option<FlightClock> {
        self.depart.map(|depart| FlightClock { depart })
    }

    fn performance(&self) -> Performance {
        let Aircraft { speed, bank_deg, range, endurance, .. } = self.aircraft;
        let in_still_air = Performance::new(speed, bank_deg);
        let Some(wind) = &self.wind else { return in_still_air };
        // A tradeoff flies half as long again, and wind may add as much to a range's time.
        let of_range = range.zip(speed).map(|(range, speed)| 1.5 * range.km() / speed.kmh());
        let hours = 1.5 * endurance.map(hours_of).or(of_range).unwrap_or(UNLIMITED_HOURS);
        in_still_air.in_wind(wind, self.depart, self.ends.start(), hours)
    }
}
