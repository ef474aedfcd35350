//! The rule, as a crew follows it from one look at the sensor to the next.

use geo::Coord;

use super::agenda::{Agenda, touch_point};
use super::brief::{Brief, CLOSING};
use super::lead::{Lead, Plot, Whereabouts};
use super::revision::{Revision, in_turn};
use crate::Phase;
use crate::flight::LetGo;
use crate::model::segment::{distance, length};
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
/// A contact that could not be flown to is tried again after this long.
const RETRY_HOURS: f64 = 0.15;
/// A waypoint's waters are taken as covered from this share of the sensor's reach, and not at all
/// from one reach more.
const COVERED: f64 = 0.6;
/// A silent contact is taken for a briefed ship within so many of its sigmas.
const MATCHING_SIGMAS: f64 = 3.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// Expected, or held before and not now.
    Awaited,
    Held,
    /// Not where it was expected.
    Missing,
    Done,
}

#[derive(Debug, Clone, Copy)]
struct LeadNotes {
    standing: Standing,
    contact: Option<usize>,
    /// The hour before which it cannot be missed, and that before which it is not flown to.
    due_at: f64,
    barred_until: f64,
    /// The hour at which its course is next held against the chart.
    chart_at: f64,
    let_go: Option<LetGo>,
}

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
    leads: Vec<Lead<'a>>,
    notes: Vec<LeadNotes>,
    /// The lead that each contact is.
    contacts: Vec<usize>,
    held: Vec<usize>,
    /// Contacts not yet weighed.
    fresh: Vec<usize>,
    /// The silent briefed ships that a new contact might be.
    matchable: Vec<usize>,
    agenda: Agenda,
    /// Room to keep it while a change is tried.
    saved: Agenda,
    looks: usize,
    revisions: usize,
    revise_at: f64,
    /// The hour at which each waypoint was made or dropped.
    pub passed: Vec<Option<f64>>,
}

impl<'a> Crew<'a> {
    pub(in crate::simulate) fn new(brief: &'a Brief<'a>) -> Self {
        let gates = brief.route.gates.len();
        let notes = |lead: usize| LeadNotes {
            standing: if lead < gates { Standing::Done } else { Standing::Awaited },
            barred_until: lead
                .checked_sub(gates)
                .map_or(0.0, |ship| brief.patrol.expectation.others_until[ship]),
            ..LeadNotes::NEW
        };
        Self {
            brief,
            leads: brief.leads.clone(),
            notes: (0..brief.leads.len()).map(notes).collect(),
            contacts: Vec::new(),
            held: Vec::new(),
            fresh: Vec::new(),
            matchable: Vec::new(),
            agenda: brief.agenda.clone(),
            saved: brief.agenda.clone(),
            looks: 0,
            revisions: 0,
            revise_at: 0.0,
            passed: vec![None; gates],
        }
    }

    /// Takes in what the sensor holds, and revises the list.
    pub(in crate::simulate) fn look(&mut self, aircraft: &AircraftState, blips: &[Blip]) {
        self.moved(aircraft);
        if aircraft.phase == Phase::Search {
            self.find_matchable(aircraft);
            self.plot(blips, aircraft);
            self.give_up_missing(aircraft);
        }
        self.fade_waypoints(aircraft);
        // A long list takes a crew more than one look to go through.
        if aircraft.hours >= self.revise_at {
            self.revise();
            let looks = (self.agenda.stops.len() / STOPS_A_LOOK).min(MOST_LOOKS_MISSED);
            self.revise_at = aircraft.hours + (looks as f64 + 0.5) * self.brief.patrol.look_hours();
            self.revisions += 1;
        } else {
            self.agenda.retime_first(NEXT_STOPS, &self.brief.situation(&self.leads));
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
            self.agenda.remove(first..index + 1, &self.brief.situation(&self.leads));
        }
    }

    pub(in crate::simulate) fn errand(&self) -> Errand {
        let (stop, AircraftState { point, hours, .. }) =
            (&self.agenda.stops[0], self.agenda.origin);
        let (lead, notes) = (&self.leads[stop.lead], &self.notes[stop.lead]);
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
        if let Some(&lead) = self.contacts.get(contact) {
            self.notes[lead].standing = Standing::Done;
            self.agenda.strike(lead, &self.brief.situation(&self.leads));
        }
    }

