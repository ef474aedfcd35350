//! Each of these makes a [`Scenario`], and uses it once.

use std::slice::from_ref;

use super::flat::Sortie;
use crate::failure::Fallible;
use crate::judge::described;
use crate::{
    Comparison, Failure, Flight, FlightPlan, Hindcast, Operation, Replay, Result, Route, Scenario,
    Search, Ship, Tradeoff, World,
};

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
    once(ships, from_ref(sortie), |scenario| scenario.planned(search))
        .map(Operation::into_only_flight)
}

/// Plans a flight for each sortie, so that together they sight the most ships. What concerns the
/// ships, such as `area`, `movement`, `density` and `searched`, is taken from the first, and any
/// initial route is the first's. Names that two share get a letter or a number.
///
/// ```
/// use seasweep::{Distance, Effort, Search, Ship, Sortie};
///
/// let ships = ["51.3,-6.0", "49.4,-5.0"].map(|at| Ship::new(at.parse().unwrap(), Distance::from_km(2.0)));
/// let (mut sortie, mut search) = (Sortie::default(), Search::default());
/// (sortie.base, sortie.range) = (Some("EGHQ".parse()?), Some(Distance::from_km(250.0)));
/// search.effort = Effort::Quick;
///
/// let operation = seasweep::plan_operation(&ships, &[sortie.clone(), sortie], &search)?;
/// assert!(operation.expected_ships > 1.9 && operation.flights[1].length_km <= 250.0);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If there are more than 26 sorties or none, only some have a departure, the method is not
/// [`Method::Auto`](crate::Method::Auto), and as for [`plan`]. The message names the flight.
pub fn plan_operation(ships: &[Ship], sorties: &[Sortie], search: &Search) -> Result<Operation> {
    once(ships, sorties, |scenario| scenario.plan(search))
}

/// Judges a route: the ships it is expected to sight, and the sortie's limits that it breaks.
///
/// ```
/// use seasweep::{Distance, Route, Ship, Sortie};
///
/// let off_scilly = Ship::new("50.0,-6.2".parse()?, Distance::from_km(2.0));
/// let mut one_way = Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// one_way.closed = false;
/// let mut sortie = Sortie::default();
/// sortie.range = Some(Distance::from_km(100.0));
///
/// let plan = seasweep::score(&[off_scilly], &one_way, &sortie)?;
/// assert!(plan.expected_ships > 0.9);
/// assert_eq!(plan.violations, ["The route is 5.1 NM over the range of 54.0 NM."]);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If a setting is out of range, the route has fewer than two waypoints, or there are no ships.
pub fn score(ships: &[Ship], route: &Route, sortie: &Sortie) -> Result<FlightPlan> {
    once(ships, from_ref(sortie), |scenario| scenario.scored(from_ref(route)))
        .map(Operation::into_only_flight)
}

/// Judges routes together, each under the sortie in the same place. What concerns the ships, such
/// as `area`, `movement`, `density` and `searched`, is taken from the first.
///
/// ```
/// use seasweep::{Distance, Route, Ship, Sortie};
///
/// let ships = [Ship::new("50.15,-6.0".parse()?, Distance::from_km(0.0))];
/// let route = Route::through(["50.0,-5.0".parse()?, "50.0,-7.0".parse()?]);
/// let once = seasweep::score(&ships, &route, &Sortie::default())?.expected_ships;
///
/// let twice = seasweep::score_operation(&ships, &[route.clone(), route], &[Sortie::default(), Sortie::default()])?;
/// assert!((twice.expected_ships - (1.0 - (1.0 - once).powi(2))).abs() < 1e-9);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If routes and sorties differ in number, only some have a departure, and as for [`score`].
pub fn score_operation(ships: &[Ship], routes: &[Route], sorties: &[Sortie]) -> Result<Operation> {
    once(ships, sorties, |scenario| scenario.score(routes))
}

/// Works out a route's courses, distances and times without any ships, ready to be written.
///
/// ```
/// use seasweep::{Route, Sortie};
///
/// let to_scilly = Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// let mut sortie = Sortie::default();
/// sortie.speed = Some("120kt".parse()?);
///
/// let plan = seasweep::describe(&to_scilly, &sortie)?;
/// assert_eq!(plan.legs[0].course_deg.round(), 238.0);
/// assert_eq!(plan.duration().map(|time| time.as_secs() / 60), Some(59));
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If a setting is out of range, or the route has fewer than two waypoints.
pub fn describe(route: &Route, sortie: &Sortie) -> Result<FlightPlan> {
    describe_operation(from_ref(route), from_ref(sortie)).map(Operation::into_only_flight)
}

