//! Airspace to avoid, and the area of interest.

use std::f64::consts::TAU;

use geo::{Contains, Distance as _, Euclidean, LineString, Point, Polygon};
use rand::RngExt;
use seasweep::input::read_zones;
use seasweep::{Error, Method, Position, Zone, plan, score};

use crate::limits::assert_keeps;
use crate::support::{PAPER_METHODS, Sea, along, assert_close, km, legs, quickly, seeded, sortie};

/// A zone through these corners, and the same in the sea's plane. Its edges are cut so short that
/// it makes no difference in which they are straight.
fn zone(sea: Sea, corners: &[(f64, f64)]) -> (Zone, Polygon) {
    let edges = corners.iter().zip(corners.iter().cycle().skip(1));
    let fine: Vec<Position> = edges
        .flat_map(|(a, b)| along(sea.at(a.0, a.1), sea.at(b.0, b.1), 0.3).split_off(1))
        .collect();
    (
        Zone::new("Range", &fine).unwrap(),
        Polygon::new(corners.iter().copied().collect::<LineString>(), Vec::new()),
    )
}

#[test]
fn no_method_enters_random_zones_or_their_clearance() {
    let mut planned = 0;
    for seed in 0..20 {
        let (sea, rng) = (Sea::numbered(seed), &mut seeded(seed));
        let star = |_| {
            let (angle, away, points) = (
                rng.random_range(0.0..TAU),
                rng.random_range(70.0..150.0),
                rng.random_range(3..14),
            );
            // The jitter in angle lets some outlines cross themselves.
            let corner = |i: i32| {
                let (turn, size) = (
                    TAU * f64::from(i) / f64::from(points) + rng.random_range(-0.4..0.4),
                    rng.random_range(15.0..60.0),
                );
                (away * angle.cos() + size * turn.cos(), away * angle.sin() + size * turn.sin())
            };
            zone(sea, &(0..points).map(corner).collect::<Vec<_>>())
        };
        let (zones, shapes): (Vec<Zone>, Vec<Polygon>) = (0..4).map(star).unzip();
        let clearance_km = [0.0, 1.0, 6.0][seed as usize % 3];
        let sortie = sortie(|s| {
            (s.avoid, s.clearance, s.range) = (zones, km(clearance_km), Some(km(1200.0)));
            s.base = (seed % 4 != 0).then_some(sea.0);
        });
        let ships = sea.ships(rng, 40, 200.0);
        for method in [Method::Auto, PAPER_METHODS[seed as usize / 4]] {
            let plan = plan(&ships, &sortie, &quickly(method)).unwrap();
            assert_keeps(&plan, &sortie, sea);
            for at in legs(&plan).into_iter().flat_map(|(from, to)| along(from, to, 0.2)) {
                let at = Point::from(sea.locate(at));
                // The plane of this check bends a zone's edges by up to 10 m.
                let inside = |shape: &Polygon| {
                    shape.contains(&at) && Euclidean.distance(&at, shape.exterior()) > 0.01
                };
                let skirts = |shape: &Polygon| {
                    Euclidean.distance(&at, shape.exterior()) < clearance_km - 0.01
                };
                assert!(
                    !shapes.iter().any(|shape| inside(shape) || skirts(shape)),
                    "scene {seed}, {method}: {at:?}"
                );
            }
            planned += usize::from(plan.length_km > 400.0);
        }
    }
    assert!(planned >= 36, "only {planned} of 40 routes went far");
}

#[test]
fn a_long_wall_is_rounded_to_reach_the_ships_behind_it() {
    let sea = Sea::numbered(1);
    let (wall, _) = zone(sea, &[(50.0, -200.0), (60.0, -200.0), (60.0, 150.0), (50.0, 150.0)]);
    let ships = [sea.ship(150.0, 0.0, 2.0), sea.ship(170.0, -30.0, 2.0)];
    let mut sortie =
        sortie(|s| (s.base, s.range, s.avoid) = (Some(sea.0), Some(km(900.0)), vec![wall]));
    for method in [Method::Auto, Method::Centroid] {
        assert!(plan(&ships, &sortie, &quickly(method)).unwrap().expected_ships > 1.0, "{method}");
    }
    sortie.range = Some(km(420.0));
    for method in [Method::Auto, Method::Centroid] {
        let refusal = plan(&ships, &sortie, &quickly(method)).unwrap_err().to_string();
        assert!(refusal.contains("--avoid") && refusal.contains("--range"), "{refusal}");
    }
}

