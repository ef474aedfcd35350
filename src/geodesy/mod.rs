//! Positions, geodesics, the shore and the local plane: the only code that knows PROJ.

pub(crate) mod airfields;
pub(crate) mod antimeridian;
pub(crate) mod coastline;
mod conversion;
pub(crate) mod crs;
pub(crate) mod ellipsoid;
pub(crate) mod geodesic;
mod land_mask;
pub(crate) mod magnetic;
pub(crate) mod nearby;
mod plane;
mod position;
mod runtime;
mod shore;
pub(crate) mod sun;
mod varints;

pub(crate) use plane::Plane;
pub use position::Position;
pub(crate) use shore::Shore;
