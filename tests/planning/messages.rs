//! Messages blame what the user gave, and programs can tell them apart.

use seasweep::{FailureCode, Method, WarningCode, plan, score};
use serde_json::json;

use crate::support::{Desk, NEWQUAY, Sea, assert_close, codes, in_flags, km, quickly, sortie};

#[test]
fn no_message_speaks_of_a_range_when_an_endurance_was_given() {
    let desk = Desk::new();
    desk.write("near.csv", "lat,lon,sigma_km\n50.44,-6.0,0\n");
    desk.write(
        "wall.geojson",
        r#"{"type":"Polygon","coordinates":[[[-5.4,45],[-5.3,45],[-5.3,55],[-5.4,55],[-5.4,45]]]}"#,
    );
    desk.write(
        "long.geojson",
        r#"{"type":"LineString","coordinates":[[-4.9954,50.4406],[-9,50],[-4.9954,50.4406]]}"#,
    );
    let lines = [
        "plan near.csv --avoid wall.geojson",
        "plan near.csv --min-leg 200km",
        "plan ring.geojson",
        "plan near.csv --initial long.geojson",
        "score near.csv --route long.geojson",
    ];
    for line in lines {
        let line = format!("{line} --base {NEWQUAY} --endurance 1h --speed 150kt");
        let output = desk.command(&line).output().unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat())
            .unwrap()
            .replace("law, range", "");
        assert!(said.contains("endurance") && !said.contains("range"), "{line}: {said}");
    }
}

#[test]
fn an_unlawful_initial_route_is_told_which_limits_it_breaks() {
    let sea = Sea::numbered(0);
    let mut search = quickly(Method::Auto);
    // It breaks only limits that `auto` fills in, and which `score` would not list.
    let mut initial = sea.route(&[(90.0, 90.0), (90.0, 0.0), (0.0, 90.0), (0.0, 88.0), (0.0, 0.0)]);
    initial.waypoints[2].name = Some("NORTH".into());
    search.initial = Some(initial);
    let sortie = sortie(|s| (s.base, s.range) = (Some(sea.0), Some(km(900.0))));
    let warning =
        &plan(&[sea.ship(50.0, 50.0, 1.0)], &sortie, &search).unwrap().warning_details()[0];
    assert_eq!(warning.code(), WarningCode::InitialBreaksLimits);
    let said = [
        "Leg NORTH to WP03 is 2.5 NM under the shortest",
        "Leg BASE to WP01 crosses leg WP02 to NORTH",
    ];
    assert!(said.iter().all(|words| warning.message().contains(words)), "{warning}");
}

#[test]
fn a_sigma_too_wide_to_plan_for_is_traced_to_its_line_or_its_flag() {
    let desk = Desk::new();
    desk.write("wide.csv", "lat,lon,sigma_km\n50,-6,3\n50,-7,3000\n");
    let listed = desk.json("ships wide.csv -o wide.geojson");
    assert_eq!(
        listed["warning_details"][0]["figures"],
        json!({"ships": 1, "sigma_km": 3000.0, "place": "wide.csv line 3", "file": "wide.csv"})
    );
    desk.refuses("plan wide.csv", 1, &["wide.csv line 3", "3000", "2000"]);
    desk.refuses("plan wide.geojson", 1, &["wide.geojson feature 2"]);
    desk.refuses("plan sortie-ais.csv --sigma 3000km", 1, &["--sigma", "2000"]);
}

#[test]
fn each_broken_limit_has_its_code_and_figures() {
    let sea = Sea::numbered(0);
    let square = |east: f64| {
        [(0.0, -5.0), (10.0, -5.0), (10.0, 5.0), (0.0, 5.0)].map(|(x, y)| sea.at(east + x, y))
    };
    let strict = sortie(|s| {
        (s.base, s.range, s.max_waypoints) = (Some(sea.at(0.0, 3.0)), Some(km(150.0)), Some(2));
        (s.speed, s.endurance) =
            (Some(seasweep::Speed::from_kmh(200.0)), Some(std::time::Duration::from_mins(45)));
        (s.min_leg, s.clearance) = (Some(km(45.0)), km(4.0));
        s.avoid = [("near", square(103.0)), ("across", square(10.0))]
            .map(|(name, corners)| seasweep::Zone::new(name, &corners).unwrap())
            .into();
    });
    let mut route = sea.route(&[(0.0, 0.0), (60.0, 0.0), (100.0, 0.0)]);
    route.closed = false;
    route.waypoints.insert(0, sea.route(&[(0.0, -100.0)]).waypoints.remove(0));
    let mut plan = score(&[sea.ship(0.0, 0.0, 1.0)], &route, &strict).unwrap();
    let expected = [
        ("away-from-base", "distance_km", 103.0),
        ("over-range", "length_km", 200.0),
        ("over-endurance", "duration_s", 3600.0),
        ("too-many-waypoints", "waypoints", 4.0),
        ("short-leg", "leg", 3.0),
        ("enters-zone", "inside_km", 10.0),
        ("inside-clearance", "gap_km", 3.0),
    ];
    let broken = plan.violation_details();
    assert_eq!(broken.len(), expected.len(), "{broken:?}");
    for ((warning, sentence), (code, figure, value)) in
        broken.iter().zip(&plan.violations).zip(expected)
    {
        assert_eq!((warning.code().word(), warning.message()), (code, sentence.as_str()));
        assert_close(warning.number(figure).unwrap(), value, 0.15);
    }
    assert_eq!(broken[5].text("zone"), Some("across"));
    let remedies = broken.iter().map(|warning| warning.remedy().unwrap().key());
    assert!(remedies.eq([
        "base",
        "range",
        "endurance",
        "waypoints",
        "min-leg",
        "avoid",
        "clearance"
    ]));
    plan.violations.remove(1);
    assert_eq!(plan.violation_details(), [&broken[..1], &broken[2..]].concat());
    plan.warnings.push("Mind the gannets.".into());
    assert_eq!(plan.warning_details().last().unwrap().code(), WarningCode::Other);
}

