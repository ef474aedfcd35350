//! A new plan in mid-flight.

use std::fmt::Write;

use seasweep::{Position, Timestamp};
use serde_json::Value;

use crate::support::{Desk, Sea, along, assert_close, codes, km_between};

const FLIGHT: &str = "--base EGHQ --speed 150kt --visibility 10nm";
const CORNERS: [&str; 5] = ["EGHQ", "49.6,-6.6", "50.5,-8.1", "49.7,-6.4", "50.9,-6.7"];

fn figure(report: &Value) -> f64 {
    report["expected_ships"].as_f64().unwrap()
}

fn place(waypoint: &Value) -> String {
    format!("{},{}", waypoint["lat"], waypoint["lon"])
}

fn table(corners: &[&str]) -> String {
    let row = |(seq, at): (usize, &&str)| format!("{seq},{}\n", at.parse::<Position>().unwrap());
    "seq,lat,lon\n".to_owned() + &corners.iter().enumerate().map(row).collect::<String>()
}

fn gpx(segments: &[Vec<(Position, Option<Timestamp>)>]) -> String {
    let mut text = "<gpx><trk>".to_owned();
    for segment in segments {
        text += "<trkseg>";
        for (at, time) in segment {
            let time = time.map(|time| format!("<time>{time}</time>")).unwrap_or_default();
            write!(text, r#"<trkpt lat="{}" lon="{}">{time}</trkpt>"#, at.lat(), at.lon()).unwrap();
        }
        text += "</trkseg>";
    }
    text + "</trk></gpx>"
}

#[test]
fn half_flown_and_half_scored_add_up_to_the_whole() {
    let desk = Desk::new();
    desk.write("whole.csv", &table(&CORNERS));
    desk.write("first.csv", &table(&CORNERS[..3]));
    desk.write("rest.csv", &table(&[&CORNERS[2..], &CORNERS[..1]].concat()));
    for ships in [
        "patrol.geojson",
        "sortie-ais.csv",
        "sortie-ais.csv --move steady",
        "--density fishery-effort.csv --density-total 100",
    ] {
        let score = |flags: &str| desk.json(&format!("score {ships} {FLIGHT} {flags}"));
        let whole =
            score("--route whole.csv --depart 2026-06-01T08:00Z -o whole.gpx -o whole.gpkg");
        let first = score(&format!(
            "--route first.csv --depart 2026-06-01T08:00Z --land-at {}",
            CORNERS[2]
        ));
        let now = whole["waypoints"][2]["time"].as_str().unwrap();
        // The earlier plan itself is cut short where the new one begins.
        for flown in ["first.csv", "whole.gpx", "whole.gpkg"] {
            let rest = score(&format!(
                "--route rest.csv --from {} --depart {now} --flown {flown}",
                CORNERS[2]
            ));
            assert_close(figure(&first) + figure(&rest), figure(&whole), 0.003 * figure(&whole));
            assert!(
                rest["closed"] == false && rest["violations"] == serde_json::json!([]),
                "{rest}"
            );
        }
    }
}

#[test]
fn a_replan_is_as_good_as_the_rest_of_its_route_and_lands_at_the_base() {
    let desk = Desk::new();
    let plan = |flags: &str| desk.json(&format!("plan patrol.geojson {FLIGHT} {flags}"));
    let whole = plan(
        "--endurance 4h --depart 2026-06-01T08:00Z --waypoints 12 --effort quick -o plan.geojson",
    );
    let (at, legs) = (&whole["waypoints"][5], whole["legs"].as_array().unwrap());
    let left_s: u64 = legs[5..].iter().map(|leg| leg["duration_s"].as_u64().unwrap()).sum();
    let again = plan(&format!(
        "--flown plan.geojson --from {} --depart {} --endurance {}s --waypoints 9 -o new.gpx",
        place(at),
        at["time"].as_str().unwrap(),
        left_s + 2
    ));
    assert!(figure(&again) >= 0.995 * legs[5..].iter().map(figure).sum::<f64>());
    let waypoints = again["waypoints"].as_array().unwrap();
    assert!(
        waypoints[0]["name"] == "DV00"
            && place(&waypoints[0]) == place(at)
            && waypoints[waypoints.len() - 1]["name"] == "EGHQ"
    );
    assert_eq!(desk.json("export new.gpx")["waypoints"], again["waypoints"]);
}

#[test]
fn a_gps_track_counts_as_its_legs_do_and_not_across_its_gaps() {
    let (desk, sea) = (Desk::new(), Sea::around(10.0, -40.0));
    let ships = [(-50.0, 8.0), (0.0, 0.0), (50.0, -8.0)]
        .map(|(east, north)| format!("{},0", sea.at(east, north)));
    desk.write("ships.csv", &format!("lat,lon,sigma_km\n{}", ships.join("\n")));
    desk.write("route.csv", &format!("lat,lon\n{}\n{}", sea.at(-99.0, 0.0), sea.at(99.0, 0.0)));
    let added = |spans: &[(f64, f64)], step_km: f64| {
        let segment = |&(from, to): &(f64, f64)| {
            along(sea.at(from, 0.0), sea.at(to, 0.0), step_km)
                .into_iter()
                .map(|at| (at, None))
                .collect()
        };
        desk.write("gps.gpx", &gpx(&spans.iter().map(segment).collect::<Vec<_>>()));
        figure(&desk.json("score ships.csv --route route.csv --flown gps.gpx --sweep-width 14km"))
    };
    let unbroken = added(&[(-99.0, 99.0)], 999.0);
    assert_close(added(&[(-99.0, 99.0)], 0.05), unbroken, 1e-4);
    assert_close(added(&[(-99.0, -20.0), (20.0, 99.0)], 1.0), unbroken + 1.0, 1e-3);
}

#[test]
fn a_ship_that_sailed_into_searched_water_afterwards_is_not_taken_as_seen() {
    let (desk, sea) = (Desk::new(), Sea::around(10.0, -40.0));
    let time = |hour: u32| format!("2026-06-01T{hour:02}:00:00Z").parse::<Timestamp>().unwrap();
    let report = |hour: u32| {
        format!(
            "200000001,{},{},20,90,70\n",
            time(hour),
            sea.at(37.04 * (f64::from(hour) - 10.0), 0.0)
        )
    };
    desk.write("route.csv", &format!("lat,lon\n{}\n{}", sea.at(-30.0, 0.0), sea.at(60.0, 0.0)));
    for hours in [7..=10, 10..=10] {
        desk.write(
            "ais.csv",
            &format!(
                "mmsi,time,lat,lon,sog,cog,ais_type\n{}",
                hours.map(report).collect::<String>()
            ),
        );
        let added = |east: f64| {
            let soon = time(8).checked_add(std::time::Duration::from_mins(10)).unwrap();
            desk.write(
                "gps.gpx",
                &gpx(&[vec![
                    (sea.at(east, -25.0), Some(time(8))),
                    (sea.at(east, 25.0), Some(soon)),
                ]]),
            );
            figure(&desk.json("score ais.csv --route route.csv --flown gps.gpx --depart 2026-06-01T10:00Z --speed 150kt --sensor definite"))
        };
        assert!(added(0.0) > 0.99 && added(-71.0) < 0.02, "{} {}", added(0.0), added(-71.0));
    }
}

#[test]
fn one_flight_of_two_diverts_while_the_other_flies_on() {
    let desk = Desk::new();
    let day = "sortie-ais.csv --config fishery.toml --visibility 10nm --effort quick";
    let planned = desk.json(&format!("plan {day} -o day.gpkg"));
    let (second, mut after) =
        (&planned["flights"][1], "--only-flight 2 --flown day.gpkg".to_owned());
    let at = &second["waypoints"][4];
    write!(after, " --from {} --depart {}", place(at), at["time"].as_str().unwrap()).unwrap();
    let rest: Vec<String> = second["waypoints"].as_array().unwrap()[4..]
        .iter()
        .chain([&second["waypoints"][0]])
        .map(place)
        .collect();
    desk.write("rest.csv", &table(&rest.iter().map(String::as_str).collect::<Vec<_>>()));
    let scored = desk.json(&format!(
        "score {} {after} --route rest.csv",
        day.trim_end_matches(" --effort quick")
    ));
    assert_close(
        figure(&scored),
        second["legs"].as_array().unwrap()[4..].iter().map(figure).sum(),
        0.2,
    );
    let diverted = desk.json(&format!("plan {day} {after} --land-at EGHQ --endurance 2h15m"));
    let landing = diverted["waypoints"].as_array().unwrap().last().unwrap();
    assert!(km_between(place(landing).parse().unwrap(), "EGHQ".parse().unwrap()) < 0.01);
}

#[test]
fn a_plan_counts_only_as_far_as_it_was_flown_however_late_and_however_often_given_up() {
    let desk = Desk::new();
    let score = |flags: &str| desk.json(&format!("score patrol.geojson {FLIGHT} {flags}"));
    for (name, corners) in [
        ("whole", &CORNERS[..]),
        ("first", &CORNERS[..3]),
        ("rest", &[CORNERS[2], CORNERS[3], CORNERS[0]]),
    ] {
        desk.write(&format!("{name}.csv"), &table(corners));
    }
    score("--route whole.csv --depart 2026-06-01T08:00Z -o whole.gpx");
    let late = format!("--route rest.csv --from {} --depart 2026-06-01T09:40Z", CORNERS[2]);
    let by_plan = score(&format!("{late} --flown whole.gpx -o diverted.gpx"));
    assert_close(figure(&by_plan), figure(&score(&format!("{late} --flown first.csv"))), 0.05);

    desk.write("first.csv", &table(&CORNERS[..4]));
    desk.write("rest.csv", &table(&[CORNERS[3], CORNERS[4], CORNERS[0]]));
    let again = format!(
        "--route rest.csv --from {} --depart {}",
        CORNERS[3],
        by_plan["waypoints"][1]["time"].as_str().unwrap()
    );
    assert_close(
        figure(&score(&format!("{again} --flown whole.gpx --flown diverted.gpx"))),
        figure(&score(&format!("{again} --flown first.csv"))),
        0.05,
    );

    for (from, depart) in [("48,-9", "2026-06-01T09:00Z"), (CORNERS[3], "2027-06-01T09:00Z")] {
        let report =
            score(&format!("--route rest.csv --from {from} --depart {depart} --flown whole.gpx"));
        assert!(codes(&report).contains(&"flown-doubtful"), "{from}");
    }
}

#[test]
fn an_aircraft_that_is_still_in_the_air_is_warned_of_whatever_its_log_s_dates() {
    let desk = Desk::new();
    desk.write("mine.csv", &table(&["50,-8", "50,-6"]));
    let score = "score patrol.geojson --route mine.csv --base 50,-8 --land-at 50,-6 --speed 155kt --depart 2026-06-01T09:00Z";
    for times in [
        "time,lat,lon\n01/06/2026 09:00,50,-6.5\n01/06/2026 09:15,50,-7.5",
        "date,time,lat,lon\n2026-06-01,09:00,50,-6.5\n2026-06-01,09:15,50,-7.5",
    ] {
        desk.write("other.csv", times);
        assert!(
            codes(&desk.json(&format!("{score} --flown other.csv --date-order dmy")))
                .contains(&"aircraft-close")
        );
    }
    desk.write("other.csv", "time,lat,lon\n01/06/2026 09:00,50,-6.5\n01/06/2026 09:15,50,-7.5");
    desk.refuses(&format!("{score} --flown other.csv"), 1, &["other.csv", "--date-order"]);
}

#[test]
fn what_cannot_have_been_flown_is_refused_or_doubted() {
    let desk = Desk::new();
    desk.write("whole.csv", &table(&CORNERS));
    desk.write("jump.csv", "time,lat,lon\n2026-06-01T08:00Z,50,-5\n2026-06-01T08:01Z,40,-5");
    desk.write("one.gpx", &gpx(&[vec![("EGHQ".parse().unwrap(), None)]]));
    let plan = format!("plan patrol.geojson {FLIGHT} --range 300nm --effort quick");
    for file in ["patrol.geojson", "sortie-ais.csv", "sortie-zones.geojson", "one.gpx"] {
        desk.refuses(&format!("{plan} --flown {file}"), 1, &[file, "no line"]);
    }
    desk.write("blank.csv", "seq,lat,lon\n1,50,-5\n2,,\n3,50,-7");
    assert!(codes(&desk.json(&format!("{plan} --flown blank.csv"))).contains(&"not-a-point"));
    desk.refuses(&format!("{plan} --flown jump.csv"), 1, &["jump.csv line 3", "no aircraft"]);
    desk.refuses(&format!("{plan} --from 40,-20"), 1, &["the base at", "--from"]);
    desk.refuses("plan patrol.geojson --from 50,-7", 2, &["--base or --land-at"]);
    assert!(
        codes(&desk.json(&format!("{plan} --flown whole.csv --from {}", CORNERS[2])))
            .contains(&"flown-doubtful")
    );
}
