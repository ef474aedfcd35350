//! What there is to sight on a sortie.

use rayon::prelude::*;

use super::at_sea::{doubts, ships_that_count};
use super::reach::Reach;
use crate::flight::{Aircraft, Schedule};
use crate::forecast::{FlightClock, Forecaster, Trajectory};
use crate::geodesy::Shore;
use crate::{Error, Movement, Result, Sensor, Ship, Skipped, Sortie, Warning, Zone};

/// No ship is held against the shore for longer after departure.
const LONGEST_FORECAST_HOURS: f64 = 48.0;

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
    pub shore: Shore,
    /// What is doubtful about the ships that were set aside, or were not.
    pub doubts: Vec<Warning>,
}

impl<'a> Traffic<'a> {
    /// What counts for a flight of up to `hours`, set moving if the sortie has a departure time.
    /// Ships far beyond any `reach` are not worth a forecast, and are left where they are.
    pub(crate) fn gather(
        ships: &'a [Ship],
        sortie: &Sortie,
        aircraft: &Aircraft,
        hours: f64,
        reach: Option<&Reach>,
    ) -> Result<Self> {
        let is_inside =
            |at| sortie.area.is_empty() || sortie.area.iter().any(|zone| zone.contains(at));
        let density = sortie.density.points().filter(|&(at, _)| is_inside(at));
        let density: Vec<Trajectory> =
            density.map(|(at, ships)| Trajectory::at_point(at, ships)).collect();
        if ships.is_empty() && sortie.density.points().next().is_none() {
            return Err(Error::Input(
                "there are no ships; give a forecast with at least one".into(),
            ));
        }
        ships.iter().enumerate().try_for_each(|(index, ship)| ship.check(index))?;
        let (shore, mut set_aside) = (Zone::shore_of(&sortie.land), Vec::new());
        let counted = ships_that_count(ships, sortie, &shore, &mut set_aside, !density.is_empty())?;

        let doubts = doubts(ships, sortie, &shore);
        let searched = sortie
            .searched
            .iter()
            .map(|track| (track.schedule(aircraft, sortie.depart), track.sensor));
        let searched: Vec<(Schedule, Sensor)> = searched.collect();
        let until = searched
            .iter()
            .map(|(schedule, _)| schedule.span_hours().1)
            .fold(hours, f64::max)
            .min(LONGEST_FORECAST_HOURS);
        let movement = sortie.applied_movement();
        let clock = sortie.clock();
        let is_worth_it = |ship: &Ship| {
            let may_come = |(reach, clock): (&Reach, FlightClock)| {
                reach.may_be_sailed_into(ship, clock.reported_at(ship))
            };
            movement.of(ship) != Movement::Likely
                || !ship.paths.is_empty()
                || reach.zip(clock).is_none_or(may_come)
        };
        let work = (until, counted.par_iter().filter(|ship| is_worth_it(ship)).count());
        let forecaster = clock
            .map(|clock| Forecaster::new(ships, clock, (movement, sortie.dr_error), &shore, work));
        let predicted = |ship: &'a Ship| {
            let trajectories = match forecaster.as_ref().filter(|_| is_worth_it(ship)) {
                Some(forecaster) => {
                    forecaster.trajectories(ship, sortie.offshore.offshore_km(ship))
                }
                None => vec![Trajectory::still(ship)],
            };
            PredictedShip { ship, trajectories }
        };
        let ships = counted.into_par_iter().map(predicted).collect();
        Ok(Self { ships, density, searched, set_aside, shore, doubts })
    }

    /// Sets aside what is out of reach. Returns false, and changes nothing, if that is all of it.
    pub(crate) fn keep_in_reach(&mut self, reach: &Reach) -> bool {
        let in_reach = reach.test();
        let reason = match reach.landing {
            Some(_) => "beyond reach of the base and the landing",
            None => "beyond reach of the base",
        };
        let ships: Vec<bool> =
            self.ships.par_iter().map(|ship| ship.trajectories.iter().any(&in_reach)).collect();
        let points: Vec<bool> = self.density.par_iter().map(&in_reach).collect();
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

    /// Those of the ships, then the density's.
    pub(crate) fn trajectories(&self) -> impl Iterator<Item = &Trajectory> {
        self.ships.iter().flat_map(|ship| &ship.trajectories).chain(&self.density)
    }

    /// How the ships move: `Auto` only if reports and forecasts are mixed.
    pub(super) fn movement(&self, sortie: &Sortie) -> Movement {
        let mut each =
            self.ships.iter().map(|predicted| sortie.applied_movement().of(predicted.ship));
        let first = each.next().unwrap_or(sortie.applied_movement());
        if each.all(|movement| movement == first) { first } else { Movement::Auto }
    }

    pub(crate) fn has_inspections(&self) -> bool {
        self.ships.iter().any(|predicted| predicted.ship.inspect_hours() > 0.0)
    }

    pub(crate) fn total_weight(&self) -> f64 {
        let ships = self.ships.iter().map(|predicted| predicted.ship.weight);
        ships
            .chain(self.density.iter().map(|point| point.weight))
            .fold(0.0, |sum, weight| sum + weight)
    }
}
