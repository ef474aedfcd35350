use seasweep::input::{ReadOptions, read_zones};
use seasweep::{Position, Result, Zone};
use serde_json::json;
use shapefile::{Point, Polygon, PolygonRing};

use crate::files::{collection, dbf, feature, save_geopackage, save_shapefile, wkb, zipped};
use crate::support::*;

fn zones(name: &str, content: impl AsRef<[u8]>) -> Result<Vec<Zone>> {
    read_zones(Folder::new().save(name, content), &ReadOptions::default())
}

fn covers(zone: &Zone, lat: f64, lon: f64) -> bool {
    zone.contains(Position::new(lat, lon).unwrap())
}

fn square(low: f64, high: f64) -> [[f64; 2]; 5] {
    [[low, low], [high, low], [high, high], [low, high], [low, low]]
}

#[test]
fn holes_and_parts_survive_in_every_format() {
    let folder = Folder::new();
    let [shell, hole, island] = [square(0.0, 6.0), square(2.0, 4.0), square(8.0, 9.0)];
    let json = feature("MultiPolygon", json!([[shell, hole], [island]]), json!({ "NAME": "R1" }))
        .to_string();
    let list = |ring: [[f64; 2]; 5], within: &str, between: &str| {
        ring.map(|[x, y]| format!("{x}{within}{y}")).join(between)
    };
    let [a, b, c] = [shell, hole, island].map(|ring| list(ring, " ", ","));
    let wkt = format!("name,lat,lon,wkt\nR1,3,3,\"MULTIPOLYGON((({a}),({b})),(({c})))\"\n");
    let side = |side: &str, ring| {
        let ring =
            format!("<LinearRing><coordinates>{}</coordinates></LinearRing>", list(ring, ",", " "));
        format!("<{side}BoundaryIs>{ring}</{side}BoundaryIs>")
    };
    let kml = format!(
        "<kml><Placemark><name>R1</name><MultiGeometry><Point><coordinates>1,1</coordinates></Point>\
         <Polygon>{}{}</Polygon><Polygon>{}</Polygon></MultiGeometry></Placemark></kml>",
        side("inner", hole),
        side("outer", shell),
        side("outer", island)
    );
    let points = |ring: [[f64; 2]; 5]| ring.map(|[x, y]| Point::new(x, y)).to_vec();
    let hole_last = vec![
        PolygonRing::Outer(points(shell)),
        PolygonRing::Outer(points(island)),
        PolygonRing::Inner(points(hole)),
    ];
    let binary = [
        wkb(6, &[2], &[]),
        wkb(3, &[2, 5], shell.as_flattened()),
        wkb(5, &[], hole.as_flattened())[1..].to_vec(),
        wkb(3, &[1, 5], island.as_flattened()),
    ];
    for path in [
        folder.save("a.zip", zipped(&[("a.geojson", json.as_bytes())])),
        folder.save("a.csv", wkt),
        folder.save("a.kml", kml),
        save_shapefile(
            &folder,
            "a",
            &[Polygon::with_rings(hole_last)],
            &dbf(0, &[("name", b'C')], &[&[b"R1"]]),
        ),
        save_geopackage(&folder, "a.gpkg", &[("R1", "MULTIPOLYGON", 4326, binary.concat())]),
    ] {
        let zones = read_zones(&path, &ReadOptions::default()).unwrap();
        let inside = [1.0, 3.0, 7.0, 8.5].map(|at| covers(&zones[0], at, at));
        assert_eq!(
            (zones.len(), zones[0].name(), inside),
            (1, "R1", [true, false, false, true]),
            "{path:?}"
        );
    }
}

#[test]
fn edges_keep_the_course_that_they_have_in_their_projection() {
    // This edge touches 45° north on the central meridian, 141° east, and ends at 44.89°.
    let table =
        "wkt\n\"POLYGON((100000 4982950.4,900000 4982950.4,500000 4000000,100000 4982950.4))\"\n";
    let zones = read_zones(Folder::new().save("a.csv", table), &with_crs("EPSG:32654")).unwrap();
    assert!(covers(&zones[0], 44.9999, 141.0) && !covers(&zones[0], 45.0001, 141.0));
    assert!(zones[0].name().ends_with("a.csv line 2"));
}

#[test]
fn a_zone_may_cross_the_antimeridian() {
    for east in [-179, 181] {
        let ring = json!([[179, 0], [east, 0], [east, 1], [179, 1], [179, 0]]);
        let zones = zones("a.geojson", feature("LineString", ring, json!({})).to_string()).unwrap();
        assert_eq!(
            [179.5, -179.5, 0.0].map(|lon| covers(&zones[0], 0.5, lon)),
            [true, true, false]
        );
    }
}

#[test]
fn nothing_but_a_polygon_passes_unheeded() {
    let polygon = feature("Polygon", json!([square(0.0, 1.0)]), json!({}));
    for (other, why) in [
        (feature("Point", json!([1.5, 0.5]), json!({})), "a point"),
        (feature("LineString", json!([[0, 0], [1, 1]]), json!({})), "an open line"),
        (feature("Polygon", json!([[[0, 0], [1, 1]]]), json!({})), "three corners"),
        (feature("Polygon", json!([]), json!({ "name": "R2" })), "no outline"),
    ] {
        assert_refused(
            zones("a.geojson", collection(&[polygon.clone(), other])),
            &["feature 2", why],
        );
    }
    assert_refused(zones("a.geojson", collection(&[])), &["no polygons"]);
}

#[test]
fn the_ships_layer_and_system_do_not_choose_or_move_a_zone() {
    let folder = Folder::new();
    let area = |name| (name, "POLYGON", 4326, wkb(3, &[1, 5], square(0.0, 1.0).as_flattened()));
    let ships = || ("ships", "POINT", 4326, wkb(1, &[], &[1.0, 2.0]));
    let mut for_ships = with_layer("ships");
    for_ships.crs = Some("EPSG:32654".into());
    let zones =
        read_zones(save_geopackage(&folder, "a.gpkg", &[ships(), area("R1")]), &for_ships).unwrap();
    assert!(covers(&zones[0], 0.5, 0.5));
    let two = save_geopackage(&folder, "b.gpkg", &[ships(), area("land"), area("R1")]);
    assert_refused(read_zones(&two, &for_ships), &["several layers", "--layer"]);
    assert_eq!(read_zones(&two, &with_layer("ships,R1")).unwrap()[0].name(), "R1");
}
