//! What `auto` is asked to do: its limits with the defaults filled in, and the routes to beat.

use std::time::Instant;

use rayon::prelude::*;

use super::scene::Scene;
use super::{auto, finish, no_route, paper, waypoint_limit};
use crate::flight::Limits;
use crate::geodesy::geodesic::closed_length_km;
use crate::{Effort, Error, FlightPlan, Method, Position, Result, Search};

/// Beyond these products of ships and waypoints, a Newton method would take a large part of the
/// whole search's time, and is left out unless the effort is thorough.
const NEWTON_AFFORDABLE: usize = 20_000;
const GLOBAL_NEWTON_AFFORDABLE: usize = 4000;

#[derive(Clone)]
pub(super) struct Brief {
    pub limits: Limits,
    /// The initial route and the paper's, whether or not they keep the limits.
    rivals: Vec<Vec<Position>>,
    /// Where the range came from, if the user gave none.
    range_source: Option<&'static str>,
    initial_is_unlawful: bool,
}

impl Brief {
    pub(super) fn new(scene: &Scene, search: &Search) -> Result<Self> {
        let search = &Search { method: Method::Auto, ..search.clone() };
        let waypoints = waypoint_limit(scene, search)?;
        let initial =
            search.initial.as_ref().map(|route| scene.started_at_base(route)).transpose()?;
        let needs_newton = scene.limits.range_km.is_none() && initial.is_none();
        let size = if search.effort == Effort::Thorough {
            0
        } else {
            scene.fleet.tracks.len() * initial.as_ref().map_or(waypoints, Vec::len)
        };
        let affordable = |method: &&Method| match method {
            Method::Newton => needs_newton || size <= NEWTON_AFFORDABLE,
            Method::GlobalNewton => size <= GLOBAL_NEWTON_AFFORDABLE,
            _ => true,
        };
        let by_method = |&method: &Method| {
            paper::plan(scene, method, waypoints, search).map(|outcome| outcome.route)
        };
        let papers: Vec<Result<Vec<Position>>> =
            paper::METHODS.par_iter().filter(affordable).map(by_method).collect();

        let (range_km, range_source) = match (scene.limits.range_km, &initial) {
            (Some(km), _) => (km, None),
            (None, Some(initial)) => (closed_length_km(initial), Some("--initial")),
            (None, None) => (
                closed_length_km(papers[0].as_ref().map_err(Clone::clone)?),
                Some("the newton route"),
            ),
        };
        let usual_leg_km = (scene.sortie.sensor.sweep_width().km() / 4.0).min(range_km / 4.0);
        let limits = Limits {
            range_km: Some(range_km),
            max_waypoints: Some(waypoints),
            min_leg_km: scene.sortie.min_leg.map_or(usual_leg_km, |leg| leg.km()),
            forbid_crossings: true,
            ..scene.limits.clone()
        };
        let initial_is_unlawful = initial.as_ref().is_some_and(|route| !limits.allow(route));
        let rivals = initial.into_iter().chain(papers.into_iter().flatten()).collect();
        Ok(Self { limits, rivals, range_source, initial_is_unlawful })
    }

    /// This brief with another range or waypoint limit, and more routes to beat.
    pub(super) fn varied(&self, range_km: f64, waypoints: usize, rivals: &[&FlightPlan]) -> Self {
        let mut brief = self.clone();
        (brief.limits.range_km, brief.limits.max_waypoints) = (Some(range_km), Some(waypoints));
        brief.rivals.splice(..0, rivals.iter().map(|plan| plan.positions()));
        brief.range_source = brief.range_source.filter(|_| range_km == self.range_km());
        brief
    }

    /// The error for a search that found nothing worth flying.
    pub(super) fn no_route(&self, scene: &Scene) -> Error {
        let range = scene.sortie.units.show_km(self.range_km());
        no_route(
            scene,
            "no route",
            self.range_source.map(|source| {
                format!("a range of {range}, the length of {source}, since no --range was given")
            }),
        )
    }

    pub(super) fn range_km(&self) -> f64 {
        self.limits.range_km.unwrap_or_default()
    }

    pub(super) fn waypoints(&self) -> usize {
        self.limits.max_waypoints.unwrap_or_default()
    }

    /// Searches, with any time limit counted from `began`.
    pub(super) fn solve(
        &self,
        scene: &Scene,
        search: &Search,
        began: Instant,
    ) -> Result<FlightPlan> {
        let route = &auto::plan(scene, &self.limits, search, &self.rivals, began)
            .ok_or_else(|| self.no_route(scene))?;
        let units = scene.sortie.units;
        let mut plan = finish(scene, route, self.limits.clone(), search);
        let source = self
            .range_source
            .map(|source| format!(" (no --range was given, so the length of {source})"));
        let limits = format!(
            "Limits: range {}{}, at most {} waypoints, no leg under {}.",
            units.show_km(self.range_km()),
            source.unwrap_or_default(),
            self.waypoints(),
            units.show_km(self.limits.min_leg_km),
        );
        plan.assumptions.insert(0, limits);
        if self.initial_is_unlawful {
            plan.warnings.push("The --initial route breaks a limit, so it may sight more than this one; score lists which.".to_owned());
        }
        Ok(plan)
    }
}
