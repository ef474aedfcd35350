//! Legs in pieces that are straight in the plane.

use geo::Coord;

use super::rules::Rules;
use super::timing::DraftLeg;
use crate::airspace::SpherePoint;
use crate::planner::auto::kernel::lanes::Span;
use crate::planner::auto::points::cloud::PointCloud;

#[derive(Debug, Clone, Copy)]
pub(crate) struct StraightPiece {
    pub ends: [Coord; 2],
    pub span: Span,
    /// The distance through the air, by which sighting goes, for each km over the ground.
    pub dwell: f64,
}

/// Visits as few pieces as follow a leg's geodesic closely enough, but at least so many.
#[inline(always)]
pub(crate) fn cut_leg(
    Rules { sphere, aircraft, .. }: &Rules,
    cloud: &PointCloud,
    [from, to]: [&SpherePoint; 2],
    leg: &DraftLeg,
    least: usize,
    mut visit: impl FnMut(StraightPiece),
) {
    let (bow_km, tolerance_km) = (sphere.bow_km(from, to, leg.km), cloud.sensor.bow_tolerance_km);
    let needed = if bow_km <= tolerance_km {
        1
    } else {
        ((bow_km / tolerance_km).sqrt().ceil() as usize).min(32)
    };
    let pieces = needed.max(least);
    let hours = (leg.hours + leg.inspecting) / pieces as f64;
    let dwell = if aircraft.has_wind() { aircraft.air_km(leg.hours) / leg.km } else { 1.0 };
    let mut start = from.at;
    for piece in 1..=pieces {
        let end = if piece == pieces {
            to.at
        } else {
            sphere.along(from, to, piece as f64 / pieces as f64)
        };
        let span = Span { from: leg.starts_at + hours * (piece - 1) as f64, hours };
        visit(StraightPiece { ends: [start, end], span, dwell });
        start = end;
    }
}
