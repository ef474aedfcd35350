//! Opens an input, tells its format by its content, and hands it to that format's reader.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::columns::Mapping;
use super::formats::flight_plans::{self, TextPlan};
use super::formats::{
    delimited, geojson, geopackage, gpx, json, json_records, kml, nmea, openair, parquet,
    shapefile, workbook, xml,
};
use super::layers::Wanted;
use super::limits::{self, UnpackLimit};
use super::packing::Packing;
use super::reading::{Origin, Reading, has_extension, is_tiff, label_of, unreadable};
use super::record::{Sink, fault};
use super::text::quoted;
use super::text_stream::TextStream;
use super::{ReadOptions, archive, encoding};
use crate::failure::Fallible;
use crate::message::Located as _;
use crate::message::{Message, message};
use crate::{FailureCode, Setting};

pub(super) fn read_path(
    path: &Path,
    options: &ReadOptions,
    wanted: Wanted,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let reading = Reading {
        wanted,
        layer: options.layer.as_deref(),
        encoding: encoding::given(options.encoding.as_deref())?,
        mapping: Mapping::new(&options.fields)?,
        unpack_limit: UnpackLimit::default(),
        airfields: options.airfields,
    };
    let label = &label_of(path);
    let origin = Origin { label, path: None, depth: 0 };
    if path == Path::new("-") {
        if io::stdin().is_terminal() {
            return Err(fault(
                FailureCode::WrongContent,
                label,
                "it is a terminal; pipe a file in, or name one",
            ));
        }
        return read_stream(
            &mut reading.unpack_limit.packed(io::stdin().lock()),
            origin,
            &reading,
            sink,
        );
    }
    if path.is_dir() {
        return Err(fault(
            FailureCode::WrongContent,
            label,
            "it is a folder; name the files in it",
        ));
    }
    let mut file = File::open(path).map_err(|cause| unreadable(label, &cause))?;
    match file.metadata() {
        Ok(metadata) if metadata.is_file() => {
            reading.unpack_limit.add_packed(metadata.len());
            read_stream(&mut file, Origin { path: Some(path), ..origin }, &reading, sink)
        }
        _ => read_stream(&mut reading.unpack_limit.packed(file), origin, &reading, sink),
    }
}

fn read_stream(
    stream: &mut dyn Read,
    origin: Origin,
    reading: &Reading,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let label = origin.label;
    let failed = |cause: io::Error| unreadable(label, &cause);
    archive::check_depth(origin.depth, label)?;
    let mut magic = Vec::new();
    stream.take(16).read_to_end(&mut magic).map_err(failed)?;
    let mut stream = magic.as_slice().chain(stream);
    let inside = Origin { depth: origin.depth + 1, ..origin };
    match magic.as_slice() {
        [] => Err(fault(FailureCode::NothingRead, label, "it is empty")),
        start if let Some(packing) = Packing::of(start) => {
            let mut unpacked = packing.unpacked(stream, &reading.unpack_limit).map_err(failed)?;
            read_stream(&mut unpacked, inside, reading, sink)
        }
        start if start.starts_with(parquet::MAGIC) && !start.iter().all(u8::is_ascii_graphic) => {
            on_disk(&mut stream, origin, |path| parquet::read(label, path, reading, sink))
        }
        start if start.starts_with(workbook::OLD_MAGIC) => workbook::read(
            label,
            workbook::BookFormat::Xls,
            &limits::read_document(stream).map_err(failed)?,
            reading,
            sink,
        ),
        [b'P', b'K', 3 | 5, 4 | 6, ..] => on_disk(&mut stream, origin, |path| {
            archive::read(path, inside, reading, sink, read_stream)
        }),
        b"SQLite format 3\0" => {
            on_disk(&mut stream, origin, |path| geopackage::read(label, path, reading, sink))
        }
        start if start.starts_with(shapefile::MAGIC) && !has_extension(label, &["shx"]) => {
            let Some(path) = origin.path else {
                return Err(fault(
                    FailureCode::WrongContent,
                    label,
                    "a shapefile is several files; name its .shp, or zip them",
                ));
            };
            let shp = limits::read_document(stream).map_err(failed)?;
            let mut sidecar = |extension: &str| sidecar(path, extension, &reading.unpack_limit);
            shapefile::read(label, &shp, &mut sidecar, reading.encoding, sink)
        }
        start => match foreign_format(label, start) {
            Some(advice) => Err(fault(FailureCode::WrongContent, label, advice)),
            None => read_text(&mut stream, label, reading, sink),
        },
    }
}

const JSON_EXTENSIONS: &[&str] = &["geojson", "json", "geojsonl", "geojsons", "jsonl", "ndjson"];

