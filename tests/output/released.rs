//! Route files as each release wrote them, which every later one must open whole.

use std::path::Path;

use seasweep::input::{ReadOptions, read_route, read_routes, read_ships};
use seasweep::{Phase, Route};

use crate::scenes::route;

/// The route of the 0.1.0 samples, which crosses the antimeridian twice.
const CORNERS: [(f64, f64); 4] =
    [(-17.755, 177.443), (-16.2, 179.5), (-17.123_456, -179.012_345), (-19.0, 179.0)];
const NAMES: [&str; 4] = ["NADI", "Tom & Jérôme", "WP02", "海上"];

fn open(name: &str) -> Route {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name);
    read_route(path, &ReadOptions::default()).unwrap()
}

#[test]
fn routes_from_0_1_0_open_whole() {
    for extension in ["geojson", "gpx", "rte.gpx", "wpt.gpx", "kml", "gpkg", "shp"] {
        let read = open(&format!("route-0.1.0.{extension}"));
        assert_eq!(read.waypoints, route(&CORNERS, &NAMES).waypoints, "{extension}");
        assert_eq!(read.name.as_deref(), Some("Koro Sea"), "{extension}");
        // Waypoints alone do not say that the route returns to the first.
        assert_eq!(read.warnings.len(), usize::from(extension == "wpt.gpx"), "{:?}", read.warnings);
    }
}

#[test]
fn every_format_from_0_1_0_keeps_its_settings() {
    let settings = open("route-0.1.0.geojson").settings;
    assert!(settings.contains(&("speed".into(), "150kt".into())), "{settings:?}");
    assert!(settings.contains(&("name".into(), "Koro Sea".into())), "{settings:?}");
    for ending in [".gpx", ".rte.gpx", ".wpt.gpx", ".kml", ".gpkg", ".shp", "_waypoints.shp"] {
        assert_eq!(open(&format!("route-0.1.0{ending}")).settings, settings, "{ending}");
    }
}

/// The second flight of the 0.2.0 samples, which lands elsewhere.
const OPEN: [(f64, f64); 4] = [CORNERS[0], (-18.5, 176.5), (-19.5, 177.25), (-18.05, 178.55)];

#[test]
fn two_flights_from_0_2_0_open_whole() {
    for extension in ["geojson", "gpx", "kml", "gpkg", "shp"] {
        let path = format!("tests/released/0.2.0/route.{extension}");
        let read = read_routes(path, &ReadOptions::default()).unwrap();
        let [first, second] = &read[..] else { panic!("{extension}: {read:?}") };
        assert_eq!(first.waypoints, route(&CORNERS, &NAMES).waypoints, "{extension}");
        assert_eq!(second.waypoints, route(&OPEN, &["NADI", "B1", "B2", "SUVA"]).waypoints);
        assert_eq!((first.closed, second.closed), (true, false), "{extension}");
        for flight in [first, second] {
            assert!(flight.settings.contains(&("bank".into(), "25".into())), "{extension}");
            assert_eq!(flight.warnings, [""; 0]);
        }
    }
}

#[test]
fn one_flights_files_from_0_2_0_open_whole() {
    for ending in "csv fms fpl gfp plan rte.gpx rtz txt waypoints wpt.gpx".split(' ') {
        let read = open(&format!("0.2.0/route-2.{ending}"));
        let at = read.waypoints.iter().map(|point| (point.position.lat(), point.position.lon()));
        let apart = |(a, b): ((f64, f64), (f64, f64))| (a.0 - b.0).hypot(a.1 - b.1);
        let rounding = if ending == "txt" { 0.012 } else { 0.0012 };
        assert!(at.zip(OPEN).map(apart).all(|degrees| degrees < rounding), "{ending}");
        assert_eq!((read.waypoints.len(), read.closed), (4, false), "{ending}");
    }
}

#[test]
fn ships_from_0_2_0_open_whole() {
    let read = read_ships(&["tests/released/0.2.0/ships.geojson"], &ReadOptions::default());
    let [first, second] = &read.unwrap().ships[..] else { panic!("two ships") };
    assert_eq!((first.name.as_deref(), first.weight), (Some("Généré 1"), 3.0));
    assert_eq!((first.inspect.map(|time| time.as_secs()), first.is_report), (Some(240), true));
    assert_eq!(
        (second.position.lat(), second.sog_knots, second.inspect),
        (-19.2, Some(12.0), None)
    );
}

#[test]
fn routes_from_0_3_0_open_with_their_phases() {
    for extension in ["geojson", "gpx", "kml", "gpkg", "rtz", "fpl", "plan", "csv"] {
        let read = open(&format!("0.3.0/route.{extension}"));
        let found =
            read.waypoints.iter().map(|at| (at.position.lat(), at.position.lon(), at.phase));
        let phases = [Phase::Transit, Phase::Search, Phase::Search, Phase::Transit];
        let wanted =
            CORNERS.into_iter().zip(phases).map(|((lat, lon), phase)| (lat, lon, Some(phase)));
        assert!(read.closed && found.eq(wanted), "{extension}: {read:?}");
        let has_fuel = read.settings.contains(&("fuel".into(), "3000lb".into()));
        assert_eq!(has_fuel, extension != "csv", "{extension}");
    }
}

#[test]
fn tracks_from_0_3_0_open_whole() {
    let read =
        read_ships(&["tests/released/0.3.0/tracks.csv.gz"], &ReadOptions::default()).unwrap();
    let [ship] = &read.ships[..] else { panic!("one ship") };
    assert_eq!(
        (ship.name.as_deref(), ship.position.lon(), read.rows_read),
        (Some("Généré 1"), -179.9, 2)
    );
}
