//! What a sensor cannot see: beyond the horizon, and in the dark.

use seasweep::{Distance, Scenario, Sensor, Setting, WarningCode, World};

use crate::support::{Desk, Sea, assert_close, codes, flight, judged, typed, with_code};

#[test]
fn a_radars_range_is_cut_to_the_horizon() {
    let sea = Sea::numbered(0);
    // From 400 ft, 1.23 (20 + 7.07) NM is 61.67 km.
    let (ships, route) = (
        [sea.ship(50.0, 61.5, 0.0), sea.ship(50.0, -61.8, 0.0)],
        sea.route(&[(0.0, 0.0), (100.0, 0.0)]),
    );
    let mut flight =
        flight(|f| f.aircraft.sensor = Sensor::definite(Distance::from_nm(100.0)).unwrap());
    for (altitude, sighted) in [(None, 2.0), (typed("400ft"), 1.0), (typed("9000ft"), 2.0)] {
        flight.altitude = altitude;
        let scenario = Scenario::new(&ships, World::default(), [flight.clone()]).unwrap();
        let plan = scenario.score(std::slice::from_ref(&route)).unwrap().flights.remove(0);
        assert_close(plan.expected_ships, sighted, 1e-6);
        let said = with_code(plan.warning_details(), WarningCode::BeyondHorizon);
        assert_eq!(
            said.iter().map(|each| each.remedy()).collect::<Vec<_>>(),
            vec![Some(Setting::Altitude); 2 - sighted as usize]
        );
    }
}

#[test]
fn a_camera_that_is_cut_sees_nothing_better_than_before() {
    let own = Sensor::inverse_cube(typed("80nm"), None).unwrap();
    let flight = flight(|f| (f.aircraft.sensor, f.altitude) = (own, typed("400ft")));
    let cut =
        judged(&Sea::numbered(0).route(&[(0.0, 0.0), (9.0, 0.0)]), &World::default(), &flight)
            .sensor
            .unwrap();
    let chances = |sensor: Sensor| {
        (0..6200).map(move |step| {
            sensor.chance_abeam(Distance::from_km((f64::from(step) + 0.5) / 100.0))
        })
    };
    assert!(chances(cut).zip(chances(own)).all(|(cut, own)| cut <= own));
    assert_close(cut.sweep_width().km(), chances(cut).sum::<f64>() / 50.0, 0.05);
}

#[test]
fn any_sensor_but_a_radar_is_warned_of_after_dark() {
    let desk = Desk::new();
    let ask = "plan patrol.geojson --base EGHQ --range 200nm --speed 150kt --depart 2026-01-01T01:00Z --method angular";
    for (sensor, warns) in [
        ("", true),
        ("--sweep-width 9nm", true),
        ("--visibility 9nm", true),
        ("--sensor definite", false),
    ] {
        assert_eq!(
            codes(&desk.json(&format!("{ask} {sensor}"))).contains(&"after-dark"),
            warns,
            "{sensor}"
        );
    }
}
