//! The warnings that bear on safety, which stand above all others.

use crate::{Warning, WarningCode};

/// The plugin has the same list.
pub(super) const fn is_hazard(warning: &Warning) -> bool {
    matches!(
        warning.code(),
        WarningCode::OverLand
            | WarningCode::ForeignTerritory
            | WarningCode::BeyondHorizon
            | WarningCode::TerrainMissing
            | WarningCode::TerrainMisplaced
            | WarningCode::HillNearAirfield
            | WarningCode::FuelSetAside
            | WarningCode::AfterDark
            | WarningCode::ElevationUnknown
            | WarningCode::AboveCeiling
    )
}
