//! The tradeoff curves, beside the plan for the sortie's own limits.

use serde_json::{Value, json};

use super::json::{fuel_member, route};
use super::table::{row, table};
use crate::merging::extended;
use crate::output::fuel_limit::FuelLimit;
use crate::units::hours_and_minutes;
use crate::{Distance, FlightPlan, Operation, Tradeoff};

pub(super) fn json(curves: &Tradeoff, own: &FlightPlan) -> Value {
    let point = |range: Distance, count: usize, plan: &FlightPlan| {
        let endurance = match FuelLimit::of(plan, range) {
            FuelLimit::Endurance(time) => Some(time.as_secs()),
            FuelLimit::Range(..) | FuelLimit::OnBoard(_) => None,
        };
        let limits =
            json!({ "range_km": range.km(), "endurance_s": endurance, "max_waypoints": count });
        let fuel = Value::from_iter([fuel_member("fuel", plan.fuel.map(|fuel| fuel.on_board))]);
        extended(extended(limits, fuel), route(plan))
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
        "by_range": curves.by_range.iter().map(|(range, plan)| point(*range, curves.max_waypoints, plan)).collect::<Value>(),
        "by_waypoints": curves.by_waypoints.iter().map(|(count, plan)| point(curves.range, *count, plan)).collect::<Value>(),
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
    let fuel = |range: Distance, plan| FuelLimit::of(plan, range).shown();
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
            FuelLimit::of(own, curves.range).name(),
            curves.by_range.iter().map(|(range, plan)| (fuel(*range, plan), plan)).collect()
        ),
        fuel(curves.range, own),
        curve(
            "Waypoints",
            curves.by_waypoints.iter().map(|(count, plan)| (count.to_string(), plan)).collect()
        ),
    )
}
