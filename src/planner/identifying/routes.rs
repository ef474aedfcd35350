//! From a tour of any number of ships to a route that keeps the limits.

use super::corner::TourCorner;
use super::repair::Repairer;
use crate::Phase;
use crate::Position;
use crate::flight::{Itinerary, Limits};
use crate::model::segment::{cross, detour, distance};
use crate::planner::problem::Problem;
use crate::simulate::{Chart, TourPoint};

/// A waypoint that adds less is on the way in any case.
const LEAST_DETOUR_KM: f64 = 0.05;
/// A corner is left in if the leg without it would pass this near to a boundary, unless it must go.
/// A device that rounds to whole minutes moves a waypoint by as much.
const ROOM_KM: f64 = 1.4;

pub(super) struct Thinner<'a> {
    pub problem: &'a Problem<'a>,
    pub limits: &'a Limits,
    pub chart: &'a Chart,
}

impl Thinner<'_> {
    /// With at most so many `waypoints`. If it `has_transits`, they lead to the tour's first stop
    /// and from its last.
    pub(super) fn route(
        &self,
        tour: &[TourPoint],
        waypoints: usize,
        has_transits: bool,
    ) -> Option<Itinerary<Position>> {
        let mut corners = self.with_ways_round(tour, has_transits && tour.len() > 3)?;
        let most = waypoints + usize::from(self.problem.landing.is_none());
        let added_km = |corners: &[TourCorner], index: usize| {
            detour(
                corners[index].point.at,
                corners[index - 1].point.at,
                corners[index + 1].point.at,
            )
        };
        for room_km in [ROOM_KM, 0.0] {
            while let Some(index) = self.least(&corners, 1..corners.len() - 1, room_km)
                && corners.len() > 3
                && (corners.len() > most
                    || (room_km > 0.0 && added_km(&corners, index) < LEAST_DETOUR_KM))
            {
                corners.remove(index);
            }
        }
        self.uncross(&mut corners);
        let repairer = Repairer { limits: self.limits, chart: self.chart, most_corners: most };
        // What the plane does not show, such as too little fuel, is mended by dropping a corner.
        for _ in 0..most {
            repairer.repair(&mut corners).then_some(())?;
            let route = self.written(&corners);
            let Some(breach) = self.limits.breaches(&route).into_iter().next() else {
                return Some(route);
            };
            let suspects = breach.leg().map_or(0..corners.len(), |leg| leg..leg + 2);
            corners.remove(self.least(&corners, suspects, 0.0).filter(|_| corners.len() > 3)?);
        }
        None
    }

    /// Flies each loop the other way round, where that is clear and moves nothing fixed.
    fn uncross(&self, corners: &mut [TourCorner]) {
        let airspace = self.chart.airspace(Phase::Search);
        for one in 0..corners.len() - 1 {
            for other in one + 2..corners.len() - 1 {
                let [a, b, c, d] = [one, one + 1, other, other + 1].map(|end| corners[end].point);
                if cross([a.straight, b.straight], [c.straight, d.straight])
                    && corners[one + 1..=other].iter().all(|corner| !corner.is_fixed)
                    && airspace.is_clear(&a, &c)
                    && airspace.is_clear(&b, &d)
                {
                    corners[one + 1..=other].reverse();
                }
            }
        }
    }

    fn with_ways_round(&self, tour: &[TourPoint], has_transits: bool) -> Option<Vec<TourCorner>> {
        let place = |stop: &TourPoint| self.chart.sphere.point(stop.at);
        let mut corners =
            vec![TourCorner { point: place(&tour[0]), is_fixed: true, phase: Phase::Search }];
        for (index, stop) in tour.iter().enumerate().skip(1) {
            let is_transit = |index: usize| has_transits && (index == 1 || index + 1 == tour.len());
            let phase = if is_transit(index) { Phase::Transit } else { Phase::Search };
            let is_fixed =
                stop.is_fixed || (has_transits && (index == 1 || index + 2 == tour.len()));
            let Some(round) = self.chart.corners(&corners[corners.len() - 1].point, &place(stop))
            else {
                if is_fixed { return None } else { continue }
            };
            corners.extend(round.into_iter().map(|point| TourCorner {
                point,
                is_fixed: false,
                phase,
            }));
            corners.push(TourCorner { point: place(stop), is_fixed, phase });
        }
        Some(corners)
    }

    /// Of these corners, the one that adds least to the way, if the way is clear without it.
    fn least(
        &self,
        corners: &[TourCorner],
        among: impl Iterator<Item = usize>,
        room_km: f64,
    ) -> Option<usize> {
        let free = among.filter(|&index| index < corners.len() && !corners[index].is_fixed);
        let added = |index: usize| {
            let [before, at, after] =
                [index - 1, index, index + 1].map(|index| corners[index].point.at);
            (
                detour(at, before, after) + 0.01 * distance(before, at).min(distance(at, after)),
                index,
            )
        };
        let mut each: Vec<_> = free.map(added).collect();
        each.sort_by(|a, b| a.0.total_cmp(&b.0));
        each.into_iter().map(|(_, index)| index).find(|&index| {
            let line = [index - 1, index + 1].map(|end| corners[end].point.straight);
            self.chart.airspace(corners[index + 1].phase).is_clear_by(line, room_km)
        })
    }

    fn written(&self, corners: &[TourCorner]) -> Itinerary<Position> {
        let closed = self.problem.landing.is_none();
        let points =
            corners[..corners.len() - usize::from(closed)].iter().map(|corner| corner.point.at);
        let phases = corners[1..]
            .iter()
            .map(|corner| corner.phase)
            .filter(|_| self.limits.aircraft.has_transit());
        self.problem.written(&Itinerary {
            points: points.collect(),
            closed,
            phases: phases.collect(),
        })
    }
}
