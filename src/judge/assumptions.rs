//! What a flight plan's figures rest on, a sentence each.

use crate::geodesy::magnetic::UNDATED_YEAR;
use crate::message::{Message, message};
use crate::scenario::{PredictedShip, Traffic};
use crate::units::{counted, hours_and_minutes, rounded};
use crate::{Distance, Flight, FlightPlan, Movement, Setting};

pub(super) fn assumptions(plan: &FlightPlan, flight: &Flight, traffic: &Traffic) -> Vec<Message> {
    let show = |distance: Distance| flight.labels.units.show_km(distance.km());
    let (range, width) =
        (show(flight.aircraft.sensor.range()), show(flight.aircraft.sensor.sweep_width()));
    let mut lines = vec![if flight.aircraft.sensor.is_definite() {
        message!("Sensor: every ship within {range} is sighted.")
    } else {
        message!("Sensor: inverse-cube law, range {range}, sweep width {width}.")
    }];
    lines.extend(on_movement(flight, traffic).into_iter().filter(|_| !traffic.ships.is_empty()));
    let offshore_km = traffic
        .ships
        .iter()
        .find_map(|predicted| traffic.world.offshore.offshore_km(predicted.ship));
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
        let (count, clearance) =
            (flight.restrictions.avoid.len(), show(flight.restrictions.clearance));
        lines.push(message!("Zones to avoid: {count}, with a clearance of {clearance}."));
    }
    lines.extend(on_flight(plan, flight));
    lines
}

fn on_flight(plan: &FlightPlan, flight: &Flight) -> Vec<Message> {
    let mut lines = Vec::new();
    lines.extend(flight.wind.as_ref().map(|wind| match wind.grid() {
        Some(grid) => message!("Wind: {wind}, {}.", grid.level),
        None => message!("Wind: {wind}, steady."),
    }));
    lines.extend(flight.aircraft.bank_deg.map(|bank| {
        let radius = flight.labels.units.show_km(plan.limits.aircraft.turn_radius_km(0.0));
        message!("Turns: {bank}° of bank, a radius of {radius} in still air. Those over 120° are flown over the waypoint.")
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
        (plan.inspecting_density.is_zero()
            && plan.contacts.iter().all(|contact| contact.ship.inspect.is_none()))
        .then_some("time spent inspecting"),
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
