//! A kept scenario gives what a fresh one does.

use std::time::Duration;

use rand::RngExt;
use rayon::prelude::*;
use seasweep::{
    Flight, Method, Operation, Route, Scenario, Ship, Sortie, Speed, World, plan_operation,
    score_operation,
};

use crate::support::{Sea, km, quickly, seeded, sortie};

fn under_way(sea: Sea, seed: u64) -> Vec<Ship> {
    let mut rng = seeded(seed);
    let mut ships = sea.ships(&mut rng, 12, 150.0);
    for (index, ship) in ships.iter_mut().enumerate() {
        (ship.sog_knots, ship.cog_deg) =
            (Some(rng.random_range(0.0..20.0)), Some(rng.random_range(0.0..360.0)));
        (ship.is_report, ship.inspect) =
            (index % 2 == 0, (index == 5).then_some(Duration::from_mins(4)));
    }
    ships
}

fn sorties(sea: Sea, count: usize) -> Vec<Sortie> {
    let leaving = |index: usize| {
        sortie(|s| {
            (s.base, s.range, s.speed) =
                (Some(sea.0), Some(km(450.0)), Some(Speed::from_knots(120.0)));
            s.depart = format!("2026-06-01T0{}:00:00Z", 8 - index).parse().ok();
        })
    };
    (0..count).map(leaving).collect()
}

fn kept<'a>(ships: &'a [Ship], sorties: &[Sortie]) -> Scenario<'a> {
    Scenario::new(
        ships,
        World::from(&sorties[0]),
        sorties.iter().map(Flight::from).collect::<Vec<_>>(),
    )
    .unwrap()
}

#[track_caller]
fn assert_same(one: &Operation, other: &Operation) {
    assert!(one.expected_ships == other.expected_ships && one.contacts == other.contacts);
    for (one, other) in one.flights.iter().zip(&other.flights) {
        assert_eq!((&one.waypoints, &one.legs), (&other.waypoints, &other.legs));
        assert_eq!((&one.violations, &one.warnings), (&other.violations, &other.warnings));
    }
}

#[test]
fn whatever_it_judged_before_and_on_whatever_thread() {
    let (mut lawful, mut unlawful) = (0, 0);
    for seed in 0..4 {
        let sea = Sea::around(47.0 - 30.0 * seed as f64, -25.0);
        let (ships, sorties, mut rng) =
            (under_way(sea, seed), sorties(sea, 1 + seed as usize % 2), seeded(seed));
        let mut route = || {
            let within_km = rng.random_range(40.0..400.0);
            Route::through([
                sea.0,
                sea.anywhere(&mut rng, within_km),
                sea.anywhere(&mut rng, within_km),
            ])
        };
        let tries: Vec<Vec<Route>> =
            (0..10).map(|_| sorties.iter().map(|_| route()).collect()).collect();
        let scenario = kept(&ships, &sorties);
        let judged: Vec<_> =
            tries.par_iter().map(|routes| scenario.score(routes).unwrap()).collect();
        for (routes, judged) in tries.iter().zip(judged) {
            assert_same(&judged, &score_operation(&ships, routes, &sorties).unwrap());
            *(if judged.flights[0].violations.is_empty() { &mut lawful } else { &mut unlawful }) +=
                1;
        }
    }
    assert!(lawful >= 8 && unlawful >= 8, "{lawful} and {unlawful}");
}

#[test]
fn it_plans_the_same_after_judging_and_judges_its_own_plan_alike() {
    let (sea, search) = (Sea::around(47.0, -25.0), quickly(Method::Auto));
    let ships = under_way(sea, 9);
    for count in [1, 2] {
        let sorties = sorties(sea, count);
        let scenario = kept(&ships, &sorties);
        scenario.score(&vec![sea.route(&[(0.0, 0.0), (900.0, 0.0)]); count]).unwrap();
        let planned = scenario.plan(&search).unwrap();
        assert_same(&planned, &plan_operation(&ships, &sorties, &search).unwrap());

        let routes: Vec<Route> = planned.flights.iter().map(|flight| flight.route()).collect();
        let judged = scenario.score(&routes).unwrap();
        assert!(
            planned.expected_ships > 1.0
                && (judged.expected_ships / planned.expected_ships - 1.0).abs() < 1e-3
        );
    }
}
