//! Our own route files, which hold the route twice: as a densified line, and as waypoints.

use super::waypoints::{end, in_order, named_after, vertices};
use super::{line, phases};
use crate::failure::Fallible;
use crate::flight::Itinerary;
use crate::input::drawing::Feature;
use crate::input::record::fault;
use crate::{FailureCode, Position, Route, Warning, WarningCode};

pub(super) fn is_ours(feature: &Feature) -> bool {
    matches!(feature.kind.as_deref(), Some("route" | "waypoint"))
}

pub(super) fn fill(
    route: &mut Route,
    features: &[Feature],
    label: &str,
    keep_open: bool,
) -> Fallible<()> {
    // A feature drawn in a GIS starts with no attributes, so one with no kind is not ignored.
    let of_kind = |kind: &str, has: fn(&Feature) -> bool| -> Vec<&Feature> {
        features
            .iter()
            .filter(|f| has(f) && f.kind.as_deref().is_none_or(|own| own == kind))
            .collect()
    };
    let lines = of_kind("route", |feature| !feature.parts.lines.is_empty());
    let points = of_kind("waypoint", |feature| !feature.parts.points.is_empty());
    route.name = lines.first().and_then(|line| line.name.clone()).or(route.name.take());
    let drawn = vertices(&lines, label)?;
    let waypoints = in_order(&points)?;
    let positions = waypoints.iter().map(|waypoint| waypoint.position).collect();
    let positions = Itinerary::new(positions, route.closed);
    let follows_line = match (lines.first(), points.is_empty()) {
        (None, _) => false,
        (_, true) => true,
        _ if line::traces(&drawn, &positions) => false,
        (Some(line), _) => {
            let line_was_edited =
                line_was_edited(&drawn, &positions, line.length_km).ok_or_else(|| {
                    fault(
                        FailureCode::BadRoute,
                        label,
                        "its line and its waypoints disagree, and which was edited cannot be told; \
                     delete the line or the waypoints",
                    )
                })?;
            let (used, other) =
                if line_was_edited { ("line", "waypoints") } else { ("waypoints", "line") };
            let sentence = format!(
                "its line and its waypoints disagree; \
                 the edited {used} gave the route, not the {other}"
            );
            route.warn([Warning::new(WarningCode::RouteEdited, sentence)
                .with("used", used)
                .in_file(label)]);
            line_was_edited
        }
    };
    let waypoints = match follows_line {
        true => named_after(phases::corners(&drawn, &waypoints), &waypoints),
        false => waypoints,
    };
    route.closed &= !(keep_open && follows_line);
    end(route, waypoints, label, follows_line);
    Ok(())
}

/// Whichever still has the length that the file records is the one that was not edited. If both have
/// it, waypoints that lie off the line are those of another search with the same fuel.
fn line_was_edited(
    line: &[Position],
    waypoints: &Itinerary<Position>,
    recorded_km: Option<f64>,
) -> Option<bool> {
    const ROUNDING_KM: f64 = 0.006;
    let recorded_km = recorded_km?;
    let is_off = |&point: &Position| !line.iter().any(|&vertex| line::coincide(vertex, point));
    let changed =
        |route: &Itinerary<Position>| (route.length_km() - recorded_km).abs() > ROUNDING_KM;
    match [&Itinerary::new(line.to_vec(), waypoints.closed), waypoints].map(changed) {
        [false, false] => waypoints.points.iter().any(is_off).then_some(false),
        [true, true] => None,
        [line, _] => Some(line),
    }
}
