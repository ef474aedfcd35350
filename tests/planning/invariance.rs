//! Changes to a scene that must not change its figure, or not for the worse.

use rand::RngExt;
use seasweep::{Method, Position, Route, Sensor, Ship, Sortie, plan, score};

use crate::support::{Sea, along, assert_close, km, km_between, quickly, seeded, sortie};

fn scenes() -> impl Iterator<Item = (Vec<Ship>, Vec<Position>, Sortie)> {
    (0..20).map(|seed| {
        let (sea, rng) = (Sea::numbered(seed), &mut seeded(seed));
        let route = (0..rng.random_range(2..9)).map(|_| sea.anywhere(rng, 150.0)).collect();
        let radar = |s: &mut Sortie| {
            s.sensor = if seed % 4 == 0 { Sensor::definite(km(15.0)).unwrap() } else { s.sensor }
        };
        (sea.ships(rng, 40, 150.0), route, sortie(radar))
    })
}

fn figure(ships: &[Ship], route: &[Position], sortie: &Sortie) -> f64 {
    let plan = score(ships, &Route::through(route.iter().copied()), sortie).unwrap();
    assert!(plan.contacts.iter().all(|contact| (0.0..=1.0).contains(&contact.chance)));
    assert!(plan.expected_ships > 0.0 && plan.expected_ships <= plan.total_weight);
    assert_close(plan.legs.iter().map(|leg| leg.expected_ships).sum(), plan.expected_ships, 1e-9);
    plan.expected_ships
}

#[test]
fn splitting_a_leg_changes_nothing() {
    for (ships, route, sortie) in scenes() {
        let mut split = along(route[0], route[1], km_between(route[0], route[1]) / 2.5);
        split.extend(&route[2..]);
        assert_close(figure(&ships, &split, &sortie) / figure(&ships, &route, &sortie), 1.0, 1e-3);
    }
}

#[test]
fn reversing_a_route_changes_nothing() {
    for (ships, route, sortie) in scenes() {
        let reversed: Vec<Position> = route.iter().rev().copied().collect();
        assert_close(
            figure(&ships, &reversed, &sortie) / figure(&ships, &route, &sortie),
            1.0,
            1e-3,
        );
    }
}

#[test]
fn turning_the_scene_about_the_earth_s_axis_changes_nothing() {
    let turned =
        |position: Position| Position::new(position.lat(), position.lon() + 137.25).unwrap();
    for (mut ships, route, sortie) in scenes() {
        let before = figure(&ships, &route, &sortie);
        ships.iter_mut().for_each(|ship| ship.position = turned(ship.position));
        let route: Vec<Position> = route.into_iter().map(turned).collect();
        assert_close(figure(&ships, &route, &sortie) / before, 1.0, 1e-5);
    }
}

#[test]
fn a_ship_overflown_again_and_again_counts_once() {
    let sea = Sea::numbered(0);
    let route: Vec<Position> =
        (0..40).map(|i| sea.at(f64::from(i % 2) * 200.0 - 100.0, f64::from(i) - 20.0)).collect();
    assert_close(figure(&[sea.ship(0.0, 0.0, 4.0)], &route, &Sortie::default()), 1.0, 2e-3);
}

#[test]
fn more_fuel_sights_no_fewer_of_a_few_ships_at_quick_effort() {
    for seed in 0..4 {
        let (sea, rng) = (Sea::numbered(seed), &mut seeded(seed));
        let ships: Vec<_> = (0..40).map(|_| Ship::new(sea.anywhere(rng, 150.0), km(1.0))).collect();
        let [less, more] = [500.0, 510.0].map(|range| {
            let mut asked = sortie(|s| (s.base, s.range) = (Some(sea.0), Some(km(range))));
            asked.sensor = Sensor::definite(km(4.0)).unwrap();
            plan(&ships, &asked, &quickly(Method::Auto)).unwrap().expected_ships
        });
        assert!(more > 0.98 * less, "{seed}: {less}, then {more}");
    }
}
