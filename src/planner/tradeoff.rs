//! What more fuel, waypoints or aircraft would buy.

use std::time::Instant;

use super::operation::plan_beyond;
use super::problem::{Problem, prepared_to_plan};
use super::task::AutoTask;
use crate::Aircraft;
use crate::failure::Fallible;
use crate::scenario::MOST_FLIGHTS;
use crate::{
    Distance, Failure, Flight, FlightPlan, Method, Operation, Scenario, Search, Warning,
    WarningCode,
};

/// The fuel tried, as shares of the flight's.
const SHORTER: [f64; 3] = [0.25, 0.5, 0.75];
const LONGER: [f64; 2] = [1.25, 1.5];
const WAYPOINT_COUNTS: [usize; 8] = [3, 5, 8, 12, 16, 20, 30, 40];
const FEWEST_AIRCRAFT: usize = 3;

/// The best route found at each of several limits. Along each list, expected ships never fall.
/// [`tradeoff`](crate::tradeoff) has an example.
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

impl Scenario<'_> {
    /// Plans at several ranges and waypoint limits, as [`tradeoff`](crate::tradeoff) does. Those are
    /// for the first flight alone, and further aircraft are like the last.
    ///
    /// ```
    /// # use seasweep::{Effort, Flight, Scenario, Search, Ship, World};
    /// # let mut search = Search::default();
    /// # search.effort = Effort::Quick;
    /// let ships = [Ship::new("50.0,-6.0".parse()?, "2km".parse()?)];
    /// let mut flight = Flight::default();
    /// (flight.ends.base, flight.aircraft.range) = (Some("EGHQ".parse()?), Some("200km".parse()?));
    ///
    /// let curves = Scenario::new(&ships, World::default(), [flight])?.tradeoff(&search)?;
    /// assert_eq!(curves.by_range.last().unwrap().0.km(), 300.0);
    /// # Ok::<(), seasweep::Failure>(())
    /// ```
    ///
    /// # Errors
    /// As for [`plan`](Self::plan).
    pub fn tradeoff(&self, search: &Search) -> Result<Tradeoff, Failure> {
        curves(self, search)
    }
}

fn curves(scenario: &Scenario, search: &Search) -> Fallible<Tradeoff> {
    let flights = &scenario.roster.flights;
    let most_aircraft = (flights.len() + 1).clamp(FEWEST_AIRCRAFT, MOST_FLIGHTS);
    let first = scenario.with_flights(flights[..1].to_vec())?;
    let prepared = prepared_to_plan(&first, LONGER[LONGER.len() - 1])?;
    let problem = Problem::of_only_flight(&first, &prepared, search)?;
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
    let mut fleet: Vec<Flight> =
        (0..most_aircraft).map(|index| flights[index.min(flights.len() - 1)].clone()).collect();
    for flight in fleet.iter_mut().filter(|flight| {
        let Aircraft { range, endurance, fuel, .. } = flight.aircraft;
        range.is_none() && endurance.is_none() && fuel.is_none()
    }) {
        flight.aircraft.range = Some(range(1.0));
    }
    for count in 2..=most_aircraft {
        let search = search.parts(single_parts + (2..count).sum::<usize>(), count, parts);
        let together = scenario.with_flights(fleet[..count].to_vec());
        match together.and_then(|all| plan_beyond(&all, &search, &by_aircraft[count - 2])) {
            Ok(operation) => by_aircraft.push(operation),
            Err(error) if count <= flights.len() => return Err(error),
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
