//! What is known before planning: the ships, and the zones that matter.

mod ship;
mod track;
mod zone;

pub use ship::Ship;
pub use track::Movement;
pub(crate) use track::{Motion, STEADY_KNOTS, Track};
pub use zone::Zone;

/// Ships, with an account of how they were read.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Forecast {
    /// The ships, in the order of their files.
    pub ships: Vec<Ship>,
    /// Rows or features met, whether or not they became ships.
    pub rows_read: usize,
    /// The rows that did not become ships, by reason.
    pub skipped: Vec<Skipped>,
    /// The formats, coordinate systems, fields and defaults that were used, a line each.
    pub notes: Vec<String>,
    /// Anything that the user should check.
    pub warnings: Vec<String>,
}

/// Rows or ships that were left out for one reason.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// Why, as a phrase that can follow a count: `with no position`.
    pub reason: String,
    /// How many.
    pub count: usize,
    /// Where the first few are: `ships.csv line 7`.
    pub examples: Vec<String>,
}
