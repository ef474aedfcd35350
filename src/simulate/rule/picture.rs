//! The crew's picture of the sea: which ship each contact is, where it is going, and which are not
//! where they should be.

use super::brief::{Brief, CLOSING};
use super::lead::{Lead, Plot, Whereabouts};
use crate::flight::LetGo;
use crate::model::segment::{distance, length};
use crate::simulate::blip::Blip;
use crate::simulate::flying::AircraftState;

/// A contact that could not be flown to is tried again after this long.
pub(super) const RETRY_HOURS: f64 = 0.15;
/// The briefed ships that a contact might be are looked for once in so many looks.
const MATCHING_LOOKS: usize = 4;
/// A silent contact is taken for a briefed ship within so many of its sigmas.
const MATCHING_SIGMAS: f64 = 3.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// Expected, or held before and not now.
    Awaited,
    Held,
    /// Not where it was expected.
    Missing,
    Done,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct LeadNotes {
    pub standing: Standing,
    pub contact: Option<usize>,
    /// The hour before which it cannot be missed, and that before which it is not flown to.
    due_at: f64,
    pub barred_until: f64,
    /// The hour at which its course is next held against the chart.
    chart_at: f64,
    pub let_go: Option<LetGo>,
}

pub(super) struct Picture<'a> {
    brief: &'a Brief<'a>,
    /// Those of the brief, then the contacts that it does not list.
    pub leads: Vec<Lead<'a>>,
    pub notes: Vec<LeadNotes>,
    /// The lead that each contact is.
    pub contacts: Vec<usize>,
    pub held: Vec<usize>,
    /// Contacts not yet weighed.
    pub fresh: Vec<usize>,
    /// The silent briefed ships that a new contact might be.
    matchable: Vec<usize>,
}

impl<'a> Picture<'a> {
    pub(super) fn new(brief: &'a Brief<'a>) -> Self {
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
        }
    }

    /// Takes in the blips of the look of this number. Gives the leads that are no longer to be flown to.
    pub(super) fn update(
        &mut self,
        aircraft: &AircraftState,
        blips: &[Blip],
        look: usize,
    ) -> Vec<usize> {
        let mut lost = Vec::new();
        if look.is_multiple_of(MATCHING_LOOKS) {
            self.find_matchable(aircraft);
        }
        self.plot(blips, aircraft, &mut lost);
        self.give_up_missing(aircraft, &mut lost);
        lost
    }

    /// Why a contact that was not identified was last passed over.
    pub(super) fn reason(&self, contact: usize) -> Option<LetGo> {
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

    fn ships(&self) -> std::ops::Range<usize> {
        self.brief.route.gates.len()..self.brief.leads.len()
    }

    fn find_matchable(&mut self, aircraft: &AircraftState) {
        let (patrol, hours) = (self.brief.patrol, aircraft.hours);
        let reach_km = patrol.sensor.range().km()
            + MATCHING_LOOKS as f64 * patrol.look_hours() * patrol.limits.aircraft.fastest_kmh();
        let ships = self.ships().zip(&patrol.expectation.listed).filter(|(lead, ship)| {
            ship.is_silent
                && self.notes[*lead].contact.is_none()
                && distance(ship.way.place(hours).0, aircraft.point.at)
                    < reach_km + MATCHING_SIGMAS * ship.way.spread_km(hours)
        });
        self.matchable = ships.map(|(lead, _)| lead).collect();
    }

    fn plot(&mut self, blips: &[Blip], aircraft: &AircraftState, lost: &mut Vec<usize>) {
        let (patrol, hours) = (self.brief.patrol, aircraft.hours);
        for lead in self.held.drain(..) {
            if self.notes[lead].standing == Standing::Held {
                (self.notes[lead].standing, self.notes[lead].due_at) = (Standing::Awaited, hours);
            }
        }
        for blip @ &Blip { contact, at, velocity, .. } in blips {
            if contact == self.contacts.len() {
                let lead = self.new_contact(blip, hours);
                self.contacts.push(lead);
            }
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
                        (patrol.expectation.sea.left_at((at, hours), velocity), hours + RETRY_HOURS)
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
                lost.push(lead);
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
    fn give_up_missing(&mut self, aircraft: &AircraftState, lost: &mut Vec<usize>) {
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
                lost.push(lead);
            }
        }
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
