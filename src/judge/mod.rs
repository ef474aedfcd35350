//! Turns a route into a flight plan: its figures, and the limits it breaks.

mod aground;
mod assemble;
mod assumptions;
mod contact;
mod daylight;
mod density;
mod firsts;
mod given;
mod heights;
mod names;
mod navigation;
mod operation;
mod overflown;
mod passes;
mod recorded;
mod score;
mod separation;
mod sightings;
mod unheard;
mod warnings;
mod way_home;

pub(crate) use assemble::assemble;
pub(crate) use names::waypoint_names;
pub(crate) use operation::joined;

pub(crate) use given::{checked_itinerary, phased};
pub(crate) use passes::Sweep;
pub(crate) use score::described;

pub(crate) use sightings::{Sightings, expected_ships, timed};
pub(crate) use unheard::{unheard_blurred, unheard_by_fold};
pub(crate) use warnings::refusal;
