//! Refuses what no route at all can do, before any search.

use std::time::Duration;

use super::least::least_by;
use crate::failure::Fallible;
use crate::flight::Fuel;
use crate::flight::{Breach, Itinerary, Limits};
use crate::geodesy::airfields;
use crate::geodesy::geodesic::distance_km;
use crate::judge::refusal;
use crate::message::{Message, message};
use crate::scenario::{Reach, Traffic};
use crate::units::{hours_and_minutes, hours_of};
use crate::{Failure, FailureCode, Flight, Position, Setting};

/// How far from the plane's centre a route may go.
pub(super) const FARTHEST_KM: f64 = 5000.0;

pub(super) fn check_limits(limits: &Limits, flight: &Flight) -> Fallible<()> {
    let show = |km: f64| flight.labels.units.show_km(km);
    if let Some(breach) = limits.wrong_heights.first() {
        let broken = breach.warning(&[""], flight.labels.units);
        let sentence = message!("{} Change {}", broken.quoted(), Setting::Altitude);
        return Err(Failure::new(FailureCode::LimitsConflict, sentence));
    }
    if flight.transit.is_given() && limits.base.is_none() {
        let sentence = message!("a transit needs a place to start from; add {}", Setting::Base);
        return Err(Failure::new(FailureCode::MissingSetting, sentence));
    }
    let direct_km = match limits.other_landing() {
        Some(landing) => check_landing(landing, limits, flight)?,
        None => 0.0,
    };
    if let Some(base) = limits.base {
        limits.aircraft.check_wind(base, 0.0)?;
        let end = limits.other_landing().unwrap_or(base);
        limits.aircraft.check_wind(end, limits.fuel.endurance.map_or(0.0, hours_of))?;
    }
    check_via(limits, flight)?;
    let (most_km, more) = (limits.fuel.most_km(&limits.aircraft), limits.fuel.settings());
    if direct_km < limits.min_leg_km && most_km <= 2.0 * limits.min_leg_km {
        return Err(Failure::new(FailureCode::LimitsConflict, message!("{0} and {1} conflict: two legs of {2} do not fit in {3}; shorten {0}, or allow more {1}", Setting::MinLeg, more, show(limits.min_leg_km), show(most_km))).remedied_by(Setting::MinLeg));
    }
    let ends = flight.ends.words().into_iter().zip([limits.base, limits.other_landing()]);
    let ends = ends.map(|((end, setting), position)| (end, setting, position));
    let on_places = limits.on_places();
    for (end, setting, position) in
        ends.chain(limits.via.iter().map(|&point| ("point", Setting::Via, Some(point))))
    {
        let Some(position) = position else { continue };
        // A point may be passed in either phase.
        let breaches = [0..1, 0..0].map(|searching| {
            on_places.breaches(&Itinerary::closed(vec![position]).searching(searching))
        });
        let place = match breaches[0].first().filter(|_| !breaches[1].is_empty()) {
            Some(Breach::Foreign { country, inside_km, .. }) => message!(
                "{} the territory of {country}; move {}, or add that country to {}",
                if inside_km.is_some() { "inside" } else { "too near" },
                setting,
                Setting::Permitted
            ),
            Some(Breach::BeyondRadius { km, .. }) => message!(
                "{} from the base; move {}, or widen {}",
                show(*km),
                setting,
                Setting::Radius
            ),
            Some(Breach::OverLand { .. }) => {
                message!("over land; move {}, or drop {}", setting, Setting::OverWater)
            }
            Some(Breach::BelowTerrain { ground: Some(ground), .. }) => {
                message!(
                    "beside ground of {:.0} ft; move {}, or raise {}",
                    ground.feet().ceil(),
                    setting,
                    Setting::Altitude
                )
            }
            Some(Breach::BelowTerrain { .. }) => message!(
                "beside land of unknown height; move {}, or add it to {}",
                setting,
                Setting::Terrain
            ),
            Some(Breach::Enters { zone, .. }) => {
                message!(
                    "inside zone {zone}; move {}, or take that zone out of {}",
                    setting,
                    Setting::Avoid
                )
            }
            Some(Breach::Skirts { zone, gap_km, .. }) => {
                let gap = show(*gap_km);
                message!(
                    "only {gap} from zone {zone}, inside its clearance; reduce {}",
                    Setting::Clearance
                )
            }
            Some(Breach::Leaves { .. }) => message!(
                "outside the area of {}; move {}, or widen the area to take it in",
                Setting::Within,
                setting
            ),
            _ => continue,
        };
        return Err(Failure::new(
            FailureCode::LimitsConflict,
            message!("the {end} at {position} is {}", place),
        )
        .at_position(position));
    }
    Ok(())
}

