//! A route over a cloud, whose changes are tried and priced before they are made.

use geo::Coord;
use pulp::Arch;

use super::coverage::{Coverage, Footprint};
use super::draft::{Draft, DraftWaypoint};
use super::pieces::{StraightPiece, cut_leg};
use super::rounded::RoundedRoutes;
use super::rules::Rules;
use super::timing::{Delays, DraftLeg, TimedTurn, add_turns, measure_leg};
use crate::Phase;
use crate::airspace::SpherePoint;
use crate::flight::Itinerary;
use crate::planner::auto::kernel::lanes::Stroke;
use crate::planner::auto::points::cloud::PointCloud;
use crate::planner::problem::Problem;

/// Work is counted in units of about one block's evaluation; these are the overheads in that unit.
const WORK_PER_DRAFT: u64 = 14;
const WORK_PER_LEG: u64 = 14;
const WORK_PER_ZONE_TEST: u64 = 25;
const WORK_PER_TURN: u64 = 8;
const WORK_PER_ROUNDING: u64 = 100;
/// For each km of a leg, in a steady wind and in a forecast one.
const WORK_PER_KM_OF_WIND: (f64, f64) = (0.05, 0.25);

#[derive(Debug, Default)]
struct LaidLeg {
    km: f64,
    phase: Phase,
    hours: f64,
    /// The hour of its start, when its footprint was taken.
    timed_at: f64,
    /// The turn at its start.
    turn: TimedTurn,
    /// The hours of inspection that it would bring if it were the only leg.
    claim: f64,
    footprint: Footprint,
}

/// What a route uses beyond its own legs and turns.
#[derive(Debug, Clone, Copy, Default)]
struct Extras {
    inspecting_hours: f64,
    /// The most km and hours that rounding adds.
    rounding: (f64, f64),
}

pub(crate) struct Tour<'a> {
    pub cloud: &'a PointCloud,
    pub coverage: Coverage<'a>,
    waypoints: Vec<DraftWaypoint>,
    legs: Vec<LaidLeg>,
    /// The fuel that the route uses, in km of still air.
    pub fuel_km: f64,
    pub hours: f64,
    /// The share of the cloud's weight that is sighted.
    pub value: f64,
    /// Effort spent so far. Unlike time, it is the same on every run.
    pub work: u64,
    pub draft: Draft<'a>,
    draft_legs: Vec<DraftLeg>,
    extras: Extras,
    draft_extras: Extras,
    delays: Delays,
    /// Only while the route must keep the rules when rounded too.
    rounded: Option<RoundedRoutes<'a>>,
    draft_km: f64,
    draft_hours: f64,
    /// What the draft burns beyond searching for as long, as hours of search.
    draft_extra_fuel: f64,
    pub draft_gain: f64,
    is_reused: Vec<bool>,
    /// The draft's new legs, in order; then spare ones, kept for their buffers.
    laid: Vec<LaidLeg>,
    spare: Vec<LaidLeg>,
    reordered: Vec<LaidLeg>,
    strokes: Vec<Stroke>,
}

impl<'a> Tour<'a> {
    /// `route` is taken as it is, whatever rules it breaks.
    pub(crate) fn new(cloud: &'a PointCloud, rules: Rules<'a>, route: &Itinerary<Coord>) -> Self {
        let landing = rules.landing.map(|at| DraftWaypoint::new(rules.sphere.point(at)));
        let mut tour = Self {
            cloud,
            coverage: Coverage::new(cloud, Arch::new()),
            waypoints: Vec::new(),
            legs: Vec::new(),
            fuel_km: 0.0,
            hours: 0.0,
            value: 0.0,
            work: cloud.blocks() as u64,
            draft: Draft { rules, waypoints: Vec::new(), landing },
            draft_legs: Vec::new(),
            extras: Extras::default(),
            draft_extras: Extras::default(),
            delays: Delays::default(),
            rounded: None,
            draft_km: 0.0,
            draft_hours: 0.0,
            draft_extra_fuel: 0.0,
            draft_gain: 0.0,
            is_reused: Vec::new(),
            laid: Vec::new(),
            spare: Vec::new(),
            reordered: Vec::new(),
            strokes: Vec::new(),
        };
        tour.replace(route);
        tour
    }

