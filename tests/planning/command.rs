//! The commands, driven as a user drives them.

use crate::support::{Desk, NEWQUAY, assert_close};

fn patrol(rest: &str) -> String {
    format!("patrol.geojson --base {NEWQUAY} --range 600nm {rest}")
}

#[test]
fn a_plan_reads_back_from_each_format_with_the_same_figure() {
    let desk = Desk::new();
    let plan =
        desk.json(&format!("plan {}", patrol("--effort quick -o a.geojson -o a.gpx -o a.kml")));
    assert_eq!(
        (&plan["method"], &plan["waypoints"][0]["name"], &plan["ships_used"]),
        (&"auto".into(), &"BASE".into(), &121.into())
    );
    for file in ["a.geojson", "a.gpx", "a.kml"] {
        let again = desk.json(&format!("score --route {file} {}", patrol("")));
        for field in ["waypoints", "expected_ships", "length_km", "violations", "warnings"] {
            assert_eq!(again[field], plan[field], "{file}: {field}");
        }
    }
    // PROJ would take this for its own database.
    std::fs::write(desk.path("proj.db"), "of another version").unwrap();
    let projected = desk.json("score patrol-utm.shp --route a.gpx");
    assert_close(
        projected["expected_ships"].as_f64().unwrap(),
        plan["expected_ships"].as_f64().unwrap(),
        0.01,
    );
}

#[test]
fn every_method_gives_the_same_bytes_on_any_number_of_threads() {
    let desk = Desk::new();
    let sortie =
        "sortie-ais.csv --config sortie.toml --depart 2026-06-01T08:00Z --effort quick -o -";
    for method in seasweep::Method::WORDS {
        let [one, three] = [1, 3].map(|threads| {
            desk.stdout(&format!("plan {sortie} --method {method} --threads {threads}"))
        });
        assert!(one == three && one.contains("waypoint"), "{method}");
    }
    let [first, second] =
        [1, 2].map(|seed| desk.json(&format!("plan {} --seed {seed}", patrol("--effort quick"))));
    assert_ne!(first["waypoints"], second["waypoints"]);
}

#[test]
fn the_summary_leads_with_the_figures_and_says_what_was_assumed() {
    let summary = Desk::new().stdout(
        "plan ring.geojson --method centroid --units km --speed 180kt --name Monday --prefix m",
    );
    let expected = [
        "Monday (centroid)\nExpected ships: ",
        " of 54\nLength: ",
        " km, 20 waypoints\nTime: ",
        "\nM20 ",
        "ICAO route: N0180VFR 3",
        "range 30.0 km, sweep width 26.7 km",
    ];
    assert!(expected.iter().all(|words| summary.contains(words)), "{summary}");
}

#[test]
fn wrong_usage_and_impossible_requests_name_the_remedy_and_write_nothing() {
    let desk = Desk::new();
    std::fs::write(desk.path("world.csv"), "lat,lon\n10,10\n-30,120\n").unwrap();
    let refusals: [(&str, i32, &[&str]); 11] = [
        ("patrol.geojson --range 600", 2, &["--range", "nm"]),
        ("patrol.geojson --endurance 5h", 2, &["--speed"]),
        ("patrol.geojson --depart 2026-06-01T08:00Z", 2, &["--speed"]),
        ("patrol.geojson --waypoints 1", 2, &["--waypoints", "between 2"]),
        ("patrol.geojson --sensor-range 10km --sweep-width 20km", 2, &["below twice"]),
        ("patrol.geojson --visibility 500m", 2, &["1nm", "--sweep-width"]),
        ("patrol.geojson -o patrol.geojson", 2, &["is an input"]),
        ("patrol.geojson --range 100km --min-leg 60km", 1, &["--min-leg", "conflict"]),
        (
            "patrol.geojson --base -4.99,50.44 --range 600nm",
            1,
            &["reach", "swapped", "--base 50.44,-4.99"],
        ),
        ("patrol.geojson -o nowhere/route.kml", 1, &["nowhere/route.kml"]),
        ("world.csv", 1, &["--base", "--area"]),
    ];
    for (line, status, words) in refusals {
        desk.refuses(&format!("plan {line} -o route.gpx"), status, words);
        assert!(!desk.path("route.gpx").exists(), "{line}");
    }
}

