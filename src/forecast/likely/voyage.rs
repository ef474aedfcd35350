//! One future of a ship under way, sailed a step at a time.

use std::f64::consts::{PI, TAU};

use geo::{Coord, Vector2DOps};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::following::{Following, Seeker, find_lanes};
use super::habits::Habits;
use super::lanes::{LaneIndex, STEP_HOURS};
use super::state::{ShipState, UNDER_WAY_KMH};
use crate::Position;
use crate::forecast::trajectory::PathBend;
use crate::geodesy::Shore;
use crate::geodesy::ellipsoid::ecef;
use crate::geodesy::nearby::{step_between, stepped};
use crate::model::segment::{length, unit_at};

/// A ship is sailed no further this long after its report. Its spread then grows by so many km in
/// so many hours, since it could be anywhere.
const LONGEST_HOURS: f64 = 36.0;
const LOST: (f64, f64) = (1500.0, 150.0);
/// This far from land, a path needs only every other step.
const OPEN_SEA_KM: f64 = 12.0;
/// The turns that are tried to clear land, up to a right angle.
const TURNS: u32 = 9;

/// What a ship's futures are sailed out against. Hours are on the flight's clock.
pub(crate) struct Outlook<'a> {
    pub lanes: &'a LaneIndex,
    pub shore: &'a Shore,
    /// How far from the shore the ship must be to count.
    pub offshore_km: Option<f64>,
    pub reported: f64,
    pub until: f64,
    /// How many ships are forecast together.
    pub ships: usize,
}

/// The chances, from 0 to 1, that settle most of one future. A ship's futures share them out evenly.
#[derive(Debug, Clone, Copy)]
pub(super) struct Fate {
    pub first_lane: f64,
    pub course: f64,
    pub speed: f64,
    pub stop: f64,
    pub turn: f64,
    pub port: f64,
}

pub(super) struct Voyage<'a> {
    outlook: &'a Outlook<'a>,
    habits: &'a Habits,
    ship: Seeker,
    fate: Fate,
    rng: Pcg64Mcg,
    following: Option<Following>,
    /// Hours of sailing alone until it stops, and until it turns.
    stops_in: f64,
    turns_in: f64,
    is_stopped: bool,
    is_bound_for_port: bool,
    has_sought_lane: bool,
    /// The part of its spread that comes from the distance sailed.
    spread_km: f64,
}

