//! The plan as map layers in WGS 84 degrees, which every GIS format writes in its own way.

mod feature;
pub(super) mod swath;

use geo::{InterpolatePoint, MultiPolygon, Rhumb};

pub(super) use self::feature::{Attribute, Kind, MapFeature, MapLayer, Shape};
use super::flight_order::waypoints_as_flown;
use super::text::{direction, open_mark, ship_label};
use crate::geodesy::antimeridian::{cut_line, cut_polygons, traced};
use crate::geodesy::coastline;
use crate::geodesy::geodesic::distance_km;
use crate::{Contact, FlightPlan, Position, Zone};

/// A rhumb line is so nearly straight in degrees that long pieces follow it.
const TRACK_STEP_KM: f64 = 50.0;

pub(super) fn route(plan: &FlightPlan) -> MapLayer {
    let corners: Vec<Position> =
        waypoints_as_flown(plan).map(|waypoint| waypoint.position).collect();
    let violations = (!plan.violations.is_empty()).then(|| plan.violations.join("; "));
    let line = MapFeature::new(Shape::Lines(cut_line(&traced(&corners))), Kind::Route, &plan.name)
        .text("method", Some(&plan.method))
        .real("length_km", Some(plan.length_km), 3)
        .real("expected_ships", plan.sensor.map(|_| plan.expected_ships), 4)
        .real("total_weight", plan.sensor.map(|_| plan.total_weight), 4)
        .seconds("duration_s", plan.duration())
        .time("depart", plan.depart)
        .time("return", plan.time_at(plan.length_km))
        .text("violations", violations.as_deref())
        .text("open_route", open_mark(plan));
    MapLayer::new(Kind::Route, vec![line])
}

/// Each with the time that it is reached, and any leg that leaves it.
pub(super) fn waypoints(plan: &FlightPlan) -> MapLayer {
    let points = waypoints_as_flown(plan).take(plan.waypoints.len()).map(|waypoint| {
        let leg = plan.legs.get(waypoint.index);
        MapFeature::new(Shape::point(waypoint.position), Kind::Waypoint, waypoint.name)
            .integer("seq", waypoint.index + 1)
            .real("course_deg", leg.map(|leg| direction(leg.course_deg, 1)), 1)
            .real("leg_km", leg.map(|leg| leg.length_km), 3)
            .real("flown_km", Some(waypoint.flown_km), 3)
            .seconds("elapsed_s", waypoint.elapsed)
            .time("time", waypoint.time)
            .real("expected_ships", plan.sensor.and(leg).map(|leg| leg.expected_ships), 4)
            .text("open_route", open_mark(plan))
    });
    MapLayer::new(Kind::Waypoint, points.collect())
}

/// Ships, their tracks, zones and the swath: those of them that the plan has.
pub(super) fn surroundings(plan: &FlightPlan) -> Vec<MapLayer> {
    let contacts = || plan.contacts.iter().zip(1..);
    let mut layers = vec![
        MapLayer::new(Kind::Ship, contacts().map(|(c, number)| ship(plan, c, number)).collect()),
        MapLayer::new(Kind::Track, contacts().filter_map(|(c, number)| track(c, number)).collect()),
        MapLayer::new(Kind::Zone, plan.zones.iter().map(|each| zone(plan, each)).collect()),
        MapLayer::new(Kind::Swath, swath::feature(plan).into_iter().collect()),
    ];
    layers.retain(|layer| !layer.features.is_empty());
    layers
}

/// Where it is forecast to be at the closest approach.
fn ship(plan: &FlightPlan, contact: &Contact, number: usize) -> MapFeature {
    MapFeature::new(Shape::point(contact.position), Kind::Ship, &ship_label(&contact.ship, number))
        .text("ship_id", contact.ship.id.as_deref())
        .real("chance", Some(contact.chance), 4)
        .real("weight", Some(contact.ship.weight), 6)
        .integer("leg", contact.leg + 1)
        .time("time", plan.time_at(contact.flown_km))
        .real("bearing_deg", Some(direction(contact.bearing_deg, 1)), 1)
        .real("distance_km", Some(contact.distance_km), 2)
}

fn track(contact: &Contact, number: usize) -> Option<MapFeature> {
    let ends = contact.track?;
    let pieces = (distance_km(ends[0], ends[1]) / TRACK_STEP_KM).ceil().max(1.0) as u32;
    let points: Vec<Position> =
        (0..=pieces).map(|i| along_track(ends, f64::from(i) / f64::from(pieces))).collect();
    let name = ship_label(&contact.ship, number);
    Some(MapFeature::new(Shape::Lines(cut_line(&points)), Kind::Track, &name))
}

/// Where a moving ship is after `share` of the flight.
pub(super) fn along_track([from, to]: [Position; 2], share: f64) -> Position {
    let point = Rhumb.point_at_ratio_between(from.to_geo(), to.to_geo(), share);
    // No rhumb line leaves a pole.
    let is_between = share > 0.0 && share < 1.0 && point.x().is_finite() && point.y().is_finite();
    match is_between {
        true => Position::from_geo(point),
        false if share < 0.5 => from,
        false => to,
    }
}

fn zone(plan: &FlightPlan, zone: &Zone) -> MapFeature {
    MapFeature::new(Shape::Areas(cut_polygons(zone.shape())), Kind::Zone, zone.name()).real(
        "clearance_km",
        Some(plan.clearance.km()),
        3,
    )
}

pub(super) fn land(polygons: &MultiPolygon) -> Option<MapLayer> {
    (!polygons.0.is_empty()).then(|| {
        let land = MapFeature::new(Shape::Areas(cut_polygons(polygons)), Kind::Land, "Land");
        MapLayer::new(Kind::Land, vec![land.text("credit", Some(coastline::CREDIT))])
    })
}
