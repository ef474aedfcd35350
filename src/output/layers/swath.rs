//! The swath: the sea within half a sweep width of the search.

use geo::{LineString, Polygon, unary_union};

use super::{Kind, MapFeature, Shape};
use crate::geodesy::antimeridian::{cut_polygons, traced};
use crate::geodesy::geodesic::{course_deg, densify, destination};
use crate::{FlightPlan, Phase, Position, Zone};

/// A line beside a geodesic is not one itself, but is within metres of one over this length.
const SIDE_STEP_KM: f64 = 50.0;
const CAP_STEPS: u32 = 18;

/// One closed, clockwise ring round each leg that searches. None without a sensor.
pub(in crate::output) fn rings(plan: &FlightPlan) -> Vec<Vec<Position>> {
    let Some(sensor) = plan.sensor else { return Vec::new() };
    let radius_km = sensor.sweep_width().km() / 2.0;
    let ring = |(from, to): (Position, Position)| {
        // A repeated waypoint has no course, and its neighbours' rings already cover it.
        (from != to).then(|| {
            let mut ring = side_and_cap(from, to, radius_km);
            ring.extend(side_and_cap(to, from, radius_km));
            ring.push(ring[0]);
            ring
        })
    };
    let route = plan.itinerary();
    let searching = route.legs().zip(&plan.legs).filter(|(_, leg)| leg.phase == Phase::Search);
    searching.filter_map(|(ends, _)| ring(ends)).collect()
}

/// Up the leg's left side, and round its far end.
fn side_and_cap(from: Position, to: Position, radius_km: f64) -> Vec<Position> {
    let along = densify(from, to, SIDE_STEP_KM);
    let left =
        |step: &[Position]| destination(step[0], course_deg(step[0], step[1]) - 90.0, radius_km);
    let back_deg = course_deg(to, along[along.len() - 2]);
    let round = |step: u32| {
        let turn_deg = 180.0 * f64::from(step) / f64::from(CAP_STEPS);
        destination(to, back_deg + 90.0 + turn_deg, radius_km)
    };
    along.windows(2).map(left).chain((0..CAP_STEPS).map(round)).collect()
}

pub(super) fn feature(plan: &FlightPlan) -> Option<MapFeature> {
    let width = plan.sensor?.sweep_width();
    let polygon = |ring: &Vec<Position>| {
        let outline: LineString = traced(ring).into_iter().map(Position::to_geo).collect();
        Polygon::new(outline, Vec::new())
    };
    // A zone knows how to carry a ring across the antimeridian and round a pole.
    let legs = Zone::from_polygons(String::new(), rings(plan).iter().map(polygon).collect());
    let whole = unary_union(&cut_polygons(legs.shape()));
    (!whole.0.is_empty()).then(|| {
        MapFeature::new(Shape::Areas(whole), Kind::Swath, "Swath").real(
            "width_km",
            Some(width.km()),
            3,
        )
    })
}
