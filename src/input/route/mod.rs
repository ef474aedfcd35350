//! Turns a file's line or points into a route.

mod line;
mod own;
mod waypoints;

use std::path::{Path, PathBuf};

use self::waypoints::{end, in_order, named_after, vertices, waypoints_of};
use super::ReadOptions;
use super::drawing::{Drawing, Feature};
use super::layers::Wanted;
use super::reading::{has_extension, label_of};
use super::record::fault;
use super::source::beside;
use crate::{Result, Route, Warning, WarningCode};

/// Reads a route, ours or anyone's, from any input format.
///
/// The route is the file's one line or polygon, or else its points in order. From GPX it is the
/// `rte`, else the `trk`, else the `wpt`s. An open line is closed, with a warning, unless
/// the file records it as open or [`ReadOptions::keep_open`] is set. If the line and the waypoints
/// of one of our own files disagree, the edited one is used, with a warning.
/// [`ReadOptions::crs`] applies only to coordinates that are not degrees, in a file that states no
/// system for them.
///
/// ```
/// let route = seasweep::input::read_route("tests/released/route-0.1.0.gpx", &Default::default())?;
/// assert_eq!((route.waypoints.len(), route.closed), (4, true));
/// # Ok::<(), seasweep::Error>(())
/// ```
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
    let is_recorded_open = features.iter().any(|feature| feature.is_open)
        || settings.iter().any(|(flag, _)| flag == "land-at");
    let mut route = Route { name: title, settings, closed: !is_recorded_open, ..Route::default() };
    route.warn(warnings);
    if features.iter().any(own::is_ours) {
        own::fill(&mut route, &features, label, options.keep_open)?;
    } else {
        fill_from_foreign(&mut route, &features, label, options.keep_open)?;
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

fn fill_from_foreign(
    route: &mut Route,
    features: &[Feature],
    label: &str,
    keep_open: bool,
) -> Result<()> {
    let with = |has: fn(&Feature) -> bool| features.iter().filter(|f| has(f)).collect::<Vec<_>>();
    let points = with(|feature| !feature.parts.points.is_empty());
    let mut lines = with(|feature| !feature.parts.lines.is_empty());
    if lines.is_empty() && points.len() < 2 {
        lines = with(|feature| !feature.parts.polygons.is_empty());
    }
    let waypoints = if lines.is_empty() {
        if let Some(blank) = features.iter().find(|f| f.parts.points.is_empty()) {
            let sentence = format!("{} is not a point, and was left out", blank.place);
            let warning =
                Warning::new(WarningCode::NotAPoint, sentence).with("place", &blank.place);
            route.warn([warning.with("file", label)]);
        }
        in_order(&points)?
    } else {
        route.name = lines[0].name.clone().filter(|_| lines.len() == 1).or(route.name.take());
        named_after(vertices(&lines, label)?, &waypoints_of(&points))
    };
    route.closed &= !keep_open;
    end(route, waypoints, label, true);
    Ok(())
}
