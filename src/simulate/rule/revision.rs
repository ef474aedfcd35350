//! What a crew does to its list in one revision: adds what fits, shortens the order, drops what does
//! not fit, and tries one exchange. It never searches further than could be done on a chart.

use super::agenda::{Agenda, Opening, Situation};
use super::arranging::SPARE_WORTH;
use super::brief::Brief;
use crate::model::normal::GOLDEN;
use crate::model::segment::distance;

/// A shorter order is looked for among so many of the next stops.
const IN_VIEW: usize = 10;
/// In multiples of the km that the flight has for each unit of worth: a contact that costs less is
/// added even if another must go.
const BARGAIN: f64 = 0.3;
/// Each unlisted ship still expected has this claim on the spare fuel, beside a dear contact's 1.
const CLAIM: f64 = 0.3;
/// A contact is tried in exchange if it costs up to this many times the dearest stop, since it may
/// bring so many neighbours.
const EXCHANGE: (f64, usize) = (1.5, 6);
/// An exchange must gain this share of a usual ship, so that the crew does not waver.
const LEAST_GAIN: f64 = 0.05;

pub(super) struct Revision<'a> {
    pub brief: &'a Brief<'a>,
    pub now: Situation<'a>,
    /// How many revisions there have been.
    pub turn: usize,
}

impl Revision<'_> {
    /// Considers the `weighed` leads. `held` has all the contacts in sight that it might add, and
    /// `saved` is room to work in.
    pub(super) fn apply(
        &self,
        (agenda, saved): (&mut Agenda, &mut Agenda),
        weighed: &[usize],
        held: &[usize],
    ) {
        let now = &self.now;
        agenda.retime(now);
        let dearest = weighed.first().and_then(|_| agenda.dearest(f64::INFINITY, now));
        let exchange_price = dearest.map_or(0.0, |(_, price)| EXCHANGE.0 * price);
        let (is_changed, left_over) = self.add_what_fits(agenda, weighed, exchange_price);
        for index in in_turn(agenda.stops.len(), self.turn).take(2).chain([self.turn % 4]) {
            agenda.reconsider(index.min(agenda.stops.len() - 1), now);
        }
        if is_changed || self.turn.is_multiple_of(3) {
            agenda.untangle(0..IN_VIEW, now);
        }
        if is_changed {
            agenda.retime(now);
        }
        agenda.trim(now);
        let tried = left_over.get(self.turn % left_over.len().clamp(1, 3));
        if let Some(opening) = tried.and_then(|&lead| agenda.opening(lead, exchange_price, now)) {
            self.exchange((agenda, saved), opening, held);
        }
    }

    /// Says whether it added any, and gives the others that cost under `exchange_price`, the
    /// cheapest first.
    fn add_what_fits(
        &self,
        agenda: &mut Agenda,
        weighed: &[usize],
        exchange_price: f64,
    ) -> (bool, Vec<usize>) {
        let (Brief { rule, mean_price, patrol, .. }, now) = (self.brief, &self.now);
        let waypoints = agenda.stops.iter().filter(|stop| stop.is_waypoint);
        let unheard: f64 = waypoints.map(|stop| (stop.worth - rule.waypoint_worth).max(0.0)).sum();
        let claims = 1.0 + CLAIM * unheard / patrol.expectation.usual_worth();
        let price_for = |agenda: &Agenda, lead: usize| {
            let fitting = agenda.spare_km / now.leads[lead].worth;
            fitting.min(rule.most_km).max(fitting / claims).max(BARGAIN * mean_price)
        };
        let opening =
            |&lead: &usize| agenda.opening(lead, exchange_price.max(price_for(agenda, lead)), now);
        let mut openings: Vec<Opening> = weighed.iter().filter_map(opening).collect();
        openings.sort_by(|a, b| (a.km / a.worth).total_cmp(&(b.km / b.worth)));
        let (mut is_changed, mut left_over) = (false, Vec::new());
        for first in openings {
            let price = price_for(agenda, first.lead);
            let fits = Some(first)
                .filter(|first| first.km <= price * first.worth && !agenda.lists(first.lead));
            // Each one added moves the places of the others.
            match fits.and_then(|first| {
                if is_changed { agenda.opening(first.lead, price, now) } else { Some(first) }
            }) {
                Some(opening) => {
                    agenda.insert(opening, now);
                    is_changed = true;
                }
                None => left_over.push(first.lead),
            }
        }
        (is_changed, left_over)
    }

    /// Adds a contact with its neighbours and drops what that displaces, if the list is then better.
    fn exchange(
        &self,
        (agenda, saved): (&mut Agenda, &mut Agenda),
        first: Opening,
        held: &[usize],
    ) {
        let (Brief { mean_price, patrol, .. }, now) = (self.brief, &self.now);
        let value = |agenda: &Agenda| agenda.worth() + SPARE_WORTH * agenda.spare_km / mean_price;
        saved.copy(agenda);
        agenda.insert(first, now);
        let (near_km, hours) = (first.km.max(patrol.identify_km), agenda.origin.hours);
        let is_near =
            |&&lead: &&usize| distance(now.leads[lead].place(hours).0, first.touch) < near_km;
        for &lead in held.iter().filter(is_near).take(EXCHANGE.1 + 1) {
            let opening = agenda.opening(lead, first.km / first.worth, now);
            opening.into_iter().for_each(|opening| agenda.insert(opening, now));
        }
        agenda.trim(now);
        if value(agenda) < value(saved) + LEAST_GAIN * patrol.expectation.usual_worth() {
            agenda.copy(saved);
        }
    }
}

/// Each index below `count`, from a start that moves on evenly from one turn to the next.
pub(super) fn in_turn(count: usize, turn: usize) -> impl Iterator<Item = usize> {
    let first = ((turn as f64 * GOLDEN).fract() * count as f64) as usize;
    (first..count).chain(0..first)
}
