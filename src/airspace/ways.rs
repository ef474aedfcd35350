//! The shortest ways to one place that keep a flight's limits.

use super::{Airspace, Allowance, LocalSphere};
use crate::failure::Fallible;
use crate::flight::Limits;
use crate::geodesy::Plane;
use crate::geodesy::geodesic::distance_km;
use crate::{Phase, Position};

const WORK_PER_DETOUR: u64 = 400_000;
/// No way round zones is sought over a wider area, which no plane would hold.
const WIDEST_KM: f64 = 5000.0;

pub(crate) struct Ways {
    plane: Plane,
    sphere: LocalSphere,
    airspace: Airspace,
    farthest_km: f64,
}

impl Ways {
    /// To `goal`, from any of `points`.
    pub(crate) fn new(
        points: &[Position],
        goal: Position,
        limits: &Limits,
        phase: Phase,
    ) -> Fallible<Self> {
        let farthest_km = points.iter().map(|&at| distance_km(goal, at)).fold(1.0, f64::max);
        let (plane, sphere) =
            (Plane::centred_on(goal)?, LocalSphere::new(goal, (1.5 * farthest_km).min(WIDEST_KM)));
        // A waypoint that only just keeps its clearance must still be left.
        let airspace = Airspace::new(
            &Limits { via: points.to_vec(), ..limits.clone() },
            phase,
            &plane,
            &sphere,
        );
        Ok(Self { plane, sphere, airspace, farthest_km })
    }

    /// With both its ends. `None` if none is found.
    pub(crate) fn from(&self, from: Position) -> Option<Vec<Position>> {
        let goal = self.plane.centre();
        let [start, end] = [from, goal].map(|at| self.sphere.point(self.plane.project(at)));
        let allowance = Allowance {
            min_leg_km: 0.0,
            longest_km: 6.0 * self.farthest_km,
            waypoint_km: 0.1,
            work: WORK_PER_DETOUR,
        };
        let corners = self.airspace.way_round(&start, &end, &self.sphere, allowance, &mut 0);
        let corners = corners
            .filter(|_| self.farthest_km < WIDEST_KM)?
            .into_iter()
            .map(|corner| self.plane.unproject(corner.point.at));
        Some(std::iter::once(from).chain(corners).chain([goal]).collect())
    }
}
