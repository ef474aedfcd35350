//! A failure is one JSON object, with its code, its place and its remedy.

use serde_json::{Value, json};

use crate::support::{Desk, in_flags};

fn failure(desk: &Desk, line: &str) -> Value {
    let output = desk.command(&format!("{line} --json")).output().unwrap();
    let error = serde_json::from_slice::<Value>(&output.stdout).expect(line)["error"].take();
    let sentence = format!("error: {}\n", error["message"].as_str().expect(line));
    assert_eq!(String::from_utf8(output.stderr).unwrap(), sentence);
    assert_eq!(output.status.code(), Some(if error["kind"] == "usage" { 2 } else { 1 }), "{line}");
    error
}

#[test]
fn each_has_its_code_and_the_setting_that_is_the_remedy() {
    let desk = Desk::new();
    desk.write("metres.csv", "x,y\n500000,5500000\n");
    desk.write("dates.csv", "lat,lon,time\n50,-6,01/02/2024 10:00\n");
    desk.write("odd.csv", "a,b\n1,2\n");
    desk.write("cut.geojson", r#"{"type":"FeatureCollection","features":["#);
    desk.write("line.geojson", r#"{"type":"LineString","coordinates":[[-5,50],[-7,50]]}"#);
    let windy = "--base EGHQ --speed 150kt --range 99nm --altitude 100ft --wind sortie-wind.grb";
    let cases = [
        ("plan patrol.geojson --range 600", "invalid-value", "range"),
        ("plan patrol.geojson --waypoints 1", "out-of-range", "waypoints"),
        ("plan patrol.geojson --threads 0", "out-of-range", "threads"),
        (
            "plan patrol.geojson --sweep-width 99km --sensor-range 9km",
            "out-of-range",
            "sweep-width",
        ),
        ("plan patrol.geojson --reserve 1h", "missing-setting", "endurance"),
        ("plan patrol.geojson --flight 2:bank=20", "missing-setting", "speed"),
        ("plan patrol.geojson --range 9nm --endurance 1h", "conflicting-settings", "endurance"),
        ("plan patrol.geojson --base EGHQ --base EGHE", "given-twice", "base"),
        ("plan patrol.geojson --flight 2:seed=1", "unknown-setting", ""),
        ("plan patrol.geojson --weight dragon=2", "invalid-value", "weight"),
        ("plan patrol.geojson --aircraft 2 --method newton", "unsuited-method", "method"),
        ("compare patrol.geojson --aircraft 2", "flight-count", "only-flight"),
        ("plan patrol.geojson -o patrol.geojson", "overwrites-input", "output"),
        ("plan patrol.geojson -o a.plan", "missing-setting", "altitude"),
        ("plan patrol.geojson -o a.foo", "unsuited-output", "output"),
        ("plan --base EGHQ", "missing-setting", "density"),
        ("score patrol.geojson", "missing-setting", "route"),
        ("plan patrol.geojson --base EGHQ --range 300nm --from -6,50", "limits-conflict", "from"),
        (
            "plan patrol.geojson --base EGHQ --range 300nm --land-at -6,50",
            "limits-conflict",
            "land-at",
        ),
        ("plan patrol.geojson -o no/such/a.gpx", "cannot-write", "output"),
        ("plan nothing.csv", "missing-file", ""),
        ("plan patrol.geojson --avoid nothing.kml", "missing-file", "avoid"),
        ("score patrol.geojson --route cut.geojson", "damaged-file", "route"),
        ("plan sortie-wind.grb", "wrong-content", "wind"),
        ("ships odd.csv", "missing-part", "field"),
        ("ships dates.csv", "ambiguous-input", "date-order"),
        ("ships metres.csv", "coordinate-system", "crs"),
        ("export line.geojson --within patrol.geojson", "wrong-content", "within"),
        (
            "hindcast sortie-ais.csv --speed 99kt --depart 2030-01-01T00:00Z",
            "not-covered",
            "depart",
        ),
        (
            &format!("plan patrol.geojson {windy} --depart 2030-01-01T00:00Z"),
            "wind-not-covered",
            "depart",
        ),
        ("plan patrol.geojson --base RJTA --range 99nm", "out-of-reach", "range"),
        ("plan patrol.geojson --base EGHQ --range 9nm --min-leg 8nm", "limits-conflict", "min-leg"),
        ("plan patrol.geojson --only tug", "no-ship-counts", "only"),
    ];
    for (line, code, remedy) in cases {
        let error = failure(&desk, line);
        let found = (error["code"].as_str().unwrap(), error["remedy"].as_str().unwrap_or_default());
        assert_eq!(found, (code, remedy), "{line}: {error}");
        assert_eq!(in_flags(&error["parts"]), error["message"], "{line}");
    }
}

#[test]
fn one_in_a_file_has_its_layer_and_its_row_or_feature() {
    let desk = Desk::new();
    desk.write("ships.csv", "lat,lon,weight\n50,-6,1\n\n50,-7,-1\n");
    desk.write("bad.toml", "speed = '90kt'\nrange = 600nm\n");
    desk.stdout("plan patrol.geojson --method centroid -o a.gpkg");
    let cases = [
        ("ships ships.csv", json!(["ships.csv", null, 4, null])),
        ("plan patrol.geojson --config bad.toml", json!(["bad.toml", null, 2, null])),
        ("plan patrol.geojson --avoid patrol.geojson", json!(["patrol.geojson", null, null, 1])),
        ("ships a.gpkg --layer ships --field weight=kind", json!(["a.gpkg", "ships", null, 1])),
    ];
    for (line, expected) in cases {
        let place = &failure(&desk, line)["place"];
        assert_eq!(
            json!(["file", "layer", "row", "feature"].map(|name| &place[name])),
            expected,
            "{line}"
        );
    }
}

#[test]
fn its_figures_are_data() {
    let desk = Desk::new();
    let error = failure(&desk, "plan patrol.geojson --aircraft 3 --flight 2:waypoints=1000");
    assert_eq!(error["figures"], json!({ "least": "2", "most": "999", "flight": 2 }));
    let error = failure(&desk, "plan patrol.geojson --base -4.9954,50.4406 --range 500km");
    assert!(
        error["figures"]["swapped"] == true && error["figures"]["flight_km"] == 500.0,
        "{error}"
    );
    assert_eq!(error["remedy"], "base");
}

#[test]
fn a_line_that_does_not_parse_and_a_file_that_asks_for_json_get_it_too() {
    let desk = Desk::new();
    let error = failure(&desk, "plan patrol.geojson --wieght fishing=5");
    assert!(
        error["code"] == "other-usage"
            && error["message"]
                .as_str()
                .unwrap()
                .ends_with("found; tip: a similar argument exists: '--weight'")
    );

    desk.write("unit.toml", "json = true");
    let printed = |line: &str| desk.command(line).output().unwrap().stdout;
    let error: Value =
        serde_json::from_slice(&printed("plan nothing.csv --config unit.toml")).unwrap();
    assert_eq!(error["error"]["code"], "missing-file");
    assert!(printed("plan nothing.csv").is_empty());
}
