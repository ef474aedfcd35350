//! The best routes so far, no two of them alike.

use geo::Coord;

use crate::flight::Itinerary;
use crate::planner::auto::annealing::anneal::Scale;
use crate::planner::auto::changes::tour::Tour;

const CAPACITY: usize = 64;
/// Routes are alike if what they sight differs by no more than this share.
const ALIKE: f64 = 0.06;

/// A route, or one for each of several flights, and what it sights.
#[derive(Debug, Clone)]
pub(crate) struct Found<R = Itinerary<Coord>> {
    pub route: R,
    pub value: f64,
    pub fuel_km: f64,
    /// The weight left unseen in each block of the cloud.
    pub unseen: Vec<f32>,
}

impl Found {
    pub(crate) fn of(tour: &Tour) -> Self {
        let unseen = tour.coverage.unseen.iter().map(|block| block.sum() as f32).collect();
        Self { route: tour.route(), value: tour.value, fuel_km: tour.fuel_km, unseen }
    }

    pub(crate) fn merit(&self, scale: &Scale) -> f64 {
        scale.merit(self.value, self.fuel_km, self.route.points.len())
    }
}

impl<R> Found<R> {
    /// Whether both sight much the same ships.
    fn is_like(&self, other: &Self) -> bool {
        let difference: f32 =
            self.unseen.iter().zip(&other.unseen).map(|(a, b)| (a - b).abs()).sum();
        f64::from(difference) <= ALIKE * self.value
    }
}

pub(crate) struct Pool<R = Itinerary<Coord>>(Vec<Found<R>>);

impl<R> Pool<R> {
    pub(crate) const fn new() -> Self {
        Self(Vec::new())
    }

    /// Best first.
    pub(crate) fn best(&self) -> &[Found<R>] {
        &self.0
    }

    pub(crate) fn top(&self, count: usize) -> &[Found<R>] {
        &self.0[..count.min(self.0.len())]
    }

    /// Of two routes that are alike, only the better stays.
    pub(crate) fn admit(&mut self, newcomers: Vec<Found<R>>, merit: impl Fn(&Found<R>) -> f64) {
        for newcomer in newcomers {
            let rank = self.0.iter().take_while(|member| merit(member) >= merit(&newcomer)).count();
            if self.0[..rank].iter().any(|better| better.is_like(&newcomer)) {
                continue;
            }
            let mut worse = self.0.split_off(rank);
            worse.retain(|member| !member.is_like(&newcomer));
            self.0.push(newcomer);
            self.0.append(&mut worse);
            self.0.truncate(CAPACITY);
        }
    }
}