impl<'a> Voyage<'a> {
    pub(super) fn new(
        from: Position,
        state: &ShipState,
        (outlook, habits): (&'a Outlook<'a>, &'a Habits),
        fate: Fate,
        rng: Pcg64Mcg,
    ) -> Self {
        let is_under_way = state.speed_kmh >= UNDER_WAY_KMH;
        let blended = state
            .reported
            .zip(state.made_good)
            .map(|(now, late)| now + (late - now) * habits.made_good_share);
        let course = blended.or(state.reported).or(state.made_good).filter(|_| is_under_way);
        let heading = course.and_then(|course| course.try_normalize());
        let towards = |from: f64, to: f64, share: f64| from * (to / from).powf(share);
        let mut kmh = if is_under_way {
            state.speed_kmh
        } else {
            state.usual_kmh.unwrap_or(habits.cruise_kmh)
        };
        kmh = towards(kmh, state.usual_kmh.unwrap_or(kmh), habits.usual_share);
        kmh = towards(kmh, habits.cruise_kmh, habits.cruise_share);
        let ship = Seeker {
            position: from,
            heading: heading
                .map(|heading| turned(heading, habits.course_error * deviate(fate.course))),
            speed_kmh: (kmh * (habits.speed_error * deviate(fate.speed)).exp()).min(110.0),
            trade: state.trade,
            reported_at: from,
        };
        Self {
            outlook,
            habits,
            ship,
            fate,
            rng,
            following: None,
            stops_in: wait(fate.stop, habits.stop_rate),
            turns_in: wait(fate.turn, habits.turn_rate),
            is_stopped: false,
            is_bound_for_port: false,
            has_sought_lane: false,
            spread_km: 0.0,
        }
    }

    /// The path of a ship that sets out this many hours after its report.
    pub(super) fn sail(
        mut self,
        after_hours: f64,
        found: &mut Vec<(f64, Following)>,
    ) -> Vec<PathBend> {
        let Outlook { shore, offshore_km, reported, until, .. } = *self.outlook;
        let counts = |at: Position| offshore_km.is_none_or(|km| shore.is_offshore(at, km));
        let (mut bends, mut age) = (Vec::<PathBend>::new(), after_hours);
        let mut is_ended = false;
        if after_hours > 0.0 {
            let at = self.ship.position;
            bends.push(PathBend {
                hours: reported,
                point: ecef(at),
                spread_km: 0.0,
                at_sea: counts(at),
            });
        }
        for step in 0u32.. {
            let (from, was_stopped) = (self.ship.position, self.is_stopped);
            let spread_km = self.spread_km + self.habits.spread_km * age.sqrt();
            // The same steps are taken whatever `until` is, so every flight meets the same ship.
            is_ended |= reported + age >= until + 2.0 * STEP_HOURS || age >= LONGEST_HOURS;
            let goes_on = !is_ended && self.step(found);
            let at_sea = counts(stepped(from, step_between(from, self.ship.position) / 2.0));
            let is_plain = goes_on
                && step > 0
                && bends.last().is_some_and(|last| last.at_sea == at_sea)
                && if was_stopped && self.is_stopped {
                    step % 6 != 0
                } else {
                    step % 2 == 1
                        && was_stopped == self.is_stopped
                        && shore.is_offshore(from, OPEN_SEA_KM)
                };
            if !is_plain {
                bends.push(PathBend {
                    hours: reported + age,
                    point: ecef(from),
                    spread_km,
                    at_sea,
                });
            }
            if is_ended {
                break;
            }
            (age, is_ended) = (age + STEP_HOURS, !goes_on);
        }
        let lost = |last: &PathBend| PathBend {
            hours: last.hours + LOST.1,
            spread_km: last.spread_km + LOST.0,
            ..*last
        };
        bends.extend(bends.last().filter(|_| age >= LONGEST_HOURS).map(lost));
        bends
    }

    /// False once it has come to the shore, where it stays.
    fn step(&mut self, found: &mut Vec<(f64, Following)>) -> bool {
        let [chance, other, wobble] = [(); 3].map(|()| self.rng.random::<f64>());
        let habits = self.habits;
        if self.is_stopped {
            if chance >= habits.resume_rate * STEP_HOURS {
                return true;
            }
            (self.is_stopped, self.ship.heading, self.has_sought_lane) = (false, None, false);
            self.stops_in = wait(other, habits.stop_rate);
        } else if self.following.is_some() && chance < habits.lane_leave_rate * STEP_HOURS {
            self.following = None;
        }
        if self.following.is_none() && !self.is_bound_for_port {
            self.seek_lane(other, found);
        }
        match self.following.as_mut().map(|following| following.advance(self.outlook.lanes, habits))
        {
            Some(Some(places)) => self.follow(places),
            Some(None) => {
                // The lane's record ends. If its ship had stopped there, so does this one.
                self.following = None;
                self.is_stopped = self.ship.heading.is_none();
                self.is_stopped || self.sail_alone(chance, wobble)
            }
            None => self.sail_alone(chance, wobble),
        }
    }

    fn seek_lane(&mut self, chance: f64, found: &mut Vec<(f64, Following)>) {
        let is_first = !std::mem::replace(&mut self.has_sought_lane, true);
        let (chance, odds) = match is_first {
            true => (std::mem::replace(&mut self.fate.first_lane, chance), self.habits.lane_first),
            false => (chance, self.habits.lane_later),
        };
        find_lanes(self.outlook.lanes, &self.ship, self.habits, found);
        let drawn = chance * (found.last().map_or(0.0, |(total, _)| *total) + 1.0 / odds);
        self.following =
            found.get(found.partition_point(|(total, _)| *total <= drawn)).map(|(_, lane)| *lane);
    }

    fn follow(&mut self, [beside, on_lane]: [Position; 2]) -> bool {
        let is_open = |to| self.outlook.shore.is_water_between(self.ship.position, to);
        let to = if is_open(beside) {
            beside
        } else if is_open(on_lane) {
            self.following.iter_mut().for_each(Following::fall_in);
            on_lane
        } else {
            // The earlier ship went up a channel that is too narrow to be on the chart.
            (self.following, self.is_bound_for_port) = (None, true);
            return self.go(self.ship.heading.unwrap_or_default());
        };
        let step = step_between(self.ship.position, to);
        let km = length(step);
        self.ship.heading = (km >= 2.0 * UNDER_WAY_KMH * STEP_HOURS).then(|| step / km);
        self.ship.position = to;
        self.spread_km += self.habits.spread_in_lane * km;
        true
    }

    fn sail_alone(&mut self, chance: f64, wobble: f64) -> bool {
        let habits = self.habits;
        (self.stops_in, self.turns_in) = (self.stops_in - STEP_HOURS, self.turns_in - STEP_HOURS);
        if self.stops_in < -STEP_HOURS / 2.0 {
            self.is_stopped = true;
            return true;
        }
        let mut angle = habits.wander * STEP_HOURS.sqrt() * deviate(wobble);
        if self.turns_in < 0.0 {
            let turns_back = (chance * 64.0).fract() < habits.turn_back_share;
            angle = if turns_back { PI } else { habits.turn_size * deviate(wobble) };
            self.turns_in = wait((chance * 4096.0).fract(), habits.turn_rate);
        }
        let heading = self
            .ship
            .heading
            .map_or_else(|| unit_at(TAU * self.fate.course), |heading| turned(heading, angle));
        let heading = if self.is_bound_for_port { heading } else { self.clear_of_land(heading) };
        self.go(heading)
    }

    /// The nearest heading that clears the land ahead, unless the ship is bound for it.
    fn clear_of_land(&mut self, heading: Coord) -> Coord {
        let (shore, at, habits) = (self.outlook.shore, self.ship.position, self.habits);
        let ahead_km = habits.look_ahead_km.max(self.ship.speed_kmh * STEP_HOURS);
        let margin_km = habits.shore_margin_km.min(shore.offshore_km(at, 0.0) / 2.0);
        let is_clear = |angle: &f64| {
            shore.clear_run_km(at, turned(heading, *angle), ahead_km, margin_km) == ahead_km
        };
        let side = if self.fate.course < 0.5 { 1.0 } else { -1.0 };
        let both_ways = |turn: u32| {
            [side, -side].map(|side| side * PI / 2.0 * f64::from(turn) / f64::from(TURNS))
        };
        if is_clear(&0.0) {
            return heading;
        }
        let odds = |angle: f64| habits.port_odds * (habits.port_odds_growth * angle.abs()).exp();
        let angle = (1..=TURNS).flat_map(both_ways).find(is_clear);
        let angle = angle.filter(|&angle| self.fate.port * (1.0 + odds(angle)) > odds(angle));
        self.is_bound_for_port = angle.is_none();
        turned(heading, angle.unwrap_or(0.0))
    }

    /// Sails one step, or as far as the shore.
    fn go(&mut self, heading: Coord) -> bool {
        let step_km = self.ship.speed_kmh * STEP_HOURS;
        let km = self.outlook.shore.clear_run_km(self.ship.position, heading, step_km, 0.0);
        (self.ship.position, self.ship.heading) =
            (stepped(self.ship.position, heading * km), Some(heading));
        self.spread_km += self.habits.spread_alone * km;
        km == step_km && heading != Coord::zero()
    }
}

fn turned(heading: Coord, angle: f64) -> Coord {
    let turn = unit_at(angle);
    heading * turn.x + heading.left() * turn.y
}

/// The logistic deviate of unit variance at this chance. Its tails are a little longer than the
/// normal's, as ships' are.
fn deviate(chance: f64) -> f64 {
    let chance = chance.clamp(1e-3, 1.0 - 1e-3);
    0.551 * (chance / (1.0 - chance)).ln()
}

/// The hours until something that happens at this rate, at this chance.
fn wait(chance: f64, rate: f64) -> f64 {
    -(1.0 - chance).ln() / rate
}
