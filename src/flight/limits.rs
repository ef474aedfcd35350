//! The limits on a route, and the one check that decides whether it keeps them.

use super::incursion::incursions;
use super::{Aircraft, Breach, Fuel, Itinerary, Schedule};
use crate::geodesy::geodesic::distance_km;
use crate::units::hours_of;
use crate::{Position, Zone};

#[derive(Debug, Clone, Default)]
pub(crate) struct Limits {
    /// What times the route against the endurance.
    pub aircraft: Aircraft,
    /// Where the route starts.
    pub base: Option<Position>,
    /// Where it ends, if that was given apart from the base.
    pub landing: Option<Position>,
    pub fuel: Fuel,
    pub max_waypoints: Option<usize>,
    pub min_leg_km: f64,
    pub forbid_crossings: bool,
    pub zones: Vec<Zone>,
    pub clearance_km: f64,
}

/// Whether both mean one place, as near as files round their coordinates.
pub(crate) fn is_same_place(a: Position, b: Position) -> bool {
    distance_km(a, b) <= 0.005
}

impl Limits {
    /// The landing, if a route within these limits cannot be closed.
    pub(crate) fn other_landing(&self) -> Option<Position> {
        self.landing.filter(|&landing| self.base.is_none_or(|base| !is_same_place(base, landing)))
    }

    /// Every breach by `route`, judged geodesically.
    pub(crate) fn breaches(&self, route: &Itinerary<Position>) -> Vec<Breach> {
        let away_km = |wanted: Option<Position>, found: Option<Position>| {
            wanted.zip(found).filter(|&(a, b)| !is_same_place(a, b)).map(|(a, b)| distance_km(a, b))
        };
        let mut breaches = Vec::new();
        let start = route.points.first().copied();
        breaches.extend(away_km(self.base, start).map(|km| Breach::AwayFromBase { km }));
        breaches
            .extend(away_km(self.landing, route.end()).map(|km| Breach::AwayFromLanding { km }));

        let legs_km: Vec<f64> = route.legs().map(|(from, to)| distance_km(from, to)).collect();
        let km = legs_km.iter().sum();
        if let Some(range_km) = self.fuel.range_km.filter(|&range_km| km > range_km) {
            breaches.push(Breach::OverRange { km, range_km });
        }
        if let Some(endurance) = self.fuel.endurance {
            let hours = Schedule::new(route, &self.aircraft).duration_hours();
            breaches.extend(
                (hours > hours_of(endurance)).then_some(Breach::OverEndurance { hours, endurance }),
            );
        }
        let count = route.points.len();
        if let Some(most) = self.max_waypoints.filter(|&most| count > most) {
            breaches.push(Breach::TooManyWaypoints { count, most });
        }
        let short = legs_km.iter().enumerate().filter(|&(_, &km)| km < self.min_leg_km);
        breaches.extend(short.map(|(leg, &km)| Breach::ShortLeg {
            leg,
            km,
            least_km: self.min_leg_km,
        }));
        if self.forbid_crossings {
            breaches.extend(Breach::first_of(&route.crossings()));
        }
        breaches.extend(incursions(route, &self.zones, self.clearance_km));
        breaches
    }

    pub(crate) fn allow(&self, route: &Itinerary<Position>) -> bool {
        route.points.len() >= 2 && self.breaches(route).is_empty()
    }

    /// Only the limits that bound where a route can go: its ends and its fuel.
    pub(crate) fn on_reach(&self) -> Self {
        let Self { aircraft, base, landing, fuel, .. } = *self;
        Self { aircraft, base, landing, fuel, ..Self::default() }
    }
}
