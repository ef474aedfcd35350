//! The figures of flights that identify: means over simulated flights that chose nothing.

use std::collections::BTreeMap;

use super::by_rule::{RuledFlight, brief_each};
use super::contact::{contact, met_at};
use super::haste::Haste;
use super::passes::Sweep;
use super::rule_words::rule_lines;
use super::sightings::{Sightings, chances};
use super::timeline::Timeline;
use super::unheard::in_reach;
use crate::failure::Fallible;
use crate::flight::{Fitted, Itinerary, LetGo, Schedule};
use crate::scenario::Traffic;
use crate::simulate::{Brief, Crewed, DrawStream, Fleet, FlightLog, Source, Trials};
use crate::{Contact, HistoryFigures, Identification, Position};

/// So many flights are simulated, unless they would have over so many ships in all.
const DRAWS: std::ops::RangeInclusive<f64> = 30.0..=250.0;
const SHIPS_DRAWN: f64 = 75_000.0;
/// A crew in the air waits for only this share of them.
const IN_FLIGHT_SHARE: f64 = 0.5;
/// Measuring how far a route is fitted to a history takes this share of them, for each fold.
const FOLD_SHARE: f64 = 0.15;
/// A first figure takes this share of them.
const ROUGH_SHARE: f64 = 0.12;
/// Each thread flies so many between looks at whether they are still wanted.
const DRAWS_AT_ONCE: usize = 16;
/// So many of their tracks are kept for the maps.
const TRACKS_KEPT: usize = 12;

/// One flight, as it is judged.
pub(crate) struct ToIdentify<'a> {
    pub ruled: RuledFlight<'a>,
    /// As it was given.
    pub route: Itinerary<Position>,
    pub fitted: Option<Fitted>,
    /// What is in its reach, on its clock.
    pub traffic: &'a Traffic<'a>,
}

/// Each flight's schedule, with the mean time of its diversions, and what it adds to the earlier
/// ones. `shared` holds all their ships, on the first's clock.
pub(super) fn identified(
    flights: Vec<ToIdentify>,
    shared: &Traffic,
    haste: Haste,
) -> Fallible<Vec<(Schedule, Sightings)>> {
    let share = flights[0].ruled.flight.ends.from.map_or(1.0, |_| IN_FLIGHT_SHARE);
    let share = if haste.is_rough { ROUGH_SHARE } else { share };
    let mut trials = judging(&flights[0].ruled, shared, share);
    let (ruled, rest): (Vec<_>, Vec<_>) =
        flights.into_iter().map(|one| (one.ruled, (one.route, one.fitted, one.traffic))).unzip();
    let mut found = BTreeMap::new();
    brief_each(&ruled, shared, haste, |index, crewed, brief| {
        let laid = (!shared.unheard.passages.is_empty() || !shared.unheard.blurred.is_empty())
            .then(|| crewed.lay(&trials.fleet));
        let (ways, count) =
            ((&laid.as_ref().unwrap_or(&crewed.laid)[..], crewed.delay), trials.draws.len());
        let (mut logs, at_once) = (Vec::new(), DRAWS_AT_ONCE * rayon::current_num_threads());
        for first in (0..count).step_by(at_once) {
            if (haste.is_stopped)() {
                return;
            }
            logs.extend(trials.flown(brief, ways, first..count.min(first + at_once)));
        }
        let (route, fitted, traffic) = &rest[index];
        let simulated =
            Simulated { ruled: &ruled[index], crewed, brief, trials: &trials, logs: &logs, shared };
        found.insert(index, simulated.figures(route, *fitted, traffic, ruled.len() > 1));
        trials.credit(&logs, crewed.delay);
    })?;
    Ok(found.into_values().collect())
}

