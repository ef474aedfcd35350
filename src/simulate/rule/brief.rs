//! All that a crew knows at take-off: its route, the ships to expect, their order, and the rule's
//! numbers.

use geo::Coord;
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use super::agenda::{Agenda, Situation};
use super::arranging::Arranger;
use super::expectation::{Expectation, ExpectedShip, UnlistedSums, UnlistedWay};
use super::lead::{Lead, Whereabouts};
use super::pace::Pace;
use crate::flight::{DiversionRule, Itinerary, Limits};
use crate::model::segment::{distance, lerp};
use crate::simulate::flying::{FiledRoute, Gate};
use crate::simulate::patrol::Patrol;
use crate::{Phase, Position};

/// A crew aims this share of the way out from a contact, so as not to just miss it.
pub(super) const CLOSING: f64 = 0.95;
/// The unlisted ships within this share of the sensor's reach are taken to be met from a route.
const SWATH: f64 = 0.6;
/// Making a waypoint from afar saves about this share of that distance.
const CORNER_CUT: f64 = 0.5;
/// One contact may take this many times the mean, before it must leave a share to those to come.
const DEAREST: f64 = 1.5;

pub(crate) struct Brief<'a> {
    pub(in crate::simulate) patrol: &'a Patrol<'a>,
    pub(in crate::simulate) route: FiledRoute,
    /// Whether the route keeps its limits of place and fuel.
    pub(in crate::simulate) is_lawful: bool,
    pub(crate) rule: DiversionRule,
    pub(super) pace: Pace,
    /// Each waypoint's, then each listed ship's.
    pub(super) leads: Vec<Lead<'a>>,
    /// For each waypoint, the unlisted ships that the route leads to about it.
    pub(super) unheard: Vec<UnlistedSums>,
    pub(super) agenda: Agenda,
    /// The km that the flight has for each unit of worth that it expects.
    pub(super) mean_price: f64,
}

impl<'a> Brief<'a> {
    /// With the rule's usual numbers, and a first order of the ships.
    pub(crate) fn new(patrol: &'a Patrol<'a>, itinerary: &Itinerary<Position>) -> Self {
        let Patrol { chart, limits, expectation, .. } = patrol;
        let route = FiledRoute::new(itinerary, limits, chart);
        let places: Vec<Coord> = route.gates.iter().map(|gate| gate.point.at).collect();
        let pace = Pace::new(limits, chart, &places, expectation.hours);
        let (mut rule, landed) = (patrol.usual_rule(), route.states[route.states.len() - 1]);
        let unheard = unheard_by_waypoint(&route, expectation, SWATH * patrol.sure_km());
        let listed = expectation.listed.iter().filter(|ship| {
            route.off_km(ship.way.place(expectation.hours / 2.0).0) < patrol.sure_km()
        });
        let ships = unheard.iter().map(|sums| sums.ships).sum::<f64>() + listed.count() as f64;
        let inspecting_km =
            pace.search.kmh * unheard.iter().map(|sums| sums.inspect_hours).sum::<f64>();
        let free_km = pace.spare_km(landed.km, landed.fuel_hours) - inspecting_km;
        let cut_km = CORNER_CUT * rule.near_km * route.gates.len() as f64;
        rule.in_hand_km =
            ((free_km + cut_km).max(0.0) / ships.max(1.0)).min(2.0 * patrol.sure_km());
        let leads = briefed_leads(&route.gates, &unheard, patrol, &rule);
        let now = Situation { chart, pace: &pace, leads: &leads, corridor: None };
        let agenda = Agenda::new(route.states[0], 1..route.gates.len(), &now);
        let is_lawful =
            Limits { fuel: limits.fuel, aircraft: limits.aircraft.clone(), ..limits.on_places() }
                .allow(itinerary);
        let mut brief =
            Self { patrol, route, is_lawful, rule, pace, leads, unheard, agenda, mean_price: 0.0 };
        brief.agenda = brief.arranged(0, |arranger, mut agenda| {
            arranger.fill(&mut agenda, 0);
            agenda
        });
        let waypoints =
            brief.agenda.stops.iter().filter(|stop| stop.is_waypoint && !stop.is_fixed).count();
        let worth = brief.agenda.worth() - waypoints as f64 * rule.waypoint_worth;
        brief.mean_price = pace.spare_km(0.0, 0.0) / worth.max(expectation.usual_worth());
        brief.rule.most_km = DEAREST * brief.mean_price;
        brief
    }

    pub(crate) fn set_rule(&mut self, rule: DiversionRule) {
        self.leads = briefed_leads(&self.route.gates, &self.unheard, self.patrol, &rule);
        self.rule = rule;
    }

    /// Looks for a better order with so much `work`, in each of several `runs`.
    pub(crate) fn improve_order(&mut self, runs: u64, work: f64) {
        let run = |seed: u64| {
            self.arranged(seed + 1, |arranger, mut agenda| {
                arranger.fill(&mut agenda, 0);
                arranger.annealed(agenda, work, &|| true)
            })
        };
        let found: Vec<Agenda> = (0..runs).into_par_iter().map(run).collect();
        if let Some(best) = found.into_iter().max_by(|a, b| a.worth().total_cmp(&b.worth())) {
            self.agenda = best;
        }
    }

