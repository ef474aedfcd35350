//! Zip archives, KMZ among them: finds the data files inside and reads them in place.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek};
use std::path::Path;

use zip::ZipArchive;
use zip::result::ZipError;

use super::formats::workbook::BookFormat;
use super::formats::{delimited, openair, shapefile, workbook};
use super::layers::{self, Candidate, Holds, Wanted};
use super::limits;
use super::reading::{Origin, Reading, has_extension, unreadable};
use super::record::{Sink, fault};
use super::text::listed;
use crate::failure::Fallible;
use crate::{Failure, FailureCode};

type Archive = ZipArchive<BufReader<File>>;
/// Reads a file in an archive, which may be of any format or be packed again.
type ReadMember = fn(&mut dyn Read, Origin, &Reading, &mut dyn Sink) -> Fallible<()>;

/// The first of these groups that the archive has is its data: a `.txt` or `.json` beside a
/// shapefile is only a read-me or metadata.
const DATA_EXTENSIONS: [&[&str]; 4] = [
    &[
        "shp", "gpkg", "geojson", "geojsonl", "geojsons", "csv", "tsv", "gpx", "kml", "kmz", "zip",
        "gz", "zst", "bz2",
    ],
    &["parquet", "nmea", "nm4", "json", "jsonl", "ndjson"],
    &["xlsx", "xlsb", "xls", "ods", "rtz", "fpl", "gfp", "fms", "plan", "waypoints"],
    &["txt", "tab", "psv", "dat", "log"],
];
/// Files that may hold zones, though they are not read beside others.
const OTHER_GEOMETRY: [&str; 10] =
    ["json", "parquet", "gml", "mif", "tab", "dxf", "fgb", "gdbtable", "aip", "sua"];
const HEAD_BYTES: u64 = 100_000;

pub(super) fn read(
    path: &Path,
    origin: Origin,
    reading: &Reading,
    sink: &mut dyn Sink,
    read_member: ReadMember,
) -> Fallible<()> {
    let label = origin.label;
    let file = File::open(path).map_err(|cause| unreadable(label, &cause))?;
    let mut archive = Archive::new(BufReader::new(file)).map_err(|cause| damaged(label, &cause))?;
    let names = member_names(&archive, label)?;
    if let Some(format) = BookFormat::among(&names) {
        return read_workbook(archive, format, label, reading, sink);
    }
    let mut members = data_members(&names);
    if reading.wanted == Wanted::Zones {
        let is_text = |&index: &usize| has_extension(&names[index], &["txt", "air", "openair"]);
        let texts = (0..names.len()).filter(is_text);
        let airspace: Vec<_> =
            texts.filter(|&at| openair::is_airspace(&head(&mut archive, at))).collect();
        if !airspace.is_empty() {
            let others = members.unwrap_or_default().into_iter().filter(|index| !is_text(index));
            members = Ok(others.chain(airspace).collect());
        }
    }
    let members = members.map_err(|why| fault(FailureCode::WrongContent, label, why))?;
    let candidates: Vec<_> = (members.iter())
        .map(|&member| Candidate {
            name: names[member].clone(),
            holds: declared(&mut archive, member, &names[member], reading),
        })
        .collect();
    // With no choice to make, the setting `layer` is meant for a GeoPackage inside, or for another file.
    let chosen = match members.len() {
        1 => vec![0],
        _ => layers::choose(label, &candidates, reading.layer, reading.wanted)?,
    };
    let chosen: Vec<usize> = chosen.into_iter().map(|index| members[index]).collect();
    let is_data = |at: &usize| members.contains(at) || has_extension(&names[*at], &OTHER_GEOMETRY);
    let unread: Vec<_> =
        (0..names.len()).filter(|at| is_data(at) && !chosen.contains(at)).collect();
    if !unread.is_empty() {
        sink.pass_over(label, listed(unread.into_iter().map(|index| &names[index])));
    }
    for member in chosen {
        let label = &format!("{label}/{}", names[member]);
        if has_extension(label, &["shp"]) {
            let stem = &names[member][..names[member].len() - "shp".len()];
            let mut part = |extension: &str| {
                let wanted = format!("{stem}{extension}");
                let found = names.iter().position(|name| name.eq_ignore_ascii_case(&wanted));
                found.map(|index| whole(&mut archive, index, label, reading)).transpose()
            };
            let shp = part("shp")?.unwrap_or_default();
            shapefile::read(label, &shp, &mut part, reading.encoding, sink)?;
        } else {
            let mut file = open(&mut archive, member, label, reading)?;
            let origin = Origin { label, path: None, ..origin };
            read_member(&mut file, origin, reading, sink)?;
        }
    }
    Ok(())
}

/// `depth` is how many archives a file is inside.
pub(super) fn check_depth(depth: usize, label: &str) -> Fallible<()> {
    if depth <= limits::ARCHIVE_DEPTH {
        return Ok(());
    }
    let why = format!(
        "it is packed more than {} deep, the limit; unpack it first",
        limits::ARCHIVE_DEPTH
    );
    Err(fault(FailureCode::TooLarge, label, why))
}

