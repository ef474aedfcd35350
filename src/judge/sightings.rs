//! Expected ships: the figure that every command reports. Each ship is judged in its own tangent
//! plane, so no map projection enters it.

use rayon::prelude::*;

use super::path::Path;
use crate::forecast::Track;
use crate::geodesy::geodesic::{course_deg, distance_km};
use crate::model::chance::first_sighted_on_last;
use crate::{Contact, Leg, Position, Sensor};

/// Quadrature nodes for a whole route, shared among its passes within these bounds for each.
const NODES_IN_ALL: usize = 300_000;
const NODES_PER_PASS: (usize, usize) = (55, 4181);

/// For each ship, the chance that each nearby leg is the first to sight it.
fn first_sightings(path: &Path, tracks: &[Track], sensor: &Sensor) -> Vec<Vec<(usize, f64)>> {
    let range_km = sensor.range().km();
    let passes: Vec<_> = tracks.par_iter().map(|track| path.passes(track, range_km)).collect();
    let count: usize = passes.iter().map(Vec::len).sum();
    let nodes = (NODES_IN_ALL / count.max(1)).clamp(NODES_PER_PASS.0, NODES_PER_PASS.1);
    let by_leg = passes.par_iter().enumerate().map(|(ship, passes)| {
        let shift = (0.5 + ship as f64 * std::f64::consts::SQRT_2).fract();
        let mut unseen = 1.0f64;
        let first = |end: usize| {
            // The parts are estimated apart, so rounding could take their sum past certainty.
            let chance = first_sighted_on_last(sensor, &passes[..=end], nodes, shift).min(unseen);
            unseen -= chance;
            (passes[end].leg, chance)
        };
        (0..passes.len()).map(first).collect()
    });
    by_leg.collect()
}

fn total_chance(by_leg: &[(usize, f64)]) -> f64 {
    by_leg.iter().fold(0.0, |sum, (_, chance)| sum + chance).min(1.0)
}

pub(crate) fn expected_ships(route: &[Position], tracks: &[Track], sensor: &Sensor) -> f64 {
    let sightings = first_sightings(&Path::new(route), tracks, sensor);
    tracks
        .iter()
        .zip(&sightings)
        .map(|(track, by_leg)| track.ship.weight * total_chance(by_leg))
        .sum()
}

/// The route's legs with their expected ships, and how it meets each ship.
pub(super) fn legs_and_contacts(
    route: &[Position],
    tracks: &[Track],
    sensor: &Sensor,
) -> (Vec<Leg>, Vec<Contact>) {
    let path = Path::new(route);
    let sightings = first_sightings(&path, tracks, sensor);
    let contacts = tracks.par_iter().zip(&sightings).map(|(track, by_leg)| {
        let approach = path.closest_approach(track);
        let position = track.position(approach.flown_km);
        Contact {
            ship: track.ship.clone(),
            chance: total_chance(by_leg),
            leg: approach.leg,
            flown_km: approach.flown_km,
            position,
            bearing_deg: course_deg(approach.aircraft, position),
            distance_km: distance_km(approach.aircraft, position),
            track: track.moves().then(|| [0.0, path.length_km()].map(|km| track.position(km))),
        }
    });
    let contacts = contacts.collect();
    let mut legs = path.legs;
    for (track, by_leg) in tracks.iter().zip(sightings) {
        for (leg, chance) in by_leg {
            legs[leg].expected_ships += track.ship.weight * chance;
        }
    }
    (legs, contacts)
}
