//! One future of a ship under way, sailed a step at a time.

use std::f64::consts::{PI, TAU};

use geo::{Coord, Vector2DOps};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::experience::Experience;
use super::following::{Following, Offer, Seeker, find_lanes};
use super::habits::Habits;
use super::lanes::STEP_HOURS;
use super::state::{ShipState, UNDER_WAY_KMH};
use super::steering::{clear_of_land, turned};
use crate::Position;
use crate::forecast::clock::FlightClock;
use crate::forecast::trajectory::PathBend;
use crate::geodesy::Shore;
use crate::geodesy::ellipsoid::ecef;
use crate::geodesy::nearby::{carried, step_between, stepped};
use crate::model::segment::{length, unit_at};

/// A ship is sailed no further this long after its report. Its spread then grows by so many km in
/// so many hours, since it could be anywhere.
const LONGEST_HOURS: f64 = 36.0;
const LOST: (f64, f64) = (1500.0, 150.0);
/// The spread of one that has met land grows for this long.
const ASHORE_HOURS: f64 = 6.0;
/// This far from land, a path needs only every other step.
const OPEN_SEA_KM: f64 = 12.0;

/// What a ship's futures are sailed out against. Hours are on the flight's clock.
pub(crate) struct Outlook<'a> {
    pub experience: &'a Experience<'a>,
    /// How far from the shore the ship must be to count.
    pub offshore_km: Option<f64>,
    pub clock: FlightClock,
    pub reported: f64,
    pub until: f64,
    /// How many ships are forecast together.
    pub ships: usize,
}

impl Outlook<'_> {
    /// From 1970.
    pub(super) fn seconds_after_report(&self, hours: f64) -> f64 {
        self.clock.seconds_at(self.reported + hours)
    }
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
        (from, owner): (Position, Option<u32>),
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
            owner,
            seconds: outlook.seconds_after_report(0.0),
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
    pub(super) fn sail(mut self, after_hours: f64, found: &mut Vec<Offer>) -> Vec<PathBend> {
        let Outlook { experience, offshore_km, reported, until, .. } = *self.outlook;
        let shore = experience.waters.shore;
        self.ship.seconds += 3600.0 * after_hours;
        let counts = |at: Position| offshore_km.is_none_or(|km| shore.is_offshore(at, km));
        let (mut bends, mut age) = (Vec::<PathBend>::new(), after_hours);
        let (mut is_ended, mut is_ashore) = (false, false);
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
            (age, is_ended, is_ashore) = (age + STEP_HOURS, !goes_on, !goes_on);
            self.ship.seconds += 3600.0 * STEP_HOURS;
        }
        let growth = match bends.last() {
            Some(_) if age >= LONGEST_HOURS => Some(LOST),
            Some(last) if is_ashore && last.at_sea => self.growth_ashore(),
            _ => None,
        };
        bends.extend(bends.last().zip(growth).map(|(last, (km, hours))| PathBend {
            hours: last.hours + hours,
            spread_km: last.spread_km + km,
            ..*last
        }));
        bends
    }

    /// The km by which its spread grows once it has met land, and in how many hours. The built-in
    /// shore may hide a channel anywhere; the user's own, only where the ship is already in one.
    fn growth_ashore(&self) -> Option<(f64, f64)> {
        let shore = self.outlook.experience.waters.shore;
        let km = self.habits.spread_ashore * self.ship.speed_kmh * ASHORE_HOURS;
        (matches!(shore, Shore::BuiltIn) || shore.is_land(self.ship.position))
            .then_some((km, ASHORE_HOURS))
    }

    /// False once it has come to the shore, where it stays.
    fn step(&mut self, found: &mut Vec<Offer>) -> bool {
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
        if self.following.is_none() {
            self.seek_lane(other, found);
        }
        let Experience { lanes, waters, .. } = self.outlook.experience;
        let Some(following) = &mut self.following else { return self.sail_alone(chance, wobble) };
        let Some(to) = following.advance(self.ship.position, lanes, waters, habits) else {
            // The lane's record ends. If its ship had stopped there, so does this one.
            self.following = None;
            self.is_stopped = self.ship.heading.is_none();
            return self.is_stopped || self.sail_alone(chance, wobble);
        };
        let back = step_between(to, self.ship.position);
        let km = length(back);
        self.ship.heading = (km >= 2.0 * UNDER_WAY_KMH * STEP_HOURS).then(|| back / -km);
        (self.ship.position, self.is_bound_for_port) = (to, false);
        self.spread_km += habits.spread_in_lane * km;
        true
    }

    fn seek_lane(&mut self, chance: f64, found: &mut Vec<Offer>) {
        let is_first = !std::mem::replace(&mut self.has_sought_lane, true);
        let (chance, odds) = match is_first {
            true => (std::mem::replace(&mut self.fate.first_lane, chance), self.habits.lane_first),
            false => (chance, self.habits.lane_later),
        };
        let odds =
            if is_first && self.ship.heading.is_none() { self.habits.lane_starting } else { odds };
        let Experience { lanes, waters, .. } = self.outlook.experience;
        find_lanes(lanes, &self.ship, self.habits, found);
        let drawn = chance * (found.last().map_or(0.0, |offer| offer.total_odds) + 1.0 / odds);
        let offer = found.get(found.partition_point(|offer| offer.total_odds <= drawn));
        self.following =
            offer.and_then(|offer| Following::join(offer, &self.ship, lanes, waters, self.habits));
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
        if self.is_bound_for_port {
            return self.go(heading);
        }
        let (waters, Fate { course, port, .. }) = (&self.outlook.experience.waters, self.fate);
        let clear = clear_of_land(&self.ship, heading, waters, habits, [course, port]);
        self.is_bound_for_port = clear.is_none();
        self.go(clear.unwrap_or(heading))
    }

    /// Sails one step, or as far as the shore.
    fn go(&mut self, heading: Coord) -> bool {
        let (from, step_km) = (self.ship.position, self.ship.speed_kmh * STEP_HOURS);
        let km = self.outlook.experience.waters.clear_run_km(from, heading, step_km, 0.0);
        let to = stepped(from, heading * km);
        (self.ship.position, self.ship.heading) = (to, Some(carried(heading, from, to)));
        self.spread_km += self.habits.spread_alone * km;
        km == step_km
    }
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
