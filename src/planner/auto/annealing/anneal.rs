//! Simulated annealing, with the range held by an augmented Lagrangian.
//!
//! A hard wall at the range would forbid every move that lengthens one part of the route before
//! another shortens. So distance has a price, which rises while the route is too long and falls
//! while it is short. Only routes within the range are ever kept.

use std::time::Instant;

use geo::Coord;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::editor::RandomEditor;
use crate::Monitor;
use crate::flight::Itinerary;
use crate::planner::auto::changes::rules::Rules;
use crate::planner::auto::changes::tour::Tour;

const STEPS_PER_BATCH: usize = 32;
/// The share of a route's value that it would give up to be of no length, and to have one waypoint
/// fewer: enough that distance and turns which gain nothing are not flown.
const THRIFT_FOR_DISTANCE: f64 = 5e-4;
const THRIFT_FOR_WAYPOINT: f64 = 1e-5;
/// How much of the penalty's pull passes into the price after each batch.
const PRICE_RATE: f64 = 0.05;
/// A change is not evaluated if it would have to earn over this many times the route's average.
const MOST_HOPED: f64 = 2.0;
/// Below this heat a route's shape has set, and most steps are small ones.
const SET_HEAT: f64 = 0.003;

/// A run's first and last temperatures, as shares of the value that a typical leg earns.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Heat {
    pub hot: f64,
    pub cold: f64,
}

impl Heat {
    /// No one starting temperature suits every problem, so runs differ.
    pub(crate) fn varied(self, rng: &mut Pcg64Mcg) -> Self {
        Self { hot: self.hot * rng.random_range(0.5..2.0), ..self }
    }

    /// The part of a run that is its stage of this index, of so many.
    pub(crate) fn stage(self, index: u32, count: u32) -> Self {
        let after = |stages: u32| {
            self.hot * (self.cold / self.hot).powf(f64::from(stages) / f64::from(count))
        };
        Self { hot: after(index), cold: after(index + 1) }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Cooling {
    pub heat: Heat,
    pub work: f64,
    /// The run cools faster if that is what it takes to end by then.
    pub deadline: Option<Instant>,
}

/// The size of a good route, against which temperatures and prices are set.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Scale {
    value: f64,
    fuel_km: f64,
    legs: f64,
}

impl Scale {
    pub(crate) fn new(value: f64, fuel_km: f64, rules: &Rules) -> Self {
        let fuel_km = fuel_km.min(rules.range_km());
        let legs = (fuel_km / (2.0 * rules.stride_km)).max(2.0).min(rules.most_legs as f64);
        Self { value: value.max(1e-9), fuel_km, legs }
    }

    pub(crate) fn first_price(&self) -> f64 {
        0.5 * self.value / self.fuel_km
    }

    /// A route's value, less the small charges for its distance and waypoints.
    pub(crate) fn merit(&self, value: f64, fuel_km: f64, waypoints: usize) -> f64 {
        value
            - self.value
                * (THRIFT_FOR_DISTANCE * fuel_km / self.fuel_km
                    + THRIFT_FOR_WAYPOINT * waypoints as f64)
    }
}

/// The conditions for one batch of steps.
struct Batch<'a> {
    scale: &'a Scale,
    heat: f64,
    temperature: f64,
    /// Value per km, and how fast it rises for each km past the range.
    price: f64,
    stiffness: f64,
}

impl<'a> Batch<'a> {
    fn new(scale: &'a Scale, heat: f64, price: f64) -> Self {
        let stiffness = 2.0 / heat.sqrt() * scale.value / scale.fuel_km.powi(2);
        Self { scale, heat, temperature: heat * scale.value / scale.legs, price, stiffness }
    }

    fn cost(&self, fuel_km: f64, waypoints: usize, range_km: f64) -> f64 {
        let pull = (self.price + self.stiffness * (fuel_km - range_km)).max(0.0);
        // There are many more ways to add an idle waypoint than to drop one; this evens them out.
        let crowding = 0.5 * self.temperature * waypoints as f64;
        pull * pull / (2.0 * self.stiffness) + crowding - self.scale.merit(0.0, fuel_km, waypoints)
    }