    /// With one leg, from the start to the end, that has not been checked.
    pub(crate) fn unplanned(cloud: &'a PointCloud, rules: Rules<'a>) -> Self {
        Self::new(cloud, rules, &rules.route_through([rules.start.unwrap_or_default()]))
    }

    /// Flies another route instead, whatever rules it breaks.
    pub(crate) fn replace(&mut self, route: &Itinerary<Coord>) {
        // Its delays are known only once it has been flown.
        for _ in 0..if self.is_delayed() { 2 } else { 1 } {
            self.draft_route(route);
            self.measure();
            self.gain();
            self.round_draft();
            self.commit();
        }
    }

    /// From now on the fuel that it uses is the most that any format's rounding would.
    pub(crate) fn start_rounding(&mut self, problem: &'a Problem<'a>) {
        self.rounded = Some(RoundedRoutes::new(problem));
        self.replace(&self.route());
    }

    /// Whether the measured draft's changes keep the rules when rounded, if they must.
    pub(crate) fn round_draft(&mut self) -> bool {
        let (draft, old_count) = (&self.draft, self.waypoints.len());
        self.rounded.as_mut().is_none_or(|rounded| {
            self.work += WORK_PER_ROUNDING
                + draft.len() as u64
                    * if draft.rules.aircraft.holds_one_ground_speed() { 5 } else { 25 };
            self.draft_extras.rounding = rounded.round(draft);
            // A turn flown the other way has another shape.
            let is_changed = |leg: usize| {
                let DraftLeg { has_new_turn, reuses, .. } = self.draft_legs[leg];
                draft.is_new_leg(leg, old_count)
                    || has_new_turn
                    || reuses.is_none() && draft.rules.has_two_airspaces()
            };
            rounded.faults(draft, is_changed).next().is_none()
        })
    }

    /// Each leg of the measured draft that breaks a rule when rounded.
    pub(crate) fn rounding_faults(&mut self) -> Vec<usize> {
        self.round_draft();
        self.rounded.iter().flat_map(|rounded| rounded.faults(&self.draft, |_| true)).collect()
    }

    /// The fuel that the measured draft uses. Its inspections are the route's until its gain is taken.
    pub(crate) fn draft_fuel_km(&self) -> f64 {
        let Extras { inspecting_hours, rounding: (km, hours) } = self.draft_extras;
        self.draft.rules.gauge.used_km(
            self.draft_km + km,
            self.draft_hours + hours + inspecting_hours + self.draft_extra_fuel,
        )
    }

    /// Whether inspections change what is met later.
    fn is_delayed(&self) -> bool {
        self.cloud.inspects()
            && (self.cloud.moves() || self.draft.rules.aircraft.has_forecast_wind())
    }

    /// Drafts a wholly new route.
    pub(crate) fn draft_route(&mut self, route: &Itinerary<Coord>) {
        self.draft.waypoints =
            route.legs().map(|(from, _)| self.draft.new_waypoint(from)).collect();
        let mut searching = (0..self.draft.len()).filter(|&leg| route.phase(leg) == Phase::Search);
        let legs = searching
            .next()
            .map_or(1..1, |first| first..searching.next_back().unwrap_or(first) + 1);
        self.draft.set_search_legs(legs);
    }

    pub(crate) fn len(&self) -> usize {
        self.waypoints.len()
    }

    pub(crate) fn route(&self) -> Itinerary<Coord> {
        let mut route =
            self.draft.rules.route_through(self.waypoints.iter().map(|waypoint| waypoint.point.at));
        route.phases.iter_mut().zip(&self.legs).for_each(|(phase, leg)| *phase = leg.phase);
        route
    }

