//! The search for a programme. Unwatched water has a price in ships, which adapts until the days just
//! keep their share, and each day is planned in turn for its ships and what the others leave.

use std::f64::consts::TAU;
use std::time::Instant;

use geo::{Coord, Vector2DOps};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::choice::{RouteOffer, ShipFigures, best, total};
use super::record::{Programme, Watch};
use super::waters::{WatchGrid, multiply};
use crate::failure::Fallible;
use crate::flight::{Fitted, Itinerary};
use crate::forecast::{GridCell, Trajectory};
use crate::judge::unheard_blurred;
use crate::message::message;
use crate::model::segment::unit_at;
use crate::planner::problem::{Problem, prepared_to_plan};
use crate::planner::task::AutoTask;
use crate::scenario::{Prepared, Reach, Traffic};
use crate::{
    Effort, Failure, FailureCode, FlightPlan, Method, Position, Scenario, Search, Setting, Warning,
    WarningCode,
};

/// What was searched counts half after this many days.
const HALF_LIFE_DAYS: f64 = 4.0;
/// Water that is surely watched keeps this share of its price, so that days differ even when all is.
const STILL_WORTH: f32 = 0.02;
/// The price's logarithm moves by this much for each share of the ships over what is to be kept.
const PRICE_GAIN: f64 = 15.0;
/// A larger factor at one step would leap between a day that is all ships and one that is all water.
const PRICE_STEP: f64 = 1.35;
/// In the first round each day favours one side of the waters, by up to this factor.
const FAVOUR: f64 = 2.0;
/// On the share to keep, with one day of history.
const MARGIN: f64 = 0.1;
/// Less of the waters than this out of reach is not worth a warning.
const NOTICEABLE: f64 = 0.005;

struct DayRoute {
    plan: FlightPlan,
    ships: ShipFigures,
    missed: Vec<f32>,
}

/// One day, and the routes found for it, the latest last.
struct Day<'a> {
    problem: Problem<'a>,
    task: AutoTask,
    /// That of its standard route. The others are less fitted to the ships, so it errs low.
    fitted: Option<Fitted>,
    standard_ships: ShipFigures,
    candidates: Vec<DayRoute>,
    /// Whether the latest was planned to watch.
    is_planned: bool,
}

/// `days` has a scenario for each, made from `whole`.
pub(super) fn plan_days(
    whole: &Scenario,
    days: &[Scenario],
    search: &Search,
    watch: &Watch,
) -> Fallible<Programme> {
    let search = &Search { method: Method::Auto, ..search.clone() };
    let grid =
        WatchGrid::new(&watch.waters, &whole.world, &whole.roster.flights[0].aircraft.sensor)?;
    let prepared: Vec<_> =
        days.iter().map(|day| prepared_to_plan(day, 1.0)).collect::<Fallible<_>>()?;
    let (in_reach, beyond_reach) = in_reach(&grid, prepared[0].horizons[0].reach)?;
    let everywhere = grid.priced(|cell| f64::from(in_reach[cell]));
    let widest: Vec<Traffic> =
        prepared.iter().map(|day| day.each[0].with_density(&everywhere)).collect();
    let parts = 2 + rounds_at(search.effort, days.len()).0 * days.len();
    let mut all = Vec::<Day>::new();
    let (mut standard, mut missed_by_standard) = (None, vec![1.0; grid.cells.len()]);
    for (index, scenario) in days.iter().enumerate() {
        let mut day = Day::new(scenario, (&prepared[index], &widest[index]), search)?;
        if index == 0 || index == 1 && scenario.ships.len() < days[0].ships.len() {
            let plan = day.task.solve(&day.problem, &search.part(index, parts), Instant::now())?;
            standard = Some((plan.itinerary(), Fitted::of(&plan.route())));
        }
        let Some((route, fitted)) = &standard else { continue };
        day.fitted = *fitted;
        let candidate = day.judged(route, &grid, search)?;
        multiply(&mut missed_by_standard, &candidate.missed);
        day.standard_ships = candidate.ships;
        // A day's own wind may rule it out.
        day.candidates.extend(candidate.plan.violations.is_empty().then_some(candidate));
        all.push(day);
    }
    let before = missed_before(whole, &grid);
    let rounds = Rounds { grid: &grid, in_reach: &in_reach, before: &before, search, parts };
    let keep = [watch.keep, with_margin(watch.keep, all[0].problem.traffic.unheard.days)];
    rounds.run(&mut all, keep)?;

    let [standard_ships, blurred] = total(all.iter().map(|day| day.standard_ships));
    let offers: Vec<Vec<RouteOffer>> = all.iter().map(Day::offers).collect();
    let chosen = best(&offers, &grid, &before, [keep[0] * standard_ships, keep[1] * blurred]);
    let take = |(mut day, index): (Day, usize)| day.candidates.swap_remove(index).plan;
    let plans: Vec<FlightPlan> = all.into_iter().zip(chosen).map(take).collect();
    let missed = grid.missed_by_all(&plans);
    let with_earlier = missed.iter().zip(&before).map(|(missed, before)| missed * before);
    let mut programme = Programme {
        days: plans,
        watched: grid.watched(missed.iter().copied()),
        watched_by_standard: grid.watched(missed_by_standard),
        watched_with_earlier: whole.world.searched.first().map(|_| grid.watched(with_earlier)),
        standard_ships,
        seed: search.seed,
        grid,
        missed,
        ..Programme::default()
    };
    programme.warn(
        [beyond_reach, programme.shortfall(watch.keep), programme.sameness()].into_iter().flatten(),
    );
    Ok(programme)
}

