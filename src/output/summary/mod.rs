//! What a command reports, as text and as JSON.

mod alerts;
mod basis;
mod comparison;
mod cues;
mod hindcast;
mod json;
mod log;
mod operation;
mod plan;
mod programme;
mod ships;
mod table;
mod tracks;
mod tradeoff;

use serde_json::Value;

use self::alerts::Alerts;
use super::Written;
use super::programme_tables;
use crate::{Comparison, FlightPlan, Forecast, Hindcast, Operation, Programme, Tradeoff, Warning};

/// A result as the command reports it. `docs/commands.md` lists the JSON members.
///
/// ```
/// use seasweep::output::{Summary, Written};
///
/// let route = seasweep::Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// let plan = seasweep::describe(&route, &Default::default())?;
///
/// let summary = Summary::of_plan(&plan, None, &Written::default());
/// assert!(summary.text().contains("NM, 2 waypoints"));
/// assert!(summary.json().contains(r#""closed": true"#) && summary.warnings().is_empty());
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Summary {
    text: String,
    object: Value,
    warnings: Vec<Warning>,
    /// Those of them that the text lists.
    alerts: Alerts,
}

impl Summary {
    /// Of one route, with the forecast that it was planned or judged on, and the files written.
    ///
    /// ```
    /// use seasweep::output::{Summary, Written};
    ///
    /// # let to_scilly = seasweep::Route::through(["EGHQ".parse()?, "EGHE".parse()?]);
    /// # let mut sortie = seasweep::Sortie::default();
    /// # sortie.speed = Some("120kt".parse()?);
    /// # sortie.depart = Some(seasweep::input::parse_time("2026-06-01T08:00Z")?);
    /// let plan = seasweep::describe(&to_scilly, &sortie)?; // At 120 kt, from 08:00.
    /// assert!(Summary::of_plan(&plan, None, &Written::default()).text().contains("at 120 kt"));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn of_plan(plan: &FlightPlan, forecast: Option<&Forecast>, written: &Written) -> Self {
        let warnings =
            [plan.violation_details(), plan.warning_details(), written.warning_details()].concat();
        let alerts = Alerts::among(&warnings, plan.violations.len());
        let report = plan::PlanReport::new(plan, forecast, written);
        Self::new(report.text(&alerts), report.json(), warnings).listing(alerts)
    }

    /// The same for any number of flights.
    ///
    /// ```
    /// use seasweep::output::{Summary, Written};
    ///
    /// # let to_scilly = seasweep::Route::through(["EGHQ".parse()?, "EGHE".parse()?]);
    /// # let (routes, sorties) = (vec![to_scilly; 2], vec![seasweep::Sortie::default(); 2]);
    /// let both = seasweep::describe_operation(&routes, &sorties)?;
    /// assert!(Summary::of_operation(&both, None, &Written::default()).text().contains("2 flights together"));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn of_operation(
        operation: &Operation,
        forecast: Option<&Forecast>,
        written: &Written,
    ) -> Self {
        let flights = &operation.flights[..];
        if let [plan] = flights {
            return Self::of_plan(plan, forecast, written);
        }
        let whole = &operation.overview();
        let warnings =
            [whole.violation_details(), whole.warning_details(), written.warning_details()]
                .concat();
        let alerts = Alerts::among(&warnings, whole.violations.len());
        Self::new(
            operation::text(whole, flights, forecast, written, &alerts),
            operation::json(whole, flights, forecast, written),
            warnings,
        )
        .listing(alerts)
    }

    /// Of the rows that [`compare`](crate::compare) gave.
    ///
    /// ```
    /// # let mut settings = seasweep::Settings::default();
    /// # settings.set("effort", "quick")?;
    /// # settings.set("range", "150km")?;
    /// # settings.set("waypoints", "3")?;
    /// let request = seasweep::Request::read(&["data/lane.geojson"], &settings)?;
    /// let summary = seasweep::output::Summary::of_comparison(&request.compare()?, &request.forecast);
    /// assert!(summary.text().contains("centroid"));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn of_comparison(rows: &[Comparison], forecast: &Forecast) -> Self {
        let none = FlightPlan::default();
        let best = rows.first().map_or(&none, |row| &row.plan);
        let text =
            format!("{}\n{}", comparison::text(rows, best.units), basis::of_plan(best, forecast));
        Self::new(text, comparison::json(rows, best), best.warning_details())
    }

    /// Of the curves that [`tradeoff`](crate::tradeoff) gave.
    ///
    /// ```
    /// # let mut settings = seasweep::Settings::default();
    /// # settings.set("effort", "quick")?;
    /// # settings.set("range", "150km")?;
    /// # settings.set("waypoints", "3")?;
    /// let request = seasweep::Request::read(&["data/lane.geojson"], &settings)?;
    /// let summary = seasweep::output::Summary::of_tradeoff(&request.tradeoff()?, &request.forecast);
    /// assert!(summary.json().contains("by_aircraft"));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn of_tradeoff(curves: &Tradeoff, forecast: &Forecast) -> Self {
        let none = FlightPlan::default();
        let own = curves.by_range.iter().find(|(range, _)| *range == curves.range);
        let own = own.map_or(&none, |(_, plan)| plan);
        let text = format!("{}\n{}", tradeoff::text(curves, own), basis::of_plan(own, forecast));
        Self::new(text, tradeoff::json(curves, own), own.warning_details())
    }

    /// Of what [`hindcast`](crate::hindcast) found in this recording, and the files written.
    ///
    /// ```
    /// use seasweep::output::{Summary, Written};
    ///
    /// # let mut settings = seasweep::Settings::default();
    /// # settings.set("depart", "2026-06-01T08:00Z")?;
    /// # settings.set("method", "centroid")?;
    /// # settings.take_from_file("data/sortie.toml", |_| true)?;
    /// # let files = ["data/sortie-ais.csv", "data/sortie-ais-later.csv.gz"];
    /// # let request = seasweep::Request::read_recording(&files, &settings)?;
    /// let found = request.hindcast()?;
    /// let summary = Summary::of_hindcast(&found, &request.forecast, &Written::default());
    /// assert!(summary.text().starts_with("Hindcast of 1 flight"));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn of_hindcast(found: &Hindcast, recording: &Forecast, written: &Written) -> Self {
        let warnings = [found.all_warnings(), written.warning_details()].concat();
        let alerts = Alerts::among(&warnings, found.limits_broken().len());
        Self::new(
            hindcast::text(found, recording, written, &alerts),
            hindcast::json(found, recording, written),
            warnings,
        )
        .listing(alerts)
    }

    pub(crate) fn of_programme(
        planned: &Programme,
        forecast: &Forecast,
        written: &Written,
    ) -> Self {
        let [broken, others] = programme_tables::warnings(planned);
        let warnings = [&broken[..], &others, &written.warning_details()].concat();
        let alerts = Alerts::among(&warnings, broken.len());
        let text = programme::text(planned, forecast, written, &alerts);
        Self::new(text, programme::json(planned, forecast, written), warnings).listing(alerts)
    }

    pub(crate) fn of_tracks(archive: &Forecast) -> Self {
        let (text, object) = tracks::text_and_json(archive);
        Self::new(text, object, archive.warning_details())
    }

    /// Of ships as they were read.
    ///
    /// ```
    /// let forecast = seasweep::input::read_ships(&["data/sortie-ais.csv"], &Default::default())?;
    /// assert!(seasweep::output::Summary::of_ships(&forecast).text().starts_with("Read "));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn of_ships(forecast: &Forecast) -> Self {
        let text = format!(
            "{}{}\n{}{}",
            basis::of_reading(forecast),
            cues::line(forecast).unwrap_or_default(),
            ships::text(&forecast.ships),
            cues::of_ships(&forecast.ships)
        );
        Self::new(text, ships::json(forecast), forecast.warning_details())
    }

    /// For people, in lines of fixed-width text. Under a flight's headline it lists broken limits and
    /// the warnings that bear on safety, but no others.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// For programs: one object.
    pub fn json(&self) -> String {
        format!("{:#}\n", self.object)
    }

    pub(crate) fn into_object(self) -> Value {
        self.object
    }

    /// Everything to check, any broken limits first.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Those of [`warnings`](Self::warnings) that the text does not list.
    ///
    /// ```
    /// use seasweep::output::{Summary, Written};
    ///
    /// let to_france = seasweep::Route::through(["EGHQ".parse()?, "LFRB".parse()?]);
    /// let plan = seasweep::describe(&to_france, &Default::default())?;
    /// let summary = Summary::of_plan(&plan, None, &Written::default());
    /// assert!(summary.text().contains(summary.warnings()[0].message()));
    /// assert_eq!(summary.warnings_not_in_text().count(), 0);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn warnings_not_in_text(&self) -> impl Iterator<Item = &Warning> {
        self.warnings.iter().filter(|warning| !self.alerts.contains(warning))
    }

    /// How many broken limits the text lists.
    pub(crate) const fn limits_broken(&self) -> usize {
        self.alerts.broken.len()
    }

    pub(crate) fn end_with(&mut self, text: &str) {
        self.text += text;
    }

    fn new(text: String, object: Value, warnings: Vec<Warning>) -> Self {
        let object = json::with_warnings(object, &warnings);
        Self { text, object, warnings, alerts: Alerts::default() }
    }

    fn listing(self, alerts: Alerts) -> Self {
        Self { alerts, ..self }
    }
}
