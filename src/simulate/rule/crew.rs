//! The rule, as a crew follows it from one look at the sensor to the next.

use geo::Coord;

use super::agenda::{Agenda, touch_point};
use super::brief::Brief;
use super::lead::{Plot, Whereabouts};
use super::picture::{LeadNotes, Picture, RETRY_HOURS, Standing};
use super::revision::{Revision, in_turn};
use crate::Phase;
use crate::flight::LetGo;
use crate::model::segment::distance;
use crate::simulate::blip::Blip;
use crate::simulate::flying::{AircraftState, Hindrance};

/// A list is revised at every look, or a look later for every so many stops that it has. Between
/// revisions only the next few stops are kept up.
const STOPS_A_LOOK: usize = 45;
const MOST_LOOKS_MISSED: usize = 2;
const NEXT_STOPS: usize = 8;
/// At each revision a crew weighs so many contacts that are new, so many more that it holds, and so
/// many that it does not.
const WEIGHED: [usize; 3] = [24, 10, 3];
/// A waypoint's waters are taken as covered from this share of the sensor's reach, and not at all
/// from one reach more.
const COVERED: f64 = 0.6;

/// What to fly to next.
#[derive(Debug, Clone, Copy)]
pub(in crate::simulate) enum Errand {
    Contact(usize, Coord),
    /// A waypoint, or where a ship is expected.
    Place(Coord),
    /// The next waypoint that must be passed, by its index.
    Due(usize),
    Transit,
}

pub(in crate::simulate) struct Crew<'a> {
    brief: &'a Brief<'a>,
    picture: Picture<'a>,
    agenda: Agenda,
    /// Room to keep it while a change is tried.
    saved: Agenda,
    looks: usize,
    revisions: usize,
    revise_at: f64,
    /// The hour at which each waypoint was made, if it has been.
    pub passed: Vec<Option<f64>>,
}

impl<'a> Crew<'a> {
    pub(in crate::simulate) fn new(brief: &'a Brief<'a>) -> Self {
        Self {
            brief,
            picture: Picture::new(brief),
            agenda: brief.agenda.clone(),
            saved: brief.agenda.clone(),
            looks: 0,
            revisions: 0,
            revise_at: 0.0,
            passed: vec![None; brief.route.gates.len()],
        }
    }

    /// Takes in what the sensor holds, and revises the list.
    pub(in crate::simulate) fn look(&mut self, aircraft: &AircraftState, blips: &[Blip]) {
        self.moved(aircraft);
        if aircraft.phase == Phase::Search {
            for lead in self.picture.update(aircraft, blips, self.looks) {
                self.agenda.strike(lead, &self.brief.situation(&self.picture.leads));
            }
        }
        self.fade_waypoints(aircraft);
        // A long list takes a crew more than one look to go through.
        if aircraft.hours >= self.revise_at {
            self.revise();
            let looks = (self.agenda.stops.len() / STOPS_A_LOOK).min(MOST_LOOKS_MISSED);
            self.revise_at = aircraft.hours + (looks as f64 + 0.5) * self.brief.patrol.look_hours();
            self.revisions += 1;
        } else {
            self.agenda.retime_first(NEXT_STOPS, &self.brief.situation(&self.picture.leads));
        }
        self.looks += 1;
    }

    /// Strikes off the waypoints that the aircraft has made.
    pub(in crate::simulate) fn moved(&mut self, aircraft: &AircraftState) {
        self.agenda.origin = *aircraft;
        while let Some(index) = self.agenda.stops.iter().position(|stop| stop.is_waypoint) {
            let gate = self.agenda.stops[index].lead;
            let (at, is_fixed) =
                (self.brief.route.gates[gate].point.at, self.agenda.stops[index].is_fixed);
            // The aircraft may have followed its way home past any stop.
            let last_made = self.brief.route.due_after(gate.saturating_sub(1)) < aircraft.due;
            let is_near = !is_fixed && distance(at, aircraft.point.at) <= self.brief.rule.near_km;
            if !(last_made || is_near) || index + 1 == self.agenda.stops.len() {
                break;
            }
            let is_left_behind = is_fixed && self.agenda.stops[index + 1].phase == Phase::Transit;
            self.passed[gate] = Some(aircraft.hours);
            let first = if is_left_behind { 0 } else { index };
            self.agenda.remove(first..index + 1, &self.brief.situation(&self.picture.leads));
        }
    }

    pub(in crate::simulate) fn errand(&self) -> Errand {
        let (stop, AircraftState { point, hours, .. }) =
            (&self.agenda.stops[0], self.agenda.origin);
        let (lead, notes) = (&self.picture.leads[stop.lead], &self.picture.notes[stop.lead]);
        let (centre, held) = match lead.whereabouts {
            Whereabouts::Waypoint { phase: Phase::Transit, .. } => return Errand::Transit,
            Whereabouts::Waypoint { gate, is_fixed: true, .. } => return Errand::Due(gate),
            Whereabouts::Plotted(plot) if notes.standing == Standing::Held => {
                (self.meeting(&plot, lead.radius_km), notes.contact)
            }
            _ => (lead.place(stop.hours.max(hours)).0, None),
        };
        let chart = &self.brief.patrol.chart;
        // A ship that is only expected is flown right up to, and a waypoint only near.
        let radius_km = if held.is_some() || stop.is_waypoint { lead.radius_km } else { 0.0 };
        let touch = touch_point(point.at, self.agenda.stops[1].touch, centre, radius_km);
        let is_inside = distance(point.at, centre) <= radius_km;
        let aim = if is_inside {
            point.at
        } else if chart.reaches(touch) {
            touch
        } else {
            centre
        };
        held.map_or(Errand::Place(aim), |contact| Errand::Contact(contact, aim))
    }

