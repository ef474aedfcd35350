//! The map, as SVG: alone in a file, or inside the briefing.

mod areas;
mod frame;
mod graticule;
mod pen;
mod route;
mod ships;
mod wind;

use geo::Coord;
use minijinja::{Value, context};

pub(super) use self::frame::Frame;
use self::frame::WIDTH;
pub(super) use self::pen::{Pen, pair};
pub(super) use self::ships::ship_size;
use super::palette;
use crate::FlightPlan;
use crate::units::rounded;

const LONGEST_SCALE_BAR: f64 = 160.0;

/// Everything that the `map` template draws.
pub(super) fn drawing(frame: &Frame, plan: &FlightPlan) -> Value {
    let places: Vec<Coord> = plan.contacts.iter().map(|ship| frame.place(ship.position)).collect();
    context! {
        width => WIDTH,
        height => frame.height,
        zoom_out => rounded(frame.zoom_out, 3),
        distance_per_unit => plan.units.convert_km(frame.km_per_unit),
        distance_unit => plan.units.symbol(),
        scale_bar => scale_bar(frame, plan),
        centre => pair(frame.place(frame.centre())),
        reach => (frame.reach_km / frame.km_per_unit).ceil(),
        credit => frame.credit,
        colours => palette::for_templates(),
        land => areas::land(frame),
        graticule => graticule::lines(frame),
        zones => areas::zones(frame, plan),
        clearance => (plan.clearance.km() > 0.0).then(|| plan.units.show_km(plan.clearance.km())),
        area => areas::area(frame, plan),
        wind => wind::arrows(frame, plan),
        swath => areas::swath(frame, plan),
        swath_width => plan.sensor.map(|sensor| plan.units.show_km(sensor.sweep_width().km())),
        sensor_range => plan.sensor.map(|s| rounded(s.range().km() / frame.km_per_unit, 2)),
        ways => ships::ways(frame, plan, &places),
        ships => ships::dots(plan, &places),
        ship_count => plan.contacts.len(),
        ships_beyond => places.iter().filter(|at| !frame.shows(**at)).count(),
        ship_size => ship_size(plan.contacts.len()),
        legs => route::legs(frame, plan),
        waypoints => route::waypoints(frame, plan),
    }
}

fn scale_bar(frame: &Frame, plan: &FlightPlan) -> Value {
    let per_unit = plan.units.convert_km(frame.km_per_unit);
    let longest = LONGEST_SCALE_BAR * per_unit;
    let power = 10f64.powf(longest.log10().floor());
    let distance =
        [5.0, 2.0].map(|n| n * power).into_iter().find(|&n| n <= longest).unwrap_or(power);
    context! {
        length => rounded(distance / per_unit, 2),
        label => format!("{} {}", rounded(distance, 6), plan.units.symbol()),
    }
}
