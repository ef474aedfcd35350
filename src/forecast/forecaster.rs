//! From a ship to the ways that it may go during one flight.

use super::clock::FlightClock;
use super::likely::{Experience, Outlook, futures};
use super::trajectory::{PathBend, Trajectory};
use super::wake::wake;
use super::{Movement, Ship, ShipPath};
use crate::geodesy::Shore;
use crate::geodesy::ellipsoid::ecef;
use crate::units::KM_PER_NM;

/// Dead reckoning is held against the shore at least this often.
const SHORE_STEP_KM: f64 = 0.5;

pub(crate) struct Forecaster<'a> {
    clock: FlightClock,
    movement: Movement,
    dr_error: f64,
    shore: &'a Shore,
    /// The first hour at which any track was searched, if before departure, and the last that matters.
    since: f64,
    until: f64,
    /// `None` if no ship is to go its likely ways.
    experience: Option<Experience<'a>>,
    /// How many ships are forecast.
    ships: usize,
}

impl<'a> Forecaster<'a> {
    /// It learns from the tracks of `all` today's ships, wherever they are now, and from those of
    /// `history`, which end before the departure.
    pub(crate) fn new(
        all: &[Ship],
        history: &[Ship],
        clock: FlightClock,
        (movement, dr_error): (Movement, f64),
        shore: &'a Shore,
        ([since, until], ships): ([f64; 2], usize),
    ) -> Self {
        let is_likely =
            |ship: &Ship| movement.of(ship) == Movement::Likely && ship.paths.is_empty();
        let experience = all.iter().any(is_likely).then(|| Experience::new(all, history, shore));
        Self { clock, movement, dr_error, shore, since, until, experience, ships }
    }

    /// Every way that one of today's ships may go. With `offshore_km`, it counts only that far from the shore.
    pub(crate) fn trajectories(&self, ship: &Ship, offshore_km: Option<f64>) -> Vec<Trajectory> {
        let (movement, reported) = (self.movement.of(ship), self.clock.reported_at(ship));
        if movement != Movement::None && !ship.paths.is_empty() {
            let total: f64 = ship.paths.iter().map(|path| path.weight).sum();
            let shared = |path: &ShipPath| self.given(ship, path).with_share(path.weight / total);
            return ship.paths.iter().map(shared).collect();
        }
        if let (Movement::Likely, Some(experience)) = (movement, &self.experience) {
            let Self { clock, until, ships, .. } = *self;
            let outlook = Outlook { experience, offshore_km, clock, reported, until, ships };
            let mut futures = futures(ship, &outlook);
            if self.since < reported.min(0.0) {
                let wake = wake(ship, self.clock, self.since, self.dr_error);
                futures.iter_mut().for_each(|future| future.precede_with(&wake));
            }
            return futures;
        }
        let Some((course_deg, knots)) = movement.reckoning(ship) else {
            return vec![Trajectory::still(ship)];
        };
        let reckoned =
            Trajectory::reckoned(ship, course_deg, knots * KM_PER_NM, reported, self.dr_error);
        let crossings = offshore_km.map(|km| self.shore_crossings(&reckoned, reported, km));
        vec![reckoned.crossing_at(crossings.unwrap_or_default())]
    }

    fn given(&self, ship: &Ship, path: &ShipPath) -> Trajectory {
        let bends = path.points.iter().map(|point| PathBend {
            hours: self.clock.hours_at(point.time),
            point: ecef(point.position),
            spread_km: point.spread_km,
            at_sea: point.at_sea,
        });
        Trajectory::through(ship, bends.collect())
    }

    /// When a ship that was at sea comes too near the shore and draws off again, by turns. Once
    /// it meets land it has made port.
    fn shore_crossings(&self, reckoned: &Trajectory, mut hours: f64, offshore_km: f64) -> Vec<f64> {
        let mut crossings = Vec::new();
        while hours < self.until {
            let km = self.shore.offshore_km(reckoned.position(hours), offshore_km);
            if (km >= offshore_km && km > 0.0) != crossings.len().is_multiple_of(2) {
                crossings.push(hours);
            }
            if km == 0.0 {
                break;
            }
            let to_a_change_km = (km - offshore_km).abs().min(km) - 1.5;
            hours += to_a_change_km.max(SHORE_STEP_KM) / reckoned.top_speed_kmh;
        }
        crossings
    }
}
