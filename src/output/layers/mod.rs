//! The plan as map layers in WGS 84 degrees, which every GIS format writes in its own way.

mod feature;
mod limits;
pub(super) mod swath;

use geo::{Destination, Haversine, MultiLineString, MultiPolygon, Polygon};

pub(super) use self::feature::{Attribute, Kind, MapFeature, MapLayer, Shape};
use super::cue_words;
use super::flight_order::waypoints_as_flown;
use super::nearby::window_round;
use super::palette::{DENSITY_SHADES, density_shades};
use super::text::{direction, open_mark, phase_word, safe_altitude_ft, ship_label};
use crate::flight::Schedule;
use crate::forecast::type_name;
use crate::geodesy::antimeridian::{cut_line, cut_polygons, traced};
use crate::output::shading::ShadedBlock;
use crate::{Contact, Cue, CueKind, FlightPlan, LetGo, Phase, Position, Zone};

const SPREAD_CORNERS: u32 = 24;

/// The features that each flight has of one kind.
fn of_flights<I: IntoIterator<Item = MapFeature>>(
    kind: Kind,
    flights: &[FlightPlan],
    features: impl Fn(&FlightPlan) -> I,
) -> MapLayer {
    let numbered = |(index, plan)| {
        features(plan).into_iter().map(move |feature| feature.of_flight(index, flights.len()))
    };
    MapLayer::new(kind, flights.iter().enumerate().flat_map(numbered).collect())
}

pub(super) fn routes(flights: &[FlightPlan]) -> MapLayer {
    of_flights(Kind::Route, flights, |plan| [route(plan)])
}

pub(super) fn waypoints(flights: &[FlightPlan]) -> MapLayer {
    of_flights(Kind::Waypoint, flights, waypoints_of)
}

fn route(plan: &FlightPlan) -> MapFeature {
    let corners: Vec<Position> =
        waypoints_as_flown(plan).map(|waypoint| waypoint.position).collect();
    let violations = (!plan.violations.is_empty()).then(|| plan.violations.join("; "));
    MapFeature::new(Shape::Lines(cut_line(&traced(&corners))), Kind::Route, &plan.name)
        .text("method", Some(&plan.method))
        .real("length_km", Some(plan.length_km), 3)
        .real("expected_ships", plan.sensor.map(|_| plan.expected_ships), 4)
        .real("total_weight", plan.sensor.map(|_| plan.total_weight), 4)
        .seconds("duration_s", plan.duration())
        .time("depart", plan.depart)
        .time("return", plan.time_at(plan.length_km))
        .text("violations", violations.as_deref())
        .text("open_route", open_mark(plan))
}

/// Each with the time that it is reached, and any leg that leaves it.
fn waypoints_of(plan: &FlightPlan) -> Vec<MapFeature> {
    let points = waypoints_as_flown(plan).take(plan.waypoints.len()).map(|waypoint| {
        let leg = plan.legs.get(waypoint.index);
        MapFeature::new(Shape::point(waypoint.position), Kind::Waypoint, waypoint.name)
            .rank("seq", waypoint.index + 1)
            .real("course_deg", leg.map(|leg| direction(leg.course_deg, 1)), 1)
            .real("leg_km", leg.map(|leg| leg.length_km), 3)
            .real("flown_km", Some(waypoint.flown_km), 3)
            .seconds("elapsed_s", waypoint.elapsed)
            .time("time", waypoint.time)
            .real("expected_ships", plan.sensor.and(leg).map(|leg| leg.expected_ships), 4)
            .text("fly_over", waypoint.is_flown_over().then_some("true"))
            .text("open_route", open_mark(plan))
            .text("phase", leg.and_then(|leg| phase_word(plan, leg)))
            .real("safe_ft", leg.and_then(safe_altitude_ft).map(|feet| feet as f64), 0)
    });
    points.collect()
}

