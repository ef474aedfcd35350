//! Where a route may go: zones, land, terrain and borders; and their boundaries and detours in
//! geometry cheap enough for a search.

mod borders;
mod boundaries;
mod cells;
mod corners;
mod detour;
mod exit;
mod ground;
mod misplaced;
mod obstacles;
mod roadmap;
mod sphere;
mod terrain;
mod ways;
mod zone;

pub(crate) use borders::{BORDERS_CREDIT, Borders};
pub(crate) use boundaries::Airspace;
pub(crate) use cells::CellSet;
pub(crate) use corners::Corner;
pub(crate) use detour::Allowance;
pub(crate) use exit::{Exit, LONGEST_EXIT};
pub(crate) use ground::{Ground, Relief};
pub(crate) use sphere::{LocalSphere, SpherePoint};
pub use terrain::Terrain;
pub(crate) use terrain::TerrainSource;
pub(crate) use ways::Ways;
pub use zone::Zone;
