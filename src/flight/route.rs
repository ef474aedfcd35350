//! A route as someone drew or saved it.

use crate::Position;

/// A closed route: after the last waypoint the aircraft returns to the first.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The route's name, if it has one.
    pub name: Option<String>,
    /// In the order flown. The first is not repeated at the end.
    pub waypoints: Vec<Waypoint>,
    /// The settings that the route's file records, as flag names and values.
    pub settings: Vec<(String, String)>,
    /// Anything met on reading that the user should check.
    pub warnings: Vec<String>,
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
    /// An unnamed route through these positions.
    pub fn through(positions: impl IntoIterator<Item = Position>) -> Self {
        let waypoints = positions.into_iter().map(|position| Waypoint { position, name: None });
        Self { waypoints: waypoints.collect(), ..Self::default() }
    }

    pub(crate) fn positions(&self) -> Vec<Position> {
        self.waypoints.iter().map(|waypoint| waypoint.position).collect()
    }
}
