//! What a flight plan's figures rest on, a sentence each.

use super::unheard;
use crate::Wind;
use crate::airspace::BORDERS_CREDIT;
use crate::flight::{Fitted, Limits};
use crate::geodesy::magnetic::UNDATED_YEAR;
use crate::merging::add_new;
use crate::message::{Message, message};
use crate::scenario::{PredictedShip, Traffic};
use crate::units::{counted, hours_and_minutes, rounded};
use crate::{Distance, Flight, FlightPlan, Movement, Setting};

/// With no traffic, only those on the ground and the borders.
pub(super) fn assumptions(
    plan: &FlightPlan,
    flight: &Flight,
    traffic: Option<&Traffic>,
    fitted: Option<Fitted>,
) -> Vec<Message> {
    let Some(traffic) = traffic else { return on_ground(plan, flight) };
    let show = |distance: Distance| flight.labels.units.show_km(distance.km());
    let (range, width) =
        (show(flight.aircraft.sensor.range()), show(flight.aircraft.sensor.sweep_width()));
    let found = flight.aircraft.identify.map_or("sighted", |_| "detected");
    let mut lines = vec![if flight.aircraft.sensor.is_definite() {
        message!("Sensor: every ship within {range} is {found}.")
    } else {
        message!("Sensor: inverse-cube law, range {range}, sweep width {width}.")
    }];
    lines.extend(on_identifying(plan, traffic));
    lines.extend(on_movement(flight, traffic).into_iter().filter(|_| !traffic.ships.is_empty()));
    lines.extend(unheard::assumptions(flight, traffic, fitted));
    let offshore_km = (traffic.ships.iter().map(|predicted| predicted.ship))
        .chain(traffic.world.history.ships().first())
        .find_map(|ship| traffic.world.offshore.offshore_km(ship));
    lines.extend(offshore_km.map(|km| {
        let source = if traffic.world.land.is_empty() {
            "NOAA's GLOBE, to about 1 km".into()
        } else {
            Message::from(Setting::Land)
        };
        message!(
            "A ship counts only while {} or more from the shore ({}).",
            flight.labels.units.show_km(km),
            source
        )
    }));
    if !traffic.world.density.is_empty() {
        let source = traffic.world.density.source.as_ref().map(|source| message!(" ({source})"));
        lines.push(message!(
            "Density: {:.1} unlisted ships, taken as still{}; {:.1} of them are in reach and count.",
            traffic.world.density.ships(), source.unwrap_or_default(), traffic.density.ships()
        ));
    }
    if !traffic.searched.is_empty() {
        let tracks = counted(traffic.searched.len(), "track");
        lines.push(message!("Every figure is what is added to {tracks} already searched."));
    }
    if !flight.restrictions.avoid.is_empty() {
        let (zones, mut clearances) = (&flight.restrictions.avoid, Vec::new());
        add_new(
            &mut clearances,
            zones
                .iter()
                .map(|zone| show(zone.clearance().unwrap_or(flight.restrictions.clearance))),
        );
        lines.push(message!(
            "Zones to avoid: {}, with a clearance of {}.",
            zones.len(),
            clearances.join(" or ")
        ));
    }
    lines.extend(on_ground(plan, flight));
    let is_timed = |predicted: &PredictedShip| predicted.ship.inspect.is_some();
    let inspects = traffic.has_inspections() || traffic.ships.iter().any(is_timed);
    lines.extend(on_flight(plan, flight, inspects));
    lines
}

fn on_identifying(plan: &FlightPlan, traffic: &Traffic) -> Vec<Message> {
    let Some(close) = &plan.identification else { return Vec::new() };
    let near = plan.units.show_km(close.within.km());
    let mut lines = vec![message!(
        "Identifying: a ship counts from {near}. The figures are the means of {} simulated flights by \
         the rule, whose crew orders its contacts well and loses no time over it.",
        close.by_draw.len()
    )];
    lines.extend((!plan.limits.fuel.is_limited()).then(|| {
        message!(
            "No {} was given, so with its diversions the flight is no longer than its route.",
            Setting::Endurance
        )
    }));
    lines.extend((traffic.unheard.windows.is_empty() && traffic.density.is_empty()).then(|| {
        let simulated = match close.from_port {
            ..0.05 => "Only the listed ships are simulated.".to_owned(),
            ships => format!("Time is allowed for ships that leave port, which add about {ships:.1} and are in no figure."),
        };
        message!("{simulated} Any other ship that turns up takes time from the listed; {} foretells those.", Setting::History)
    }));
    lines.extend((!traffic.searched.is_empty()).then(|| {
        message!("A track already searched is taken to have identified only the ships within {near} of it.")
    }));
    lines
}

