//! The search's outer loop: many short annealing runs, bred from the best so far.
//!
//! Every run has its own seed and a fixed amount of work, and the pool changes only between
//! generations, so the result does not depend on how runs are shared among threads.

use std::time::{Duration, Instant};

use geo::Coord;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use super::anneal::{Scale, Schedule, anneal};
use super::draft::Rules;
use super::field::Field;
use super::moves::Mover;
use super::pool::{Found, Pool};
use super::tour::Tour;
use super::tune;
use crate::planner::scene::Scene;
use crate::{Effort, Search};

/// The work of [`Effort::Normal`].
const NORMAL_WORK: f64 = 1.5e8;
/// About what one core does in a second. It only sizes the runs of a search by the clock.
const WORK_PER_SECOND: f64 = 0.9e8;

pub(super) struct Evolution<'a> {
    scene: &'a Scene<'a>,
    rules: Rules<'a>,
    search: &'a Search,
    total_work: f64,
    /// When a search by the clock began, and how long it has.
    clock: Option<(Instant, Duration)>,
    scale: Scale,
    runs_started: u64,
    work_spent: f64,
}

impl<'a> Evolution<'a> {
    pub(super) fn new(
        scene: &'a Scene<'a>,
        rules: Rules<'a>,
        search: &'a Search,
        began: Instant,
    ) -> Self {
        let by_effort = tune!("WORK", 1.0)
            * NORMAL_WORK
            * match search.effort {
                Effort::Quick => 0.2,
                Effort::Normal => 1.0,
                Effort::Thorough => 10.0,
            }
            * if scene.has_moving_ships() { 1.7 } else { 1.0 };
        let by_clock = |limit: Duration| {
            limit.as_secs_f64() * WORK_PER_SECOND * rayon::current_num_threads() as f64
        };
        Self {
            scene,
            rules,
            search,
            total_work: search.time_limit.map_or(by_effort, by_clock).max(1e5),
            clock: search.time_limit.map(|limit| (began, limit)),
            scale: Scale { value: 1.0, length_km: rules.range_km, legs: 1.0 },
            runs_started: 0,
            work_spent: 0.0,
        }
    }

    /// The best routes found, best first. `starts` join the first generation.
    pub(super) fn run(
        mut self,
        coarse: &'a Field,
        fine: &'a Field,
        starts: &[Vec<Coord>],
    ) -> Vec<Vec<Coord>> {
        // A longer search both has more runs and makes each longer.
        let growth = (self.total_work / NORMAL_WORK).powf(tune!("GROWTH", 0.5));
        let run_work = self.total_work / (tune!("RUNS", 130.0) * growth);
        let brood = 8.max(2 * self.clock.map_or(0, |_| rayon::current_num_threads()));
        let founders = ((tune!("FOUND", 32.0) * growth) as usize).next_multiple_of(4).max(8);

        let mut pool = Pool::default();
        let built = self.found(coarse, starts, founders, run_work);
        self.rescale(&built);
        pool.admit(
            self.each(built.len(), |evolution, index, rng| {
                let mut tour = Tour::new(coarse, evolution.rules, &built[index].route);
                let hot = tune!("HOT", 0.15) * rng.random_range(0.5..2.0);
                evolution.refine(&mut tour, rng, (hot, tune!("COLD", 0.004)), run_work, 0.5)
            }),
            &self.scale,
        );
        self.rescale(pool.best());
        self.spend(run_work * built.len() as f64);

        let breeding_ends = tune!("BREED", 0.85);
        while !pool.best().is_empty()
            && self.progress() < breeding_ends
            && !self.search.monitor.is_stopped()
        {
            // Parents come from ever fewer of the best.
            let left = 1.0 - self.progress() / breeding_ends;
            let parents = &pool.best()[..pool
                .best()
                .len()
                .min(2 + (left * tune!("POOL", 12.0) * growth.sqrt()) as usize)];
            let children = self.each(brood, |evolution, _, rng| {
                evolution.breed(coarse, parents, rng, run_work, breeding_ends + 0.03)
            });
            pool.admit(children, &self.scale);
            self.spend(run_work * brood as f64);
        }

        let mut finalists = pool;
        let polish_work = self.total_work * (1.0 - breeding_ends);
        let stages = [
            (tune!("P1N", 4.0) as usize, (tune!("P1", 0.008), 0.0005), 0.55, 0.94),
            (2, (0.001, 0.00002), 0.45, 1.0),
        ];
        for (stage, (runs, heat, share, ends)) in stages.into_iter().enumerate() {
            let work = polish_work * share / runs as f64;
            let parents =
                &finalists.best()[..finalists.best().len().min(if stage == 0 { runs } else { 1 })];
            let stage_began = self.progress();
            let waves = runs.div_ceil(rayon::current_num_threads()) as f64;
            let polished = self.each(runs.min(runs * parents.len()), |evolution, index, rng| {
                let mut tour =
                    Tour::new(fine, evolution.rules, &parents[index % parents.len()].route);
                let ends = (evolution.progress() + (ends - stage_began) / waves).clamp(0.0, ends);
                evolution.refine(&mut tour, rng, heat, work, ends)
            });
            if stage == 0 {
                finalists = Pool::default();
            }
            finalists.admit(polished, &self.scale);
            self.spend(work * runs as f64);
        }
        finalists.best().iter().map(|found| found.route.clone()).collect()
    }

