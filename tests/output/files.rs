//! Where the command puts its files, and what it refuses to touch.

use std::path::Path;
use std::process::Command;

use seasweep::output::{self, Format};
use tempfile::TempDir;

use crate::scenes::{TRIANGLE, bare, patrol};

/// A folder that holds `in.geojson` and `in.shp`.
fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for name in ["in.geojson", "in.shp"] {
        output::write(&bare(&TRIANGLE, &[]), folder.path().join(name)).unwrap();
    }
    folder
}

/// The exit status, standard output, and both streams together.
fn export(folder: &TempDir, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_seasweep"));
    let done =
        command.current_dir(folder).arg("export").args(arguments.split(' ')).output().unwrap();
    let [stdout, stderr] =
        [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (done.status.code().unwrap(), stdout.clone(), stdout + &stderr)
}

fn count(folder: impl AsRef<Path>) -> usize {
    std::fs::read_dir(folder).unwrap().count()
}

#[test]
fn every_format_is_known_by_its_name_and_its_extension() {
    for &format in Format::ALL {
        assert_eq!(format.to_string().parse(), Ok(format));
        assert_eq!(format!(".{}", format.extension()).parse(), Ok(format));
        assert_eq!(
            Format::for_path(format!("v1.2.{}", format.extension()).to_uppercase()),
            Ok(format)
        );
    }
    assert_eq!(Format::for_path("out/contacts.csv"), Ok(Format::Contacts));
    assert!(Format::for_path("plan").is_err());
}

#[test]
fn a_folder_gets_every_format_that_can_be_made() {
    let folder = folder();
    let (status, _, said) = export(&folder, "in.geojson -o new/sortie/");
    assert_eq!(status, 0, "{said}");
    for format in Format::ALL {
        let path = folder.path().join(format!("new/sortie/route.{}", format.extension()));
        assert_eq!(path.is_file(), !format.needs_altitude() && !format.needs_ships(), "{format}");
    }
    assert!(said.contains("route.plan, which needs --altitude"), "{said}");
}

#[test]
fn a_mission_left_from_an_earlier_run_is_warned_of() {
    let folder = folder();
    assert!(!export(&folder, "in.geojson --altitude 400ft -o out/").2.contains("earlier run"));
    assert!(
        export(&folder, "in.geojson -o out").2.contains("route.plan is left from an earlier run")
    );
}

#[test]
fn standard_output_carries_the_route_and_nothing_else() {
    let (status, stdout, _) = export(&folder(), "in.geojson -o - --format icao");
    assert_eq!((status, &*stdout), (0, "3357S15111E 3330S15230E 3445S15200E 3357S15111E\n"));
}

#[test]
fn format_settles_only_what_a_name_leaves_open() {
    let folder = folder();
    assert_eq!(export(&folder, "in.geojson -o a.gpx -o b.xml -o c.kml --format gpx-route").0, 0);
    let read = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(read("a.gpx") == read("b.xml") && !read("a.gpx").contains("<wpt"));
    assert!(read("c.kml").contains("<kml"));
}

#[test]
fn a_refusal_names_its_cause_and_writes_nothing() {
    let folder = folder();
    let before = count(&folder);
    for (arguments, status, cause) in [
        ("in.geojson -o a.docx", 2, "a.docx"),
        ("in.geojson -o a.plan", 2, "--altitude"),
        ("in.geojson -o a.contacts.csv", 2, "needs ships"),
        ("in.geojson -o - --format shp", 2, "several files"),
        ("in.geojson --format fpl", 2, "applies to no output"),
        ("in.geojson -o ./in.geojson", 2, "is an input"),
        ("in.shp -o in.dbf --format fpl", 2, "is an input"),
        ("in_waypoints.shp -o in.shp", 2, "in_waypoints.shp is an input"),
        ("in.geojson -o a.shp -o a_waypoints.shp", 2, "would both write"),
        ("in.geojson -o missing/a.kml", 1, "missing/a.kml"),
        ("in.geojson -o in.shp/", 1, "is a file"),
    ] {
        let (found, _, said) = export(&folder, &format!("{arguments} -o sound.kml"));
        assert!(found == status && said.contains(cause), "{arguments}: {found} {said}");
        assert_eq!(count(&folder), before, "{arguments}");
    }
}

#[test]
fn one_unwritable_file_leaves_the_others_as_they_were() {
    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("old.kml");
    std::fs::write(&old, "old").unwrap();
    let targets = [(Format::Kml, old.clone()), (Format::Gpx, folder.path().join("missing/a.gpx"))];
    assert!(output::write_all(&patrol(), &targets).is_err());
    assert_eq!((std::fs::read(old).unwrap(), count(&folder)), (b"old".to_vec(), 1));
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_and_a_read_only_file_is_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [link, file] = ["link.kml", "file.kml"].map(|name| folder.path().join(name));
    std::fs::write(&file, "old").unwrap();
    symlink(&file, &link).unwrap();
    output::save(&link, b"new").unwrap();
    std::fs::set_permissions(&file, PermissionsExt::from_mode(0o444)).unwrap();
    assert!(output::save(&file, b"newer").is_err());
    assert!(link.is_symlink() && std::fs::read(file).unwrap() == b"new");
}

#[test]
fn a_geopackage_with_edits_in_its_log_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let (plan, path) = (bare(&TRIANGLE, &[]), folder.path().join("route.gpkg"));
    output::write(&plan, &path).unwrap();
    let gis = rusqlite::Connection::open(&path).unwrap();
    gis.execute_batch("PRAGMA journal_mode = WAL; UPDATE waypoints SET name = 'X'").unwrap();
    assert!(output::write(&plan, &path).unwrap_err().to_string().contains("being edited"));
    drop(gis);
    assert!(output::write(&plan, &path).is_ok());
}

#[test]
fn an_empty_plan_is_an_error() {
    let empty = seasweep::FlightPlan::default();
    assert!(Format::ALL.iter().all(|format| format.render(&empty).is_err()));
}
