//! Two shapefiles, since each holds one type of shape: the route, and its waypoints.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use geo::{Coord, LineString};
use shapefile::dbase::{FieldName, FieldValue, Record, TableWriterBuilder};
use shapefile::{Point, Polyline, ShapeWriter};

use crate::Result;
use crate::output::layers::{Layer, Shape, Value};
use crate::output::render::cannot_encode;
use crate::output::scene::Scene;
use crate::output::settings;
use crate::output::text::legible;
use crate::output::xml::Xml;

const SIDECARS: [&str; 4] = ["shx", "dbf", "prj", "cpg"];
const PRJ: &str = "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,\
                   298.257223563]],PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";
const LONGEST_FIELD_NAME: usize = 10;
const LONGEST_TEXT: u8 = 254;
/// Bytes 1 to 3 of a table: 1970-01-01 in place of today, so that runs give the same bytes.
const LAST_UPDATE: [u8; 3] = [70, 1, 1];

/// The route's files, the waypoints' files, then the metadata that records the settings.
pub(in crate::output) fn paths(route: &Path) -> Vec<PathBuf> {
    let mut name = route.file_stem().unwrap_or_default().to_owned();
    name.push("_waypoints.shp");
    let set = |shp: &Path| {
        let sidecars = SIDECARS.map(|sidecar| shp.with_extension(sidecar));
        std::iter::once(shp.to_owned()).chain(sidecars)
    };
    let metadata = route.with_added_extension("xml");
    set(route).chain(set(&route.with_file_name(name))).chain([metadata]).collect()
}

/// The contents of each of [`paths`].
pub(in crate::output) fn render(scene: &Scene) -> Result<Vec<Vec<u8>>> {
    let mut files = Vec::new();
    for layer in [&scene.route, &scene.waypoints] {
        files.extend(shapes(layer).map_err(cannot_encode("shapefile"))?);
        files.extend([table(layer)?, PRJ.into(), "UTF-8".into()]);
    }
    files.push(Xml::document("metadata", &[], |xml| {
        let description = settings::as_description(scene.plan);
        xml.parent("dataIdInfo", &[], |xml| xml.text("idAbs", &description));
    }));
    Ok(files)
}

fn shapes(layer: &Layer) -> Result<[Vec<u8>; 2], shapefile::Error> {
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

fn table(layer: &Layer) -> Result<Vec<u8>> {
    let short = |name: &str| format!("{name:.LONGEST_FIELD_NAME$}");
    let mut builder = TableWriterBuilder::new();
    for (name, value) in layer.columns() {
        let name = FieldName::try_from(short(name).as_str()).map_err(cannot_encode("shapefile"))?;
        builder = match value {
            Value::Text(_) => builder.add_character_field(name, LONGEST_TEXT),
            // A date field would lose the time of day.
            Value::Time(_) => builder.add_character_field(name, 32),
            Value::Integer(_) => builder.add_numeric_field(name, 18, 0),
            Value::Real(_) => builder.add_numeric_field(name, 24, 4),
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

fn field(value: &Value) -> FieldValue {
    match value {
        Value::Integer(number) => FieldValue::Numeric(number.map(|number| number as f64)),
        Value::Real(number) => FieldValue::Numeric(*number),
        Value::Text(_) | Value::Time(_) => FieldValue::Character(value.to_text().map(|text| {
            let mut text = legible(&text);
            text.truncate(text.floor_char_boundary(LONGEST_TEXT.into()));
            text
        })),
    }
}
