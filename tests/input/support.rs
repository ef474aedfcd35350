//! A scratch folder, and assertions on what is read from it.

use std::fmt::Debug;
use std::path::PathBuf;

use geo::{Distance, Geodesic, Point};
use seasweep::input::{ReadOptions, read_ships};
use seasweep::{Forecast, Position, Result, Ship, WarningCode};
use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn save(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        std::fs::write(self.path(name), content).unwrap();
        self.path(name)
    }
}

pub fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

pub fn with_crs(crs: &str) -> ReadOptions {
    options(|options| options.crs = Some(crs.into()))
}

pub fn with_layer(layer: &str) -> ReadOptions {
    options(|options| options.layer = Some(layer.into()))
}

pub fn with_fields(pairs: &[(&str, &str)]) -> ReadOptions {
    options(|options| options.fields = pairs.iter().map(|&(a, b)| (a.into(), b.into())).collect())
}

pub fn read_with(name: &str, content: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Forecast> {
    read_ships(&[Folder::new().save(name, content)], options)
}

pub fn read(name: &str, content: impl AsRef<[u8]>) -> Result<Forecast> {
    read_with(name, content, &ReadOptions::default())
}

pub fn read_path(path: PathBuf) -> Result<Forecast> {
    read_ships(&[path], &ReadOptions::default())
}

#[track_caller]
pub fn only_ship(forecast: Result<Forecast>) -> Ship {
    let mut ships = forecast.unwrap().ships;
    assert_eq!(ships.len(), 1, "{ships:?}");
    ships.remove(0)
}

pub fn names(forecast: &Forecast) -> Vec<&str> {
    forecast.ships.iter().map(|ship| ship.name.as_deref().unwrap_or_default()).collect()
}

/// Latitudes and longitudes.
pub fn places(forecast: &Forecast) -> Vec<(f64, f64)> {
    forecast.ships.iter().map(|ship| (ship.position.lat(), ship.position.lon())).collect()
}

pub fn skipped(forecast: &Forecast) -> Vec<(usize, &str)> {
    forecast.skipped.iter().map(|skipped| (skipped.count, skipped.reason.as_str())).collect()
}

#[track_caller]
pub fn assert_near(position: Position, (lat, lon): (f64, f64), metres: f64) {
    let off = Geodesic.distance(Point::new(position.lon(), position.lat()), Point::new(lon, lat));
    assert!(off <= metres, "{position} is {off} m from {lat},{lon}");
}

#[track_caller]
pub fn assert_refused<T: Debug>(outcome: Result<T>, words: &[&str]) {
    let message = outcome.unwrap_err().to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{words:?} not all in: {message}");
}

#[track_caller]
pub fn assert_mentions(lines: &[String], words: &str) {
    assert!(lines.iter().any(|line| line.contains(words)), "{words:?} not in {lines:?}");
}

pub fn codes(forecast: &Forecast) -> Vec<WarningCode> {
    forecast.warning_details().iter().map(|warning| warning.code()).collect()
}

/// The latitude and longitude of a ship that has steamed east from `lat`, 10 E.
pub fn steamed(lat: f64, knots: f64, hours: f64) -> (f64, f64) {
    let at = geo::Destination::destination(
        &Geodesic,
        Point::new(10.0, lat),
        90.0,
        1852.0 * knots * hours,
    );
    (at.y(), at.x())
}
