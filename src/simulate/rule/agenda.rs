//! The crew's list of stops, from where the aircraft is to the landing: what it costs, where
//! another fits, and what to drop.

use std::ops::Range;

use geo::{Coord, Vector2DOps};

use super::lead::{Lead, Whereabouts};
use super::pace::Pace;
use crate::Phase;
use crate::model::segment::{direction, distance, length, nearest_point, nearest_share};
use crate::simulate::flying::{AircraftState, Chart, FiledRoute};

/// A way round is looked for again once either of its ends has moved this far.
const RECHECK_KM: f64 = 2.5;
/// The length given to a leg for which no way is known.
const NO_WAY_KM: f64 = 1e5;
/// Stops are dropped singly or in runs of these lengths, since near neighbours save little alone.
const RUNS: [usize; 6] = [1, 2, 3, 5, 8, 13];
/// What a saving counts for, beyond that which is needed.
const EXCESS_WORTH: f64 = 0.7;

/// What a list is judged in.
#[derive(Clone, Copy)]
pub(super) struct Situation<'a> {
    pub chart: &'a Chart,
    pub pace: &'a Pace,
    pub leads: &'a [Lead<'a>],
    /// No stop is added farther than this from the route.
    pub corridor: Option<(&'a FiledRoute, f64)>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Stop {
    pub lead: usize,
    /// The point within its radius that the way goes through.
    pub touch: Coord,
    pub hours: f64,
    pub worth: f64,
    pub dwell_km: f64,
    /// From the stop before, with what going round adds.
    pub leg_km: f64,
    pub is_waypoint: bool,
    pub is_fixed: bool,
    /// Of that leg. Nothing is added in transit.
    pub phase: Phase,
    round: RoundCheck,
}

#[derive(Debug, Clone, Copy)]
struct RoundCheck {
    ends: [Coord; 2],
    km: f64,
    /// Whether the touch is out of bounds, so that the way goes through the middle.
    is_centred: bool,
}

/// A place in the list for a lead.
#[derive(Debug, Clone, Copy)]
pub(super) struct Opening {
    pub lead: usize,
    pub index: usize,
    pub touch: Coord,
    pub km: f64,
    pub worth: f64,
}

#[derive(Debug, Clone)]
pub(super) struct Agenda {
    pub origin: AircraftState,
    /// The last is the landing.
    pub stops: Vec<Stop>,
    /// For each lead, whether it is one of them.
    is_listed: Vec<bool>,
    /// The fuel left at the landing, as km of search.
    pub spare_km: f64,
    /// Whether its first and last legs are flown in transit, wherever they lead.
    pub has_free_transits: bool,
}

impl Agenda {
    pub(super) fn new(origin: AircraftState, leads: Range<usize>, now: &Situation) -> Self {
        let stops = Vec::new();
        let mut agenda =
            Self { origin, stops, is_listed: Vec::new(), spare_km: 0.0, has_free_transits: false };
        for lead in leads {
            let (touch, worth) = now.leads[lead].place(origin.hours);
            agenda.insert(Opening { lead, index: agenda.stops.len(), touch, km: 0.0, worth }, now);
        }
        agenda.retime(now);
        agenda
    }

    pub(super) fn lists(&self, lead: usize) -> bool {
        self.is_listed.get(lead) == Some(&true)
    }

    /// The same as `other`, in the memory that it has.
    pub(super) fn copy(&mut self, other: &Self) {
        self.stops.clone_from(&other.stops);
        self.is_listed.clone_from(&other.is_listed);
        self.spare_km = other.spare_km;
    }

    pub(super) fn worth(&self) -> f64 {
        self.stops.iter().map(|stop| stop.worth).sum()
    }

    /// Where the leg to a stop begins, and when.
    #[inline]
    pub(super) fn before(&self, index: usize) -> (Coord, f64) {
        let stop = index.checked_sub(1).map(|index| &self.stops[index]);
        stop.map_or((self.origin.point.at, self.origin.hours), |stop| (stop.touch, stop.hours))
    }

