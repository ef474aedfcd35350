//! GeoJSON: collections, lone features and geometries, and sequences of them.
//!
//! A first pass checks the syntax and finds the features and the `crs` member, which may follow
//! them. Features are then parsed one at a time, so memory stays near the size of the text.

use geo::{Coord, LineString};
use geojson::GeometryValue;
use serde_json::Value;
use serde_json::value::RawValue;

use super::json::{List, Object, cell};
use crate::failure::Fallible;
use crate::input::record::{Attributes, Form, Geometry, Layer, Parts, Sink, Stated, fault};
use crate::input::text::number::small_number;
use crate::input::text::quoted;
use crate::{Failure, FailureCode, Warning, WarningCode};

/// The newest `"seasweep": {"format": N}` that can be read.
const FORMAT: f64 = 1.0;

/// Whether the text's first object is GeoJSON, or too broken to tell from it.
pub(crate) fn is_geojson(text: &str) -> bool {
    let head = &text[..text.floor_char_boundary(300)];
    let first = text.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let is_feature = |item: Object<true>| {
        let is_object = |name| item.get(name).is_some_and(|value| value.get().starts_with('{'));
        let kind = item.get("type").map(cell);
        item.features.is_some()
            || is_object("geometry")
            || kind.is_some_and(|kind| {
                kind.starts_with("Feature")
                    || item.get("coordinates").or(item.get("geometries")).is_some()
            })
    };
    let has_only_values = || {
        text.contains("\":")
            && !["\"geometry\"", "\"features\"", "\"coordinates\"", "\"Feature"]
                .iter()
                .any(|word| text.contains(word))
    };
    head.contains("\"FeatureCollection\"") && text.trim_start().starts_with('{')
        || serde_json::Deserializer::from_str(first)
            .into_iter()
            .next()
            .is_none_or(|item| item.map_or_else(|_| !has_only_values(), is_feature))
}

pub(crate) fn read(label: &str, text: &str, sink: &mut dyn Sink) -> Fallible<()> {
    let mut open: Option<Layer> = None;
    let mut attributes = Attributes::default();
    let mut number = 0;
    for item in items(text) {
        let item = item.map_err(|cause| malformed(label, &cause))?;
        let layer = layer_of(label, &item)
            .map_err(|why| fault(FailureCode::CoordinateSystem, label, why))?;
        if open.as_ref().is_none_or(|open| open.crs != layer.crs) {
            if open.replace(layer.clone()).is_some() {
                sink.end()?;
            }
            sink.begin(layer.clone())?;
        }
        if let Some(sign) = cut_short(&item) {
            let sentence = format!(
                "the server sent only a part of what was asked for ({sign}); fetch the rest, or ask for a smaller area"
            );
            sink.warn(Warning::new(WarningCode::DownloadCutShort, sentence).in_file(label));
        }
        if item.features.is_none() {
            number += 1;
            let geometry = take_feature(&item, &mut attributes);
            attributes.send(sink, number, geometry.map_err(|why| layer.fault_at(number, why))?)?;
        }
        for raw in item.features.iter().flatten() {
            number += 1;
            let geometry = serde_json::from_str(raw.get())
                .map_err(|_| format!("{} is not a GeoJSON feature", quoted(raw.get())))
                .and_then(|feature: Object| take_feature(&feature, &mut attributes));
            attributes.send(sink, number, geometry.map_err(|why| layer.fault_at(number, why))?)?;
        }
    }
    open.map_or(Ok(()), |_| sink.end())
}

fn items(text: &str) -> Box<dyn Iterator<Item = serde_json::Result<Object<'_, true>>> + '_> {
    if !text.trim_start().starts_with('[') {
        return Box::new(serde_json::Deserializer::from_str(text).into_iter());
    }
    match serde_json::from_str(text) {
        Ok(List(items)) => Box::new(items.into_iter().map(Ok)),
        Err(cause) => Box::new(std::iter::once(Err(cause))),
    }
}

