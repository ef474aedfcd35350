//! The time to plan a flight that identifies, to plan it again in the air, and to simulate it once.

mod celtic_sea;

use std::time::{Duration, Instant};

use celtic_sea::report;
use rand::SeedableRng;
use rand_pcg::Pcg64;
use seasweep::bench_internals::with_flights;
use seasweep::{Flight, Scenario, Search, Sensor, World};

const DRAWS: usize = 40;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("| Ships | Limits | Identified | Plan, s | New plan in flight, s | One flight, ms |");
    println!("|--:|---|--:|--:|--:|--:|");
    for (count, is_limited) in [(30, false), (300, false), (3000, false), (300, true)] {
        let (mut random, depart) = (Pcg64::seed_from_u64(1), "2030-05-01T06:00:00Z".parse()?);
        let ships =
            (0..count).map(|_| report(&mut random, depart)).collect::<Result<Vec<_>, _>>()?;
        let mut flight = Flight::default();
        (flight.ends.base, flight.depart) = (Some("EGHQ".parse()?), Some(depart));
        (flight.aircraft.speed, flight.aircraft.endurance) =
            (Some("150kt".parse()?), Some(Duration::from_hours(5)));
        (flight.aircraft.sensor, flight.aircraft.identify) =
            (Sensor::definite("40nm".parse()?)?, Some("2nm".parse()?));
        if is_limited {
            (flight.wind, flight.aircraft.bank_deg) = (Some("270/25kt".parse()?), Some(25.0));
            (flight.restrictions.over_water, flight.restrictions.permitted) =
                (true, Some(vec!["GB".into()]));
        }
        let began = Instant::now();
        let scenario = Scenario::new(&ships, World::default(), [flight.clone()])?;
        let plan = scenario.plan(&Search::default())?.flights.remove(0);
        let plan_s = began.elapsed().as_secs_f64();

        flight.ends.from = Some("49.8,-8.0".parse()?);
        (flight.depart, flight.aircraft.endurance) =
            (Some(depart + Duration::from_hours(1)), Some(Duration::from_hours(4)));
        let began = Instant::now();
        Scenario::new(&ships, World::default(), [flight])?.plan(&Search::default())?;
        let replan_s = began.elapsed().as_secs_f64();

        let mut flight_ms = 0.0;
        with_flights(&scenario, (&plan, DRAWS), |fly| {
            let began = Instant::now();
            std::hint::black_box((0..DRAWS).map(fly).sum::<usize>());
            flight_ms = 1e3 * began.elapsed().as_secs_f64() / DRAWS as f64;
        })?;
        let limits = if is_limited { "Wind, turns, land and borders" } else { "Fuel" };
        println!(
            "| {count} | {limits} | {:.1} | {plan_s:.1} | {replan_s:.1} | {flight_ms:.1} |",
            plan.expected_ships
        );
    }
    Ok(())
}
