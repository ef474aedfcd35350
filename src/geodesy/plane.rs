//! The local plane in which routes are searched and drawn.

use geo::{Coord, coord};
use proj::Proj;

use super::Position;
use super::runtime::Guarded;
use crate::{Error, Result};

/// An azimuthal equidistant projection: kilometres east (`x`) and north (`y`) of a centre.
pub(crate) struct Plane {
    centre: Position,
    proj: Guarded,
}

impl Plane {
    pub(crate) fn centred_on(centre: Position) -> Result<Self> {
        let definition = format!(
            "+proj=aeqd +lat_0={} +lon_0={} +ellps=WGS84 +units=km",
            centre.lat(),
            centre.lon()
        );
        let proj = Guarded::new(|| Proj::new(&definition)).map_err(|cause| {
            Error::Infeasible(format!("PROJ cannot make a plane centred on {centre}: {cause}"))
        })?;
        Ok(Self { centre, proj })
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

    pub(crate) fn unproject(&self, point: Coord) -> Position {
        // The inverse follows a geodesic from the centre, which every finite point has.
        self.proj
            .with(|proj| proj.project((point.x, point.y), true))
            .map_or(self.centre, |(lon, lat): (f64, f64)| {
                Position::wrapped(lat.to_degrees(), lon.to_degrees())
            })
    }
}