/// How ArcGIS, WFS and OGC API servers say that there are more features.
fn cut_short(item: &Object<true>) -> Option<String> {
    const FLAG: &str = "exceededTransferLimit";
    let sent = item.features.as_ref()?.len() as u64;
    let member = |name| {
        item.get(name)
            .and_then(|raw| serde_json::from_str::<Value>(raw.get()).ok())
            .unwrap_or_default()
    };
    if member(FLAG) == true || member("properties")[FLAG] == true {
        return Some(FLAG.into());
    }
    let links = member("links");
    let has_next = links.as_array().into_iter().flatten().any(|link| link["rel"] == "next");
    let by_count = ["numberMatched", "totalFeatures"].into_iter().find_map(|name| {
        member(name)
            .as_u64()
            .filter(|&all| all > sent)
            .map(|all| format!("{sent} features, and {name} is {all}"))
    });
    let is_whole = member("numberMatched").as_u64() == Some(sent);
    by_count.or_else(|| (has_next && !is_whole).then(|| "it links to a next page".into()))
}

fn malformed(label: &str, cause: &serde_json::Error) -> Failure {
    let remedy =
        if cause.is_eof() { "it is cut short, so fetch it again" } else { "mend it there" };
    fault(FailureCode::DamagedFile, label, format!("not valid GeoJSON: {cause}; {remedy}"))
}

fn layer_of(label: &str, item: &Object<true>) -> Result<Layer, String> {
    let mut layer = Layer::new(label, "GeoJSON", Stated::Degrees);
    let member =
        |name| item.get(name).and_then(|raw| serde_json::from_str::<Value>(raw.get()).ok());
    if let Some(ours) = member("seasweep").filter(Value::is_object) {
        let format = as_text(&ours["format"]);
        if small_number(&format).is_none_or(|format| format > FORMAT) {
            return Err(format!(
                "it is in seasweep's format {}, and this version reads format {FORMAT}; \
                 upgrade seasweep",
                quoted(&format)
            ));
        }
        (layer.crs, layer.form) = (Stated::wgs84(), Form::OwnFeatures);
        layer.settings = settings(&ours["settings"]);
    }
    if let Some(crs) = member("crs").filter(|crs| !crs.is_null()) {
        let properties = &crs["properties"];
        let named = crs.as_str().or(properties["name"].as_str()).or(properties["urn"].as_str());
        layer.crs = Stated::Crs(match (named, &properties["code"]) {
            (Some(name), _) => name.to_owned(),
            (None, Value::Null) => crs.to_string(),
            (None, code) => format!("EPSG:{}", as_text(code)),
        });
    }
    Ok(layer)
}

fn as_text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

pub(super) fn settings(recorded: &Value) -> Vec<(String, String)> {
    let mut pairs = Vec::new();
    for (flag, value) in recorded.as_object().into_iter().flatten() {
        let values = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        pairs.extend(values.iter().map(|value| (flag.clone(), as_text(value))));
    }
    pairs
}

/// Sets the feature's attributes, and returns its geometry.
fn take_feature<'a, const TOP: bool>(
    feature: &Object<'a, TOP>,
    attributes: &mut Attributes<'a>,
) -> Result<Geometry, String> {
    if let Some(properties) = feature.get("properties").filter(|raw| !is_blank(raw)) {
        let properties: Object = serde_json::from_str(properties.get())
            .map_err(|_| format!("its properties, {}, are no object", quoted(properties.get())))?;
        for (name, value) in &properties.members {
            attributes.set(name, cell(value))?;
        }
    }
    if feature.get("attributes").is_some() && feature.get("type").is_none() {
        return Err(
            "this is Esri's JSON; ask its server for f=geojson, or convert it with ogr2ogr".into(),
        );
    }
    // A record that has only a geometry keeps its values beside it.
    let is_bare = feature.get("type").is_none() && feature.get("properties").is_none();
    for (name, value) in &feature.members {
        if matches!(name.as_ref(), "id" | "mmsi") || is_bare && name != "geometry" {
            attributes.set(name, cell(value))?;
        }
    }
    match (feature.get("geometry"), feature.get("type").map(cell).as_deref()) {
        (Some(geometry), _) => geometry_of(geometry.get()),
        (None, Some("Feature")) => Ok(Geometry::Parts(Parts::default())),
        _ if feature.get("coordinates").or(feature.get("geometries")).is_some() => {
            geometry_of(&feature.to_json())
        }
        _ => Err("this is JSON, but not a GeoJSON feature, geometry or collection; \
                  export it as GeoJSON or CSV"
            .into()),
    }
}

