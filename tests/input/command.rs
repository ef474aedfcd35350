//! `seasweep ships`, driven as a user drives it.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::coordinate_systems::UTM_TABLE;
use crate::files::{feature, zipped};
use crate::support::*;

const TABLE: &str = "name,lat,lon\nA,10,179\nB,,\nC,11,-179\n";

/// The exit status, standard output and standard error.
fn ships(folder: &Folder, args: &str, input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_seasweep"));
    command.arg("ships").args(args.split(' ')).current_dir(folder.path(""));
    command.env("PROJ_DATA", folder.path("proj")).env("PROJ_LIB", folder.path("proj"));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let done = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (done.status.code().unwrap(), text(done.stdout), text(done.stderr))
}

#[test]
fn the_summary_says_what_was_understood() {
    let folder = Folder::new();
    folder.save("a.csv", TABLE);
    let (status, summary, _) = ships(&folder, "a.csv --sigma 2nm -o b.geojson", b"");
    assert_eq!(status, 0);
    for line in [
        "Read 3 rows: 2 ships",
        "skipped 1 with no position (a.csv line 3)",
        "a.csv: fields lat, lon, name",
        "default sigma 3.704km",
        "179.0000E to 179.0000W",
    ] {
        assert!(summary.contains(line), "{line} not in {summary}");
    }
    assert_eq!(names(&read_path(folder.path("b.geojson")).unwrap()), ["A", "C"]);
}

#[test]
fn a_zip_on_standard_input_gives_only_geojson_on_standard_output() {
    let (_, output, errors) =
        ships(&Folder::new(), "- -o - --quiet", &zipped(&[("a.csv", TABLE.as_bytes())]));
    let output: geojson::FeatureCollection = output.parse().unwrap();
    assert_eq!((output.features.len(), errors.as_str()), (2, ""));
}

#[test]
fn the_area_keeps_only_the_ships_inside_it() {
    let folder = Folder::new();
    let area = feature("Polygon", json!([[[170, 0], [180, 0], [180, 20], [170, 20]]]), json!({}));
    folder.save("area.geojson", area.to_string());
    let (_, output, _) = ships(&folder, "- --area area.geojson --json", TABLE.as_bytes());
    let summary: Value = serde_json::from_str(&output).unwrap();
    assert_eq!(summary["ships_used"], 1);
    assert_eq!(summary["skipped"][1]["reason"], "outside the area");
}

#[test]
fn another_projs_database_is_not_used() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("proj")).unwrap();
    folder.save("proj/proj.db", "not this version's database");
    let (status, summary, errors) = ships(&folder, "- --crs EPSG:32654", UTM_TABLE.as_bytes());
    assert!(status == 0 && summary.contains("45.0000N 141.0000E"), "{summary}{errors}");
}

#[test]
fn failures_have_their_status_and_leave_no_file() {
    let folder = Folder::new();
    folder.save("a.json", "{");
    for (args, status) in
        [("a.json -o b.geojson", 1), ("a.json -o a.json", 2), ("a.json --sigma 5", 2)]
    {
        assert_eq!(ships(&folder, args, b"").0, status, "{args}");
    }
    assert!(!folder.path("b.geojson").exists());
}

#[test]
fn a_ships_file_in_format_1_still_reads_and_is_still_what_is_written() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/ships-format-1.geojson");
    let forecast = read_path(path.clone()).unwrap();
    assert_eq!(places(&forecast), [(34.5, 139.25), (-16.75, -179.5)]);
    let [first, second] = &forecast.ships[..] else { panic!("two ships") };
    assert_eq!((first.id.as_deref(), first.name.as_deref()), (Some("431000001"), Some("試験丸")));
    assert_eq!(
        (first.sog_knots, first.cog_deg, first.ais_type),
        (Some(12.5), Some(270.0), Some(70))
    );
    assert_eq!((first.time.unwrap().as_second(), first.sigma_x_km), (1_641_175_200, 2.5));
    assert_eq!((second.sigma_x_km, second.sigma_y_km, second.sigma_dir_deg), (1.0, 4.0, 30.0));
    assert_eq!((second.weight, second.moored), (3.0, true));
    let released = std::fs::read_to_string(path).unwrap().replace('\r', "");
    assert_eq!(seasweep::output::ships::to_geojson(&forecast.ships), released);
}
