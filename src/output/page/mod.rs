//! What all the pages share: their style, their scripts, and the ranking of their warnings.

use minijinja::{Value, context};

use super::text::legible;
use crate::{Warning, WarningCode};

/// The style, and then the scripts that pan a map and show what is picked, with a page's `own`.
pub(super) fn assets(own: &[&str]) -> Value {
    let shared = [include_str!("view.js"), include_str!("panel.js")];
    let scripts = shared.iter().chain(own).map(|&script| Value::from_safe_string(script.into()));
    context! { style => Value::from_safe_string(include_str!("page.css").into()), scripts => scripts.collect::<Value>() }
}

/// JSON that cannot end its script element.
pub(super) fn script_data(data: &serde_json::Value) -> Value {
    Value::from_safe_string(data.to_string().replace('<', "\\u003c"))
}

/// Sentences, by how much they matter to those who fly.
pub(super) struct RankedWarnings {
    pub broken: Vec<String>,
    pub hazards: Vec<String>,
    pub to_check: Vec<String>,
    /// How the ships were read, which is the planner's concern.
    pub of_data: Vec<String>,
}

impl RankedWarnings {
    pub(super) fn of(broken: &[Warning], others: &[Warning]) -> Self {
        let sentences = |all: &[Warning], is_wanted: &dyn Fn(&Warning) -> bool| {
            all.iter().filter(|it| is_wanted(it)).map(|it| legible(it.message())).collect()
        };
        let is_danger = |warning: &Warning| {
            warning.code().bears_on_safety() || warning.code() == WarningCode::AircraftClose
        };
        Self {
            broken: sentences(broken, &|_| true),
            hazards: sentences(others, &is_danger),
            to_check: sentences(others, &|it| !is_danger(it) && !is_of_data(it)),
            of_data: sentences(others, &is_of_data),
        }
    }

    pub(super) fn for_templates(self) -> Value {
        let Self { broken, hazards, to_check, of_data } = self;
        context! { broken, hazards, to_check, of_data }
    }
}

/// None of these can be about a zone or a route.
const fn is_of_data(warning: &Warning) -> bool {
    use WarningCode::{
        CellSizeGuessed, ColumnGuessed, ColumnNotUnderstood, DatesOnly, FewReports,
        HistoryDaysMissing, HistoryHoursMissing, HistorySparse, NegativeCourses, NoCourse,
        PositionColumnsUnused, PositionsJump, ReportsAfterDeparture, RowsMayBeTracks, SigmaTooWide,
        SpeedUnknown, SpeedsDisagree, SpreadsheetDates, UnitCorrected, WordsNotUnderstood,
    };
    matches!(
        warning.code(),
        CellSizeGuessed
            | ColumnGuessed
            | ColumnNotUnderstood
            | DatesOnly
            | FewReports
            | HistoryDaysMissing
            | HistoryHoursMissing
            | HistorySparse
            | NegativeCourses
            | NoCourse
            | PositionColumnsUnused
            | PositionsJump
            | ReportsAfterDeparture
            | RowsMayBeTracks
            | SigmaTooWide
            | SpeedUnknown
            | SpeedsDisagree
            | SpreadsheetDates
            | UnitCorrected
            | WordsNotUnderstood
    )
}
