//! `Movement::Likely`: each ship's futures, sailed out a step at a time. `docs/forecast.md` has the
//! method, and how well it does.

mod experience;
#[cfg(feature = "fitting")]
pub mod fitting;
mod following;
mod futures;
mod habits;
mod lanes;
mod runs;
mod state;
mod stays;
mod steering;
#[cfg(test)]
mod tests;
mod voyage;

pub(super) use experience::Experience;
pub(super) use futures::futures;
pub(super) use voyage::Outlook;
