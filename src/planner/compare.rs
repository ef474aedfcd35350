//! Every method on one problem.

use std::time::Instant;

use super::finish::finish;
use super::problem::{Problem, prepared_to_plan};
use super::task::AutoTask;
use super::{auto, paper, trial};
use crate::failure::Fallible;
use crate::flight::Limits;
use crate::{Failure, FlightPlan, Method, Scenario, Search, Setting, Warning, WarningCode};

/// One method's result, beside what [`Method::Auto`] does with the same distance.
/// [`compare`](crate::compare) has an example.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Comparison {
    /// The method's route. Its `method` is a [`Method`]'s word, or `parallel-track`.
    pub plan: FlightPlan,
    /// Komiya and Mori's approximation to expected ships, on mid-flight positions.
    pub paper_objective: f64,
    /// The same with every ship counted on every leg: what [`Method::GlobalNewton`] maximises.
    pub uncapped_objective: f64,
    /// The pairs of legs that cross.
    pub crossings: usize,
    /// The `auto` route that is no longer. `None` for `auto` itself, if none fits, or if the
    /// flight identifies.
    pub auto_at_same_length: Option<FlightPlan>,
}

impl Scenario<'_> {
    /// Plans with `auto`, each of the paper's methods, and the best parallel-track pattern, as
    /// [`compare`](crate::compare) does.
    ///
    /// ```
    /// # use seasweep::{Effort, Flight, Scenario, Search, World, input};
    /// # let mut search = Search::default();
    /// # search.effort = Effort::Quick;
    /// let ships = input::read_ships(&["data/lane.geojson"], &Default::default())?.ships;
    /// let rows = Scenario::new(&ships, World::default(), [Flight::default()])?.compare(&search)?;
    /// assert_eq!(rows[1].plan.method, "newton");
    /// # Ok::<(), seasweep::Failure>(())
    /// ```
    ///
    /// # Errors
    /// If there are several flights, and as for [`plan`](Self::plan).
    pub fn compare(&self, search: &Search) -> Result<Vec<Comparison>, Failure> {
        self.roster.check_is_one("compare")?;
        let prepared = prepared_to_plan(self, 1.0)?;
        compared(Problem::of_only_flight(self, &prepared, search)?, search)
    }
}

fn compared(problem: Problem, search: &Search) -> Fallible<Vec<Comparison>> {
    let search = Search { method: Method::Auto, ..search.clone() };
    let task = AutoTask::new(&problem, &search)?;
    let parts = paper::METHODS.len() + 2;
    let by_auto = |task: AutoTask, part: usize| {
        task.solve(&problem, &search.part(part, parts), Instant::now())
    };

    let (mut rows, mut left_out) = (Vec::new(), Vec::new());
    for (part, method) in paper::METHODS.map(Some).into_iter().chain([None]).enumerate() {
        let plan = match method {
            Some(method) => {
                paper::plan(&problem, &Search { method, ..search.part(2 * part, 2 * parts) }).ok()
            }
            None => parallel_tracks(&problem, &task, &search),
        };
        let Some(plan) = plan else {
            let word = method.map_or("parallel-track", Method::word);
            let sentence = match method.and(paper::unsuited(&problem)) {
                Some((what, _)) => format!("The {word} method {what}, so it is left out."),
                None => format!("No {word} route fits the limits."),
            };
            left_out.push(Warning::new(WarningCode::MethodLeftOut, sentence).with("method", word));
            continue;
        };
        let fuel = task.limits.fuel.just_enough_for(plan.length_km, plan.schedule.fuel_hours());
        // A rule spends any fuel that a route leaves, so the route's length is no limit to compare at.
        let at_its_length = || by_auto(task.varied(fuel, task.waypoints(), &[&plan]), part).ok();
        let same_length = (!problem.identifies()).then(at_its_length).flatten();
        rows.push(row(&problem, plan, same_length));
    }
    let found: Vec<&FlightPlan> = rows
        .iter()
        .flat_map(|row| [Some(&row.plan), row.auto_at_same_length.as_ref()])
        .flatten()
        .collect();
    let mut best = by_auto(task.varied(task.limits.fuel, task.waypoints(), &found), parts - 1)?;
    best.warn(left_out);
    rows.insert(0, row(&problem, best, None));
    Ok(rows)
}

fn parallel_tracks(problem: &Problem, task: &AutoTask, search: &Search) -> Option<FlightPlan> {
    let best = |problem: &Problem, search: &Search| {
        auto::parallel_tracks::best(problem, &task.limits, search)
    };
    let route = best(problem, search)?;
    let mut plan = finish(
        problem,
        (&route, trial::of_one((problem, &task.limits), search, best)),
        &[],
        Limits { forbid_crossings: false, ..task.limits.clone() },
        search,
    )
    .ok()?;
    plan.method = "parallel-track".to_owned();
    plan.settings.retain(|(key, _)| key != Setting::Method.key());
    Some(plan)
}

fn row(problem: &Problem, plan: FlightPlan, auto_at_same_length: Option<FlightPlan>) -> Comparison {
    let route = plan.itinerary();
    let still = paper::PaperProblem::new(problem, plan.schedule.duration_hours() / 2.0);
    let (paper_objective, uncapped_objective) = still.objectives(&problem.projected(&route));
    Comparison {
        plan,
        paper_objective,
        uncapped_objective,
        crossings: route.crossings().len(),
        auto_at_same_length,
    }
}
