//! What a route's file records, held against what is given later.

use std::time::Duration;

use seasweep::{FlightPlan, Method, Speed, compare, tradeoff};

use crate::support::{Desk, NEWQUAY, Sea, codes, codes_but_borders, km, quickly, seeded, sortie};

fn square(west: f64) -> String {
    let east = west + 0.2;
    format!(
        r#"{{"type":"Polygon","coordinates":[[[{west},52],[{east},52],[{east},53],[{west},52]]]}}"#
    )
}

#[test]
fn zones_are_known_by_their_content_in_every_format_and_command() {
    let desk = Desk::new();
    desk.write("monday/notam.geojson", &square(-9.0));
    desk.write("tuesday/notam.geojson", &square(-8.0));
    desk.write("renamed.geojson", &square(-9.0));
    let planning = "plan patrol.geojson --method centroid";
    desk.stdout(&format!("{planning} --avoid monday/notam.geojson -o out/"));
    for extension in ["geojson", "gpx", "kml", "gpkg", "shp"] {
        for command in ["export", "score patrol.geojson --route", &format!("{planning} --initial")]
        {
            let with = |zones: &str| {
                desk.json(&format!("{command} out/route.{extension} --avoid {zones}"))
            };
            let about_zones = |zones: &str| {
                let report = with(zones);
                let found = codes(&report)
                    .into_iter()
                    .filter(|code| code.starts_with("zones") || code.starts_with("settings"));
                found.map(str::to_owned).collect::<Vec<_>>()
            };
            assert_eq!(
                about_zones("tuesday/notam.geojson"),
                ["zones-differ"],
                "{command} {extension}"
            );
            assert!(about_zones("renamed.geojson").is_empty(), "{command} {extension}");
        }
    }
    // The digest outlives an export that was not given the zones.
    assert_eq!(
        codes_but_borders(&desk.json("export out/route.gpx -o passed-on.kml")),
        ["zones-not-checked"]
    );
    assert_eq!(
        codes_but_borders(&desk.json("export passed-on.kml --avoid tuesday/notam.geojson")),
        ["zones-differ"]
    );
    let wrong = desk.json("export out/route.gpx --avoid renamed.geojson --digest 00=old.shp");
    assert!(
        wrong["warning_details"]
            .as_array()
            .unwrap()
            .iter()
            .any(|each| each["figures"]["file"] == "old.shp")
    );
}

#[test]
fn an_area_is_known_by_its_content_too_and_a_file_with_no_digest_says_so() {
    let desk = Desk::new();
    let area = |west: f64| {
        format!(
            r#"{{"type":"Polygon","coordinates":[[[{west},47],[-3,47],[-3,53],[{west},53],[{west},47]]]}}"#
        )
    };
    desk.write("area.geojson", &area(-9.0));
    desk.stdout("plan patrol.geojson --method centroid --area area.geojson -o a.geojson");
    let scored = |route: &str| {
        desk.json(&format!("score patrol.geojson --area area.geojson --route {route}"))
    };
    assert!(codes_but_borders(&scored("a.geojson")).is_empty());
    desk.write("area.geojson", &area(-7.0));
    assert_eq!(codes_but_borders(&scored("a.geojson")), ["zones-differ"]);
    let mut older: serde_json::Value = serde_json::from_str(&desk.read("a.geojson")).unwrap();
    older["seasweep"]["settings"].as_object_mut().unwrap().remove("digest");
    desk.write("older.geojson", &older.to_string());
    assert_eq!(codes_but_borders(&scored("older.geojson")), ["zones-unverified"]);
}

