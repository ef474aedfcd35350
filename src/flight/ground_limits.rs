//! The limits that the ground sets: keeping to water, and keeping above the terrain.

use super::Phase;
use super::breach::Breach;
use super::incursion::StretchTrack;
use crate::airspace::{CellSet, Ground, Relief};
use crate::geodesy::ellipsoid::{along_chord, chord_km, ecef, position_towards};
use crate::geodesy::geodesic::{distance_km, points_along};
use crate::{Distance, Position};

/// Land is no concern this near an airfield, or this far beyond its own distance from the water.
pub(crate) const NEAR_AIRFIELD: Distance = Distance::from_nm(5.0);
/// Terrain counts this far to each side, except where the aircraft climbs from an airfield or
/// comes down to one.
const BESIDE_TRACK: Distance = Distance::from_nm(0.5);
const CLIMBING: Distance = Distance::from_nm(3.0);
/// There, a search keeps this far to the side of any hill, and this far above it.
const BESIDE_CLIMB_KM: f64 = 0.1;
const ABOVE_HILL_M: f64 = 30.0;

/// The steps in which a track is held against the shore, and against the terrain.
const SHORE_STEP_KM: f64 = 0.05;
const TERRAIN_STEP_KM: f64 = 0.4;
/// A piece of track this long is first looked at as a whole.
const PIECE_KM: f64 = 20.0;

#[derive(Debug, Clone, Default)]
pub(crate) struct GroundLimits {
    pub ground: Ground,
    pub over_water: bool,
    /// Above the sea: that of the search, and that of the transit.
    pub altitudes: [Option<Distance>; 2],
    pub terrain_clearance: Distance,
    /// Each with its distance from the water, if the route keeps to that.
    airfields: Vec<(Position, f64)>,
}

impl GroundLimits {
    pub(crate) fn new(
        ground: Ground,
        over_water: bool,
        altitudes: [Option<Distance>; 2],
        terrain_clearance: Distance,
    ) -> Self {
        Self { ground, over_water, altitudes, terrain_clearance, airfields: Vec::new() }
    }

    pub(crate) fn set_airfields(&mut self, airfields: impl Iterator<Item = Position>) {
        let to_water =
            |at| self.over_water.then(|| self.ground.km_to_water(at)).flatten().unwrap_or(0.0);
        self.airfields = airfields.map(|at| (at, to_water(at))).collect();
    }

    pub(crate) fn airfields(&self) -> impl Iterator<Item = Position> {
        self.airfields.iter().map(|&(at, _)| at)
    }

    /// How far from its first airfield a route that keeps to water may cross land.
    pub(crate) fn land_allowed_km(&self) -> Option<f64> {
        self.airfields.first().map(|(_, to_water_km)| to_water_km + NEAR_AIRFIELD.km())
    }

    pub(crate) const fn altitude_in(&self, phase: Phase) -> Option<Distance> {
        self.altitudes[phase as usize]
    }

    /// Whether terrain limits the route in either phase.
    pub(crate) fn has_terrain(&self) -> bool {
        !self.ground.terrain.is_empty() && self.altitudes != [None; 2]
    }

    /// Whether it does so in each differently.
    pub(crate) fn differs_by_phase(&self) -> bool {
        self.has_terrain() && self.altitudes[0] != self.altitudes[1]
    }

    /// How much of a track is over land, at places that `count`. With a `margin_km`, land as near
    /// as that counts too.
    pub(crate) fn land_km(
        &self,
        corners: &[Position],
        margin_km: f64,
        counts: impl Fn(Position) -> bool,
    ) -> f64 {
        let shore = &self.ground.shore;
        let is_land = |at: Position| {
            shore.is_land(at) || margin_km > 0.0 && shore.is_near_land(at, margin_km)
        };
        let of_piece = |[from, to]: [Position; 2]| {
            let (ends, km) = ([ecef(from), ecef(to)], distance_km(from, to));
            let at = |share: f64| position_towards(along_chord(ends[0], ends[1], share));
            if shore.is_offshore(at(0.5), km / 2.0 + 2.0) {
                return 0.0;
            }
            let steps = (km / SHORE_STEP_KM).ceil().max(1.0);
            let samples = (0..steps as u32).map(|step| at((f64::from(step) + 0.5) / steps));
            // A point that stands for itself alone has no length to give.
            samples.filter(|&at| is_land(at) && counts(at)).count() as f64 * km.max(1e-6) / steps
        };
        points_along(corners, PIECE_KM).array_windows().map(|&ends| of_piece(ends)).sum::<f64>()
            + 0.0
    }

    /// Whether a place is more than `km` from every airfield.
    pub(crate) fn is_away(&self, at: Position, km: f64) -> bool {
        self.airfields().all(|airfield| chord_km(ecef(airfield), ecef(at)) > km)
    }

    /// `phases` are those that a track is flown in. It must keep `margin_km` in hand.
    pub(super) fn breaches(
        &self,
        (on, corners): &StretchTrack,
        phases: [Phase; 2],
        margin_km: f64,
    ) -> impl Iterator<Item = Breach> + use<> {
        let is_inland = |at: Position| {
            self.airfields
                .iter()
                .all(|&(airfield, km)| chord_km(ecef(airfield), ecef(at)) > km + NEAR_AIRFIELD.km())
        };
        let land_km = self.over_water.then(|| self.land_km(corners, margin_km, is_inland));
        let over_land = land_km.filter(|&km| km > 0.0).map(|km| Breach::OverLand { on: *on, km });
        let altitudes = phases.into_iter().filter_map(|phase| self.altitude_in(phase));
        let lowest =
            altitudes.reduce(|a, b| if b < a { b } else { a }).filter(|_| self.has_terrain());
        let below = lowest.and_then(|altitude| {
            let Relief { highest, unknown } = self.relief_in_way(corners, altitude, margin_km);
            let (metres, at) =
                highest.map(|(metres, at)| (Some(metres), at)).or(unknown.map(|at| (None, at)))?;
            let ground = metres.map(|metres| Distance::from_km(f64::from(metres) / 1000.0));
            Some(Breach::BelowTerrain {
                on: *on,
                at,
                ground,
                altitude,
                clearance: self.terrain_clearance,
            })
        });
        over_land.into_iter().chain(below)
    }

