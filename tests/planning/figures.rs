//! Reported figures against closed forms and published values.

use seasweep::{Distance, Position, Route, Sensor, Sortie, Target, describe, score};

use crate::support::{Sea, assert_close, km, sortie};

/// A long leg along the equator; the other two are far to the south.
fn long_pass() -> (Sea, Route) {
    let sea = Sea::around(0.0, 140.0);
    (sea, sea.route(&[(-1000.0, 0.0), (1000.0, 0.0), (0.0, -1500.0)]))
}

/// The paper's curve at 100 m to its unit: R = 30 km, k = 100 km².
fn paper_curve(lateral_km: f64) -> f64 {
    1.0 - (-100.0 * (900.0 - lateral_km.powi(2)).max(0.0).sqrt() / (30.0 * lateral_km.powi(2)))
        .exp()
}

#[test]
fn an_exact_ship_follows_the_paper_s_lateral_range_curve() {
    let (sea, route) = long_pass();
    for lateral_km in [0.001, 2.0, 5.0, 10.0, 20.0, 29.0, 31.0] {
        let plan = score(&[sea.ship(0.0, lateral_km, 0.0)], &route, &Sortie::default()).unwrap();
        assert_close(plan.expected_ships, paper_curve(lateral_km), 1e-4);
        assert_close(plan.contacts[0].distance_km, lateral_km, 1e-3);
    }
}

#[test]
fn an_uncertain_ship_gets_the_curve_convolved_with_its_error() {
    let (sea, route) = long_pass();
    for (lateral_km, sigma_km) in [(0.0, 5.0), (12.0, 1.0), (25.0, 15.0), (60.0, 20.0)] {
        let term = |step: i32| {
            let z = (f64::from(step) + 0.5) / 1000.0;
            paper_curve(lateral_km + sigma_km * z) * (-z * z / 2.0).exp()
                / std::f64::consts::TAU.sqrt()
                / 1000.0
        };
        let plan =
            score(&[sea.ship(0.0, lateral_km, sigma_km)], &route, &Sortie::default()).unwrap();
        assert_close(plan.expected_ships, (-7000..7000).map(term).sum(), 1e-4);
    }
}

#[test]
fn a_sweep_far_narrower_than_the_error_sights_its_width_times_the_density() {
    let (sea, route) = long_pass();
    let narrow = [
        Sensor::inverse_cube(None, Some(km(0.5))),
        Sensor::inverse_cube(Some(km(10.0)), Some(km(0.5))),
        Sensor::definite(km(0.25)),
    ];
    for sensor in narrow {
        let plan =
            score(&[sea.ship(0.0, 0.0, 50.0)], &route, &sortie(|s| s.sensor = sensor.unwrap()))
                .unwrap();
        assert_close(
            plan.expected_ships / (0.5 / (50.0 * std::f64::consts::TAU.sqrt())),
            1.0,
            1e-3,
        );
    }
}

#[test]
fn a_radar_sights_what_lies_within_one_sigma_and_two() {
    let (sea, route) = long_pass();
    for (range_km, share) in [(10.0, 0.682_689), (20.0, 0.954_500)] {
        let radar = sortie(|s| s.sensor = Sensor::definite(km(range_km)).unwrap());
        assert_close(
            score(&[sea.ship(0.0, 0.0, 10.0)], &route, &radar).unwrap().expected_ships,
            share,
            1e-4,
        );
    }
}

#[test]
fn an_ellipse_is_turned_clockwise_from_true_north() {
    let sea = Sea::around(70.0, 20.0);
    let route = sea.route(&[(-100.0, -100.0), (100.0, 100.0)]);
    let chance = |direction: f64| {
        let mut ship = sea.ship(0.0, 0.0, 0.1);
        (ship.sigma_y_km, ship.sigma_dir_deg) = (10.0, direction);
        score(&[ship], &route, &sortie(|s| s.sensor = Sensor::definite(km(10.0)).unwrap()))
            .unwrap()
            .expected_ships
    };
    assert_close(chance(45.0), 1.0, 1e-3);
    assert_close(chance(135.0), 0.6827, 1e-3);
}

#[test]
fn lengths_and_courses_match_published_geodesics() {
    // GeographicLib's JFK to Heathrow, and Geoscience Australia's Flinders Peak to Buninyong.
    let lines = [
        ([(40.6, -73.8), (51.6, -0.5)], 5_551.759_400, 51.198_883),
        (
            [(-37.951_033_417, 144.424_867_889), (-37.652_821_139, 143.926_495_528)],
            54.972_271,
            306.868_158,
        ),
    ];
    for (ends, length_km, course_deg) in lines {
        let route = Route::through(ends.map(|(lat, lon)| Position::new(lat, lon).unwrap()));
        let plan = describe(&route, &Sortie::default()).unwrap();
        assert_close(plan.length_km, 2.0 * length_km, 3e-4);
        assert_close(plan.legs[0].course_deg, course_deg, 2e-4);
    }
}

#[test]
fn visibility_interpolates_the_coast_guard_table() {
    let cases = [
        (10.0, Target::Ship, 12.5),
        (1.0, Target::SmallBoat, 0.5),
        (12.5, Target::Boat, 9.55),
        (30.0, Target::LargeShip, 41.4),
        (45.0, Target::Ship, 34.9),
    ];
    for (visibility_nm, target, width_nm) in cases {
        let sensor = Sensor::visual(Distance::from_nm(visibility_nm), target).unwrap();
        assert_close(sensor.range().nm(), visibility_nm, 1e-9);
        let area: f64 = (0..10_000)
            .map(|i| {
                sensor.chance_abeam(Distance::from_nm(visibility_nm * (f64::from(i) + 0.5) / 1e4))
            })
            .sum();
        assert_close(2.0 * visibility_nm * area / 1e4, width_nm, 1e-3);
    }
}

#[test]
fn a_contact_gives_the_bearing_and_distance_flown_at_closest_approach() {
    let (sea, route) = long_pass();
    let plan = score(&[sea.ship(0.0, -8.0, 2.0)], &route, &Sortie::default()).unwrap();
    let contact = &plan.contacts[0];
    assert_eq!(contact.leg, 0);
    assert_close(contact.flown_km, 1000.0, 0.01);
    assert_close(contact.bearing_deg, 180.0, 0.1);
    assert_close(plan.legs[0].expected_ships, plan.expected_ships, 1e-12);
}
