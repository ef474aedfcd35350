//! Random choices on a tour: of waypoints, of offsets, and of ships still worth going for.

use geo::Coord;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use crate::model::segment::{direction, distance};
use crate::planner::auto::changes::tour::Tour;
use crate::planner::auto::kernel::lanes::LANES;
use crate::planner::least::least_by;

/// Edits a tour's draft at random.
pub(crate) struct RandomEditor<'t, 'a> {
    pub tour: &'t mut Tour<'a>,
    pub rng: &'t mut Pcg64Mcg,
}

impl RandomEditor<'_, '_> {
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.rng.random_range(0..bound as u32) as usize
    }

    /// Roughly normal, with unit variance.
    pub(crate) fn wobble(&mut self) -> f64 {
        let bits: u64 = self.rng.random();
        (f64::from(bits as u32) - f64::from((bits >> 32) as u32)) * (2.45 / f64::from(u32::MAX))
    }

    pub(crate) fn offset(&mut self, km: f64) -> Coord {
        Coord { x: self.wobble(), y: self.wobble() } * km
    }

    /// `None` if the route goes straight from its start to its landing.
    pub(crate) fn free_waypoint(&mut self) -> Option<usize> {
        let first = self.tour.draft.first_free();
        let count = self.tour.draft.len() - first;
        (count > 0).then(|| first + self.below(count))
    }

    /// Of a few random points anywhere, one that is likely to be still unseen.
    pub(crate) fn unseen_anywhere(&mut self) -> Coord {
        let cloud = self.tour.cloud;
        let hours = self.rng.random::<f64>() * self.tour.hours;
        let (mut block, mut lane) = (0, 0);
        for _ in 0..8 {
            let pick = self.rng.random::<f64>();
            block =
                cloud.cumulative.partition_point(|&sum| sum < pick).min(cloud.cumulative.len() - 1);
            lane = self.lane_by_weight(&cloud.weights[block].0);
            if self.rng.random::<f32>() * cloud.weights[block].0[lane]
                < self.tour.coverage.unseen[block].0[lane]
            {
                break;
            }
        }
        let guess = cloud.place(block, lane, hours);
        if !cloud.moves() || self.tour.draft.len() != self.tour.len() {
            return guess;
        }
        cloud.place(block, lane, self.tour.beside(self.tour.draft.cheapest_leg(guess)).1)
    }

    /// A point beside a leg of the unchanged route that is likely to be still unseen.
    pub(crate) fn unseen_beside(&mut self, leg: usize) -> Option<Coord> {
        let (blocks, hours) = self.tour.beside(leg);
        let picks = [(); 3].map(|()| blocks.get(self.rng.random_range(0..blocks.len().max(1))));
        let unseen = &self.tour.coverage.unseen;
        let block = *least_by(picks.into_iter().flatten(), |&&block| -unseen[block as usize].sum())?
            as usize;
        let weights = unseen[block].0;
        Some(self.tour.cloud.place(block, self.lane_by_weight(&weights), hours))
    }

    fn lane_by_weight(&mut self, weights: &[f32; LANES]) -> usize {
        let mut left = self.rng.random::<f32>() * weights.iter().sum::<f32>();
        let reached = weights.iter().position(|weight| {
            left -= weight;
            left < 0.0
        });
        reached.unwrap_or(0)
    }

    /// Where to turn to sight `target` when coming from near `from`: it need not be overflown.
    pub(crate) fn standing_off(&mut self, target: Coord, from: Coord) -> Coord {
        let sensor = &self.tour.cloud.sensor;
        let km = if sensor.has_hard_edge() {
            sensor.range_km() * (0.9999 - 0.5 * self.rng.random::<f64>().powi(8))
        } else {
            self.tour.draft.rules.stride_km * self.rng.random_range(-0.2..0.6)
        };
        target + direction(target, from) * km.min(distance(target, from))
    }
}
