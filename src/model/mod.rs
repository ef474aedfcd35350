//! The sighting model: plane geometry, no I/O.

pub(crate) mod chance;
pub(crate) mod exposure;
pub(crate) mod jet;
pub(crate) mod normal;
pub(crate) mod rectangle;
pub(crate) mod segment;
mod sensor;
mod visibility;

pub use sensor::Sensor;
pub use visibility::Target;
