//! The search's outer loop: many short annealing runs, bred from the best so far.
//!
//! Every run has its own seed and a fixed amount of work, and the pool changes only between
//! generations, so the result does not depend on how runs are shared among threads.

use geo::Coord;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;

use super::pool::{Found, Pool};
use crate::Monitor;
use crate::flight::Itinerary;
use crate::planner::auto::annealing::anneal::{Cooling, Heat, Scale, anneal};
use crate::planner::auto::annealing::editor::RandomEditor;
use crate::planner::auto::budget::Budget;
use crate::planner::auto::changes::rules::Rules;
use crate::planner::auto::changes::tour::Tour;
use crate::planner::auto::points::cloud::PointCloud;
use crate::planner::problem::Problem;

/// At normal effort, this many runs found the pool.
const FOUNDERS: f64 = 26.0;
/// Parents come from this many of the best at first, and from the best two at last.
const PARENTS: f64 = 12.0;
/// As a share of all the ships.
const NEXT_TO_NOTHING: f64 = 1e-6;
/// The shares of the search by which founding must end, and at which breeding does.
pub(crate) const FOUNDING_ENDS: f64 = 0.5;
pub(crate) const BREEDING_ENDS: f64 = 0.85;

pub(crate) const FOUNDING_HEAT: Heat = Heat { hot: 0.12, cold: 0.004 };
pub(crate) const BREEDING_HEAT: Heat = Heat { hot: 0.04, cold: 0.004 };

/// A round of polishing on the fine cloud.
pub(crate) struct Polish {
    /// How many runs the routes share.
    pub runs: usize,
    pub heat: Heat,
    /// The shares of the search at which it begins and ends.
    pub span: (f64, f64),
    /// Whether its routes must keep the rules when rounded too.
    pub rounds: bool,
    /// If so, it has this much work for each run, and neither the clock nor a stop cuts it short.
    pub overtime: Option<f64>,
}

pub(crate) struct Evolution<'a> {
    problem: &'a Problem<'a>,
    pub rules: Rules<'a>,
    budget: Budget<'a>,
    scale: Scale,
    /// The value of the middling route of the first generation.
    middling: f64,
}

impl<'a> Evolution<'a> {
    pub(crate) fn new(problem: &'a Problem<'a>, rules: Rules<'a>, budget: Budget<'a>) -> Self {
        let scale = Scale::new(1.0, rules.range_km(), &rules);
        Self { problem, rules, budget, scale, middling: 0.0 }
    }

    /// The best shapes of route on a coarse cloud. `starts` join the first generation.
    pub(crate) fn explore(&mut self, cloud: &PointCloud, starts: &[Itinerary<Coord>]) -> Pool {
        let growth = self.budget.growth();
        let work = self.budget.run_work();
        let founders = ((FOUNDERS * growth) as usize).max(starts.len() + 4).next_multiple_of(2);
        let built = self.each(founders, work / 10.0, |this, index, rng| {
            let wanted = index <= starts.len() || this.budget.is_before(FOUNDING_ENDS / 2.0);
            wanted.then(|| this.build(cloud, starts.get(index), rng, work))?
        });
        self.rescale(&built);

        let mut pool = Pool::new();
        let refined = self.each(built.len(), work, |this, index, rng| {
            let heat = FOUNDING_HEAT.varied(rng);
            this.refine(
                &mut Tour::new(cloud, this.rules, &built[index].route),
                rng,
                heat,
                work,
                FOUNDING_ENDS,
            )
        });
        let mut values: Vec<f64> = refined.iter().map(|found| found.value).collect();
        values.sort_by(f64::total_cmp);
        self.middling = values.get(values.len().saturating_sub(1) / 2).copied().unwrap_or(0.0);
        pool.admit(refined, |found| found.merit(&self.scale));
        self.rescale(pool.best());

        while !pool.best().is_empty() && self.budget.is_before(BREEDING_ENDS - 0.03 / growth) {
            let left = 1.0 - self.budget.progress() / BREEDING_ENDS;
            let parents = pool.top(2 + (left * PARENTS * growth.sqrt()) as usize);
            let children = self.each(self.budget.brood(), work, |this, _, rng| {
                this.breed(cloud, parents, rng, work)
            });
            pool.admit(children, |found| found.merit(&self.scale));
        }
        pool
    }

    /// Whether most runs that began afresh fell well short of `best`, which may then be short of the best there is.
    pub(crate) fn is_in_doubt(&self, best: &Found) -> bool {
        const AGREEING: f64 = 0.98;
        self.middling < AGREEING * best.value
    }

