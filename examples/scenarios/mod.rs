//! Generated ships for the samples, the paper's experiments and the benchmarks. None is real.

use std::f64::consts::TAU;

use geo::{Bearing, Destination, Distance as _, Geodesic, Point};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use seasweep::{Distance, Position, Ship};

/// The paper's σ of 150, at 100 m to its unit.
const PAPER_SIGMA: Distance = Distance::from_km(15.0);

/// Open Pacific, 700 km south-east of Tokyo: there is no land within 500 km.
pub fn open_pacific() -> Position {
    at(32.0, 147.0)
}

pub fn at(lat: f64, lon: f64) -> Position {
    Position::new(lat, lon).expect("a position on the globe")
}

fn point(position: Position) -> Point {
    Point::new(position.lon(), position.lat())
}

/// The place `km` from `from` on a true `course`, to five decimals.
pub fn towards(from: Position, course: f64, km: f64) -> Position {
    let to = Geodesic.destination(point(from), course, km * 1e3);
    at((to.y() * 1e5).round() / 1e5, (to.x() * 1e5).round() / 1e5)
}

pub fn offset(centre: Position, (east_km, north_km): (f64, f64)) -> Position {
    towards(centre, east_km.atan2(north_km).to_degrees(), east_km.hypot(north_km))
}

/// The true course and the km from one place to another.
pub fn course_and_km(from: Position, to: Position) -> (f64, f64) {
    let (from, to) = (point(from), point(to));
    (Geodesic.bearing(from, to), Geodesic.distance(from, to) / 1e3)
}

pub struct Dice(pub Pcg64Mcg);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Pcg64Mcg::seed_from_u64(seed))
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0.random_range(low..high)
    }

    /// Normal, but never beyond 2.5 standard deviations, so that ships stay off the land.
    pub fn scatter(&mut self, sigma: f64) -> f64 {
        let radius = (-2.0 * (1.0 - self.between(0.0, 1.0)).ln()).sqrt();
        sigma * (radius * self.between(0.0, TAU).cos()).clamp(-2.5, 2.5)
    }
}

/// The layouts of Komiya and Mori's experiments. They did not publish their ships' positions.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Layout {
    /// Round a loop of about 1,300 km, thicker in three places.
    Ring,
    /// Along a band 800 km long.
    Lane,
    /// Evenly over 700 by 500 km.
    Scatter,
}

impl Layout {
    pub fn ships(self, count: usize, seed: u64) -> Vec<Ship> {
        let dice = &mut Dice::new(seed);
        let ship = |index: usize| {
            let place = match self {
                Self::Ring => {
                    let knot = [0.6, 2.4, 4.4][index % 3];
                    let angle = if index.is_multiple_of(2) {
                        knot + dice.scatter(0.25)
                    } else {
                        dice.between(0.0, TAU)
                    };
                    let radius = 190.0 + dice.scatter(25.0);
                    (radius * angle.cos(), radius * angle.sin())
                }
                Self::Lane => {
                    let (along, across) = (dice.between(-400.0, 400.0), dice.scatter(32.0));
                    (0.85 * along - 0.527 * across, 0.527 * along + 0.85 * across)
                }
                Self::Scatter => (dice.between(-350.0, 350.0), dice.between(-250.0, 250.0)),
            };
            named(Ship::new(offset(open_pacific(), place), PAPER_SIGMA), index)
        };
        (0..count).map(ship).collect()
    }
}

pub fn named(mut ship: Ship, index: usize) -> Ship {
    ship.name = Some(format!("GENERATED {:03}", index + 1));
    ship
}
