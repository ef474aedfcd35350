//! Plans one route, by any method.

use std::time::Instant;

use super::paper;
use super::problem::Problem;
use super::refusals::beyond_repair;
use super::task::AutoTask;
use crate::{FlightPlan, Method, Result, Search, Ship, Sortie};

/// A route that is expected to sight less than this share of the lightest ship is of no use.
const NOTHING_SIGHTED: f64 = 1e-6;

/// Plans the route that sights the most ships, within every limit of the sortie.
///
/// ```
/// use seasweep::{Distance, Position, Search, Ship, Sortie};
///
/// let off_oshima = Ship::new(Position::new(34.6, 139.6)?, Distance::from_km(5.0));
/// let mut sortie = Sortie::default();
/// sortie.base = Some(Position::new(35.4546, 139.4502)?); // Atsugi
/// sortie.range = Some(Distance::from_nm(150.0));
///
/// let plan = seasweep::plan(&[off_oshima], &sortie, &Search::default())?;
/// assert!(plan.expected_ships > 0.99 && plan.length_km <= 277.8);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If a setting is out of range, no ship is in reach, or the limits conflict.
pub fn plan(ships: &[Ship], sortie: &Sortie, search: &Search) -> Result<FlightPlan> {
    let began = Instant::now();
    let problem = Problem::new(ships, sortie, search.initial.as_ref(), 1.0)?;
    let lightest = (problem.traffic.trajectories())
        .map(|trajectory| trajectory.weight)
        .filter(|&weight| weight > 0.0)
        .fold(f64::MAX, f64::min);
    let is_useless = |plan: &FlightPlan| {
        plan.expected_ships < NOTHING_SIGHTED * lightest && !search.monitor.is_stopped()
    };
    if search.method != Method::Auto {
        let plan = paper::plan(&problem, search)?;
        // Left to themselves, the paper's methods may well miss every ship; that is their result.
        let is_thwarted = is_useless(&plan) && problem.limits.bounded().next().is_some();
        return if is_thwarted { Err(beyond_repair(&problem, search.method)) } else { Ok(plan) };
    }
    let task = AutoTask::new(&problem, search)?;
    let plan = task.solve(&problem, search, began)?;
    if is_useless(&plan) { Err(task.no_route(&problem)) } else { Ok(plan) }
}
