//! A route as someone drew or saved it.

use super::Itinerary;
use super::Phase;
use crate::Position;
use crate::warning::{Details, detailed_warnings};

/// Waypoints to fly through. Unless it is made open, the aircraft then returns to the first.
///
/// ```
/// let route = seasweep::input::read_route("tests/released/route-0.1.0.gpx", &Default::default())?;
/// assert!(route.closed && route.waypoints.len() > 2 && route.warning_details().is_empty());
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The route's name, if it has one.
    pub name: Option<String>,
    /// In the order flown. The first is not repeated at the end.
    pub waypoints: Vec<Waypoint>,
    /// True by default. If false, the route ends at its last waypoint.
    pub closed: bool,
    /// The settings that the route's file records, as flag names and values.
    pub settings: Vec<(String, String)>,
    /// Anything met on reading that the user should check.
    pub warnings: Vec<String>,
    pub(crate) details: Details,
}

detailed_warnings!(Route);

impl Default for Route {
    fn default() -> Self {
        let (name, waypoints, settings, warnings, details) = Default::default();
        Self { name, waypoints, closed: true, settings, warnings, details }
    }
}

/// A turning point of a [`Route`].
///
/// ```
/// let mut route = seasweep::Route::through(["EGHQ".parse()?, "49.9,-6.4".parse()?]);
/// route.waypoints[1].name = Some("ROCKS".into());
/// assert_eq!(seasweep::describe(&route, &Default::default())?.waypoints[1].name, "ROCKS");
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Waypoint {
    /// Where it is.
    pub position: Position,
    /// Its name, if it has one.
    pub name: Option<String>,
    /// That of the leg which leaves it. With none it is as the leg before. If no waypoint has one,
    /// a flight that has a [`Transit`](crate::Transit) flies its first and last legs so.
    pub phase: Option<Phase>,
}

impl Waypoint {
    pub(crate) const fn new(position: Position, name: Option<String>) -> Self {
        Self { position, name, phase: None }
    }
}

impl Route {
    /// An unnamed, closed route through these positions.
    ///
    /// ```
    /// let to_scilly = seasweep::Route::through(["EGHQ".parse()?, "EGHE".parse()?]);
    /// assert!(to_scilly.closed && to_scilly.waypoints[0].name.is_none());
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn through(positions: impl IntoIterator<Item = Position>) -> Self {
        let waypoints = positions.into_iter().map(|position| Waypoint::new(position, None));
        Self { waypoints: waypoints.collect(), ..Self::default() }
    }

    pub(crate) fn along(itinerary: &Itinerary<Position>) -> Self {
        Self { closed: itinerary.closed, ..Self::through(itinerary.points.iter().copied()) }
            .in_phases(&itinerary.phases)
    }

    /// With one for each leg, or with none.
    pub(crate) fn in_phases(mut self, phases: &[Phase]) -> Self {
        for (leg, waypoint) in self.waypoints.iter_mut().enumerate() {
            waypoint.phase = phases.get(leg).copied();
        }
        self
    }

    pub(crate) fn has_phases(&self) -> bool {
        self.waypoints.iter().any(|waypoint| waypoint.phase.is_some())
    }

    /// With its positions as they will be written.
    pub(crate) fn itinerary(&self) -> Itinerary<Position> {
        let points = self.waypoints.iter().map(|waypoint| waypoint.position.as_written());
        let mut itinerary = Itinerary::new(points.collect(), self.closed);
        if let Some(mut phase) = self.waypoints.iter().find_map(|waypoint| waypoint.phase) {
            for waypoint in &self.waypoints[..itinerary.leg_count()] {
                phase = waypoint.phase.unwrap_or(phase);
                itinerary.phases.push(phase);
            }
        }
        itinerary
    }
}
