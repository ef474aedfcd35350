//! One way that a ship goes, in a flight's plane and on its clock.

use geo::{Coord, Vector2DOps};

use crate::forecast::Trajectory;
use crate::geodesy::Plane;
use crate::geodesy::ellipsoid::ecef;
use crate::geodesy::geodesic::destination;
use crate::model::segment::{direction, distance, lerp};

#[derive(Debug, Clone, Copy)]
struct WayMark {
    at: [f32; 2],
    sigma: [f32; 2],
    /// Until the next.
    at_sea: bool,
}

/// At even steps of time from the departure, and as its last step after that.
#[derive(Debug, Clone)]
pub(crate) struct LaidWay {
    marks: Box<[WayMark]>,
    steps_per_hour: f64,
    /// The unit vector of the error ellipse's y axis.
    axis: Coord,
    pub top_speed_kmh: f64,
}

impl LaidWay {
    /// For a flight that leaves `delay` hours into the trajectory's clock.
    pub(super) fn of(
        trajectory: &Trajectory,
        plane: &Plane,
        delay: f64,
        (steps, step_hours): (usize, f64),
    ) -> Self {
        let mark = |step: usize| {
            let hours = delay + step as f64 * step_hours;
            WayMark {
                at: narrowed(plane.project_nearly(trajectory.point(hours))),
                sigma: narrowed(trajectory.sigma(hours)),
                at_sea: trajectory.is_at_sea(hours + step_hours / 2.0),
            }
        };
        let marks = (0..=if trajectory.moves() { steps } else { 0 }).map(mark).collect();
        let (sigma, here) = (trajectory.sigma(delay), || trajectory.position(delay));
        let axis = (sigma.x != sigma.y).then(|| {
            let ends = [here(), destination(here(), trajectory.sigma_dir_deg, 1.0)];
            let [from, to] = ends.map(|end| plane.project_nearly(ecef(end)));
            direction(from, to)
        });
        Self::through(marks, step_hours, axis.unwrap_or(Coord { x: 0.0, y: 1.0 }))
    }

    /// Through at least one place, each with whether the ship is at sea until the next.
    pub(crate) fn exact(places: impl Iterator<Item = (Coord, bool)>, step_hours: f64) -> Self {
        let mark = |(at, at_sea)| WayMark { at: narrowed(at), sigma: [0.0; 2], at_sea };
        Self::through(places.map(mark).collect(), step_hours, Coord::zero())
    }

    fn through(marks: Box<[WayMark]>, step_hours: f64, axis: Coord) -> Self {
        // An error that grows moves the ship too, at most by this many of its sigmas.
        const SIGMAS: f64 = 4.0;
        let step_km = |[a, b]: &[WayMark; 2]| {
            distance(widened(a.at), widened(b.at))
                + SIGMAS * distance(widened(a.sigma), widened(b.sigma))
        };
        let top_speed_kmh = marks.array_windows().map(step_km).fold(0.0, f64::max) / step_hours;
        Self { marks, steps_per_hour: step_hours.recip(), axis, top_speed_kmh }
    }

    /// Its middle, its sigmas, and whether it is at sea.
    #[inline]
    pub(crate) fn spread(&self, hours: f64) -> (Coord, Coord, bool) {
        self.about(hours).spread(hours)
    }

    /// The part from the step before an hour's to the end of its own.
    #[inline]
    pub(super) fn about(&self, hours: f64) -> WayPart {
        let (&Self { steps_per_hour, axis, .. }, last) = (self, self.marks.len() - 1);
        let step = ((hours * steps_per_hour) as u32).min(last as u32);
        let marks = [step.saturating_sub(1), step, step + 1]
            .map(|step| self.marks[(step as usize).min(last)]);
        let ends = if step as usize == last { f64::INFINITY } else { f64::from(step + 1) };
        WayPart { marks, steps: [f64::from(step), ends], steps_per_hour, axis }
    }
}

/// A few marks of a way, kept at hand. Reading each ship's from afar at every look would take a third
/// of a flight's time.
#[derive(Debug, Clone, Copy)]
pub(super) struct WayPart {
    marks: [WayMark; 3],
    /// That of the second mark, and that at which the part runs out.
    steps: [f64; 2],
    steps_per_hour: f64,
    axis: Coord,
}

impl WayPart {
    #[inline(always)]
    pub(super) fn holds(&self, hours: f64) -> bool {
        (self.steps[0] - 1.0..self.steps[1]).contains(&(hours * self.steps_per_hour))
    }

    /// Where the ship is if it is off by `error` sigmas on each axis, and whether it is at sea.
    #[inline(always)]
    pub(super) fn place(&self, hours: f64, error: Coord) -> (Coord, bool) {
        let (at, sigma, at_sea) = self.spread(hours);
        (at + self.axis.right() * (error.x * sigma.x) + self.axis * (error.y * sigma.y), at_sea)
    }

    #[inline(always)]
    fn spread(&self, hours: f64) -> (Coord, Coord, bool) {
        let steps = (hours * self.steps_per_hour).max(0.0);
        let is_earlier = steps < self.steps[0];
        let (from, to) =
            (&self.marks[1 - usize::from(is_earlier)], &self.marks[2 - usize::from(is_earlier)]);
        let between =
            |a, b| lerp(widened(a), widened(b), steps - (self.steps[0] - f64::from(is_earlier)));
        (between(from.at, to.at), between(from.sigma, to.sigma), from.at_sea)
    }
}

fn narrowed(km: Coord) -> [f32; 2] {
    [km.x as f32, km.y as f32]
}

#[inline(always)]
fn widened([x, y]: [f32; 2]) -> Coord {
    Coord { x: x.into(), y: y.into() }
}
