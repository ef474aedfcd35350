//! Generated reports that several benchmarks share.

use rand::RngExt;
use rand_pcg::Pcg64;
use seasweep::{Distance, Position, Ship, Timestamp};

/// A ship under way in the Celtic Sea. As a report, it has the most futures that any ship gets.
pub fn report(random: &mut Pcg64, depart: Timestamp) -> seasweep::Result<Ship> {
    let at = Position::new(random.random_range(48.6..51.0), random.random_range(-11.0..-7.0))?;
    let mut ship = Ship::new(at, Distance::from_km(0.2));
    (ship.is_report, ship.time) = (true, Some(depart));
    ship.sog_knots = Some(random.random_range(5.0..20.0));
    ship.cog_deg = Some(random.random_range(0.0..360.0));
    Ok(ship)
}