/// PHP writes an empty object as `[]`.
fn is_blank(raw: &RawValue) -> bool {
    matches!(raw.get(), "null" | "[]")
}

fn geometry_of(json: &str) -> Result<Geometry, String> {
    let unreadable = |cause: serde_json::Error| {
        let cause = cause.to_string();
        let cause = cause.split(" at line ").next().unwrap_or_default().to_owned();
        format!("its geometry {} is not valid: {cause}", quoted(json))
    };
    let geometry = match serde_json::from_str::<Option<geojson::Geometry>>(json) {
        Ok(geometry) => geometry,
        Err(_) => serde_json::from_str(json)
            .and_then(|value| serde_json::from_value(mended(value)))
            .map_err(unreadable)?,
    };
    let mut parts = Parts::default();
    match geometry.map(|geometry| geometry.value) {
        Some(GeometryValue::Point { coordinates }) => {
            return corner(&coordinates).map(Geometry::Point);
        }
        Some(other) => collect(&other, &mut parts)?,
        None => {}
    }
    Ok(Geometry::Parts(parts))
}

/// Turns an empty geometry into null and quoted coordinates into numbers, which the crate refuses.
fn mended(mut geometry: Value) -> Value {
    fn unquote(value: &mut Value) {
        match value {
            Value::Array(values) => values.iter_mut().for_each(unquote),
            Value::String(text) => {
                if let Some(number) = small_number(text) {
                    *value = number.into();
                }
            }
            _ => {}
        }
    }
    let Some(coordinates) = geometry.get_mut("coordinates") else { return geometry };
    if coordinates.is_null()
        || coordinates.as_array().is_some_and(|all| all.iter().all(Value::is_null))
    {
        return Value::Null;
    }
    unquote(coordinates);
    geometry
}

fn corner(position: &geojson::Position) -> Result<Coord, String> {
    match *position.as_slice() {
        [x, y, ..] => Ok(Coord { x, y }),
        ref short => Err(format!("position {short:?} needs a longitude and a latitude")),
    }
}

fn collect(geometry: &GeometryValue, parts: &mut Parts) -> Result<(), String> {
    let line =
        |line: &Vec<geojson::Position>| line.iter().map(corner).collect::<Result<LineString, _>>();
    let lines = |lines: &Vec<_>| lines.iter().map(line).collect::<Result<Vec<_>, _>>();
    match geometry {
        GeometryValue::Point { coordinates } => parts.points.push(corner(coordinates)?),
        GeometryValue::MultiPoint { coordinates } => parts.points.extend(line(coordinates)?),
        GeometryValue::LineString { coordinates } => parts.add_line(line(coordinates)?),
        GeometryValue::MultiLineString { coordinates } => {
            lines(coordinates)?.into_iter().for_each(|line| parts.add_line(line));
        }
        GeometryValue::Polygon { coordinates } => parts.add_polygon(lines(coordinates)?),
        GeometryValue::MultiPolygon { coordinates } => {
            for rings in coordinates {
                parts.add_polygon(lines(rings)?);
            }
        }
        GeometryValue::GeometryCollection { geometries } => {
            for member in geometries {
                collect(&member.value, parts)?;
            }
        }
    }
    Ok(())
}
