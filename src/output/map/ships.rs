//! The ships, with their likely ways and their spreads.

use geo::Coord;
use minijinja::{Value, context};

use super::frame::Frame;
use super::pen::Pen;
use crate::FlightPlan;
use crate::output::palette::{SHADES, shade_of};

/// More ways and spreads than this bury the route.
const MOST_WAYS: usize = 150;
/// So does a spread of a greater radius, in map units. The briefing shows it when its ship is picked.
const WIDEST_SPREAD: f64 = 50.0;

/// One path of dots for each shade: ten thousand elements would make the map slow to pan.
pub(super) fn dots(plan: &FlightPlan, places: &[Coord]) -> Vec<String> {
    let mut pens = SHADES.map(|_| Pen::with_decimals(2));
    for (contact, at) in plan.contacts.iter().zip(places) {
        pens[shade_of(contact.chance)].dot(*at);
    }
    pens.map(Pen::finish).into()
}

/// Dots to draw a little larger under those of the priority contacts.
pub(super) fn priorities(plan: &FlightPlan, places: &[Coord]) -> String {
    let (mut pen, is_priority) = (Pen::with_decimals(2), plan.priority_test());
    plan.contacts
        .iter()
        .zip(places)
        .filter(|(contact, _)| is_priority(contact))
        .for_each(|(_, at)| pen.dot(*at));
    pen.finish()
}

/// In a crowd, only for the ships that add most to the figure.
pub(super) fn ways(frame: &Frame, plan: &FlightPlan, places: &[Coord]) -> Value {
    let least_radius = ship_size(places.len()) / 2.0;
    let radius = |index: usize| plan.contacts[index].spread_km / frame.km_per_unit;
    let has_any =
        |&index: &usize| radius(index) > least_radius || !plan.contacts[index].way.is_empty();
    let mut drawn: Vec<usize> = (0..places.len()).filter(has_any).collect();
    let rank = |index: usize| {
        let contact = &plan.contacts[index];
        if frame.shows(places[index]) { contact.ship.weight * contact.chance } else { -1.0 }
    };
    drawn.sort_by(|&a, &b| rank(b).total_cmp(&rank(a)));
    let is_thinned =
        drawn.get(MOST_WAYS).is_some_and(|&first_left_out| rank(first_left_out) >= 0.0);
    drawn.truncate(MOST_WAYS);

    let (mut tracks, mut spreads) = (Pen::with_decimals(1), Pen::with_decimals(1));
    for &index in &drawn {
        tracks.line(plan.contacts[index].way.iter().map(|&at| frame.place(at)));
        if (least_radius..WIDEST_SPREAD).contains(&radius(index)) {
            spreads.circle(places[index], radius(index));
        }
    }
    context! { tracks => tracks.finish(), spreads => spreads.finish(), only => is_thinned.then_some(MOST_WAYS) }
}

/// A ship's diameter in pixels, smaller in a crowd.
pub(in crate::output) const fn ship_size(ships: usize) -> f64 {
    match ships {
        0..=60 => 10.0,
        61..=600 => 7.0,
        601..=3000 => 5.0,
        _ => 3.5,
    }
}
