//! Ships and settings with every file read.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::cues::cue_and_weigh;
use super::flown::FlownFiles;
use super::past_flight::GivenFlight;
use super::rule_checks::RuleCheck;
use super::zone_files::ZoneFiles;
use crate::failure::Fallible;
use crate::flight::RasterChart;
use crate::forecast::{CUE_COLUMNS, ShipRules};
use crate::hindcast::PastFlight;
use crate::input::{ReadOptions, try_read_density, try_read_routes, try_read_ships};
use crate::message::message;
use crate::{
    Density, Failure, FailureCode, Flight, Forecast, Number, Result, Route, Scenario, Search,
    Setting, Settings, Sortie, World,
};

/// What the command works from. Unlike those of [`plan`](crate::plan) and its like, the plans
/// made here record their files and how they were read, and carry the warnings from reading them.
///
/// ```
/// use seasweep::{Request, Settings};
///
/// let mut settings = Settings::default();
/// settings.set("depart", "2026-06-01T08:00Z")?;
/// settings.set("effort", "quick")?;
/// settings.take_from_file("data/sortie.toml", |_| true)?;
///
/// let plan = Request::read(&["data/sortie-ais.csv"], &settings)?.plan()?;
/// assert_eq!(plan.settings[0], ("ships".into(), "data/sortie-ais.csv".into()));
/// assert!(plan.zones.len() == 2 && plan.violations.is_empty());
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Request {
    /// The ships, as reported up to any departure.
    pub forecast: Forecast,
    /// Each flight, with its zones: at least one.
    pub sorties: Vec<Sortie>,
    /// The search, whose monitor can watch or stop it.
    pub search: Search,
    pub(super) routes: Vec<Route>,
    pub(super) files: Vec<PathBuf>,
    /// In step with `sorties`, as they were read.
    flights: Vec<ReadFlight>,
    world: World,
    pub(super) rules: ShipRules,
    pub(super) flown: FlownFiles,
    /// Whether a settings file gives a fuel.
    pub(super) has_fuel_on_file: bool,
    pub(super) chart: Option<Arc<RasterChart>>,
    /// If it is a debrief's.
    pub(super) past_flight: Option<PastFlight>,
}

/// What the ships are read for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ShipsFor {
    Planning,
    Hindcast,
    /// There need be none.
    Debrief,
}

#[derive(Debug, Clone)]
pub(super) struct ReadFlight {
    pub settings: Settings,
    pub zones: ZoneFiles,
    flight: Flight,
}

impl Request {
    /// Checks the settings, then reads the files that they name and the ships in `files`, as
    /// reported up to the first departure. With a density or a history there need be no `files`. [`Request`] has an
    /// example.
    ///
    /// # Errors
    /// If a setting is wrong or contradicts another, or a file cannot be read.
    pub fn read(files: &[impl AsRef<Path>], settings: &Settings) -> Result<Self> {
        Self::try_read(files, settings).map_err(Failure::into_error)
    }

    /// As [`read`](Self::read), but keeps the reports that a [`hindcast`](Self::hindcast) needs:
    /// those after the departure, and those of slow ships. That method has an example. If the settings' `route` is a
    /// recorded track, it is a debrief's, and there need be no `files` and no departure.
    ///
    /// # Errors
    /// As for [`read`](Self::read), and if there is no departure.
    pub fn read_recording(files: &[impl AsRef<Path>], settings: &Settings) -> Result<Self> {
        Self::try_read_recording(files, settings).map_err(Failure::into_error)
    }

