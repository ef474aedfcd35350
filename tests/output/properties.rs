//! What holds for any route, anywhere, with any names.

use std::collections::HashSet;

use geo::{Distance as _, Geodesic, Geometry, Length, MultiLineString, Point};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use seasweep::input::{ReadOptions, read_route};
use seasweep::output::{self, Format};
use seasweep::{Distance, Ship};

use crate::scenes::{at, bare, elements, json, route, text, timed_sortie};

fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1999);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Often on or round the antimeridian and the poles.
fn corners() -> impl Strategy<Value = Vec<(f64, f64)>> {
    let lat = prop_oneof![-90.0..90.0, Just(89.0), Just(-89.0)];
    let lon = prop_oneof![-180.0..180.0, Just(180.0)];
    let step = || prop_oneof![4 => -3.0..3.0, 1 => Just(0.0)];
    let steps = prop::collection::vec((step(), step()), 2..7);
    (lat, lon, steps).prop_map(|(lat, lon, steps): (f64, f64, Vec<(f64, f64)>)| {
        let stretch = 1.0 / lat.to_radians().cos().max(0.02);
        let corner =
            |(north, east): (f64, f64)| ((lat + north).clamp(-90.0, 90.0), lon + east * stretch);
        std::iter::once((-0.5f64.copysign(lat), 0.5)).chain(steps).map(corner).collect()
    })
}

fn names() -> impl Strategy<Value = Vec<String>> {
    let anything = prop::collection::vec(any::<char>(), 0..30).prop_map(String::from_iter);
    prop::collection::vec(prop_oneof![anything, "[Aa1]{1,8}", "WP0[1-3]"], 7)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_drawn_line_is_as_long_as_the_route(corners in corners()) {
        let plan = bare(&corners, &[]);
        let geometry = json(Format::GeoJson, &plan)["features"][0]["geometry"].take();
        let geometry: geojson::Geometry = serde_json::from_value(geometry).unwrap();
        let lines: MultiLineString = match Geometry::try_from(geometry).unwrap() {
            Geometry::LineString(line) => MultiLineString::new(vec![line]),
            other => other.try_into().unwrap(),
        };
        for piece in lines.iter().flat_map(|line| line.lines()) {
            prop_assert!(piece.start.x.abs() <= 180.0 && piece.end.x.abs() <= 180.0);
            prop_assert!(piece.dx().abs() < 10.0 || piece.start.y.abs() > 89.99, "{piece:?}");
        }
        prop_assert!((Geodesic.length(&lines) / 1e3 - plan.length_km).abs() < 0.02);
    }

    #[test]
    fn icao_points_are_within_half_a_minute(corners in corners()) {
        let plan = bare(&corners, &[]);
        let written = output::icao_route(&plan);
        prop_assert_eq!(written.split(' ').count(), plan.waypoints.len() + 1);
        for (word, fix) in written.split(' ').zip(&plan.waypoints) {
            let ends = [word.parse().unwrap(), fix.position];
            let [read, wanted] = ends.map(|at: seasweep::Position| Point::new(at.lon(), at.lat()));
            prop_assert!(word.len() == 11 && Geodesic.distance(read, wanted) < 1320.0, "{word}");
        }
    }

    #[test]
    fn any_names_become_unique_identifiers(corners in corners(), names in names()) {
        let plan = bare(&corners, &names.iter().map(String::as_str).collect::<Vec<_>>());
        let identifiers = elements(&text(Format::GarminFpl, &plan), "identifier");
        prop_assert_eq!(identifiers.iter().collect::<HashSet<_>>().len(), plan.waypoints.len());
        for name in identifiers {
            prop_assert!(name.len() <= 6 && name.starts_with(|c: char| c.is_ascii_uppercase()));
            prop_assert!(name.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn route_files_read_back_the_same(corners in corners()) {
        let mut corners = corners;
        corners.dedup_by(|a, b| at(*a) == at(*b) || (a.0 == b.0 && a.0.abs() == 90.0));
        let plan = bare(&corners, &[]);
        let folder = tempfile::tempdir().unwrap();
        for extension in ["geojson", "gpx", "kml", "gpkg", "shp"] {
            let path = folder.path().join(format!("route.{extension}"));
            output::write(&plan, &path).unwrap();
            let read = read_route(&path, &ReadOptions::default()).unwrap();
            prop_assert_eq!(&read.waypoints, &plan.route().waypoints, "{}", extension);
            prop_assert_eq!(read.warnings, [""; 0], "{}", extension);
        }
    }

    #[test]
    fn every_format_is_sound_and_repeatable(corners in corners(), names in names()) {
        let mut ship = Ship::new(at(corners[1]), Distance::from_km(2.0));
        (ship.sog_knots, ship.cog_deg, ship.name) = (Some(15.0), Some(80.0), Some(names[0].clone()));
        let route = route(&corners, &names.iter().map(String::as_str).collect::<Vec<_>>());
        let mut plan = seasweep::score(&[ship], &route, &timed_sortie()).unwrap();
        plan.name.clone_from(&names[1]);
        let folder = tempfile::tempdir().unwrap();
        let path = |format: Format| folder.path().join(format!("route.{}", format.extension()));
        let targets: Vec<_> = Format::ALL.iter().map(|&format| (format, path(format))).collect();
        let write = || {
            let files = output::write_all(&plan, &targets).unwrap().files;
            files.into_iter().map(|file| std::fs::read(file).unwrap()).collect::<Vec<_>>()
        };
        prop_assert!(write() == write());
        for format in ["gpx", "kml", "rtz", "svg", "qlr"] {
            let xml = std::fs::read_to_string(path(format.parse().unwrap())).unwrap();
            elements(&xml, "name");
            let forbidden = |c: char| c < ' ' && c != '\n' || matches!(c, '\u{fffe}' | '\u{ffff}');
            prop_assert!(!xml.contains(forbidden) && !xml.contains("NaN"), "{format}");
        }
    }
}
