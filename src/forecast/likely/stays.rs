//! Where ships have lain still, and at what time of day they left.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::habits::Habits;
use super::runs::{TrackRun, is_beside};
use super::state::SWINGING_KM;
use crate::Position;
use crate::geodesy::cubes::{Cube, block_of, cube_of, cubes_in_block};
use crate::geodesy::ellipsoid::ecef;
use crate::geodesy::nearby::step_between;
use crate::model::segment::length;

/// A stay counts only from this long after it begins, since a shorter one is not told from a turn.
const SHORTEST_STAY_HOURS: f64 = 1.0;
/// Stays within about this distance are at the same place.
const CUBE_KM: f64 = 4.0;
/// What a departure says of the hour before its own, of that, and of the hour after.
const BLUR: [f64; 3] = [0.25, 0.5, 0.25];

/// For each hour of the day, in UTC: the hours that ships lay still, and how many then left.
#[derive(Clone, Copy, Default)]
struct StayCounts {
    hours: [f32; 24],
    departures: [f32; 24],
}

/// In hours from 1970.
struct Stay {
    owner: u32,
    from: f64,
    until: f64,
    /// If not, its ship was no longer heard.
    has_left: bool,
}

pub(super) struct Stays(FxHashMap<Cube, Vec<Stay>>);

/// How often, an hour, a ship gets under way in each hour of the day.
pub(super) struct StartRates([f64; 24]);

impl Stays {
    pub(super) fn new(runs: &[TrackRun]) -> Self {
        let mut cubes: FxHashMap<Cube, Vec<Stay>> = FxHashMap::default();
        for (cube, stay) in runs.par_iter().flat_map_iter(stays_of).collect::<Vec<_>>() {
            cubes.entry(cube).or_default().push(stay);
        }
        Self(cubes)
    }

    /// The built-in rate, moved by what ships have done at this place: the mean of a Poisson rate
    /// with a gamma prior.
    pub(super) fn start_rates(
        &self,
        at: Position,
        owner: Option<u32>,
        habits: &Habits,
    ) -> StartRates {
        let (mut own, mut others) = <(StayCounts, StayCounts)>::default();
        let cubes = cubes_in_block(block_of(ecef(at), CUBE_KM));
        for stay in cubes.filter_map(|cube| self.0.get(&cube)).flatten() {
            if Some(stay.owner) == owner { own.add(stay) } else { others.add(stay) }
        }
        let weighed = |own: [f32; 24], others: [f32; 24]| -> [f64; 24] {
            let at = |hour: usize| {
                f64::from(own[hour % 24]) + habits.start_others * f64::from(others[hour % 24])
            };
            let (all_day, share) = ((0..24).map(at).sum::<f64>(), habits.start_hour_share);
            std::array::from_fn(|hour| {
                let then: f64 =
                    BLUR.iter().zip(hour + 23..).map(|(part, near)| part * at(near)).sum();
                share * 24.0 * then + (1.0 - share) * all_day
            })
        };
        let (hours, left) =
            (weighed(own.hours, others.hours), weighed(own.departures, others.departures));
        let prior = habits.start_prior;
        StartRates(std::array::from_fn(|hour| {
            (prior + left[hour]) / (prior / habits.start_rate + hours[hour])
        }))
    }
}

impl StartRates {
    /// For so many hours from this time, in seconds from 1970.
    pub(super) fn chance_of_staying(&self, seconds: f64, hours: f64) -> f64 {
        let parts = by_hour_of_day(seconds / 3600.0, seconds / 3600.0 + hours);
        (-parts.map(|(hour, part)| self.0[hour] * part).sum::<f64>()).exp()
    }
}

impl StayCounts {
    fn add(&mut self, stay: &Stay) {
        let days = ((stay.until - stay.from) / 24.0).floor();
        self.hours.iter_mut().for_each(|hours| *hours += days as f32);
        for (hour, part) in by_hour_of_day(stay.from + 24.0 * days, stay.until) {
            self.hours[hour] += part as f32;
        }
        self.departures[stay.until as usize % 24] += f32::from(stay.has_left);
    }
}

/// Each hour of the day between two times, in hours from 1970, and how much of it lies between.
fn by_hour_of_day(from: f64, until: f64) -> impl Iterator<Item = (usize, f64)> {
    (from.floor() as i64..until.ceil() as i64).map(move |hour| {
        (hour.rem_euclid(24) as usize, until.min(hour as f64 + 1.0) - from.max(hour as f64))
    })
}

fn stays_of(run: &TrackRun) -> Vec<(Cube, Stay)> {
    let (mut stays, mut rest) = (Vec::new(), run.reports());
    while let [first, ..] = rest {
        let is_near = |at| {
            is_beside(first.position(), at)
                || length(step_between(first.position(), at)) < SWINGING_KM
        };
        let (still, later) = rest
            .split_at(rest.iter().take_while(|report| is_near(report.position())).count().max(1));
        let [from, until] = [first, &still[still.len() - 1]].map(|end| end.seconds() / 3600.0);
        if until - from >= SHORTEST_STAY_HOURS {
            let cube = cube_of(ecef(still[still.len() / 2].position()), CUBE_KM);
            let from = from + SHORTEST_STAY_HOURS;
            stays.push((cube, Stay { owner: run.owner, from, until, has_left: !later.is_empty() }));
        }
        rest = later;
    }
    stays
}
