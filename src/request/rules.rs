//! The settings that pick out ships.

use std::cell::RefCell;
use std::path::PathBuf;
use std::time::Duration;

use super::settings::Settings;
use super::value::{Number, Which};
use crate::forecast::{Rule, ShipRules};
use crate::input::{read_seen, read_selection};
use crate::units::typed_duration;
use crate::{Error, Result, Warning};

impl Settings {
    /// With the files that they name read, and the warnings from that.
    pub(super) fn rules(&self) -> Result<(ShipRules, Vec<Warning>)> {
        let (options, warnings) = (self.read_options(), RefCell::default());
        let rule = |ships: &str, typed: String| match read_selection(
            ships,
            &options,
            &mut warnings.borrow_mut(),
        ) {
            Ok(ships) => Ok(Rule { typed, ships }),
            Err(Error::Usage(why)) => Err(Error::Usage(format!("{typed}: {why}"))),
            Err(other) => Err(other),
        };
        let weights = self
            .weight
            .iter()
            .map(|own| Ok((rule(&own.0, format!("--weight {}", typed_weight(own)))?, own.1.0)));
        let only = self.only.iter().map(|Which(ships)| rule(ships, format!("--only {ships}")));
        let seen = self.seen.iter().map(|path| {
            Ok(Rule {
                typed: format!("--seen {}", path.display()),
                ships: read_seen(path, &options)?,
            })
        });
        let (for_any, for_some): (Vec<_>, Vec<_>) =
            self.inspect.iter().partition(|(ships, _)| ships.is_empty());
        let inspections = for_some
            .into_iter()
            .map(|own| Ok((rule(&own.0, format!("--inspect {}", typed_inspection(own)))?, own.1)));
        let rules = ShipRules {
            weights: weights.collect::<Result<_>>()?,
            only: only.collect::<Result<_>>()?,
            seen: seen.collect::<Result<_>>()?,
            inspections: inspections.collect::<Result<_>>()?,
            usual_inspection: for_any.last().map(|(_, time)| *time),
        };
        Ok((rules, warnings.take()))
    }

    /// Each with its flag, as it can be typed again.
    pub(super) fn typed_rules(&self) -> impl Iterator<Item = (&'static str, String)> {
        let weights = self.weight.iter().map(|rule| ("weight", typed_weight(rule)));
        let only = self.only.iter().map(|Which(ships)| ("only", ships.clone()));
        let seen = self.seen.iter().map(|path| ("seen", path.display().to_string()));
        self.inspect
            .iter()
            .map(|rule| ("inspect", typed_inspection(rule)))
            .chain(weights)
            .chain(only)
            .chain(seen)
    }

    pub(super) fn rule_files(&self) -> impl Iterator<Item = PathBuf> {
        let inspected = self.inspect.iter().map(|(ships, _)| ships);
        let named = inspected
            .chain(self.weight.iter().map(|(ships, _)| ships))
            .chain(self.only.iter().map(|Which(ships)| ships));
        named.map(PathBuf::from).filter(|path| path.is_file())
    }
}

fn typed_weight((ships, Number(factor)): &(String, Number)) -> String {
    format!("{ships}={factor}")
}

fn typed_inspection((ships, time): &(String, Duration)) -> String {
    format!("{ships}{}{}", if ships.is_empty() { "" } else { "=" }, typed_duration(*time))
}