    /// The aircraft is where its errand led, and nothing has come of it.
    pub(in crate::simulate) fn found_nothing(&mut self) {
        let lead = self.agenda.stops[0].lead;
        match self.notes[lead].standing {
            Standing::Held if self.leads[lead].radius_km > 0.1 * self.brief.patrol.identify_km => {
                self.leads[lead].radius_km /= 2.0;
            }
            Standing::Awaited => {
                self.notes[lead].standing = Standing::Missing;
                self.let_go(None);
            }
            _ => {
                self.passed
                    .get_mut(lead)
                    .into_iter()
                    .for_each(|at| *at = Some(self.agenda.origin.hours));
                self.let_go(None);
            }
        }
    }

    pub(in crate::simulate) fn hindered(&mut self, by: Hindrance) {
        self.let_go(Some(if by == Hindrance::Fuel { LetGo::NoTime } else { LetGo::OutOfBounds }));
    }

    /// Why a contact that was not identified was last passed over.
    pub(in crate::simulate) fn reason(&self, contact: usize) -> Option<LetGo> {
        let lead = *self.contacts.get(contact)?;
        let (Whereabouts::Plotted(plot), brief) = (self.leads[lead].whereabouts, self.brief) else {
            return None;
        };
        Some(match self.notes[lead].let_go {
            Some(reason @ (LetGo::TooFast | LetGo::OutOfBounds)) => reason,
            _ if brief.patrol.chart.covers(plot.at) && !brief.patrol.chart.reaches(plot.at) => {
                LetGo::OutOfBounds
            }
            _ if self.notes[lead].barred_until > plot.hours + RETRY_HOURS => LetGo::OtherFlight,
            _ if brief.route.off_km(plot.at) > brief.rule.corridor_km => LetGo::OffRoute,
            _ => LetGo::NoTime,
        })
    }

