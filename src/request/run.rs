//! Ships and settings with every file read, and the commands that run on them.

use std::path::{Path, PathBuf};

use super::flown::FlownFiles;
use super::settings::Settings;
use super::unapplied;
use super::value::Number;
use super::zone_files::{ZoneFiles, clearance_without_zones};
use crate::forecast::ShipRules;
use crate::input::{ReadOptions, read_density, read_routes, read_ships};
use crate::planner::tradeoff_of_flights;
use crate::{
    Comparison, Density, Error, FlightPlan, Forecast, Hindcast, Operation, Replay, Result, Route,
    Search, Sortie, Tradeoff,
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
    routes: Vec<Route>,
    files: Vec<PathBuf>,
    /// In step with `sorties`, as they were read.
    flights: Vec<(Settings, ZoneFiles)>,
    rules: ShipRules,
    flown: FlownFiles,
}

impl Request {
    /// Checks the settings, then reads the files that they name and the ships in `files`, as
    /// reported up to the first departure. With a density there need be no `files`.
    ///
    /// # Errors
    /// If a setting is wrong or contradicts another, or a file cannot be read.
    pub fn read(files: &[impl AsRef<Path>], settings: &Settings) -> Result<Self> {
        let mut request = Self::read_with(files, settings, |options| options)?;
        request.forecast.ships.iter_mut().for_each(|ship| request.rules.apply(ship));
        Ok(request)
    }

    /// As [`read`](Self::read), but keeps the reports that a [`hindcast`](Self::hindcast) needs:
    /// those after the departure, and those of slow ships.
    ///
    /// # Errors
    /// As for [`read`](Self::read), and if there is no departure.
    pub fn read_recording(files: &[impl AsRef<Path>], settings: &Settings) -> Result<Self> {
        settings.replay().check(&settings.flights(0)?[0].sortie()?)?;
        Self::read_with(files, settings, |options| ReadOptions {
            latest: None,
            min_speed: None,
            ..options
        })
    }

    fn read_with(
        files: &[impl AsRef<Path>],
        settings: &Settings,
        adjusted: fn(ReadOptions) -> ReadOptions,
    ) -> Result<Self> {
        settings.check_alternatives()?;
        let mut options = settings.read_options();
        options.keep_open |=
            settings.flights(1)?.iter().any(|flight| flight.read_options().keep_open);
        let routes: Vec<_> =
            settings.route.iter().map(|path| read_routes(path, &options)).collect::<Result<_>>()?;
        let routes = settings.chosen(routes.concat())?;
        let (mut sorties, mut flights) = (Vec::new(), Vec::new());
        for (number, flight) in (1..).zip(settings.flights(routes.len())?) {
            let numbered = |error: Error| match settings.flight.is_empty() {
                true => error,
                false => error.of_flight(settings.only_flight.unwrap_or(number)),
            };
            let mut sortie = flight.sortie().map_err(numbered)?;
            if let Some(number) = settings.only_flight.filter(|_| sortie.prefix.is_none()) {
                sortie.prefix = Some(sortie.lettered_prefix(number - 1));
            }
            let zones = ZoneFiles::read(&flight, &mut sortie).map_err(numbered)?;
            sorties.push(sortie);
            flights.push((flight, zones));
        }
        let ((rules, rule_warnings), search) = (settings.rules()?, settings.search()?);
        let (density, flown) =
            (density(settings)?, FlownFiles::read(&settings.flown, &options, &sorties)?);
        options.latest = sorties.iter().filter_map(|sortie| sortie.depart).min();
        options.kept_columns.extend(rules.columns());
        let mut forecast = match (files, &settings.density) {
            ([], Some(_)) => Forecast::default(),
            ([], None) => {
                return Err(Error::Usage(
                    "there is nothing to look for; name a file of ships, or give --density".into(),
                ));
            }
            _ => read_ships(files, &adjusted(options))?,
        };
        if let Some(rule) =
            rules.only.first().filter(|_| density.is_empty() && !rules.picks_any(&forecast.ships))
        {
            return Err(Error::Infeasible(format!(
                "{} matches none of the {} ships; check it against their columns, values and positions",
                rule.typed,
                forecast.ships.len()
            )));
        }
        forecast.warn(rule_warnings);
        forecast.warn(rules.warnings(&forecast.ships, &density));
        forecast.warn(flown.warnings.clone());
        let density = rules.applied_to(&density);
        for sortie in &mut sorties {
            (sortie.density, sortie.searched) = (density.clone(), flown.tracks.clone());
        }
        let files = files.iter().map(|file| file.as_ref().to_owned()).collect();
        Ok(Self { forecast, sorties, search, routes, files, flights, rules, flown })
    }

