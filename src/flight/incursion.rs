//! Finds where a route enters a zone or its clearance, or leaves its area, on the ellipsoid.

use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, Envelope, RTree, RTreeObject};

use super::{Breach, Stretch};
use super::{Itinerary, PlacedTurn};
use crate::airspace::Exit;
use crate::geodesy::ellipsoid::{Ecef, Tangent, ecef};
use crate::geodesy::geodesic::points_along;
use crate::geodesy::geodesic::{densify, distance_km};
use crate::geodesy::window;
use crate::model::segment::outside_circles;
use crate::model::segment::separation_squared;
use crate::{Position, Zone};
use geo::Rect;

/// Pieces this short are straight in a tangent plane to within a centimetre.
const PIECE_KM: f64 = 2.0;

/// A short piece of boundary, and the index of its zone.
type BoundaryPiece = GeomWithData<Line<Ecef>, usize>;

/// The corners of a stretch's track, with geodesics between them.
pub(crate) type StretchTrack = (Stretch, Vec<Position>);

pub(crate) fn leg_tracks(route: &Itinerary<Position>) -> Vec<StretchTrack> {
    let track = |(leg, (from, to))| (Stretch { leg, is_turn: false }, vec![from, to]);
    route.legs().enumerate().map(track).collect()
}

/// Of each way that each may be flown, where that leaves the legs.
pub(crate) fn turn_tracks(turns: &[PlacedTurn]) -> Vec<StretchTrack> {
    let tracks = turns.iter().zip(1..).flat_map(|(turn, leg)| {
        turn.tracks().map(move |track| (Stretch { leg, is_turn: true }, track))
    });
    tracks.collect()
}

/// One breach for each stretch and zone that come too close, by the zone's clearance and `margin_km`.
/// `zones_near` gives those that a window may hold, of which none has more clearance than `widest_km`.
pub(crate) fn incursions(
    tracks: &[StretchTrack],
    zones_near: impl Fn(Rect) -> Vec<Zone>,
    (widest_km, margin_km): (f64, f64),
    exits: &[Exit],
) -> Vec<Breach> {
    let flown = tracks.iter().flat_map(|(_, corners)| points_along(corners, 50.0));
    let zones = zones_near(window::around(flown, widest_km + margin_km + 30.0));
    let mut breaches = Vec::new();
    for ((on, corners), gaps_km) in
        tracks.iter().zip(gaps_km(tracks, &zones, widest_km + margin_km, exits))
    {
        for (zone, gap_km) in zones.iter().zip(gaps_km) {
            let (on, name, clearance_km) =
                (*on, || zone.name().to_owned(), zone.clearance_km(0.0) + margin_km);
            if gap_km == 0.0 || zone.contains(corners[0]) {
                let inside_km = km_where(corners, |at| zone.contains(at));
                breaches.push(Breach::Enters { on, zone: name(), inside_km });
            } else if gap_km < clearance_km {
                breaches.push(Breach::Skirts { on, zone: name(), gap_km, clearance_km });
            }
        }
    }
    breaches
}

/// One breach for each stretch that leaves `area`, or comes within `margin_km` of doing so.
pub(super) fn excursions(tracks: &[StretchTrack], area: &Zone, margin_km: f64) -> Vec<Breach> {
    let gaps = tracks.iter().zip(gaps_km(tracks, std::slice::from_ref(area), margin_km, &[]));
    let leaving = gaps
        .filter(|((_, corners), gaps_km)| gaps_km[0] <= margin_km || !area.contains(corners[0]));
    leaving
        .map(|((on, corners), _)| Breach::Leaves {
            on: *on,
            outside_km: km_where(corners, |at| !area.contains(at)),
        })
        .collect()
}

/// For each track and zone, as [`nearest_boundaries_km`].
fn gaps_km(
    tracks: &[StretchTrack],
    zones: &[Zone],
    reach_km: f64,
    exits: &[Exit],
) -> Vec<Vec<f64>> {
    if zones.is_empty() {
        return Vec::new();
    }
    let tracks: Vec<Vec<Position>> =
        tracks.iter().map(|(_, corners)| points_along(corners, PIECE_KM)).collect();
    let flown: Vec<Ecef> = tracks.iter().flatten().copied().map(ecef).collect();
    let edges = edges_within(zones, &padded(&flown, reach_km));
    tracks
        .iter()
        .map(|points| nearest_boundaries_km(points, &edges, zones.len(), reach_km, exits))
        .collect()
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
/// Inside an exit, only touching it counts.
fn nearest_boundaries_km(
    leg: &[Position],
    edges: &RTree<BoundaryPiece>,
    zones: usize,
    reach_km: f64,
    exits: &[Exit],
) -> Vec<f64> {
    let mut gaps_km = vec![f64::INFINITY; zones];
    for ends in leg.windows(2) {
        let tangent = Tangent::at(ends[0]);
        let piece = [tangent.origin, ecef(ends[1])];
        let exits: Vec<_> = exits
            .iter()
            .map(|exit| (tangent.unroll(ecef(exit.airfield)), exit.radius_km))
            .collect();
        for edge in edges.locate_in_envelope_intersecting(padded(&piece, reach_km)) {
            let boundary = [edge.geom().from, edge.geom().to];
            let [piece, boundary] =
                [piece, boundary].map(|ends| ends.map(|end| tangent.flatten(end)));
            let gap_km = |part| separation_squared(part, boundary).sqrt();
            let km = match gap_km(piece) {
                km if km == 0.0 || exits.is_empty() => km,
                _ => outside_circles(piece, &exits)
                    .into_iter()
                    .map(gap_km)
                    .fold(f64::INFINITY, f64::min),
            };
            gaps_km[edge.data] = gaps_km[edge.data].min(km);
        }
    }
    gaps_km
}

fn km_where(corners: &[Position], holds: impl Fn(Position) -> bool) -> f64 {
    let of_piece = |&[from, to]: &[Position; 2]| {
        let km = distance_km(from, to);
        let samples = densify(from, to, (km * (corners.len() - 1) as f64 / 500.0).max(0.001));
        km * samples.iter().filter(|&&sample| holds(sample)).count() as f64 / samples.len() as f64
    };
    corners.array_windows().map(of_piece).sum()
}
