//! Builds the fields that a search runs on.

use super::field::Field;
use super::optics::Optics;
use super::particles::{self, Grain, Particle};
use crate::Sensor;
use crate::planner::scene::{Placed, Scene};

/// How closely a field follows the true figure.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Detail {
    /// For choosing a route's shape.
    Coarse,
    /// For placing its waypoints.
    Fine,
}

/// A scene's ships over one flight.
pub(super) struct Survey {
    sensor: Sensor,
    still: Vec<Placed>,
    /// At departure, and after `flight_km`.
    moving: Vec<[Placed; 2]>,
    flight_km: f64,
    extent_km: f64,
    /// The distance over which a sideways shift changes what a leg sights.
    pub stride_km: f64,
    /// The distance over which the chance of a sighting falls off.
    edge_km: f64,
    /// Whether most ships' positions are as good as exact.
    exact: bool,
}

impl Survey {
    pub(super) fn new(scene: &Scene, range_km: f64) -> Self {
        let flight_km = range_km.min(20.0 * scene.globe.extent_km);
        let pairs = scene.ships_at(0.0).into_iter().zip(scene.ships_at(flight_km));
        let (moving, still): (Vec<[Placed; 2]>, Vec<_>) =
            pairs.map(<[_; 2]>::from).partition(|[ship, _]| ship.moves);
        let mut sigmas: Vec<f64> =
            moving.iter().chain(&still).map(|[_, ship]| ship.sigma.x.min(ship.sigma.y)).collect();
        let middle = sigmas.len() / 2;
        let sigma_km = *sigmas.select_nth_unstable_by(middle, f64::total_cmp).1;

        let sensor = scene.sortie.sensor;
        let (range, width) = (sensor.range().km(), sensor.sweep_width().km());
        // The nearer the sweep width comes to twice the range, the more abruptly the sweep ends.
        let edge_km = width
            .min((2.0 * range - width) * 1.5 + 3.0 * sigma_km)
            .min(1.2 * range)
            .max(width / 6.0);
        Self {
            sensor,
            still: still.into_iter().map(|[ship, _]| ship).collect(),
            moving,
            flight_km,
            extent_km: scene.globe.extent_km,
            stride_km: width.min(1.2 * range).max(sigma_km),
            edge_km,
            exact: sensor.is_definite() && sigma_km < range / 100.0,
        }
    }

    pub(super) fn field(&self, detail: Detail) -> Field {
        let (points_per_edge, most_still, most_moving, slip) = match detail {
            Detail::Coarse => (3.0, 20_000, 8000, 0.25),
            Detail::Fine => (6.0, 60_000, 40_000, 0.15),
        };
        let spacing_km = self.edge_km / points_per_edge / if self.exact { 50.0 } else { 1.0 };
        let grain = |most_points| Grain { spacing_km, most_points };
        let (mut still, still_km) = particles::still(&self.still, grain(most_still));
        let (moving, moving_km) =
            particles::moving(&self.moving, self.flight_km, grain(most_moving));
        if detail == Detail::Coarse && !self.exact {
            drop_faintest(&mut still, 0.005);
        }
        let spacing_km = still_km.max(moving_km);
        let exact = self.exact && spacing_km < self.edge_km / 10.0;
        let optics = Optics::new(&self.sensor, spacing_km, exact, self.extent_km);
        Field::new(still, moving, optics, self.flight_km, slip * spacing_km)
    }
}

/// Drops the lightest points, up to `share` of the whole weight: the distributions' thin tails.
fn drop_faintest(particles: &mut Vec<Particle>, share: f64) {
    particles.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let mut allowance = share * particles.iter().map(|particle| particle.weight).sum::<f64>();
    while let Some(particle) = particles.pop_if(|particle| particle.weight < allowance) {
        allowance -= particle.weight;
    }
}
