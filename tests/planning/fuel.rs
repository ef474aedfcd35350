//! Fuel as a quantity, and the two phases of a flight, against figures worked by hand.

use seasweep::{
    Flight, FuelQuantity, FuelUnit, Method, Phase, Route, Scenario, Ship, WarningCode, World,
};

use crate::support::{
    Desk, PAPER_METHODS, Sea, assert_close, codes, flight, judged, km, planned, quickly, seeded,
    typed, with_code,
};

const NM: f64 = 1.852;

fn sea() -> Sea {
    Sea::around(0.0, -30.0)
}

fn turboprop() -> Flight {
    flight(|f| {
        f.ends.base = Some(sea().0);
        (f.aircraft.speed, f.aircraft.fuel, f.aircraft.burn) =
            (typed("150kt"), typed("2200lb"), typed("480lb/h"));
        (f.transit.speed, f.transit.burn) = (typed("250kt"), typed("600lb/h"));
        (f.aircraft.fixed_fuel, f.aircraft.contingency) = (typed("150lb"), Some(0.05));
        f.aircraft.reserve = Some(std::time::Duration::from_mins(45));
    })
}

/// Along the equator: 200 NM out, 75 NM on, and 275 NM home.
fn out_and_home() -> Route {
    sea().route(&[(0.0, 0.0), (200.0 * NM, 0.0), (275.0 * NM, 0.0)])
}

fn far_fleet() -> Vec<Ship> {
    Sea(sea().at(240.0 * NM, 0.0)).ships(&mut seeded(1), 60, 70.0)
}

#[test]
fn the_fuel_block_and_the_log_are_as_worked_by_hand() {
    let mut flight = turboprop();
    flight.ends.alternate = Some(sea().at(-50.0 * NM, 0.0));
    let plan = judged(&out_and_home(), &World::default(), &flight);
    assert_eq!(
        plan.legs.iter().map(|leg| leg.phase).collect::<Vec<_>>(),
        [Phase::Transit, Phase::Search, Phase::Transit]
    );
    // 0.8 h at 600, 0.5 h at 480, and 1.1 h at 600.
    let fuel = plan.fuel.unwrap();
    let block = [
        fuel.on_board,
        fuel.fixed,
        fuel.trip,
        fuel.contingency,
        fuel.alternate,
        fuel.reserve,
        fuel.spare,
    ];
    for (found, by_hand) in
        block.into_iter().zip([2200.0, 150.0, 1380.0, 69.0, 120.0, 360.0, 121.0])
    {
        assert_eq!(found.unit(), FuelUnit::Lb);
        assert_close(found.amount(), by_hand, 0.01);
    }
    assert_eq!(plan.duration().unwrap().as_secs(), 8640);
    for (leg, (left, home)) in
        plan.legs.iter().zip([(1570.0, 480.0), (1330.0, 660.0), (670.0, 0.0)])
    {
        assert_close(leg.fuel_left.unwrap().amount(), left, 0.01);
        assert_close(leg.fuel_to_turn_home.unwrap().amount(), home + 69.0 + 120.0 + 360.0, 0.01);
    }
    // The trip may take 1570 / 1.05 lb. At the first turn 480 are gone and 480 lead home.
    let wait_hours = (1570.0 / 1.05 - 960.0) / 480.0;
    assert_close(plan.legs[0].turn_home_by_s.unwrap(), 3600.0 * (0.8 + wait_hours), 1.5);
    assert!(plan.violations.is_empty());
}

#[test]
fn wind_changes_each_phase_and_the_way_to_the_alternate() {
    let mut flight = turboprop();
    (flight.wind, flight.transit.wind) = (typed("270/25kt"), typed("270/50kt"));
    flight.ends.alternate = Some(sea().at(-50.0 * NM, 0.0));
    let plan = judged(&out_and_home(), &World::default(), &flight);
    let trip = 600.0 * (200.0 / 300.0 + 275.0 / 200.0) + 480.0 * 75.0 / 175.0;
    assert_close(plan.fuel.unwrap().trip.amount(), trip, 0.01);
    assert_close(plan.fuel.unwrap().alternate.amount(), 600.0 * 50.0 / 200.0, 0.01);
    assert_close(plan.legs[2].ground_speed.unwrap().knots(), 200.0, 1e-3);
}

