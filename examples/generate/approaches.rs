//! Generated traffic in the Western Approaches, off Cornwall: merchant ships on four lanes, and
//! fishing boats on four banks.

use seasweep::{Distance, Ship};

use crate::scenarios::{Dice, at, course_and_km, named, offset, towards};

/// A lane's ends as latitude and longitude, and its share of the ships.
const LANES: [([f64; 4], f64); 5] = [
    ([49.5, -3.9, 48.9, -5.7], 0.14),
    ([48.75, -5.95, 47.7, -7.0], 0.14),
    ([49.65, -4.4, 49.3, -9.8], 0.18),
    ([50.3, -5.98, 51.4, -5.9], 0.09),
    ([51.3, -5.4, 51.05, -9.2], 0.10),
];

/// A bank's middle, and its share of the ships.
pub const BANKS: [([f64; 2], f64); 4] =
    [([50.5, -8.1], 0.12), ([50.95, -6.75], 0.08), ([49.85, -8.0], 0.08), ([51.5, -7.4], 0.07)];

/// About `count` ships with speeds, courses and AIS types.
pub fn traffic(count: usize, seed: u64) -> Vec<Ship> {
    let (mut dice, mut ships) = (Dice::new(seed), Vec::new());
    let tenths = |value: f64| (value * 10.0).round() / 10.0;
    let mut add = |position, knots: f64, course: f64, ais_type: u16| {
        let mut ship = named(Ship::new(position, Distance::from_km(1.0)), ships.len());
        (ship.sog_knots, ship.cog_deg) =
            (Some(tenths(knots)), Some(tenths(course.rem_euclid(359.9))));
        ship.ais_type = Some(ais_type);
        ships.push(ship);
    };
    for ([lat, lon, end_lat, end_lon], share) in LANES {
        let (start, end) = (at(lat, lon), at(end_lat, end_lon));
        let (course, km) = course_and_km(start, end);
        for index in 0..(share * count as f64).round() as usize {
            let on_lane = towards(start, course, dice.between(0.0, km));
            let heading = course_and_km(on_lane, end).0 + if index % 2 == 0 { 0.0 } else { 180.0 };
            // Each keeps to the right of the lane.
            let position = towards(on_lane, heading + 90.0, 4.0 + dice.scatter(3.0));
            add(
                position,
                dice.between(10.0, 18.0),
                heading + dice.scatter(1.5),
                if index % 3 == 0 { 80 } else { 70 },
            );
        }
    }
    for ([lat, lon], share) in BANKS {
        for _ in 0..(share * count as f64).round() as usize {
            let position = offset(at(lat, lon), (dice.scatter(16.0), dice.scatter(12.0)));
            add(position, dice.between(1.0, 5.0), dice.between(0.0, 360.0), 30);
        }
    }
    ships
}

/// The traffic as a fisheries patrol forecasts it: fishing boats count double, and a merchant
/// ship's position is least sure along its course.
pub fn forecast(count: usize, seed: u64) -> Vec<Ship> {
    let still = |mut ship: Ship| {
        let course = ship.cog_deg.take().unwrap_or_default().round();
        (ship.weight, ship.sigma_x_km, ship.sigma_y_km, ship.sigma_dir_deg) =
            match ship.ais_type.take() {
                Some(30) => (2.0, 6.0, 6.0, 0.0),
                _ => (1.0, 3.0, 10.0, course),
            };
        ship.sog_knots = None;
        ship
    };
    traffic(count, seed).into_iter().map(still).collect()
}
