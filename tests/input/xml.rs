//! Ships in GPX and KML.

use crate::support::*;

const KML: &str = r#"<?xml version="1.0"?><k:kml xmlns:k="http://www.opengis.net/kml/2.2"><Document>
<Folder><name>Ships</name><Placemark><name>A &amp; <![CDATA[<B>]]>&#233;</name>
  <TimeStamp><when>2022-01-03T02:00:00Z</when></TimeStamp>
  <ExtendedData><Data name="weight"><value>3</value></Data>
    <SchemaData><SimpleData name="sigma_km">2</SimpleData></SchemaData></ExtendedData>
  <MultiGeometry><Point><coordinates> 139.5, 35.25,0 </coordinates></Point></MultiGeometry>
</Placemark></Folder>
<Folder><name>Ports</name><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark></Folder>
</Document></k:kml>"#;

#[test]
fn kml_placemarks_carry_their_data_and_folders_are_layers() {
    assert_eq!(places(&read("a.kml", KML).unwrap()), [(35.25, 139.5), (2.0, 1.0)]);
    let ship = only_ship(read_with("a.kml", KML, &with_layer("ships")));
    assert_eq!((ship.name.as_deref(), ship.weight, ship.sigma_x_km), (Some("A & <B>é"), 3.0, 2.0));
    assert_eq!(ship.time.unwrap().as_second(), 1_641_175_200);
}

#[test]
fn gpx_from_another_writer() {
    let mut waypoint = gpx::Waypoint::new(geo::Point::new(-70.5, 41.25));
    waypoint.name = Some("A <1>".into());
    let file = gpx::Gpx {
        version: gpx::GpxVersion::Gpx11,
        waypoints: vec![waypoint],
        ..Default::default()
    };
    let mut bytes = Vec::new();
    gpx::write(&file, &mut bytes).unwrap();
    let forecast = read("a.gpx", bytes).unwrap();
    assert_eq!((names(&forecast), places(&forecast)), (vec!["A <1>"], vec![(41.25, -70.5)]));
}

#[test]
fn gpx_extensions_speeds_and_declared_encodings() {
    let text = b"<?xml version='1.0' encoding='windows-1251'?><gpx><wpt lat='1' lon='180'>\
        <name>\xdf</name><speed>18.52</speed>\
        <extensions><ogr:sigma_km>2</ogr:sigma_km></extensions></wpt></gpx>";
    let ship = only_ship(read("a.gpx", text));
    assert_eq!(
        (ship.name.as_deref(), ship.position.lon(), ship.sigma_x_km),
        (Some("Я"), -180.0, 2.0)
    );
    assert!((ship.sog_knots.unwrap() - 36.0).abs() < 1e-9);
}

#[test]
fn faults_are_named_with_their_line() {
    assert_refused(read("a.kml", &KML[..KML.find("<Folder><name>Ports").unwrap()]), &["cut short"]);
    assert_refused(read("a.kml", KML.replace("1,2", "1,5,2,5")), &["line 8", "1,5,2,5"]);
    assert_refused(read("a.gpx", "<gpx>\n<wpt lat='x' lon='1'/></gpx>"), &["line 2", "\"x\""]);
    assert_refused(read("a.kml", "<kml><NetworkLink/></kml>"), &["not followed"]);
    assert_refused(read("a.csv", "<html><p>Not found</p></html>"), &["html", "not GPX or KML"]);
}
