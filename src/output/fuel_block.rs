//! The fuel as a crew reads it, in the unit that it was given in. What is needed is rounded up, and
//! what there is down. The parts are rounded as a running total, so that they add up as shown.

use super::flight_order::TimedWaypoint;
use crate::geodesy::airfields;
use crate::units::{rounded, typed_duration, typed_share};
use crate::{FlightPlan, FuelQuantity};

pub(super) struct FuelLine {
    /// For a column's heading.
    pub key: &'static str,
    pub label: String,
    pub figure: String,
}

/// From taxi to what is on board. Empty unless the fuel was given as a quantity.
pub(super) fn lines(plan: &FlightPlan) -> Vec<FuelLine> {
    let (Some(fuel), limit) = (plan.fuel, plan.limits.fuel) else { return Vec::new() };
    let line = |key, label: &str, detail: Option<String>, part: FuelQuantity, round| FuelLine {
        key,
        label: detail.map_or_else(|| label.to_owned(), |detail| format!("{label} ({detail})")),
        figure: part.figure(fuel.on_board, round),
    };
    let share = (limit.contingency > 0.0).then(|| typed_share(limit.contingency));
    let reserve = (!limit.reserve.is_zero()).then(|| typed_duration(limit.reserve));
    let alternate =
        plan.alternate.map(|at| airfields::code_at(at).map_or_else(|| at.roughly(), str::to_owned));
    let required =
        FuelQuantity::new(fuel.on_board.amount() - fuel.spare.amount(), fuel.on_board.unit());
    let (scale, mut total) = (10f64.powi(fuel.on_board.decimals()), 0.0);
    let [fixed, reserve_fuel, alternate_fuel, contingency, trip] =
        [fuel.fixed, fuel.reserve, fuel.alternate, fuel.contingency, fuel.trip].map(|part| {
            let [before, after] =
                [total, total + part.amount()].map(|sum| rounded(sum * scale, 5).ceil());
            total += part.amount();
            FuelQuantity::new((after - before) / scale, part.unit())
        });
    vec![
        line("fixed", "Taxi and climb", None, fixed, f64::ceil),
        line("trip", "Trip", None, trip, f64::ceil),
        line("contingency", "Contingency", share, contingency, f64::ceil),
        line("alternate", "Alternate", alternate, alternate_fuel, f64::ceil),
        line("reserve", "Reserve", reserve, reserve_fuel, f64::ceil),
        line("required", "Required", None, required, f64::ceil),
        line("spare", "Spare", None, fuel.spare, f64::floor),
        line("on_board", "On board", None, fuel.on_board, f64::floor),
    ]
}

/// Such as `lb`. Empty unless the fuel was given as a quantity.
pub(super) fn unit(plan: &FlightPlan) -> &'static str {
    plan.fuel.map_or("", |fuel| fuel.on_board.unit().word())
}

/// On departure, that is all that is on board.
pub(super) fn left_at(plan: &FlightPlan, waypoint: &TimedWaypoint) -> Option<String> {
    let tank = plan.fuel?.on_board;
    Some(waypoint.arriving.map_or(Some(tank), |leg| leg.fuel_left)?.figure(tank, f64::floor))
}

pub(super) fn to_turn_home_at(plan: &FlightPlan, waypoint: &TimedWaypoint) -> Option<String> {
    Some(waypoint.arriving?.fuel_to_turn_home?.figure(plan.fuel?.on_board, f64::ceil))
}
