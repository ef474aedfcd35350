//! Shapefiles. Records are framed here and decoded by the `shapefile` crate, whose own reader
//! pairs shapes with the wrong rows after a deleted one and trusts the counts that a file claims.

use std::io::Cursor;

use encoding_rs::Encoding;
use geo::{Area, Coord, Intersects, LineString, Polygon};
use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, ReadableShape, Shape};

use super::dbf::DbfTable;
use super::xml;
use crate::failure::Fallible;
use crate::input::layers::Holds;
use crate::input::record::{Geometry, Layer, Parts, Record, Sink, Stated, fault};
use crate::input::recorded;
use crate::input::skip_reason::SkipReason;
use crate::{FailureCode, Warning, WarningCode};

pub(crate) const MAGIC: &[u8] = b"\0\0\x27\x0a";
pub(crate) const HEADER_BYTES: usize = 100;

/// Fetches the file beside the .shp that has this extension, if there is one.
pub(crate) type Sidecars<'a> = dyn FnMut(&str) -> Fallible<Option<Vec<u8>>> + 'a;

pub(crate) fn holds(header: &[u8]) -> Holds {
    match integer(header, 32, u32::from_le_bytes) {
        Some(1 | 11 | 21 | 8 | 18 | 28) => Holds::Points,
        Some(3 | 13 | 23) => Holds::Lines,
        Some(5 | 15 | 25) => Holds::Polygons,
        _ => Holds::Unknown,
    }
}

pub(crate) fn read(
    label: &str,
    shp: &[u8],
    sidecar: &mut Sidecars,
    encoding: Option<&'static Encoding>,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let damaged = |why: String| {
        fault(FailureCode::DamagedFile, label, format!("{why}; fetch or export it again"))
    };
    let shapes = frames(shp, sidecar("shx")?.as_deref()).map_err(damaged)?;
    let text = |bytes: Vec<u8>| encoding_rs::UTF_8.decode(&bytes).0.into_owned();
    let prj = sidecar("prj")?.map(text).filter(|prj| !prj.trim().is_empty());
    let code_page = match sidecar("cpg")? {
        Some(cpg) => Some(text(cpg)),
        None => sidecar("cst")?.map(text),
    };
    let dbf = sidecar("dbf")?;
    let table = dbf.as_deref().map(|dbf| DbfTable::new(dbf, encoding, code_page.as_deref()));
    let mut table = table.transpose().map_err(damaged)?;
    match &table {
        None => {
            let sentence = "its .dbf file is missing, so it has no attributes";
            sink.warn(Warning::new(WarningCode::NoAttributes, sentence).in_file(label));
        }
        Some(table) if table.len() != shapes.len() => {
            let (shapes, rows) = (shapes.len(), table.len());
            return Err(damaged(format!("it has {shapes} shapes, but its .dbf has {rows} rows")));
        }
        Some(_) => {}
    }
    let columns = table.as_mut().map(DbfTable::columns).unwrap_or_default();
    let mut layer = Layer::new(label, "shapefile", prj.map_or(Stated::Nothing, Stated::Crs));
    let metadata = sidecar("shp.xml")?.and_then(|bytes| xml::parse(&text(bytes)).ok());
    layer.settings = recorded::from_description(
        metadata.as_ref().and_then(|root| root.child("dataIdInfo")?.text_of("idAbs")),
    );
    sink.begin(layer.clone())?;
    for (index, shape) in shapes.into_iter().enumerate() {
        let number = index + 1;
        let row = table.as_mut().map_or(Some(Vec::new()), |table| table.row(index));
        let geometry = match row {
            None => Geometry::Excluded(SkipReason::Deleted),
            Some(_) => decode(shape).map_err(|why| layer.fault_at(number, why))?,
        };
        let cells = &row.unwrap_or_default();
        sink.record(Record { number, geometry, columns: &columns, cells })?;
    }
    if let Some(table) = table {
        table.decoding().report(label, sink);
    }
    sink.end()
}

fn integer(bytes: &[u8], at: usize, decode: fn([u8; 4]) -> u32) -> Option<usize> {
    Some(decode(*bytes.get(at..)?.first_chunk()?) as usize)
}

