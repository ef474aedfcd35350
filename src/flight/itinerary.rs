//! The points of a route, from its start to its end.

use std::ops::Range;

use super::Phase;
use crate::Position;
use crate::geodesy::airfields;
use crate::geodesy::geodesic::{crossings, distance_km};

/// Points on the globe or in the plane, in the order flown.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Itinerary<P> {
    pub points: Vec<P>,
    /// Whether a last leg returns to the first point. If not, the last point is the landing.
    pub closed: bool,
    /// Of each leg. Empty if it is all one search.
    pub phases: Vec<Phase>,
}

impl<P> Itinerary<P> {
    pub(crate) const fn new(points: Vec<P>, closed: bool) -> Self {
        Self { points, closed, phases: Vec::new() }
    }

    pub(crate) const fn closed(points: Vec<P>) -> Self {
        Self::new(points, true)
    }

    pub(crate) const fn open(points: Vec<P>) -> Self {
        Self::new(points, false)
    }

    pub(crate) fn map<Q>(&self, convert: impl FnMut(&P) -> Q) -> Itinerary<Q> {
        let points = self.points.iter().map(convert).collect();
        Itinerary { points, closed: self.closed, phases: self.phases.clone() }
    }

    pub(crate) fn leg_count(&self) -> usize {
        self.points.len().saturating_sub(usize::from(!self.closed))
    }

    /// With only these legs in the search.
    pub(crate) fn searching(self, legs: Range<usize>) -> Self {
        let phase = |leg| if legs.contains(&leg) { Phase::Search } else { Phase::Transit };
        Self { phases: (0..self.leg_count()).map(phase).collect(), ..self }
    }

    /// With its first and last legs in transit, if that leaves any to search.
    pub(crate) fn searching_between_ends(self) -> Self {
        let count = self.leg_count();
        self.searching(if count > 2 { 1..count - 1 } else { 0..count })
    }

    pub(crate) fn phase(&self, leg: usize) -> Phase {
        self.phases.get(leg).copied().unwrap_or_default()
    }

    /// On either side of the turn at the start of a leg after the first.
    pub(crate) fn phases_round(&self, leg: usize) -> [Phase; 2] {
        [self.phase(leg - 1), self.phase(leg)]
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
        Self { points: self.points.iter().enumerate().map(held).collect(), ..self.clone() }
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
