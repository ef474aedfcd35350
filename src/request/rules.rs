//! The settings that pick out ships.

use crate::failure::Fallible;
use crate::forecast::{Rule, ShipRules};
use crate::input::{read_seen, read_selection};
use crate::{FailureKind, Number, Setting, Settings, Warning, Which};

impl Settings {
    /// With the files that they name read, and the warnings from that.
    pub(super) fn rules(&self) -> Fallible<(ShipRules, Vec<Warning>)> {
        let (options, mut rules, mut warnings) =
            (self.read_options(), ShipRules::default(), Vec::new());
        let mut rule = |setting: Setting, typed: String, ships: &str| match read_selection(
            ships,
            &options,
            &mut warnings,
        ) {
            Ok(ships) => Ok(Rule { setting, typed, ships }),
            Err(failure) if failure.code().kind() == FailureKind::Usage => {
                Err(failure.led_by(setting.with(&typed)).remedied_by(setting).with("value", typed))
            }
            Err(other) => Err(other),
        };
        for ((ships, Number(factor)), typed) in self.weight.iter().zip(self.typed(Setting::Weight))
        {
            rules.weights.push((rule(Setting::Weight, typed, ships)?, *factor));
        }
        for Which(ships) in &self.only {
            rules.only.push(rule(Setting::Only, ships.clone(), ships)?);
        }
        for (path, typed) in self.seen.iter().zip(self.typed(Setting::Seen)) {
            rules.seen.push(Rule {
                setting: Setting::Seen,
                typed,
                ships: read_seen(path, &options)?,
            });
        }
        for ((ships, time), typed) in self.inspect.iter().zip(self.typed(Setting::Inspect)) {
            match ships.is_empty() {
                true => rules.usual_inspection = Some(*time),
                false => rules.inspections.push((rule(Setting::Inspect, typed, ships)?, *time)),
            }
        }
        Ok((rules, warnings))
    }
}
