//! The ships as they really are in one flight, drawn or recorded. The rule is never given any of
//! this: all that leaves here for it is what the sensor shows.

mod fleet;
mod laid;
mod radar;

pub(crate) use fleet::{Draw, DrawnShip, Fleet, Source};
pub(crate) use laid::LaidWay;
pub(super) use radar::Radar;
pub(crate) use radar::{Encounter, ShipAtSea};
