//! Straight segments in the plane. These sit in inner loops, where `geo`'s exact predicates
//! cost more than they are worth.

use geo::{Coord, Vector2DOps};

/// Unlike `geo`'s `magnitude`, this does not guard against overflow, and is many times faster.
pub(crate) fn length(vector: Coord) -> f64 {
    vector.magnitude_squared().sqrt()
}

pub(crate) fn distance(a: Coord, b: Coord) -> f64 {
    length(b - a)
}

pub(crate) fn lerp(a: Coord, b: Coord, share: f64) -> Coord {
    a + (b - a) * share
}

/// The unit vector from `a` towards `b`, or east if they coincide.
pub(crate) fn direction(a: Coord, b: Coord) -> Coord {
    let km = distance(a, b);
    if km > 0.0 { (b - a) / km } else { Coord { x: 1.0, y: 0.0 } }
}

/// The unit vector at `angle` radians anticlockwise from east.
pub(crate) fn unit_at(angle: f64) -> Coord {
    let (y, x) = angle.sin_cos();
    Coord { x, y }
}

/// How far from `a` to `b`, from 0 to 1, the segment comes nearest to `point`.
pub(crate) fn nearest_share(point: Coord, a: Coord, b: Coord) -> f64 {
    let length_squared = (b - a).magnitude_squared();
    if length_squared == 0.0 {
        return 0.0;
    }
    ((point - a).dot_product(b - a) / length_squared).clamp(0.0, 1.0)
}

pub(crate) fn nearest_point(point: Coord, a: Coord, b: Coord) -> Coord {
    lerp(a, b, nearest_share(point, a, b))
}

pub(crate) fn gap_squared(point: Coord, a: Coord, b: Coord) -> f64 {
    (point - nearest_point(point, a, b)).magnitude_squared()
}

/// Whether the segments cross. An end exactly on the other's line counts as on its right, so a
/// line through a corner shared by two edges crosses one of them only.
pub(crate) fn cross([a, b]: [Coord; 2], [c, d]: [Coord; 2]) -> bool {
    let left = |from: Coord, to: Coord, point: Coord| (to - from).wedge_product(point - from) > 0.0;
    left(a, b, c) != left(a, b, d) && left(c, d, a) != left(c, d, b)
}

/// The squared least distance between two segments.
pub(crate) fn separation_squared([a, b]: [Coord; 2], [c, d]: [Coord; 2]) -> f64 {
    if cross([a, b], [c, d]) {
        return 0.0;
    }
    gap_squared(a, c, d)
        .min(gap_squared(b, c, d))
        .min(gap_squared(c, a, b))
        .min(gap_squared(d, a, b))
}

/// The distance added by going from `a` to `b` by way of `point`.
pub(crate) fn detour(point: Coord, a: Coord, b: Coord) -> f64 {
    distance(a, point) + distance(point, b) - distance(a, b)
}

/// The parts of a segment that lie outside all of `circles`, each a centre and a radius.
pub(crate) fn outside_circles(segment: [Coord; 2], circles: &[(Coord, f64)]) -> Vec<[Coord; 2]> {
    let outside = |[a, b]: [Coord; 2], (centre, radius): (Coord, f64)| {
        if gap_squared(centre, a, b) >= radius * radius {
            return [Some([a, b]), None];
        }
        let ahead = direction(a, b);
        let (abeam, aside) = ((centre - a).dot_product(ahead), (centre - a).wedge_product(ahead));
        let half = (radius * radius - aside * aside).max(0.0).sqrt();
        [
            (abeam > half).then(|| [a, a + ahead * (abeam - half)]),
            (abeam + half < distance(a, b)).then(|| [a + ahead * (abeam + half), b]),
        ]
    };
    circles.iter().fold(vec![segment], |parts, &circle| {
        parts.into_iter().flat_map(|part| outside(part, circle)).flatten().collect()
    })
}
