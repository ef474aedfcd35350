//! The best parallel-track pattern: what crews fly today, and so the yardstick for the rest.

use std::f64::consts::TAU;

use geo::{Coord, Vector2DOps};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use super::annealing::editor::RandomEditor;
use super::changes::rules::Rules;
use super::changes::tour::Tour;
use super::points::sampler::{Detail, Sampler};
use crate::flight::{Itinerary, Limits};
use crate::model::segment::unit_at;
use crate::planner::problem::Problem;
use crate::{Position, Search};

const SEARCHES: u64 = 8;
/// In each search, patterns drawn afresh, then variations on the best of them.
const DRAWN: usize = 1000;
const VARIED: usize = 500;

#[derive(Debug, Clone, Copy)]
struct Pattern {
    centre: Coord,
    heading: f64,
    /// Negative to step the other way.
    spacing_km: f64,
    tracks: usize,
    /// The share of the fuel that is left for inspections.
    inspecting: f64,
}

impl Pattern {
    fn route(&self, track_km: f64, rules: &Rules) -> Itinerary<Coord> {
        let along = unit_at(self.heading);
        let ends = (0..self.tracks).flat_map(|track| {
            let middle = self.centre
                + along.left()
                    * (self.spacing_km * (track as f64 - (self.tracks - 1) as f64 / 2.0));
            let half = along * (track_km / if track % 2 == 0 { 2.0 } else { -2.0 });
            [middle - half, middle + half]
        });
        rules.route_through(rules.start.into_iter().chain(ends))
    }

    /// The value and route of this pattern with the longest tracks that fit the rules.
    fn flown(&self, tour: &mut Tour) -> Option<(f64, Itinerary<Coord>)> {
        let rules = tour.draft.rules;
        let fits = |track_km: f64| {
            let route = self.route(track_km, &rules);
            let (km, hours) = rules
                .sphere
                .km_and_fuel_hours(&route.map(|&at| rules.sphere.point(at)), rules.aircraft);
            route.points.iter().all(|at| at.magnitude() <= rules.sphere.extent_km)
                && rules.gauge.used_km(km, hours) <= rules.range_km() * (1.0 - self.inspecting)
        };
        let (mut fitting, mut too_long) = (0.0, rules.range_km() / self.tracks as f64);
        for _ in 0..12 {
            let track_km = f64::midpoint(fitting, too_long);
            *if fits(track_km) { &mut fitting } else { &mut too_long } = track_km;
        }
        let route = self.route(fitting, &rules);
        tour.draft_route(&route);
        tour.measure().filter(|&km| km <= rules.range_km() && tour.whole_draft_is_clear())?;
        let value = tour.value + tour.gain();
        (tour.draft_fuel_km() <= rules.range_km()).then_some((value, route))
    }
}

/// The best pattern found within `limits`. Its way home may cross its tracks, as a crew's would.
pub(in crate::planner) fn best(
    problem: &Problem,
    limits: &Limits,
    search: &Search,
) -> Option<Itinerary<Position>> {
    let limits = Limits { forbid_crossings: false, ..limits.clone() };
    let sampler = Sampler::new(problem, &limits, &[]);
    let (cloud, rules) =
        (sampler.cloud(Detail::Coarse).0, Rules::new(problem, &limits, sampler.stride_km));
    let most_tracks = Some((rules.most_legs - usize::from(rules.start.is_some())) / 2)
        .filter(|&tracks| tracks > 0)?;
    let narrowest_km =
        (0.5 * problem.flight.aircraft.sensor.sweep_width().km()).max(1.01 * rules.min_leg_km);
    let one_search = |stream: u64| {
        let rng =
            &mut Pcg64Mcg::seed_from_u64(search.seed.wrapping_mul(SEARCHES).wrapping_add(stream));
        let mut editor = RandomEditor { tour: &mut Tour::unplanned(&cloud, rules), rng };
        let mut best: Option<(f64, Itinerary<Coord>, Pattern)> = None;
        for attempt in (0..DRAWN + VARIED).take_while(|_| !search.monitor.is_stopped()) {
            let pattern = match &best {
                Some((.., best)) if attempt >= DRAWN => {
                    let size = editor.rng.random::<f64>().powi(2);
                    let Coord { x: turn, y: stretch } = editor.offset(0.2 * size);
                    let centre = best.centre + editor.offset(2.0 * size * rules.stride_km);
                    Pattern {
                        centre,
                        heading: best.heading + turn,
                        spacing_km: best.spacing_km * stretch.exp(),
                        inspecting: (best.inspecting * (stretch + turn).exp()).min(0.95),
                        ..*best
                    }
                }
                _ => Pattern {
                    centre: (editor.unseen_anywhere() + editor.unseen_anywhere() * 0.5)
                        * editor.rng.random_range(0.4..0.8),
                    heading: TAU * editor.rng.random::<f64>(),
                    spacing_km: narrowest_km
                        * 12f64.powf(editor.rng.random())
                        * if editor.rng.random() { 1.0 } else { -1.0 },
                    tracks: 1 + editor.below(most_tracks),
                    inspecting: if cloud.inspects() {
                        0.8 * editor.rng.random::<f64>()
                    } else {
                        0.0
                    },
                },
            };
            if let Some((value, route)) = pattern.flown(editor.tour)
                && best.as_ref().is_none_or(|(most, ..)| value > *most)
                && !problem.is_in_a_zone(route.points[0])
            {
                best = Some((value, route, pattern));
            }
        }
        best.map(|(_, route, _)| problem.written(&route))
    };
    problem.best_lawful(&limits, (0..SEARCHES).into_par_iter().filter_map(one_search).collect())
}
