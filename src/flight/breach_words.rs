//! What is said of each breach of a limit.

use std::time::Duration;

use super::{Breach, FuelPlan, Stretch};
use crate::message::{Message, message};
use crate::units::{hours_and_minutes, hours_of};
use crate::{FuelQuantity, Setting, Units, Warning, WarningCode};

impl Breach {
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
            Self::OverEndurance { hours, fuel } => match fuel.plan(*hours) {
                Some(plan) => {
                    let (on_board, spare) = (plan.on_board.metric(), plan.spare.metric().amount());
                    warning(WarningCode::OverFuel)
                        .with(&format!("fuel_{}", on_board.unit()), on_board.amount())
                        .with(&format!("needed_{}", on_board.unit()), on_board.amount() - spare)
                }
                None => warning(WarningCode::OverEndurance)
                    .with("duration_s", hours * 3600.0)
                    .with("endurance_s", fuel.endurance.unwrap_or_default().as_secs_f64()),
            },
            Self::Foreign { country, inside_km, .. } => warning(WarningCode::ForeignTerritory)
                .with("country", country)
                .with("inside_km", inside_km.unwrap_or(0.0)),
            Self::BeyondRadius { km, radius_km, .. } => warning(WarningCode::BeyondRadius)
                .with("distance_km", km)
                .with("radius_km", radius_km),
            Self::OverLand { km, .. } => warning(WarningCode::OverLand).with("over_land_km", km),
            Self::BelowTerrain { at, ground, altitude, .. } => warning(WarningCode::BelowTerrain)
                .with("ground_ft", ground.map(|ground| ground.feet().ceil()))
                .with("altitude_ft", altitude.feet().round())
                .with("lat", at.lat())
                .with("lon", at.lon()),
            Self::BelowLanding { height, landing } => warning(WarningCode::BelowLanding)
                .with("altitude_ft", height.feet().round())
                .with("ground_ft", landing.feet().round()),
            Self::AboveCeiling { height, ceiling } => warning(WarningCode::AboveCeiling)
                .with("altitude_ft", height.feet().round())
                .with("ceiling_ft", ceiling.feet().round()),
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
    pub(crate) const fn setting(&self) -> Option<Setting> {
        Some(match self {
            Self::AwayFromBase { .. } => Setting::Base,
            Self::AwayFromLanding { .. } => Setting::LandAt,
            Self::OverRange { .. } => Setting::Range,
            Self::OverEndurance { fuel, .. } => fuel.setting(),
            Self::Foreign { .. } => Setting::Permitted,
            Self::BeyondRadius { .. } => Setting::Radius,
            Self::OverLand { .. } => Setting::OverWater,
            Self::BelowTerrain { ground: None, .. } => Setting::Terrain,
            Self::BelowTerrain { .. } | Self::AboveCeiling { .. } | Self::BelowLanding { .. } => {
                Setting::Altitude
            }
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
            Self::OverEndurance { hours, fuel } => {
                let whole = fuel.shown_endurance().unwrap_or_default();
                if let Some(FuelPlan { on_board, spare, .. }) = fuel.plan(*hours) {
                    let lack =
                        FuelQuantity::new(-spare.amount(), spare.unit()).shown(on_board, f64::ceil);
                    return message!(
                        "With its reserves, the flight needs {lack} more than the fuel of {whole}."
                    );
                }
                let over_hours =
                    (hours - fuel.endurance.map_or(0.0, hours_of)) * (1.0 + fuel.contingency);
                let over = match (over_hours * 3600.0).ceil() as u64 {
                    seconds @ ..60 => format!("{seconds} s"),
                    seconds => hours_and_minutes(Duration::from_secs(seconds)),
                };
                message!("The flight is {over} over the endurance of {whole}.")
            }
            Self::Foreign { on, country, inside_km } => {
                let (meets, how_far) = match inside_km {
                    Some(km) => ("enters", format!(", for about {}", show(km.max(0.001)))),
                    None => ("comes too near", String::new()),
                };
                message!(
                    "{} {meets} the territory of {country}{how_far}, which is not in {}.",
                    stretch(on),
                    Setting::Permitted
                )
            }
            Self::BeyondRadius { on, km, radius_km } => {
                message!(
                    "{} goes {} beyond the radius of {}.",
                    stretch(on),
                    show(km - radius_km),
                    show(*radius_km)
                )
            }
            Self::OverLand { on, km } => message!(
                "{} crosses land for about {}, against {}.",
                stretch(on),
                show(*km),
                Setting::OverWater
            ),
            Self::BelowTerrain { on, at, ground: None, .. } => message!(
                "{} passes land of unknown height, near {}; add its heights to {}.",
                stretch(on),
                at.roughly(),
                Setting::Terrain
            ),
            Self::BelowTerrain { on, at, ground: Some(ground), altitude, clearance } => message!(
                "{} at {:.0} ft passes ground of {:.0} ft, near {}, and must be {:.0} ft above it.",
                stretch(on),
                altitude.feet(),
                ground.feet().ceil(),
                at.roughly(),
                clearance.feet()
            ),
            Self::BelowLanding { height, landing } => message!(
                "A drone's {} is above its home, so it flies {:.0} ft above the sea, and its landing lies at {:.0} ft.",
                Setting::Altitude,
                height.feet(),
                landing.feet()
            ),
            Self::AboveCeiling { height, ceiling } => message!(
                "A drone's {} is above its home, so with that elevation it flies {:.0} ft above the sea, \
                 and {} is {:.0} ft.",
                Setting::Altitude,
                height.feet(),
                Setting::Ceiling,
                ceiling.feet()
            ),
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
}
