//! A contact as the crew has it. Nothing else of the ships passes from the sea to the rule.

use geo::Coord;

#[derive(Debug, Clone, Copy)]
pub(super) struct Blip {
    /// Contacts are numbered as they are found, so that a number tells nothing of any other ship.
    pub contact: usize,
    pub at: Coord,
    /// In km/h, over the last minute.
    pub velocity: Coord,
    pub report: Option<OwnReport>,
}

/// What a ship's own AIS makes known.
#[derive(Debug, Clone, Copy)]
pub(crate) struct OwnReport {
    /// Its index among the briefed ships, if it is one.
    pub briefed: Option<usize>,
    pub worth: f64,
    pub inspect_hours: f64,
}