/// Each record's content. The index comes first, since editing can leave dead records behind.
fn frames<'a>(shp: &'a [u8], shx: Option<&[u8]>) -> Result<Vec<&'a [u8]>, String> {
    let words = |bytes, at| integer(bytes, at, u32::from_be_bytes)?.checked_mul(2);
    let frame = |at: usize| shp.get(at.checked_add(8)?..)?.get(..words(shp, at + 4)?);
    let length = words(shp, 24).filter(|_| shp.starts_with(MAGIC) && shp.len() >= HEADER_BYTES);
    let length = length.ok_or("it has no shapefile header")?;
    let index =
        shx.filter(|shx| words(shx, 24) == Some(shx.len())).and_then(|shx| shx.get(HEADER_BYTES..));
    let mut frames = Vec::new();
    let mut end = HEADER_BYTES;
    loop {
        let start = match index {
            Some(index) => words(index, 8 * frames.len()),
            None => (end < length.max(shp.len())).then_some(end),
        };
        let Some(start) = start else { return Ok(frames) };
        let number = frames.len() + 1;
        let frame = frame(start).ok_or_else(|| format!("it is cut short at feature {number}"))?;
        // An index that lists one record many times would multiply the work without limit.
        end += 8 + frame.len();
        if end > shp.len() {
            return Err("its .shx index belongs to another file".into());
        }
        frames.push(frame);
    }
}

/// Whether the counts of parts and points fit the record, and the parts start in order.
fn counts_are_sound(content: &[u8]) -> Option<bool> {
    let count = |at| integer(content, at, u32::from_le_bytes);
    Some(match count(0)? {
        8 | 18 | 28 => count(36)? <= content.len() / 16,
        3 | 13 | 23 | 5 | 15 | 25 => {
            let (parts, points) = (count(36)?, count(40)?);
            let starts = (0..parts).map(|part| count(44 + 4 * part)).chain([Some(points)]);
            parts <= content.len() / 4 && points <= content.len() / 16 && starts.is_sorted()
        }
        kind => kind != 31,
    })
}

fn decode(content: &[u8]) -> Result<Geometry, String> {
    let length =
        i32::try_from(content.len()).ok().filter(|_| counts_are_sound(content) == Some(true));
    let shape = length.and_then(|length| Shape::read_from(&mut Cursor::new(content), length).ok());
    let mut parts = Parts::default();
    match shape {
        Some(Shape::NullShape) => {}
        Some(Shape::Point(point)) => return Ok(lone(&point)),
        Some(Shape::PointM(point)) => return Ok(lone(&point)),
        Some(Shape::PointZ(point)) => return Ok(lone(&point)),
        Some(Shape::Multipoint(shape)) => parts.points = line(shape.points()).0,
        Some(Shape::MultipointM(shape)) => parts.points = line(shape.points()).0,
        Some(Shape::MultipointZ(shape)) => parts.points = line(shape.points()).0,
        Some(Shape::Polyline(shape)) => add_lines(shape.parts(), &mut parts),
        Some(Shape::PolylineM(shape)) => add_lines(shape.parts(), &mut parts),
        Some(Shape::PolylineZ(shape)) => add_lines(shape.parts(), &mut parts),
        Some(Shape::Polygon(shape)) => parts.polygons = polygons(shape.rings()),
        Some(Shape::PolygonM(shape)) => parts.polygons = polygons(shape.rings()),
        Some(Shape::PolygonZ(shape)) => parts.polygons = polygons(shape.rings()),
        Some(Shape::Multipatch(_)) | None => {
            return Err("its shape is damaged, or is a multipatch; export the file again".into());
        }
    }
    Ok(Geometry::Parts(parts))
}

/// Writers mark an empty point with NaN or with the format's "no data" value.
fn lone(point: &impl HasXY) -> Geometry {
    if point.x() > shapefile::NO_DATA {
        Geometry::Point(Coord { x: point.x(), y: point.y() })
    } else {
        Geometry::Parts(Parts::default())
    }
}

fn line(points: &[impl HasXY]) -> LineString {
    points.iter().map(|point| (point.x(), point.y())).collect()
}

fn add_lines(lines: &[Vec<impl HasXY>], parts: &mut Parts) {
    lines.iter().for_each(|points| parts.add_line(line(points)));
}

/// Gives each hole to the smallest outer ring around it: the format does not keep them in order.
/// A "hole" that is inside none was only wound the wrong way.
fn polygons(rings: &[PolygonRing<impl HasXY>]) -> Vec<Polygon> {
    let (outer, inner): (Vec<_>, Vec<_>) = rings
        .iter()
        .filter(|ring| !ring.points().is_empty())
        .partition(|ring| matches!(ring, PolygonRing::Outer(_)));
    let mut shells: Vec<_> =
        outer.iter().map(|ring| Polygon::new(line(ring.points()), vec![])).collect();
    shells.sort_by_cached_key(|shell| shell.unsigned_area().to_bits());
    let mut polygons = shells.clone();
    for hole in inner.iter().map(|ring| line(ring.points())) {
        let samples = || hole.0.iter().step_by(hole.0.len().div_ceil(4));
        let surrounds = |shell: &Polygon| samples().all(|corner| shell.intersects(corner));
        match shells.iter().position(surrounds) {
            Some(owner) => polygons[owner].interiors_push(hole),
            None => polygons.push(Polygon::new(hole, Vec::new())),
        }
    }
    polygons
}