/// Works out several routes without any ships, ready to be written.
///
/// ```
/// use seasweep::{Route, Sortie};
///
/// let to = |place: &str| Ok(Route::through(["50.44,-5.0".parse()?, place.parse()?]));
/// let both = seasweep::describe_operation(&[to("49.9,-6.3")?, to("51.5,-5.0")?], &[Sortie::default(), Sortie::default()])?;
/// assert_eq!(both.flights[1].waypoints[1].name, "WPB02");
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// As for [`score_operation`] and [`describe`].
pub fn describe_operation(routes: &[Route], sorties: &[Sortie]) -> Result<Operation> {
    once(&[], sorties, |scenario| described(scenario, routes))
}

/// Plans with `auto`, each of the paper's methods, and the best parallel-track pattern, in that
/// order. A method that finds no route within the limits is left out, with a warning on the first
/// plan. `search.method` is ignored, and a time limit is shared among the searches.
///
/// ```
/// use seasweep::{Distance, Effort, Search, Sortie, input};
///
/// let ships = input::read_ships(&["data/ring.geojson"], &Default::default())?.ships;
/// let (mut sortie, mut search) = (Sortie::default(), Search::default());
/// (sortie.range, search.effort) = (Some(Distance::from_km(900.0)), Effort::Quick);
///
/// let rows = seasweep::compare(&ships, &sortie, &search)?;
/// assert_eq!((rows[0].plan.method.as_str(), rows[1].plan.method.as_str()), ("auto", "newton"));
/// assert!(rows[0].plan.expected_ships > rows[1].plan.expected_ships);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// As for [`plan`].
pub fn compare(ships: &[Ship], sortie: &Sortie, search: &Search) -> Result<Vec<Comparison>> {
    once(ships, from_ref(sortie), |scenario| scenario.compare(search))
}

/// Plans with [`Method::Auto`](crate::Method::Auto) at several ranges and waypoint limits around the sortie's own, and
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
/// As for [`plan`].
pub fn tradeoff(ships: &[Ship], sortie: &Sortie, search: &Search) -> Result<Tradeoff> {
    once(ships, from_ref(sortie), |scenario| scenario.tradeoff(search))
}

/// Plans the sortie from what was known before its departure, then flies the route over the tracks
/// that followed. `ships` are reports, read whole by [`read_ships`](crate::input::read_ships).
///
/// ```
/// use seasweep::{Effort, Replay, Search, Sortie, input};
///
/// let files = ["data/sortie-ais.csv", "data/sortie-ais-later.csv.gz"];
/// let recording = input::read_ships(&files, &Default::default())?;
/// let (mut sortie, mut search) = (Sortie::default(), Search::default());
/// sortie.base = Some("50.4406,-4.9954".parse()?);
/// (sortie.range, sortie.speed) = (Some("400nm".parse()?), Some("150kt".parse()?));
/// sortie.depart = Some(input::parse_time("2026-06-01T08:00Z")?);
/// search.effort = Effort::Quick;
///
/// let tally = seasweep::hindcast(&recording.ships, &sortie, &search, &Replay::default())?.tally();
/// assert!(tally.sighted_ships > 0.8 * tally.promised_ships);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If the reports do not run from before the departure to the landing, and as for
/// [`plan`]. Of repeated flights, one that cannot be planned is left out with a warning.
pub fn hindcast(
    ships: &[Ship],
    sortie: &Sortie,
    search: &Search,
    replay: &Replay,
) -> Result<Hindcast> {
    once(ships, from_ref(sortie), |scenario| scenario.hindcast(search, replay))
}

fn once<T>(
    ships: &[Ship],
    sorties: &[Sortie],
    work: impl FnOnce(&Scenario) -> Fallible<T>,
) -> Result<T> {
    let world = sorties.first().map(World::from).unwrap_or_default();
    let flights: Vec<Flight> = sorties.iter().map(Flight::from).collect();
    Scenario::new(ships, world, flights)
        .and_then(|scenario| work(&scenario))
        .map_err(Failure::into_error)
}