    /// The blocks near a leg, and the hour at its middle.
    pub(crate) fn beside(&self, leg: usize) -> (&[u32], f64) {
        let leg = &self.legs[leg];
        (&leg.footprint.blocks, leg.timed_at + leg.hours / 2.0)
    }

    /// Starts a draft from the route as it stands.
    pub(crate) fn begin(&mut self) {
        self.work += WORK_PER_DRAFT + self.waypoints.len() as u64 / 2;
        self.draft.waypoints.clear();
        self.draft.waypoints.extend_from_slice(&self.waypoints);
    }

    /// The fuel that the draft uses, if it keeps the rules on waypoints and on each leg's length.
    pub(crate) fn measure(&mut self) -> Option<f64> {
        let (draft, old_count) = (&self.draft, self.waypoints.len());
        let closing = draft.landing.map_or(old_count as u32, |_| u32::MAX);
        let follows = |a: u32, b: u32| b == a + 1 || (b == 0 && a + 1 == closing);
        let is_reversible = !self.has_direction();
        let mut sound = (draft.rules.fewest_legs()..=draft.rules.most_legs).contains(&draft.len());
        self.is_reused.clear();
        self.is_reused.resize(old_count, false);
        self.draft_legs.resize(draft.len(), DraftLeg::default());
        let (old_legs, is_reused) = (&self.legs[..], &mut self.is_reused[..]);
        let (mut total_km, mut clock, search_legs) = (0.0, 0.0, draft.search_legs());
        for (index, (leg, from)) in self.draft_legs.iter_mut().zip(&draft.waypoints).enumerate() {
            let to = draft.end_of(index);
            let reuses = match from.was.zip(to.was) {
                Some((a, b)) if follows(a, b) => Some(a as usize),
                Some((a, b)) if follows(b, a) && is_reversible => Some(b as usize),
                _ => None,
            };
            let phase = if search_legs.contains(&index) { Phase::Search } else { Phase::Transit };
            let reuses = reuses.filter(|&old| {
                old_legs[old].phase == phase && !std::mem::replace(&mut is_reused[old], true)
            });
            let (km, hours) = match reuses {
                Some(old) => (old_legs[old].km, old_legs[old].hours),
                None => measure_leg(
                    &draft.rules,
                    [&from.point, &to.point],
                    phase,
                    clock + self.delays.after(clock),
                    &mut sound,
                ),
            };
            (leg.km, leg.hours, leg.starts_at, leg.reuses, leg.phase) =
                (km, hours, clock, reuses, phase);
            (total_km, clock) = (total_km + km, clock + hours);
        }
        let aircraft = draft.rules.aircraft;
        if aircraft.banks() {
            clock += add_turns(draft, &mut self.draft_legs, |old| old_legs[old].turn, &mut sound);
            self.work += WORK_PER_TURN
                * self.draft_legs.iter().filter(|leg| leg.has_new_turn).count() as u64;
        }
        if aircraft.has_wind() {
            let new_km: f64 =
                self.draft_legs.iter().filter(|leg| leg.reuses.is_none()).map(|leg| leg.km).sum();
            self.work += (new_km
                * if aircraft.has_forecast_wind() {
                    WORK_PER_KM_OF_WIND.1
                } else {
                    WORK_PER_KM_OF_WIND.0
                }) as u64;
        }
        if aircraft.has_transit() {
            let extra = |leg: &DraftLeg| {
                aircraft.in_phase(leg.phase).fuel_hours(leg.hours) - leg.hours + leg.turn.extra_fuel
            };
            self.draft_extra_fuel = self.draft_legs.iter().map(extra).sum();
        }
        self.delays.apply(&mut self.draft_legs);
        (self.draft_km, self.draft_hours, self.draft_extras) = (total_km, clock, self.extras);
        (sound && draft.passes_via()).then(|| self.draft_fuel_km())
    }

    /// Whether it matters which way round a leg is flown.
    pub(crate) fn has_direction(&self) -> bool {
        self.cloud.moves() || self.draft.rules.aircraft.has_wind()
    }

