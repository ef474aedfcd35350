//! Routes: other people's, and our own after an edit.

use geo::{Distance, Geodesic, InterpolatePoint, Point};
use seasweep::input::{ReadOptions, read_route};
use seasweep::{Result, Route};
use serde_json::{Value, json};

use crate::files::{collection, dbf, feature, save_geopackage, save_shapefile, wkb};
use crate::support::*;

const CORNERS: [[f64; 2]; 3] = [[139.0, 35.0], [141.0, 35.5], [140.0, 33.0]];

fn route(name: &str, content: impl AsRef<[u8]>) -> Result<Route> {
    read_route(Folder::new().save(name, content), &ReadOptions::default())
}

fn corners(route: &Route) -> Vec<[f64; 2]> {
    route.waypoints.iter().map(|point| [point.position.lon(), point.position.lat()]).collect()
}

fn labels(route: &Route) -> Vec<&str> {
    route.waypoints.iter().map(|point| point.name.as_deref().unwrap_or_default()).collect()
}

/// A route as we write it: the densified line, the waypoints, and a ship.
fn own_features() -> Vec<Value> {
    let round = |degrees: f64| (degrees * 1e6).round() / 1e6;
    let (mut line, mut metres) = (vec![CORNERS[0]], 0.0);
    for leg in 0..3 {
        let [from, to] = [leg, (leg + 1) % 3].map(|at| Point::from(CORNERS[at]));
        let steps =
            (1..=20).map(|step| Geodesic.point_at_ratio_between(from, to, f64::from(step) / 20.0));
        line.extend(steps.map(|point| [round(point.x()), round(point.y())]));
        metres += Geodesic.distance(from, to);
    }
    let about = json!({ "kind": "route", "name": "Dawn", "length_km": metres.round() / 1e3 });
    let waypoint = |at: usize| {
        let about = json!({ "kind": "waypoint", "seq": at + 1, "name": format!("WP{}", at + 1) });
        feature("Point", json!(CORNERS[at]), about)
    };
    let ship = feature("Point", json!([140, 34]), json!({ "kind": "ship" }));
    vec![feature("LineString", json!(line), about), waypoint(2), waypoint(0), waypoint(1), ship]
}

fn edited(edit: impl FnOnce(&mut Vec<Value>)) -> Result<Route> {
    let mut features = own_features();
    edit(&mut features);
    route("a.geojson", collection(&features))
}

#[test]
fn our_own_file_gives_names_and_settings() {
    let settings = json!({ "range": "600nm", "avoid": ["a.shp", "b.shp"] });
    let file =
        json!({ "seasweep": { "format": 1, "settings": settings }, "features": own_features() });
    let route = route("a.geojson", file.to_string()).unwrap();
    assert_eq!((corners(&route), labels(&route)), (CORNERS.to_vec(), vec!["WP1", "WP2", "WP3"]));
    assert_eq!((route.name.as_deref(), route.warnings.len()), (Some("Dawn"), 0));
    let pairs: Vec<_> =
        route.settings.iter().map(|(flag, value)| format!("{flag}={value}")).collect();
    assert_eq!(pairs, ["range=600nm", "avoid=a.shp", "avoid=b.shp"]);
}

#[test]
fn the_line_alone_gives_back_its_turning_points() {
    assert_eq!(corners(&edited(|features| features.truncate(1)).unwrap()), CORNERS);
}

#[test]
fn edited_waypoints_win_over_the_line() {
    let moved =
        edited(|features| features[3]["geometry"]["coordinates"] = json!([142, 36])).unwrap();
    assert_eq!(corners(&moved), [CORNERS[0], [142.0, 36.0], CORNERS[2]]);
    assert_mentions(&moved.warnings, "the edited waypoints gave the route");
    let added =
        edited(|all| all.push(feature("Point", json!([142, 34]), json!({ "seq": 2.5 })))).unwrap();
    assert_eq!(corners(&added)[2], [142.0, 34.0]);
    assert_eq!(labels(&edited(|features| drop(features.remove(3))).unwrap()), ["WP1", "WP3"]);
}

#[test]
fn an_edited_line_wins_over_the_waypoints_and_keeps_their_names() {
    let route = edited(|all| all[0]["geometry"]["coordinates"][10] = json!([140, 36])).unwrap();
    assert_eq!(labels(&route), ["WP1", "", "", "", "WP2", "WP3"]);
    assert_eq!(corners(&route)[2], [140.0, 36.0]);
    assert_mentions(&route.warnings, "the edited line gave the route");
}

#[test]
fn other_waypoints_of_the_same_length_win_over_the_line() {
    let east = |all: &mut Vec<serde_json::Value>| {
        for point in all.iter_mut().filter(|it| it["geometry"]["type"] == "Point") {
            let lon = &mut point["geometry"]["coordinates"][0];
            *lon = json!(lon.as_f64().unwrap() + 1.0);
        }
    };
    assert_eq!(corners(&edited(east).unwrap()), CORNERS.map(|[lon, lat]| [lon + 1.0, lat]));
}

#[test]
fn edits_that_cannot_be_told_apart_are_refused() {
    let both = edited(|features| {
        features[0]["geometry"]["coordinates"][10] = json!([140, 36]);
        features[3]["geometry"]["coordinates"] = json!([142, 36]);
    });
    assert_refused(both, &["disagree", "delete the line or the waypoints"]);
    let unnumbered = edited(|all| all.push(feature("Point", json!([142, 34]), json!({}))));
    assert_refused(unnumbered, &["feature 6", "seq"]);
    assert_refused(edited(|all| all[1]["properties"]["seq"] = json!(1)), &["seq 1 too"]);
}

