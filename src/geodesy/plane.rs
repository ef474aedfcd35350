//! The local plane in which routes are searched and drawn.

use geo::{Coord, coord};
use proj::Proj;

use super::Position;
use super::ellipsoid::{Ecef, Tangent};
use super::runtime::Guarded;
use crate::failure::Fallible;
use crate::{Failure, FailureCode};

/// An azimuthal equidistant projection: kilometres east (`x`) and north (`y`) of a centre.
pub(crate) struct Plane {
    centre: Position,
    proj: Guarded<Proj>,
    tangent: Tangent,
}

impl Plane {
    pub(crate) fn centred_on(centre: Position) -> Fallible<Self> {
        let definition = format!(
            "+proj=aeqd +lat_0={} +lon_0={} +ellps=WGS84 +units=km",
            centre.lat(),
            centre.lon()
        );
        let proj = Guarded::new(|| Proj::new(&definition)).map_err(|cause| {
            Failure::new(
                FailureCode::TooFarApart,
                format!("PROJ cannot make a plane centred on {centre}: {cause}"),
            )
        })?;
        Ok(Self { centre, proj, tangent: Tangent::at(centre) })
    }

    pub(crate) fn centre(&self) -> Position {
        self.centre
    }

    pub(crate) fn project(&self, position: Position) -> Coord {
        let radians = (position.lon().to_radians(), position.lat().to_radians());
        // Only the centre's antipode has no single image: it is the whole rim.
        let (x, y) = self.proj.with(|proj| proj.project(radians, false)).unwrap_or((0.0, 20_003.9));
        coord! { x: x, y: y }
    }

    /// As [`Self::project`] to a part in 5,000, at a fraction of its cost and with no lock to wait for.
    pub(crate) fn project_nearly(&self, point: Ecef) -> Coord {
        self.tangent.unroll(point)
    }

    pub(crate) fn unproject(&self, point: Coord) -> Position {
        // The inverse follows a geodesic from the centre, which every finite point has.
        self.proj
            .with(|proj| proj.project((point.x, point.y), true))
            .map_or(self.centre, |(lon, lat): (f64, f64)| {
                Position::wrapped(lat.to_degrees(), lon.to_degrees())
            })
    }
}

#[cfg(test)]
mod tests {
    use geo::Vector2DOps;

    use super::super::ellipsoid::ecef;
    use super::*;

    #[test]
    fn the_quick_projection_agrees_with_proj() {
        for lat in [0.0, 35.0, -62.0, 89.5] {
            let plane = Plane::centred_on(Position::wrapped(lat, 179.0)).unwrap();
            for (x, y) in
                [(0.0, 0.0), (3.0, -4.0), (-400.0, 300.0), (900.0, 1200.0), (0.0, -3000.0)]
            {
                let at = coord! { x: x, y: y };
                let error_km = (plane.project_nearly(ecef(plane.unproject(at))) - at).magnitude();
                assert!(
                    error_km <= 1e-6 + at.magnitude() / 5000.0,
                    "{error_km} km at {lat}, {at:?}"
                );
            }
        }
    }
}
