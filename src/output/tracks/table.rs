//! Tracks as CSV: a row for each report, ship after ship.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use jiff::fmt::temporal::DateTimePrinter;
use rayon::prelude::*;

use super::{TrackTable, kept_reports};
use crate::Ship;
use crate::output::tables::inert;

pub(super) const OF_REPORTS: [&str; 5] = ["time", "lat", "lon", "sog", "cog"];
const TIMES: DateTimePrinter = DateTimePrinter::new();
/// A fifth larger than the tightest, and several times as quick.
const GZIP_LEVEL: u32 = 2;
/// Ships are written in parts of about so many reports, and so many parts are made at once.
const PART_REPORTS: usize = 30_000;
const PARTS_AT_ONCE: usize = 8;

/// If it `is_gzipped`, each part is packed by itself, which any reader of gzip takes as one file.
pub(super) fn write(archive: &TrackTable, is_gzipped: bool, mut to: impl Write) -> io::Result<()> {
    let reports: usize = archive.ships.iter().map(|(ship, _)| ship.track.0.reports().len()).sum();
    let ships_a_part = (PART_REPORTS * archive.ships.len() / reports.max(1)).max(1);
    let parts: Vec<_> = archive.ships.chunks(ships_a_part).enumerate().collect();
    let bytes = |&(index, ships): &(usize, _)| {
        let text = rows((index == 0).then_some(&archive.columns), ships)?;
        if !is_gzipped {
            return Ok(text);
        }
        let mut packed = GzEncoder::new(Vec::new(), Compression::new(GZIP_LEVEL));
        packed.write_all(&text).and_then(|()| packed.finish())
    };
    for some in parts.chunks(PARTS_AT_ONCE) {
        let made: Vec<Vec<u8>> = some.par_iter().map(bytes).collect::<io::Result<_>>()?;
        made.iter().try_for_each(|part| to.write_all(part))?;
    }
    Ok(())
}

fn rows(headings: Option<&Vec<String>>, ships: &[(&Ship, Vec<String>)]) -> io::Result<Vec<u8>> {
    let (mut text, mut digits) = (Vec::new(), zmij::Buffer::new());
    if let Some(names) = headings {
        text = cells(names.iter().map(|name| inert(name)).chain(OF_REPORTS.map(String::from)))?;
        text.push(b'\n');
    }
    let as_text =
        |value: &String| if value.parse::<f64>().is_ok() { value.clone() } else { inert(value) };
    let to_a_metre = |degrees: f64| Some((degrees * 1e5).round() / 1e5);
    for (ship, values) in ships {
        // Quoted once for all its rows. Times and numbers need no quotes.
        let own = cells(values.iter().map(as_text))?;
        for report in kept_reports(ship).flatten() {
            text.extend_from_slice(&own);
            text.push(b',');
            TIMES.print_timestamp(&report.time(), &mut text).map_err(io::Error::other)?;
            let [lat, lon] = [report.position().lat(), report.position().lon()].map(to_a_metre);
            for figure in [lat, lon, report.sog_knots(), report.cog_deg()] {
                text.push(b',');
                text.extend_from_slice(figure.map_or("", |it| digits.format(it)).as_bytes());
            }
            text.push(b'\n');
        }
    }
    Ok(text)
}

/// A row without its line end.
fn cells(values: impl Iterator<Item = String>) -> io::Result<Vec<u8>> {
    let mut csv = csv::Writer::from_writer(Vec::new());
    csv.write_record(values)?;
    let mut row = csv.into_inner().map_err(|failure| failure.into_error())?;
    row.pop();
    Ok(row)
}