#[test]
fn score_names_each_setting_that_changed_the_figure_and_was_left_out() {
    let desk = Desk::new();
    desk.write(
        "ships.csv",
        "lat,lon,rank,time\n50,-6,3,2026-06-01\n50.5,-7,1,2026-06-01\n49.5,-6.5,2,2026-06-01\n",
    );
    let settings = [
        "--field weight=rank",
        "--crs EPSG:4258",
        "--layer ships",
        "--swap-axes",
        "--encoding cp1252",
        "--date-order ymd",
        "--sigma 2km",
        "--min-speed 3kt",
        "--sensor definite",
        "--min-leg 3km",
    ];
    for setting in settings {
        desk.stdout(&format!("plan ships.csv --method angular {setting} -o a.gpx"));
        let unapplied = |flags: &str| {
            let report = desk.json(&format!("score ships.csv --route a.gpx {flags}"));
            let mut warnings = report["warning_details"].as_array().unwrap().iter();
            let found = warnings.find(|warning| warning["code"] == "settings-not-applied");
            found.map(|warning| warning["figures"]["settings"][0].as_str().unwrap().to_owned())
        };
        assert_eq!(unapplied("--field name=rank").as_deref(), Some(setting));
        assert_eq!(unapplied(setting), None, "{setting}");
    }
    desk.stdout("plan ships.csv --method angular --visibility 9nm --target boat --name Dawn --seed 3 -o a.gpx");
    let report = desk.json("score ships.csv --route a.gpx --visibility 9nm --field time=");
    assert_eq!(
        report["warning_details"][0]["figures"]["settings"],
        serde_json::json!(["--target boat"])
    );
}

#[test]
fn every_plan_of_a_tradeoff_or_a_comparison_records_its_own_limits() {
    let sea = Sea::numbered(0);
    let ships = sea.ships(&mut seeded(7), 12, 100.0);
    let recorded = |plan: &FlightPlan, flag: &str| {
        let values = plan.settings.iter().filter(|(own, _)| own == flag);
        values.map(|(_, value)| value.clone()).collect::<Vec<_>>().join(" and ")
    };
    let by_range =
        sortie(|s| (s.base, s.range, s.max_waypoints) = (Some(sea.0), Some(km(400.0)), Some(8)));
    let curves = tradeoff(&ships, &by_range, &quickly(Method::Auto)).unwrap();
    assert!(
        curves.by_range.iter().all(|(range, plan)| recorded(plan, "range") == range.to_string())
    );
    assert!(
        curves
            .by_waypoints
            .iter()
            .all(|(most, plan)| recorded(plan, "waypoints") == most.to_string())
    );
    for row in &compare(&ships, &by_range, &quickly(Method::Auto)).unwrap()[1..] {
        let range: seasweep::Distance =
            recorded(row.auto_at_same_length.as_ref().unwrap(), "range").parse().unwrap();
        assert!(
            (0.0..2e-6).contains(&(range.km() + 1e-9 - row.plan.length_km)),
            "{}",
            row.plan.method
        );
    }

    let by_time = sortie(|s| {
        (s.base, s.endurance, s.speed) =
            (Some(sea.0), Some(Duration::from_hours(2)), Some(Speed::from_knots(100.0)))
    });
    let curves = tradeoff(&ships, &by_time, &quickly(Method::Auto)).unwrap();
    let times: Vec<String> = curves
        .by_range
        .iter()
        .map(|(_, plan)| recorded(plan, "endurance") + &recorded(plan, "range"))
        .collect();
    assert_eq!(times, ["30min", "1h", "90min", "2h", "150min", "3h"]);
}

#[test]
fn a_landing_that_was_left_out_is_named() {
    let desk = Desk::new();
    let flags = format!("patrol.geojson --base {NEWQUAY} --range 300nm");
    desk.stdout(&format!("plan {flags} --land-at 49.91,-6.29 --effort quick -o a.gpx"));
    let names_it =
        |line: String| desk.json(&line)["warnings"].to_string().contains("--land-at 49.91,-6.29");
    assert!(names_it(format!("plan {flags} --effort quick --initial a.gpx")));
    // It is flown to its landing all the same.
    assert!(!names_it(format!("score {flags} --route a.gpx")));
}