fn on_ground(plan: &FlightPlan, flight: &Flight) -> Vec<Message> {
    let Limits { ground, borders, exits, radius, .. } = &plan.limits;
    let show = |km: f64| flight.labels.units.show_km(km);
    let permitted = borders.permitted.as_ref().map(|permitted| {
        let (others, source) = (
            if permitted.is_empty() { String::new() } else { format!(" but {}", permitted.join(", ")) },
            match borders.given[..] {
                [] => message!("The built-in borders ({BORDERS_CREDIT}) are advisory: check them against a current chart"),
                _ => message!("The borders are those of {}", Setting::Borders),
            },
        );
        let clearance = (borders.clearance_km > 0.0).then(|| format!(", by {}", show(borders.clearance_km)));
        message!("Borders: out of every country{others}{}. {}.", clearance.unwrap_or_default(), source)
    });
    let terrain = (!ground.ground.terrain.is_empty()).then(|| {
        let kept = match ground.has_terrain() {
            true => message!(
                "Beyond 3 NM from an airfield, ground within 0.5 NM must be {:.0} ft below",
                ground.terrain_clearance.feet()
            ),
            false => message!("Without {} the route is not held against it", Setting::Altitude),
        };
        message!("Terrain: safe altitudes clear all ground within 5 NM. {}. Masts and wind turbines are not in it.", kept)
    });
    let above_home =
        flight.altitude.filter(|_| flight.is_drone()).zip(plan.base_elevation).map(|(_, home)| {
            message!(
                "Drone: altitudes are above its home, which is {:.0} ft above the sea.",
                home.feet()
            )
        });
    let off_land =
        "Land: kept off, except within 5 NM beyond an airfield's own distance from the water.";
    let alternate = "Alternate: its fuel is for the shortest way round any zones and borders, whatever the land under that.";
    let lines = [
        ground.over_water.then(|| off_land.into()),
        permitted,
        terrain,
        above_home,
        flight.ends.alternate.map(|_| alternate.into()),
        radius.map(|(_, km)| message!("Radius: within {} of the base.", show(km))),
    ];
    let exits = exits.iter().map(|exit| {
        message!(
            "The airfield at {} is inside a clearance, which is left by the shortest way and holds from {} out.",
            exit.airfield.roughly(),
            show(exit.radius_km)
        )
    });
    lines.into_iter().flatten().chain(exits).collect()
}

fn on_flight(plan: &FlightPlan, flight: &Flight, inspects: bool) -> Vec<Message> {
    let mut lines = Vec::new();
    lines.extend(flight.wind.as_ref().map(|wind| match wind.grid() {
        Some(grid) => message!("Wind: {wind}, {}.", grid.level),
        None => message!("Wind: {wind}, steady."),
    }));
    lines.extend(plan.has_phases().then(|| {
        let wind = flight
            .transit
            .wind
            .as_ref()
            .and_then(Wind::grid)
            .map(|grid| format!(" Its wind is {}.", grid.level));
        message!(
            "Transit: nothing is sighted in it, and the ways home are flown as in it.{}",
            wind.unwrap_or_default()
        )
    }));
    lines.extend(flight.aircraft.bank_deg.map(|bank| {
        let radius = flight.labels.units.show_km(plan.limits.aircraft.turn_radius_km(0.0));
        let sharp = match plan.limits.aircraft.can_reverse() {
            true => "Those over 120° are flown over the waypoint",
            false => "This autopilot flies over no waypoint, so each has room to begin before it",
        };
        message!("Turns: {bank}° of bank, a radius of {radius} in still air. {sharp}.")
    }));
    lines.extend(plan.duration_inspecting_all().map(|longest| {
        message!(
            "Inspections: the times hold their mean, {}. If every such ship in sight of the route is \
             sighted, the flight takes {}{}.",
            hours_and_minutes(plan.legs.iter().map(|leg| leg.inspecting).sum()),
            hours_and_minutes(longest),
            plan.limits.fuel.endurance.map_or(message!(", and no {} limits that", Setting::Endurance), |_| "; the time to turn for home governs".into())
        )
    }));
    lines.extend(flight.depart.is_none().then(|| {
        message!("Magnetic headings are for mid-{UNDATED_YEAR}, for want of {}.", Setting::Depart)
    }));
    let left_out = [
        flight.wind.is_none().then_some("wind"),
        flight.aircraft.bank_deg.is_none().then_some("turns"),
        flight.aircraft.reserve.is_none().then_some("fuel reserve"),
        (!inspects).then_some("time spent inspecting"),
        Some("climb and descent"),
    ];
    let left_out: Vec<&str> = left_out.into_iter().flatten().collect();
    lines.push(message!("Left out: {}, and land masking the view.", left_out.join(", ")));
    lines
}

fn on_movement(flight: &Flight, traffic: &Traffic) -> Vec<Message> {
    if flight.depart.is_none() {
        return vec!["Ships: all stay where reported.".into()];
    }
    let movement = traffic.world.applied_movement();
    let (given, rest): (Vec<_>, Vec<_>) = traffic
        .ships
        .iter()
        .partition(|predicted| !predicted.ship.paths.is_empty() && movement != Movement::None);
    let (likely, reckoned): (Vec<_>, Vec<&PredictedShip>) =
        rest.into_iter().partition(|predicted| movement.of(predicted.ship) == Movement::Likely);
    let mut lines = Vec::new();
    lines.extend(
        (!given.is_empty()).then(|| message!("Ships: {} follow their given paths.", given.len())),
    );
    lines.extend((!likely.is_empty()).then(|| {
        let tracked = likely.iter().filter(|predicted| predicted.ship.track.0.reports().len() > 1);
        message!(
            "Ships: {} may turn, stop or make port, as their types, the lanes in the file and \
             their own tracks suggest ({}); {} of them have a track.",
            likely.len(),
            Setting::Move.with("likely"),
            tracked.count()
        )
    }));
    lines.extend(reckoned.first().map(|first| {
        let moving = reckoned.iter().filter(|predicted| predicted.trajectories[0].moves()).count();
        message!(
            "Ships: {moving} hold their course and speed, and {} stay where reported ({}). \
             Position error is assumed to grow by {}% of the distance run.",
            reckoned.len() - moving,
            Setting::Move.with(movement.of(first.ship)),
            rounded(traffic.world.dr_error * 100.0, 3)
        )
    }));
    lines
}