/// The weight that flights identify in each fold of the history, if they are briefed on `known`,
/// which lacks one.
pub(crate) fn identified_by_fold(
    flights: &[RuledFlight],
    known: &Traffic,
    whole: &Traffic,
) -> Option<Vec<f64>> {
    let (mut trials, mut sums) =
        (judging(&flights[0], whole, FOLD_SHARE), vec![0.0; whole.unheard.folds]);
    let add = |_, crewed: &Crewed, brief: &Brief| {
        let logs =
            trials.flown(brief, (&crewed.lay(&trials.fleet), crewed.delay), 0..trials.draws.len());
        for (way, _) in logs.iter().enumerate().flat_map(|(draw, log)| trials.firsts(draw, log)) {
            if let Source::History(fold) = trials.fleet.ways[way].source {
                sums[fold] +=
                    trials.fleet.ways[way].weight_and_inspect_hours().0 / logs.len() as f64;
            }
        }
        trials.credit(&logs, crewed.delay);
    };
    brief_each(flights, known, Haste::NONE, add).ok().map(|()| sums)
}

/// This `share` of the draws that figures are taken on. Each stretch of history has as many.
fn judging<'t>(first: &RuledFlight, traffic: &'t Traffic, share: f64) -> Trials<'t> {
    let identify = first.flight.aircraft.identify.unwrap_or_default();
    let fleet = Fleet::new(traffic, &traffic.unheard.passages, identify.km());
    let count = share * (SHIPS_DRAWN / fleet.ships()).clamp(*DRAWS.start(), *DRAWS.end());
    Trials::new(
        fleet,
        DrawStream::Judging,
        (count as usize).next_multiple_of(traffic.unheard.windows.len().max(1)),
    )
}

struct Simulated<'a> {
    ruled: &'a RuledFlight<'a>,
    crewed: &'a Crewed<'a>,
    brief: &'a Brief<'a>,
    trials: &'a Trials<'a>,
    /// One for each draw.
    logs: &'a [FlightLog],
    shared: &'a Traffic<'a>,
}

