//! How far a position is from land: the built-in mask, or the user's own polygons.

use geo::indexed::IntervalTreeMultiPolygon;
use geo::{Contains, Coord, MultiPolygon};
use rstar::primitives::Line;
use rstar::{PointDistance, RTree};

use super::ellipsoid::{Ecef, ecef};
use super::nearby::stepped;
use super::{Position, land_mask};

#[derive(Default)]
pub(crate) enum Shore {
    #[default]
    BuiltIn,
    Given {
        parts: Vec<IntervalTreeMultiPolygon<f64>>,
        edges: RTree<Line<Ecef>>,
    },
}

impl Shore {
    /// From shapes in degrees, whose longitudes may run on past ±180, and their `rings` in short
    /// pieces.
    pub(crate) fn given<'a>(
        shapes: impl Iterator<Item = &'a MultiPolygon>,
        rings: impl Iterator<Item = Vec<Position>>,
    ) -> Self {
        let pieces = |ring: Vec<Position>| {
            let ends = ring.array_windows().filter(|[from, to]| from != to);
            ends.map(|&[from, to]| Line::new(ecef(from), ecef(to))).collect::<Vec<_>>()
        };
        let edges = RTree::bulk_load(rings.flat_map(pieces).collect());
        Self::Given { parts: shapes.map(IntervalTreeMultiPolygon::new).collect(), edges }
    }

    /// The distance to land, or at least `most_km` if that is farther. Zero on land.
    pub(crate) fn offshore_km(&self, position: Position, most_km: f64) -> f64 {
        let Self::Given { edges, .. } = self else {
            return land_mask::offshore_km(position, most_km);
        };
        if self.is_land(position) {
            return 0.0;
        }
        let point = ecef(position);
        edges.nearest_neighbor(point).map_or(most_km, |edge| edge.distance_2(&point).sqrt())
    }

    pub(crate) fn is_land(&self, position: Position) -> bool {
        let Self::Given { parts, .. } = self else { return land_mask::is_land(position) };
        let turns =
            [0.0, 360.0, -360.0].map(|turn| Coord { x: position.lon() + turn, y: position.lat() });
        parts.iter().any(|part| turns.iter().any(|point| part.contains(point)))
    }

    /// For distances well under a cell of the built-in mask, which [`Self::offshore_km`] cannot tell.
    pub(crate) fn is_near_land(&self, position: Position, km: f64) -> bool {
        let corners = [(-km, -km), (-km, km), (km, -km), (km, km)];
        corners.into_iter().any(|step| self.is_land(stepped(position, step.into())))
    }

    /// Whether a position is on water, and at least `km` from land.
    pub(crate) fn is_offshore(&self, position: Position, km: f64) -> bool {
        let found_km = self.offshore_km(position, km);
        found_km >= km && found_km > 0.0
    }
}
