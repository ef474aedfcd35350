//! Refuses what no route at all can do, before any search.

use std::time::Duration;

use super::least::least_by;
use crate::flight::{Breach, Itinerary, Limits};
use crate::geodesy::geodesic::distance_km;
use crate::judge::refusal;
use crate::scenario::{Reach, Traffic};
use crate::units::{hours_and_minutes, hours_of};
use crate::{Error, Position, Result, Sortie};

/// How far from the plane's centre a route may go.
pub(super) const FARTHEST_KM: f64 = 5000.0;

pub(super) fn check_limits(limits: &Limits, sortie: &Sortie) -> Result<()> {
    let show = |km: f64| sortie.units.show_km(km);
    let direct_km = match limits.other_landing() {
        Some(landing) => check_landing(landing, limits, sortie)?,
        None => 0.0,
    };
    if let Some(base) = limits.base {
        limits.aircraft.check_wind(base, 0.0)?;
        let end = limits.other_landing().unwrap_or(base);
        limits.aircraft.check_wind(end, limits.fuel.endurance.map_or(0.0, hours_of))?;
    }
    check_via(limits, sortie)?;
    let (most_km, more) = (limits.fuel.most_km(&limits.aircraft), limits.fuel.flags());
    if direct_km < limits.min_leg_km && most_km <= 2.0 * limits.min_leg_km {
        return Err(Error::Infeasible(format!(
            "--min-leg and {more} conflict: two legs of {} do not fit in {}; shorten --min-leg, \
             or allow more {more}",
            show(limits.min_leg_km),
            show(most_km)
        )));
    }
    let ends = sortie.end_words().into_iter().zip([limits.base, limits.other_landing()]);
    let ends = ends.map(|((end, flag), position)| (end, flag, position));
    let (zones, clearance_km, within) =
        (limits.zones.clone(), limits.clearance_km, limits.within.clone());
    let on_zones = Limits { zones, clearance_km, within, ..Limits::default() };
    for (end, flag, position) in
        ends.chain(limits.via.iter().map(|&point| ("point", "--via", Some(point))))
    {
        let Some(position) = position else { continue };
        let place = match on_zones.breaches(&Itinerary::closed(vec![position])).first() {
            Some(Breach::Enters { zone, .. }) => {
                format!("inside zone {zone}; move {flag}, or take that zone out of --avoid")
            }
            Some(Breach::Skirts { zone, gap_km, .. }) => {
                let gap = show(*gap_km);
                format!("only {gap} from zone {zone}, inside its clearance; reduce --clearance")
            }
            Some(Breach::Leaves { .. }) => format!(
                "outside the area of --within; move {flag}, or widen the area to take it in"
            ),
            _ => continue,
        };
        return Err(Error::Infeasible(format!("the {end} at {position} is {place}")));
    }
    Ok(())
}

/// The distance from the base to a landing that can be reached.
fn check_landing(landing: Position, limits: &Limits, sortie: &Sortie) -> Result<f64> {
    let show = |km: f64| sortie.units.show_km(km);
    let Some(base) = limits.base else {
        return Err(Error::Usage("--land-at needs a place to start from; add --base".into()));
    };
    let shortfall =
        |landing: Position| shortfall(&Itinerary::open(vec![base, landing]), limits, sortie);
    let km = distance_km(base, landing);
    let Some(why) = shortfall(landing) else { return Ok(km) };
    let [(start, start_flag), (end, end_flag)] = sortie.end_words();
    let remedy = match swapped(landing).filter(|&other| shortfall(other).is_none()) {
        Some(other) => swap_remedy(end_flag, other),
        None => format!("check {end_flag} and {start_flag}, or allow more {}", limits.fuel.flags()),
    };
    Err(Error::Infeasible(format!(
        "the {end} at {landing} is {} from the {start}, {why}; {remedy}",
        show(km)
    )))
}

fn check_via(limits: &Limits, sortie: &Sortie) -> Result<()> {
    if limits.via.is_empty() {
        return Ok(());
    }
    let Some(barest) = limits.barest_route() else {
        return Err(Error::Usage("--via needs a place to start from; add --base".into()));
    };
    if let Some(most) = limits.max_waypoints.filter(|&most| most < barest.points.len()) {
        let needed = barest.points.len();
        return Err(Error::Infeasible(format!(
            "the base and --via take {needed} waypoints, over --waypoints {most}; allow more"
        )));
    }
    let by_way_of =
        |via: &[Position]| Limits { via: via.to_vec(), ..limits.on_reach() }.barest_route();
    for (count, &point) in (1..).zip(&limits.via) {
        let Some(route) = by_way_of(&limits.via[..count]) else { continue };
        let Some(why) = shortfall(&route, limits, sortie) else { continue };
        let fits = |&other: &Position| {
            by_way_of(&[other]).is_some_and(|route| shortfall(&route, limits, sortie).is_none())
        };
        let remedy = match swapped(point).filter(fits) {
            Some(other) => swap_remedy("--via", other),
            None => format!("check --via and its order, or allow more {}", limits.fuel.flags()),
        };
        let km = sortie.units.show_km(route.length_km());
        return Err(Error::Infeasible(format!(
            "the shortest flight by way of --via {point} is {km}, {why}; {remedy}"
        )));
    }
    Ok(())
}

/// Why there is not the fuel to fly `route`, if there is not.
fn shortfall(route: &Itinerary<Position>, limits: &Limits, sortie: &Sortie) -> Option<String> {
    let show = |km: f64| sortie.units.show_km(km);
    match (Limits { landing: None, ..limits.on_reach() }).breaches(route).first() {
        Some(Breach::OverRange { range_km, .. }) => {
            Some(format!("beyond the --range of {}", show(*range_km)))
        }
        Some(Breach::OverEndurance { hours, reserve, .. }) => {
            let time = hours_and_minutes(Duration::from_secs_f64(hours * 3600.0));
            Some(format!(
                "which takes {time}, more than the --endurance{}",
                if reserve.is_zero() { "" } else { " less its --reserve" }
            ))
        }
        _ => (route.points.iter().any(|&point| distance_km(route.points[0], point) > FARTHEST_KM))
            .then(|| format!("beyond the {} that can be planned", show(FARTHEST_KM))),
    }
}

/// The error for a flight from which no ship can be sighted.
pub(super) fn out_of_reach(
    traffic: &Traffic,
    reach: Reach,
    limits: &Limits,
    sortie: &Sortie,
) -> Error {
    let (base, show) = (reach.base, |km: f64| sortie.units.show_km(km));
    let [(start, start_flag), (last, _)] = sortie.end_words();
    let mut other_way = reach;
    other_way.base = swapped(base).unwrap_or(base);
    other_way.landing = reach.landing.map(|landing| swapped(landing).unwrap_or(landing));
    let remedy = match traffic.trajectories().any(other_way.test()) {
        true => swap_remedy(start_flag, other_way.base),
        false => format!("check {start_flag}, or allow more {}", limits.fuel.flags()),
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
            show(reach.flight_km / 2.0),
        ),
    };
    refusal(sortie, traffic, &format!("{reason}; {remedy}"))
}

fn swapped(position: Position) -> Option<Position> {
    Position::new(position.lon(), position.lat()).ok()
}

fn swap_remedy(flag: &str, swapped: Position) -> String {
    format!("are latitude and longitude swapped? Latitude comes first: try {flag} {swapped}")
}