/// How often each day is planned, and with what effort. The price settles better in many short
/// searches than in a few long ones.
fn rounds_at(effort: Effort, days: usize) -> (usize, Effort) {
    const SEARCHES_TO_SETTLE: usize = 25;
    match effort {
        Effort::Quick => (3, Effort::Quick),
        Effort::Normal => (SEARCHES_TO_SETTLE.div_ceil(days).clamp(3, 5), Effort::Quick),
        Effort::Thorough => (8, Effort::Normal),
    }
}

/// The routes are chosen on the very days that say what they keep, so they aim higher.
fn with_margin(keep: f64, days_of_history: usize) -> f64 {
    if days_of_history == 0 {
        keep
    } else {
        (keep * (1.0 + MARGIN / (days_of_history as f64).sqrt())).min(1.0)
    }
}

impl<'a> Day<'a> {
    /// `widest` is its traffic with all the waters, for which its plane must have room.
    fn new(
        scenario: &'a Scenario,
        (prepared, widest): (&'a Prepared, &'a Traffic<'a>),
        search: &Search,
    ) -> Fallible<Self> {
        let (flight, own) = (&scenario.roster.flights[0], &prepared.each[0]);
        let bounds = || (scenario.roster.limits[0].clone(), prepared.horizons[0].reach);
        let of = |traffic| Problem::new(traffic, flight, bounds(), search.initial.as_ref());
        let wide = if own.is_out_of_reach { None } else { of(widest)?.with_traffic(own) };
        // With no ship to sight, this gives the cause.
        let problem = wide.map_or_else(|| of(own), Ok)?;
        let task = AutoTask::among_others(&problem, search)?;
        let (fitted, standard_ships, candidates, is_planned) = Default::default();
        Ok(Self { problem, task, fitted, standard_ships, candidates, is_planned })
    }

    fn judged(
        &self,
        route: &Itinerary<Position>,
        grid: &WatchGrid,
        search: &Search,
    ) -> Fallible<DayRoute> {
        let plan = self.task.finish(&self.problem, (route, self.fitted), &[], search)?;
        let sensor = &self.problem.flight.aircraft.sensor;
        let by_luck = plan.from_history.as_ref().map_or(0.0, |unheard| {
            let holds = 1.0 - self.fitted.map_or(0.0, |fitted| fitted.excess);
            unheard.expected_ships
                - holds * unheard_blurred(&plan.schedule, self.problem.traffic, sensor)
        });
        Ok(DayRoute {
            ships: [plan.expected_ships, plan.expected_ships - by_luck],
            missed: grid.missed_by(&plan.schedule, sensor, 0),
            plan,
        })
    }

    fn latest(&self) -> Option<&DayRoute> {
        self.candidates.last().filter(|_| self.is_planned)
    }

    fn offers(&self) -> Vec<RouteOffer<'_>> {
        let each = self.candidates.iter();
        each.map(|it| RouteOffer { ships: it.ships, missed: &it.missed }).collect()
    }
}

struct Rounds<'a> {
    grid: &'a WatchGrid,
    in_reach: &'a [bool],
    before: &'a [f32],
    search: &'a Search,
    /// How many shares the whole work has. The standard routes have had two.
    parts: usize,
}

