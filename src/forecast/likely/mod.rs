//! `Movement::Likely`: each ship's futures, sailed out a step at a time. `docs/forecast.md` has the
//! method, and how well it does.

#[cfg(feature = "fitting")]
pub mod fitting;
mod following;
mod futures;
mod habits;
mod lanes;
mod state;
mod voyage;

pub(super) use futures::futures;
pub(super) use lanes::LaneIndex;
pub(super) use voyage::Outlook;
