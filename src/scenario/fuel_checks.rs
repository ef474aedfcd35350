//! Refuses settings of the fuel that do not go together.

use std::time::Duration;

use super::{Aircraft, Flight};
use crate::failure::Fallible;
use crate::message::{Message, message};
use crate::{Failure, FailureCode, Setting};

impl Flight {
    pub(super) fn check_fuel(&self) -> Fallible<()> {
        let Aircraft { fuel, burn, fixed_fuel, endurance, reserve, contingency, .. } =
            self.aircraft;
        let quantities = [
            (Setting::Burn, burn.map(|burn| burn.0)),
            (Setting::TransitBurn, self.transit.burn.map(|burn| burn.0)),
            (Setting::FixedFuel, fixed_fuel),
        ];
        for (setting, quantity) in
            quantities.into_iter().filter_map(|(setting, given)| Some((setting, given?)))
        {
            let Some(fuel) = fuel else {
                return Err(lack(message!("{} needs the fuel on board", setting), Setting::Fuel));
            };
            if quantity.converted(fuel.unit()).is_none() {
                let sentence = message!(
                    "{} is in {} and {} in {}, and the fuel's density is not known; give both by mass \
                     (lb, kg) or both by volume (l, gal)",
                    Setting::Fuel,
                    fuel.unit(),
                    setting,
                    quantity.unit()
                );
                return Err(Failure::new(FailureCode::ConflictingSettings, sentence));
            }
            if !(quantity.amount() > 0.0
                || setting == Setting::FixedFuel && quantity.amount() == 0.0)
            {
                return Err(Failure::new(
                    FailureCode::OutOfRange,
                    message!("{} must be above zero", setting),
                ));
            }
        }
        let from_endurance = [
            (Setting::Reserve, reserve.is_some()),
            (Setting::Contingency, contingency.is_some()),
            (Setting::Alternate, self.ends.alternate.is_some()),
        ];
        match (fuel, endurance, from_endurance.iter().find(|(_, is_given)| *is_given)) {
            (Some(_), None, _) => self.check_burns(),
            (Some(_), Some(_), _) => {
                let sentence = message!(
                    "{} cannot be used with {}; give only one",
                    Setting::Endurance,
                    Setting::Fuel
                );
                Err(Failure::new(FailureCode::ConflictingSettings, sentence))
            }
            (None, None, Some(&(setting, _))) => {
                let other_way = message!(", or take it off {} yourself", Setting::Range);
                Err(lack(message!("{} comes off the endurance", setting), Setting::Endurance)
                    .followed_by(other_way))
            }
            _ => Ok(()),
        }
    }

    fn check_burns(&self) -> Fallible<()> {
        let Some((whole, burn)) = self.aircraft.whole_endurance().zip(self.aircraft.burn) else {
            return Err(lack(
                message!("{} needs the fuel that an hour of search takes", Setting::Fuel),
                Setting::Burn,
            ));
        };
        if !(Duration::from_mins(1)..=Duration::from_hours(240)).contains(&whole) {
            let sentence = message!(
                "at that {}, {} must last between 1min and 240h; check both",
                Setting::Burn,
                Setting::Fuel
            );
            return Err(Failure::new(FailureCode::OutOfRange, sentence)
                .with("least", "1min")
                .with("most", "240h"));
        }
        let relative =
            self.transit.burn.map(|own| own.0.metric().amount() / burn.0.metric().amount());
        if relative.is_some_and(|times| !(0.1..=10.0).contains(&times)) {
            let sentence = message!(
                "{1} must be between a tenth of {0} and ten times it; check both",
                Setting::Burn,
                Setting::TransitBurn
            );
            return Err(Failure::new(FailureCode::OutOfRange, sentence));
        }
        Ok(())
    }
}

/// Says `what` wants a setting that is `needed`.
pub(super) fn lack(what: Message, needed: Setting) -> Failure {
    Failure::new(
        FailureCode::MissingSetting,
        message!("{}; add, say, {}", what, needed.suggested()),
    )
}
