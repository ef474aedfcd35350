//! What there is to sight on a sortie.

use rayon::prelude::*;

use super::reach::Reach;
use crate::flight::{Aircraft, Schedule};
use crate::forecast::Trajectory;
use crate::{Error, Result, Sensor, Ship, Skipped, Sortie};

/// A ship, and the ways that it may go: at least one.
pub(crate) struct PredictedShip<'a> {
    pub ship: &'a Ship,
    pub trajectories: Vec<Trajectory>,
}

/// The ships and the density that count, and the track from which they are searched for in any
/// case, all on the sortie's clock.
pub(crate) struct Traffic<'a> {
    pub ships: Vec<PredictedShip<'a>>,
    pub density: Vec<Trajectory>,
    pub searched: Vec<(Schedule, Sensor)>,
    pub set_aside: Vec<Skipped>,
}

impl<'a> Traffic<'a> {
    /// What is inside the sortie's area, set moving if it has a departure time.
    pub(crate) fn gather(ships: &'a [Ship], sortie: &Sortie, aircraft: &Aircraft) -> Result<Self> {
        let density = sortie.density.points().map(|(at, ships)| Trajectory::at_point(at, ships));
        let density: Vec<Trajectory> = density.collect();
        if ships.is_empty() && density.is_empty() {
            return Err(Error::Input(
                "there are no ships; give a forecast with at least one".into(),
            ));
        }
        ships.iter().enumerate().try_for_each(|(index, ship)| ship.check(index))?;
        let motion = sortie.motion();
        let predicted =
            |ship| PredictedShip { ship, trajectories: Trajectory::all_of(ship, motion.as_ref()) };
        let searched = sortie
            .searched
            .iter()
            .map(|track| (track.schedule(aircraft, sortie.depart), track.sensor));
        let mut traffic = Self {
            ships: ships.iter().map(predicted).collect(),
            density,
            searched: searched.collect(),
            set_aside: Vec::new(),
        };
        let inside = |position| sortie.area.iter().any(|zone| zone.contains(position));
        if !sortie.area.is_empty()
            && !traffic.keep(
                "outside the area",
                |predicted| inside(predicted.ship.position),
                |point| inside(point.position(0.0)),
            )
        {
            return Err(Error::Infeasible(format!(
                "no ships are inside --area, out of {}; check that it covers the right waters",
                ships.len()
            )));
        }
        Ok(traffic)
    }

    /// Sets aside what is out of reach. Returns false, and changes nothing, if that is all of it.
    pub(crate) fn keep_in_reach(&mut self, reach: &Reach) -> bool {
        let in_reach = reach.test();
        let reason = match reach.landing {
            Some(_) => "beyond reach of the base and the landing",
            None => "beyond reach of the base",
        };
        self.keep(reason, |ship| ship.trajectories.iter().any(&in_reach), &in_reach)
    }

    /// Those of the ships, then the density's.
    pub(crate) fn trajectories(&self) -> impl Iterator<Item = &Trajectory> {
        self.ships.iter().flat_map(|ship| &ship.trajectories).chain(&self.density)
    }

    pub(crate) fn total_weight(&self) -> f64 {
        let ships = self.ships.iter().map(|predicted| predicted.ship.weight);
        ships
            .chain(self.density.iter().map(|point| point.weight))
            .fold(0.0, |sum, weight| sum + weight)
    }

    fn keep(
        &mut self,
        reason: &str,
        wants_ship: impl Fn(&PredictedShip) -> bool + Sync,
        wants_point: impl Fn(&Trajectory) -> bool + Sync,
    ) -> bool {
        let ships: Vec<bool> = self.ships.par_iter().map(&wants_ship).collect();
        let points: Vec<bool> = self.density.par_iter().map(&wants_point).collect();
        if !ships.contains(&true) && !points.contains(&true) {
            return false;
        }
        let (mut ships, mut points) = (ships.into_iter(), points.into_iter());
        self.density.retain(|_| points.next() == Some(true));
        let left: Vec<_> = self.ships.extract_if(.., |_| ships.next() == Some(false)).collect();
        if !left.is_empty() {
            let examples = left.iter().take(3).map(|predicted| predicted.ship.label()).collect();
            self.set_aside.push(Skipped { reason: reason.to_owned(), count: left.len(), examples });
        }
        true
    }
}
