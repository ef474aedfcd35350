//! Land, zones and the swath, as filled paths.

use geo::{
    Area, BoundingRect, Buffer, Centroid, Coord, LineString, MapCoords, MultiPolygon, Polygon,
};
use minijinja::{Value, context};

use super::frame::{Frame, KM_PER_DEGREE};
use super::pen::{Pen, points};
use crate::geodesy::antimeridian::within;
use crate::output::layers::swath;
use crate::output::text::legible;
use crate::{FlightPlan, Zone};

/// Detail of the coast that is finer than this, in map units, is dropped.
const FINEST_COAST: f64 = 0.6;
/// About half a megabyte, however intricate the coast.
const MOST_COAST_POINTS: usize = 55_000;
/// A zone whose name would stick out further than this shows it only under the pointer.
const LABEL_OVERHANG: f64 = 30.0;
const LABEL_LETTERS: usize = 14;
const LETTER_WIDTH: f64 = 6.0;

pub(super) fn land(frame: &Frame) -> String {
    let mut coasts: Vec<Vec<Coord>> =
        frame.land.iter().flat_map(rings).map(|r| r.0.clone()).collect();
    let mut finest_deg = FINEST_COAST * frame.km_per_unit / KM_PER_DEGREE;
    loop {
        coasts.iter_mut().for_each(|coast| thin(coast, finest_deg));
        coasts.retain(|coast| coast.len() >= 3);
        if coasts.iter().map(Vec::len).sum::<usize>() <= MOST_COAST_POINTS / frame.maps {
            break;
        }
        finest_deg *= 1.3;
    }
    let mut pen = Pen::with_decimals(1);
    for coast in coasts {
        pen.ring(coast.into_iter().map(|degrees| frame.place_degrees(degrees)));
    }
    pen.finish()
}

fn thin(coast: &mut Vec<Coord>, finest_deg: f64) {
    coast.dedup_by(|next, kept| {
        let step = *next - *kept;
        step.y.abs().max(step.x.abs() * kept.y.to_radians().cos()) < finest_deg
    });
}

/// Overlapping rings all wind one way, so filling them together gives their union.
pub(super) fn swath(frame: &Frame, plan: &FlightPlan) -> String {
    let mut pen = Pen::with_decimals(2);
    for ring in swath::rings(plan) {
        pen.ring(ring.into_iter().map(|position| frame.place(position)));
    }
    pen.finish()
}

pub(super) fn zones(frame: &Frame, plan: &FlightPlan) -> Vec<Value> {
    let shapes = plan.zones.iter().map(|zone| (zone, placed_zone(frame, zone)));
    let shapes: Vec<_> = shapes.filter(|(_, shape)| !shape.0.is_empty()).collect();
    let clearance = plan.clearance.km() / frame.km_per_unit;
    let drawn = |(zone, shape): &(&Zone, MultiPolygon)| {
        let largest = shape.iter().max_by(|a, b| a.unsigned_area().total_cmp(&b.unsigned_area()));
        let middle = largest.and_then(Centroid::centroid).map(|middle| middle.0);
        let width = largest.and_then(BoundingRect::bounding_rect).map_or(0.0, |box_| box_.width());
        let lines = wrapped(&legible(zone.name()));
        let letters = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        let fits = lines.len() <= 3 && letters as f64 * LETTER_WIDTH <= width + LABEL_OVERHANG;
        let label_at = middle.filter(|at| fits && frame.shows(*at));
        context! {
            name => legible(zone.name()),
            // Apart, because parts that overlap would cancel in one path.
            parts => shape.iter().map(|part| outline([part])).collect::<Value>(),
            clearance => (clearance > 0.0).then(|| outline(&shape.buffer(clearance))),
            lines,
            label_at => label_at.map(|at| points(&[at])),
        }
    };
    shapes.iter().map(drawn).collect()
}

/// The edge of any area that these flights keep within.
pub(super) fn area(frame: &Frame, flights: &[FlightPlan]) -> String {
    let mut areas: Vec<&Zone> =
        flights.iter().filter_map(|flight| flight.limits.within.as_ref()).collect();
    areas.dedup();
    areas.into_iter().map(|area| outline(&placed_zone(frame, area))).collect()
}

fn wrapped(name: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in name.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < LABEL_LETTERS => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

fn placed_zone(frame: &Frame, zone: &Zone) -> MultiPolygon {
    let parts = zone.shape().iter().flat_map(|part| within(part, frame.window));
    parts.map(|part| part.map_coords(|degrees| frame.place_degrees(degrees))).collect()
}

fn outline<'a>(polygons: impl IntoIterator<Item = &'a Polygon>) -> String {
    let mut pen = Pen::with_decimals(2);
    polygons.into_iter().flat_map(rings).for_each(|ring| pen.ring(ring.coords().copied()));
    pen.finish()
}

fn rings(polygon: &Polygon) -> impl Iterator<Item = &LineString> {
    std::iter::once(polygon.exterior()).chain(polygon.interiors())
}
