//! Plans the closed patrol route that sights the most ships on the fuel available.

mod error;
mod flight;
mod forecast;
mod geodesy;
pub mod input;
mod model;
pub mod output;
mod planner;
mod units;

pub use error::{Error, Result};
pub use flight::{Contact, Fix, FlightPlan, Leg, Route, Waypoint};
pub use forecast::{Forecast, Ship, Skipped, Zone};
pub use geodesy::Position;
pub use jiff::Timestamp;
pub use model::Sensor;
pub use units::{Distance, Speed, Units};
