//! A steady wind, reserves and the navigation log, against closed forms and a stepped flight.

use std::time::Duration;

use seasweep::{
    Method, Position, Route, Sensor, Ship, Sortie, Speed, WarningCode, Wind, Zone, describe, input,
    plan, score,
};

use crate::stepped::{Airplane, blowing, flown};
use crate::support::{Desk, Sea, assert_close, codes, km, quickly, seeded, sortie};

fn in_wind(knots: f64, wind: &str) -> Sortie {
    sortie(|s| (s.speed, s.wind) = (Some(Speed::from_knots(knots)), Some(wind.parse().unwrap())))
}

fn one_way(sea: Sea, corners: &[(f64, f64)]) -> Route {
    let mut route = sea.route(corners);
    route.closed = false;
    route
}

#[test]
fn headings_and_ground_speeds_are_those_of_the_wind_triangle() {
    let north = one_way(Sea::around(10.0, 20.0), &[(0.0, 0.0), (0.0, 185.2)]);
    // A 3-4-5 triangle, and one worked on a flight computer.
    for (wind, heading, knots) in [
        ("360/60kt", 0.0, 40.0),
        ("18060KT", 0.0, 160.0),
        ("090/60kt", 36.87, 80.0),
        ("315/20kt", 351.87, 84.85),
    ] {
        let plan = describe(&north, &in_wind(100.0, wind)).unwrap();
        let leg = &plan.legs[0];
        assert_close((leg.heading_deg - heading + 180.0).rem_euclid(360.0), 180.0, 0.01);
        assert_close(leg.ground_speed.unwrap().knots(), knots, 0.01);
        assert_close(plan.duration().unwrap().as_secs_f64(), 3600.0 * 100.0 / knots, 1.0);
    }
}

#[test]
fn magnetic_headings_are_those_of_the_model_s_published_test_values() {
    for (time, lat, lon, variation) in [
        ("2025-01-01T00:00Z", 80.0, 0.0, 1.28),
        ("2025-01-01T00:00Z", 0.0, 120.0, -0.16),
        ("2025-01-01T00:00Z", -80.0, -120.0, 68.78),
        ("2027-07-02T12:00Z", 80.0, 0.0, 2.59),
        ("2027-07-02T12:00Z", -80.0, -120.0, 68.49),
        ("2022-07-02T12:00Z", -80.0, -120.0, 69.13),
    ] {
        let mut dated = in_wind(100.0, "000/0kt");
        dated.depart = Some(input::parse_time(time).unwrap());
        let plan =
            describe(&Sea::around(lat, lon).route(&[(0.0, 0.0), (50.0, 0.0)]), &dated).unwrap();
        assert_close(plan.legs[0].magnetic_heading_deg.unwrap(), 90.0 - variation, 0.01);
        assert_eq!(plan.warnings, [""; 0]);
    }
    let mut late = in_wind(100.0, "000/0kt");
    late.depart = Some(input::parse_time("2030-01-01T00:00Z").unwrap());
    let by_the_pole =
        describe(&Sea::around(85.7, 139.0).route(&[(0.0, 0.0), (50.0, 0.0)]), &late).unwrap();
    assert_eq!(by_the_pole.warning_details()[0].code(), WarningCode::MagneticModelExpired);
    assert_eq!(by_the_pole.legs[0].magnetic_heading_deg, None);
}

#[test]
fn a_plan_through_wind_and_turns_uses_all_but_its_reserve() {
    for (number, lands_away) in [(0, false), (1, true), (2, false)] {
        let (sea, airplane) =
            (Sea::numbered(number), Airplane { knots: 135.0, bank_deg: Some(10.0) });
        let mut sortie = in_wind(airplane.knots, "270/40kt");
        (sortie.base, sortie.bank_deg) = (Some(sea.0), airplane.bank_deg);
        (sortie.endurance, sortie.reserve) =
            (Some(Duration::from_mins(285)), Some(Duration::from_mins(45)));
        sortie.land_at = lands_away.then(|| sea.at(-280.0, -100.0));
        let plan =
            plan(&sea.ships(&mut seeded(number), 80, 300.0), &sortie, &quickly(Method::Auto))
                .unwrap();
        let arrivals = airplane.arrivals(&flown(&plan), |_, _| blowing(270.0, 40.0));
        assert!((3.97..=4.0001).contains(&arrivals[arrivals.len() - 1]), "{arrivals:?}");
        for (leg, hours) in plan.legs.iter().zip(arrivals) {
            assert_close(plan.elapsed_at(leg.total_km).unwrap().as_secs_f64(), 3600.0 * hours, 2.0);
        }
    }
}

