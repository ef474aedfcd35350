//! Ships in the local plane.

use geo::Coord;

use crate::forecast::Trajectory;
use crate::geodesy::Plane;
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
