//! Routes, and the flight plan that every output is written from.

mod plan;
mod route;

pub use plan::{Contact, Fix, FlightPlan, Leg};
pub use route::{Route, Waypoint};