#[test]
fn the_way_round_may_lead_far_beyond_every_ship() {
    let sea = Sea::numbered(4);
    let (wall, _) = zone(sea, &[(50.0, -2000.0), (60.0, -2000.0), (60.0, 1000.0), (50.0, 1000.0)]);
    let sortie =
        sortie(|s| (s.base, s.range, s.avoid) = (Some(sea.0), Some(km(5000.0)), vec![wall]));
    assert_close(
        plan(&[sea.ship(150.0, 0.0, 1.0)], &sortie, &quickly(Method::Auto)).unwrap().expected_ships,
        1.0,
        0.01,
    );
}

#[test]
fn a_geodesic_that_bows_into_a_zone_is_an_incursion() {
    // Between two points at 60°N, 20° apart, the geodesic reaches 60.38°N.
    let at = |lat, lon| Position::new(lat, lon).unwrap();
    let route = seasweep::Route::through([at(60.0, 170.0), at(60.0, -170.0)]);
    let violations = |south: f64, clearance_km: f64| {
        let box_ = Zone::new(
            "Box",
            &[at(south, 179.0), at(south, -179.0), at(61.0, -179.0), at(61.0, 179.0)],
        )
        .unwrap();
        let sortie = sortie(|s| {
            (s.avoid, s.clearance, s.units) = (vec![box_], km(clearance_km), seasweep::Units::Km)
        });
        seasweep::describe(&route, &sortie).unwrap().violations
    };
    assert!(violations(60.3, 0.0)[0].starts_with("Leg WP01 to WP02 enters zone Box, for about 1"));
    assert!(violations(60.4, 2.0).is_empty());
    assert!(violations(60.4, 3.0)[0].contains("inside the clearance of 3.0 km"));
}

#[test]
fn a_base_in_a_hole_is_flown_from_and_one_in_the_zone_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let ring = r#"{"type":"Polygon","coordinates":[[[-2,-2],[2,-2],[2,2],[-2,2],[-2,-2]],[[-1,-1],[-1,1],[1,1],[1,-1],[-1,-1]]]}"#;
    std::fs::write(folder.path().join("ring.geojson"), ring).unwrap();
    let sea = Sea::around(0.0, 0.0);
    let mut sortie = sortie(|s| (s.base, s.range) = (Some(sea.0), Some(km(1000.0))));
    sortie.avoid = read_zones(folder.path().join("ring.geojson"), &Default::default()).unwrap();
    let ships = [sea.ship(80.0, 80.0, 1.0), sea.ship(300.0, 0.0, 1.0)];
    assert_close(plan(&ships, &sortie, &quickly(Method::Auto)).unwrap().expected_ships, 1.0, 0.01);
    sortie.base = Some(sea.at(160.0, 0.0));
    assert!(
        matches!(plan(&ships, &sortie, &quickly(Method::Auto)), Err(Error::Infeasible(why)) if why.contains("is inside zone"))
    );
}

#[test]
fn an_area_keeps_only_its_ships_even_round_a_pole() {
    let cap: Vec<Position> =
        (0..12).map(|i| Position::new(89.0, f64::from(i) * 30.0).unwrap()).collect();
    let sea = Sea::around(90.0, 0.0);
    let ships = [sea.ship(50.0, 50.0, 1.0), sea.ship(-90.0, 0.0, 1.0), sea.ship(0.0, 130.0, 1.0)];
    let sortie = sortie(|s| s.area = vec![Zone::new("Cap", &cap).unwrap()]);
    let plan = score(&ships, &sea.route(&[(0.0, 1.0), (50.0, 0.0)]), &sortie).unwrap();
    assert_eq!((plan.contacts.len(), plan.set_aside[0].count), (2, 1));
}
