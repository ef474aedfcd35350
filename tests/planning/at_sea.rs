//! Which ships count: `--offshore`, `--land` and `--max-age`, for reports and for forecasts.

use serde_json::Value;

use crate::recordings::{DEPART, Recording, sailing};
use crate::support::{Desk, Sea, assert_close, codes};

/// One ship each in Falmouth, up the Thames, in Lake Michigan, at sea, and at sea but long unheard.
const REPORTS: &str = "mmsi,name,time,lat,lon,sog,cog
211000001,HARBOUR,2026-06-01T11:50Z,50.155,-5.06,0,0
211000002,RIVER,2026-06-01T11:50Z,51.487,-0.23,5,90
211000003,LAKE,2026-06-01T11:50Z,43.0,-87.0,0,0
211000004,OFFSHORE,2026-06-01T11:55Z,49.7,-5.2,0,0
211000005,UNHEARD,2026-06-01T06:00Z,49.6,-5.3,0,0
";
const SCORE: &str = "score ais.csv --route route.csv";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("ais.csv", REPORTS);
    desk.write("forecast.csv", &REPORTS.replace("mmsi,", "number,"));
    desk.write("route.csv", "lat,lon\n50.2,-5.0\n49.6,-5.3\n50.2,-5.0\n");
    desk
}

fn set_aside(report: &Value, words: &str) -> Option<u64> {
    let mut skipped = report["skipped"].as_array().unwrap().iter();
    skipped.find(|ships| ships["reason"].as_str().unwrap().contains(words))?["count"].as_u64()
}

#[test]
fn only_reports_at_sea_count_and_the_flags_named_bring_the_others_back() {
    let desk = desk();
    let usual = desk.json(&format!("{SCORE} -o a.html"));
    assert_eq!(usual["ships_used"], 2);
    assert_eq!(
        (set_aside(&usual, "--offshore off"), set_aside(&usual, "--max-age off")),
        (Some(2), Some(1))
    );
    for page in [desk.read("a.html"), desk.stdout(SCORE)] {
        assert!(page.contains("2 in port, inland") && page.contains("1 unheard for over 3h"));
    }
    for (flags, used) in
        [("--offshore off", 4), ("--max-age off", 3), ("--max-age 6h", 3), ("--offshore 40km", 1)]
    {
        assert_eq!(desk.json(&format!("{SCORE} {flags}"))["ships_used"], used, "{flags}");
    }
}

#[test]
fn a_forecast_is_taken_as_given_with_a_warning_when_much_of_it_is_ashore() {
    let (desk, line) = (desk(), "score forecast.csv --route route.csv");
    let given = desk.json(line);
    assert!(given["ships_used"] == 5 && codes(&given).contains(&"ships-on-land"));
    let cut = desk.json(&format!("{line} --offshore 2nm"));
    assert!(cut["ships_used"] == 3 && !codes(&cut).contains(&"ships-on-land"));
}

#[test]
fn given_land_replaces_the_shoreline_in_the_figure_and_on_the_map() {
    let desk = desk();
    desk.write(
        "land.csv",
        "wkt\n\"POLYGON((-5.25 49.68,-5.15 49.68,-5.15 49.75,-5.25 49.75,-5.25 49.68))\"\n",
    );
    let report = desk.json(&format!("{SCORE} --land land.csv -o a.svg -o a.geojson"));
    assert!(
        report["ships_used"] == 3 && report["skipped"][1]["examples"][0] == "OFFSHORE",
        "{report}"
    );
    assert!(desk.read("a.svg").contains("from the given file of land"));
    let again = desk.json("score ais.csv --route a.geojson");
    assert!(again["warnings"].to_string().contains("--land land.csv"), "{again}");
    desk.refuses(&format!("{SCORE} --land land.csv -o land.csv"), 2, &["land.csv"]);
}

