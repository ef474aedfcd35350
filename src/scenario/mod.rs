//! Ships, world and aircraft, prepared once for any number of routes.

mod at_sea;
mod checks;
mod flight;
mod fuel_checks;
mod history;
mod inshore;
mod limits;
mod naming;
mod prepared;
mod reach;
mod roster;
mod traffic;
mod world;

pub(crate) use at_sea::mark_at_sea;
pub use flight::{Aircraft, Ends, Flight, Labels, Restrictions};
pub(crate) use flight::{DEFAULT_WAYPOINTS, MOST_WAYPOINTS};
pub(crate) use naming::NamedFlights;
pub use prepared::Scenario;
pub(crate) use prepared::{Horizon, Prepared};
pub(crate) use reach::Reach;
pub(crate) use roster::{MOST_FLIGHTS, Roster};
pub(crate) use traffic::{PredictedShip, Traffic};
pub use world::World;