    /// Works out each stop's place, hour and worth, and the fuel.
    pub(super) fn retime(&mut self, now: &Situation) {
        self.spare_km = self.retime_first(self.stops.len(), now);
    }

    /// The same for only so many stops. Gives the fuel left after the last of them.
    pub(super) fn retime_first(&mut self, count: usize, now: &Situation) -> f64 {
        let (Pace { search, transit, turn_radius_km, .. }, last) = (now.pace, self.stops.len() - 1);
        let AircraftState { point, course, mut hours, mut fuel_hours, mut km, .. } = self.origin;
        let (mut from, mut course) = (point.at, course);
        self.stops[0].leg_km = distance(from, self.stops[0].touch) + self.stops[0].round.km;
        for index in 0..count.min(last + 1) {
            let next = self.stops[(index + 1).min(last)].touch;
            let stop = &mut self.stops[index];
            let is_transit = stop.phase == Phase::Transit
                || (self.has_free_transits && index % last.max(1) == 0);
            let (lead, pace) = (&now.leads[stop.lead], if is_transit { transit } else { search });
            let (centre, worth) = lead.place(hours + stop.leg_km.min(1e3) / pace.kmh);
            (stop.touch, stop.worth, stop.dwell_km) =
                (touch_point(from, next, centre, lead.radius_km), worth, lead.dwell_km);
            if !now.chart.is_open() && stop.phase == Phase::Search {
                stop.go_round(from, centre, now.chart);
            }
            let leg = stop.touch - from;
            let straight_km = length(leg);
            stop.leg_km = straight_km + stop.round.km;
            let mut added_km = stop.round.km;
            if *turn_radius_km > 0.0 && straight_km > 1e-6 {
                let before = course.replace(leg / straight_km);
                added_km +=
                    before.map_or(0.0, |it| now.pace.turn_km(it.dot_product(leg) / straight_km));
            }
            let flying = pace.hours(leg, straight_km) + added_km / pace.kmh;
            let dwelling = stop.dwell_km / search.kmh;
            (stop.hours, from) = (hours + flying, stop.touch);
            hours += flying + dwelling;
            fuel_hours += flying * pace.burn + dwelling;
            km += straight_km + added_km + stop.dwell_km;
        }
        now.pace.spare_km(km, fuel_hours)
    }

    /// The place where a lead adds least for its worth, if that is under `price` km for each unit and
    /// it is not there already.
    pub(super) fn opening(&self, lead: usize, price: f64, now: &Situation) -> Option<Opening> {
        if self.lists(lead) {
            return None;
        }
        let own @ Lead { radius_km, dwell_km, .. } = &now.leads[lead];
        let (radius_km, dwell_km, kmh) = (*radius_km, *dwell_km, own.top_speed_kmh());
        let (mut best, mut price, mut left) = (None, price, self.before(0));
        // Where it was last placed, and when. That and its speed rule out most gaps.
        let mut placed = (own.place(left.1).0, left.1);
        for (index, stop) in self.stops.iter().enumerate() {
            let (from, began) = std::mem::replace(&mut left, (stop.touch, stop.hours));
            let middle = (from + stop.touch) / 2.0;
            let is_beyond = |centre: Coord, worth: f64, hours: f64| {
                let km = (stop.leg_km + price * worth - dwell_km) / 2.0 + radius_km + kmh * hours;
                (centre - middle).magnitude_squared() > km * km
            };
            if is_beyond(placed.0, own.worth, (stop.hours - placed.1).abs())
                || stop.phase == Phase::Transit
            {
                continue;
            }
            let abeam = began + (stop.hours - began) * nearest_share(placed.0, from, stop.touch);
            let (centre, worth) = own.place(abeam);
            placed = (centre, abeam);
            let most_km = price * worth - dwell_km;
            if most_km <= 0.0 || is_beyond(centre, worth, 0.0) {
                continue;
            }
            let touch = touch_point(from, stop.touch, centre, radius_km);
            let straight_km = distance(from, touch) + distance(touch, stop.touch) - stop.leg_km;
            let is_near = || now.corridor.is_none_or(|(route, km)| route.off_km(centre) <= km);
            if straight_km >= most_km || !is_near() || !now.chart.reaches(centre) {
                continue;
            }
            let touch = if now.chart.reaches(touch) { touch } else { centre };
            let km = way_km(from, touch, now) + way_km(touch, stop.touch, now) - stop.leg_km;
            if km < most_km {
                let km = km.max(0.0) + dwell_km;
                (best, price) = (Some(Opening { lead, index, touch, km, worth }), km / worth);
            }
        }
        best
    }

