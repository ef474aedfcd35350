//! Writes a flight plan for mapping, flight-planning and chart software.

mod atomic;
pub mod ships;

pub use atomic::{check_writable, save};
