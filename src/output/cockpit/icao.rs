//! The route for item 15 of an ICAO flight plan.

use crate::FlightPlan;
use crate::output::angles::in_minutes;
use crate::output::stops::{Stop, stops};

pub(in crate::output) const STEPS_PER_MINUTE: u32 = 1;

/// Every waypoint and the return to the first, as `4620N07805W`, separated by spaces.
///
/// Whole minutes move a point by up to 1.3 km. Rendering [`Format::Icao`](crate::output::Format)
/// gives the same text, with a warning for each limit that this breaks.
pub fn icao_route(plan: &FlightPlan) -> String {
    let point = |stop: Stop| {
        let (lat, lon) = in_minutes(stop.position, STEPS_PER_MINUTE);
        format!(
            "{:02}{:02}{}{:03}{:02}{}",
            lat.degrees, lat.steps, lat.hemisphere, lon.degrees, lon.steps, lon.hemisphere
        )
    };
    stops(plan).map(point).collect::<Vec<_>>().join(" ")
}
