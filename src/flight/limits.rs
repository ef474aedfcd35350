//! The limits on a route, and the one check that decides whether it keeps them.

use super::incursion::incursions;
use crate::geodesy::geodesic::{closed_legs, crossings, distance_km};
use crate::{Position, Units, Zone};

/// A route starts at the base if it starts within this of it, since files round coordinates.
const BASE_TOLERANCE_KM: f64 = 0.005;

#[derive(Debug, Clone, Default)]
pub(crate) struct Limits {
    pub base: Option<Position>,
    pub range_km: Option<f64>,
    pub max_waypoints: Option<usize>,
    pub min_leg_km: f64,
    pub forbid_crossings: bool,
    pub zones: Vec<Zone>,
    pub clearance_km: f64,
}

/// One way in which a route breaks its limits. Legs are given by index.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Breach {
    AwayFromBase { km: f64 },
    TooLong { km: f64, range_km: f64 },
    TooManyWaypoints { count: usize, most: usize },
    ShortLeg { leg: usize, km: f64, least_km: f64 },
    Crossing { legs: (usize, usize) },
    Enters { leg: usize, zone: String, inside_km: f64 },
    Skirts { leg: usize, zone: String, gap_km: f64, clearance_km: f64 },
}

impl Limits {
    /// Every breach by the closed route through `points`, judged geodesically.
    pub(crate) fn breaches(&self, points: &[Position]) -> Vec<Breach> {
        let mut breaches = Vec::new();
        if let Some((base, &first)) = self.base.zip(points.first()) {
            let km = distance_km(base, first);
            breaches.extend((km > BASE_TOLERANCE_KM).then_some(Breach::AwayFromBase { km }));
        }
        let legs_km: Vec<f64> =
            closed_legs(points).map(|(from, to)| distance_km(from, to)).collect();
        let km = legs_km.iter().sum();
        if let Some(range_km) = self.range_km.filter(|&range_km| km > range_km) {
            breaches.push(Breach::TooLong { km, range_km });
        }
        if let Some(most) = self.max_waypoints.filter(|&most| points.len() > most) {
            breaches.push(Breach::TooManyWaypoints { count: points.len(), most });
        }
        let short = legs_km.iter().enumerate().filter(|&(_, &km)| km < self.min_leg_km);
        breaches.extend(short.map(|(leg, &km)| Breach::ShortLeg {
            leg,
            km,
            least_km: self.min_leg_km,
        }));
        if self.forbid_crossings {
            breaches.extend(crossings(points).into_iter().map(|legs| Breach::Crossing { legs }));
        }
        breaches.extend(incursions(points, &self.zones, self.clearance_km));
        breaches
    }

    pub(crate) fn allow(&self, points: &[Position]) -> bool {
        points.len() >= 2 && self.breaches(points).is_empty()
    }
}

impl Breach {
    /// Whether both break the same kind of limit on the same leg, by whatever amount.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other) && self.leg() == other.leg()
    }

    fn leg(&self) -> Option<usize> {
        match *self {
            Self::ShortLeg { leg, .. } | Self::Enters { leg, .. } | Self::Skirts { leg, .. } => {
                Some(leg)
            }
            Self::Crossing { legs } => Some(legs.0),
            _ => None,
        }
    }

    /// A sentence for the user, with legs called by the waypoints' `names`.
    pub(crate) fn describe(&self, names: &[&str], units: Units) -> String {
        let name = |index: usize| names.get(index % names.len().max(1)).copied().unwrap_or("?");
        let leg = |index: &usize| format!("{} to {}", name(*index), name(index + 1));
        // The least excess must not read as zero.
        let show = |km: f64| {
            if km < 0.1 { format!("{:.0} m", (km * 1e3).ceil()) } else { units.show_km(km) }
        };
        match self {
            Self::AwayFromBase { km } => format!("The route starts {} from the base.", show(*km)),
            Self::TooLong { km, range_km } => {
                format!(
                    "The route is {} over the range of {}.",
                    show(km - range_km),
                    show(*range_km)
                )
            }
            Self::TooManyWaypoints { count, most } => {
                format!("The route has {count} waypoints, over the limit of {most}.")
            }
            Self::ShortLeg { leg: index, km, least_km } => format!(
                "Leg {} is {} under the shortest leg allowed, {}.",
                leg(index),
                show(least_km - km),
                show(*least_km)
            ),
            Self::Crossing { legs } => {
                format!("Leg {} crosses leg {}.", leg(&legs.0), leg(&legs.1))
            }
            Self::Enters { leg: index, zone, inside_km } if *inside_km > 0.0 => {
                format!("Leg {} enters zone {zone}, for about {}.", leg(index), show(*inside_km))
            }
            Self::Enters { leg: index, zone, .. } => {
                format!("Leg {} enters zone {zone}.", leg(index))
            }
            Self::Skirts { leg: index, zone, gap_km, clearance_km } => format!(
                "Leg {} passes zone {zone} {} inside the clearance of {}.",
                leg(index),
                show(clearance_km - gap_km),
                show(*clearance_km)
            ),
        }
    }
}