#[test]
fn the_search_goes_where_the_wind_lets_it() {
    // In two hours at 100 kt, a 50 kt wind leaves a radius of 139 km along it and 160 km across it.
    let sea = Sea::around(-30.0, -20.0);
    let (mut upwind, abeam) = (sea.ship(-160.0, 0.0, 0.0), sea.ship(0.0, 160.0, 0.0));
    upwind.weight = 2.0;
    let mut sortie = in_wind(100.0, "270/50kt");
    (sortie.base, sortie.endurance) = (Some(sea.0), Some(Duration::from_hours(2)));
    sortie.sensor = Sensor::definite(km(5.0)).unwrap();
    let ships = [upwind, abeam];
    assert_eq!(plan(&ships, &sortie, &quickly(Method::Auto)).unwrap().expected_ships, 1.0);
    sortie.wind = None;
    assert_eq!(plan(&ships, &sortie, &quickly(Method::Auto)).unwrap().expected_ships, 2.0);
}

#[test]
fn a_landing_is_in_reach_downwind_and_not_upwind() {
    let sea = Sea::around(0.0, 0.0);
    let towards = |east: f64| {
        let mut sortie = in_wind(135.0, "270/40.5kt");
        (sortie.base, sortie.land_at) = (Some(sea.0), Some(sea.at(east, 0.0)));
        sortie.endurance = Some(Duration::from_hours(1));
        plan(&[sea.ship(0.0, 0.0, 0.0)], &sortie, &quickly(Method::Auto))
    };
    assert_eq!(towards(300.0).unwrap().duration(), Some(Duration::from_secs(3323)));
    assert!(towards(-300.0).unwrap_err().to_string().contains("takes 1h43m"));
}

#[test]
fn exposure_goes_by_the_distance_through_the_air() {
    let sea = Sea::around(0.0, 0.0);
    let (ships, calm): ([Ship; 1], _) =
        ([sea.ship(0.0, 15.0, 0.0)], -(1.0 - Sensor::default().chance_abeam(km(15.0))).ln());
    for (from, ground_knots) in [(-100.0, 130.0), (100.0, 70.0)] {
        let plan =
            score(&ships, &one_way(sea, &[(from, 0.0), (-from, 0.0)]), &in_wind(100.0, "270/30kt"))
                .unwrap();
        assert_close(plan.expected_ships, 1.0 - (-calm * 100.0 / ground_knots).exp(), 1e-3);
    }
}

#[test]
fn the_time_to_turn_for_home_goes_round_zones_and_into_the_wind() {
    let sea = Sea::around(0.0, 0.0);
    let route = sea.route(&[(0.0, 0.0), (100.0, 150.0), (200.0, 0.0), (100.0, -150.0)]);
    let mut sortie = in_wind(100.0, "270/20kt");
    (sortie.endurance, sortie.reserve) =
        (Some(Duration::from_hours(6)), Some(Duration::from_hours(1)));
    let spare_s = |sortie: &Sortie, way: &[(f64, f64)]| {
        let way: Vec<Position> = way.iter().map(|&(east, north)| sea.at(east, north)).collect();
        let hours = Airplane { knots: 100.0, bank_deg: None }
            .arrivals(&way, |_, _| blowing(270.0, 20.0))[way.len() - 2];
        3600.0 * (5.0 - hours) - describe(&route, sortie).unwrap().legs[1].turn_home_by_s.unwrap()
    };
    assert_close(spare_s(&sortie, &[(200.0, 0.0), (0.0, 0.0)]), 0.5, 0.6);
    let wall = [(99.0, -60.0), (101.0, -60.0), (101.0, 80.0), (99.0, 80.0)]
        .map(|(east, north)| sea.at(east, north));
    sortie.avoid = vec![Zone::new("Wall", &wall).unwrap()];
    let round_its_end =
        spare_s(&sortie, &[(200.0, 0.0), (101.0, -60.0), (99.0, -60.0), (0.0, 0.0)]);
    assert!((0.0..30.0).contains(&round_its_end), "{round_its_end} s");
}

