//! Names reduced to what avionics accept.

use std::collections::HashSet;

use crate::FlightPlan;
use crate::output::flight_order::waypoints_as_flown;

/// The length of a user waypoint's name in a Garmin panel.
const LONGEST_IDENTIFIER: usize = 6;
const LONGEST_COMMENT: usize = 25;

/// One per waypoint: unique, up to six of `A-Z0-9`, starting with a letter. A name that is
/// already so is kept, and never given to another waypoint. An airfield has its code.
pub(in crate::output) fn identifiers(plan: &FlightPlan) -> Vec<String> {
    let names = || {
        waypoints_as_flown(plan)
            .take(plan.waypoints.len())
            .map(|waypoint| waypoint.airfield.unwrap_or(waypoint.name))
    };
    let is_airfield: Vec<bool> =
        waypoints_as_flown(plan).map(|waypoint| waypoint.airfield.is_some()).collect();
    let mut taken: HashSet<String> = waypoints_as_flown(plan)
        .filter_map(|waypoint| waypoint.airfield)
        .map(str::to_owned)
        .collect();
    let kept: Vec<bool> = names()
        .zip(is_airfield)
        .map(|(name, is_airfield)| {
            is_airfield || (name == reduced(name, 0) && taken.insert(name.to_owned()))
        })
        .collect();
    let identifier = |(index, name): (usize, &str)| {
        if kept[index] {
            return name.to_owned();
        }
        let stem = reduced(name, index + 1);
        let (mut candidate, mut number) = (stem.clone(), 1);
        while !taken.insert(candidate.clone()) {
            number += 1;
            let room = LONGEST_IDENTIFIER.saturating_sub(number.to_string().len()).max(1);
            candidate = format!("{stem:.room$}{number}");
        }
        candidate
    };
    names().enumerate().map(identifier).collect()
}

fn reduced(name: &str, seq: usize) -> String {
    let plain = name.replace(|c: char| !c.is_ascii_alphanumeric(), "").to_ascii_uppercase();
    let lettered = match plain.chars().next() {
        None => format!("WP{seq:02}"),
        Some('0'..='9') => format!("WP{plain}"),
        Some(_) => plain,
    };
    // A number at the end is what tells one point from the next, so the letters give way.
    let (letters, number) = lettered.split_at(lettered.trim_end_matches(char::is_numeric).len());
    let room = LONGEST_IDENTIFIER.saturating_sub(number.len()).max(1);
    format!("{letters:.room$}{number}").chars().take(LONGEST_IDENTIFIER).collect()
}

/// Up to 25 of `A-Z0-9`, space and `/`.
pub(super) fn comment(text: &str) -> String {
    let text = text.to_ascii_uppercase();
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '/');
    let joined = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    format!("{joined:.LONGEST_COMMENT$}").trim_end().to_owned()
}
