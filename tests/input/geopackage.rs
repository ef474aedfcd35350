use seasweep::input::read_ships;

use crate::coordinate_systems::UTM_45N;
use crate::files::{Table, save_geopackage, wkb};
use crate::support::*;

fn point(name: &str) -> Table<'_> {
    (name, "POINT", 4326, wkb(1001, &[], &[2.0, 1.0, 99.0]))
}

#[test]
fn the_only_layer_of_points_is_read_in_its_own_system() {
    let folder = Folder::new();
    let lane = ("lane", "LINESTRING", 4326, wkb(2, &[2], &[0.0, 0.0, 1.0, 1.0]));
    let fleet =
        ("the fleet", "MULTIPOINT", 32654, [wkb(4, &[1], &[]), wkb(1, &[], &UTM_45N)].concat());
    let ship = only_ship(read_path(save_geopackage(&folder, "50% #1?.gpkg", &[lane, fleet])));
    assert_near(ship.position, (45.0, 141.0), 0.01);
    assert_eq!((ship.name.as_deref(), ship.sigma_x_km), (Some("the fleet"), 2.5));
}

#[test]
fn several_layers_of_points_need_the_flag() {
    let folder = Folder::new();
    let path = save_geopackage(&folder, "a.gpkg", &[point("ports"), point("ships")]);
    assert_refused(read_path(path.clone()), &["\"ports\", \"ships\"", "--layer"]);
    assert_refused(read_ships(&[&path], &with_layer("boats")), &["boats", "\"ships\""]);
    assert_eq!(names(&read_ships(&[&path], &with_layer("SHIPS")).unwrap()), ["ships"]);
    assert_eq!(names(&read_ships(&[&path], &with_layer("*")).unwrap()), ["ports", "ships"]);
}

#[test]
fn edits_that_an_open_editor_has_saved_are_seen() {
    let folder = Folder::new();
    let path = save_geopackage(&folder, "a.gpkg", &[point("ships")]);
    let editor = rusqlite::Connection::open(&path).unwrap();
    editor.execute_batch("PRAGMA journal_mode = WAL; UPDATE ships SET name = 'edited'").unwrap();
    assert_eq!(names(&read_path(path).unwrap()), ["edited"]);
}

#[test]
fn damage_is_refused() {
    let folder = Folder::new();
    let claims_more = ("ships", "MULTIPOINT", 4326, wkb(4, &[u32::MAX], &[]));
    let path = save_geopackage(&folder, "a.gpkg", &[claims_more]);
    assert_refused(read_path(path.clone()), &["layer ships feature 1", "damaged"]);
    assert_refused(
        read("b.gpkg", &std::fs::read(path).unwrap()[..5000]),
        &["b.gpkg", "not a sound"],
    );
}

#[test]
fn a_view_without_end_is_stopped() {
    let folder = Folder::new();
    let path = save_geopackage(&folder, "a.gpkg", &[point("ships")]);
    let endless = "DROP TABLE ships; CREATE VIEW ships AS
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT NULL AS shape FROM n";
    rusqlite::Connection::open(&path).unwrap().execute_batch(endless).unwrap();
    assert_refused(read_path(path), &["takes too long"]);
}
