//! JSON that is not GeoJSON.

use crate::support::*;

#[test]
fn records_are_found_in_lines_lists_and_wrappers() {
    let (a, b) = (r#"{"name":"A","lat":1,"lon":2}"#, r#"{"lon":"4","lat":3,"name":"B"}"#);
    for json in [
        format!("{a}\n{b}\n"),
        format!("[{a},{b}]"),
        format!("[[{a}],[{b}]]"),
        format!(r#"{{"status":"ok","result":{{"count":2,"vessels":[{a},{b}]}}}}"#),
        format!(r#"{{"lat":9,"lon":9,"radius":50,"data":[{a},{b}]}}"#),
        format!(r#"{{"235000001":{a},"235000002":{b}}}"#),
        format!(r#"{{"ships":{{"s1":{a},"s2":{b}}}}}"#),
        format!(r#"[{{"error":false,"records":2}},[{a},{b}]]"#),
        format!(
            r#"{{"destination":{{"name":"X","lat":8,"lon":8}},"last":{a},"owners":[{{"n":1}}]}} {b}"#
        ),
        format!(r#"{{"name":"A","at":{{"type":"Point","coordinates":[2,1]}}}} {b}"#),
        r#"[{"name":"A","geometry":{"type":"Point","coordinates":[2,1]}},
            {"name":"B","geometry":{"type":"Point","coordinates":[4,3]}}]"#
            .to_owned(),
    ] {
        let forecast = read("download", &json).unwrap();
        assert_eq!(
            (names(&forecast), places(&forecast)),
            (vec!["A", "B"], vec![(1.0, 2.0), (3.0, 4.0)]),
            "{json}"
        );
    }
}

#[test]
fn a_track_takes_its_ship_from_the_object_around_it() {
    let json = r#"{"mmsi":235000001,"name":"A","track":[{"lat":1.1,"lon":2,"ts":1716215400},{"lat":1,"lon":2,"ts":1716210000}]}"#;
    let ship = only_ship(read("a.json", json));
    assert_eq!((ship.position.lat(), ship.name.as_deref()), (1.1, Some("A")));
}

#[test]
fn a_static_message_names_its_ship_and_does_not_stop_it() {
    let line = |kind: &str, minute: u8, members: &str| {
        format!(
            r#"{{"MessageType":"{kind}","Meta":{{"MMSI":235000001,"lat":1,"lon":2,"time":"2024-05-20T10:0{minute}Z"}},"Body":{{{members}}}}}"#
        )
    };
    let json = line("PositionReport", 1, r#""Sog":9.5"#)
        + &line("ShipStaticData", 2, r#""Name":"A","Type":80"#);
    let ship = only_ship(read("a.jsonl", json));
    assert_eq!(
        (ship.sog_knots, ship.name.as_deref(), ship.ais_type),
        (Some(9.5), Some("A"), Some(80))
    );
}

#[test]
fn a_refusal_names_the_file_and_its_remedy_works() {
    let json = r#"[{"north":1,"east":2}]"#;
    assert_refused(read("a.json", json), &["JSON", "\"north\", \"east\"", "--field lat=COLUMN"]);
    let told = read_with("a.json", json, &with_fields(&[("lat", "north"), ("lon", "east")]));
    assert_eq!(places(&told.unwrap()), [(1.0, 2.0)]);
    assert_refused(read("a.jsonl", "{\"lat\":1,\"lon\":2}\n{\"lat\":"), &["line 2", "cut short"]);
    assert_refused(
        read("a.json", r#"{"features":[{"attributes":{},"geometry":{"x":1,"y":2}}]}"#),
        &["Esri", "f=geojson"],
    );
}

#[test]
fn the_time_beside_the_position_is_the_positions() {
    let json = r#"[{"static":{"mmsi":1,"timestamp":"2024-05-01T00:00Z"},
        "fix":{"lat":1,"lon":2,"timestamp":"2024-05-20T14:30Z"}}]"#;
    assert_eq!(only_ship(read("a.json", json)).time, "2024-05-20T14:30Z".parse().ok());
}

#[test]
fn records_and_tracks_may_be_keyed_by_their_ships() {
    let named = r#"{"Alder":{"lat":1,"lon":2},"Birch":{"lat":3,"lon":4}}"#;
    assert_eq!(places(&read("a.json", named).unwrap()), [(1.0, 2.0), (3.0, 4.0)]);
    let one = r#"{"position":{"lat":1,"lon":2},"destination":{"lat":3,"lon":4}}"#;
    assert_eq!(places(&read("a.json", one).unwrap()), [(1.0, 2.0)]);
    let track = r#"{"235000001":[{"lat":1.1,"lon":2,"time":"2024-05-20T14:30Z"},
        {"lat":1,"lon":2,"time":"2024-05-20T13:30Z"}]}"#;
    assert_eq!(places(&read("a.json", track).unwrap()), [(1.1, 2.0)]);
}

#[test]
fn json_of_other_shapes_is_named() {
    for (json, words) in [
        (r#"{"lat":{"0":1},"lon":{"0":2}}"#, "by columns"),
        (r#"{"columns":["lat","lon"],"data":[[1,2]]}"#, "by columns"),
        (r#"[{"lat":1,"lon":}]"#, "not valid JSON"),
    ] {
        assert_refused(read("a.json", json), &[words]);
    }
}

#[test]
fn gpsd_s_own_position_is_no_ship() {
    let own = r#"{"class":"TPV","mode":3,"time":"2024-05-20T14:30:00Z","lat":50.1,"lon":-5.5}"#;
    let heard = r#"{"class":"AIS","type":1,"mmsi":235000001,"scaled":true,"lat":49.5,"lon":-6.5}"#;
    assert_refused(read("a.json", own), &["receiver itself"]);
    assert_eq!(places(&read("a.json", format!("{own}\n{heard}")).unwrap()), [(49.5, -6.5)]);
}
