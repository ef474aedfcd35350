//! Ships and settings with every file read, and the commands that run on them.

use std::path::{Path, PathBuf};

use super::settings::Settings;
use super::unapplied;
use super::zone_files::{ZoneFiles, clearance_without_zones};
use crate::forecast::{Inspection, Selection, assign_inspections};
use crate::input::{ReadOptions, read_route, read_ships};
use crate::{
    Comparison, Error, FlightPlan, Forecast, Hindcast, Replay, Result, Route, Search, Sortie,
    Tradeoff, Warning, WarningCode,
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
    /// The flight, with its zones.
    pub sortie: Sortie,
    /// The search, whose monitor can watch or stop it.
    pub search: Search,
    route: Option<Route>,
    files: Vec<PathBuf>,
    settings: Settings,
    zones: ZoneFiles,
    inspections: Vec<Inspection>,
}

impl Request {
    /// Checks the settings, then reads the files that they name and the ships in `files`.
    ///
    /// # Errors
    /// If a setting is wrong or contradicts another, or a file cannot be read.
    pub fn read(files: &[impl AsRef<Path>], settings: &Settings) -> Result<Self> {
        let mut request = Self::read_with(files, settings, settings.read_options())?;
        assign_inspections(&request.inspections, &mut request.forecast.ships);
        Ok(request)
    }

    /// As [`read`](Self::read), but keeps the reports that a [`hindcast`](Self::hindcast) needs:
    /// those after the departure, and those of slow ships.
    ///
    /// # Errors
    /// As for [`read`](Self::read), and if there is no departure.
    pub fn read_recording(files: &[impl AsRef<Path>], settings: &Settings) -> Result<Self> {
        settings.replay().check(&settings.sortie()?)?;
        Self::read_with(
            files,
            settings,
            ReadOptions { latest: None, min_speed: None, ..settings.read_options() },
        )
    }

    fn read_with(
        files: &[impl AsRef<Path>],
        settings: &Settings,
        mut options: ReadOptions,
    ) -> Result<Self> {
        settings.check_alternatives()?;
        let mut sortie = settings.sortie()?;
        let zones = ZoneFiles::read(settings, &mut sortie)?;
        let inspections = settings.inspections()?;
        options.kept_columns.extend(inspections.iter().filter_map(|rule| match &rule.ships {
            Some(Selection::Column(name, _)) => Some(name.clone()),
            _ => None,
        }));
        let mut forecast = read_ships(files, &options)?;
        let is_idle = |rule: &&Inspection| {
            rule.ships
                .as_ref()
                .is_some_and(|picked| !forecast.ships.iter().any(|ship| picked.holds(ship)))
        };
        let idle = inspections.iter().filter(is_idle).map(|Inspection { text, .. }| {
            let sentence = format!(
                "--inspect {text} matches no ship; check it against the file's columns and values."
            );
            Warning::new(WarningCode::RuleMatchesNothing, sentence).with("rule", text)
        });
        forecast.warn(idle.collect::<Vec<_>>());
        Ok(Self {
            forecast,
            inspections,
            sortie,
            search: settings.search()?,
            route: settings.route.as_ref().map(|path| read_route(path, &options)).transpose()?,
            files: files.iter().map(|file| file.as_ref().to_owned()).collect(),
            settings: settings.clone(),
            zones,
        })
    }

    /// As `seasweep plan` does.
    ///
    /// # Errors
    /// As for [`plan`](crate::plan).
    pub fn plan(&self) -> Result<FlightPlan> {
        let mut plan = crate::plan(&self.forecast.ships, &self.sortie, &self.search)?;
        self.annotate(&mut plan, self.search.initial.as_ref());
        Ok(plan)
    }

    /// As `seasweep score` does, for the settings' `route`.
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
    /// If there is none, and as for [`score`](crate::score).
    pub fn score(&self) -> Result<FlightPlan> {
        let Some(route) = &self.route else {
            return Err(Error::Usage("there is no route to score; give --route".into()));
        };
        let mut plan = crate::score(&self.forecast.ships, route, &self.sortie)?;
        self.annotate(&mut plan, Some(route));
        Ok(plan)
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
        let mut rows = crate::compare(&self.forecast.ships, &self.sortie, &self.search)?;
        for row in &mut rows {
            for plan in std::iter::once(&mut row.plan).chain(&mut row.auto_at_same_length) {
                self.annotate(plan, self.search.initial.as_ref());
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
        let mut curves = crate::tradeoff(&self.forecast.ships, &self.sortie, &self.search)?;
        let by_range = curves.by_range.iter_mut().map(|(_, plan)| plan);
        for plan in by_range.chain(curves.by_waypoints.iter_mut().map(|(_, plan)| plan)) {
            self.annotate(plan, self.search.initial.as_ref());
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
            route: self.route.clone(),
            inspections: self.inspections.clone(),
            ..self.settings.replay()
        };
        let mut found = crate::hindcast(&self.forecast.ships, &self.sortie, &self.search, &replay)?;
        for flight in &mut found.flights {
            self.annotate(&mut flight.plan, self.route.as_ref().or(self.search.initial.as_ref()));
        }
        Ok(found)
    }

    /// Adds to a plan what only the request knows. `given` is any route that it began from.
    fn annotate(&self, plan: &mut FlightPlan, given: Option<&Route>) {
        let file = |flag: &str, path: &PathBuf| (flag.to_owned(), path.display().to_string());
        self.record_visual_search(plan);
        if !self.inspections.is_empty() {
            plan.settings.retain(|(flag, _)| flag != "inspect");
        }
        let ships = self.files.iter().map(|path| file("ships", path));
        plan.settings.splice(..0, ships.chain(self.settings.recorded_read_options()));
        self.zones.record(plan);
        plan.warn(clearance_without_zones(Some(self.sortie.clearance), &self.sortie));
        let initial = self.settings.initial.iter().filter(|_| plan.method != "given");
        plan.settings.extend(initial.map(|path| file("initial", path)));
        plan.warnings.splice(..0, plan.details.keep(self.forecast.warning_details()));
        let unapplied =
            given.map(|route| unapplied::warnings(route, plan, &self.settings, &self.zones));
        plan.warn(unapplied.into_iter().flatten());
    }

    /// Records it as it was asked for, in place of the figures that it gave.
    fn record_visual_search(&self, plan: &mut FlightPlan) {
        let is_as_asked = |_: &_| self.settings.sensor().ok() == plan.sensor;
        let Some(visibility) = self.settings.visibility.filter(is_as_asked) else { return };
        let target = self.settings.target.unwrap_or_default();
        plan.settings.retain(|(flag, _)| {
            !["sensor", "sensor-range", "sweep-width"].contains(&flag.as_str())
        });
        let asked = [("visibility", visibility.to_string()), ("target", target.to_string())];
        let factor =
            self.settings.sweep_factor.map(|factor| ("sweep-factor", factor.0.to_string()));
        let corrected = match &factor {
            Some((_, factor)) => format!("times {factor}"),
            None => "uncorrected for weather or fatigue (--sweep-factor)".to_owned(),
        };
        plan.settings.splice(
            ..0,
            asked.into_iter().chain(factor).map(|(flag, value)| (flag.to_owned(), value)),
        );
        plan.assumptions.push(format!(
            "The sweep width is the US Coast Guard's for this visibility and target {target}, from \
             a fixed-wing aircraft at 1,000 ft, {corrected}."
        ));
    }
}
