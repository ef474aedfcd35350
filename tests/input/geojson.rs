use serde_json::json;

use crate::files::{collection, feature};
use crate::support::*;

#[test]
fn collections_lone_objects_and_sequences() {
    let point = r#"{"type":"Point","coordinates":[2,1,30]}"#;
    let lone = format!(r#"{{"type":"Feature","properties":null,"geometry":{point}}}"#);
    for (text, count) in [
        (point.to_owned(), 1),
        (format!("\u{feff}{lone}"), 1),
        (format!(r#"{{"type":"GeometryCollection","geometries":[{point},{point}]}}"#), 2),
        (format!("{lone}\n{lone}\n"), 2),
        (format!("\u{1e}{lone}\n\u{1e}{point}\n"), 2),
        (format!("[{lone},{lone}]"), 2),
        (collection(&[feature("MultiPoint", json!([[2, 1], [2, 1]]), json!([]))]), 2),
        (collection(&[feature("Point", json!(["2", "1"]), json!({ "features": 3 }))]), 1),
    ] {
        assert_eq!(places(&read("ships", &text).unwrap()), vec![(1.0, 2.0); count], "{text}");
    }
}

#[test]
fn each_feature_has_its_own_attributes() {
    let at = |properties| feature("Point", json!([2, 1]), properties);
    let features =
        [at(json!({ "SIGMA_NM": "1", "name": "é \"NaN\"" })), at(json!({ "sigma_km": 7 }))];
    let text = collection(&features).replace(":7", r#":7,"weight":NaN"#);
    let forecast = read("a.geojson", text).unwrap();
    assert_eq!(names(&forecast), ["é \"NaN\"", ""]);
    assert_eq!([forecast.ships[0].sigma_x_km, forecast.ships[1].sigma_x_km], [1.852, 7.0]);
}

#[test]
fn features_that_are_no_points_are_skipped_aloud() {
    let features = [
        json!({ "type": "Feature", "geometry": null }),
        feature("Point", json!([]), json!({})),
        feature("LineString", json!([[0, 0], [1, 1]]), json!({})),
        feature("Point", json!([2, 1]), json!({})),
    ];
    let forecast = read("a.geojson", collection(&features)).unwrap();
    assert_eq!((forecast.ships.len(), skipped(&forecast)[0]), (1, (2, "with no position")));
    assert_mentions(&forecast.warnings, "feature 3 is a line");
}

#[test]
fn faults_are_named_with_their_place() {
    let one =
        |kind, coordinates| read("a.geojson", collection(&[feature(kind, coordinates, json!({}))]));
    assert_refused(one("MultiPoint", json!([[1, 2], [3]])), &["a.geojson feature 1", "[3.0]"]);
    assert_refused(one("Polygon", json!([[[0, 0], [1, 0], [0, 1]]])), &["polygons", "--avoid"]);
    assert_refused(read("a.geojson", "{\"features\":[\n{\"geo"), &["line 2", "cut short"]);
    assert_refused(read("a.geojson", collection(&[])), &["no ships"]);
    assert_refused(
        read("a.json", r#"{"error":"not found"}"#),
        &["JSON has no columns of a position"],
    );
    assert_refused(read("a.json", r#"{"seasweep":{"format":2},"features":[]}"#), &["upgrade"]);
}