fn read_text(
    stream: &mut dyn Read,
    label: &str,
    reading: &Reading,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let failed = |cause: io::Error| unreadable(label, &cause);
    let mut text = TextStream::new(stream, reading.encoding).map_err(failed)?;
    let head = text.head().trim_start();
    let opens_array = head.starts_with('[')
        && head.trim_start_matches(|c: char| c == '[' || c.is_whitespace()).starts_with(['{', '"']);
    if let Some(plan) = TextPlan::of(head) {
        plan.read(label, &text.read_all().map_err(failed)?, reading, sink)?;
    } else if head.starts_with('<') {
        read_xml(&text.read_all().map_err(failed)?, label, reading, sink)?;
    } else if head.starts_with(['{', '\u{1e}'])
        || opens_array
        || has_extension(label, JSON_EXTENSIONS)
    {
        let text = json::mended(text.read_all().map_err(failed)?);
        match geojson::is_geojson(&text) {
            true => geojson::read(label, &text, sink)?,
            false if nmea::is_in_json(&text, &reading.mapping) => {
                nmea::read_json(label, &text, sink)?
            }
            false => json_records::read(label, &text, reading, sink)?,
        }
    } else if openair::is_airspace(head) {
        openair::read(label, &text.read_all().map_err(failed)?, sink)?;
    // A decoder's table may keep each sentence beside its values.
    } else if nmea::is_log(head) && !delimited::has_header(head, &reading.mapping) {
        nmea::read(label, &mut text, sink)?;
    } else {
        delimited::read(&label.place(), delimited::TEXT, &mut text, reading, sink)?;
    }
    text.decoding().report(label, sink);
    Ok(())
}

fn read_xml(text: &str, label: &str, reading: &Reading, sink: &mut dyn Sink) -> Fallible<()> {
    let root = xml::parse(text).map_err(|why| fault(FailureCode::DamagedFile, label, why))?;
    match root.name.as_str() {
        "gpx" => gpx::read(label, &root, reading.wanted, sink),
        "kml" | "Document" | "Folder" | "Placemark" => kml::read(label, &root, reading, sink),
        other => flight_plans::read_xml(label, &root, reading.wanted, sink).unwrap_or_else(|| {
            let why = format!("it is XML of type {}, not GPX or KML", quoted(other));
            Err(fault(
                FailureCode::WrongContent,
                label,
                format!("{why}; export it as one of those"),
            ))
        }),
    }
}

fn foreign_format(label: &str, start: &[u8]) -> Option<Message> {
    const PACKED: [&[u8]; 3] = [b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!\x1a"];
    match start {
        [b'G', b'R', b'I', b'B', _, _, _, 1 | 2, ..] => {
            Some(message!("it is a GRIB file; give that to {}", Setting::Wind))
        }
        [b'%', b'P', b'D', b'F', ..] => {
            Some("it is a PDF; find the same data as CSV or in a GIS format".into())
        }
        [b'f', b'g', b'b', 3, ..] => {
            Some("it is FlatGeobuf; convert it to a GeoPackage with ogr2ogr".into())
        }
        [b'A', b'R', b'R', b'O', b'W', b'1', 0, ..] => {
            Some("it is an Arrow file; save it as Parquet".into())
        }
        _ if is_tiff(start) => Some(message!(
            "it is a TIFF; give that to {} or {}, as a file that is not packed",
            Setting::Terrain,
            Setting::Density
        )),
        _ if PACKED.iter().any(|magic| start.starts_with(magic)) => Some(
            "it is not packed with zip, gzip, bzip2 or zstd; unpack it first, or pipe it in as -"
                .into(),
        ),
        _ if has_extension(label, &["dbf", "shx", "prj", "cpg"]) => {
            Some("it is one part of a shapefile; name the .shp file".into())
        }
        _ if has_extension(label, &["shp", "gpkg", "parquet"]) => {
            Some("it does not begin as a file of its type does; fetch or export it again".into())
        }
        _ => None,
    }
}

/// Zip, Parquet and SQLite need to seek, so a stream is first copied to a temporary file.
fn on_disk(
    stream: &mut dyn Read,
    origin: Origin,
    read: impl FnOnce(&Path) -> Fallible<()>,
) -> Fallible<()> {
    if let (Some(path), 0) = (origin.path, origin.depth) {
        return read(path);
    }
    let copy = NamedTempFile::new().and_then(|mut copy| io::copy(stream, &mut copy).map(|_| copy));
    read(copy.map_err(|cause| unreadable(origin.label, &cause))?.path())
}

/// The file in the same folder with this name, in any case.
pub(super) fn beside(path: &Path, name: &str) -> Option<PathBuf> {
    let exact = path.with_file_name(name);
    if exact.is_file() {
        return Some(exact);
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let entries = folder.unwrap_or(Path::new(".")).read_dir().ok()?.flatten();
    let matching = entries.filter(|entry| entry.file_name().eq_ignore_ascii_case(name));
    matching.map(|entry| path.with_file_name(entry.file_name())).filter(|path| path.is_file()).min()
}

fn sidecar(shp: &Path, extension: &str, unpack_limit: &UnpackLimit) -> Fallible<Option<Vec<u8>>> {
    let is_gzip = |path: &Path| has_extension(&path.to_string_lossy(), &["gz"]);
    let bare = if is_gzip(shp) { shp.with_extension("") } else { shp.to_owned() };
    let exact = bare.with_extension(extension);
    let name = exact.file_name().unwrap_or_default().to_string_lossy();
    let found = (exact.is_file().then(|| exact.clone()))
        .or_else(|| beside(shp, &name))
        .or_else(|| beside(shp, &format!("{name}.gz")));
    let Some(path) = found else { return Ok(None) };
    let bytes = File::open(&path).and_then(|file| match is_gzip(&path) {
        true => Packing::Gzip
            .unpacked(unpack_limit.packed(file), unpack_limit)
            .and_then(limits::read_document),
        false => limits::read_document(file),
    });
    bytes.map(Some).map_err(|cause| unreadable(&label_of(&path), &cause))
}
