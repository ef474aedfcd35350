//! The settings that a flight plan records.

use crate::Distance;
use crate::flight::Itinerary;
use crate::geodesy::airfields;
use crate::scenario::Traffic;
use crate::units::{rounded, typed_duration, typed_share};
use crate::{Cutoff, Flight, FlightPlan, Movement, Position, Setting};

/// The flight as settings that can be typed again. Any `traffic` adds those that concern ships.
pub(super) fn settings(
    flight: &Flight,
    route: &Itinerary<Position>,
    traffic: Option<&Traffic>,
) -> Vec<(String, String)> {
    fn text(value: Option<impl ToString>) -> Option<String> {
        value.map(|value| value.to_string())
    }
    let place = |at: Position| airfields::code_at(at).map_or_else(|| at.to_string(), str::to_owned);
    let feet =
        |height: Option<Distance>| height.map(|height| format!("{}ft", rounded(height.feet(), 3)));
    let switch = |is_on: bool| is_on.then(|| "true".to_owned());
    let permitted = flight
        .restrictions
        .permitted
        .as_ref()
        .map(|words| if words.is_empty() { "none".to_owned() } else { words.join(",") });
    let sensor = traffic.map(|_| flight.aircraft.sensor);
    let movement = traffic.filter(|_| flight.depart.is_some()).map(|traffic| traffic.movement());
    let moving =
        movement.is_some_and(|movement| !matches!(movement, Movement::Likely | Movement::Auto));
    let ships = || {
        traffic.into_iter().flat_map(|traffic| {
            let listed = traffic.ships.iter().map(|predicted| predicted.ship);
            listed.chain(traffic.world.history.ships().first())
        })
    };
    let are_reports = ships().next().is_some() && ships().all(|ship| ship.is_report);
    fn cutoff<T>(cutoff: Cutoff<T>, usual: Option<T>, typed: fn(T) -> String) -> Option<String> {
        match cutoff {
            Cutoff::Auto => usual.map(typed),
            Cutoff::Off => Some("off".to_owned()),
            Cutoff::At(limit) => Some(typed(limit)),
        }
    }
    let world = traffic.map(|traffic| &traffic.world);
    let offshore = world.and_then(|world| {
        cutoff(world.offshore, are_reports.then_some(Cutoff::USUAL_OFFSHORE), |km| km.to_string())
    });
    let max_age = world.and_then(|world| {
        cutoff(world.max_age, are_reports.then_some(Cutoff::USUAL_MAX_AGE), typed_duration)
    });
    let values = [
        (
            Setting::Sensor,
            text(sensor.map(|s| if s.is_definite() { "definite" } else { "inverse-cube" })),
        ),
        (Setting::SensorRange, text(sensor.map(|s| s.range()))),
        (Setting::SweepWidth, text(sensor.filter(|s| !s.is_definite()).map(|s| s.sweep_width()))),
        (Setting::Identify, text(sensor.and(flight.aircraft.identify))),
        (Setting::Base, flight.ends.base.map(place)),
        (Setting::BaseName, flight.ends.base_name.clone()),
        // These are also how a file records that its route is open.
        (Setting::From, flight.ends.from.filter(|_| !route.closed).map(place)),
        (
            Setting::LandAt,
            flight
                .ends
                .land_at
                .or(route.end().filter(|_| flight.ends.from.is_none()))
                .filter(|_| !route.closed)
                .map(place),
        ),
        (Setting::LandName, flight.ends.land_name.clone().filter(|_| !route.closed)),
        (Setting::Range, text(flight.aircraft.range)),
        (Setting::Endurance, flight.aircraft.endurance.map(typed_duration)),
        (Setting::Reserve, flight.aircraft.reserve.map(typed_duration)),
        (Setting::Speed, text(flight.aircraft.speed)),
        (Setting::Fuel, text(flight.aircraft.fuel)),
        (Setting::Burn, text(flight.aircraft.burn)),
        (Setting::FixedFuel, text(flight.aircraft.fixed_fuel)),
        (Setting::Contingency, flight.aircraft.contingency.map(typed_share)),
        (Setting::Alternate, flight.ends.alternate.map(place)),
        (Setting::TransitSpeed, text(flight.transit.speed)),
        (Setting::TransitBurn, text(flight.transit.burn)),
        (Setting::TransitAltitude, feet(flight.transit.altitude)),
        (Setting::Wind, text(flight.wind.as_ref())),
        (Setting::Bank, text(flight.aircraft.bank_deg)),
        // The ships' own times are no setting. This one changes nothing, and records that there were some.
        (
            Setting::Inspect,
            traffic.filter(|traffic| traffic.has_inspections()).map(|_| "0min".to_owned()),
        ),
        (Setting::Depart, text(flight.depart)),
        (Setting::Altitude, feet(flight.altitude)),
        (Setting::Ceiling, feet(flight.restrictions.ceiling)),
        (Setting::BaseElevation, feet(flight.ends.base_elevation)),
        (Setting::TerrainClearance, feet(flight.restrictions.terrain_clearance)),
        (Setting::OverWater, switch(flight.restrictions.over_water)),
        (Setting::Permitted, permitted),
        (Setting::Radius, text(flight.restrictions.radius)),
        (Setting::Runway, text(flight.ends.runway_deg)),
        (Setting::CompleteMission, switch(flight.aircraft.complete_mission)),
        (Setting::Waypoints, text(flight.restrictions.max_waypoints)),
        (Setting::MinLeg, text(flight.restrictions.min_leg)),
        (
            Setting::Clearance,
            text(
                Some(flight.restrictions.clearance)
                    .filter(|_| !flight.restrictions.avoid.is_empty()),
            ),
        ),
        (Setting::DrError, world.filter(|_| moving).map(|world| typed_share(world.dr_error))),
        (Setting::Move, text(movement)),
        (Setting::Offshore, offshore),
        (Setting::MaxAge, max_age),
        (Setting::Name, flight.labels.name.clone()),
        (Setting::Prefix, flight.labels.prefix.clone()),
        (Setting::Autopilot, text(Some(flight.aircraft.autopilot).filter(|_| flight.is_drone()))),
        (Setting::Units, text(Some(flight.labels.units))),
    ];
    let via = flight.restrictions.via.iter().map(|&point| (Setting::Via, Some(place(point))));
    values
        .into_iter()
        .chain(via)
        .filter_map(|(setting, value)| Some(setting.recorded_as(value?)))
        .collect()
}

/// Rounded down, so that a flight which just keeps its endurance still does when it is exported.
pub(super) fn inspect_times(plan: &FlightPlan) -> Option<(String, String)> {
    let seconds = || {
        plan.legs.iter().map(|leg| (leg.inspecting.as_secs_f64() * 100.0 + 1e-3).floor() / 100.0)
    };
    // The legs of a flight that identifies hold its diversions, which need its rule.
    let inspects = plan.identification.is_none() && seconds().any(|seconds| seconds > 0.0);
    let listed = || seconds().map(|seconds| seconds.to_string()).collect::<Vec<_>>().join(",");
    inspects.then(|| Setting::InspectTimes.recorded_as(listed()))
}
