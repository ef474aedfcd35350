//! The places just off the zones' corners at which a detour may turn.

use geo::{BoundingRect, Coord, LineString, Simplify, Vector2DOps};

use super::sphere::{LocalSphere, SpherePoint};
use crate::model::segment::direction;
use crate::model::segment::unit_at;

/// Finer outlines are added until there are this many corners.
const ENOUGH_CORNERS: usize = 300;
/// The same for land and terrain. Joining corners costs as their square, so a last step that would
/// bring twice as many is not taken if there are half as many without it.
const ENOUGH_ON_COASTS: usize = 1400;
/// One search can try the legs between this many.
const CORNERS_PER_SEARCH: usize = 400;

/// A place to turn round a zone, and the direction away from it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Corner {
    pub point: SpherePoint,
    pub outward: Coord,
}

/// A boundary in the gnomonic projection.
pub(super) struct FlatRing {
    pub line: LineString,
    pub margin: f64,
    /// The size of the cells that it is traced from, with them on its left. `None` for a polygon's.
    pub cell_km: Option<f64>,
}

#[derive(Default)]
pub(crate) struct Corners {
    /// Those of coarse outlines come first.
    pub all: Vec<Corner>,
    /// Whether they are too many, or too closely packed, to try every leg between them.
    pub are_a_maze: bool,
}

impl Corners {
    /// Coarse outlines give few turns; fine ones give tight passages. Each of `exits` is a circle.
    pub(super) fn round(
        outlines: &[FlatRing],
        exits: &[(Coord, f64)],
        sphere: &LocalSphere,
        usable: impl Fn(&SpherePoint) -> bool,
    ) -> Self {
        let placed = |offsets: Vec<(Coord, Coord)>| {
            let corner =
                move |(at, outward)| Corner { point: sphere.point_from_straight(at), outward };
            offsets.into_iter().map(corner).filter(|corner| usable(&corner.point))
        };
        let (traced, polygons): (Vec<_>, Vec<_>) =
            outlines.iter().partition(|outline| outline.cell_km.is_some());
        let mut corners = Vec::new();
        for share_of_size in [1.0 / 8.0, 1.0 / 32.0, 1.0 / 128.0, 1.0 / 512.0, 1.0 / 2048.0] {
            for outline in &polygons {
                let (size, margin) = (outline.size(), outline.margin);
                let tolerance = size * share_of_size;
                let offsets = offset_corners(
                    &outline.line.simplify(tolerance),
                    1.05 * margin + tolerance,
                    false,
                );
                corners.extend(placed(offsets));
            }
            if corners.len() >= ENOUGH_CORNERS {
                break;
            }
        }
        // A coast is as intricate near a strait as near a cape, however long it is.
        let (enough, mut tolerance) = (corners.len() + ENOUGH_ON_COASTS, sphere.extent_km / 16.0);
        while corners.len() < enough
            && traced.iter().any(|outline| outline.cell_km < Some(2.0 * tolerance))
        {
            let before = corners.len();
            for outline in traced.iter().filter(|outline| outline.size() > tolerance) {
                // Legs between the farther clear all that was simplified away, and the nearer fit straits.
                let simple = outline.line.simplify(tolerance);
                for share in [1.0, 0.15] {
                    corners.extend(placed(offset_corners(
                        &simple,
                        1.05 * outline.margin + share * tolerance,
                        true,
                    )));
                }
            }
            if corners.len() > enough + ENOUGH_ON_COASTS && before >= enough - ENOUGH_ON_COASTS / 2
            {
                corners.truncate(before);
                break;
            }
            tolerance /= 2.5;
        }
        for &(airfield, km) in exits {
            let rim = (0..24).map(|step| unit_at(f64::from(15 * step).to_radians()));
            let beyond = rim.flat_map(|outward| {
                [1.0, 4.0].map(|times| (airfield + outward * times * km, outward))
            });
            corners.extend(placed(beyond.collect()));
        }
        Self { are_a_maze: !traced.is_empty() || corners.len() > CORNERS_PER_SEARCH, all: corners }
    }
}

impl FlatRing {
    fn size(&self) -> f64 {
        self.line.bounding_rect().map_or(0.0, |bounds| bounds.width().hypot(bounds.height()))
    }
}

/// Points on the outside of each bend, from which both its edges can be followed at `offset`.
fn offset_corners(outline: &LineString, offset: f64, only_to_left: bool) -> Vec<(Coord, Coord)> {
    let mut points = outline.0.clone();
    if outline.is_closed() && points.len() > 2 {
        points.push(points[1]);
    }
    let round_bend = |bend: &[Coord]| {
        let (incoming, outgoing) = (direction(bend[0], bend[1]), direction(bend[1], bend[2]));
        if only_to_left && incoming.wedge_product(outgoing) < 0.0 {
            return Vec::new();
        }
        let outward = direction(outgoing, incoming);
        let turn_cosine = incoming.dot_product(outgoing);
        if turn_cosine > -0.2 {
            return vec![(
                bend[1] + outward * offset / f64::midpoint(1.0, turn_cosine).sqrt(),
                outward,
            )];
        }
        // One point off a sharp bend would lie far out, so take two.
        let beside =
            |side: Coord| (bend[1] + (outward + side * 1.2) * offset, direction(-side, outward));
        vec![beside(outward.left()), beside(outward.right())]
    };
    points.windows(3).flat_map(round_bend).collect()
}
