//! The search's kernel, opened to the benchmarks.

use geo::Coord;
use pulp::Arch;

use super::lanes::{Span, Stroke};
use super::scalar;
use crate::planner::auto::changes::coverage::{Coverage, Footprint};
use crate::planner::auto::points::sampler::{Detail, Sampler};
use crate::planner::problem::{Problem, prepared_to_plan};
use crate::{Failure, Flight, Scenario, Search, Ship, World};

/// Hands `time` two ways to evaluate the same legs over the same points: the vector kernel with
/// its index search, and the scalar formula on the blocks that the index found.
///
/// # Errors
/// As for [`plan`](crate::plan).
pub fn with_kernels(
    ships: &[Ship],
    time: impl FnOnce(&mut dyn FnMut() -> f64, &mut dyn FnMut() -> f64),
) -> Result<(), Failure> {
    let scenario = Scenario::new(ships, World::default(), [Flight::default()])?;
    let prepared = prepared_to_plan(&scenario, 1.0)?;
    let problem = Problem::of_only_flight(&scenario, &prepared, &Search::default())?;
    let cloud = Sampler::new(&problem, &problem.limits, &[]).cloud(Detail::Fine).0;
    let ends: Vec<Coord> = problem.ships_at(0.0).map(|ship| ship.centre).collect();
    let strokes: Vec<Stroke> = ends
        .windows(2)
        .map(|ends| Stroke::new([ends[0], ends[1]], Span { from: 0.0, hours: 1.0 }, 1.0, 0))
        .collect();
    let (mut coverage, mut footprint) = (Coverage::new(&cloud, Arch::new()), Footprint::default());
    let mut evaluate = |stroke: &Stroke, footprint: &mut Footprint| {
        coverage.begin();
        coverage.lay(&[*stroke], footprint);
        coverage.gain()
    };
    let blocks_of = |stroke| {
        evaluate(stroke, &mut footprint);
        footprint.blocks.clone()
    };
    let blocks: Vec<Vec<u32>> = strokes.iter().map(blocks_of).collect();
    time(&mut || strokes.iter().map(|stroke| evaluate(stroke, &mut footprint)).sum(), &mut || {
        strokes
            .iter()
            .zip(&blocks)
            .map(|(stroke, blocks)| {
                scalar::sighted(&cloud, &problem.flight.aircraft.sensor, stroke, blocks)
            })
            .sum()
    });
    Ok(())
}