    fn let_go(&mut self, reason: Option<LetGo>) {
        let (stop, hours) = (self.agenda.stops[0], self.agenda.origin.hours);
        if stop.is_fixed {
            return;
        }
        let notes = &mut self.notes[stop.lead];
        (notes.barred_until, notes.let_go) = (hours + RETRY_HOURS, reason);
        self.agenda.remove(0..1, &self.brief.situation(&self.leads));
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

    fn ships(&self) -> std::ops::Range<usize> {
        self.brief.route.gates.len()..self.brief.leads.len()
    }

    fn find_matchable(&mut self, aircraft: &AircraftState) {
        /// Looks between searches, which the margin allows for.
        const EVERY: usize = 4;
        if !self.looks.is_multiple_of(EVERY) {
            return;
        }
        let (patrol, hours) = (self.brief.patrol, aircraft.hours);
        let reach_km = patrol.sensor.range().km()
            + EVERY as f64 * patrol.look_hours() * patrol.limits.aircraft.fastest_kmh();
        let ships = self.ships().zip(&patrol.expectation.listed).filter(|(lead, ship)| {
            ship.is_silent
                && self.notes[*lead].contact.is_none()
                && distance(ship.way.place(hours).0, aircraft.point.at)
                    < reach_km + MATCHING_SIGMAS * ship.way.spread_km(hours)
        });
        self.matchable = ships.map(|(lead, _)| lead).collect();
    }

    fn plot(&mut self, blips: &[Blip], aircraft: &AircraftState) {
        let (patrol, hours) = (self.brief.patrol, aircraft.hours);
        for lead in self.held.drain(..) {
            if self.notes[lead].standing == Standing::Held {
                (self.notes[lead].standing, self.notes[lead].due_at) = (Standing::Awaited, hours);
            }
        }
        while let Some(blip) = blips.iter().find(|blip| blip.contact == self.contacts.len()) {
            let lead = self.new_contact(blip, hours);
            self.contacts.push(lead);
        }
        for &Blip { contact, at, velocity, .. } in blips {
            let lead = self.contacts[contact];
            let (notes, was) = (&mut self.notes[lead], self.leads[lead].whereabouts);
            if notes.standing == Standing::Done {
                continue;
            }
            let mut plot = Plot { at, velocity, hours, ashore_at: f64::INFINITY };
            match was {
                Whereabouts::Plotted(last) if hours < notes.chart_at => {
                    plot.ashore_at = last.ashore_at
                }
                _ => {
                    (plot.ashore_at, notes.chart_at) =
                        (patrol.expectation.sea.left_at(&plot), hours + RETRY_HOURS)
                }
            }
            (self.leads[lead].whereabouts, notes.standing) =
                (Whereabouts::Plotted(plot), Standing::Held);
            self.held.push(lead);
            let kmh = self.brief.pace.search.kmh;
            if length(velocity) > 0.9 * kmh
                && plot.intercept((aircraft.point.at, hours), 0.9 * kmh).is_none()
            {
                (notes.barred_until, notes.let_go) = (hours + RETRY_HOURS, Some(LetGo::TooFast));
                self.agenda.strike(lead, &self.brief.situation(&self.leads));
            }
        }
    }

    /// Its lead: the briefed ship that it says or seems to be, or else one of its own.
    fn new_contact(&mut self, blip: &Blip, hours: f64) -> usize {
        let (patrol, first) = (self.brief.patrol, self.ships().start);
        let listed = |lead: usize| &patrol.expectation.listed[lead - first];
        let likeness = |&lead: &usize| {
            let spread_km = listed(lead).way.spread_km(hours) + 0.1;
            let sigmas = distance(listed(lead).way.place(hours).0, blip.at) / spread_km;
            let is_free = sigmas < MATCHING_SIGMAS && self.notes[lead].contact.is_none();
            is_free.then(|| (lead, sigmas * sigmas + 4.0 * spread_km.ln()))
        };
        let (briefed, terms) = match blip.report {
            Some(own) => (own.briefed.map(|ship| first + ship), (own.worth, own.inspect_hours)),
            None => {
                let best =
                    self.matchable.iter().filter_map(likeness).min_by(|a, b| a.1.total_cmp(&b.1));
                let terms = best.map(|(lead, _)| (listed(lead).worth, listed(lead).inspect_hours));
                (
                    best.map(|(lead, _)| lead),
                    terms.unwrap_or_else(|| patrol.expectation.usual_terms(blip.at)),
                )
            }
        };
        let own = Lead {
            whereabouts: Whereabouts::Plotted(Plot {
                at: blip.at,
                velocity: blip.velocity,
                hours,
                ashore_at: hours,
            }),
            worth: terms.0,
            radius_km: CLOSING * patrol.identify_km,
            dwell_km: terms.1 * self.brief.pace.search.kmh,
        };
        let lead = briefed.unwrap_or_else(|| {
            self.leads.push(own);
            self.notes.push(LeadNotes::NEW);
            self.leads.len() - 1
        });
        (self.leads[lead], self.notes[lead].contact) = (own, Some(blip.contact));
        self.fresh.push(lead);
        lead
    }

    /// Gives up each ship that should by now be well inside the sensor's range, and is not held.
    fn give_up_missing(&mut self, aircraft: &AircraftState) {
        let (brief, hours) = (self.brief, aircraft.hours);
        for lead in self.ships().start..self.leads.len() {
            if self.notes[lead].standing != Standing::Awaited || self.notes[lead].due_at > hours {
                continue;
            }
            let kmh = self.leads[lead].top_speed_kmh();
            let short_km = distance(self.leads[lead].place(hours).0, aircraft.point.at)
                - brief.rule.give_up_km;
            self.notes[lead].due_at =
                hours + short_km / (kmh + brief.patrol.limits.aircraft.fastest_kmh());
            if short_km <= 0.0 {
                self.notes[lead].standing = Standing::Missing;
                self.agenda.strike(lead, &brief.situation(&self.leads));
            }
        }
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
            let (briefed, lead) = (&self.brief.leads[stop.lead], &mut self.leads[stop.lead]);
            let km = distance(briefed.place(0.0).0, aircraft.point.at);
            let unseen = (km / self.brief.patrol.sure_km() - COVERED).clamp(0.0, 1.0);
            lead.dwell_km = lead.dwell_km.min(unseen * briefed.dwell_km);
            lead.worth =
                lead.worth.min(rule.waypoint_worth + unseen * self.brief.unheard[stop.lead].worth);
        }
    }

    fn revise(&mut self) {
        let (now, hours) = (self.brief.situation(&self.leads), self.agenda.origin.hours);
        let is_open = |&lead: &usize| {
            let LeadNotes { standing, barred_until, .. } = self.notes[lead];
            matches!(standing, Standing::Awaited | Standing::Held)
                && barred_until <= hours
                && self.leads[lead].worth > 0.0
                && !self.agenda.lists(lead)
        };
        let held: Vec<usize> = in_turn(self.held.len(), self.revisions)
            .map(|index| self.held[index])
            .filter(is_open)
            .collect();
        let fresh = self.fresh.split_off(self.fresh.len().saturating_sub(WEIGHED[0]));
        let others = in_turn(self.leads.len(), self.revisions).filter(is_open).take(WEIGHED[2]);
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

impl LeadNotes {
    const NEW: Self = Self {
        standing: Standing::Awaited,
        contact: None,
        due_at: 0.0,
        barred_until: 0.0,
        chart_at: 0.0,
        let_go: None,
    };
}
