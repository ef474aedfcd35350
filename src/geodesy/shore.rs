//! How far a position is from land: the built-in mask, or the user's own polygons.

use geo::indexed::IntervalTreeMultiPolygon;
use geo::{Contains, Coord, MultiPolygon};
use rstar::primitives::Line;
use rstar::{PointDistance, RTree};

use super::ellipsoid::{Ecef, ecef};
use super::nearby::{step_between, stepped};
use super::{Position, land_mask};

/// How much nearer land may be than it is said to be, the mask being of cells.
const CELL_KM: f64 = 1.3;
const SHORTEST_STEP_KM: f64 = 0.25;

pub(crate) enum Shore {
    BuiltIn,
    Given { parts: Vec<IntervalTreeMultiPolygon<f64>>, edges: RTree<Line<Ecef>> },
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
        let Self::Given { parts, edges } = self else {
            return land_mask::offshore_km(position, most_km);
        };
        let turns =
            [0.0, 360.0, -360.0].map(|turn| Coord { x: position.lon() + turn, y: position.lat() });
        if parts.iter().any(|part| turns.iter().any(|point| part.contains(point))) {
            return 0.0;
        }
        let point = ecef(position);
        edges.nearest_neighbor(point).map_or(most_km, |edge| edge.distance_2(&point).sqrt())
    }

    /// Whether a position is on water, and at least `km` from land.
    pub(crate) fn is_offshore(&self, position: Position, km: f64) -> bool {
        let found_km = self.offshore_km(position, km);
        found_km >= km && found_km > 0.0
    }

    /// How far one can sail, up to `most_km`, along the unit vector `heading` and keep more than
    /// `margin_km` from land.
    pub(crate) fn clear_run_km(
        &self,
        from: Position,
        heading: Coord,
        most_km: f64,
        margin_km: f64,
    ) -> f64 {
        let (mut clear_km, mut tried_km) = (0.0, 0.0);
        loop {
            let room_km = self.offshore_km(stepped(from, heading * tried_km), 0.0) - margin_km;
            if room_km <= 0.0 && tried_km > 0.0 {
                return clear_km;
            }
            if tried_km >= most_km || tried_km + room_km - CELL_KM >= most_km {
                return most_km;
            }
            clear_km = tried_km;
            tried_km = most_km.min(tried_km + (room_km - CELL_KM).max(SHORTEST_STEP_KM));
        }
    }

    /// Whether the short way between two positions is all water.
    pub(crate) fn is_water_between(&self, from: Position, to: Position) -> bool {
        let step = step_between(from, to);
        let km = step.x.hypot(step.y);
        km == 0.0 || self.clear_run_km(from, step / km, km, 0.0) == km
    }
}