#[test]
fn a_route_that_needs_more_says_how_much() {
    let mut flight = turboprop();
    flight.aircraft.fuel = typed("1900lb");
    let plan = judged(&out_and_home(), &World::default(), &flight);
    let [broken] = &with_code(plan.violation_details(), WarningCode::OverFuel)[..] else {
        panic!("{:?}", plan.violations)
    };
    assert_close(
        broken.number("needed_kg").unwrap(),
        (150.0 + 1449.0 + 360.0) * 0.453_592_37,
        0.01,
    );
    assert_close(plan.fuel.unwrap().spare.amount(), -59.0, 0.01);
    assert!(
        plan.legs[2].fuel_left.unwrap().amount() < plan.legs[2].fuel_to_turn_home.unwrap().amount()
    );
}

#[test]
fn units_of_one_kind_may_be_mixed() {
    let mut flight = turboprop();
    flight.aircraft.fuel = Some(FuelQuantity::new(2200.0 * 0.453_592_37, FuelUnit::Kg));
    let fuel = judged(&out_and_home(), &World::default(), &flight).fuel.unwrap();
    assert_eq!(fuel.trip.unit(), FuelUnit::Kg);
    assert_close(fuel.trip.amount(), 1380.0 * 0.453_592_37, 0.01);
    assert_close("10 US gal".parse::<FuelQuantity>().unwrap().metric().amount(), 37.854, 0.001);
}

#[test]
fn an_endurance_takes_a_contingency_an_alternate_and_a_transit_too() {
    let flight = flight(|f| {
        (f.ends.base, f.ends.alternate) = (Some(sea().0), Some(sea().at(-50.0 * NM, 0.0)));
        (f.aircraft.speed, f.transit.speed, f.aircraft.contingency) =
            (typed("150kt"), typed("250kt"), Some(0.1));
    });
    // 2.4 h and a tenth, and 0.2 h on, make 170.4 minutes.
    for (minutes, is_enough) in [(171, true), (170, false)] {
        let mut flight = flight.clone();
        flight.aircraft.endurance = Some(std::time::Duration::from_mins(minutes));
        assert_eq!(
            judged(&out_and_home(), &World::default(), &flight).violations.is_empty(),
            is_enough
        );
    }
}

#[test]
fn nothing_is_sighted_in_transit() {
    let ships = [sea().ship(100.0 * NM, 0.0, 0.0), sea().ship(240.0 * NM, 1.0, 0.0)];
    let scenario = Scenario::new(&ships, World::default(), [turboprop()]).unwrap();
    let plan = scenario.score(&[out_and_home()]).unwrap().flights.remove(0);
    assert_eq!(
        (plan.contacts[0].chance, plan.legs[0].expected_ships, plan.legs[2].expected_ships),
        (0.0, 0.0, 0.0)
    );
    assert!(plan.contacts[1].chance > 0.99 && plan.contacts.iter().all(|contact| contact.leg == 1));
    // A route that says so searches throughout.
    let mut marked = out_and_home();
    marked.waypoints[0].phase = Some(Phase::Search);
    assert!(scenario.score(&[marked]).unwrap().flights[0].contacts[0].chance > 0.99);
}

