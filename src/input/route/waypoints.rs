//! From a file's features to waypoints, in the order flown.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::line::{self, coincide};
use super::phases;
use crate::failure::Fallible;
use crate::input::drawing::Feature;
use crate::input::record::fault;
use crate::input::text::number::small_number;
use crate::input::text::{listed, quoted};
use crate::message::message;
use crate::{FailureCode, Position, Route, Setting, Warning, WarningCode, Waypoint};

/// The vertices of lines that join end to end, or of one polygon's outline.
pub(super) fn vertices(features: &[&Feature], label: &str) -> Fallible<Vec<Position>> {
    let mut parts: Vec<_> = features.iter().flat_map(|f| f.parts.lines.iter().cloned()).collect();
    if parts.is_empty() {
        let polygons = features.iter().flat_map(|feature| &feature.parts.polygons);
        parts.extend(polygons.map(|polygon| polygon.exterior().clone()));
    }
    let is_loop = |part: &geo::LineString| part.0.len() > 2 && part.is_closed();
    let several_loops = features.len() > 1 && parts.iter().any(is_loop);
    line::joined(&parts).filter(|_| !several_loops).ok_or_else(|| {
        let names = listed(features.iter().map(|f| f.label()));
        fault(
            FailureCode::BadRoute,
            label,
            format!("its lines ({names}) are not one route; join them, or keep only one"),
        )
    })
}

pub(super) fn waypoints_of(features: &[&Feature]) -> Vec<Waypoint> {
    let waypoints = features.iter().flat_map(|feature| {
        feature.parts.points.iter().map(|&point| Waypoint {
            phase: feature.phase,
            ..Waypoint::new(Position::from_geo(point.into()), feature.name.clone())
        })
    });
    waypoints.collect()
}

pub(super) fn in_order(features: &[&Feature]) -> Fallible<Vec<Waypoint>> {
    ordered(features).map(|features| waypoints_of(&features))
}

/// By `seq` if any point has one, and otherwise as in the file.
pub(super) fn ordered<'a>(features: &[&'a Feature]) -> Fallible<Vec<&'a Feature>> {
    const REMEDY: &str = "number every waypoint in the order flown (2.5 goes between 2 and 3)";
    if features.iter().all(|feature| feature.seq.is_none()) {
        return Ok(features.to_vec());
    }
    let mut numbered = Vec::new();
    for &feature in features {
        let seq = feature.seq.as_deref().unwrap_or_default();
        let why = || {
            fault(
                FailureCode::BadValue,
                &feature.place,
                format!("its seq, {}, is no number; {REMEDY}", quoted(seq)),
            )
        };
        numbered.push((small_number(seq).ok_or_else(why)?, feature));
    }
    numbered.sort_by(|a, b| a.0.total_cmp(&b.0));
    if let Some([_, (seq, twin)]) = numbered.array_windows().find(|[a, b]| a.0 == b.0) {
        return Err(fault(
            FailureCode::BadRoute,
            &twin.place,
            format!("another waypoint has seq {seq} too; {REMEDY}"),
        ));
    }
    Ok(numbered.into_iter().map(|(_, feature)| feature).collect())
}

/// Names each vertex after the point that lies on it, and gives it the phase of `points`, which are in order.
pub(super) fn named_after(vertices: Vec<Position>, points: &[Waypoint]) -> Vec<Waypoint> {
    let place = |position: Position| [position.lon(), position.lat()];
    let named = points.iter().filter(|point| point.name.is_some());
    let named = RTree::bulk_load(
        named.map(|point| GeomWithData::new(place(point.position), point)).collect(),
    );
    let waypoint = |position: Position| {
        let nearest = named.nearest_neighbor(place(position)).map(|found| found.data);
        let on_it = nearest.filter(|point| coincide(point.position, position));
        Waypoint::new(position, on_it.and_then(|point| point.name.clone()))
    };
    let mut waypoints: Vec<Waypoint> = vertices.into_iter().map(waypoint).collect();
    phases::carry_over(&mut waypoints, points);
    waypoints
}

/// Gives the route its waypoints, without repeated ones. One that returns to its start is closed;
/// any other is left as it was marked.
pub(super) fn end(
    route: &mut Route,
    mut waypoints: Vec<Waypoint>,
    label: &str,
    should_repeat_start: bool,
) {
    waypoints.dedup_by(|again, kept| {
        let is_repeat = coincide(again.position, kept.position);
        kept.phase = again.phase.filter(|_| is_repeat).or(kept.phase);
        is_repeat
    });
    if let [first, .., last] = waypoints.as_slice() {
        if coincide(first.position, last.position) {
            waypoints.pop();
            route.closed = true;
        } else if should_repeat_start && route.closed {
            let sentence = message!(
                "the route is open, and was closed with a leg back to its first point; {} \
                 leaves it open",
                Setting::LandAt
            );
            route.warn([Warning::new(WarningCode::RouteClosed, sentence).in_file(label)]);
        }
    }
    route.waypoints = waypoints;
}
