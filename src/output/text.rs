//! Figures and names as people read them.

use std::time::Duration;

use crate::units::{counted, rounded};
use crate::{FlightPlan, Leg, Phase, Ship, Speed, Timestamp};

/// `text` without the characters that XML forbids or a terminal obeys. Line breaks stay.
pub(super) fn legible(text: &str) -> String {
    let illegible = |c| char::is_control(c) && c != '\n' || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace("\r\n", "\n").replace(illegible, " ")
}

/// A course or bearing to so many decimals, from 0 up to but not including 360.
pub(super) fn direction(degrees: f64, decimals: i32) -> f64 {
    rounded(degrees, decimals) % 360.0
}

/// `090`. Aviators call north 360.
pub(super) fn three_figures(degrees: f64) -> String {
    format!("{:03.0}", (direction(degrees, 0) + 359.0) % 360.0 + 1.0)
}

/// `090°T`.
pub(super) fn true_degrees(degrees: f64) -> String {
    format!("{}°T", three_figures(degrees))
}

/// `270/25`, in knots.
pub(super) fn wind((from_deg, speed): (f64, Speed)) -> String {
    format!("{}/{:02.0}", three_figures(from_deg), speed.knots())
}

/// `1:05`, or `-0:02`. Never more than it is.
pub(super) fn whole_minutes(seconds: f64) -> String {
    let minutes = (seconds / 60.0).floor() as i64;
    format!(
        "{}{}:{:02}",
        if minutes < 0 { "-" } else { "" },
        minutes.abs() / 60,
        minutes.abs() % 60
    )
}

/// The time after flying `km`, such that its minute agrees with the flight's time, which is rounded up.
pub(super) fn minute_at(plan: &FlightPlan, km: f64) -> Option<Timestamp> {
    plan.depart?.checked_add(Duration::from_mins(plan.elapsed_at(km)?.as_secs().div_ceil(60))).ok()
}

/// `1:05:09`.
pub(super) fn hours_minutes_seconds(duration: Duration) -> String {
    let seconds = duration.as_secs();
    format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// `1:05:09`, or `-0:00:20`.
pub(super) fn signed_seconds(seconds: i64) -> String {
    let sign = if seconds < 0 { "-" } else { "" };
    format!("{sign}{}", hours_minutes_seconds(Duration::from_secs(seconds.unsigned_abs())))
}

/// A ship's name, else its identifier, else its number in the forecast.
pub(super) fn ship_label(ship: &Ship, number: usize) -> String {
    let given = [&ship.name, &ship.id].into_iter().flatten().find(|text| !text.trim().is_empty());
    given.cloned().unwrap_or_else(|| format!("Ship {number}"))
}

/// `text` on one line, cut to so many characters.
pub(super) fn shortened(text: &str, most: usize) -> String {
    let line = legible(text).replace('\n', " ");
    if line.chars().count() <= most { line } else { format!("{line:.0$}…", most - 1) }
}

/// A chance, never rounded to a certainty either way.
pub(super) fn percent(chance: f64) -> String {
    match chance {
        0.0 => "0%".into(),
        ..0.01 => "<1%".into(),
        0.99.. => "≥99%".into(),
        _ => format!("{:.0}%", chance * 100.0),
    }
}

/// `whole` to so many decimals, or to two if it would then read as less than its `part`, which has two.
pub(super) fn whole_beside(part: f64, whole: f64, decimals: i32) -> f64 {
    Some(rounded(whole, decimals))
        .filter(|&shown| shown >= rounded(part, 2))
        .unwrap_or(rounded(whole.max(part), 2))
}

/// The figures that head a page, each with the words that follow it.
pub(super) fn headline(plan: &FlightPlan, flights: &[FlightPlan]) -> Vec<(String, String)> {
    let mut figures = Vec::new();
    if plan.sensor.is_some() {
        let out_of = |sighted: f64, all: f64| {
            let shown = if sighted < 10.0 { sighted } else { rounded(sighted, 1) };
            format!(
                "{} of {}",
                expected(sighted),
                whole_beside(shown, all, if all < 10.0 { 2 } else { 1 })
            )
        };
        let by_weight = (
            out_of(plan.expected_ships, plan.total_weight),
            format!("expected weight {}", met(plan)),
        );
        figures.extend(plan.is_weighted().then_some(by_weight));
        let count = if plan.is_weighted() { plan.expected_count } else { plan.expected_ships };
        let words = plan.identification.as_ref().map_or("ships expected", |_| "ships identified");
        figures.push((out_of(count, plan.total_count()), words.into()));
        let unheard = plan.from_history.as_ref().filter(|_| !plan.contacts.is_empty());
        figures.extend(unheard.map(|it| (expected(it.expected_ships), "of them unheard".into())));
        figures.extend(usual_range(plan).map(|range| (range, "on four days in five".into())));
        figures.extend(plan.identification.as_ref().map(|close| {
            let words = if plan.is_weighted() { "weight detected" } else { "detected" };
            (expected(close.expected_detected), words.into())
        }));
    }
    let parts = if flights.len() > 1 {
        counted(flights.len(), "flight")
    } else {
        counted(plan.legs.len(), "leg")
    };
    figures.push((plan.units.show_km(plan.length_km), format!("in {parts}")));
    if let Some((duration, speeds)) = plan.duration().zip(speeds(plan, 1)) {
        // Rounded up, since fuel is planned from it.
        let minutes = duration.as_secs().div_ceil(60);
        let time = format!("{} h {:02} min", minutes / 60, minutes % 60);
        figures.push((
            time,
            format!("{}at {speeds}", plan.identification.as_ref().map_or("", |_| "on average, ")),
        ));
    }
    figures
}

/// What counts a ship.
pub(super) const fn met(plan: &FlightPlan) -> &'static str {
    if plan.identification.is_some() { "identified" } else { "sighted" }
}

