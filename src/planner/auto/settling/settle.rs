//! The end of a search: its best routes are polished until one passes the exact check, as planned
//! and as every format writes it.

use geo::Coord;

use crate::Distance;
use crate::flight::{DEVICE_STEPS_PER_MINUTE, Itinerary, Limits, Schedule};
use crate::planner::auto::annealing::anneal::Heat;
use crate::planner::auto::breeding::evolve::{BREEDING_ENDS, Evolution, Polish};
use crate::planner::auto::breeding::pool::Found;
use crate::planner::auto::points::cloud::PointCloud;
use crate::planner::problem::Problem;

/// Under a narrower sweep, whole minutes are too coarse to plan for.
const NARROWEST_ROUNDED: Distance = Distance::from_nm(4.9999);
const FINALISTS: usize = 4;
const FIRST: Polish = Polish {
    runs: 4,
    heat: Heat { hot: 0.008, cold: 5e-4 },
    span: (BREEDING_ENDS, 0.94),
    rounds: false,
    overtime: None,
};
const LAST: Polish =
    Polish { runs: 2, heat: Heat { hot: 0.001, cold: 2e-5 }, span: (0.94, 1.0), ..FIRST };
/// The last polish is repeated up to so many times, with this much work, while its routes fail.
const REPEATS: i32 = 5;
const REPEAT_WORK: f64 = 1e6;
/// The share of the fuel that is kept in hand where the search only estimates it. Each repeat
/// trebles it.
const MARGIN: f64 = 1e-4;

/// The best route that keeps `limits`, if any does.
pub(crate) fn settled(
    evolution: &mut Evolution,
    cloud: &PointCloud,
    explored: &[Found],
    (problem, limits): (&Problem, &Limits),
) -> Option<Itinerary<Coord>> {
    let polished = evolution.polish(cloud, &explored[..FINALISTS.min(explored.len())], &FIRST);
    let mut parent = polished.first().or(explored.first())?.clone();
    let (full_km, judged) = (evolution.rules.gauge.full_km, |found: &Found, rounds| {
        Verdict::on(found, problem, limits, rounds)
    });
    if !polished.is_empty() && (cloud.inspects() || limits.aircraft.has_forecast_wind()) {
        evolution.rules.spare_km =
            judged(&parent, false).fuel_km - parent.fuel_km + MARGIN * full_km;
    }
    let (is_wide, mut lawful) =
        (problem.flight.aircraft.sensor.sweep_width() >= NARROWEST_ROUNDED, None);
    for repeat in 0..=REPEATS {
        let rounds = is_wide && (repeat < REPEATS || lawful.is_some());
        let polish = Polish { rounds, overtime: (repeat > 0).then_some(REPEAT_WORK), ..LAST };
        let mut least_km = f64::INFINITY;
        for found in evolution.polish(cloud, std::slice::from_ref(&parent), &polish) {
            let verdict = judged(&found, rounds);
            if verdict.is_lawful && verdict.survives_rounding {
                return Some(found.route);
            }
            lawful = lawful.or_else(|| verdict.is_lawful.then(|| found.route.clone()));
            if verdict.fuel_km < least_km {
                (least_km, parent) = (verdict.fuel_km, found);
            }
        }
        match least_km - full_km {
            f64::INFINITY => {}
            over_km if over_km > 0.0 => {
                evolution.rules.spare_km += over_km + MARGIN * 3f64.powi(repeat) * full_km
            }
            // What rounding breaks is not the fuel, and twice could not be mended.
            _ if repeat > 0 && lawful.is_some() => break,
            _ => {}
        }
    }
    lawful.or_else(|| {
        polished.into_iter().find(|found| judged(found, false).is_lawful).map(|found| found.route)
    })
}

struct Verdict {
    is_lawful: bool,
    survives_rounding: bool,
    /// The most that it uses, as planned or as rounded.
    fuel_km: f64,
}

impl Verdict {
    fn on(found: &Found, problem: &Problem, limits: &Limits, rounds: bool) -> Self {
        let route = problem.written(&found.route);
        let schedule = problem.schedule(&route);
        let (inspecting, gauge) = (&schedule.inspecting, limits.fuel.gauge(&limits.aircraft));
        let used_km =
            |schedule: &Schedule| gauge.used_km(schedule.length_km(), schedule.fuel_hours());
        let formats = || DEVICE_STEPS_PER_MINUTE.into_iter().filter(|_| rounds);
        let as_held = |steps| {
            used_km(&Schedule::inspecting(&route.as_held(steps), &limits.aircraft, inspecting))
        };
        Self {
            is_lawful: limits.breaches_inspecting(&route, inspecting).is_empty(),
            survives_rounding: formats()
                .all(|steps| limits.breaches_if_held(&route, inspecting, steps).is_empty()),
            fuel_km: formats().map(as_held).fold(used_km(&schedule), f64::max),
        }
    }
}
