//! Avionics, autopilots and plotters.

use geo::{Bearing, Distance as _, Geodesic, InterpolatePoint, Point};
use seasweep::output::{Format, icao_route};
use seasweep::{Autopilot, Distance, Error, Sortie, Zone};
use serde_json::json;

use crate::scenes::{self, AWKWARD, TRIANGLE, at, bare, elements, patrol, route, text};

#[test]
fn icao_minutes_carry_into_the_degree() {
    let plan = bare(&[(46.333_33, -78.083_33), (45.992, -77.999_9), (-0.001, -0.001)], &[]);
    assert_eq!(icao_route(&plan), "4620N07805W 4600N07800W 0000N00000E 4620N07805W");
}

#[test]
fn gfp_holds_tenths_of_a_minute_and_no_180_east() {
    let plan = bare(&[(48.323_33, -123.16), (-5.05, 179.999_9)], &[]);
    assert_eq!(
        text(Format::GarminGfp, &plan),
        "FPN/RI:F:N48194W123096:F:S05030W180000:F:N48194W123096\r\n"
    );
}

#[test]
fn fms_lists_the_base_at_both_ends() {
    assert_eq!(
        text(Format::XPlane, &patrol()),
        "I\n1100 Version\nCYCLE 1710\nDEP BASE\nDES BASE\nNUMENR 4\n\
         28 BASE DEP 0.000000 -33.950000 151.180000\n\
         28 TOMJRM DRCT 1000.000000 -33.500000 152.500000\n\
         28 SOUTH DRCT 1000.000000 -34.750000 152.000000\n\
         28 BASE DES 0.000000 -33.950000 151.180000\n"
    );
}

#[test]
fn fpl_is_ascii_and_defines_the_base_once() {
    let fpl = text(Format::GarminFpl, &patrol());
    assert!(fpl.is_ascii());
    assert_eq!(elements(&fpl, "identifier"), ["BASE", "TOMJRM", "SOUTH"]);
    assert_eq!(elements(&fpl, "waypoint-identifier"), ["BASE", "TOMJRM", "SOUTH", "BASE"]);
    assert_eq!(elements(&fpl, "route-name"), ["TOM J R ME /SCRIPT B"]);
}

#[test]
fn a_reduced_name_never_takes_one_that_was_kept() {
    let names = ["alpha", "ALPHA", "ALPHA", "海上", "7", "Station 12", "Station 13"];
    let corners: Vec<_> = (0..7).map(|i| (f64::from(i), f64::from(i * i))).collect();
    let fpl = Format::GarminFpl.render(&bare(&corners, &names)).unwrap();
    assert_eq!(
        elements(std::str::from_utf8(&fpl.bytes).unwrap(), "identifier"),
        ["ALPHA2", "ALPHA", "ALPHA3", "WP04", "WP7", "STAT12", "STAT13"]
    );
    assert!(fpl.notes[0].contains("\"Station 12\" is STAT12"), "{:?}", fpl.notes);
}

#[test]
fn a_route_longer_than_the_device_holds_is_warned_of() {
    let warnings = |format: Format, waypoints: u32| {
        let corners: Vec<_> = (0..waypoints).map(|i| (f64::from(i) / 10.0, 0.0)).collect();
        format.render(&bare(&corners, &[])).unwrap().warnings
    };
    for (format, fits) in [(Format::GarminFpl, 98), (Format::GarminGfp, 98), (Format::XPlane, 99)] {
        assert_eq!(warnings(format, fits), [""; 0]);
        assert!(warnings(format, fits + 1)[0].contains(&format!("--waypoints {fits} ")));
    }
}

#[test]
fn rounding_that_breaks_the_range_is_warned_of() {
    // 59.6' of latitude: whole minutes lengthen the route, and tenths leave it as it is.
    let route = route(&[(0.0, 0.0), (59.6 / 60.0, 0.0)], &[]);
    let mut sortie = Sortie::default();
    sortie.range = Some(Distance::from_km(220.0));
    let plan = seasweep::describe(&route, &sortie).unwrap();
    assert_eq!(plan.violations, [""; 0]);
    assert_eq!(Format::GarminGfp.render(&plan).unwrap().warnings, [""; 0]);
    assert!(Format::Icao.render(&plan).unwrap().warnings[0].contains("range"));
    assert!(text(Format::Briefing, &plan).contains("rounded to whole minutes"));
}

#[test]
fn rounding_into_a_zone_is_warned_of() {
    let mut sortie = Sortie::default();
    let corners = [(0.0003, 0.2), (0.0003, 0.4), (-0.1, 0.3)].map(at);
    sortie.avoid.push(Zone::new("Range", &corners).unwrap());
    let plan = seasweep::describe(&route(&[(0.0007, 0.0), (0.0007, 1.0)], &[]), &sortie).unwrap();
    assert_eq!(plan.violations, [""; 0]);
    assert!(Format::GarminGfp.render(&plan).unwrap().warnings[0].contains("zone Range"));
}

