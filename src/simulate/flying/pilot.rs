//! Flies where it is asked, but only while a lawful way to the landing is left on the fuel.
//!
//! It always holds one such way, timed to its end. A step is taken only once another has been
//! found from where that step ends, so whatever is asked, no limit is broken.

use super::chart::Chart;
use super::filed::{AircraftState, FiledRoute};
use super::manoeuvre::Manoeuvres;
use crate::Phase;
use crate::airspace::SpherePoint;
use crate::flight::{Fuel, Limits};
use crate::model::segment::distance;

/// Why a step is refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::simulate) enum Hindrance {
    Boundary,
    Fuel,
}

pub(in crate::simulate) struct Pilot<'a> {
    manoeuvres: Manoeuvres<'a>,
    route: &'a FiledRoute,
    fuel: Fuel,
    /// From the start to now.
    pub track: Vec<AircraftState>,
    /// From the landing back to the next step.
    way_home: Vec<AircraftState>,
    /// The corners still to be rounded on the way to the last aim.
    corners: Vec<SpherePoint>,
    /// Room to try a step, and a way home from it.
    step: Vec<AircraftState>,
    trial: Vec<AircraftState>,
}

impl<'a> Pilot<'a> {
    /// Its first way home is the route itself, unless that is not `lawful` and there is another.
    pub(in crate::simulate) fn new(
        (route, is_lawful): (&'a FiledRoute, bool),
        limits: &'a Limits,
        chart: &'a Chart,
    ) -> Self {
        let mut pilot = Self {
            manoeuvres: Manoeuvres { chart, aircraft: &limits.aircraft },
            route,
            fuel: limits.fuel,
            track: vec![route.states[0]],
            way_home: route.states[1..].iter().rev().copied().collect(),
            corners: Vec::new(),
            step: Vec::new(),
            trial: Vec::new(),
        };
        if !is_lawful {
            // If it fails, nothing better than the route is known.
            pilot.secure_way_home(route.states[0]).ok();
        }
        pilot
    }

    pub(in crate::simulate) fn now(&self) -> &AircraftState {
        &self.track[self.track.len() - 1]
    }

    pub(in crate::simulate) fn has_landed(&self) -> bool {
        self.now().due >= self.route.gates.len()
    }

    /// Flies towards `aim` until an hour, and says whether it got there. If `is_due`, that is the
    /// next waypoint that must be passed.
    pub(in crate::simulate) fn fly_to(
        &mut self,
        (aim, is_due): (SpherePoint, bool),
        until: f64,
    ) -> Result<bool, Hindrance> {
        let (now, chart) = (*self.now(), self.manoeuvres.chart);
        if !is_due && !chart.covers(aim.at) {
            return Err(Hindrance::Boundary);
        }
        self.step.clear();
        self.step.push(now);
        if self.manoeuvres.extend(&mut self.step, (&aim, false), Phase::Search) {
            self.corners.clear();
        } else if !self.round_corners(&aim) {
            self.corners = chart.corners(&now.point, &aim).ok_or(Hindrance::Boundary)?;
            if !self.round_corners(&aim) {
                return Err(Hindrance::Boundary);
            }
        }
        let flown = self.step.partition_point(|state| state.hours <= until);
        let is_there = flown == self.step.len() && self.corners.is_empty();
        if let Some(next) = self.step.get(flown) {
            // Only at a chord's end is the course that of the turn.
            if !next.is_turning {
                self.step[flown] = self.step[flown - 1].towards(next, until, &chart.sphere);
            }
            self.step.truncate(flown + 1);
        } else if is_there && is_due {
            self.step[flown - 1].due = self.route.due_after(now.due);
        }
        self.secure_way_home(self.step[self.step.len() - 1])?;
        self.track.extend_from_slice(&self.step[1..]);
        Ok(is_there)
    }

    /// Circles where it is, which counts against a range as the distance through the air.
    pub(in crate::simulate) fn circle(&mut self, hours: f64) -> Result<(), Hindrance> {
        let now = *self.now();
        if hours > 0.0 && !self.manoeuvres.has_room_to_circle(&now) {
            return Err(Hindrance::Boundary);
        }
        let after = AircraftState {
            hours: now.hours + hours,
            fuel_hours: now.fuel_hours + hours,
            km: now.km + self.manoeuvres.aircraft.air_km(hours),
            ..now
        };
        self.secure_way_home(after).map(|()| self.track.push(after))
    }

    /// Follows the way home until an hour, or the next waypoint that must be passed.
    pub(in crate::simulate) fn fly_homeward(&mut self, until: f64) {
        let due = self.now().due;
        while let Some(next) = self.way_home.pop_if(|next| next.hours <= until || next.is_turning) {
            self.track.push(next);
            if next.due != due || next.hours >= until {
                return;
            }
        }
        let (now, sphere) = (*self.now(), &self.manoeuvres.chart.sphere);
        let next = self.way_home.last().filter(|_| until > now.hours);
        self.track.extend(next.map(|next| now.towards(next, until, sphere)));
    }

    /// Keeps to the corners already chosen while they lead to `aim`, so as not to waver between ways.
    fn round_corners(&mut self, aim: &SpherePoint) -> bool {
        let (here, airspace) = (self.now().point.at, self.manoeuvres.chart.airspace(Phase::Search));
        if !self.corners.last().is_some_and(|last| airspace.is_clear(last, aim)) {
            return false;
        }
        let is_ahead = |&corner: &usize| distance(here, self.corners[corner].at) > 1e-3;
        let next = (0..self.corners.len().min(2)).rev().filter(is_ahead).find(|&corner| {
            self.manoeuvres.extend(&mut self.step, (&self.corners[corner], false), Phase::Search)
        });
        next.map(|corner| self.corners.drain(..corner)).is_some()
    }

    fn secure_way_home(&mut self, from: AircraftState) -> Result<(), Hindrance> {
        self.trial.clear();
        self.trial.push(from);
        let mut due = from.due;
        while let Some(gate) = self.route.gates.get(due) {
            if !self.try_way_to(&gate.point, gate.phase) {
                return Err(Hindrance::Boundary);
            }
            due = self.route.due_after(due);
            self.trial.last_mut().into_iter().for_each(|state| state.due = due);
        }
        let landed = self.trial[self.trial.len() - 1];
        if !self.fuel.lasts(landed.km, landed.fuel_hours) {
            return Err(Hindrance::Fuel);
        }
        self.way_home.clear();
        self.way_home.extend(self.trial[1..].iter().rev());
        Ok(())
    }

    /// A turn may swing wide of a narrow way, and then another is sought from the last corner.
    fn try_way_to(&mut self, goal: &SpherePoint, phase: Phase) -> bool {
        const ATTEMPTS: usize = 3;
        let Self { manoeuvres, trial, .. } = self;
        if phase == Phase::Transit {
            return manoeuvres.extend(trial, (goal, false), phase);
        }
        for _ in 0..ATTEMPTS {
            let before = trial.len();
            let Some(corners) = manoeuvres.chart.corners(&trial[before - 1].point, goal) else {
                break;
            };
            if corners.iter().chain([goal]).all(|aim| manoeuvres.extend(trial, (aim, true), phase))
            {
                return true;
            }
            if trial.len() == before {
                break;
            }
        }
        false
    }
}
