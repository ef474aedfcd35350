//! Where the routes may not go, as far as it concerns them.

use geo::{CoordsIter, MultiPolygon, Rect};

use super::feature::{Kind, MapFeature, MapLayer, Shape};
use crate::geodesy::antimeridian::{cut_polygons, within};
use crate::output::nearby::{Neighbours, circle};
use crate::{FlightPlan, Zone};

/// A zone with more is cut off at the window.
const MOST_WHOLE_CORNERS: usize = 2000;

pub(super) fn zones(plan: &FlightPlan, window: Rect) -> MapLayer {
    let feature = |zone: &Zone| {
        let near = zone.near(window)?;
        let is_whole = zone.shape().coords_count() <= MOST_WHOLE_CORNERS;
        let shape = if is_whole { cut_polygons(zone.shape()) } else { cropped(&near, window)? };
        let feature = MapFeature::new(Shape::Areas(shape), Kind::Zone, zone.name()).real(
            "clearance_km",
            Some(zone.clearance_km(plan.clearance.km())),
            3,
        );
        Some(feature.text("cropped", (!is_whole).then_some("true")))
    };
    MapLayer::new(Kind::Zone, plan.zones.iter().filter_map(feature).collect())
}

pub(super) fn borders(flights: &[FlightPlan], window: Rect) -> MapLayer {
    let neighbours = Neighbours::of(flights, window);
    let feature = |country: &Zone| {
        let feature =
            MapFeature::new(Shape::Areas(cropped(country, window)?), Kind::Border, country.name())
                .real("clearance_km", neighbours.are_barred.then_some(neighbours.clearance_km), 3);
        Some(feature.text("credit", neighbours.credit().as_deref()))
    };
    MapLayer::new(Kind::Border, neighbours.countries.iter().filter_map(feature).collect())
}

pub(super) fn area(plan: &FlightPlan) -> Option<MapFeature> {
    let area = plan.limits.within.as_ref()?;
    Some(MapFeature::new(Shape::Areas(cut_polygons(area.shape())), Kind::Within, area.name()))
}

pub(super) fn radius(plan: &FlightPlan) -> Option<MapFeature> {
    let (centre, km) = plan.limits.radius?;
    let disc = circle(centre, km);
    Some(MapFeature::new(Shape::Areas(cut_polygons(disc.shape())), Kind::Radius, disc.name()).real(
        "radius_km",
        Some(km),
        3,
    ))
}

fn cropped(zone: &Zone, window: Rect) -> Option<MultiPolygon> {
    let parts: MultiPolygon = zone.shape().iter().flat_map(|part| within(part, window)).collect();
    (!parts.0.is_empty()).then(|| cut_polygons(&parts))
}
