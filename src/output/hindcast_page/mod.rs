//! A hindcast's page: promised against sighted, ship by ship on a map and as a reliability plot.

mod replay;

use minijinja::{Value, context};

use self::replay::replay;
use super::hazards::is_hazard;
use super::hindcast_tables::{departure, flights, limits_broken, met_words, reliability, verdict};
use super::map::{self, Frame, Pen, pair};
use super::palette::{SHADES, shade_of};
use super::text::{expected, legible, percent, ship_label, shortened};
use super::{settings, templates};
use crate::failure::Fallible;
use crate::units::{counted, rounded};
use crate::{
    Debrief, Failure, FailureCode, FlightPlan, Hindcast, Operation, Outcome, ReliabilityBand,
    Warning,
};

/// Each map carries its own coast, so more would make the page slow to open.
const MOST_MAPS: usize = 8;
const MOST_SURPRISES: usize = 12;

pub(super) fn render(found: &Hindcast) -> Fallible<Vec<u8>> {
    let Some(first) = found.flights.first() else {
        return Err(Failure::new(
            FailureCode::UnsuitedOutput,
            "a hindcast with no flights cannot be written",
        ));
    };
    let (tally, [met, _]) = (found.tally(), met_words(found));
    let figures = [
        (expected(tally.promised_ships), "promised".to_owned()),
        (expected(tally.sighted_ships), format!("of them {met}")),
        (expected(tally.sighted_others), format!("others {met}")),
    ];
    let dot = |band: &ReliabilityBand| {
        let [x, y] = [band.promised, 1.0 - band.sighted].map(|share| rounded(300.0 * share, 1));
        context! { x, y, ships => band.ships, colour => SHADES[shade_of(band.promised)].colour }
    };
    let maps = found.flights.iter().take(MOST_MAPS).map(|flight| flight_map(found, flight));
    let overview = found.operations.first().map(Operation::overview);
    let whole = overview.as_ref().unwrap_or(&first.plan);
    let broken = limits_broken(found);
    let (hazards, others): (Vec<_>, Vec<_>) = found
        .all_warnings()
        .into_iter()
        .partition(|warning| is_hazard(warning) || broken.contains(warning));
    let messages = |warnings: &[Warning]| {
        warnings.iter().map(|warning| legible(warning.message())).collect::<Value>()
    };
    let page = context! {
        title => legible(&whole.name),
        flight_count => counted(found.flights.len(), "flight"),
        figures,
        met,
        script => whole.identification.as_ref().map(|_| Value::from_safe_string(include_str!("play.js").into())),
        verdict => verdict(found),
        hazards => messages(&hazards),
        warnings => messages(&others),
        maps => maps.collect::<Fallible<Vec<_>>>()?,
        unmapped => found.flights.len().saturating_sub(MOST_MAPS),
        flights => flights(found),
        bands => reliability(found),
        dots => found.reliability().iter().map(dot).collect::<Value>(),
        surprises => surprises(found),
        assumptions => whole.assumptions.iter().map(|text| legible(text)).collect::<Value>(),
        settings => legible(&settings::as_flags(whole)),
        style => Value::from_safe_string(include_str!("../briefing/briefing.css").into()),
    };
    templates::render("hindcast.html", page)
}

fn flight_map(found: &Hindcast, flight: &Debrief) -> Fallible<Value> {
    let flights = std::slice::from_ref(&flight.plan);
    let frame = Frame::around(&flight.plan, flights)?;
    let (mut tracks, mut links) = (Pen::with_decimals(1), Pen::with_decimals(1));
    let mut ships = Vec::new();
    for (outcome, number) in flight.outcomes.iter().zip(1..) {
        let (flown, promised) = (&outcome.flown, flight.promised(outcome));
        let (was, forecast) =
            (frame.place(flown.position), promised.map(|contact| frame.place(contact.position)));
        if !frame.shows(was) && !forecast.is_some_and(|at| frame.shows(at)) {
            continue;
        }
        if !outcome.is_broken_off {
            tracks.line(flown.way.iter().map(|&at| frame.place(at)));
            links.line(forecast.into_iter().flat_map(|at| [at, was]));
        }
        let colour = |chance: f64| SHADES[shade_of(chance)].colour;
        let given = promised.map_or("not planned for".to_owned(), |contact| {
            format!("promised {}", percent(contact.chance))
        });
        let result = if outcome.is_broken_off {
            "recording breaks off".to_owned()
        } else {
            format!("sighted {}", percent(flown.chance))
        };
        let result = match (outcome.identified_s, flown.let_go) {
            (Some(_), _) => "identified".to_owned(),
            (None, Some(reason)) => reason.to_string(),
            (None, None) => result,
        };
        ships.push(context! {
            title => format!("{}: {given}, {result}", name(outcome, number)),
            promised => promised.zip(forecast).map(|(contact, at)| (pair(at), colour(contact.chance))),
            sighted => (!outcome.is_broken_off || outcome.detected_s.is_some()).then(|| (pair(was), colour(flown.chance))),
        });
    }
    let (tally, mut bare) =
        (flight.tally(), FlightPlan { contacts: Vec::new(), ..flight.plan.clone() });
    // What was flown is drawn in place of what was likely.
    bare.identification.iter_mut().for_each(|close| close.tracks.clear());
    let (whole, flights) = (&bare, std::slice::from_ref(&bare));
    Ok(context! {
        caption => format!(
            "{}: {} promised, {} {}, and {} others",
            departure(found, flight, "Departing %F %RZ"),
            expected(tally.promised_ships),
            expected(tally.sighted_ships),
            met_words(found)[0],
            expected(tally.sighted_others)
        ),
        replay => replay(flight, &frame),
        drawing => map::drawing(&frame, &map::MapSubject { whole, flights, focus: None, density: &[] }),
        size => map::ship_size(ships.len()) / 2.0,
        tracks => tracks.finish(),
        links => links.finish(),
        ships,
    })
}

/// The ships whose chance was farthest from what happened.
fn surprises(found: &Hindcast) -> Vec<Vec<String>> {
    let mut rows: Vec<(f64, Vec<String>)> = Vec::new();
    for flight in &found.flights {
        for (outcome, number) in
            flight.outcomes.iter().zip(1..).filter(|(outcome, _)| !outcome.is_broken_off)
        {
            let Some(promised) = flight.promised(outcome) else { continue };
            let (plan, flown) = (&flight.plan, &outcome.flown);
            let cells = vec![
                name(outcome, number),
                departure(found, flight, "%RZ"),
                percent(promised.chance),
                percent(flown.chance),
                plan.units.show_km(promised.distance_km),
                plan.units.show_km(flown.distance_km),
            ];
            rows.push(((promised.chance - flown.chance).abs(), cells));
        }
    }
    rows.sort_by(|a, b| b.0.total_cmp(&a.0));
    let headings = [
        "Ship",
        "Flight",
        "Promised",
        met_words(found)[1],
        "Closest, forecast",
        "Closest, recorded",
    ];
    let worst = rows.into_iter().take(MOST_SURPRISES).map(|(_, cells)| cells);
    std::iter::once(headings.map(String::from).into()).chain(worst).collect()
}

fn name(outcome: &Outcome, number: usize) -> String {
    shortened(&ship_label(&outcome.flown.ship, number), 32)
}
