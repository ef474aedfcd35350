//! Settings files, and the settings that a route file records.

use serde_json::Value;

use crate::support::Desk;

fn settings(desk: &Desk, line: &str) -> Value {
    let route: Value = serde_json::from_str(&desk.stdout(&format!("plan {line} -o -"))).unwrap();
    route["seasweep"]["settings"].clone()
}

#[test]
fn typed_flags_win_even_over_keys_of_another_name() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("unit")).unwrap();
    let file = "\u{feff}base = [50.4406, -4.9954]\nendurance = '4h'\nspeed = '150kt'\nwaypoints = 9\nvisibility = '10nm'\ntarget = 'boat'\n\
                method = 'angular'\nmin_leg = '2km'\navoid = ['../sortie-zones.geojson']\ndepart = 2026-06-01T08:00:00Z\n";
    std::fs::write(desk.path("unit/unit.toml"), file).unwrap();
    let from_file = settings(&desk, "patrol.geojson --config unit/unit.toml");
    let expected = [
        ("base", "50.4406,-4.9954"),
        ("endurance", "4h"),
        ("waypoints", "9"),
        ("target", "boat"),
        ("min-leg", "2km"),
        ("depart", "2026-06-01T08:00:00Z"),
    ];
    expected.iter().for_each(|(flag, value)| assert_eq!(from_file[flag], *value));

    let typed = settings(
        &desk,
        "patrol.geojson --waypoints 7 --config unit/unit.toml --range 500km --sensor-range 20km",
    );
    assert_eq!(
        [&typed["waypoints"], &typed["range"], &typed["sensor-range"]],
        ["7", "500km", "20km"]
    );
    assert!(typed["endurance"].is_null() && typed["visibility"].is_null());
    // The same file serves a command that has no --method.
    desk.stdout("plan patrol.geojson --config unit/unit.toml -o a.gpx");
    assert_eq!(
        desk.json("score patrol.geojson --route a.gpx --config unit/unit.toml")["violations"],
        serde_json::json!([])
    );
}

#[test]
fn a_fault_in_the_file_names_the_file_and_the_key() {
    let desk = Desk::new();
    let faults = [
        ("rnage = '600nm'", "'rnage'"),
        ("range = 600", "--range"),
        ("range = 600nm", "line 1"),
        ("[avoid]\nfile = 'a'", "avoid"),
    ];
    for (text, word) in faults {
        std::fs::write(desk.path("bad.toml"), text).unwrap();
        desk.refuses("plan patrol.geojson --config bad.toml", 2, &["bad.toml", word]);
    }
}

#[test]
fn the_recorded_settings_plan_the_same_route_again() {
    let desk = Desk::new();
    let line = "sortie-ais.csv --config sortie.toml --depart 2026-06-01T08:00Z --visibility 8nm --seed 5 --effort quick";
    let recorded = settings(&desk, line);
    let flags = recorded.as_object().unwrap().iter().flat_map(|(flag, values)| {
        let values = values.as_array().map_or(std::slice::from_ref(values), Vec::as_slice);
        values.iter().map(move |value| match value.as_str().unwrap() {
            value if flag == "ships" => value.to_owned(),
            value => format!("--{flag}={value}"),
        })
    });
    let again = flags.collect::<Vec<_>>().join(" ");
    assert_eq!(
        desk.json(&format!("plan {again}"))["waypoints"],
        desk.json(&format!("plan {line}"))["waypoints"]
    );
}

#[test]
fn typed_zones_add_to_the_file_s_and_forgotten_ones_are_named() {
    let desk = Desk::new();
    let notam = r#"{"type":"Polygon","coordinates":[[[-9,52],[-8,52],[-8,53],[-9,52]]]}"#;
    std::fs::write(desk.path("notam.geojson"), notam).unwrap();
    let line = "patrol.geojson --config sortie.toml --avoid notam.geojson --method centroid";
    assert_eq!(
        settings(&desk, line)["avoid"],
        serde_json::json!(["sortie-zones.geojson", "notam.geojson"])
    );

    desk.stdout(&format!("plan {line} -o a.gpkg"));
    for command in
        ["score patrol.geojson --route", "plan patrol.geojson --method centroid --initial"]
    {
        let warnings =
            desk.json(&format!("{command} a.gpkg --avoid notam.geojson"))["warnings"].to_string();
        let named = [
            "--waypoints 16",
            "--base EGHQ",
            "--clearance 3.704km",
            "--avoid sortie-zones.geojson",
        ];
        assert!(
            named.iter().all(|flag| warnings.contains(flag)) && !warnings.contains("notam"),
            "{warnings}"
        );
    }
}
