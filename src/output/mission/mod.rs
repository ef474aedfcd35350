//! Autopilot missions. A plain one flies the route at its heights above home. A complete one also
//! takes off, sets its speeds and ends at the landing, inside a geofence.

mod cautions;
mod circuit;
mod fence;
mod items;
pub(super) mod mavlink;
mod outline;
mod path;
pub(super) mod qgroundcontrol;

pub(super) use self::cautions::{notes, warnings};