#[test]
fn the_planner_flies_out_fast_and_searches_slowly_on_all_its_fuel() {
    let (ships, fast) = (far_fleet(), turboprop());
    let mut slow = turboprop();
    slow.transit = Default::default();
    let [fast, slow] =
        [fast, slow].map(|flight| planned(&ships, &World::default(), &flight).unwrap());
    assert!(
        fast.expected_ships > 1.5 * slow.expected_ships,
        "{} {}",
        fast.expected_ships,
        slow.expected_ships
    );
    let burned = |leg: &seasweep::Leg| {
        leg.length_km / NM * if leg.phase == Phase::Transit { 600.0 / 250.0 } else { 480.0 / 150.0 }
    };
    let needed = 150.0 + 1.05 * fast.legs.iter().map(burned).sum::<f64>() + 360.0;
    assert!((2150.0..=2200.0).contains(&needed), "{needed}");
    let phases: Vec<Phase> =
        fast.legs.chunk_by(|a, b| a.phase == b.phase).map(|run| run[0].phase).collect();
    assert_eq!(phases, [Phase::Transit, Phase::Search, Phase::Transit]);
    let scenario = Scenario::new(&ships, World::default(), [turboprop()]).unwrap();
    assert_close(
        scenario.score(&[fast.route()]).unwrap().expected_ships,
        fast.expected_ships,
        1e-9,
    );
}

#[test]
fn ships_round_the_base_are_searched_from_take_off_and_ships_beyond_a_slow_flight_are_reached() {
    let mut flight = turboprop();
    flight.aircraft.fuel = typed("900lb");
    let near =
        planned(&sea().ships(&mut seeded(2), 200, 60.0), &World::default(), &flight).unwrap();
    let in_transit =
        near.legs.iter().filter(|leg| leg.phase == Phase::Transit).map(|leg| leg.length_km);
    assert!(in_transit.sum::<f64>() < 0.35 * near.length_km);
    // At one speed it would turn back at 251 NM.
    let far =
        planned(&[sea().ship(310.0 * NM, 0.0, 2.0)], &World::default(), &turboprop()).unwrap();
    assert!(far.expected_ships > 0.95 && far.violations.is_empty());
}

#[test]
fn several_flights_the_papers_methods_and_a_tradeoff_keep_the_fuel() {
    let ships = far_fleet();
    let is_sound = |plan: &seasweep::FlightPlan| {
        plan.violations.is_empty() && plan.fuel.unwrap().spare.amount() >= 0.0
    };
    let two = Scenario::new(&ships, World::default(), [turboprop(), turboprop()]).unwrap();
    let both = two.plan(&quickly(Method::Auto)).unwrap();
    assert!(both.flights.iter().all(|plan| is_sound(plan)
        && plan.legs[0].phase == Phase::Transit
        && plan.expected_ships > 5.0));
    let one = Scenario::new(&ships, World::default(), [turboprop()]).unwrap();
    for method in PAPER_METHODS {
        let plan = &one.plan(&quickly(method)).unwrap().flights[0];
        assert!(is_sound(plan) && plan.legs[0].phase == Phase::Transit, "{method}");
    }
    let curves = one.tradeoff(&quickly(Method::Auto)).unwrap();
    let (_, most) = curves.by_range.last().unwrap();
    // Half as much again for the trip, beside the same 510 lb.
    assert_close(most.fuel.unwrap().on_board.amount(), 510.0 + 1.5 * 1690.0, 0.01);
    assert!(most.settings.iter().any(|(key, value)| key == "fuel" && value.starts_with("3045")));
    assert!(curves.by_range.iter().all(|(_, plan)| is_sound(plan)));
}

#[test]
fn the_way_to_the_alternate_goes_round_a_zone() {
    let mut flight = turboprop();
    flight.ends.alternate = Some(sea().at(-100.0, 0.0));
    flight.restrictions.avoid = vec![sea().disc("Range", (-50.0, 0.0), 30.0)];
    let fuel = judged(&out_and_home(), &World::default(), &flight).fuel.unwrap();
    // Two tangents of 40 km, and the arc between them.
    let least_km = 80.0 + 60.0 * (30f64 / 50.0).asin();
    let flown_km = fuel.alternate.amount() / 600.0 * 250.0 * NM;
    assert!((0.999 * least_km..1.15 * least_km).contains(&flown_km), "{flown_km}");
    flight.restrictions.avoid =
        vec![sea().disc("Range", (-100.0, 0.0), 30.0).with_clearance(km(1.0))];
    assert!(
        planned(&far_fleet(), &World::default(), &flight)
            .unwrap_err()
            .message()
            .contains("--alternate")
    );
}

