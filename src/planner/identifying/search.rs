//! One whole search, for one flight after another.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use geo::Coord;
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use super::race::fastest;
use super::routes::Thinner;
use crate::flight::{Itinerary, Limits};
use crate::planner::auto::{self, Rivals};
use crate::planner::problem::Problem;
use crate::scenario::Traffic;
use crate::simulate::{Chart, Crewed, DrawStream, FreeTour, Rehearsal, Source};
use crate::{Effort, Monitor, Position, Search};

/// At the normal effort there are between so many tours, which have about so many ships in all. They
/// share so much work, in stops looked at, and are raced on so many draws.
const TOURS: (f64, f64) = (8.0, 24.0);
const SHIPS_TOURED: f64 = 2000.0;
const TOURING_WORK: f64 = 1.2e7;
const DRAWS: f64 = 40.0;
/// A plan made in flight has this share of that.
const IN_FLIGHT: f64 = 0.2;
/// About how long the normal effort takes on one thread, for turning a time limit into one.
const NORMAL_SECONDS: f64 = 8.0;
/// The share of the time that the tours take.
const TOURS_SHARE: f64 = 0.75;
/// A tour is fitted to the unlisted ships of so many draws together, and to no more ships than this.
const POOLED: ([usize; 4], f64) = ([4, 1, 8, 2], 600.0);

/// One flight to find a route for.
pub(in crate::planner) struct Entrant<'a> {
    pub problem: &'a Problem<'a>,
    pub limits: &'a Limits,
    /// Routes to beat.
    pub rivals: &'a Rivals,
    /// From the first flight's departure.
    pub delay: f64,
}

/// A route for each flight, if one is found, on what those that depart before it leave. `shared`
/// holds all their ships, on the clock of the first.
pub(in crate::planner) fn routes_by_rule(
    entrants: &[Entrant],
    shared: &Traffic,
    search: &Search,
) -> Vec<Option<Itinerary<Position>>> {
    let mut order: Vec<usize> = (0..entrants.len()).collect();
    order.sort_by(|&a, &b| entrants[a].delay.total_cmp(&entrants[b].delay));
    let identify = entrants[0].problem.flight.aircraft.identify.unwrap_or_default();
    let draws =
        DRAWS * effort(&search.part(0, entrants.len()), entrants[0].problem).sqrt().clamp(0.4, 4.0);
    let mut rehearsal =
        Rehearsal::new(shared, identify, (DrawStream::Searching(search.seed), draws as usize));
    let mut found = vec![None; entrants.len()];
    for (turn, index) in order.into_iter().enumerate() {
        let (entrant, search) = (&entrants[index], search.part(turn, entrants.len()));
        let Entrant { problem, limits, rivals, delay } = *entrant;
        let mut routes: Vec<_> = rivals.given.iter().chain(&rivals.by_paper).cloned().collect();
        routes.retain(|route| limits.allow(route));
        // A route that only detects shows a way through any maze, and where a loop should lie.
        let needs_guide = limits.has_boundaries() || problem.start.is_none();
        let guide = needs_guide.then(|| detecting(entrant, &search)).flatten();
        let guided =
            guide.as_ref().map(|route| problem.projected(route).points).unwrap_or_default();
        let Some(start) = problem.start.or(guided.first().copied()) else { continue };
        let fixed = [&[start], &problem.via[..], &[problem.landing.unwrap_or(start)]].concat();
        let crewed = rehearsal.crewed(
            problem.flight,
            limits,
            chart(entrant, &[&fixed[..], &guided].concat()),
            delay,
        );
        let toured = toured(entrant, (&rehearsal, &crewed), &fixed, &search);
        let guide = guide.or_else(|| {
            (toured.is_empty() && !needs_guide).then(|| detecting(entrant, &search)).flatten()
        });
        let routes = toured.into_iter().chain(guide).chain(routes).collect();
        found[index] = fastest(routes, (&crewed, &rehearsal.trials), effort(&search, problem));
        if let Some(route) = found[index].as_ref().filter(|_| turn + 1 < entrants.len()) {
            let brief = rehearsal.briefed(&crewed, route, &|| false);
            rehearsal.commit(&crewed, &brief);
        }
        search.monitor.report(1.0);
    }
    found
}

