//! The tradeoff curves, beside the plan for the sortie's own limits.

use serde_json::{Value, json};

use super::json::route;
use super::table::{row, table};
use crate::merging::extended;
use crate::output::text::sole_endurance;
use crate::units::hours_and_minutes;
use crate::{Distance, FlightPlan, Operation, Tradeoff};

pub(super) fn json(curves: &Tradeoff, own: &FlightPlan) -> Value {
    let point = |range_km: f64, count: usize, plan| {
        let endurance = sole_endurance(plan).map(|time| time.as_secs());
        let limits =
            json!({ "range_km": range_km, "endurance_s": endurance, "max_waypoints": count });
        extended(limits, route(plan))
    };
    let together = |operation: &Operation| {
        let flights: Value = operation.flights.iter().map(route).collect();
        json!({
            "aircraft": operation.flights.len(),
            "expected_ships": operation.expected_ships,
            "expected_count": operation.expected_count,
            "flights": flights,
        })
    };
    json!({
        "ships_used": own.contacts.len(),
        "by_range": curves.by_range.iter().map(|(range, plan)| point(range.km(), curves.max_waypoints, plan)).collect::<Value>(),
        "by_waypoints": curves.by_waypoints.iter().map(|(count, plan)| point(curves.range.km(), *count, plan)).collect::<Value>(),
        "by_aircraft": curves.by_aircraft.iter().map(together).collect::<Value>(),
        "assumptions": own.assumptions,
    })
}

pub(super) fn text(curves: &Tradeoff, own: &FlightPlan) -> String {
    let (units, figure) = (own.units, if own.is_weighted() { "Weight" } else { "Ships" });
    let plain = |ships: f64| if own.is_weighted() { format!("{ships:.2}") } else { String::new() };
    let curve = |limit: &str, points: Vec<(String, &FlightPlan)>| {
        let heading = row![
            limit,
            figure,
            "Change",
            "Ships",
            format!("Flown {}", units.symbol()),
            "Time",
            "Waypoints used"
        ];
        let line = |(limit, plan): (String, &FlightPlan)| {
            row![
                limit,
                format!("{:.2}", plan.expected_ships),
                format!("{:+.2}", plan.expected_ships - own.expected_ships),
                plain(plan.expected_count),
                format!("{:.1}", units.convert_km(plan.length_km)),
                plan.duration().map(hours_and_minutes).unwrap_or_default(),
                plan.waypoints.len(),
            ]
        };
        table(&std::iter::once(heading).chain(points.into_iter().map(line)).collect::<Vec<_>>())
    };
    let fuel = |range: Distance, plan| {
        sole_endurance(plan).map_or_else(|| units.show_km(range.km()), hours_and_minutes)
    };
    let mut before = 0.0;
    let together = curves.by_aircraft.iter().map(|operation| {
        let (ships, km) = (
            operation.expected_ships,
            operation.flights.iter().map(|flight| flight.length_km).sum(),
        );
        let added = ships - std::mem::replace(&mut before, ships);
        row![
            operation.flights.len(),
            format!("{ships:.2}"),
            format!("{added:+.2}"),
            plain(operation.expected_count),
            format!("{:.1}", units.convert_km(km))
        ]
    });
    let heading =
        row!["Aircraft", figure, "Last adds", "Ships", format!("Flown {}", units.symbol())];
    let together = table(&std::iter::once(heading).chain(together).collect::<Vec<_>>());
    format!(
        "The first aircraft alone, with at most {} waypoints:\n{}\nWithin {}:\n{}\nPlanned together, with any further aircraft like the last:\n{together}",
        curves.max_waypoints,
        curve(
            sole_endurance(own).map_or("Range", |_| "Endurance"),
            curves.by_range.iter().map(|(range, plan)| (fuel(*range, plan), plan)).collect()
        ),
        fuel(curves.range, own),
        curve(
            "Waypoints",
            curves.by_waypoints.iter().map(|(count, plan)| (count.to_string(), plan)).collect()
        ),
    )
}