    /// The sortie, for what takes only one.
    fn sortie(&self, what: &str) -> Result<&Sortie> {
        match &self.sorties[..] {
            [sortie] => Ok(sortie),
            all => Err(Error::Usage(format!(
                "{what} takes one flight, and there are {}; choose one with --only-flight",
                all.len()
            ))),
        }
    }

    /// As `seasweep plan` does for one flight.
    ///
    /// # Errors
    /// If there are several, and as for [`plan`](crate::plan).
    pub fn plan(&self) -> Result<FlightPlan> {
        let mut plan =
            crate::plan(&self.forecast.ships, self.sortie("`Request::plan`")?, &self.search)?;
        self.annotate(0, &mut plan, self.search.initial.as_ref());
        Ok(plan)
    }

    /// As `seasweep plan` does, for any number of flights.
    ///
    /// ```
    /// let mut settings = seasweep::Settings::default();
    /// # settings.set("effort", "quick")?;
    /// for (key, value) in [("base", "EGHQ"), ("range", "200nm"), ("aircraft", "2"), ("flight", "2:base=EGHE")] {
    ///     settings.set(key, value)?;
    /// }
    /// let operation = seasweep::Request::read(&["data/patrol.geojson"], &settings)?.plan_operation()?;
    /// assert_eq!(operation.flights[1].waypoints[0].name, "EGHE");
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`plan_operation`](crate::plan_operation).
    pub fn plan_operation(&self) -> Result<Operation> {
        let mut operation =
            crate::plan_operation(&self.forecast.ships, &self.sorties, &self.search)?;
        self.annotate_all(&mut operation, self.search.initial.as_slice());
        Ok(operation)
    }

    /// As `seasweep score` does, for the settings' one `route`.
    ///
    /// ```
    /// let mut settings = seasweep::Settings::default();
    /// settings.set("route", "tests/released/route-0.1.0.gpx")?;
    /// let plan = seasweep::Request::read(&["data/ring.geojson"], &settings)?.score()?;
    /// assert!(plan.warnings[0].contains("--speed 150kt"));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is none or several, and as for [`score`](crate::score).
    pub fn score(&self) -> Result<FlightPlan> {
        self.sortie("`Request::score`")?;
        Ok(self.score_operation()?.flights.swap_remove(0))
    }

    /// As `seasweep score` does, for any number of routes.
    ///
    /// ```
    /// let mut settings = seasweep::Settings::default();
    /// settings.set("route", "tests/released/route-0.1.0.gpx")?;
    /// settings.set("route", "tests/released/route-0.1.0.kml")?;
    /// let twice = seasweep::Request::read(&["data/ring.geojson"], &settings)?.score_operation()?;
    /// assert!(twice.flights[1].expected_ships <= twice.flights[0].expected_ships);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is none, and as for [`score_operation`](crate::score_operation).
    pub fn score_operation(&self) -> Result<Operation> {
        if self.routes.is_empty() {
            return Err(Error::Usage("there is no route to score; give --route".into()));
        }
        let mut operation =
            crate::score_operation(&self.forecast.ships, &self.routes, &self.sorties)?;
        self.annotate_all(&mut operation, &self.routes);
        Ok(operation)
    }

    /// As `seasweep compare` does.
    ///
    /// ```
    /// # let mut settings = seasweep::Settings::default();
    /// # settings.set("effort", "quick")?;
    /// let rows = seasweep::Request::read(&["data/lane.geojson"], &settings)?.compare()?;
    /// assert!(rows.iter().all(|row| row.plan.settings[0].1 == "data/lane.geojson"));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`plan`](crate::plan).
    pub fn compare(&self) -> Result<Vec<Comparison>> {
        let mut rows = crate::compare(&self.forecast.ships, self.sortie("compare")?, &self.search)?;
        for row in &mut rows {
            for plan in std::iter::once(&mut row.plan).chain(&mut row.auto_at_same_length) {
                self.annotate(0, plan, self.search.initial.as_ref());
            }
        }
        Ok(rows)
    }

    /// As `seasweep tradeoff` does.
    ///
    /// ```
    /// # let mut settings = seasweep::Settings::default();
    /// # settings.set("effort", "quick")?;
    /// settings.set("range", "800km")?;
    /// let curves = seasweep::Request::read(&["data/lane.geojson"], &settings)?.tradeoff()?;
    /// assert!(curves.by_range[0].1.settings.contains(&("range".into(), "200km".into())));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`plan`](crate::plan).
    pub fn tradeoff(&self) -> Result<Tradeoff> {
        let mut curves = tradeoff_of_flights(&self.forecast.ships, &self.sorties, &self.search)?;
        for operation in &mut curves.by_aircraft {
            self.annotate_all(operation, self.search.initial.as_slice());
        }
        let by_range = curves.by_range.iter_mut().map(|(_, plan)| plan);
        for plan in by_range.chain(curves.by_waypoints.iter_mut().map(|(_, plan)| plan)) {
            self.annotate(0, plan, self.search.initial.as_ref());
        }
        Ok(curves)
    }

    /// As `seasweep hindcast` does, for a request made by [`read_recording`](Self::read_recording).
    ///
    /// ```
    /// let mut settings = seasweep::Settings::default();
    /// settings.set("depart", "2026-06-01T08:00Z")?;
    /// # settings.set("effort", "quick")?;
    /// settings.take_from_file("data/sortie.toml", |_| true)?;
    ///
    /// let files = ["data/sortie-ais.csv", "data/sortie-ais-later.csv.gz"];
    /// let tally = seasweep::Request::read_recording(&files, &settings)?.hindcast()?.tally();
    /// assert!((0.8..1.2).contains(&(tally.promised_ships / tally.sighted_ships)));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`hindcast`](crate::hindcast).
    pub fn hindcast(&self) -> Result<Hindcast> {
        let replay = Replay {
            route: self.routes.first().cloned(),
            rules: self.rules.clone(),
            ..self.flights[0].0.replay()
        };
        let mut found =
            crate::hindcast(&self.forecast.ships, self.sortie("hindcast")?, &self.search, &replay)?;
        for flight in &mut found.flights {
            self.annotate(
                0,
                &mut flight.plan,
                self.routes.first().or(self.search.initial.as_ref()),
            );
        }
        Ok(found)
    }

    fn annotate_all(&self, operation: &mut Operation, given: &[Route]) {
        for (index, plan) in operation.flights.iter_mut().enumerate() {
            self.annotate(index, plan, given.get(index));
        }
    }

    /// Adds to a flight's plan what only the request knows. `given` is any route that it began from.
    fn annotate(&self, flight: usize, plan: &mut FlightPlan, given: Option<&Route>) {
        let (settings, zones) = &self.flights[flight.min(self.flights.len() - 1)];
        let file = |flag: &str, path: &PathBuf| (flag.to_owned(), path.display().to_string());
        settings.record_visual_search(plan);
        if !settings.inspect.is_empty() {
            plan.settings.retain(|(flag, _)| flag != "inspect");
        }
        let ships = self.files.iter().map(|path| file("ships", path));
        plan.settings.splice(..0, ships.chain(settings.recorded_read_options()));
        zones.record(plan);
        plan.warn(clearance_without_zones(settings));
        let initial = settings.initial.iter().filter(|_| plan.method != "given");
        plan.settings.extend(initial.map(|path| file("initial", path)));
        plan.warnings.splice(..0, plan.details.keep(self.forecast.warning_details()));
        plan.assumptions.extend(self.rules.assumptions(settings.density.is_some()));
        plan.assumptions.extend(self.flown.assumptions.iter().cloned());
        let unapplied = given.map(|route| unapplied::warnings(route, plan, settings, zones));
        plan.warn(unapplied.into_iter().flatten());
    }
}

fn density(settings: &Settings) -> Result<Density> {
    match (&settings.density, settings.density_total) {
        (None, None) => Ok(Density::default()),
        (None, Some(_)) => {
            Err(Error::Usage("--density-total scales a density; add --density".into()))
        }
        (Some(path), total) => {
            let density = read_density(path, &settings.read_options())?;
            total.map_or_else(|| Ok(density.clone()), |Number(ships)| density.scaled_to(ships))
        }
    }
}
