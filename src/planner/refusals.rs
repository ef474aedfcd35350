//! Why no route can be planned, and what would help.

use std::time::Duration;

use super::placed::PlacedShip;
use super::problem::Problem;
use crate::Warning;
use crate::flight::{Itinerary, Limits};
use crate::geodesy::geodesic::destination;
use crate::judge::refusal;
use crate::message::{Message, message};
use crate::model::segment::distance;
use crate::scenario::DEFAULT_WAYPOINTS;
use crate::units::{hours_and_minutes, typed_duration};
use crate::{Distance, Failure, FailureCode, Method, Setting};

/// The error for a paper method whose route cannot be made to keep the limits.
pub(super) fn beyond_repair(problem: &Problem, method: Method) -> Failure {
    no_route(
        problem,
        message!(
            "no repair of the {method} route ({} may do better)",
            Setting::Method.with("auto")
        ),
        None,
    )
}

/// Says that `nothing` was found, and names the limits in its way, with any that was not given.
pub(super) fn no_route(
    problem: &Problem,
    nothing: Message,
    implied_limit: Option<Message>,
) -> Failure {
    let (limits, units) = (&problem.limits, problem.flight.labels.units);
    if let Some(failure) = inspections_too_long(problem).or_else(|| too_many_to_inspect(problem)) {
        return refusal(problem.flight, problem.traffic, failure);
    }
    let on_places = [
        implied_limit,
        (!limits.zones.is_empty())
            .then(|| message!("the zones of {}, which it cannot get round", Setting::Avoid)),
        limits.within.as_ref().map(|_| message!("the area of {}", Setting::Within)),
        limits.ground.over_water.then(|| {
            let beyond = limits.ground.land_allowed_km().map(|km| {
                format!(
                    " beyond {}, which is 5 NM past the nearest sea or large lake",
                    units.show_km(km)
                )
            });
            message!("the land{}, by {}", beyond.unwrap_or_default(), Setting::OverWater)
        }),
        limits
            .borders
            .permitted
            .as_ref()
            .map(|_| message!("the countries not in {}", Setting::Permitted)),
        limits.ground.has_terrain().then(|| {
            message!("ground too high for {}, or not in {}", Setting::Altitude, Setting::Terrain)
        }),
        limits.radius.map(|(_, km)| Setting::Radius.with(units.show_km(km))),
        (!limits.via.is_empty()).then(|| message!("the points of {}", Setting::Via)),
        (limits.clearance_km > 0.0)
            .then(|| Setting::Clearance.with(units.show_km(limits.clearance_km))),
        limits.other_landing().map(|landing| problem.flight.ends.words()[1].1.with(landing)),
    ];
    let on_fuel = limits.fuel.shown(units).map(|(limit, amount)| limit.with(amount));
    let on_legs = [
        problem.flight.aircraft.bank_deg.map(|bank| Setting::Bank.with(bank)),
        problem
            .traffic
            .has_inspections()
            .then(|| message!("the time spent inspecting ({})", Setting::Inspect)),
        Some(Setting::Waypoints.with(limits.max_waypoints.unwrap_or(DEFAULT_WAYPOINTS))),
        (limits.min_leg_km > 0.0).then(|| Setting::MinLeg.with(units.show_km(limits.min_leg_km))),
    ];
    let in_the_way =
        on_places.into_iter().flatten().chain(on_fuel).chain(on_legs.into_iter().flatten());
    let in_the_way = Message::joined(in_the_way, "; ");
    let unseen = if problem.traffic.searched.is_empty() { "" } else { " not already searched for" };
    let close =
        if problem.identifies() { "near enough to identify" } else { "within reach of the sensor" };
    let reason = message!(
        "{} was found that brings a ship{unseen} {close} under these limits: {}; \
         relax one of them",
        nothing,
        in_the_way
    );
    // Any of them may be the one in the way.
    let failure = Failure::new(FailureCode::NoRouteFound, reason).remedied_by(None);
    let failure = match wall_round_base(problem) {
        Some((km, first)) => {
            let wall = message!(
                ". The base is walled in: every straight way out breaks a limit within {}. {}",
                units.show_km(km),
                first.quoted()
            );
            failure.followed_by(wall).remedied_by(first.remedy())
        }
        None => failure,
    };
    refusal(problem.flight, problem.traffic, failure)
}

