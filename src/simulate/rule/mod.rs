//! The crew's side: what they are briefed, the list of stops that they keep, and the rule that
//! changes it. It sees ships only as blips.

mod agenda;
mod arranging;
mod brief;
mod crew;
mod expectation;
mod lead;
mod pace;
mod picture;
mod reordering;
mod revision;
mod tours;
mod waters;

pub(crate) use brief::Brief;
pub(super) use crew::{Crew, Errand};
pub(crate) use expectation::Expectation;
pub(crate) use tours::{FreeTour, TourPoint};
pub(crate) use waters::CountedWaters;