    pub(in crate::simulate) fn identified(&mut self, contact: usize) {
        if let Some(&lead) = self.picture.contacts.get(contact) {
            self.picture.notes[lead].standing = Standing::Done;
            self.agenda.strike(lead, &self.brief.situation(&self.picture.leads));
        }
    }

    /// The aircraft is where its errand led, and nothing has come of it.
    pub(in crate::simulate) fn found_nothing(&mut self) {
        let lead = self.agenda.stops[0].lead;
        match self.picture.notes[lead].standing {
            Standing::Held
                if self.picture.leads[lead].radius_km > 0.1 * self.brief.patrol.identify_km =>
            {
                self.picture.leads[lead].radius_km /= 2.0;
            }
            Standing::Awaited => {
                self.picture.notes[lead].standing = Standing::Missing;
                self.let_go(None);
            }
            _ => {
                if let Some(made) = self.passed.get_mut(lead) {
                    *made = Some(self.agenda.origin.hours);
                }
                self.let_go(None);
            }
        }
    }

    pub(in crate::simulate) fn hindered(&mut self, by: Hindrance) {
        self.let_go(Some(if by == Hindrance::Fuel { LetGo::NoTime } else { LetGo::OutOfBounds }));
    }

    /// Why a contact that was not identified was last passed over.
    pub(in crate::simulate) fn reason(&self, contact: usize) -> Option<LetGo> {
        self.picture.reason(contact)
    }

    fn let_go(&mut self, reason: Option<LetGo>) {
        let (stop, hours) = (self.agenda.stops[0], self.agenda.origin.hours);
        if stop.is_fixed {
            return;
        }
        let notes = &mut self.picture.notes[stop.lead];
        (notes.barred_until, notes.let_go) = (hours + RETRY_HOURS, reason);
        self.agenda.remove(0..1, &self.brief.situation(&self.picture.leads));
    }

    /// Where a contact is when the aircraft comes within `radius_km` of it.
    fn meeting(&self, plot: &Plot, radius_km: f64) -> Coord {
        let (from, pace) =
            ((self.agenda.origin.point.at, self.agenda.origin.hours), &self.brief.pace.search);
        let place = |hours: f64| plot.at + plot.velocity * (hours - plot.hours);
        let met = plot.intercept(from, pace.kmh).unwrap_or(plot.at);
        let touch = touch_point(from.0, self.agenda.stops[1].touch, met, radius_km);
        place(from.1 + pace.hours(touch - from.0, distance(from.0, touch)))
    }

    /// What is kept in hand for a waypoint is given back as the sensor comes to cover its waters.
    fn fade_waypoints(&mut self, aircraft: &AircraftState) {
        let (rule, ahead) = (
            &self.brief.rule,
            aircraft.hours + 3.0 * self.brief.patrol.sure_km() / self.brief.pace.search.kmh,
        );
        let soon = self
            .agenda
            .stops
            .iter()
            .filter(|stop| stop.is_waypoint)
            .take_while(|stop| stop.hours < ahead);
        for stop in soon.filter(|stop| self.brief.leads[stop.lead].dwell_km > 0.0) {
            let (briefed, lead) =
                (&self.brief.leads[stop.lead], &mut self.picture.leads[stop.lead]);
            let km = distance(briefed.place(0.0).0, aircraft.point.at);
            let unseen = (km / self.brief.patrol.sure_km() - COVERED).clamp(0.0, 1.0);
            lead.dwell_km = lead.dwell_km.min(unseen * briefed.dwell_km);
            lead.worth =
                lead.worth.min(rule.waypoint_worth + unseen * self.brief.unheard[stop.lead].worth);
        }
    }

    fn revise(&mut self) {
        let (now, hours) = (self.brief.situation(&self.picture.leads), self.agenda.origin.hours);
        let is_open = |&lead: &usize| {
            let LeadNotes { standing, barred_until, .. } = self.picture.notes[lead];
            matches!(standing, Standing::Awaited | Standing::Held)
                && barred_until <= hours
                && self.picture.leads[lead].worth > 0.0
                && !self.agenda.lists(lead)
        };
        let held: Vec<usize> = in_turn(self.picture.held.len(), self.revisions)
            .map(|index| self.picture.held[index])
            .filter(is_open)
            .collect();
        let fresh =
            self.picture.fresh.split_off(self.picture.fresh.len().saturating_sub(WEIGHED[0]));
        let others =
            in_turn(self.picture.leads.len(), self.revisions).filter(is_open).take(WEIGHED[2]);
        let weighed =
            fresh.into_iter().filter(is_open).chain(held.iter().copied().take(WEIGHED[1]));
        let weighed: Vec<usize> = weighed.chain(others).collect();
        Revision { brief: self.brief, now, turn: self.revisions }.apply(
            (&mut self.agenda, &mut self.saved),
            &weighed,
            &held,
        );
    }
}
