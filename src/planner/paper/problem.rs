//! The problem as the paper sees it: still ships in the plane, and a closed route.

use geo::Coord;

use crate::flight::Itinerary;
use crate::model::rectangle::{NormalShip, Rectangles};
use crate::planner::problem::Problem;

pub(in crate::planner) struct PaperProblem {
    pub(super) rectangles: Rectangles,
    pub(super) ships: Vec<NormalShip>,
    /// Any first waypoint that stays put.
    pub(super) base: Option<Coord>,
}

impl PaperProblem {
    /// With the ships where they are at this hour.
    pub(in crate::planner) fn new(problem: &Problem, hours: f64) -> Self {
        let rectangles = Rectangles::new(&problem.flight.aircraft.sensor);
        let mut ships = Vec::with_capacity(problem.ships().count());
        ships.extend(
            problem
                .ships_at(hours)
                .map(|s| rectangles.normal_ship(s.centre, s.weight, s.sigma, s.axis)),
        );
        Self { rectangles, ships, base: problem.start }
    }

    /// The paper's figure for a route, and the uncapped one that `global-newton` maximises.
    pub(in crate::planner) fn objectives(&self, route: &Itinerary<Coord>) -> (f64, f64) {
        let legs: Vec<_> = route.legs().collect();
        (
            self.rectangles.objective(&self.ships, &legs),
            self.rectangles.uncapped_objective(&self.ships, &legs),
        )
    }
}
