//! The ways in which a route can break its limits.

use super::Fuel;
use crate::{Distance, Position};

/// Legs are given by index.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Breach {
    AwayFromBase {
        km: f64,
    },
    AwayFromLanding {
        km: f64,
    },
    OverRange {
        km: f64,
        range_km: f64,
    },
    /// The trip takes the fuel of so many hours of search.
    OverEndurance {
        hours: f64,
        fuel: Fuel,
    },
    TooManyWaypoints {
        count: usize,
        most: usize,
    },
    ShortLeg {
        leg: usize,
        km: f64,
        least_km: f64,
    },
    /// One of a route's `count` crossings.
    Crossing {
        legs: (usize, usize),
        count: usize,
    },
    Enters {
        on: Stretch,
        zone: String,
        inside_km: f64,
    },
    Skirts {
        on: Stretch,
        zone: String,
        gap_km: f64,
        clearance_km: f64,
    },
    Leaves {
        on: Stretch,
        outside_km: f64,
    },
    NoRoomToTurn {
        leg: usize,
        km: f64,
        needed_km: f64,
    },
    MissesVia(Position),
    /// With `inside_km` of `None`, it only comes too near.
    Foreign {
        on: Stretch,
        country: String,
        inside_km: Option<f64>,
    },
    BeyondRadius {
        on: Stretch,
        km: f64,
        radius_km: f64,
    },
    OverLand {
        on: Stretch,
        km: f64,
    },
    /// With `ground` of `None`, the land there has no height.
    BelowTerrain {
        on: Stretch,
        at: Position,
        ground: Option<Distance>,
        altitude: Distance,
        clearance: Distance,
    },
    /// In these two, all are above the sea.
    AboveCeiling {
        height: Distance,
        ceiling: Distance,
    },
    BelowLanding {
        height: Distance,
        landing: Distance,
    },
}

/// A leg, or the turn at its start.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Stretch {
    pub leg: usize,
    pub is_turn: bool,
}

impl Breach {
    /// Whether both break the same kind of limit on the same leg, by whatever amount.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other) && self.leg() == other.leg()
    }

    pub(crate) const fn leg(&self) -> Option<usize> {
        match *self {
            Self::ShortLeg { leg, .. } | Self::NoRoomToTurn { leg, .. } => Some(leg),
            Self::Enters { on, .. }
            | Self::Skirts { on, .. }
            | Self::Leaves { on, .. }
            | Self::Foreign { on, .. }
            | Self::BeyondRadius { on, .. }
            | Self::OverLand { on, .. }
            | Self::BelowTerrain { on, .. } => Some(on.leg),
            Self::Crossing { legs, .. } => Some(legs.0),
            _ => None,
        }
    }

    /// The same of a zone that is a country.
    pub(crate) fn of_country(self) -> Self {
        match self {
            Self::Enters { on, zone, inside_km } => {
                Self::Foreign { on, country: zone, inside_km: Some(inside_km) }
            }
            Self::Skirts { on, zone, .. } => Self::Foreign { on, country: zone, inside_km: None },
            other => other,
        }
    }

    /// The first crossing of a route's legs, which stands for them all.
    pub(crate) fn first_of(crossings: &[(usize, usize)]) -> Option<Self> {
        crossings.first().map(|&legs| Self::Crossing { legs, count: crossings.len() })
    }
}
