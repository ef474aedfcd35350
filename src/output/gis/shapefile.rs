//! Two shapefiles, since each holds one type of shape: the route, and its waypoints.

use std::io::Cursor;

use geo::{Coord, LineString};
use shapefile::dbase::{FieldName, FieldValue, Record, TableWriterBuilder};
use shapefile::{Point, Polyline, ShapeWriter};

use crate::failure::Fallible;
use crate::output::encoder_error::cannot_encode;
use crate::output::layers::{Attribute, MapLayer, Shape};
use crate::output::settings;
use crate::output::text::legible;
use crate::output::views::PlanViews;
use crate::output::xml::Xml;

const PRJ: &str = "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,\
                   298.257223563]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";
const LONGEST_FIELD_NAME: usize = 10;
const LONGEST_TEXT: u8 = 254;
/// Bytes 1 to 3 of a table: 1970-01-01 in place of today, so that runs give the same bytes.
const LAST_UPDATE: [u8; 3] = [70, 1, 1];

/// The contents of each of the format's files, in the order that `Format::files` names them.
pub(in crate::output) fn render(views: &PlanViews) -> Fallible<Vec<Vec<u8>>> {
    let mut files = Vec::new();
    for layer in [&views.route, &views.waypoints] {
        files.extend(shapes(layer).map_err(cannot_encode("shapefile"))?);
        files.extend([table(layer)?, PRJ.into(), "UTF-8".into()]);
    }
    files.push(Xml::document("metadata", &[], |xml| {
        let description = settings::as_description(views.plan);
        xml.parent("dataIdInfo", &[], |xml| xml.text("idAbs", &description));
    }));
    Ok(files)
}

fn shapes(layer: &MapLayer) -> Result<[Vec<u8>; 2], shapefile::Error> {
    let point = |at: &Coord| Point::new(at.x, at.y);
    let part = |line: &LineString| line.coords().map(point).collect();
    let (mut shp, mut shx) = (Cursor::new(Vec::new()), Cursor::new(Vec::new()));
    let mut writer = ShapeWriter::with_shx(&mut shp, &mut shx);
    for feature in &layer.features {
        match &feature.shape {
            Shape::Point(at) => writer.write_shape(&point(&at.0))?,
            Shape::Lines(lines) => {
                writer.write_shape(&Polyline::with_parts(lines.iter().map(part).collect()))?;
            }
            Shape::Areas(_) => return Err(shapefile::Error::InvalidShapeRecordSize),
        }
    }
    writer.finalize()?;
    drop(writer);
    Ok([shp.into_inner(), shx.into_inner()])
}

fn table(layer: &MapLayer) -> Fallible<Vec<u8>> {
    let short = |name: &str| format!("{name:.LONGEST_FIELD_NAME$}");
    let mut builder = TableWriterBuilder::new();
    for (name, value) in layer.columns() {
        let name = FieldName::try_from(short(name).as_str()).map_err(cannot_encode("shapefile"))?;
        builder = match value {
            Attribute::Text(_) => builder.add_character_field(name, LONGEST_TEXT),
            // A date field would lose the time of day.
            Attribute::Time(_) => builder.add_character_field(name, 32),
            Attribute::Integer(_) | Attribute::Rank(_) => builder.add_numeric_field(name, 18, 0),
            Attribute::Real(_) => builder.add_numeric_field(name, 24, 4),
        };
    }
    let mut dbf = Cursor::new(Vec::new());
    let mut writer = builder.build_with_dest(&mut dbf);
    for feature in &layer.features {
        let mut record = Record::default();
        for (name, value) in &feature.attributes {
            record.insert(short(name), field(value));
        }
        writer.write_record(&record).map_err(cannot_encode("shapefile"))?;
    }
    writer.finalize().map_err(cannot_encode("shapefile"))?;
    drop(writer);
    let mut bytes = dbf.into_inner();
    bytes[1..4].copy_from_slice(&LAST_UPDATE);
    Ok(bytes)
}

fn field(value: &Attribute) -> FieldValue {
    match value {
        Attribute::Rank(rank) => FieldValue::Numeric(Some(*rank as f64)),
        Attribute::Integer(number) => FieldValue::Numeric(number.map(|number| number as f64)),
        Attribute::Real(number) => FieldValue::Numeric(*number),
        Attribute::Text(_) | Attribute::Time(_) => {
            FieldValue::Character(value.to_text().map(|text| {
                let mut text = legible(&text);
                text.truncate(text.floor_char_boundary(LONGEST_TEXT.into()));
                text
            }))
        }
    }
}
