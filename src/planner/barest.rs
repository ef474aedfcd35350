//! The least that a route can be: from the base, by way of any given points, to the landing.

use geo::{Coord, Vector2DOps};

use super::problem::Problem;
use crate::airspace::{Allowance, Corner};
use crate::flight::Itinerary;
use crate::model::segment::separation_squared;
use crate::{Phase, Position};

const WORK_PER_DETOUR: u64 = 2_000_000;
/// Between two parts of a route that round one corner.
const PASSING_KM: f64 = 0.3;

pub(super) struct Barest {
    /// Straight, and round any obstacles. Neither has been checked.
    pub routes: Vec<Itinerary<Position>>,
    /// Whether the order of the points, or the way between them, crosses or retraces itself.
    pub must_cross: bool,
}

impl Barest {
    pub(super) fn of(problem: &Problem, min_leg_km: f64) -> Self {
        let Some(straight) = problem.limits.barest_route() else {
            return Self { routes: Vec::new(), must_cross: false };
        };
        let must_cross = meets_itself(problem, &straight);
        let Some(ways) = ways_round(problem, &straight, min_leg_km) else {
            return Self { routes: vec![straight], must_cross };
        };
        let [one, other] = [1.0, -1.0].map(|side| keeping_to(side, problem, &straight, &ways));
        let round = if one.crossings().is_empty() { one } else { other };
        Self {
            must_cross: must_cross || !round.crossings().is_empty(),
            routes: vec![straight, round],
        }
    }
}

/// The corners to turn at on each leg. `None` if no point is given, nothing is in the way, or no way is found.
fn ways_round(
    problem: &Problem,
    straight: &Itinerary<Position>,
    min_leg_km: f64,
) -> Option<Vec<Vec<Corner>>> {
    problem.via.first()?;
    let (sphere, airspace) = (&problem.sphere, problem.airspace_in(Phase::Search));
    let allowance = Allowance {
        min_leg_km: sphere
            .safe_minimum_km(min_leg_km)
            .max(problem.limits.aircraft.widest_turn_km())
            + 2.0 * PASSING_KM,
        longest_km: 4.0 * sphere.extent_km,
        waypoint_km: sphere.extent_km / 100.0,
        work: WORK_PER_DETOUR,
    };
    let way = |(from, to)| {
        airspace.way_round(&sphere.point(from), &sphere.point(to), sphere, allowance, &mut 0)
    };
    let ways: Vec<_> = problem.projected(straight).legs().map(way).collect::<Option<_>>()?;
    ways.iter().any(|way| !way.is_empty()).then_some(ways)
}

/// It swings wide of the corners on one `side`, 1 or -1, so that a way back passes the way out.
fn keeping_to(
    side: f64,
    problem: &Problem,
    straight: &Itinerary<Position>,
    ways: &[Vec<Corner>],
) -> Itinerary<Position> {
    let mut points = Vec::new();
    for ((from, _), way) in straight.legs().zip(ways) {
        let mut last = problem.plane.project(from);
        points.push(from);
        for Corner { point, outward } in way {
            let is_wide = side * (point.at - last).wedge_product(*outward) > 0.0;
            last = point.at + *outward * if is_wide { PASSING_KM } else { 0.0 };
            points.push(problem.plane.unproject(last).as_written());
        }
    }
    points.extend(straight.end().filter(|_| !straight.closed));
    Itinerary::new(points, straight.closed)
}

/// Whether two legs that are not neighbours leave no room to pass between them.
fn meets_itself(problem: &Problem, route: &Itinerary<Position>) -> bool {
    const ROOM_KM: f64 = 1.0;
    let straight = problem.projected(route).map(|&at| problem.sphere.point(at).straight);
    let legs: Vec<[Coord; 2]> = straight.legs().map(Into::into).collect();
    let later = |leg: usize| leg + 2..legs.len() - usize::from(route.closed && leg == 0);
    (0..legs.len()).any(|leg| {
        later(leg).any(|other| separation_squared(legs[leg], legs[other]) < ROOM_KM * ROOM_KM)
    })
}