#[test]
fn every_command_honours_the_aircraft_and_its_files_record_it() {
    let desk = Desk::new();
    let flight =
        "--base EGHQ --endurance 3h --reserve 30min --speed 120kt --wind 250/35kt --bank 20";
    let plan = desk.json(&format!("plan patrol.geojson {flight} --effort quick -o a/"));
    let seconds = |route: &serde_json::Value| route["duration_s"].as_u64().unwrap();
    assert!((8950..=9000).contains(&seconds(&plan)) && codes(&plan).is_empty(), "{plan}");
    for line in
        [&format!("score patrol.geojson {flight} --route a/route.gpx"), "export a/route.gpx"]
    {
        let again = desk.json(line);
        assert!(
            again["legs"][2]["turn_home_by_s"] == plan["legs"][2]["turn_home_by_s"]
                && seconds(&again) == seconds(&plan)
        );
    }
    let still_air = desk.json("score patrol.geojson --route a/route.gpx")["warnings"].to_string();
    assert!(
        ["--wind 250/35kt", "--bank 20", "--reserve 30min"]
            .iter()
            .all(|flag| still_air.contains(flag))
    );
    desk.stdout("export a/route.gpx --wind 250/60kt -o late.html");
    assert!(desk.read("late.html").contains("over the endurance of 3h00m less a reserve of 30min"));

    let methods =
        desk.json(&format!("compare patrol.geojson {flight} --effort quick"))["methods"].take();
    assert!(
        methods.as_array().unwrap().len() == 7
            && methods.as_array().unwrap().iter().all(|route| seconds(route) <= 9000)
    );
    let log = desk.read("a/route.csv");
    let columns = "wind_from_deg,wind_kt,true_heading_deg,magnetic_heading_deg,ground_speed_kt,leg_time,in_hand_min,turn_home_by";
    assert!(log.contains(columns) && log.contains(",250.0,35.0,"), "{log}");
    assert!(
        desk.read("a/route.svg").contains("250&#x2f;35")
            && desk.read("a/route.html").contains("Turn home")
    );
}

#[test]
fn a_visual_search_says_what_its_width_is_for() {
    let (desk, line) = (Desk::new(), "plan patrol.geojson --method angular --visibility 10nm");
    let [plain, corrected] = ["--altitude 3000ft", "--altitude 3100ft --sweep-factor 0.8"]
        .map(|flags| desk.json(&format!("{line} {flags}")));
    assert!(
        plain["assumptions"].to_string().contains("uncorrected")
            && !codes(&plain).contains(&"above-sweep-table")
    );
    assert!(codes(&corrected).contains(&"above-sweep-table"));
    assert_close(corrected["sensor"]["sweep_width_km"].as_f64().unwrap(), 0.8 * 12.5 * 1.852, 1e-9);
}

#[test]
fn what_cannot_be_flown_is_refused_with_its_flag() {
    let desk = Desk::new();
    for (flags, word) in [
        ("--speed 100kt --wind 270/100kt", "as fast as the aircraft"),
        ("--wind 270/25kt", "--speed"),
        ("--speed 100kt --wind 270/25", "270/25kt"),
        ("--speed 100kt --wind 400/25kt", "270/25kt"),
        ("--speed 100kt --bank 90", "--bank"),
        ("--bank 25", "--speed"),
        ("--reserve 30min", "--endurance"),
        ("--speed 100kt --endurance 1h --reserve 1h", "--reserve"),
        ("--range 100nm --reserve 1h", "--reserve"),
        ("--sweep-factor 0", "--sweep-factor"),
    ] {
        desk.refuses(&format!("plan patrol.geojson {flags} -o a.gpx"), 2, &[word]);
    }
    assert!(!desk.path("a.gpx").exists());
    assert_eq!(Wind::steady(5.0, Speed::from_knots(12.5)).to_string(), "005/12.5kt");
}
