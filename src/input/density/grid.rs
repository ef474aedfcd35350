//! What either format of density yields.

use geo::{AffineTransform, Coord};

use crate::Warning;
use crate::forecast::GridCell;
use crate::input::record::Layer;

pub(super) struct DensityGrid {
    pub layer: Layer,
    /// Those above zero.
    pub cells: Vec<GridCell>,
    /// From columns and rows to the layer's coordinates.
    pub placement: AffineTransform,
    /// In place of those two, for a table whose rows lie on no grid.
    pub points: Option<Vec<(Coord, f64)>>,
    /// How it was read, as a phrase.
    pub description: String,
    /// Whether its values are known to be hours or the like.
    pub is_effort: bool,
    pub warnings: Vec<Warning>,
}

/// The value, if a cell can hold it. The error is a phrase that follows it.
pub(super) fn checked_value(value: f64) -> Result<f64, &'static str> {
    match value {
        0.0..=1e15 => Ok(value),
        ..0.0 => Err("is negative, which no number of ships is"),
        _ => Err("is too large for a number of ships"),
    }
}
