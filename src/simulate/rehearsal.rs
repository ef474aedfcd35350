//! Briefs one flight after another, trying the rule's numbers on draws of their own.

use rustc_hash::FxHashMap;

use super::flying::Chart;
use super::patrol::Patrol;
use super::rule::{Brief, CountedWaters, Expectation};
use super::sea::{Fleet, LaidWay, Source};
use super::trials::{DrawStream, Trials};
use crate::flight::{DiversionRule, Itinerary, Limits};
use crate::scenario::Traffic;
use crate::{Distance, Flight, Position};

/// The work of ordering the ships, in stops looked at, in each of two runs.
const ORDERING_WORK: f64 = 4e5;
/// Draws have at most so many ships in all, and are at least so many.
const SHIPS_DRAWN: (f64, f64) = (9000.0, 6.0);
/// The unlisted ships that earlier flights leave are reckoned in cubes of this size.
const CUBE_KM: f64 = 25.0;
/// No flight's ships are followed for longer.
const LONGEST_HOURS: f64 = 240.0;

/// A flight, ready for any route.
pub(crate) struct Crewed<'a> {
    pub patrol: Patrol<'a>,
    /// The rehearsal's ways, in its plane and on its clock.
    pub laid: Vec<LaidWay>,
    /// From the first flight's departure.
    pub delay: f64,
}

impl Crewed<'_> {
    /// The longest that it can last.
    pub(crate) fn hours(&self) -> f64 {
        longest_hours(self.patrol.limits)
    }

    /// The same of another fleet's ways.
    pub(crate) fn lay(&self, fleet: &Fleet) -> Vec<LaidWay> {
        fleet.laid(&self.patrol.chart.plane, self.delay, self.hours())
    }
}

/// It knows a history only blurred, as any search does.
pub(crate) struct Rehearsal<'t> {
    traffic: &'t Traffic<'t>,
    pub trials: Trials<'t>,
    /// For each listed ship, when the last flight that lists it lands, on the first flight's clock.
    listed_until: Vec<f64>,
}

impl<'t> Rehearsal<'t> {
    /// With so many `draws`, or fewer if they would be large.
    pub(crate) fn new(
        traffic: &'t Traffic,
        identify: Distance,
        (stream, draws): (DrawStream, usize),
    ) -> Self {
        let fleet =
            Fleet::new(traffic, &traffic.unheard.blurred, identify.km()).without_empty_days();
        let draws = (SHIPS_DRAWN.0 / fleet.ships()).clamp(SHIPS_DRAWN.1, draws as f64) as usize;
        Self {
            traffic,
            listed_until: vec![0.0; fleet.listed.len()],
            trials: Trials::new(fleet, stream, draws),
        }
    }

