//! The route and its waypoints as RFC 7946 GeoJSON.

use geojson::{FeatureCollection, GeometryValue, JsonObject, JsonValue};

use crate::Result;
use crate::output::layers::{Feature, Shape, Value};
use crate::output::render::cannot_encode;
use crate::output::scene::Scene;
use crate::output::settings;

pub(in crate::output) fn render(scene: &Scene) -> Result<Vec<u8>> {
    let features = scene.route.features.iter().chain(&scene.waypoints.features);
    let mut collection = FeatureCollection::new(features.map(feature));
    let record = ("seasweep".to_owned(), settings::as_json(scene.plan));
    collection.foreign_members = Some(JsonObject::from_iter([record]));
    let mut bytes = serde_json::to_vec(&collection).map_err(cannot_encode("GeoJSON"))?;
    bytes.push(b'\n');
    Ok(bytes)
}

fn feature(feature: &Feature) -> geojson::Feature {
    let mut written = geojson::Feature::from(match &feature.shape {
        Shape::Point(point) => GeometryValue::from(point),
        Shape::Lines(lines) if lines.0.len() == 1 => GeometryValue::from(&lines.0[0]),
        Shape::Lines(lines) => GeometryValue::from(lines),
        Shape::Areas(areas) => GeometryValue::from(areas),
    });
    for (name, value) in &feature.attributes {
        let value: JsonValue = match value {
            Value::Integer(number) => (*number).into(),
            Value::Real(number) => (*number).into(),
            Value::Text(_) | Value::Time(_) => value.to_text().into(),
        };
        written.set_property(*name, value);
    }
    written
}
