//! Arrows that fly with the wind.

use geo::coord;
use minijinja::{Value, context};

use super::frame::{Frame, WIDTH};
use super::pen::points;
use crate::FlightPlan;
use crate::flight::as_reported;
use crate::geodesy::geodesic::destination;
use crate::output::text::wind;
use crate::units::rounded;

const COLUMNS: u32 = 6;
const ROWS: u32 = 4;

/// At the middle of the flight, wherever the wind is known.
pub(super) fn arrows(frame: &Frame, plan: &FlightPlan) -> Vec<Value> {
    let (aircraft, hours) = (&plan.limits.aircraft, plan.schedule.duration_hours() / 2.0);
    let arrow = |cell: u32| {
        let middle = |index: u32, count: u32| (f64::from(index) + 0.5) / f64::from(count);
        let at = coord! { x: WIDTH * middle(cell % COLUMNS, COLUMNS), y: frame.height * middle(cell / COLUMNS, ROWS) };
        let position = frame.position(at);
        aircraft.check_wind(position, hours).ok()?;
        let (from_deg, speed) = as_reported(aircraft.wind_kmh(|| position, hours));
        let run = frame.place(destination(position, from_deg + 180.0, frame.km_per_unit)) - at;
        Some(context! {
            at => points(&[at]),
            degrees => rounded(run.y.atan2(run.x).to_degrees(), 1),
            // A steady wind is the same everywhere, so once is enough.
            label => (aircraft.has_forecast_wind() || cell == 0).then(|| wind((from_deg, speed))),
        })
    };
    (0..COLUMNS * ROWS).filter(|_| aircraft.has_wind()).filter_map(arrow).collect()
}
