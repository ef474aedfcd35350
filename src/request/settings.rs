//! Every setting, by the name of its flag.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::sensor::SensorKind;
use super::value::{Arity, FlightSetting, Number, Slot, Which, WindSource};
use crate::input::DateOrder;
use crate::output::Format;
use crate::{
    Autopilot, Cutoff, Distance, Effort, Error, Method, Movement, Position, Result, Speed, Target,
    Timestamp, Units,
};

/// What a setting changes when a given route is judged.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Changes {
    /// The ships, a figure or a limit.
    Figures,
    Nothing,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct SettingKey {
    pub name: &'static str,
    pub arity: Arity,
    /// A value from a settings file in this folder, as it would be typed here.
    pub located: fn(&str, &Path) -> OsString,
    pub changes: Changes,
}

/// Settings on one side of a pair stand in the place of those on the other.
pub(super) const ALTERNATIVES: [[&[&str]; 2]; 3] = [
    [&["range"], &["endurance", "reserve"]],
    [&["effort"], &["time-limit"]],
    [&["visibility", "target"], &["sensor", "sensor-range", "sweep-width"]],
];

macro_rules! settings {
    ($($(#[$doc:meta])* $key:literal $field:ident: $type:ty, $changes:ident;)+) => {
        /// What is asked for, as flags and settings files say it, before any file is read. A
        /// setting's key is its flag without the dashes; what is not set has the flag's default.
        ///
        /// ```
        /// let mut settings = seasweep::Settings::default();
        /// settings.set("range", "300nm")?;
        /// settings.take_from_file("data/sortie.toml", |_| true)?;
        /// assert_eq!((settings.waypoints, settings.endurance), (Some(16), None));
        /// # Ok::<(), seasweep::Error>(())
        /// ```
        #[derive(Debug, Clone, Default, PartialEq)]
        #[non_exhaustive]
        pub struct Settings {
            $($(#[$doc])* pub $field: $type,)+
        }

        pub(super) const KEYS: &[SettingKey] = &[$(SettingKey {
            name: $key,
            arity: <$type as Slot>::ARITY,
            located: <$type as Slot>::located,
            changes: Changes::$changes,
        }),+];

        impl Settings {
            /// Sets a value as it would be typed. That of a repeatable flag is added to its list,
            /// and a switch takes `true` or `false`.
            ///
            /// # Errors
            /// [`Error::Usage`] if there is no such key, or the value is not of its kind.
            pub fn set(&mut self, key: &str, value: impl AsRef<OsStr>) -> Result<()> {
                match key {
                    $($key => self.$field.put(value.as_ref()),)+
                    _ => Err(no_such_key(key)),
                }
            }

            pub(super) fn copy(&mut self, key: &str, from: &Self) {
                match key {
                    $($key => self.$field.clone_from(&from.$field),)+
                    _ => {}
                }
            }

            pub(super) fn has(&self, key: &str) -> bool {
                match key {
                    $($key => self.$field.is_set(),)+
                    _ => false,
                }
            }
        }
    };
}

settings! {
    /// The settings file that has been taken in, if any.
    "config" config: Option<PathBuf>, Nothing;
    /// See [`ReadOptions::crs`](crate::input::ReadOptions::crs).
    "crs" crs: Option<String>, Figures;
    /// Whether the ships' coordinates have the latitude or northing first.
    "swap-axes" swap_axes: bool, Figures;
    /// Whether each file is one ship's track.
    "one-ship" one_ship: bool, Figures;
    /// The text encoding of files that state none.
    "encoding" encoding: Option<String>, Figures;
    /// The layers to read from a GeoPackage or a zip.
    "layer" layer: Option<String>, Figures;
    /// A ship's field, and the column that holds it.
    "field" field: Vec<(String, String)>, Figures;
    /// How to read a date such as `01/02/2024`.
    "date-order" date_order: Option<DateOrder>, Figures;
    /// The position error of ships that give none.
    "sigma" sigma: Option<Distance>, Figures;
    /// Slower ships are left out.
    "min-speed" min_speed: Option<Speed>, Figures;
    /// Polygons outside which ships are left out.
    "area" area: Option<PathBuf>, Figures;
    /// How far from the shore a ship must be to count.
    "offshore" offshore: Option<Cutoff<Distance>>, Figures;
    /// Polygons in place of the built-in shoreline.
    "land" land: Option<PathBuf>, Figures;
    /// How long before the newest report a ship may last have been heard.
    "max-age" max_age: Option<Cutoff<Duration>>, Figures;
    /// Which ships, and what their weights are multiplied by.
    "weight" weight: Vec<(String, Number)>, Figures;
    /// Ships that none of these picks are set aside.
    "only" only: Vec<Which>, Figures;
    /// A grid of the ships that are expected but not listed.
    "density" density: Option<PathBuf>, Figures;
    /// What its sum is scaled to.
    "density-total" density_total: Option<Number>, Figures;
    /// Files of track that is already searched.
    "flown" flown: Vec<PathBuf>, Figures;
    /// Files of ships that are already dealt with.
    "seen" seen: Vec<PathBuf>, Figures;
    /// How many flights there are.
    "aircraft" aircraft: Option<usize>, Nothing;
    /// What is one flight's alone, as in a settings file's `[[flight]]` tables.
    "flight" flight: Vec<FlightSetting>, Nothing;
    /// The number of the one flight to take, of several.
    "only-flight" only_flight: Option<usize>, Nothing;
    /// The kind of sensor.
    "sensor" sensor: Option<SensorKind>, Figures;
    /// Beyond this, nothing is sighted.
    "sensor-range" sensor_range: Option<Distance>, Figures;
    /// The sensor's sweep width.
    "sweep-width" sweep_width: Option<Distance>, Figures;
    /// A visual search, in place of the three above.
    "visibility" visibility: Option<Distance>, Figures;
    /// What that search looks for.
    "target" target: Option<Target>, Figures;
    /// What the sweep width is multiplied by.
    "sweep-factor" sweep_factor: Option<Number>, Figures;
    /// Where the route starts.
    "base" base: Option<Position>, Figures;
    /// The base's waypoint name.
    "base-name" base_name: Option<String>, Nothing;
    /// Where the route ends, if not at the base.
    "land-at" land_at: Option<Position>, Figures;
    /// That landing's waypoint name.
    "land-name" land_name: Option<String>, Nothing;
    /// Where the route starts, if not at the base.
    "from" from: Option<Position>, Figures;
    /// The longest route allowed.
    "range" range: Option<Distance>, Figures;
    /// The longest flight allowed, in place of `range`.
    "endurance" endurance: Option<Duration>, Figures;
    /// What must be left of it on landing.
    "reserve" reserve: Option<Duration>, Figures;
    /// The wind.
    "wind" wind: Option<WindSource>, Figures;
    /// The angle of bank in turns, in degrees.
    "bank" bank: Option<Number>, Figures;
    /// Which ships to inspect, or an empty text for any, and for how long.
    "inspect" inspect: Vec<(String, Duration)>, Figures;
    /// Points that the route must pass, in order.
    "via" via: Vec<Position>, Figures;
    /// Polygons that the route never leaves.
    "within" within: Option<PathBuf>, Figures;
    /// The aircraft's true airspeed.
    "speed" speed: Option<Speed>, Figures;
    /// When it leaves. Later AIS reports are not read.
    "depart" depart: Option<Timestamp>, Figures;
    /// The height to write in files, and to take the wind at.
    "altitude" altitude: Option<Distance>, Nothing;
    /// The most waypoints.
    "waypoints" waypoints: Option<usize>, Figures;
    /// The shortest leg.
    "min-leg" min_leg: Option<Distance>, Figures;
    /// Files of zones that no leg may enter.
    "avoid" avoid: Vec<PathBuf>, Figures;
    /// The distance to keep from them.
    "clearance" clearance: Option<Distance>, Figures;
    /// The height that the flight stays below, so that zones above it are passed over.
    "ceiling" ceiling: Option<Distance>, Figures;
    /// The digest that some file of zones should have, and the name that it had.
    "digest" digest: Vec<(String, String)>, Nothing;
    /// The share of its run by which a moving ship's sigmas grow.
    "dr-error" dr_error: Option<f64>, Figures;
    /// How ships move. Its key is `move`.
    "move" movement: Option<Movement>, Figures;
    /// The files of the routes to score, or the one to fly in a hindcast.
    "route" route: Vec<PathBuf>, Nothing;
    /// How long before departure a hindcast's reports end.
    "lead" lead: Option<Duration>, Nothing;
    /// How often a hindcast is repeated.
    "every" every: Option<Duration>, Nothing;
    /// The planning method.
    "method" method: Option<Method>, Nothing;
    /// A route to start the search from.
    "initial" initial: Option<PathBuf>, Nothing;
    /// Where the angular method takes bearings from.
    "origin" origin: Option<Position>, Nothing;
    /// The most rounds of the paper's methods.
    "rounds" rounds: Option<u16>, Nothing;
    /// Seeds the search.
    "seed" seed: Option<u64>, Nothing;
    /// How much work the search does.
    "effort" effort: Option<Effort>, Nothing;
    /// How long it searches, in place of `effort`.
    "time-limit" time_limit: Option<Duration>, Nothing;
    /// The size of the command's thread pool. The library uses the current one.
    "threads" threads: Option<u16>, Nothing;
    /// What to write; see [`Destinations`](crate::output::Destinations).
    "output" output: Vec<PathBuf>, Nothing;
    /// The format of an output whose name does not settle it.
    "format" format: Option<Format>, Nothing;
    /// What drone missions are written for.
    "autopilot" autopilot: Option<Autopilot>, Nothing;
    /// The route's name.
    "name" name: Option<String>, Nothing;
    /// What generated waypoint names begin with.
    "prefix" prefix: Option<String>, Nothing;
    /// The unit of the distances shown.
    "units" units: Option<Units>, Nothing;
    /// Whether the command prints JSON.
    "json" json: bool, Nothing;
    /// Whether it prints only warnings and errors.
    "quiet" quiet: bool, Nothing;
    /// Whether it prints a search's progress for another program, which may then stop it.
    "progress" progress: bool, Nothing;
}

impl SettingKey {
    pub(super) fn named(name: &str) -> Option<Self> {
        KEYS.iter().copied().find(|key| key.name == name)
    }
}

impl Settings {
    /// Whether this key is set, or one that stands in its place.
    pub(super) fn settles(&self, key: &str) -> bool {
        self.has(key) || self.alternative_to(key).is_some()
    }

    /// Refuses two settings of which each stands in the other's place.
    pub(super) fn check_alternatives(&self) -> Result<()> {
        let mut set = KEYS.iter().map(|key| key.name).filter(|key| self.has(key));
        match set.find_map(|key| Some((key, self.alternative_to(key)?))) {
            Some((key, other)) => {
                let file =
                    self.config.as_ref().map(|path| format!(", here or in {}", path.display()));
                Err(Error::Usage(format!(
                    "--{key} cannot be used with --{other}; give only one{}",
                    file.unwrap_or_default()
                )))
            }
            None => Ok(()),
        }
    }

    fn alternative_to(&self, key: &str) -> Option<&'static str> {
        let both_ways = ALTERNATIVES.into_iter().flat_map(|[a, b]| [(a, b), (b, a)]);
        let mut others =
            both_ways.filter(|(own, _)| own.contains(&key)).flat_map(|(_, other)| other);
        others.find(|other| self.has(other)).copied()
    }
}

pub(super) fn no_such_key(key: &str) -> Error {
    Error::Usage(format!(
        "there is no setting '{key}'; keys are named as the flags in 'seasweep plan --help', such \
         as range = \"600nm\""
    ))
}
