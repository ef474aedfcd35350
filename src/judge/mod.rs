//! Turns a route into a flight plan: its figures, and the limits it breaks.

mod aground;
mod assemble;
mod assumptions;
mod at_sea;
mod contact;
mod daylight;
mod density;
mod names;
mod navigation;
mod operation;
mod passes;
mod reach;
mod recorded;
mod roster;
mod score;
mod separation;
mod shading;
mod sightings;
mod traffic;
mod warnings;
mod way_home;

pub(crate) use assemble::assemble;
pub(crate) use at_sea::mark_at_sea;
pub(crate) use names::waypoint_names;
pub(crate) use operation::joined;
pub use operation::{describe_operation, score_operation};
pub(crate) use reach::Reach;
pub(crate) use roster::{MOST_FLIGHTS, Roster, for_each_flight};
pub(crate) use score::{checked_itinerary, contacts_along};
pub use score::{describe, score};
pub(crate) use shading::{ShadedBlock, shading};
pub(crate) use sightings::{expected_ships, timed};
pub(crate) use traffic::Traffic;
pub(crate) use warnings::refusal;
