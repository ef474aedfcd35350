//! Turns a route into a flight plan: its figures, and the limits it breaks.

mod aground;
mod assemble;
mod assumptions;
mod by_rule;
mod contact;
mod daylight;
mod density;
mod diversions;
mod firsts;
#[cfg(feature = "bench-internals")]
mod flight_bench;
mod given;
mod haste;
mod heights;
mod identified;
mod names;
mod navigation;
mod operation;
mod overflown;
mod passes;
mod recorded;
mod rule_words;
mod score;
mod separation;
mod sightings;
mod timeline;
mod unheard;
mod warnings;
mod way_home;

pub(crate) use assemble::{ToJudge, assemble, assemble_by_rule};
pub(crate) use by_rule::{RuledFlight, brief_each};
#[cfg(feature = "bench-internals")]
pub use flight_bench::with_flights;
pub(crate) use identified::identified_by_fold;
pub(crate) use names::waypoint_names;
pub(crate) use operation::joined;

pub(crate) use given::{checked_itinerary, phased};
pub(crate) use passes::Sweep;
pub(crate) use score::{described, described_inspecting};

pub(crate) use haste::Haste;
pub(crate) use sightings::{Sightings, expected_ships, timed};
pub(crate) use unheard::{unheard_blurred, unheard_by_fold};
pub(crate) use warnings::refusal;