#[test]
fn every_json_warning_has_a_code_beside_it() {
    let desk = Desk::new();
    desk.write("odd.csv", "lat,lon,speed,weight_class\n50,-6,12,a\n50.4,-7,9\n");
    desk.write(
        "line.geojson",
        r#"{"type":"LineString","coordinates":[[-5,50.008],[-7,50.008],[-6,50.492]]}"#,
    );
    let read = ["short-row", "unit-assumed", "column-not-understood"];
    assert_eq!(codes(&desk.json("ships odd.csv")), read);
    let report =
        desk.json("score odd.csv --route line.geojson --range 322.5km --clearance 1km -o a.txt");
    let judged =
        ["route-closed", "speeds-ignored", "clearance-without-zones", "broken-by-rounding"];
    assert_eq!(codes(&report), [&read[..], &judged].concat());
    let details = report["warning_details"].as_array().unwrap();
    assert!(
        details
            .iter()
            .map(|warning| &warning["message"])
            .eq(report["warnings"].as_array().unwrap())
    );
    assert_eq!(details[0]["figures"], json!({"row": 3, "file": "odd.csv"}));
    assert_eq!(
        details[0]["place"],
        json!({"file": "odd.csv", "layer": null, "row": 3, "feature": null})
    );
    assert!(details[1]["remedy"] == "field" && details[5]["remedy"] == "avoid");
    assert_eq!(details[5]["parts"][0], json!({"setting": "clearance", "value": null}));
    for list in ["notes", "assumptions"] {
        let in_parts = report["parts"][list].as_array().unwrap();
        assert!(
            in_parts.iter().map(in_flags).eq(report[list]
                .as_array()
                .unwrap()
                .iter()
                .map(|line| line.as_str().unwrap()))
        );
        assert!(in_parts.iter().any(|line| line[1].is_object()), "{list}");
    }
    assert!(
        details[6]["figures"]["limit"] == "over-range"
            && details[6] == report["icao_warning_details"][0]
    );
}

#[test]
fn the_manual_lists_every_code() {
    let manual = include_str!("../../docs/warnings.md");
    let missing: Vec<_> = WarningCode::WORDS
        .iter()
        .chain(FailureCode::WORDS)
        .filter(|code| !manual.contains(&format!("`{code}`")))
        .collect();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn a_message_names_only_what_applies() {
    let desk = Desk::new();
    let plan = "plan patrol.geojson --base EGHQ --effort quick";
    desk.refuses(&format!("{plan} --range 200nm --inspect 4min"), 2, &["--inspect", "--speed"]);
    let flight = "--range 200nm --speed 120kt --inspect 1min --wind 270/10kt";
    assert!(!desk.stdout(&format!("{plan} {flight} -o a.gpx")).contains("turn for home"));
    assert_eq!(desk.json("export a.gpx")["warnings"], serde_json::json!([]));

    let outlasting =
        "--endurance 200h --wind sortie-wind.grb --altitude 100ft --depart 2026-06-01T08:00Z";
    let warnings = desk.json(&format!("export a.gpx {outlasting}"))["warnings"].to_string();
    assert!(warnings.contains("ends before the --endurance does"), "{warnings}");

    let timed = "--speed 120kt --endurance 3h --reserve 1h --waypoints 3 --effort quick";
    let table = desk.stdout(&format!("tradeoff ring.geojson {timed} -o chart.svg"));
    assert!(table.contains("Endurance") && !table.contains("Range"), "{table}");
    assert!(desk.read("chart.svg").contains("Endurance, h"));
}