/// The distance from the base to a landing that can be reached.
fn check_landing(landing: Position, limits: &Limits, flight: &Flight) -> Fallible<f64> {
    let show = |km: f64| flight.labels.units.show_km(km);
    let Some(base) = limits.base else {
        return Err(Failure::new(
            FailureCode::MissingSetting,
            message!("{} needs a place to start from; add {}", Setting::LandAt, Setting::Base),
        ));
    };
    let shortfall =
        |from: Position, to: Position| shortfall(&Itinerary::open(vec![from, to]), limits, flight);
    let km = distance_km(base, landing);
    let Some(why) = shortfall(base, landing) else { return Ok(km) };
    let [(start, start_setting), (end, end_setting)] = flight.ends.words();
    // An airfield's position is never the one that was mistyped.
    let other_way = match airfields::code_at(landing) {
        None => swapped(landing)
            .filter(|&other| shortfall(base, other).is_none())
            .map(|other| (end_setting, other)),
        Some(_) => swapped(base)
            .filter(|&other| shortfall(other, landing).is_none())
            .map(|other| (start_setting, other)),
    };
    let remedy = match other_way {
        Some((setting, other)) => swap_remedy(setting, other),
        None => message!(
            "check {} and {}, or allow more {}",
            end_setting,
            start_setting,
            limits.fuel.settings()
        ),
    };
    Err(Failure::new(
        FailureCode::LimitsConflict,
        message!("the {end} at {landing} is {} from the {start}, {}; {}", show(km), why, remedy),
    )
    .with("swapped", other_way.is_some())
    .at_position(landing)
    .with("length_km", km))
}

fn check_via(limits: &Limits, flight: &Flight) -> Fallible<()> {
    if limits.via.is_empty() {
        return Ok(());
    }
    let Some(barest) = limits.barest_route() else {
        return Err(Failure::new(
            FailureCode::MissingSetting,
            message!("{} needs a place to start from; add {}", Setting::Via, Setting::Base),
        ));
    };
    if let Some(most) = limits.max_waypoints.filter(|&most| most < barest.points.len()) {
        let needed = barest.points.len();
        return Err(Failure::new(
            FailureCode::LimitsConflict,
            message!(
                "the base and {} take {needed} waypoints, over {}; allow more",
                Setting::Via,
                Setting::Waypoints.with(most)
            ),
        ));
    }
    let by_way_of =
        |via: &[Position]| Limits { via: via.to_vec(), ..limits.on_reach() }.barest_route();
    for (count, &point) in (1..).zip(&limits.via) {
        let Some(route) = by_way_of(&limits.via[..count]) else { continue };
        let Some(why) = shortfall(&route, limits, flight) else { continue };
        let fits = |&other: &Position| {
            by_way_of(&[other]).is_some_and(|route| shortfall(&route, limits, flight).is_none())
        };
        let other_way = swapped(point).filter(fits);
        let remedy = match other_way {
            Some(other) => swap_remedy(Setting::Via, other),
            None => message!(
                "check {} and its order, or allow more {}",
                Setting::Via,
                limits.fuel.settings()
            ),
        };
        let km = flight.labels.units.show_km(route.length_km());
        return Err(Failure::new(
            FailureCode::LimitsConflict,
            message!(
                "the shortest flight by way of {} is {km}, {}; {}",
                Setting::Via.with(point),
                why,
                remedy
            ),
        )
        .with("swapped", other_way.is_some())
        .at_position(point)
        .with("length_km", route.length_km()));
    }
    Ok(())
}

