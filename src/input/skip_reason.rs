//! Why a record did not become a ship.

use std::fmt;

use crate::Speed;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum SkipReason {
    Deleted,
    Garbled,
    Totals,
    Header,
    Comment,
    Unreadable,
    NotAShip,
    NotAVessel,
    OfTheReceiver,
    OfARoute,
    NotAPoint,
    NoPosition,
    AfterDeparture,
    Superseded,
    SlowerThan(Speed),
    OutsideArea,
}

/// As a phrase that can follow a count.
impl fmt::Display for SkipReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Deleted => "marked as deleted",
            Self::Garbled => "garbled in reception",
            Self::Totals => "holding totals",
            Self::Header => "repeating the header",
            Self::Comment => "holding comments",
            Self::Unreadable => "that could not be read",
            Self::NotAShip => "from base stations, buoys or aircraft",
            Self::NotAVessel => "marked as platforms, flares or noise",
            Self::OfTheReceiver => "about the receiver itself",
            Self::OfARoute => "belonging to a route",
            Self::NotAPoint => "with a line or a polygon instead of a point",
            Self::NoPosition => "with no position",
            Self::AfterDeparture => "reported after the departure",
            Self::Superseded => "superseded by a later report",
            Self::SlowerThan(least) => return write!(f, "slower than {least}"),
            Self::OutsideArea => "outside the area",
        })
    }
}
