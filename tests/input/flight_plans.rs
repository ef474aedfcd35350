//! Routes in the formats of avionics, autopilots, chart plotters and ICAO.

use seasweep::input::read_route;
use seasweep::{Result, Route, Settings, WarningCode};
use serde_json::json;

use crate::support::*;

fn route(content: impl AsRef<[u8]>) -> Result<Route> {
    read_route(Folder::new().save("plan", content), &Default::default())
}

#[track_caller]
fn assert_through(route: &Route, places: &[(f64, f64)], is_closed: bool, metres: f64) {
    assert_eq!((route.waypoints.len(), route.closed), (places.len(), is_closed), "{route:?}");
    route
        .waypoints
        .iter()
        .zip(places)
        .for_each(|(waypoint, &place)| assert_near(waypoint.position, place, metres));
}

#[test]
fn each_of_our_own_comes_back_open_or_closed() {
    let places = [(-16.31234, 178.90123), (-17.04567, -179.2345), (-18.5, -179.9), (-17.7, 178.0)];
    for is_closed in [true, false] {
        let folder = Folder::new();
        let rows: String = places
            .iter()
            .chain(is_closed.then_some(&places[0]))
            .map(|(lat, lon)| format!("{lat},{lon}\n"))
            .collect();
        folder.save("drawn.csv", format!("lat,lon\n{rows}"));
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_seasweep"));
        command.current_dir(folder.path("")).args([
            "export",
            "drawn.csv",
            "--speed=150kt",
            "--altitude=900ft",
            "-o",
            "out/",
        ]);
        assert!(
            command
                .args((!is_closed).then_some("--land-at=-17.7,178"))
                .output()
                .unwrap()
                .status
                .success()
        );
        for (extension, metres) in [
            ("fpl", 0.2),
            ("fms", 0.2),
            ("rtz", 0.2),
            ("plan", 0.2),
            ("waypoints", 0.2),
            ("gfp", 135.0),
            ("txt", 1350.0),
        ] {
            let back =
                read_route(folder.path(&format!("out/route.{extension}")), &Default::default())
                    .unwrap();
            assert_through(&back, &places, is_closed, metres);
            // A bare mission that ends away from home looks just like one that is cut short.
            let is_doubted = extension == "waypoints" && !is_closed;
            assert_eq!(back.warnings.len(), usize::from(is_doubted), "{:?}", back.warnings);
            assert_eq!(
                back.settings.contains(&("speed".into(), "150kt".into())),
                ["fpl", "rtz", "plan"].contains(&extension)
            );
        }
    }
}

const NEWQUAY: (f64, f64) = (50.4406, -4.9954);
const SCILLY: (f64, f64) = (49.9133, -6.2917);

#[test]
fn other_programs_plans_are_read() {
    let item = |command: u16, (lat, lon): (f64, f64)| json!({"type": "SimpleItem", "command": command, "frame": 3, "params": [0, 0, 0, null, lat, lon, 50]});
    let survey = json!({"type": "ComplexItem", "TransectStyleComplexItem": {"Items": [item(16, (50.5, -6.0)), item(206, (0.0, 0.0))]}});
    let mission = json!({"plannedHomePosition": [NEWQUAY.0, NEWQUAY.1, 0], "items": [item(22, (0.0, 0.0)), survey, item(21, SCILLY)]});
    let listed = |name: &str, kind: &str, (lat, lon): (f64, f64)| {
        format!(
            "<waypoint><identifier>{name}</identifier><type>{kind}</type><lat>{lat}</lat><lon>{lon}</lon></waypoint>"
        )
    };
    let used = |name: &str, kind: &str| {
        format!(
            "<route-point><waypoint-identifier>{name}</waypoint-identifier><waypoint-type>{kind}</waypoint-type></route-point>"
        )
    };
    let table = [
        listed("B", "VOR", (50.5, -6.0)),
        listed("B", "AIRPORT", SCILLY),
        listed("A", "AIRPORT", NEWQUAY),
        listed("C", "NDB", (1.0, 1.0)),
    ];
    for plan in [
        "FPN/RI:DA:EGHQ:R:30O:F:SEA,N50300W006000:AA:EGHE\r\n".to_owned(),
        "A\r3 version\r1\r3\r1 EGHQ 0 50.4406 -4.9954\r28 +50.500_-006.000 900 50.5 -6\r1 EGHE 0 49.9133 -6.2917\r0 ---- 0 0 0\r".to_owned(),
        "EGHQ DCT 5030N00600W/N0120A020 DCT EGHE".to_owned(),
        "(FPL-GABCD-VX\n-BN2P/L-S/C\n-EGHQ0800\n-N0120VFR DCT\n 503000N0060000W DCT\n-EGHE0100 EGHC\n-DOF/240520)".to_owned(),
        "QGC WPL 110\n0 1 0 16 0 0 0 0 50.4406 -4.9954 0 1\n1 0 3 178 0 20 0 0 0 0 0 1\n2 0 3 16 0 0 0 0 50.5 -6 90 1\n3 0 3 201 0 0 0 0 9 9 0 1\n4 0 3 21 0 0 0 0 49.9133 -6.2917 0 1\n".to_owned(),
        json!({"fileType": "Plan", "mission": mission}).to_string(),
        format!("<flight-plan><waypoint-table>{}</waypoint-table><route>{}</route></flight-plan>", table.concat(), [used("A", "AIRPORT"), used("B", "VOR"), used("B", "AIRPORT")].concat()),
    ] {
        assert_through(&route(&plan).unwrap(), &[NEWQUAY, (50.5, -6.0), SCILLY], false, 300.0);
        assert_refused(read("plan", &plan), &["--route"]);
    }
    let returning =
        "QGC WPL 110\n0 1 0 16 0 0 0 0 1 1 0 1\n1 0 3 16 0 0 0 0 2 1 9 1\n2 0 3 20 0 0 0 0 0 0 0 1";
    assert_through(&route(returning).unwrap(), &[(1.0, 1.0), (2.0, 1.0)], true, 0.1);
}

