//! What the user says of some ships: their worth, whether they count, and the time to spend on them.

use std::sync::Arc;
use std::time::Duration;

use super::density::{Density, Terms};
use super::selection::Selection;
use super::ship::{LeftOut, Ship};
use crate::message::{Message, message};
use crate::units::hours_of;
use crate::{Position, Setting, Warning, WarningCode};

/// The listed ships, and a history's.
type TodayAndEarlier<'a> = [&'a [Ship]; 2];

#[derive(Debug, Clone)]
pub(crate) struct Rule {
    pub setting: Setting,
    /// Its value, as it can be typed again.
    pub typed: String,
    pub ships: Selection,
}

impl Rule {
    pub(crate) fn mention(&self) -> Message {
        self.setting.with(&self.typed)
    }

    /// A history's ship is picked wherever it has been.
    fn matches_any(&self, [today, earlier]: &TodayAndEarlier) -> bool {
        let mut passed = earlier.iter().flat_map(|ship| ship.track.0.reports());
        today.iter().chain(*earlier).any(|ship| self.ships.holds(ship))
            || passed.find_map(|report| {
                self.covers(report.position()).map_or(Some(false), |holds| holds.then_some(true))
            }) == Some(true)
    }

    /// Whether it holds a density's ships at this place. `None` if it does not go by place.
    fn covers(&self, at: Position) -> Option<bool> {
        match &self.ships {
            Selection::Inside(zones) => Some(zones.iter().any(|zone| zone.contains(at))),
            _ => None,
        }
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct ShipRules {
    pub weights: Vec<(Rule, f64)>,
    pub only: Vec<Rule>,
    pub seen: Vec<Rule>,
    pub inspections: Vec<(Rule, Duration)>,
    /// For a ship that no rule picks, and that has no time of its own.
    pub usual_inspection: Option<Duration>,
}

impl ShipRules {
    fn all(&self) -> impl Iterator<Item = &Rule> {
        let weights = self.weights.iter().map(|(rule, _)| rule);
        weights
            .chain(&self.only)
            .chain(&self.seen)
            .chain(self.inspections.iter().map(|(rule, _)| rule))
    }

    /// The columns that they pick ships by.
    pub(crate) fn columns(&self) -> impl Iterator<Item = Arc<str>> {
        self.all().filter_map(|rule| match &rule.ships {
            Selection::Column(name, _) => Some(name.clone()),
            _ => None,
        })
    }

    pub(crate) fn picks_any(&self, ships: &TodayAndEarlier) -> bool {
        self.only.iter().any(|rule| rule.matches_any(ships))
    }

    pub(crate) fn apply(&self, ship: &mut Ship) {
        let holds = |rule: &Rule| rule.ships.holds(ship);
        let factor: f64 =
            self.weights.iter().filter(|(rule, _)| holds(rule)).map(|(_, factor)| factor).product();
        let picked = self.inspections.iter().rfind(|(rule, _)| holds(rule)).map(|&(_, time)| time);
        let left_out = match self.only.is_empty() || self.only.iter().any(holds) {
            false => Some(LeftOut::NotPicked),
            true => self.seen.iter().any(holds).then_some(LeftOut::Seen),
        };
        ship.weight *= factor;
        ship.inspect = picked.or(ship.inspect).or(self.usual_inspection);
        ship.left_out.0 = left_out;
    }

    /// A density's ships have no type or id, so only the rules that go by place, or are for any
    /// ship, apply to them.
    pub(crate) fn applied_to(&self, density: &Density) -> Density {
        if self.usual_inspection.is_none()
            && !self.all().any(|rule| matches!(rule.ships, Selection::Inside(_)))
        {
            return density.clone();
        }
        density.revised(|at, terms| {
            let counts =
                self.only.is_empty() || self.only.iter().any(|rule| rule.covers(at) != Some(false));
            let factors = self.weights.iter().filter(|(rule, _)| rule.covers(at) == Some(true));
            let picked = self.inspections.iter().rfind(|(rule, _)| rule.covers(at) == Some(true));
            counts.then(|| Terms {
                weight: factors.fold(terms.weight, |weight, (_, factor)| weight * factor),
                inspect_hours: picked
                    .map(|&(_, time)| time)
                    .or(self.usual_inspection)
                    .map_or(0.0, hours_of),
            })
        })
    }

    /// What the figures rest on, if any rule bears on them.
    pub(crate) fn assumptions(&self, has_density: bool) -> Vec<Message> {
        let listed = |rules: &mut dyn Iterator<Item = &Rule>| {
            let mentions: Vec<Message> = rules.map(Rule::mention).collect();
            (!mentions.is_empty()).then(|| Message::joined(mentions, ", "))
        };
        let mut by_ship = self.all().filter(|rule| {
            has_density && !matches!(rule.ships, Selection::Inside(_) | Selection::Listed(_))
        });
        let in_force = listed(&mut self.all()).map(|rules| message!("Rules: {}.", rules));
        let passed_over = listed(&mut by_ship).map(|rules| {
            message!(
                "The density's ships have no type or columns, so these do not apply to them: {}.",
                rules
            )
        });
        in_force.into_iter().chain(passed_over).collect()
    }

    /// One for each rule that matches nothing.
    pub(crate) fn warnings(&self, ships: &TodayAndEarlier, density: &Density) -> Vec<Warning> {
        let is_idle = |rule: &&Rule| {
            let mut cells = density
                .patches()
                .iter()
                .flat_map(|patch| patch.middles().map(|(middle, _)| patch.position(middle)));
            !rule.matches_any(ships)
                && cells.find_map(|at| {
                    rule.covers(at).map_or(Some(false), |holds| holds.then_some(true))
                }) != Some(true)
        };
        let warning = |rule: &Rule| {
            let sentence = message!(
                "{} matches no ship; check it against the ships' columns, values and positions.",
                rule.mention()
            );
            Warning::new(WarningCode::RuleMatchesNothing, sentence).with("rule", &rule.typed)
        };
        self.all().filter(is_idle).map(warning).collect()
    }
}
