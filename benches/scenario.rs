//! The time to judge a route of 20 waypoints over 300 moving ships, afresh and in a kept scenario.

mod celtic_sea;

use std::time::{Duration, Instant};

use celtic_sea::report;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use seasweep::{Failure, Flight, Position, Route, Scenario, World};

const SHIPS: u32 = 300;
const WAYPOINTS: u32 = 20;
const MOVES: usize = 41;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut random, depart) = (Pcg64::seed_from_u64(1), "2030-05-01T06:00:00Z".parse()?);
    let ships = (0..SHIPS).map(|_| report(&mut random, depart)).collect::<Result<Vec<_>, _>>()?;
    let routes = (0..MOVES).map(|_| dragged_loop(&mut random)).collect::<Result<Vec<_>, _>>()?;
    println!(
        "| Milliseconds, over {MOVES} moves of a waypoint | Afresh, median | Kept, median | Kept, slowest |"
    );
    println!("|---|--:|--:|--:|");
    for (case, hours) in [("Within its endurance", 6), ("Past its endurance", 3)] {
        let mut flight = Flight::default();
        (flight.ends.base, flight.depart) = (Some(routes[0].waypoints[0].position), Some(depart));
        flight.aircraft.speed = Some("150kt".parse()?);
        flight.aircraft.endurance = Some(Duration::from_hours(hours));
        let scenario = || Scenario::new(&ships, World::default(), [flight.clone()]);
        let afresh = timed(&routes, |route| scenario()?.score(route).map(drop))?;
        let kept = scenario()?;
        let first = kept.score(&routes[..1])?;
        assert_eq!(first.flights[0].violations.is_empty(), hours == 6);
        assert_eq!(first.contacts.len(), SHIPS as usize);
        let kept = timed(&routes, |route| kept.score(route).map(drop))?;
        let figures = [afresh[MOVES / 2], kept[MOVES / 2], kept[MOVES - 1]];
        println!("| {case} | {} |", figures.map(|ms| format!("{ms:.0}")).join(" | "));
    }
    Ok(())
}

/// In milliseconds, from the quickest.
fn timed(
    routes: &[Route],
    judge: impl Fn(&[Route]) -> Result<(), Failure>,
) -> Result<Vec<f64>, Failure> {
    let mut times = Vec::new();
    for route in routes.chunks(1) {
        let began = Instant::now();
        judge(route)?;
        times.push(1e3 * began.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    Ok(times)
}

/// A star of about 630 NM among them, with one waypoint moved.
fn dragged_loop(random: &mut Pcg64) -> seasweep::Result<Route> {
    let moved = random.random_range(1..WAYPOINTS);
    let corner = |index: u32| {
        let (sin, cos) = f64::from(index * 360 / WAYPOINTS).to_radians().sin_cos();
        let radius = if index.is_multiple_of(2) { 1.1 } else { 0.65 };
        let aside = if index == moved { random.random_range(-0.2..0.2) } else { 0.0 };
        Position::new(49.8 + radius * cos + aside, -9.0 + 1.55 * radius * sin)
    };
    Ok(Route::through((0..WAYPOINTS).map(corner).collect::<Result<Vec<_>, _>>()?))
}
