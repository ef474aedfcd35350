//! Turns paths on the globe into geometry in degrees, cut at the antimeridian (RFC 7946 §3.1.9).

use geo::orient::Direction;
use geo::{
    BooleanOps, BoundingRect, Coord, Densify, Euclidean, LineString, MultiLineString, MultiPolygon,
    Orient, Polygon, Rect, Translate, coord, unary_union,
};

use super::Position;
use super::geodesic::{course_deg, densify, destination, distance_km};

/// Short enough to look like a geodesic in any projection that a GIS may draw it in.
const STEP_KM: f64 = 20.0;
/// How far a line that is straight in degrees may stray from its geodesic: 55 m at most.
const TOLERANCE_DEG: f64 = 0.0005;
/// Ends the halving at a pole, where longitude jumps however short the piece.
const SHORTEST_KM: f64 = 0.005;
/// A polygon's edge is straight in degrees, so is a curve in any other projection.
const LONGEST_EDGE_DEG: f64 = 0.25;

/// The geodesics through `corners`, with enough points between to be drawn straight in degrees.
pub(crate) fn traced(corners: &[Position]) -> Vec<Position> {
    let mut points: Vec<Position> = corners.iter().take(1).copied().collect();
    for leg in corners.windows(2) {
        for piece in densify(leg[0], leg[1], STEP_KM).windows(2) {
            push_halved(piece[0], piece[1], &mut points);
        }
    }
    points
}

fn push_halved(from: Position, to: Position, points: &mut Vec<Position>) {
    let km = distance_km(from, to);
    let middle = destination(from, course_deg(from, to), km / 2.0);
    let east = eastward(from.lon(), middle.lon()) - eastward(from.lon(), to.lon()) / 2.0;
    let north = middle.lat() - f64::midpoint(from.lat(), to.lat());
    if km > SHORTEST_KM && east.hypot(north) > TOLERANCE_DEG {
        push_halved(from, middle, points);
        push_halved(middle, to, points);
    } else {
        points.push(to);
    }
}

/// Degrees of longitude from `from` to `to`, the short way round.
pub(crate) fn eastward(from: f64, to: f64) -> f64 {
    (to - from + 180.0).rem_euclid(360.0) - 180.0
}

/// The line through `points`, in parts that each stay on one side of the antimeridian.
pub(crate) fn cut_line(points: &[Position]) -> MultiLineString {
    let corners: Vec<Coord> = points.iter().map(|point| point.as_written().to_geo().0).collect();
    let mut parts: Vec<LineString> = Vec::new();
    let mut draw = |from: Coord, to: Coord| match parts.last_mut() {
        _ if from == to => {}
        Some(part) if part.0.last() == Some(&from) => part.0.push(to),
        _ => parts.push(LineString::new(vec![from, to])),
    };
    for pair in corners.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        if (to.x - from.x).abs() <= 180.0 {
            draw(from, to);
            continue;
        }
        let edge = 180f64.copysign(from.x);
        let (before, after) = ((edge - from.x).abs(), (edge + to.x).abs());
        let lat =
            if after == 0.0 { to.y } else { from.y + (to.y - from.y) * before / (before + after) };
        draw(from, coord! { x: edge, y: lat });
        draw(coord! { x: -edge, y: lat }, to);
    }
    if let (true, Some(&only)) = (parts.is_empty(), corners.first()) {
        parts.push(LineString::new(vec![only, only]));
    }
    MultiLineString::new(parts)
}

/// Polygons whose longitudes run on past ±180, cut there and brought into range. Outer rings wind
/// anticlockwise.
pub(crate) fn cut_polygons(polygons: &MultiPolygon) -> MultiPolygon {
    let globe = Rect::new((-180.0, -90.0), (180.0, 90.0));
    let cut = polygons.iter().flat_map(|polygon| match within(polygon, globe) {
        // The pieces of a cap round a pole meet again where its ring began.
        pieces if pieces.len() > 1 => unary_union(&pieces).0,
        pieces => pieces,
    });
    cut.collect::<MultiPolygon>().orient(Direction::Default)
}

/// What `window` shows of a polygon that repeats with every turn of the globe, in short edges.
pub(crate) fn within(polygon: &Polygon, window: Rect) -> Vec<Polygon> {
    let Some(bounds) = polygon.bounding_rect() else { return Vec::new() };
    let (low, high) = (window.min(), window.max());
    if bounds.max().y <= low.y || bounds.min().y >= high.y {
        return Vec::new();
    }
    let first_turn = ((low.x - bounds.max().x) / 360.0).floor() as i32 + 1;
    let last_turn = ((high.x - bounds.min().x) / 360.0).ceil() as i32 - 1;
    let piece = |turn: i32| {
        let shift = f64::from(turn) * 360.0;
        let (moved, bounds) = (polygon.translate(shift, 0.0), bounds.translate(shift, 0.0));
        let (min, max) = (bounds.min(), bounds.max());
        if min.x >= low.x && min.y >= low.y && max.x <= high.x && max.y <= high.y {
            vec![moved]
        } else {
            moved.intersection(&window.to_polygon()).0
        }
    };
    let pieces = (first_turn..=last_turn).flat_map(piece);
    pieces.map(|piece| Euclidean.densify(&piece, LONGEST_EDGE_DEG)).collect()
}

#[cfg(test)]
mod tests {
    use geo::{Area, wkt};

    use super::*;

    fn cut(corners: &[(f64, f64)]) -> MultiLineString {
        cut_line(&corners.iter().map(|&(lon, lat)| Position::wrapped(lat, lon)).collect::<Vec<_>>())
    }

    #[test]
    fn a_line_is_cut_where_it_crosses() {
        assert_eq!(
            cut(&[(179.0, 10.0), (-177.0, 14.0)]),
            wkt!(MULTILINESTRING((179. 10., 180. 11.), (-180. 11., -177. 14.)))
        );
    }

    #[test]
    fn a_corner_on_the_antimeridian_stays_on_its_neighbours_side() {
        assert_eq!(
            cut(&[(179.0, 10.0), (180.0, 11.0), (179.0, 12.0)]),
            wkt!(MULTILINESTRING((179. 10., 180. 11., 179. 12.)))
        );
    }

    #[test]
    fn a_polygon_keeps_its_area_and_its_hole() {
        let whole = wkt!(MULTIPOLYGON((
            (178. 0., 184. 0., 184. 4., 178. 4., 178. 0.),
            (179. 1., 181. 1., 181. 2., 179. 2., 179. 1.)
        )));
        let halves = cut_polygons(&whole);
        assert_eq!(halves.0.len(), 2);
        assert!((halves.signed_area() - 22.0).abs() < 1e-5, "{halves:?}");
    }
}
