//! What a draft's legs take, and the turns and inspections that delay them.

use geo::Vector2DOps;

use super::draft::Draft;
use super::rules::Rules;
use crate::Phase;
use crate::airspace::SpherePoint;
use crate::flight::Turn;

/// A leg of the draft.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct DraftLeg {
    pub km: f64,
    pub phase: Phase,
    /// In flight.
    pub hours: f64,
    pub starts_at: f64,
    /// The hours of inspection that it is expected to have.
    pub inspecting: f64,
    /// The route's leg that it repeats.
    pub reuses: Option<usize>,
    /// The turn at its start, and whether the route has no such turn.
    pub turn: TimedTurn,
    pub has_new_turn: bool,
}

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct TimedTurn {
    pub shape: Turn,
    pub hours: f64,
    /// Its fuel beyond that of searching for as long, as hours of search.
    pub extra_fuel: f64,
    lead_km: f64,
}

/// A new leg's km and hours. It clears `sound` if it breaks a rule. Most legs are not new, and
/// the loop over them runs faster without this inside it.
#[inline(never)]
pub(crate) fn measure_leg(
    rules: &Rules,
    [from, to]: [&SpherePoint; 2],
    phase: Phase,
    starts_at: f64,
    sound: &mut bool,
) -> (f64, f64) {
    let km = rules.sphere.leg_km(from, to);
    *sound &= km >= rules.min_leg_km && to.at.magnitude_squared() <= rules.sphere.extent_km.powi(2);
    (km, rules.sphere.leg_hours([from, to], km, starts_at, rules.aircraft.in_phase(phase)))
}

/// Delays each leg by the turns before it, and gives their total. It clears `sound` if a leg is
/// too short for its turns. `old_turn` gives the one at the start of a leg of the route.
#[inline(never)]
pub(crate) fn add_turns(
    draft: &Draft,
    legs: &mut [DraftLeg],
    old_turn: impl Fn(usize) -> TimedTurn,
    sound: &mut bool,
) -> f64 {
    let (Rules { sphere, aircraft, .. }, mut delay) = (draft.rules, 0.0);
    for index in 1..legs.len() {
        let is_kept = |&old: &usize| {
            old > 0
                && legs[index - 1].reuses == Some(old - 1)
                && draft.waypoints[index].was == Some(old as u32)
        };
        let kept = legs[index].reuses.filter(is_kept).map(&old_turn);
        let turn = kept.unwrap_or_else(|| {
            let aircraft = aircraft.turning([legs[index - 1].phase, legs[index].phase]);
            let shape = sphere.turn(draft.corner(index), aircraft);
            let hours = aircraft.turn_hours(shape.angle);
            TimedTurn {
                shape,
                hours,
                extra_fuel: aircraft.fuel_hours(hours) - hours,
                lead_km: sphere.safe_lead_km(shape),
            }
        });
        *sound &= legs[index - 1].turn.lead_km + turn.lead_km <= legs[index - 1].km
            && turn.lead_km <= legs[index].km;
        delay += turn.hours;
        let leg = &mut legs[index];
        (leg.turn, leg.has_new_turn, leg.starts_at) = (turn, kept.is_none(), leg.starts_at + delay);
    }
    delay
}

/// How a route's inspections add up as it is flown. A draft is taken to be delayed in the same way.
#[derive(Debug, Default)]
pub(crate) struct Delays {
    /// The hours flown by the end of each leg, and those spent inspecting.
    by_leg: Vec<(f64, f64)>,
}

impl Delays {
    /// Shares out `total` hours among legs, each given by its hours of flight and its claim.
    pub(crate) fn share_out(&mut self, total: f64, legs: impl Iterator<Item = (f64, f64)> + Clone) {
        let per_claim = total / legs.clone().map(|(_, claim)| claim).sum::<f64>().max(1e-12);
        self.by_leg.clear();
        self.by_leg.extend(legs.scan((0.0, 0.0), |sums, (hours, claim)| {
            *sums = (sums.0 + hours, sums.1 + claim * per_claim);
            Some(*sums)
        }));
    }

    pub(crate) fn apply(&self, legs: &mut [DraftLeg]) {
        for leg in legs.iter_mut().take_while(|_| !self.by_leg.is_empty()) {
            let [before, after] =
                [leg.starts_at, leg.starts_at + leg.hours].map(|hours| self.after(hours));
            (leg.starts_at, leg.inspecting) = (leg.starts_at + before, (after - before).max(0.0));
        }
    }

    /// The hours spent inspecting, by the time that so many have been flown.
    #[inline]
    pub(crate) fn after(&self, hours: f64) -> f64 {
        let passed = self.by_leg.partition_point(|&(flown, _)| flown <= hours);
        let from = passed.checked_sub(1).map_or((0.0, 0.0), |last| self.by_leg[last]);
        self.by_leg
            .get(passed)
            .map_or(from.1, |to| from.1 + (to.1 - from.1) * (hours - from.0) / (to.0 - from.0))
    }
}
