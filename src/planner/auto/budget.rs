//! How much searching to do, and how much of it is done.

use std::time::{Duration, Instant};

use crate::{Effort, Monitor, Search};

/// The work of [`Effort::Normal`] for still ships, in the units that a tour counts.
const NORMAL_WORK: f64 = 7.2e7;
/// Moving ships take more, since a change also shifts the timing of every later leg.
const MOVING_FACTOR: f64 = 1.7;
/// Ships on bending paths are too uncertain for the last half percent to be real, and cost more for
/// each unit.
const BENDING_FACTOR: f64 = 1.2;
/// About what one core does in a second. It only sizes the runs of a search by the clock.
const WORK_PER_SECOND: f64 = 5e7;
/// However long the ships took to forecast, a search has this share of its time limit.
const LEAST_OF_LIMIT: f64 = 0.6;

/// How the ships of a search move.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Motion {
    Still,
    Straight,
    Bending,
}

pub(super) struct Budget<'a> {
    pub monitor: &'a Monitor,
    pub total_work: f64,
    spent_work: f64,
    /// When a search by the clock began, and how long it has.
    clock: Option<(Instant, Duration)>,
}

impl<'a> Budget<'a> {
    pub(super) fn new(search: &'a Search, motion: Motion, began: Instant) -> Self {
        let effort = match search.effort {
            Effort::Quick => 0.2,
            Effort::Normal => 1.0,
            Effort::Thorough => 10.0,
        };
        let by_effort = NORMAL_WORK
            * effort
            * match motion {
                Motion::Still => 1.0,
                Motion::Straight => MOVING_FACTOR,
                Motion::Bending => BENDING_FACTOR,
            };
        let by_clock = |limit: Duration| {
            limit.as_secs_f64() * WORK_PER_SECOND * rayon::current_num_threads() as f64
        };
        let left = |limit: Duration| {
            limit.saturating_sub(began.elapsed()).max(limit.mul_f64(LEAST_OF_LIMIT))
        };
        let time = search.time_limit.map(left);
        Self {
            monitor: &search.monitor,
            total_work: time.map_or(by_effort, by_clock).max(1e5),
            spent_work: 0.0,
            clock: time.map(|time| (Instant::now(), time)),
        }
    }

    /// A longer search has more runs and makes each longer, both by about this factor.
    pub(super) fn growth(&self) -> f64 {
        (self.total_work / NORMAL_WORK).sqrt().min(30.0)
    }

    /// How many runs to make at once. Only a search by the clock may depend on the threads.
    pub(super) fn brood(&self) -> usize {
        self.clock.map_or(8, |_| 8usize.next_multiple_of(rayon::current_num_threads()))
    }

    pub(super) fn spend(&mut self, work: f64) {
        self.spent_work += work;
        self.report(0.0);
    }

    /// Tells the monitor of progress, counting `pending_work` that has yet to be spent here.
    pub(super) fn report(&self, pending_work: f64) {
        self.monitor
            .report(self.progress() + self.clock.map_or(pending_work / self.total_work, |_| 0.0));
    }

    pub(super) fn progress(&self) -> f64 {
        self.clock.map_or(self.spent_work / self.total_work, |(began, limit)| {
            began.elapsed().div_duration_f64(limit)
        })
    }

    /// Whether the search may go on with a phase that ends at this share of it.
    pub(super) fn is_before(&self, share: f64) -> bool {
        self.progress() < share && !self.monitor.is_stopped()
    }

    /// When this share of a search by the clock is up.
    pub(super) fn deadline(&self, share: f64) -> Option<Instant> {
        self.clock
            .and_then(|(began, limit)| began.checked_add(limit.mul_f64(share.clamp(0.0, 1.0))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slow_start_leaves_a_search_by_the_clock_all_its_phases() {
        let search = Search { time_limit: Some(Duration::from_secs(100)), ..Search::default() };
        let long_ago =
            Instant::now().checked_sub(Duration::from_secs(100)).unwrap_or_else(Instant::now);
        let budget = Budget::new(&search, Motion::Still, long_ago);
        assert!(budget.clock.is_some_and(|(_, time)| time >= Duration::from_secs(60)));
        assert!(budget.is_before(0.5));
    }

    #[test]
    fn effort_is_a_multiple_of_the_normal_work_and_moving_ships_get_more() {
        let work = |effort, motion| {
            let search = Search { effort, ..Search::default() };
            Budget::new(&search, motion, Instant::now()).total_work
        };
        let others = [
            (Effort::Quick, Motion::Still),
            (Effort::Thorough, Motion::Still),
            (Effort::Normal, Motion::Straight),
            (Effort::Normal, Motion::Bending),
        ];
        let multiples =
            others.map(|(effort, moves)| work(effort, moves) / work(Effort::Normal, Motion::Still));
        assert_eq!(multiples, [0.2, 10.0, 1.7, 1.2]);
    }
}
