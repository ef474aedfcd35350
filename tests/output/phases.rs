//! Phases and fuel, in the summary and in every format.

use geo::{Destination, Geodesic, Point};
use seasweep::Distance;
use seasweep::output::{Format, Summary, Written};
use serde_json::{Value, json};

use crate::scenes::{Desk, each, elements, patrol, text};

const AIRCRAFT: &str = "--speed 120kt --transit-speed 240kt --altitude 1000ft --transit-altitude 8000ft \
    --fuel 2000lb --burn 400lb/h --transit-burn 600lb/h --fixed-fuel 100lb --contingency 10% --reserve 30min";
const PHASES: [&str; 5] = ["transit", "transit", "search", "search", "transit"];

/// In mid-Atlantic: 60, 60, 30 and 30 NM due north, and 180 NM back. So the phase changes where the
/// route does not turn.
fn desk_with_meridian() -> Desk {
    let point = |(nm, phase): (f64, &str)| {
        let at = Geodesic.destination(Point::new(-40.0, 30.0), 0.0, 1852.0 * nm);
        format!("{:.9},{},{phase}\n", at.y(), at.x())
    };
    let rows = [0.0, 60.0, 120.0, 150.0, 180.0].into_iter().zip(PHASES).map(point);
    let desk = Desk::new();
    std::fs::write(desk.path("in.csv"), format!("lat,lon,phase\n{}", rows.collect::<String>()))
        .unwrap();
    desk
}

/// A pentagon, written in every format to `out/`.
fn desk_with_files() -> Desk {
    let desk = Desk::new();
    let corners = ["30,-40", "31,-40.2", "32,-40", "32.2,-39.5", "31.8,-39"];
    let rows: String =
        corners.iter().zip(PHASES).map(|(at, phase)| format!("{at},{phase}\n")).collect();
    std::fs::write(desk.path("in.csv"), format!("lat,lon,phase\n{rows}")).unwrap();
    std::fs::write(desk.path("ships.csv"), "lat,lon\n32.1,-39.7\n").unwrap();
    desk.run(&format!("score ships.csv --route in.csv {AIRCRAFT} -o out/"));
    desk
}

fn phases_in(desk: &Desk, file: &str) -> Value {
    each(&desk.summary(&format!("export {file}"))["legs"], "phase")
}

#[test]
fn the_fuel_block_and_the_log_are_as_worked_by_hand() {
    let desk = desk_with_meridian();
    let summary = desk.summary(&format!("export in.csv {AIRCRAFT} -o log.csv"));
    let pounds = |kg: &Value| (kg.as_f64().unwrap() / 0.453_592_37 * 100.0).round() / 100.0;
    // 300 NM in transit take 750 lb, and 60 NM of search 200 lb.
    let block = ["fixed", "trip", "contingency", "alternate", "reserve", "spare", "on_board"]
        .map(|part| pounds(&summary["fuel"][format!("{part}_kg")]));
    assert_eq!(block, [100.0, 950.0, 95.0, 0.0, 200.0, 655.0, 2000.0]);
    let of_legs = |member: &str| -> Vec<f64> {
        summary["legs"].as_array().unwrap().iter().map(|leg| pounds(&leg[member])).collect()
    };
    let (left, least) =
        ([1750.0, 1600.0, 1500.0, 1400.0, 950.0], [445.0, 595.0, 670.0, 745.0, 295.0]);
    assert_eq!(
        (of_legs("fuel_left_kg"), of_legs("fuel_to_turn_home_kg")),
        (left.into(), least.into())
    );

    let log = desk.read("log.csv");
    let rows: Vec<Vec<&str>> = log.lines().map(|row| row.split(',').collect()).collect();
    let cell =
        |row: usize, heading| rows[row][rows[0].iter().position(|own| *own == heading).unwrap()];
    assert_eq!(
        [cell(1, "fuel_on_board_lb"), cell(1, "phase"), cell(4, "phase")],
        ["2000", "", "search"]
    );
    for (row, (left, least)) in (2..).zip(left.into_iter().zip(least)) {
        let figure = |heading| cell(row, heading).parse::<f64>().unwrap();
        assert!((0.0..=1.0).contains(&(left - figure("fuel_left_lb"))));
        assert!((0.0..=1.0).contains(&(figure("fuel_to_turn_home_lb") - least)));
    }
}

