//! Ships in port that may put to sea during a flight. Too little is known of each to list it, but a
//! flight that turns for its contacts does well to expect some off a busy harbour.
//!
//! The figures are round ones, from the recordings that docs/identify.md names.

use std::f64::consts::TAU;

use geo::Coord;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::trajectory::{PathBend, Trajectory};
use super::{FlightClock, Ship};
use crate::geodesy::Shore;
use crate::geodesy::ellipsoid::ecef;
use crate::geodesy::nearby::stepped;
use crate::geodesy::sun::sun_elevation_deg;
use crate::model::segment::unit_at;
use crate::{Distance, Position};

/// How many go to sea in an hour of the night and of the day, for each that is heard: at a berth
/// that the shore counts as land, lying in open water, and under way there.
const AT_BERTH: [f64; 2] = [0.004, 0.01];
const LYING_OFF: [f64; 2] = [0.006, 0.032];
const UNDER_WAY: [f64; 2] = [0.05, 0.095];
const UNDER_WAY_KNOTS: f64 = 3.0;
/// Their distance from where they were is lognormal, with this median and this sigma.
const RUN_KM: (f64, f64) = (23.0, 0.8);
const MEAN_HOURS_AT_SEA: f64 = 1.6;
/// The share of a ship that each trajectory stands for.
const SHARE: f64 = 0.03;
/// A ship that finds no sea in so many tries is too far inland.
const TRIES: usize = 8;

/// Places at which a ship in port, or its like, may lie for a while during a flight of so many
/// `hours`. All are where a ship `counts`.
pub(crate) fn leaving_port(
    ship: &Ship,
    (clock, hours): (FlightClock, f64),
    shore: &Shore,
    counts: impl Fn(Position) -> bool,
) -> Vec<Trajectory> {
    let rates = match (shore.is_land(ship.position), ship.sog_knots >= Some(UNDER_WAY_KNOTS)) {
        (true, _) => AT_BERTH,
        (false, false) => LYING_OFF,
        (false, true) => UNDER_WAY,
    };
    // Seeded by the ship alone, so that these do not depend on its place in a list.
    let mut rng = Pcg64Mcg::seed_from_u64(
        ship.position.lat().to_bits() ^ ship.position.lon().to_bits().rotate_left(32),
    );
    let count = (rates[1] * hours / SHARE + rng.random::<f64>()) as usize;
    let mut way = || {
        let sails = hours * rng.random::<f64>();
        let time =
            clock.depart.checked_add(std::time::Duration::from_secs_f64(3600.0 * sails)).ok()?;
        let is_day = sun_elevation_deg(ship.position, time) > -6.0;
        let returns = sails - MEAN_HOURS_AT_SEA * rng.random_range(1e-9..0.99f64).ln();
        if !is_day && !rng.random_bool(rates[0] / rates[1]) {
            return None;
        }
        let at = std::iter::repeat_with(|| stepped(ship.position, run(&mut rng)))
            .take(TRIES)
            .find(|&at| counts(at))?;
        let bend = |(hours, at_sea)| PathBend { hours, point: ecef(at), spread_km: 0.0, at_sea };
        let bends = [(sails - 1.0, false), (sails, true), (returns, false)].map(bend);
        let exact = Ship {
            weight: ship.weight,
            inspect: ship.inspect,
            ..Ship::new(at, Distance::default())
        };
        Some(Trajectory::through(&exact, bends.into()).with_share(SHARE))
    };
    (0..count).filter_map(|_| way()).collect()
}

fn run(rng: &mut Pcg64Mcg) -> Coord {
    let normal =
        (-2.0 * rng.random_range(1e-9..1.0f64).ln()).sqrt() * rng.random_range(0.0..TAU).cos();
    unit_at(rng.random_range(0.0..TAU)) * RUN_KM.0 * (RUN_KM.1 * normal).exp()
}