impl Simulated<'_> {
    fn figures(
        &self,
        route: &Itinerary<Position>,
        fitted: Option<Fitted>,
        traffic: &Traffic,
        has_others: bool,
    ) -> (Schedule, Sightings) {
        let (Trials { fleet, draws, .. }, unheard) = (self.trials, &self.shared.unheard);
        let (timeline, each) = (Timeline::new(self.ruled, self.logs), 1.0 / draws.len() as f64);
        let mut all = Sightings { by_leg: vec![0.0; route.leg_count()], ..Sightings::default() };
        let mut history = HistoryFigures {
            by_window: vec![0.0; unheard.windows.len()],
            ..in_reach(&traffic.unheard)
        };
        let (mut by_draw, mut by_way) = (vec![0.0; draws.len()], vec![0.0; fleet.ways.len()]);
        let mut from_port = 0.0;
        for (draw, log) in self.logs.iter().enumerate() {
            let (window, leg_at) = (draws[draw].window, timeline.leg_at(log));
            for (way, hours) in self.trials.firsts(draw, log) {
                let (weight, _) = fleet.ways[way].weight_and_inspect_hours();
                let mut holds = 1.0;
                if fleet.ways[way].source == Source::Port {
                    from_port += each * weight;
                    continue;
                }
                if let Source::History(_) = fleet.ways[way].source {
                    holds = fitted.map_or(1.0, |it| it.share_that_holds(unheard.windows[window]));
                    history.replayed_ships += each * weight;
                    history.expected_ships += each * holds * weight;
                    history.by_chance += each * holds * weight * weight;
                    history.by_window[window] +=
                        each * holds * weight * unheard.windows.len() as f64
                            / unheard.likeness[window];
                }
                by_way[way] += each;
                by_draw[draw] += holds * weight;
                all.by_leg[leg_at(hours)] += each * holds * weight;
                all.expected_count += each * holds;
            }
        }
        all.expected_ships = all.by_leg.iter().sum();
        let schedule = timeline.schedule(route);
        let order;
        (all.contacts, order) = self.contacts(traffic, &schedule, &by_way);
        all.from_history = (!unheard.windows.is_empty())
            .then(|| history.ranged(all.expected_ships, chances(&all.contacts)));
        let plane = &self.crewed.patrol.chart.plane;
        let track =
            |log: &FlightLog| log.corners().into_iter().map(|at| plane.unproject(at)).collect();
        let identification = Identification {
            within: self.ruled.flight.aircraft.identify.unwrap_or_default(),
            expected_detected: self.detected(),
            from_port,
            order,
            by_draw,
            tracks: self.logs.iter().take(TRACKS_KEPT).map(track).collect(),
            unheard: timeline.by_waypoint(&self.brief.unheard_ships()),
            ..Identification::default()
        };
        let rule =
            rule_lines(self.ruled, (self.brief.rule, &identification), (traffic, has_others));
        all.identification = Some(Identification { rule, ..identification.ranged() });
        all.is_confined = self.logs.iter().all(|log| !log.was_free);
        (schedule, all)
    }

    /// The mean weight that it detects and no earlier flight does.
    fn detected(&self) -> f64 {
        let Trials { fleet, draws, credits } = self.trials;
        let each = draws.iter().zip(credits).zip(self.logs);
        let ships = each
            .flat_map(|((draw, credits), log)| draw.ships.iter().zip(credits).zip(&log.encounters));
        let firsts =
            ships.filter(|((_, credit), met)| met.detected.is_some() && !credit.is_detected);
        let ways = firsts
            .map(|((ship, _), _)| &fleet.ways[ship.way])
            .filter(|way| way.source != Source::Port);
        let weights = ways.map(|way| way.weight_and_inspect_hours().0);
        weights.fold(0.0, |sum, weight| sum + weight) / draws.len() as f64
    }

    /// Those of the ships in its own `traffic`, and the indices of those that it sets out for.
    /// `by_way` has the share of the draws in which a ship is identified on each way.
    fn contacts(
        &self,
        traffic: &Traffic,
        schedule: &Schedule,
        by_way: &[f64],
    ) -> (Vec<Contact>, Vec<usize>) {
        let (fleet, sweep) =
            (&self.trials.fleet, Sweep::new(schedule, &self.ruled.flight.aircraft.sensor));
        let (reasons, mut own) = (self.reasons(), traffic.ships.iter().peekable());
        let (mut contacts, mut places) = (Vec::new(), BTreeMap::new());
        for (index, shared) in self.shared.ships.iter().enumerate() {
            let Some(predicted) = own.next_if(|own| std::ptr::eq(own.ship, shared.ship)) else {
                continue;
            };
            let mut ways = fleet.listed[index].clone();
            let chance_on = |share: f64| {
                ways.by_ref().take(usize::from(share > 0.0)).map(|way| by_way[way] / share).sum()
            };
            let on_each: Vec<f64> =
                predicted.trajectories.iter().map(|it| it.share).map(chance_on).collect();
            let met = contact(predicted, &on_each, &sweep, schedule);
            places.insert(index, (contacts.len(), predicted));
            contacts.push(Contact {
                let_go: reasons[index].filter(|_| met.chance < LetGo::BELOW_CHANCE),
                ..met
            });
        }
        let mut order = Vec::new();
        for (ship, hours) in self.brief.order() {
            if let Some(&(place, predicted)) = places.get(&ship) {
                met_at(&mut contacts[place], predicted, schedule, hours);
                order.push(place);
            }
        }
        (contacts, order)
    }

    /// For each listed ship, the commonest reason for which it is not identified.
    fn reasons(&self) -> Vec<Option<LetGo>> {
        let Trials { fleet, draws, credits } = self.trials;
        let mut counts = vec![BTreeMap::<LetGo, usize>::new(); fleet.listed.len()];
        for ((draw, credits), log) in draws.iter().zip(credits).zip(self.logs) {
            for ((ship, credit), met) in draw.ships.iter().zip(credits).zip(&log.encounters) {
                let Source::Listed(index, _) = fleet.ways[ship.way].source else { continue };
                let by_other = credit.identified_at.is_finite().then_some(LetGo::OtherFlight);
                let reason = by_other
                    .or(met.let_go)
                    .or(met.detected.is_none().then_some(LetGo::NotDetected));
                reason
                    .into_iter()
                    .for_each(|reason| *counts[index].entry(reason).or_default() += 1);
            }
        }
        let commonest =
            |counts: BTreeMap<_, _>| counts.into_iter().rev().max_by_key(|&(_, count)| count);
        counts.into_iter().map(|counts| commonest(counts).map(|(reason, _)| reason)).collect()
    }
}
