//! What `auto` is asked to do: its limits with the defaults filled in, and the routes to beat.

use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::auto::{self, Rivals};
use super::barest::Barest;
use super::finish::finish;
use super::identifying::{Entrant, routes_by_rule};
use super::initial::{initial_route, waypoint_limit};
use super::problem::Problem;
use super::refusals::no_route;
use super::{paper, trial};
use crate::FuelQuantity;
use crate::failure::Fallible;
use crate::flight::{Fitted, Fuel, Itinerary, Limits, Schedule};
use crate::geodesy::geodesic::distance_km;
use crate::judge::waypoint_names;
use crate::message::{Message, message};
use crate::units::typed_duration;
use crate::{
    Distance, Effort, Failure, FlightPlan, Method, Position, Route, Search, Sensor, Setting,
    Warning, WarningCode,
};

/// Beyond these products of ships and waypoints, a Newton method would take a large part of the
/// whole search's time, and is left out unless the effort is thorough.
const NEWTON_AFFORDABLE: usize = 20_000;
const GLOBAL_NEWTON_AFFORDABLE: usize = 4000;

#[derive(Clone)]
pub(super) struct AutoTask {
    pub limits: Limits,
    rivals: Rivals,
    /// Those of them that cannot have been fitted to the traffic.
    unfitted: Rivals,
    initial: Option<Route>,
    /// Where the range came from, if the user gave no fuel.
    range_source: Option<Message>,
    /// Whether the fuel or the waypoint limit is not the flight's.
    is_varied: bool,
}

impl AutoTask {
    pub(super) fn new(problem: &Problem, search: &Search) -> Fallible<Self> {
        Self::with_rivals(problem, search, true)
    }

    /// For one of several flights. The paper's routes know nothing of the others.
    pub(super) fn among_others(problem: &Problem, search: &Search) -> Fallible<Self> {
        Self::with_rivals(problem, search, !problem.limits.fuel.is_limited())
    }

    fn with_rivals(problem: &Problem, search: &Search, by_paper: bool) -> Fallible<Self> {
        let search = &Search { method: Method::Auto, ..search.clone() };
        let waypoints = waypoint_limit(problem, search)?;
        let initial = initial_route(problem, search)?;
        let mut given: Vec<_> = initial.iter().map(Route::itinerary).collect();
        let by_paper = if by_paper {
            paper_routes(problem, search, waypoints, given.first())
        } else {
            Vec::new()
        };
        let (fuel, range_source) = match (problem.limits.fuel, given.first()) {
            (fuel, _) if fuel.is_limited() => (fuel, None),
            (_, Some(initial)) => {
                (Fuel::for_km(initial.length_km()), Some(Setting::Initial.into()))
            }
            (_, None) => {
                let newton = match by_paper.first() {
                    Some(newton) => newton.clone()?,
                    None => paper::newton_route_to_landing(problem, waypoints, search)?,
                };
                (Fuel::for_km(newton.length_km()), Some("the newton route".into()))
            }
        };
        let min_leg_km = min_leg_km(problem, fuel);
        let barest = Barest::of(problem, min_leg_km);
        let limits = Limits {
            fuel,
            max_waypoints: Some(waypoints),
            min_leg_km,
            forbid_crossings: !barest.must_cross,
            ..problem.limits.clone()
        };
        // With no fuel to spare, the search's margins would rule out even the direct way.
        given.extend(barest.routes.clone());
        let unfitted = Rivals { given: barest.routes, by_paper: Vec::new() };
        let rivals = Rivals { given, by_paper: by_paper.into_iter().flatten().collect() };
        Ok(Self { limits, rivals, unfitted, initial, range_source, is_varied: false })
    }

    /// This task with other fuel or another waypoint limit, and more routes to beat.
    pub(super) fn varied(&self, fuel: Fuel, waypoints: usize, rivals: &[&FlightPlan]) -> Self {
        let mut task = self.clone();
        (task.limits.fuel, task.limits.max_waypoints) = (fuel, Some(waypoints));
        task.rivals.given.splice(..0, rivals.iter().map(|plan| plan.itinerary()));
        task.range_source = task.range_source.filter(|_| fuel == self.limits.fuel);
        task.is_varied = fuel != self.limits.fuel || waypoints != self.waypoints();
        task
    }

    /// `None` unless it has points to pass, and its legs may not cross.
    pub(super) fn with_crossings(&self) -> Option<Self> {
        let is_bound = self.limits.forbid_crossings && !self.limits.via.is_empty();
        is_bound.then(|| Self {
            limits: Limits { forbid_crossings: false, ..self.limits.clone() },
            ..self.clone()
        })
    }

