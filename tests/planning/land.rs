//! Land under a route: what is said unasked, and keeping to water.

use seasweep::{FailureCode, Flight, Position, Route, Setting, Ship, WarningCode, World};

use crate::support::{
    Desk, Sea, assert_close, codes, flight, judged, km, km_between, planned, track, typed,
    with_code, world,
};

fn island(sea: Sea) -> World {
    world(|w| w.land = vec![sea.disc("Island", (60.0, 0.0), 20.0)])
}

#[test]
fn each_leg_has_its_length_over_land_and_an_altitude_draws_the_warning() {
    for sea in (0..5).map(Sea::numbered) {
        // The first leg is a diameter, and the others pass it by.
        let route = sea.route(&[(0.0, 0.0), (120.0, 0.0), (60.0, 70.0)]);
        let low = judged(&route, &island(sea), &flight(|f| f.altitude = typed("1000ft")));
        // Near the pole, edges that are straight in degrees bulge.
        assert_close(low.legs[0].over_land_km, 40.0, 0.1);
        assert_eq!([low.legs[1].over_land_km, low.legs[2].over_land_km], [0.0; 2]);
        let [warning] = &with_code(low.warning_details(), WarningCode::OverLand)[..] else {
            panic!()
        };
        assert!(
            warning.message().starts_with("From WP01 to WP02 the route crosses 21.6 NM"),
            "{warning}"
        );
        assert_eq!(warning.remedy(), Some(Setting::OverWater));
        assert!(
            with_code(
                judged(&route, &island(sea), &Flight::default()).warning_details(),
                WarningCode::OverLand
            )
            .is_empty()
        );
    }
}

#[test]
fn land_within_five_miles_of_an_airfield_draws_none_but_a_start_in_flight_is_no_airfield() {
    let sea = Sea::numbered(0);
    let mut route = sea.route(&[(45.0, 0.0), (0.0, 0.0)]);
    let mut flight = flight(|f| f.altitude = typed("1000ft"));
    let warns = |route: &Route, flight: &Flight| {
        !with_code(judged(route, &island(sea), flight).warning_details(), WarningCode::OverLand)
            .is_empty()
    };
    assert!(!warns(&route, &flight));
    (flight.ends.from, flight.ends.base, route.closed) =
        (Some(sea.at(45.0, 0.0)), Some(sea.0), false);
    assert!(warns(&route, &flight));
}

#[test]
fn a_route_over_water_goes_round_and_so_does_its_way_home() {
    let sea = Sea::numbered(1);
    let mut flight = flight(|f| (f.ends.base, f.restrictions.over_water) = (Some(sea.0), true));
    (flight.aircraft.speed, flight.aircraft.endurance) =
        (typed("200km/h"), Some(std::time::Duration::from_hours(2)));
    let plan = planned(&[sea.ship(130.0, 0.0, 1.0)], &island(sea), &flight).unwrap();
    assert!(plan.expected_ships > 0.99 && plan.legs.iter().all(|leg| leg.over_land_km == 0.0));
    assert!(track(&plan, 0.1).iter().all(|&at| km_between(at, sea.at(60.0, 0.0)) > 19.98));

    let round = judged(
        &sea.route(&[(0.0, 0.0), (60.0, -50.0), (120.0, 0.0), (60.0, 50.0)]),
        &island(sea),
        &flight,
    );
    let home_km = 200.0 * (2.0 - round.legs[1].turn_home_by_s.unwrap() / 3600.0);
    let least_km = 2.0 * (60f64.powi(2) - 400.0).sqrt() + 40.0 * (1f64 / 3.0).asin();
    assert!((least_km - 0.05..1.04 * least_km).contains(&home_km), "{home_km} {least_km}");

    let across =
        judged(&sea.route(&[(0.0, 0.0), (120.0, 0.0), (60.0, 70.0)]), &island(sea), &flight);
    let [broken] = &across.violation_details()[..] else { panic!("{:?}", across.violations) };
    assert_eq!((broken.code(), broken.number("leg")), (WarningCode::OverLand, Some(1.0)));
}

