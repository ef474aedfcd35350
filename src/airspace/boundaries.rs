//! The zones' boundaries, indexed for the search.
//!
//! A route that starts outside every zone and keeps clear of every boundary is outside
//! throughout. So only edges are kept, and holes or self-intersections need no special care.

use geo::{Coord, LineString, Vector2DOps};
use rstar::{AABB, RTree, RTreeObject, SelectionFunction};

use super::corners::Corners;
use super::sphere::{LocalSphere, SpherePoint};
use crate::flight::{Limits, Turn};
use crate::geodesy::Plane;
use crate::geodesy::ellipsoid::{chord_km, ecef};
use crate::model::segment::{direction, gap_squared, separation_squared};

/// Covers the curvature of a boundary's short pieces.
const EDGE_ERROR_KM: f64 = 0.002;

/// A piece of boundary in the gnomonic projection, and how far a leg must keep from it there.
struct Edge {
    ends: [Coord; 2],
    margin: f64,
}

impl RTreeObject for Edge {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        let ([a, b], m) = (self.ends, self.margin);
        AABB::from_corners(
            [a.x.min(b.x) - m, a.y.min(b.y) - m],
            [a.x.max(b.x) + m, a.y.max(b.y) + m],
        )
    }
}

/// Selects the edges that a leg comes too close to, if it is so many km wider on each side.
struct Blocking([Coord; 2], f64);

impl SelectionFunction<Edge> for Blocking {
    fn should_unpack_parent(&self, bounds: &AABB<[f64; 2]>) -> bool {
        let (low, high) = (Coord::from(bounds.lower()), Coord::from(bounds.upper()));
        let (half_box, half_leg) =
            ((high - low) / 2.0 + Coord { x: self.1, y: self.1 }, (self.0[1] - self.0[0]) / 2.0);
        let apart = (self.0[0] + half_leg) - (low + high) / 2.0;
        apart.x.abs() <= half_box.x + half_leg.x.abs()
            && apart.y.abs() <= half_box.y + half_leg.y.abs()
            && apart.wedge_product(half_leg).abs()
                <= half_box.x * half_leg.y.abs() + half_box.y * half_leg.x.abs()
    }

    fn should_unpack_leaf(&self, edge: &Edge) -> bool {
        self.should_unpack_parent(&edge.envelope())
            && separation_squared(self.0, edge.ends) <= (edge.margin + self.1).powi(2)
    }
}

pub(crate) struct Airspace {
    edges: RTree<Edge>,
    pub corners: Corners,
}

impl Airspace {
    pub(crate) fn new(limits: &Limits, plane: &Plane, sphere: &LocalSphere) -> Self {
        let centre = ecef(plane.centre());
        let reach_km =
            sphere.extent_km + limits.clearance_km + 2.0 * limits.aircraft.widest_turn_km() + 5.0;
        let margin_at = |point: &SpherePoint, clearance_km: f64| {
            let clearance = clearance_km * sphere.stretch_near(point, clearance_km + 3.0);
            clearance * (1.0 + 1e-4) + sphere.sideways_error_km + EDGE_ERROR_KM
        };
        let route_ends = [limits.base, limits.other_landing()]
            .into_iter()
            .flatten()
            .chain(limits.via.iter().copied());
        let route_ends: Vec<Coord> =
            route_ends.map(|end| sphere.point(plane.project(end)).straight).collect();
        let (mut edges, mut outlines) = (Vec::new(), Vec::new());
        let zones = limits
            .zones
            .iter()
            .map(|zone| (zone, limits.clearance_km))
            .chain(limits.within.iter().map(|area| (area, 0.0)));
        for (ring, clearance_km) in
            zones.flat_map(|(zone, km)| zone.fine_rings().map(move |ring| (ring, km)))
        {
            let margin_near = |point: &SpherePoint| margin_at(point, clearance_km);
            for run in ring
                .split(|&corner| chord_km(centre, ecef(corner)) > reach_km)
                .filter(|run| run.len() > 1)
            {
                let points: Vec<SpherePoint> =
                    run.iter().map(|&corner| sphere.point(plane.project(corner))).collect();
                edges.extend(points.windows(2).map(|ends| {
                    let (margin, ends) =
                        (margin_near(&ends[0]), [ends[0].straight, ends[1].straight]);
                    // A point that was given and is only just clear must still be flown to.
                    let room = |end: &Coord| 0.999 * gap_squared(*end, ends[0], ends[1]).sqrt();
                    Edge { ends, margin: route_ends.iter().map(room).fold(margin, f64::min) }
                }));
                let margin = points.iter().map(margin_near).fold(0.0, f64::max);
                outlines.push((
                    points.iter().map(|point| point.straight).collect::<LineString>(),
                    margin,
                ));
            }
        }
        let mut airspace = Self { edges: RTree::bulk_load(edges), corners: Corners::default() };
        let usable = |point: &SpherePoint| {
            point.at.magnitude() <= sphere.extent_km && airspace.is_clear(point, point)
        };
        airspace.corners = Corners::round(&outlines, sphere, usable);
        airspace
    }

    pub(crate) fn is_open(&self) -> bool {
        self.edges.size() == 0
    }

    /// Whether the geodesic from `a` to `b` keeps its distance from every boundary.
    pub(crate) fn is_clear(&self, a: &SpherePoint, b: &SpherePoint) -> bool {
        self.is_clear_by([a.straight, b.straight], 0.0)
    }

    /// The same of the turn at the second of three points, where it leaves the legs.
    pub(crate) fn turn_is_clear(
        &self,
        [a, b, c]: [&SpherePoint; 3],
        turn: Turn,
        sphere: &LocalSphere,
    ) -> bool {
        const STEP: f64 = std::f64::consts::PI / 12.0;
        let reach_km = if turn.is_flown_over() { 2.0 * turn.radius_km } else { turn.lead_km() };
        // The arc is laid in the projection as if that were flat, and followed by its chords.
        let sag_km = turn.radius_km * (1.0 - (STEP.min(turn.angle.abs()) / 2.0).cos());
        let error_km = 2.0 * reach_km * (sphere.stretch_near(b, reach_km) - 1.0 + 1e-3);
        let is_far_off = self.is_clear_by([b.straight; 2], reach_km + sag_km + error_km);
        (is_far_off && !turn.is_flown_over())
            || turn.ways().all(|turn| {
                let mut arc =
                    turn.arc(direction(a.straight, b.straight), STEP).map(|km| b.straight + km);
                let first = arc.next().unwrap_or(b.straight);
                let end = arc.try_fold(first, |from, to| {
                    (is_far_off || self.is_clear_by([from, to], sag_km + error_km)).then_some(to)
                });
                end.is_some_and(|end| {
                    !turn.is_flown_over() || self.is_clear_by([end, c.straight], error_km)
                })
            })
    }

    /// Whether a line in the gnomonic projection keeps `km` more than it must from every boundary.
    pub(crate) fn is_clear_by(&self, line: [Coord; 2], km: f64) -> bool {
        self.is_open()
            || self.edges.locate_with_selection_function(Blocking(line, km)).next().is_none()
    }
}
