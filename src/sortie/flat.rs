//! The flat form of a flight and its world. It gains no fields: they go in the groups.

use std::time::Duration;

use jiff::Timestamp;

use crate::{
    Autopilot, Cutoff, Density, Distance, Failure, Flight, Movement, Position, Result,
    SearchedTrack, Sensor, Speed, Units, Wind, World, Zone,
};

/// A [`Flight`] and its [`World`] in one flat list, for the functions that plan or judge once. Start
/// from [`Sortie::default`] and set what applies.
///
/// ```
/// let mut sortie = seasweep::Sortie::default();
/// (sortie.base, sortie.dr_error) = (Some("EGHQ".parse()?), 0.1);
///
/// assert_eq!(seasweep::Flight::from(&sortie).ends.base, sortie.base);
/// assert_eq!(seasweep::World::from(&sortie).dr_error, 0.1);
/// # Ok::<(), seasweep::Error>(())
/// ```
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
        Self::of(Flight::default(), World::default())
    }
}

impl From<&Sortie> for Flight {
    fn from(sortie: &Sortie) -> Self {
        sortie.onto_flight(Self::default())
    }
}

impl From<&Sortie> for World {
    fn from(sortie: &Sortie) -> Self {
        sortie.onto_world(Self::default())
    }
}

impl Sortie {
    /// Checks the settings, as every function that takes a sortie does, before any long work.
    ///
    /// ```
    /// let mut sortie = seasweep::Sortie::default();
    /// sortie.bank_deg = Some(25.0);
    /// assert!(sortie.check().is_err());
    /// sortie.speed = Some("150kt".parse()?);
    /// assert!(sortie.check().is_ok());
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one is out of range, or lacks another that it needs.
    pub fn check(&self) -> Result<()> {
        Flight::from(self)
            .check()
            .and_then(|()| World::from(self).check())
            .map_err(Failure::into_error)
    }

    pub(crate) fn of(flight: Flight, world: World) -> Self {
        Self {
            sensor: flight.aircraft.sensor,
            base: flight.ends.base,
            base_name: flight.ends.base_name,
            land_at: flight.ends.land_at,
            land_name: flight.ends.land_name,
            from: flight.ends.from,
            range: flight.aircraft.range,
            endurance: flight.aircraft.endurance,
            speed: flight.aircraft.speed,
            depart: flight.depart,
            altitude: flight.altitude,
            max_waypoints: flight.restrictions.max_waypoints,
            min_leg: flight.restrictions.min_leg,
            avoid: flight.restrictions.avoid,
            clearance: flight.restrictions.clearance,
            area: world.area,
            dr_error: world.dr_error,
            movement: world.movement,
            offshore: world.offshore,
            land: world.land,
            max_age: world.max_age,
            name: flight.labels.name,
            prefix: flight.labels.prefix,
            units: flight.labels.units,
            density: world.density,
            searched: world.searched,
            wind: flight.wind,
            bank_deg: flight.aircraft.bank_deg,
            reserve: flight.aircraft.reserve,
            via: flight.restrictions.via,
            within: flight.restrictions.within,
            autopilot: flight.aircraft.autopilot,
        }
    }

    /// `flight` with all that a sortie says of one.
    pub(crate) fn onto_flight(&self, mut flight: Flight) -> Flight {
        flight.aircraft.sensor = self.sensor;
        flight.ends.base = self.base;
        flight.ends.base_name.clone_from(&self.base_name);
        flight.ends.land_at = self.land_at;
        flight.ends.land_name.clone_from(&self.land_name);
        flight.ends.from = self.from;
        flight.aircraft.range = self.range;
        flight.aircraft.endurance = self.endurance;
        flight.aircraft.speed = self.speed;
        flight.depart = self.depart;
        flight.altitude = self.altitude;
        flight.restrictions.max_waypoints = self.max_waypoints;
        flight.restrictions.min_leg = self.min_leg;
        flight.restrictions.avoid.clone_from(&self.avoid);
        flight.restrictions.clearance = self.clearance;
        flight.labels.name.clone_from(&self.name);
        flight.labels.prefix.clone_from(&self.prefix);
        flight.labels.units = self.units;
        flight.wind.clone_from(&self.wind);
        flight.aircraft.bank_deg = self.bank_deg;
        flight.aircraft.reserve = self.reserve;
        flight.restrictions.via.clone_from(&self.via);
        flight.restrictions.within.clone_from(&self.within);
        flight.aircraft.autopilot = self.autopilot;
        flight
    }

    pub(crate) fn onto_world(&self, mut world: World) -> World {
        world.area.clone_from(&self.area);
        world.dr_error = self.dr_error;
        world.movement = self.movement;
        world.offshore = self.offshore;
        world.land.clone_from(&self.land);
        world.max_age = self.max_age;
        world.density.clone_from(&self.density);
        world.searched.clone_from(&self.searched);
        world
    }
}
