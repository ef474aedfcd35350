//! What a flight plan's figures rest on, a sentence each.

use super::traffic::Traffic;
use crate::units::{counted, rounded};
use crate::{Distance, Sortie};

pub(super) fn assumptions(sortie: &Sortie, traffic: &Traffic) -> Vec<String> {
    let show = |distance: Distance| sortie.units.show_km(distance.km());
    let (range, width) = (show(sortie.sensor.range()), show(sortie.sensor.sweep_width()));
    let mut lines = vec![if sortie.sensor.is_definite() {
        format!("Sensor: every ship within {range} is sighted.")
    } else {
        format!("Sensor: inverse-cube law, range {range}, sweep width {width}.")
    }];
    lines.extend((!traffic.ships.is_empty()).then(|| on_movement(sortie, traffic)));
    if !traffic.density.is_empty() {
        let ships: f64 = traffic.density.iter().map(|point| point.weight).sum();
        lines.push(format!("Density: {ships:.1} more ships, still, and in no list of contacts."));
    }
    if !traffic.searched.is_empty() {
        let tracks = counted(traffic.searched.len(), "track");
        lines.push(format!(
            "Every figure is what this flight adds to {tracks} searched in any case."
        ));
    }
    if !sortie.avoid.is_empty() {
        let (count, clearance) = (sortie.avoid.len(), show(sortie.clearance));
        lines.push(format!("Zones to avoid: {count}, with a clearance of {clearance}."));
    }
    lines.push(
        "Left out: wind, turns, fuel reserve, time spent inspecting, and land masking the view."
            .to_owned(),
    );
    lines
}

fn on_movement(sortie: &Sortie, traffic: &Traffic) -> String {
    if sortie.depart.is_none() {
        return "Ships: all stay where reported.".to_owned();
    }
    let first = || traffic.ships.iter().map(|ship| &ship.trajectories[0]);
    let moving = first().filter(|trajectory| trajectory.moves()).count();
    let on_paths = first().filter(|trajectory| trajectory.bends()).count();
    format!(
        "Ships: {}{} hold their course and speed, and {} stay where reported (--move {}). \
         Position error is assumed to grow by {}% of the distance run.",
        if on_paths > 0 { format!("{on_paths} follow their given paths, ") } else { String::new() },
        moving - on_paths,
        traffic.ships.len() - moving,
        sortie.movement,
        rounded(sortie.dr_error * 100.0, 3),
    )
}
