//! From settings to what the rest of the library takes.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::settings::Settings;
use super::value::{Number, WindSource};
use crate::input::{ReadOptions, read_route, read_ships, read_wind, read_zone_list};
use crate::scenario::mark_at_sea;
use crate::{Distance, Error, Forecast, Movement, Replay, Result, Search, Sortie};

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
    /// As for [`read_ships`] and [`read_zone_list`].
    pub fn read_ships(&self, files: &[impl AsRef<Path>]) -> Result<Forecast> {
        let mut options = self.read_options();
        let zones = |path: &Option<PathBuf>| {
            path.as_ref().map(|path| read_zone_list(path, &options, None)).transpose()
        };
        let (area, land) =
            (zones(&self.area)?.unwrap_or_default(), zones(&self.land)?.unwrap_or_default());
        options.area = area.zones;
        let (offshore, max_age) =
            (self.offshore.unwrap_or_default(), self.max_age.unwrap_or_default());
        let sortie = Sortie { offshore, max_age, land: land.zones, ..Sortie::default() };
        sortie.check()?;
        let mut forecast = read_ships(files, &options)?;
        forecast.warn(area.warnings.into_iter().chain(land.warnings));
        mark_at_sea(&mut forecast, sortie).map(|()| forecast)
    }

    /// The files that these settings have read, which no output may overwrite.
    pub fn input_files(&self) -> Vec<PathBuf> {
        let of_flight = |flight: &Self| {
            let single = [
                &flight.config,
                &flight.area,
                &flight.land,
                &flight.within,
                &flight.initial,
                &flight.density,
            ];
            let lists =
                [&flight.avoid, &flight.route, &flight.flown, &flight.seen].into_iter().flatten();
            let wind = flight.wind.iter().filter_map(|wind| match wind {
                WindSource::File(path) => Some(path),
                WindSource::Given(_) => None,
            });
            lists.chain(single.into_iter().flatten()).chain(wind).cloned().collect::<Vec<_>>()
        };
        let flights = self.flights(0).unwrap_or_default();
        flights.iter().chain([self]).flat_map(of_flight).chain(self.rule_files()).collect()
    }

    /// Whether every flight has an altitude.
    ///
    /// # Errors
    /// If the flights' own settings are wrong.
    pub fn has_altitude(&self) -> Result<bool> {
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

    /// Those of the settings above that are not the sortie's, for route files to record.
    pub(super) fn recorded_read_options(&self) -> impl Iterator<Item = (String, String)> {
        let single = [
            ("crs", self.crs.clone()),
            ("swap-axes", self.swap_axes.then(|| "true".into())),
            ("one-ship", self.one_ship.then(|| "true".into())),
            ("encoding", self.encoding.clone()),
            ("layer", self.layer.clone()),
            ("date-order", self.date_order.map(|order| order.to_string())),
            ("sigma", self.sigma.map(|sigma| sigma.to_string())),
            ("min-speed", self.min_speed.map(|speed| speed.to_string())),
            ("density-total", self.density_total.map(|Number(ships)| ships.to_string())),
        ];
        let fields =
            self.field.iter().map(|(name, column)| ("field", Some(format!("{name}={column}"))));
        let files = [("density", self.density.as_slice()), ("flown", &self.flown)];
        let files = files.into_iter().flat_map(|(flag, paths)| {
            paths.iter().map(move |path| (flag, Some(path.display().to_string())))
        });
        single
            .into_iter()
            .chain(fields)
            .chain(self.typed_rules().map(|(flag, text)| (flag, Some(text))))
            .chain(files)
            .filter_map(|(flag, value)| Some((flag.to_owned(), value?)))
    }

    /// Checked, and with its wind, but still without its zones.
    pub(super) fn sortie(&self) -> Result<Sortie> {
        let usual = Sortie::default();
        let sortie = Sortie {
            sensor: self.sensor()?,
            base: self.base,
            base_name: self.base_name.clone(),
            land_at: self.land_at,
            land_name: self.land_name.clone(),
            from: self.from,
            range: self.range,
            endurance: self.endurance,
            speed: self.speed,
            depart: self.depart,
            altitude: self.altitude,
            max_waypoints: self.waypoints,
            min_leg: self.min_leg,
            clearance: self.clearance.unwrap_or(usual.clearance),
            dr_error: self.dr_error.unwrap_or(usual.dr_error),
            movement: self
                .movement
                .or(self.dr_error.map(|_| Movement::Steady))
                .unwrap_or(usual.movement),
            offshore: self.offshore.unwrap_or(usual.offshore),
            max_age: self.max_age.unwrap_or(usual.max_age),
            name: self.name.clone(),
            prefix: self.prefix.clone(),
            units: self.units.unwrap_or(usual.units),
            bank_deg: self.bank.map(|Number(degrees)| degrees),
            reserve: self.reserve,
            via: self.via.clone(),
            autopilot: self.autopilot.unwrap_or(usual.autopilot),
            ..usual
        };
        sortie.check()?;
        if let Some(ceiling) =
            self.ceiling.filter(|ceiling| ceiling.km() <= self.altitude.map_or(0.0, Distance::km))
        {
            return Err(Error::Usage(format!(
                "--ceiling {:.0}ft must be above the sea, and above any --altitude; raise it, or fly lower",
                ceiling.feet()
            )));
        }
        if self.speed.is_none() && self.inspect.iter().any(|(_, time)| !time.is_zero()) {
            return Err(Error::Usage(
                "--inspect needs the aircraft's speed to time the flight; add, say, --speed 150kt"
                    .into(),
            ));
        }
        let wind = self.wind.as_ref().map(|wind| match wind {
            WindSource::Given(wind) => Ok(wind.clone()),
            WindSource::File(path) => read_wind(path, self.altitude),
        });
        let sortie = Sortie { wind: wind.transpose()?, ..sortie };
        sortie.check().map(|()| sortie)
    }

    /// Still without its route.
    pub(super) fn replay(&self) -> Replay {
        let usual = Replay::default();
        Replay {
            lead: self.lead.unwrap_or(usual.lead),
            every: self.every,
            min_speed: self.min_speed,
            ..usual
        }
    }

    pub(super) fn search(&self) -> Result<Search> {
        if self.time_limit.is_some_and(|limit| limit.is_zero() || limit > Duration::from_hours(240))
        {
            return Err(Error::Usage("--time-limit must be above 0s and at most 240h".into()));
        }
        let (usual, options) = (Search::default(), self.read_options());
        Ok(Search {
            method: self.method.unwrap_or(usual.method),
            initial: self.initial.as_ref().map(|path| read_route(path, &options)).transpose()?,
            origin: self.origin,
            rounds: self.rounds.map_or(usual.rounds, usize::from),
            seed: self.seed.unwrap_or(usual.seed),
            effort: self.effort.unwrap_or(usual.effort),
            time_limit: self.time_limit,
            ..usual
        })
    }
}
