//! What stands just under a headline: broken limits, and the warnings that bear on safety.

use super::basis::bulleted;
use crate::Warning;

#[derive(Debug, Clone, Default)]
pub(super) struct Alerts {
    pub broken: Vec<Warning>,
    hazards: Vec<Warning>,
}

impl Alerts {
    /// Of `warnings`, so many of which are broken limits, from the first.
    pub fn among(warnings: &[Warning], broken: usize) -> Self {
        let (broken, others) = warnings.split_at(broken.min(warnings.len()));
        let hazards = others.iter().filter(|warning| warning.code().bears_on_safety());
        Self { broken: broken.to_vec(), hazards: hazards.cloned().collect() }
    }

    pub fn contains(&self, warning: &Warning) -> bool {
        self.broken.contains(warning) || self.hazards.contains(warning)
    }

    pub fn text(&self) -> String {
        let block = |heading, warnings: &[Warning]| {
            bulleted(heading, &warnings.iter().map(Warning::to_string).collect::<Vec<_>>())
        };
        block("LIMITS BROKEN", &self.broken) + &block("SAFETY WARNINGS", &self.hazards)
    }
}
