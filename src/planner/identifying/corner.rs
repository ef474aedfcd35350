//! A waypoint of a route in the making.

use crate::Phase;
use crate::airspace::SpherePoint;

#[derive(Clone, Copy)]
pub(super) struct TourCorner {
    pub point: SpherePoint,
    /// Whether it must stay where it is.
    pub is_fixed: bool,
    /// Of the leg to it.
    pub phase: Phase,
}
