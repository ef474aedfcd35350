//! libFuzzer's entry point. `FUZZ_TARGET` names the target, and `FUZZ_FOLDER` is scratch space.

#![no_main]

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use seasweep::fuzz_internals::{chart_outline, is_id_list, sightings, terrain_square};
use seasweep::input::{self, ReadOptions};
use seasweep::output::ships::to_geojson;
use seasweep::{Distance, Position, Route, Sortie, Speed, Wind};
use zip::CompressionMethod;
use zip::write::{SimpleFileOptions, ZipWriter};

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("FUZZ_TARGET").unwrap());
static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| std::env::var("FUZZ_FOLDER").unwrap().into());

/// Separates the files of a shapefile or a workbook within one input.
const BOUNDARY: &[u8] = b"--PART--";

/// # Safety
/// `data` must point to `size` readable bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LLVMFuzzerTestOneInput(data: *const u8, size: usize) -> i32 {
    // SAFETY: libFuzzer keeps to the contract above, and never passes null.
    let bytes = unsafe { std::slice::from_raw_parts(data, size) };
    match TARGET.as_str() {
        "values" => values(&String::from_utf8_lossy(bytes)),
        "shp" => shapefile(bytes),
        "grb" => wind(save("grb", bytes)),
        "tif" => density(&save("tif", bytes)),
        "terrain" => terrain(bytes),
        "chart" => assert!(chart_outline(&save("chart", bytes)).is_none_or(are_on_globe)),
        "sightings" => crew_s_log(&save("csv", bytes)),
        "workbook" if bytes.starts_with(BOUNDARY) => file(save("xlsx", &zipped(bytes))),
        "nmea" => file(save("nmea", &with_checksums(bytes))),
        extension => file(save(extension, bytes)),
    }
    0
}

fn save(extension: &str, bytes: &[u8]) -> PathBuf {
    let path = FOLDER.join("input").with_extension(extension);
    std::fs::write(&path, bytes).unwrap();
    path
}

/// Puts right each `*00` after a `!`, which no mutation would.
fn with_checksums(bytes: &[u8]) -> Vec<u8> {
    let (mut mended, mut sum) = (bytes.to_vec(), 0);
    for (at, &byte) in bytes.iter().enumerate() {
        if bytes[at..].starts_with(b"*00") {
            mended[at + 1..at + 3].copy_from_slice(format!("{sum:02X}").as_bytes());
        }
        sum = if byte == b'!' { 0 } else { sum ^ byte };
    }
    mended
}

fn values(text: &str) {
    assert!(text.parse::<Distance>().map_or(true, |d| d.km() >= 0.0 && d.km().is_finite()));
    assert!(text.parse::<Speed>().map_or(true, |s| s.knots() >= 0.0 && s.knots().is_finite()));
    assert!(text.parse::<Position>().map_or(true, is_on_globe));
    assert!(input::parse_share(text).map_or(true, |share| share >= 0.0 && share.is_finite()));
    assert!(input::parse_duration(text).map_or(true, |d| d.as_secs_f64() <= 1e10));
    assert!(text.parse::<Wind>().map_or(true, |wind| !wind.to_string().contains("NaN")));
    if let Ok(time) = input::parse_time(text) {
        assert!(time.as_second().abs() < 8_000_000_000);
    }
}

fn is_on_globe(position: Position) -> bool {
    position.lat().abs() <= 90.0 && (-180.0..180.0).contains(&position.lon())
}

fn are_on_globe(positions: Vec<Position>) -> bool {
    positions.into_iter().all(is_on_globe)
}

fn next_part<'a>(rest: &mut &'a [u8]) -> &'a [u8] {
    let end = rest.windows(BOUNDARY.len()).position(|window| window == BOUNDARY);
    let (part, after) = rest.split_at(end.unwrap_or(rest.len()));
    *rest = after.strip_prefix(BOUNDARY).unwrap_or(after);
    part
}

fn shapefile(mut rest: &[u8]) {
    let [shp, ..] =
        ["shp", "dbf", "shx", "cpg", "prj"].map(|extension| save(extension, next_part(&mut rest)));
    file(shp);
}

/// The parts are names and contents by turns. No mutation of a zip would keep its checksums.
fn zipped(bytes: &[u8]) -> Vec<u8> {
    let (mut rest, mut archive) = (&bytes[BOUNDARY.len()..], ZipWriter::new(Cursor::new(vec![])));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    while !rest.is_empty() {
        let (name, content) = (String::from_utf8_lossy(next_part(&mut rest)), next_part(&mut rest));
        if archive.start_file(name, stored).is_ok() {
            archive.write_all(content).unwrap();
        }
    }
    archive.finish().unwrap().into_inner()
}

/// Reads it as sightings, and as the ships that were seen.
fn crew_s_log(path: &Path) {
    let mid_flight = input::parse_time("2026-06-01T10:00Z").unwrap();
    assert!(sightings(path, mid_flight).is_none_or(are_on_globe));
    is_id_list(path);
}

/// Flies through it where and when the sample has wind.
fn wind(path: PathBuf) {
    let mut sortie = Sortie::default();
    (sortie.speed, sortie.altitude) = ("150kt".parse().ok(), "1000ft".parse().ok());
    sortie.depart = input::parse_time("2026-06-01T06:00Z").ok();
    sortie.wind = input::read_wind(path, sortie.altitude).ok();
    let route = Route::through(["50,-5", "49,-8"].map(|at| at.parse().unwrap()));
    assert!(seasweep::describe(&route, &sortie).map_or(true, |plan| plan.duration().is_some()));
}

fn density(path: &Path) {
    let density = input::read_density(path, &ReadOptions::default());
    assert!(density.map_or(true, |density| density.ships() >= 0.0 && density.ships().is_finite()));
}

/// Decodes it where the samples lie. Its content tells its format, or else its name does.
fn terrain(bytes: &[u8]) {
    let path = FOLDER.join("N50W005.hgt");
    std::fs::write(&path, bytes).unwrap();
    let Ok(terrain) = input::read_terrain(&[path], &ReadOptions::default()) else { return };
    for (south, west) in [(50, -5), (-17, -180), (-53, -74), (-90, 45), (62, -7)] {
        let Some(cells) = terrain_square(&terrain, south, west) else { continue };
        assert_eq!(cells.len(), 1200 * 1200);
        assert!(cells.iter().all(|&cell| cell == i16::MIN || (-12_000..=9000).contains(&cell)));
    }
}

/// Reads it in every way. Ships that are read must be sound, and must read back once written.
fn file(path: PathBuf) {
    let options = ReadOptions::default();
    if let Ok(forecast) = input::read_ships(&[&path], &options) {
        for ship in &forecast.ships {
            let amounts = [ship.weight, ship.sigma_x_km, ship.sigma_y_km];
            assert!(
                is_on_globe(ship.position) && amounts.iter().all(|a| *a >= 0.0 && a.is_finite())
            );
            assert!(ship.cog_deg.is_none_or(|course| (0.0..360.0).contains(&course)));
        }
        let written = save("written", to_geojson(&forecast.ships).as_bytes());
        let again = input::read_ships(&[written], &options).unwrap();
        assert_eq!(again.ships.len(), forecast.ships.len());
    }
    density(&path);
    for route in input::read_routes(&path, &options).unwrap_or_default() {
        assert!(route.waypoints.len() >= 2);
        assert!(route.waypoints.iter().all(|waypoint| is_on_globe(waypoint.position)));
    }
    let zones = input::read_zone_list(&path, &options, Some(Distance::from_km(1.0)));
    assert!(zones.map_or(true, |list| list.zones.len() + list.overhead.len() > 0));
}
