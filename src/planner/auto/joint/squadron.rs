//! Several flights, each with its own plane, clock, sensor and cloud, that share one exposure.

use std::sync::Arc;

use geo::Coord;

use crate::flight::Itinerary;
use crate::geodesy::ellipsoid::{Ecef, chord_km, ecef};
use crate::planner::auto::breeding::pool::Found;
use crate::planner::auto::changes::pieces::StraightPiece;
use crate::planner::auto::changes::rules::Rules;
use crate::planner::auto::changes::tour::Tour;
use crate::planner::auto::kernel::lanes::{Span, Stroke};
use crate::planner::auto::kernel::sensor::KernelSensor;
use crate::planner::auto::points::cloud::PointCloud;
use crate::planner::problem::Problem;

/// A piece no longer than this is as good as straight in another flight's plane too.
const LONGEST_PIECE_KM: f64 = 150.0;

/// A flight, and the cloud that it is searched on.
pub(super) struct Member<'a> {
    pub problem: &'a Problem<'a>,
    pub rules: Rules<'a>,
    /// The hours by which it leaves after the earliest.
    pub delay: f64,
    /// The index of the first flight that could fly all the same routes.
    pub kind: usize,
    pub cloud: PointCloud,
    /// Every flight's sensor, as this cloud resolves it.
    pub sensors: Vec<KernelSensor>,
}

/// One flight's route, ready to be laid over the others' clouds.
pub(super) struct Flown {
    pub route: Itinerary<Coord>,
    pub fuel_km: f64,
    pieces: Vec<(StraightPiece, [Ecef; 2])>,
    middle: Ecef,
}

impl Flown {
    /// How far apart their middles are.
    pub(super) fn km_from(&self, other: &Self) -> f64 {
        chord_km(self.middle, other.middle)
    }
}

/// A route for each flight that has one yet.
pub(super) type Routes = Vec<Option<Arc<Flown>>>;

pub(super) struct Squadron<'a>(pub Vec<Member<'a>>);

impl Squadron<'_> {
    pub(super) fn flown(&self, flight: usize, tour: &mut Tour) -> Arc<Flown> {
        let on_globe = |at: Coord| ecef(self.0[flight].problem.plane.unproject(at));
        let pieces = tour.pieces(LONGEST_PIECE_KM);
        let hours: f64 = pieces.iter().map(|piece| piece.span.hours).sum();
        let middles = pieces
            .iter()
            .map(|piece| (piece.ends[0] + piece.ends[1]) * (piece.span.hours / hours / 2.0));
        Arc::new(Flown {
            route: tour.route(),
            fuel_km: tour.fuel_km,
            middle: on_globe(middles.fold(Coord::zero(), |sum, part| sum + part)),
            pieces: pieces.into_iter().map(|piece| (piece, piece.ends.map(on_globe))).collect(),
        })
    }

    /// A point of one flight's plane, in another's.
    pub(super) fn moved(&self, at: Coord, from: usize, to: usize) -> Coord {
        let [from, to] = [from, to].map(|flight| &self.0[flight].problem.plane);
        if from.centre() == to.centre() { at } else { to.project(from.unproject(at)) }
    }

    /// What is left of a flight's `cloud` by those of `routes` that are `counted`.
    pub(super) fn left_of(
        &self,
        flight: usize,
        cloud: &PointCloud,
        routes: &Routes,
        counted: impl Fn(usize) -> bool,
    ) -> PointCloud {
        let others = routes.iter().enumerate().filter(|&(other, _)| counted(other));
        let laid = |other: usize, flown: &Flown| {
            (self.0[flight].sensors[other], self.strokes(flown, other, flight))
        };
        cloud.left_by(others.filter_map(|(other, flown)| Some(laid(other, flown.as_ref()?))))
    }

    /// One flight's route, in the plane and on the clock of another.
    pub(super) fn strokes(&self, flown: &Flown, from: usize, to: usize) -> Vec<Stroke> {
        let (own, Member { problem, delay, cloud, .. }) = (&self.0[from], &self.0[to]);
        let (is_same_plane, mut strokes) =
            (own.problem.plane.centre() == problem.plane.centre(), Vec::new());
        for (piece, points) in &flown.pieces {
            let ends = if is_same_plane {
                piece.ends
            } else {
                points.map(|point| problem.plane.project_nearly(point))
            };
            let span = Span { from: piece.span.from + own.delay - delay, ..piece.span };
            cloud.add_strokes(ends, span, piece.dwell, &mut strokes);
        }
        strokes
    }

    /// The cloud that a flight has to itself.
    pub(super) fn left_for(&self, flight: usize, routes: &Routes) -> PointCloud {
        self.left_of(flight, &self.0[flight].cloud, routes, |other| other != flight)
    }

    /// With the ships' weight that they sight together: the sum of what each adds to those before.
    pub(super) fn judged(&self, routes: Routes) -> Found<Routes> {
        let (mut value, mut unseen) = (0.0, Vec::new());
        // A change to one or two of many flights should still set two operations apart.
        let emphasis = (self.0.len() as f64).sqrt();
        for (flight, member) in self.0.iter().enumerate() {
            let before = self.left_of(flight, &member.cloud, &routes, |other| other < flight);
            let after = self.left_of(flight, &before, &routes, |other| other == flight);
            value += (before.left - after.left) * before.ships;
            let centre = |member: &Member| member.problem.plane.centre();
            if self.0[flight + 1..].iter().all(|later| centre(later) != centre(member)) {
                let last = self.left_of(flight, &after, &routes, |other| other > flight);
                unseen.extend(
                    last.weights.iter().map(|block| (block.sum() * last.ships * emphasis) as f32),
                );
            }
        }
        let fuel_km = routes.iter().flatten().map(|flown| flown.fuel_km).sum();
        Found { route: routes, value, fuel_km, unseen }
    }
}
