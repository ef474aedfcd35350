//! How much searching to do, and how much of it is done.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use crate::{Effort, Monitor, Search};

/// The work of [`Effort::Normal`] for still ships, in the units that a tour counts.
const NORMAL_WORK: f64 = 6.6e7;
/// Moving ships take more, since a change also shifts the timing of every later leg.
const MOVING_FACTOR: f64 = 1.9;
/// Ships on bending paths are too uncertain for the last half percent to be real, and cost more for
/// each unit.
const BENDING_FACTOR: f64 = 1.3;
/// About what one core does in a second. It only sizes the runs of a search by the clock.
const WORK_PER_SECOND: f64 = 5e7;
/// At normal effort, a run takes this share of a flight's work.
const RUN_SHARE: f64 = 1.0 / 96.0;
/// However long the ships took to forecast, a search has this share of its time limit.
const LEAST_OF_LIMIT: f64 = 0.6;

/// How the ships of a search move.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Motion {
    Still,
    Straight,
    Bending,
}

pub(super) struct Budget<'a> {
    pub monitor: &'a Monitor,
    pub total_work: f64,
    spent_work: f64,
    /// How many flights share the work.
    flights: f64,
    /// The seed of the next run.
    stream: u64,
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
            flights: 1.0,
            stream: first_stream(search.seed),
            clock: time.map(|time| (Instant::now(), time)),
        }
    }

    /// For so many flights, each with `share` of the work that it would have alone.
    pub(super) fn for_flights(self, flights: usize, share: f64) -> Self {
        let (flights, is_timed) = (flights as f64, self.clock.is_some());
        Self {
            flights,
            total_work: self.total_work * if is_timed { 1.0 } else { flights * share },
            ..self
        }
    }

    /// With other random choices than its search's own.
    pub(super) fn with_seed(self, seed: u64) -> Self {
        Self { stream: first_stream(seed), ..self }
    }

    /// The work of one run on one flight.
    pub(super) fn run_work(&self) -> f64 {
        self.total_work * RUN_SHARE / self.growth() / self.flights
    }

    /// A longer search has more runs and makes each longer, both by about this factor.
    pub(super) fn growth(&self) -> f64 {
        (self.total_work / self.flights / NORMAL_WORK).sqrt().min(30.0)
    }

    /// How many runs to make at once. Only a search by the clock may depend on the threads.
    pub(super) fn brood(&self) -> usize {
        self.clock.map_or(8, |_| 8usize.next_multiple_of(rayon::current_num_threads()))
    }

    /// Runs `count` tasks of about `work` each in parallel, each with its own random stream. They
    /// must then be paid for with [`spend`](Self::spend).
    pub(super) fn run<T: Send>(
        &self,
        count: usize,
        work: f64,
        task: impl Fn(usize, &mut Pcg64Mcg) -> Option<T> + Sync,
    ) -> Vec<T> {
        let finished = AtomicUsize::new(0);
        let run = |index: usize| {
            let found =
                task(index, &mut Pcg64Mcg::seed_from_u64(self.stream.wrapping_add(index as u64)));
            self.report(work * finished.fetch_add(1, Ordering::Relaxed) as f64);
            found
        };
        (0..count).into_par_iter().with_max_len(1).filter_map(run).collect()
    }

    pub(super) fn spend(&mut self, count: usize, work: f64) {
        self.stream = self.stream.wrapping_add(count as u64);
        self.spent_work += work * count as f64;
        self.report(0.0);
    }

    /// Tells the monitor of progress, counting `pending_work` that has yet to be spent here.
    fn report(&self, pending_work: f64) {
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

fn first_stream(seed: u64) -> u64 {
    Pcg64Mcg::seed_from_u64(seed).random()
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
        assert_eq!(multiples, [0.2, 10.0, 1.9, 1.3]);
    }
}
