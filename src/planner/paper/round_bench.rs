//! A single round of each method, opened to the benchmarks.

use std::hint::black_box;

use super::plan::METHODS;
use super::problem::PaperProblem;
use crate::planner::problem::{Problem, prepared_to_plan};
use crate::{Failure, Flight, Method, Scenario, Search, Ship, World};

/// Hands `time` each method, with a way to run one round of it from the angular route.
///
/// # Errors
/// As for [`plan`](crate::plan).
pub fn with_rounds(
    ships: &[Ship],
    waypoints: usize,
    mut time: impl FnMut(Method, &mut dyn FnMut()),
) -> Result<(), Failure> {
    let scenario = Scenario::new(ships, World::default(), [Flight::default()])?;
    let prepared = prepared_to_plan(&scenario, 1.0)?;
    let paper =
        PaperProblem::new(&Problem::of_only_flight(&scenario, &prepared, &Search::default())?, 0.0);
    let start = paper.by_bearing(waypoints, None);
    for method in METHODS {
        time(method, &mut || drop(black_box(paper.round(method, black_box(&start)))));
    }
    Ok(())
}
