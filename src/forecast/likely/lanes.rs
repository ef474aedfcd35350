//! The tracks that ships have taken, indexed by where they pass.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::runs::{FASTEST_KMH, TrackRun, is_beside};
use super::state::Trade;
use crate::geodesy::cubes::{Cube, cube_of};
use crate::geodesy::ellipsoid::{Ecef, along_chord, chord_km, cross, difference, dot, ecef};

/// Futures go by steps of this many hours, and lanes by about as many.
pub(super) const STEP_HOURS: f64 = 1.0 / 6.0;
const DAY_SECONDS: u32 = 86_400;
/// No ship follows a track that is farther off.
pub(super) const WIDEST_LANE_KM: f64 = 8.0;
/// A step of a lane is sailed at 2 knots or more.
const SLOWEST_KMH: f64 = 3.6;
const CUBE_KM: f64 = 9.0;
/// Where more steps than this pass, an even sample of them serves.
const MOST_PER_CUBE: usize = 300;

/// A straight piece of a lane. Single precision holds a place to a metre, in half the memory.
#[derive(Debug, Clone, Copy)]
pub(super) struct LaneStep {
    from: [f32; 3],
    heading: [f32; 3],
    pub km: f32,
    pub kmh: f32,
    /// When it began, from 1970.
    pub seconds: u32,
    pub lane: u32,
    pub owner: u32,
    pub trade: Trade,
}

pub(super) struct LaneIndex {
    lanes: Vec<TrackRun>,
    /// In the order of their owners, as is each cube's list of them.
    steps: Vec<LaneStep>,
    cubes: FxHashMap<Cube, Vec<u32>>,
    /// On how many days any were sailed.
    pub days: usize,
}

impl LaneIndex {
    /// From runs in the order of their owners.
    pub(super) fn new(lanes: Vec<TrackRun>) -> Self {
        let steps: Vec<LaneStep> =
            lanes.par_iter().enumerate().flat_map_iter(|(at, run)| steps_of(run, at)).collect();
        let enter = |mut cubes: FxHashMap<Cube, Vec<u32>>, (index, step): (usize, &LaneStep)| {
            step.for_cubes_abeam(|cube| cubes.entry(cube).or_default().push(index as u32));
            cubes
        };
        let share = steps.len() / rayon::current_num_threads() / 2;
        let parts = steps.par_iter().enumerate().with_min_len(share).fold(Default::default, enter);
        let cubes = parts.reduce_with(|mut all, later| {
            later.into_iter().for_each(|(cube, steps)| all.entry(cube).or_default().extend(steps));
            all
        });
        let days: FxHashSet<u32> = steps.iter().map(|step| step.seconds / DAY_SECONDS).collect();
        Self { lanes, steps, cubes: cubes.unwrap_or_default(), days: days.len() }
    }

    pub(super) fn lane(&self, index: u32) -> &TrackRun {
        &self.lanes[index as usize]
    }

    /// The steps that may be abeam of `point` and within a lane's width of it, each with the number
    /// that it stands for. The owner's are sampled apart, so that a crowd does not hide them.
    pub(super) fn near(
        &self,
        point: Ecef,
        owner: Option<u32>,
    ) -> impl Iterator<Item = (&LaneStep, f64)> {
        let all = self.cubes.get(&cube_of(point, CUBE_KM)).map_or(&[][..], Vec::as_slice);
        let before = |owner| all.partition_point(|&step| self.steps[step as usize].owner < owner);
        let own = match owner {
            Some(owner) if all.len() > MOST_PER_CUBE => before(owner)..before(owner + 1),
            _ => 0..0,
        };
        let [own_stride, stride] =
            [own.len(), all.len() - own.len()].map(|count| count.div_ceil(MOST_PER_CUBE).max(1));
        let parts = [(0..own.start, stride), (own.end..all.len(), stride), (own, own_stride)];
        parts.into_iter().flat_map(move |(part, stride)| {
            let sample = all[part].iter().step_by(stride);
            sample.map(move |&step| (&self.steps[step as usize], stride as f64))
        })
    }
}

/// Reports that come more often than a step are passed over, and a long gap makes several steps.
fn steps_of(run: &TrackRun, lane: usize) -> Vec<LaneStep> {
    const STEP_SECONDS: f64 = 3600.0 * STEP_HOURS;
    let (mut steps, mut earlier) = (Vec::new(), run.reports()[0]);
    for &report in run.reports() {
        let seconds = report.seconds() - earlier.seconds();
        if seconds < 0.75 * STEP_SECONDS {
            continue;
        }
        if is_beside(earlier.position(), report.position()) {
            earlier = report;
            continue;
        }
        let [from, to] = [earlier, report].map(|end| ecef(end.position()));
        let (km, parts) = (chord_km(from, to), (seconds / STEP_SECONDS).round());
        let kmh = km / seconds * 3600.0;
        if (SLOWEST_KMH..FASTEST_KMH).contains(&kmh) {
            steps.extend((0..parts as u32).map(|part| f64::from(part) / parts).map(|share| {
                LaneStep {
                    from: along_chord(from, to, share).map(|km| km as f32),
                    heading: difference(to, from).map(|part| (part / km) as f32),
                    km: (km / parts) as f32,
                    kmh: kmh as f32,
                    seconds: (earlier.seconds() + seconds * share) as u32,
                    lane: lane as u32,
                    owner: run.owner,
                    trade: run.trade,
                }
            }));
        }
        earlier = report;
    }
    steps
}

impl LaneStep {
    pub(super) fn start(&self) -> Ecef {
        self.from.map(f64::from)
    }

    /// A unit vector.
    pub(super) fn heading(&self) -> Ecef {
        self.heading.map(f64::from)
    }

    /// Visits each cube that the strip abeam of it may touch.
    fn for_cubes_abeam(&self, mut visit: impl FnMut(Cube)) {
        /// The earth curves away from the strip by less than this.
        const THICKNESS_KM: f64 = 0.1;
        let (along, half_km) = (self.heading(), f64::from(self.km) / 2.0);
        let middle: Ecef = std::array::from_fn(|axis| self.start()[axis] + along[axis] * half_km);
        let up = middle.map(|km| km / dot(middle, middle).sqrt());
        let sides = [(up, THICKNESS_KM), (along, half_km), (cross(up, along), WIDEST_LANE_KM)];
        let [least, most] = [-1.0, 1.0].map(|sign| {
            let reach = |axis: usize| sides.iter().map(|(to, km)| to[axis].abs() * km).sum::<f64>();
            cube_of(std::array::from_fn(|axis| middle[axis] + sign * reach(axis)), CUBE_KM)
        });
        let limits = sides.map(|(to, km)| {
            (to, km + CUBE_KM / 2.0 * to.iter().map(|part| part.abs()).sum::<f64>())
        });
        for x in least[0]..=most[0] {
            for y in least[1]..=most[1] {
                for z in least[2]..=most[2] {
                    let centre = [x, y, z].map(|index| (f64::from(index) + 0.5) * CUBE_KM);
                    let apart = difference(centre, middle);
                    if limits.iter().all(|&(to, km)| dot(apart, to).abs() <= km) {
                        visit([x, y, z]);
                    }
                }
            }
        }
    }
}
