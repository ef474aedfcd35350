//! A scenario, and the traffic that it keeps ready.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::flight::Flight;
use super::inshore::review_offshore;
use super::reach::Reach;
use super::roster::Roster;
use super::traffic::Traffic;
use super::world::World;
use crate::failure::Fallible;
use crate::forecast::Trajectory;
use crate::{Failure, Ship};

/// Enough for a route that is dragged past its fuel and back, and for a search beside it.
const KEPT_FORECASTS: usize = 4;

/// Ships, a [`World`] and one [`Flight`] or several, which plan and judge any number of routes.
///
/// The ships are forecast when they are first needed, and the forecast is kept, so each further
/// route costs only its own judging. Keeping one changes no figure, and threads may share it.
///
/// ```
/// use seasweep::{Effort, Flight, Scenario, Search, World, input};
///
/// let ships = input::read_ships(&["data/sortie-ais.csv"], &Default::default())?.ships;
/// let mut flight = Flight::default();
/// (flight.ends.base, flight.aircraft.range) = (Some("EGHQ".parse()?), Some("400nm".parse()?));
/// flight.aircraft.speed = Some("150kt".parse()?);
/// flight.depart = Some(input::parse_time("2026-06-01T08:00Z")?);
/// let mut search = Search::default();
/// search.effort = Effort::Quick;
///
/// let scenario = Scenario::new(&ships, World::default(), [flight])?;
/// let planned = scenario.plan(&search)?;
///
/// let mut shorter = planned.flights[0].route();
/// shorter.waypoints.truncate(4);
/// assert!(scenario.score(&[shorter])?.expected_ships < planned.expected_ships);
/// # Ok::<(), seasweep::Failure>(())
/// ```
pub struct Scenario<'a> {
    pub(crate) ships: &'a [Ship],
    pub(crate) world: Arc<World>,
    pub(crate) roster: Roster,
    /// The last to be used is last.
    kept: Mutex<Vec<Arc<Prepared<'a>>>>,
}

/// How much of the sea one flight needs forecast.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Horizon {
    /// From its own departure.
    pub hours: f64,
    /// Without any allowance for inspecting every ship.
    pub flying_hours: f64,
    /// `None` if it may go anywhere.
    pub reach: Option<Reach>,
}

/// What there is to sight within some horizons.
pub(crate) struct Prepared<'a> {
    pub horizons: Vec<Horizon>,
    /// What is in each flight's reach, on its clock.
    pub each: Vec<Traffic<'a>>,
    /// What is in the reach of any of several, on the clock of the earliest.
    pub joint: Option<Traffic<'a>>,
}

impl<'a> Prepared<'a> {
    /// What is in the reach of any flight, on the clock of the earliest.
    pub(crate) fn shared(&self) -> &Traffic<'a> {
        self.joint.as_ref().unwrap_or(&self.each[0])
    }
}

impl<'a> Scenario<'a> {
    /// Checks the settings. [`Scenario`] has an example.
    ///
    /// # Errors
    /// If one is out of range or lacks another, there are more than 26 flights or none, or only
    /// some of them have a departure.
    pub fn new(
        ships: &'a [Ship],
        mut world: World,
        flights: impl Into<Vec<Flight>>,
    ) -> Result<Self, Failure> {
        let roster = Roster::new(flights.into(), &world)?;
        world.check()?;
        review_offshore(&mut world, ships, &roster);
        Ok(Self { ships, world: Arc::new(world), roster, kept: Mutex::default() })
    }

    /// The same ships and world for other flights.
    pub(crate) fn with_flights(&self, flights: Vec<Flight>) -> Fallible<Self> {
        let (ships, world) = (self.ships, self.world.clone());
        Ok(Self { ships, roster: Roster::new(flights, &world)?, world, kept: Mutex::default() })
    }

    /// `horizons` has one for each flight.
    pub(crate) fn prepared(&self, horizons: Vec<Horizon>) -> Fallible<Arc<Prepared<'a>>> {
        let kept = || self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        let found = kept().iter().find(|each| each.horizons == horizons).cloned();
        // The lock is not held meanwhile: a thread that waits for rayon may take up another's route.
        let prepared = found.map_or_else(|| self.prepare(horizons).map(Arc::new), Ok)?;
        let mut kept = kept();
        kept.retain(|each| each.horizons != prepared.horizons);
        if kept.len() == KEPT_FORECASTS {
            kept.remove(0);
        }
        kept.push(prepared.clone());
        Ok(prepared)
    }

    #[cfg(test)]
    pub(crate) fn kept_forecasts(&self) -> usize {
        self.kept.lock().unwrap().len()
    }

    fn prepare(&self, horizons: Vec<Horizon>) -> Fallible<Prepared<'a>> {
        let Roster { flights, limits, delays } = &self.roster;
        let last = |hours: fn(&Horizon) -> f64| {
            horizons.iter().zip(delays).map(|(own, delay)| hours(own) + delay).fold(0.0, f64::max)
        };
        let reaches = horizons.iter().map(|horizon| horizon.reach).collect::<Option<Vec<_>>>();
        let (hours, reaches) =
            ([last(|own| own.flying_hours), last(|own| own.hours)], reaches.unwrap_or_default());
        let earliest = self.roster.earliest();
        let (flight, aircraft) = (&flights[earliest], &limits[earliest].aircraft);
        let mut all = Traffic::gather(self.ships, &self.world, flight, aircraft, hours, &reaches)?;

        let (mut each, joint) = if self.roster.is_several() {
            let tests: Vec<_> = reaches.iter().map(|reach| reach.test()).zip(delays).collect();
            let in_reach = |trajectory: &Trajectory| {
                tests.is_empty()
                    || tests.iter().any(|(test, delay)| test(&trajectory.for_later_flight(**delay)))
            };
            all.keep(in_reach, "beyond reach of every flight");
            (delays.iter().map(|&delay| all.for_later_flight(delay)).collect(), Some(all))
        } else {
            (vec![all], None)
        };
        for (traffic, horizon) in each.iter_mut().zip(&horizons) {
            horizon.reach.iter().for_each(|reach| traffic.keep_in_reach(reach));
        }
        Ok(Prepared { horizons, each, joint })
    }
}

impl fmt::Debug for Scenario<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Scenario");
        fields.field("ships", &self.ships.len()).field("world", &self.world);
        fields.field("flights", &self.roster.flights).finish_non_exhaustive()
    }
}