    /// The first routes: the given ones, and others built greedily round a random first target.
    fn found(
        &mut self,
        field: &'a Field,
        starts: &[Vec<Coord>],
        count: usize,
        run_work: f64,
    ) -> Vec<Found> {
        let built = self.each(count.max(starts.len() + 4), |evolution, index, rng| {
            let late = evolution.progress() > 0.3 || evolution.search.monitor.is_stopped();
            if late && index > starts.len() {
                return None;
            }
            let is_barred = |at| evolution.scene.is_in_a_zone(at);
            let mut tour = Tour::new(field, evolution.rules, &[Coord::zero()]);
            let mut mover = Mover { tour: &mut tour, rng };
            if starts.get(index).and_then(|start| mover.adopt(start, is_barred)).is_none() {
                mover.start_afresh(is_barred)?;
                let shortest = mover.tour.route();
                mover.graft();
                if mover.tour.length_km > evolution.rules.range_km {
                    mover.tour.replace(&shortest);
                }
            }
            mover.trim();
            mover.grow((run_work / 2.0).max(2e5) as u64);
            Some(Found::of(&tour))
        });
        self.spend(0.1 * run_work * built.len() as f64);
        built
    }

    fn breed(
        &self,
        field: &'a Field,
        parents: &[Found],
        rng: &mut Pcg64Mcg,
        work: f64,
        ends: f64,
    ) -> Option<Found> {
        let mut pick = || {
            &parents[(rng.random::<f64>().powf(tune!("BIAS", 1.5)) * parents.len() as f64) as usize]
                .route
        };
        let (mother, father) = (pick(), pick());
        let mut tour = Tour::new(field, self.rules, mother);
        let mut mover = Mover { tour: &mut tour, rng };
        let kind = mover.rng.random::<f64>();
        let mut hot = tune!("WARM", 0.05) * mover.rng.random_range(0.5..2.0);
        if kind < tune!("SPLICE", 0.4) && !std::ptr::eq(mother, father) {
            mover.splice(father);
        } else if kind < tune!("TEAR", 0.85) {
            mover.tear();
            if mover.rng.random() {
                mover.graft();
            }
        } else {
            hot *= 2.0;
        }
        mover.trim();
        mover.grow((work / 3.0) as u64);
        let left = work - tour.work as f64;
        self.refine(&mut tour, rng, (hot, tune!("COLD", 0.004)), left.max(work / 2.0), ends)
    }

    /// Anneals a tour. A search by the clock must be done with it by the share `ends` of its time.
    fn refine(
        &self,
        tour: &mut Tour,
        rng: &mut Pcg64Mcg,
        (hot, cold): (f64, f64),
        work: f64,
        ends: f64,
    ) -> Option<Found> {
        let deadline = self.clock.map(|(began, limit)| began + limit.mul_f64(ends));
        let schedule = Schedule { hot, cold, work: work as u64 + 1, deadline };
        let route = anneal(tour, rng, &self.scale, &schedule, &self.search.monitor)?;
        tour.replace(&route);
        Some(Found::of(tour))
    }

    /// Runs `count` tasks in parallel, each with its own random stream.
    fn each(
        &mut self,
        count: usize,
        task: impl Fn(&Self, usize, &mut Pcg64Mcg) -> Option<Found> + Sync,
    ) -> Vec<Found> {
        let first = self.runs_started;
        self.runs_started += count as u64;
        let run = |index: usize| {
            let stream = self
                .search
                .seed
                .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                .wrapping_add(first + index as u64);
            task(self, index, &mut Pcg64Mcg::seed_from_u64(stream))
        };
        (0..count).into_par_iter().with_max_len(1).filter_map(run).collect()
    }

    /// Sets temperatures and prices by the best of `routes`.
    fn rescale(&mut self, routes: &[Found]) {
        if let Some(best) = routes.iter().max_by(|a, b| a.value.total_cmp(&b.value)) {
            let length_km = self.rules.range_km.min(2.0 * best.length_km);
            let legs = (self.rules.most_waypoints as f64)
                .min(length_km / (tune!("LEGLEN", 2.0) * self.rules.stride_km))
                .max(2.0);
            self.scale = Scale { value: best.value.max(1e-9), length_km, legs };
        }
    }

    fn spend(&mut self, work: f64) {
        self.work_spent += work;
        self.search.monitor.report(self.progress());
    }

    fn progress(&self) -> f64 {
        self.clock.map_or(self.work_spent / self.total_work, |(began, limit)| {
            began.elapsed().div_duration_f64(limit)
        })
    }
}
