//! What the user asks of one flight.

use std::time::Duration;

use jiff::Timestamp;

use crate::forecast::FlightClock;
use crate::geodesy::airfields;
use crate::{Autopilot, Distance, Position, Sensor, Setting, Speed, Units, Wind, Zone};
use crate::{Burn, FuelQuantity, Phase, Transit};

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
    /// The height to search at, above the sea; for a drone, above its home. It is held against the
    /// terrain and the horizon, and written to files.
    pub altitude: Option<Distance>,
    /// It needs a speed, and a forecast needs `depart` too.
    pub wind: Option<Wind>,
    /// How it flies out to its search and home, if that differs.
    pub transit: Transit,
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
    /// What must be left on landing, as time in the search.
    pub reserve: Option<Duration>,
    /// What drone missions are written for. With any but the generic one, it is a drone.
    pub autopilot: Autopilot,
    /// The usable fuel on board, in place of `endurance`; needs `speed` and `burn`.
    pub fuel: Option<FuelQuantity>,
    /// In the search, its turns and inspections, and the reserve.
    pub burn: Option<Burn>,
    /// What taxi and climb take of `fuel`.
    pub fixed_fuel: Option<FuelQuantity>,
    /// The share of the trip's fuel, or of its time, that is kept for the unforeseen.
    pub contingency: Option<f64>,
    /// Whether an autopilot flies it. Its altitudes are then above its home, and it flies over a
    /// sharp turn's waypoint only if `autopilot` can.
    pub is_drone: bool,
    /// Whether its missions have a take-off, speeds, a return and a geofence. It is then a drone.
    pub complete_mission: bool,
    /// If given, the sensor only detects, and a ship counts once the aircraft has come this near
    /// to it. The plan is then a route and a rule for leaving it; needs `speed`.
    pub identify: Option<Distance>,
    /// The sensor's own range, if the horizon has cut it.
    pub(crate) uncut_range: Option<Distance>,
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
    /// Where to go if the landing is closed. The fuel from there to here is kept.
    pub alternate: Option<Position>,
    /// Above the sea, for a drone. An airfield's is known by its position.
    pub base_elevation: Option<Distance>,
    /// The true heading on which a drone on wings takes off from the base and lands there.
    pub runway_deg: Option<f64>,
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
    /// The distance to keep from the zones in `avoid` that have none of their own.
    pub clearance: Distance,
    /// Whether the route stays off land, except within 5 NM beyond an airfield's own distance from
    /// the water.
    pub over_water: bool,
    /// If given, the route keeps out of the land and territorial sea of every country but these,
    /// by ISO 3166 code or by name.
    pub permitted: Option<Vec<String>>,
    /// The distance to keep from those other countries.
    pub border_clearance: Distance,
    /// How far from the base the route may go.
    pub radius: Option<Distance>,
    /// How far below the aircraft the terrain must be; 500 ft if not given.
    pub terrain_clearance: Option<Distance>,
    /// The flight stays below this, above the sea. [`read_zone_list`](crate::input::read_zone_list)
    /// leaves out the zones above it.
    pub ceiling: Option<Distance>,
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

    /// Where it takes off and lands. A start in mid-flight is neither.
    pub(crate) fn airfields(&self) -> impl Iterator<Item = Position> {
        self.base.into_iter().chain(self.land_at).map(Position::as_written)
    }

    pub(crate) fn known_base_elevation(&self) -> Option<Distance> {
        self.base_elevation.or_else(|| airfields::elevation_at(self.base?))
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
    pub(crate) fn is_drone(&self) -> bool {
        let Aircraft { is_drone, complete_mission, autopilot, .. } = self.aircraft;
        is_drone || complete_mission || autopilot != Autopilot::Generic
    }

    pub(super) fn flies_over(&self) -> bool {
        !self.is_drone() || self.aircraft.autopilot.flies_over()
    }

    /// A drone's home is taken to be at the level of the sea if its elevation is unknown.
    pub(crate) fn altitude_above_sea(&self, phase: Phase) -> Option<Distance> {
        let given = self.transit.altitude.filter(|_| phase == Phase::Transit).or(self.altitude)?;
        let home = self.is_drone().then(|| self.ends.known_base_elevation()).flatten();
        Some(Distance::from_km(given.km() + home.unwrap_or_default().km()))
    }

    /// In either phase.
    pub(crate) fn highest_above_sea(&self) -> Option<Distance> {
        let each = [Phase::Search, Phase::Transit].map(|phase| self.altitude_above_sea(phase));
        each.into_iter().flatten().map(Distance::km).reduce(f64::max).map(Distance::from_km)
    }

    pub(super) fn cut_sensor_to_horizon(&mut self) {
        let (own, cut) = (self.aircraft.sensor, self.aircraft.sensor.within_horizon(self.altitude));
        if cut != own {
            (self.aircraft.sensor, self.aircraft.uncut_range) = (cut, Some(own.range()));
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
    pub(crate) fn flies_like(&self, other: &Self, has_terrain: bool) -> bool {
        let course = |flight: &Self| {
            let Self { aircraft, ends, .. } = flight;
            let aircraft = Aircraft { autopilot: Autopilot::default(), ..aircraft.clone() };
            let heights = has_terrain.then(|| {
                [Phase::Search, Phase::Transit].map(|phase| flight.altitude_above_sea(phase))
            });
            (
                aircraft,
                [ends.start(), ends.landing(), ends.base, ends.alternate],
                flight.depart,
                flight.flies_over(),
                heights,
            )
        };
        course(self) == course(other)
            && (&self.wind, &self.restrictions, &self.transit)
                == (&other.wind, &other.restrictions, &other.transit)
    }

    pub(crate) fn clock(&self) -> Option<FlightClock> {
        self.depart.map(|depart| FlightClock { depart })
    }
}
