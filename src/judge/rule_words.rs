//! The rule, as a kneeboard has it.

use std::time::Duration;

use super::by_rule::RuledFlight;
use crate::flight::DiversionRule;
use crate::scenario::Traffic;
use crate::units::{hours_and_minutes, rounded};
use crate::{Identification, Phase};

/// At most six lines. With the `traffic` comes whether other flights share it.
pub(super) fn rule_lines(
    ruled: &RuledFlight,
    (rule, figures): (DiversionRule, &Identification),
    (traffic, has_others): (&Traffic, bool),
) -> Vec<String> {
    let RuledFlight { flight, limits, .. } = ruled;
    let DiversionRule { near_km, corridor_km, give_up_km, in_hand_km, most_km, waypoint_worth } =
        rule;
    let show = |km: f64| flight.labels.units.show_km(km);
    let (has_list, has_unheard) = (!figures.order.is_empty(), figures.has_unheard());
    let is_weighted = traffic.is_weighted();
    let when = |is_so: bool, words: &'static str| if is_so { words } else { "" };
    let close = format!(
        "Fly the waypoints{} in order. Close each contact to {}{}, passing on the side of the next; a waypoint is made within {}{}.",
        when(has_list, " and the listed contacts"),
        show(flight.aircraft.identify.unwrap_or_default().km()),
        when(traffic.has_inspections(), " and inspect it"),
        show(near_km),
        when(
            !limits.via.is_empty() || limits.aircraft.has_transit(),
            ", unless it was given or ends a transit"
        ),
    );
    let add = format!(
        "Put each new contact within {} of the route where it adds least time, leading it for its course. Change the order whenever that is shorter.",
        show(corridor_km)
    );
    let keep = has_unheard.then(|| {
        let [each, most] = [in_hand_km, most_km].map(|km| 60.0 * km / limits.aircraft.air_km(1.0));
        format!(
            "Keep {each:.1} min in hand for each unheard ship that the log expects at a waypoint still beyond the sensor. \
             Spend over {most:.0} min on one contact{} only if that leaves most of the rest.",
            when(is_weighted, ", for each unit of its weight,")
        )
    });
    let drop = format!(
        "When the list is too long for the fuel, drop what saves most time{}. A waypoint counts as {}{}{}.",
        if is_weighted { " for its weight" } else { " for each ship" },
        if is_weighted {
            rounded(waypoint_worth, 2).to_string()
        } else {
            format!("{waypoint_worth} of a ship")
        },
        when(has_unheard, ", plus its unheard"),
        when(
            is_weighted,
            "; a contact as the briefing or its AIS says, or else as the ships usual there"
        ),
    );
    let let_go = format!(
        "Let go a contact that is out of bounds{} or too fast to catch, and one that is not on the sensor when you are within {} of where it should be.",
        when(
            has_others,
            ", identified by another flight, on the list of an earlier one that is still up,"
        ),
        show(give_up_km)
    );
    [Some(close), Some(add), keep, Some(drop), Some(let_go), Some(home(ruled))]
        .into_iter()
        .flatten()
        .collect()
}

fn home(RuledFlight { flight, limits, .. }: &RuledFlight) -> String {
    // With a transit, how long the fuel lasts depends on how it is flown, and the log's times tell.
    let usable = limits
        .fuel
        .endurance
        .filter(|_| limits.aircraft.in_phase(Phase::Transit).fuel_hours(1.0) == 1.0);
    let by_time = usable.map(|time| {
        let time = Duration::from_mins(time.as_secs() / 60);
        match flight.depart.and_then(|depart| depart.checked_add(time).ok()) {
            Some(landing) => format!("by {}", landing.strftime("%RZ")),
            None => format!("within {}", hours_and_minutes(time)),
        }
    });
    let by_fuel = limits.fuel.endurance.map(|_| "with the reserves of the log".to_owned());
    let by_range =
        limits.fuel.range_km.map(|km| format!("within {} flown", flight.labels.units.show_km(km)));
    let limits: Vec<String> = by_time.or(by_fuel).into_iter().chain(by_range).collect();
    format!(
        "Whatever is left, turn for home in time to land {}. Every diversion keeps the route's limits.",
        limits.join(" and ")
    )
}
