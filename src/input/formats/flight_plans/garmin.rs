//! Garmin's two formats: FlightPlan XML, and the GTN's one line.

use super::listed::{ListedPoint, ListedRoute};
use crate::input::formats::xml::Element;
use crate::input::recorded;
use crate::input::text::quoted;
use crate::{Phase, Position};

pub(super) fn fpl(plan: &Element) -> Result<ListedRoute, String> {
    let text =
        |element: &'_ Element, name| element.text_of(name).unwrap_or_default().trim().to_owned();
    let mut table = std::collections::HashMap::<String, Vec<&Element>>::new();
    for waypoint in plan.all("waypoint-table").flat_map(|table| table.all("waypoint")) {
        table.entry(text(waypoint, "identifier")).or_default().push(waypoint);
    }
    let [route] = plan.all("route").collect::<Vec<_>>()[..] else {
        return Err(
            "it must hold exactly one route; export the flight plan, not a list of waypoints"
                .into(),
        );
    };
    let point = |reference: &Element| {
        let name = text(reference, "waypoint-identifier");
        // Names repeat between countries, and between a beacon and its airport.
        let likeness = |waypoint: &&&Element| {
            [("type", "waypoint-type"), ("country-code", "waypoint-country-code")]
                .map(|(own, wanted)| text(waypoint, own) == text(reference, wanted))
        };
        let namesakes = table.get(&name).into_iter().flatten().take(100);
        let listed = namesakes.clone().max_by_key(likeness).ok_or_else(|| {
            format!(
                "{} at line {} is not in its table of waypoints; add it there",
                quoted(&name),
                reference.line
            )
        })?;
        let read =
            |at: &Element| ListedPoint::read(&name, at.text_of("lat"), at.text_of("lon"), at.line);
        let point = read(listed)?;
        let mut twins = namesakes.filter(|other| likeness(other) == likeness(&listed));
        match twins.find(|twin| read(twin).is_ok_and(|twin| twin.at != point.at)) {
            Some(twin) => Err(format!(
                "{} is at two places, at lines {} and {}; rename one",
                quoted(&name),
                twin.line,
                listed.line
            )),
            None => Ok(ListedPoint { phase: phase_in(&text(listed, "comment")), ..point }),
        }
    };
    Ok(ListedRoute {
        title: route.text_of("route-name").map(str::to_owned),
        settings: recorded::from_description(plan.text_of("file-description")),
        points: route.all("route-point").map(point).collect::<Result<_, _>>()?,
        ..ListedRoute::default()
    })
}

/// From one of our comments, such as `FLY OVER THEN SEARCH WP02`.
fn phase_in(comment: &str) -> Option<Phase> {
    let rest = comment.trim_start_matches("FLY OVER ").strip_prefix("THEN ")?;
    rest.split(' ').next()?.parse().ok()
}

pub(super) fn gfp(text: &str) -> Result<ListedRoute, String> {
    let mut fields = text.lines().next().unwrap_or_default().trim().split(':').skip(1);
    let mut points = Vec::new();
    while let Some(key) = fields.next() {
        let value = fields.next().unwrap_or_default();
        match (key, value.split_once(',')) {
            // A runway.
            ("R", _) => {}
            ("F" | "DA" | "AA", Some((name, at))) if !value.contains('.') => {
                points.push(ListedPoint::new(
                    name,
                    in_tenths_of_minutes(at).ok_or_else(|| {
                        format!("{} is no position such as N48194W123096; mend it", quoted(at))
                    })?,
                ));
            }
            ("F" | "DA" | "AA", _) if let Some(at) = in_tenths_of_minutes(value) => {
                points.push(ListedPoint::new("", at))
            }
            _ => points.push(ListedPoint::named(value)?),
        }
    }
    Ok(ListedRoute { points, has_no_end: !text.contains('\n'), ..ListedRoute::default() })
}

fn in_tenths_of_minutes(text: &str) -> Option<Position> {
    let (lat, lon) = text.split_at_checked(6).filter(|_| text.len() == 13 && text.is_ascii())?;
    format!("{}.{} {}.{}", &lat[..5], &lat[5..], &lon[..6], &lon[6..])
        .parse()
        .ok()
        .filter(|_| lat.starts_with(['N', 'S']))
}
