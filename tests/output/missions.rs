//! Drone missions: their ends, their fences, and what they warn of.

use std::f64::consts::TAU;

use geo::{
    Buffer, Contains, Distance, Geodesic, Intersects, LineString, Point, Polygon, Validation,
};
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use crate::scenes::{Desk, each};

const SQUARE: [(f64, f64); 4] = [(30.0, -40.0), (30.1, -40.0), (30.1, -39.9), (30.0, -39.9)];
const COMPLETE: &str =
    "export in.geojson --base 30,-40 --altitude 100m --speed 20m/s --complete-mission";

fn desk_with(corners: &[(f64, f64)]) -> Desk {
    let desk = Desk::new();
    desk.draw("in.geojson", "LineString", &[("Dawn", corners)]);
    desk
}

/// The plan, and the codes of its warnings.
fn mission(desk: &Desk, arguments: &str) -> (Value, Value) {
    let summary = desk.summary(&format!("{arguments} -o a.plan"));
    (serde_json::from_str(&desk.read("a.plan")).unwrap(), each(&summary["warning_details"], "code"))
}

fn polygon(corners: &[(f64, f64)]) -> Polygon {
    Polygon::new(corners.iter().map(|&(lat, lon)| (lon, lat)).collect(), Vec::new())
}

fn fences(plan: &Value, is_inclusion: bool) -> Vec<Polygon> {
    let all = plan["geoFence"]["polygons"].as_array().unwrap().iter();
    let corners = |fence: &Value| {
        serde_json::from_value::<Vec<(f64, f64)>>(fence["polygon"].clone()).unwrap()
    };
    all.filter(|fence| fence["inclusion"] == is_inclusion)
        .map(|fence| polygon(&corners(fence)))
        .collect()
}

fn track(plan: &Value) -> LineString {
    let items =
        plan["mission"]["items"].as_array().unwrap().iter().filter(|item| item["frame"] == 3);
    items
        .map(|item| (item["params"][5].as_f64().unwrap(), item["params"][4].as_f64().unwrap()))
        .collect()
}

fn star((lat, lon): (f64, f64), corners: u32, mut degrees: impl FnMut() -> f64) -> Vec<(f64, f64)> {
    let corner = |step: u32| {
        let ((north, east), reach) =
            ((TAU * f64::from(step) / f64::from(corners)).sin_cos(), degrees());
        (lat + reach * north, lon + reach * east)
    };
    (0..corners).map(corner).collect()
}

#[test]
fn each_airframe_has_its_own_ends_and_the_route_is_read_back() {
    let desk = desk_with(&SQUARE);
    std::fs::write(
        desk.path("open.csv"),
        "lat,lon,open_route\n30,-40,true\n30.1,-40,true\n30.1,-39.9,true\n",
    )
    .unwrap();
    let open = "export open.csv --altitude 100m --speed 20m/s --complete-mission";
    let (landing, flying) = (
        format!("{open} --base 30,-40 --land-at 30.1,-39.9"),
        format!("{open} --from 30,-40 --base 30.1,-39.9"),
    );
    for (ask, autopilot, ends, warnings) in [
        (COMPLETE, "px4-copter", [22, 21], json!([])),
        (COMPLETE, "px4-vtol", [84, 85], json!([])),
        (COMPLETE, "px4-plane", [22, 20], json!(["mission-incomplete"])),
        (COMPLETE, "generic", [22, 20], json!(["mission-incomplete"])),
        (&landing, "arducopter", [22, 21], json!([])),
        (&landing, "arduplane", [22, 17], json!(["mission-incomplete"])),
        (&flying, "px4-vtol", [16, 85], json!([])),
        (&flying, "arduplane", [16, 17], json!(["mission-incomplete"])),
    ] {
        let ask = format!("{ask} --autopilot {autopilot} -o a.waypoints");
        let (plan, codes) = mission(&desk, &ask);
        let commands = each(&plan["mission"]["items"], "command");
        let commands = commands.as_array().unwrap();
        assert_eq!(
            (json!([commands[0], commands[commands.len() - 1]]), codes),
            (json!(ends), warnings),
            "{ask}"
        );
        let wanted = desk.summary(&ask);
        for file in ["a.plan", "a.waypoints"] {
            let route = seasweep::input::read_route(desk.path(file), &Default::default()).unwrap();
            let lats: Value = route.waypoints.iter().map(|point| point.position.lat()).collect();
            let lons: Value = route.waypoints.iter().map(|point| point.position.lon()).collect();
            assert_eq!(
                [lats, lons],
                ["lat", "lon"].map(|axis| each(&wanted["waypoints"], axis)),
                "{ask}"
            );
            assert!(wanted["closed"] == route.closed && route.warnings.is_empty(), "{ask}");
        }
    }
}

