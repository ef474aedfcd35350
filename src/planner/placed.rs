//! Ships in the local plane.

use geo::Coord;

use crate::forecast::{Patch, Trajectory};
use crate::geodesy::Plane;
use crate::geodesy::ellipsoid::Tangent;
use crate::geodesy::geodesic::destination;
use crate::model::segment::direction;

/// One of a ship's trajectories, at one moment.
#[derive(Debug, Clone, Copy)]
pub(super) struct PlacedShip {
    pub centre: Coord,
    pub weight: f64,
    pub inspect_hours: f64,
    pub sigma: Coord,
    /// The unit vector along the error ellipse's y axis.
    pub axis: Coord,
}

impl PlacedShip {
    pub(super) fn new(trajectory: &Trajectory, plane: &Plane, hours: f64) -> Self {
        let (position, sigma) = (|| trajectory.position(hours), trajectory.sigma(hours));
        // A ship has many paths, and each is placed many times.
        let is_quick = trajectory.is_path() && sigma.x == sigma.y;
        let centre = if is_quick {
            plane.project_nearly(trajectory.point(hours))
        } else {
            plane.project(position())
        };
        // Grid north is not true north, so the axis is projected too.
        let ahead = || plane.project(destination(position(), trajectory.sigma_dir_deg, 0.1));
        let axis =
            if sigma.x == sigma.y { Coord { x: 0.0, y: 1.0 } } else { direction(centre, ahead()) };
        Self {
            centre,
            weight: trajectory.weight,
            inspect_hours: trajectory.inspect_hours,
            sigma,
            axis,
        }
    }
}

/// A patch of a density, and the plane's axes there.
pub(super) struct PlacedPatch<'a> {
    pub patch: &'a Patch,
    centre: Coord,
    /// What a km to the east, and one to the north, come to in the plane.
    axes: [Coord; 2],
}

impl<'a> PlacedPatch<'a> {
    pub(super) fn new(patch: &'a Patch, plane: &Plane) -> Self {
        let tangent = Tangent::at(patch.centre);
        let nearly = |x: f64, y: f64| plane.project_nearly(tangent.point(Coord { x, y }));
        let axes = [nearly(0.5, 0.0) - nearly(-0.5, 0.0), nearly(0.0, 0.5) - nearly(0.0, -0.5)];
        Self { patch, centre: plane.project(patch.centre), axes }
    }

    /// Visits points about `spacing_km` apart, each with its ships.
    pub(super) fn sample(&self, spacing_km: f64, mut visit: impl FnMut(Coord, f64)) {
        self.patch.sample(spacing_km, |km, ships| {
            visit(self.centre + self.axes[0] * km.x + self.axes[1] * km.y, ships);
        });
    }
}
