//! The route for item 15 of an ICAO flight plan.

use crate::FlightPlan;
use crate::output::angles::in_minutes;
use crate::output::flight_order::{TimedWaypoint, waypoints_as_flown};

pub(in crate::output) const STEPS_PER_MINUTE: u32 = 1;

/// Every waypoint and any return to the first, as `4620N07805W`, separated by spaces.
///
/// Whole minutes move a point by up to 1.3 km. Rendering [`Format::Icao`](crate::output::Format)
/// gives the same text, with a warning for each limit that this breaks.
///
/// ```
/// let route = seasweep::Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// let plan = seasweep::describe(&route, &Default::default())?;
/// assert_eq!(seasweep::output::icao_route(&plan), "5026N00500W 4955N00617W 5026N00500W");
/// # Ok::<(), seasweep::Error>(())
/// ```
pub fn icao_route(plan: &FlightPlan) -> String {
    let point = |waypoint: TimedWaypoint| {
        let (lat, lon) = in_minutes(waypoint.position, STEPS_PER_MINUTE);
        format!(
            "{:02}{:02}{}{:03}{:02}{}",
            lat.degrees, lat.steps, lat.hemisphere, lon.degrees, lon.steps, lon.hemisphere
        )
    };
    waypoints_as_flown(plan).map(point).collect::<Vec<_>>().join(" ")
}
