//! Which ships a rule is about.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::Ship;
use crate::Zone;

#[derive(Debug, Clone)]
pub(crate) enum Selection {
    /// Of any of these AIS types.
    Types(Vec<RangeInclusive<u16>>),
    /// With this value, in any case, in this column of their file.
    Column(Arc<str>, String),
    /// Reported inside one of these.
    Inside(Vec<Zone>),
    /// With one of these ids, which have no leading zeros.
    Listed(HashSet<String>),
}

impl Selection {
    pub(crate) fn holds(&self, ship: &Ship) -> bool {
        match self {
            Self::Types(types) => {
                ship.ais_type.is_some_and(|code| types.iter().any(|codes| codes.contains(&code)))
            }
            Self::Column(column, wanted) => ship.cells.0.iter().any(|(name, value)| {
                // A table may write a code as 70.0.
                let is_same_number =
                    value.parse::<f64>().is_ok_and(|number| wanted.parse() == Ok(number));
                name == column && (is_same_number || value.to_lowercase() == wanted.to_lowercase())
            }),
            Self::Inside(zones) => zones.iter().any(|zone| zone.contains(ship.position)),
            Self::Listed(ids) => {
                ship.id.as_ref().is_some_and(|id| ids.contains(id.trim_start_matches('0')))
            }
        }
    }
}