#[test]
fn a_drone_mission_flies_every_waypoint_at_the_given_height() {
    let file = scenes::json(Format::QGroundControl, &patrol());
    let items = file["mission"]["items"].as_array().unwrap();
    let mut ahead = items.iter();
    for (lat, lon) in TRIANGLE.into_iter().cycle().take(4) {
        assert!(ahead.any(|item| item["params"] == json!([0, 0, 0, null, lat, lon, 304.8])));
    }
    assert!(items.iter().all(|item| item["command"] == 16 && item["frame"] == 3));
    assert_eq!(file["geoFence"]["version"], 2);
    assert_eq!(file["rallyPoints"]["version"], 2);
}

#[test]
fn no_altitude_is_assumed_for_an_autopilot() {
    for format in [Format::QGroundControl, Format::Mavlink] {
        let outcome = format.render(&bare(&TRIANGLE, &[]));
        assert!(matches!(outcome, Err(Error::Usage(why)) if why.contains("--altitude")));
    }
}

#[test]
fn rtz_is_named_as_its_file_and_schedules_each_arrival() {
    let folder = tempfile::tempdir().unwrap();
    let (plan, path) = (patrol(), folder.path().join("dawn.rtz"));
    seasweep::output::write(&plan, &path).unwrap();
    let rtz = std::fs::read_to_string(path).unwrap();
    let back = plan.time_at(plan.length_km).unwrap();
    assert!(rtz.contains(r#"routeName="dawn""#) && !rtz.contains(AWKWARD));
    assert!(rtz.contains(r#"waypointId="1" etd="2029-05-01T23:30:00Z""#));
    assert!(rtz.contains(&format!(r#"waypointId="4" eta="{back}""#)));
    assert_eq!(rtz.matches("Orthodrome").count(), 3);
    assert!(rtz.contains(r#"RTZ/1/0" version="1.0""#) && rtz.contains("<sheduleElement "));
}

#[test]
fn an_autopilot_s_straight_lines_keep_to_the_geodesic_and_its_yaw_is_free() {
    let mut sortie = Sortie::default();
    sortie.altitude = Some(Distance::from_feet(400.0));
    for (lat, is_by_a_zone, most_m) in
        [(10.0, false, 10.0), (50.0, false, 10.0), (-75.0, false, 10.0), (50.0, true, 1.0)]
    {
        let beside = [(lat - 0.0001, 0.0), (lat - 0.1, 0.0), (lat - 0.1, 0.1)].map(at);
        sortie.avoid = Vec::from_iter(is_by_a_zone.then(|| Zone::new("Range", &beside).unwrap()));
        let mission = text(
            Format::Mavlink,
            &seasweep::describe(&route(&[(lat, 0.0), (lat + 1.0, 5.0)], &[]), &sortie).unwrap(),
        );
        let rows: Vec<Vec<f64>> = mission
            .lines()
            .skip(2)
            .map(|row| row.split('\t').map(|cell| cell.parse().unwrap()).collect())
            .collect();
        for pair in rows.windows(2) {
            let [from, to] = [&pair[0], &pair[1]].map(|row| Point::new(row[9], row[8]));
            let (flat, geodesic) =
                ((from + to) / 2.0, Geodesic.point_at_ratio_between(from, to, 0.5));
            let turn =
                (Geodesic.bearing(geodesic, flat) - Geodesic.bearing(geodesic, to)).to_radians();
            assert!(
                Geodesic.distance(geodesic, flat) * turn.sin().abs() <= most_m
                    && pair[0][7].is_nan(),
                "{pair:?}"
            );
        }
    }
}

#[test]
fn a_mission_names_its_autopilot_and_item_15_its_speed_and_level() {
    let (route, mut sortie) = (route(&TRIANGLE, &[]), Sortie::default());
    (sortie.speed, sortie.autopilot) = (Some("95kt".parse().unwrap()), Autopilot::ArduPlane);
    for (altitude, opening) in [
        (None, "N0095VFR 3357S"),
        (Some("1500ft"), "N0095A015 3357S"),
        (Some("25000ft"), "N0095F250 3357S"),
    ] {
        sortie.altitude = altitude.map(|height| height.parse().unwrap());
        assert!(
            text(Format::Icao, &seasweep::describe(&route, &sortie).unwrap()).starts_with(opening)
        );
    }
    let file = scenes::json(Format::QGroundControl, &seasweep::describe(&route, &sortie).unwrap());
    assert!(file["mission"]["firmwareType"] == 3 && file["mission"]["vehicleType"] == 1);
}