    /// Tries one change, and makes it if it passes. The dearest tests come last.
    fn step(&self, tour: &mut Tour, rng: &mut Pcg64Mcg) -> Option<()> {
        let (range_km, stride_km, scale) =
            (tour.draft.rules.range_km(), tour.draft.rules.stride_km, self.scale);
        let has_set = self.heat < SET_HEAT && !tour.cloud.sensor.has_hard_edge();
        let is_untangled = RandomEditor { tour, rng }
            .propose(3.0 * stride_km * self.heat.sqrt(), if has_set { 0.2 } else { 0.55 })?;
        let fuel_km = tour.measure()?;
        let luck = -self.temperature * f64::from((1.0 - rng.random::<f32>()).ln());
        let standing = self.cost(tour.fuel_km, tour.len(), range_km) + luck;
        let needed = self.cost(fuel_km, tour.draft.len(), range_km) - standing;
        // Inspections and rounding change the fuel, as each is taken into account.
        let pays = |gain: f64, tour: &Tour| match tour.draft_fuel_km() {
            km if km == fuel_km => gain >= needed,
            km => gain >= self.cost(km, tour.draft.len(), range_km) - standing,
        };
        let average =
            scale.value * ((fuel_km - tour.fuel_km).max(0.0) / scale.fuel_km + 1.0 / scale.legs);
        let passes = needed < (MOST_HOPED * average).min(tour.cloud.left - tour.value + 1e-6)
            && pays(tour.gain(), tour)
            && tour.draft_is_clear(is_untangled)
            && tour.retimed_gain().is_none_or(|gain| pays(gain, tour))
            && tour.round_draft()
            && pays(tour.draft_gain, tour);
        passes.then(|| tour.commit())
    }
}

/// The best route within the range that the run met, if any.
pub(crate) fn anneal(
    tour: &mut Tour,
    rng: &mut Pcg64Mcg,
    scale: &Scale,
    cooling: &Cooling,
    monitor: &Monitor,
) -> Option<Itinerary<Coord>> {
    anneal_on(tour, rng, (scale, &mut scale.first_price()), cooling, monitor)
}

/// The same for one stage of a run, which leaves the tour and the price of fuel for the next.
pub(crate) fn anneal_on(
    tour: &mut Tour,
    rng: &mut Pcg64Mcg,
    (scale, price): (&Scale, &mut f64),
    cooling: &Cooling,
    monitor: &Monitor,
) -> Option<Itinerary<Coord>> {
    let (range_km, Heat { hot, cold }) = (tour.draft.rules.range_km(), cooling.heat);
    let mut best: Option<(f64, Itinerary<Coord>)> = None;
    let mut keep_if_best = |tour: &Tour| {
        let merit = scale.merit(tour.value, tour.fuel_km, tour.len());
        if tour.fuel_km <= range_km && best.as_ref().is_none_or(|(most, _)| merit > *most) {
            best = Some((merit, tour.route()));
        }
    };
    keep_if_best(tour);
    let (began, work_before) = (Instant::now(), tour.work);
    loop {
        let by_clock = |end: Instant| {
            if end > began { began.elapsed().div_duration_f64(end - began) } else { 1.0 }
        };
        let done = ((tour.work - work_before) as f64 / cooling.work)
            .max(cooling.deadline.map_or(0.0, by_clock));
        if done >= 1.0 || monitor.is_stopped() {
            return best.map(|(_, route)| route);
        }
        let batch = Batch::new(scale, hot * (cold / hot).powf(done), *price);
        for _ in 0..STEPS_PER_BATCH {
            if batch.step(tour, rng).is_some() {
                keep_if_best(tour);
            }
        }
        *price = (*price + PRICE_RATE * batch.stiffness * (tour.fuel_km - range_km)).max(0.0);
    }
}
