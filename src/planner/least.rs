//! Choosing the least of several.

use geo::Coord;

use crate::model::segment::detour;

/// The item with the least `key`; the first of equals.
pub(super) fn least_by<T>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> f64) -> Option<T> {
    items.map(|item| (key(&item), item)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}

/// The index of the leg that grows least by taking in `point`.
pub(super) fn cheapest_leg(legs: impl Iterator<Item = (Coord, Coord)>, point: Coord) -> usize {
    least_by(legs.enumerate(), |&(_, (from, to))| detour(point, from, to)).map_or(0, |(leg, _)| leg)
}
