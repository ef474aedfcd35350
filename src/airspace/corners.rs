//! The places just off the zones' corners at which a detour may turn.

use geo::{BoundingRect, Coord, LineString, Simplify, Vector2DOps};

use super::sphere::{LocalSphere, SpherePoint};
use crate::model::segment::{detour, direction};

/// Finer outlines are added until there are this many corners.
const ENOUGH_CORNERS: usize = 300;
/// One search looks at no more than this many: those least out of its way.
const CORNERS_PER_SEARCH: usize = 400;

/// A place to turn round a zone, and the direction away from it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Corner {
    pub point: SpherePoint,
    pub outward: Coord,
    /// The size of the zone, with its margin.
    zone_km: f64,
}

#[derive(Default)]
pub(crate) struct Corners(Vec<Corner>);

impl Corners {
    /// From each outline and its margin, in the gnomonic projection. Coarse outlines give few
    /// turns; fine ones give tight passages.
    pub(crate) fn round(
        outlines: &[(LineString, f64)],
        sphere: &LocalSphere,
        usable: impl Fn(&SpherePoint) -> bool,
    ) -> Self {
        let mut corners = Vec::new();
        for share_of_size in [1.0 / 8.0, 1.0 / 32.0, 1.0 / 128.0, 1.0 / 512.0, 1.0 / 2048.0] {
            for (outline, margin) in outlines {
                let size = outline
                    .bounding_rect()
                    .map_or(0.0, |bounds| bounds.width().hypot(bounds.height()));
                let tolerance = size * share_of_size;
                let offsets =
                    offset_corners(&outline.simplify(tolerance), 1.05 * margin + tolerance);
                let placed = offsets.into_iter().map(|(at, outward)| Corner {
                    point: sphere.point_from_straight(at),
                    outward,
                    zone_km: size + margin,
                });
                corners.extend(placed.filter(|corner| usable(&corner.point)));
            }
            if corners.len() >= ENOUGH_CORNERS {
                break;
            }
        }
        Self(corners)
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// A long way round is worth a look only for a large zone.
    pub(crate) fn between(&self, from: Coord, to: Coord) -> Vec<Corner> {
        let mut ranked: Vec<_> = self
            .0
            .iter()
            .map(|corner| (detour(corner.point.at, from, to) / corner.zone_km, corner))
            .collect();
        if ranked.len() > CORNERS_PER_SEARCH {
            ranked.select_nth_unstable_by(CORNERS_PER_SEARCH, |a, b| a.0.total_cmp(&b.0));
        }
        ranked.into_iter().take(CORNERS_PER_SEARCH).map(|(_, &corner)| corner).collect()
    }
}

/// Points on the outside of each bend, from which both its edges can be followed at `offset`.
fn offset_corners(outline: &LineString, offset: f64) -> Vec<(Coord, Coord)> {
    let mut points = outline.0.clone();
    if outline.is_closed() && points.len() > 2 {
        points.push(points[1]);
    }
    let round_bend = |bend: &[Coord]| {
        let (incoming, outgoing) = (direction(bend[0], bend[1]), direction(bend[1], bend[2]));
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
