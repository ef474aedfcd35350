//! Track that another flight searches.

use jiff::Timestamp;

use super::thinning::thinned;
use super::{Itinerary, Performance, Schedule};
use crate::{Error, Position, Result, Sensor};

/// Track that is searched whatever this flight does: already flown, or another aircraft's. A ship
/// counts once, so a plan's figure is what it adds. See [`Sortie::searched`](crate::Sortie).
///
/// ```
/// use seasweep::{Distance, Route, Ship, Sortie};
///
/// let ships = [Ship::new("50.15,-6.0".parse()?, Distance::from_km(0.0))];
/// let route = Route::through(["50.0,-5.0".parse()?, "50.0,-7.0".parse()?]);
/// let mut sortie = Sortie::default();
/// let morning = seasweep::score(&ships, &route, &sortie)?;
///
/// sortie.searched.extend(morning.searched_track());
/// let afternoon = seasweep::score(&ships, &route, &sortie)?;
/// let chance = morning.expected_ships;
/// assert!((afternoon.expected_ships - (1.0 - chance) * chance).abs() < 1e-9);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct SearchedTrack {
    pub(crate) sensor: Sensor,
    timing: Timing,
}

#[derive(Debug, Clone, PartialEq)]
enum Timing {
    /// With hours that count from this time.
    Known(Schedule, Timestamp),
    Unknown(Itinerary<Position>),
}

impl SearchedTrack {
    /// The geodesics through these positions, with no leg back to the first. They are taken to
    /// have been flown at the sortie's speed, ending at its departure.
    ///
    /// ```
    /// let radar = seasweep::Sensor::definite("20nm".parse()?)?;
    /// let route = seasweep::Route::through(["50.0,-5.0".parse()?, "50.0,-7.0".parse()?]);
    /// let mut sortie = seasweep::Sortie::default();
    /// sortie.searched.push(seasweep::SearchedTrack::through(["50.1,-5.0".parse()?, "50.1,-7.0".parse()?], radar));
    ///
    /// let ship = seasweep::Ship::new("50.0,-6.0".parse()?, "0km".parse()?);
    /// assert_eq!(seasweep::score(&[ship], &route, &sortie)?.expected_ships, 0.0);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn through(positions: impl IntoIterator<Item = Position>, sensor: Sensor) -> Self {
        let positions: Vec<_> = positions.into_iter().map(|position| (position, 0.0)).collect();
        let kept = thinned(&positions, sensor).into_iter().map(|(position, _)| position);
        Self::untimed(Itinerary::open(kept.collect()), sensor)
    }

    /// A track with the time at each point, as a GPS records it.
    ///
    /// ```
    /// use seasweep::{SearchedTrack, Sensor, input::parse_time};
    ///
    /// let left = ("EGHQ".parse()?, parse_time("2026-06-01T08:00Z")?);
    /// let landed = ("EGHE".parse()?, parse_time("2026-06-01T08:30Z")?);
    /// assert!(SearchedTrack::timed(&[left, landed], Sensor::default()).is_ok());
    /// assert!(SearchedTrack::timed(&[landed, left], Sensor::default()).is_err());
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Input`] if there are no points, or one is earlier than the last.
    pub fn timed(points: &[(Position, Timestamp)], sensor: Sensor) -> Result<Self> {
        let Some(&(_, start)) = points.first() else {
            return Err(Error::Input("a searched track has no points; give at least two".into()));
        };
        if let Some([_, (_, time)]) = points.array_windows().find(|[a, b]| b.1 < a.1) {
            return Err(Error::Input(format!(
                "a searched track goes back in time at {time}; sort its points by time"
            )));
        }
        let hours = |&(position, time): &(Position, Timestamp)| (position, hours_from(start, time));
        let schedule =
            Schedule::recorded(&thinned(&points.iter().map(hours).collect::<Vec<_>>(), sensor));
        Ok(Self::scheduled(schedule, start, sensor))
    }

    pub(super) const fn scheduled(schedule: Schedule, start: Timestamp, sensor: Sensor) -> Self {
        Self { sensor, timing: Timing::Known(schedule, start) }
    }

    pub(super) const fn untimed(route: Itinerary<Position>, sensor: Sensor) -> Self {
        Self { sensor, timing: Timing::Unknown(route) }
    }

    /// On the clock of a flight by `aircraft` that leaves at `depart`.
    pub(crate) fn schedule(&self, aircraft: &Performance, depart: Option<Timestamp>) -> Schedule {
        match &self.timing {
            Timing::Known(schedule, start) => {
                schedule.clone().later_by(depart.map_or(0.0, |depart| hours_from(depart, *start)))
            }
            Timing::Unknown(route) => {
                let schedule = Schedule::new(route, aircraft);
                let hours = schedule.duration_hours();
                schedule.later_by(-hours)
            }
        }
    }
}

fn hours_from(start: Timestamp, time: Timestamp) -> f64 {
    time.duration_since(start).as_secs_f64() / 3600.0
}
