//! The methods side by side.

use serde_json::{Value, json};

use super::json::{route, with_warnings};
use super::table::{row, table};
use crate::merging::extended;
use crate::{Comparison, FlightPlan, Units};

const KEY: &str = "\
Ships is the exact expected figure. Paper's is Komiya and Mori's approximation to it,
and Uncapped the older one that global-newton maximises.
";

const KEY_BY_RULE: &str = "\
Ships is the mean identified, with each route flown by the rule on the same fuel. Paper's is Komiya
and Mori's approximation to the ships detected, and Uncapped the older one that global-newton maximises.
";

pub(super) fn json(rows: &[Comparison], best: &FlightPlan) -> Value {
    let method = |row: &Comparison| {
        let more = json!({
            "paper_objective": row.paper_objective,
            "uncapped_objective": row.uncapped_objective,
            "crossings": row.crossings,
            "auto_at_same_length": row.auto_at_same_length.as_ref().map(route),
        });
        with_warnings(extended(route(&row.plan), more), &row.plan.warning_details())
    };
    let methods: Value = rows.iter().map(method).collect();
    json!({ "ships_used": best.contacts.len(), "methods": methods, "assumptions": best.assumptions })
}

pub(super) fn text(rows: &[Comparison], units: Units) -> String {
    let heading = row![
        "Method",
        "Ships",
        units.symbol(),
        "Waypoints",
        "Crossings",
        "Paper's",
        "Uncapped",
        "auto, same length"
    ];
    let line = |row: &Comparison| {
        let plan = &row.plan;
        let auto = row.auto_at_same_length.as_ref().map(|auto| {
            match auto.expected_ships / plan.expected_ships {
                ratio if ratio < 100.0 => {
                    format!("{:.2} ({:+.0}%)", auto.expected_ships, 100.0 * (ratio - 1.0))
                }
                _ => format!("{:.2}", auto.expected_ships),
            }
        });
        row![
            plan.method,
            format!("{:.2}", plan.expected_ships),
            format!("{:.1}", units.convert_km(plan.length_km)),
            plan.waypoints.len(),
            row.crossings,
            format!("{:.2}", row.paper_objective),
            format!("{:.2}", row.uncapped_objective),
            auto.unwrap_or_default(),
        ]
    };
    let key =
        if rows.iter().any(|row| row.plan.identification.is_some()) { KEY_BY_RULE } else { KEY };
    table(&std::iter::once(heading).chain(rows.iter().map(line)).collect::<Vec<_>>()) + "\n" + key
}