#[test]
fn an_icao_route_takes_its_airfields_from_the_base() {
    let folder = Folder::new();
    let path = folder.save("a.txt", "N0150A010 DCT 5030N00600W 50N007W DCT\n");
    let mut settings = Settings::default();
    assert_refused(seasweep::export(&path, &settings), &["ICAO route", "--base"]);
    settings.set("base", "EGHQ").unwrap();
    let plan = seasweep::export(&path, &settings).unwrap();
    assert_eq!(
        (plan.waypoints.len(), plan.legs.len(), plan.waypoints[0].name.as_str()),
        (3, 3, "EGHQ")
    );
}

#[test]
fn what_would_change_the_way_is_refused_or_warned_of() {
    for (plan, words) in [
        ("FPN/RI:F:EGHQ:F:LND.N864.BHD", "airways"),
        ("N0150A010 5030N00600W LND 50N007W", "\"LND\""),
        ("I\n1100 Version\nNUMENR 3\n28 A DEP 0 1 1\n28 B DES 0 2 2\n", "NUMENR is 3"),
        ("QGC WPL 110\n0 1 0 16 0 0 0 0 1 1 0 1\n1 0 3 177 1 2 0 0 0 0 0 1", "jumps"),
        ("QGC WPL 110\n0 1 0 16 0 0 0 0 1 1 0 1\n1 0 1 16 0 0 0 0 5 5 0 1", "not at a latitude"),
        ("QGC WPL 110\n0 1 0 16 0 0 0 0 1", "line 2"),
    ] {
        assert_refused(route(plan), &[words]);
    }
    let rtz = "<route><waypoints><waypoint><position lat='60' lon='0'/></waypoint><waypoint><position lat='60' lon='20'/></waypoint></waypoints></route>";
    let warning = &route(rtz).unwrap().warning_details()[0];
    // The geodesic reaches 0.378° north of the parallel.
    assert!(
        warning.code() == WarningCode::EdgeInDoubt && warning.message().contains("42."),
        "{warning}"
    );
}

#[test]
fn a_mission_is_followed_as_an_autopilot_would() {
    let item = |command: u16, at: &str| format!("0 0 0 {command} 0 0 0 0 {at} 0 1\n");
    let items = [(16, "1 1"), (16, "2 1"), (16, "0 0"), (16, "2 2"), (20, "0 0"), (21, "5 5")];
    let text = items.map(|(command, at)| item(command, at)).concat();
    let mission = route(format!("QGC WPL 110\n{text}")).unwrap();
    assert_through(&mission, &[(1.0, 1.0), (2.0, 1.0), (2.0, 2.0)], true, 0.1);
    assert_mentions(&mission.warnings, "the rest is not flown");

    let landing = json!({"landingApproachCoordinate": [2, 1, 40], "landCoordinate": [2, 2, 0]});
    let mission = json!({"items": [landing], "plannedHomePosition": [1, 1, 0]});
    let plan = route(json!({"fileType": "Plan", "mission": mission}).to_string()).unwrap();
    assert_through(&plan, &[(1.0, 1.0), (2.0, 1.0), (2.0, 2.0)], false, 0.1);
}

#[test]
fn a_filed_plan_may_have_addresses_and_fields_with_no_code() {
    let message = "FF EGTTZQZX\n(FPL-GABCD-VG\n-C172/L-S/S\n-ZZZZ0900\n-N0110VFR DCT 50N007W DCT\n\
                   -ZZZZ0130\n-DEP/FARM 5030N00500W DEST/STRIP 4930N00600W)";
    assert_through(
        &route(message).unwrap(),
        &[(50.5, -5.0), (50.0, -7.0), (49.5, -6.0)],
        false,
        0.1,
    );
    assert_eq!(route("EGHQ EGHC EGHE").unwrap().waypoints.len(), 3);
}

#[test]
fn a_name_that_stands_for_two_places_is_refused() {
    let listed = |lat: u8| {
        format!("<waypoint><identifier>A</identifier><lat>{lat}</lat><lon>1</lon></waypoint>\n")
    };
    let plan = format!(
        "<flight-plan><waypoint-table>{}{}</waypoint-table><route><route-point><waypoint-identifier>A\
         </waypoint-identifier></route-point></route></flight-plan>",
        listed(1),
        listed(2)
    );
    assert_refused(route(plan), &["two places", "lines 1 and 2"]);
}

#[test]
fn a_plan_that_is_cut_short_is_never_taken_as_whole() {
    let folder = Folder::new();
    let drawn =
        folder.save("a.csv", "lat,lon\n50.1,-5.1\n50.3,-5.5\n50.6,-5.3\n50.4,-4.7\n50.1,-5.1");
    let mut settings = Settings::default();
    settings.set("altitude", "400ft").unwrap();
    let plan = seasweep::export(drawn, &settings).unwrap();
    for extension in ["waypoints", "plan", "gfp", "fms", "fpl", "rtz"] {
        let format: seasweep::output::Format = format!(".{extension}").parse().unwrap();
        let bytes = format.render(&plan).unwrap().bytes;
        for length in 1..bytes.len() {
            let Ok(back) = route(&bytes[..length]) else { continue };
            let is_whole = back.closed && back.waypoints.len() == 4;
            assert!(is_whole || !back.warnings.is_empty(), "{extension} cut at {length}");
        }
    }
}