#[test]
fn a_volume_is_in_litres_for_programs_and_as_typed_for_people() {
    let (desk, flags) =
        (desk_with_meridian(), "export in.csv --speed 120kt --fuel 100gal --burn 20gal/h");
    assert_eq!(desk.summary(flags)["fuel"]["on_board_l"].as_f64().map(f64::round), Some(379.0));
    let text = desk.run(flags).0;
    assert!(
        text.contains("Fuel gal")
            && text.lines().any(|line| line.starts_with("On board") && line.ends_with("100.0"))
    );
    let plain = desk.summary("export in.csv");
    assert!(plain["fuel"].is_null() && plain["legs"][0]["fuel_left_kg"].is_null());
}

#[test]
fn no_headline_claims_one_speed_for_two() {
    let desk = desk_with_meridian();
    let text = desk.run(&format!("export in.csv {AIRCRAFT} -o a.html -o a.svg")).0;
    for page in [text, desk.read("a.html"), desk.read("a.svg")] {
        assert!(page.contains("at 120 kt (240 kt in transit)"));
    }
}

#[test]
fn a_missing_safe_altitude_is_never_blank_and_no_column_is_idle() {
    let mut plan = patrol();
    let pages = |plan: &_| {
        let summary = Summary::of_plan(plan, None, &Written::default());
        [summary.text().to_owned(), text(Format::NavigationLog, plan), text(Format::Briefing, plan)]
    };
    let has_column = |page: &String| {
        ["Safe ft", "safe_altitude", "Phase", ",phase", "Min fuel"]
            .iter()
            .any(|word| page.contains(word))
    };
    assert!(!pages(&plan).iter().any(has_column));
    plan.legs[1].safe_altitude = Some(Distance::from_feet(2300.0));
    for page in pages(&plan) {
        assert!(page.contains("2300") && page.matches("unknown").count() >= 2, "{page}");
    }
    let json: Value =
        serde_json::from_str(&Summary::of_plan(&plan, None, &Written::default()).json()).unwrap();
    assert_eq!(each(&json["legs"], "safe_altitude_ft"), json!([null, 2300, null]));
}

#[test]
fn every_format_that_can_gives_the_phases_back() {
    let desk = desk_with_files();
    for format in
        ["geojson", "gpkg", "shp", "kml", "gpx", "rte.gpx", "wpt.gpx", "csv", "fpl", "rtz", "plan"]
    {
        assert_eq!(phases_in(&desk, &format!("out/route.{format}")), json!(PHASES), "{format}");
    }
}

#[test]
fn a_mission_keeps_a_change_of_phase_on_a_straight_line() {
    let desk = desk_with_meridian();
    desk.run(&format!("export in.csv {AIRCRAFT} -o a.plan"));
    assert_eq!(phases_in(&desk, "a.plan"), json!(["transit", "search", "transit"]));
}

#[test]
fn phases_outlast_an_edit_of_the_waypoints_the_line_or_the_log() {
    let desk = desk_with_files();
    let edited = |edit: &dyn Fn(&mut Vec<Value>)| {
        let mut file: Value = serde_json::from_str(&desk.read("out/route.geojson")).unwrap();
        edit(file["features"].as_array_mut().unwrap());
        std::fs::write(desk.path("edited.geojson"), file.to_string()).unwrap();
        phases_in(&desk, "edited.geojson")
    };
    let with_one_more = json!(["transit", "transit", "search", "search", "search", "transit"]);
    assert_eq!(
        edited(&|all| all[3]["geometry"]["coordinates"] = json!([-40.3, 32.1])),
        json!(PHASES)
    );
    let point = json!({ "type": "Point", "coordinates": [-39.9, 32.4] });
    let added = json!({ "type": "Feature", "geometry": point, "properties": { "seq": 3.5 } });
    assert_eq!(edited(&|all| all.push(added.clone())), with_one_more);
    // The point where the search begins is moved, and another is added after it.
    let line = json!([
        [-40, 30],
        [-40.2, 31],
        [-40.1, 32.05],
        [-39.9, 32.4],
        [-39.5, 32.2],
        [-39, 31.8],
        [-40, 30]
    ]);
    assert_eq!(edited(&|all| all[0]["geometry"]["coordinates"] = line.clone()), with_one_more);

    let log = desk.read("out/route.csv");
    let mut rows: Vec<String> = log.lines().map(str::to_owned).collect();
    rows.insert(4, format!("NEW,32.4,-39.9{}", ",".repeat(rows[0].matches(',').count() - 2)));
    std::fs::write(desk.path("edited.csv"), rows.join("\n")).unwrap();
    assert_eq!(phases_in(&desk, "edited.csv"), with_one_more);
}

