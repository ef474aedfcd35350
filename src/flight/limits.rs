//! The limits on a route, and the one check that decides whether it keeps them.

use geo::Rect;

use super::GroundLimits;
use super::incursion::{StretchTrack, excursions, incursions, leg_tracks, turn_tracks};
use super::{Breach, Fuel, Itinerary, Performance, PlacedTurn, Schedule, via};
use crate::Distance;
use crate::airspace::{Borders, Exit, LONGEST_EXIT};
use crate::geodesy::geodesic::distance_km;
use crate::geodesy::window;
use crate::merging::add_new;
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
    /// From the zones that have none of their own.
    pub clearance_km: f64,
    pub within: Option<Zone>,
    pub via: Vec<Position>,
    pub ground: GroundLimits,
    pub borders: Borders,
    /// The base, and how far from it the route may go.
    pub radius: Option<(Position, f64)>,
    /// For each airfield that lies inside a clearance.
    pub exits: Vec<Exit>,
    /// What a drone's altitudes break, whatever its route.
    pub wrong_heights: Vec<Breach>,
    /// What a search keeps from all that a geofence will hold. It is no limit of a given route.
    pub fence_room_km: f64,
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

    /// Whether there is any place that a route may not go.
    pub(crate) fn has_boundaries(&self) -> bool {
        !self.zones.is_empty()
            || self.within.is_some()
            || self.radius.is_some()
            || self.has_coasts()
    }

    /// Whether land, terrain or borders are among them, which may lie anywhere.
    pub(crate) fn has_coasts(&self) -> bool {
        self.ground.over_water || self.ground.has_terrain() || self.borders.permitted.is_some()
    }

    /// The zones that `window` may hold, each with its clearance.
    pub(crate) fn zones_near(&self, window: Rect) -> Vec<Zone> {
        let with_clearance = |zone: Zone| {
            let clearance = Distance::from_km(zone.clearance_km(self.clearance_km));
            zone.with_clearance(clearance)
        };
        self.zones.iter().filter_map(|zone| zone.near(window)).map(with_clearance).collect()
    }

    pub(crate) fn widest_clearance_km(&self) -> f64 {
        let of_borders = self.borders.permitted.as_ref().map(|_| self.borders.berth_km());
        let of_zones = self.zones.iter().map(|zone| zone.clearance_km(self.clearance_km));
        of_zones.chain(of_borders).fold(0.0, f64::max)
    }

    /// No boundary concerns a route that is farther than this from all its legs.
    pub(crate) fn berth_km(&self) -> f64 {
        self.widest_clearance_km().max(self.fence_room_km)
            + 2.0 * self.aircraft.most(Performance::widest_turn_km)
            + 5.0
    }

    /// What the countries of the airfields are permitted by, or else those of the route's ends.
    pub(crate) fn own_countries(&self, route: &Itinerary<Position>) -> Vec<String> {
        let (mut ends, mut own) = (Vec::from_iter(self.ground.airfields()), Vec::new());
        if ends.is_empty() {
            ends.extend(route.points.first().copied().into_iter().chain(route.end()));
        }
        add_new(
            &mut own,
            ends.into_iter()
                .flat_map(|end| self.borders.countries_at(end))
                .map(|country| country.country_word()),
        );
        own
    }

    /// Finds the way out from each airfield that lies inside a clearance.
    pub(crate) fn find_exits(&mut self) {
        let exit = |airfield: Position| {
            let window =
                window::around([airfield], (LONGEST_EXIT + 1.0) * self.widest_clearance_km());
            Exit::from(airfield, &[self.zones_near(window), self.borders.barred(window)].concat())
        };
        self.exits = self.ground.airfields().filter_map(exit).collect();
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
            let (hours, fuel) = (schedule.fuel_hours(), self.fuel);
            breaches.extend(
                (hours > hours_of(endurance)).then_some(Breach::OverEndurance { hours, fuel }),
            );
        }
        breaches.extend(self.wrong_heights.iter().cloned());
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
        (points.len() > 1).then(|| Itinerary::new(points, self.other_landing().is_none()))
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
        let of = |tracks: &[StretchTrack]| self.on_tracks(tracks, route, margin_km);
        if !self.has_boundaries() {
            return Vec::new();
        }
        let mut breaches = of(&leg_tracks(route));
        let is_named = |leg: usize| breaches.iter().any(|breach| breach.leg() == Some(leg));
        let mut turns = turn_tracks(turns);
        turns.retain(|(on, _)| !is_named(on.leg - 1) && !is_named(on.leg));
        if !turns.is_empty() {
            breaches.extend(of(&turns));
        }
        breaches
    }

    fn on_tracks(
        &self,
        tracks: &[StretchTrack],
        route: &Itinerary<Position>,
        margin_km: f64,
    ) -> Vec<Breach> {
        let (margins, mut breaches) = ((self.widest_clearance_km(), margin_km), Vec::new());
        if !self.zones.is_empty() {
            breaches.extend(incursions(
                tracks,
                |window| self.zones_near(window),
                margins,
                &self.exits,
            ));
        }
        breaches.extend(self.within.iter().flat_map(|area| excursions(tracks, area, margin_km)));
        if self.borders.permitted.is_some() {
            let met =
                incursions(tracks, |window| self.borders.barred(window), margins, &self.exits);
            breaches.extend(met.into_iter().map(Breach::of_country));
        }
        for track @ (on, corners) in tracks {
            // A circle holds every line between points that it holds.
            breaches.extend(self.radius.and_then(|(base, radius_km)| {
                let km = corners.iter().map(|&at| distance_km(base, at)).fold(0.0, f64::max);
                (km + margin_km > radius_km).then_some(Breach::BeyondRadius {
                    on: *on,
                    km,
                    radius_km,
                })
            }));
            let phases =
                if on.is_turn { route.phases_round(on.leg) } else { [route.phase(on.leg); 2] };
            breaches.extend(self.ground.breaches(track, phases, margin_km));
        }
        breaches
    }

    pub(crate) fn allow(&self, route: &Itinerary<Position>) -> bool {
        route.points.len() >= 2 && self.breaches(route).is_empty()
    }

    /// Only the limits on the places that a route may pass.
    pub(crate) fn on_places(&self) -> Self {
        let Self { zones, clearance_km, within, ground, borders, radius, exits, .. } = self.clone();
        Self { zones, clearance_km, within, ground, borders, radius, exits, ..Self::default() }
    }

    /// Only the limits that bound where a route can go: its ends and its fuel.
    pub(crate) fn on_reach(&self) -> Self {
        let Self { base, landing, fuel, .. } = *self;
        Self { aircraft: self.aircraft.clone(), base, landing, fuel, ..Self::default() }
    }
}
