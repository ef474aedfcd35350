//! What a ship's last report and its track say of it now.

use std::f64::consts::TAU;

use geo::Coord;

use crate::geodesy::Waters;
use crate::geodesy::nearby::step_between;
use crate::model::segment::{length, unit_at};
use crate::units::KM_PER_NM;
use crate::{Position, Ship};

/// A slower ship is lying still, at anchor or drifting.
pub(super) const UNDER_WAY_KMH: f64 = KM_PER_NM;
/// Reports farther apart than this do not show a ship's way between them.
pub(super) const GAP_THAT_ENDS_A_RUN_S: f64 = 2.0 * 3600.0;
/// A ship that stays within this distance has not moved on.
pub(super) const SWINGING_KM: f64 = 1.5;
/// A ship is near the shore within the first of these distances, and inshore within the second.
const NEAR_SHORE_KM: f64 = 30.0;
const INSHORE_KM: f64 = 3.7;
/// Waters are as enclosed as the share of these bearings that meet land within this distance.
const BEARINGS: u32 = 12;
const ENCLOSING_KM: f64 = 20.0;

/// The names of [`ShipState::traits`].
pub(super) const TRAITS: [&str; 14] = [
    "any",
    "speed",
    "slow",
    "unsteady",
    "no_track",
    "hours_still",
    "near_shore",
    "inshore",
    "enclosed",
    "merchant",
    "passenger",
    "fishing",
    "towing",
    "pleasure",
];

/// Kinds of ship that behave alike. The first five are traits, in order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Trade {
    Merchant,
    Passenger,
    Fishing,
    Towing,
    Pleasure,
    Other,
}

impl Trade {
    pub(super) const fn of(ship: &Ship) -> Self {
        match ship.ais_type {
            Some(70..=89) => Self::Merchant,
            Some(40..=49 | 60..=69) => Self::Passenger,
            Some(30) => Self::Fishing,
            Some(31 | 32 | 52) => Self::Towing,
            Some(36 | 37) => Self::Pleasure,
            _ => Self::Other,
        }
    }
}

pub(super) struct ShipState {
    pub trade: Trade,
    pub speed_kmh: f64,
    /// If not, `speed_kmh` is zero.
    pub is_speed_known: bool,
    /// East and north in km an hour: as reported, and as made good of late.
    pub reported: Option<Coord>,
    pub made_good: Option<Coord>,
    /// The speed that its track shows when it is going well.
    pub usual_kmh: Option<f64>,
    /// Each about -1 to 2, and 0 for a ship of no known type holding 10 knots in the open sea.
    pub traits: [f64; TRAITS.len()],
}

impl ShipState {
    pub(super) fn new(ship: &Ship, waters: &Waters) -> Self {
        let (track, now) = (&ship.track.0, ship.time.map_or(0.0, |time| time.as_second() as f64));
        let reports =
            &track.reports()[..track.reports().partition_point(|report| report.seconds() <= now)];
        let velocity_since =
            |from, seconds: f64| step_between(ship.position, from) * (-3600.0 / seconds);
        let over_last = |seconds: f64| {
            Some(velocity_since(track.position_at(now - seconds, GAP_THAT_ENDS_A_RUN_S)?, seconds))
        };
        // Reports may come hours apart, as from VMS, and with no speed or course.
        let since_last_report = || {
            let before = reports
                .iter()
                .rev()
                .find(|report| (600.0..6.0 * 3600.0).contains(&(now - report.seconds())))?;
            Some(velocity_since(before.position(), now - before.seconds()))
        };
        let made_good = over_last(1800.0).or_else(since_last_report);
        let knots =
            if ship.moored && ship.sog_knots.is_none() { Some(0.0) } else { ship.sog_knots };
        let speed_kmh =
            knots.map(|knots| knots * KM_PER_NM).or(made_good.map(length)).unwrap_or(0.0);
        let reported = ship.cog_deg.map(|course| {
            let (x, y) = course.to_radians().sin_cos();
            Coord { x, y } * speed_kmh
        });

        let earlier: Vec<Coord> =
            [1800.0, 3600.0, 7200.0].into_iter().filter_map(over_last).collect();
        let now_velocity = reported.or(made_good).unwrap_or_default();
        let strayed = earlier.iter().map(|&velocity| length(velocity - now_velocity)).sum::<f64>();
        let unsteady = (strayed / earlier.len().max(1) as f64 / speed_kmh.max(5.0)).min(1.5).sqrt();
        let still = reports.iter().rev().take_while(|report| {
            length(step_between(report.position(), ship.position)) < SWINGING_KM
        });
        let hours_still =
            still.last().map_or(0.0, |first| (now - first.seconds()) / 3600.0).min(12.0);
        let mut speeds: Vec<f64> = reports
            .iter()
            .filter_map(|report| report.sog_knots())
            .filter(|&knots| knots > 3.0)
            .collect();
        speeds.sort_by(f64::total_cmp);

        let trade = Trade::of(ship);
        let mut traits = [0.0; TRAITS.len()];
        let offshore_km = waters.shore.offshore_km(ship.position, NEAR_SHORE_KM);
        traits[..9].copy_from_slice(&[
            1.0,
            (speed_kmh / 18.52).clamp(0.25, 3.0).ln(),
            (-speed_kmh / 5.0).exp(),
            2.0 * unsteady,
            f64::from(earlier.is_empty()),
            hours_still.ln_1p() / 2.0,
            (1.0 - offshore_km / NEAR_SHORE_KM).max(0.0),
            (1.0 - offshore_km / INSHORE_KM).max(0.0),
            if offshore_km < ENCLOSING_KM { enclosure(ship.position, waters) } else { 0.0 },
        ]);
        traits.get_mut(9 + trade as usize).into_iter().for_each(|is_of_it| *is_of_it = 1.0);
        let usual_kmh = speeds.get(speeds.len() * 3 / 4).map(|knots| knots * KM_PER_NM);
        let is_speed_known = knots.is_some() || made_good.is_some();
        Self { trade, speed_kmh, is_speed_known, reported, made_good, usual_kmh, traits }
    }
}

/// From 0 off a straight coast, which takes up half of the horizon, to 1 in a fjord.
fn enclosure(position: Position, waters: &Waters) -> f64 {
    let is_closed = |bearing: &u32| {
        let heading = unit_at(TAU * f64::from(*bearing) / f64::from(BEARINGS));
        waters.clear_run_km(position, heading, ENCLOSING_KM, 0.0) < ENCLOSING_KM
    };
    ((0..BEARINGS).filter(is_closed).count() as f64 / f64::from(BEARINGS) * 2.0 - 1.0).max(0.0)
}