    /// The error for a search that found nothing worth flying.
    pub(super) fn no_route(&self, problem: &Problem) -> Failure {
        let implied =
            self.range_source.as_ref().zip(self.limits.fuel.range_km).map(|(source, km)| {
                let range = problem.flight.labels.units.show_km(km);
                message!(
                    "a range of {range}, the length of {}, since no {} was given",
                    source,
                    Setting::Range
                )
            });
        no_route(problem, "no route".into(), implied)
    }

    pub(super) fn waypoints(&self) -> usize {
        self.limits.max_waypoints.unwrap_or_default()
    }

    /// Searches, with any time limit counted from `began`.
    pub(super) fn solve(
        &self,
        problem: &Problem,
        search: &Search,
        began: Instant,
    ) -> Fallible<FlightPlan> {
        let route = self
            .searched(problem, search, &self.rivals, began)
            .ok_or_else(|| self.no_route(problem))?;
        let again = |problem: &Problem, search: &Search| self.afresh(problem, search, None);
        let fitted = trial::of_one((problem, &self.limits), search, again);
        self.finish(problem, (&route, fitted), &[], search)
    }

    /// A route for other traffic than its own, which starts from no route fitted to that but `start`.
    pub(super) fn afresh(
        &self,
        problem: &Problem,
        search: &Search,
        start: Option<&Itinerary<Position>>,
    ) -> Option<Itinerary<Position>> {
        let mut rivals = self.unfitted.clone();
        rivals.given.extend(start.cloned());
        self.searched(problem, search, &rivals, Instant::now())
    }

    fn searched(
        &self,
        problem: &Problem,
        search: &Search,
        rivals: &Rivals,
        began: Instant,
    ) -> Option<Itinerary<Position>> {
        if !problem.identifies() {
            return auto::plan(problem, &self.limits, search, rivals, began);
        }
        let alone = Entrant { problem, limits: &self.limits, rivals, delay: 0.0 };
        routes_by_rule(&[alone], problem.traffic, search).pop().flatten()
    }

    /// Its routes to beat: all, or only those that cannot have been fitted to the traffic.
    pub(super) const fn rivals(&self, may_be_fitted: bool) -> &Rivals {
        if may_be_fitted { &self.rivals } else { &self.unfitted }
    }

    pub(super) fn initial(&self) -> Option<Itinerary<Position>> {
        self.initial.as_ref().map(Route::itinerary)
    }

    /// The best of the routes that it had to beat, for when the search finds none.
    pub(super) fn fallback(&self, problem: &Problem) -> Fallible<Itinerary<Position>> {
        let routes = [&self.rivals.given[..], &self.rivals.by_paper].concat();
        problem.best_lawful(&self.limits, routes).ok_or_else(|| self.no_route(problem))
    }

    pub(super) fn finish(
        &self,
        problem: &Problem,
        route: (&Itinerary<Position>, Option<Fitted>),
        earlier: &[(Schedule, Sensor)],
        search: &Search,
    ) -> Fallible<FlightPlan> {
        Ok(self.described(problem, finish(problem, route, earlier, self.limits.clone(), search)?))
    }

    /// With what there is to say of this task's limits.
    pub(super) fn described(&self, problem: &Problem, mut plan: FlightPlan) -> FlightPlan {
        plan.details.remarks.add_first(&mut plan.assumptions, vec![self.limits_sentence(problem)]);
        plan.warn(self.unlawful_initial(problem));
        // A rule flies on for as long as the fuel lasts, so even fuel that is only implied must be known.
        if self.is_varied || (problem.identifies() && self.range_source.is_some()) {
            self.record_limits(problem, &mut plan.settings);
        }
        plan
    }

    fn limits_sentence(&self, problem: &Problem) -> Message {
        let units = problem.flight.labels.units;
        let fuel = self
            .limits
            .fuel
            .shown(units)
            .map(|(limit, amount)| format!("{} {amount}", limit.key()));
        let source = self.range_source.as_ref().map(|source| {
            message!(" (no {} was given, so the length of {})", Setting::Range, source)
        });
        message!(
            "Limits: {}{}, at most {} waypoints, no leg under {}.",
            fuel.collect::<Vec<_>>().join(", "),
            source.unwrap_or_default(),
            self.waypoints(),
            units.show_km(self.limits.min_leg_km),
        )
    }