    /// `flight` must identify, and the `limits` must limit its fuel.
    pub(crate) fn crewed<'a>(
        &self,
        flight: &Flight,
        limits: &'a Limits,
        chart: Chart,
        delay: f64,
    ) -> Crewed<'a> {
        let (fleet, sensor, world) =
            (&self.trials.fleet, flight.aircraft.sensor, &self.traffic.world);
        let laid = fleet.laid(&chart.plane, delay, longest_hours(limits));
        let still_air_hours =
            limits.fuel.gauge(&limits.aircraft).full_km / limits.aircraft.air_km(1.0);
        let hours = longest_hours(limits).min(1.1 * still_air_hours);
        let ships = self.traffic.ships.iter().map(|predicted| predicted.ship);
        let offshore_km = ships
            .chain(world.history.ships().first())
            .find_map(|ship| world.offshore.offshore_km(ship));
        let shore = offshore_km.map(|km| (self.traffic.shore.clone(), km));
        let sea = CountedWaters::new(shore, chart.plane.centre(), chart.sphere.extent_km);
        let mut expectation = Expectation::new((fleet, &laid), &self.left(), (&sensor, hours), sea);
        for (ship, until) in self.listed_until.iter().enumerate() {
            expectation.leave_to_another(ship, until - delay);
        }
        let identify_km = flight.aircraft.identify.map_or(0.0, Distance::km);
        Crewed { patrol: Patrol { chart, limits, sensor, identify_km, expectation }, laid, delay }
    }

    /// With the order and the numbers that do best. Both depend on nothing but the route and the
    /// traffic, so that a route is flown alike by every command. One that is stopped is unfinished.
    pub(crate) fn briefed<'a>(
        &self,
        crewed: &'a Crewed,
        route: &Itinerary<Position>,
        is_stopped: &dyn Fn() -> bool,
    ) -> Brief<'a> {
        let mut brief = Brief::new(&crewed.patrol, route);
        brief.improve_order(2, ORDERING_WORK / 4.0);
        let added = |brief: &Brief| {
            self.trials.added(brief, (&crewed.laid, crewed.delay), 0..self.trials.draws.len())
        };
        let (mut best, has_unheard) =
            (added(&brief), brief.unheard_ships().iter().any(|&ships| ships > 0.0));
        let in_hand: fn(&mut DiversionRule) -> &mut f64 = |rule| &mut rule.in_hand_km;
        let changes: [(_, &[f64]); 3] = [
            (in_hand, if has_unheard { &[0.5, 0.5, 1.5] } else { &[] }),
            (|rule| &mut rule.near_km, &[1.6, 0.5]),
            (|rule| &mut rule.corridor_km, &[Patrol::WIDER_CORRIDOR]),
        ];
        for (number, factors) in changes {
            for factor in factors {
                if is_stopped() {
                    return brief;
                }
                let (kept, mut tried) = (brief.rule, brief.rule);
                *number(&mut tried) *= factor;
                brief.set_rule(tried);
                let own = added(&brief);
                if is_clearly_more(&own, &best) { best = own } else { brief.set_rule(kept) }
            }
        }
        brief.improve_order(2, ORDERING_WORK);
        brief
    }

    /// Makes a flight's work known to those that are briefed after it.
    pub(crate) fn commit(&mut self, crewed: &Crewed, brief: &Brief) {
        let logs =
            self.trials.flown(brief, (&crewed.laid, crewed.delay), 0..self.trials.draws.len());
        let landing = crewed.delay + logs.iter().map(|log| log.hours()).fold(0.0, f64::max);
        self.trials.credit(&logs, crewed.delay);
        for (ship, _) in brief.order() {
            self.listed_until[ship] = self.listed_until[ship].max(landing);
        }
    }

    /// For each way, the chance that no flight so far identifies a ship on it. Few are drawn often,
    /// so that is told by their ship, or else by their place.
    fn left(&self) -> Vec<f64> {
        let Trials { fleet, draws, credits } = &self.trials;
        let group = |way: usize| match fleet.ways[way].source {
            Source::Listed(ship, _) => Ok(ship),
            _ => Err(fleet.ways[way].trajectory.point(2.0).map(|km| (km / CUBE_KM) as i32)),
        };
        let mut counts = FxHashMap::<_, (f64, f64)>::default();
        for (ship, credit) in
            draws.iter().zip(credits).flat_map(|(draw, credits)| draw.ships.iter().zip(credits))
        {
            let (left, all) = counts.entry(group(ship.way)).or_default();
            (*left, *all) = (*left + f64::from(credit.identified_at.is_infinite()), *all + 1.0);
        }
        (0..fleet.ways.len())
            .map(|way| counts.get(&group(way)).map_or(1.0, |(left, all)| left / all))
            .collect()
    }
}

fn longest_hours(limits: &Limits) -> f64 {
    limits.fuel.most_hours(&limits.aircraft).min(LONGEST_HOURS)
}

/// By more than the standard error of their differences, draw for draw.
fn is_clearly_more(own: &[f64], other: &[f64]) -> bool {
    let (gains, count) =
        (|| own.iter().zip(other).map(|(own, other)| own - other), own.len() as f64);
    let mean = gains().sum::<f64>() / count;
    mean > (gains().map(|gain| (gain - mean).powi(2)).sum::<f64>() / (count * (count - 1.0))).sqrt()
        + 1e-9
}