#[test]
fn anyones_line_polygon_or_points_closed_or_open() {
    let [a, b, c] = CORNERS;
    let drawn = |kind, coordinates| feature(kind, coordinates, json!({})).to_string();
    for (text, is_open) in [
        (drawn("LineString", json!([a, b, b, c, a])), false),
        (drawn("LineString", json!([a, b, c])), true),
        (drawn("MultiLineString", json!([[a, b], [b, c, a]])), false),
        (drawn("Polygon", json!([[a, b, c, a]])), false),
        ("lat,lon\n35,139\n35.5,141\n33,140\n".into(), true),
        ("<kml><Placemark><LineString><coordinates>139,35 141,35.5\n140,33,0 139,35</coordinates>\
          </LineString></Placemark></kml>".into(), false),
    ] {
        let route = route("route", &text).unwrap();
        assert_eq!((corners(&route), route.warnings.len()), (CORNERS.to_vec(), usize::from(is_open)), "{text}");
    }
}

#[test]
fn a_cut_at_the_antimeridian_is_no_waypoint_but_a_turn_there_is() {
    let cut = |lat: f64| {
        let parts = json!([[[179, 0], [180, lat]], [[-180, lat], [-179, 0], [-179, 1]]]);
        corners(
            &route("a.geojson", feature("MultiLineString", parts, json!({})).to_string()).unwrap(),
        )
    };
    assert_eq!(cut(0.0), [[179.0, 0.0], [-179.0, 0.0], [-179.0, 1.0]]);
    assert_eq!(cut(-1.0)[1], [-180.0, -1.0]);
}

#[test]
fn gpx_prefers_its_route_then_its_track_then_its_waypoints() {
    let points = |tag: &str| {
        [1, 2].map(|n| format!("<{tag} lat='{n}' lon='0'><name>{tag}{n}</name></{tag}>")).concat()
    };
    let rte = format!("<rte><name>Dawn</name>{}</rte>", points("rtept"));
    let trk = format!("<trk><trkseg>{}</trkseg></trk>", points("trkpt"));
    let gpx =
        |paths: &[&str]| route("a.gpx", format!("<gpx>{}{}</gpx>", points("wpt"), paths.concat()));
    let full = gpx(&[&trk, &rte]).unwrap();
    assert_eq!((full.name.as_deref(), labels(&full)), (Some("Dawn"), vec!["rtept1", "rtept2"]));
    assert_eq!(labels(&gpx(&[&trk]).unwrap()), ["trkpt1", "trkpt2"]);
    assert_eq!(labels(&gpx(&[]).unwrap()), ["wpt1", "wpt2"]);
    assert_refused(gpx(&[&rte, &rte]), &["several routes"]);
}

#[test]
fn either_of_our_two_shapefiles_gives_the_named_route() {
    let folder = Folder::new();
    let points = CORNERS.map(|[x, y]| shapefile::Point::new(x, y));
    let line = shapefile::Polyline::new([&points[..], &points[..1]].concat());
    let columns = [("kind", b'C'), ("name", b'C')];
    let rows: [&[&[u8]]; 3] = [&[b"waypoint", b"A"], &[b"waypoint", b"B"], &[b"waypoint", b"C"]];
    for path in [
        save_shapefile(&folder, "r", &[line], &dbf(0, &columns, &[&[b"route", b"Dawn"]])),
        save_shapefile(&folder, "r_waypoints", &points, &dbf(0, &columns, &rows)),
    ] {
        let route = read_route(path, &ReadOptions::default()).unwrap();
        assert_eq!((route.name.as_deref(), labels(&route)), (Some("Dawn"), vec!["A", "B", "C"]));
    }
}

#[test]
fn flags_meant_for_the_ships_do_not_disturb_a_route() {
    let folder = Folder::new();
    let mut for_ships = with_fields(&[("lat", "lon"), ("lon", "lat")]);
    (for_ships.crs, for_ships.layer, for_ships.swap_axes) =
        (Some("4301".into()), Some("ships".into()), true);
    let layers = [
        ("ships", "POINT", 4326, wkb(1, &[], &[1.0, 2.0])),
        ("patrol", "LINESTRING", 4326, wkb(2, &[3], CORNERS.as_flattened())),
    ];
    let table = folder.save("a.csv", "lat,lon\n35,139\n35.5,141\n33,140\n");
    for path in [save_geopackage(&folder, "a.gpkg", &layers), table] {
        assert_eq!(corners(&read_route(path, &for_ships).unwrap()), CORNERS);
    }
}

#[test]
fn a_waypoint_is_never_taken_for_a_row_of_totals() {
    assert_eq!(
        labels(&route("a.csv", "name,lat,lon\nABZ,57,-2\nSUM,60,-1\n").unwrap()),
        ["ABZ", "SUM"]
    );
}

#[test]
fn a_row_with_no_position_is_not_left_out_silently() {
    let route = route("a.csv", "lat,lon\n1,2\n,3\n4,5\n1,2\n").unwrap();
    assert_mentions(&route.warnings, "a.csv line 3 is not a point");
}

#[test]
fn no_route_and_two_routes_are_refused() {
    assert_refused(route("a.csv", "lat,lon\n1,2\n1,2\n"), &["no route"]);
    let line = |x: i32| feature("LineString", json!([[x, 0], [x, 1]]), json!({ "name": x }));
    assert_refused(
        route("a.geojson", collection(&[line(1), line(2)])),
        &["\"1\", \"2\"", "not one route"],
    );
}