#[test]
fn no_fence_cuts_the_route_or_uncovers_a_zone() {
    let mut random = rand_pcg::Pcg64::seed_from_u64(19);
    let desk = desk_with(&SQUARE);
    for round in 0..12 {
        // Ragged zones inside the square and across the edge of the fence, in a ragged area.
        let middles = [(30.03, -39.97), (30.07, -39.93), (30.03, -39.93), (30.05, -40.026)];
        let zones = middles.map(|middle| {
            let corners = random.random_range(5..400);
            star(middle, corners, || random.random_range(0.012..0.0245))
        });
        let area = star((30.05, -39.95), 300, || random.random_range(0.076..0.1));
        desk.draw("zones.geojson", "Polygon", &zones.each_ref().map(|zone| ("Zone", &zone[..])));
        desk.draw("area.geojson", "Polygon", &[("Area", &area)]);
        let bound = ["", "--within area.geojson", "--within area.geojson --radius 16km"][round % 3];
        let (plan, codes) = mission(
            &desk,
            &format!("{COMPLETE} --autopilot arducopter --avoid zones.geojson {bound}"),
        );
        assert_eq!(codes, json!(["return-breaks-limits"]), "{round}");

        let (track, [inclusions, exclusions]) =
            (track(&plan), [true, false].map(|kind| fences(&plan, kind)));
        let [inclusion] = &inclusions[..] else { panic!("{plan}") };
        let all = || inclusions.iter().chain(&exclusions);
        assert!(all().all(Validation::is_valid), "{round}");
        assert!(all().map(|fence| fence.exterior().0.len() - 1).sum::<usize>() <= 60);
        assert!(
            inclusion.contains(&track) && !exclusions.iter().any(|fence| fence.intersects(&track))
        );
        assert!(bound.is_empty() || polygon(&area).buffer(3e-6).contains(inclusion), "{round}");
        let covers: Vec<_> = exclusions.iter().map(|fence| fence.buffer(3e-6)).collect();
        for corner in zones.iter().flatten().map(|&(lat, lon)| Point::new(lon, lat)) {
            assert!(
                !inclusion.contains(&corner) || covers.iter().any(|cover| cover.contains(&corner)),
                "{round}"
            );
        }
    }
}

#[test]
fn a_radius_is_the_fence_unless_the_route_would_trip_it() {
    let desk = desk_with(&SQUARE);
    let metres = |radius: &str| {
        let plan = mission(&desk, &format!("{COMPLETE} --autopilot px4-vtol --radius {radius}")).0;
        assert_eq!(plan["geoFence"]["circles"][0]["circle"]["center"], json!([30.0, -40.0]));
        plan["geoFence"]["circles"][0]["circle"]["radius"].as_f64().unwrap()
    };
    let farthest = Geodesic.distance(Point::new(-40.0, 30.0), Point::new(-39.9, 30.1));
    assert_eq!(metres("20km"), 20_000.0);
    // A circle at 20 m/s and 25° of bank is 175 m across.
    assert!((175.0..300.0).contains(&(metres(&format!("{}m", farthest.ceil())) - farthest)));
}

#[test]
fn what_a_fence_cannot_do_is_warned_of() {
    let desk = desk_with(&SQUARE);
    let codes = |zones: &[Vec<(f64, f64)>]| {
        desk.draw(
            "zones.geojson",
            "Polygon",
            &zones.iter().map(|zone| ("Zone", &zone[..])).collect::<Vec<_>>(),
        );
        let (plan, codes) =
            mission(&desk, &format!("{COMPLETE} --autopilot px4-vtol --avoid zones.geojson"));
        assert!(!fences(&plan, false).iter().any(|fence| fence.intersects(&track(&plan))));
        codes.to_string()
    };
    assert!(codes(&[star((30.05, -40.0), 8, || 0.01)]).contains("geofence-lacks-zones"));
    assert!(codes(&[star((30.05, -40.0101), 8, || 0.01)]).contains("geofence-tight"));
    let many: Vec<_> =
        (0..20).map(|step| star((30.01 + 0.004 * f64::from(step), -39.95), 8, || 0.001)).collect();
    assert!(codes(&many).contains("geofence-lacks-zones"));
}

