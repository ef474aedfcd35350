//! The aircraft, its routes and their limits, and the flight plan that every output is written from.

mod aircraft;
mod breach;
mod fuel;
mod incursion;
mod itinerary;
mod limits;
mod plan;
mod route;
mod schedule;
mod searched;

pub(crate) use aircraft::Aircraft;
pub(crate) use breach::Breach;
pub(crate) use fuel::{Fuel, FuelGauge};
pub(crate) use itinerary::Itinerary;
pub(crate) use limits::{Limits, is_same_place};
pub use plan::{Contact, Fix, FlightPlan};
pub use route::{Route, Waypoint};
pub use schedule::Leg;
pub(crate) use schedule::Schedule;
pub use searched::SearchedTrack;
