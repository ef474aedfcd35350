//! When simulated flights make their waypoints, and the schedule of their mean.

use super::by_rule::RuledFlight;
use crate::flight::{Itinerary, Schedule};
use crate::simulate::FlightLog;
use crate::{Phase, Position};

pub(super) struct Timeline<'a> {
    ruled: &'a RuledFlight<'a>,
    /// The hour at each waypoint with no diversion, and the mean with them.
    filed: Vec<f64>,
    mean: Vec<f64>,
}

impl<'a> Timeline<'a> {
    pub(super) fn new(ruled: &'a RuledFlight<'a>, logs: &[FlightLog]) -> Self {
        let plain = Schedule::new(&ruled.route, &ruled.limits.aircraft);
        let ends = (0..ruled.legs.len()).map(|leg| plain.after_leg(leg).0);
        let filed: Vec<f64> = std::iter::once(0.0).chain(ends).collect();
        let mut timeline = Self { ruled, mean: vec![0.0; filed.len()], filed };
        for log in logs {
            let own = timeline.hours(log);
            timeline
                .mean
                .iter_mut()
                .zip(own)
                .for_each(|(mean, hours)| *mean += hours / logs.len() as f64);
        }
        timeline
    }

    /// Tells the given route's leg that one flight was on at any hour.
    pub(super) fn leg_at(&self, log: &FlightLog) -> impl Fn(f64) -> usize {
        let (made, legs) = (self.hours(log), &self.ruled.legs);
        move |hours| legs[made[1..].partition_point(|&at| at < hours).min(legs.len() - 1)]
    }

    /// For each waypoint of the given route as it is flown, from what there is for each of the ruled one.
    pub(super) fn by_waypoint(&self, amounts: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.ruled.legs[self.ruled.legs.len() - 1] + 2];
        self.ruled.legs.iter().zip(&amounts[1..]).for_each(|(leg, amount)| sums[leg + 1] += amount);
        sums
    }

    /// With the mean time of the diversions put on the legs, as far as the fuel allows.
    pub(super) fn schedule(&self, route: &Itinerary<Position>) -> Schedule {
        let RuledFlight { limits, legs, .. } = self.ruled;
        let late = |waypoint: usize| self.mean[waypoint] - self.filed[waypoint];
        let (mut added, mut so_far) = (vec![0.0; route.leg_count()], 0.0);
        for (part, &leg) in
            legs.iter().enumerate().filter(|&(_, &leg)| route.phase(leg) == Phase::Search)
        {
            let more = (late(part + 1).min(late(legs.len())) - so_far).max(0.0);
            (added[leg], so_far) = (added[leg] + more, so_far + more);
        }
        // In a wind, the same time spent elsewhere may cost a little more.
        let shares = [1.0, 0.999, 0.99, 0.97, 0.9, 0.7, 0.0];
        let each = shares.map(|share| added.iter().map(|hours| share * hours).collect::<Vec<_>>());
        let mut schedules =
            each.iter().map(|added| Schedule::inspecting(route, &limits.aircraft, added));
        let lawful = schedules.find(|schedule| limits.fuel.lasts(0.0, schedule.fuel_hours()));
        lawful.unwrap_or_else(|| Schedule::new(route, &limits.aircraft))
    }

    /// At each waypoint. One that was dropped gets its share of the time between those beside it.
    fn hours(&self, log: &FlightLog) -> Vec<f64> {
        let (mut hours, last) = (vec![0.0], self.filed.len() - 1);
        for (waypoint, made) in
            log.passed[..last].iter().copied().chain([Some(log.hours())]).enumerate().skip(1)
        {
            let (Some(made), before) = (made, hours.len() - 1) else { continue };
            let (left, filed_hours) =
                (hours[before], (self.filed[waypoint] - self.filed[before]).max(1e-9));
            let share = |between: usize| (self.filed[between] - self.filed[before]) / filed_hours;
            hours.extend(
                (before + 1..=waypoint)
                    .map(|between| left + (made - left).max(0.0) * share(between)),
            );
        }
        hours
    }
}
