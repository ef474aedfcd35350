//! A programme's words and its table of days, which its summary and its page share.

use super::text::{expected, percent, usual_range};
use crate::merging::add_new;
use crate::units::hours_and_minutes;
use crate::{FlightPlan, Programme, Warning};

pub(super) fn title(programme: &Programme) -> String {
    let [first, last] = [programme.days.first(), programme.days.last()].map(|day| day.map(date));
    format!("Programme from {} to {}", first.unwrap_or_default(), last.unwrap_or_default())
}

pub(super) fn date(day: &FlightPlan) -> String {
    day.depart.unwrap_or_default().strftime("%F").to_string()
}

pub(super) fn verdict(programme: &Programme) -> Vec<String> {
    let days = programme.days.len().max(1) as f64;
    let mut lines = vec![
        format!(
            "Watched: {} of the waters, where the standard route every day would watch {}.",
            percent(programme.watched),
            percent(programme.watched_by_standard)
        ),
        format!(
            "Expected ships: {} a day, which is {} of the standard route's {}.",
            expected(programme.expected_ships() / days),
            percent(programme.kept()),
            expected(programme.standard_ships / days)
        ),
    ];
    lines.extend(programme.watched_with_earlier.map(|watched| {
        format!("With the days already flown, as they have aged: {} watched.", percent(watched))
    }));
    lines.push(format!(
        "Seed: {}. Whoever has it and the same files can make these routes.",
        programme.seed
    ));
    lines
}

/// Headings come first.
pub(super) fn days(programme: &Programme) -> Vec<Vec<String>> {
    let row = |day: &FlightPlan| {
        vec![
            day.depart.unwrap_or_default().strftime("%a %F %RZ").to_string(),
            day.units.show_km(day.length_km),
            day.duration().map(hours_and_minutes).unwrap_or_default(),
            day.waypoints.len().to_string(),
            format!("{:.1}", day.expected_ships),
            usual_range(day).unwrap_or_default(),
        ]
    };
    let headings = ["Departure", "Length", "Time", "Waypoints", "Ships", "4 days in 5"];
    std::iter::once(headings.map(String::from).into())
        .chain(programme.days.iter().map(row))
        .collect()
}

/// The limits broken, then everything else to check. What not every day has is said of its day.
pub(super) fn warnings(programme: &Programme) -> [Vec<Warning>; 2] {
    let merged = |said_by: fn(&FlightPlan) -> Vec<Warning>| {
        let (lists, mut all) = (programme.days.iter().map(said_by).collect::<Vec<_>>(), Vec::new());
        for (day, list) in programme.days.iter().zip(&lists) {
            let dated = |warning: &Warning| match lists.iter().all(|list| list.contains(warning)) {
                true => warning.clone(),
                false => warning.clone().of_day(&date(day)),
            };
            add_new(&mut all, list.iter().map(dated));
        }
        all
    };
    let others = [programme.warning_details(), merged(FlightPlan::warning_details)].concat();
    [merged(FlightPlan::violation_details), others]
}