/// As a multiple of the normal.
fn effort(search: &Search, problem: &Problem) -> f64 {
    let asked = match search.effort {
        Effort::Quick => 0.2,
        Effort::Normal if problem.flight.ends.from.is_some() => IN_FLIGHT,
        Effort::Normal => 1.0,
        Effort::Thorough => 10.0,
    };
    let threads = rayon::current_num_threads() as f64;
    search.time_limit.map_or(asked, |limit| limit.as_secs_f64() * threads / NORMAL_SECONDS)
}

fn detecting(entrant: &Entrant, search: &Search) -> Option<Itinerary<Position>> {
    let quick = Search {
        effort: Effort::Quick,
        is_a_step: true,
        time_limit: None,
        monitor: Monitor::default(),
        ..search.clone()
    };
    auto::plan(entrant.problem, entrant.limits, &quick, entrant.rivals, Instant::now())
}

fn chart(Entrant { problem, limits, .. }: &Entrant, lawful: &[Coord]) -> Chart {
    Chart::new((problem.plane.clone(), problem.sphere), problem.airspaces(), limits, lawful, |_| {
        true
    })
}

/// The routes made from tours that start at, pass and land at the `fixed` points.
fn toured(
    &Entrant { problem, limits, .. }: &Entrant,
    (rehearsal, crewed): (&Rehearsal, &Crewed),
    fixed: &[Coord],
    search: &Search,
) -> Vec<Itinerary<Position>> {
    let (effort, trials, began) = (effort(search, problem), &rehearsal.trials, Instant::now());
    let usual = (SHIPS_TOURED / trials.fleet.ships()).clamp(TOURS.0, TOURS.1);
    let tours = 2 * (usual / 2.0 * effort.sqrt()).round().max(1.0) as usize;
    let work = TOURING_WORK * effort / tours as f64;
    let is_in_time =
        || search.time_limit.is_none_or(|limit| began.elapsed() < limit.mul_f64(TOURS_SHARE));
    let goes_on = || is_in_time() && !search.monitor.is_stopped();
    let unlisted_in = |draw: usize| {
        let each = trials.draws[draw].ships.iter().zip(&trials.credits[draw]).zip(trials.ships(
            draw,
            &crewed.laid,
            crewed.delay,
        ));
        each.filter_map(|((drawn, credit), ship)| {
            let way = &trials.fleet.ways[drawn.way];
            let is_left =
                !matches!(way.source, Source::Listed(..)) && credit.identified_at.is_infinite();
            is_left.then(|| (ship, way.weight_and_inspect_hours().0))
        })
    };
    let (thinner, done) =
        (Thinner { problem, limits, chart: &crewed.patrol.chart }, AtomicUsize::new(0));
    let routes = |tour: usize| {
        let affordable = (POOLED.1 / unlisted_in(0).count().max(1) as f64) as usize;
        let pooled = POOLED.0[tour % POOLED.0.len()].min(affordable).max(1);
        let draws = (0..pooled).map(|draw| (7 * tour + draw) % trials.draws.len());
        let unlisted: Vec<_> = draws.flat_map(unlisted_in).collect();
        let has_transits = limits.aircraft.has_transit() && tour % 4 != 1;
        let rng = Pcg64Mcg::seed_from_u64(
            search.seed.wrapping_mul(0x9E37_79B9).wrapping_add(tour as u64),
        );
        let stops = FreeTour { fixed, unlisted: (&unlisted, pooled), has_transits }.found(
            &crewed.patrol,
            (work, &goes_on),
            rng,
        );
        search
            .monitor
            .report(TOURS_SHARE * (done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / tours as f64);
        let most = limits.max_waypoints.unwrap_or(stops.len());
        // Fewer waypoints leave more to the rule, which is better where the ships are not known.
        let counts = [
            Some(most),
            (!unlisted.is_empty()).then(|| most.div_ceil(2).max(fixed.len() + 1).min(most)),
        ];
        let each =
            counts.into_iter().flatten().filter(|_| stops.len() > 2 || problem.landing.is_some());
        each.filter_map(|count| thinner.route(&stops, count, has_transits)).collect::<Vec<_>>()
    };
    let mut all = Vec::new();
    crate::merging::add_new(
        &mut all,
        (0..tours).into_par_iter().with_max_len(1).flat_map_iter(routes).collect::<Vec<_>>(),
    );
    all
}
