//! Positions, geodesics and the local plane: the only code that knows PROJ.

pub(crate) mod antimeridian;
pub(crate) mod coastline;
pub(crate) mod crs;
pub(crate) mod ellipsoid;
pub(crate) mod geodesic;
mod plane;
mod position;
mod runtime;

pub(crate) use plane::Plane;
pub use position::Position;
