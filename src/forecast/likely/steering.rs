//! How a ship on its own keeps off the land.

use std::f64::consts::FRAC_PI_2;

use geo::{Coord, Vector2DOps};

use super::following::Seeker;
use super::habits::Habits;
use super::lanes::STEP_HOURS;
use crate::geodesy::Waters;
use crate::model::segment::unit_at;

/// The turns that are tried to clear land, up to a right angle.
const TURNS: u32 = 9;

/// The nearest heading that clears the land ahead, or else the one that leads farthest on. `None`
/// if the ship is bound for that land. The chances settle which side it tries first, and that.
pub(super) fn clear_of_land(
    ship: &Seeker,
    heading: Coord,
    waters: &Waters,
    habits: &Habits,
    [side_chance, port_chance]: [f64; 2],
) -> Option<Coord> {
    let step_km = ship.speed_kmh * STEP_HOURS;
    let ahead_km = habits.look_ahead_km.max(step_km);
    let margin_km = habits.shore_margin_km.min(waters.shore.offshore_km(ship.position, 0.0) / 2.0);
    let run_km = |angle: f64| {
        waters.clear_run_km(ship.position, turned(heading, angle), ahead_km, margin_km)
    };
    let straight_km = run_km(0.0);
    if straight_km == ahead_km {
        return Some(heading);
    }
    let unless_bound_for_port = |angle: f64, factor: f64| {
        let odds = factor * habits.port_odds * (habits.port_odds_growth * angle.abs()).exp();
        (port_chance * (1.0 + odds) > odds).then(|| turned(heading, angle))
    };
    let side = if side_chance < 0.5 { FRAC_PI_2 } else { -FRAC_PI_2 };
    let both_ways = |turn| [side, -side].map(|side| side * f64::from(turn) / f64::from(TURNS));
    let mut farthest = (straight_km, 0.0);
    for angle in (1..=TURNS).flat_map(both_ways) {
        let km = run_km(angle);
        if km == ahead_km {
            return unless_bound_for_port(angle, 1.0);
        }
        if km > farthest.0 {
            farthest = (km, angle);
        }
    }
    unless_bound_for_port(farthest.1, habits.port_odds_narrow).filter(|_| farthest.0 >= step_km)
}

pub(super) fn turned(heading: Coord, angle: f64) -> Coord {
    let turn = unit_at(angle);
    heading * turn.x + heading.left() * turn.y
}
