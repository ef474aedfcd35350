//! Formats that are flown or steered: avionics and chart plotters.

pub(super) mod fms;
pub(super) mod fpl;
pub(super) mod gfp;
pub(super) mod icao;
pub(super) mod names;
pub(super) mod rtz;
