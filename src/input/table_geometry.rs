//! The geometry of a table's row, from its latitude and longitude, X and Y, or WKT.

use geo::coord;
use wkt::TryFromWkt;

use super::columns::{Columns, Value};
use super::fields::{Field, RAW_AIS_DEGREES};
use super::limits;
use super::record::{Cells, Geometry, Parts};
use super::text::angle::{Axis, parse_angle};
use super::text::number::Numbers;
use super::text::parse_pair;
use super::text::quantity::split_unit;
use crate::Setting;
use crate::message::{Message, message};

pub(super) fn from_columns(
    columns: &Columns,
    cells: &dyn Cells,
    numbers: &mut Numbers,
) -> Result<Geometry, Message> {
    let (x, y) = match columns.position_fields() {
        Some([Field::Lat, ..]) => (
            angle(columns, cells, Axis::Longitude, numbers)?,
            angle(columns, cells, Axis::Latitude, numbers)?,
        ),
        Some([Field::X, ..]) => {
            let mut read = |field, axis| {
                columns.parsed(field, cells, |value| ordinate(value, axis, numbers), f64::eq)
            };
            (read(Field::X, Axis::Longitude)?, read(Field::Y, Axis::Latitude)?)
        }
        Some([Field::Position]) => {
            let parse = |value: Value| parse_pair(value.text).map_err(|why| value.fault(why));
            let (lat, lon) = columns.parsed(Field::Position, cells, parse, PartialEq::eq)?.unzip();
            (lon, lat)
        }
        _ => return from_wkt(columns, cells),
    };
    Ok(match x.zip(y) {
        Some((x, y)) => Geometry::Point(coord! { x: x, y: y }),
        None => Geometry::Parts(Parts::default()),
    })
}

pub(super) fn from_wkt(columns: &Columns, cells: &dyn Cells) -> Result<Geometry, Message> {
    let parts = columns.parsed(Field::Wkt, cells, well_known_text, |_, _| true)?;
    Ok(Geometry::Parts(parts.unwrap_or_default()))
}

/// A latitude or longitude, whose minutes, seconds and hemisphere may have columns of their own.
fn angle(
    columns: &Columns,
    cells: &dyn Cells,
    axis: Axis,
    numbers: &mut Numbers,
) -> Result<Option<f64>, Message> {
    let (field, extras) = match axis {
        Axis::Latitude => (Field::Lat, [Field::LatMinutes, Field::LatSeconds, Field::LatSide]),
        Axis::Longitude => (Field::Lon, [Field::LonMinutes, Field::LonSeconds, Field::LonSide]),
    };
    let has_extras = extras.iter().any(|&extra| columns.has(extra));
    if let ([column], false) = (columns.of(field), has_extras)
        && let Some(degrees) = cells.real(column.index)
        && column.meaning.scale.is_none_or(|scale| scale == 1.0)
    {
        // As text, it would have had a decimal point.
        numbers.learn_from(".");
        return Ok(Some(degrees));
    }
    let parse = |value: Value| {
        let joined = has_extras.then(|| {
            let extras = extras.iter().filter_map(|&extra| columns.text(extra, cells));
            std::iter::once(value.text).chain(extras).collect::<Vec<_>>().join(" ")
        });
        let value = Value { text: joined.as_deref().unwrap_or(value.text), ..value };
        numbers.learn_from(value.text);
        let degrees = parse_angle(value.text, axis).map_err(|why| value.fault(why))?;
        if value.column.meaning.scale == Some(RAW_AIS_DEGREES) {
            return Ok(degrees / 600_000.0);
        }
        let southern_or_western_column = value.column.meaning.scale == Some(-1.0);
        let is_reversed = southern_or_western_column && !value.text.contains(['N', 'E']);
        Ok(if is_reversed { -degrees.abs() } else { degrees })
    };
    columns.parsed(field, cells, parse, f64::eq)
}

/// An X or Y, which may be a length or an angle.
fn ordinate(value: Value, axis: Axis, numbers: &mut Numbers) -> Result<f64, Message> {
    let (number, unit) = split_unit(value.text);
    let length = numbers.parse(if unit == "m" { number } else { value.text });
    length.or_else(|why| parse_angle(value.text, axis).map_err(|_| value.fault(why)))
}

fn well_known_text(value: Value) -> Result<Parts, Message> {
    let text = match value.text.split_once(';') {
        None => value.text,
        Some((srid, text)) if srid.eq_ignore_ascii_case("SRID=4326") => text,
        Some(_) => {
            return Err(value.fault(message!(
                "has its own SRID; remove that, and give it as {}",
                Setting::Crs
            )));
        }
    };
    // The parser recurses at each bracket, and ignores whatever follows the last.
    let mut depth = 0usize;
    for (at, byte) in text.bytes().enumerate() {
        depth =
            if byte == b')' { depth.saturating_sub(1) } else { depth + usize::from(byte == b'(') };
        if depth > limits::NESTING {
            return Err(value.fault(format!("is nested more than {} deep", limits::NESTING)));
        }
        if byte == b')' && depth == 0 && at + 1 < text.len() {
            return Err(value.fault("goes on after its last bracket; give each geometry a row"));
        }
    }
    let geometry = geo::Geometry::try_from_wkt_str(text)
        .map_err(|_| value.fault("is not WKT such as POINT (139.45 35.45)"))?;
    let mut parts = Parts::default();
    collect(geometry, &mut parts);
    Ok(parts)
}

fn collect(geometry: geo::Geometry, parts: &mut Parts) {
    use geo::Geometry::*;
    match geometry {
        Point(point) => parts.points.push(point.0),
        Line(line) => parts.add_line(line.into()),
        LineString(line) => parts.add_line(line),
        Polygon(polygon) => {
            let (exterior, holes) = polygon.into_inner();
            parts.add_polygon(std::iter::once(exterior).chain(holes));
        }
        Rect(rectangle) => parts.polygons.push(rectangle.to_polygon()),
        Triangle(triangle) => parts.polygons.push(triangle.to_polygon()),
        MultiPoint(all) => all.into_iter().for_each(|one| collect(one.into(), parts)),
        MultiLineString(all) => all.into_iter().for_each(|one| collect(one.into(), parts)),
        MultiPolygon(all) => all.into_iter().for_each(|one| collect(one.into(), parts)),
        GeometryCollection(all) => all.into_iter().for_each(|one| collect(one, parts)),
    }
}