/// Ships, their ways, zones, the swath and so on: those of them that the plan has.
pub(super) fn surroundings(plan: &FlightPlan, flights: &[FlightPlan]) -> Vec<MapLayer> {
    let is_priority = plan.priority_test();
    let ship = |(contact, number): (&Contact, usize)| {
        let feature = ship(&flights[contact.flight], contact, number)
            .text("priority", is_priority(contact).then_some("true"));
        feature.of_flight(contact.flight, flights.len())
    };
    let priority = |(contact, number): (&Contact, usize)| {
        MapFeature::new(
            Shape::point(contact.position),
            Kind::Priority,
            &ship_label(&contact.ship, number),
        )
    };
    let contacts = || plan.contacts.iter().zip(1..);
    let window = window_round(flights);
    let mut layers = vec![
        of_flights(Kind::Transit, flights, transits),
        MapLayer::new(Kind::Ship, contacts().map(ship).collect()),
        MapLayer::new(
            Kind::Priority,
            contacts().filter(|(contact, _)| is_priority(contact)).map(priority).collect(),
        ),
        MapLayer::new(
            Kind::Cue,
            contacts().flat_map(|(c, number)| cues(plan, c, number)).collect(),
        ),
        MapLayer::new(
            Kind::Flown,
            plan.searched.iter().filter_map(|(track, _)| flown(track)).collect(),
        ),
        MapLayer::new(Kind::Track, contacts().filter_map(|(c, number)| track(c, number)).collect()),
        limits::zones(plan, window),
        limits::borders(flights, window),
        of_flights(Kind::Within, flights, limits::area),
        of_flights(Kind::Radius, flights, limits::radius),
        of_flights(Kind::Swath, flights, swath::feature),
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
        .text("let_go", contact.let_go.map(LetGo::word))
        .text("type", contact.ship.ais_type.map(type_name).as_deref())
        .text("flag", contact.ship.flag.as_deref())
        .real("length_m", contact.ship.length_m, 1)
        .real(
            "age_min",
            cue_words::age_in_minutes(&contact.ship, plan.depart).map(|age| age as f64),
            0,
        )
        .text("rules", cue_words::rules(&contact.ship).as_deref())
        .text("cues", cue_words::kinds(&contact.ship).as_deref())
        .text("cue_notes", cue_words::notes_in_a_line(&contact.ship, plan.units).as_deref())
}

/// Where each of a contact's cues arose. Every boat at work would hide the rest, so those show only
/// if they are sought.
fn cues(plan: &FlightPlan, contact: &Contact, number: usize) -> Vec<MapFeature> {
    let ship = &contact.ship;
    let feature = |cue: &Cue| {
        MapFeature::new(Shape::point(cue.position), Kind::Cue, &ship_label(ship, number))
            .text("ship_id", ship.id.as_deref())
            .text("cue", Some(cue.kind.word()))
            .time("time", Some(cue.from))
            .time("until", Some(cue.until))
            .text("other_id", cue.other_id.as_deref())
            .text("cue_notes", Some(&cue_words::note(cue, plan.units)))
    };
    let is_shown =
        |cue: &&Cue| cue.as_given.is_none() && (cue.kind != CueKind::Fishing || ship.is_sought.0);
    ship.cues().iter().filter(is_shown).map(feature).collect()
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

fn flown(track: &Schedule) -> Option<MapFeature> {
    let lines: MultiLineString =
        track.stretches(Phase::Search).iter().flat_map(|points| cut_line(points)).collect();
    (!lines.0.is_empty())
        .then(|| MapFeature::new(Shape::Lines(lines), Kind::Flown, "Already searched"))
}

/// Each run of legs in transit, to be drawn over the route.
fn transits(plan: &FlightPlan) -> Vec<MapFeature> {
    let feature = |points: &Vec<Position>| {
        MapFeature::new(Shape::Lines(cut_line(&traced(points))), Kind::Transit, "Transit")
    };
    plan.schedule.stretches(Phase::Transit).iter().map(feature).collect()
}

pub(super) fn density(blocks: &[ShadedBlock]) -> Option<MapLayer> {
    let feature = |(block, shade): (&ShadedBlock, Option<usize>)| {
        let ring =
            Polygon::new(block.corners.into_iter().map(Position::to_geo).collect(), Vec::new());
        let shape = cut_polygons(Zone::from_polygons(String::new(), vec![ring]).shape());
        let feature =
            MapFeature::new(Shape::Areas(shape), Kind::Density, DENSITY_SHADES[shade?].label);
        Some(
            feature
                .real("ships", Some(block.ships), 8)
                .real("unsearched", Some(block.unsearched), 8)
                .real("area_km2", Some(block.km2), 4),
        )
    };
    let features: Vec<_> = blocks.iter().zip(density_shades(blocks)).filter_map(feature).collect();
    (!features.is_empty()).then(|| MapLayer::new(Kind::Density, features))
}

pub(super) fn land(polygons: &MultiPolygon, credit: &str) -> Option<MapLayer> {
    (!polygons.0.is_empty()).then(|| {
        let land = MapFeature::new(Shape::Areas(cut_polygons(polygons)), Kind::Land, "Land");
        MapLayer::new(Kind::Land, vec![land.text("credit", Some(credit))])
    })
}
