//! Turns a file's line or points into a closed route.

mod line;
mod own;

use std::path::{Path, PathBuf};

use rstar::RTree;
use rstar::primitives::GeomWithData;

use self::line::coincide;
use super::ReadOptions;
use super::drawing::{Drawing, Feature};
use super::layers::Wanted;
use super::record::fault;
use super::source::{beside, has_extension, label_of};
use super::text::number::small_number;
use super::text::{listed, quoted};
use crate::{Position, Result, Route, Waypoint};

/// Reads a route, ours or anyone's, from any input format.
///
/// The route is the file's one line or polygon, or else its points in order. From GPX it is the
/// `rte`, else the `trk`, else the `wpt`s. An open line is closed, with a warning. If the line and
/// the waypoints of one of our own files disagree, the edited one is used, with a warning.
/// [`ReadOptions::crs`] applies only to coordinates that are not degrees, in a file that states no
/// system for them.
///
/// # Errors
/// [`Error::Input`](crate::Error::Input) if the file cannot be read, holds several routes or fewer
/// than two waypoints, or was edited so that the route meant cannot be told.
pub fn read_route(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Route> {
    let path = path.as_ref();
    let label = &label_of(path);
    let mut drawing = Drawing::default();
    drawing.read(path, options, Wanted::Route)?;
    if drawing.features.iter().any(own::is_ours)
        && let Some(partner) = partner_of(path)
    {
        drawing.read(&partner, options, Wanted::Route)?;
    }
    let Drawing { features, title, settings, warnings } = drawing;
    let mut route = Route { name: title, waypoints: Vec::new(), settings, warnings };
    if features.iter().any(own::is_ours) {
        own::fill(&mut route, &features, label)?;
    } else {
        fill_from_foreign(&mut route, &features, label)?;
    }
    route.name = route.name.map(|name| name.trim().to_owned()).filter(|name| !name.is_empty());
    if route.waypoints.len() < 2 {
        return Err(fault(label, "it holds no route; one needs a line, or at least two points"));
    }
    Ok(route)
}

/// Our shapefiles come in pairs: `NAME.shp` and `NAME_waypoints.shp`.
fn partner_of(path: &Path) -> Option<PathBuf> {
    let stem = path.file_stem()?.to_str().filter(|_| has_extension(&label_of(path), &["shp"]))?;
    let line =
        stem.strip_suffix("_waypoints").and_then(|stem| beside(path, &format!("{stem}.shp")));
    beside(path, &format!("{stem}_waypoints.shp")).or(line)
}

fn fill_from_foreign(route: &mut Route, features: &[Feature], label: &str) -> Result<()> {
    let with = |has: fn(&Feature) -> bool| features.iter().filter(|f| has(f)).collect::<Vec<_>>();
    let points = with(|feature| !feature.parts.points.is_empty());
    let mut lines = with(|feature| !feature.parts.lines.is_empty());
    if lines.is_empty() && points.len() < 2 {
        lines = with(|feature| !feature.parts.polygons.is_empty());
    }
    let waypoints = if lines.is_empty() {
        if let Some(blank) = features.iter().find(|f| f.parts.points.is_empty()) {
            route.warnings.push(format!("{} is not a point, and was left out", blank.place));
        }
        in_order(&points)?
    } else {
        route.name = lines[0].name.clone().filter(|_| lines.len() == 1).or(route.name.take());
        named_after(vertices(&lines, label)?, &waypoints_of(&points))
    };
    close(route, waypoints, label, true);
    Ok(())
}

/// The vertices of lines that join end to end, or of one polygon's outline.
fn vertices(features: &[&Feature], label: &str) -> Result<Vec<Position>> {
    let mut parts: Vec<_> = features.iter().flat_map(|f| f.parts.lines.iter().cloned()).collect();
    if parts.is_empty() {
        let polygons = features.iter().flat_map(|feature| &feature.parts.polygons);
        parts.extend(polygons.map(|polygon| polygon.exterior().clone()));
    }
    let is_loop = |part: &geo::LineString| part.0.len() > 2 && part.is_closed();
    let several_loops = features.len() > 1 && parts.iter().any(is_loop);
    line::joined(&parts).filter(|_| !several_loops).ok_or_else(|| {
        let names = listed(features.iter().map(|f| f.name.as_ref().unwrap_or(&f.place)));
        fault(label, format!("its lines ({names}) are not one route; join them, or keep only one"))
    })
}

fn waypoints_of(features: &[&Feature]) -> Vec<Waypoint> {
    let waypoints = features.iter().flat_map(|feature| {
        feature.parts.points.iter().map(|&point| Waypoint {
            position: Position::from_geo(point.into()),
            name: feature.name.clone(),
        })
    });
    waypoints.collect()
}

/// By `seq` if any point has one, and otherwise as in the file.
fn in_order(features: &[&Feature]) -> Result<Vec<Waypoint>> {
    const REMEDY: &str = "number every waypoint in the order flown (2.5 goes between 2 and 3)";
    if features.iter().all(|feature| feature.seq.is_none()) {
        return Ok(waypoints_of(features));
    }
    let mut numbered = Vec::new();
    for &feature in features {
        let seq = feature.seq.as_deref().unwrap_or_default();
        let why =
            || fault(&feature.place, format!("its seq, {}, is no number; {REMEDY}", quoted(seq)));
        numbered.push((small_number(seq).ok_or_else(why)?, feature));
    }
    numbered.sort_by(|a, b| a.0.total_cmp(&b.0));
    if let Some([_, (seq, twin)]) = numbered.array_windows().find(|[a, b]| a.0 == b.0) {
        return Err(fault(&twin.place, format!("another waypoint has seq {seq} too; {REMEDY}")));
    }
    Ok(waypoints_of(&numbered.into_iter().map(|(_, feature)| feature).collect::<Vec<_>>()))
}

/// Names each vertex after the point that lies on it.
fn named_after(vertices: Vec<Position>, points: &[Waypoint]) -> Vec<Waypoint> {
    let place = |position: Position| [position.lon(), position.lat()];
    let named = points.iter().filter(|point| point.name.is_some());
    let named = RTree::bulk_load(
        named.map(|point| GeomWithData::new(place(point.position), point)).collect(),
    );
    let waypoint = |position: Position| {
        let nearest = named.nearest_neighbor(place(position)).map(|found| found.data);
        let on_it = nearest.filter(|point| coincide(point.position, position));
        Waypoint { position, name: on_it.and_then(|point| point.name.clone()) }
    };
    vertices.into_iter().map(waypoint).collect()
}

/// Drops repeated points, the closing one among them.
fn close(route: &mut Route, mut waypoints: Vec<Waypoint>, label: &str, should_repeat_start: bool) {
    waypoints.dedup_by(|a, b| coincide(a.position, b.position));
    if let [first, .., last] = waypoints.as_slice() {
        if coincide(first.position, last.position) {
            waypoints.pop();
        } else if should_repeat_start {
            route.warnings.push(format!(
                "{label}: the route is open, and was closed with a leg back to its first point"
            ));
        }
    }
    route.waypoints = waypoints;
}