    /// Lists the breaches itself, since `score` does not know the limits that `auto` fills in.
    fn unlawful_initial(&self, problem: &Problem) -> Option<Warning> {
        const LISTED: usize = 3;
        let initial = self.initial.as_ref()?;
        let (names, units) =
            (waypoint_names(initial, &self.limits, problem.flight), problem.flight.labels.units);
        let breaches = self.limits.breaches_inspecting(
            &initial.itinerary(),
            &problem.schedule(&initial.itinerary()).inspecting,
        );
        let broken: Vec<Warning> =
            breaches.iter().map(|breach| breach.warning(&names, units)).collect();
        let listed = broken.iter().take(LISTED).map(Warning::quoted);
        let more = (broken.len() > LISTED).then(|| format!(" And {} more.", broken.len() - LISTED));
        let sentence = message!(
            "The {} route breaks this search's limits, so it may sight more than the plan. {}{}",
            Setting::Initial,
            Message::joined(listed, " "),
            more.unwrap_or_default()
        );
        (!broken.is_empty()).then(|| {
            Warning::new(WarningCode::InitialBreaksLimits, sentence).with("violations", &broken)
        })
    }

    /// Puts this task's own limits in place of the flight's. They are rounded up, so that the
    /// route keeps them when they are read back.
    fn record_limits(&self, problem: &Problem, settings: &mut Vec<(String, String)>) {
        let Limits { fuel, min_leg_km: least_km, .. } = self.limits;
        let in_millis =
            |time: Duration| Duration::from_millis(time.as_nanos().div_ceil(1_000_000) as u64);
        let is_usual_leg = least_km == min_leg_km(problem, fuel);
        let own = [
            (
                Setting::Range,
                fuel.range_km
                    .map(|km| Distance::from_km((km * 1e6 - 1e-3).ceil() / 1e6).to_string()),
            ),
            (
                fuel.setting(),
                match fuel.on_board() {
                    Some(all) => Some(
                        FuelQuantity::new((all.amount() * 1e3).ceil() / 1e3, all.unit())
                            .to_string(),
                    ),
                    None => fuel
                        .endurance
                        .map(|time| typed_duration(fuel.whole_endurance(in_millis(time)))),
                },
            ),
            (Setting::Waypoints, Some(self.waypoints().to_string())),
            (
                Setting::MinLeg,
                (!is_usual_leg)
                    .then(|| Distance::from_km((least_km * 1e6).floor() / 1e6).to_string()),
            ),
        ];
        for (setting, value) in
            own.into_iter().filter_map(|(setting, value)| Some((setting, value?)))
        {
            match settings.iter_mut().find(|(key, _)| key == setting.key()) {
                Some(recorded) => recorded.1 = value,
                None => settings.push(setting.recorded_as(value)),
            }
        }
    }
}

fn min_leg_km(problem: &Problem, fuel: Fuel) -> f64 {
    let (flight, range_km) = (problem.flight, fuel.gauge(&problem.limits.aircraft).full_km);
    let barest = problem.limits.barest_route().filter(|_| !problem.via.is_empty());
    let between_given =
        barest.iter().flat_map(Itinerary::legs).map(|(from, to)| distance_km(from, to) / 2.0);
    let width_km = flight.aircraft.sensor.sweep_width().km().min(range_km);
    let counted_km =
        flight.aircraft.identify.map_or(width_km, |near| width_km.min(4.0 * near.km()));
    flight.restrictions.min_leg.map_or(between_given.fold(counted_km / 4.0, f64::min), Distance::km)
}

/// By each of the paper's methods that can be afforded, `newton` first. None if they cannot take the problem.
fn paper_routes(
    problem: &Problem,
    search: &Search,
    waypoints: usize,
    initial: Option<&Itinerary<Position>>,
) -> Vec<Fallible<Itinerary<Position>>> {
    let needs_newton = !problem.limits.fuel.is_limited() && initial.is_none();
    let size = match search.effort {
        Effort::Thorough => 0,
        _ => {
            problem.traffic.trajectories().count()
                * initial.map_or(waypoints, |route| route.points.len())
        }
    };
    // Each step of a repair would have to be timed by the judge, or find its way round a coast.
    let is_dear_to_repair = size > 0
        && (problem.traffic.has_inspections()
            || problem.limits.has_coasts()
            || problem.limits.aircraft.has_forecast_wind());
    let wanted = |method: &&Method| match method {
        _ if paper::unsuited(problem).is_some() => false,
        Method::Newton if needs_newton => true,
        // They plan to detect, which is another job.
        _ if is_dear_to_repair || problem.identifies() => false,
        Method::Newton => size <= NEWTON_AFFORDABLE,
        Method::GlobalNewton => size <= GLOBAL_NEWTON_AFFORDABLE,
        _ => true,
    };
    let by_method = |&method: &Method| paper::route(problem, method, waypoints, search);
    paper::METHODS.par_iter().filter(wanted).map(by_method).collect()
}