    /// Whether the measured draft's new legs keep out of the zones and, unless that
    /// is known from untangling it, off the other legs.
    pub(crate) fn draft_is_clear(&mut self, is_untangled: bool) -> bool {
        let draft = &self.draft;
        let new_legs = || (0..draft.len()).filter(|&leg| self.draft_legs[leg].reuses.is_none());
        let in_zones = !draft.rules.is_open();
        self.work += new_legs().count() as u64
            * (draft.len() as u64 / 4 + u64::from(in_zones) * WORK_PER_ZONE_TEST);
        // A leg that is only flown the other way is as clear as it was, unless at another height.
        let unchecked = || {
            new_legs().filter(|&leg| {
                draft.rules.has_two_airspaces() || draft.is_new_leg(leg, self.waypoints.len())
            })
        };
        // With no waypoint left in place, the whole route could have jumped inside a zone.
        (!in_zones
            || draft.rules.start.is_some()
            || draft.waypoints.iter().any(|waypoint| waypoint.was.is_some()))
            && (is_untangled || unchecked().all(|leg| draft.crossed_by(leg).is_none()))
            && unchecked().all(|leg| draft.is_clear(leg))
            && draft.changes_phase_in_the_clear()
            && (!in_zones || self.new_turns_are_clear())
    }

    /// The same of a draft that shares nothing with the route, whose legs may cross.
    pub(crate) fn whole_draft_is_clear(&mut self) -> bool {
        (0..self.draft.len()).all(|leg| self.draft.is_clear(leg))
            && self.draft.changes_phase_in_the_clear()
            && self.new_turns_are_clear()
    }

    fn new_turns_are_clear(&mut self) -> bool {
        self.draft_legs.iter().enumerate().filter(|(_, leg)| leg.has_new_turn).all(
            |(index, leg)| {
                self.work += WORK_PER_ZONE_TEST;
                let phases = [self.draft_legs[index - 1].phase, leg.phase];
                self.draft.rules.turn_is_clear(self.draft.corner(index), leg.turn.shape, phases)
            },
        )
    }

    /// The value that the measured draft adds. Legs that it repeats keep their old timing.
    pub(crate) fn gain(&mut self) -> f64 {
        self.coverage.begin();
        self.spare.append(&mut self.laid);
        for (leg, _) in self.legs.iter().zip(&self.is_reused).filter(|(_, reused)| !**reused) {
            self.coverage.lift(&leg.footprint);
        }
        for index in 0..self.draft.len() {
            let drafted = self.draft_legs[index];
            if drafted.reuses.is_none() {
                let mut leg = self.spare.pop().unwrap_or_default();
                (leg.km, leg.hours, leg.timed_at, leg.phase) =
                    (drafted.km, drafted.hours, drafted.starts_at, drafted.phase);
                let (from, to) =
                    (self.draft.waypoints[index].point, self.draft.end_of(index).point);
                self.trace(&from, &to, &drafted);
                self.coverage.lay(&self.strokes, &mut leg.footprint);
                self.work +=
                    WORK_PER_LEG * self.strokes.len() as u64 + leg.footprint.blocks.len() as u64;
                self.laid.push(leg);
            }
        }
        self.work += self.coverage.blocks_touched() as u64 / 2;
        self.draft_gain = self.coverage.gain();
        if self.cloud.inspects() {
            self.work += self.coverage.blocks_touched() as u64 / 4;
            self.draft_extras.inspecting_hours =
                (self.extras.inspecting_hours + self.coverage.inspection_gain()).max(0.0);
        }
        self.draft_gain
    }

    /// The draft's gain again, with the legs renewed whose timing it shifts too far for moving
    /// ships; `None` if there are none. This is dear, so it waits until a draft looks good.
    pub(crate) fn retimed_gain(&mut self) -> Option<f64> {
        self.cloud.moves().then_some(())?;
        let mut any = false;
        for leg in &mut self.draft_legs {
            let slipped = |old: &mut usize| {
                (self.legs[*old].timed_at - leg.starts_at).abs() > self.cloud.timing_tolerance_hours
            };
            if let Some(old) = leg.reuses.take_if(slipped) {
                (self.is_reused[old], any) = (false, true);
            }
        }
        any.then(|| self.gain())
    }

