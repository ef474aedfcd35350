//! What more fuel, waypoints or aircraft would buy.

use std::time::Instant;

use super::operation::plan_beyond;
use super::problem::Problem;
use super::task::AutoTask;
use crate::scenario::MOST_FLIGHTS;
use crate::{
    Distance, FlightPlan, Method, Operation, Result, Search, Ship, Sortie, Warning, WarningCode,
};

/// The fuel tried, as shares of the sortie's.
const SHORTER: [f64; 3] = [0.25, 0.5, 0.75];
const LONGER: [f64; 2] = [1.25, 1.5];
const WAYPOINT_COUNTS: [usize; 8] = [3, 5, 8, 12, 16, 20, 30, 40];
const FEWEST_AIRCRAFT: usize = 3;

/// The best route found at each of several limits. Along each list, expected ships never fall.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Tradeoff {
    /// The range that `by_waypoints` keeps to, or the distance that its endurance allows.
    pub range: Distance,
    /// The waypoint limit that `by_range` keeps to.
    pub max_waypoints: usize,
    /// From a quarter of `range` to one and a half times it.
    pub by_range: Vec<(Distance, FlightPlan)>,
    /// From 3 waypoints to 40, and `max_waypoints`.
    pub by_waypoints: Vec<(usize, FlightPlan)>,
    /// With one aircraft, two and so on: to one more than was asked for, and at least three.
    pub by_aircraft: Vec<Operation>,
}

/// Plans with [`Method::Auto`] at several ranges and waypoint limits around the sortie's own, and
/// with more aircraft like it. A tighter limit that no route can meet is left out. A time limit is shared among the searches.
/// Each plan records its own limits.
///
/// ```
/// use seasweep::{Distance, Effort, Search, Sortie, input};
///
/// let ships = input::read_ships(&["data/ring.geojson"], &Default::default())?.ships;
/// let (mut sortie, mut search) = (Sortie::default(), Search::default());
/// (sortie.range, search.effort) = (Some(Distance::from_km(800.0)), Effort::Quick);
///
/// let curves = seasweep::tradeoff(&ships, &sortie, &search)?;
/// let [(_, shortest), .., (range, longest)] = &curves.by_range[..] else { unreachable!() };
/// assert!(range.km() == 1200.0 && longest.expected_ships > shortest.expected_ships);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// As for [`plan`](crate::plan).
pub fn tradeoff(ships: &[Ship], sortie: &Sortie, search: &Search) -> Result<Tradeoff> {
    tradeoff_of_flights(ships, std::slice::from_ref(sortie), search)
}

/// The fuel and the waypoints are those of the first flight alone. Further aircraft are like the last.
pub(crate) fn tradeoff_of_flights(
    ships: &[Ship],
    sorties: &[Sortie],
    search: &Search,
) -> Result<Tradeoff> {
    let (sortie, most_aircraft) =
        (&sorties[0], (sorties.len() + 1).clamp(FEWEST_AIRCRAFT, MOST_FLIGHTS));
    let problem = Problem::new(ships, sortie, search.initial.as_ref(), LONGER[LONGER.len() - 1])?;
    let search = Search { method: Method::Auto, ..search.clone() };
    let task = AutoTask::new(&problem, &search)?;
    let (fuel, waypoints) = (task.limits.fuel, task.waypoints());
    let range = |share: f64| Distance::from_km(share * fuel.gauge(&task.limits.aircraft).full_km);
    let (fewer, more): (Vec<usize>, Vec<usize>) = WAYPOINT_COUNTS
        .iter()
        .filter(|&&count| count != waypoints)
        .partition(|&&count| count < waypoints);
    let single_parts = SHORTER.len() + LONGER.len() + fewer.len() + more.len() + 1;
    let parts = single_parts + (2..=most_aircraft).sum::<usize>();

    // Each search must beat the routes found under tighter limits, so the curves cannot fall.
    let mut part = 0..;
    let mut solve = |share: f64, waypoints: usize, tighter: &[Option<&FlightPlan>]| {
        let task = task.varied(
            if share == 1.0 { fuel } else { fuel.scaled(share) },
            waypoints,
            &tighter.iter().copied().flatten().collect::<Vec<_>>(),
        );
        task.solve(&problem, &search.part(part.next().unwrap_or(0), parts), Instant::now())
    };
    let (mut by_range, mut by_waypoints) = (Vec::new(), Vec::new());
    for share in SHORTER {
        by_range
            .extend(solve(share, waypoints, &[last(&by_range)]).map(|plan| (range(share), plan)));
    }
    for count in fewer {
        by_waypoints.extend(solve(1.0, count, &[last(&by_waypoints)]).map(|plan| (count, plan)));
    }
    let own = solve(1.0, waypoints, &[last(&by_range), last(&by_waypoints)])?;
    let mut by_aircraft = vec![Operation::from(own.clone())];
    by_range.push((range(1.0), own.clone()));
    by_waypoints.push((waypoints, own));
    for share in LONGER {
        // A longer flight may outlast its wind forecast.
        by_range
            .extend(solve(share, waypoints, &[last(&by_range)]).map(|plan| (range(share), plan)));
    }
    for count in more {
        by_waypoints.push((count, solve(1.0, count, &[last(&by_waypoints)])?));
    }
    let mut fleet: Vec<Sortie> =
        (0..most_aircraft).map(|index| sorties[index.min(sorties.len() - 1)].clone()).collect();
    for sortie in
        fleet.iter_mut().filter(|sortie| sortie.range.is_none() && sortie.endurance.is_none())
    {
        sortie.range = Some(range(1.0));
    }
    for count in 2..=most_aircraft {
        let search = search.parts(single_parts + (2..count).sum::<usize>(), count, parts);
        match plan_beyond(ships, &fleet[..count], &search, &by_aircraft[count - 2]) {
            Ok(operation) => by_aircraft.push(operation),
            Err(error) if count <= sorties.len() => return Err(error),
            // The curves that were asked for stand without an aircraft that was not.
            Err(_) => break,
        }
    }
    if search.monitor.is_stopped() {
        let sentence = "The searches were stopped early, so the curves are too low.";
        let plans = by_range.iter_mut().map(|(_, plan)| plan);
        for plan in plans.chain(by_waypoints.iter_mut().map(|(_, plan)| plan)) {
            plan.warn([Warning::new(WarningCode::SearchStopped, sentence)]);
        }
    }
    Ok(Tradeoff {
        range: range(1.0),
        max_waypoints: waypoints,
        by_range,
        by_waypoints,
        by_aircraft,
    })
}

fn last<T>(curve: &[(T, FlightPlan)]) -> Option<&FlightPlan> {
    curve.last().map(|(_, plan)| plan)
}
