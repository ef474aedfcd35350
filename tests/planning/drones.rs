//! A drone's heights are above its home, and its turns are those that its autopilot flies.

use seasweep::input::{ReadOptions, read_terrain};
use seasweep::{Autopilot, WarningCode, World};

use crate::support::{Desk, Sea, codes, flight, judged, km, legs, planned, seeded, typed, world};
use crate::terrain::{Cone, write_tile};

#[test]
fn the_ceiling_is_held_against_the_homes_elevation_and_the_altitude() {
    let desk = Desk::new();
    desk.write("route.csv", "lat,lon\n50.4406,-4.99541\n50.5,-5.3\n");
    let said = |flags: &str| {
        codes(&desk.json(&format!("export route.csv --altitude 400ft --ceiling 500ft {flags}")))
            .join(" ")
    };
    // Newquay lies 390 ft up.
    assert!(said("--base EGHQ --autopilot arduplane").contains("above-ceiling"));
    assert!(said("--base EGHQ -o mission.plan").contains("above-ceiling"));
    assert!(!said("--base EGHQ -o route.fpl").contains("above-ceiling"));
    assert!(!said("--base EGHQ --autopilot px4 --base-elevation 90ft").contains("ceiling"));
    assert!(
        said("--autopilot px4").contains("elevation-unknown")
            && !said("--autopilot px4 --base-elevation 0ft").contains("elevation")
    );
    let ask = "plan patrol.geojson --base EGHQ --range 99nm --altitude 400ft --ceiling 500ft --autopilot px4";
    desk.refuses(ask, 1, &["above its home", "790 ft", "--ceiling"]);
}

#[test]
fn so_is_the_terrain() {
    let (folder, sea) = (tempfile::tempdir().unwrap(), Sea::around(30.5, 150.5));
    write_tile(
        folder.path(),
        (30, 150),
        &[Cone { top: sea.0, metres: 300.0, radius_km: 5.0 }],
        None,
    );
    let world =
        world(|w| w.terrain = read_terrain(&[folder.path()], &ReadOptions::default()).unwrap());
    let mut flight =
        flight(|f| (f.altitude, f.ends.base_elevation) = (typed("400ft"), typed("1100ft")));
    let route = sea.route(&[(-20.0, 0.0), (20.0, 0.0)]);
    assert_eq!(
        judged(&route, &world, &flight).violation_details()[0].code(),
        WarningCode::BelowTerrain
    );
    flight.aircraft.is_drone = true;
    assert!(judged(&route, &world, &flight).violations.is_empty());
}

#[test]
fn only_an_autopilot_that_can_is_planned_to_fly_over_a_waypoint() {
    let sea = Sea::numbered(0);
    let mut flight = flight(|f| (f.ends.base, f.aircraft.range) = (Some(sea.0), Some(km(150.0))));
    (flight.aircraft.speed, flight.aircraft.bank_deg) = (typed("90kt"), Some(15.0));
    let radius_km =
        (90.0 * 1852.0 / 3600f64).powi(2) / (9.806_65 * 15f64.to_radians().tan()) / 1000.0;
    // Its one turn is of 176°, which would begin 23 km before the waypoint.
    let mut hairpin = sea.route(&[(0.0, 0.0), (20.0, 0.0), (0.0, 1.4)]);
    hairpin.closed = false;
    for (autopilot, flies_over) in [
        (Autopilot::ArduPlane, true),
        (Autopilot::Px4Copter, true),
        (Autopilot::Px4Plane, false),
        (Autopilot::ArduCopter, false),
    ] {
        flight.aircraft.autopilot = autopilot;
        let plan = judged(&hairpin, &World::default(), &flight);
        assert_eq!(
            (plan.legs[0].ends_in_fly_over, plan.violations.is_empty()),
            (flies_over, flies_over),
            "{autopilot}"
        );
    }
    for ships in [vec![sea.ship(60.0, 0.0, 1.0)], sea.ships(&mut seeded(1), 30, 60.0)] {
        let plan = planned(&ships, &World::default(), &flight).unwrap();
        assert!(plan.expected_ships > 0.9 && plan.legs.iter().all(|leg| !leg.ends_in_fly_over));
        let heading = |&(from, to): &_| {
            let (a, b) = (sea.locate(from), sea.locate(to));
            (b.0 - a.0).atan2(b.1 - a.1)
        };
        let headings: Vec<f64> = legs(&plan).iter().map(heading).collect();
        let leads =
            headings.windows(2).map(|pair| radius_km * ((pair[1] - pair[0]) / 2.0).tan().abs());
        let leads: Vec<f64> = [0.0].into_iter().chain(leads).chain([0.0]).collect();
        assert!(
            plan.legs
                .iter()
                .zip(leads.windows(2))
                .all(|(leg, ends)| ends[0] + ends[1] <= 1.001 * leg.length_km)
        );
    }
}

#[test]
fn a_complete_mission_is_planned_with_room_inside_its_fence() {
    let desk = Desk::new();
    desk.write("area.csv", "wkt\n\"POLYGON((-6.2 49.3,-5.8 49.3,-5.8 49.5,-6.2 49.5,-6.2 49.3))\"");
    desk.write("ships.csv", "lat,lon,sigma_km\n49.51,-6,0.5\n49.4,-5.79,0.5\n49.29,-6.1,0.5\n");
    let plan = desk.json(
        "plan ships.csv --base 49.4,-6 --range 90km --speed 45kt --altitude 400ft --visibility 2nm --within area.csv \
         --autopilot px4-plane --complete-mission --runway 90 --effort quick -o a.plan",
    );
    assert!(
        plan["expected_ships"].as_f64() > Some(1.0) && codes(&plan).is_empty(),
        "{}",
        plan["warnings"]
    );
}

#[test]
fn a_drone_is_not_sent_to_land_above_itself_nor_judged_as_a_crewed_flight() {
    let desk = Desk::new();
    // From the Scillies at 116 ft to Newquay at 390.
    let ask = "plan patrol.geojson --base EGHE --land-at EGHQ --range 99nm --effort quick --autopilot px4";
    desk.refuses(&format!("{ask} --altitude 250ft"), 1, &["366 ft", "390 ft", "--altitude"]);
    desk.stdout(&format!("{ask} --altitude 400ft -o route.plan -o route.geojson"));
    let scored = |file: &str| {
        desk.json(&format!(
            "score patrol.geojson --base EGHE --altitude 400ft --ceiling 450ft --route {file}"
        ))
    };
    assert!(codes(&scored("route.plan")).contains(&"above-ceiling"));
    assert!(scored("route.geojson")["warnings"].to_string().contains("--autopilot px4"));
}
