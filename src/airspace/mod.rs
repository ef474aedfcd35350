//! Where a route may go, in geometry cheap enough for a search: lengths, boundaries and detours.

mod boundaries;
mod corners;
mod detour;
mod sphere;

pub(crate) use boundaries::Airspace;
pub(crate) use corners::Corner;
pub(crate) use detour::Allowance;
pub(crate) use sphere::{LocalSphere, SpherePoint};
