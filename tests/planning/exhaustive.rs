//! Scenes small enough to search completely: a base and two more waypoints.

use rand::RngExt;
use seasweep::{Method, Sensor, plan};

use crate::support::{Sea, km, quickly, seeded, sortie};

type Place = (f64, f64);

const RANGE_KM: f64 = 200.0;
const SENSOR_KM: f64 = 12.0;
const GRID_KM: f64 = 4.0;

/// The exposure of an exact ship to one leg, from the model's closed form. No `k` is a radar.
fn exposure(ship: Place, a: Place, b: Place, k: Option<f64>) -> f64 {
    let length = (b.0 - a.0).hypot(b.1 - a.1);
    let (ux, uy, dx, dy) = ((b.0 - a.0) / length, (b.1 - a.1) / length, a.0 - ship.0, a.1 - ship.1);
    let (l2, start) = ((dx * uy - dy * ux).powi(2).max(1e-6), dx * ux + dy * uy);
    let half = (SENSOR_KM * SENSOR_KM - l2).max(0.0).sqrt();
    let [s0, s1] = [start, start + length].map(|s| s.clamp(-half, half));
    let primitive = |s: f64| s / (l2 * (l2 + s * s).sqrt());
    k.map_or(if s1 > s0 { f64::INFINITY } else { 0.0 }, |k| {
        k / 2.0 * (primitive(s1) - primitive(s0))
    })
}

fn best_on_the_grid(ships: &[(Place, f64)], k: Option<f64>) -> f64 {
    let axis = || (-25..=25).map(|step| f64::from(step) * GRID_KM);
    let grid: Vec<Place> = axis()
        .flat_map(|x| axis().map(move |y| (x, y)))
        .filter(|&place| place != (0.0, 0.0))
        .collect();
    let mut best = 0.0f64;
    for (index, &a) in grid.iter().enumerate() {
        for &b in &grid[..index] {
            if a.0.hypot(a.1) + (a.0 - b.0).hypot(a.1 - b.1) + b.0.hypot(b.1) <= RANGE_KM {
                let legs = [((0.0, 0.0), a), (a, b), (b, (0.0, 0.0))];
                let total =
                    |ship| legs.iter().map(|&(from, to)| exposure(ship, from, to, k)).sum::<f64>();
                best = best.max(
                    ships.iter().map(|&(ship, weight)| weight * (1.0 - (-total(ship)).exp())).sum(),
                );
            }
        }
    }
    best
}

#[test]
fn auto_does_as_well_as_every_triangle_on_a_grid() {
    // The paper's sensor has k = R² / 9.
    let sensors = [
        (Sensor::inverse_cube(Some(km(SENSOR_KM)), None), Some(SENSOR_KM * SENSOR_KM / 9.0)),
        (Sensor::definite(km(SENSOR_KM)), None),
    ];
    for seed in 0..8 {
        let (sea, rng, (sensor, k)) =
            (Sea::numbered(seed), &mut seeded(seed), sensors[seed as usize % 2].clone());
        let mut one = |_| {
            (
                (rng.random_range(-70.0..70.0), rng.random_range(-70.0..70.0)),
                rng.random_range(1.0..3.0),
            )
        };
        let scene: Vec<(Place, f64)> = (0..7).map(&mut one).collect();
        let weighted = |&((east, north), weight): &(Place, f64)| {
            let mut ship = sea.ship(east, north, 0.0);
            ship.weight = weight;
            ship
        };
        let limits = sortie(|s| {
            (s.sensor, s.base, s.range) = (sensor.unwrap(), Some(sea.0), Some(km(RANGE_KM)));
            (s.max_waypoints, s.min_leg) = (Some(3), Some(km(0.0)));
        });
        let found =
            plan(&scene.iter().map(weighted).collect::<Vec<_>>(), &limits, &quickly(Method::Auto))
                .unwrap();
        let best = best_on_the_grid(&scene, k);
        assert!(
            found.expected_ships >= 0.998 * best,
            "scene {seed}: {} of {best}",
            found.expected_ships
        );
    }
}
