//! The plan as map layers in WGS 84 degrees, which every GIS format writes in its own way.

mod feature;
pub(super) mod swath;

use geo::{Destination, Haversine, MultiPolygon, Polygon};

pub(super) use self::feature::{Attribute, Kind, MapFeature, MapLayer, Shape};
use super::flight_order::waypoints_as_flown;
use super::text::{direction, open_mark, ship_label};
use crate::geodesy::antimeridian::{cut_line, cut_polygons, traced};
use crate::{Contact, FlightPlan, Position, Zone};

const SPREAD_CORNERS: u32 = 24;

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
            .text("fly_over", waypoint.is_flown_over().then_some("true"))
            .text("open_route", open_mark(plan))
    });
    MapLayer::new(Kind::Waypoint, points.collect())
}

/// Ships, their ways, zones, the swath and the ships' spreads: those of them that the plan has.
pub(super) fn surroundings(plan: &FlightPlan) -> Vec<MapLayer> {
    let contacts = || plan.contacts.iter().zip(1..);
    let mut layers = vec![
        MapLayer::new(Kind::Ship, contacts().map(|(c, number)| ship(plan, c, number)).collect()),
        MapLayer::new(Kind::Track, contacts().filter_map(|(c, number)| track(c, number)).collect()),
        MapLayer::new(Kind::Zone, plan.zones.iter().map(|each| zone(plan, each)).collect()),
        MapLayer::new(Kind::Within, plan.limits.within.iter().map(within).collect()),
        MapLayer::new(Kind::Swath, swath::feature(plan).into_iter().collect()),
        MapLayer::new(
            Kind::Spread,
            contacts().filter_map(|(c, number)| spread(c, number)).collect(),
        ),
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
        .real("spread_km", Some(contact.spread_km), 2)
}

fn track(contact: &Contact, number: usize) -> Option<MapFeature> {
    let name = || ship_label(&contact.ship, number);
    contact
        .track
        .map(|_| MapFeature::new(Shape::Lines(cut_line(&contact.way)), Kind::Track, &name()))
}

fn spread(contact: &Contact, number: usize) -> Option<MapFeature> {
    let corner = |step: u32| {
        let bearing = -360.0 * f64::from(step) / f64::from(SPREAD_CORNERS);
        Haversine.destination(contact.position.to_geo(), bearing, 1e3 * contact.spread_km)
    };
    (contact.spread_km >= 0.01).then(|| {
        // A zone knows how to carry a ring across the antimeridian and round a pole.
        let ring = Polygon::new((0..SPREAD_CORNERS).map(corner).collect(), Vec::new());
        let shape = cut_polygons(Zone::from_polygons(String::new(), vec![ring]).shape());
        MapFeature::new(Shape::Areas(shape), Kind::Spread, &ship_label(&contact.ship, number)).real(
            "chance",
            Some(contact.chance),
            4,
        )
    })
}

fn zone(plan: &FlightPlan, zone: &Zone) -> MapFeature {
    MapFeature::new(Shape::Areas(cut_polygons(zone.shape())), Kind::Zone, zone.name()).real(
        "clearance_km",
        Some(plan.clearance.km()),
        3,
    )
}

fn within(area: &Zone) -> MapFeature {
    MapFeature::new(Shape::Areas(cut_polygons(area.shape())), Kind::Within, area.name())
}

pub(super) fn land(polygons: &MultiPolygon, credit: &str) -> Option<MapLayer> {
    (!polygons.0.is_empty()).then(|| {
        let land = MapFeature::new(Shape::Areas(cut_polygons(polygons)), Kind::Land, "Land");
        MapLayer::new(Kind::Land, vec![land.text("credit", Some(credit))])
    })
}
