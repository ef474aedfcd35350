//! The best list before take-off, by annealing: part of it is torn out and filled again.

use std::ops::Range;

use geo::{Coord, Vector2DOps};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg64Mcg;

use super::agenda::{Agenda, Situation};

/// At most so many stops are torn out at once, and so many of the leads near them are tried.
const MOST_TORN: usize = 10;
const NEAR_TRIED: usize = 8;
/// The temperature at the start and at the end, in the worth of a mean stop.
const HEAT: (f64, f64) = (0.7, 0.03);
/// A lead is added even if it does not fit, at a price drawn from these multiples of the mean.
const PRICES: Range<f64> = 0.3..3.0;
/// Spare fuel is worth this share of what the same fuel earns on average.
pub(super) const SPARE_WORTH: f64 = 0.3;

pub(super) struct Arranger<'a> {
    pub now: Situation<'a>,
    /// The leads that may be added.
    pub open: &'a [usize],
    pub rng: Pcg64Mcg,
}

impl Arranger<'_> {
    /// Adds the cheapest leads while they fit, after `seeds` that are picked at random.
    pub(super) fn fill(&mut self, agenda: &mut Agenda, seeds: usize) {
        for _ in 0..seeds {
            self.add_any(agenda);
        }
        self.settle(agenda);
        let whole_km = self.now.pace.spare_km(0.0, 0.0);
        let dearest = self.open.iter().map(|&lead| self.now.leads[lead].worth).fold(0.0, f64::max);
        let mut order = self.open.to_vec();
        for halvings in (0..10).rev() {
            order.shuffle(&mut self.rng);
            let price = whole_km / dearest / 2f64.powi(halvings);
            order.iter().for_each(|&lead| self.offer(agenda, lead, 0.0, price));
            agenda.untangle(0..agenda.stops.len().min(200), &self.now);
            self.settle(agenda);
        }
    }

    /// The best list met in so much `work`, which is counted in stops looked at. It ends early if
    /// `goes_on` says so.
    pub(super) fn annealed(
        &mut self,
        start: Agenda,
        work: f64,
        goes_on: &dyn Fn() -> bool,
    ) -> Agenda {
        let whole_km = self.now.pace.spare_km(0.0, 0.0);
        let value = |agenda: &Agenda| match agenda.spare_km {
            ..0.0 => agenda.spare_km,
            spare_km => agenda.worth() * (1.0 + SPARE_WORTH * spare_km / whole_km),
        };
        let rounds = work / (start.stops.len() + self.open.len() / 8 + 30) as f64;
        let rounds = rounds.min(200.0 * self.open.len() as f64) as u32;
        let (mut best, mut current, mut trial) = (start.clone(), start.clone(), start);
        for round in (0..rounds).take_while(|round| round % 64 != 0 || goes_on()) {
            let ships = current.stops.iter().filter(|stop| !stop.is_fixed).count().max(1);
            let cooled = (HEAT.1 / HEAT.0).powf(f64::from(round) / f64::from(rounds));
            let heat = HEAT.0 * cooled * current.worth() / ships as f64;
            trial.copy(&current);
            self.change(&mut trial, (whole_km - current.spare_km) / current.worth().max(1e-9));
            if value(&trial) > value(&current) + heat * self.rng.random::<f64>().ln() {
                std::mem::swap(&mut current, &mut trial);
                if value(&current) > value(&best) {
                    best.copy(&current);
                }
            }
        }
        best
    }

    /// `mean_price` is the km that the list spends on each unit of worth.
    fn change(&mut self, agenda: &mut Agenda, mean_price: f64) {
        let (now, mut torn) = (self.now, Vec::new());
        let mut focus = self.rng.random_range(0..agenda.stops.len());
        match self.rng.random_range(0..10) {
            0..3 => focus = self.add_any(agenda).unwrap_or(focus),
            3..5 => self.reverse_from(agenda, focus),
            _ => {}
        }
        let (at, hours) = (agenda.stops[focus].touch, agenda.stops[focus].hours);
        if agenda.spare_km >= 0.0 || self.rng.random_bool(0.3) {
            // A run at the focus, and one wherever else the list comes nearest to it.
            let other =
                self.near_stop(agenda, at, focus.saturating_sub(MOST_TORN)..focus + MOST_TORN);
            let places = [Some(focus), other.filter(|_| self.rng.random_bool(0.5))];
            let mut places: Vec<usize> = places.into_iter().flatten().collect();
            places.sort_unstable();
            places.iter().rev().for_each(|&place| self.tear(agenda, place, &mut torn));
        }
        torn.extend(self.nearest_unlisted(agenda, at, hours));
        torn.extend(self.open.sample(&mut self.rng, 2));
        torn.shuffle(&mut self.rng);
        let price = mean_price * self.rng.random_range(PRICES);
        torn.iter().for_each(|&lead| self.offer(agenda, lead, price, 4.0 * price));
        let focus = focus.min(agenda.stops.len());
        agenda.untangle(focus.saturating_sub(5)..focus + 5, &now);
        self.settle(agenda);
    }

    /// Adds a lead if it costs under `price`, or under `if_it_fits` and does.
    fn offer(&self, agenda: &mut Agenda, lead: usize, price: f64, if_it_fits: f64) {
        let fitting = (agenda.spare_km / self.now.leads[lead].worth).min(if_it_fits);
        if let Some(opening) = agenda.opening(lead, price.max(fitting), &self.now) {
            agenda.insert(opening, &self.now);
        }
    }

    /// Adds a lead whatever it costs, and gives its place.
    fn add_any(&mut self, agenda: &mut Agenda) -> Option<usize> {
        let mut picks =
            std::iter::repeat_with(|| self.open.choose(&mut self.rng)).take(4).flatten();
        let &lead = picks.find(|&&lead| !agenda.lists(lead))?;
        let opening = agenda.opening(lead, 1e4 / self.now.leads[lead].worth, &self.now)?;
        agenda.insert(opening, &self.now);
        Some(opening.index)
    }

    /// Joins a stop to one near it that is elsewhere in the list.
    fn reverse_from(&mut self, agenda: &mut Agenda, focus: usize) {
        let at = agenda.before(focus).0;
        let Some(other) = self.near_stop(agenda, at, focus.saturating_sub(3)..focus + 2) else {
            return;
        };
        let run = if other > focus { focus..other + 1 } else { other + 1..focus };
        if run.end < agenda.stops.len() && agenda.may_reverse(run.clone()) {
            agenda.reverse(run, &self.now);
            agenda.retime(&self.now);
        }
    }

    /// One of the nearest to `at`, outside a run.
    fn near_stop(&mut self, agenda: &Agenda, at: Coord, outside: Range<usize>) -> Option<usize> {
        let stride = self.rng.random_range(1..4);
        let others = (self.rng.random_range(0..stride)..agenda.stops.len()).step_by(stride);
        let apart = |index: usize| (index, (agenda.stops[index].touch - at).magnitude_squared());
        let each = others.filter(|index| !outside.contains(index)).map(apart);
        each.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    fn tear(&mut self, agenda: &mut Agenda, place: usize, torn: &mut Vec<usize>) {
        let count = self.rng.random_range(1..=MOST_TORN);
        let first = place.saturating_sub(self.rng.random_range(0..count));
        for index in (first..(first + count).min(agenda.stops.len())).rev() {
            if !agenda.stops[index].is_waypoint {
                torn.push(agenda.stops[index].lead);
                agenda.remove(index..index + 1, &self.now);
            }
        }
    }

    fn nearest_unlisted(&self, agenda: &Agenda, at: Coord, hours: f64) -> Vec<usize> {
        let apart =
            |&lead: &usize| ((self.now.leads[lead].place(hours).0 - at).magnitude_squared(), lead);
        let mut all: Vec<_> =
            self.open.iter().filter(|&&lead| !agenda.lists(lead)).map(apart).collect();
        if all.len() > NEAR_TRIED {
            all.select_nth_unstable_by(NEAR_TRIED, |a, b| a.0.total_cmp(&b.0));
        }
        all.into_iter().take(NEAR_TRIED).map(|(_, lead)| lead).collect()
    }

    /// Times the list, and drops stops until it fits.
    fn settle(&self, agenda: &mut Agenda) {
        for _ in 0..4 {
            agenda.retime(&self.now);
            if agenda.spare_km >= 0.0 {
                return;
            }
            agenda.trim(&self.now);
        }
        agenda.retime(&self.now);
    }
}
