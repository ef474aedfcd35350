//! A route as someone drew or saved it.

use super::Itinerary;
use crate::Position;
use crate::warning::{WarningDetails, detailed_warnings};

/// Waypoints to fly through. Unless it is made open, the aircraft then returns to the first.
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
    pub(crate) details: WarningDetails,
}

detailed_warnings!(Route);

impl Default for Route {
    fn default() -> Self {
        let (name, waypoints, settings, warnings, details) = Default::default();
        Self { name, waypoints, closed: true, settings, warnings, details }
    }
}

/// A turning point of a [`Route`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Waypoint {
    /// Where it is.
    pub position: Position,
    /// Its name, if it has one.
    pub name: Option<String>,
}

impl Route {
    /// An unnamed, closed route through these positions.
    pub fn through(positions: impl IntoIterator<Item = Position>) -> Self {
        let waypoints = positions.into_iter().map(|position| Waypoint { position, name: None });
        Self { waypoints: waypoints.collect(), ..Self::default() }
    }

    pub(crate) fn along(itinerary: &Itinerary<Position>) -> Self {
        Self { closed: itinerary.closed, ..Self::through(itinerary.points.iter().copied()) }
    }

    /// With its positions as they will be written.
    pub(crate) fn itinerary(&self) -> Itinerary<Position> {
        let points = self.waypoints.iter().map(|waypoint| waypoint.position.as_written());
        Itinerary { points: points.collect(), closed: self.closed }
    }
}
