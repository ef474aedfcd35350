//! The tracks that ships have taken, indexed by where they pass.

use geo::Coord;
use rustc_hash::FxHashMap;

use super::state::{GAP_THAT_ENDS_A_RUN_S, Trade};
use crate::geodesy::Shore;
use crate::geodesy::nearby::{km_per_degree, step_between};
use crate::model::segment::length;
use crate::{Position, Ship};

/// Tracks and futures both go by steps of this many hours.
pub(super) const STEP_HOURS: f64 = 1.0 / 6.0;
/// No ship follows a track that is farther off.
pub(super) const WIDEST_LANE_KM: f64 = 8.0;
/// A step of a lane is sailed at 2 knots or more, and no ship makes 60.
const STEP_KM: std::ops::Range<f64> = 0.6..18.5;
const CELL_DEG: f64 = 0.08;
/// Where more steps than this pass, an even sample of them serves.
const MOST_PER_CELL: usize = 300;

/// One ship's unbroken track, a step apart.
pub(super) struct Lane {
    pub points: Vec<Position>,
    pub trade: Trade,
    /// Where the ship is now, which tells its own lanes from others'.
    pub owner: Position,
}

/// A step of a lane, from its point `index` to the next.
#[derive(Debug, Clone, Copy)]
pub(super) struct LaneStep {
    pub lane: u32,
    pub index: u32,
    pub from: Position,
    /// A unit vector.
    pub heading: Coord,
    pub km: f64,
}

pub(crate) struct LaneIndex {
    lanes: Vec<Lane>,
    steps: Vec<LaneStep>,
    cells: FxHashMap<(i32, i32), Vec<u32>>,
}

impl LaneIndex {
    pub(crate) fn new(ships: &[Ship], shore: &Shore) -> Self {
        let mut all = Self { lanes: Vec::new(), steps: Vec::new(), cells: FxHashMap::default() };
        for ship in ships {
            let runs = ship
                .track
                .0
                .reports()
                .chunk_by(|a, b| b.seconds() - a.seconds() <= GAP_THAT_ENDS_A_RUN_S);
            // Most ships lie in port all day, and are not worth resampling.
            let is_near = |a: Position, b: Position| {
                (a.lat() - b.lat()).abs() + (a.lon() - b.lon()).abs() < 0.01
            };
            for run in runs.filter(|run| {
                !run.iter().all(|report| is_near(report.position(), run[0].position()))
            }) {
                let (first, last) = (run[0].seconds(), run[run.len() - 1].seconds());
                let steps = ((last - first) / 3600.0 / STEP_HOURS) as u32;
                let at = |back: u32| {
                    ship.track.0.position_at(
                        last - f64::from(back) * (3600.0 * STEP_HOURS).round(),
                        GAP_THAT_ENDS_A_RUN_S,
                    )
                };
                let points = (0..=steps).rev().filter_map(at).collect();
                all.add(Lane { points, trade: Trade::of(ship), owner: ship.position }, shore);
            }
        }
        for steps in all.cells.values_mut().filter(|steps| steps.len() > MOST_PER_CELL) {
            *steps =
                (0..MOST_PER_CELL).map(|kept| steps[kept * steps.len() / MOST_PER_CELL]).collect();
        }
        all
    }

    pub(super) fn lane(&self, index: u32) -> &Lane {
        &self.lanes[index as usize]
    }

    /// Every step that may be abeam of `position` and within a lane's width of it.
    pub(super) fn near(&self, position: Position) -> impl Iterator<Item = &LaneStep> {
        let row = (position.lat() / CELL_DEG).floor() as i32;
        let cell = self.cells.get(&(row, column(row, position.lon()).rem_euclid(columns(row))));
        cell.into_iter().flatten().map(|&step| &self.steps[step as usize])
    }

    fn add(&mut self, lane: Lane, shore: &Shore) {
        let steps_before = self.steps.len();
        for (index, &[from, to]) in lane.points.array_windows().enumerate() {
            let step = step_between(from, to);
            let km = length(step);
            if STEP_KM.contains(&km) && shore.offshore_km(from, 0.0) > 0.0 {
                let (lane, index) = (self.lanes.len() as u32, index as u32);
                self.enter(LaneStep { lane, index, from, heading: step / km, km });
            }
        }
        if self.steps.len() > steps_before {
            self.lanes.push(lane);
        }
    }

    /// Lists a step in each cell of the box round the strip abeam of it.
    fn enter(&mut self, step: LaneStep) {
        let (scale, half) = (km_per_degree(step.from.lat()), step.heading * (step.km / 2.0));
        let (lat, lon) = (step.from.lat() + half.y / scale.y, step.from.lon() + half.x / scale.x);
        let north = (half.y.abs() + WIDEST_LANE_KM * step.heading.x.abs()) / scale.y;
        let east = ((half.x.abs() + WIDEST_LANE_KM * step.heading.y.abs()) / scale.x).min(179.0);
        for row in
            ((lat - north) / CELL_DEG).floor() as i32..=((lat + north) / CELL_DEG).floor() as i32
        {
            for column in
                (column(row, lon - east)..=column(row, lon + east)).take(columns(row) as usize)
            {
                let cell = self.cells.entry((row, column.rem_euclid(columns(row))));
                cell.or_default().push(self.steps.len() as u32);
            }
        }
        self.steps.push(step);
    }
}

/// Rows nearer a pole have fewer cells, so that all are of about one size.
fn columns(row: i32) -> i32 {
    let share = 1.0 - (f64::from(row) * CELL_DEG / 90.0).powi(2);
    ((360.0 / CELL_DEG * share) as i32).max(1)
}

fn column(row: i32, lon: f64) -> i32 {
    (lon / 360.0 * f64::from(columns(row))).floor() as i32
}