    /// The cells within `km` of `centre` that no part of a route may be in, on the safe side. Each
    /// set comes with how far its outline may be simplified, in cells.
    pub(crate) fn barred(&self, phase: Phase, centre: Position, km: f64) -> Vec<(CellSet, f64)> {
        let per_degree = match km {
            ..200.0 => 1200,
            ..400.0 => 600,
            ..1200.0 => 240,
            _ => 120,
        };
        let without_airfields = |cells: CellSet, free_km: &dyn Fn(f64) -> f64| {
            self.airfields.iter().fold(cells, |cells, &(airfield, to_water_km)| {
                cells.without(&CellSet::inside(cells.per_degree, airfield, free_km(to_water_km)))
            })
        };
        let land = self.over_water.then(|| {
            // From the coast, a route that needs no more draws no warning of land either.
            let free_km = |to_water_km| {
                NEAR_AIRFIELD.km() + if to_water_km < 3.0 { 0.0 } else { to_water_km }
            };
            (without_airfields(self.ground.land(centre, km, per_degree), &free_km), 0.0)
        });
        let terrain = self.altitude_in(phase).filter(|_| self.has_terrain()).map(|altitude| {
            let high = self.ground.higher_than(self.most_metres(altitude), centre, km, per_degree);
            let barred = without_airfields(high.grown(Self::beside_km(0.0)), &|_| {
                CLIMBING.km() - TERRAIN_STEP_KM
            });
            let hills =
                self.airfields().map(|airfield| self.hills_round(airfield, altitude, per_degree));
            (hills.fold(barred, |barred, hills| barred.union(&hills)), 0.7)
        });
        land.into_iter().chain(terrain).collect()
    }

    /// Where the limit does not hold, the ground that an aircraft at `altitude` would meet. What is no
    /// higher than the airfield it stays above by taking off.
    fn hills_round(&self, airfield: Position, altitude: Distance, per_degree: i32) -> CellSet {
        let level = self
            .ground
            .relief(&[airfield], BESIDE_CLIMB_KM)
            .highest
            .map_or(0.0, |(metres, _)| f64::from(metres));
        let metres = (1000.0 * altitude.km() - ABOVE_HILL_M).max(level + ABOVE_HILL_M);
        let hills = self
            .ground
            .known_higher_than(metres, &CellSet::near(per_degree, &[airfield], CLIMBING.km()));
        hills.grown(BESIDE_CLIMB_KM).without(&CellSet::near(
            per_degree,
            &[airfield],
            BESIDE_CLIMB_KM,
        ))
    }

    /// The highest ground under a track, and where, if that is near an airfield and above `altitude`.
    pub(crate) fn hill_near_airfield(
        &self,
        corners: &[Position],
        altitude: Distance,
    ) -> Option<(Distance, Position)> {
        let pieces = points_along(corners, PIECE_KM);
        let near = pieces
            .array_windows::<2>()
            .filter(|piece| !self.is_away(piece[0], PIECE_KM + CLIMBING.km()));
        let mut points: Vec<Position> =
            near.flat_map(|piece| points_along(piece, SHORE_STEP_KM)).collect();
        points.retain(|&at| !self.is_away(at, CLIMBING.km()));
        let (metres, at) =
            (!points.is_empty()).then(|| self.ground.relief(&points, SHORE_STEP_KM).highest)??;
        Some((Distance::from_km(f64::from(metres) / 1000.0), at))
            .filter(|&(ground, _)| ground > altitude)
    }

    /// Only what is too high for `altitude`, or is unknown.
    fn relief_in_way(&self, corners: &[Position], altitude: Distance, margin_km: f64) -> Relief {
        let in_way = |points: &[Position], km: f64| {
            let Relief { highest, unknown } = self.ground.relief(points, km);
            Relief {
                highest: highest
                    .filter(|&(metres, _)| f64::from(metres) > self.most_metres(altitude)),
                unknown,
            }
        };
        let (beside_km, mut points) = (Self::beside_km(margin_km), Vec::new());
        for piece in points_along(corners, PIECE_KM).array_windows::<2>() {
            let middle = position_towards(along_chord(ecef(piece[0]), ecef(piece[1]), 0.5));
            let rough = in_way(&[middle], distance_km(piece[0], middle) + beside_km + 0.1);
            if rough.highest.is_some() || rough.unknown.is_some() {
                points.extend(points_along(piece, TERRAIN_STEP_KM));
            }
        }
        points.retain(|&at| self.is_away(at, CLIMBING.km() - TERRAIN_STEP_KM / 2.0));
        if points.is_empty() { Relief::default() } else { in_way(&points, beside_km) }
    }

    /// Circles of this radius round a track's points hold all that is beside it.
    fn beside_km(margin_km: f64) -> f64 {
        (BESIDE_TRACK.km() + margin_km).hypot(TERRAIN_STEP_KM / 2.0)
    }

    fn most_metres(&self, altitude: Distance) -> f64 {
        1000.0 * (altitude.km() - self.terrain_clearance.km()) + 1e-6
    }
}