pub(super) fn member_names(
    archive: &ZipArchive<impl Read + Seek>,
    label: &str,
) -> Fallible<Vec<String>> {
    if archive.len() > limits::ARCHIVE_MEMBERS {
        let why = format!("it has more than {} files, the limit", limits::ARCHIVE_MEMBERS);
        return Err(fault(
            FailureCode::TooLarge,
            label,
            format!("{why}; unpack those that are needed"),
        ));
    }
    let names = archive.file_names().map(|name| name.map(|name| name.replace('\\', "/")));
    names.collect::<Result<_, _>>().map_err(|cause| damaged(label, &cause))
}

/// A workbook's parts are held in memory, so each is first unpacked against the limits.
fn read_workbook(
    mut archive: Archive,
    format: BookFormat,
    label: &str,
    reading: &Reading,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let mut room = limits::DOCUMENT_BYTES;
    for member in 0..archive.len() {
        let size = io::copy(
            &mut open(&mut archive, member, label, reading)?.take(room + 1),
            &mut io::sink(),
        );
        let left =
            size.and_then(|size| room.checked_sub(size).ok_or_else(limits::document_too_large));
        room = left.map_err(|cause| unreadable(label, &cause))?;
    }
    let mut file = archive.into_inner();
    let bytes = file.rewind().and_then(|()| limits::read_document(file));
    workbook::read(label, format, &bytes.map_err(|cause| unreadable(label, &cause))?, reading, sink)
}

/// macOS adds a hidden twin of each file.
pub(super) fn is_hidden(name: &str) -> bool {
    name.split('/').any(|part| part == "__MACOSX" || part.starts_with("._"))
}

fn data_members(names: &[String]) -> Result<Vec<usize>, String> {
    // In a KMZ from GDAL or QGIS, `doc.kml` only links to the layers.
    let has_layers = names.iter().any(|name| name.starts_with("layers/") && name.ends_with(".kml"));
    let is_data =
        |name: &str| !(is_hidden(name) || name.ends_with('/') || has_layers && name == "doc.kml");
    let files: Vec<_> = (0..names.len()).filter(|&index| is_data(&names[index])).collect();
    let with = |extensions: &&[&str]| -> Vec<usize> {
        files.iter().copied().filter(|&index| has_extension(&names[index], extensions)).collect()
    };
    match DATA_EXTENSIONS.iter().map(with).find(|members| !members.is_empty()) {
        Some(members) => Ok(members),
        None if files.len() == 1 => Ok(files),
        None if files.is_empty() => Err("the archive is empty".into()),
        None => Err(format!(
            "it holds no shapefile, GeoPackage, GeoJSON, CSV, GPX or KML, only {}",
            listed(files.iter().map(|&index| &names[index]))
        )),
    }
}

/// Empty if it cannot be read.
fn head(archive: &mut Archive, member: usize) -> String {
    let mut bytes = Vec::new();
    let read = archive
        .by_index(member)
        .is_ok_and(|file| file.take(HEAD_BYTES).read_to_end(&mut bytes).is_ok());
    if read { String::from_utf8_lossy(&bytes).into() } else { String::new() }
}

fn declared(archive: &mut Archive, member: usize, name: &str, reading: &Reading) -> Holds {
    // Zones come with tables of their sources.
    if reading.wanted == Wanted::Zones
        && has_extension(name, &["csv", "tsv"])
        && !delimited::has_header(&head(archive, member), &reading.mapping)
    {
        return Holds::Nothing;
    }
    let mut header = [0; shapefile::HEADER_BYTES];
    let readable = has_extension(name, &["shp"])
        && archive.by_index(member).is_ok_and(|mut file| file.read_exact(&mut header).is_ok());
    if readable { shapefile::holds(&header) } else { Holds::Unknown }
}

fn open<'a>(
    archive: &'a mut Archive,
    member: usize,
    label: &str,
    reading: &'a Reading,
) -> Fallible<impl Read + use<'a>> {
    let file = archive.by_index(member).map_err(|cause| damaged(label, &cause))?;
    // The size that it claims can refuse it at once, but is not otherwise trusted.
    reading.unpack_limit.check(file.size()).map_err(|cause| unreadable(label, &cause))?;
    Ok(reading.unpack_limit.unpacked(file))
}

fn whole(
    archive: &mut Archive,
    member: usize,
    label: &str,
    reading: &Reading,
) -> Fallible<Vec<u8>> {
    limits::read_document(open(archive, member, label, reading)?)
        .map_err(|cause| unreadable(label, &cause))
}

pub(super) fn damaged(label: &str, cause: &ZipError) -> Failure {
    fault(
        FailureCode::DamagedFile,
        label,
        format!("cannot be unzipped ({cause}); fetch it again, or unpack it first"),
    )
}
