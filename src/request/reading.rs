//! From settings to what the rest of the library takes.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::failure::Fallible;
use crate::input::{
    ReadOptions, try_read_route, try_read_ships, try_read_wind, try_read_zone_list,
};
use crate::message::message;
use crate::scenario::mark_at_sea;
use crate::{
    Aircraft, Distance, Ends, Failure, FailureCode, Flight, Forecast, Labels, Movement, Number,
    Replay, Restrictions, Result, Search, Setting, Settings, WindSource, World,
};

impl Settings {
    /// The ships as `seasweep ships` lists them: up to any departure, and inside any area. Each is
    /// marked as at sea or not, and left out for that, or for its age, only if `offshore` or
    /// `max_age` is set.
    ///
    /// ```
    /// let mut settings = seasweep::Settings::default();
    /// settings.set("depart", "2026-06-01T07:00Z")?;
    /// let forecast = settings.read_ships(&["data/sortie-ais.csv"])?;
    /// assert!(forecast.ships.iter().all(|ship| ship.time <= settings.depart));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`read_ships`](crate::input::read_ships) and [`read_zone_list`](crate::input::read_zone_list).
    pub fn read_ships(&self, files: &[impl AsRef<Path>]) -> Result<Forecast> {
        self.try_read_ships(files).map_err(Failure::into_error)
    }

    pub(super) fn try_read_ships(&self, files: &[impl AsRef<Path>]) -> Fallible<Forecast> {
        let mut options = self.read_options();
        let zones = |path: &Option<PathBuf>| {
            path.as_ref().map(|path| try_read_zone_list(path, &options, None)).transpose()
        };
        let (area, land) =
            (zones(&self.area)?.unwrap_or_default(), zones(&self.land)?.unwrap_or_default());
        options.area = area.zones;
        let world = World { land: land.zones, ..self.world()? };
        let mut forecast = try_read_ships(files, &options)?;
        forecast.warn(area.warnings.into_iter().chain(land.warnings));
        mark_at_sea(&mut forecast, world).map(|()| forecast)
    }