    /// What it holds, ready for any number of routes. The plans that come of it do not record the
    /// request's files, nor carry the warnings from reading them.
    ///
    /// ```
    /// let mut settings = seasweep::Settings::default();
    /// settings.take_from_file("data/sortie.toml", |_| true)?;
    /// let request = seasweep::Request::read(&["data/sortie-ais.csv"], &settings)?;
    ///
    /// let scenario = request.scenario()?;
    /// for turn in ["49.6,-6.8", "49.7,-6.9"] {
    ///     let route = seasweep::Route::through(["EGHQ".parse()?, turn.parse()?]);
    ///     assert!(scenario.score(&[route])?.expected_ships > 1.0);
    /// }
    /// # Ok::<(), seasweep::Failure>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Scenario::new`].
    pub fn scenario(&self) -> Result<Scenario<'_>, Failure> {
        // Programs may have changed the sorties.
        let world = self
            .sorties
            .iter()
            .take(1)
            .fold(self.world.clone(), |world, first| first.onto_world(world));
        let flights = self
            .sorties
            .iter()
            .enumerate()
            .map(|(index, sortie)| sortie.onto_flight(self.flight(index).flight.clone()));
        Scenario::new(&self.forecast.ships, world, flights.collect::<Vec<_>>())
    }

    /// Further routes, read as its own were by these, its `settings`.
    pub(super) fn read_routes(
        &self,
        paths: &[PathBuf],
        settings: &Settings,
    ) -> Fallible<Vec<Route>> {
        let mut routes = routes_in(paths, settings, &route_options(settings)?)?;
        mark_as_fitted(&mut routes, &self.flights).map(|()| routes)
    }

    /// Flights beyond those that were read are like the last.
    pub(super) fn flight(&self, index: usize) -> &ReadFlight {
        &self.flights[index.min(self.flights.len() - 1)]
    }

    pub(super) fn try_read(files: &[impl AsRef<Path>], settings: &Settings) -> Fallible<Self> {
        Self::read_with(files, settings, ShipsFor::Planning)
    }

    pub(super) fn try_read_recording(
        files: &[impl AsRef<Path>],
        settings: &Settings,
    ) -> Fallible<Self> {
        let untimed = match settings.given_flight()? {
            GivenFlight::Routes(untimed) => untimed,
            GivenFlight::Track(read) => {
                let (past, own) = *read;
                own.replay().check(own.depart)?;
                let request = Self::read_with(files, &own, ShipsFor::Debrief)?;
                return Ok(Self {
                    routes: Vec::from_iter(past.plan.clone()),
                    past_flight: Some(past),
                    ..request
                });
            }
        };
        settings.replay().check(
            settings.flights(settings.route.len())?.iter().find_map(|flight| flight.depart),
        )?;
        let mut request = Self::read_with(files, settings, ShipsFor::Hindcast)?;
        request.forecast.warn(untimed);
        Ok(request)
    }

    fn read_with(
        files: &[impl AsRef<Path>],
        settings: &Settings,
        purpose: ShipsFor,
    ) -> Fallible<Self> {
        settings.check_alternatives()?;
        let (is_recording, chart) = (purpose != ShipsFor::Planning, settings.read_chart()?);
        let (mut options, thresholds) = (route_options(settings)?, settings.thresholds()?);
        let mut routes = routes_in(&settings.route, settings, &options)?;
        let (flights, mut world) = read_flights(settings, routes.len())?;
        mark_as_fitted(&mut routes, &flights)?;
        let asked: Vec<&Flight> = flights.iter().map(|read| &read.flight).collect();
        let ((rules, rule_warnings), search) = (settings.rules()?, settings.search()?);
        let (density, flown) = (
            density(settings)?,
            FlownFiles::read(&settings.flown, &options, &asked, settings.watch.is_some())?,
        );
        options.latest = asked.iter().filter_map(|flight| flight.depart).min();
        options.kept_columns.extend(rules.columns());
        options.kept_columns.extend(CUE_COLUMNS.map(Into::into));
        let mut forecast = match (files, &settings.density) {
            ([], density)
                if density.is_some()
                    || !settings.history.is_empty()
                    || purpose == ShipsFor::Debrief =>
            {
                Forecast::default()
            }
            ([], _) => {
                let sentence = message!(
                    "there is nothing to look for; name a file of ships, or give {} or {}",
                    Setting::History,
                    Setting::Density
                );
                return Err(Failure::new(FailureCode::MissingSetting, sentence));
            }
            _ if is_recording => try_read_ships(
                files,
                &ReadOptions { latest: None, min_speed: None, ..options.clone() },
            )?,
            _ => try_read_ships(files, &options)?,
        };
        world.history = settings.read_history(&options, &rules, &mut forecast)?;
        if !is_recording {
            cue_and_weigh(&mut forecast, &world, (&thresholds, &rules), |_| false);
        }
        let history = world.history.ships();
        let on_rules = RuleCheck { forecast: &forecast, history, density: &density, is_recording }
            .warnings(&rules)?;
        forecast.warn(rule_warnings.into_iter().chain(on_rules));
        forecast.warn(flown.warnings.clone());
        (world.density, world.searched) = (rules.applied_to(&density), flown.tracks.clone());
        let sorties =
            asked.into_iter().map(|flight| Sortie::of(flight.clone(), world.clone())).collect();
        let files = files.iter().map(|file| file.as_ref().to_owned()).collect();
        Ok(Self {
            forecast,
            sorties,
            search,
            routes,
            files,
            flights,
            world,
            rules,
            flown,
            has_fuel_on_file: settings.files_have_fuel(),
            chart,
            past_flight: None,
        })
    }
}

fn route_options(settings: &Settings) -> Fallible<ReadOptions> {
    let mut options = settings.read_options();
    options.keep_open |= settings.flights(1)?.iter().any(|flight| flight.read_options().keep_open);
    Ok(options)
}

fn routes_in(
    paths: &[PathBuf],
    settings: &Settings,
    options: &ReadOptions,
) -> Fallible<Vec<Route>> {
    let each = paths.iter().map(|path| try_read_routes(path, options));
    settings.chosen(each.collect::<Fallible<Vec<_>>>()?.concat())
}

fn mark_as_fitted(routes: &mut [Route], flights: &[ReadFlight]) -> Fallible<()> {
    flights.iter().zip(routes).try_for_each(|(own, route)| own.settings.mark_as_fitted(route))
}

/// With their zones, and those of the world.
fn read_flights(settings: &Settings, routes: usize) -> Fallible<(Vec<ReadFlight>, World)> {
    let (mut flights, mut world) = (Vec::new(), World::default());
    for (number, own) in (1..).zip(settings.flights(routes)?) {
        let numbered = |failure| settings.numbered(failure, settings.only_flight.unwrap_or(number));
        let mut flight = own.checked_flight().map_err(numbered)?;
        if let Some(number) = settings.only_flight.filter(|_| flight.labels.prefix.is_none()) {
            flight.labels.prefix = Some(flight.lettered_prefix(number - 1));
        }
        world = own.world()?;
        let zones = ZoneFiles::read(&own, &mut flight, &mut world).map_err(numbered)?;
        flights.push(ReadFlight { settings: own, zones, flight });
    }
    Ok((flights, world))
}

fn density(settings: &Settings) -> Fallible<Density> {
    match (&settings.density, settings.density_total) {
        (None, None) => Ok(Density::default()),
        (None, Some(_)) => {
            let sentence =
                message!("{} scales a density; add {}", Setting::DensityTotal, Setting::Density);
            Err(Failure::new(FailureCode::MissingSetting, sentence))
        }
        (Some(path), total) => {
            let density = try_read_density(path, &settings.read_options())?;
            total.map_or_else(|| Ok(density.clone()), |Number(ships)| density.try_scaled_to(ships))
        }
    }
}
