//! The obstacles' boundaries, indexed for the search.
//!
//! A route that starts outside every obstacle and keeps clear of every boundary is outside
//! throughout. So only edges are kept, and holes or self-intersections need no special care.

use geo::{Coord, Vector2DOps};
use rstar::{AABB, RTree, RTreeObject, SelectionFunction};

use super::Exit;
use super::corners::{Corner, Corners, FlatRing};
use super::obstacles::{Obstacles, Ring};
use super::roadmap::Roadmap;
use super::sphere::{LocalSphere, SpherePoint};
use crate::flight::{Limits, Turn};
use crate::geodesy::Plane;
use crate::geodesy::ellipsoid::{chord_km, ecef};
use crate::geodesy::geodesic::destination;
use crate::model::segment::{
    direction, distance, gap_squared, length, outside_circles, separation_squared,
};
use crate::{Phase, Position};

/// Covers the curvature of a boundary's short pieces.
const EDGE_ERROR_KM: f64 = 0.002;

/// A piece of boundary in the gnomonic projection, and how far a leg must keep from it there.
struct Edge {
    ends: [Coord; 2],
    margin: f64,
    /// The same inside an exit, where no clearance holds.
    bare_margin: f64,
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
struct Blocking {
    line: [Coord; 2],
    wider_km: f64,
    keeps_clearance: bool,
}

impl SelectionFunction<Edge> for Blocking {
    fn should_unpack_parent(&self, bounds: &AABB<[f64; 2]>) -> bool {
        let (low, high) = (Coord::from(bounds.lower()), Coord::from(bounds.upper()));
        let (half_box, half_leg) = (
            (high - low) / 2.0 + Coord { x: self.wider_km, y: self.wider_km },
            (self.line[1] - self.line[0]) / 2.0,
        );
        let apart = (self.line[0] + half_leg) - (low + high) / 2.0;
        apart.x.abs() <= half_box.x + half_leg.x.abs()
            && apart.y.abs() <= half_box.y + half_leg.y.abs()
            && apart.wedge_product(half_leg).abs()
                <= half_box.x * half_leg.y.abs() + half_box.y * half_leg.x.abs()
    }

    fn should_unpack_leaf(&self, edge: &Edge) -> bool {
        let margin = if self.keeps_clearance { edge.margin } else { edge.bare_margin };
        self.should_unpack_parent(&edge.envelope())
            && separation_squared(self.line, edge.ends) <= (margin + self.wider_km).powi(2)
    }
}

/// Where one phase of a flight may go.
pub(crate) struct Airspace {
    centre: Position,
    obstacles: Obstacles,
    edges: RTree<Edge>,
    /// Each one's centre and radius, in the gnomonic projection.
    exits: Vec<(Coord, f64)>,
    pub(super) corners: Corners,
    /// If the corners are a maze.
    pub(super) roadmap: Option<Roadmap>,
}

impl Airspace {
    pub(crate) fn new(limits: &Limits, phase: Phase, plane: &Plane, sphere: &LocalSphere) -> Self {
        let reach_km = sphere.extent_km + limits.berth_km();
        // Beyond a tenth more, a chord is still longer than the reach.
        let obstacles = Obstacles::new(limits, phase, plane.centre(), 1.1 * reach_km);
        let (centre, placed) =
            (ecef(plane.centre()), |at: Position| sphere.point(plane.project(at)));
        let margin_at = |point: &SpherePoint, clearance_km: f64| {
            let clearance = clearance_km * sphere.stretch_near(point, clearance_km + 3.0);
            clearance * (1.0 + 1e-4) + sphere.sideways_error_km + EDGE_ERROR_KM
        };
        let exit = |exit: &Exit| {
            (placed(exit.airfield).straight, exit.radius_km - sphere.sideways_error_km - 0.01)
        };
        let exits: Vec<(Coord, f64)> = limits.exits.iter().map(exit).collect();
        let route_ends = [limits.base, limits.other_landing()]
            .into_iter()
            .flatten()
            .chain(limits.via.iter().copied());
        let mut route_ends: Vec<Coord> = route_ends.map(|end| placed(end).straight).collect();
        route_ends.retain(|&end| exits.iter().all(|&(airfield, km)| distance(airfield, end) > km));
        let (mut edges, mut outlines) = (Vec::new(), Vec::new());
        let is_beyond = |&corner: &Position| chord_km(centre, ecef(corner)) > reach_km;
        for Ring { mut corners, clearance_km, cell_km } in obstacles.rings() {
            // A run has no corner to turn at where it ends, so it must not end where its ring does.
            if let Some(first_beyond) = corners.iter().position(is_beyond) {
                corners.pop();
                corners.rotate_left(first_beyond);
            }
            for run in corners.split(is_beyond).filter(|run| run.len() > 1) {
                let points: Vec<SpherePoint> = run.iter().copied().map(placed).collect();
                edges.extend(points.array_windows().map(|[from, to]| {
                    let ends = [from.straight, to.straight];
                    // A point that was given and is only just clear must still be flown to.
                    let room = |end: &Coord| 0.999 * gap_squared(*end, ends[0], ends[1]).sqrt();
                    let margin =
                        route_ends.iter().map(room).fold(margin_at(from, clearance_km), f64::min);
                    let bare_margin =
                        if cell_km.is_some() { margin } else { margin_at(from, 0.0).min(margin) };
                    Edge { ends, margin, bare_margin }
                }));
                outlines.push(FlatRing {
                    line: points.iter().map(|point| point.straight).collect(),
                    margin: points
                        .iter()
                        .map(|point| margin_at(point, clearance_km))
                        .fold(0.0, f64::max),
                    cell_km,
                });
            }
        }
        let (edges, corners) = (RTree::bulk_load(edges), Corners::default());
        let mut airspace =
            Self { centre: plane.centre(), obstacles, edges, exits, corners, roadmap: None };
        let usable = |point: &SpherePoint| {
            point.at.magnitude() <= sphere.extent_km
                && airspace.is_clear(point, point)
                && !airspace.is_on_ground(point.at)
        };
        airspace.corners = Corners::round(&outlines, &airspace.exits, sphere, usable);
        let Corners { all, are_a_maze } = &airspace.corners;
        airspace.roadmap = are_a_maze.then(|| Roadmap::new(all, &|a, b| airspace.is_clear(a, b)));
        airspace
    }

    /// Whether a point of the local plane is inside an obstacle, or outside the area.
    pub(crate) fn bars(&self, at: Coord) -> bool {
        self.obstacles.bar(self.position(at))
    }

    /// The same of land and terrain alone, which is quick.
    pub(crate) fn is_on_ground(&self, at: Coord) -> bool {
        self.obstacles.bar_by_ground(self.position(at))
    }

    /// As the plane would give it, without waiting for its lock.
    fn position(&self, at: Coord) -> Position {
        destination(self.centre, at.x.atan2(at.y).to_degrees(), length(at))
    }

    /// The places to turn round the obstacles, those of coarse outlines first.
    pub(crate) fn corners(&self) -> &[Corner] {
        &self.corners.all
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
        let keeps = |line, keeps_clearance| {
            let blocking = Blocking { line, wider_km: km, keeps_clearance };
            self.edges.locate_with_selection_function(blocking).next().is_none()
        };
        let takes_an_exit = || {
            self.exits
                .iter()
                .any(|&(airfield, km)| gap_squared(airfield, line[0], line[1]) < km * km)
                && keeps(line, false)
                && outside_circles(line, &self.exits).into_iter().all(|part| keeps(part, true))
        };
        self.is_open() || keeps(line, true) || takes_an_exit()
    }
}
