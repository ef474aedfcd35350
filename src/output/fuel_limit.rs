//! What limits a flight's fuel, as it would be typed to get that flight. A tradeoff varies it.

use std::time::Duration;

use crate::units::{hours_and_minutes, hours_of};
use crate::{Distance, FlightPlan, FuelQuantity, Units};

#[derive(Clone, Copy)]
pub(super) enum FuelLimit {
    Range(Distance, Units),
    /// With its reserve, contingency and alternate.
    Endurance(Duration),
    OnBoard(FuelQuantity),
}

impl FuelLimit {
    /// `range` stands for whatever is not an endurance or a quantity alone.
    pub fn of(plan: &FlightPlan, range: Distance) -> Self {
        let fuel = plan.limits.fuel;
        match (fuel.endurance.filter(|_| fuel.range_km.is_none()), plan.fuel) {
            (Some(_), Some(block)) => Self::OnBoard(block.on_board),
            (Some(usable), None) => Self::Endurance(fuel.whole_endurance(usable)),
            (None, _) => Self::Range(range, plan.units),
        }
    }

    pub const fn name(self) -> &'static str {
        match self {
            Self::Range(..) => "Range",
            Self::Endurance(_) => "Endurance",
            Self::OnBoard(_) => "Fuel",
        }
    }

    /// With its unit.
    pub fn amount(self) -> (f64, &'static str) {
        match self {
            Self::Range(range, units) => (units.convert_km(range.km()), units.symbol()),
            Self::Endurance(time) => (hours_of(time), "h"),
            Self::OnBoard(fuel) => (fuel.amount(), fuel.unit().word()),
        }
    }

    pub fn shown(self) -> String {
        match self {
            Self::Range(range, units) => units.show_km(range.km()),
            Self::Endurance(time) => hours_and_minutes(time),
            Self::OnBoard(fuel) => fuel.shown(fuel, f64::ceil),
        }
    }
}
