//! Route files as each release wrote them, which every later one must open whole.

use std::path::Path;

use seasweep::Route;
use seasweep::input::{ReadOptions, read_route};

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
