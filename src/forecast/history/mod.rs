//! Earlier days' tracks, replayed as the ships that nobody has heard. `docs/history.md` has the method.

mod beyond;
mod blur;
mod heard;
mod level;
mod passage;
mod replayer;
mod sailings;
mod shaded;
mod unheard;
mod week;
mod windows;

use std::sync::Arc;

use jiff::Timestamp;
use rayon::prelude::*;

pub(crate) use self::heard::{Heard, Today};
pub(crate) use self::passage::{CountedSea, Passage};
pub(crate) use self::replayer::Outing;
pub(crate) use self::unheard::Unheard;
use super::{Ship, ShipRules};
use crate::tracks::RecordedTimes;
use crate::{Failure, FailureCode, Speed};

pub(crate) const DAY_S: f64 = 24.0 * 3600.0;

/// Earlier days' tracks. A flight expects such ships as sailed then at its hours, beside any that
/// are listed, and those follow its lanes. [`read_history`](crate::input::read_history) reads one.
///
/// ```
/// use seasweep::{Flight, History, Route, Scenario, World, input};
///
/// let tracks = input::read_ships(&["data/history.csv.gz"], &Default::default())?.ships;
/// let (mut world, mut flight) = (World::default(), Flight::default());
/// world.history = History::of_tracks(tracks)?;
/// (flight.aircraft.speed, flight.depart) = (Some("150kt".parse()?), Some("2026-06-01T08:00Z".parse().unwrap()));
///
/// let route = Route::through(["EGHQ".parse()?, "49.7,-6.9".parse()?]);
/// let judged = Scenario::new(&[], world, [flight])?.score(&[route])?;
/// assert!(judged.expected_ships > 1.0 && judged.contacts.is_empty());
/// # Ok::<(), seasweep::Failure>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct History {
    /// Each has a track.
    ships: Arc<[Ship]>,
    /// They go by where a ship was at the hours that are replayed.
    pub(crate) rules: ShipRules,
    /// A ship counts only while it makes this speed.
    pub(crate) min_speed: Option<Speed>,
    /// Nothing later is used, whenever a flight departs.
    known_until: Option<Timestamp>,
}

impl History {
    /// From ships that were read with their reports. [`History`] has an example.
    ///
    /// # Errors
    /// If none has more than one report.
    pub fn of_tracks(mut ships: Vec<Ship>) -> Result<Self, Failure> {
        ships.retain(|ship| ship.track.0.reports().len() > 1);
        if ships.is_empty() {
            return Err(Failure::new(
                FailureCode::MissingPart,
                "a history needs tracks, and no ship has reports at two times",
            ));
        }
        Ok(Self { ships: ships.into(), ..Self::default() })
    }

    pub(crate) fn ships(&self) -> &[Ship] {
        &self.ships
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.ships.is_empty()
    }

    pub(crate) fn coverage(&self) -> RecordedTimes {
        RecordedTimes::of(self.ships.iter().map(|ship| &ship.track.0))
    }

    /// With nothing to be used that is later than `time`.
    pub(crate) fn known_until(&self, time: Timestamp) -> Self {
        Self {
            known_until: Some(self.known_until.map_or(time, |own| own.min(time))),
            ..self.clone()
        }
    }

    /// The days before a flight of so many hours: up to the midnight, UTC, before it departs, or as
    /// far beyond as the same flight of the day before would have lasted.
    pub(crate) fn before(&self, depart: Timestamp, hours: f64) -> Self {
        let now = depart.as_second() as f64;
        let end = ((now / DAY_S).floor() * DAY_S - 1.0).max(now - DAY_S + 3600.0 * hours).min(now);
        let end = timestamp(end).min(self.known_until.unwrap_or(Timestamp::MAX));
        if !self.runs_past(end) {
            return self.clone();
        }
        let known = self.ships.par_iter().filter_map(|ship| ship.as_known_at(end));
        let known: Vec<Ship> = known.filter(|ship| ship.track.0.reports().len() > 1).collect();
        Self { ships: known.into(), ..self.clone() }
    }

    /// Whether it runs past a departure. That is no surprise in a hindcast.
    pub(crate) fn is_unexpectedly_late(&self, depart: Timestamp) -> bool {
        self.known_until.is_none() && self.runs_past(depart)
    }

    fn runs_past(&self, time: Timestamp) -> bool {
        self.ships.iter().any(|ship| ship.time > Some(time))
    }
}

/// From seconds since 1970.
pub(crate) fn timestamp(seconds: f64) -> Timestamp {
    Timestamp::from_second(seconds as i64).unwrap_or(Timestamp::MIN)
}
