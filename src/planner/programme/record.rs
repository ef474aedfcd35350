//! What a programme is asked, and what it gives.

use super::waters::WatchGrid;
use crate::failure::Fallible;
use crate::message::message;
use crate::units::{counted, typed_share};
use crate::warning::{Details, detailed_warnings};
use crate::{Failure, FlightPlan, Setting, Warning, WarningCode, Zone};

const MOST_DAYS: usize = 31;

/// What a programme is to watch. Start from [`Watch::default`]. [`Scenario::programme`](crate::Scenario::programme) has an example.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Watch {
    /// Their sea is what is watched.
    pub waters: Vec<Zone>,
    /// How many days have a flight; 7 by default.
    pub days: usize,
    /// The least share of the standard route's ships that is sighted; 0.8 by default.
    pub keep: f64,
}

impl Default for Watch {
    fn default() -> Self {
        Self { waters: Vec::new(), days: 7, keep: 0.8 }
    }
}

/// A route for each day, and what they watch together. [`Scenario::programme`](crate::Scenario::programme) has an example.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Programme {
    /// In order, a day apart.
    pub days: Vec<FlightPlan>,
    /// The chance that a boat which lies anywhere in the waters is sighted at least once.
    pub watched: f64,
    /// The same for the standard route: the one that sights the most ships, flown every day.
    pub watched_by_standard: f64,
    /// The ships that the standard route would sight on all the days together.
    pub standard_ships: f64,
    /// That of its search.
    pub seed: u64,
    /// What to check, beside the warnings of each day's plan.
    pub warnings: Vec<String>,
    pub(crate) details: Details,
    /// With what was searched in the days before, if anything was.
    pub(crate) watched_with_earlier: Option<f64>,
    pub(crate) grid: WatchGrid,
    /// For each of its cells, the chance that no day sights a boat there.
    pub(crate) missed: Vec<f32>,
}

detailed_warnings!(Programme);

impl Programme {
    pub(crate) fn expected_ships(&self) -> f64 {
        self.days.iter().map(|day| day.expected_ships).sum()
    }

    /// A warning if it sights less than the share to `keep`.
    pub(super) fn shortfall(&self, keep: f64) -> Option<Warning> {
        let (kept, asked) = (self.kept(), Setting::Keep.with(typed_share(keep)));
        let sentence = message!(
            "The best that was found keeps {:.1}% of the standard route's ships, short of {}, since \
             that route breaks a limit in some days' wind.",
            100.0 * kept,
            asked
        );
        (kept < keep - 1e-6)
            .then(|| Warning::new(WarningCode::KeepMissed, sentence).with("share", kept))
    }

    /// A warning if two days have one route.
    pub(super) fn sameness(&self) -> Option<Warning> {
        let routes: Vec<_> = self.days.iter().map(FlightPlan::itinerary).collect();
        let days = (0..routes.len()).filter(|&day| routes[..day].contains(&routes[day])).count();
        let sentence = message!(
            "An earlier day's route is flown again on {}, and so can be foretold; lower {}.",
            counted(days, "day"),
            Setting::Keep
        );
        (days > 0).then(|| Warning::new(WarningCode::RoutesRepeat, sentence).with("days", days))
    }

    /// The share of the standard route's ships that it sights.
    pub(crate) fn kept(&self) -> f64 {
        if self.standard_ships > 0.0 { self.expected_ships() / self.standard_ships } else { 1.0 }
    }
}

impl Watch {
    pub(crate) fn check(&self) -> Fallible<()> {
        if !(1..=MOST_DAYS).contains(&self.days) {
            return Err(Failure::out_of_range(Setting::Days, "1", "31"));
        }
        if !(0.0..=1.0).contains(&self.keep) {
            return Err(Failure::out_of_range(Setting::Keep, "0%", "100%"));
        }
        Ok(())
    }
}
