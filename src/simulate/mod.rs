//! A flight by the crew's rule, over drawn ships or recorded ones. `docs/identify.md` has the method.
//!
//! `sea/` holds the ships as they are, `rule/` what the crew knows and does, and `flying/` the
//! aircraft and its limits. Only `flight.rs` has all three, and it gives the rule nothing but blips.

mod blip;
mod flight;
mod flying;
mod patrol;
mod rehearsal;
mod rule;
mod sea;
mod trials;

pub(crate) use blip::OwnReport;
pub(crate) use flight::{FlightLog, fly};
pub(crate) use flying::Chart;
pub(crate) use patrol::widest_corridor_km;
pub(crate) use rehearsal::{Crewed, Rehearsal};
pub(crate) use rule::{Brief, FreeTour, TourPoint};
pub(crate) use sea::{Encounter, Fleet, LaidWay, ShipAtSea, Source};
pub(crate) use trials::{DrawStream, Trials};