    /// The files that these settings have read, which no output may overwrite.
    ///
    /// ```
    /// let mut settings = seasweep::Settings::default();
    /// settings.set("flight", "2:avoid=range.kml")?;
    /// settings.set("output", "route.gpx")?;
    /// assert_eq!(settings.input_files(), [std::path::Path::new("range.kml")]);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn input_files(&self) -> Vec<PathBuf> {
        let inputs = Setting::all().filter(|setting| !setting.declared().is_written);
        let flights = self.flights(0).unwrap_or_default();
        let named = (flights.iter().chain([self]))
            .flat_map(|settings| inputs.clone().flat_map(|setting| settings.files_of(setting)));
        named.chain(self.settings_files()).map(Path::to_owned).collect()
    }

    /// Whether every flight has an altitude.
    ///
    /// ```
    /// let mut settings = seasweep::Settings::default();
    /// settings.set("flight", "2:altitude=400ft")?;
    /// assert!(!settings.has_altitude()?);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the flights' own settings are wrong.
    pub fn has_altitude(&self) -> Result<bool> {
        self.try_has_altitude().map_err(Failure::into_error)
    }

    pub(super) fn try_has_altitude(&self) -> Fallible<bool> {
        Ok(self.flights(self.route.len())?.iter().all(|flight| flight.altitude.is_some()))
    }

    pub(super) fn read_options(&self) -> ReadOptions {
        ReadOptions {
            crs: self.crs.clone(),
            swap_axes: self.swap_axes,
            encoding: self.encoding.clone(),
            layer: self.layer.clone(),
            fields: self.field.clone(),
            date_order: self.date_order,
            sigma: self.sigma,
            min_speed: self.min_speed,
            latest: self.depart,
            area: Vec::new(),
            keep_open: self.land_at.or(self.from).is_some(),
            one_ship: self.one_ship,
            airfields: [self.from.or(self.base), self.land_at.or(self.base)],
            kept_columns: Vec::new(),
        }
    }

    /// Checked, but still without what is read from files.
    pub(super) fn world(&self) -> Fallible<World> {
        let usual = World::default();
        let world = World {
            offshore: self.offshore.unwrap_or(usual.offshore),
            max_age: self.max_age.unwrap_or(usual.max_age),
            movement: self
                .movement
                .or(self.dr_error.map(|_| Movement::Steady))
                .unwrap_or(usual.movement),
            dr_error: self.dr_error.unwrap_or(usual.dr_error),
            ..usual
        };
        world.check().map(|()| world)
    }

    /// Checked, and with its wind, but still without its zones.
    pub(super) fn checked_flight(&self) -> Fallible<Flight> {
        let flight = Flight {
            aircraft: Aircraft {
                sensor: self.sensor()?,
                speed: self.speed,
                bank_deg: self.bank.map(|Number(degrees)| degrees),
                range: self.range,
                endurance: self.endurance,
                reserve: self.reserve,
                autopilot: self.autopilot.unwrap_or_default(),
            },
            ends: Ends {
                base: self.base,
                base_name: self.base_name.clone(),
                land_at: self.land_at,
                land_name: self.land_name.clone(),
                from: self.from,
            },
            restrictions: Restrictions {
                max_waypoints: self.waypoints,
                min_leg: self.min_leg,
                via: self.via.clone(),
                clearance: self.clearance.unwrap_or_default(),
                ..Restrictions::default()
            },
            labels: Labels {
                name: self.name.clone(),
                prefix: self.prefix.clone(),
                units: self.units.unwrap_or_default(),
            },
            depart: self.depart,
            altitude: self.altitude,
            wind: None,
        };
        flight.check()?;
        self.check_ceiling()?;
        if self.speed.is_none() && self.inspect.iter().any(|(_, time)| !time.is_zero()) {
            let sentence = message!(
                "{} needs the aircraft's speed to time the flight; add, say, {}",
                Setting::Inspect,
                Setting::Speed.suggested()
            );
            return Err(Failure::new(FailureCode::MissingSetting, sentence));
        }
        let wind = self.wind.as_ref().map(|wind| match wind {
            WindSource::Given(wind) => Ok(wind.clone()),
            WindSource::File(path) => try_read_wind(path, self.altitude),
        });
        let flight = Flight { wind: wind.transpose()?, ..flight };
        flight.check().map(|()| flight)
    }

    fn check_ceiling(&self) -> Fallible<()> {
        let floor_km = self.altitude.map_or(0.0, Distance::km);
        let Some(ceiling) = self.ceiling.filter(|ceiling| ceiling.km() <= floor_km) else {
            return Ok(());
        };
        let sentence = message!(
            "{} must be above the sea, and above any {}; raise it, or fly lower",
            Setting::Ceiling.with(format!("{:.0}ft", ceiling.feet())),
            Setting::Altitude
        );
        Err(Failure::new(FailureCode::ConflictingSettings, sentence).remedied_by(Setting::Ceiling))
    }

    /// Still without its routes.
    pub(super) fn replay(&self) -> Replay {
        let usual = Replay::default();
        Replay {
            lead: self.lead.unwrap_or(usual.lead),
            every: self.every,
            min_speed: self.min_speed,
            ..usual
        }
    }

    pub(super) fn search(&self) -> Fallible<Search> {
        if self.time_limit.is_some_and(|limit| limit.is_zero() || limit > Duration::from_hours(240))
        {
            let sentence = message!("{} must be above 0s and at most 240h", Setting::TimeLimit);
            return Err(Failure::new(FailureCode::OutOfRange, sentence).with("most", "240h"));
        }
        let (usual, options) = (Search::default(), self.read_options());
        Ok(Search {
            method: self.method.unwrap_or(usual.method),
            initial: self
                .initial
                .as_ref()
                .map(|path| try_read_route(path, &options))
                .transpose()?,
            origin: self.origin,
            rounds: self.rounds.map_or(usual.rounds, usize::from),
            seed: self.seed.unwrap_or(usual.seed),
            effort: self.effort.unwrap_or(usual.effort),
            time_limit: self.time_limit,
            ..usual
        })
    }
}
