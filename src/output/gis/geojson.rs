//! The route and its waypoints as RFC 7946 GeoJSON.

use geojson::{FeatureCollection, GeometryValue, JsonObject, JsonValue};

use crate::failure::Fallible;
use crate::output::encoder_error::cannot_encode;
use crate::output::layers::{Attribute, MapFeature, Shape};
use crate::output::settings;
use crate::output::views::PlanViews;

pub(in crate::output) fn render(views: &PlanViews) -> Fallible<Vec<u8>> {
    let features = views.route.features.iter().chain(&views.waypoints.features);
    let mut collection = FeatureCollection::new(features.map(feature));
    let record = ("seasweep".to_owned(), settings::as_json(views.plan));
    collection.foreign_members = Some(JsonObject::from_iter([record]));
    let mut bytes = serde_json::to_vec(&collection).map_err(cannot_encode("GeoJSON"))?;
    bytes.push(b'\n');
    Ok(bytes)
}

fn feature(feature: &MapFeature) -> geojson::Feature {
    let mut written = geojson::Feature::from(match &feature.shape {
        Shape::Point(point) => GeometryValue::from(point),
        Shape::Lines(lines) if lines.0.len() == 1 => GeometryValue::from(&lines.0[0]),
        Shape::Lines(lines) => GeometryValue::from(lines),
        Shape::Areas(areas) => GeometryValue::from(areas),
    });
    for (name, value) in &feature.attributes {
        let value: JsonValue = match value {
            Attribute::Rank(rank) => (*rank).into(),
            Attribute::Integer(number) => (*number).into(),
            Attribute::Real(number) => (*number).into(),
            Attribute::Text(_) | Attribute::Time(_) => value.to_text().into(),
        };
        written.set_property(*name, value);
    }
    written
}