/// If the fuel would reach a ship, but not last through the inspection of any that it reaches.
fn inspections_too_long(problem: &Problem) -> Option<Failure> {
    let (Limits { fuel, aircraft, .. }, start) = (&problem.limits, problem.start?);
    let near = problem.flight.aircraft.identify.unwrap_or(problem.flight.aircraft.sensor.range());
    // Only a flight that identifies counts its circling against a range.
    let most_km = if problem.identifies() {
        fuel.most_km(aircraft)
    } else {
        fuel.hours() * aircraft.most_km_per_fuel_hour()
    };
    let mut shortest_hours = f64::INFINITY;
    for (trajectory, ship) in problem.ships() {
        let there_km =
            distance(start, ship.centre) + distance(ship.centre, problem.landing.unwrap_or(start));
        let (flying_km, hours) =
            ((there_km - 2.0 * near.km()).max(0.0), trajectory.inspect_hours / trajectory.share);
        if flying_km + aircraft.air_km(hours) <= most_km {
            return None;
        }
        shortest_hours = if flying_km <= fuel.most_km(aircraft) {
            shortest_hours.min(hours)
        } else {
            shortest_hours
        };
    }
    let shortest = Duration::try_from_secs_f64((3600.0 * shortest_hours).round()).ok()?;
    let sentence = message!(
        "ships are in reach, but the fuel does not last to inspect any: that takes {} or more; allow more {}, or shorten {}",
        typed_duration(shortest),
        fuel.settings(),
        Setting::Inspect
    );
    Some(Failure::new(FailureCode::NoRouteFound, sentence))
}

/// If the sensor holds so many ships from the base itself that inspecting them outlasts the fuel.
fn too_many_to_inspect(problem: &Problem) -> Option<Failure> {
    let (start, sensor) =
        (problem.start.filter(|_| !problem.identifies())?, problem.flight.aircraft.sensor);
    let sighted =
        |ship: PlacedShip| sensor.chance_abeam(Distance::from_km(distance(start, ship.centre)));
    let hours: f64 =
        problem.ships().map(|(trajectory, ship)| trajectory.inspect_hours * sighted(ship)).sum();
    let time = Duration::try_from_secs_f64(3600.0 * hours)
        .ok()
        .filter(|_| hours > problem.limits.fuel.hours() / 2.0)?;
    let sentence = message!(
        "no route has the time to inspect all the ships that it sights: those in the sensor's range from \
         the start alone take {}; shorten {}, or let the crew choose among them with, say, {}",
        hours_and_minutes(time),
        Setting::Inspect,
        Setting::Identify.suggested()
    );
    Some(Failure::new(FailureCode::NoRouteFound, sentence))
}

/// How soon every straight way from the base breaks a limit, and how the way north does.
fn wall_round_base(problem: &Problem) -> Option<(f64, Warning)> {
    let (base, limits) =
        (problem.limits.base?, Limits { radius: None, ..problem.limits.on_places() });
    [2.0, 6.0, 12.0, 24.0].into_iter().find_map(|km| {
        let breach = |step: u32| {
            let way = Itinerary::open(vec![base, destination(base, f64::from(5 * step), km)]);
            limits.breaches(&way.searching(0..0)).into_iter().next()
        };
        let north = (0..72).map(breach).collect::<Option<Vec<_>>>()?.swap_remove(0);
        Some((km, north.warning(&["base", "north"], problem.flight.labels.units)))
    })
}
