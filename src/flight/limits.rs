//! The limits on a route, and the one check that decides whether it keeps them.

use super::incursion::{StretchTrack, excursions, incursions};
use super::{Breach, Fuel, Itinerary, Performance, PlacedTurn, Schedule, Stretch, via};
use crate::geodesy::geodesic::distance_km;
use crate::units::hours_of;
use crate::{Position, Zone};

/// The steps to a minute of arc that the formats which round hold: `.gfp`, and the ICAO route.
pub(crate) const DEVICE_STEPS_PER_MINUTE: [u32; 2] = [10, 1];

#[derive(Debug, Clone, Default)]
pub(crate) struct Limits {
    /// What times the route against the endurance.
    pub aircraft: Performance,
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
    pub within: Option<Zone>,
    pub via: Vec<Position>,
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

    /// The zones, and any area to keep within: whatever has a boundary that no leg may cross.
    pub(crate) fn bounded(&self) -> impl Iterator<Item = &Zone> {
        self.zones.iter().chain(&self.within)
    }

    /// Whether a position is inside a zone, or outside the area.
    pub(crate) fn bar(&self, at: Position) -> bool {
        self.zones.iter().any(|zone| zone.contains(at))
            || self.within.as_ref().is_some_and(|area| !area.contains(at))
    }

    /// Every breach by `route` if it stops for nothing.
    pub(crate) fn breaches(&self, route: &Itinerary<Position>) -> Vec<Breach> {
        self.breaches_inspecting(route, &[])
    }

    /// Every breach by `route`, judged geodesically, with these hours spent inspecting on its legs.
    pub(crate) fn breaches_inspecting(
        &self,
        route: &Itinerary<Position>,
        inspecting: &[f64],
    ) -> Vec<Breach> {
        let is_timed = self.fuel.endurance.is_some() || self.aircraft.banks();
        let schedule = if is_timed {
            Schedule::inspecting(route, &self.aircraft, inspecting)
        } else {
            Schedule::default()
        };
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
            let (hours, reserve) = (schedule.duration_hours(), self.fuel.reserve);
            breaches.extend((hours > hours_of(endurance)).then_some(Breach::OverEndurance {
                hours,
                endurance,
                reserve,
            }));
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
        breaches.extend(via::missed(route, &self.via).into_iter().map(Breach::MissesVia));

        let turns = if self.aircraft.banks() {
            PlacedTurn::all(route, &schedule, &self.aircraft)
        } else {
            Vec::new()
        };
        let lead_km = |turn: Option<usize>| {
            turn.and_then(|turn| turns.get(turn)).map_or(0.0, |placed| placed.turn.lead_km())
        };
        for (leg, &km) in legs_km.iter().enumerate() {
            let needed_km = lead_km(leg.checked_sub(1)) + lead_km(Some(leg));
            breaches.extend((needed_km > km).then_some(Breach::NoRoomToTurn {
                leg,
                km,
                needed_km,
            }));
        }
        breaches.extend(self.on_boundaries(route, &turns, 0.0));
        breaches
    }

    /// Those that `route` would add in a device that holds so many steps to a minute of arc.
    pub(crate) fn breaches_if_held(
        &self,
        route: &Itinerary<Position>,
        inspecting: &[f64],
        steps_per_minute: u32,
    ) -> Vec<Breach> {
        // No device holds the points that were given more exactly than the others. That legs do not
        // cross is the search's own rule, and no limit of the aircraft's.
        let limits = Self {
            base: None,
            landing: None,
            via: Vec::new(),
            forbid_crossings: false,
            ..self.clone()
        };
        let mut breaches = limits.breaches_inspecting(&route.as_held(steps_per_minute), inspecting);
        let own = if breaches.is_empty() {
            Vec::new()
        } else {
            limits.breaches_inspecting(route, inspecting)
        };
        breaches.retain(|breach| !own.iter().any(|kept| kept.is_like(breach)));
        breaches
    }

    /// The route straight from the base through every point that must be passed, if there is any.
    pub(crate) fn barest_route(&self) -> Option<Itinerary<Position>> {
        let points: Vec<Position> = std::iter::once(self.base?)
            .chain(self.via.iter().copied())
            .chain(self.other_landing())
            .collect();
        (points.len() > 1).then(|| Itinerary { points, closed: self.other_landing().is_none() })
    }

    /// For each leg, whether it comes within `km` of breaking a clearance or leaving the area.
    pub(crate) fn tight_legs(&self, route: &Itinerary<Position>, km: f64) -> Vec<bool> {
        let near = self.on_boundaries(route, &[], km);
        (0..route.legs().count())
            .map(|leg| near.iter().any(|breach| breach.leg() == Some(leg)))
            .collect()
    }

    /// A turn is not named beside one of its legs.
    fn on_boundaries(
        &self,
        route: &Itinerary<Position>,
        turns: &[PlacedTurn],
        margin_km: f64,
    ) -> Vec<Breach> {
        let of = |tracks: &[StretchTrack]| {
            let leaving = self.within.iter().flat_map(|area| excursions(tracks, area, margin_km));
            incursions(tracks, &self.zones, self.clearance_km + margin_km)
                .into_iter()
                .chain(leaving)
                .collect::<Vec<_>>()
        };
        if self.bounded().next().is_none() {
            return Vec::new();
        }
        let legs = route
            .legs()
            .enumerate()
            .map(|(leg, (from, to))| (Stretch { leg, is_turn: false }, vec![from, to]));
        let mut breaches = of(&legs.collect::<Vec<_>>());
        let is_named = |leg: usize| breaches.iter().any(|breach| breach.leg() == Some(leg));
        let turns = turns.iter().zip(1..).filter(|&(_, leg)| !is_named(leg - 1) && !is_named(leg));
        let turns = turns.flat_map(|(turn, leg)| {
            turn.tracks().map(move |track| (Stretch { leg, is_turn: true }, track))
        });
        let turns: Vec<StretchTrack> = turns.collect();
        if !turns.is_empty() {
            breaches.extend(of(&turns));
        }
        breaches
    }

    pub(crate) fn allow(&self, route: &Itinerary<Position>) -> bool {
        route.points.len() >= 2 && self.breaches(route).is_empty()
    }

    /// Only the limits that bound where a route can go: its ends and its fuel.
    pub(crate) fn on_reach(&self) -> Self {
        let Self { base, landing, fuel, .. } = *self;
        Self { aircraft: self.aircraft.clone(), base, landing, fuel, ..Self::default() }
    }
}
