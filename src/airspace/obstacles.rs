//! All that one phase of a flight must keep out of, near its work.

use geo::LineString;

use super::Zone;
use super::cells::CellSet;
use super::zone::fine_ring;
use crate::flight::Limits;
use crate::geodesy::geodesic::{destination, distance_km};
use crate::geodesy::window;
use crate::{Phase, Position};

/// A boundary, its corners at most about 2 km apart.
pub(super) struct Ring {
    pub corners: Vec<Position>,
    pub clearance_km: f64,
    /// The size of the cells that it is traced from, with them on its left. `None` for a polygon's.
    pub cell_km: Option<f64>,
}

pub(super) struct Obstacles {
    /// With the countries that are not permitted, and each with its clearance.
    zones: Vec<Zone>,
    within: Option<Zone>,
    radius: Option<(Position, f64)>,
    /// Each with how far its outline may stray, in cells.
    cells: Vec<(CellSet, f64)>,
    /// The least to keep from any but those.
    fence_room_km: f64,
}

impl Obstacles {
    /// They are whole within `km` of `centre`.
    pub(super) fn new(limits: &Limits, phase: Phase, centre: Position, km: f64) -> Self {
        let window = window::around([centre], km);
        let mut zones = limits.zones_near(window);
        zones.extend(limits.borders.barred(window));
        let cells = limits.ground.barred(phase, centre, km);
        Self {
            zones,
            within: limits.within.clone(),
            radius: limits.radius,
            cells,
            fence_room_km: limits.fence_room_km,
        }
    }

    pub(super) fn bar(&self, at: Position) -> bool {
        self.bar_by_ground(at)
            || self.zones.iter().any(|zone| zone.contains(at))
            || self.within.as_ref().is_some_and(|area| !area.contains(at))
            || self.radius.is_some_and(|(base, km)| distance_km(base, at) > km)
    }

    pub(super) fn bar_by_ground(&self, at: Position) -> bool {
        self.cells.iter().any(|(cells, _)| cells.contains(at))
    }

    pub(super) fn rings(&self) -> impl Iterator<Item = Ring> {
        let of_polygon = |corners, km: f64| Ring {
            corners,
            clearance_km: km.max(self.fence_room_km),
            cell_km: None,
        };
        let zones = self.zones.iter().chain(&self.within).flat_map(move |zone| {
            zone.fine_rings().map(move |corners| of_polygon(corners, zone.clearance_km(0.0)))
        });
        let traced = self.cells.iter().flat_map(|(cells, tolerance)| {
            let cell_km = 111.7 / f64::from(cells.per_degree);
            let ring = move |outline: LineString| Ring {
                corners: fine_ring(&outline),
                clearance_km: tolerance * cell_km,
                cell_km: Some(cell_km),
            };
            cells.outlines(*tolerance).into_iter().map(ring)
        });
        zones.chain(self.radius.map(|(base, km)| of_polygon(circle(base, km), 0.0))).chain(traced)
    }
}

/// Its sides lie inside the true one.
fn circle(centre: Position, km: f64) -> Vec<Position> {
    let sides = ((std::f64::consts::PI * km) as u32).max(180);
    (0..=sides)
        .map(|side| destination(centre, 360.0 * f64::from(side % sides) / f64::from(sides), km))
        .collect()
}
