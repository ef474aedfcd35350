//! Ships that sail on while the aircraft flies.

use rand::RngExt;
use seasweep::{Method, Movement, Route, Sensor, Ship, Sortie, Speed, Timestamp, plan, score};

use crate::support::{Sea, assert_close, km, km_between, quickly, seeded, sortie};

fn depart() -> Timestamp {
    "2026-06-01T08:00Z".parse().unwrap()
}

fn under_way(mut ship: Ship, knots: f64, course: f64) -> Ship {
    (ship.sog_knots, ship.cog_deg) = (Some(knots), Some(course));
    ship
}

fn flying(set: impl FnOnce(&mut Sortie)) -> Sortie {
    let mut flight = sortie(set);
    (flight.depart, flight.speed) = (Some(depart()), Some(Speed::from_knots(100.0)));
    flight
}

#[test]
fn ships_at_zero_speed_or_nearly_give_the_still_figure() {
    let sea = Sea::numbered(1);
    let (ships, route) = (
        sea.ships(&mut seeded(1), 30, 100.0),
        sea.route(&[(-80.0, -50.0), (90.0, -20.0), (0.0, 70.0)]),
    );
    let still = score(&ships, &route, &Sortie::default()).unwrap().expected_ships;
    for (knots, tolerance) in [(0.0, 0.0), (1e-6, 1e-3 * still)] {
        let ships: Vec<Ship> =
            ships.iter().map(|ship| under_way(ship.clone(), knots, 90.0)).collect();
        assert_close(
            score(&ships, &route, &flying(|s| s.movement = Movement::All)).unwrap().expected_ships,
            still,
            tolerance,
        );
    }
}

#[test]
fn a_ship_is_met_where_it_will_be_so_direction_matters() {
    // After 100 km flown, a ship of a fifth the speed has sailed 20 km north, onto the first leg.
    let sea = Sea::around(0.0, 0.0);
    let ships = [under_way(sea.ship(100.0, -20.0, 0.0), 20.0, 0.0)];
    let flight = flying(|s| (s.sensor, s.dr_error) = (Sensor::definite(km(2.0)).unwrap(), 0.0));
    let out =
        score(&ships, &sea.route(&[(0.0, 0.0), (200.0, 0.0), (200.0, -100.0)]), &flight).unwrap();
    let back =
        score(&ships, &sea.route(&[(0.0, 0.0), (200.0, -100.0), (200.0, 0.0)]), &flight).unwrap();
    assert_eq!((out.expected_ships, back.expected_ships), (1.0, 0.0));
    assert_close(out.contacts[0].flown_km, 100.0, 0.05);
    assert_eq!(out.time_at(185.2).unwrap().to_string(), "2026-06-01T09:00:00Z");
}

#[test]
fn slow_moored_and_working_craft_stay_put_unless_all_move() {
    let sea = Sea::numbered(0);
    let mut ships = [12.0, 2.9, 12.0, 12.0, 12.0, 12.0]
        .map(|knots| under_way(sea.ship(0.0, 0.0, 1.0), knots, 45.0));
    (ships[2].moored, ships[3].ais_type, ships[4].ais_type, ships[5].ais_type) =
        (true, Some(30), Some(69), Some(70));
    let moved = |movement| {
        let plan = score(
            &ships,
            &sea.route(&[(0.0, 0.0), (92.6, 0.0)]),
            &flying(|s| s.movement = movement),
        )
        .unwrap();
        plan.contacts
            .iter()
            .map(|contact| contact.track.map(|[from, to]| (km_between(from, to) / 1.852).round()))
            .collect::<Vec<_>>()
    };
    assert_eq!(moved(Movement::Steady), [Some(12.0), None, None, None, None, Some(12.0)]);
    assert_eq!(moved(Movement::All), [12.0, 3.0, 12.0, 12.0, 12.0, 12.0].map(Some));
    assert_eq!(moved(Movement::None), [None; 6]);
}

#[test]
fn old_reports_and_ignored_speeds_are_warned_of() {
    let sea = Sea::around(32.0, 147.0);
    let mut ship = under_way(sea.ship(0.0, 0.0, 1.0), 10.0, 0.0);
    let route = sea.route(&[(0.0, 0.0), (50.0, 0.0)]);
    let mut warnings = |hours: u64, sortie: &Sortie| {
        ship.time = Some(depart() - std::time::Duration::from_hours(hours));
        score(std::slice::from_ref(&ship), &route, sortie).unwrap().warnings.join(" ")
    };
    assert_eq!(warnings(1, &flying(|_| {})), "");
    assert!(warnings(30, &flying(|_| {})).contains("up to 30 h"));
    assert!(warnings(1, &Sortie::default()).contains("Speeds were ignored for 1 ship"));
}

#[test]
fn planning_for_the_motion_beats_planning_for_mid_flight() {
    let (sea, rng) = (Sea::numbered(2), &mut seeded(3));
    let sail = |_| {
        under_way(
            Ship::new(sea.anywhere(rng, 250.0), km(1.0)),
            rng.random_range(12.0..22.0),
            rng.random_range(0.0..360.0),
        )
    };
    let ships: Vec<Ship> = (0..50).map(sail).collect();
    let flight = flying(|s| (s.base, s.range, s.dr_error) = (Some(sea.0), Some(km(1000.0)), 0.05));
    let moving = plan(&ships, &flight, &quickly(Method::Auto)).unwrap();

    let halfway = score(&ships, &sea.route(&[(0.0, 0.0), (250.0, 0.0)]), &flying(|_| {})).unwrap();
    let frozen: Vec<Ship> = halfway
        .contacts
        .iter()
        .map(|contact| Ship::new(contact.track.unwrap()[1], km(5.0)))
        .collect();
    let route: Route = plan(&frozen, &flight, &quickly(Method::Auto)).unwrap().route();
    assert!(moving.expected_ships > 1.15 * score(&ships, &route, &flight).unwrap().expected_ships);
}
