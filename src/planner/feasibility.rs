//! Refuses what no route at all can do, before any search.

use std::time::Duration;

use super::least::least_by;
use crate::flight::{Breach, Itinerary, Limits};
use crate::geodesy::geodesic::distance_km;
use crate::judge::{Reach, Traffic, refusal};
use crate::units::hours_and_minutes;
use crate::{Error, Position, Result, Sortie};

/// How far from the plane's centre a route may go.
pub(super) const FARTHEST_KM: f64 = 5000.0;

pub(super) fn check_limits(limits: &Limits, sortie: &Sortie) -> Result<()> {
    let show = |km: f64| sortie.units.show_km(km);
    let direct_km = match limits.other_landing() {
        Some(landing) => check_landing(landing, limits, sortie)?,
        None => 0.0,
    };
    let (most_km, more) = (limits.fuel.most_km(&limits.aircraft), limits.fuel.flags());
    if direct_km < limits.min_leg_km && most_km <= 2.0 * limits.min_leg_km {
        return Err(Error::Infeasible(format!(
            "--min-leg and {more} conflict: two legs of {} do not fit in {}; shorten --min-leg, \
             or allow more {more}",
            show(limits.min_leg_km),
            show(most_km)
        )));
    }
    let ends = [("base", "--base", limits.base), ("landing", "--land-at", limits.other_landing())];
    for (end, flag, position) in ends {
        let Some(position) = position else { continue };
        let (zones, clearance_km) = (limits.zones.clone(), limits.clearance_km);
        let on_zones = Limits { zones, clearance_km, ..Limits::default() };
        let place = match on_zones.breaches(&Itinerary::closed(vec![position])).first() {
            Some(Breach::Enters { zone, .. }) => {
                format!("inside zone {zone}; move {flag}, or take that zone out of --avoid")
            }
            Some(Breach::Skirts { zone, gap_km, .. }) => {
                let gap = show(*gap_km);
                format!("only {gap} from zone {zone}, inside its clearance; reduce --clearance")
            }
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
    let shortfall = |landing: Position| {
        let limits = Limits { landing: None, ..limits.on_reach() };
        match limits.breaches(&Itinerary::open(vec![base, landing])).first() {
            Some(Breach::OverRange { range_km, .. }) => {
                Some(format!("beyond the --range of {}", show(*range_km)))
            }
            Some(Breach::OverEndurance { hours, .. }) => {
                let time = hours_and_minutes(Duration::from_secs_f64(hours * 3600.0));
                Some(format!("which takes {time}, more than the --endurance"))
            }
            _ => (distance_km(base, landing) > FARTHEST_KM)
                .then(|| format!("beyond the {} that can be planned", show(FARTHEST_KM))),
        }
    };
    let km = distance_km(base, landing);
    let Some(why) = shortfall(landing) else { return Ok(km) };
    let remedy = match swapped(landing).filter(|&other| shortfall(other).is_none()) {
        Some(other) => swap_remedy("--land-at", other),
        None => format!("check --land-at and --base, or allow more {}", limits.fuel.flags()),
    };
    Err(Error::Infeasible(format!(
        "the landing at {landing} is {} from the base, {why}; {remedy}",
        show(km)
    )))
}

/// The error for a flight from which no ship can be sighted.
pub(super) fn out_of_reach(
    traffic: &Traffic,
    reach: Reach,
    limits: &Limits,
    sortie: &Sortie,
) -> Error {
    let (base, show) = (reach.base, |km: f64| sortie.units.show_km(km));
    let mut other_way = reach;
    other_way.base = swapped(base).unwrap_or(base);
    other_way.landing = reach.landing.map(|landing| swapped(landing).unwrap_or(landing));
    let remedy = match traffic.trajectories().any(other_way.test()) {
        true => swap_remedy("--base", other_way.base),
        false => format!("check --base, or allow more {}", limits.fuel.flags()),
    };
    let end = reach.landing.unwrap_or(base);
    let positions = traffic.trajectories().map(|trajectory| trajectory.position(0.0));
    let by_way_of = positions.map(|ship| distance_km(base, ship) + distance_km(ship, end));
    let shortest_km = least_by(by_way_of, |&km| km).unwrap_or_default();
    let reason = match reach.landing {
        Some(landing) => format!(
            "no ship is in reach between the base at {base} and the landing at {landing}: the \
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