#[test]
fn a_mistyped_phase_in_one_of_our_files_is_refused() {
    let desk = desk_with_files();
    std::fs::write(desk.path("bad.csv"), desk.read("out/route.csv").replace(",search,", ",serch,"))
        .unwrap();
    let refusal =
        seasweep::input::read_route(desk.path("bad.csv"), &Default::default()).unwrap_err();
    assert!(refusal.to_string().contains("make it search or transit"), "{refusal}");
}

#[test]
fn the_cockpit_has_each_leg_s_speed_and_level() {
    let desk = desk_with_files();
    assert_eq!(
        desk.read("out/route.txt"),
        "N0240A080 3000N04000W 3100N04012W 3200N04000W/N0120A010 3212N03930W 3148N03900W/N0240A080 3000N04000W\n"
    );
    let feet = |fms: String| -> Vec<f64> {
        fms.lines().skip(6).map(|row| row.split(' ').nth(3).unwrap().parse().unwrap()).collect()
    };
    assert_eq!(feet(desk.read("out/route.fms")), [0.0, 8000.0, 8000.0, 1000.0, 1000.0, 0.0]);
    let rtz = desk.read("out/route.rtz");
    assert!(
        rtz.contains(r#"waypointId="3" speed="240.0""#)
            && rtz.contains(r#"waypointId="4" speed="120.0""#)
    );
    assert_eq!(elements(&desk.read("out/route.fpl"), "comment")[2], "THEN SEARCH WP03");

    desk.run(
        "export out/route.gpx --autopilot px4 --base-elevation 500ft -o drone.fms -o drone.txt",
    );
    assert_eq!(feet(desk.read("drone.fms")), [0.0, 8500.0, 8500.0, 1500.0, 1500.0, 0.0]);
    assert!(desk.read("drone.txt").starts_with("N0240A085 "));
}

#[test]
fn a_transit_is_dashed_and_has_no_swath() {
    let desk = desk_with_files();
    let map = desk.read("out/route.svg");
    let legs = map.lines().filter(|line| line.contains(r#"class="leg""#));
    assert_eq!(
        legs.map(|leg| leg.contains("dasharray")).collect::<Vec<_>>(),
        PHASES.map(|phase| phase == "transit")
    );
    let layers = rusqlite::Connection::open(desk.path("out/route.gpkg")).unwrap();
    let number = |query| layers.query_row(query, [], |row| row.get::<_, f64>(0)).unwrap();
    assert!(number("SELECT min_y FROM gpkg_contents WHERE table_name = 'swath'") > 31.6);
    assert_eq!(number("SELECT count(*) FROM transit"), 2.0);
}

#[test]
fn a_tradeoff_speaks_of_what_was_typed() {
    let desk = Desk::new();
    std::fs::write(desk.path("ships.csv"), "lat,lon\n30.2,-40\n30.1,-39.7\n").unwrap();
    let ask = "tradeoff ships.csv --base 30,-40 --speed 120kt --time-limit 0.3s --contingency 10% --reserve 30min";
    let text = desk.run(&format!("{ask} --fuel 1080lb --burn 400lb/h -o chart.svg")).0;
    // Of 2.7 h, 2 h are for the trip. Half of that takes 1.6 h with what is kept.
    assert!(text.contains("Within 1080 lb") && text.contains("\n640 lb"), "{text}");
    assert!(desk.read("chart.svg").contains("Fuel, lb"));
    let curve = each(&desk.summary(&format!("{ask} --endurance 2.7h"))["by_range"], "endurance_s");
    assert_eq!((&curve[1], &curve[3]), (&json!(5760), &json!(9720)));
}