#[test]
fn ships_lists_all_marks_those_at_sea_and_writes_what_reads_back_as_reports() {
    let desk = desk();
    let listed = desk.json("ships ais.csv -o ships.geojson");
    assert!(listed["ships_used"] == 5 && listed["ships_at_sea"] == 3);
    let written: Value = serde_json::from_str(&desk.read("ships.geojson")).unwrap();
    let marks: Vec<_> = written["features"]
        .as_array()
        .unwrap()
        .iter()
        .map(|ship| ship["properties"]["at_sea"] == true)
        .collect();
    assert_eq!(marks, [false, false, true, true, true]);
    assert_eq!(desk.json("ships ais.csv --offshore 2nm")["ships_used"], 3);
    let flight = format!("--route route.csv --speed 150kt --depart {DEPART}");
    let [raw, again] =
        ["ais.csv", "ships.geojson"].map(|file| desk.json(&format!("score {file} {flight}")));
    assert!(again["ships_used"] == 2 && again["expected_ships"] == raw["expected_ships"]);
}

#[test]
fn reports_with_the_new_defaults_turned_off_give_the_figure_of_a_forecast() {
    let (desk, sea) = (Desk::new(), Sea::around(50.0, -5.5));
    let mut recording = Recording::new(sea);
    for ship in 0..40 {
        let way = [(f64::from(ship), -30.0), (40.0 - f64::from(3 * ship), 200.0)];
        recording.add(
            "ANY",
            [30, 70][ship as usize % 2],
            [-8 * i64::from(ship)],
            sailing(&way, 12.0, -400.0),
        );
    }
    desk.write("ais.csv", &recording.table);
    desk.write("forecast.csv", &recording.table.replace("mmsi,", "number,"));
    let flight =
        format!("--base 50.44,-5.0 --range 300nm --speed 150kt --depart {DEPART} --effort quick");
    let forecast = desk.json(&format!("plan forecast.csv {flight}"));
    for movement in ["--move steady", "--dr-error 15%"] {
        let reports = desk.json(&format!(
            "plan ais.csv {flight} {movement} --offshore off --max-age off --sigma 5km"
        ));
        assert_eq!(reports["waypoints"], forecast["waypoints"]);
        assert_close(
            reports["expected_ships"].as_f64().unwrap(),
            forecast["expected_ships"].as_f64().unwrap(),
            0.0,
        );
    }
}

#[test]
fn a_plan_with_nothing_to_count_names_the_cause_and_the_flag() {
    let desk = desk();
    desk.write("port.csv", &REPORTS.lines().take(3).collect::<Vec<_>>().join("\n"));
    desk.refuses("plan port.csv", 1, &["no ship is at sea", "--offshore off"]);
    desk.refuses(
        "plan ais.csv --speed 150kt --depart 2026-05-01T12:00Z",
        1,
        &["later than --depart"],
    );
    let early = desk.json(&format!("{SCORE} --speed 150kt --depart 2026-06-01T07:00Z"));
    assert!(codes(&early).contains(&"reports-after-departure"));
    desk.refuses(&format!("{SCORE} --offshore 2"), 2, &["--offshore", "off"]);
    desk.refuses(&format!("{SCORE} --offshore 900km"), 2, &["--offshore", "500km"]);
}

#[test]
fn only_a_visual_search_is_warned_of_the_dark() {
    // Civil twilight off the Lizard on 21 December runs from 07:38 to 17:02 UTC.
    let desk = desk();
    for (depart, sensor, is_warned) in [
        ("07:00", "--visibility 10nm", true),
        ("07:50", "--visibility 10nm", false),
        ("16:20", "--visibility 10nm", false),
        ("16:50", "--visibility 10nm", true),
        ("23:00", "--sensor definite", false),
    ] {
        let report = desk.json(&format!(
            "{SCORE} --move none --speed 150kt --depart 2026-12-21T{depart}Z {sensor}"
        ));
        assert_eq!(codes(&report).contains(&"after-dark"), is_warned, "{depart}");
    }
}

#[test]
fn a_wrong_clock_or_land_from_elsewhere_is_pointed_out() {
    let desk = desk();
    desk.write(
        "clock.csv",
        &format!("{REPORTS}211000006,WRONG CLOCK,2026-06-09T11:50Z,30,-40,0,0\n"),
    );
    assert_eq!(codes(&desk.json("score clock.csv --route route.csv")), ["mostly-unheard"]);
    desk.refuses("plan clock.csv --base EGHQ --range 300nm", 1, &["WRONG CLOCK", "--max-age"]);
    desk.write("land.csv", "wkt\n\"POLYGON((10 50,11 50,11 51,10 50))\"\n");
    assert!(codes(&desk.json(&format!("{SCORE} --land land.csv"))).contains(&"land-far-off"));
}
