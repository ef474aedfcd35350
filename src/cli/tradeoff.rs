//! `seasweep tradeoff`.

use std::path::{Path, PathBuf};

use seasweep::output::{check_writable, save};
use seasweep::{Error, FlightPlan, Result, Tradeoff};
use serde_json::{Value, json};

use super::report::{ReportFlags, extended, route_json};
use super::request::RequestFlags;
use super::search_flags::{SearchFlags, watched};
use super::summary::{self, hours_and_minutes};
use super::table::{row, table};
use super::{console, tradeoff_chart};

pub const EXAMPLES: &str = "Examples:\n  seasweep tradeoff ships.geojson --base 35.45,139.45 --range 600nm -o tradeoff.svg";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    request: RequestFlags,
    #[command(flatten)]
    search: SearchFlags,
    /// Draw both curves in an .svg file; - is standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    #[command(flatten)]
    report: ReportFlags,
}

pub fn run(args: &Args) -> Result<()> {
    let to_stdout = args.output.as_deref() == Some(Path::new("-"));
    let file = args.output.as_deref().filter(|_| !to_stdout);
    args.report.refuse_json_if(to_stdout)?;
    if let Some(file) = file {
        if !file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
            return Err(Error::Usage(format!(
                "the chart is an SVG; end {} with .svg",
                file.display()
            )));
        }
        check_writable(file, &args.request.inputs(args.search.initial.as_ref()))?;
    }
    let request = args.request.read(&args.report)?;
    let search = args.search.search(&request.options)?;
    let tradeoff = || seasweep::tradeoff(&request.forecast.ships, &request.sortie, &search);
    let curves = watched(&search.monitor, args.report.quiet, tradeoff)?;

    match file {
        Some(file) => save(file, tradeoff_chart::svg(&curves).as_bytes())?,
        None if to_stdout => console::print(tradeoff_chart::svg(&curves))?,
        None => {}
    }
    let own = curves.by_range.iter().find(|(range, _)| *range == curves.range);
    let mut own = own.map(|(_, plan)| plan.clone()).unwrap_or_default();
    args.request.record(&request, &mut own);
    if search.monitor.is_stopped() {
        own.warnings.push("The searches were stopped early, so the curves are too low.".to_owned());
    }
    let wrote = file.map(|file| format!("\nWrote {}\n", file.display())).unwrap_or_default();
    let text = || {
        format!(
            "{}\n{}{wrote}",
            as_tables(&curves, &own),
            summary::basis(&own, Some(&request.forecast))
        )
    };
    args.report.print(to_stdout, &own.warnings, || as_json(&curves, &own), text)
}

fn as_json(curves: &Tradeoff, own: &FlightPlan) -> Value {
    let point = |range_km: f64, count: usize, plan| {
        extended(json!({ "range_km": range_km, "max_waypoints": count }), route_json(plan))
    };
    json!({
        "ships_used": own.contacts.len(),
        "by_range": curves.by_range.iter().map(|(range, plan)| point(range.km(), curves.max_waypoints, plan)).collect::<Value>(),
        "by_waypoints": curves.by_waypoints.iter().map(|(count, plan)| point(curves.range.km(), *count, plan)).collect::<Value>(),
        "assumptions": own.assumptions,
        "warnings": own.warnings,
    })
}

fn as_tables(curves: &Tradeoff, own: &FlightPlan) -> String {
    let units = own.units;
    let curve = |limit: &str, points: Vec<(String, &FlightPlan)>| {
        let heading = row![
            limit,
            "Ships",
            "Change",
            format!("Flown {}", units.symbol()),
            "Time",
            "Waypoints used"
        ];
        let line = |(limit, plan): (String, &FlightPlan)| {
            row![
                limit,
                format!("{:.2}", plan.expected_ships),
                format!("{:+.2}", plan.expected_ships - own.expected_ships),
                format!("{:.1}", units.convert_km(plan.length_km)),
                plan.duration().map(hours_and_minutes).unwrap_or_default(),
                plan.waypoints.len(),
            ]
        };
        table(&std::iter::once(heading).chain(points.into_iter().map(line)).collect::<Vec<_>>())
    };
    format!(
        "With at most {} waypoints:\n{}\nWithin {}:\n{}",
        curves.max_waypoints,
        curve(
            "Range",
            curves.by_range.iter().map(|(range, plan)| (units.show_km(range.km()), plan)).collect()
        ),
        units.show_km(curves.range.km()),
        curve(
            "Waypoints",
            curves.by_waypoints.iter().map(|(count, plan)| (count.to_string(), plan)).collect()
        ),
    )
}
