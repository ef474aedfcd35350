//! Time spent on the ships that are sighted.

use std::time::Duration;

use seasweep::{Method, Sensor, Ship, Speed, plan, score};

use crate::recordings::{minute, radar_sortie};
use crate::support::{Desk, Sea, assert_close, codes, km, quickly, seeded, sortie};

fn inspected(mut ship: Ship, minutes: u64) -> Ship {
    ship.inspect = Some(Duration::from_mins(minutes));
    ship
}

#[test]
fn chance_times_duration_falls_on_the_leg_of_the_first_sighting() {
    let sea = Sea::around(0.0, 0.0);
    let chance = Sensor::default().chance_abeam(km(15.0));
    let ships =
        [inspected(sea.ship(100.0, 15.0, 0.0), 10), inspected(sea.ship(0.0, 900.0, 0.0), 10)];
    let asked = sortie(|s| s.speed = Some(Speed::from_kmh(200.0)));
    let plan = score(&ships, &sea.route(&[(0.0, 0.0), (200.0, 0.0)]), &asked).unwrap();
    assert_close(plan.legs[0].inspecting.as_secs_f64(), 600.0 * chance, 0.5);
    assert_close(plan.legs[1].inspecting.as_secs_f64(), 600.0 * chance * (1.0 - chance), 0.5);
    assert_close(
        plan.elapsed_at(plan.legs[0].total_km).unwrap().as_secs_f64(),
        3600.0 + 600.0 * chance,
        1.0,
    );
    assert_close(plan.duration_inspecting_all().unwrap().as_secs_f64(), 7800.0, 1.0);
}

#[test]
fn a_delay_moves_the_ships_that_are_met_later() {
    let sea = Sea::around(0.0, 0.0);
    // It crosses the second leg just as an aircraft that stopped for an hour gets there.
    let mut crossing = sea.ship(277.8 - 2.5 * 37.04, 138.9, 0.0);
    (crossing.sog_knots, crossing.cog_deg, crossing.time) =
        (Some(20.0), Some(90.0), Some(minute(0)));
    let mut asked = radar_sortie(5.0);
    asked.dr_error = 0.0;
    for (minutes, expected) in [(0, 1.0), (60, 2.0)] {
        let ships = [inspected(sea.ship(100.0, 0.0, 0.0), minutes), crossing.clone()];
        let route = sea.route(&[(0.0, 0.0), (277.8, 0.0), (277.8, 277.8)]);
        assert_eq!(score(&ships, &route, &asked).unwrap().expected_ships, expected);
    }
}

#[test]
fn the_search_passes_by_a_ship_that_is_not_worth_its_time() {
    let sea = Sea::around(-30.0, -20.0);
    let mut ships = vec![inspected(sea.ship(60.0, 0.0, 0.0), 50)];
    ships.extend([(120.0, 0.0), (130.0, 20.0)].map(|(east, north)| sea.ship(east, north, 0.0)));
    let mut asked = radar_sortie(10.0);
    (asked.base, asked.endurance) = (Some(sea.0), Some(Duration::from_mins(80)));
    let chances: Vec<f64> = plan(&ships, &asked, &quickly(Method::Auto))
        .unwrap()
        .contacts
        .iter()
        .map(|contact| contact.chance)
        .collect();
    assert_eq!(chances, [0.0, 1.0, 1.0]);
}

#[test]
fn every_method_fits_its_inspections_into_the_endurance() {
    for (seed, method) in
        (0..).zip([Method::Auto, Method::Auto, Method::Auto, Method::Centroid, Method::Newton])
    {
        let sea = Sea::numbered(seed);
        let mut ships: Vec<Ship> = sea
            .ships(&mut seeded(seed), 60, 200.0)
            .into_iter()
            .zip(0..)
            .map(|(ship, index)| inspected(ship, 4 * (index % 3)))
            .collect();
        for (ship, index) in ships.iter_mut().zip(0..).filter(|_| seed % 2 == 1) {
            (ship.sog_knots, ship.cog_deg) = (Some(15.0), Some(f64::from(47 * index % 360)));
        }
        let mut asked = radar_sortie(10.0);
        (asked.base, asked.endurance, asked.sensor) =
            (Some(sea.0), Some(Duration::from_hours(4)), Sensor::default());
        let plan = plan(&ships, &asked, &quickly(method)).unwrap();
        let inspecting: f64 = plan
            .contacts
            .iter()
            .map(|contact| contact.chance * contact.ship.inspect.unwrap().as_secs_f64())
            .sum();
        let seconds = 3600.0 * plan.length_km / 277.8 + inspecting;
        assert_close(plan.duration().unwrap().as_secs_f64(), seconds, 5.0);
        assert!(
            inspecting > 600.0
                && seconds <= 14_405.0
                && (method != Method::Auto || seconds > 14_250.0),
            "{seed}: {seconds}"
        );
    }
}

#[test]
fn a_rule_picks_ships_by_type_column_polygon_or_list() {
    let desk = Desk::new();
    desk.write("ships.csv", "id,lat,lon,sigma_km,ais_type,Flag State,inspect_min\nA,49,-6,0,30,ES,\nB,49,-7,0,84,es,\n007,49,-8,0,70,GB,8\n");
    desk.write("route.csv", "lat,lon\n49,-5\n49,-9\n49,-5\n");
    desk.write("unit/reserve.csv", "wkt\n\"POLYGON((-7.5 48,-6.5 48,-6.5 50,-7.5 50,-7.5 48))\"\n");
    desk.write("unit/watch.txt", "# Of interest\nA\n7\n");
    desk.write("unit/unit.toml", r#"inspect = ["watch.txt=1min", "reserve.csv=2min"]"#);
    let line = "score ships.csv --route route.csv --speed 150kt --sensor definite";
    for (flags, minutes) in [
        ("", 8.0),
        ("--inspect 1min", 10.0),
        ("--inspect fishing=3min --inspect tanker=1min", 12.0),
        ("--inspect flag_state:ES=5min --inspect fishing=0min", 13.0),
        ("--inspect ais_type:70=1min", 1.0),
        ("--config unit/unit.toml", 4.0),
    ] {
        let report = desk.json(&format!("{line} {flags} -o a.geojson"));
        assert_close(report["legs"][0]["inspecting_s"].as_f64().unwrap(), 60.0 * minutes, 1e-6);
        let exported = desk.json("export a.geojson");
        assert_close(exported["legs"][0]["inspecting_s"].as_f64().unwrap(), 60.0 * minutes, 1.0);
        assert!(codes(&report).is_empty() && codes(&exported).is_empty(), "{flags}");
    }
    assert_eq!(
        codes(&desk.json(&format!("{line} --inspect flag:FR=5min"))),
        ["rule-matches-nothing"]
    );
    desk.refuses(
        &format!("{line} --inspect trawler=5min"),
        2,
        &["--inspect trawler=5min", "fishing"],
    );
    desk.refuses(&format!("{line} --inspect 5"), 2, &["--inspect", "fishing=4min"]);
}