impl Rounds<'_> {
    /// Leaves each day with at least one candidate.
    fn run(&self, days: &mut [Day], keep: [f64; 2]) -> Fallible<()> {
        let (mut dice, mut done) = (Pcg64Mcg::seed_from_u64(self.search.seed), 2);
        let (mut order, first_price) =
            (Vec::from_iter(0..days.len()), self.first_price(&days[0], keep[1]));
        let mut price = first_price;
        let (rounds, effort) = rounds_at(self.search.effort, days.len());
        for round in 0..rounds {
            order.shuffle(&mut dice);
            for &index in &order {
                let search = Search {
                    effort,
                    is_a_step: true,
                    seed: dice.random(),
                    ..self.search.part(done, self.parts)
                };
                done += 1;
                let favoured = (round == 0).then(|| unit_at(TAU * dice.random::<f64>()));
                self.plan_day(days, index, (price, favoured), &search)?;
                let step = (PRICE_GAIN * spare(days, keep)).exp();
                price = (price * step.clamp(1.0 / PRICE_STEP, PRICE_STEP))
                    .clamp(first_price / 100.0, first_price * 100.0);
            }
        }
        match days.iter().find(|day| day.candidates.is_empty()) {
            Some(day) => Err(day.task.no_route(&day.problem)),
            None => Ok(()),
        }
    }

    /// For all the waters: a flight over fresh water is worth about the ships that may be given up.
    fn first_price(&self, day: &Day, keep: f64) -> f64 {
        let Problem { limits, flight, traffic, .. } = &day.problem;
        let swept_km2 =
            limits.fuel.most_km(&limits.aircraft) * flight.aircraft.sensor.sweep_width().km();
        let ships = day.standard_ships[0].max(0.05 * traffic.total_weight());
        ships * (5.0 * (1.0 - keep)).max(0.05) / (swept_km2 / self.grid.km2()).min(1.0)
    }

    fn plan_day(
        &self,
        days: &mut [Day],
        index: usize,
        (price, favoured): (f64, Option<Coord>),
        search: &Search,
    ) -> Fallible<()> {
        let mut left = self.before.to_vec();
        let others = days.iter().enumerate().filter(|(other, _)| *other != index);
        for other in others.filter_map(|(_, day)| day.latest()) {
            let each = left.iter_mut().zip(&other.missed);
            each.for_each(|(left, missed)| *left *= missed.max(STILL_WORTH));
        }
        let (day, favour) = (&mut days[index], self.favour(favoured));
        let waters = self.grid.priced(|cell| {
            price * favour[cell] * f64::from(left[cell]) * f64::from(self.in_reach[cell])
        });
        let traffic = day.problem.traffic.with_density(&waters);
        let start = day.latest().map(|latest| latest.plan.itinerary());
        let found = day.problem.with_traffic(&traffic);
        let found = found.and_then(|problem| day.task.afresh(&problem, search, start.as_ref()));
        if let Some(route) = found.filter(|route| Some(route) != start.as_ref()) {
            day.candidates.push(day.judged(&route, self.grid, self.search)?);
            day.is_planned = true;
        }
        Ok(())
    }

    /// For each cell, a factor on its price that rises across the waters in this direction.
    fn favour(&self, direction: Option<Coord>) -> Vec<f64> {
        let along = |cell: &GridCell| {
            let place = Coord { x: f64::from(cell.column), y: f64::from(cell.row) };
            place.dot_product(direction.unwrap_or_default())
        };
        let along: Vec<f64> = self.grid.cells.iter().map(along).collect();
        let [low, high] = [f64::min, f64::max].map(|end| along.iter().copied().fold(along[0], end));
        along
            .iter()
            .map(|at| FAVOUR.powf((2.0 * at - low - high) / (high - low).max(1.0)))
            .collect()
    }
}

/// The share of the standard route's ships that the days planned so far sight beyond `keep`.
fn spare(days: &[Day], keep: [f64; 2]) -> f64 {
    let planned = || days.iter().filter_map(|day| Some((day.latest()?.ships, day.standard_ships)));
    let (ships, standard) = (total(planned().map(|it| it.0)), total(planned().map(|it| it.1)));
    let figures = (0..2).filter(|&figure| standard[figure] > 0.0);
    figures.map(|it| ships[it] / standard[it] - keep[it]).reduce(f64::min).unwrap_or(0.0)
}

/// Whether each cell is, and a warning if many are not.
fn in_reach(grid: &WatchGrid, reach: Option<Reach>) -> Fallible<(Vec<bool>, Option<Warning>)> {
    let test = reach.map(Reach::test);
    let is_near =
        |cell| test.as_ref().is_none_or(|test| test(&Trajectory::at_point(grid.middle(cell), 1.0)));
    let near: Vec<bool> = grid.cells.iter().map(is_near).collect();
    let (watch, beyond) = (Setting::Watch, grid.watched(near.iter().map(|&near| f32::from(near))));
    if !near.contains(&true) {
        let sentence = message!(
            "none of {} is within sight of a flight from the base; check both, or allow more {}",
            watch,
            Setting::Endurance
        );
        return Err(Failure::new(FailureCode::OutOfReach, sentence).remedied_by(watch));
    }
    let sentence = message!(
        "{:.0}% of the sea in {} is beyond the sight of any flight, and counts as unwatched.",
        (100.0 * beyond).ceil(),
        watch
    );
    let warning = Warning::new(WarningCode::WatchOutOfReach, sentence).with("share", beyond);
    Ok((near, (beyond > NOTICEABLE).then_some(warning)))
}

/// For each cell, what the days before the programme have left of it. A track with no times is
/// yesterday's.
fn missed_before(whole: &Scenario, grid: &WatchGrid) -> Vec<f32> {
    let (aircraft, depart) = (&whole.roster.limits[0].aircraft, whole.roster.flights[0].depart);
    let mut left = vec![1.0; grid.cells.len()];
    for track in &whole.world.searched {
        let schedule = track.schedule(aircraft, depart);
        let days = (-schedule.span_hours().0 / 24.0).max(1.0);
        let counts = (-days / HALF_LIFE_DAYS).exp2() as f32;
        let each = left.iter_mut().zip(grid.missed_by(&schedule, &track.sensor, 0));
        each.for_each(|(left, missed)| *left *= 1.0 - counts * (1.0 - missed));
    }
    left
}