    /// The listed ships that it is to fly to, in order, each with its hour.
    pub(crate) fn order(&self) -> impl Iterator<Item = (usize, f64)> {
        let ships = self.agenda.stops.iter().filter(|stop| !stop.is_waypoint);
        ships.map(|stop| (stop.lead - self.route.gates.len(), stop.hours))
    }

    /// The unlisted ships to expect about each waypoint.
    pub(crate) fn unheard_ships(&self) -> Vec<f64> {
        self.unheard.iter().map(|sums| sums.ships).collect()
    }

    pub(super) fn situation<'s>(&'s self, leads: &'s [Lead<'s>]) -> Situation<'s> {
        let corridor = Some((&self.route, self.rule.corridor_km));
        Situation { chart: &self.patrol.chart, pace: &self.pace, leads, corridor }
    }

    fn arranged(&self, seed: u64, work: impl Fn(&mut Arranger, Agenda) -> Agenda) -> Agenda {
        let (ships, hours) =
            (self.route.gates.len()..self.leads.len(), self.patrol.expectation.hours);
        let may_be_near = |lead: &Lead| {
            let off_km = [0.0, 0.25, 0.5, 0.75, 1.0]
                .map(|share| self.route.off_km(lead.place(share * hours).0));
            lead.worth > 0.0 && off_km.iter().any(|&km| km < 1.2 * self.rule.corridor_km)
        };
        let open: Vec<usize> = ships.filter(|&lead| may_be_near(&self.leads[lead])).collect();
        let now = self.situation(&self.leads);
        let mut agenda = self.agenda.clone();
        agenda.retime(&now);
        if open.is_empty() {
            return agenda;
        }
        work(&mut Arranger { now, open: &open, rng: Pcg64Mcg::seed_from_u64(seed) }, agenda)
    }
}

fn briefed_leads<'a>(
    gates: &[Gate],
    unheard: &[UnlistedSums],
    patrol: &'a Patrol,
    rule: &DiversionRule,
) -> Vec<Lead<'a>> {
    let kmh = patrol.limits.aircraft.air_km(1.0);
    let waypoint = |(index, (gate, unheard)): (usize, (&Gate, &UnlistedSums))| {
        let Gate { point, is_fixed, phase } = *gate;
        Lead {
            whereabouts: Whereabouts::Waypoint { at: point.at, gate: index, is_fixed, phase },
            worth: if is_fixed { 0.0 } else { rule.waypoint_worth + unheard.worth },
            radius_km: if is_fixed { 0.0 } else { CLOSING * rule.near_km },
            dwell_km: unheard.ships * rule.in_hand_km + unheard.inspect_hours * kmh,
        }
    };
    gates.iter().zip(unheard).enumerate().map(waypoint).chain(ship_leads(patrol)).collect()
}

/// One for each listed ship.
pub(super) fn ship_leads<'a>(patrol: &'a Patrol) -> impl Iterator<Item = Lead<'a>> {
    let Patrol { expectation, limits, .. } = patrol;
    let lead = move |(ship, &until): (&'a ExpectedShip, &f64)| Lead {
        whereabouts: Whereabouts::Forecast(&ship.way),
        worth: if until > 0.0 { 0.0 } else { ship.worth * ship.left },
        radius_km: CLOSING * patrol.identify_km,
        dwell_km: limits.aircraft.air_km(ship.inspect_hours),
    };
    expectation.listed.iter().zip(&expectation.others_until).map(lead)
}

/// Each ship counts for the waypoint nearest to where the route first comes closest to it, if that
/// is within `swath_km`.
fn unheard_by_waypoint(
    route: &FiledRoute,
    known: &Expectation,
    swath_km: f64,
) -> Vec<UnlistedSums> {
    const MOST_STATIONS: f64 = 200.0;
    let legs =
        || route.gates.array_windows().map(|[from, to]| distance(from.point.at, to.point.at));
    let (whole_km, mut flown_km, mut stations) = (legs().sum::<f64>(), 0.0, Vec::new());
    for (leg, km) in legs().enumerate() {
        let (from, to) = (route.gates[leg], route.gates[leg + 1]);
        let count = (km / (swath_km / 2.0).max(whole_km / MOST_STATIONS)).ceil();
        let shares = (0..=count as u32).map(|station| f64::from(station) / count.max(1.0));
        stations.extend(shares.filter(|_| to.phase == Phase::Search).map(|share| {
            let hours = known.hours * (flown_km + share * km) / whole_km;
            (lerp(from.point.at, to.point.at, share), hours, (leg + share.round() as usize).max(1))
        }));
        flown_km += km;
    }
    let mut sums = vec![UnlistedSums::default(); route.gates.len()];
    for UnlistedWay { way, sums: own } in &known.unlisted {
        let near = stations.iter().filter_map(|&(at, hours, gate)| {
            let (ship, _, at_sea) = way.spread(hours);
            Some((distance(at, ship), gate)).filter(|&(km, _)| at_sea && km < swath_km)
        });
        near.min_by(|a, b| a.0.total_cmp(&b.0))
            .into_iter()
            .for_each(|(_, gate)| sums[gate] += *own);
    }
    sums
}
