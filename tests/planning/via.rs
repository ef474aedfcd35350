//! Points that a route must pass.

use rand::RngExt;
use seasweep::{Method, Sensor, WarningCode, describe, plan};

use crate::support::{Desk, Sea, km, km_between, quickly, seeded, sortie, track};

#[test]
fn given_points_are_passed_in_their_order_even_one_that_crosses_itself() {
    for seed in 0..12 {
        let (sea, rng) = (Sea::numbered(seed), &mut seeded(seed));
        let mut asked = sortie(|s| (s.base, s.range) = (Some(sea.0), Some(km(1500.0))));
        asked.via = (0..rng.random_range(1..6)).map(|_| sea.anywhere(rng, 100.0)).collect();
        asked.land_at = (seed % 3 == 0).then(|| sea.anywhere(rng, 100.0));
        match seed {
            1 => asked.via = [50.0, 100.0, 75.0].map(|east| sea.at(east, 0.0)).into(),
            2 => {
                asked.via = [(60.0, 0.0), (0.0, 0.0), (0.0, 60.0), (60.0, 0.0)]
                    .map(|(east, north)| sea.at(east, north))
                    .into()
            }
            _ => {}
        }
        let ships = sea.ships(rng, 40, 200.0);
        let bound = plan(&ships, &asked, &quickly(Method::Auto)).unwrap();
        let mut ahead = bound.waypoints.iter().skip(1);
        assert!(
            asked.via.iter().all(|&point| ahead.any(|fix| km_between(fix.position, point) < 0.001)),
            "{seed}"
        );
        asked.via.clear();
        let free = plan(&ships, &asked, &quickly(Method::Auto)).unwrap();
        assert!(
            bound.length_km <= 1500.0 && bound.expected_ships > 0.7 * free.expected_ships,
            "{seed}"
        );
    }
}

#[test]
fn points_on_both_sides_of_a_wall_of_zones_are_passed() {
    for seed in 0..10 {
        let (sea, rng) = (Sea::numbered(seed), &mut seeded(seed));
        let mut asked =
            sortie(|s| (s.base, s.range) = (Some(sea.at(-50.0, 0.0)), Some(km(2000.0))));
        asked.avoid = [-30.0, 0.0, 30.0].map(|north| sea.disc("Wall", (0.0, north), 20.0)).into();
        let mut beside =
            |side: f64| sea.at(side * rng.random_range(30.0..60.0), rng.random_range(-30.0..30.0));
        asked.via =
            [1.0, -1.0, 1.0][..=seed as usize % 3].iter().map(|&side| beside(side)).collect();
        let ships = [seasweep::Ship::new(beside(1.0), km(1.0))];
        let bound = plan(&ships, &asked, &quickly(Method::Auto)).unwrap();
        let mut ahead = bound.waypoints.iter().skip(1);
        let is_passed = |&point| ahead.any(|fix| km_between(fix.position, point) < 0.001);
        assert!(asked.via.iter().all(is_passed) && bound.expected_ships > 0.5, "{seed}");
        let is_barred = |&at: &_| asked.avoid.iter().any(|zone| zone.contains(at));
        assert!(!track(&bound, 0.5).iter().any(is_barred), "{seed}");
    }
}

#[test]
fn a_point_on_the_best_route_costs_nothing() {
    let sea = Sea::around(-30.0, -20.0);
    let ships = sea.ships(&mut seeded(7), 30, 150.0);
    let mut asked =
        sortie(|s| (s.base, s.range, s.sensor) = (Some(sea.0), Some(km(700.0)), Sensor::default()));
    let free = plan(&ships, &asked, &quickly(Method::Auto)).unwrap();
    asked.via = [9, 3].map(|index| free.waypoints[index].position).into();
    assert!(
        plan(&ships, &asked, &quickly(Method::Auto)).unwrap().expected_ships
            > 0.985 * free.expected_ships
    );
}

#[test]
fn a_given_route_passes_a_point_on_a_leg_but_not_out_of_order() {
    let sea = Sea::around(0.0, 0.0);
    let missed = |via: [(f64, f64); 2]| {
        let asked = sortie(|s| s.via = via.map(|(east, north)| sea.at(east, north)).into());
        let plan = describe(&sea.route(&[(0.0, 0.0), (100.0, 0.0), (0.0, 100.0)]), &asked).unwrap();
        plan.violation_details()
            .iter()
            .filter(|broken| broken.code() == WarningCode::MissesVia)
            .count()
    };
    assert_eq!(
        [[(30.0, 0.0), (0.0, 100.0)], [(60.0, 0.0), (30.0, 0.0)], [(30.0, 1.0), (9.0, 9.0)]]
            .map(missed),
        [0, 1, 2]
    );
}

#[test]
fn a_point_that_cannot_be_passed_is_named() {
    let (desk, line) = (Desk::new(), "plan patrol.geojson --base EGHQ --range 200nm -o a.gpx");
    desk.refuses(
        &format!("{line} --via 50,-6 --via 48,-8"),
        1,
        &["--via 48,-8", "beyond the --range"],
    );
    desk.refuses(&format!("{line} --via -6,50"), 1, &["swapped", "--via 50,-6"]);
    desk.refuses(
        &format!("{line} --via 50.4,-7 --avoid sortie-zones.geojson"),
        1,
        &["inside zone", "--via"],
    );
    desk.refuses(&format!("{line} --via 50,-6 --via 50,-5.5 --waypoints 2"), 1, &["--waypoints 2"]);
    desk.refuses(&format!("{line} --via 50,-6 --method newton"), 2, &["--method auto"]);
    desk.refuses("plan patrol.geojson --via 50,-6 -o a.gpx", 2, &["--base"]);
    assert!(!desk.path("a.gpx").exists());
}
