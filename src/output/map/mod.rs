//! The map, as SVG: alone in a file, or inside the briefing.

mod areas;
mod frame;
mod graticule;
mod pen;
mod route;

use geo::Coord;
use minijinja::{Value, context};

pub(super) use self::frame::Frame;
use self::frame::WIDTH;
use self::pen::Pen;
pub(super) use self::pen::pair;
use super::layers::along_track;
use super::palette::{self, SHADES, shade_of};
use crate::geodesy::coastline;
use crate::units::rounded;
use crate::{Contact, FlightPlan};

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
        credit => coastline::CREDIT,
        colours => palette::for_templates(),
        land => areas::land(frame),
        graticule => graticule::lines(frame),
        zones => areas::zones(frame, plan),
        clearance => (plan.clearance.km() > 0.0).then(|| plan.units.show_km(plan.clearance.km())),
        swath => areas::swath(frame, plan),
        swath_width => plan.sensor.map(|sensor| plan.units.show_km(sensor.sweep_width().km())),
        sensor_range => plan.sensor.map(|s| rounded(s.range().km() / frame.km_per_unit, 2)),
        tracks => tracks(frame, plan),
        ships => ships(plan, &places),
        ship_count => plan.contacts.len(),
        ships_beyond => places.iter().filter(|at| !frame.shows(**at)).count(),
        ship_size => ship_size(plan.contacts.len()),
        legs => route::legs(frame, plan),
        waypoints => route::waypoints(frame, plan),
    }
}

/// A moving ship at the start, the middle and the end of the flight.
pub(super) fn track(frame: &Frame, contact: &Contact) -> Option<[Coord; 3]> {
    let ends = contact.track?;
    Some([0.0, 0.5, 1.0].map(|share| frame.place(along_track(ends, share))))
}

fn tracks(frame: &Frame, plan: &FlightPlan) -> String {
    let mut pen = Pen::with_decimals(1);
    plan.contacts
        .iter()
        .filter_map(|contact| track(frame, contact))
        .for_each(|line| pen.line(line));
    pen.finish()
}

/// One path of dots for each shade: ten thousand elements would make the map slow to pan.
fn ships(plan: &FlightPlan, places: &[Coord]) -> Vec<String> {
    let mut pens = SHADES.map(|_| Pen::with_decimals(2));
    for (contact, at) in plan.contacts.iter().zip(places) {
        pens[shade_of(contact.chance)].dot(*at);
    }
    pens.map(Pen::finish).into()
}

/// A ship's diameter in pixels, smaller in a crowd.
pub(super) const fn ship_size(ships: usize) -> f64 {
    match ships {
        0..=60 => 10.0,
        61..=600 => 7.0,
        601..=3000 => 5.0,
        _ => 3.5,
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
