//! The aircraft in flight: where it may go, how it turns, and the way home that it always keeps.

mod chart;
mod filed;
mod hubs;
mod manoeuvre;
mod pilot;

pub(crate) use chart::Chart;
pub(super) use filed::{AircraftState, FiledRoute, Gate};
pub(super) use pilot::{Hindrance, Pilot};
