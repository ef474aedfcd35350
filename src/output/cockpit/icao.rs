//! The route for item 15 of an ICAO flight plan.

use crate::flight::DEVICE_STEPS_PER_MINUTE;
use crate::output::angles::in_minutes;
use crate::output::flight_order::{TimedWaypoint, waypoints_as_flown};
use crate::{FlightPlan, Phase};

pub(in crate::output) const STEPS_PER_MINUTE: u32 = DEVICE_STEPS_PER_MINUTE[1];
/// From here up, heights are flight levels everywhere.
const LOWEST_FLIGHT_LEVEL: f64 = 180.0;

/// Every waypoint and any return to the first, as `4620N07805W`, separated by spaces.
///
/// Whole minutes move a point by up to 1.3 km. Rendering [`Format::Icao`](crate::output::Format)
/// gives the whole of item 15, with a warning for each limit that this breaks.
///
/// ```
/// let route = seasweep::Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// let plan = seasweep::describe(&route, &Default::default())?;
/// assert_eq!(seasweep::output::icao_route(&plan), "5026N00500W 4955N00617W 5026N00500W");
/// # Ok::<(), seasweep::Error>(())
/// ```
pub fn icao_route(plan: &FlightPlan) -> String {
    waypoints_as_flown(plan).map(point).collect::<Vec<_>>().join(" ")
}

/// Opens with any speed and level, and gives them again at each point where they change. Airfields
/// belong in items 13 and 16, so the route goes direct from one and to one.
pub(in crate::output) fn item_15(plan: &FlightPlan) -> String {
    let opening = plan.legs.first().and_then(|leg| speed_and_level(plan, leg.phase));
    let mut words: Vec<String> = opening.into_iter().collect();
    words.extend(waypoints_as_flown(plan).map(|waypoint| {
        let [before, after] = [waypoint.arriving, waypoint.leaving]
            .map(|leg| leg.and_then(|leg| speed_and_level(plan, leg.phase)));
        match before.zip(after).filter(|(before, after)| before != after) {
            _ if waypoint.end_airfield.is_some() => "DCT".to_owned(),
            Some((_, change)) => format!("{}/{change}", point(waypoint)),
            None => point(waypoint),
        }
    }));
    words.dedup_by(|next, last| next == last && next == "DCT");
    words.join(" ")
}

/// `N0150A010`.
fn speed_and_level(plan: &FlightPlan, phase: Phase) -> Option<String> {
    let level = match plan.altitude_above_sea(phase).map(|height| (height.feet() / 100.0).round()) {
        Some(hundreds @ ..LOWEST_FLIGHT_LEVEL) => format!("A{:03.0}", hundreds.max(0.0)),
        Some(hundreds) => format!("F{hundreds:03.0}"),
        None => "VFR".to_owned(),
    };
    Some(format!("N{:04.0}{level}", plan.speed_in(phase)?.knots()))
}

fn point(waypoint: TimedWaypoint) -> String {
    let (lat, lon) = in_minutes(waypoint.position, STEPS_PER_MINUTE);
    format!(
        "{:02}{:02}{}{:03}{:02}{}",
        lat.degrees, lat.steps, lat.hemisphere, lon.degrees, lon.steps, lon.hemisphere
    )
}
