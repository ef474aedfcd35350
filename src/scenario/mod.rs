//! Ships, world and aircraft, prepared once for any number of routes.

mod at_sea;
mod reach;
mod roster;
mod traffic;

pub(crate) use at_sea::mark_at_sea;
pub(crate) use reach::Reach;
pub(crate) use roster::{MOST_FLIGHTS, Roster, for_each_flight};
pub(crate) use traffic::{PredictedShip, Traffic};