#[test]
fn a_transit_that_was_flown_searched_nothing() {
    let desk = Desk::new();
    desk.write("far.csv", "lat,lon,sigma_km\n50,-10,1\n50.2,-10,1\n");
    desk.write("near.csv", "lat,lon,sigma_km\n50,-7,1\n");
    let aircraft = "--base 50,-5 --speed 150kt --endurance 3h30m --effort quick";
    desk.stdout(&format!("plan far.csv {aircraft} --transit-speed 250kt -o first.geojson"));
    let second = desk.json(&format!("plan near.csv {aircraft} --flown first.geojson"));
    assert!(second["expected_ships"].as_f64().unwrap() > 0.95);
}

#[test]
fn a_units_aircraft_is_typed_once_and_its_route_exports_with_the_same_fuel() {
    let desk = Desk::new();
    let plan = desk.json(
        "plan patrol.geojson --config aircraft.toml --base EGKK --effort quick -o route.gpkg",
    );
    assert_eq!(desk.json("export route.gpkg -o again.csv")["fuel"], plan["fuel"]);
    assert!(
        plan["fuel"]["spare_kg"].as_f64().unwrap() >= 0.0 && plan["legs"][0]["phase"] == "transit"
    );
    // Another limit takes the place of the fuel, and of all that goes with it.
    for line in [
        "export route.gpkg --endurance 9h",
        "plan patrol.geojson --config aircraft.toml --base EGHQ --range 99nm --effort quick",
    ] {
        let report = desk.json(line);
        assert!(report["fuel"].is_null() && codes(&report).contains(&"fuel-set-aside"), "{line}");
    }
    assert!(!codes(&plan).contains(&"fuel-set-aside"));
    let unsaid = desk.json("plan patrol.geojson --base EGHQ --speed 99kt --fuel 90l --burn 60l/h --transit-speed 120kt --effort quick");
    assert!(
        codes(&unsaid).contains(&"transit-burn-assumed") && unsaid["fuel"]["trip_l"].is_number()
    );
}

#[test]
fn wrong_fuel_is_refused_with_its_cause() {
    let desk = Desk::new();
    let cases: [(&str, i32, &[&str]); 11] = [
        ("--fuel 2200lb --burn 270l/h", 2, &["--fuel is in lb", "--burn in l", "density"]),
        ("--fuel 300gal --burn 60gal/h --fixed-fuel 9kg", 2, &["--fixed-fuel in kg"]),
        ("--fuel 2200 --burn 480lb/h", 2, &["has no unit", "2200lb"]),
        ("--fuel 2200lb --burn 480lb", 2, &["480lb/h"]),
        ("--fuel 2200lb", 2, &["--burn 480lb/h"]),
        ("--fuel 2200lb --burn 0lb/h", 2, &["--burn", "above zero"]),
        ("--endurance 5h --burn 480lb/h", 2, &["--fuel"]),
        ("--fuel 2200lb --burn 480lb/h --endurance 5h", 2, &["only one"]),
        (
            "--fuel 500lb --burn 480lb/h --reserve 45min --fixed-fuel 150lb",
            1,
            &["500 lb", "--reserve takes 360 lb", "--fuel"],
        ),
        ("--fuel 100lb --burn 480lb/h", 1, &["no ship is in reach", "more --fuel"]),
        ("--fuel 100lb --burn 480lb/h --land-at EGHQ", 1, &["with its reserves", "--fuel"]),
    ];
    for (flags, status, words) in cases {
        desk.refuses(
            &format!("plan patrol.geojson --base EGKK --speed 150kt {flags}"),
            status,
            words,
        );
    }
    desk.refuses(
        "plan patrol.geojson --speed 150kt --transit-speed 200kt --range 99nm",
        2,
        &["transit", "--base"],
    );
}
