//! Flies routes step by step past randomly displaced ships. It shares no code with the scorer,
//! and uses only the rate of exposure, not its integral.

use std::f64::consts::TAU;

use geo::{Bearing, Destination, Geodesic};
use rand::RngExt;
use seasweep::{FlightPlan, Position, Ship, Speed, Timestamp, score};

use crate::support::{Sea, along, assert_close, km_between, legs, point, seeded, sortie};

const STEP_KM: f64 = 0.25;
const FLIGHTS: u32 = 4000;
/// The paper's sensor, which is the default.
const RANGE_KM: f64 = 30.0;
const STRENGTH_KM2: f64 = 100.0;

/// One step: the aircraft along and across the ship's error ellipse, the growth of that ellipse,
/// and the distance flown.
type Step = [f64; 4];

fn steps_near(ship: &Ship, plan: &FlightPlan, dr_error: f64) -> Vec<Step> {
    let (knots, course) = (ship.sog_knots.unwrap_or(0.0), ship.cog_deg.unwrap_or(0.0));
    let (mut position, mut run_km) = (point(ship.position), 0.0);
    let mut sail = |hours: f64| {
        for _ in 0..(hours * 3600.0).ceil() as u32 {
            position = Geodesic.destination(
                position,
                course,
                knots * 1852.0 * hours / (hours * 3600.0).ceil(),
            );
        }
        run_km += knots * 1.852 * hours;
        (position, run_km)
    };
    sail(
        plan.depart
            .zip(ship.time)
            .map_or(0.0, |(depart, time)| depart.duration_since(time).as_secs_f64() / 3600.0),
    );
    let mut steps = Vec::new();
    for (from, to) in legs(plan) {
        let points = along(from, to, STEP_KM / 2.0 + 1e-9);
        let half_step_km = km_between(from, to) / (points.len() - 1) as f64;
        for (index, &aircraft) in points.iter().enumerate() {
            let hours = plan.speed.map_or(0.0, |speed| half_step_km / speed.kmh());
            let (at, run_km) = sail(if index == 0 { 0.0 } else { hours });
            let apart_km = km_between(Position::new(at.y(), at.x()).unwrap(), aircraft);
            if index % 2 == 1
                && apart_km
                    < RANGE_KM + 4.5 * (ship.sigma_x_km.max(ship.sigma_y_km) + dr_error * run_km)
            {
                let (across, along) = (Geodesic.bearing(at, point(aircraft)) - ship.sigma_dir_deg)
                    .to_radians()
                    .sin_cos();
                steps.push([
                    apart_km * along,
                    apart_km * across,
                    dr_error * run_km,
                    2.0 * half_step_km,
                ]);
            }
        }
    }
    steps
}

fn simulated(ships: &[Ship], plan: &FlightPlan, dr_error: f64) -> f64 {
    let rng = &mut seeded(99);
    let sighted = |ship: &Ship| {
        let steps = steps_near(ship, plan, dr_error);
        let flight = |_| {
            let (radius, angle) =
                ((-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt(), TAU * rng.random::<f64>());
            let (error_along, error_across) = (radius * angle.cos(), radius * angle.sin());
            let exposure = steps.iter().map(|[along, across, growth, flown_km]| {
                let squared = (along - error_along * (ship.sigma_y_km + growth)).powi(2)
                    + (across - error_across * (ship.sigma_x_km + growth)).powi(2);
                if squared <= RANGE_KM * RANGE_KM {
                    STRENGTH_KM2 / 2.0 / (squared * squared.sqrt()) * flown_km
                } else {
                    0.0
                }
            });
            1.0 - (-exposure.sum::<f64>()).exp()
        };
        ship.weight * (0..FLIGHTS).map(flight).sum::<f64>() / f64::from(FLIGHTS)
    };
    ships.iter().map(sighted).sum()
}

const ROUTE: [(f64, f64); 5] =
    [(-70.0, -60.0), (60.0, -45.0), (10.0, 0.0), (75.0, 60.0), (-50.0, 40.0)];

#[test]
fn still_ships_agree_with_a_simulated_flight() {
    let sea = Sea::around(51.0, 179.7);
    let ships = sea.ships(&mut seeded(1), 24, 80.0);
    let plan = score(&ships, &sea.route(&ROUTE), &sortie(|_| {})).unwrap();
    assert_close(plan.expected_ships / simulated(&ships, &plan, 0.0), 1.0, 0.005);
}

#[test]
fn moving_ships_agree_with_a_simulated_flight() {
    let (sea, rng) = (Sea::around(-62.0, -60.0), &mut seeded(2));
    let depart: Timestamp = "2026-06-01T08:00Z".parse().unwrap();
    let mut ships = sea.ships(rng, 24, 60.0);
    for ship in &mut ships {
        (ship.sog_knots, ship.cog_deg) =
            (Some(rng.random_range(5.0..25.0)), Some(rng.random_range(0.0..360.0)));
        ship.time = Some(depart - std::time::Duration::from_mins(rng.random_range(0..40)));
    }
    let flight = sortie(|s| {
        (s.depart, s.speed, s.dr_error) = (Some(depart), Some(Speed::from_knots(110.0)), 0.1)
    });
    let plan = score(&ships, &sea.route(&ROUTE), &flight).unwrap();
    assert_close(plan.expected_ships / simulated(&ships, &plan, 0.1), 1.0, 0.005);
}
