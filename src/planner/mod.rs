//! The planning methods, and the limits that each works to.

mod airspace;
mod auto;
mod brief;
mod compare;
mod detour;
mod globe;
mod paper;
mod scene;
mod search;
mod tradeoff;

use std::time::Instant;

#[cfg(feature = "bench-internals")]
pub use self::{auto::kernel_bench::with_kernels, paper::round_bench::with_rounds};
pub use compare::{Comparison, compare};
pub use search::{Effort, Method, Monitor, Search};
pub use tradeoff::{Tradeoff, tradeoff};

use self::brief::Brief;
use self::scene::Scene;
use crate::flight::Limits;
use crate::judge::assemble;
use crate::{Error, FlightPlan, Position, Result, Route, Ship, Sortie};

const DEFAULT_WAYPOINTS: usize = 20;
/// A route that is expected to sight less than this share of the lightest ship is of no use.
const NOTHING_SIGHTED: f64 = 1e-6;

/// Plans the closed route that sights the most ships, within every limit of the sortie.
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
    let scene = Scene::new(ships, sortie, search.initial.as_ref(), 1.0)?;
    let lightest = ships
        .iter()
        .map(|ship| ship.weight)
        .filter(|&weight| weight > 0.0)
        .fold(f64::MAX, f64::min);
    let is_useless = |plan: &FlightPlan| {
        plan.expected_ships < NOTHING_SIGHTED * lightest && !search.monitor.is_stopped()
    };
    if search.method != Method::Auto {
        let plan = by_paper(&scene, search)?;
        // Left to themselves, the paper's methods may well miss every ship; that is their result.
        let is_thwarted = is_useless(&plan) && !scene.limits.zones.is_empty();
        return if is_thwarted { Err(beyond_repair(&scene, search.method)) } else { Ok(plan) };
    }
    let brief = Brief::new(&scene, search)?;
    let plan = brief.solve(&scene, search, began)?;
    if is_useless(&plan) { Err(brief.no_route(&scene)) } else { Ok(plan) }
}

fn by_paper(scene: &Scene, search: &Search) -> Result<FlightPlan> {
    let outcome = paper::plan(scene, search.method, waypoint_limit(scene, search)?, search)?;
    let mut plan = finish(scene, &outcome.route, scene.limits.clone(), search);
    if outcome.rounds > 0 {
        plan.assumptions.push(format!("Rounds of {}: {}.", search.method, outcome.rounds));
    }
    if scene.has_moving_ships() {
        plan.assumptions.push(
            "This method plans on mid-flight positions; the figures are for the moving ships."
                .into(),
        );
    }
    if outcome.repaired {
        plan.warnings.push(format!(
            "The {} method knows no limits, so its route was repaired to meet yours; --method auto plans within them.",
            search.method
        ));
    }
    if search.initial.is_some() && matches!(search.method, Method::Angular | Method::SplitAngular) {
        plan.warnings.push(format!(
            "The {} method starts from no route, so --initial set only the waypoint count.",
            search.method
        ));
    }
    Ok(plan)
}

/// The user's limit, or else the default, stretched to hold any initial route.
fn waypoint_limit(scene: &Scene, search: &Search) -> Result<usize> {
    let initial = search.initial.as_ref().map(|route| scene.started_at_base(route)).transpose()?;
    let unasked = match initial.map(|route| route.len()) {
        Some(count) if search.method == Method::Auto => count.max(DEFAULT_WAYPOINTS),
        count => count.unwrap_or(DEFAULT_WAYPOINTS),
    };
    let count = scene.limits.max_waypoints.unwrap_or(unasked);
    if count > crate::sortie::MOST_WAYPOINTS {
        return Err(Error::Usage(format!(
            "--initial has {count} waypoints; set a limit of at most 999 with --waypoints"
        )));
    }
    Ok(count)
}

fn finish(scene: &Scene, route: &[Position], limits: Limits, search: &Search) -> FlightPlan {
    let mut plan =
        assemble(&Route::through(route.iter().copied()), Some(&scene.fleet), scene.sortie, limits);
    plan.method = search.method.to_string();
    plan.settings.extend(search.settings());
    plan.warnings.extend(search.initial.iter().flat_map(|route| route.warnings.clone()));
    if search.monitor.is_stopped() {
        plan.warnings
            .push("The search was stopped early; this is the best route so far.".to_owned());
    }
    plan
}

/// The error for a paper method whose route cannot be made to keep the limits.
fn beyond_repair(scene: &Scene, method: Method) -> Error {
    no_route(scene, &format!("no repair of the {method} route (--method auto may do better)"), None)
}

/// Says that `nothing` was found, and names the limits in its way, with any that was not given.
fn no_route(scene: &Scene, nothing: &str, implied_limit: Option<String>) -> Error {
    let (limits, units) = (&scene.limits, scene.sortie.units);
    let in_the_way = [
        implied_limit,
        (!limits.zones.is_empty())
            .then(|| "the zones of --avoid, which it cannot get round".to_owned()),
        (limits.clearance_km > 0.0)
            .then(|| format!("--clearance {}", units.show_km(limits.clearance_km))),
        limits.range_km.map(|km| format!("--range {}", units.show_km(km))),
        Some(format!("--waypoints {}", limits.max_waypoints.unwrap_or(DEFAULT_WAYPOINTS))),
        (limits.min_leg_km > 0.0)
            .then(|| format!("--min-leg {}", units.show_km(limits.min_leg_km))),
    ];
    let in_the_way = in_the_way.into_iter().flatten().collect::<Vec<_>>().join("; ");
    let reason = format!(
        "{nothing} was found that brings a ship within reach of the sensor under these limits: {in_the_way}; relax one of them"
    );
    scene.fleet.refusal(scene.sortie, &reason)
}