    pub(super) fn insert(&mut self, opening: Opening, now: &Situation) {
        let Opening { lead, index, touch, km, worth } = opening;
        let (is_waypoint, is_fixed, phase) = match now.leads[lead].whereabouts {
            Whereabouts::Waypoint { is_fixed, phase, .. } => (true, is_fixed, phase),
            _ => (false, false, Phase::Search),
        };
        let (from, left) = self.before(index);
        let hours = left + distance(from, touch) / now.pace.search.kmh;
        let (dwell_km, round) = (now.leads[lead].dwell_km, RoundCheck::NONE);
        let stop = Stop {
            lead,
            touch,
            hours,
            worth,
            dwell_km,
            leg_km: 0.0,
            is_waypoint,
            is_fixed,
            phase,
            round,
        };
        self.stops.insert(index, stop);
        self.is_listed.resize(self.is_listed.len().max(lead + 1), false);
        self.is_listed[lead] = true;
        self.rejoin(index..index + 2, now);
        self.spare_km -= km;
    }

    pub(super) fn remove(&mut self, run: Range<usize>, now: &Situation) {
        let before_km = self.stops.get(run.end).map_or(0.0, |next| next.leg_km);
        for stop in self.stops.drain(run.clone()) {
            self.is_listed[stop.lead] = false;
            self.spare_km += stop.leg_km + stop.dwell_km;
        }
        self.rejoin(run.start..run.start + 1, now);
        self.spare_km += before_km - self.stops.get(run.start).map_or(0.0, |next| next.leg_km);
    }

    pub(super) fn strike(&mut self, lead: usize, now: &Situation) {
        if self.lists(lead)
            && let Some(index) = self.stops.iter().position(|stop| stop.lead == lead)
        {
            self.remove(index..index + 1, now);
        }
    }

    /// Puts back a stop that was just removed, and the next as it then was.
    pub(super) fn restore(&mut self, index: usize, [stop, next]: [Stop; 2], spare_km: f64) {
        self.stops[index] = next;
        self.stops.insert(index, stop);
        (self.is_listed[stop.lead], self.spare_km) = (true, spare_km);
    }

    /// Changes the order of some stops, none of them the last.
    pub(super) fn rearrange(
        &mut self,
        run: Range<usize>,
        now: &Situation,
        change: impl FnOnce(&mut [Stop]),
    ) {
        let legs = run.start..run.end + 1;
        let km = |stops: &[Stop]| stops[legs.clone()].iter().map(|stop| stop.leg_km).sum::<f64>();
        let before_km = km(&self.stops);
        change(&mut self.stops[run.clone()]);
        self.rejoin(legs.clone(), now);
        self.spare_km += before_km - km(&self.stops);
        for index in run {
            let flying = self.stops[index].leg_km / now.pace.search.kmh;
            self.stops[index].hours = self.before(index).1 + flying;
        }
    }

    /// Measures the legs to these stops again.
    fn rejoin(&mut self, stops: Range<usize>, now: &Situation) {
        for index in stops.start..stops.end.min(self.stops.len()) {
            let (from, stop) = (self.before(index).0, &mut self.stops[index]);
            if !now.chart.is_open() && stop.phase == Phase::Search {
                stop.go_round(from, stop.touch, now.chart);
            }
            stop.leg_km = distance(from, stop.touch) + stop.round.km;
        }
    }

