//! The points of a route, from its start to its end.

use crate::Position;
use crate::geodesy::airfields;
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

    /// As a device holds it that keeps so many steps to a minute, and knows airfields by name.
    pub(crate) fn as_held(&self, steps_per_minute: u32) -> Self {
        let held = |(index, &at): (usize, &Position)| {
            if self.airfield_at(index).is_some() { at } else { at.as_held(steps_per_minute) }
        };
        Self { points: self.points.iter().enumerate().map(held).collect(), closed: self.closed }
    }

    /// The code of the airfield at this point, if the route starts or lands there.
    pub(crate) fn airfield_at(&self, index: usize) -> Option<&'static str> {
        let is_end = index == 0 || (!self.closed && index + 1 == self.points.len());
        self.points.get(index).filter(|_| is_end).copied().and_then(airfields::code_at)
    }

    /// The pairs of legs that cross.
    pub(crate) fn crossings(&self) -> Vec<(usize, usize)> {
        crossings(self.legs())
    }
}
