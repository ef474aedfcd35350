//! Plans a scenario's routes, by any method.

use std::time::Instant;

use super::operation::plan_beyond;
use super::paper;
use super::problem::{Problem, prepared_to_plan};
use super::refusals::beyond_repair;
use super::task::AutoTask;
use crate::failure::Fallible;
use crate::{Failure, FlightPlan, Method, Operation, Scenario, Search};

/// A route that is expected to sight less than this share of the lightest ship is of no use.
const NOTHING_SIGHTED: f64 = 1e-6;

impl Scenario<'_> {
    /// Plans a route for each flight, within every limit, so that together they sight the most
    /// ships. Any initial route is the first's. Names that two share get a letter or a number.
    ///
    /// ```
    /// use seasweep::{Effort, Flight, Scenario, Search, Ship, World};
    ///
    /// let ships = ["51.3,-6.0", "49.4,-5.0"].map(|at| Ship::new(at.parse().unwrap(), Default::default()));
    /// let (mut flight, mut search) = (Flight::default(), Search::default());
    /// (flight.ends.base, flight.aircraft.range) = (Some("EGHQ".parse()?), Some("250km".parse()?));
    /// search.effort = Effort::Quick;
    ///
    /// let both = Scenario::new(&ships, World::default(), vec![flight; 2])?.plan(&search)?;
    /// assert!(both.expected_ships > 1.9 && both.flights[1].length_km <= 250.0);
    /// # Ok::<(), seasweep::Failure>(())
    /// ```
    ///
    /// # Errors
    /// If no ship is in reach, the limits conflict, or there are several flights and the method is
    /// not [`Method::Auto`].
    pub fn plan(&self, search: &Search) -> Result<Operation, Failure> {
        self.planned(search).map(Operation::completed)
    }

    pub(crate) fn planned(&self, search: &Search) -> Fallible<Operation> {
        if self.roster.is_several() {
            return plan_beyond(self, search, &Operation::default());
        }
        let (began, prepared) = (Instant::now(), prepared_to_plan(self, 1.0)?);
        let problem = Problem::of_only_flight(self, &prepared, search)?;
        plan_alone(&problem, search, began).map(Operation::of_one)
    }
}

fn plan_alone(problem: &Problem, search: &Search, began: Instant) -> Fallible<FlightPlan> {
    let lightest = (problem.traffic.trajectories())
        .map(|trajectory| trajectory.weight)
        .filter(|&weight| weight > 0.0)
        .fold(f64::MAX, f64::min);
    let is_useless = |plan: &FlightPlan| {
        let replayed = plan.from_history.as_ref().map_or(0.0, |unheard| unheard.replayed_ships);
        plan.expected_ships.max(replayed) < NOTHING_SIGHTED * lightest
            && !search.monitor.is_stopped()
    };
    if search.method != Method::Auto {
        let plan = paper::plan(problem, search)?;
        // Left to themselves, the paper's methods may well miss every ship; that is their result.
        let is_thwarted = is_useless(&plan) && problem.limits.has_boundaries();
        return if is_thwarted { Err(beyond_repair(problem, search.method)) } else { Ok(plan) };
    }
    let task = AutoTask::new(problem, search)?;
    let solved = |task: &AutoTask| {
        let plan = task.solve(problem, search, began)?;
        if is_useless(&plan) { Err(task.no_route(problem)) } else { Ok(plan) }
    };
    // Between the points to pass and the obstacles, every way to a ship may cross another leg.
    solved(&task)
        .or_else(|failure| task.with_crossings().and_then(|task| solved(&task).ok()).ok_or(failure))
}
