//! What more fuel, or more waypoints, would buy.

use std::time::Instant;

use super::brief::Brief;
use super::scene::Scene;
use crate::{Distance, FlightPlan, Method, Result, Search, Ship, Sortie};

/// The ranges tried, as shares of the sortie's.
const SHORTER: [f64; 3] = [0.25, 0.5, 0.75];
const LONGER: [f64; 2] = [1.25, 1.5];
const WAYPOINT_COUNTS: [usize; 8] = [3, 5, 8, 12, 16, 20, 30, 40];

/// The best route found at each of several limits. Along each list, expected ships never fall.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Tradeoff {
    /// The range that `by_waypoints` keeps to.
    pub range: Distance,
    /// The waypoint limit that `by_range` keeps to.
    pub max_waypoints: usize,
    /// From a quarter of `range` to one and a half times it.
    pub by_range: Vec<(Distance, FlightPlan)>,
    /// From 3 waypoints to 40, and `max_waypoints`.
    pub by_waypoints: Vec<(usize, FlightPlan)>,
}

/// Plans with [`Method::Auto`] at several ranges and waypoint limits around the sortie's own. A
/// tighter limit that no route can meet is left out. A time limit is shared among the searches.
///
/// # Errors
/// As for [`plan`](crate::plan).
pub fn tradeoff(ships: &[Ship], sortie: &Sortie, search: &Search) -> Result<Tradeoff> {
    let scene = Scene::new(ships, sortie, search.initial.as_ref(), LONGER[LONGER.len() - 1])?;
    let search = Search { method: Method::Auto, ..search.clone() };
    let brief = Brief::new(&scene, &search)?;
    let (range_km, waypoints) = (brief.range_km(), brief.waypoints());
    let (fewer, more): (Vec<usize>, Vec<usize>) = WAYPOINT_COUNTS
        .iter()
        .filter(|&&count| count != waypoints)
        .partition(|&&count| count < waypoints);
    let parts = SHORTER.len() + LONGER.len() + fewer.len() + more.len() + 1;

    // Each search must beat the routes found under tighter limits, so the curves cannot fall.
    let mut part = 0..;
    let mut solve = |range_km: f64, waypoints: usize, tighter: &[Option<&FlightPlan>]| {
        let brief = brief.varied(
            range_km,
            waypoints,
            &tighter.iter().copied().flatten().collect::<Vec<_>>(),
        );
        brief.solve(&scene, &search.part(part.next().unwrap_or(0), parts), Instant::now())
    };
    let (mut by_range, mut by_waypoints) = (Vec::new(), Vec::new());
    for km in SHORTER.map(|share| share * range_km) {
        by_range.extend(
            solve(km, waypoints, &[last(&by_range)]).map(|plan| (Distance::from_km(km), plan)),
        );
    }
    for count in fewer {
        by_waypoints
            .extend(solve(range_km, count, &[last(&by_waypoints)]).map(|plan| (count, plan)));
    }
    let own = solve(range_km, waypoints, &[last(&by_range), last(&by_waypoints)])?;
    by_range.push((Distance::from_km(range_km), own.clone()));
    by_waypoints.push((waypoints, own));
    for km in LONGER.map(|share| share * range_km) {
        by_range.push((Distance::from_km(km), solve(km, waypoints, &[last(&by_range)])?));
    }
    for count in more {
        by_waypoints.push((count, solve(range_km, count, &[last(&by_waypoints)])?));
    }
    Ok(Tradeoff {
        range: Distance::from_km(range_km),
        max_waypoints: waypoints,
        by_range,
        by_waypoints,
    })
}

fn last<T>(curve: &[(T, FlightPlan)]) -> Option<&FlightPlan> {
    curve.last().map(|(_, plan)| plan)
}
