//! The way out for an airfield that lies inside a clearance.

use std::f64::consts::TAU;

use geo::Coord;

use super::Zone;
use crate::Position;
use crate::geodesy::ellipsoid::{Tangent, ecef};
use crate::model::segment::{cross, gap_squared, unit_at};

const BEARINGS: u32 = 120;
/// A way out that is longer than so many clearances is none.
pub(crate) const LONGEST_EXIT: f64 = 4.0;
/// The way that is flown may be longer than the shortest by this share and this distance, which
/// leaves it some 30° on either side.
const SLACK: (f64, f64) = (0.15, 0.1);

/// The circle round an airfield in which zones hold, but not their clearances. It only just holds
/// the shortest way out.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Exit {
    pub airfield: Position,
    pub radius_km: f64,
}

impl Exit {
    /// `None` if the airfield keeps every clearance, or no straight line leads out of them.
    pub(crate) fn from(airfield: Position, zones: &[Zone]) -> Option<Self> {
        let (tangent, mut edges) = (Tangent::at(airfield), Vec::new());
        let clearances = zones.iter().map(|zone| zone.clearance_km(0.0));
        let longest_km = LONGEST_EXIT * clearances.clone().fold(0.0, f64::max);
        for (zone, km) in zones.iter().zip(clearances) {
            for ring in zone.fine_rings() {
                let flat: Vec<Coord> =
                    ring.into_iter().map(|at| tangent.unroll(ecef(at))).collect();
                let is_near = |&&[a, b]: &&[Coord; 2]| {
                    gap_squared(Coord::zero(), a, b).sqrt() < longest_km + km
                };
                edges.extend(flat.array_windows().filter(is_near).map(|&ends| (ends, km)));
            }
        }
        let lack_km = |at: Coord| {
            let lacks = edges.iter().map(|&([a, b], km)| km - gap_squared(at, a, b).sqrt());
            lacks.fold(0.0, f64::max)
        };
        if lack_km(Coord::zero()) == 0.0 {
            return None;
        }
        let way_out_km = |bearing: u32| {
            let (ahead, mut km) = (unit_at(TAU * f64::from(bearing) / f64::from(BEARINGS)), 0.0);
            while km <= longest_km {
                match lack_km(ahead * km) {
                    0.0 => {
                        return Some(km).filter(|_| {
                            !edges.iter().any(|&(ends, _)| cross([Coord::zero(), ahead * km], ends))
                        });
                    }
                    lack => km += lack.max(longest_km / 400.0),
                }
            }
            None
        };
        let shortest_km = (0..BEARINGS).filter_map(way_out_km).reduce(f64::min)?;
        Some(Self { airfield, radius_km: shortest_km * (1.0 + SLACK.0) + SLACK.1 })
    }
}