#[test]
fn a_fence_across_the_antimeridian_is_a_circle() {
    let desk = desk_with(&[(-30.0, 179.95), (-30.1, -179.95), (-30.0, -179.9)]);
    let (plan, _) = mission(&desk, "export in.geojson --altitude 100m --complete-mission");
    assert!(fences(&plan, true).is_empty() && plan["geoFence"]["circles"][0]["inclusion"] == true);
}

#[test]
fn a_fly_over_is_written_only_where_it_is_honoured() {
    let desk = desk_with(&[(30.0, -40.0), (30.2, -40.0), (30.0, -39.95)]);
    let ask = "export in.geojson --altitude 100m --speed 20m/s --bank 30";
    let acceptances = |file| {
        let plan: Value = serde_json::from_str(&desk.read(file)).unwrap();
        plan["mission"]["items"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|item| item["params"][1] != 0)
            .count()
    };
    for (autopilot, count) in
        [("arduplane", 1), ("px4-copter", 1), ("px4-plane", 0), ("arducopter", 0)]
    {
        let codes = mission(&desk, &format!("{ask} --autopilot {autopilot}")).1;
        assert_eq!((acceptances("a.plan"), codes), (count, json!([])), "{autopilot}");
    }
    let folder = desk.summary(&format!("{ask} -o out/"));
    assert!(
        folder["warnings"] == json!([])
            && folder["notes"].to_string().contains("will turn inside WP02")
    );
    assert_eq!(acceptances("out/route.plan"), 0);
}

#[test]
fn a_folder_s_mission_is_held_to_the_ceiling_from_its_home() {
    let desk = desk_with(&SQUARE);
    let codes = |home: &str| {
        let ask = format!(
            "export in.geojson --base 30,-40 --altitude 400ft --ceiling 500ft {home} -o out/"
        );
        each(&desk.summary(&ask)["warning_details"], "code")
    };
    assert_eq!(codes("--base-elevation 99ft"), json!([]));
    assert_eq!(codes("--base-elevation 101ft"), json!(["above-ceiling"]));
    assert_eq!(codes(""), json!(["elevation-unknown"]));
}

#[test]
fn a_drone_hears_of_its_autopilot_s_limit_and_not_of_avionics() {
    let zigzag: Vec<_> = (0..600)
        .map(|step| (30.0 + 0.0001 * f64::from(step), -40.0 + 0.01 * f64::from(step % 2)))
        .collect();
    let desk = desk_with(&zigzag);
    let full = |arguments: &str| {
        let summary = desk.summary(&format!("export in.geojson --altitude 100m {arguments}"));
        assert!(summary["icao_item_15"].is_string());
        let warnings = summary["warning_details"].as_array().unwrap().iter();
        warnings
            .filter(|each| each["code"] == "device-full")
            .map(|each| each["figures"]["format"].clone())
            .collect::<Value>()
    };
    assert_eq!(full("--autopilot px4 -o out/"), json!(["plan", "waypoints"]));
    assert_eq!(full("--autopilot arduplane -o out/"), json!([]));
    assert_eq!(full("--autopilot arduplane -o a.fpl"), json!(["fpl"]));
    let (text, _) = desk.run("export in.geojson --altitude 100m --autopilot arduplane -o out/");
    assert!(!(text + &desk.read("out/route.html")).contains("ICAO"));
}

#[test]
fn a_fence_from_an_earlier_run_is_warned_of() {
    let desk = desk_with(&SQUARE);
    desk.run(&format!("{COMPLETE} -o a.waypoints"));
    assert!(
        desk.run("export in.geojson --altitude 100m -o a.waypoints")
            .1
            .contains("a_fence.waypoints is left")
    );
}
