//! What a flight plan's figures rest on, a sentence each.

use crate::geodesy::magnetic::UNDATED_YEAR;
use crate::scenario::{PredictedShip, Traffic};
use crate::units::{counted, hours_and_minutes, rounded};
use crate::{Distance, FlightPlan, Movement, Sortie};

pub(super) fn assumptions(plan: &FlightPlan, sortie: &Sortie, traffic: &Traffic) -> Vec<String> {
    let show = |distance: Distance| sortie.units.show_km(distance.km());
    let (range, width) = (show(sortie.sensor.range()), show(sortie.sensor.sweep_width()));
    let mut lines = vec![if sortie.sensor.is_definite() {
        format!("Sensor: every ship within {range} is sighted.")
    } else {
        format!("Sensor: inverse-cube law, range {range}, sweep width {width}.")
    }];
    lines.extend(on_movement(sortie, traffic).into_iter().filter(|_| !traffic.ships.is_empty()));
    let offshore_km =
        traffic.ships.iter().find_map(|predicted| sortie.offshore.offshore_km(predicted.ship));
    lines.extend(offshore_km.map(|km| {
        let source = if sortie.land.is_empty() { "NOAA's GLOBE, to about 1 km" } else { "--land" };
        format!(
            "A ship counts only while {} or more from the shore ({source}).",
            sortie.units.show_km(km)
        )
    }));
    if !sortie.density.is_empty() {
        let source = sortie.density.source.as_ref().map(|source| format!(" ({source})"));
        lines.push(format!(
            "Density: {:.1} unlisted ships, taken as still{}; {:.1} of them are in reach and count.",
            sortie.density.ships(), source.unwrap_or_default(), traffic.density.ships()
        ));
    }
    if !traffic.searched.is_empty() {
        let tracks = counted(traffic.searched.len(), "track");
        lines.push(format!("Every figure is what is added to {tracks} already searched."));
    }
    if !sortie.avoid.is_empty() {
        let (count, clearance) = (sortie.avoid.len(), show(sortie.clearance));
        lines.push(format!("Zones to avoid: {count}, with a clearance of {clearance}."));
    }
    lines.extend(on_flight(plan, sortie));
    lines
}

fn on_flight(plan: &FlightPlan, sortie: &Sortie) -> Vec<String> {
    let mut lines = Vec::new();
    lines.extend(sortie.wind.as_ref().map(|wind| match wind.grid() {
        Some(grid) => format!("Wind: {wind}, {}.", grid.level),
        None => format!("Wind: {wind}, steady."),
    }));
    lines.extend(sortie.bank_deg.map(|bank| {
        let radius = sortie.units.show_km(plan.limits.aircraft.turn_radius_km(0.0));
        format!("Turns: {bank}° of bank, a radius of {radius} in still air. Those over 120° are flown over the waypoint.")
    }));
    lines.extend(plan.duration_inspecting_all().map(|longest| {
        format!(
            "Inspections: the times hold their mean, {}. If every such ship in sight of the route is \
             sighted, the flight takes {}{}.",
            hours_and_minutes(plan.legs.iter().map(|leg| leg.inspecting).sum()),
            hours_and_minutes(longest),
            plan.limits.fuel.endurance.map_or(", and no --endurance limits that", |_| "; the time to turn for home governs")
        )
    }));
    lines.extend(
        sortie.depart.is_none().then(|| {
            format!("Magnetic headings are for mid-{UNDATED_YEAR}, for want of --depart.")
        }),
    );
    let left_out = [
        sortie.wind.is_none().then_some("wind"),
        sortie.bank_deg.is_none().then_some("turns"),
        sortie.reserve.is_none().then_some("fuel reserve"),
        (plan.inspecting_density.is_zero()
            && plan.contacts.iter().all(|contact| contact.ship.inspect.is_none()))
        .then_some("time spent inspecting"),
        Some("climb and descent"),
    ];
    let left_out: Vec<&str> = left_out.into_iter().flatten().collect();
    lines.push(format!("Left out: {}, and land masking the view.", left_out.join(", ")));
    lines
}

fn on_movement(sortie: &Sortie, traffic: &Traffic) -> Vec<String> {
    if sortie.depart.is_none() {
        return vec!["Ships: all stay where reported.".to_owned()];
    }
    let movement = sortie.applied_movement();
    let (given, rest): (Vec<_>, Vec<_>) = traffic
        .ships
        .iter()
        .partition(|predicted| !predicted.ship.paths.is_empty() && movement != Movement::None);
    let (likely, reckoned): (Vec<_>, Vec<&PredictedShip>) =
        rest.into_iter().partition(|predicted| movement.of(predicted.ship) == Movement::Likely);
    let mut lines = Vec::new();
    lines.extend(
        (!given.is_empty()).then(|| format!("Ships: {} follow their given paths.", given.len())),
    );
    lines.extend((!likely.is_empty()).then(|| {
        let tracked = likely.iter().filter(|predicted| predicted.ship.track.0.reports().len() > 1);
        format!(
            "Ships: {} may turn, stop or make port, as their types, the lanes in the file and their \
             own tracks suggest (--move likely); {} of them have a track.",
            likely.len(),
            tracked.count()
        )
    }));
    lines.extend(reckoned.first().map(|first| {
        let moving = reckoned.iter().filter(|predicted| predicted.trajectories[0].moves()).count();
        format!(
            "Ships: {moving} hold their course and speed, and {} stay where reported (--move {}). \
             Position error is assumed to grow by {}% of the distance run.",
            reckoned.len() - moving,
            movement.of(first.ship),
            rounded(sortie.dr_error * 100.0, 3),
        )
    }));
    lines
}
