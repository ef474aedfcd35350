//! Route exchange for ECDIS, in any version.

use super::listed::{ListedPoint, ListedRoute};
use crate::geodesy::geodesic::{course_deg, distance_km};
use crate::input::formats::xml::Element;
use crate::input::recorded;
use crate::{Position, Warning, WarningCode};

/// A rhumb line that strays farther than this from its geodesic is worth a word.
const STRAY_KM: f64 = 1.0;

pub(super) fn read(route: &Element) -> Result<ListedRoute, String> {
    let list = route.child("waypoints").ok_or("it has no waypoints")?;
    let point = |waypoint: &Element| {
        let degrees = |name| waypoint.child("position")?.attribute(name);
        ListedPoint::read(
            waypoint.attribute("name").unwrap_or_default(),
            degrees("lat"),
            degrees("lon"),
            waypoint.line,
        )
    };
    let mut points: Vec<_> = list.all("waypoint").map(point).collect::<Result<_, _>>()?;
    // A leg belongs to the waypoint that it arrives at, and one that was added splits the next's.
    let ends: Vec<&Element> = list.all("waypoint").skip(1).collect();
    points.iter_mut().zip(ends).rfold(None, |onward, (from, to)| {
        let own = to.child("leg").and_then(|leg| leg.attribute("legInfo")?.parse().ok());
        from.phase = own.or(onward);
        from.phase
    });
    let geometry = |waypoint: &'_ Element| {
        Some(waypoint.child("leg")?.attribute("geometryType")? == "Orthodrome")
    };
    let usual = list.child("defaultWaypoint").and_then(geometry).unwrap_or(false);
    let legs = points.array_windows().zip(list.all("waypoint").skip(1));
    let strays = legs
        .filter(|(_, end)| !geometry(end).unwrap_or(usual))
        .map(|([from, to], end)| (stray_km(from, to), end.line));
    let warning = strays.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|(km, _)| *km > STRAY_KM).map(|(km, line)| {
        let sentence = format!("its rhumb lines were flown as geodesics, {km:.1} km apart on the leg to line {line}; add waypoints to keep to them");
        Warning::new(WarningCode::EdgeInDoubt, sentence).with("place", format!("line {line}"))
    });
    let mut extensions = route.all("extensions").flat_map(|all| all.all("extension"));
    let ours = extensions.find(|extension| extension.attribute("manufacturer") == Some("seasweep"));
    Ok(ListedRoute {
        title: route
            .child("routeInfo")
            .and_then(|about| about.attribute("routeName"))
            .map(str::to_owned),
        settings: ours
            .and_then(|ours| ours.attribute("flags"))
            .map(recorded::from_flags)
            .unwrap_or_default(),
        points,
        warnings: warning.into_iter().collect(),
        ..ListedRoute::default()
    })
}

/// An arc lies an eighth of its length times its turn from its chord.
fn stray_km(from: &ListedPoint, to: &ListedPoint) -> f64 {
    let [from, to] = [from, to].map(|point| Position::from_geo(point.at.into()));
    let turn_deg = (course_deg(to, from) - course_deg(from, to)).rem_euclid(360.0) - 180.0;
    distance_km(from, to) * turn_deg.to_radians().abs() / 8.0
}
