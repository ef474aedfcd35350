//! Tracks as a GeoPackage of lines. Each point's measure is its time, in seconds from 1970.

use geo::{BoundingRect, MultiPoint};
use rusqlite::types::Value as Sql;
use rusqlite::{Connection, params_from_iter};

use super::{TrackTable, kept_reports};
use crate::failure::Fallible;
use crate::output::gis::geopackage::{Blob, built, datetime, enter};
use crate::tracks::PackedReport;

pub(super) const OWN: [&str; 4] = ["fid", "geom", "began", "ended"];
const DESCRIPTION: &str = "Ships' tracks. Each point's M is its time, in seconds from 1970.";

pub(super) fn render(archive: &TrackTable) -> Fallible<Vec<u8>> {
    built(|database| fill(database, archive))
}

fn fill(database: &Connection, archive: &TrackTable) -> rusqlite::Result<()> {
    let column = |name: &String| {
        let kind = match name.as_str() {
            "mmsi" | "ais_type" => "INTEGER",
            "weight" | "inspect_min" => "REAL",
            _ => "TEXT",
        };
        format!(", \"{}\" {kind}", name.replace('"', "\"\""))
    };
    database.execute_batch(&format!(
        "CREATE TABLE tracks (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom LINESTRING, \
         began DATETIME, ended DATETIME{})",
        archive.columns.iter().map(column).collect::<String>()
    ))?;
    let slots = ", ?".repeat(archive.columns.len());
    let mut insert =
        database.prepare(&format!("INSERT INTO tracks VALUES (NULL, ?, ?, ?{slots})"))?;
    let mut corners = Vec::new();
    // A map would draw a step over the antimeridian the long way round.
    let is_on_one_side = |from: &PackedReport, to: &PackedReport| {
        (from.position().lon() - to.position().lon()).abs() <= 180.0
    };
    for (ship, values) in &archive.ships {
        for run in kept_reports(ship) {
            for line in run.chunk_by(is_on_one_side) {
                let ends = [line[0], line[line.len() - 1]];
                // A line needs two points, even if they are one.
                let line = if line.len() == 1 { &ends[..] } else { line };
                let points: Vec<_> =
                    line.iter().map(|at| (at.position().to_geo().0, at.seconds())).collect();
                let bounds =
                    points.iter().map(|(at, _)| *at).collect::<MultiPoint>().bounding_rect();
                corners.extend(bounds.into_iter().flat_map(|bounds| [bounds.min(), bounds.max()]));
                let times = ends.map(|report| Sql::from(datetime(report.time())));
                let values = values
                    .iter()
                    .map(|value| Sql::from((!value.is_empty()).then(|| value.clone())));
                let geometry = Sql::Blob(Blob::of_measured_line(&points));
                insert
                    .execute(params_from_iter([geometry].into_iter().chain(times).chain(values)))?;
            }
        }
    }
    let extent = MultiPoint::from(corners).bounding_rect();
    enter(database, "tracks", ("LINESTRING", true), DESCRIPTION, extent)
}
