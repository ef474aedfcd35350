//! Turns a route into a flight plan: its figures, and the limits it breaks.

mod aground;
mod assemble;
mod assumptions;
mod at_sea;
mod contact;
mod daylight;
mod names;
mod navigation;
mod passes;
mod reach;
mod recorded;
mod score;
mod sightings;
mod traffic;
mod warnings;
mod way_home;

pub(crate) use assemble::assemble;
pub(crate) use at_sea::mark_at_sea;
pub(crate) use names::waypoint_names;
pub(crate) use reach::Reach;
pub(crate) use score::{checked_itinerary, contacts_along};
pub use score::{describe, score};
pub(crate) use sightings::{expected_ships, timed};
pub(crate) use traffic::Traffic;
pub(crate) use warnings::refusal;
