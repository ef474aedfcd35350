//! The sighting model: plane geometry, no I/O.

mod sensor;

pub use sensor::Sensor;
