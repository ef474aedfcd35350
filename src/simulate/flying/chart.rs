//! Where one flight may divert to, in its local plane.

use std::sync::Arc;

use geo::Coord;

use super::hubs::HubNet;
use crate::Phase;
use crate::airspace::{Airspace, LocalSphere, SpherePoint};
use crate::flight::Limits;
use crate::geodesy::Plane;
use crate::model::segment::length;

pub(crate) struct Chart {
    pub plane: Arc<Plane>,
    pub sphere: LocalSphere,
    /// In the search, and in transit.
    airspaces: [Arc<Airspace>; 2],
    /// `None` if nothing is in the way.
    net: Option<HubNet>,
}

impl Chart {
    /// The `lawful` points are known to be in the clear, and the ways round obstacles are those
    /// that are `useful`.
    pub(crate) fn new(
        (plane, sphere): (Arc<Plane>, LocalSphere),
        airspaces: [Arc<Airspace>; 2],
        limits: &Limits,
        lawful: &[Coord],
        useful: impl Fn(Coord) -> bool,
    ) -> Self {
        let (search, turn_km) = (&airspaces[0], limits.aircraft.widest_turn_km());
        let net = (!search.is_open())
            .then(|| HubNet::new(search.clone(), sphere, turn_km, lawful, useful));
        Self { plane, sphere, airspaces, net }
    }

    pub(crate) fn airspace(&self, phase: Phase) -> &Airspace {
        &self.airspaces[usize::from(phase == Phase::Transit)]
    }

    pub(crate) const fn is_open(&self) -> bool {
        self.net.is_none()
    }

    /// No boundary is known beyond the sphere's extent, so nothing is flown there.
    pub(crate) fn covers(&self, at: Coord) -> bool {
        length(at) <= self.sphere.extent_km
    }

    /// Whether some way leads there.
    pub(crate) fn reaches(&self, at: Coord) -> bool {
        self.covers(at) && self.net.as_ref().is_none_or(|net| net.reaches(at))
    }

    /// About what going round adds to the straight way. `None` if no way is known.
    #[inline]
    pub(crate) fn round_km(&self, from: Coord, to: Coord) -> Option<f64> {
        self.net.as_ref().map_or(Some(0.0), |net| net.round_km(from, to))
    }

    /// The corners of a clear way: none if it is straight.
    pub(crate) fn corners(&self, from: &SpherePoint, to: &SpherePoint) -> Option<Vec<SpherePoint>> {
        self.net.as_ref().map_or(Some(Vec::new()), |net| net.corners(from, to))
    }
}
