//! GeoJSON, GPX, KML, GeoPackage and shapefiles.

use seasweep::output::{self, Format};
use serde_json::json;
use shapefile::dbase::FieldValue;

use crate::scenes::{self, AWKWARD, TRIANGLE, bare, elements, patrol, text};

#[test]
fn geojson_has_one_closed_line_then_the_waypoints() {
    let file = scenes::json(Format::GeoJson, &patrol());
    let features = file["features"].as_array().unwrap();
    let kinds: Vec<_> = features.iter().map(|feature| &feature["properties"]["kind"]).collect();
    assert_eq!(kinds, ["route", "waypoint", "waypoint", "waypoint"]);
    let line = features[0]["geometry"]["coordinates"].as_array().unwrap();
    assert_eq!([&line[0], &line[line.len() - 1]], [&json!([151.18, -33.95]); 2]);
    assert_eq!(features[1]["properties"]["time"], "2029-05-01T23:30:00Z");
    assert_eq!(features[2]["properties"]["seq"], 2);
    assert_eq!(features[2]["properties"]["name"], AWKWARD);
}

#[test]
fn the_settings_are_recorded_wherever_there_is_room() {
    let plan = patrol();
    let settings = json!({ "speed": "120kt", "avoid": ["a.shp", "Tom's zone.kml"] });
    for format in [Format::GeoJson, Format::QGroundControl] {
        assert_eq!(
            scenes::json(format, &plan)["seasweep"],
            json!({ "format": 1, "settings": settings })
        );
    }
    for format in ["gpx", "kml", "gpkg", "fpl", "rtz", "html"] {
        let bytes = format.parse::<Format>().unwrap().render(&plan).unwrap().bytes;
        assert!(
            String::from_utf8_lossy(&bytes).contains("--speed=120kt --avoid=a.shp"),
            "{format}"
        );
    }
    let description = &elements(&text(Format::Gpx, &plan), "desc")[0];
    assert!(description.ends_with(r"--avoid='Tom'\''s zone.kml'"), "{description}");
}

#[test]
fn a_route_without_ships_shows_no_sightings() {
    let plan = bare(&TRIANGLE, &[]);
    for format in ["geojson", "kml", "gpkg", "csv", "svg"] {
        let bytes = format.parse::<Format>().unwrap().render(&plan).unwrap().bytes;
        let written = String::from_utf8_lossy(&bytes).to_lowercase();
        assert!(["expected", "swath", "chance"].iter().all(|w| !written.contains(w)), "{format}");
    }
    assert!(Format::Contacts.render(&plan).is_err());
}

#[test]
fn gpx_comes_as_route_or_waypoints_or_both() {
    let plan = patrol();
    let counts = |format| {
        let file = gpx::read(text(format, &plan).as_bytes()).unwrap();
        assert!(file.tracks.is_empty());
        (file.waypoints.len(), file.routes.iter().map(|route| route.points.len()).sum())
    };
    assert_eq!(counts(Format::Gpx), (3, 4));
    assert_eq!(counts(Format::GpxRoute), (0, 4));
    assert_eq!(counts(Format::GpxWaypoints), (3, 0));
}

#[test]
fn longitude_180_is_written_as_west() {
    let plan = bare(&[(10.0, 179.999_999_9), (11.0, 179.0), (9.0, -179.0)], &[]);
    for format in [Format::Gpx, Format::Rtz] {
        let written = text(format, &plan);
        assert!(written.contains("lon=\"-180") && !written.contains("lon=\"180"), "{format}");
    }
}

#[test]
fn kml_has_a_folder_for_each_layer_and_shades_its_ships() {
    let kml = text(Format::Kml, &patrol());
    assert_eq!(elements(&kml, "name")[0], AWKWARD);
    assert_eq!(elements(&kml, "Folder").len(), 6);
    assert_eq!(
        elements(&kml, "styleUrl"),
        ["#route", "#ship4", "#ship4", "#ship0", "#track", "#zone", "#swath"]
    );
}

#[test]
fn a_shapefile_cuts_a_long_name_between_characters() {
    let folder = tempfile::tempdir().unwrap();
    let plan = bare(&TRIANGLE, &[&"海".repeat(100)]);
    let written = output::write(&plan, folder.path().join("long.shp")).unwrap();
    assert!(written.files.len() == 11 && written.files.iter().all(|file| file.is_file()));
    let waypoints = shapefile::read(folder.path().join("long_waypoints.shp")).unwrap();
    assert_eq!(waypoints[0].1.get("name"), Some(&FieldValue::Character(Some("海".repeat(84)))));
    let table = std::fs::read(folder.path().join("long.dbf")).unwrap();
    assert_eq!(table[1..4], [70, 1, 1], "today's date would change the bytes");
}

#[test]
fn a_layer_file_names_its_data_by_a_relative_path() {
    let folder = tempfile::tempdir().unwrap();
    let written = output::write(&patrol(), folder.path().join("a & b.qlr")).unwrap();
    let sources = elements(&std::fs::read_to_string(&written.files[0]).unwrap(), "datasource");
    let database = rusqlite::Connection::open(&written.files[1]).unwrap();
    let rows = |source: &String| {
        let table = source.strip_prefix("./a & b.gpkg|layername=").unwrap();
        database.query_row(&format!("SELECT count(*) FROM {table}"), [], |row| row.get(0)).unwrap()
    };
    assert_eq!(sources.iter().map(rows).collect::<Vec<i64>>(), [1, 3, 3, 1, 1, 1, 3, 1]);
}

#[test]
fn opencpn_is_given_the_departure_and_a_speed_that_lands_on_time() {
    let gpx = text(Format::Gpx, &patrol());
    assert_eq!(elements(&gpx, "opencpn:planned_departure"), ["2029-05-01T23:30:00Z"]);
    assert_eq!(elements(&gpx, "opencpn:planned_speed"), ["120.00"]);
    assert!(!text(Format::Gpx, &bare(&TRIANGLE, &[])).contains("opencpn"));
}

#[test]
fn kml_fetches_nothing() {
    assert!(!text(Format::Kml, &patrol()).contains("href"));
}
