//! Finds where a route enters a zone or its clearance, on the ellipsoid.

use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, Envelope, RTree, RTreeObject};

use super::{Breach, Itinerary};
use crate::geodesy::ellipsoid::{Ecef, Tangent, ecef};
use crate::geodesy::geodesic::{densify, distance_km};
use crate::model::segment::separation_squared;
use crate::{Position, Zone};

/// Pieces this short are straight in a tangent plane to within a centimetre.
const PIECE_KM: f64 = 2.0;

/// A short piece of boundary, and the index of its zone.
type BoundaryPiece = GeomWithData<Line<Ecef>, usize>;

/// One breach for each leg and zone that come too close.
pub(super) fn incursions(
    route: &Itinerary<Position>,
    zones: &[Zone],
    clearance_km: f64,
) -> Vec<Breach> {
    if zones.is_empty() {
        return Vec::new();
    }
    let legs: Vec<_> = route.legs().map(|(from, to)| densify(from, to, PIECE_KM)).collect();
    let flown: Vec<Ecef> = legs.iter().flatten().copied().map(ecef).collect();
    let edges = edges_within(zones, &padded(&flown, clearance_km));
    let mut breaches = Vec::new();
    for (leg, points) in legs.iter().enumerate() {
        let gaps_km = nearest_boundaries_km(points, &edges, zones.len(), clearance_km);
        for (zone, gap_km) in zones.iter().zip(gaps_km) {
            let name = || zone.name().to_owned();
            if gap_km == 0.0 || zone.contains(points[0]) {
                let inside_km = km_inside(points[0], points[points.len() - 1], zone);
                breaches.push(Breach::Enters { leg, zone: name(), inside_km });
            } else if gap_km < clearance_km {
                breaches.push(Breach::Skirts { leg, zone: name(), gap_km, clearance_km });
            }
        }
    }
    breaches
}

/// The box round `points`, widened by `km` and by the most that a piece sags below the surface.
fn padded(points: &[Ecef], km: f64) -> AABB<Ecef> {
    let (tight, km) = (AABB::from_points(points), km + 0.01);
    AABB::from_corners(tight.lower().map(|low| low - km), tight.upper().map(|high| high + km))
}

fn edges_within(zones: &[Zone], bounds: &AABB<Ecef>) -> RTree<BoundaryPiece> {
    let mut edges = Vec::new();
    for (index, zone) in zones.iter().enumerate() {
        for ring in zone.fine_rings() {
            let corners: Vec<Ecef> = ring.into_iter().map(ecef).collect();
            let all = corners
                .windows(2)
                .map(|ends| BoundaryPiece::new(Line::new(ends[0], ends[1]), index));
            edges.extend(all.filter(|edge| edge.envelope().intersects(bounds)));
        }
    }
    RTree::bulk_load(edges)
}

/// For each zone, the leg's least distance from its boundary, or infinity if beyond `reach_km`.
fn nearest_boundaries_km(
    leg: &[Position],
    edges: &RTree<BoundaryPiece>,
    zones: usize,
    reach_km: f64,
) -> Vec<f64> {
    let mut gaps_km = vec![f64::INFINITY; zones];
    for ends in leg.windows(2) {
        let tangent = Tangent::at(ends[0]);
        let piece = [tangent.origin, ecef(ends[1])];
        for edge in edges.locate_in_envelope_intersecting(padded(&piece, reach_km)) {
            let boundary = [edge.geom().from, edge.geom().to];
            let [piece, boundary] =
                [piece, boundary].map(|ends| ends.map(|end| tangent.flatten(end)));
            gaps_km[edge.data] = gaps_km[edge.data].min(separation_squared(piece, boundary).sqrt());
        }
    }
    gaps_km
}

fn km_inside(from: Position, to: Position, zone: &Zone) -> f64 {
    let km = distance_km(from, to);
    let samples = densify(from, to, (km / 500.0).max(0.001));
    km * samples.iter().filter(|&&sample| zone.contains(sample)).count() as f64
        / samples.len() as f64
}
