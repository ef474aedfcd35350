//! Every method on one problem.

use std::time::Instant;

use super::brief::Brief;
use super::scene::Scene;
use super::{auto, by_paper, finish, paper};
use crate::flight::Limits;
use crate::geodesy::geodesic::crossings;
use crate::{FlightPlan, Method, Result, Search, Ship, Sortie};

/// One method's result, beside what [`Method::Auto`] does with the same distance.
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
    /// The `auto` route that is no longer. `None` for `auto` itself, or if none fits.
    pub auto_at_same_length: Option<FlightPlan>,
}

/// Plans with `auto`, each of the paper's methods, and the best parallel-track pattern, in that
/// order. A method that finds no route within the limits is left out, with a warning on the first
/// plan. `search.method` is ignored, and a time limit is shared among the searches.
///
/// # Errors
/// As for [`plan`](crate::plan).
pub fn compare(ships: &[Ship], sortie: &Sortie, search: &Search) -> Result<Vec<Comparison>> {
    let scene = Scene::new(ships, sortie, search.initial.as_ref(), 1.0)?;
    let search = Search { method: Method::Auto, ..search.clone() };
    let brief = Brief::new(&scene, &search)?;
    let parts = paper::METHODS.len() + 2;
    let by_auto =
        |brief: Brief, part: usize| brief.solve(&scene, &search.part(part, parts), Instant::now());

    let (mut rows, mut left_out) = (Vec::new(), Vec::new());
    for (part, method) in paper::METHODS.map(Some).into_iter().chain([None]).enumerate() {
        let plan = match method {
            Some(method) => {
                by_paper(&scene, &Search { method, ..search.part(2 * part, 2 * parts) }).ok()
            }
            None => parallel_tracks(&scene, &brief, &search),
        };
        let Some(plan) = plan else {
            left_out.push(format!(
                "No {} route fits the limits.",
                method.map_or("parallel-track", Method::word)
            ));
            continue;
        };
        let same_length =
            by_auto(brief.varied(plan.length_km, brief.waypoints(), &[&plan]), part).ok();
        rows.push(row(&scene, plan, same_length));
    }
    let found: Vec<&FlightPlan> = rows
        .iter()
        .flat_map(|row| [Some(&row.plan), row.auto_at_same_length.as_ref()])
        .flatten()
        .collect();
    let mut best = by_auto(brief.varied(brief.range_km(), brief.waypoints(), &found), parts - 1)?;
    best.warnings.append(&mut left_out);
    rows.insert(0, row(&scene, best, None));
    Ok(rows)
}

fn parallel_tracks(scene: &Scene, brief: &Brief, search: &Search) -> Option<FlightPlan> {
    let route = auto::parallel_tracks::best(scene, &brief.limits, search)?;
    let mut plan =
        finish(scene, &route, Limits { forbid_crossings: false, ..brief.limits.clone() }, search);
    plan.method = "parallel-track".to_owned();
    plan.settings.retain(|(flag, _)| flag != "method");
    Some(plan)
}

fn row(scene: &Scene, plan: FlightPlan, auto_at_same_length: Option<FlightPlan>) -> Comparison {
    let positions = plan.positions();
    let study = paper::Study::new(scene, plan.length_km / 2.0);
    let (paper_objective, uncapped_objective) = study.objectives(&scene.projected(&positions));
    Comparison {
        plan,
        paper_objective,
        uncapped_objective,
        crossings: crossings(&positions).len(),
        auto_at_same_length,
    }
}
