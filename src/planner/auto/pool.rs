//! The best routes so far, no two of them alike.

use geo::Coord;

use super::anneal::Scale;
use super::tour::Tour;
use crate::flight::Itinerary;

const CAPACITY: usize = 64;
/// Routes are alike if what they sight differs by no more than this share.
const ALIKE: f64 = 0.06;

/// A route, and what it sights.
#[derive(Debug, Clone)]
pub(super) struct Found {
    pub route: Itinerary<Coord>,
    pub value: f64,
    pub fuel_km: f64,
    /// The weight left unseen in each block of the cloud.
    unseen: Vec<f32>,
}

impl Found {
    pub(super) fn of(tour: &Tour) -> Self {
        let unseen = tour.coverage.unseen.iter().map(|block| block.sum() as f32).collect();
        Self { route: tour.route(), value: tour.value, fuel_km: tour.fuel_km, unseen }
    }

    /// Whether both sight much the same ships.
    fn is_like(&self, other: &Self) -> bool {
        let difference: f32 =
            self.unseen.iter().zip(&other.unseen).map(|(a, b)| (a - b).abs()).sum();
        f64::from(difference) <= ALIKE * self.value
    }
}

#[derive(Default)]
pub(super) struct Pool(Vec<Found>);

impl Pool {
    /// Best first.
    pub(super) fn best(&self) -> &[Found] {
        &self.0
    }

    pub(super) fn top(&self, count: usize) -> &[Found] {
        &self.0[..count.min(self.0.len())]
    }

    /// Of two routes that are alike, only the better stays.
    pub(super) fn admit(&mut self, newcomers: Vec<Found>, scale: &Scale) {
        let merit =
            |found: &Found| scale.merit(found.value, found.fuel_km, found.route.points.len());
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
