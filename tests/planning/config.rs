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
        ("range = 600", "invalid value '600' for `range`"),
        ("quiet = 'yes'", "`quiet` cannot be"),
        ("[[flight]]\nspeed = 'fast'", "flight 1: invalid value 'fast' for `speed`"),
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
            "true" => format!("--{flag}"),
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

#[test]
fn the_later_file_wins_as_typed_flags_do() {
    let desk = Desk::new();
    desk.write(
        "notam.geojson",
        r#"{"type":"Polygon","coordinates":[[[-9,52],[-8,52],[-8,53],[-9,52]]]}"#,
    );
    let unit = "endurance = '3h'\nreserve = '1h'\nspeed = '150kt'\nwaypoints = 9\nvisibility = '8nm'\n\
                avoid = 'sortie-zones.geojson'\nswap-axes = true\nvia = ['50.2,-7']\nmethod = 'centroid'\n";
    desk.write("unit.toml", unit);
    let today = "range = '500km'\nwaypoints = 7\ntarget = 'boat'\navoid = '../notam.geojson'\nswap_axes = false\nvia = []\n";
    desk.write("day/today.toml", today);

    let both =
        settings(&desk, "patrol.geojson --config unit.toml --config day/today.toml --speed 90kt");
    let said = ["range", "waypoints", "speed", "target", "visibility"]
        .map(|key| both[key].as_str().unwrap());
    assert_eq!(said, ["500km", "7", "90kt", "boat", "14.816km"]);
    assert_eq!(both["avoid"], serde_json::json!(["sortie-zones.geojson", "day/../notam.geojson"]));
    assert!(
        ["endurance", "reserve", "swap-axes", "via"].iter().all(|key| both[key].is_null()),
        "{both}"
    );

    // A target that waits in vain does not cost an earlier file its sensor.
    desk.write("radar.toml", "sensor-range = '40km'\nmethod = 'centroid'");
    let radar = settings(&desk, "patrol.geojson --config radar.toml --config day/today.toml");
    assert!(radar["sensor-range"] == "40km" && radar["target"].is_null(), "{radar}");
    desk.refuses("plan patrol.geojson --config radar.toml --config day/today.toml -o radar.toml --format gpx", 2, &["is an input"]);
}

#[test]
fn the_flights_of_two_files_are_matched_in_order() {
    let desk = Desk::new();
    desk.write("unit.toml", "range = '150km'\neffort = 'quick'\n[[flight]]\nbase = 'EGHQ'\nspeed = '100kt'\nname = 'A'\n[[flight]]\nbase = 'EGHE'\nname = 'B'\n");
    desk.write("today.toml", "speed = '120kt'\n[[flight]]\nname = 'Dawn'\n");
    let report = desk.json("plan patrol.geojson --config unit.toml --config today.toml");
    let flown = |flight: &Value| {
        let knots = flight["legs"][0]["ground_speed_kt"].as_f64().unwrap();
        format!("{} {} {knots:.0}", flight["name"], flight["waypoints"][0]["name"])
    };
    let flights: Vec<String> = report["flights"].as_array().unwrap().iter().map(flown).collect();
    assert_eq!(flights, [r#""Dawn" "EGHQ" 120"#, r#""B" "EGHE" 120"#]);
}

#[test]
fn a_failure_names_a_file_s_settings_by_their_keys() {
    let desk = Desk::new();
    desk.write("unit.toml", "endurance = '1h'\nspeed = '100kt'");
    let sentence =
        "error: --reserve leaves nothing of `endurance`; shorten it (unit.toml sets `endurance`)\n";
    desk.refuses("plan patrol.geojson --config unit.toml --reserve 1h", 2, &[sentence]);
    let typed = "error: --reserve leaves nothing of --endurance; shorten it\n";
    desk.refuses("plan patrol.geojson --config unit.toml --reserve 2h --endurance 2h", 2, &[typed]);

    // A flight's own value is blamed on where that came from.
    desk.write("steep.toml", "[[flight]]\nbank = 20\n[[flight]]\nbank = 95");
    desk.write("unit.toml", "bank = 20\nspeed = '100kt'");
    let typed = "error: flight 1: --bank must be between 1 and 75 degrees\n";
    desk.refuses("plan patrol.geojson --config unit.toml --flight 1:bank=95", 2, &[typed]);
    let later =
        "error: flight 2: `bank` must be between 1 and 75 degrees (steep.toml sets `bank`)\n";
    desk.refuses("plan patrol.geojson --config unit.toml --config steep.toml", 2, &[later]);
}

#[test]
fn a_file_s_target_is_for_just_the_flights_that_have_a_visibility() {
    let desk = Desk::new();
    desk.write("radar.toml", "sensor-range = '10km'");
    desk.write("day.toml", "target = 'boat'\n[[flight]]\nvisibility = '5nm'\n[[flight]]\n");
    desk.write("both.toml", "target = 'boat'\nsensor-range = '10km'");
    for given in [
        "--config radar.toml --config day.toml",
        "--config both.toml --aircraft 2 --flight 1:visibility=5nm",
    ] {
        let of = |flight: u8| {
            settings(
                &desk,
                &format!("patrol.geojson --method centroid {given} --only-flight {flight}"),
            )
        };
        let (visual, radar) = (of(1), of(2));
        assert!(visual["target"] == "boat" && visual["sensor-range"].is_null(), "{visual}");
        assert!(radar["target"].is_null() && radar["sensor-range"] == "10km", "{radar}");
    }
}
