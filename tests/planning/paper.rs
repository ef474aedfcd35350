//! The paper's methods do what the paper says.

use seasweep::input::read_ships;
use seasweep::{Method, Search, Ship, Sortie, plan};

use crate::support::{Sea, assert_close, km, km_between, quickly, sample, sortie};

fn generated(name: &str) -> Vec<Ship> {
    read_ships(&[sample(name)], &Default::default()).unwrap().ships
}

#[track_caller]
fn assert_route(
    ships: &[Ship],
    sortie: &Sortie,
    search: &Search,
    sea: Sea,
    expected: &[(f64, f64)],
) {
    let found = plan(ships, sortie, search).unwrap().waypoints;
    assert_eq!(found.len(), expected.len());
    for (fix, &(east, north)) in found.iter().zip(expected) {
        assert!(
            km_between(fix.position, sea.at(east, north)) < 0.02,
            "{:?} for {east}, {north}",
            sea.locate(fix.position)
        );
    }
}

#[test]
fn angular_joins_the_centroids_of_equal_groups_by_bearing() {
    let sea = Sea::numbered(0);
    let places = [
        (20.0, 100.0),
        (100.0, 20.0),
        (60.0, -80.0),
        (-20.0, -100.0),
        (-100.0, -10.0),
        (-60.0, 70.0),
    ];
    let ships = places.map(|(east, north)| sea.ship(east, north, 5.0));
    let (three, mut search) = (sortie(|s| s.max_waypoints = Some(3)), quickly(Method::Angular));
    assert_route(&ships, &three, &search, sea, &[(60.0, 60.0), (20.0, -90.0), (-80.0, 30.0)]);
    search.origin = Some(sea.at(40.0, 0.0));
    assert_route(&ships, &three, &search, sea, &[(80.0, -30.0), (-60.0, -55.0), (-20.0, 85.0)]);
}

#[test]
fn centroid_moves_each_waypoint_to_the_weighted_middle_of_two_cells_but_not_the_base() {
    let sea = Sea::numbered(1);
    let mut ships = [(50.0, -10.0), (110.0, 50.0), (50.0, 110.0), (-10.0, 50.0)]
        .map(|(east, north)| sea.ship(east, north, 5.0));
    ships[1].weight = 3.0;
    let mut search = quickly(Method::Centroid);
    (search.initial, search.rounds) =
        (Some(sea.route(&[(0.0, 0.0), (100.0, 0.0), (100.0, 100.0), (0.0, 100.0)])), 1);
    assert_route(
        &ships,
        &sortie(|s| s.base = Some(sea.0)),
        &search,
        sea,
        &[(0.0, 0.0), (95.0, 35.0), (95.0, 65.0), (20.0, 80.0)],
    );
}

#[test]
fn newton_turns_a_leg_onto_a_row_of_ships_far_beyond_the_sensor() {
    let sea = Sea::numbered(2);
    let ships: Vec<Ship> = (-4..=4).map(|i| sea.ship(f64::from(i) * 20.0, 55.0, 5.0)).collect();
    let mut search = quickly(Method::Newton);
    search.initial = Some(sea.route(&[(-150.0, 0.0), (150.0, 0.0), (0.0, -300.0)]));
    let before =
        seasweep::score(&ships, search.initial.as_ref().unwrap(), &Sortie::default()).unwrap();
    assert_close(before.expected_ships, 0.0, 1e-3);
    assert!(plan(&ships, &Sortie::default(), &search).unwrap().expected_ships > 6.0);
}

#[test]
fn newton_beats_its_start_and_splitting_helps_on_a_lane() {
    let sortie = sortie(|s| s.max_waypoints = Some(16));
    let found = |name: &str, method| {
        plan(&generated(name), &sortie, &quickly(method)).unwrap().expected_ships
    };
    for name in ["ring.geojson", "lane.geojson", "scatter.geojson"] {
        assert!(found(name, Method::Newton) > 1.1 * found(name, Method::Angular), "{name}");
    }
    assert!(
        found("lane.geojson", Method::SplitAngular) > 1.1 * found("lane.geojson", Method::Angular)
    );
}

#[test]
fn a_repair_is_reported_and_uses_most_of_the_range() {
    let ships = generated("ring.geojson");
    let free = plan(&ships, &Sortie::default(), &quickly(Method::Centroid)).unwrap();
    let short = plan(
        &ships,
        &sortie(|s| s.range = Some(km(0.8 * free.length_km))),
        &quickly(Method::Centroid),
    )
    .unwrap();
    assert!(
        free.warnings.is_empty()
            && short.warnings.iter().any(|warning| warning.contains("repaired"))
    );
    assert!(
        (0.7..=0.8).contains(&(short.length_km / free.length_km)),
        "{} of {}",
        short.length_km,
        free.length_km
    );
}
