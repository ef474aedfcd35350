//! What a kept scenario is asked: to judge routes, to plan, and to improve.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::pins::Pins;
use super::protocol::misuse;
use crate::failure::Fallible;
use crate::judge::Haste;
use crate::merging::extended;
use crate::output::Destinations;
use crate::request::job::{deliver, is_stdout};
use crate::request::read::Request;
use crate::request::run::no_route_to_score;
use crate::{Method, Monitor, Operation, Route, Scenario, Search, Settings, WarningCode};

const SAME_SHIPS: f64 = 1e-6;

pub(super) struct KeptScenario<'a> {
    pub request: &'a Request,
    pub settings: &'a Settings,
    pub scenario: Scenario<'a>,
}

impl KeptScenario<'_> {
    pub(super) fn score(
        &self,
        paths: &[PathBuf],
        output: &[PathBuf],
        is_rough: bool,
        monitor: &Monitor,
    ) -> Fallible<Value> {
        if is_rough && !output.is_empty() {
            return Err(misuse("a rough figure is never written; drop `rough` or `output`"));
        }
        let (to, routes) = (self.destinations(output, paths)?, self.routes(paths)?);
        let haste = Haste { is_rough, is_stopped: &|| monitor.is_stopped() };
        let mut operation = self.scenario.scored_in(haste, &routes)?;
        self.request.annotate_all(&mut operation, &routes);
        let is_rough = is_rough && self.scenario.roster.identifies();
        Ok(extended(self.delivered(&operation, &to)?, json!({ "rough": is_rough })))
    }

    pub(super) fn plan(&self, output: &[PathBuf], monitor: &Monitor) -> Fallible<Value> {
        let to = self.destinations(output, &[])?;
        let search = Search { monitor: monitor.clone(), ..self.request.search.clone() };
        let mut operation = self.scenario.planned(&search)?;
        self.request.annotate_all(&mut operation, search.initial.as_slice());
        self.delivered(&operation, &to)
    }

    /// The result is judged as any route is, so the pins are no limit of it.
    pub(super) fn improve(
        &self,
        (paths, keep): (&[PathBuf], &[String]),
        output: &[PathBuf],
        monitor: &Monitor,
    ) -> Fallible<Value> {
        let (to, routes) = (self.destinations(output, paths)?, self.routes(paths)?);
        let given = self.scenario.scored(&routes)?;
        let pins = Pins::named(keep, &given)?;
        let search = Search {
            method: Method::Auto,
            initial: routes.first().cloned(),
            later_initials: routes[1..].to_vec(),
            monitor: monitor.clone(),
            ..self.request.search.clone()
        };
        let flights = pins.held_by(&self.scenario.roster.flights, &given);
        let found = self.scenario.with_flights(flights)?.planned(&search)?;
        let better = pins.renamed(&found, &routes);
        let judged = self.scenario.scored(&better)?;
        // The search goes by its own estimate, and its pins and waypoints may bind it more.
        let is_improved = judged.expected_ships > given.expected_ships + SAME_SHIPS
            || given.flights.iter().any(|plan| !plan.violations.is_empty());
        let (mut operation, routes) = if is_improved { (judged, better) } else { (given, routes) };
        self.request.annotate_all(&mut operation, &routes);
        for (plan, own) in operation.flights.iter_mut().zip(&found.flights) {
            let warnings = own.warning_details().into_iter();
            plan.warn(warnings.filter(|warning| warning.code() == WarningCode::SearchStopped));
        }
        let kept = json!({ "improved": is_improved, "kept": pins.names_in(&operation) });
        Ok(extended(self.delivered(&operation, &to)?, kept))
    }

    fn routes(&self, paths: &[PathBuf]) -> Fallible<Vec<Route>> {
        match paths {
            [] => Err(no_route_to_score()),
            _ if paths.iter().any(|path| is_stdout(path)) => Err(streams_are_taken()),
            _ => self.request.read_routes(paths, self.settings),
        }
    }

    fn destinations(&self, output: &[PathBuf], routes: &[PathBuf]) -> Fallible<Destinations> {
        if output.iter().any(|path| is_stdout(path)) {
            return Err(streams_are_taken());
        }
        let inputs = [&self.request.files, routes, &self.settings.input_files()].concat();
        let has_altitude = self.settings.try_has_altitude()?;
        let to = Destinations::try_check(output, self.settings.format, &inputs, has_altitude)?;
        to.try_check_flights(self.request.sorties.len()).map(|()| to)
    }

    fn delivered(&self, operation: &Operation, to: &Destinations) -> Fallible<Value> {
        Ok(deliver(operation, Some(&self.request.forecast), to)?.summary.into_object())
    }
}

pub(super) fn streams_are_taken() -> crate::Failure {
    misuse("the standard streams carry the requests and their answers; name a file in place of -")
}
