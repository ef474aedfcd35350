//! The points of a route, from its start to its end.

use crate::Position;
use crate::geodesy::geodesic::{crossings, distance_km};

/// Points on the globe or in the plane, in the order flown.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Itinerary<P> {
    pub points: Vec<P>,
    /// Whether a last leg returns to the first point. If not, the last point is the landing.
    pub closed: bool,
}

impl<P> Itinerary<P> {
    pub(crate) const fn closed(points: Vec<P>) -> Self {
        Self { points, closed: true }
    }

    pub(crate) const fn open(points: Vec<P>) -> Self {
        Self { points, closed: false }
    }

    pub(crate) fn map<Q>(&self, convert: impl FnMut(&P) -> Q) -> Itinerary<Q> {
        Itinerary { points: self.points.iter().map(convert).collect(), closed: self.closed }
    }
}

impl<P: Copy> Itinerary<P> {
    /// Every point from take-off to landing, so a closed route's first comes twice.
    pub(crate) fn as_flown(&self) -> impl Iterator<Item = P> + '_ {
        self.points.iter().chain(self.points.first().filter(|_| self.closed)).copied()
    }

    pub(crate) fn legs(&self) -> impl Iterator<Item = (P, P)> + '_ {
        self.as_flown().zip(self.as_flown().skip(1))
    }

    pub(crate) fn end(&self) -> Option<P> {
        if self.closed { self.points.first() } else { self.points.last() }.copied()
    }
}

impl Itinerary<Position> {
    pub(crate) fn length_km(&self) -> f64 {
        self.legs().map(|(from, to)| distance_km(from, to)).sum()
    }

    /// The pairs of legs that cross.
    pub(crate) fn crossings(&self) -> Vec<(usize, usize)> {
        crossings(self.legs())
    }
}
