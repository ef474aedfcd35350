//! Routes, and the flight plan that every output is written from.

mod incursion;
mod limits;
mod plan;
mod route;

pub(crate) use limits::{Breach, Limits};
pub use plan::{Contact, Fix, FlightPlan, Leg};
pub use route::{Route, Waypoint};