#[test]
fn an_inland_base_may_cross_only_what_lies_near_its_way_to_the_water() {
    let sea = Sea::numbered(0);
    let land = world(|w| w.land = vec![sea.disc("Land", (0.0, 0.0), 100.0)]);
    let base = sea.at(80.0, 0.0);
    let flight = flight(|f| {
        (f.ends.base, f.aircraft.range, f.restrictions.over_water) =
            (Some(base), Some(km(600.0)), true)
    });
    let plan = planned(&[sea.ship(0.0, 120.0, 1.0)], &land, &flight).unwrap();
    let inland = track(&plan, 0.1).into_iter().filter(|&at| km_between(at, sea.0) < 99.9);
    assert!(
        plan.expected_ships > 0.9
            && inland.map(|at| km_between(at, base)).fold(0.0, f64::max) <= 20.0 + 9.26
    );
}

#[test]
fn the_built_in_shore_is_kept_round_lands_end() {
    let desk = Desk::new();
    desk.write("south.csv", "lat,lon,sigma_km\n49.9,-4.3,1\n");
    let ask = "plan south.csv --base EGHQ --range 240nm --altitude 1000ft --visibility 5nm --effort quick";
    assert!(codes(&desk.json(ask)).contains(&"over-land"));
    let plan = desk.json(&format!("{ask} --over-water"));
    assert!(!codes(&plan).contains(&"over-land") && plan["expected_ships"].as_f64().unwrap() > 0.9);
    let westmost = plan["waypoints"]
        .as_array()
        .unwrap()
        .iter()
        .map(|fix| fix["lon"].as_f64().unwrap())
        .fold(0.0, f64::min);
    assert!(westmost < -5.7, "{westmost}");
}

#[test]
fn a_base_that_is_walled_in_and_a_point_on_land_are_refused_with_the_cause() {
    // A ring of land round a lagoon.
    let sea = Sea::numbered(0);
    let ring = (0..24).map(|step| f64::from(15 * step).to_radians().sin_cos());
    let atoll = world(|w| {
        w.land = ring.map(|(x, y)| sea.disc("Reef", (20.0 * x, 20.0 * y), 4.0)).collect()
    });
    let mut flight = flight(|f| {
        (f.ends.base, f.aircraft.range, f.restrictions.over_water) =
            (Some(sea.0), Some(km(400.0)), true)
    });
    let ships: [Ship; 1] = [sea.ship(120.0, 0.0, 1.0)];
    let walled = planned(&ships, &atoll, &flight).unwrap_err();
    assert!(walled.message().contains("walled in"), "{walled}");
    assert_eq!(
        (walled.code(), walled.remedy()),
        (FailureCode::NoRouteFound, Some(Setting::OverWater))
    );
    flight.restrictions.via = Vec::<Position>::from([sea.at(60.0, 0.0)]);
    assert!(
        planned(&ships, &island(sea), &flight)
            .unwrap_err()
            .message()
            .contains("is over land; move --via")
    );
}

#[test]
fn a_strait_between_smooth_coasts_is_flown_through_even_if_narrower_than_a_turn() {
    // A wall of land, with a gap that a straight leg from the base does not clear.
    let sea = Sea::numbered(0);
    for (gap_km, bank_deg) in [(8.0, None), (2.0, None), (2.0, Some(20.0))] {
        let north = 30.0 + gap_km / 2.0;
        let wall = [(north, 30.0), (-north, 30.0), (100.0, 45.0), (-100.0, 45.0)];
        let world =
            world(|w| w.land = wall.map(|(north, km)| sea.disc("Wall", (50.0, north), km)).into());
        let flight = flight(|f| {
            (f.ends.base, f.aircraft.range, f.restrictions.over_water) =
                (Some(sea.at(0.0, 25.0)), Some(km(260.0)), true);
            (f.aircraft.speed, f.aircraft.bank_deg) = (typed("200kt"), bank_deg);
        });
        let plan = planned(&[sea.ship(120.0, 30.0, 1.0)], &world, &flight).unwrap();
        assert!(plan.expected_ships > 0.9, "{gap_km} km");
    }
}
