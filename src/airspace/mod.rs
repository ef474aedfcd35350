//! Where a route may go: zones, and their boundaries and detours in geometry cheap enough for a search.

mod boundaries;
mod corners;
mod detour;
mod sphere;
mod zone;

pub(crate) use boundaries::Airspace;
pub(crate) use corners::Corner;
pub(crate) use detour::Allowance;
pub(crate) use sphere::{LocalSphere, SpherePoint};
pub use zone::Zone;
