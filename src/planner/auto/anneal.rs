//! Simulated annealing, with the range held by an augmented Lagrangian.
//!
//! A hard wall at the range would forbid every move that lengthens one part of the route before
//! another shortens. So distance has a price, which rises while the route is too long and falls
//! while it is short. Only routes within the range are ever kept.

use std::time::Instant;

use geo::Coord;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::moves::Mover;
use super::tour::Tour;
use super::tune;
use crate::Monitor;

const STEPS_PER_BATCH: usize = 32;
/// The share of a route's value that it would give up to be of no length, and to have one waypoint
/// fewer: enough that distance and turns which gain nothing are not flown.
const THRIFT_FOR_DISTANCE: f64 = 5e-4;
const THRIFT_FOR_WAYPOINT: f64 = 1e-5;

/// Temperatures are shares of the value that a typical leg earns.
#[derive(Debug, Clone, Copy)]
pub(super) struct Schedule {
    pub hot: f64,
    pub cold: f64,
    pub work: u64,
    /// The run cools faster if that is what it takes to end by then.
    pub deadline: Option<Instant>,
}

/// The sizes against which a search's temperatures and prices are set.
#[derive(Debug, Clone, Copy)]
pub(super) struct Scale {
    pub value: f64,
    pub length_km: f64,
    pub legs: f64,
}

impl Scale {
    /// A route's value, less the small charges for its distance and waypoints.
    pub(super) fn merit(&self, value: f64, length_km: f64, waypoints: usize) -> f64 {
        value
            - self.value
                * (THRIFT_FOR_DISTANCE * length_km / self.length_km
                    + THRIFT_FOR_WAYPOINT * waypoints as f64)
    }
}

/// The best route within the range that the run met, if any.
pub(super) fn anneal(
    tour: &mut Tour,
    rng: &mut Pcg64Mcg,
    scale: &Scale,
    schedule: &Schedule,
    monitor: &Monitor,
) -> Option<Vec<Coord>> {
    let (range_km, stride_km) = (tour.draft.rules.range_km, tour.draft.rules.stride_km);
    let merit = |tour: &Tour| scale.merit(tour.value, tour.length_km, tour.len());
    let mut best = (tour.length_km <= range_km).then(|| (merit(tour), tour.route()));
    let mut price = tune!("PRICE", 0.5) * scale.value / scale.length_km;
    let (began, work_before) = (Instant::now(), tour.work);
    loop {
        let by_clock = schedule
            .deadline
            .map(|end| began.elapsed().div_duration_f64(end.saturating_duration_since(began)));
        let done =
            ((tour.work - work_before) as f64 / schedule.work as f64).max(by_clock.unwrap_or(0.0));
        if done >= 1.0 || monitor.is_stopped() {
            return best.map(|(_, route)| route);
        }
        let heat = schedule.hot * (schedule.cold / schedule.hot).powf(done);
        let temperature = heat * scale.value / scale.legs;
        let stiffness = tune!("STIFF", 1.0) / heat.sqrt() * scale.value / scale.length_km.powi(2);
        let step_km = tune!("STEP", 2.0)
            * stride_km
            * heat.powf(if tour.field.optics.has_hard_edge() {
                tune!("HARDPOW", 0.7)
            } else {
                0.5
            });
        let crowding = tune!("CROWD", 0.5) * temperature;
        let cost = |length_km: f64, waypoints: usize| {
            let pull = (price + stiffness * (length_km - range_km)).max(0.0);
            pull * pull / (2.0 * stiffness) + crowding * waypoints as f64
                - scale.merit(0.0, length_km, waypoints)
        };
        for _ in 0..STEPS_PER_BATCH {
            let Some(length_km) =
                (Mover { tour, rng }).propose(step_km).and_then(|()| tour.measure())
            else {
                continue;
            };
            let luck = -temperature * f64::from((1.0 - rng.random::<f32>()).ln());
            let needed =
                cost(length_km, tour.draft.len()) - cost(tour.length_km, tour.len()) - luck;
            // Extra distance seldom earns many times the route's average, so skip the hopeless.
            let hoped = tune!("HOPE", 3.0)
                * scale.value
                * ((length_km - tour.length_km).max(0.0) / scale.length_km + 1.0 / scale.legs);
            let accepted = needed < hoped.min(1.0 - tour.value + 1e-6)
                && tour.gain() >= needed
                && tour.draft_is_clear()
                && tour.retimed_gain().is_none_or(|gain| gain >= needed);
            if accepted {
                tour.commit();
                if tour.length_km <= range_km
                    && best.as_ref().is_none_or(|(most, _)| merit(tour) > *most)
                {
                    best = Some((merit(tour), tour.route()));
                }
            }
        }
        price = (price + tune!("ETA", 0.05) * stiffness * (tour.length_km - range_km)).max(0.0);
    }
}
