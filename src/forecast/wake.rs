//! Where a ship was before its latest report, which decides whether earlier track passed it.

use super::clock::FlightClock;
use super::ship::Ship;
use super::trajectory::PathBend;
use crate::geodesy::ellipsoid::{ecef, rhumb_destination};
use crate::units::KM_PER_NM;

const STEP_HOURS: f64 = 0.25;

/// From the hour `since` up to and including that report: its own track as far back as that goes,
/// and before then dead reckoning, whose error grows by `dr_error` of the run.
pub(super) fn wake(ship: &Ship, clock: FlightClock, since: f64, dr_error: f64) -> Vec<PathBend> {
    let bend = |hours, at, spread_km| PathBend { hours, point: ecef(at), spread_km, at_sea: true };
    let mut first = (clock.reported_at(ship), ship.position, ship.sog_knots.zip(ship.cog_deg));
    let mut bends = vec![bend(first.0, first.1, 0.0)];
    for report in ship.track.0.reports().iter().rev() {
        let hours = clock.hours_at(report.time());
        if first.0 > since && hours <= first.0 - STEP_HOURS {
            first = (hours, report.position(), report.sog_knots().zip(report.cog_deg()));
            bends.push(bend(hours, first.1, 0.0));
        }
    }
    if let (hours, at, Some((knots, course_deg))) = first
        && hours > since
    {
        let km = knots * KM_PER_NM * (hours - since);
        bends.push(bend(since, rhumb_destination(at, course_deg, -km), dr_error * km));
    }
    bends.reverse();
    bends
}