    /// `parents` with their waypoints settled on a fine cloud, best first.
    pub(crate) fn polish(
        &mut self,
        cloud: &PointCloud,
        parents: &[Found],
        polish: &Polish,
    ) -> Vec<Found> {
        let Polish { runs, heat, span, rounds, overtime } = *polish;
        let work = overtime.unwrap_or(self.budget.total_work * (span.1 - span.0) / runs as f64);
        let turn =
            (span.1 - self.budget.progress()) / runs.div_ceil(rayon::current_num_threads()) as f64;
        let mut polished = self.each(runs, work, |this, index, rng| {
            let tour = &mut Tour::new(cloud, this.rules, &parents.iter().cycle().nth(index)?.route);
            if rounds {
                tour.start_rounding(this.problem);
                RandomEditor { tour, rng }.mend_rounding();
            }
            if overtime.is_none() {
                return this.refine(
                    tour,
                    rng,
                    heat,
                    work,
                    (this.budget.progress() + turn).min(span.1),
                );
            }
            let route = anneal(
                tour,
                rng,
                &this.scale,
                &Cooling { heat, work, deadline: None },
                &Monitor::default(),
            )?;
            tour.replace(&route);
            Some(Found::of(tour))
        });
        polished.sort_by(|a, b| b.merit(&self.scale).total_cmp(&a.merit(&self.scale)));
        polished
    }

    fn build(
        &self,
        cloud: &PointCloud,
        start: Option<&Itinerary<Coord>>,
        rng: &mut Pcg64Mcg,
        work: f64,
    ) -> Option<Found> {
        let is_barred = |at| self.problem.is_in_a_zone(at);
        let mut built = |rules| {
            let mut editor = RandomEditor { tour: &mut Tour::unplanned(cloud, rules), rng };
            editor.build(start, is_barred, work)?;
            Some(Found::of(editor.tour))
        };
        match built(self.rules) {
            Some(found) if found.value > NEXT_TO_NOTHING => Some(found),
            found if self.rules.is_open() || self.rules.airspaces[0].is_a_maze() => found,
            // Every ship may lie behind several zones.
            found => built(self.rules.patient()).or(found),
        }
    }

    fn breed(
        &self,
        cloud: &PointCloud,
        parents: &[Found],
        rng: &mut Pcg64Mcg,
        work: f64,
    ) -> Option<Found> {
        let mut pick = || (rng.random::<f64>().powf(1.5) * parents.len() as f64) as usize;
        let (mother, father, mut heat) = (pick(), pick(), BREEDING_HEAT.varied(rng));
        let mut editor =
            RandomEditor { tour: &mut Tour::new(cloud, self.rules, &parents[mother].route), rng };
        match editor.below(20) {
            0..8 if mother != father => editor.splice(&parents[father].route),
            0..17 => {
                editor.tear();
                if editor.rng.random() {
                    editor.graft();
                }
            }
            _ => heat.hot *= 2.0,
        }
        editor.trim((work / 2.0) as u64);
        editor.grow((work / 3.0) as u64);
        let left = (work - editor.tour.work as f64).max(work / 2.0);
        self.refine(editor.tour, editor.rng, heat, left, BREEDING_ENDS + 0.03)
    }

    /// Anneals a tour. A search by the clock must be done with it by the share `ends` of its time.
    fn refine(
        &self,
        tour: &mut Tour,
        rng: &mut Pcg64Mcg,
        heat: Heat,
        work: f64,
        ends: f64,
    ) -> Option<Found> {
        let cooling = Cooling { heat, work, deadline: self.budget.deadline(ends) };
        let route = anneal(tour, rng, &self.scale, &cooling, self.budget.monitor)?;
        tour.replace(&route);
        Some(Found::of(tour))
    }

    fn each(
        &mut self,
        count: usize,
        work: f64,
        task: impl Fn(&Self, usize, &mut Pcg64Mcg) -> Option<Found> + Sync,
    ) -> Vec<Found> {
        let found = self.budget.run(count, work, |index, rng| task(self, index, rng));
        self.budget.spend(count, work);
        found
    }

    /// Sets temperatures and prices by the best of `routes`.
    pub(crate) fn rescale(&mut self, routes: &[Found]) {
        if let Some(best) = routes.iter().max_by(|a, b| a.value.total_cmp(&b.value)) {
            self.scale = Scale::new(best.value, 2.0 * best.fuel_km, &self.rules);
        }
    }
}
