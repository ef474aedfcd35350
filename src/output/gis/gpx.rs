//! GPX 1.1, kept to the elements that the `gpx` crate writes in the schema's order. It writes no
//! extensions, so OpenCPN's are put in afterwards.

use gpx::{Gpx, GpxVersion, Metadata, Route, Waypoint};
use time::OffsetDateTime;

use crate::failure::Fallible;
use crate::output::encoder_error::cannot_encode;
use crate::output::flight_order::{TimedWaypoint, waypoints_as_flown};
use crate::output::settings;
use crate::output::text::{legible, phase_word};
use crate::output::views::PlanViews;
use crate::units::hours_of;
use crate::{FlightPlan, Speed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::output) enum Content {
    Both,
    Route,
    Waypoints,
}

pub(in crate::output) fn render(views: &PlanViews, content: Content) -> Fallible<Vec<u8>> {
    let plan = views.plan;
    let name = Some(legible(&plan.name));
    let description = Some(legible(&settings::as_description(plan)));
    let mut file = Gpx {
        version: GpxVersion::Gpx11,
        creator: Some("seasweep".into()),
        metadata: Some(Metadata { name, description, ..Metadata::default() }),
        ..Gpx::default()
    };
    for flight in views.flights {
        let point = |waypoint| point(flight, waypoint);
        if content != Content::Route {
            let mut own: Vec<_> =
                waypoints_as_flown(flight).take(flight.waypoints.len()).map(point).collect();
            // Flights may share a base.
            own.retain(|point| {
                !file
                    .waypoints
                    .iter()
                    .any(|listed| (&listed.name, listed.point()) == (&point.name, point.point()))
            });
            file.waypoints.append(&mut own);
        }
        if content != Content::Waypoints {
            let points = waypoints_as_flown(flight).map(point).collect();
            file.routes.push(Route { name: Some(legible(&flight.name)), points, ..Route::new() });
        }
    }
    let mut bytes = Vec::new();
    gpx::write(&file, &mut bytes).map_err(cannot_encode("GPX"))?;
    // No text can hold these tags, since its brackets are escaped.
    let text = String::from_utf8_lossy(&bytes);
    let mut parts = text.split("<rte>");
    let mut whole = parts.next().unwrap_or_default().to_owned();
    for (route, flight) in parts.zip(views.flights) {
        let (about, points) = route.split_at(route.find("<rtept").unwrap_or_default());
        whole.extend(["<rte>", about, &for_opencpn(flight), points]);
    }
    Ok((whole + "\n").into_bytes())
}

/// OpenCPN passes over the points' times, and works out its own from these. The speed is the mean
/// over the ground, so that it lands when the plan does.
fn for_opencpn(plan: &FlightPlan) -> String {
    let hours = plan.duration().map(hours_of).filter(|&hours| hours > 0.0);
    let knots =
        hours.map(|hours| format!("{:.2}", Speed::from_kmh(plan.length_km / hours).knots()));
    let departure = plan.depart.map(|time| time.strftime("%FT%TZ").to_string());
    let element = |(name, value): (&str, Option<String>)| {
        Some(format!("\n      <opencpn:{name}>{}</opencpn:{name}>", value?))
    };
    let elements: String = [("planned_speed", knots), ("planned_departure", departure)]
        .into_iter()
        .filter_map(element)
        .collect();
    match elements.is_empty() {
        true => elements,
        false => format!(
            "<extensions xmlns:opencpn=\"http://www.opencpn.org\">{elements}\n    </extensions>\n    "
        ),
    }
}

fn point(plan: &FlightPlan, waypoint: TimedWaypoint) -> Waypoint {
    let mut point = Waypoint::new(waypoint.position.to_geo());
    point.name = Some(legible(waypoint.name));
    point.comment = waypoint.is_flown_over().then(|| "Fly over".to_owned());
    point.type_ = waypoint.leaving.and_then(|leg| phase_word(plan, leg)).map(str::to_owned);
    let time = waypoint.time.and_then(|t| OffsetDateTime::from_unix_timestamp(t.as_second()).ok());
    point.time = time.map(Into::into);
    point
}