    /// The stops that save most for their worth, and those km for each unit. What is saved beyond
    /// `needed_km` counts for less, since it may find no other use.
    pub(super) fn dearest(&self, needed_km: f64, now: &Situation) -> Option<(Range<usize>, f64)> {
        let useful = |km: f64| km.min(needed_km) + EXCESS_WORTH * (km - needed_km).max(0.0);
        // For each stop, the sums over those before it: km, worth, and fixed stops.
        let sums = self.stops.iter().scan((0.0, 0.0, 0), |sums, stop| {
            let next = (
                sums.0 + stop.leg_km + stop.dwell_km,
                sums.1 + stop.worth,
                sums.2 + u32::from(stop.is_fixed),
            );
            Some(std::mem::replace(sums, next))
        });
        let (sums, mut found, mut price): (Vec<_>, _, _) = (sums.collect(), None, 0.0);
        for length in RUNS {
            for (first, (before, after)) in sums.iter().zip(sums.iter().skip(length)).enumerate() {
                let (from, next) = (self.before(first).0, &self.stops[first + length]);
                let (km, worth) = (after.0 - before.0 + next.leg_km, after.1 - before.1 + 1e-9);
                let longest_km = km - price * worth;
                if longest_km <= 0.0
                    || (next.touch - from).magnitude_squared() >= longest_km * longest_km
                    || after.2 > before.2
                {
                    continue;
                }
                let own = |left_km: f64| useful(km - left_km) / worth;
                let own = (own(distance(from, next.touch)) > price)
                    .then(|| own(way_km(from, next.touch, now)));
                if let Some(own) = own.filter(|&own| own > price) {
                    (found, price) = (Some(first..first + length), own);
                }
            }
        }
        found.map(|run| (run, price))
    }

    /// Drops the dearest stops until the fuel lasts.
    pub(super) fn trim(&mut self, now: &Situation) {
        while self.spare_km < 0.0
            && let Some((run, _)) = self.dearest(-self.spare_km, now)
        {
            self.remove(run, now);
        }
    }
}

impl RoundCheck {
    const NONE: Self = Self { ends: [Coord { x: 1e9, y: 0.0 }; 2], km: 0.0, is_centred: false };
}

impl Stop {
    fn go_round(&mut self, from: Coord, centre: Coord, chart: &Chart) {
        let has_moved =
            |(was, is): (Coord, Coord)| (was - is).magnitude_squared() > RECHECK_KM * RECHECK_KM;
        if self.round.ends.into_iter().zip([from, self.touch]).any(has_moved) {
            let is_centred = self.touch != centre && !chart.reaches(self.touch);
            let km = chart.round_km(from, if is_centred { centre } else { self.touch });
            // The route leads to a fixed stop, even if no other way is known.
            let km = km.unwrap_or(if self.is_fixed { 0.0 } else { NO_WAY_KM });
            self.round = RoundCheck { ends: [from, self.touch], km, is_centred };
        }
        if self.round.is_centred {
            self.touch = centre;
        }
    }
}

#[inline]
pub(super) fn way_km(from: Coord, to: Coord, now: &Situation) -> f64 {
    distance(from, to) + now.chart.round_km(from, to).unwrap_or(NO_WAY_KM)
}

/// About the point within `radius_km` of `centre` that makes the shortest way from `from` to `to`.
#[inline]
pub(super) fn touch_point(from: Coord, to: Coord, centre: Coord, radius_km: f64) -> Coord {
    let passing = nearest_point(centre, from, to);
    if (passing - centre).magnitude_squared() <= radius_km * radius_km {
        return passing;
    }
    let between = direction(centre, from) + direction(centre, to);
    centre + direction(Coord::zero(), between) * radius_km
}