/// `24 to 37`, rounded outwards. A few days of history may be more alike than the next will be, so
/// of the two ranges that there may be, it holds both.
pub(super) fn usual_range(plan: &FlightPlan) -> Option<String> {
    let of_history = plan.from_history.iter().map(|unheard| unheard.range);
    let ranges = of_history.chain(plan.identification.iter().map(|close| close.range));
    let range = ranges.reduce(|one, other| [one[0].min(other[0]), one[1].max(other[1])])?;
    let steps = if range[1] < 5.0 { 10.0 } else { 1.0 };
    let [low, high] = range.map(|ships| steps * ships);
    Some(format!("{} to {}", low.floor() / steps, high.ceil() / steps))
}

/// The unlisted ships expected about a waypoint, by its place in the order flown, if the rule
/// keeps time in hand for any.
pub(super) fn unheard_at(plan: &FlightPlan, waypoint: usize) -> Option<String> {
    let close = plan.identification.as_ref().filter(|close| close.has_unheard())?;
    close.unheard.get(waypoint).filter(|_| waypoint > 0).map(|ships| format!("{ships:.1}"))
}

/// `150 kt`, or `150 kt (260 kt in transit)`.
pub(super) fn speeds(plan: &FlightPlan, decimals: i32) -> Option<String> {
    by_phase(plan, |phase| {
        let mark = if plan.limits.aircraft.in_phase(phase).has_wind() { " TAS" } else { "" };
        Some(format!("{} kt{mark}", rounded(plan.speed_in(phase)?.knots(), decimals)))
    })
}

/// `1000 ft`, or `400 ft (900 ft in transit) above home`.
pub(super) fn altitudes(plan: &FlightPlan) -> Option<String> {
    let feet = by_phase(plan, |phase| Some(format!("{:.0} ft", plan.altitude_in(phase)?.feet())))?;
    Some(if plan.is_drone { feet + " above home" } else { feet })
}

/// Of the phases that are flown, and once if they are alike.
fn by_phase(plan: &FlightPlan, shown: impl Fn(Phase) -> Option<String>) -> Option<String> {
    let if_flown = |phase| shown(phase).filter(|_| plan.legs.iter().any(|leg| leg.phase == phase));
    match (if_flown(Phase::Search), if_flown(Phase::Transit)) {
        (Some(search), Some(transit)) if search != transit => {
            Some(format!("{search} ({transit} in transit)"))
        }
        (search, transit) => search.or(transit.map(|transit| transit + " in transit")),
    }
}

/// `None` if the plan has only the one.
pub(super) fn phase_word(plan: &FlightPlan, leg: &Leg) -> Option<&'static str> {
    plan.has_phases().then(|| leg.phase.word())
}

/// Expected ships, with a second decimal where one would be coarse.
pub(super) fn expected(ships: f64) -> String {
    if ships < 10.0 { format!("{ships:.2}") } else { format!("{ships:.1}") }
}

/// The value of `open_route`, by which a table or a layer that is read back stays open.
pub(super) fn open_mark(plan: &FlightPlan) -> Option<&'static str> {
    (!plan.is_closed()).then_some("true")
}

/// Never lower than it is.
pub(super) fn safe_altitude_ft(leg: &Leg) -> Option<i64> {
    leg.safe_altitude.map(|altitude| rounded(altitude.feet(), 3).ceil() as i64)
}

/// In feet. Where others could have one, a blank would pass for flat ground.
pub(super) fn safe_altitude(plan: &FlightPlan, leg: &Leg) -> Option<String> {
    let is_surveyed = || {
        !plan.limits.ground.ground.terrain.is_empty()
            || plan.legs.iter().any(|leg| leg.safe_altitude.is_some())
    };
    let known = safe_altitude_ft(leg).map(|feet| feet.to_string());
    known.or_else(|| is_surveyed().then(|| "unknown".to_owned()))
}