#[test]
fn export_keeps_names_and_times_and_checks_the_recorded_limits() {
    let desk = Desk::new();
    let plan = desk.json("plan sortie-ais.csv --config sortie.toml --inspect 0min --depart 2026-06-01T08:00Z --effort quick -o a.geojson");
    let exported = desk.json("export a.geojson -o a.plan");
    assert_eq!(exported["waypoints"], plan["waypoints"]);
    assert!(
        exported["warnings"].to_string().contains("give --avoid")
            && exported["expected_ships"].is_null()
    );
    assert!(
        desk.json("export a.geojson --speed 100kt")["violations"][0]
            .as_str()
            .unwrap()
            .contains("over the endurance of 5h00m less a reserve")
    );
    assert!(
        desk.json("score sortie-ais.csv --route a.geojson")["warnings"]
            .to_string()
            .contains("--endurance 5h")
    );
}

#[test]
fn compare_and_tradeoff_print_tables_and_draw_a_chart() {
    let desk = Desk::new();
    let compared = desk.stdout(&format!("compare {}", patrol("--effort quick")));
    assert!(
        ["auto ", "global-newton ", "parallel-track "]
            .iter()
            .all(|row| compared.contains(&format!("\n{row}"))),
        "{compared}"
    );
    let curves = desk.json(&format!("tradeoff {}", patrol("--effort quick -o chart.svg")));
    let chart = std::fs::read_to_string(desk.path("chart.svg")).unwrap();
    for point in
        ["by_range", "by_waypoints"].iter().flat_map(|curve| curves[curve].as_array().unwrap())
    {
        assert!(
            chart.contains(&format!(">{:.1}</text>", point["expected_ships"].as_f64().unwrap()))
        );
    }
}

#[test]
fn help_completions_and_the_man_page_cover_the_flags() {
    let desk = Desk::new();
    let help = desk.stdout("plan --help");
    assert!(
        help.starts_with("Examples:")
            && ["Reading files:", "Sensor:", "Flight:", "Search:", "Output:"]
                .iter()
                .all(|group| help.contains(group))
    );
    assert!(desk.stdout("completions bash").contains("--sweep-width"));
    assert!(desk.stdout("man").contains(r"sweep\-width"));
}

#[test]
fn a_program_can_follow_the_search_and_stop_it() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::Stdio;

    let desk = Desk::new();
    let flags = patrol("--time-limit 100s -o route.gpx --json --progress");
    let mut command = desk.command(&format!("plan {flags}"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "progress 0");
    let step: u8 = lines.next().unwrap().strip_prefix("progress ").unwrap().parse().unwrap();
    assert!((1..100).contains(&step));
    child.stdin.take().unwrap().write_all(b"other\r\nstop\r\n").unwrap();
    let plan: serde_json::Value =
        serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(plan["warning_details"][0]["code"], "search-stopped");
    assert_eq!(plan["violations"], serde_json::json!([]));

    // Input that merely ends stops nothing.
    let plan = |flags| desk.json(&format!("plan {}", patrol(flags)));
    assert_eq!(plan("--effort quick --progress"), plan("--effort quick"));
}

/// Linux shows when the handler is in place, so the test need not guess at a delay.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_the_search_with_a_lawful_route_and_says_so() {
    let desk = Desk::new();
    let mut command =
        desk.command(&format!("plan {}", patrol("--time-limit 10min -o route.gpx --json")));
    let child = command
        .stdout(std::process::Stdio::piped())
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    let catches_interrupt = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        assert!(!status.contains("zombie"), "the search ended by itself");
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
    };
    while !catches_interrupt() {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    let plan: serde_json::Value =
        serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert!(plan["warnings"].to_string().contains("stopped early"));
    assert_eq!(
        desk.json(&format!("score --route route.gpx {}", patrol("")))["violations"],
        serde_json::json!([])
    );
}
