//! The aircraft, its routes and their limits, and the flight plan that every output is written from.

mod autopilot;
mod breach;
mod fuel;
mod incursion;
mod itinerary;
mod leg;
mod limits;
mod operation;
mod performance;
mod plan;
mod recorded_flights;
mod route;
mod schedule;
mod searched;
mod thinning;
mod turn;
mod via;
mod wind;
mod wind_grid;

pub use autopilot::Autopilot;
pub(crate) use breach::{Breach, Stretch};
pub(crate) use fuel::{Fuel, FuelGauge};
pub(crate) use itinerary::Itinerary;
pub use leg::Leg;
pub(crate) use limits::{DEVICE_STEPS_PER_MINUTE, Limits, is_same_place};
pub use operation::Operation;
pub(crate) use performance::Performance;
pub use plan::{Contact, Fix, FlightPlan};
pub(crate) use recorded_flights::{RecordedSetting, SHIPS_KEY, flight_setting, settings_of_flight};
pub use route::{Route, Waypoint};
pub(crate) use schedule::Schedule;
pub use searched::SearchedTrack;
pub(crate) use turn::{PlacedTurn, SHARPEST_FLY_BY, Turn};
pub use wind::Wind;
pub(crate) use wind::{WindKind, as_reported};
pub(crate) use wind_grid::{GridAxis, WindFrame, WindGrid};
