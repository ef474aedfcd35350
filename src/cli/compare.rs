//! `seasweep compare`.

use seasweep::{Comparison, Result};
use serde_json::{Value, json};

use super::report::{ReportFlags, extended, route_json};
use super::request::RequestFlags;
use super::search_flags::{SearchFlags, watched};
use super::summary;
use super::table::{row, table};

pub const EXAMPLES: &str =
    "Examples:\n  seasweep compare ships.geojson --base 35.45,139.45 --waypoints 16";

const KEY: &str = "\
Ships is the exact expected figure. Paper's is Komiya and Mori's approximation to it,
and Uncapped the older one that global-newton maximises.
";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    request: RequestFlags,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    report: ReportFlags,
}

pub fn run(args: &Args) -> Result<()> {
    let request = args.request.read(&args.report)?;
    let search = args.search.search(&request.options)?;
    let compare = || seasweep::compare(&request.forecast.ships, &request.sortie, &search);
    let mut rows = watched(&search.monitor, args.report.quiet, compare)?;
    args.request.record(&request, &mut rows[0].plan);

    let best = &rows[0].plan;
    let object = || {
        let methods: Value = rows.iter().map(as_json).collect();
        json!({ "ships_used": best.contacts.len(), "methods": methods, "assumptions": best.assumptions, "warnings": best.warnings })
    };
    let text =
        || format!("{}\n{KEY}\n{}", as_table(&rows), summary::basis(best, Some(&request.forecast)));
    args.report.print(false, &best.warnings, object, text)
}

fn as_json(row: &Comparison) -> Value {
    let more = json!({
        "paper_objective": row.paper_objective,
        "uncapped_objective": row.uncapped_objective,
        "crossings": row.crossings,
        "auto_at_same_length": row.auto_at_same_length.as_ref().map(route_json),
        "warnings": row.plan.warnings,
    });
    extended(route_json(&row.plan), more)
}

fn as_table(rows: &[Comparison]) -> String {
    let units = rows[0].plan.units;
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
    table(&std::iter::once(heading).chain(rows.iter().map(line)).collect::<Vec<_>>())
}
