//! Which way the long edges of a zone in degrees run. Vertices are added until none is in doubt.

use geo::{Coord, Haversine, InterpolatePoint, LineString};

use super::record::{EdgeShape, Parts};
use crate::Position;
use crate::geodesy::geodesic::{densify, distance_km};
use crate::geodesy::nearby::step_between;

/// Over this length a geodesic is straight in degrees to about a metre.
const STEP_KM: f64 = 5.0;
/// A great circle that bows out less than this is not worth a word.
const BOW_KM: f64 = 1.0;
/// World maps overshoot the antimeridian by a little.
const ANTIMERIDIAN_DEG: f64 = 180.0 + 1e-6;

/// Returns what the user should know of how they were taken, if anything.
pub(super) fn settle(parts: &mut Parts, lines_are_great_circles: bool) -> Option<String> {
    let mut doubt = None;
    let mut keep = |found: Option<String>| doubt = doubt.take().or(found);
    for line in &mut parts.lines {
        keep(if lines_are_great_circles {
            along_great_circles(line)
        } else {
            across_wide_edges(line)
        });
    }
    for polygon in &mut parts.polygons {
        polygon.exterior_mut(|ring| keep(across_wide_edges(ring)));
        polygon
            .interiors_mut(|holes| holes.iter_mut().for_each(|hole| keep(across_wide_edges(hole))));
    }
    doubt
}

/// For a layer that says its edges are curved. `None` if that takes more than `room` vertices.
pub(super) fn curve(parts: &mut Parts, shape: EdgeShape, mut room: usize) -> Option<()> {
    let mut has_room = true;
    let mut follow = |line: &mut LineString| {
        let mut corners: Vec<Coord> = line.coords().take(1).copied().collect();
        for edge in line.lines() {
            let between =
                if is_on_globe(&edge.into()) { points_between(edge, shape) } else { Vec::new() };
            has_room &= room.checked_sub(between.len()).map(|left| room = left).is_some();
            corners.extend(between.into_iter().chain([edge.end]));
            if !has_room {
                return;
            }
        }
        *line = LineString(corners);
    };
    parts.lines.iter_mut().for_each(&mut follow);
    for polygon in &mut parts.polygons {
        polygon.exterior_mut(&mut follow);
        polygon.interiors_mut(|holes| holes.iter_mut().for_each(&mut follow));
    }
    has_room.then_some(())
}

fn points_between(edge: geo::Line, shape: EdgeShape) -> Vec<Coord> {
    if shape == EdgeShape::GreatCircle {
        let along =
            Haversine.points_along_line(edge.start_point(), edge.end_point(), 1e3 * STEP_KM, false);
        return along.map(|at| Position::wrapped(at.y(), at.x()).to_geo().into()).collect();
    }
    let [from, to] = [edge.start, edge.end].map(|corner| Position::wrapped(corner.y, corner.x));
    let along = densify(from, to, STEP_KM);
    along[1..along.len() - 1].iter().map(|at| at.to_geo().into()).collect()
}

fn is_on_globe(ring: &LineString) -> bool {
    ring.coords().all(|corner| corner.x.abs() <= 360.0 && corner.y.abs() <= 90.0)
}

fn across_wide_edges(ring: &mut LineString) -> Option<String> {
    let is_along_pole = |edge: &geo::Line| edge.start.y.abs() == 90.0 && edge.dy() == 0.0;
    let edges = ring.lines().filter(|edge| edge.dx().abs() > 180.0 && !is_along_pole(edge));
    let widest =
        edges.max_by(|a, b| a.dx().abs().total_cmp(&b.dx().abs())).filter(|_| is_on_globe(ring))?;
    let (from, to) = (widest.start.x, widest.end.x);
    if ring.coords().all(|corner| corner.x.abs() == 180.0) {
        return None;
    } else if ring.coords().all(|corner| corner.x.abs() <= ANTIMERIDIAN_DEG) {
        return Some(format!(
            "its edge from longitude {from} to {to} was taken the short way, across the antimeridian; \
             if it goes the long way, add a vertex halfway"
        ));
    }
    let split = |edge: geo::Line| {
        let pieces = if edge.dx().abs() > 180.0 { 6 } else { 1 };
        (1..pieces)
            .map(move |step| edge.start + edge.delta() * (f64::from(step) / 6.0))
            .chain([edge.end])
    };
    *ring = ring.coords().take(1).copied().chain(ring.lines().flat_map(split)).collect();
    // Longitudes from 0 to 360 cross Greenwich with just such an edge.
    (widest.dx().abs() > 270.0).then(|| {
        format!(
            "its edge from longitude {from} to {to} was taken as written, the long way; if it \
             crosses Greenwich, write longitudes from -180 to 180"
        )
    })
}

/// As Google Earth draws a line, or a ring outside any polygon.
fn along_great_circles(line: &mut LineString) -> Option<String> {
    let mut corners: Vec<Coord> = line.coords().take(1).copied().collect();
    let mut bow_km: f64 = 0.0;
    for edge in Some(&*line).filter(|line| is_on_globe(line) && line.0.len() < 2000)?.lines() {
        let [from, to] = [edge.start, edge.end].map(|corner| Position::wrapped(corner.y, corner.x));
        let between = points_between(edge, EdgeShape::Geodesic);
        corners.extend(between.iter().chain([&edge.end]));
        if !between.is_empty() {
            let middle = densify(from, to, distance_km(from, to) * 0.6)[1];
            let (out, on) = (step_between(from, middle), step_between(middle, to));
            let east_deg = (to.lon() - from.lon() + 540.0) % 360.0 - 180.0;
            let straight =
                Position::wrapped(f64::midpoint(from.lat(), to.lat()), from.lon() + east_deg / 2.0);
            let (off, way) = (step_between(straight, middle), out + on);
            bow_km = bow_km.max((off.x * way.y - off.y * way.x).abs() / way.x.hypot(way.y));
        }
    }
    *line = LineString(corners);
    (bow_km > BOW_KM).then(|| {
        format!(
            "its ring is no polygon, so it follows great circles, as Google Earth draws it, up to \
             {bow_km:.0} km from straight edges; put it in a Polygon for those"
        )
    })
}
