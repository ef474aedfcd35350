//! What the terrain tells of a route, beside the limit that it sets.

use super::overflown::{Overflown, with_legs};
use crate::airspace::Relief;
use crate::failure::Fallible;
use crate::geodesy::geodesic::points_along;
use crate::message::message;
use crate::{Distance, Flight, Leg, Position, Setting, Warning, WarningCode};

/// A safe altitude clears all that is this far to either side, which is looked at in such steps.
const CORRIDOR: Distance = Distance::from_nm(5.0);
const CORRIDOR_STEP_KM: f64 = 2.0;
const MOUNTAINS_FT: f64 = 5000.0;

impl Overflown<'_> {
    /// Gives each leg its safe altitude.
    pub(super) fn heights(&self, legs: &mut [Leg]) -> Fallible<Vec<Warning>> {
        let missing = self.safe_altitudes(legs)?;
        let each = [
            missing,
            self.misplaced_terrain(),
            self.hills_near_airfields(),
            self.unknown_elevation(),
        ];
        Ok(each
            .into_iter()
            .flatten()
            .chain(self.limits.ground.ground.terrain.warnings().iter().cloned())
            .collect())
    }

    fn safe_altitudes(&self, legs: &mut [Leg]) -> Fallible<Option<Warning>> {
        let (ground, mut lacking) = (&self.limits.ground.ground, Vec::new());
        for (index, leg) in legs.iter_mut().enumerate().filter(|_| !ground.terrain.is_empty()) {
            let own = self.tracks.iter().filter(|(on, _)| on.leg == index);
            let points: Vec<Position> =
                own.flat_map(|(_, corners)| points_along(corners, CORRIDOR_STEP_KM)).collect();
            let km = CORRIDOR.km().hypot(CORRIDOR_STEP_KM / 2.0);
            ground.check(&points, km)?;
            let Relief { highest, unknown } = ground.relief(&points, km);
            let feet = highest.map_or(0.0, |(metres, _)| {
                Distance::from_km(f64::from(metres.max(0)) / 1000.0).feet()
            });
            let above = if feet > MOUNTAINS_FT { 2000.0 } else { 1000.0 };
            leg.safe_altitude = unknown
                .is_none()
                .then(|| Distance::from_feet(((feet + above) / 100.0).ceil() * 100.0));
            lacking.extend(unknown.map(|at| (index, at)));
        }
        let Some(&(_, at)) = lacking.first() else { return Ok(None) };
        let legs: Vec<usize> = lacking.iter().map(|&(leg, _)| leg).collect();
        let cause = match ground.terrain.file_at(at) {
            Some(file) => message!(
                "{file} has a void at {}; fill it, or add another {}",
                at.roughly(),
                Setting::Terrain
            ),
            None => message!("no file covers {}; add it to {}", at.roughly(), Setting::Terrain),
        };
        let sentence = message!(
            "{} there is no safe altitude, since land within 5 NM has no height: {}.",
            self.stretches(&legs),
            cause
        );
        Ok(Some(
            with_legs(Warning::new(WarningCode::TerrainMissing, sentence), &legs)
                .with("lat", at.lat())
                .with("lon", at.lon()),
        ))
    }

    fn unknown_elevation(&self) -> Option<Warning> {
        let Flight { ends, restrictions, altitude, .. } = self.flight;
        let matters = altitude.is_some()
            && (restrictions.ceiling.is_some() || self.limits.ground.has_terrain());
        (matters && self.flight.is_drone() && ends.known_base_elevation().is_none()).then(|| {
            let sentence = message!(
                "A drone's altitude is above its home, whose elevation is not known, so the ceiling and the \
                 terrain were checked as if that were at the level of the sea; give {}.",
                Setting::BaseElevation
            );
            Warning::new(WarningCode::ElevationUnknown, sentence)
        })
    }

    fn misplaced_terrain(&self) -> Option<Warning> {
        let ground =
            Some(&self.limits.ground.ground).filter(|ground| !ground.terrain.is_empty())?;
        let points = points_along(&self.route.as_flown().collect::<Vec<_>>(), CORRIDOR.km());
        let at = ground.misplaced_square(&points, CORRIDOR.km())?;
        let file = ground.terrain.file_at(at).unwrap_or("the terrain");
        let sentence = message!(
            "Round {}, {file} has its land and its sea where the shore has not, so no height there can be \
             trusted; check its name and coordinate system, or replace it in {}.",
            at.roughly(),
            Setting::Terrain
        );
        Some(
            Warning::new(WarningCode::TerrainMisplaced, sentence)
                .with("lat", at.lat())
                .with("lon", at.lon()),
        )
    }

    fn hills_near_airfields(&self) -> Option<Warning> {
        let limits = Some(&self.limits.ground).filter(|limits| limits.has_terrain())?;
        let hills = self.tracks.iter().filter_map(|(on, corners)| {
            let altitude = limits.altitude_in(self.route.phase(on.leg))?;
            limits
                .hill_near_airfield(corners, altitude)
                .map(|(ground, at)| (on.leg, ground.feet().ceil(), at))
        });
        let hills: Vec<(usize, f64, Position)> = hills.collect();
        let &(_, feet, at) = hills.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        let legs: Vec<usize> = (0..self.route.leg_count())
            .filter(|&leg| hills.iter().any(|hill| hill.0 == leg))
            .collect();
        let sentence = message!(
            "{} the route crosses ground that is above its altitude, up to {feet} ft near {}. That is within 3 NM of \
             an airfield, where no clearance is checked; go round it, or raise {}.",
            self.stretches(&legs),
            at.roughly(),
            Setting::Altitude
        );
        let warning = with_legs(Warning::new(WarningCode::HillNearAirfield, sentence), &legs);
        Some(warning.with("ground_ft", feet).with("lat", at.lat()).with("lon", at.lon()))
    }
}
