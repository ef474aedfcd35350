//! The ways in which a route can break its limits, and the words for each.

use std::time::Duration;

use super::fuel::shown_endurance;
use crate::message::{Message, message};
use crate::units::{hours_and_minutes, hours_of};
use crate::{Position, Setting, Units, Warning, WarningCode};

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
    OverEndurance {
        hours: f64,
        endurance: Duration,
        reserve: Duration,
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

    pub(super) const fn leg(&self) -> Option<usize> {
        match *self {
            Self::ShortLeg { leg, .. } | Self::NoRoomToTurn { leg, .. } => Some(leg),
            Self::Enters { on, .. } | Self::Skirts { on, .. } | Self::Leaves { on, .. } => {
                Some(on.leg)
            }
            Self::Crossing { legs, .. } => Some(legs.0),
            _ => None,
        }
    }

    /// For the user, with legs called by the waypoints' `names`.
    pub(crate) fn warning(&self, names: &[impl AsRef<str>], units: Units) -> Warning {
        let warning = |code| {
            let warning =
                Warning::new(code, self.sentence(names, units)).remedied_by(self.setting());
            self.leg().into_iter().fold(warning, |warning, leg| warning.with("leg", leg + 1))
        };
        match self {
            Self::AwayFromBase { km } => warning(WarningCode::AwayFromBase).with("distance_km", km),
            Self::AwayFromLanding { km } => {
                warning(WarningCode::AwayFromLanding).with("distance_km", km)
            }
            Self::OverRange { km, range_km } => {
                warning(WarningCode::OverRange).with("length_km", km).with("range_km", range_km)
            }
            Self::OverEndurance { hours, endurance, .. } => warning(WarningCode::OverEndurance)
                .with("duration_s", hours * 3600.0)
                .with("endurance_s", endurance.as_secs_f64()),
            Self::TooManyWaypoints { count, most } => warning(WarningCode::TooManyWaypoints)
                .with("waypoints", count)
                .with("max_waypoints", most),
            Self::ShortLeg { km, least_km, .. } => {
                warning(WarningCode::ShortLeg).with("length_km", km).with("min_leg_km", least_km)
            }
            Self::Crossing { legs, count } => warning(WarningCode::LegsCross)
                .with("other_leg", legs.1 + 1)
                .with("crossings", count),
            Self::Enters { zone, inside_km, .. } => {
                warning(WarningCode::EntersZone).with("zone", zone).with("inside_km", inside_km)
            }
            Self::Leaves { outside_km, .. } => {
                warning(WarningCode::LeavesArea).with("outside_km", outside_km)
            }
            Self::NoRoomToTurn { km, needed_km, .. } => warning(WarningCode::NoRoomToTurn)
                .with("length_km", km)
                .with("needed_km", needed_km),
            Self::MissesVia(point) => {
                warning(WarningCode::MissesVia).with("lat", point.lat()).with("lon", point.lon())
            }
            Self::Skirts { zone, gap_km, clearance_km, .. } => {
                warning(WarningCode::InsideClearance)
                    .with("zone", zone)
                    .with("gap_km", gap_km)
                    .with("clearance_km", clearance_km)
            }
        }
    }

    /// The setting that makes the limit.
    const fn setting(&self) -> Option<Setting> {
        Some(match self {
            Self::AwayFromBase { .. } => Setting::Base,
            Self::AwayFromLanding { .. } => Setting::LandAt,
            Self::OverRange { .. } => Setting::Range,
            Self::OverEndurance { .. } => Setting::Endurance,
            Self::TooManyWaypoints { .. } => Setting::Waypoints,
            Self::ShortLeg { .. } => Setting::MinLeg,
            Self::Crossing { .. } => return None,
            Self::Enters { .. } => Setting::Avoid,
            Self::Skirts { .. } => Setting::Clearance,
            Self::Leaves { .. } => Setting::Within,
            Self::NoRoomToTurn { .. } => Setting::Bank,
            Self::MissesVia(_) => Setting::Via,
        })
    }

    fn sentence(&self, names: &[impl AsRef<str>], units: Units) -> Message {
        let name = |index: usize| names.get(index % names.len().max(1)).map_or("?", AsRef::as_ref);
        let leg = |index: &usize| format!("{} to {}", name(*index), name(index + 1));
        let stretch = |on: &Stretch| match on.is_turn {
            true => format!("The turn at {}", name(on.leg)),
            false => format!("Leg {}", leg(&on.leg)),
        };
        // The least excess must not read as zero.
        let show = |km: f64| {
            if km < 0.1 { format!("{:.0} m", (km * 1e3).ceil()) } else { units.show_km(km) }
        };
        match self {
            Self::AwayFromBase { km } => message!("The route starts {} from the base.", show(*km)),
            Self::AwayFromLanding { km } => {
                message!("The route ends {} from the landing.", show(*km))
            }
            Self::OverRange { km, range_km } => {
                message!(
                    "The route is {} over the range of {}.",
                    show(km - range_km),
                    show(*range_km)
                )
            }
            Self::OverEndurance { hours, endurance, reserve } => {
                let over = match ((hours - hours_of(*endurance)) * 3600.0).ceil() as u64 {
                    seconds @ ..60 => format!("{seconds} s"),
                    seconds => hours_and_minutes(Duration::from_secs(seconds)),
                };
                message!(
                    "The flight is {over} over the endurance of {}.",
                    shown_endurance(*endurance, *reserve)
                )
            }
            Self::TooManyWaypoints { count, most } => {
                message!("The route has {count} waypoints, over the limit of {most}.")
            }
            Self::ShortLeg { leg: index, km, least_km } => message!(
                "Leg {} is {} under the shortest leg allowed, {}.",
                leg(index),
                show(least_km - km),
                show(*least_km)
            ),
            Self::Crossing { legs, count } => {
                let in_all = (*count > 1).then(|| format!(" Legs cross in {count} places in all."));
                let (first, second) = (leg(&legs.0), leg(&legs.1));
                message!("Leg {first} crosses leg {second}.{}", in_all.unwrap_or_default())
            }
            Self::Enters { on, zone, inside_km } if *inside_km > 0.0 => {
                message!("{} enters zone {zone}, for about {}.", stretch(on), show(*inside_km))
            }
            Self::Enters { on, zone, .. } => message!("{} enters zone {zone}.", stretch(on)),
            Self::Skirts { on, zone, gap_km, clearance_km } => message!(
                "{} passes zone {zone} {} inside the clearance of {}.",
                stretch(on),
                show(clearance_km - gap_km),
                show(*clearance_km)
            ),
            Self::Leaves { on, outside_km } => {
                message!(
                    "{} leaves the area of {}, for about {}.",
                    stretch(on),
                    Setting::Within,
                    show(outside_km.max(0.001))
                )
            }
            Self::NoRoomToTurn { leg: index, km, needed_km } => {
                message!(
                    "Leg {} is {} too short for the turns at its ends.",
                    leg(index),
                    show(needed_km - km)
                )
            }
            Self::MissesVia(point) => {
                message!("The route does not pass {} in its order.", Setting::Via.with(point))
            }
        }
    }

    /// The first crossing of a route's legs, which stands for them all.
    pub(crate) fn first_of(crossings: &[(usize, usize)]) -> Option<Self> {
        crossings.first().map(|&legs| Self::Crossing { legs, count: crossings.len() })
    }
}
