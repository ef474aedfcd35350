//! A route as the ships see it.

use geo::Coord;

use crate::forecast::Track;
use crate::geodesy::ellipsoid::{Ecef, Tangent, chord_km, difference, dot, ecef};
use crate::geodesy::geodesic::{closed_legs, course_deg, densify, destination, distance_km};
use crate::model::chance::{Glimpse, Pass};
use crate::model::normal::TAIL_SIGMAS;
use crate::{Leg, Position};

const PIECE_KM: f64 = 20.0;
/// The longest stretches that stay straight to a few metres, and to a few tens of metres, in the
/// frames of a still ship and a moving one.
const STILL_PASS_KM: f64 = 200.0;
const MOVING_PASS_KM: f64 = 45.0;

/// A point on the route. The piece that follows it lies on `leg`.
struct Node {
    point: Ecef,
    flown_km: f64,
    leg: usize,
}

/// A closed route's geodesics, cut into short pieces.
pub(super) struct Path<'a> {
    waypoints: &'a [Position],
    pub legs: Vec<Leg>,
    nodes: Vec<Node>,
}

/// Where the aircraft is when it comes closest to a ship.
pub(super) struct Approach {
    pub leg: usize,
    pub flown_km: f64,
    pub aircraft: Position,
}

impl<'a> Path<'a> {
    pub(super) fn new(waypoints: &'a [Position]) -> Self {
        let (mut legs, mut nodes, mut total_km) = (Vec::new(), Vec::new(), 0.0);
        for (leg, (from, to)) in closed_legs(waypoints).enumerate() {
            let (length_km, points) = (distance_km(from, to), densify(from, to, PIECE_KM));
            let pieces = points.len() - 1;
            nodes.extend(points[..pieces].iter().enumerate().map(|(i, &point)| Node {
                point: ecef(point),
                flown_km: total_km + length_km * i as f64 / pieces as f64,
                leg,
            }));
            total_km += length_km;
            legs.push(Leg {
                course_deg: course_deg(from, to),
                length_km,
                total_km,
                expected_ships: 0.0,
            });
        }
        nodes.push(Node { point: nodes[0].point, flown_km: total_km, leg: legs.len() });
        Self { waypoints, legs, nodes }
    }

    pub(super) fn length_km(&self) -> f64 {
        self.nodes[self.nodes.len() - 1].flown_km
    }

    /// The stretches from which the ship could be sighted, in the order flown.
    pub(super) fn passes(&self, track: &Track, sensor_range_km: f64) -> Vec<Pass> {
        let view = View::new(track);
        let reach_km = sensor_range_km + TAIL_SIGMAS * track.widest_sigma_km(self.length_km());
        let longest_km = if track.moves() { MOVING_PASS_KM } else { STILL_PASS_KM };
        let mut spans: Vec<(usize, usize)> = Vec::new();
        self.scan(&view, reach_km, |piece, _, gap_km| {
            let joins = |&&mut (first, end): &&mut (usize, usize)| {
                let (first, this) = (&self.nodes[first], &self.nodes[piece]);
                end == piece
                    && first.leg == this.leg
                    && this.flown_km - first.flown_km + PIECE_KM <= longest_km
            };
            match spans.last_mut().filter(joins) {
                _ if gap_km > reach_km => {}
                Some(span) => span.1 = piece + 1,
                None => spans.push((piece, piece + 1)),
            }
            reach_km
        });
        let pass = |(first, end): (usize, usize)| {
            let (from, to) = (&self.nodes[first], &self.nodes[end]);
            let flown_km = to.flown_km - from.flown_km;
            Pass { from: view.glimpse(from), to: view.glimpse(to), flown_km, leg: from.leg }
        };
        spans.into_iter().map(pass).collect()
    }

    pub(super) fn closest_approach(&self, track: &Track) -> Approach {
        let view = View::new(track);
        // A rough first look lets the scan skip most of the route.
        let rough = self.nodes.iter().step_by(12).map(|node| chord_km(view.offset(node), [0.0; 3]));
        let rough_km = rough.fold(f64::INFINITY, f64::min);
        let mut best = (f64::INFINITY, 0, 0.0);
        self.scan(&view, rough_km, |piece, share, gap_km| {
            if gap_km < best.0 - 1e-9 {
                best = (gap_km, piece, share);
            }
            best.0.min(rough_km)
        });
        let (from, to) = (&self.nodes[best.1], &self.nodes[best.1 + 1]);
        let flown_km = from.flown_km + best.2 * (to.flown_km - from.flown_km);
        let leg = &self.legs[from.leg];
        let along_km = flown_km - (leg.total_km - leg.length_km);
        let aircraft = destination(self.waypoints[from.leg], leg.course_deg, along_km);
        Approach { leg: from.leg, flown_km, aircraft }
    }

    /// Calls `visit(piece, share of the way along it, distance)` for the nearest point of every
    /// piece that may come within `reach_km`. `visit` returns the reach to go on with.
    fn scan(&self, view: &View, mut reach_km: f64, mut visit: impl FnMut(usize, f64, f64) -> f64) {
        let closing_per_piece_km = PIECE_KM * (1.0 + view.track.pace);
        let mut piece = 0;
        while piece + 1 < self.nodes.len() {
            let from = view.offset(&self.nodes[piece]);
            let out_of_reach = (dot(from, from).sqrt() - reach_km) / closing_per_piece_km;
            if out_of_reach > 1.0 {
                piece += out_of_reach as usize;
                continue;
            }
            let step = difference(view.offset(&self.nodes[piece + 1]), from);
            let share = (-dot(from, step) / dot(step, step).max(1e-18)).clamp(0.0, 1.0);
            let nearest = [0, 1, 2].map(|axis| from[axis] + share * step[axis]);
            // A chord runs up to 8 m below the surface, which is no part of the distance.
            reach_km = visit(piece, share, dot(nearest, nearest).sqrt() - 0.01);
            piece += 1;
        }
    }
}

/// A ship's own frame.
struct View<'a> {
    track: &'a Track<'a>,
    at_rest: Tangent,
    /// Sine and cosine of the error ellipse's direction.
    turn: (f64, f64),
}

impl<'a> View<'a> {
    fn new(track: &'a Track<'a>) -> Self {
        let turn = track.ship.sigma_dir_deg.to_radians().sin_cos();
        Self { track, at_rest: Tangent::at(track.ship.position), turn }
    }

    fn tangent(&self, node: &Node) -> Tangent {
        if self.track.moves() {
            Tangent::at(self.track.position(node.flown_km))
        } else {
            self.at_rest
        }
    }

    fn offset(&self, node: &Node) -> Ecef {
        difference(node.point, self.tangent(node).origin)
    }

    fn glimpse(&self, node: &Node) -> Glimpse {
        let (Coord { x: east, y: north }, (sin, cos)) =
            (self.tangent(node).flatten(node.point), self.turn);
        let offset = Coord { x: east * cos - north * sin, y: east * sin + north * cos };
        Glimpse { offset, sigma: self.track.sigma(node.flown_km) }
    }
}