/// Why there is not the fuel to fly `route`, if there is not.
fn shortfall(route: &Itinerary<Position>, limits: &Limits, flight: &Flight) -> Option<Message> {
    let show = |km: f64| flight.labels.units.show_km(km);
    let on_fuel = Limits { landing: None, ..limits.on_reach() };
    // It may be flown in whichever phase takes less.
    let in_transit = on_fuel.breaches(&route.clone().searching(0..0));
    match in_transit.first().filter(|_| !on_fuel.breaches(route).is_empty()) {
        Some(Breach::OverRange { range_km, .. }) => {
            Some(message!("beyond the {} of {}", Setting::Range, show(*range_km)))
        }
        Some(Breach::OverEndurance { hours, fuel: fuel @ Fuel { tank: Some(tank), .. } }) => {
            let needed = tank.fuel_for(fuel.hours_needed_for(*hours));
            Some(message!(
                "which needs {} with its reserves, more than the {}",
                needed.shown(needed, f64::ceil),
                Setting::Fuel
            ))
        }
        Some(Breach::OverEndurance { hours, fuel: Fuel { reserve, .. } }) => {
            let time = hours_and_minutes(Duration::from_secs_f64(hours * 3600.0));
            Some(message!(
                "which takes {time}, more than the {}{}",
                Setting::Endurance,
                if reserve.is_zero() {
                    Message::default()
                } else {
                    message!(" less its {}", Setting::Reserve)
                }
            ))
        }
        _ => (route.points.iter().any(|&point| distance_km(route.points[0], point) > FARTHEST_KM))
            .then(|| message!("beyond the {} that can be planned", show(FARTHEST_KM))),
    }
}

/// The error for a flight from which no ship can be sighted.
pub(super) fn out_of_reach(
    traffic: &Traffic,
    reach: Reach,
    limits: &Limits,
    flight: &Flight,
) -> Failure {
    let (base, show) = (reach.base, |km: f64| flight.labels.units.show_km(km));
    let [(start, start_setting), (last, _)] = flight.ends.words();
    let mut other_way = reach;
    other_way.base = swapped(base).unwrap_or(base);
    other_way.radius = reach.radius.map(|(base, km)| (swapped(base).unwrap_or(base), km));
    other_way.landing = reach.landing.map(|landing| swapped(landing).unwrap_or(landing));
    let is_by_radius = reach.radius.is_some_and(|(_, km)| km < reach.flight_km / 2.0);
    let is_swapped = traffic.trajectories().any(other_way.test());
    let remedy = match is_swapped {
        true => swap_remedy(start_setting, other_way.base),
        false => message!(
            "check {}, or allow more {}",
            start_setting,
            if is_by_radius { Setting::Radius.into() } else { limits.fuel.settings() }
        ),
    };
    let end = reach.landing.unwrap_or(base);
    let positions = traffic.trajectories().map(|trajectory| trajectory.position(0.0));
    let by_way_of = positions.map(|ship| distance_km(base, ship) + distance_km(ship, end));
    let shortest_km = least_by(by_way_of, |&km| km).unwrap_or_default();
    let reason = match reach.landing {
        Some(landing) => format!(
            "no ship is in reach between the {start} at {base} and the {last} at {landing}: the \
             shortest way over one is {}, and the aircraft can fly {}",
            show(shortest_km),
            show(reach.flight_km),
        ),
        None => format!(
            "no ship is in reach of the base at {base}: the nearest is {} away, and the aircraft \
             must turn back at {}",
            show(shortest_km / 2.0),
            show(reach.radius.map_or(f64::MAX, |(_, km)| km).min(reach.flight_km / 2.0)),
        ),
    };
    let failure = Failure::new(FailureCode::OutOfReach, message!("{reason}; {}", remedy));
    let failure = failure.with("swapped", is_swapped);
    refusal(
        flight,
        traffic,
        failure.with("shortest_km", shortest_km).with("flight_km", reach.flight_km),
    )
}

fn swapped(position: Position) -> Option<Position> {
    Position::new(position.lon(), position.lat()).ok()
}

fn swap_remedy(setting: Setting, swapped: Position) -> Message {
    message!(
        "are latitude and longitude swapped? Latitude comes first: try {}",
        setting.with(swapped)
    )
}