    /// Makes the draft the route. Its gain must have been taken.
    pub(crate) fn commit(&mut self) {
        self.coverage.commit();
        self.laid.reverse();
        let is_delayed = self.is_delayed();
        for leg in self.laid.iter_mut().filter(|_| is_delayed) {
            leg.claim = self.coverage.inspection_alone(&leg.footprint);
            self.work += leg.footprint.blocks.len() as u64;
        }
        self.take_draft_legs();
        self.draft.set_search_legs(self.draft.search_legs());
        std::mem::swap(&mut self.waypoints, &mut self.draft.waypoints);
        for (index, waypoint) in self.waypoints.iter_mut().enumerate() {
            waypoint.was = Some(index as u32);
        }
        if let Some(landing) = &mut self.draft.landing {
            landing.was = Some(self.waypoints.len() as u32);
        }
        (self.fuel_km, self.hours, self.extras) =
            (self.draft_fuel_km(), self.draft_hours, self.draft_extras);
        self.rounded.iter_mut().for_each(RoundedRoutes::commit);
        if is_delayed {
            let legs = self.legs.iter().map(|leg| (leg.turn.hours + leg.hours, leg.claim));
            self.delays.share_out(self.extras.inspecting_hours, legs);
        }
        self.value += self.draft_gain;
        self.work += (self.waypoints.len() + self.coverage.blocks_touched()) as u64 / 2;
    }

    fn take_draft_legs(&mut self) {
        // Most changes leave the other legs where they are in the list.
        let stays = |(index, leg): (usize, &DraftLeg)| leg.reuses.is_none_or(|old| old == index);
        if self.legs.len() == self.draft_legs.len() && self.draft_legs.iter().enumerate().all(stays)
        {
            for (laid, leg) in self.legs.iter_mut().zip(&self.draft_legs) {
                if leg.reuses.is_none() {
                    self.spare.extend(self.laid.pop().map(|new| std::mem::replace(laid, new)));
                }
                laid.turn = leg.turn;
            }
            return;
        }
        for leg in &self.draft_legs {
            let reused = leg.reuses.map(|old| std::mem::take(&mut self.legs[old]));
            self.reordered.extend(
                reused.or_else(|| self.laid.pop()).map(|laid| LaidLeg { turn: leg.turn, ..laid }),
            );
        }
        let dropped = self.legs.drain(..).zip(&self.is_reused).filter(|(_, reused)| !**reused);
        self.spare.extend(dropped.map(|(leg, _)| leg));
        std::mem::swap(&mut self.legs, &mut self.reordered);
    }

    /// The search in straight pieces of at most `longest_km`.
    pub(crate) fn pieces(&mut self, longest_km: f64) -> Vec<StraightPiece> {
        // A change that was tried and dropped leaves its own timing behind.
        self.begin();
        self.measure();
        let mut pieces = Vec::new();
        for (index, leg) in
            self.draft_legs.iter().enumerate().filter(|(_, leg)| leg.phase == Phase::Search)
        {
            let end = self
                .waypoints
                .get(index + 1)
                .or(self.draft.landing.as_ref())
                .unwrap_or(&self.waypoints[0]);
            let ends = [&self.waypoints[index].point, &end.point];
            let least = (leg.km / longest_km).ceil() as usize;
            cut_leg(&self.draft.rules, self.cloud, ends, leg, least, |piece| pieces.push(piece));
        }
        pieces
    }

    fn trace(&mut self, from: &SpherePoint, to: &SpherePoint, leg: &DraftLeg) {
        self.strokes.clear();
        if leg.phase == Phase::Transit {
            return;
        }
        cut_leg(
            &self.draft.rules,
            self.cloud,
            [from, to],
            leg,
            1,
            |StraightPiece { ends, span, dwell }| {
                self.cloud.add_strokes(ends, span, dwell, &mut self.strokes);
            },
        );
    }
}
